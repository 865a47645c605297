"""What must hold for any member, tried on seeded random ones."""

from contextlib import suppress

import numpy as np
import pytest
from members import ANALYSES, member, solved
from references.published import REFERENCE_ERROR
from references.random_members import random_problem
from references.ritz import eigenvalues
from references.stated import all_supports

import rayleigh as ry

ENDS = ["pinned-pinned", "clamped-free", "clamped-pinned", "clamped-clamped", "pinned-guided"]
SEEDS = range(10)


def random_bar(seed, metre="m", pascal="Pa", density="kg/m^3", sizes=(1, 1, 1)):
    """A tapered, cracked bar, written in units that are `sizes` times SI."""
    rng = np.random.default_rng(seed)

    def length(value):
        return f"{float(value) / sizes[0]!r} {metre}"

    span = rng.uniform(2, 6)
    return {
        "length": length(span),
        "ends": ENDS[seed % len(ENDS)],
        "material": {
            "E": f"{2e11 / sizes[1]!r} {pascal}",
            "density": f"{7850 / sizes[2]!r} {density}",
        },
        "section": {
            "shape": "rectangle",
            "width": length(0.2),
            "depth": [length(depth) for depth in rng.uniform(0.04, 0.2, 2)],
        },
        "cracks": [
            {"at": length(span * rng.random()), "depth_ratio": rng.uniform(0.05, 0.8)}
            for _ in range(rng.integers(1, 4))
        ],
    }


def assert_same(one, other, analysis):
    (values, errors), (others, other_errors) = solved(one, analysis, 3), solved(other, analysis, 3)
    assert np.all(abs(values / others - 1) <= errors + other_errors)


@pytest.mark.parametrize("analysis", ANALYSES)
@pytest.mark.parametrize("seed", SEEDS)
def test_mirroring_changes_nothing(seed, analysis):
    bar = ry.load(random_bar(seed))
    mirrored = bar.replace(
        ends="-".join(bar.ends.split("-")[::-1]),
        section=ry.Rectangle(width=0.2, depth=bar.section.depth[::-1]),
        cracks=[ry.Crack(at=bar.length - c.at, depth_ratio=c.depth_ratio) for c in bar.cracks],
    )
    assert_same(bar, mirrored, analysis)


@pytest.mark.parametrize("analysis", ANALYSES)
@pytest.mark.parametrize("seed", SEEDS)
def test_a_change_of_units_changes_nothing(seed, analysis):
    inch, pound = 0.0254, 0.45359237  # by definition
    sizes = inch, pound * 9.80665 / inch**2, pound / inch**3
    in_us_units = random_bar(seed, "in", "psi", "lb/in^3", sizes)
    assert_same(ry.load(random_bar(seed)), ry.load(in_us_units), analysis)


@pytest.mark.parametrize("size", [1e-9, 1e-3, 1e6])
def test_bare_numbers_may_be_in_any_consistent_units(size):
    def column(size):
        section = {"EI": [3 * size**4, size**4], "mass": size**2}
        return member("clamped-pinned", size, section, cracks=[{"at": 0.3 * size, "eta": 0.1}])

    assert ry.buckling(column(size)).load / size**2 == pytest.approx(ry.buckling(column(1)).load)
    assert ry.vibration(column(size)).omega * size == pytest.approx(ry.vibration(column(1)).omega)


@pytest.mark.parametrize("analysis", ANALYSES)
@pytest.mark.parametrize("seed", SEEDS)
def test_a_crack_never_raises_a_load_or_a_frequency(seed, analysis):
    bar = ry.load(random_bar(seed))
    values = [
        solved(bar.replace(cracks=bar.cracks[:count]), analysis, 3)[0]
        for count in range(len(bar.cracks) + 1)
    ]
    assert np.all(np.diff(np.log(values), axis=0) <= 2e-8)
    assert values[-1][0] < values[0][0]


@pytest.mark.parametrize("analysis", ANALYSES)
@pytest.mark.parametrize("seed", SEEDS)
def test_zero_depth_is_no_crack(seed, analysis):
    bar = ry.load(random_bar(seed))
    closed = [ry.Crack(at=crack.at, depth_ratio=0) for crack in bar.cracks]
    assert_same(bar.replace(cracks=closed), bar.replace(cracks=[]), analysis)


def reference_values(column, analysis, modes, breaks):
    """None where there is no answer. A column that nothing holds sideways is a mechanism."""
    held = column.foundation or any(lateral for _, lateral, _ in all_supports(column))
    with suppress(ValueError):
        if held or analysis == "vibration":
            return eigenvalues(column, analysis, modes, breaks)


@pytest.mark.parametrize("analysis", ANALYSES)
@pytest.mark.parametrize("seed", range(100))
def test_the_error_is_never_below_the_true_one(seed, analysis):
    """Steep tapers, hidden kinks and steps, springs, masses and loads, against the Ritz method."""
    problem, breaks = random_problem(seed)
    column, modes = ry.load(problem), 1 + seed % 3
    expected = reference_values(column, analysis, modes, breaks)
    if expected is None:
        with pytest.raises(ry.SolveError):
            solved(column, analysis, modes)
        return
    for tol, method in ((1e-3, "compiled"), (1e-5, "bfgs"), (1e-8, "compiled"), (1e-8, "bfgs")):
        values, errors = solved(column, analysis, modes, tol=tol, method=method)
        assert np.all(errors <= tol)
        assert np.all(abs(values / expected - 1) <= errors + REFERENCE_ERROR)


def test_links_as_short_as_rounding_keep_to_their_own_piece():
    problem, breaks = random_problem(2930)  # its hidden notch leaves segments of 1e-13
    column = ry.load(problem)
    values, errors = solved(column, "vibration", 2, method="compiled")
    expected = eigenvalues(column, "vibration", 2, breaks)
    assert np.all(abs(values / expected - 1) <= errors + REFERENCE_ERROR)
