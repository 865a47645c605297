"""Modal masses, and the ways in which mode shapes leave: CSV, JSON and polynomials."""

import csv
import json
import math
from pathlib import Path

import numpy as np
import pytest
from members import STEEL, TEE, member
from numpy.polynomial.polynomial import polyval

import rayleigh as ry

WEIGHTLESS = {"mass": 0.0}


def test_a_cantilever_has_its_closed_forms():
    """With a tip deflection of 1, ∫ φ² = 1 / 4 and |∫ φ| = sigma / beta (Blevins, table 8-1)."""
    result = ry.vibration(member("clamped-free", 2.0, {"mass": 3.0}), 3)
    assert result.total_mass == pytest.approx(6)
    for k, beta in enumerate([1.87510407, 4.69409113, 7.85475744]):
        sigma = (math.sinh(beta) - math.sin(beta)) / (math.cosh(beta) + math.cos(beta))
        mode = result.modes[k]
        assert mode.modal_mass == pytest.approx(6 / 4, rel=1e-5)
        assert mode.participation == pytest.approx((-1) ** k * 4 * sigma / beta, rel=1e-5)
        assert mode.effective_mass == pytest.approx(6 * (2 * sigma / beta) ** 2, rel=1e-5)


def test_added_mass_moves_with_the_ground_and_a_skew_mode_is_not_excited():
    result = ry.vibration(member(added_mass=2.0), 2)
    assert [m.effective_mass for m in result.modes] == pytest.approx([24 / math.pi**2, 0], abs=1e-6)


@pytest.mark.parametrize("seed", range(4))
def test_over_all_modes_the_effective_masses_are_the_whole_mass(seed):
    """Two bodies with offsets on a weightless column, cracked under each, have four modes."""
    rng = np.random.default_rng(seed)
    places = rng.uniform(0.3, 0.7), 1.0
    masses = [
        {"at": at, "mass": rng.uniform(1, 2), "inertia": 0.05, "offset": rng.uniform(-0.2, 0.2)}
        for at in places
    ]
    cracks = [{"at": at, "eta": 0.2} for at in places]
    column = member("clamped-free", 1.0, WEIGHTLESS, masses=masses, cracks=cracks)
    result = ry.vibration(column, 4, 1e-10)
    whole = sum(each["mass"] for each in masses)
    assert result.total_mass == pytest.approx(whole)
    assert sum(mode.effective_mass for mode in result.modes) == pytest.approx(whole, rel=1e-5)


def test_an_offset_mass_turns_with_the_section_and_not_with_its_centroid():
    """On a weightless tee the body has three modes, which must share out its whole mass."""
    body = {"at": 1, "mass": 200, "offset": 0.3, "inertia_out": 5, "inertia_twist": 2}
    stated = {"section": TEE, "material": STEEL | {"density": 1e-6}, "masses": [body]}
    result = ry.vibration(ry.load({"length": 1, "ends": "clamped-free"} | stated), 3, plane="out")
    assert sum(mode.effective_mass for mode in result.modes) == pytest.approx(200, rel=1e-4)


@pytest.mark.parametrize("warping", [0.0, 1e-8, 1e-15])
def test_a_thin_layer_of_warping_does_not_spoil_the_turn_of_a_cracked_tip(warping):
    """The three modes of one body share out its mass."""
    section = {"EI_out": 1.0, "GJ": 1.0, "EA": 100.0, "EIw": warping, "shear_centre": 0.05}
    column = member(
        "clamped-free",
        section=section | WEIGHTLESS,
        cracks=[{"at": 1, "eta": 0.1, "flexibility_out": 0.3}],
        masses=[{"at": 1, "mass": 1, "offset": 0.2, "inertia_out": 0.05, "inertia_twist": 0.01}],
    )
    modes = ry.vibration(column, 3, plane="out").modes
    assert sum(mode.effective_mass for mode in modes) == pytest.approx(1, rel=1e-4)


@pytest.mark.parametrize(("ends", "at"), [("clamped-free", 1), ("free-clamped", 0)])
def test_a_couple_on_a_cracked_tip_leaves_the_whole_mass_to_the_modes(ends, at):
    """It couples the twist to the turn of the crack. The body's three modes share out its mass."""
    column = member(
        ends,
        section={"EI_out": 1.0, "GJ": 1.0, "EA": 100.0} | WEIGHTLESS,
        cracks=[{"at": at, "eta": 0.1, "flexibility_out": 1.0}],
        masses=[{"at": at, "mass": 1, "offset": 0.2, "inertia_out": 0.05, "inertia_twist": 0.1}],
        loads=[{"at": at, "moment": 0.3}],
    )
    modes = ry.vibration(column, 3, plane="out").modes
    assert sum(mode.effective_mass for mode in modes) == pytest.approx(1, rel=1e-4)


@pytest.mark.parametrize("flexibility", [0.3, 3.0])
@pytest.mark.parametrize(
    ("ends", "at"),
    [*(("clamped-free", at) for at in (0.0, 0.5, 1.0)), ("free-clamped", 0.0), ("free-free", 1.0)],
)
def test_an_offset_mass_on_a_crack_moves_alike_in_two_like_planes(ends, at, flexibility):
    """The plane is solved by another chain, and read by its own equations of equilibrium."""
    column = member(
        ends,
        section={"EI_out": 1.0, "GJ": 1e3, "EA": 1e6},
        cracks=[{"at": at, "flexibility": flexibility, "flexibility_out": flexibility}],
        masses=[{"at": at, "mass": 1, "offset": 0.2}],
    )
    inside, outside = ry.vibration(column, 2), ry.vibration(column, 2, plane="out")
    masses = [mode.effective_mass for mode in inside.modes]
    assert [mode.effective_mass for mode in outside.modes] == pytest.approx(masses, abs=2e-4)
    if ends == "clamped-free":
        fit = inside.polynomials().coefficients
        assert outside.polynomials().coefficients == pytest.approx(fit, abs=5e-3)


@pytest.mark.parametrize("base", ["clamped", "pinned"])
def test_a_tip_mass_bends_a_weightless_tower_into_its_cubic(base):
    """(3 x² - x³) / 2, whether or not the base turns on a spring."""
    spring = [{"at": 0, "rotational": 2.0}] * (base == "pinned")
    tower = member(f"{base}-free", 3.0, WEIGHTLESS, masses=[{"at": 3, "mass": 1}], supports=spring)
    fit = ry.vibration(tower).polynomials()
    assert fit.coefficients[0] == pytest.approx([1.5, -0.5, 0, 0, 0], abs=1e-6)
    assert fit.errors[0] < 1e-8
    assert any("base moves" in note for note in fit.notes) == bool(spring)


def test_the_error_of_a_fit_is_its_gap_from_the_mode():
    result = ry.vibration(member("clamped-free"), 5)
    fit, x = result.polynomials(), np.linspace(0, 1, 1001)
    assert fit.coefficients.sum(axis=1) == pytest.approx(1)
    for mode, coefficients, error in zip(result.modes, fit.coefficients, fit.errors, strict=True):
        gap = polyval(x, [0, 0, *coefficients]) * mode.deflection(1) - mode.deflection(x)
        assert abs(gap).max() == pytest.approx(error, rel=1e-2)
    assert "more than 1%" in fit.notes[0]


def test_a_held_top_has_no_polynomial():
    with pytest.raises(ry.SolveError, match="does not deflect at x = L"):
        ry.vibration(member()).polynomials()


def test_the_command_writes_the_shapes_of_both_analyses(rayleigh):
    ry.save(member(length="2 m", cracks=[{"at": 0.777, "eta": 0}]), "beam.toml")
    printed = json.loads(rayleigh("solve beam.toml --modes 2 --csv modes.csv --json").out)
    header, *rows = csv.reader(Path("modes.csv").read_text(encoding="utf-8").splitlines())
    assert header[:2] == ["x [m]", "buckling 1 deflection"] and len(header) == 5
    x, *shapes = np.array(rows, dtype=float).T
    assert 0.777 in x and printed["vibration"]["x"] == pytest.approx(x)
    modes = printed["buckling"]["modes"] + printed["vibration"]["modes"]
    for waves, shape, mode in zip([1, 2, 1, 2], shapes, modes, strict=True):
        assert shape == pytest.approx(np.sin(waves * math.pi * x / 2), abs=1e-5)
        assert mode["deflection"] == pytest.approx(shape)
