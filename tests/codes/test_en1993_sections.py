"""One section to EN 1993, against tables, hand calculations and sums over thin strips."""

import math

import numpy as np
import pytest

import rayleigh as ry
from rayleigh.codes.en1993.curves import GENERAL, ROLLED, buckling_curves, imperfection
from rayleigh.codes.en1993.sections import resistances
from rayleigh.codes.mechanics import Elastic, plastic_modulus
from rayleigh.model.cross_section import CrossSection

MM, EPSILON = 1e-3, math.sqrt(235 / 355)


def welded(width, depth, flange, web, **more):
    size = {"width": width, "depth": depth, "flange_thickness": flange, "web_thickness": web}
    return ry.ISection(**{key: np.multiply(mm, MM).tolist() for key, mm in (size | more).items()})


def placed(section=None, fy=355e6, places=(0.5,), **keys):
    material = ry.Material(E=210e9, yield_strength=fy)
    keys = keys or {"length": 4.0, "section": section}
    return CrossSection(
        ry.Member(ends="pinned-pinned", material=material, **keys), np.array([places])
    )


@pytest.mark.parametrize(
    ("name", "plastic", "elastic", "shear_area"),
    [  # cm³ and cm², from ArcelorMittal's tables and those of EN 10210-2
        ("IPE 300", 628.4, 557.1, 25.68),
        ("HEB 300", 1869, 1678, 47.43),
        ("SHS 200x200x8", 436, 371, 60.8 / 2),
        ("RHS 200x100x8", 282, 223, 44.8 * 2 / 3),
        ("CHS 168.3x8", 206, 154, 40.3 * 2 / math.pi),
    ],
)
def test_the_moduli_and_shear_areas_are_those_of_the_tables(name, plastic, elastic, shear_area):
    section = placed(ry.Rolled(name))
    found = resistances(section, sagging=1.0)
    numbers = np.hstack([*map(np.ravel, (found.W, Elastic.of(section).W, found.shear.A_v))])
    assert numbers * [1e6, 1e6, 1e4] == pytest.approx([plastic, elastic, shear_area], rel=3e-3)
    assert found.section_class == 1 and found.M_Rk == pytest.approx(355e6 * found.W)


def test_a_bar_is_plastic():
    flat = resistances(placed(ry.Rectangle(width=0.02, depth=0.1, turned=True)), sagging=1.0)
    round_bar = resistances(placed(ry.Circle(diameter=0.1)), sagging=1.0)
    assert pytest.approx([0.1 * 0.02**2 / 4, 0.1**3 / 6]) == [flat.W, round_bar.W]


@pytest.mark.parametrize(
    ("compression", "sagging", "limits"),
    [(0.0, 1.0, (72, 83, 124)), (0.0, -1.0, (72, 83, 124)), (1.0, 0.0, (33, 38, 42))],
)
def test_a_web_changes_class_at_the_limits_of_the_table(compression, sagging, limits):
    for n, limit in enumerate(limits, 1):
        for share, expected in ((1.0, n), (1.001, n + 1)):
            section = placed(welded(200, 40 + 5 * limit * EPSILON * share, 20, 5))
            assert resistances(section, compression, sagging).section_class == expected


def test_a_web_under_force_and_moment_by_hand():
    """A = 13288 mm², W_pl = 2942.9 cm³ and I = 768.4e6 mm⁴, with c = 568 mm."""
    found = resistances(placed(welded(220, 600, 16, 11), 235e6), 250e3, 400e3)
    at_limit = 250e3 / (250 / 3122.7 + 400 / 691.58)
    axial, bending = 250e3 / 13288, 400e6 * 284 / 768.4e6
    web = found.plates["web"]
    assert web.alpha == pytest.approx((1 + at_limit / (568 * 11 * 235)) / 2, rel=1e-4)
    assert web.psi == pytest.approx((axial - bending) / (axial + bending), rel=1e-4)
    assert found.section_class == 1 and 1 / (found.n + found.m) == pytest.approx(1.5187, rel=1e-4)


def test_only_a_compressed_flange_counts():
    section = placed(welded(400, 400, 10, 12, bottom_width=200, bottom_flange_thickness=20))
    forces = np.array([[0, 0, -1, 1]]), np.array([[1, -1, 0, -0.01]])
    found = resistances(section, *forces)
    assert found.section_class.tolist() == [[4, 1, 1, 4]]
    assert found.N_Rk[0, 2] == pytest.approx(355e6 * section.A)


def test_a_slender_web_in_bending_by_hand():
    """lambda_p = 1.416 and rho = 0.651, so 167 mm are lost, from 125 mm below the flange on."""
    found = resistances(placed(welded(300, 1000, 20, 6)), sagging=1.0)
    assert found.in_bending.web.rho == pytest.approx(0.6512, abs=1e-4)
    assert found.section_class == 4 and found.M_Rk == pytest.approx(2230.18e3, rel=1e-5)


def strips(top, web, bottom, depth, webs, compression):
    """(A, centroid, W_el, W_pl) in mm, of the effective section with its top in compression."""
    z = (np.arange(200_000) + 0.5) * depth / 200_000
    in_top, in_bottom, step = z > depth - top[1], z < bottom[1], z[1] - z[0]
    width = np.select([in_top, in_bottom], [top[0], bottom[0]], webs * web)
    halving = z[np.searchsorted(np.cumsum(width), width.sum() / 2)]
    plastic = width @ abs(z - halving) * step

    def rho(slenderness, k, offset):
        lambda_p = slenderness / (28.4 * EPSILON * math.sqrt(k))
        return 1.0 if lambda_p < 0.6 else min((lambda_p - offset) / lambda_p**2, 1.0)

    for (b, t), inside in [(top, in_top), (bottom, in_bottom)][: 1 + compression]:
        flat = b - webs * web
        kept = rho(flat / t, 4, 0.22) if webs == 2 else rho(flat / 2 / t, 0.43, 0.188)
        width = width - inside * (1 - kept) * flat
    upper, clear = depth - top[1], depth - top[1] - bottom[1]
    if compression:
        kept = rho(clear / web, 4, 0.22)
        width = width * (abs(z - upper + clear / 2) > (1 - kept) * clear / 2)
    else:
        pressed = upper - width @ z / width.sum()
        psi = 1 - clear / pressed
        k = 7.81 - 6.29 * psi + 9.78 * psi**2 if psi > -1 else 5.98 * (1 - psi) ** 2
        kept = rho(clear / web, k, 0.055 * (3 + psi)) * pressed
        width = width * ((z > upper - 0.4 * kept) | (z < upper - pressed + 0.6 * kept))
    centroid = width @ z / width.sum()
    elastic = width @ (z - centroid) ** 2 * step / max(centroid, depth - centroid)
    return width.sum() * step, centroid, elastic, plastic


@pytest.mark.parametrize("seed", range(8))
def test_effective_sections_agree_with_a_sum_over_strips(seed):
    random = np.random.default_rng(seed)
    depth, web = random.uniform(700, 1200), random.uniform(4, 6)
    top, bottom = random.uniform((250, 8), (450, 18), (2, 2))
    webs = 1 + seed % 2
    if webs == 2:
        top = bottom = (top[0], web)
        shape = ry.Box(width=depth * MM, depth=top[0] * MM, thickness=web * MM, turned=True)
    else:
        unequal = {"bottom_width": bottom[0], "bottom_flange_thickness": bottom[1]}
        shape = welded(top[0], depth, top[1], web, **unequal)
    section = placed(shape)
    area, centroid, _, plastic = strips(top, web, bottom, depth, webs, True)
    found = resistances(section, 1.0)
    assert pytest.approx(area * MM**2, rel=5e-4) == found.A
    assert plastic_modulus(section) == pytest.approx(plastic * MM**3, rel=5e-4)
    assert -found.extra_moment == pytest.approx(centroid * MM - section.bottom, abs=1e-4)
    for sagging, (near, far) in {1.0: (top, bottom), -1.0: (bottom, top)}.items():
        modulus = strips(near, web, far, depth, webs, False)[2]
        found = resistances(section, 0.0, sagging).in_bending
        assert pytest.approx(modulus * MM**3, rel=5e-4) == found.W_eff


def test_shear_takes_from_the_web_past_half_of_its_resistance():
    """Equation 6.30: W_pl - rho A_w² / (4 t_w)."""
    plastic_shear = 400 * 8 * 355 / math.sqrt(3)
    shares = np.array([[0.5, 0.75, -1.0]])
    found = resistances(placed(welded(200, 430, 15, 8)), 0.0, 1.0, shares * plastic_shear)
    left = 200 * 15 * 415 + np.array([[1, 0.75, 0]]) * 8 * 400**2 / 4
    assert found.V_Rk == pytest.approx(plastic_shear) and not found.shear.buckles
    assert found.M_Rk == pytest.approx(left * 355 * MM)


def test_a_slender_web_buckles_in_shear():
    """chi_w = 0.83 / lambda_w, and lambda_w = 0.76 sqrt(fy / tau_cr) with k_tau = 5.34."""
    critical = 5.34 * 190_000 * (6 / 960) ** 2
    expected = 0.83 / (0.76 * math.sqrt(355 / critical)) * 960 * 6 * 355 / math.sqrt(3)
    assert resistances(placed(welded(300, 1000, 20, 6))).V_Rk == pytest.approx(expected, rel=2e-3)


def test_a_round_tube_past_class_3_is_not_covered():
    tube = ry.Tube(diameter=[0.4, 1.0], thickness=0.01)
    found = resistances(placed(tube, 235e6, (0, 0.4, 0.8, 1)), 1.0, 1.0)
    assert found.section_class.tolist() == [[1, 2, 3, 4]]
    assert found.covered.tolist() == [[True, True, True, False]]


def test_each_segment_has_its_own_rules():
    shapes = ry.Rolled("IPE 300"), welded(300, 1000, 20, 6), ry.Circle(diameter=0.1)
    segments = [ry.Segment(length=1.0, section=each) for each in shapes]
    section = placed(places=(0.1, 0.5, 0.9), segments=segments)
    alone = [resistances(placed(each), 1.0, 1.0).M_Rk.item() for each in shapes]
    found = resistances(section, 1.0, 1.0)
    assert found.M_Rk[0] == pytest.approx(alone) and found.covered.dtype == bool
    assert [each.item() for each in buckling_curves(section)[:3]] == ["c", "c", "d"]


@pytest.mark.parametrize(
    ("shape", "fy", "letters"),
    [
        (ry.Rolled("IPE 300"), 355e6, "a b b"),
        (ry.Rolled("IPE 330"), 355e6, "a b c"),
        (ry.Rolled("IPE 330"), 460e6, "a0 a0 c"),
        (ry.Rolled("HEB 300"), 355e6, "b c b"),
        (welded(220, [250, 440], 16, 8), 355e6, "b c c"),
        (welded(220, [250, 600], 45, 8), 355e6, "c d d"),
        (ry.Rolled("SHS 200x200x8"), 355e6, "a a d"),
        (ry.Rolled("HSS12x8x3/16"), 355e6, "c c d"),
        (ry.Box(width=0.2, depth=0.3, thickness=0.01), 355e6, "b b d"),
        (ry.Circle(diameter=0.1), 355e6, "c c d"),
    ],
)
def test_the_curves_are_those_of_the_tables(shape, fy, letters):
    found = buckling_curves(placed(shape, fy, (0.0, 1.0)))
    assert [each.item() for each in found[:3]] == letters.split()


def test_the_lateral_torsional_curves_by_hand():
    """At a slenderness of 1, phi is 1.022 for a rolled I on curve c, and 1.304 on curve d."""
    assert ROLLED.chi(1.0, imperfection("c")) == pytest.approx(0.639, 1e-3)
    assert GENERAL.chi(1.0, imperfection("d")) == pytest.approx(0.467, 1e-3)
    assert ROLLED.chi(np.array([0.3, 3]), 0.34) == pytest.approx([1, 1 / 9])


@pytest.mark.parametrize(
    ("shape", "message"),
    [
        (ry.Rolled("IPE 300", turned=True), "weak axis"),
        (ry.Angle(leg=0.1, thickness=0.01), "'angle' is not covered"),
        (ry.Section(A=1.0, I=1.0), "no shape"),
    ],
)
def test_other_sections_are_refused(shape, message):
    with pytest.raises(ry.InputError, match=message):
        resistances(placed(shape))
