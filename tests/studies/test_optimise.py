"""The strongest column against the known optima, and the other forms of design."""

import numpy as np
import pytest
from members import PROBLEMS, steel_bar
from references.published import STRONGEST
from scipy.optimize import minimize_scalar

import rayleigh as ry

ROD = ry.load(PROBLEMS / "strongest-column.toml")


def volume_of_rod(optimum):
    """Of frustums of cones."""
    a, b = optimum.sizes[:-1], optimum.sizes[1:]
    return np.sum(np.diff(optimum.x) * np.pi / 12 * (a * a + a * b + b * b))


@pytest.mark.parametrize(("ends", "gain"), STRONGEST.items())
def test_the_strongest_column(ends, gain, tmp_path):
    rod = ROD.replace(ends=ends)
    best = ry.optimise(rod, vary="diameter", goal="buckling", bounds=("1 mm", "100 mm"))
    assert 0.997 * gain <= best.gain <= gain
    assert any("two modes meet" in note for note in best.notes) == (ends == "clamped-clamped")
    assert volume_of_rod(best) == pytest.approx(np.pi / 4 * 0.05**2 * 2, rel=1e-9)
    assert best.member == rod.replace(section=best.member.section)
    assert list(best.member.section.diameter.values) == list(best.sizes)
    ry.save(best.member, tmp_path / "best.toml")
    assert ry.load(tmp_path / "best.toml") == best.member
    assert ry.buckling(best.member).load / ry.buckling(rod).load == best.gain


@pytest.mark.parametrize(("goal", "name"), [("buckling", "load"), ("frequency", "hz")])
def test_the_best_linear_taper_against_a_search_in_one_number(goal, name):
    def bar(tip):
        return steel_bar(
            "clamped-free",
            depth=[0.12 - tip, tip],
            cracks=[{"at": 1, "depth": 0.015}],
            masses=[{"at": 3, "mass": 400}],
            loads=[{"gravity": 9.81}],
        )

    analysis = ry.buckling if goal == "buckling" else ry.vibration
    searched = minimize_scalar(lambda t: -getattr(analysis(bar(t)), name), bounds=(0.02, 0.06))
    best = ry.optimise(bar(0.06), "depth", goal, (0.02, 0.2), profile="linear")
    assert best.value == pytest.approx(-searched.fun, rel=1e-6)
    assert best.member.section.depth[1] == pytest.approx(searched.x, rel=2e-3)


def test_steps_keep_within_their_bounds():
    best = ry.optimise(ROD, "diameter", bounds=(0.045, 0.055), profile="steps", segments=5)
    sizes = best.member.section.diameter.values[::2]
    assert len(sizes) == 5 and min(sizes) == pytest.approx(0.045) and max(sizes) <= 0.055
    assert sizes == pytest.approx(sizes[::-1], rel=1e-3)
    assert 1 < best.gain < 4 / 3


def test_the_least_volume_is_the_strongest_shape_scaled():
    # The load of a given shape goes with the square of its volume.
    strongest = ry.optimise(ROD, "diameter", segments=8)
    lightest = ry.optimise(ROD, "diameter", segments=8, required=strongest.value / 4)
    assert 1 <= lightest.value / (strongest.value / 4) < 1 + 1e-6
    assert lightest.volume_ratio == pytest.approx(0.5, rel=1e-4)


def test_the_least_volume_for_a_frequency():
    best = ry.optimise(ROD, "diameter", "frequency", profile="steps", required="20 Hz")
    assert 20 <= ry.vibration(best.member).hz < 20.0001
    assert best.volume_ratio < (20 / ry.vibration(ROD).hz) ** 2  # that of a thinner plain rod


@pytest.mark.parametrize(
    ("options", "error", "message"),
    [
        ({"vary": "depth"}, ry.InputError, "choices are diameter"),
        ({"bounds": (0.06, 0.1)}, ry.InputError, "no member within them has the volume"),
        ({"bounds": (0.1, 0.01)}, ry.InputError, "least size and then a greater"),
        ({"bounds": (0.01, 0.06), "required": "9 MN"}, ry.SolveError, "reaches what is required"),
    ],
)
def test_refusals(options, error, message):
    with pytest.raises(error, match=message):
        ry.optimise(ROD, **{"vary": "diameter", "profile": "steps"} | options)


def test_the_usual_bounds_keep_a_wall_within_a_tapered_tube():
    tube = ROD.replace(section=ry.Tube(diameter=[0.3, 0.05], thickness=[0.03, 0.005]))
    best = ry.optimise(tube, "thickness", profile="steps")
    assert best.sizes.max() <= 0.025 and best.volume_ratio == pytest.approx(1)


def test_a_bound_may_be_the_last_size_that_makes_a_section():
    tube = ROD.replace(section=ry.Tube(diameter=0.05, thickness=0.02))
    assert ry.optimise(tube, "thickness", bounds=(0.005, 0.025), profile="steps").gain > 1


def test_a_note_tells_when_the_bounds_exceed_what_is_required():
    best = ry.optimise(ROD, "diameter", bounds=(0.04, 0.06), profile="steps", required="1 N")
    assert "exceeds what is required" in best.notes[-1]


ACROSS = {"force": 1e3, "at": "50%", "direction": "transverse"}
BOTH_WAYS = {"vary": ["depth", "width"], "bounds": (0.02, 0.2), "profile": "steps", "segments": 1}


def test_under_bending_alone_a_least_frequency_holds_in_the_plane_too():
    """A pinned rectangle has f = pi depth / (2 L²) sqrt(E / 12 rho), whatever its width."""
    beam = steel_bar(length=4, depth=0.05, loads=[ACROSS])
    best = ry.optimise(beam, **BOTH_WAYS, plane="both", least_frequency=7)
    depth = 7 * 2 * 4**2 / np.pi / np.sqrt(200e9 / (12 * 7850))
    assert best.sizes["depth"] == pytest.approx(depth, rel=1e-4)


def test_under_bending_alone_a_design_must_still_stand_in_the_plane():
    """The best section sideways is 20 mm by 150 mm, whose Euler load in the plane is 12.3 kN."""

    def best(preload):
        loads = [ACROSS, {"force": preload, "constant": True}]
        beam = steel_bar(length=4, depth=0.05, width=0.06, loads=loads)
        return ry.optimise(beam, **BOTH_WAYS, plane="both")

    assert best(12e3).sizes["depth"] == pytest.approx(0.02)
    with pytest.raises(ry.SolveError, match="buckles in the plane under its constant loads"):
        best(13e3)


def test_a_member_too_weak_for_its_constant_loads_is_made_strong_enough():
    """By Euler's formula, for the sum of the two loads."""
    weak = steel_bar(depth=0.02, loads=[{"force": 1e5, "constant": True}])
    best = ry.optimise(weak, "depth", profile="steps", segments=1, required=5e4)
    depth = (12 * 1.5e5 * 3**2 / (np.pi**2 * 200e9 * 0.1)) ** (1 / 3)
    assert best.sizes == pytest.approx(depth, rel=1e-6) and np.isnan(best.gain)
