"""The members that many tests use, and short ways to read their results."""

from pathlib import Path

import numpy as np
import pytest

import rayleigh as ry
from rayleigh.checks.eigenproblem import Eigenproblem
from rayleigh.checks.estimates import estimate

ROOT = Path(__file__).parents[1]
PROBLEMS = ROOT / "problems"
ANALYSES = ["buckling", "vibration"]
STEEL = {"E": "200 GPa", "density": "7850 kg/m^3", "toughness": "50 MPa m^0.5"}
TEE = {
    "shape": "tee",
    "width": 0.2,
    "depth": 0.14,
    "flange_thickness": 0.008,
    "web_thickness": 0.008,
}
PRISM = {"EI": 50.0, "EI_out": 1.0, "GJ": 0.3, "EIw": 0.02, "EA": 4000.0}  # to buckle sideways
QUARTIC = {"EI": {"formula": "(1 + x)^4"}}  # pinned, it buckles at exactly 4 pi²


def member(ends="pinned-pinned", length=1.0, section=None, **more):
    """With no units, and with EI and mass of one unless `section` says otherwise."""
    section = {"EI": 1.0, "mass": 1.0} | (section or {})
    return ry.load({"length": length, "ends": ends, "section": section, **more})


def cracked(ends, beta, eta, **more):
    return member(ends, cracks=[{"at": f"{100 * beta}%", "eta": eta}], **more)


def steel_bar(ends="pinned-pinned", length=3.0, depth=0.06, width=0.1, **more):
    section = {"shape": "rectangle", "width": width, "depth": depth}
    return ry.load({"length": length, "ends": ends, "section": section, "material": STEEL} | more)


def solved(column, analysis, modes=1, **options):
    """(load factors or omegas, their errors)"""
    found = getattr(ry, analysis)(column, modes, **options).modes
    name = "factor" if analysis == "buckling" else "omega"
    return np.array([getattr(mode, name) for mode in found]), np.array([m.error for m in found])


def measured_hz(column, *cracks, modes=6, by="depth_ratio"):
    """By the independent finite elements, with cracks given as (x / L, severity)."""
    cracks = [ry.Crack(at=xi * column.length, **{by: size}) for xi, size in cracks]
    layout = Eigenproblem(column.replace(cracks=cracks), "vibration")
    return np.array(estimate("finite elements", layout, modes).values) / (2 * np.pi)


def has_note(result, words):
    return any(words in note for note in result.notes)


def assert_holds(found, expected, accuracy, nan_ok=False):
    """The values lie within the accuracy that the method claims, and that claim is a good one."""
    assert found.values, found.remark
    assert found.values == pytest.approx(tuple(expected), rel=found.accuracy, abs=0, nan_ok=nan_ok)
    assert found.accuracy <= accuracy
