"""The jobs that a designer waits on, each over a simpler one: the parts `loop` and `stalls`."""

from functools import partial

import numpy as np
import scripts
from members import PROBLEMS
from references.random_members import random_column
from timing import in_turns, median_and_range, processor_time

import rayleigh as ry

CASES = 2048
BAR = {
    "length": 1.0,
    "ends": "pinned-pinned",
    "section": {"shape": "rectangle", "width": 0.05, "depth": [0.04, 0.03]},
    "material": {"E": 210e9, "yield_strength": 355e6},
    "curve": "en1993-b",
}


def capacities_of_the_bar(error=1e-6):
    """(ours, the Hermite script with the fewest elements that reach the same error)"""
    script = partial(
        scripts.hermite_capacity,
        lambda x: 210e9 * 0.05 * (0.04 - x / 100) ** 3 / 12,
        lambda x: 355e6 * 0.05 * (0.04 - x / 100),
    )
    exact = ry.capacity(ry.load(BAR), "in", 1e-10).load
    elements = next(n for n in range(4, 400) if abs(script(n) / exact - 1) <= error)
    return (
        lambda: ry.capacity(ry.load(BAR), "in", error, method="compiled"),
        partial(script, elements),
    )


def ratios():
    """Rows of (what, ms of the first job, ms of the second, their ratio)."""
    column, rod = (ry.load(PROBLEMS / f"{n}-column.toml") for n in ("web-tapered", "strongest"))
    elastic_rod = rod.replace(curve=None, material=ry.Material(E=rod.material.E))
    wind = ry.Load(distributed=4e3, direction="transverse")
    in_wind = column.replace(loads=[*column.loads, wind])
    depths = {"section.depth.1": np.linspace(0.2, 0.4, CASES)}
    sweep = partial(ry.sweep, column, depths, workers=1, progress=False)
    best = partial(ry.optimise, vary="diameter", progress=False)
    bar, script = capacities_of_the_bar()
    swept = {
        "swept in": sweep,
        "swept out": partial(sweep, plane="out"),
        "swept capacity": partial(sweep, "capacity"),
    }
    single = {
        "in": partial(ry.buckling, column, method="compiled"),
        "out": partial(ry.buckling, column, method="compiled", plane="out"),
        "capacity": partial(ry.capacity, column, method="compiled"),
        "planes": lambda: ry.capacity(column, method="compiled").planes,
        "code": partial(ry.code_check, column, method="compiled"),
        "steps": lambda: ry.code_check(column, method="compiled").steps,
        "bent": partial(ry.code_check, in_wind, method="compiled"),
        "bar": bar,
        "script": script,
        "clamped": partial(best, elastic_rod.replace(ends="clamped-clamped")),
        "pinned": partial(best, elastic_rod),
    }
    jobs = swept | single
    pairs = {
        "a swept case out of the plane, over one in it": ("swept out", "swept in"),
        "a swept capacity, over an elastic case in each plane": (
            "swept capacity",
            "swept in",
            "swept out",
        ),
        "one capacity, over one solve in each plane": ("capacity", "in", "out"),
        "the same, with `planes` read or printed": ("planes", "in", "out"),
        "the capacity of a tapered bar, over a Hermite script, both to 1e-6": ("bar", "script"),
        "one code check, over one capacity": ("code", "capacity"),
        "the same, with `steps` read or printed": ("steps", "planes"),
        "the first, with a transverse load too": ("bent", "capacity"),
        "the best clamped column, over the best pinned one": ("clamped", "pinned"),
    }
    for what, names in pairs.items():
        ms = 1e3 * in_turns([jobs[name] for name in names], 15)
        ms /= CASES if names[0] in swept else 1
        own, beside = ms[:, 0], ms[:, 1:].sum(axis=1)
        times = (f"{np.median(each):.3g}" for each in (own, beside))
        yield what, *times, median_and_range(own / beside)


def stalls(count=1000):
    """Rows of (method, median ms, the slowest over that), of the capacities of random columns."""
    columns = [ry.load(random_column(seed)) for seed in range(count)]
    for method in ("bfgs", "compiled"):
        jobs = [partial(ry.capacity, each, method=method) for each in columns]
        times = np.min([[processor_time(job) for job in jobs] for _ in range(2)], axis=0)
        yield method, f"{1e3 * np.median(times):.3g}", f"{times.max() / np.median(times):.3g}"
