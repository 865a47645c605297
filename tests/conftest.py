import os
import shlex
from shutil import copytree
from typing import NamedTuple

# Before NumPy loads: threads only slow the small dense problems of the references.
os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
os.environ["MPLBACKEND"] = "agg"

import pytest
from members import PROBLEMS

from rayleigh.cli.main import main


class Run(NamedTuple):
    status: int
    out: str
    err: str


@pytest.fixture
def folder(tmp_path, monkeypatch):
    """An empty working directory but for a copy of problems/."""
    copytree(PROBLEMS, tmp_path / "problems")
    monkeypatch.chdir(tmp_path)
    return tmp_path


@pytest.fixture
def rayleigh(folder, capsys):
    """Runs a command line there."""

    def run(line):
        status = main(shlex.split(line, comments=True))
        return Run(status, *capsys.readouterr())

    return run
