"""Input that is plainly not what was meant gets a refusal, or a note above the answer."""

import math
import warnings

import numpy as np
import pytest
from members import PROBLEMS

import rayleigh as ry
from rayleigh.results.notes.cautions import cautions_on

STEEL = {"E": 210e9, "density": 7850.0}
TUBE = {"shape": "tube", "diameter": 0.25, "thickness": 0.008}
PLATE = {"shape": "rectangle", "width": 0.02, "depth": 0.2}
IPE = {"name": "IPE 300"}
WEIGHT = {"gravity": 9.81}
ACROSS = {"force": 1e4, "direction": "transverse"}


def beam(**changes):
    stated = {"length": 6.0, "ends": "pinned-pinned", "section": TUBE, "material": STEEL}
    return ry.load(stated | changes)


def above_the_answer(result):
    """The notes that print between the heading and the first table, as one line."""
    first_block = repr(result).split("\n", 1)[1].split("\n\n")[0]
    return " ".join(first_block.split()) if first_block.startswith("  note:") else ""


@pytest.mark.parametrize(
    ("changes", "said"),
    [
        ({"length": 168, "section": {"name": "W14x48"}, "material": {"E": 29000}}, "ksi"),
        ({"length": 6000, "section": IPE, "material": {"E": "210 GPa"}}, "20,000 times its depth"),
        ({"length": "6 m", "material": {"E": 210000}}, "too small to be in Pa"),
        ({"material": {"E": 210, "density": 7850}}, "too small to be in Pa"),
        ({"material": STEEL | {"E": ["210 GPa", 200]}}, "too small to be in Pa"),
        ({"section": TUBE | {"diameter": {"at": [0, 6], "values": [250, 200]}}}, "diameter: great"),
        ({"material": {"E": "210 GPa", "density": 7.85}}, "lighter than foam"),
        ({"material": STEEL | {"G": "810 GPa"}}, "G is greater than E"),
        ({"loads": [ACROSS | {"at": 3, "height": "150 m"}]}, "height: greater"),
        ({"material": STEEL | {"yield_strength": 355}}, "the same unit"),
        ({"section": TUBE | {"diameter": 250, "thickness": 8}}, "diameter, thickness: greater"),
        ({"loads": [{"force": 1e3, "eccentricity": 50}]}, "eccentricity: greater"),
        ({"loads": [{"force": 1e3}, {"force": 1e3, "at": 0}]}, 'axial_support = "100%"'),
        (
            {"axial_support": 6.0, "loads": [{"force": 1e3}, {"force": 1e3, "at": 6.0}]},
            "load 2 acts at x = L, the end that takes the axial reaction",
        ),
        ({"ends": "free-clamped", "loads": [WEIGHT]}, "nothing holds that end"),
        ({"ends": "guided-clamped", "loads": [{"force": 1e3, "at": 3}]}, "nothing holds that end"),
        ({"loads": [ACROSS]}, "has no position"),
        ({"loads": [ACROSS | {"at": 0}]}, "acts on a rigid support"),
        ({"ends": "clamped-free", "loads": [{"moment": 1e3, "at": 0}]}, "rotation is held"),
        ({"spin": {"speed": "100 rpm"}, "section": PLATE}, "for a shaft leave spin out"),
        ({"spin": {"speed": "100 rpm"}, "ends": "clamped-free"}, "for a shaft leave spin out"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_a_member_that_was_not_meant(changes, said):
    assert said in above_the_answer(ry.vibration(beam(**changes, masses=[{"at": 2, "mass": 1}])))


@pytest.mark.parametrize(
    "changes",
    [
        {"section": IPE},
        {"length": 6000, "section": TUBE | {"diameter": 250}, "material": {"E": 210000}},
        {"ends": "free-clamped", "loads": [{"force": 1e3}]},
        {"ends": "free-clamped", "loads": [WEIGHT], "axial_support": "100%"},
        {"ends": "free-clamped", "loads": [WEIGHT], "axial_support": 0},
        {"ends": "free-free", "loads": [WEIGHT], "foundation": 1e7},
        {"ends": "clamped-free", "loads": [ACROSS]},
        {"ends": "clamped-free", "spin": {"speed": 10.0}, "section": PLATE},
    ],
)
def test_an_ordinary_member_gets_no_caution(changes):
    assert above_the_answer(ry.buckling(beam(**changes))) == ""


@pytest.mark.parametrize("path", sorted(PROBLEMS.glob("*.toml")), ids=lambda path: path.stem)
def test_no_shipped_problem_gets_one(path):
    assert cautions_on(ry.load(path)) == []


def test_a_force_on_the_axial_support_is_not_listed_as_compressing():
    printed = repr(ry.vibration(beam(loads=[{"force": 1e3, "at": 0}])))
    assert "straight into the support" in printed and "compressing" not in printed


def test_the_options_of_a_study_in_the_wrong_unit():
    column = beam(length="6 m", loads=[{"force": 1e3}])
    assert "0.83 times the length" in above_the_answer(ry.bending(column, crookedness=5))
    assert "eccentricity is 3.3 times" in above_the_answer(ry.eccentric(column, 10, 20))
    swept = ry.sweep(column, {"section.diameter": [200, 300]})
    assert "diameter asked for is over 50 times" in above_the_answer(swept)
    assert above_the_answer(ry.sweep(column, {"section.diameter": [0.2, 0.3]})) == ""
    with pytest.raises(ry.InputError, match=r"100 m, is out of all proportion.*100 mm"):
        ry.optimise(column, "diameter", bounds=(100, 500))


def test_a_load_required_in_the_wrong_unit():
    column = beam(length="6 m", section=PLATE)
    design = ry.optimise(column, "depth", profile="linear", required=500, progress=False)
    assert "under 1/50 of that of the member" in above_the_answer(design)


@pytest.mark.parametrize(
    ("flags", "said"),
    [
        ("solve {} --only buckling --analogy", "--analogy estimates a frequency"),
        ("sweep {} --vary length=3,4 --value Rp", "--value does nothing without --plot"),
        ("sweep {} --vary length=3,4 --sheet A", "--sheet does nothing without --samples"),
        ("solve {} --upright", "--upright does nothing without --plot or --report"),
        ("solve {} --json --units us", "--units does nothing with --json"),
    ],
)
def test_a_flag_that_does_nothing(rayleigh, flags, said):
    run = rayleigh(flags.format("problems/tapered-cracked.toml"))
    assert run.status == 0 and said in run.err


def test_the_advice_for_a_channel_beam_leads_to_its_critical_moment():
    """Timoshenko and Gere, 6.2, with AISC's Iy, J and Cw of a C10x20."""
    with pytest.raises(ry.InputError, match="for a beam with an upright web"):
        beam(section={"name": "C10x20"})
    couples = [{"moment": 1e3, "at": 0}, {"moment": -1e3, "at": "100%"}]
    lying = beam(length="6 m", section={"name": "C10x20", "turned": True}, loads=couples)
    caution = above_the_answer(ry.buckling(lying, plane="out"))
    assert "about its weak axis" in caution
    advised = dict(each.split(" = ") for each in caution.split("(here ")[1][:-1].split(", "))
    upright = beam(section=advised, material={"E": 210e9}, loads=couples)
    inch, E, wave = 0.0254, 210e9, math.pi / 6
    torsion = E / 2.6 * 0.368 * inch**4 + E * 56.9 * inch**6 * wave**2
    exact = wave * math.sqrt(E * 2.80 * inch**4 * torsion)
    assert ry.buckling(upright, plane="out").moment == pytest.approx(exact, rel=2e-3)


def test_bending_says_at_what_factor_the_beam_buckles_sideways():
    """A narrow rectangle under even moment: π √(EI GJ) / L, by Timoshenko and Gere, 6.2."""
    couples = [{"moment": 3e4, "at": 0}, {"moment": -3e4, "at": "100%"}]
    section = {"I": 1.3e-5, "I_out": 1.3e-7, "J": 5e-7, "A": 4e-3, "W": 1.3e-4}
    free = beam(section=section, material=STEEL | {"yield_strength": 355e6}, loads=couples)
    factor = math.pi / 6 * 210e9 * math.sqrt(1.3e-7 * 5e-7 / 2.6) / 3e4
    bent = ry.bending(free)
    assert bent.out_of_plane_factor == pytest.approx(factor, rel=1e-6) and factor < 1
    assert f"out of the plane at {factor:.3g} times the loads" in above_the_answer(bent)

    braces = [ry.Brace(at=x, lateral="rigid", twist="rigid") for x in (1.5, 3, 4.5)]
    held = ry.bending(free.replace(out_of_plane=ry.OutOfPlane(supports=braces)))
    assert held.out_of_plane_factor == pytest.approx(4 * factor, rel=1e-6)
    assert held.out_of_plane_factor > held.first_yield and held.notes == ()
    assert ry.bending(free.replace(out_of_plane=ry.OutOfPlane(braced=True))).notes == ()


def test_a_beam_on_soil_is_not_said_to_buckle_because_nothing_holds_its_twist():
    bent = ry.bending(beam(ends="free-free", foundation=1e6, loads=[ACROSS | {"at": 3}]))
    assert math.isnan(bent.out_of_plane_factor) and above_the_answer(bent) == ""


def test_a_foundation_too_stiff_to_resolve_is_refused_at_once():
    with pytest.raises(ry.SolveError, match=r"check the units of .* the foundation"):
        ry.bending(beam(ends="free-free", foundation=1e24, loads=[ACROSS | {"at": 3}]))


def test_a_result_says_where_a_catalogue_departs_from_the_makers_tables():
    channel = ry.buckling(beam(section={"name": "upe 100", "turned": True}), plane="out")
    assert any("Iw is 4 to 13% above" in note for note in channel.notes)
    assert not any("tables" in note for note in ry.buckling(beam(section=IPE), plane="out").notes)


def test_a_weight_alone_is_scaled_for_buckling_sideways():
    level = WEIGHT | {"direction": "transverse"}
    scaled = ry.buckling(beam(section=PLATE, loads=[level | {"constant": False}]), plane="out")
    found = ry.bending(beam(section=PLATE, loads=[level])).out_of_plane_factor
    assert found == pytest.approx(scaled.factor, rel=1e-6)


def test_a_free_member_under_thrust_is_not_said_to_buckle():
    for analysis in (ry.vibration, ry.buckling):
        with pytest.raises(ry.SolveError, match=r"tips it over.*rocket"):
            analysis(beam(ends="free-free", loads=[{"gravity": "0.01 g"}]))
    with pytest.raises(ry.SolveError, match="it buckles under its preload"):
        ry.vibration(beam(loads=[{"force": 1e8}]))


def test_a_small_shear_is_no_cause_to_warn():
    rng = np.random.default_rng(21)
    with warnings.catch_warnings():
        warnings.simplefilter("error")
        for force, couple, at in 10 ** rng.uniform([2, 2, -0.5], [5, 5, 0.7], (25, 3)):
            loads = [{"force": force}, {"moment": couple, "at": at}]
            bent = ry.bending(beam(ends="clamped-free", loads=loads), crookedness="L/1000")
            assert bent.moment == pytest.approx(couple + force * bent.deflection, rel=1e-6)


def test_a_sweep_keeps_what_would_make_its_cases_unsafe():
    steel, even = STEEL | {"yield_strength": 355e6}, {"distributed": 3e3, "direction": "transverse"}
    plate = beam(section=PLATE, material=steel, loads=[even])
    swept = ry.sweep(plate, {"length": [6.0]}, "bending")
    assert swept["out_of_plane_factor"] == pytest.approx(ry.buckling(plate, plane="out").factor)

    loads = [even | {"case": "dead"}, even | {"case": "snow"}]
    masses, only_dead = [{"at": 3, "mass": 1e4}], {"calm": {"dead": 1.35}}
    partly = beam(material=steel, loads=loads, masses=masses, combinations=only_dead)
    for result in (ry.code_check(partly), ry.sweep(partly, {"length": [6.0]}, "code_check")):
        assert "snow is in no combination" in result.notes[0] and "weigh nothing" in result.notes[1]


def test_a_support_that_the_braces_replace_is_named():
    spans = {"section": PLATE, "supports": [{"at": 4, "lateral": "rigid"}]}
    purlin, fork = {"at": 2, "lateral": "rigid"}, {"at": 4, "lateral": "rigid", "twist": "rigid"}
    for braces, is_named in (([purlin], True), ([purlin, fork], False)):
        notes = ry.buckling(beam(**spans, out_of_plane={"supports": braces}), plane="out").notes
        assert any("x = 4 is no fork" in note for note in notes) == is_named


def test_readings_in_radians_per_second():
    omegas = [mode.omega for mode in ry.vibration(beam(), 3).modes]
    assert "if they are in rad/s" in above_the_answer(ry.calibrate(beam(), omegas, "material.E"))
