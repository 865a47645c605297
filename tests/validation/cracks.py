"""Cracks and saw cuts against plane elasticity."""

import numpy as np
from references import elasticity
from validation.rows import beside

import rayleigh as ry


def drop_rows():
    yield "ends", "L/h", "a/h", "x/L", "cut width/h", "mode", "elasticity", "ours"
    for beam in (*elasticity.stored("slender")[:4], *elasticity.stored("saw cut")[:4]):
        intact = elasticity.problem(beam) | {"theory": "timoshenko"}
        before, after = (
            np.array([mode.hz for mode in ry.vibration(ry.load(each), 3).modes])
            for each in (intact, intact | {"cracks": beam["cracks"]})
        )
        true, (crack,) = 1 - np.divide(beam["hz"], beam["intact_hz"])[:3], beam["cracks"]
        k, depth = true.argmax(), beam["depth"][0]
        sizes = round(1 / depth), crack["depth_ratio"], crack["at"], crack["width"] / depth, k + 1
        drops = beside(true[k], 1 - after[k] / before[k], 3)
        yield beam["ends"], *(f"{size:.3g}" for size in sizes), *drops


HEADING = """Cracks and saw cuts, against plane elasticity

The values are the greatest relative drop among the first three frequencies, for a crack of depth a
in a beam of depth h (`tests/references/elasticity.py`). The differences come from the crack law,
not from the solver: `tada` is itself up to 5% too stiff."""
SECTIONS = {HEADING: drop_rows()}
