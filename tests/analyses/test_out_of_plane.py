"""Sideways bending and twist, against closed forms (Timoshenko and Gere; Trahair) unless said."""

import json

import numpy as np
import pytest
from members import PRISM, STEEL, TEE, member
from numpy import pi

import rayleigh as ry

POLAR = 51 / 4000
SAGGING = [{"moment": 1.0, "at": 0.0}, {"moment": -1.0, "at": 1.0}]
CENTRAL = {"force": 1.0, "at": 0.5, "direction": "transverse"}
I_BEAM = {"shape": "i", "width": 0.15, "flange_thickness": 0.0127, "web_thickness": 0.0095}


def beam(ends="pinned-pinned", section=None, **more):
    return member(ends, section=PRISM | (section or {}), **more)


def steel(section, length, ends="pinned-pinned", **more):
    return ry.load({"length": length, "ends": ends, "section": section, "material": STEEL} | more)


def buckled(column, modes=1, **options):
    return ry.buckling(column, modes, plane="out", **options)


def assert_right(mode, value, expected):
    assert abs(value / expected - 1) <= mode.error + 1e-13 <= 1e-8


@pytest.mark.parametrize("method", ["bfgs", "compiled"])
@pytest.mark.parametrize("wagner", [0.0, -0.2, 0.2])
def test_a_uniform_moment(method, wagner):
    result = buckled(beam(section={"wagner": wagner}, loads=SAGGING), 2, method=method)
    for n, mode in enumerate(result.modes, 1):
        euler = (n * pi) ** 2
        half = euler * wagner / 2
        assert_right(mode, mode.moment, np.sqrt(half**2 + euler * (0.3 + 0.02 * euler)) - half)
    assert (result.kind, result.Rm) == ("lateral-torsional", pytest.approx(1))
    assert np.isnan(result.load)


def test_the_shape_of_a_mode():
    result, x = (
        buckled(beam(length=2.0, loads=[SAGGING[0], SAGGING[1] | {"at": 2.0}])),
        np.linspace(0, 2, 41),
    )
    assert result.modes[0].deflection(x) == pytest.approx(np.sin(pi * x / 2), abs=1e-5)
    # EI_out v'' = -M φ, so the compressed top moves furthest.
    assert result.modes[0].twist("50%") == pytest.approx((pi / 2) ** 2 / result.moment, rel=1e-5)


def test_modes_of_a_column_say_their_kind():
    modes = buckled(beam(), 3).modes
    assert [mode.kind for mode in modes] == ["flexural", "torsional", "flexural"]
    for mode, load in zip(modes, [pi**2, (0.3 + 0.02 * pi**2) / POLAR, 4 * pi**2], strict=True):
        assert_right(mode, mode.load, load)
    assert modes[1].twist(0.5) == pytest.approx(1)


@pytest.mark.parametrize("analysis", [ry.buckling, ry.vibration])
def test_bending_couples_with_twist(analysis):
    polar = POLAR + 0.1**2
    matrix = np.linalg.solve([[1, -0.1], [-0.1, polar]], np.diag([pi**2, 0.3 + 0.02 * pi**2]))
    least = np.linalg.eigvals(matrix).min()
    mode = analysis(beam(section={"shear_centre": 0.1}), plane="out").modes[0]
    assert mode.kind == "flexural-torsional"
    if analysis is ry.buckling:
        assert_right(mode, mode.load, least)
    else:
        assert_right(mode, mode.omega, pi * least**0.5)


@pytest.mark.parametrize("warping", [0.0, 1e-20])
def test_prandtls_beams_have_no_warping_stiffness(warping):
    narrow = {"GJ": 1.0, "EIw": warping}
    # 16 and 2 times the first zeros of the Bessel functions of order -3/4 and -1/4.
    mode = buckled(beam(section=narrow, loads=[CENTRAL])).modes[0]
    assert_right(mode, mode.factor, 16.936132150465916)
    assert mode.moment == pytest.approx(mode.factor / 4, rel=1e-10)
    tip = buckled(beam("clamped-free", narrow, loads=[CENTRAL | {"at": 1.0}])).factor
    assert tip == pytest.approx(2 * 2.0062996718, rel=1e-9)


def test_a_thin_layer_of_warping_at_a_clamp():
    # To first order the layer shortens the twisting length by its thickness, at each end.
    held = {"ends": "pinned-pinned", "supports": [{"at": a, "warping": "rigid"} for a in (0, 1)]}
    free, layered = (
        buckled(beam(section={"GJ": 1.0, "EIw": w}, loads=SAGGING, out_of_plane=held)).factor
        for w in (0, 1e-10)
    )
    assert (free, layered / free - 1) == pytest.approx((pi, 2e-5), rel=1e-3)


def test_a_cruciform_twists_in_any_shape_at_one_load():
    for mode in buckled(beam(section={"EI_out": 50.0, "GJ": 1.0, "EIw": 0.0}), 2).modes:
        assert_right(mode, mode.load, 40.0)


def test_a_tapered_cruciform_twists_at_its_weakest_section():
    column = beam(section={"EI_out": 50.0, "GJ": [2.0, 1.0], "EIw": 0.0})
    result = buckled(column, tol=1e-6)
    assert abs(result.load / 40 - 1) <= result.error <= 1e-6


def test_a_cantilever_loaded_at_its_shear_centre_does_not_twist():
    loads = [{"force": 1.0, "eccentricity": 0.1}]
    mode = buckled(beam("clamped-free", {"shear_centre": 0.1}, loads=loads)).modes[0]
    assert_right(mode, mode.load, pi**2 / 4)
    assert mode.kind == "flexural"


def test_a_twist_that_is_free_and_not_driven_is_no_mechanism():
    props = {"ends": "free-free", "supports": [{"at": a, "lateral": "rigid"} for a in (0, 1)]}
    assert buckled(beam(out_of_plane=props)).load == pytest.approx(pi**2, rel=1e-8)
    assert ry.vibration(beam(out_of_plane=props), plane="out").rigid_modes == 1
    with pytest.raises(ry.SolveError, match="mechanism"):
        buckled(beam(out_of_plane=props, loads=[CENTRAL]))


def test_braces_on_both_flanges_are_a_fork():
    both = [{"at": 0.4, "lateral": "rigid", "height": height} for height in (0.05, -0.03)]
    fork = [{"at": 0.4, "lateral": "rigid", "twist": "rigid"}]
    one, other = (buckled(beam(loads=SAGGING, out_of_plane={"supports": s})) for s in (both, fork))
    assert one.factor == pytest.approx(other.factor, rel=1e-8)


def test_a_constant_moment_lowers_the_load():
    held = [load | {"constant": True} for load in SAGGING]
    load = buckled(beam(loads=held)).load
    assert (pi**2 - load) * (0.3 + 0.02 * pi**2 - load * POLAR) == pytest.approx(1, rel=1e-7)


def test_a_crack_counts_only_by_its_flexibility_out_of_the_plane():
    ignored = buckled(beam(cracks=[{"at": 0.35, "eta": 0.5}]))
    assert ignored.load == pytest.approx(pi**2, rel=1e-8)
    assert any("flexibility_out" in note for note in ignored.notes)
    felt = buckled(beam(cracks=[{"at": 0.35, "eta": 0.5, "flexibility_out": 0.2}]))
    assert felt.Rp_crack == pytest.approx(ry.characteristic_ratio("pinned-pinned", 0.35, 0.2))


def test_a_round_tower_is_the_same_in_both_planes():
    head = {"at": 20, "mass": 900, "offset": 1.0, "inertia": 500, "inertia_out": 500}
    base = {"at": 0, "lateral": 1e8, "rotational": 1e9, "coupling": -1e8}
    tube = {"shape": "tube", "diameter": [1.0, 0.6], "thickness": 0.01}
    more = {"masses": [head], "supports": [base], "loads": [{"gravity": 9.81}], "added_mass": 50}
    tower = steel(tube, 20, "free-free", **more)
    one, other = (ry.vibration(tower, plane=plane).modes[0] for plane in ("in", "out"))
    assert other.omega == pytest.approx(one.omega, rel=2e-8)
    for name in ("effective_mass", "modal_mass", "participation"):
        assert getattr(other, name) == pytest.approx(getattr(one, name), rel=1e-4)
    assert buckled(tower).load == pytest.approx(ry.buckling(tower).load, rel=2e-8)


def test_spin_softens_the_lead_lag_mode():
    blade = beam("clamped-free", {"EI": 1.0, "GJ": 9.0}, spin={"speed": 6.0})
    flap = ry.vibration(blade).omega
    assert ry.vibration(blade, plane="out").omega ** 2 == pytest.approx(flap**2 - 36, rel=1e-7)


def test_a_tapered_beam_is_no_staircase_of_prisms():
    depth = {"at": [0, 3, 6], "values": [0.24, 0.6, 0.24]}
    loads = [{"force": 1e3, "at": 3, "height": "top", "direction": "transverse"}]
    girder = steel(I_BEAM | {"depth": depth}, 6.0, loads=loads, material={"E": 210e9})
    assert buckled(girder).factor == pytest.approx(62.17, rel=0.02)  # LTBeamN; prisms give 80


def test_the_plane_says_when_the_other_may_come_first():
    def warned(column):
        return any("--plane out" in note for note in ry.buckling(column).notes)

    tee = steel(TEE, 3.5)
    assert buckled(tee).load < 0.87 * ry.buckling(tee).load and warned(tee)
    assert not warned(tee.replace(out_of_plane=ry.OutOfPlane(braced=True)))
    assert not warned(steel({"shape": "tube", "diameter": 0.1, "thickness": 0.005}, 3.0))


def test_sweeps_and_sensitivities():
    loads = [CENTRAL | {"height": 0.05}]
    brace = {"at": 0.3, "lateral": 20.0, "height": 0.04}
    girder = beam(
        "clamped-pinned", {"EI": [80, 30]}, loads=loads, out_of_plane={"supports": [brace]}
    )
    stated = {"loads.0.height": 0.05, "loads.0.at": 0.5, "section.EI.1": 30, "section.GJ": 0.3}
    stated |= {f"out_of_plane.supports.0.{key}": value for key, value in brace.items()}
    found = ry.sensitivity(girder, list(stated), plane="out")
    assert (found.of, found.value) == ("factor", pytest.approx(buckled(girder).factor))
    for key, value in stated.items():
        values = {key: value * np.array([1 - 1e-3, 1 + 1e-3])}
        low, high = np.log(ry.sweep(girder, values, plane="out", tol=1e-10)["factor"])
        assert found.relative[key] == pytest.approx((high - low) / 2e-3, rel=1e-4), key


def test_the_command(rayleigh, folder):
    ry.save(steel(TEE, 3.5), "tee.toml")
    run = rayleigh("solve tee.toml --plane out --json --csv modes.csv --plot modes.png")
    assert json.loads(run.out)["buckling"]["kind"] == "flexural-torsional"
    assert "twist" in (folder / "modes.csv").read_text()


@pytest.mark.parametrize(
    ("column", "error", "message"),
    [
        (member(), ry.InputError, "EI_out: is missing"),
        (member(section={"EI_out": 1, "GJ": 1}), ry.InputError, "EA: is missing"),
        (beam(out_of_plane={"braced": True}), ry.SolveError, "braced all along"),
        (beam(loads=[{"force": -1.0}]), ry.SolveError, "tension"),
        (beam(loads=[{"force": -1e3}, CENTRAL]), ry.SolveError, "tension"),
        (
            beam("pinned-free", loads=[CENTRAL], out_of_plane={"ends": "clamped-free"}),
            ry.SolveError,
            "mechanism",
        ),
        (beam(loads=[CENTRAL | {"force": 99, "constant": True}]), ry.SolveError, "unstable"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_refusals(column, error, message):
    with pytest.raises(error, match=message):
        buckled(column)


def test_the_error_holds_where_the_load_uses_up_the_torsional_stiffness_in_a_notch():
    """With no warping stiffness, the section of least GJ twists alone, at P = GJ / i²."""
    notch = {"at": [0, 0.01, 1], "values": [0.05, 0.3, 0.3]}
    with pytest.warns(ry.AccuracyWarning):
        result = ry.buckling(beam(section={"GJ": notch, "EIw": 0}), plane="out", method="compiled")
    assert abs(result.load / (0.05 / POLAR) - 1) <= result.error < 1e-3
