"""Members as they are built: timber, a level face, sheeting, and either axial support."""

import math
import pickle

import numpy as np
import pytest
from members import PRISM, has_note, member, solved
from references import twisting
from scipy.optimize import brentq

import rayleigh as ry

STEEL = {"E": 210e9, "density": 7850, "yield_strength": 355e6}
TIMBER = {"E": 11e9, "G": 0.65e9, "density": 420}
PLATES = {"shape": "i", "width": 0.18, "flange_thickness": 0.012, "web_thickness": 0.008}
RIDGE = {"at": [0, "40%", "100%"], "values": [0.3, 0.55, 0.3]}
STEP = {"at": [0, "60%", "60%", "100%"], "values": [0.4, 0.4, 0.25, 0.25]}
ON_TOP = {"distributed": 5e3, "direction": "transverse", "height": "top"}
SAGGING = [{"moment": 1.0, "at": 0}, {"moment": -1.0, "at": "100%"}]
EI_OUT, GJ, EIW = PRISM["EI_out"], PRISM["GJ"], PRISM["EIw"]
POLAR = (PRISM["EI"] + EI_OUT) / PRISM["EA"]


def girder(depth=0.3, **more):
    stated = {"length": 8, "ends": "pinned-pinned", "material": STEEL}
    return ry.load(stated | {"section": PLATES | {"depth": depth}} | more)


def glulam(material=TIMBER, **more):
    return girder(
        section={"shape": "rectangle", "width": 0.12, "depth": 0.6}, material=material, **more
    )


def held(*braces):
    return {"out_of_plane": {"supports": list(braces)}}


def all_along(**springs):
    return {"at": 0, "to": "100%", **springs}


def sideways(beam):
    return ry.buckling(beam, plane="out", method="compiled")


def test_G_enters_torsion():
    """M = (π / L) √(EI GJ), by Prandtl."""
    section = {"I": 2e-3, "I_out": 9e-5, "J": 3e-4, "A": 0.07}
    beam = girder(section=section, material=TIMBER, loads=SAGGING)
    moment = math.pi / 8 * math.sqrt(11e9 * 9e-5 * 0.65e9 * 3e-4)
    assert sideways(beam).moment == pytest.approx(moment, rel=1e-8)


def test_a_timber_rectangle_has_no_warping_stiffness():
    """EN 1995-1-1 (6.31), with J = 0.291 h b³ at h / b = 5 from Timoshenko and Goodier's table."""
    moment = math.pi / 8 * math.sqrt(11e9 * 0.6 * 0.12**3 / 12 * 0.65e9 * 0.291 * 0.6 * 0.12**3)
    assert sideways(glulam(loads=SAGGING)).moment == pytest.approx(moment, rel=1e-3)
    decked = glulam(loads=[ON_TOP], **held(all_along(lateral="rigid", height="bottom")))
    assert ry.check(decked, plane="out").agrees


def test_G_enters_shear():
    """1 / P = 1 / Euler's load + 1 / (k G A), by Engesser."""
    section = {"I": 2e-3, "A": 0.07, "shear_factor": 5 / 6}
    column = girder(section=section, material=TIMBER, theory="timoshenko")
    load = 1 / (8**2 / (math.pi**2 * 11e9 * 2e-3) + 1 / (5 / 6 * 0.65e9 * 0.07))
    assert ry.buckling(column).load == pytest.approx(load, rel=1e-8)


def test_a_note_asks_for_the_G_of_timber():
    assert has_note(sideways(glulam({"E": 11e9}, loads=[ON_TOP])), "material.G")
    assert has_note(ry.buckling(glulam({"E": 11e9}, theory="timoshenko")), "material.G")
    for material in (TIMBER, STEEL, {"E": 15e9, "density": 2400}):
        assert not has_note(sideways(glulam(material, loads=[ON_TOP])), "material.G")


def test_a_note_asks_which_line_is_level():
    for depth in (RIDGE, STEP):
        assert has_note(sideways(girder(depth)), "level =")
        assert not has_note(sideways(girder(depth, level="centroid")), "level =")
    assert not has_note(sideways(girder([0.3, 0.5])), "level =")


def test_a_note_says_that_a_foundation_is_not_sheeting():
    assert has_note(sideways(girder(out_of_plane={"foundation": 1e4})), "state sheeting as a brace")
    assert not has_note(sideways(girder(foundation=1e4)), "sheeting")


def test_a_level_face_only_tilts_one_straight_taper():
    """By 0.016 rad, so the answers differ by about the square of that."""
    plain, tilted = (girder([0.3, 0.55], loads=SAGGING, level=each) for each in ("centroid", "top"))
    assert sideways(tilted).factor == pytest.approx(sideways(plain).factor, rel=1e-3)
    pressed = ry.bending(tilted.replace(loads=[ry.Load(force=5e5)]))
    assert (pressed.deflection, pressed.moment) == (0, 0)


def test_an_axial_force_bends_a_member_that_steps_on_one_side():
    """Under so small a force, the moment is that force times the step of the centroid."""
    column = girder(STEP, ends="clamped-free", level="bottom", loads=[{"force": 1.0}])
    shape = ry.bending(column).shape
    assert shape.moment(np.array([1.0, 7.0])) == pytest.approx([-0.075, 0], abs=1e-7)
    with pytest.raises(ry.InputError, match="level: the axial loads bend"):
        ry.capacity(column.replace(curve="en1993-b"))


def test_a_column_twists_about_its_sheeting():
    """About an imposed axis, by Timoshenko and Gere, Theory of Elastic Stability, 5.6."""
    column = member(section=PRISM, **held(all_along(lateral="rigid", height=0.1)))
    load = (GJ + math.pi**2 * (EIW + EI_OUT * 0.1**2)) / (POLAR + 0.1**2)
    assert sideways(column).load == pytest.approx(load, rel=1e-8)


def test_springs_and_a_shear_panel_under_a_uniform_moment():
    """One sine wave each of deflection and twist makes the energy's determinant vanish."""
    lateral, twist, shear, height = 30.0, 2.0, 4.0, -0.1
    brace = all_along(lateral=lateral, twist=twist, shear=shear, height=height)

    def moment(waves):
        k = waves * math.pi
        line = lateral + shear * k**2
        bending = EI_OUT * k**4 + line
        torsion = EIW * k**4 + GJ * k**2 + twist + line * height**2
        return (math.sqrt(bending * torsion) + line * height) / k**2

    beam = member(section=PRISM, loads=SAGGING, **held(brace))
    values, _ = solved(beam, "buckling", 3, plane="out", method="compiled")
    assert values == pytest.approx(sorted(map(moment, range(1, 9)))[:3], rel=1e-8)


@pytest.mark.parametrize("level", ["centroid", "top"])
def test_many_point_braces_approach_a_rigid_brace_all_along(level):
    def factor(*braces):
        loads = [{"force": 5e4}, {"moment": 8e4, "at": 8}]
        return sideways(girder([0.25, 0.55], level=level, loads=loads, **held(*braces))).factor

    rails = [
        factor(
            *({"at": x, "lateral": "rigid", "height": "top"} for x in np.linspace(0, 8, bays + 1))
        )
        for bays in (8, 16, 32)
    ]
    gaps = 1 - np.array(rails) / factor(all_along(lateral="rigid", height="top"))
    assert 0 < gaps[2] < gaps[1] / 2 < gaps[0] / 4
    assert gaps[2] < 1e-5


@pytest.mark.parametrize("more", [{"force": 5e4}, {"moment": -1.5e4, "at": 0}])
def test_a_beam_sheeted_on_top_buckles_only_where_its_bottom_flange_is_compressed(more):
    """That is a short stretch at a support, which a coarse grid does not see."""
    beam = girder(0.4, loads=[ON_TOP, more], **held(all_along(lateral="rigid", height="top")))
    (expected,), (accuracy,) = twisting.eigenvalues(beam, "buckling", 1)
    assert sideways(beam).factor == pytest.approx(expected, rel=1e-8 + accuracy)
    assert accuracy < 1e-5


@pytest.mark.parametrize("more", [[], [{"force": 100}]])
def test_a_sagging_beam_sheeted_on_top_does_not_buckle(more):
    sheeted = held(all_along(lateral="rigid", height="top"))
    beam = girder(0.4, loads=[ON_TOP, *more], **sheeted)
    with pytest.raises(ry.SolveError, match="only a flange that is braced"):
        sideways(beam)
    braced = beam.replace(out_of_plane=ry.OutOfPlane(braced=True))
    assert ry.code_check(beam).utilisation == pytest.approx(ry.code_check(braced).utilisation)


def test_a_segment_has_its_own_material():
    """A stepped cantilever: tan(k1 l1) tan(k2 l2) = k2 / k1, by Timoshenko and Gere, 2.14."""
    bar = {"shape": "rectangle", "width": 0.1, "depth": 0.1}
    upper = {"length": 1, "section": bar, "material": {"E": 70e9, "yield_strength": 100e6}}
    stated = {"ends": "clamped-free", "material": STEEL, "curve": "en1993-b"}
    column = ry.load(stated | {"segments": [{"length": 2, "section": bar}, upper]})

    def characteristic(load):
        k1, k2 = (math.sqrt(load / (E * 1e-4 / 12)) for E in (210e9, 70e9))
        return math.tan(2 * k1) * math.tan(k2) - k2 / k1

    assert ry.buckling(column).load == pytest.approx(brentq(characteristic, 1e5, 6e5), rel=1e-8)
    assert ry.capacity(column, "in").squash_load == pytest.approx(100e6 * 0.01)
    pulled = ry.bending(column.replace(loads=[ry.Load(force=-1e5)]))
    assert pulled.first_yield == pytest.approx(10)


def mast(from_the_top):
    def flipped(pair):
        return pair[::-1] if from_the_top else pair

    foot, head = flipped([0, 12])
    return girder(
        flipped([0.4, 0.2]),
        length=12,
        ends="-".join(flipped(["clamped", "free"])),
        axial_support=foot,
        curve="en1993-b",
        masses=[{"at": head, "mass": 100}],
        loads=[{"gravity": 9.81}, {"force": 1e3}, {"distributed": flipped([50, 10])}],
        soil_modulus={"at": sorted([foot, abs(foot - 3)]), "values": 1e6, "outside": 0},
    )


@pytest.mark.parametrize(
    "answer",
    [
        lambda column: ry.buckling(column).factor,
        lambda column: sideways(column).factor,
        lambda column: ry.vibration(column).omega,
        lambda column: ry.capacity(column, method="compiled").factor,
        lambda column: ry.bending(column, crookedness=0.02).stress,
        lambda column: ry.postbuckling(column, ratios=[1.05]).deflection[0],
    ],
    ids=["buckling", "sideways", "vibration", "capacity", "bending", "postbuckling"],
)
def test_a_mast_stated_from_the_top_down_is_the_same_mast(answer):
    assert answer(mast(True)) == pytest.approx(answer(mast(False)), rel=1e-6)


def test_soil_over_part_of_the_length_needs_no_zeros():
    padded = {"at": [0, 0.2, 0.2, 0.7, 0.7, 1], "values": [0, 0, 100, 300, 0, 0]}
    part = {"at": [0.2, 0.7], "values": [100, 300], "outside": 0}
    loads = [ry.buckling(member(foundation=each)).load for each in (padded, part)]
    assert loads[1] == pytest.approx(loads[0], rel=1e-12)
    with pytest.raises(ry.InputError, match="add outside = 0"):
        member(foundation={"at": [0.2, 0.7], "values": [100, 300]})


def with_every_key():
    haunch = {"length": 3, "section": PLATES | {"depth": [0.55, 0.3]}}
    rest = {"length": 5, "section": PLATES | {"depth": 0.3}, "material": {"E": 200e9}}
    sheeting = {"at": 1, "to": 6, "lateral": 2e4, "twist": 1e3, "shear": 5e5, "height": 0.1}
    stated = {
        "ends": "pinned-pinned",
        "level": "top",
        "axial_support": "100%",
        "material": STEEL | {"G": 70e9},
        "segments": [haunch, rest],
        "loads": [ON_TOP, {"force": 5e4}],
        "foundation": {"at": [5, 7], "values": [1e4, 2e4], "outside": 1e3},
    }
    return ry.load(stated | held(sheeting, {"at": 6.5, "to": 7.5, "lateral": "rigid"}))


NUMBERS = {
    "material.G": 70e9,
    "segments.1.material.E": 200e9,
    "segments.0.section.depth.0": 0.55,
    "foundation.outside": 1e3,
    "out_of_plane.supports.0.to": 6,
    "out_of_plane.supports.0.lateral": 2e4,
    "out_of_plane.supports.0.twist": 1e3,
    "out_of_plane.supports.0.shear": 5e5,
    "out_of_plane.supports.0.height": 0.1,
    "out_of_plane.supports.1.at": 6.5,
}


@pytest.mark.parametrize("key", NUMBERS)
def test_each_number_can_be_swept_and_differentiated(key):
    beam, values = with_every_key(), NUMBERS[key] * np.array([0.999, 1, 1.001])
    loads = ry.sweep(beam, {key: values}, plane="out", tol=1e-10, workers=1)["load"]
    assert loads[1] == pytest.approx(sideways(beam).load, rel=1e-8)
    slope = ry.sensitivity(beam, keys=[key], plane="out").derivatives[key]
    assert slope == pytest.approx(np.gradient(loads, values)[1], rel=1e-3)


@pytest.mark.parametrize("plane", ["in", "out"])
@pytest.mark.parametrize("analysis", ["buckling", "vibration"])
def test_the_independent_check_covers_every_key(analysis, plane):
    assert ry.check(with_every_key(), analysis, plane=plane).agrees


def test_every_key_is_saved_and_reported(tmp_path):
    beam = with_every_key()
    ry.save(beam, tmp_path / "beam.toml")
    assert ry.load(tmp_path / "beam.toml") == beam == pickle.loads(pickle.dumps(beam))
    ry.report(sideways(beam), tmp_path / "beam.html")
    page = (tmp_path / "beam.html").read_text(encoding="utf-8")
    for words in ("level line", "axial support", "shear", "elsewhere", "7e+10", "2e+11"):
        assert words in page


def test_the_capacity_of_a_sheeted_column_follows_its_curve():
    """EN 1993-1-1 6.3.1.4, at the slenderness of the twist about the sheeting."""
    column = girder(0.25, curve="en1993-b", **held(all_along(lateral="rigid", height="top")))
    squash = 355e6 * (2 * 0.18 * 0.012 + 0.226 * 0.008)
    s = math.sqrt(squash / sideways(column).load)
    phi = (1 + 0.34 * (s - 0.2) + s**2) / 2
    load = squash / (phi + math.sqrt(phi**2 - s**2))
    assert ry.capacity(column, "out", method="compiled").load == pytest.approx(load, rel=1e-7)


def test_a_design_feels_its_level_face_and_its_sheeting():
    """No other ridge of the same volume is better."""
    stated = {"level": "bottom", "loads": [ON_TOP], **held(all_along(shear=1e5, height="top"))}

    def factor(depths):
        return sideways(girder({"at": [0, 4, 8], "values": list(depths)}, **stated)).factor

    best = ry.optimise(girder(0.4, **stated), "depth", bounds=(0.25, 0.6), segments=2, plane="out")
    assert best.value == pytest.approx(factor(best.sizes), rel=1e-6)
    others = [factor([0.8 - ridge, ridge, 0.8 - ridge]) for ridge in np.linspace(0.25, 0.55, 7)]
    assert best.value >= max(others) * (1 - 1e-5)


@pytest.mark.parametrize(
    ("keys", "message"),
    [
        ({"axial_support": 3}, "axial_support: must be at an end"),
        ({"axial_support": 8, "spin": {"speed": 1}}, "held at its hub"),
        ({"level": "soffit"}, "bottom"),
        ({"level": "top", "section": {"EI": 1}}, "no known top"),
        ({"level": "top", "hinges": [{"at": "60%"}]}, "either height"),
        (held({"at": 5, "to": 2, "lateral": 1}), "must lie beyond at"),
        (held({"at": 2, "shear": 1}), "give to"),
        (held(all_along(shear="rigid")), 'lateral = "rigid"'),
        (held(all_along(warping=1)), "acts at one place"),
        (held(all_along(lateral="1 kN/m")), "stiffness per length"),
    ],
)
def test_what_is_wrongly_stated_is_refused(keys, message):
    with pytest.raises(ry.InputError, match=message):
        girder(STEP, **keys)


def test_a_rigid_brace_needs_each_step_under_it_to_be_stated():
    stepped = PRISM | {"EI_out": {"formula": "where(x < 0.4, 1, 2)"}}
    with pytest.raises(ry.InputError, match="a formula hides"):
        sideways(member(section=stepped, **held(all_along(lateral="rigid", height=0.1))))
    beside_it = {"at": 0.5, "to": 1, "lateral": "rigid", "height": 0.1}
    assert ry.check(member(section=stepped, **held(beside_it)), plane="out").agrees


def test_a_member_held_all_along_has_no_mode():
    with pytest.raises(ry.SolveError, match="braced all along"):
        sideways(girder(0.3, **held(all_along(lateral="rigid", twist="rigid"))))
