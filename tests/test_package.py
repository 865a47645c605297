"""Imports run one way, and nothing is public by accident."""

import ast
import subprocess
import sys
from graphlib import TopologicalSorter
from importlib.util import resolve_name
from pathlib import Path

import pytest
from members import PROBLEMS, ROOT

import rayleigh as ry

PACKAGE = Path(ry.__file__).parent
BELOW_STUDIES = {"core", "model", "text", "writing", "solve", "results", "analyses", "checks"}
MAY_IMPORT = {
    "core": set(),
    "model": set(),
    "tables": {"model"},
    "checks": {"model"},
    "solve": {"core", "model"},
    "results": {"core", "model", "solve", "text", "writing"},
    "analyses": {"core", "model", "solve", "results", "text", "writing"},
    "studies": BELOW_STUDIES,
    "plots": BELOW_STUDIES | {"studies"},
    "files": BELOW_STUDIES | {"studies", "tables"},
}


def imports_in(path):
    nodes = ast.walk(ast.parse(path.read_text(encoding="utf-8")))
    return [node for node in nodes if isinstance(node, ast.Import | ast.ImportFrom)]


def module_name(path):
    return ".".join(path.relative_to(PACKAGE.parent).with_suffix("").parts)


MODULES = {module_name(path): path for path in PACKAGE.rglob("*.py")}


def modules_imported_by(name):
    found = set()
    for node in imports_in(MODULES[name]):
        if getattr(node, "level", 0):
            source = resolve_name("." * node.level + (node.module or ""), name.rpartition(".")[0])
            found |= {source, *(f"{source}.{each.name}" for each in node.names)}
    return found & MODULES.keys()


@pytest.mark.parametrize("layer", MAY_IMPORT)
def test_imports_run_one_way(layer):
    names = [name for name in MODULES if name.split(".")[1] == layer]
    imported = {other.split(".")[1] for name in names for other in modules_imported_by(name)}
    assert names and imported - {layer} <= MAY_IMPORT[layer]
    assert not any(
        "rayleigh" in ast.unparse(n) for name in names for n in imports_in(MODULES[name])
    )


def test_there_is_no_circle_of_imports():
    graph = {name: modules_imported_by(name) for name in MODULES}
    assert set(TopologicalSorter(graph).static_order()) == MODULES.keys()


def test_the_stub_and_the_manual_list_the_public_names():
    stub = [name.asname for node in imports_in(PACKAGE / "__init__.pyi") for name in node.names]
    assert sorted(stub) == ry.__all__
    manual = "".join(page.read_text(encoding="utf-8") for page in ROOT.glob("docs/*.md"))
    assert [name for name in ry.__all__ if f"`{name}" not in manual] == []
    assert all(getattr(ry, name).__doc__ for name in ry.__all__)


def test_nothing_from_outside_is_reachable_on_the_package():
    others = {name for name in vars(ry) if name[0] != "_"} - set(ry.__all__)
    assert others <= {path.stem for path in PACKAGE.iterdir()}


def test_a_solve_loads_neither_matplotlib_nor_pandas():
    code = (
        "import sys, rayleigh as ry; ry.buckling(ry.load(sys.argv[1])); "
        "print({'matplotlib', 'pandas', 'openpyxl', 'tqdm'} & sys.modules.keys())"
    )
    command = [sys.executable, "-c", code, PROBLEMS / "steel-strip.toml"]
    assert subprocess.check_output(command, text=True).strip() == "set()"


def test_who_calls_solve_is_told_what_to_call():
    code = "import sys, rayleigh as ry; member = ry.load(sys.argv[1]); ry.solve(member)"
    command = [sys.executable, "-c", code, PROBLEMS / "steel-strip.toml"]
    assert "call buckling(member)" in subprocess.run(command, capture_output=True, text=True).stderr
