"""Derivatives from the mode, against finite differences of whole solves."""

import copy

import numpy as np
import pytest
from members import cracked, member, steel_bar

import rayleigh as ry

MAST = {
    "length": 3.0,
    "ends": "pinned-free",
    "foundation": [2e4, 5e3],
    "material": {"E": 2e11, "density": 7850.0, "poisson": 0.25},
    "section": {
        "shape": "rectangle",
        "width": [0.12, 0.1],
        "depth": {"at": ["0%", 1.2, 1.2, "100%"], "values": [0.1, 0.09, 0.07, 0.05]},
    },
    "cracks": [{"at": 0.7, "depth_ratio": 0.3, "plane": "strain"}, {"at": 1.9, "depth": 0.02}],
    "supports": [{"at": 0.0, "rotational": 2e6}, {"at": 2.2, "lateral": 3e5}],
    "masses": [{"at": 2.6, "mass": 40.0, "inertia": 2.0}],
    "loads": [{"force": 2e4}, {"force": 1e4, "at": 1.5}, {"gravity": 9.81}, {"distributed": 3e3}],
}
KEYS = [
    *("length", "foundation.0", "material.E", "material.density", "material.poisson"),
    *("section.width.1", "section.depth.values.2", "cracks.0.at", "cracks.0.depth_ratio"),
    *("cracks.1.at", "cracks.1.depth", "supports.0.rotational", "supports.1.at"),
    *("supports.1.lateral", "masses.0.at", "masses.0.mass", "masses.0.inertia", "loads.0.force"),
    *("loads.1.at", "loads.2.gravity", "loads.3.distributed"),
]


def value_of(column, of, mode):
    analysis = ry.buckling if of in ("load", "factor") else ry.vibration
    return getattr(analysis(column, mode, tol=1e-11).modes[mode - 1], of)


def scaled(problem, key, factor):
    problem = copy.deepcopy(problem)
    *path, last = (int(word) if word.isdecimal() else word for word in key.split("."))
    holder = problem
    for word in path:
        holder = holder[word]
    holder[last] *= factor
    return ry.load(problem)


def log_slope(value_at, step=2e-3):
    """By the five-point stencil, which is good to about 1e-8 here."""
    logs = np.log([value_at(step * n) for n in (-2, -1, 1, 2)])
    return logs @ [1, -8, 8, -1] / (12 * step)


@pytest.mark.parametrize(
    ("of", "mode", "theory"),
    [
        ("load", 1, "euler-bernoulli"),
        ("factor", 2, "timoshenko"),
        ("hz", 1, "timoshenko"),
        ("omega", 3, "euler-bernoulli"),
    ],
)
def test_every_kind_of_number(of, mode, theory):
    problem = MAST | {"theory": theory}
    result = ry.sensitivity(ry.load(problem), KEYS, of, mode)
    assert result.value == pytest.approx(value_of(ry.load(problem), of, mode), rel=1e-10)
    for key in KEYS:
        expected = log_slope(lambda h, key=key: value_of(scaled(problem, key, 1 + h), of, mode))
        assert result.relative[key] == pytest.approx(expected, rel=1e-6, abs=1e-8), key


def test_a_beam_that_buckles_sideways_under_bending_alone():
    """It has no axial load, so the derivatives are those of its load factor."""
    section = {"EI": 50.0, "EI_out": [1.5, 1.0], "GJ": 0.3, "EIw": 0.02}
    on_top = {"distributed": 4.0, "direction": "transverse", "height": 0.05}
    loads = [{"moment": 1.0, "at": 0}, on_top]
    problem = {"length": 1.0, "ends": "pinned-pinned", "section": section, "loads": loads}
    keys = ["length", "section.EI_out.0", "section.EIw", "loads.0.moment", "loads.1.height"]

    def factor(beam):
        return ry.buckling(beam, tol=1e-10, plane="out").factor

    result = ry.sensitivity(ry.load(problem), keys, plane="out")
    assert (result.of, result.value) == ("factor", pytest.approx(factor(ry.load(problem))))
    for key in keys:
        expected = log_slope(lambda h, key=key: factor(scaled(problem, key, 1 + h)))
        assert result.relative[key] == pytest.approx(expected, rel=1e-5), key


def test_eulers_formula():
    result = ry.sensitivity(member(length=2.0, section={"EI": 3.0}))
    assert result.derivatives["length"] == pytest.approx(-2 * 3 * np.pi**2 / 8, rel=1e-8)
    assert result.relative["section.EI"] == pytest.approx(1, rel=1e-8)
    assert result.crack == pytest.approx(-2 * np.sin(np.pi * result.x / 2) ** 2, abs=1e-8)


def test_a_number_that_is_zero_or_left_out():
    found = ry.sensitivity(cracked("pinned-pinned", 0.5, 0.0), ["cracks.0.eta", "foundation"])
    expected = {"cracks.0.eta": -2 * np.pi**2, "foundation": 1 / np.pi**2}
    assert found.derivatives == pytest.approx(expected, rel=1e-6)


def test_a_number_that_parts_two_things_at_one_place():
    def column(at):
        return cracked("clamped-free", 0.5, 0.2, masses=[{"at": at, "mass": 1}])

    smooth = cracked("clamped-free", 0.5, 0.0, masses=[{"at": 0.5, "mass": 1}])
    expected = log_slope(
        lambda h: value_of(smooth.replace(masses=[ry.Mass(at=0.5 * (1 + h), mass=1)]), "hz", 1)
    )
    found = ry.sensitivity(smooth, "masses.0.at", "hz").relative["masses.0.at"]
    assert found == pytest.approx(expected, rel=1e-6)
    with pytest.raises(ry.SolveError, match="has a corner"):
        ry.sensitivity(column(0.5), "masses.0.at", "hz")


@pytest.mark.parametrize("of", ["factor", "hz"])
@pytest.mark.parametrize("theory", ["euler-bernoulli", "timoshenko"])
def test_where_a_crack_hurts_and_where_material_helps(of, theory):
    def rod(diameter, cracks=()):
        material, loads = ry.Material(E=2e11, density=7850), [ry.Load(gravity=9.81)]
        return ry.Member(
            length=4,
            ends="clamped-free",
            theory=theory,
            material=material,
            section=ry.Circle(diameter=diameter),
            cracks=cracks,
            loads=loads,
        )

    def taper(x):
        return 0.04 - 0.005 * x

    result = ry.sensitivity(rod(taper), [], of)
    for i in (40, 280):
        at = result.x[i]
        values = [value_of(rod(taper, [ry.Crack(at=at, eta=e)]), of, 1) for e in (0, 1e-4, 2e-4)]
        assert result.crack[i] == pytest.approx(np.log(values) @ [-1.5, 2, -0.5] / 1e-4, rel=1e-5)

    bump, area = np.sin(np.pi * result.x / 4) ** 2, taper(result.x) ** 2
    expected = log_slope(
        lambda h: value_of(
            rod(lambda x: taper(x) * np.sqrt(1 + h * np.sin(np.pi * x / 4) ** 2)), of, 1
        )
    )
    found = np.trapezoid(result.material * bump * area) / np.trapezoid(area)
    assert found == pytest.approx(expected, rel=1e-5)  # that of the trapezoidal rule


def test_a_repeated_value_has_no_derivative():
    with pytest.raises(ry.SolveError, match="meets another"):
        ry.sensitivity(member(foundation=4 * np.pi**4))


@pytest.mark.parametrize(("station", "sign"), [(1, -1), (2, 1)])
def test_one_station_of_a_step_opens_it_into_a_ramp(station, sign):
    def column(h):
        at = [0, 0.4, 0.4, 1]
        at[station] += sign * h
        return member(section={"EI": {"at": at, "values": [4, 4, 1, 1]}})

    loads = [ry.buckling(column(h), tol=1e-11).load for h in (0, 1e-4, 2e-4)]
    key = f"section.EI.at.{station}"
    expected = sign * np.dot(loads, [-1.5, 2, -0.5]) / 1e-4
    assert ry.sensitivity(column(0), key).derivatives[key] == pytest.approx(expected, rel=1e-6)


def test_a_crack_on_a_kink_has_no_derivative():
    kinked = {"EI": {"at": [0, 0.5, 1], "values": [1, 3, 3]}}
    with pytest.raises(ry.SolveError, match="corner"):
        ry.sensitivity(member(section=kinked, cracks=[{"at": 0.5, "eta": 0.2}]), "cracks.0.at")


def test_a_crack_law_of_the_users_own():
    crack = {"at": 1.5, "depth_ratio": 0.3, "model": {"m": "10 * s^2", "up_to": 0.5}}
    relative = ry.sensitivity(steel_bar(cracks=[crack])).relative
    given = ry.sensitivity(steel_bar(cracks=[{"at": 1.5, "flexibility": 0.9 * 0.06}])).relative
    assert relative["cracks.0.depth_ratio"] == pytest.approx(2 * given["cracks.0.flexibility"])


@pytest.mark.parametrize(("extra", "soil"), [(200.0, None), (None, 1e8)])
def test_material_adds_no_extra_mass_and_widens_the_face_to_the_soil(extra, soil):
    section = ry.Circle(diameter=0.1, extra_mass=extra)
    result = ry.sensitivity(steel_bar().replace(section=section, soil_modulus=soil), of="hz")
    mean = np.trapezoid(result.material, result.x) / result.x[-1]
    assert mean == pytest.approx(result.relative["section.diameter"] / 2, rel=1e-5)


def test_a_foundation_left_out_of_the_other_plane_is_that_in_the_plane():
    """Timoshenko and Gere: in one half wave, P = pi² EI / L² + k L² / pi²."""
    key = "out_of_plane.foundation"
    for bed in (None, 2e5):
        found = ry.sensitivity(steel_bar(depth=0.1, width=0.06, foundation=bed), key, plane="out")
        assert found.derivatives[key] == pytest.approx(3**2 / np.pi**2, rel=1e-6)
    for bed in ({"foundation": [2e5, 0]}, {"soil_modulus": 2e6}):
        with pytest.raises(ry.InputError, match="is not one finite number"):
            ry.sensitivity(steel_bar(**bed), key, plane="out")
