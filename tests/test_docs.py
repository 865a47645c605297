"""The examples in the README and the manual run, and their links lead somewhere."""

import re
from decimal import Decimal
from pathlib import Path

import pytest
from members import ROOT
from validation import beam_columns, cracks, elastic, modal_masses, random_beams, solids

import rayleigh as ry

PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]
# These sections of the validation page, and those of capacity, take seconds each. The tests of
# their analyses hold their cases.
SLOW = ("The strongest column", "Second-order bending: random members", "Post-buckling")
QUICK = {
    heading: rows
    for topic in (elastic, modal_masses, beam_columns, random_beams, solids, cracks)
    for heading, rows in topic.SECTIONS.items()
    if not heading.startswith(SLOW)
}


def blocks(page):
    return re.findall(r"^```(\w+)\n(.*?)^```", page.read_text(encoding="utf-8"), re.M | re.S)


@pytest.mark.parametrize("page", [page for page in PAGES if blocks(page)], ids=lambda p: p.name)
def test_examples(page, rayleigh, capsys):
    """A csv block is the file named on its first line; a text block is what was just printed."""
    names = {"__name__": __name__}
    for kind, text in blocks(page):
        if kind == "python":
            exec(text, names)
        elif kind == "text":
            assert capsys.readouterr().out == text
        elif kind == "csv":
            Path(text.split()[1]).write_text(text, encoding="utf-8")
        elif kind == "toml":
            Path("example.toml").write_text(text, encoding="utf-8")
            member = ry.load("example.toml")
            for each in [member.under(name) for name in member.combinations or ()] or [member]:
                assert ry.check(each).agrees
        else:
            for line in re.findall(r"\brayleigh (\w.*)", text):
                assert rayleigh(line).status == 0, line


def test_links():
    for page in PAGES:
        for target, anchor in re.findall(
            r"\]\(([^)#]*)#?([^)]*)\)", page.read_text(encoding="utf-8")
        ):
            linked = page.parent / target if target else page
            assert linked.exists(), f"{page.name}: {target}"
            if anchor:
                headings = re.findall(r"^#+ (.*)", linked.read_text(encoding="utf-8"), re.M)
                assert anchor in [
                    re.sub(r"[^\w -]", "", h).lower().replace(" ", "-") for h in headings
                ]


def to_its_digits(shown, computed):
    """Rounding may move the last of six digits or more. Past the tenth, machines differ."""
    digits = max(len(Decimal(each).as_tuple().digits) for each in (shown, computed))
    return pytest.approx(float(computed), rel=10.0 ** (1 - min(max(digits, 6), 10)), abs=0)


def assert_shows(shown, computed, column):
    """Text must be the same. How far a number may move between machines depends on its column."""
    if shown == computed:
        return
    if column == "difference":
        assert float(shown) == pytest.approx(float(computed), abs=2e-9)
    elif column == "error bound":
        assert float(shown) == pytest.approx(float(computed), rel=0.5)
    else:
        assert re.fullmatch(r"[\d.,e +-]+", computed), f"{shown} is now {computed}"
        for old, new in zip(shown.split(", "), computed.split(", "), strict=True):
            assert float(old) == to_its_digits(old, new)


@pytest.mark.parametrize("heading", QUICK, ids=lambda text: text.partition("\n")[0][:40])
def test_the_validation_page_shows_what_its_command_computes(heading):
    """To mend it: python tests/validation > docs/validation.md"""
    section = (ROOT / "docs" / "validation.md").read_text(encoding="utf-8").split(heading)[1]
    lines = [line for line in section.split("\n## ")[0].splitlines() if line.startswith("|")]
    shown_header, _, *shown_rows = (line[2:-2].split(" | ") for line in lines)
    header, *rows = QUICK[heading]
    assert shown_header == list(header)
    for shown_row, row in zip(shown_rows, rows, strict=True):
        for shown, computed, column in zip(shown_row, row, header, strict=True):
            assert_shows(shown, computed, column)
