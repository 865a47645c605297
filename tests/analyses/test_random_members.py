"""Seeded members with something of everything: no mode is skipped, and no error understated.

For a long run, set RANDOM_MEMBERS to how many of the members as they are built to try.
"""

import os
import warnings

import numpy as np
import pytest
from members import ANALYSES, solved
from references import ritz, statics, twisting
from references.random_members import random_beam, random_built, random_tower

import rayleigh as ry
from rayleigh.model.errors import Failure
from rayleigh.solve.planes import terms_for
from rayleigh.solve.solution import solve

BUILT = range(int(os.environ.get("RANDOM_MEMBERS", 8)))
HARD = {295, 382, 679}  # rigid twist with no warping; a zero pivot on a rigid line; a leaked moment


def assert_within(expected, accuracy, beam, analysis, **options):
    values, errors = solved(beam, analysis, len(expected), **options)
    assert np.all(errors <= 1e-8)
    assert np.all(abs(values / expected - 1) <= errors + accuracy)


@pytest.mark.parametrize("analysis", ANALYSES)
@pytest.mark.parametrize("seed", range(16))
def test_out_of_the_plane(seed, analysis):
    problem, breaks = random_beam(seed)
    beam, method = ry.load(problem), "compiled" if seed % 8 else "bfgs"
    try:
        expected, accuracy = twisting.eigenvalues(beam, analysis, 3, breaks)
    except ValueError:
        with pytest.raises(ry.SolveError):
            solved(beam, analysis, method=method, plane="out")
    else:
        assert accuracy.max() < 1e-10
        assert_within(expected, accuracy, beam, analysis, method=method, plane="out")


@pytest.mark.parametrize("analysis", ANALYSES)
@pytest.mark.parametrize("seed", range(16))
def test_towers_in_the_plane(seed, analysis):
    problem, breaks = random_tower(seed)
    tower = ry.load(problem)
    try:
        expected = ritz.eigenvalues(tower, analysis, 3, breaks)
    except ValueError:
        with pytest.raises(ry.SolveError):
            solved(tower, analysis, method="compiled")
    else:
        assert_within(expected, 1e-10, tower, analysis, method="compiled")


def as_built(seed):
    problem, breaks = random_built(seed)
    return ry.load(problem), breaks


def unless_refused(call):
    """A few of these members are refused, since their statement could mean two things."""
    try:
        return call()
    except ry.InputError as error:
        if "the centroid steps there" not in str(error) and "a formula hides" not in str(error):
            raise
        pytest.skip(str(error).partition(": ")[2])


@pytest.mark.parametrize("analysis", ANALYSES)
@pytest.mark.parametrize("seed", sorted({*BUILT, *HARD}))
def test_as_built_out_of_the_plane(seed, analysis):
    """Ritz's values are upper bounds, so even rough ones show a mode that was skipped."""
    beam, breaks = as_built(seed)

    def ours(modes):
        with warnings.catch_warnings(action="ignore", category=ry.AccuracyWarning):
            return unless_refused(
                lambda: solved(beam, analysis, modes, method="compiled", plane="out")
            )

    try:
        expected, accuracy = twisting.eigenvalues(beam, analysis, 3, breaks)
    except ValueError:
        with pytest.raises(ry.SolveError):
            ours(1)
        return
    if expected[0] > 1e6:
        pytest.skip("it buckles only at a load past the reach of the search")
    values, errors = ours(len(expected))
    assert np.all(values / expected - 1 <= errors + 1e-10)
    assert np.all(1 - values / expected <= errors + accuracy)


@pytest.mark.parametrize("analysis", ANALYSES)
@pytest.mark.parametrize("seed", BUILT)
def test_as_built_in_the_plane(seed, analysis):
    beam, breaks = as_built(seed)
    try:
        expected = ritz.eigenvalues(beam, analysis, 3, breaks)
    except RuntimeError as error:
        pytest.skip(f"Ritz has no answer: {error}")
    except ValueError:
        with pytest.raises(ry.SolveError):
            solved(beam, analysis, method="compiled")
        return
    try:
        values, errors = solved(beam, analysis, len(expected), method="compiled")
    except ry.SolveError:
        with pytest.raises(ValueError, match="mechanism"):  # Ritz overlooks one that no load drives
            statics.bent(beam, [], breaks)
        return
    assert np.all(abs(values / expected - 1) <= errors + 1e-10)


@pytest.mark.parametrize("seed", BUILT)
def test_as_built_in_bending(seed):
    beam, breaks = as_built(seed)
    beam = beam if beam.loads else beam.replace(loads=[ry.Load(force=1.0)])
    try:
        result = unless_refused(lambda: ry.bending(beam))
    except ry.SolveError as error:
        with pytest.raises(ValueError, match=r"mechanism|unstable"):
            if error.status == Failure.MECHANISM:
                statics.bent(beam, [], breaks)
            else:
                ritz.eigenvalues(beam, "vibration", 1, breaks)
        return
    xi = np.linspace(0.003, 0.997, 37)
    expected = statics.bent(beam, beam.loads, breaks, second_order=True)(xi)
    for ours, peak, row in (
        (result.shape.deflection, result.deflection, statics.Y),
        (result.shape.moment, result.moment, statics.M),
    ):
        assert abs(ours(xi) - expected[row]).max() <= result.error * peak + 1e-11


def test_a_coarse_chain_alone_does_not_call_a_beam_unstable():
    """Its last span hangs on a hinge and lies on a foundation, and is planned as one link."""
    problem, breaks = random_beam(88)
    beam = ry.load(problem)
    expected = twisting.eigenvalues(beam, "vibration", 2, breaks)[0]
    found = solve(terms_for(beam, "vibration", "out"), 2, method="compiled", phase=0.9)
    assert found.values == pytest.approx(expected, rel=1e-8)
