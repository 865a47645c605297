"""The notebooks run cleanly, and what is saved in them is fit to publish."""

import json
import re
import shutil
import sys
from base64 import b64decode

import matplotlib.font_manager  # noqa: F401  (builds its cache here, where a kernel would warn)
import nbformat
import pytest
from members import ROOT
from nbclient import NotebookClient

SLIDERS = ROOT / "notebooks" / "10-sliders.ipynb"
NOTEBOOKS = sorted({*ROOT.glob("notebooks/*.ipynb"), SLIDERS})
LOCAL_PATH = re.compile(r"/(home|root|tmp|Users|usr|var|work)/|site-packages|\b[A-Z]:\\Users")

each_notebook = pytest.mark.parametrize("path", NOTEBOOKS, ids=lambda path: path.stem)

MOVE_EACH_CONTROL = """
moves = {"taper": 0.3, "position": 0.2, "depth_ratio": 0.8, "ends": "clamped-free"}
assert moves.keys() == controls.keys()
for name, value in moves.items():
    start, before = controls[name].value, bytes(picture.value)
    controls[name].value = value
    assert bytes(picture.value).startswith(b"\\x89PNG"), name
    assert bytes(picture.value) != before, f"{name} did not redraw"
    controls[name].value = start
    assert bytes(picture.value) == before, f"{name} did not draw the first picture again"
"""


@pytest.fixture
def run(tmp_path, monkeypatch):
    """Executes a notebook in this Python, beside a copy of the problems. A cell's error raises."""
    kernel = tmp_path / "kernels" / "under-test"
    kernel.mkdir(parents=True)
    argv = [sys.executable, "-m", "ipykernel_launcher", "-f", "{connection_file}"]
    spec = {"argv": argv, "display_name": kernel.name, "language": "python"}
    (kernel / "kernel.json").write_text(json.dumps(spec))
    for name in ("JUPYTER_PATH", "JUPYTER_RUNTIME_DIR", "IPYTHONDIR"):
        monkeypatch.setenv(name, str(tmp_path))
    monkeypatch.delenv("MPLBACKEND")  # a kernel then draws inline, as a reader's does
    shutil.copytree(ROOT / "problems", tmp_path / "problems")
    folder = tmp_path / "notebooks"
    folder.mkdir()

    def execute(notebook):
        client = NotebookClient(notebook, kernel_name=kernel.name, timeout=600)
        return client.execute(cwd=str(folder))

    return execute


def read(path):
    return nbformat.read(path, as_version=4)


def outputs(notebook):
    return [output for cell in notebook.cells for output in cell.get("outputs", [])]


def figures(notebook):
    shown = (output.get("data", {}) for output in outputs(notebook))
    return [b64decode(data["image/png"]) for data in shown if "image/png" in data]


def complaints(notebook):
    return [o for o in outputs(notebook) if o.output_type == "error" or o.get("name") == "stderr"]


@each_notebook
def test_runs_without_complaint_and_draws_every_saved_figure(path, run):
    fresh = run(read(path))
    assert complaints(fresh) == []
    assert len(figures(fresh)) == len(figures(read(path)))


def test_moving_a_control_redraws(run):
    notebook = read(SLIDERS)
    notebook.cells.append(nbformat.v4.new_code_cell(MOVE_EACH_CONTROL))
    assert complaints(run(notebook)) == []


def test_the_first_plot_of_a_kernel_leaves_later_ones_showing(run):
    cell = 'import rayleigh as ry; ry.plot(ry.load("../problems/tapered-cracked.toml"));'
    notebook = nbformat.v4.new_notebook(cells=[nbformat.v4.new_code_cell(cell) for _ in range(3)])
    assert len(figures(run(notebook))) == 3


@each_notebook
def test_is_saved_from_one_clean_run_with_its_figures(path):
    notebook = read(path)
    nbformat.validate(notebook)
    counts = [cell.execution_count for cell in notebook.cells if cell.cell_type == "code"]
    assert counts == list(range(1, len(counts) + 1))
    assert complaints(notebook) == []
    assert figures(notebook)
    assert all(figure.startswith(b"\x89PNG") for figure in figures(notebook))


@each_notebook
def test_holds_nothing_of_the_machine_that_ran_it(path):
    notebook = read(path)
    assert "widgets" not in notebook.metadata
    assert not any("execution" in cell.metadata for cell in notebook.cells)
    for output in outputs(notebook):
        output.get("data", {}).pop("image/png", None)  # base64 can spell a path by chance
    text = json.dumps(notebook)
    assert "vnd.jupyter.widget" not in text
    assert not LOCAL_PATH.search(text.replace("\\\\", "\\"))
