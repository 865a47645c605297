"""The elements out of the plane against closed forms and the Ritz reference."""

import numpy as np
import pytest
from members import PRISM, member
from references.random_members import random_beam
from references.twisting import eigenvalues

import rayleigh as ry
from rayleigh.checks.estimates import independent_estimates


def elements(beam, analysis="buckling", modes=1):
    (found,) = independent_estimates(beam, analysis, modes, "out")
    return found


@pytest.mark.parametrize(
    ("seed", "analysis"), [(1, "buckling"), (2, "vibration"), (22, "buckling")]
)
def test_random_members_match_the_reference(seed, analysis):
    problem, breaks = random_beam(seed)
    beam = ry.load(problem)
    found, expected = elements(beam, analysis), eigenvalues(beam, analysis, 1, breaks).values
    assert found.values == pytest.approx(expected, rel=found.accuracy)
    assert found.accuracy < 1e-3


def test_a_thin_layer_of_warping_and_a_support_stated_twice():
    braces = {"supports": [{"at": 0, "twist": "rigid"}]}
    tip = {"force": 1.0, "direction": "transverse", "height": 0.1}
    beam = member("clamped-free", 3.0, PRISM | {"EIw": 1e-8}, loads=[tip], out_of_plane=braces)
    found = elements(beam)
    assert found.values == pytest.approx(
        eigenvalues(beam, "buckling", 1).values, rel=found.accuracy
    )
    assert found.accuracy < 1e-6


def test_a_free_member_leaves_out_its_rigid_modes():
    beam = member("free-free", section=PRISM | {"shear_centre": 0.1})
    found, expected = elements(beam, "vibration", 2), eigenvalues(beam, "vibration", 2).values
    assert found.values == pytest.approx(expected, rel=found.accuracy)


def test_a_step_hidden_in_a_formula_is_declined():
    found = elements(member(section=PRISM | {"GJ": {"formula": "where(x < 0.4, 1, 2)"}}))
    assert not found.values
    assert "stations" in found.remark


def test_check_gives_the_factor_on_a_uniform_moment():
    # M = (pi / L) sqrt(EI_out (GJ + EIw pi² / L²)).
    beam = member(section=PRISM, loads=[{"moment": 2.0, "at": 0}, {"moment": -2.0, "at": 1}])
    result = ry.check(beam, plane="out")
    (found,) = result.comparisons
    assert result.agrees
    exact = np.pi * np.sqrt(0.3 + 0.02 * np.pi**2) / 2
    assert found.values == pytest.approx([exact], rel=found.accuracy)
    assert "out of the plane" in repr(result)
    assert "load factor" in repr(result)
