"""Kernels that call kernels, through every state that a cache can be in."""

import os
import subprocess
import sys

import numpy as np
import pytest
from numba import njit

from rayleigh.core.arrays import as_numbers, empty, zeros

KERNELS = """
import sys
import numba
if "untried" in sys.argv:
    numba.version_info = numba.version_info._replace(short=(99, 0))
from rayleigh.core.jit import kernel, loop, shared

@loop
def twice(x): return 2 * x
@loop
def and_one(x): return twice(x) + 1
@shared
def between(x): return and_one(x) * twice(x)
@kernel
def outer(x): return between(x) - 2

for name in sys.argv[1].split(","):
    print(globals()[name](3), len(globals()[name].stats.cache_hits), end=" ")
"""
COMPILED, LOADED = "40 0 ", "40 1 "  # (2 × 3 + 1) × (2 × 3) - 2, and the hits of the cache


@pytest.fixture
def run(tmp_path):
    (script := tmp_path / "kernels.py").write_text(KERNELS, encoding="utf-8")

    def run(*arguments):
        environment = os.environ | {"NUMBA_CACHE_DIR": str(tmp_path)}
        command = [sys.executable, script, *arguments]
        return subprocess.check_output(command, env=environment, text=True)

    return run


def test_a_cached_kernel_needs_no_cache_of_those_that_it_calls(run, tmp_path):
    assert run("and_one") == "7 0 "
    assert run("outer") == COMPILED
    for path in tmp_path.rglob("*.nb?"):
        if "outer" not in path.name:
            path.unlink()
    assert run("outer,and_one") == LOADED + "7 0 "
    assert run("and_one,outer") == "7 1 " + LOADED


def test_a_damaged_cache_is_written_again(run, tmp_path):
    run("outer")
    for path in tmp_path.rglob("*.nb?"):
        path.write_bytes(path.read_bytes()[:40])
    assert [run("outer"), run("outer")] == [COMPILED, LOADED]


def test_a_later_numba_compiles_in_its_own_way(run):
    assert run("outer", "untried") == COMPILED
    assert [run("outer"), run("outer")] == [COMPILED, LOADED]  # which cannot read that cache


PAIR = np.dtype([("first", float), ("second", float)])


def test_arrays_made_in_a_kernel_are_those_of_numpy():
    def made(n):
        block, pairs, counts = zeros((2, n, 3)), zeros(n, PAIR), empty(n, np.int64)
        for i in range(n):
            block[1, i, 2], counts[i] = i, -i
            as_numbers(pairs)[2 * i + 1] = i
        return block, pairs, counts, empty((0, 0)), as_numbers(zeros(n, PAIR))

    for ours, numpys in zip(njit(made)(5), made(5), strict=True):
        assert ours.dtype == numpys.dtype and np.array_equal(ours, numpys)
