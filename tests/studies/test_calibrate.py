"""`calibrate`, on frequencies from closed forms, finite elements and laboratories."""

import json
import os
from pathlib import Path

import numpy as np
import pytest
from members import PROBLEMS, has_note, measured_hz, member, steel_bar
from references.laboratory import ALUMINIUM, INTACT, STRIP, STRIP_HZ

import rayleigh as ry
from rayleigh.varying.keys import with_values

TRIALS = int(os.environ.get("CALIBRATION_TRIALS", "3"))  # the manual's table is of 200
FORCE, SPRING, MASS = "loads.0.force", "supports.0.rotational", "masses.0.mass"
ROD = ry.load(PROBLEMS / "tie-rod.toml")
BAR = steel_bar("clamped-free", 1.0, 0.005)
MAST = steel_bar(
    "pinned-free",
    6.0,
    [0.2, 0.1],
    supports=[{"at": 0, "rotational": 1e7}],
    masses=[{"at": 6, "mass": 100}],
)
TRUTHS = {
    "tie rod": (ROD, {FORCE: -6e4, SPRING: 2e4}),
    "mast": (MAST, {SPRING: 2e7, MASS: 300}),
    "nearly rigid clamp": (
        BAR.replace(ends="pinned-free", supports=[ry.Support(at=0, rotational=1e4)]),
        {SPRING: 3e4, "material.E": 1.9e11},
    ),
}


def taut_hz(tension, modes=4):
    """Of a pinned unit beam: omega² = k⁴ + tension k² (Timoshenko, Vibration Problems)."""
    k = np.pi * np.arange(1, modes + 1)
    return np.sqrt(k**4 + tension * k**2) / (2 * np.pi)


@pytest.mark.parametrize("start", [-10, -1000, 0, 50])  # the last one buckles
def test_a_tension_and_its_interval_are_those_of_the_closed_form(start):
    noise = np.array([0.001, 0.002, 0.001, 0.004])
    fit = ry.calibrate(member(loads=[{"force": start}]), taut_hz(100), FORCE, noise=noise)
    slopes = 0.5 / (100 + (np.pi * np.arange(1, 5)) ** 2)  # d ln(f) / d tension
    half = 1.96 / np.linalg.norm(slopes / noise)
    assert fit.values[FORCE] == fit.member.loads[0].force == pytest.approx(-100, rel=1e-6)
    assert np.add(fit.intervals[FORCE], 100) == pytest.approx([-half, half], rel=0.01)
    assert fit.fits and fit.frequencies.fitted == pytest.approx(taut_hz(100), rel=1e-6)


@pytest.mark.parametrize("name", TRUTHS)
def test_the_intervals_hold_the_truth_from_starts_ten_times_off(name):
    """Four modes by the finite elements, each with 0.1% of noise."""
    (stated, truth), rng = TRUTHS[name], np.random.default_rng(0)
    exact, held, arrived = measured_hz(with_values(stated, truth), modes=4), [], 0
    for _ in range(TRIALS):
        start = {key: value * rng.choice([0.1, 10]) for key, value in truth.items()}
        off = 1e-3 * rng.standard_normal(4)
        fit = ry.calibrate(with_values(stated, start), exact * np.exp(off), list(truth))
        arrived += fit.misfit <= np.sum((off / 1e-3) ** 2) + 0.01  # that of the truth
        held.append([low <= truth[key] <= high for key, (low, high) in fit.intervals.items()])
    shares = np.mean(held, axis=0)
    print(name, dict(zip(truth, shares.tolist(), strict=True)), f"arrived {arrived}")
    assert arrived == TRIALS
    assert shares == pytest.approx(0.95, abs=3 * np.sqrt(0.95 * 0.05 / TRIALS))


def test_a_mirror_image_is_a_second_solution():
    def loaded(at, mass):
        return member(masses=[{"at": at, "mass": mass}])

    fit = ry.calibrate(loaded(0.45, 0.01), measured_hz(loaded(0.2, 0.1)), ["masses.0.at", MASS])
    found = sorted(tuple(each.values.values()) for each in fit.solutions)
    assert np.array(found) == pytest.approx(np.array([[0.2, 0.1], [0.8, 0.1]]), rel=1e-4)
    low, high = fit.intervals["masses.0.at"]
    assert low < 0.2 and high > 0.8 and has_note(fit, "second solution")


def test_keys_that_the_readings_leave_open_are_named():
    hz = measured_hz(BAR, modes=3)
    pair = ry.calibrate(BAR, hz, ["material.E", "material.density"])
    assert has_note(pair, "cannot tell material.E and material.density apart")
    assert pair.intervals["material.E"] == (0, np.inf)
    idle = ry.calibrate(BAR, hz, ["material.E", "section.width"])
    assert has_note(idle, "say nothing of section.width,")
    assert idle.intervals["material.E"] == pytest.approx((2e11, 2e11), rel=0.003)


def test_a_clamp_that_is_rigid_is_fitted_as_rigid():
    stated, _ = TRUTHS["nearly rigid clamp"]
    fit = ry.calibrate(stated, measured_hz(BAR, modes=3), SPRING)
    assert fit.values[SPRING] == fit.intervals[SPRING][1] == np.inf
    assert "to rigid" in repr(fit) and fit.to_dict()["values"] == {SPRING: None}


def test_a_poor_fit_and_an_untested_one_say_so():
    beam = member(loads=[{"force": -100}])
    skipped = ry.calibrate(beam, taut_hz(100, 5)[1:], FORCE)
    assert not skipped.fits and has_note(skipped, "check the mode numbers")
    assert has_note(ry.calibrate(beam, {3: taut_hz(100)[2]}, FORCE), "nothing tests the fit")


def test_noise_in_hertz_is_a_share_of_its_own_mode():
    hz, beam = taut_hz(100), member(loads=[{"force": -100}])
    fit = ry.calibrate(beam, [hz[0], None, *hz[2:]], FORCE, noise={1: "0.01 Hz", 3: "1%", 4: 0.002})
    assert fit.frequencies.noise == pytest.approx([0.01 / hz[0], 0.01, 0.002])


def test_the_laboratory_beams_of_the_manual():
    assert not ry.calibrate(ALUMINIUM, INTACT, "material.E").fits
    fit = ry.calibrate(STRIP, STRIP_HZ, "material.E", noise=0.005)
    # The roots of cos(b) cosh(b) = -1 give each mode's own E.
    roots, radius = np.array([1.875104, 4.694091, 7.854757]), 0.00514 / np.sqrt(12)
    each = 7850 * (2 * np.pi * np.array(STRIP_HZ) * 0.759**2 / roots**2 / radius) ** 2
    assert fit.fits and fit.values["material.E"] == pytest.approx(each.prod() ** (1 / 3), rel=1e-5)


def test_the_command_saves_the_fitted_member_its_figure_and_a_report(rayleigh):
    line = f"calibrate problems/tie-rod.toml --keys {FORCE} {SPRING} --json"
    outputs = "--save fit.toml --plot fit.png --report fit.html"
    run = rayleigh(f"{line} --hz 11.9809 - 42.2719 62.6352 --noise 0.01,-,0.02,0.03Hz {outputs}")
    printed = json.loads(run.out)
    assert printed["values"] == pytest.approx({FORCE: -6e4, SPRING: 2e4}, rel=0.01)  # by Ritz
    assert printed["frequencies"]["noise"][1] == pytest.approx(0.02 / 42.2719)
    assert ry.load("fit.toml").loads[0].force == pytest.approx(printed["values"][FORCE])
    assert "95% interval" in Path("fit.html").read_text(encoding="utf-8")


def test_the_figure_sets_measured_beside_fitted():
    hz = taut_hz(100) * [1, 1.001, 0.999, 1]
    fit = ry.calibrate(member(loads=[{"force": -10}]), hz, FORCE)
    lines = {line.get_label(): line.get_ydata() for line in ry.plot(fit)[1].lines}
    assert lines["measured"] == pytest.approx(hz)
    assert lines["fitted"] == pytest.approx(taut_hz(-fit.values[FORCE]))
    assert lines["as stated"] == pytest.approx(taut_hz(10))


def test_a_member_that_stands_only_on_a_rigid_clamp_is_refused():
    clamp, nearly_eulers = {"at": 0, "rotational": "rigid"}, {"force": 0.9999 * np.pi**2 / 4}
    mast = member("pinned-free", supports=[clamp], loads=[nearly_eulers])
    with pytest.raises(ry.SolveError, match=r"no value tried.*all but rigid"):
        ry.calibrate(mast, [0.01, 3.2], SPRING)


@pytest.mark.parametrize(
    ("hz", "keys", "noise", "message"),
    [
        ([12], [FORCE, SPRING], 1e-3, "too few frequencies"),
        ([12, 25], [FORCE, FORCE], 1e-3, "name the same number"),
        ([12, 25], MASS, 1e-3, r"has no masses.*\[\[masses\]\]"),
        ([12, 25], FORCE, [1e-3], "noise: mode 2 has none"),
        ([12, 25], FORCE, 1, "one in hertz needs its unit"),
        (np.linspace(0, 400, 801), FORCE, 1e-3, "frequency response"),
        (np.c_[np.arange(50.0), np.ones(50)], FORCE, 1e-3, "frequency response"),
        ([1 + 2j, 3 - 1j], FORCE, 1e-3, "frequency response"),
        (PROBLEMS / "tie-rod.csv", FORCE, 1e-3, "read_frequencies"),
    ],
)
def test_refusals(hz, keys, noise, message):
    with pytest.raises(ry.InputError, match=message):
        ry.calibrate(ROD, hz, keys, noise=noise)


def lines(count, form):
    return "".join(form.format(0.25 * n, 1 + n % 7) + "\n" for n in range(1, count + 1))


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("    -1\n    58\nResponse\n    -1\n", "universal file"),
        ("    -1\r\n    58b     1     2\r\n\0\0\x01", "universal file"),
        ("Frequency [Hz],Magnitude\n" + lines(800, "{},{}"), "frequency response"),
        ("Frequency [Hz],Magnitude\n" + lines(40, "{},{}"), "frequency response"),
        ("f;Re;Im\n" + lines(800, "{0};{1};-{1}").replace(".", ","), "frequency response"),
        (lines(800, "{:e} {}"), "frequency response"),
        ("mode,hertz value\n" + "".join(f"{n},{n * n}\n" for n in range(1, 31)), "no header"),
    ],
    ids=range(7),
)
def test_what_an_analyser_records_is_told_from_a_table_of_modes(tmp_path, text, message):
    (tmp_path / "readings").write_bytes(text.encode())
    with pytest.raises(ry.InputError, match=message):
        ry.read_frequencies(tmp_path / "readings")
