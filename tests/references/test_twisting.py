"""The references for bending and for twist against closed forms and published values."""

import numpy as np
import pytest
from members import PRISM, member
from numpy import pi
from references import statics
from references.twisting import eigenvalues
from scipy.optimize import brentq
from scipy.special import jv

WAVES = (np.arange(1, 4) * pi) ** 2


def exactly(values):
    return pytest.approx(values, rel=1e-10, abs=0)


def test_uniform_moment_on_unequal_flanges():
    # Sine modes: M² / (EI_out k²) + wagner M = GJ + EIw k².
    couples = [{"moment": 1.0, "at": 0}, {"moment": -1.0, "at": 1}]
    beam = member(section=PRISM | {"shear_centre": 0.05, "wagner": -0.2}, loads=couples)
    expected = WAVES * (0.1 + np.sqrt(0.01 + (0.3 + 0.02 * WAVES) / WAVES))
    assert eigenvalues(beam, "buckling", 3).values == exactly(expected)


def test_prandtl_cantilever():
    # P L² / sqrt(EI GJ) is twice a zero of the Bessel function of order -1/4.
    tip = {"force": 1.0, "direction": "transverse"}
    beam = member("clamped-free", section=PRISM | {"GJ": 1.0, "EIw": 0.0}, loads=[tip])
    expected = 2 * brentq(lambda z: jv(-0.25, z), 1, 3, xtol=1e-15)
    assert eigenvalues(beam, "buckling", 1).values == exactly([expected])


def test_force_at_the_shear_centre_leaves_eulers_load():
    section, force = PRISM | {"shear_centre": 0.1}, {"force": 1.0, "eccentricity": 0.1}
    column = member("clamped-free", section=section, loads=[force])
    assert eigenvalues(column, "buckling", 1).values == exactly([pi**2 / 4])


@pytest.mark.parametrize("EIw", [1e-2, 1e-6, 1e-10])
def test_layer_of_restrained_warping(EIw):
    # Vlasov's cantilever under a torque twists by (L - tanh(k L) / k) / GJ, with k² = GJ / EIw.
    disc = {"at": 1, "mass": 0.0, "inertia_twist": 1.0}
    shaft = member("clamped-free", section=PRISM | {"EIw": EIw, "mass": 0.0}, masses=[disc])
    k = np.sqrt(0.3 / EIw)
    assert eigenvalues(shaft, "vibration", 1).values == exactly(
        [(0.3 / (1 - np.tanh(k) / k)) ** 0.5]
    )


def test_propped_cantilever_under_an_even_load():
    beam = member("clamped-pinned", 2.0, loads=[{"distributed": 3.0, "direction": "transverse"}])
    y, _, moment, _ = statics.bent(beam, beam.loads)(np.array([0.0, 0.5]))
    assert (moment[0], y[1]) == exactly((-3 * 2**2 / 8, 3 * 2**4 / 192))


def test_beam_column():
    # Timoshenko and Gere: the moment under a central force Q is Q tan(k L / 2) / (2 k).
    beam = member(loads=[{"force": 4.0}, {"force": 1.0, "at": 0.5, "direction": "transverse"}])
    moment = statics.bent(beam, beam.loads, second_order=True)(np.array([0.5]))[statics.M]
    assert moment == exactly([np.tan(1) / 4])
