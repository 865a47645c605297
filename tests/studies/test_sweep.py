"""Sweeps: every case equals its single solve, wherever and however it runs."""

import csv
import io
import sys
from concurrent.futures import ProcessPoolExecutor, ThreadPoolExecutor
from multiprocessing import get_context

import numpy as np
import pandas as pd
import pytest
from members import QUARTIC, cracked, member, steel_bar

import rayleigh as ry

PLACES, ETAS = np.linspace(0, 1, 21), np.linspace(0, 1, 11)
CRACKS = {"cracks.0.at": PLACES, "cracks.0.eta": ETAS}
TAPERED = cracked("clamped-pinned", 0.5, 0.1, section=QUARTIC)


def assert_identical(table, other):
    for name in table:
        np.testing.assert_array_equal(table[name], other[name])


def test_a_grid_against_the_characteristic_equation():
    table = ry.sweep(member("clamped-clamped"), CRACKS)
    expected = ry.characteristic_ratio("clamped-clamped", PLACES[:, None], ETAS)
    assert table["load"].shape == (21, 11)
    assert np.all(abs(table["load"] / (4 * np.pi**2 * expected) - 1) <= table["error"])
    assert table["error"].max() <= 1e-8
    assert table["Rp"] == pytest.approx(expected, rel=2e-8)


@pytest.mark.parametrize(
    ("analysis", "names"),
    [
        ("buckling", ["load", "factor", "Rp", "Rp_crack", "K"]),
        ("vibration", ["omega", "hz", "Rw", "Rw_crack"]),
    ],
)
def test_samples_of_any_number_equal_single_solves(analysis, names):
    def bar(length, tip, ratio, spring, force, E):
        return steel_bar(
            "clamped-free",
            length,
            [0.08, tip],
            material={"E": E, "density": 7850},
            cracks=[{"at": "40%", "depth_ratio": ratio}],
            supports=[{"at": 1.5, "lateral": spring}],
            loads=[{"force": force}, {"gravity": 9.81}],
        )

    keys = (
        *("length", "section.depth.1", "cracks.0.depth_ratio"),
        *("supports.0.lateral", "loads.0.force", "material.E"),
    )
    low, high = [2, 0.03, 0, 0, 1e3, 7e10], [4, 0.12, 0.7, 1e6, 1e4, 2e11]
    samples = np.random.default_rng(0).uniform(low, high, (6, 6))
    table = ry.sweep(
        bar(*high), dict(zip(keys, samples.T, strict=True)), analysis, grid=False, modes=2
    )
    for case, sample in enumerate(samples.tolist()):
        single = getattr(ry, analysis)(bar(*sample), modes=2)
        for name in names:
            assert table[name][case] == pytest.approx(getattr(single, name), rel=3e-8)
        second = getattr(single.modes[1], names[0])
        assert table[f"{names[0]}_2"][case] == pytest.approx(second, rel=2e-8)


def test_values_may_carry_units_or_be_percentages():
    bar = steel_bar(cracks=[{"at": 1, "depth_ratio": 0.3}])
    table = ry.sweep(bar, {"length": ["200 cm", "4 m"], "cracks.0.at": ["25%", "50%"]})
    single = bar.replace(length=4, cracks=[ry.Crack(at=1, depth_ratio=0.3)])
    assert table["load"][1, 0] == pytest.approx(ry.buckling(single).load, rel=2e-8)


@pytest.mark.parametrize("workers", [2, 5])
def test_the_digits_do_not_depend_on_the_workers(workers):
    assert_identical(
        ry.sweep(TAPERED, CRACKS, workers=1), ry.sweep(TAPERED, CRACKS, workers=workers)
    )


def test_on_other_processes():
    with ProcessPoolExecutor(1, mp_context=get_context("spawn")) as executor:
        assert_identical(ry.sweep(TAPERED, CRACKS), ry.sweep(TAPERED, CRACKS, executor=executor))


def test_on_a_dask_cluster():
    from dask.distributed import Client, LocalCluster

    expected = ry.sweep(TAPERED, CRACKS)
    with (
        LocalCluster(
            n_workers=2, threads_per_worker=1, host="127.0.0.1", dashboard_address=None
        ) as cluster,
        Client(cluster) as client,
    ):
        assert_identical(expected, ry.sweep(TAPERED, CRACKS, executor=client.get_executor()))


def test_a_case_with_no_answer_is_nan_with_its_reason():
    column = cracked("pinned-pinned", 0.5, 0.1, loads=[{"force": 1}])
    table = ry.sweep(column, {"cracks.0.at": [0.5, 1.5], "loads.0.force": [1, 50]}, "vibration")
    assert np.isfinite(table["hz"]).tolist() == [[True, False], [False, False]]
    assert table["reason"][0, 0] == ""
    assert "unstable" in table["reason"][0, 1]
    assert "outside the member" in table["reason"][1, 0]
    assert "without an answer" in repr(table)


def test_an_interrupt_keeps_what_is_finished():
    class Interrupted(ThreadPoolExecutor):
        def submit(self, work, *arguments):
            def interrupt():
                first.result()
                raise KeyboardInterrupt

            nonlocal first
            if first is None:
                first = super().submit(work, *arguments)
                return first
            return super().submit(interrupt)

    first = None
    with Interrupted(1) as executor, pytest.warns(UserWarning, match="interrupted"):
        table = ry.sweep(TAPERED, CRACKS, executor=executor)
    done = np.isfinite(table["load"])
    assert not table.complete and 0 < done.sum() < done.size
    assert np.array_equal(table["load"][done], ry.sweep(TAPERED, CRACKS)["load"][done])
    assert all("interrupted" in reason for reason in table["reason"][~done])


def test_progress_shows_in_a_terminal_only(monkeypatch):
    import tqdm

    class Terminal(io.StringIO):
        def isatty(self):
            return True

    bar = tqdm.tqdm
    monkeypatch.setattr(tqdm, "tqdm", lambda **options: bar(**options | {"delay": 0}))
    monkeypatch.delitem(sys.modules, "ipykernel", raising=False)
    for stream, shown in ((Terminal(), True), (io.StringIO(), False)):
        monkeypatch.setattr(sys, "stderr", stream)
        ry.sweep(TAPERED, CRACKS)
        assert ("/231" in stream.getvalue()) == shown


def test_the_ways_out(tmp_path):
    table = ry.sweep(TAPERED, CRACKS)
    table.to_csv(tmp_path / "cases.csv")
    with open(tmp_path / "cases.csv", newline="") as file:
        rows = list(csv.DictReader(file))
    assert [float(row["load"]) for row in rows] == table["load"].ravel().tolist()
    assert (
        float(rows[12]["cracks.0.at"]) == PLACES[1] and float(rows[12]["cracks.0.eta"]) == ETAS[1]
    )
    assert table.to_pandas()["Rp"].tolist() == table["Rp"].ravel().tolist()
    picked = table.to_xarray()["load"].sel({"cracks.0.at": PLACES[3], "cracks.0.eta": ETAS[2]})
    assert picked == table["load"][3, 2]


@pytest.mark.parametrize(
    ("values", "options", "message"),
    [
        ({"lenght": [1]}, {}, "did you mean 'length'"),
        ({"ends": [1]}, {}, "is not a number of the problem"),
        ({"cracks.3.at": [0.5]}, {}, "the member has only 1"),
        ({"length": ["1 kg"]}, {}, "not a unit of length"),
        ({"length": [1, np.nan]}, {}, "not finite"),
        ({"length": []}, {}, "one value or more"),
        (CRACKS, {"grid": False}, "lists of one length"),
        ({"length": np.ones(4000), "cracks.0.eta": np.ones(4000)}, {}, "limit of 10,000,000"),
    ],
)
def test_refusals(values, options, message):
    with pytest.raises(ry.InputError, match=message):
        ry.sweep(TAPERED, values, **options)


def test_a_data_frame_is_a_list_of_samples_and_a_few_cases_are_listed():
    samples = pd.DataFrame({"length": [1, 2], "section.EI": [1, 3]}, index=[7, 3])
    table = ry.sweep(member(), samples, grid=False)
    assert table["load"] == pytest.approx([np.pi**2, 3 * np.pi**2 / 4])  # Euler's
    assert "7.4022" in repr(table) and "greatest" not in repr(table)
    with pytest.raises(ry.InputError, match="grid=False"):
        ry.sweep(member(), samples)


def test_a_crack_may_cross_into_a_segment_of_another_shape():
    segments = [ry.Segment(length=2, section=ry.Rectangle(width=0.1, depth=0.1))]
    segments.append(ry.Segment(length=2, section=ry.Circle(diameter=0.1)))

    def column(at):
        crack = ry.Crack(at=at, depth_ratio=0.3, model=ry.CrackLaw("10 * s^2", up_to=0.5))
        return ry.Member(
            ends="pinned-pinned", material=ry.Material(E=2e11), segments=segments, cracks=[crack]
        )

    table = ry.sweep(column(1), {"cracks.0.at": [1, 1.5, 3]})
    assert table["load"] == pytest.approx([ry.buckling(column(at)).load for at in (1, 1.5, 3)])
