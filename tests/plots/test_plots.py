"""Figures: what they show, and that a user's text stays text."""

import matplotlib
import numpy as np
import pytest
from matplotlib import pyplot
from members import PROBLEMS, cracked, member, steel_bar

import rayleigh as ry

COLUMN = ry.load(PROBLEMS / "tapered-cracked.toml")


@pytest.fixture(autouse=True)
def _no_figure_is_left_open():
    yield
    pyplot.close("all")


def test_modes_are_drawn_under_the_member_with_units_and_their_own_dashes():
    result = ry.buckling(COLUMN, modes=3)
    outline, modes = ry.plot(result)
    assert (outline.get_ylabel(), modes.get_xlabel()) == ("depth [mm]", "x [m]")
    lines = modes.get_legend_handles_labels()[0]
    assert len({line.get_linestyle() for line in lines}) == 3
    for line, mode in zip(lines, result.modes, strict=True):
        assert line.get_ydata() == pytest.approx(mode.deflection(line.get_xdata()))


def test_a_plot_takes_axes_and_leaves_the_users_style_alone():
    before, ax = dict(matplotlib.rcParams), pyplot.subplots()[1]
    assert ry.plot(ry.vibration(COLUMN), ax=ax) is ax
    assert dict(matplotlib.rcParams) == before


@pytest.mark.parametrize(("etas", "y_label"), [(3, "Rp"), (12, "crack 1 η")])
def test_a_sweep_is_curves_or_a_map(etas, y_label):
    values = {"cracks.0.at": np.linspace(0, 4, 15), "cracks.0.eta": np.linspace(0, 1, etas)}
    ax = ry.plot(ry.sweep(COLUMN, values), value="Rp")
    assert (ax.get_xlabel(), ax.get_ylabel()) == ("crack 1 position [m]", y_label)
    assert bool(ax.collections) == (etas == 12)


def test_samples_are_dots():
    values = {"length": [3, 4, 5], "cracks.0.depth_ratio": [0.1, 0.4, 0.2]}
    table = ry.sweep(COLUMN, values, grid=False)
    for ax in ry.plot(table):
        assert ax.lines[0].get_ydata() == pytest.approx(table["load"] / 1e6)


def test_a_title_is_never_read_as_mathematics(tmp_path):
    title = r"$\frac{ costs $5"
    ax = ry.plot(cracked("clamped-guided", 0.5, 0.1, title=title), tmp_path / "member.png")
    assert ax.get_title("left") == title
    assert (tmp_path / "member.png").read_bytes().startswith(b"\x89PNG")


def test_what_cannot_be_drawn_is_refused(tmp_path):
    with pytest.raises(ry.InputError, match="nothing to draw"):
        ry.plot(3.0)
    with pytest.raises(ry.InputError, match=r"end it with \.png"):
        ry.plot(COLUMN, tmp_path / "member.docx")


def test_the_stiffness_ratio_is_drawn_on_request(tmp_path):
    column = cracked("pinned-pinned", 0.5, 0.2, section={"EI": [2.0, 1.0]})
    ax = ry.plot(column, tmp_path / "r.png", value="r")[-1]
    assert ax.lines[-1].get_ydata()[[0, -1]] == pytest.approx([1, 2])
    assert [text.get_text() for text in ax.texts] == ["area 0.267"]  # C r = 0.2 × 4 / 3


def on_the_page(ax, line):
    return ax.transAxes.inverted().transform(line.get_transform().transform(line.get_xydata()))


@pytest.mark.parametrize(("gravity", "rises"), [(1.0, True), (-1.0, False)])
def test_under_gravity_a_member_stands_or_hangs_with_its_modes_beside_it(gravity, rises):
    result = ry.vibration(member("clamped-free", loads=[{"gravity": gravity}]))
    outline, modes = ry.plot(result)
    outline.figure.canvas.draw()
    assert outline.get_ylabel() == "x" and outline.get_ylim() == modes.get_ylim()
    assert outline.get_position().y0 == pytest.approx(modes.get_position().y0)
    assert outline.get_position().x1 < modes.get_position().x0
    base, tip = on_the_page(modes, modes.get_legend_handles_labels()[0][0])[[0, -1]]
    assert tip[0] > base[0] and (tip[1] > base[1]) == rises
    assert ry.plot(result, upright=False)[-1].get_xlabel() == "x"
    assert ry.plot(result, ax=pyplot.subplots()[1]).get_xlabel() == "x"


def test_a_member_stands_on_request_and_its_axes_follow_the_units():
    with ry.display_options(upright=True, units="us"):
        ax = ry.plot(COLUMN)
    assert (ax.get_xlabel(), ax.get_ylabel()) == ("depth [in]", "x [ft]")
    assert max(line.get_xdata().max() for line in ax.lines) == pytest.approx(4 / 0.3048)


def pixels(column):
    canvas = ry.plot(column, upright=False).figure.canvas
    canvas.figure.set_layout_engine("none")
    canvas.draw()
    return bytes(canvas.buffer_rgba())


def test_each_key_and_each_way_of_a_load_has_a_drawing_of_its_own():
    across, crack = {"direction": "transverse"}, {"at": 1, "depth_ratio": 0.3}
    springs = {"at": 1, "lateral": 1e6, "rotational": 1e6}
    loads = [
        *({"distributed": q} | way for q in (1, -1) for way in ({}, across)),
        *({"force": 1, "at": 1} | way for way in ({}, across, across | {"height": "top"})),
        *({"force": 1, "at": 1, "eccentricity": 0.02}, {"gravity": 9.81} | across),
        *({"moment": sign, "at": 1} for sign in (1, -1)),
    ]
    variants = [
        *({"loads": [load]} for load in loads),
        *({"masses": [{"at": 1, "mass": 1, "offset": offset}]} for offset in (0, 0.1)),
        *({"supports": [springs | more]} for more in ({}, {"coupling": 1e5})),
        *({"cracks": [crack | more]} for more in ({}, {"width": 0.002})),
        *({}, {"hinges": [{"at": 1}]}, {"added_mass": 1}, {"soil_modulus": 1}),
        *({"spin": {"speed": 1}}, {"out_of_plane": {"supports": [springs]}}),
    ]
    drawings = set()
    for variant in variants:
        drawings.add(pixels(steel_bar(**variant)))
        pyplot.close("all")
    assert len(drawings) == len(variants)


@pytest.mark.parametrize(("height", "side"), [("top", 1), ("bottom", -1), (-0.2, -1)])
def test_a_load_is_drawn_on_the_side_of_its_height_and_clear_of_the_axis(height, side):
    sizes = {"distributed": [-1, 2]}, {"force": -1, "at": 1}, {"force": 1, "at": 2}
    ax = ry.plot(
        steel_bar(loads=[size | {"direction": "transverse", "height": height} for size in sizes])
    )
    ax.figure.canvas.draw()
    _, *shafts = ax.lines  # the first is the line of centroids, at zero
    assert all(np.nanmin(side * line.get_ydata()) > 0 for line in shafts)
    assert min(text.get_window_extent().y0 for text in ax.texts) > ax.get_window_extent().y0


def test_a_sweep_over_speed_is_a_campbell_diagram():
    blade = member("clamped-free", "1 m", spin={"speed": 1})
    table = ry.sweep(blade, {"spin.speed": np.linspace(0, 12, 25)}, "vibration", 1, modes=2)
    ax = ry.plot(table)
    assert (ax.get_xlabel(), ax.get_ylabel()) == ("spin speed [rpm]", "frequency [Hz]")
    first, second = ax.get_legend_handles_labels()[0]
    assert first.get_xdata()[12] == pytest.approx(6 * 60 / (2 * np.pi))
    at_six = np.array([first.get_ydata()[12], second.get_ydata()[12]]) * 2 * np.pi
    assert at_six == pytest.approx([7.360, 26.809], abs=1e-3)  # Wright and others (1982)
    rings = np.vstack([line.get_xydata() for line in ax.lines if line.get_marker() == "o"])
    assert set((60 * rings[:, 1] / rings[:, 0]).round(6)) == {2, 3, 6, 9}


def test_an_upright_mast_has_a_left_and_a_right():
    result = ry.bending(ry.load(PROBLEMS / "mast-in-wind.toml"))
    _, deflection, *_, stress = ry.plot(result)
    assert deflection.get_title("left") == "+ to the right"
    assert stress.get_legend().get_texts()[0].get_text() == "left (top) fibre"
    assert ry.plot(result, upright=False)[1].get_title("left") == "+ toward the bottom"


def test_the_name_of_a_bedded_section_is_clear_of_the_axis():
    outline = ry.plot(ry.buckling(ry.load(PROBLEMS / "pile-in-soil.toml")))[0]
    outline.figure.canvas.draw()
    (name,) = (text for text in outline.texts if text.get_text() == "section")
    assert name.get_window_extent().y0 > outline.get_window_extent().y0 + 2


@pytest.mark.parametrize(("length", "unit"), [("2 m", "ft"), ("10 ft", "ft"), ("120 in", "in")])
def test_long_members_of_a_sweep_are_in_feet_unless_stated_in_inches(length, unit):
    values = {"section.depth": np.linspace(0.05, 0.1, 4), "length": [2, 10]}
    with ry.display_options(units="us"):
        ax = ry.plot(ry.sweep(steel_bar(length=length), values))
    assert ax.get_legend().get_title().get_text() == f"length [{unit}]"


@pytest.mark.parametrize(("constant", "from_rest"), [(False, True), (True, False)])
def test_a_crooked_path_starts_at_its_crookedness_unless_a_load_is_held(constant, from_rest):
    column = member(loads=[{"distributed": 5.0, "constant": constant}])
    path = ry.plot(ry.postbuckling(column, [0.5], crookedness=0.01))[-1].lines[0]
    assert ([0.01, 0.0] in path.get_xydata().tolist()) == from_rest
