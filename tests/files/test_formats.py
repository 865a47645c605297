"""Made-up files in the formats of other programs."""

import numpy as np
import openpyxl
import pytest
from references import ritz

import rayleigh as ry
from rayleigh.results.notes.stated import member_notes

AT = ["0%", "50%", "100%"]
STATIONS = "0.0  100  8.0E+06  6.0E+06\n0.5  80  4.0E+06  3.0E+06\n1.0  60  2.0E+06  1.0E+06\n"


@pytest.fixture
def load(tmp_path):
    def loaded(text, masses=None, spin=None, **section):
        (path := tmp_path / "file.dat").write_bytes(text if type(text) is bytes else text.encode())
        section["table"] = path
        stated = {"masses": masses, "spin": spin, "section": section}
        return ry.load({"length": 4, "ends": "clamped-free", **stated})

    return loaded


def values(member):
    """At x = 0, of each key of the section."""
    return {key: each.values[0] for key, each in vars(member.section).items() if each is not None}


def elastodyn(settings, headings, units="", more=""):
    return (
        "--- ElastoDyn input, made up for a test ---\nA short mast, 40 mm wall; x, EI unchecked\n"
        + "".join(f"  {value}   {name}  - a setting (-)\n" for name, value in settings.items())
        + f"--- stations ---\n{headings}\n(-)  (kg/m)  (Nm^2)  (Nm^2) {units}\n"
        + STATIONS.replace("\n", f" {more}\n")
        + "--- FIRST MODE SHAPES ---\n  1.0  Shape(2) - x^2\n  0.0  Shape(3) - x^3\n"
    )


OF_TOWER = {"NTwInpSt": 3, "FAStTunr(1)": 7, "AdjTwMa": 1.5, "AdjFASt": 2, "AdjSSSt": "3.0D0"}
TOWER = elastodyn(OF_TOWER, "HtFract  TMassDen  TwFAStif  TwSSStif")
BLADE = elastodyn(
    {"NBlInpSt": 3, "AdjBlMs": 1.5, "AdjFlSt": 2, "AdjEdSt": 3},
    "BlFract  BMassDen  FlpStff  EdgStff",
)
MASSES = (
    "--- TOWER CONCENTRATED MASSES ---\n2 NTwCMass - how many\n"
    "HtFract TwCMass\n(-) (kg)\n0.25 300\n0.75 500\n"
)


@pytest.mark.parametrize(("text", "other"), [(TOWER, "TwSSStif"), (BLADE, "EdgStff")], ids="TB")
def test_elastodyn_files_with_their_adjustment_factors(load, text, other):
    mass = ry.Stations(AT, [150, 120, 90])
    usual, square = ry.Stations(AT, [16e6, 8e6, 4e6]), ry.Stations(AT, [18e6, 9e6, 3e6])
    assert load(text).section == ry.Section(EI=usual, EI_out=square, mass=mass)
    across = ry.Section(EI=square, EI_out=usual, mass=mass)
    assert load(text, columns={"EI": other}).section == across
    assert load(text, mass=5).section.mass == 5
    assert values(load(text, GJ=None, columns={"EI_out": other}))["EI_out"] == 18e6


def test_edgewise_modes_of_a_spinning_elastodyn_blade(load):
    """Lead-lag has the ω² of flapping with the same stiffness, less the square of the speed."""
    stated = {"spin": {"speed": "60 rad/s", "hub_radius": 0.5}, "masses": [{"at": 4, "mass": 20}]}
    flapping = load(BLADE, columns={"EI": "EdgStff"}, **stated)
    assert "under spin the plane is flapwise" in " ".join(member_notes(flapping))
    due = np.sqrt(np.square(ritz.eigenvalues(flapping, "vibration", 3)) - 60**2)
    result = ry.vibration(load(BLADE, **stated), modes=3, plane="out")
    assert [mode.omega for mode in result.modes] == pytest.approx(due, rel=1e-7)
    assert "twist and its modes" in " ".join(result.notes)


@pytest.mark.parametrize(
    "coupled",
    [
        {"loads": [ry.Load(force=1, direction="transverse")]},
        {"masses": [ry.Mass(at=4, mass=1, inertia_twist=1)]},
        {"out_of_plane": ry.OutOfPlane(supports=[ry.Brace(at=4, lateral=1, height=1)])},
        {"section": ry.Section(EI=1, EI_out=1, mass=1, shear_centre=0.1)},
    ],
)
def test_a_blade_that_would_twist_needs_its_torsional_stiffness(load, coupled):
    with pytest.raises(ry.InputError, match="GJ: is missing"):
        ry.vibration(load(BLADE).replace(**coupled), plane="out")


def test_elastodyn_factors_survive_a_spreadsheet(load, tmp_path):
    book = openpyxl.Workbook()
    for line in (TOWER + MASSES).splitlines():
        book.active.append(line.split())
    book.save(tmp_path / "a.xlsx")
    assert load((tmp_path / "a.xlsx").read_bytes()) == load(TOWER + MASSES)


def test_concentrated_masses_follow_those_of_the_problem(load):
    member = load(TOWER + MASSES, [{"at": 4, "mass": 9}])
    listed = [ry.Mass(at=at, mass=mass) for at, mass in ((4, 9), ("25%", 300), ("75%", 500))]
    assert list(member.masses) == listed
    assert load(TOWER + MASSES.replace("HtFract", "TwCMassHtFract")) == load(TOWER + MASSES)
    assert load(TOWER + MASSES, span=[0.5, 1]).masses == (ry.Mass(at="50%", mass=500),)
    assert load(TOWER + MASSES.replace("2 NTw", "0 NTw")).masses == ()
    assert "tuner FAStTunr(1) is not used" in " ".join(member_notes(member))


def test_a_tower_of_one_station_is_uniform(load):
    text = TOWER.replace("3   NTwInpSt", "1   NTwInpSt").splitlines(keepends=True)
    stiffness = load("".join(text[:11] + text[13:])).section.EI
    assert stiffness == ry.Stations(stiffness.at, (16e6, 16e6)) and stiffness.at[1].percent == 100


def test_fast_7_has_more_columns_some_of_them_left_at_zero(load):
    headings = "HtFract TMassDen TwFAStif TwSSStif TwGJStif TwEAStif TwFAIner TwSSIner TwFAcgOf"
    text = elastodyn(OF_TOWER, headings, "(Nm^2) (N) (kg m) (kg m) (m)", "5e6 7e8 0.0 11 0.0")
    common = {"mass": 150, "GJ": 5e6, "EA": 7e8}
    assert values(load(text)) == common | {"EI": 16e6, "EI_out": 18e6}
    across = common | {"EI": 18e6, "EI_out": 16e6, "rotary": 11}
    assert values(load(text, columns={"EI": "TwSSStif"})) == across


BMODES = """Blade section properties
2   n_secs: number of sections (-)

sec_loc str_tw tw_iner mass_den flp_iner edge_iner flp_stff edge_stff tor_stff axial_stff cg_offst
(-) (deg) (deg) (kg/m) (kg-m) (kg-m) (Nm^2) (Nm^2) (Nm^2) (N) (m)
0.0 12 12 100 2 3 4e6 5e6 6e6 7e8 0
1.0 0 0 50 1 1 1e6 1e6 1e6 1e8 0
"""


def test_bmodes(load):
    member = load(BMODES)
    assert values(member) == {
        "mass": 100,
        "rotary": 2,
        "EI": 4e6,
        "EI_out": 5e6,
        "GJ": 6e6,
        "EA": 7e8,
    }
    assert "twist, of up to 12°" in member_notes(member)[0]


def hawc2(*numbers, end=4):
    row = " ".join(map(str, numbers))
    return f"r m and so on\n$1 2 flexible\n0 {row} ; root\n{end} {row}\n"


#               m   cg    ri_x ri_y sh    E    G    I_x I_y K  k_x  k_y  A  pitch e
CLASSIC = hawc2(10, 0, 0, 2.0, 3.0, 0, 0, 200, 100, 5, 7, 11, 0.25, 0.5, 4, 0, 0, 0)
FROM_CLASSIC = {
    "mass": 10,
    "rotary": 40,
    "EI": 1000,
    "EI_out": 1400,
    "GJ": 1100,
    "GA": 200,
    "EA": 800,
}
TWO_SETS = f"2 sets\n#1 stiff\n{CLASSIC.replace('200', '900')}#2 real\n{CLASSIC}"


def test_hawc2(load):
    assert (
        values(load("1 set\n#1\n" + CLASSIC)) == values(load(TWO_SETS, set=[2, 1])) == FROM_CLASSIC
    )
    across = FROM_CLASSIC | {"EI": 1400, "EI_out": 1000, "rotary": 90, "GA": 100}
    assert values(load(CLASSIC, columns={"EI": "EI_y"})) == across


def pitched(*stations):
    """Each is (pitch, whether x and y are named the other way round)."""
    rows = [f"$1 {len(stations)}"]
    for r, (pitch, exchanged) in zip(np.linspace(0, 4, len(stations)), stations, strict=True):
        by_axis = (
            "3 2 0 0 200 100 20 5 11 .5 .25" if exchanged else "2 3 0 0 200 100 5 20 11 .25 .5"
        )
        rows.append(f"{r} 10 0 0 {by_axis} 4 {pitch} 0 0")
    return "\n".join(rows)


@pytest.mark.parametrize("columns", [None, {"EI": "EI_y"}])
def test_hawc2_gives_one_blade_however_its_principal_axes_are_named(load, columns):
    plain = load(pitched(*[(0, False)] * 5), columns=columns)
    stations = (-90, True), (3, False), (-102, True), (175, False), (270, True)
    turned = load(pitched(*stations), columns=columns)
    assert turned == plain
    exchanged, twist = member_notes(turned)
    assert "at 3 of 5 stations" in exchanged and "up to 12°, is not used; that" in twist


@pytest.mark.parametrize("pitches", [(40, 40), (-50, -90), (70, 0)])
def test_principal_axes_far_from_the_planes_are_noted(load, pitches):
    member = load(pitched(*((pitch, False) for pitch in pitches)))
    assert "far from the planes" in member_notes(member)[-1]


def test_hawc2_with_a_full_matrix(load):
    """The same section, seen from a point 2 m off its elastic centre."""
    shift = np.eye(6)
    shift[2, 3] = 2
    matrix = shift.T @ np.diag([100, 200, 800, 1000, 1400, 1100]) @ shift
    found = values(load(hawc2(10, 0, 0, 2, 3, 0, 0, 0, *matrix[np.triu_indices(6)], end=1)))
    assert found | {"EA": 800} == pytest.approx(FROM_CLASSIC)


@pytest.mark.parametrize(
    ("text", "keys", "message"),
    [
        (TOWER.replace("3   NTw", "4   NTw"), {}, "NTwInpSt is 4, but rows 11 to 13 hold 3"),
        (TOWER.replace("1.5   AdjTwMa", "one   AdjTwMa"), {}, "row 5: AdjTwMa is 'one'"),
        (TOWER.replace("AdjFASt", "AdjFA"), {}, "AdjFASt is missing"),
        (TOWER + MASSES.replace("2 NTw", "3 NTw"), {}, "NTwCMass is 3, but 2 follow"),
        (TOWER + MASSES.replace("0.75", "75"), {}, "row 22: is no concentrated mass"),
        (
            TOWER.replace("HtFract", "x").replace("\n1.0  60", "\n4.0  60") + MASSES,
            {},
            "but its stations do not",
        ),
        (TOWER + "1 NTwCMass\n", {}, "list the masses"),
        (TOWER, {"set": [1, 1]}, "has no sets"),
        (BMODES.replace("2   n_secs", "3   n_secs"), {}, "n_secs is 3"),
        (TWO_SETS, {}, r"several sets; give section.set.*\[1, 1\], \[2, 1\]"),
        (TWO_SETS, {"set": [1, 2]}, r"has no set \[1, 2\]"),
        (CLASSIC.replace("$1 2", "$1 3"), {}, "row 2: counts 3 rows, but 2 follow"),
        (CLASSIC.replace("0 ; root", "; root"), {}, "row 3: has 18 numbers"),
    ],
    ids=lambda each: each[-12:] if isinstance(each, str) else "",
)
def test_faulty_files(load, text, keys, message):
    with pytest.raises(ry.InputError, match=message):
        load(text, **keys)
