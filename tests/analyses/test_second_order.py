"""Eccentric load, the fracture limit and post-buckling."""

from contextlib import nullcontext

import numpy as np
import pytest
from members import PROBLEMS, STEEL, cracked, member, steel_bar
from numpy import cos, pi, sin, tan
from references.published import pinned_elastica, secant_moment
from references.ritz import elastica
from scipy.optimize import brentq
from scipy.special import ellipe, ellipk

import rayleigh as ry

WIDTH, DEPTH, RATIO = 0.1, 0.06, 0.4
STIFFNESS = 2e11 * WIDTH * DEPTH**3 / 12
BAR = steel_bar(cracks=[{"at": "50%", "depth_ratio": RATIO}])


def tada_intensity(moment, compression):
    """Of BAR, by the factors of Tada, Paris and Irwin."""
    t = pi * RATIO / 2
    root = np.sqrt(tan(t) / t) / cos(t)
    bending = 6 * moment / (WIDTH * DEPTH**2) * (0.923 + 0.199 * (1 - sin(t)) ** 4)
    tension = -compression / (WIDTH * DEPTH) * (0.752 + 2.02 * RATIO + 0.37 * (1 - sin(t)) ** 3)
    return np.sqrt(pi * RATIO * DEPTH) * root * (bending + tension)


@pytest.mark.parametrize("eta", [0, 0.1, 2])
@pytest.mark.parametrize("share", [0.01, 0.5, 0.99])
def test_the_secant_formula(eta, share):
    column = cracked("pinned-pinned", 0.5, eta, length=2.0, section={"EI": 3.0})
    load = share * ry.buckling(column).load
    result = ry.eccentric(column, load=load, eccentricity=0.001)
    moment = secant_moment(load, 0.001, 2.0, 3.0, 2 * eta)
    assert result.error <= 1e-6
    assert result.moment == pytest.approx(moment, rel=result.error)
    assert result.deflection == pytest.approx(moment / load - 0.001, rel=result.error)


def test_an_eccentric_cantilever():
    result = ry.eccentric(member("clamped-free"), load=1.0, eccentricity=0.01)
    assert result.deflection == pytest.approx(0.01 * (1 / cos(1) - 1), rel=1e-6)
    assert result.moment == pytest.approx(0.01 / cos(1), rel=1e-6)


@pytest.mark.parametrize("ends", ["pinned-pinned", "clamped-pinned"])
def test_crookedness_in_the_first_mode_grows_by_southwells_factor(ends):
    column = member(ends, section={"EI": [2, 1]})
    result = ry.eccentric(column, load=0.75 * ry.buckling(column).load, crookedness=0.001)
    assert result.deflection == pytest.approx(0.001 / (1 - 0.75), rel=1e-6)


def test_the_load_deflection_curve_and_the_stress_intensity():
    result = ry.eccentric(BAR, load="200 kN", eccentricity="20 mm")
    flexibility = result.cracks[0].flexibility
    moments = secant_moment(result.path.load, 0.02, 3.0, STIFFNESS, flexibility)
    assert result.path.moment == pytest.approx(moments, rel=1e-6)
    assert pytest.approx((tada_intensity(result.moment, 2e5),), rel=1e-6) == result.K_I


@pytest.mark.parametrize("share", [1, 1.5])
def test_a_load_at_or_past_the_critical_one_is_refused(share):
    with pytest.raises(ry.SolveError, match="at or past the critical load"):
        ry.eccentric(member(), load=share * pi**2, eccentricity=0.01)


def test_the_limit_load_counts_the_amplified_moment_and_the_axial_stress():
    result = ry.limit_load(BAR, eccentricity=0.02)

    def excess(load):
        moment = secant_moment(load, 0.02, 3.0, STIFFNESS, result.cracks[0].flexibility)
        return tada_intensity(moment, load) - 50e6

    expected = brentq(excess, 1, 0.999 * result.buckling)
    assert result.load == result.propagation == pytest.approx(expected, rel=result.error)
    assert result.governs == "propagation"


def test_the_papers_limit_load_changes_over_at_the_critical_eccentricity():
    column = ry.load(PROBLEMS / "cast-iron-rectangle.toml")
    # Nobile's factor for a rectangle is sqrt(4 pi / 27) y^1.5 / I*, on the 70 mm that are left.
    moment = 579e6 * 1e-3**0.5 / (np.sqrt(4 * pi / 27) * 0.035**1.5 / (0.02148 * 0.07**3 / 12))
    critical = moment / ry.buckling(column).load
    below, above = (ry.limit_load(column, f * critical, first_order=True) for f in (0.99, 1.01))
    assert (below.governs, above.governs) == ("buckling", "propagation")
    assert below.load == below.buckling
    assert above.load == pytest.approx(moment / (1.01 * critical), rel=1e-7)
    assert above.critical_eccentricity == pytest.approx(critical, rel=1e-7)


def test_without_a_crack_or_an_eccentricity_buckling_governs():
    assert ry.limit_load(steel_bar(), eccentricity=0.02).propagation == np.inf
    assert ry.limit_load(BAR).governs == "buckling"


@pytest.mark.parametrize(
    ("column", "message"),
    [
        (BAR.replace(material=ry.Material(E=STEEL["E"])), "material.toughness: is missing"),
        (BAR.replace(cracks=[ry.Crack(at=1, eta=0.1)]), "cracks.0: has no stress intensity"),
    ],
)
def test_a_limit_load_needs_toughness_and_depth(column, message):
    with pytest.raises(ry.InputError, match=message):
        ry.limit_load(column, eccentricity=0.01)


RATIOS = [1.01, 1.1, 1.5, 2.0]


@pytest.mark.parametrize(
    ("ends", "rise"), [("pinned-pinned", 1), ("clamped-free", 2), ("clamped-clamped", 1)]
)
def test_the_elastica_against_elliptic_integrals(ends, rise):
    deflection, shortening = 2 * np.transpose([pinned_elastica(ratio) for ratio in RATIOS])
    result = ry.postbuckling(member(ends, 2.0), RATIOS)
    assert np.all(result.error <= 1e-5)
    for found, exact in ((result.deflection, rise * deflection), (result.shortening, shortening)):
        assert np.all(abs(found / exact - 1) <= result.error)
    assert result.x[:, -1] == pytest.approx(2 - result.shortening)


@pytest.mark.parametrize(
    ("ends", "beta", "ratios"),
    [
        ("pinned-pinned", 0.4, [1.01, 1.5]),
        ("clamped-free", 0.2, [1.01, 2.0]),
        ("clamped-pinned", 0.6, [1.01, 1.05]),
        ("clamped-clamped", 0.5, [1.01, 1.2]),
    ],
)
def test_the_elastica_of_tapered_cracked_columns_against_shooting(ends, beta, ratios):
    column = cracked(ends, beta, 0.15, section={"EI": [1.5, 1]})
    result = ry.postbuckling(column, ratios)
    expected = np.transpose([elastica(column, ratio) for ratio in ratios])
    found = np.array([result.load, result.deflection, result.shortening])
    assert np.all(abs(found / expected - 1) <= np.minimum(result.error, 1e-5))


def test_a_limit_point_ends_the_path():
    column = member("clamped-pinned")
    with pytest.warns(ry.AccuracyWarning, match="has a limit point"):
        result = ry.postbuckling(column, [1.1, 1.5])
    assert np.isnan(result.deflection).tolist() == [False, True]
    assert elastica(column, result.limit - 0.003) and not elastica(column, result.limit + 0.003)
    with pytest.raises(ry.SolveError, match="limit point"):
        ry.postbuckling(column, [1.5])


@pytest.mark.parametrize("ratio", [2.1, 2.3])
def test_a_pinned_column_turns_unstable_where_its_ends_cross(ratio):
    crossing = (2 * ellipk(brentq(lambda m: 2 * ellipe(m) - ellipk(m), 0, 0.99)) / pi) ** 2
    past = ratio > crossing
    with pytest.warns(ry.AccuracyWarning, match="turns unstable") if past else nullcontext():
        found = ry.postbuckling(member(), [ratio]).unstable_from
    assert found == pytest.approx(crossing if past else np.nan, rel=5e-3, nan_ok=True)


def test_restrained_ends_stretch_the_column():
    result = ry.postbuckling(steel_bar(), [0.5, 1.5, 2], axial="restrained")
    # P = P_cr + (EA / 2L) ∫w'² for a sine gives w = 2 r sqrt(P / P_cr - 1).
    expected = 2 * DEPTH / np.sqrt(12) * np.sqrt([0, 0.5, 1])
    assert result.deflection == pytest.approx(expected, rel=1e-6)


def test_the_elastica_of_a_braced_cantilever():
    # By collocation of the elastica's equations, with the brace's reaction as an unknown.
    braced = member("clamped-free", supports=[{"at": 0.5, "lateral": "rigid"}])
    result = ry.postbuckling(braced, [1.05, 1.5])
    assert result.deflection == pytest.approx([0.228672, 0.461037], abs=1e-6)
    assert result.shortening == pytest.approx([0.061531, 0.416125], abs=1e-6)


def test_a_brace_in_the_middle_makes_two_pinned_columns():
    result = ry.postbuckling(member(supports=[{"at": 0.5, "lateral": "rigid"}]), [1.01, 1.1])
    expected = np.transpose([pinned_elastica(ratio) for ratio in result.ratios])
    assert result.deflection == pytest.approx(expected[0] / 2, rel=1e-5)


def test_two_close_supports_act_as_a_clamp():
    column = member("pinned-free", supports=[{"at": 1e-5, "lateral": "rigid"}])
    result = ry.postbuckling(column, [1.5])
    assert result.deflection == pytest.approx([2 * pinned_elastica(1.5)[0]], rel=1e-4)


def test_a_path_that_falls_from_the_start_says_so():
    # A stiff bar on a spring at its top has P = k L cos θ.
    bar = member("pinned-free", section={"EI": 100}, supports=[{"at": 1, "lateral": 1}])
    with pytest.raises(ry.SolveError, match="at the critical load itself"):
        ry.postbuckling(bar, [1.05])


def test_an_eccentricity_is_never_dropped_quietly():
    inside = {"loads": [{"force": 1, "at": 0.99}]}
    with pytest.raises(ry.InputError, match="no such end carries a load"):
        ry.eccentric(member("clamped-free", **inside), 1, 0.01)
    assert "act on the axis" in ry.eccentric(member(**inside), 1, 0.01).notes[0]
    clamped = ry.eccentric(member("clamped-clamped"), 1, 0.01)
    assert clamped.deflection == 0 and "neither end can rotate" in clamped.notes[0]
    assert ry.eccentric(member(), 1, 0.01).notes == ()
    by_the_paper = ry.limit_load(BAR.replace(ends="clamped-clamped"), 0.05, first_order=True)
    assert "neither end can rotate" in by_the_paper.notes[0]


def test_crookedness_adds_to_an_eccentricity_of_either_sign():
    one, other = (ry.eccentric(member(), 5, e, crookedness=0.002) for e in (0.01, -0.01))
    assert one.moment == pytest.approx(other.moment, rel=1e-6)
    assert one.moment > ry.eccentric(member(), 5, 0.01).moment


def test_a_crack_at_a_force_feels_the_worse_side():
    def intensity(at):
        loads = [{"force": 1}, {"force": -0.8, "at": 1.5}]
        column = steel_bar(cracks=[{"at": at, "depth_ratio": RATIO}], loads=loads)
        return ry.eccentric(column, "100 kN", 0.05).K_I[0]

    below, above = intensity(1.5 - 1e-6), intensity(1.5 + 1e-6)
    assert below > 1.05 * above
    assert intensity(1.5) == pytest.approx(below, rel=1e-4)


MILD = steel_bar(material=STEEL | {"yield_strength": "250 MPa"})


def test_the_limit_load_names_the_load_of_first_yield():
    def excess(load):
        moment = secant_moment(load, 0.02, 3.0, STIFFNESS, 0.0)
        return load / (WIDTH * DEPTH) + 6 * moment / (WIDTH * DEPTH**2) - 250e6

    (note,) = ry.limit_load(MILD, eccentricity=0.02).notes
    assert note.startswith("the material yields first")
    assert float(note.split()[-2]) == pytest.approx(brentq(excess, 1, 39e4) / 1e3, rel=2e-3)


def test_the_path_says_where_bending_makes_it_yield():
    (note,) = ry.postbuckling(MILD, [1.5, 0.5, 1.01]).notes
    load = 1.01 * pi**2 * STIFFNESS / 9
    stress = load / (WIDTH * DEPTH) * (1 + 6 * 3 * pinned_elastica(1.01)[0] / DEPTH)
    assert note.startswith("the material yields by 1.01 times")
    assert float(note.split("reaches ")[1].split()[0]) == pytest.approx(stress / 1e9, rel=2e-3)
