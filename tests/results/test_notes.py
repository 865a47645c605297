"""Notes that must not go missing where two features meet."""

import math
import pickle

import pytest
from members import STEEL, TEE, measured_hz

import rayleigh as ry
from rayleigh.results.notes.stated import member_notes

ROUND = {"shape": "circle", "diameter": 0.1}
ACROSS = [{"force": 7e5}, {"distributed": 100.0, "direction": "transverse"}]


def bar(section=ROUND, ends="clamped-free", **more):
    return ry.load({"length": 3.5, "ends": ends, "section": section, "material": STEEL} | more)


def warns(result):
    return any("--plane out" in note for note in result.notes)


@pytest.mark.parametrize(
    "column",
    [
        bar(spin={"speed": 40.0}),
        bar(cracks=[{"at": 1.0, "eta": 0.01, "flexibility_out": 2.0}]),
        bar(masses=[{"at": 3.5, "mass": 10.0, "inertia_out": 900.0}]),
        bar(masses=[{"at": 3.5, "mass": 10.0, "inertia_twist": 9000.0}]),
        bar({"shape": "rectangle", "width": 0.6, "depth": 0.3}, "free-free", soil_modulus=1e7),
    ],
)
def test_vibration_in_the_plane_knows_what_makes_the_other_slower(column):
    assert ry.vibration(column, plane="out").hz < 0.95 * ry.vibration(column).hz
    assert warns(ry.vibration(column))


def test_bending_knows_when_the_member_buckles_out_of_the_plane():
    held = bar(ends="clamped-clamped", loads=ACROSS, out_of_plane={"ends": "clamped-free"})
    for column in (bar(TEE, "pinned-pinned", loads=ACROSS), held):
        assert (factor := ry.buckling(column, plane="out").factor) < 1
        assert f"out of the plane at {factor:.3g} times" in ry.bending(column).notes[0]
    assert not warns(ry.bending(bar(ends="clamped-clamped", loads=ACROSS)))


def test_a_segment_that_states_too_little_is_named():
    segments = [
        {"length": 1.5, "section": ROUND},
        {"length": 2.0, "section": {"EI": 1e6, "mass": 9}},
    ]
    column = bar(None, segments=segments, material=STEEL | {"yield_strength": 355e6})
    assert any("segment 2" in note and "yielding" in note for note in ry.buckling(column).notes)


def test_a_segment_with_EA_for_its_area_is_checked_for_yield():
    direct = {"EI": 1e6, "EI_out": 1e6, "EA": 1e8, "mass": 9}
    segments = [{"length": 1.5, "section": ROUND}, {"length": 2.0, "section": direct}]
    column = bar(None, segments=segments, material=STEEL | {"yield_strength": 355e6})
    notes = " ".join(ry.buckling(column).notes)
    assert "the material yields" in notes and "unchecked" not in notes


def direct_beam(loads=(), **section):
    stiffnesses = {"I": 0.08, "EI_out": 1.0, "GJ": 4.0}
    material = {"E": 100.0, "yield_strength": 1.0}
    return bar(stiffnesses | section, "pinned-pinned", length=1.0, material=material, loads=loads)


def test_out_of_the_plane_the_area_may_come_from_EA():
    """Euler's load, pi², on an area of 2."""
    notes = ry.buckling(direct_beam(EA=200.0), plane="out").notes
    assert f"the stress reaches {math.pi**2 / 2:.3g}," in notes[0]


def test_out_of_the_plane_a_moment_alone_needs_no_area():
    """Prandtl's moment, pi sqrt(EI_out GJ), on a modulus of 0.5."""
    couples = [{"moment": 1, "at": 0}, {"moment": -1, "at": 1}]
    notes = ry.buckling(direct_beam(couples, W=0.5), plane="out").notes
    assert f"the stress reaches {4 * math.pi:.3g}," in notes[0]
    assert "give the section W" in ry.buckling(direct_beam(couples), plane="out").notes[0]


def cracked_at_the_clamp(column):
    hz = measured_hz(column, (0.999, 0.05), by="eta")
    return ry.identify(column, hz, theory="euler-bernoulli")


@pytest.mark.parametrize(
    "analyse",
    [
        lambda column: ry.bending(column, "L/100"),
        lambda column: ry.eccentric(column, "50 kN", "1 m"),
        lambda column: ry.limit_load(column, "1 m"),
        lambda column: ry.postbuckling(column, [1.1]),
        ry.capacity,
        ry.check,
        lambda column: ry.check(column, "bending"),
        lambda column: ry.sensitivity(column, "length"),
        lambda column: ry.sensitivity(column, "length", plane="out"),
        lambda column: ry.sensitivity(column, "length", "capacity"),
        lambda column: ry.optimise(column, "depth", profile="linear"),
        lambda column: ry.optimise(column.replace(curve=None), "depth", profile="linear"),
        lambda column: cracked_at_the_clamp(column.replace(ends="free-clamped", loads=[])),
    ],
)
def test_a_note_is_in_the_units_chosen_when_it_is_read(analyse):
    thin = {"shape": "box", "width": 0.1, "depth": 0.1, "thickness": 0.001}
    material = STEEL | {"yield_strength": "100 MPa"}
    loads = [{"force": "60 kN"}]
    column = bar(thin, "pinned-pinned", material=material, curve="johnson", loads=loads)
    with ry.display_options(units="us"):
        result = analyse(column)
        customary = list(result.notes)
    assert result.to_dict()["notes"] == list(analyse(column).notes) != customary
    assert pickle.loads(pickle.dumps(result)).notes == result.notes


@pytest.mark.parametrize("share", [0.98, 1.02])
@pytest.mark.parametrize(
    "analyse",
    [
        lambda beam: ry.buckling(beam, plane="out"),
        lambda beam: ry.vibration(beam, plane="out"),
        lambda beam: ry.sensitivity(beam, "length", plane="out"),
    ],
)
def test_out_of_the_plane_it_is_said_when_the_member_has_buckled_in_it(analyse, share):
    """A flat bar, under a share of Euler's load in the plane."""
    euler = math.pi**2 * 200e9 * 0.15 * 0.02**3 / 12 / 3.5**2
    flat = {"shape": "rectangle", "width": 0.15, "depth": 0.02}
    beam = bar(flat, "pinned-pinned", loads=[{"force": share * euler, "constant": True}, ACROSS[1]])
    assert any("buckles in the plane" in note for note in analyse(beam).notes) == (share > 1)


@pytest.mark.parametrize(("ends", "forks"), [(None, True), ("pinned-pinned", False)])
def test_twist_is_said_to_be_held_only_by_what_was_taken_from_the_plane(ends, forks):
    sideways = {"ends": ends, "supports": [{"at": "50%", "lateral": "rigid"}]}
    beam = bar(ends="pinned-pinned", foundation=1e3, out_of_plane=sideways)
    (note,) = (each for each in ry.buckling(beam, plane="out").notes if "taken as in" in each)
    assert "supports" not in note and ("hold the twist too" in note) == forks


@pytest.mark.parametrize(
    ("distributed", "named"),
    [
        (3, "load 1 intensity in N/m"),
        ([0, 3], "load 1 intensity in N/m"),
        (["2 kN/m", 3], "load 1 intensity in N/m"),
        ({"at": [0, "100%"], "values": [2, 3]}, "load 1 intensity in N/m"),
        ({"at": [1, 2], "values": "2 kN/m", "outside": 0}, "load 1 intensity position in m"),
        ({"at": [0, 1, 3.5], "values": [0, "2 kN/m", 0]}, None),
    ],
)
def test_a_bare_number_anywhere_in_a_profile_is_named(distributed, named):
    column = bar(
        ROUND | {"diameter": "10 cm"}, length="3.5 m", loads=[{"distributed": distributed}]
    )
    said = [note.partition("as SI: ")[2] for note in member_notes(column)]
    assert said == ([named] if named else [])
