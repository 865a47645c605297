"""Writes the validation page: python tests/validation > docs/validation.md

Each module of TOPICS has SECTIONS, from a heading and its text to the rows under it, header first.
"""

import sys
from importlib import import_module
from pathlib import Path

sys.path[0] = str(Path(__file__).parents[1])

TOPICS = [
    "elastic",
    "modal_masses",
    "beam_columns",
    "random_beams",
    "solids",
    "capacity",
    "collapse",
    "cracks",
]
INTRODUCTION = """# Validation

This page compares rayleigh with published values, independent methods and solid finite-element
models. Nothing here is a comparison with experiment. `python tests/validation > docs/validation.md`
writes it.

Differences are relative. The *error bound* is the one that the result itself reports. A row that
sums up many cases gives the worst difference, the greatest bound, and how often the difference
exceeded the bound. The tests hold all these cases, and add seeded random members.

The independent methods are in `tests/references`, and share no code with rayleigh, even for
sections, profiles and crack springs. But both use the same published formulas, such as a crack law
or a shear factor, so their agreement does not test those.
"""

sys.stdout.reconfigure(encoding="utf-8")
print(INTRODUCTION, end="")
for topic in TOPICS:
    for heading, (header, *rows) in import_module(f"validation.{topic}").SECTIONS.items():
        print(f"\n## {heading}\n")
        for cells in (header, ["---"] * len(header), *rows):
            print(f"| {' | '.join(cells)} |")
