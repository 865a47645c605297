"""Tapered members out of the plane, against stored solid models."""

import json

from references.solids import BUILT_CASES, CASES, STORED
from validation.rows import percent_off

import rayleigh as ry

SOLIDS = json.loads(STORED.read_text())
TAPERED = """Out-of-plane buckling of tapered members, against solid models

Each member is a CalculiX model of 20-node bricks with no stiffeners, from
`tests/references/solids.py`. It has one brick through each plate and 40 along the member. Twice as
many along it changed the two that were tried by under 0.03%.

Each is solved twice. With *rigid sections*, the material is a thousand times as stiff within each
section, which then keeps its shape as beam theory assumes. Otherwise the web is *free to distort*.
The percentages say how far our load factor lies above that of the solid."""
BUILT = """Level faces, sheeting and timber, against solid models

These are modelled in the same way. Nothing stiffens the ridges, and the step has an end plate only
as thick as a flange. The timber has a thirtieth of E across its grain. Ours is least exact at a
step, where it is too high. Each result with a kinked or stepped flange has a note on distortion."""


def rows(cases):
    yield "case", "rigid sections", "free to distort"
    for name, problem in cases.items():
        ours = ry.buckling(ry.load(problem), plane="out", tol=1e-6).factor
        off = (percent_off(SOLIDS[name][kind], ours) for kind in ("undistorted", "solid"))
        yield name, *off


SECTIONS = {TAPERED: rows(CASES), BUILT: rows(BUILT_CASES)}
