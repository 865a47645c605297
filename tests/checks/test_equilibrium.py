"""The elements of bending and of post-buckling, against closed forms and the references."""

import json

import numpy as np
import pytest
from members import PROBLEMS, assert_holds, cracked, member
from numpy import pi
from references import statics
from references.random_members import random_tower
from references.ritz import elastica
from scipy.special import ellipe, ellipk

import rayleigh as ry
from rayleigh.checks.estimates import bending_estimate, path_estimate
from rayleigh.cli.main import main
from rayleigh.studies.check import study


def test_beam_column_with_a_central_force():
    # Timoshenko and Gere, with u = k L / 2 = 1.
    beam = member(loads=[{"force": 4.0}, {"force": 1.0, "at": 0.5, "direction": "transverse"}])
    expected = (np.tan(1) - 1) / 16, np.tan(1) / 4, 1 / (2 * np.cos(1))
    assert_holds(bending_estimate(beam, 0.0), expected, 1e-7)


def test_a_bow_grows_by_the_amplification_of_eulers_load():
    grown = 0.01 / (1 - 5 / pi**2)
    expected = grown, 5 * grown, 5 * pi * grown
    assert_holds(bending_estimate(member(loads=[{"force": 5.0}]), 0.01), expected, 1e-7)


def test_pure_bending_has_no_shear_to_compare():
    beam = member(loads=[{"moment": 1.0, "at": 0}, {"moment": -1.0, "at": 1}])
    assert_holds(bending_estimate(beam, 0.0), (1 / 8, 1, np.nan), 1e-7, nan_ok=True)
    assert ry.check(beam, "bending").agrees


@pytest.mark.parametrize("seed", [1, 2, 3, 4])
def test_deflection_of_random_members(seed):
    problem, breaks = random_tower(seed)
    problem["loads"].append({"distributed": 1.0, "direction": "transverse"})
    beam = ry.load(problem)
    states, xi = statics.bent(beam, beam.loads, breaks, second_order=True), np.linspace(0, 1, 501)
    for _ in range(3):  # closing in on the peak
        y = abs(states(xi)[statics.Y])
        xi = np.clip(xi[y.argmax()] + np.ptp(xi) / 500 * np.linspace(-1, 1, 501), 0, 1)
    found = bending_estimate(beam, 0.0)
    assert found.values[0] == pytest.approx(y.max(), rel=found.accuracy)
    assert found.accuracy < 1e-5


def test_elastica_matches_elliptic_integrals():
    m, K = 0.3, ellipk(0.3)
    found = path_estimate(member(), np.array([0.5, (2 * K / pi) ** 2]), True, 0.0, 0.0)
    assert_holds(found, (np.nan, np.nan, np.sqrt(m) / K, 2 - 2 * ellipe(m) / K), 1e-5, nan_ok=True)


def test_a_crack_inside_an_element_up_to_the_limit_point():
    column = cracked("clamped-pinned", 0.43, 0.1)
    found = path_estimate(column, np.array([1.02, 1.5]), True, 0.0, 0.0)
    assert elastica(column, 1.5) is None
    assert_holds(found, (*elastica(column, 1.02)[1:], np.nan, np.nan), 1e-4, nan_ok=True)


def test_a_faint_crookedness_leads_onto_the_buckled_path():
    found = path_estimate(member(), np.array([1.1]), True, 0.0, 1e-9)
    assert found.values == pytest.approx(elastica(member(), 1.1)[1:], rel=1e-6)


def test_restrained_ends():
    # A sine of amplitude a stretches the axis by (pi a / 2 L)², which takes the load past Euler's.
    found = path_estimate(member(section={"EA": 1e5}), np.array([1.5]), False, 0.0, 0.0)
    assert_holds(found, [2 * np.sqrt(0.5 / 1e5)], 1e-5)


def test_check_of_an_imperfect_path():
    column = cracked("clamped-free", 0.3, 0.1)
    result = ry.check(
        column, "postbuckling", ratios=[1.2, 0.8], eccentricity=0.01, crookedness=0.02
    )
    assert result.agrees
    assert result.quantities[:2] == ("deflection at ratio 0.8", "shortening at ratio 0.8")
    assert result.comparisons[0].difference < 1e-5


def test_a_wrong_answer_is_found_out(monkeypatch):
    monkeypatch.setattr(study, "bending", lambda beam: ry.bending(beam.replace(length=1.001)))
    monkeypatch.setattr(study, "bending_estimate", lambda _, bow: bending_estimate(beam, bow))
    beam = member(loads=[{"distributed": 1.0, "direction": "transverse"}])
    assert ry.check(beam, "bending").agrees is False


@pytest.mark.parametrize(
    ("analysis", "option"),
    [("buckling", {"crookedness": 0.1}), ("bending", {"plane": "out"}), ("bending", {"modes": 2})],
)
def test_an_option_of_another_analysis_is_refused(analysis, option):
    with pytest.raises(ry.InputError, match=f"^{next(iter(option))}: is not for {analysis}"):
        ry.check(member(), analysis, **option)


def test_the_command_checks_bending_where_loads_bend(capsys):
    assert main(["check", str(PROBLEMS / "mast-in-wind.toml"), "--json"]) == 0
    found = json.loads(capsys.readouterr().out)["bending"]
    assert found["agrees"]
    assert found["quantities"] == ["deflection", "moment", "shear"]
