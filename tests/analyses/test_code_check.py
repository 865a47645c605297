"""The check to EN 1993-1-1, against published checks, closed forms and a Ritz solve."""

import json
import math
import pickle
from dataclasses import replace

import numpy as np
import pytest
from references import column_curves
from scipy.optimize import brentq

import rayleigh as ry

E = 210e9
BRACED = {"braced": True}


def welded(width, depth, flange, web, **more):
    """In mm."""
    size = {"width": width, "depth": depth, "flange_thickness": flange, "web_thickness": web}
    return {"shape": "i"} | {key: np.divide(mm, 1e3).tolist() for key, mm in (size | more).items()}


def steel(section, length, loads, fy=355e6, ends="pinned-pinned", **more):
    keys = {"length": length, "ends": ends, "section": section, "loads": loads}
    return ry.load(keys | {"material": {"E": E, "density": 7850, "yield_strength": fy}} | more)


def across(size, **more):
    return {"distributed": size, "direction": "transverse"} | more


def end_moments(size):
    return [{"moment": size, "at": 0}, {"moment": -size, "at": "100%"}]


def value_of(result, heading, symbol):
    return next(step.value for step in result.steps[heading] if step.symbol == symbol)


def rafter(section=None, braces=None):
    braces = braces or [{"at": x, "lateral": "rigid", "height": "top"} for x in (2, 4, 6)]
    cases = {"dead": 2e3, "snow": 6e3, "wind": -8e3}
    return steel(
        section or welded(180, 400, 12, 8),
        8.0,
        [across(size, height="top", case=name) for name, size in cases.items()],
        235e6,
        out_of_plane={"supports": braces},
        combinations={"snow": {"dead": 1.35, "snow": 1.5}, "uplift": {"dead": 1, "wind": 1.5}},
    )


@pytest.mark.parametrize(
    ("member", "published"),
    [  # Steel Buildings in Europe, multi-storey: part 4, A.1, before its factor f; and part 8
        (steel({"name": "IPE 330"}, 5.7, [across(22280, height="top")], 235e6), 0.998),
        (steel({"name": "IPE 450"}, 1.7, [{"force": 127e3}, *end_moments(356e3)]), 0.653),
    ],
)
def test_published_checks_of_uniform_members(member, published):
    assert ry.code_check(member, method="compiled").utilisation == pytest.approx(
        published, rel=3e-3
    )


FORK = {"supports": [{"at": 3.5, "lateral": "rigid", "twist": "rigid"}]}
PORTAL = steel(
    welded(220, [250, 600], 16, 11),
    7.0,
    [{"force": 250e3}, {"moment": 400e3, "at": 7.0}],
    235e6,
    out_of_plane=FORK,
)
CANTILEVER = steel(
    welded(220, [360, 200], 16, 11),
    6.0,
    [{"force": 500e3}, {"force": 15e3, "direction": "transverse"}],
    235e6,
    "clamped-free",
    out_of_plane=BRACED,
)


@pytest.mark.parametrize(
    ("member", "utilisation", "alpha_ult", "governs", "section_class"),
    [
        (PORTAL, 0.90185, 1.5188, "out-of-plane", 1),
        (CANTILEVER, 0.63047, 1.5861, "in-plane", 1),
        (steel(welded(250, 450, 12, 8), 6, end_moments(2e5)), 0.75743, 2.6773, "out-of-plane", 3),
        (steel(welded(300, 1000, 20, 6), 6, end_moments(1e6)), 0.87355, 2.2302, "out-of-plane", 4),
    ],
)
def test_against_the_same_rules_on_a_ritz_solve(
    member, utilisation, alpha_ult, governs, section_class
):
    found = ry.code_check(member)
    assert [found.utilisation, found.alpha_ult] == pytest.approx([utilisation, alpha_ult], rel=2e-3)
    assert (found.governs, found.section_class, found.passes) == (governs, section_class, True)


@pytest.mark.parametrize("share", [0.01, 0.3, 3.0])
def test_a_uniform_beam_column_follows_the_secant_formula(share):
    """With the bow of 5.3.2(11), e_0 = alpha (lambda - 0.2) M_Rk / N_Rk, on curve c."""
    width, depth, length, force, fy = 0.1, 0.2, 7.0, 1e6, 355e6
    squash, plastic = width * depth * fy, width * depth**2 / 4 * fy
    euler, moment = math.pi**2 * E * width * depth**3 / 12 / length**2, share * force * depth
    bow = 0.49 * (math.sqrt(squash / euler) - 0.2) * plastic / squash

    def used(factor):
        ratio = factor * force / euler
        bending = moment / math.cos(math.pi / 2 * math.sqrt(ratio)) + force * bow / (1 - ratio)
        return factor * (force / squash + bending / plastic) - 1

    bar = {"shape": "rectangle", "width": width, "depth": depth}
    loads = [{"force": force}, *end_moments(moment)]
    found = ry.code_check(steel(bar, length, loads, out_of_plane=BRACED), gamma_m1=1.1)
    expected = brentq(used, 1e-3, 0.999 * euler / force)
    assert found.utilisation == pytest.approx(1.1 / expected, rel=found.error)
    assert value_of(found, "in the plane", "e_0") == pytest.approx(bow, rel=1e-4)


def random_member(seed):
    """Of class 1, with little shear, and with a level face or a kink by turns."""
    random = np.random.default_rng(seed)
    section = welded(200, [0, 0], 20, 16) | {"level": ("centroid", "top", "bottom")[seed % 3]}
    section["depth"] = {"at": [0, "40%", "100%"], "values": random.uniform(0.2, 0.42, 3).tolist()}
    loads = [
        {"force": random.uniform(1e5, 6e5)},
        {"distributed": random.uniform(0, 2e4)},
        across(random.uniform(-3e3, 3e3)),
        {"moment": random.uniform(-5e4, 5e4), "at": "100%"},
    ]
    ends = ("pinned-pinned", "clamped-free", "clamped-pinned", "clamped-guided")[seed % 4]
    return steel(section, random.uniform(4, 9), loads, 235e6, ends, out_of_plane=BRACED)


def times(factor, member):
    sizes = ("force", "distributed", "moment")
    loads = [
        replace(
            each, **{name: factor * getattr(each, name) for name in sizes if getattr(each, name)}
        )
        for each in member.loads
    ]
    return member.replace(loads=loads)


@pytest.mark.parametrize("seed", range(6))
def test_at_alpha_ult_a_crooked_member_just_uses_up_a_section(seed):
    """By `bending`, with the bow as a shape, and with the plastic resistances by hand."""
    member = random_member(seed)
    found, x = ry.code_check(member), np.linspace(0, member.length, 2001)
    loaded, depths = times(found.alpha_ult, member), member.section.depth.values
    straight = ry.bending(loaded).shape
    crooked = ry.bending(loaded, value_of(found, "in the plane", "e_0")).shape
    moment = abs(straight.moment(x)) + abs(crooked.moment(x) - straight.moment(x))
    web = np.interp(x / member.length, [0, 0.4, 1], depths) - 0.04
    area, modulus = 0.008 + 0.016 * web, 0.004 * (web + 0.02) + 0.004 * web**2
    used = (straight.compression(x) / area + moment / modulus) / 235e6
    assert used.max() == pytest.approx(1, abs=1e-3)
    assert ry.code_check(times(2.5, member)).utilisation == pytest.approx(
        2.5 * found.utilisation, rel=1e-3
    )


def test_a_member_seen_from_its_other_end_is_the_same():
    def column(depths, at, sign, **more):
        loads = [{"force": 2e5}, {"distributed": 1e4}, {"moment": sign * 3e5, "at": at}]
        return steel(welded(220, depths, 14, 7) | {"level": "top"}, 7, loads, **more)

    one = ry.code_check(column([250, 650], 7, 1, out_of_plane=FORK))
    other = ry.code_check(column([650, 250], 0, -1, out_of_plane=FORK, axial_support="100%"))
    assert other.utilisation == pytest.approx(one.utilisation, rel=1e-3)
    assert other.at == pytest.approx(7 - one.at, abs=0.05)


def test_each_segment_has_its_own_steel():
    segments = [{"length": 3, "section": {"name": "IPE 300"}} for _ in range(2)]
    segments[1]["material"] = {"yield_strength": 235e6}
    found = ry.code_check(
        steel(None, None, end_moments(1e5), segments=segments, out_of_plane=BRACED)
    )
    assert found.utilisation == pytest.approx(1e5 / (628.4e-6 * 235e6), rel=2e-3)
    assert found.at >= 3 and value_of(found, "section", "f_y") == 235e6


def test_under_axial_loads_alone_it_is_6_3_1():
    """A = 149.1 cm² and I_z = 8563 cm⁴, on curve c about the weak axis."""
    member, squash = steel({"name": "HEB 300"}, 6.0, [{"force": 2e6}]), 149.1e-4 * 355e6
    chi = column_curves.chi("en1993-c", math.sqrt(squash / (math.pi**2 * E * 8563e-8 / 36)))
    found = ry.code_check(member, gamma_m1=1.1)
    assert found.utilisation == pytest.approx(1.1 * 2e6 / (chi * squash), rel=1e-3)
    pulled = ry.code_check(times(-1, member))
    assert pulled.utilisation == pytest.approx(2e6 / squash, rel=1e-3)
    assert (found.governs, pulled.governs) == ("out-of-plane", "cross-section")


def test_the_plane_that_does_not_govern_is_printed_in_full():
    """The same HEB 300 buckles about its strong axis (I_y = 25,170 cm⁴) if braced at its thirds."""
    thirds = {"supports": [{"at": x, "lateral": "rigid", "twist": "rigid"} for x in (4, 8)]}
    found = ry.code_check(steel({"name": "HEB 300"}, 12.0, [{"force": 2e6}], out_of_plane=thirds))
    for plane, curve, inertia, length in ("ip", "b", 25170e-8, 12), ("op", "c", 8563e-8, 4):
        slenderness = math.sqrt(149.1e-4 * 355e6 / (math.pi**2 * E * inertia / length**2))
        chi = column_curves.chi(f"en1993-{curve}", slenderness)
        assert value_of(found, "axial loads alone", f"χ_{plane}") == pytest.approx(chi, rel=1e-3)
    assert found.governs == "in-plane"


def test_the_section_just_past_a_change_of_class_governs():
    """The web leaves class 2 at c / t = 83 ε, and there W falls from plastic to elastic."""
    web = 0.006 * 83 * math.sqrt(235 / 355)
    inertia = (0.18 * (web + 0.024) ** 3 - 0.174 * web**3) / 12
    beam = steel(welded(180, [410, 470], 12, 6), 6.0, end_moments(3e5), out_of_plane=BRACED)
    found = ry.code_check(beam)
    expected = 3e5 * (web + 0.024) / 2 / inertia / 355e6
    assert found.utilisation == pytest.approx(expected, rel=found.error) and found.error < 1e-4
    assert found.section_class == 3


def test_the_rules_of_the_web():
    def beam(section, length, loads):
        return ry.code_check(steel(section, length, loads, out_of_plane=BRACED))

    plastic_shear = 400 * 8 * 355 / math.sqrt(3)
    short = beam(welded(200, 430, 15, 8), 1.5, [across(6e5)])
    assert short.governs == "shear" and short.utilisation == pytest.approx(4.5e5 / plastic_shear)

    force = {"force": 1.6 * plastic_shear, "at": "50%", "direction": "transverse"}
    both, left = beam(welded(200, 430, 15, 8), 2.0, [force]), 1245e3 + (1 - 0.36) * 320e3
    assert both.governs == "bending and shear"  # by 6.30, with rho = 0.36
    assert both.utilisation == pytest.approx(0.8 * plastic_shear / (left * 0.355), rel=1e-5)

    thin, limit = beam(welded(400, 1280, 40, 4), 9.0, end_moments(1e5)), 0.55 * E / 355e6 * 0.3**0.5
    assert thin.governs == "flange-induced buckling" and not thin.passes
    assert thin.utilisation == pytest.approx(300 / limit)
    for found in (short, both, thin):
        assert value_of(found, found.governs, "utilisation") == pytest.approx(found.utilisation)


def test_the_worst_combination_governs():
    """0.658 is by a Ritz solve. It hangs on the torsion constant, whose formulas differ by 2%."""
    member = rafter()
    found = ry.code_check(member)
    assert found.combination == "uplift" and found.utilisation == pytest.approx(0.6582, rel=0.01)
    assert found.combinations["snow"].utilisation == ry.code_check(member.under("snow")).utilisation
    data = json.loads(json.dumps(found.to_dict(), allow_nan=False))
    assert data["passes"] and data["combinations"]["snow"]["utilisation"] < data["utilisation"]
    assert repr(pickle.loads(pickle.dumps(found))) == repr(found)
    unused = ry.code_check(member.replace(combinations={"snow": member.combinations["snow"]}))
    assert "wind is in no combination" in unused.notes[0]


def test_sheeting_holds_the_flange_that_snow_compresses_but_not_the_other():
    sheeted = ry.code_check(
        rafter(braces=[{"at": 0, "to": "100%", "lateral": "rigid", "height": "top"}])
    )
    snow, uplift = sheeted.combinations.values()
    plastic = (180 * 12 * 388 + 2 * 376**2) * 0.235
    assert snow.chi_op == 1 and snow.utilisation == pytest.approx(11.7e3 * 8 / plastic, rel=1e-5)
    assert uplift.chi_op < 0.7 and uplift.governs == "out-of-plane"


def test_the_steps_lead_to_the_answer_by_hand():
    found = ry.code_check(PORTAL, gamma_m1=1.1)
    v = {step.symbol: step.value for steps in found.steps.values() for step in steps[::-1]}
    assert v["N"] / v["N_Rk"] + v["M"] / v["M_Rk"] == pytest.approx(1, rel=1e-4)
    slenderness = math.sqrt(v["α_ult,k"] / v["α_cr,op"])
    for chi, phi, alpha in (("χ", "Φ", "α_z"), ("χ_LT", "Φ_LT", "α_LT")):
        assert v[phi] == pytest.approx((1 + v[alpha] * (slenderness - 0.2) + slenderness**2) / 2)
        assert v[chi] == pytest.approx(1 / (v[phi] + math.sqrt(v[phi] ** 2 - slenderness**2)))
    chi_op = (v["n"] + v["m"]) / (v["n"] / v["χ"] + v["m"] / v["χ_LT"])
    assert found.utilisation == pytest.approx(1.1 / (chi_op * v["α_ult,k"]))
    assert all(words in " ".join(found.notes) for words in ("annex", "deflection", "on the web"))


@pytest.mark.parametrize(
    ("changes", "message"),
    [
        ({"section": ry.Rolled("IPE 300", turned=True)}, "weak axis"),
        ({"section": ry.Angle(leg=0.2, thickness=0.02)}, "'angle' is not covered"),
        ({"section": ry.Tube(diameter=0.6, thickness=0.005)}, "past class 3"),
        ({"cracks": [ry.Crack(at=1, eta=0.1)]}, "cracks: are not covered"),
        ({"loads": []}, "loads: there are none"),
        ({"curve": "johnson"}, "class 4 in compression needs a curve"),
        ({"material": ry.Material(E=E)}, "yield_strength: is missing"),
    ],
)
def test_what_is_not_covered_is_refused(changes, message):
    with pytest.raises(ry.InputError, match=message):
        ry.code_check(PORTAL.replace(**changes))


def test_wrong_options_and_mechanisms_are_refused():
    with pytest.raises(ry.InputError, match="en1993-1-1"):
        ry.code_check(PORTAL, "aisc360")
    with pytest.raises(ry.InputError, match="gamma_m1: must be 1 or more"):
        ry.code_check(PORTAL, gamma_m1=0.9)
    with pytest.raises(ry.SolveError, match="in the combination 'snow'"):
        ry.code_check(rafter().replace(ends="pinned-free"))


def test_it_is_swept_and_differentiated():
    member, key = rafter(), "combinations.uplift.wind"
    table = ry.sweep(member, {key: [0.5, 1.5]}, "code_check", progress=False)
    assert table["combination"].tolist() == ["snow", "uplift"]
    slope = ry.sensitivity(member, key, of="utilisation").derivatives[key]
    assert slope == pytest.approx(table["utilisation"][1] * 8 / 10, rel=1e-4)  # of 1.5 × 8 − 2
    tube = PORTAL.replace(section=ry.Tube(diameter=0.6, thickness=0.01))
    table = ry.sweep(tube, {"section.thickness": [0.005, 0.01]}, "code_check", progress=False)
    assert "past class 3" in table["reason"][0] and table["utilisation"][1] > 0


def test_the_command_writes_the_calculation(rayleigh, folder):
    member = rafter()
    ry.save(
        member.replace(combinations={"<b>$^$": member.combinations["uplift"], "_b": {}}), "r.toml"
    )
    run = rayleigh("code-check r.toml --gamma-m1 1.6 --report r.html")
    assert run.status == 0 and "FAILS" in run.out and "6.3.4(2)" in run.out
    page = (folder / "r.html").read_text(encoding="utf-8")
    assert "&lt;b&gt;$^$" in page and "<b>" not in page


def test_what_a_kink_makes_unsafe_is_named():
    depth = {"at": [0, "50%", "100%"], "values": [0.3, 0.6, 0.3]}
    plates = {"width": 0.2, "flange_thickness": 0.012, "web_thickness": 0.008}
    rafter = {
        "length": 12.0,
        "ends": "pinned-pinned",
        "material": {"E": 210e9, "yield_strength": 355e6},
        "section": {"shape": "i", "depth": depth, "level": "bottom", **plates},
        "loads": [{"distributed": 5e3, "direction": "transverse"}],
    }
    assert "only with a web stiffener" in ry.code_check(ry.load(rafter)).notes[0]
    sheeting = {"supports": [{"at": 0, "to": "100%", "lateral": "rigid", "height": "bottom"}]}
    fish_belly = rafter | {"section": rafter["section"] | {"level": "top"}}
    notes = ry.code_check(ry.load(fish_belly | {"out_of_plane": sheeting})).notes
    assert any("a rigid brace runs over a kink" in note for note in notes)
