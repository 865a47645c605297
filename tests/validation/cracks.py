"""Cracks and saw cuts against plane elasticity."""

import numpy as np
from references import elasticity
from validation.rows import percent_off

import rayleigh as ry


def greatest_drop(beam):
    """(by plane elasticity, ours)"""
    intact = elasticity.problem(beam) | {"theory": "timoshenko"}
    before, after = (
        np.array([mode.hz for mode in ry.vibration(ry.load(each), 3).modes])
        for each in (intact, intact | {"cracks": beam["cracks"]})
    )
    true = 1 - np.divide(beam["hz"], beam["intact_hz"])[:3]
    k = true.argmax()
    return true[k], 1 - after[k] / before[k]


def drop_rows():
    yield "damage", "difference in each beam"
    for damage, family in ("crack", "slender"), ("saw cut", "saw cut"):
        drops = map(greatest_drop, elasticity.stored(family)[:4])
        yield damage, ", ".join(percent_off(*each) for each in drops)


HEADING = """Cracks and saw cuts, against plane elasticity

Eight slender beams of `tests/references/elasticity.py` are compared by the greatest drop among
their first three frequencies. The differences come from the crack law, not from the solver: `tada`
is itself up to 5% too stiff. [Finding cracks](finding-cracks.md#how-well-it-works) has more."""
SECTIONS = {HEADING: drop_rows()}
