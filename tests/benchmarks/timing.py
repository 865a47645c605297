"""How the benchmarks are timed, on a machine whose speed drifts."""

import time

import numpy as np


def processor_time(job):
    start = time.process_time()
    job()
    return time.process_time() - start


def best_time(work, seconds=0.7):
    """The least of repeated warm runs, which is the one least disturbed by the machine."""
    times, stop = [], time.perf_counter() + seconds
    while len(times) < 4 or time.perf_counter() < stop:
        start = time.perf_counter()
        work()
        times.append(time.perf_counter() - start)
    return min(times[1:])


def in_turns(jobs, rounds=9):
    """Seconds [round, job]. A ratio within a round holds, though the machine's speed drifts."""

    def mean_time(job):
        start, runs = time.perf_counter(), 0
        while (spent := time.perf_counter() - start) < 0.3:
            job()
            runs += 1
        return spent / runs

    return np.array([[mean_time(job) for job in jobs] for _ in range(1 + rounds)])[1:]


def median_and_range(ratios):
    return f"{np.median(ratios):.3g} ({ratios.min():.3g} to {ratios.max():.3g})"
