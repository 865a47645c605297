"""Each shape against the finite elements of `sectionproperties`, and against closed forms."""

import math

import numpy as np
import pytest
import shapely
from sectionproperties.analysis import Section as Meshed
from sectionproperties.pre import Material, library

import rayleigh as ry
from rayleigh.model.cross_section import CrossSection
from rayleigh.model.member import springs
from rayleigh.model.strength import ligament_load

UNIT = ry.Material(E=1, poisson=0)  # so that each stiffness is its geometric constant


def properties(section, xi=0.5):
    member = ry.Member(length=1, ends="pinned-pinned", material=UNIT, section=section)
    return CrossSection(member, np.array([[xi]]))


def meshed(drawn, cells=250):
    return Meshed(drawn.create_mesh(drawn.calculate_area() / cells))


def kinds_of_plate(section):
    return [(plate.kind, plate.slenderness) for plate in section.plates]


def plates(width, depth, flange, web):
    return {"width": width, "depth": depth, "flange_thickness": flange, "web_thickness": web}


def mono(top, bottom):
    return library.mono_i_section(400, top, bottom, 16, 10, 8, 0, 1)


UNEQUAL = {"bottom_width": 120, "bottom_flange_thickness": 10}
SHAPES = {
    "rectangle": (ry.Rectangle(width=50, depth=120), library.rectangular_section(120, 50)),
    "box": (
        ry.Box(width=100, depth=200, thickness=6),
        library.rectangular_hollow_section(200, 100, 6, 0, 1),
    ),
    "i": (ry.ISection(**plates(180, 400, 12, 8)), library.i_section(400, 180, 12, 8, 0, 1)),
    "i with fillets": (
        ry.ISection(**plates(200, 200, 15, 9), root_radius=18),
        library.i_section(200, 200, 15, 9, 18, 16),
    ),
    "turned i": (
        ry.ISection(**plates(180, 400, 12, 8), turned=True),
        library.i_section(400, 180, 12, 8, 0, 1).rotate_section(90),
    ),
    "unequal i": (ry.ISection(**plates(220, 400, 16, 8), **UNEQUAL), mono(220, 120)),
    "tee": (ry.Tee(**plates(200, 140, 8, 8)), library.tee_section(140, 200, 8, 8, 0, 1)),
    "thick stem": (ry.Tee(**plates(150, 200, 8, 16)), library.tee_section(200, 150, 8, 16, 0, 1)),
    "channel": (
        ry.Channel(**plates(200, 80, 11, 6)),
        library.channel_section(200, 80, 11, 6, 0, 1).rotate_section(-90),
    ),
    "angle": (
        ry.Angle(leg=150, thickness=10),
        library.angle_section(150, 150, 10, 0, 0, 1).rotate_section(-135),
    ),
}


@pytest.mark.parametrize("name", SHAPES)
def test_a_shape_against_finite_elements(name):
    shape, drawn = SHAPES[name]
    ours, theirs = (
        properties(shape),
        properties(ry.Section.from_sectionproperties(meshed(drawn), "m")),
    )
    exact = 1e-3 if "fillets" in name else 1e-9  # their fillets are polygons
    for key in ("EA", "EI", "EI_out", "top", "bottom", "width"):
        assert getattr(ours, key) == pytest.approx(getattr(theirs, key), rel=exact), key
    # The rest is thin-walled theory, whose error goes as thickness over width.
    # A box hardly warps, so its corners tell. Cowper's factors leave out a flange's own shear.
    for key, tolerance in {"GJ": 0.03, "EIw": 0.1 if name == "box" else 0.03, "GA": 0.12}.items():
        assert getattr(ours, key) == pytest.approx(getattr(theirs, key), rel=tolerance), key
    depth = ours.top + ours.bottom
    assert ours.shear_centre == pytest.approx(theirs.shear_centre, abs=0.01 * depth)
    assert ours.wagner == pytest.approx(theirs.wagner, abs=0.02 * depth)


def drawn_polygon(sides, diameter, thickness):
    """With a flat on top; the library has one at the bottom, and its d is across the corners."""
    across_corners = diameter / math.cos(math.pi / sides)
    return library.polygon_hollow_section(across_corners, thickness, sides, 0, 1, 180)


@pytest.mark.parametrize(("sides", "turned"), [(3, False), (5, False), (6, True), (12, False)])
def test_a_polygon_against_finite_elements(sides, turned):
    drawn = drawn_polygon(sides, 300, 8).rotate_section(90 * turned)
    ours = properties(ry.Polygon(sides=sides, diameter=300, thickness=8, turned=turned))
    theirs = properties(ry.Section.from_sectionproperties(meshed(drawn, 150), "m"))
    for key in ("EA", "EI", "EI_out", "top", "bottom", "width"):
        assert getattr(ours, key) == pytest.approx(getattr(theirs, key), rel=1e-9), key
    assert pytest.approx([theirs.GJ, theirs.GA], rel=0.02) == [ours.GJ, ours.GA]


CRACKED = {name: shape for name, shape in SHAPES.items() if name != "i with fillets"} | {
    "turned box": (
        ry.Box(width=100, depth=200, thickness=6, turned=True),
        SHAPES["box"][1].rotate_section(90),
    ),
    **{
        f"{'turned ' * turned}polygon of {sides}": (
            ry.Polygon(sides=sides, diameter=300, thickness=8, turned=turned),
            drawn_polygon(sides, 300, 8).rotate_section(90 * turned),
        )
        for sides, turned in [(3, False), (6, False), (6, True), (12, False)]
    },
}


@pytest.mark.parametrize("name", CRACKED)
def test_the_ligament_of_a_crack_against_a_clipped_outline(name):
    shape, drawn = CRACKED[name]
    left, bottom, right, top = drawn.geom.bounds
    law = ry.CrackLaw("s^2", up_to=0.9)
    member = ry.Member(
        length=1,
        ends="pinned-pinned",
        material=ry.Material(E=1, yield_strength=1),
        section=shape,
        cracks=[ry.Crack(at=0.5, depth_ratio=s, model=law) for s in (0.01, 0.3, 0.51, 0.8)],
    )
    for spring in springs(member):
        tip = bottom + spring.depth_ratio * (top - bottom)
        due = drawn.geom.intersection(shapely.box(left, tip, right, top)).area
        assert ligament_load(spring) == pytest.approx(due, rel=1e-8)


def test_the_flats_of_a_polygon_may_buckle_and_so_may_a_nearly_round_wall():
    square, many = (properties(ry.Polygon(sides=n, diameter=200, thickness=2)) for n in (4, 24))
    assert kinds_of_plate(square) == [("internal", pytest.approx(98))]
    assert kinds_of_plate(many)[1] == ("tube", 100)


def test_a_polygonal_pole_is_saved_swept_and_differentiated(tmp_path):
    """With the wall and the taper fixed, ω² goes as I / A, and so as 3 + tan²(π / sides)."""
    section = ry.Polygon(sides=12, diameter=[0.6, 0.2], thickness=0.006)
    steel = ry.Material(E=210e9, density=7850)
    pole = ry.Member(length=30, ends="clamped-free", material=steel, section=section)
    ry.save(pole, tmp_path / "pole.toml")
    assert ry.load(tmp_path / "pole.toml") == pole
    sides = np.array([12, 5, 8])
    gyration = np.sqrt(3 + np.tan(np.pi / sides) ** 2)
    swept = ry.sweep(pole, {"section.sides": sides}, "vibration")["omega"]
    assert swept == pytest.approx(4.931577258 * gyration / gyration[0], rel=1e-6)  # by Ritz
    assert "thickness" in repr(ry.sensitivity(pole, of="hz"))


# Timoshenko and Goodier, Theory of Elasticity: J = k b t³.
@pytest.mark.parametrize(("sides", "k"), [(1, 0.1406), (2, 0.229), (5, 0.291), (10, 0.312)])
def test_torsion_of_a_rectangle(sides, k):
    for width, depth in ((1, sides), (sides, 1)):
        J = 2 * properties(ry.Rectangle(width=width, depth=depth)).GJ
        assert J / sides == pytest.approx(k, abs=5e-4)


def test_round_sections_do_not_warp():
    tube, bar = properties(ry.Tube(diameter=2, thickness=0.5)), properties(ry.Circle(diameter=2))
    assert pytest.approx([math.pi / 2 * (1 - 0.5**4), math.pi / 2]) == [2 * tube.GJ, 2 * bar.GJ]
    assert tube.EIw == bar.EIw == 0


def test_a_tee_twists_at_the_thin_walled_load():
    """The lower root of (Py - P)(Pt - P) i² = P² z_s², which for this tee is 646 kN."""
    tee, k = properties(ry.Tee(**plates(0.2, 0.14, 0.008, 0.008))), (math.pi / 3.5) ** 2
    radius = tee.polar + tee.shear_centre**2
    sideways, twist = 200e9 * tee.EI_out * k, 200e9 * (tee.GJ / 1.3 + tee.EIw * k) / radius
    roots = np.roots([1 - tee.shear_centre**2 / radius, -sideways - twist, sideways * twist])
    assert roots.min() == pytest.approx(646e3, rel=0.01)


def test_what_a_taper_follows():
    unequal, channel = properties(SHAPES["unequal i"][0]), properties(SHAPES["channel"][0])
    assert [unequal.top - unequal.pole, unequal.arm] == pytest.approx([8, 400 - 8 - 5])
    assert [channel.top - channel.pole, channel.arm] == pytest.approx([3, 200 - 11])
    equal = properties(SHAPES["i"][0])
    assert equal.shear_centre == equal.wagner == 0 and properties(SHAPES["tee"][0]).arm is None
    assert kinds_of_plate(equal) == [("outstand", 86 / 12), ("internal", 47)]


def test_turning_swaps_the_planes_and_flipping_changes_signs():
    rng = np.random.default_rng(0)
    for width, depth, lower in rng.uniform(50, 300, (20, 3)):
        turned = properties(ry.Box(width=width, depth=depth, thickness=5, turned=True))
        drawn = properties(ry.Box(width=depth, depth=width, thickness=5))
        for key in ("EI", "EI_out", "GA", "GJ", "EIw", "top", "width"):
            assert getattr(turned, key) == pytest.approx(getattr(drawn, key)), key
        up = properties(ry.ISection(**plates(width, depth, 9, 6), bottom_width=lower))
        down = properties(ry.ISection(**plates(lower, depth, 9, 6), bottom_width=width))
        assert [up.shear_centre, up.wagner] == pytest.approx([-down.shear_centre, -down.wagner])
        assert [up.EIw, up.GJ, up.top] == pytest.approx([down.EIw, down.GJ, down.bottom])


def test_a_meshed_section_keeps_its_unit_and_sheds_its_material():
    steel = Material("steel", 200e3, 0.0, 355, 7.85e-6, "grey")
    channel = meshed(library.channel_section(200, 80, 11, 6, 0, 1, steel), 100)
    with pytest.raises(ry.InputError, match="not symmetric about the plane"):
        ry.Section.from_sectionproperties(channel, "mm")
    found = properties(ry.Section.from_sectionproperties(channel, "mm", turned=True))
    due = properties(ry.Channel(**plates(0.2, 0.08, 0.011, 0.006)))
    for key in ("EI", "EI_out", "EIw", "GJ", "shear_centre", "wagner", "top"):
        assert getattr(found, key) == pytest.approx(getattr(due, key), rel=0.04), key
    zed = meshed(library.zed_section(200, 70, 70, 20, 4, 0, 1), 30)
    with pytest.raises(ry.InputError, match="not symmetric about the plane"):
        ry.Section.from_sectionproperties(zed, "mm")


# A, I, I_out, J and Iw in powers of cm, from the producers' tables, and of inches, from AISC's.
@pytest.mark.parametrize(
    ("names", "unit", "due", "tolerance"),
    [
        # Producers take J from another formula; finite elements give 19.8 and 59.6.
        (["IPE 300", "ipe300", "IPE-300"], 0.01, [53.81, 8356, 603.8, 20.12, 125.9e3], 0.011),
        (["HEB 200", "HE 200 B", "HE200B"], 0.01, [78.08, 5696, 2003, 59.28, 171.1e3], 0.011),
        (["W14x48", "W 14 × 48"], 0.0254, [14.1, 484, 51.4, 1.45, 2240], 1e-9),
        (["WT7X24", "wt 7x24.0"], 0.0254, [7.07, 24.9, 25.7, 0.723, 1.07], 1e-9),
        (["W360x72", "W360x200x72"], 0.0254, [14.1, 484, 51.4, 1.45, 2240], 1e-9),
        (["W610x101"], 0.0254, [20.1, 1830, 70.4, 1.87, 9430], 1e-9),  # W24x68
        # The library rounds British depths and widths to whole millimetres.
        (["UC 254x254x73"], 0.01, [93.1, 11400, 3910, 57.6, 562e3], 0.007),
        (["UB 610x229x101"], 0.01, [129, 75800, 2910, 77.0, 2520e3], 0.007),
        (["UBP 305x305x186"], 0.01, [237, 42600, 14100, 560, 3240e3], 0.007),
        (["UC 203x203x46", "203x203x46 UC", "203 x 203 UKC 46"], 0.01, [58.7, 4570, 1550], 0.007),
        (["SHS 200x200x8", "shs200x8.0", "200x200x8 SHS"], 0.01, [60.8, 3710, 3710, 5780], 0.002),
        (["RHS 200x100x10"], 0.01, [54.9, 2660, 869, 2160], 0.002),
        (["CHS 168.3x8", "168,3 × 8 CHS"], 0.01, [40.3, 1300, 1300, 2600], 0.003),
        (["IPN 200", "INP200"], 0.01, [33.4, 2140, 117], 0.01),
        (["L 100x100x10", "L100x10"], 0.01, [19.2, 73.0, 280], 0.01),
    ],
    ids=lambda value: value[0] if isinstance(value, list) and isinstance(value[0], str) else "",
)
def test_rolled_sections_against_tables(names, unit, due, tolerance):
    for name in names:
        section = properties(ry.Rolled(name))
        found = section.EA, section.EI, section.EI_out, 2 * section.GJ, section.EIw
        found = np.array(found) / unit ** np.array([2, 4, 4, 4, 6])
        assert found[: len(due)] == pytest.approx(due, rel=tolerance), name


@pytest.mark.parametrize("name", ["UPE 200", "C10x20"])
def test_a_rolled_channel_lies_on_its_side(name):
    with pytest.raises(ry.InputError, match="turned = true"):
        ry.Rolled(name)
    rolled = ry.Rolled(name, turned=True)
    listed, plain = properties(rolled), properties(rolled._outline)
    for key in ("EI", "EI_out", "EIw", "shear_centre", "wagner", "top", "width"):
        # Fillets and sloping flanges make up the difference.
        assert getattr(listed, key) == pytest.approx(getattr(plain, key), rel=0.25), key


@pytest.mark.parametrize(
    "name", ["HSS6x4x1/4", "HSS 6.625x.25", "Pipe 1-1/2 STD", "L3-1/2x3-1/2x1/4", "W360x72"]
)
def test_other_american_names(name):
    rolled = ry.Rolled(name)
    assert pytest.approx(properties(rolled._outline).EA, rel=0.05) == properties(rolled).EA


def test_a_rolled_section_is_turned_and_saved_by_name(tmp_path):
    problem = {"length": 4, "ends": "pinned-pinned", "material": {"E": 210e9}}
    member = ry.load(problem | {"section": {"name": "IPE 300", "turned": True}})
    assert ry.buckling(member).load == pytest.approx(math.pi**2 * 210e9 * 603.8e-8 / 16, rel=1e-4)
    ry.save(member, tmp_path / "column.toml")
    assert "IPE 300" in (tmp_path / "column.toml").read_text()
    assert ry.load(tmp_path / "column.toml") == member


BARE = {"EI": 1}
POLYGON = {"shape": "polygon", "diameter": 1, "thickness": 0.1}
ACROSS = {"force": 1, "direction": "transverse", "height": "top"}


@pytest.mark.parametrize(
    ("keys", "message"),
    [
        ({"section": {"name": "IPE 310"}}, "section.name: .* nearest are .*IPE300"),
        ({"section": {"name": "L 120x80x8"}}, "unequal angle.* not symmetric"),
        ({"section": {"name": "L6x4x1/2"}}, "unequal angle.* not symmetric"),
        ({"section": {"name": "SHS 200x100x8"}}, "section.name: .* as in SHS 200x200x8"),
        ({"section": {"name": "RHS 200x8"}}, "other sizes"),
        ({"section": {"name": "RHS 8x4x0.25"}}, "at least 20 mm"),
        ({"section": {"name": "RHS 200x100x80"}}, "wall last"),
        ({"section": {"name": "CHS"}}, "no sizes"),
        ({"section": POLYGON | {"sides": 6.5}}, "section.sides: must be a whole number"),
        ({"section": POLYGON | {"sides": 2}}, "section.sides: must be a whole number"),
        ({"section": POLYGON}, "section.sides: is missing"),
        ({"section": POLYGON | {"sides": 5, "turned": True}}, "section.turned: .* odd"),
        ({"section": {"shape": "Z"}}, "not symmetric"),
        ({"section": {"shape": "tee", "turned": True, **plates(9, 9, 1, 1)}}, "section.turned"),
        ({"section": {"shape": "channel", **plates(8, 20, 1, 1)}}, "give the web as width"),
        ({"section": {"shape": "i", "root_radius": 5, **plates(9, 20, 1, 1)}}, "root_radius"),
        ({"section": BARE | {"top": 1}}, "section.bottom: is missing"),
        ({"section": BARE | {"W": 1}}, "section.W: needs I"),
        ({"section": BARE | {"Iw": 1}, "material": {}}, "material.E: is missing"),
        ({"section": BARE | {"extra_mass": 1}}, "section.extra_mass: adds to"),
        ({"added_mass": 1}, "added_mass: adds to"),
        ({"spin": {"speed": 1}}, "spin: the member has no mass"),
        ({"soil_modulus": 1}, "section.width: is missing"),
        ({"loads": [ACROSS]}, "loads.0.height: the section has no known top"),
        ({"hinges": [{"at": 1}]}, "hinges.0.at: lies at an end"),
        ({"hinges": [{"at": 0.5}], "loads": [{"moment": 1, "at": "50%"}]}, "either side"),
        ({"out_of_plane": {"braced": True, "ends": "free-free"}}, "out_of_plane.ends"),
    ],
)
def test_refusals(keys, message):
    with pytest.raises(ry.InputError, match=message):
        ry.load(
            {"length": 1, "ends": "pinned-pinned", "material": {"E": 1}, "section": BARE} | keys
        )


def test_a_shear_factor_beside_GA_is_noted():
    section = ry.Section(EI=1, GA=100, shear_factor=0.5)
    member = ry.Member(length=1, ends="pinned-pinned", theory="timoshenko", section=section)
    assert any("shear factor is not used" in note for note in ry.buckling(member).notes)


def test_extra_mass_and_outer_fibres():
    assert properties(ry.Section(EI=1, mass=2, extra_mass=[0, 6])).mass == 5
    direct = properties(ry.Section(I=8, W=2))
    assert direct.top == direct.bottom == 4


@pytest.mark.parametrize(
    ("section", "missing"),
    [
        (ry.ISection(width=1, depth=1, flange_thickness=0.1, web_thickness=0), "GA"),
        (ry.Channel(width=1, depth=0.5, flange_thickness=0, web_thickness=0.1), "GA"),
        (ry.Tee(width=1, depth=1, flange_thickness=0.1, web_thickness=0), "GA"),
        (ry.Tee(width=1, depth=1, flange_thickness=0, web_thickness=0), "bending stiffness"),
    ],
)
def test_a_wall_of_no_thickness_is_refused_where_it_is_needed(section, missing):
    stated = {"length": 9, "ends": "pinned-pinned", "material": UNIT, "theory": "timoshenko"}
    with pytest.raises(ry.InputError, match=f"{missing} must be positive"):
        ry.buckling(ry.Member(section=section, **stated))
