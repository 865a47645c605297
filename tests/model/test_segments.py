"""A stepped member as a list of segments."""

import math
import pickle

import numpy as np
import pytest
from scipy.optimize import brentq

import rayleigh as ry
from rayleigh.model.member import springs

STEEL = ry.Material(E=210e9, density=7850)
LOWER = ry.Box(width=0.2, depth=0.3, thickness=0.01)
UPPER = ry.Circle(diameter=0.12)


def stepped(*segments, **keys):
    segments = [ry.Segment(length=length, section=section) for length, section in segments]
    return ry.Member(**{"ends": "clamped-free", "material": STEEL, "segments": segments} | keys)


def exact(lower=3.0, upper=2.0, diameter=0.12):
    """Timoshenko and Gere's stepped cantilever: tan(k1 l1) tan(k2 l2) = k_upper / k_lower."""
    EI = 210e9 * np.array([(0.2 * 0.3**3 - 0.18 * 0.28**3) / 12, math.pi * diameter**4 / 64])

    def misfit(load):
        k = np.sqrt(load / EI)
        return k[0] * np.prod(np.sin(k * [lower, upper])) - k[1] * np.prod(
            np.cos(k * [lower, upper])
        )

    return brentq(misfit, 1, EI[1] * (math.pi / 2 / upper) ** 2, xtol=1e-9, rtol=1e-14)


def test_segments_of_different_shapes():
    member = stepped((3, LOWER), (2, UPPER))
    result = ry.buckling(member)
    assert member.length == 5 and result.load == pytest.approx(exact(), rel=1e-8)
    assert result.Rp == pytest.approx(exact() / ry.buckling(member.replace(section=LOWER)).load)
    assert ry.check(member).agrees
    copy = pickle.loads(pickle.dumps(result))
    assert (copy.member, copy.Rp, copy.K) == (member, result.Rp, result.K)


def test_segments_are_the_same_as_stations():
    rng = np.random.default_rng(1)
    for _ in range(8):
        a, b = rng.uniform(1, 3, 2)
        d = rng.uniform(0.1, 0.3, 5).tolist()
        kinked = ry.Stations([0, "25%", b], d[2:])
        keys = {
            "cracks": [ry.Crack(at=rng.uniform(0, a + b), depth_ratio=0.3)],
            "theory": "timoshenko",
            "loads": [ry.Load(gravity=9.81)],
        }
        pieces = [ry.Rectangle(width=0.1, depth=depth) for depth in (d[:2], kinked)]
        member = stepped(*zip((a, b), pieces, strict=True), **keys)
        depth = ry.Stations([0, a, a, a + b / 4, a + b], d)
        whole = member.replace(section=ry.Rectangle(width=0.1, depth=depth))
        found, due = ry.vibration(member), ry.vibration(whole)
        assert [found.omega, found.Rw] == pytest.approx([due.omega, due.Rw], rel=1e-7)


def test_a_crack_takes_the_law_of_its_own_segment():
    crack = ry.Crack(at=4, depth_ratio=0.3, model="round-bar")
    alone = ry.Member(length=5, ends="clamped-free", material=STEEL, section=UPPER, cracks=[crack])
    member = stepped((3, LOWER), (2, UPPER), cracks=[crack])
    assert springs(member)[0].compliance / springs(alone)[0].compliance == pytest.approx(1)
    with pytest.raises(ry.InputError, match="'box'"):
        member.replace(cracks=[ry.Crack(at=1, depth_ratio=0.3)])


@pytest.mark.parametrize("rest", [False, True])
def test_sweeps_and_derivatives(rest):
    member = (
        stepped((3, LOWER), (None, UPPER), length=5) if rest else stepped((3, LOWER), (2, UPPER))
    )

    def load(lower=3.0, diameter=0.12):
        return exact(lower, 5 - lower if rest else 2, diameter)

    grid = {"segments.0.length": [2.0, 3.5], "segments.1.section.diameter": [0.1, 0.14]}
    due = [[load(lower, diameter) for diameter in (0.1, 0.14)] for lower in (2.0, 3.5)]
    assert ry.sweep(member, grid, workers=1)["load"] == pytest.approx(np.array(due), rel=1e-6)
    found = ry.sensitivity(member).derivatives
    assert ("length" in found) == rest
    assert found["segments.0.length"] == pytest.approx(
        (load(3.0001) - load(2.9999)) / 2e-4, rel=1e-5
    )
    slope = (load(3, 0.12001) - load(3, 0.11999)) / 2e-5
    assert found["segments.1.section.diameter"] == pytest.approx(slope, rel=1e-5)


def test_from_a_file_and_back(tmp_path):
    (tmp_path / "top.csv").write_text("x,EI,mass\n0,4e6,30\n2,2e6,20\n")
    (tmp_path / "mast.toml").write_text("""
        ends = "clamped-free"
        material = { E = "210 GPa", density = "7850 kg/m3" }
        [[segments]]
        length = "300 cm"
        section = { shape = "tube", diameter = ["300 mm", "200 mm"], thickness = "8 mm" }
        [[segments]]
        length = "2 m"
        section = { table = "top.csv" }
    """)
    member = ry.load(tmp_path / "mast.toml")
    at_its_start, half_way = member.stiffness_ratio([3 + 1e-9, 4])
    assert half_way / at_its_start == pytest.approx(4e6 / 3e6)  # the table's x is the segment's
    ry.save(member, tmp_path / "saved.toml")
    assert ry.load(tmp_path / "saved.toml") == member


@pytest.mark.parametrize(
    ("segments", "keys", "message"),
    [
        ([(3, LOWER), (2, UPPER)], {"length": 6}, "length: is not the sum"),
        ([(3, LOWER), (None, UPPER)], {}, "segments.1.length: is missing"),
        ([(3, LOWER), (None, UPPER)], {"length": 3}, "leaves nothing"),
        ([(3, LOWER)], {"section": UPPER}, "section: each of the segments"),
        ([(3, LOWER), (2, ry.Section(EI=1e6))], {}, "segments.1.section.mass: is missing"),
        ([(3, LOWER), (2, ry.Tube(diameter=1, thickness=1))], {}, "^segments.1.section.thickness"),
        (
            [(3, ry.Circle(diameter=ry.Stations([0, 5], [1, 2])))],
            {},
            "segments.0.section.diameter.at",
        ),
    ],
)
def test_refusals(segments, keys, message):
    with pytest.raises(ry.InputError, match=message):
        stepped(*segments, **keys)
