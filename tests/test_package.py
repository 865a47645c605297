"""Imports run one way, and nothing is public by accident."""

import ast
import subprocess
import sys
from pathlib import Path

import pytest
from members import PROBLEMS, ROOT

import rayleigh as ry

PACKAGE = Path(ry.__file__).parent
BELOW_STUDIES = {"core", "model", "text", "writing", "analyses", "checks"}
MAY_IMPORT = {
    "core": set(),
    "model": set(),
    "checks": {"model"},
    "analyses": {"core", "model", "text"},
    "studies": BELOW_STUDIES,
    "plots": BELOW_STUDIES | {"studies"},
    "files": BELOW_STUDIES | {"studies", "plots"},
}


def imports_in(path):
    nodes = ast.walk(ast.parse(path.read_text(encoding="utf-8")))
    return [node for node in nodes if isinstance(node, ast.Import | ast.ImportFrom)]


@pytest.mark.parametrize("layer", MAY_IMPORT)
def test_imports_run_one_way(layer):
    nodes = [node for path in (PACKAGE / layer).glob("*.py") for node in imports_in(path)]
    ours = {node.module for node in nodes if getattr(node, "level", 0) == 2} - {None}
    assert {module.partition(".")[0] for module in ours} <= MAY_IMPORT[layer]
    assert nodes and not any("rayleigh" in ast.unparse(node) for node in nodes)


def test_the_stub_and_the_manual_list_the_public_names():
    stub = [name.asname for node in imports_in(PACKAGE / "__init__.pyi") for name in node.names]
    assert sorted(stub) == ry.__all__
    manual = (ROOT / "docs" / "reference.md").read_text(encoding="utf-8")
    assert [name for name in ry.__all__ if f"`{name}" not in manual] == []
    assert all(getattr(ry, name).__doc__ for name in ry.__all__)


def test_a_solve_loads_neither_matplotlib_nor_pandas():
    code = (
        "import sys, rayleigh as ry; ry.buckling(ry.load(sys.argv[1])); "
        "print({'matplotlib', 'pandas', 'openpyxl', 'tqdm'} & sys.modules.keys())"
    )
    command = [sys.executable, "-c", code, PROBLEMS / "steel-strip.toml"]
    assert subprocess.check_output(command, text=True).strip() == "set()"
