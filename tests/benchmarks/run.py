"""Every speed figure of the manual, in one run: python tests/benchmarks/run.py [PART ...]

It prints Markdown. The names of the parts are in PARTS, at the end.
"""

import os

for name in ("OPENBLAS_NUM_THREADS", "OMP_NUM_THREADS", "MKL_NUM_THREADS"):
    os.environ[name] = "1"

import subprocess
import sys
import tempfile
import time
from functools import cache, partial
from pathlib import Path

import numpy as np
import peers
import scripts
from timing import best_time, in_turns, median_and_range, processor_time

import rayleigh as ry

sys.path.append(str(Path(__file__).parents[1]))
import design_loop
from members import PROBLEMS as FILES
from references.published import STRONGEST
from references.ritz import eigenvalues

QUARTIC = {"length": 1.0, "ends": "pinned-pinned", "section": {"EI": {"formula": "(1+x)**4"}}}
PROBLEMS = {
    "tapered column": peers.Problem(QUARTIC, lambda x: (1 + x) ** 4),
    "cracked column": peers.Problem(
        QUARTIC | {"cracks": [{"at": 0.35, "eta": 0.2}]}, lambda x: (1 + x) ** 4, crack=(0.35, 0.2)
    ),
    "3 frequencies": peers.Problem(
        {"length": 1.0, "ends": "clamped-free", "section": {"EI": [1, 0.5], "mass": [1, 0.5]}},
        lambda x: 1 - x / 2,
        mass=lambda x: 1 - x / 2,
        modes=3,
    ),
}
PEERS = {
    "scikit-fem": (peers.scikit_fem, 1000),
    "OpenSeesPy": (peers.opensees, 3000),
    "Hermite": (peers.hermite, 500),
    "Ritz": (peers.ritz, 60),
}


def ours(problem, tol, method):
    analysis, name = (ry.vibration, "omega") if problem.mass else (ry.buckling, "factor")
    result = analysis(ry.load(problem.stated), problem.modes, tol, method=method)
    return np.array([getattr(mode, name) for mode in result.modes])


@cache
def exact(name):
    problem = PROBLEMS[name]
    analysis = "vibration" if problem.mass else "buckling"
    return eigenvalues(ry.load(problem.stated), analysis, problem.modes)


def error(name, values):
    return abs(values / exact(name) - 1).max()


def peer_time(name, peer, target):
    """(seconds, size) at the least size that reaches the target; the search for it is not timed."""
    solve, largest = PEERS[peer]
    n, closest = 4, np.inf
    while n <= largest:
        closest = min(closest, error(name, solve(PROBLEMS[name], n)))
        if closest <= target:
            return best_time(partial(solve, PROBLEMS[name], n)), n
        n += 1 + n // (20 if peer == "OpenSeesPy" else 100)
    return None, closest


def table(header, rows):
    lines = [header, ["---"] * len(header), *rows]
    print("\n".join(f"| {' | '.join(map(str, line))} |" for line in lines) + "\n", flush=True)


def side_by_side():
    def cell(name, peer, target):
        try:
            seconds, size = peer_time(name, peer, target)
        except NotImplementedError:
            return "n/a"
        except (ImportError, RuntimeError):
            return "not installed"
        return f"{1e3 * seconds:.3g} ({size})" if seconds else f"stops at {size:.0e}"

    rows = []
    for name, problem in PROBLEMS.items():
        for target in (1e-4, 1e-6, 1e-8):
            solves = [partial(ours, problem, target, method) for method in ("bfgs", "compiled")]
            worst = max(error(name, solve()) for solve in solves)
            times = [f"{1e3 * best_time(solve):.3g}" for solve in solves]
            others = [cell(name, peer, target) for peer in PEERS]
            rows.append([name, f"{target:.0e}", f"{worst:.0e}", *times, *others])
    table(["problem", "error asked", "ours reached", "bfgs", "compiled", *PEERS], rows)
    for name, problem in PROBLEMS.items():
        script = partial(peers.hermite, problem, peer_time(name, "Hermite", 1e-8)[1])
        theirs, own = in_turns([script, partial(ours, problem, 1e-8, "compiled")]).T
        print(f"Hermite over compiled at 1e-8, {name}: {median_and_range(theirs / own)}\n")


def crack_sweep(positions, severities, workers=None):
    values = {
        "cracks.0.at": np.linspace(0.01, 0.99, positions),
        "cracks.0.eta": np.linspace(0.01, 1, severities),
    }
    return ry.sweep(ry.load(QUARTIC), values, workers=workers, progress=False)


def taper_sweep(workers=None):
    ends = {
        "section.depth.0": np.linspace(0.15, 0.25, 200),
        "section.depth.1": np.linspace(0.1, 0.2, 100),
    }
    return ry.sweep(ry.load(FILES / "tapered-cracked.toml"), ends, workers=workers, progress=False)


def ritz_sweep():
    at, eta = np.meshgrid(np.linspace(0.01, 0.99, 200), np.linspace(0.01, 1, 100), indexing="ij")
    batches = zip(at.reshape(-1, 200), eta.reshape(-1, 200), strict=True)  # its quickest size
    return np.reshape([scripts.batched_ritz(*batch) for batch in batches], at.shape)


def sweep():
    assert abs(ritz_sweep() / crack_sweep(200, 100)["load"] - 1).max() < 2e-8
    jobs = {
        "cracks, by the batched Ritz script": ritz_sweep,
        "cracks, one core": partial(crack_sweep, 200, 100, 1),
        "cracks, two cores": partial(crack_sweep, 200, 100, 2),
        "tapers, one core": partial(taper_sweep, 1),
        "tapers, two cores": partial(taper_sweep, 2),
    }
    times = in_turns(jobs.values(), 15).T / 20_000
    rows = [
        [name, f"{1e6 * np.median(own):.1f}", median_and_range(times[0] / own)]
        for name, own in zip(jobs, times, strict=True)
    ]
    rows[0][2] = "1"
    table(["200 × 100 cases", "µs a case", "times as fast as the script"], rows)
    print(f"Two cores over one: {median_and_range(times[1] / times[2])}\n")


def modes():
    cantilever = ry.load(PROBLEMS["3 frequencies"].stated)
    times = in_turns([partial(ry.vibration, cantilever, n, method="compiled") for n in (10, 100)])
    row = [f"{ms:.3g}" for ms in 1e3 * np.median(times, axis=0)]
    table(
        ["10 modes, ms", "100 modes, ms", "ratio"],
        [[*row, median_and_range(times[:, 1] / times[:, 0])]],
    )


def beyond_the_plane():
    def least_time(script, exact, target):
        sizes = (n for n in range(4, 400) if abs(script(n) / exact - 1) <= target)
        n = next(sizes)
        return f"{1e3 * best_time(partial(script, n)):.3g} ({n})"

    def ms(call, stated, **options):
        return f"{1e3 * best_time(lambda: call(ry.load(stated), **options)):.3g}"

    section = {"EI": [80, 30], "EI_out": [2, 1], "GJ": [0.4, 0.2], "EIw": 0.02}
    couples = [{"moment": 1, "at": 0}, {"moment": -1, "at": 1}]
    beam = QUARTIC | {"section": section, "loads": couples}
    script = partial(
        scripts.hermite_beam, lambda x: 2 - x, lambda x: 0.4 - x / 5, lambda x: 0.02 + 0 * x
    )
    exact = ry.buckling(ry.load(beam), tol=1e-11, plane="out").factor
    rows = [["a tapered beam, in the plane", "1e-08", ms(ry.buckling, beam, method="compiled"), ""]]
    ours = ms(ry.buckling, beam, method="compiled", plane="out")
    rows.append(["the same, out of it", "1e-08", ours, least_time(script, exact, 1e-8)])
    table(["job", "error", "ours, ms", "Hermite script, ms (elements)"], rows)


def peak_megabytes():
    """On Linux. `getrusage` would give the peak of the parent process, where that is more."""
    status = Path("/proc/self/status")
    return (
        int(status.read_text().split("VmHWM:")[1].split()[0]) / 1024 if status.exists() else np.nan
    )


def apart(call):
    """(seconds, peak MB) of a function of this file, in a process of its own."""
    code = f"import run; print(run.{call}, run.peak_megabytes())"
    out = subprocess.check_output([sys.executable, "-c", code], cwd=Path(__file__).parent)
    seconds, megabytes = map(float, out.split())
    return f"{seconds:.3g}", f"{megabytes:.0f}"


def timed_million():
    crack_sweep(2, 2)
    start = time.perf_counter()
    assert np.isfinite(crack_sweep(1000, 1000)["load"]).all()
    return time.perf_counter() - start


def million():
    table(["cases", "seconds", "peak MB"], [["1,000,000, all cores", *apart("timed_million()")]])


def timed_size(things, count):
    x = np.linspace(0, 1, count)
    wavy = {"at": x.tolist(), "values": ((1 + x) ** 4 * (1 + 0.01 * np.sin(977 * x))).tolist()}
    problem = {"length": 1.0, "ends": "clamped-free", "section": {"EI": wavy, "mass": 1.0}}
    if things == "cracks":
        places = np.random.default_rng(0).uniform(0, 1, count).tolist()
        problem["section"]["EI"] = [16.0, 1.0]
        problem["cracks"] = [{"at": at, "eta": 0.5 / count} for at in places]

    def work():
        member = ry.load(problem)
        return ry.buckling(member).Rp, ry.vibration(member, modes=3).Rw

    return best_time(work)


def scaling():
    sizes = [("stations", 10**n) for n in (2, 3, 4, 5)] + [("cracks", 10**n) for n in (1, 2, 3)]
    rows = [[f"{n:,} {things}", *apart(f"timed_size({things!r}, {n})")] for things, n in sizes]
    table(["member", "seconds", "peak MB"], rows)


BASELINE = """
import numba, scipy.optimize
@numba.njit(cache=True)
def double(x):
    return 2 * x
double(1.0)
"""


def start():
    example = FILES / "tapered-cracked.toml"
    with tempfile.TemporaryDirectory() as folder:
        script = Path(folder, "baseline.py")
        script.write_text(BASELINE)

        def seconds(*arguments):
            began = time.perf_counter()
            environment = os.environ | {"NUMBA_CACHE_DIR": folder}
            command = [sys.executable, *arguments]
            subprocess.run(command, check=True, capture_output=True, env=environment)
            return time.perf_counter() - began

        solve = "-m", "rayleigh", "solve", example
        seconds(*solve)  # to fill the cache
        baseline, later = np.min([(seconds(script), seconds(*solve)) for _ in range(8)], axis=0)
        rows = [
            ["a script with Numba, `scipy.optimize` and one cached kernel", f"{baseline:.2f}"],
            ["`rayleigh solve`", f"{later:.2f} ({later / baseline:.2f} × that)"],
            ["`rayleigh --help`", f"{seconds('-m', 'rayleigh', '--help'):.2f}"],
        ]
    table(["start to finish", "seconds"], rows)


def first_calls():
    cracked, column, mast = (
        ry.load(FILES / f"{name}.toml")
        for name in ("tapered-cracked", "web-tapered-column", "mast-in-wind")
    )
    jobs = {
        "a solve": lambda: repr(ry.buckling(cracked)),
        "then a sweep": partial(ry.sweep, cracked, {"length": [3, 4]}, progress=False),
        "then a capacity, in both planes": partial(ry.capacity, column),
        "then bending": partial(ry.bending, mast),
    }
    rows = [[name, f"{processor_time(job):.1f}"] for name, job in jobs.items()]
    table(["the first time", "seconds of the processor"], rows)


def compiling():
    with tempfile.TemporaryDirectory() as folder:
        command = [sys.executable, "-c", "import run; run.first_calls()"]
        environment = os.environ | {"NUMBA_CACHE_DIR": folder}
        subprocess.run(command, check=True, cwd=Path(__file__).parent, env=environment)


def design():
    rod = ry.load(FILES / "strongest-column.toml")
    elastic = rod.replace(curve=None, material=ry.Material(E=rod.material.E))
    work = partial(ry.optimise, vary="diameter", progress=False)
    jobs = {ends: partial(work, elastic.replace(ends=ends)) for ends in STRONGEST}
    jobs["pinned-pinned, with what it really carries"] = partial(work, rod)
    jobs["the greatest capacity, 8 segments"] = partial(work, rod, goal="capacity", segments=8)
    rows = [[name, f"{best_time(job):.2f}", job().iterations] for name, job in jobs.items()]
    table(["strongest column", "seconds", "iterations"], rows)


def loop():
    table(["ratio", "first, ms", "second, ms", "first over second"], design_loop.ratios())


def stalls():
    table(["capacity by", "median, ms", "slowest over median"], design_loop.stalls())


PARTS = {
    "peers": side_by_side,
    "sweep": sweep,
    "modes": modes,
    "beyond": beyond_the_plane,
    "loop": loop,
    "stalls": stalls,
    "million": million,
    "scaling": scaling,
    "start": start,
    "compiling": compiling,
    "design": design,
}

if __name__ == "__main__":
    for part in sys.argv[1:] or PARTS:
        PARTS[part]()
