"""Capacities: against the curves themselves, and against a model in which plasticity spreads."""

import numpy as np
from references import column_curves
from references.plastic_zone import Column, strength
from validation.rows import SUMMARY, percent_off, summary

import rayleigh as ry

STEEL = {"E": 210e9, "yield_strength": 235e6}
# (x / L, depth in m), the ends, and the forces as (x / L, share)
_TOP, _TWO = ((1.0, 1.0),), ((1.0, 1 / 3), (0.6, 2 / 3))
FORMS = {
    "uniform": (([0, 1], [0.2, 0.2]), False, _TOP),
    "taper 2": (([0, 1], [0.2, 0.4]), False, _TOP),
    "taper 4": (([0, 1], [0.2, 0.8]), False, _TOP),
    "taper 3 to mid-span": (([0, 0.5, 1], [0.2, 0.6, 0.2]), False, _TOP),
    "step 2": (([0, 0.5, 0.5, 1], [0.4, 0.4, 0.2, 0.2]), False, _TOP),
    "step 2, two forces": (([0, 0.6, 0.6, 1], [0.4, 0.4, 0.2, 0.2]), False, _TWO),
    "cantilever, taper 2": (([0, 1], [0.4, 0.2]), True, _TOP),
    "cantilever, step 2, two forces": (([0, 0.6, 0.6, 1], [0.4, 0.4, 0.2, 0.2]), True, _TWO),
}


def i_column(form, length, curve="en1993-b"):
    """(the member, the same for the plastic-zone model)"""
    (at, depths), cantilever, forces = FORMS[form]
    other = Column(
        length, lambda xi: np.interp(xi, at, depths), cantilever=cantilever, forces=forces
    )
    section = {"shape": "i", "width": other.width, "flange_thickness": other.flange}
    depth = {"at": [xi * length for xi in at], "values": depths}
    problem = {
        "length": length,
        "ends": "clamped-free" if cantilever else "pinned-pinned",
        "curve": curve,
        "material": STEEL,
        "section": section | {"web_thickness": other.web, "depth": depth},
        "loads": [{"force": share, "at": xi * length} for xi, share in forces],
    }
    return ry.load(problem), other


def of_slenderness(form, slenderness, curve="en1993-b"):
    unit = ry.capacity(i_column(form, 1.0)[0], "in").planes["in"].slenderness
    return i_column(form, slenderness / unit, curve)


def uniform_reductions():
    for curve in column_curves.NAMES:
        for slenderness in np.geomspace(0.05, 5, 21):
            result = ry.capacity(of_slenderness("uniform", slenderness, curve)[0], "in")
            ours = result.load / result.squash_load
            yield column_curves.chi(curve, slenderness), ours, result.error


def curve_rows():
    yield SUMMARY
    case = "χ of each built-in curve, at slendernesses from 0.05 to 5"
    yield summary(case, "its formula", uniform_reductions())


def plastic_zone_rows():
    def cell(form, slenderness):
        member, other = of_slenderness(form, slenderness)
        ours = ry.capacity(member, "in").load
        return f"{ours / 1e3:.0f} ({percent_off(strength(other), ours)})"

    yield "column", *(f"slenderness {each}" for each in _SLENDERNESSES)
    for form in FORMS:
        yield form, *(cell(form, each) for each in _SLENDERNESSES)


_SLENDERNESSES = 0.5, 1.0, 1.5
_PLASTIC = """These are I columns in S235 on curve b, bent about the strong axis, with flanges of
200 x 15 mm and a web of 9 mm. The depth runs from 200 mm to the multiple named. All but the
cantilevers are pinned. The fibre model, `tests/references/plastic_zone.py`, has a bow of L / 1000
(twice that in a cantilever) and a residual stress of half the yield strength.

Each cell has our capacity in kN, and its difference from that model. Ours is 0.91 to 1.01 of the
model's load; for the uniform column alone, 0.93 to 0.98."""
SECTIONS = {
    "Capacity of a uniform column": curve_rows(),
    f"Capacity, against a plastic-zone model\n\n{_PLASTIC}": plastic_zone_rows(),
}
