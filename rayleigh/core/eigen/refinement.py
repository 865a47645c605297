"""The solve: finer and finer chains, each minimised, until their limit is known to `tol`.

Called from Python this runs on SciPy's BFGS; `compiled` holds the same code as kernels.
"""

import math
from typing import NamedTuple

import numpy as np

from ..arrays import empty
from ..beam import Beam
from ..interface import read_mode, sturm_count
from ..jit import ZERO, inner, loop, shared
from ..vectors import rescale
from .modes import LOOSEST, MAX_MODES, Modes, carried_over, lowest_modes, with_random_starts
from .planning import Plan, Status, make_plan, quotient_of
from .quotient import Quotient
from .richardson import (
    LINKS,
    STATE_SIZE,
    WINDOW,
    error_of,
    extrapolate,
    extrapolate_cluster,
    extrapolate_state,
    weight,
)

MAX_UNKNOWNS = 3_000_000  # over all modes; past it no further level is begun
MOST_FIT_ERROR = 1e-5  # past it the fields' error is no longer a small, linear effect
UNSETTLED_CROWD = 1e-7  # close modes with more error than this may have had no steady basis
ROUNDING = 5e-17  # of each cell; the count shares it, so cannot prove it


class Spectrum(NamedTuple):
    """The modes in rising order, without the rigid-body ones; there may be more than asked."""

    plan: Plan
    values: np.ndarray
    errors: np.ndarray  # relative
    states: np.ndarray  # [mode, segment × state], for a denominator of one
    limits: np.ndarray  # [fewer, mode]: the values, and the same from one and two levels fewer
    history: np.ndarray  # [level, mode]: each chain's own eigenvalues
    recent: np.ndarray  # [level % WINDOW, mode, segment × state]: each chain's own states
    proved: np.ndarray  # the relative accuracy of each level
    iterations: np.ndarray  # on each level; -1 on those not reached


class Outcome(NamedTuple):
    status: Status
    modes: int  # that need following
    found: Spectrum


@shared
def spectrum(beam: Beam, buckling: bool, wanted: int, tol: float, phase: float) -> Outcome:
    """The lowest modes, on segments that hold `phase` radians of a wave or less."""
    followed = wanted
    while True:
        status, plan = make_plan(beam, buckling, followed, phase)
        outcome = refine(beam, status, plan, wanted, tol, len(LINKS))
        if outcome.status == Status.NEAR_CRITICAL:
            phase /= 2
        elif outcome.status != Status.CROWDED:
            return outcome
        followed = outcome.modes


@shared
def refine(beam: Beam, status: Status, plan: Plan, wanted: int, tol: float, levels: int) -> Outcome:
    """The modes from at most `levels` levels, if the `status` of the plan allows."""
    found, near = _blank(beam, plan, plan.modes * (status == Status.SOLVED)), plan.modes
    accuracy = min(max(tol / 100, 1e-14), 1e-6)
    lowest, vectors = plan.lowest, empty((0, 0))
    for level in range(levels if status == Status.SOLVED else 0):
        status, quotient = quotient_of(beam, plan, LINKS[level], lowest)
        if status != Status.SOLVED:
            break
        if level == 0:
            coarse, vectors = quotient, with_random_starts(quotient, vectors, plan.rigid + near)
        else:
            vectors = carried_over(coarse, vectors, quotient, len(plan.joints) - 1)
        coarse, chains = quotient, (coarse.chain, quotient.chain)
        modes = lowest_modes(quotient, vectors, plan.rigid, accuracy)
        if not modes.accuracy <= LOOSEST:
            status = Status.LOST
            break
        lowest, vectors = modes.values[plan.rigid], modes.vectors
        cancellation = _record(beam, found, level, quotient, modes)
        enough = 2 if vectors.size > MAX_UNKNOWNS else 3 if modes.stalled else levels
        last = level + 1 == levels or level >= enough
        if level >= 2 or last:
            status, near = _judge(found, level, chains, cancellation, wanted, tol, last)
            if status != Status.UNSETTLED:
                break
    return Outcome(status, near, found)


@shared
def _blank(beam: Beam, plan: Plan, modes: int) -> Spectrum:
    size = STATE_SIZE * beam.freedoms * (len(plan.joints) - 1)
    states, table = empty((WINDOW + 1, modes, size)), empty((len(LINKS) + 4, modes))
    proved, iterations = empty(len(LINKS)), empty(len(LINKS), np.int64)
    for level in range(len(LINKS)):
        iterations[level] = -1
    limits, history = table[1:4], table[4:]
    return Spectrum(
        plan, limits[0], table[0], states[WINDOW], limits, history, states, proved, iterations
    )


@inner
def _record(beam: Beam, found: Spectrum, level: int, quotient: Quotient, modes: Modes) -> float:
    """Take a level into `found`, with E4 for its errors; return the lowest mode's cancellation."""
    plan, cancellation = found.plan, 1.0
    found.proved[level], found.iterations[level] = modes.accuracy, modes.iterations
    for k in range(plan.modes):
        z, value = modes.vectors[plan.rigid + k], modes.values[plan.rigid + k]
        found.history[level, k], states = value, found.recent[level % WINDOW, k]
        conditioning = read_mode(plan.joints, beam, quotient, z, value, states)
        rescale(states, math.sqrt(value - quotient.shift))
        found.errors[k] = conditioning.fit_error + 1e-14 * conditioning.cancellation
        cancellation = cancellation if k else conditioning.cancellation
    return cancellation


@inner
def _judge(
    found: Spectrum,
    level: int,
    chains: tuple[np.ndarray, np.ndarray],
    cancellation: float,
    wanted: int,
    tol: float,
    last: bool,
) -> tuple[Status, int]:
    """Extrapolate; return (status, how many modes need following)."""
    plan, values, limits, (coarser, chain) = found.plan, found.history[level], found.limits, chains
    close = 0.25 * cancellation * (plan.phase / LINKS[level]) ** 2  # more than this level's error
    extrapolate(found.history, level, limits)
    start = ZERO
    for stop in range(1, plan.modes + 1):
        if _is_gap(values, stop, close):
            if stop > start + 1:
                extrapolate_cluster(
                    found.history, found.recent, level, start, stop, limits, found.states
                )
            start = stop

    rounding = ROUNDING * cancellation * len(chain)
    converged, reducible, resolved = _add_errors(
        found.errors[:wanted], limits, found.proved, level, rounding, tol
    )
    if level > 0 and (converged or last or level >= WINDOW):
        top = values[wanted - 1] * (1 + min(close, 10.0))
        near = sturm_count(chain, top)
        # A crowd that grows with the links is a continuous spectrum, which cannot be followed.
        if plan.rigid + plan.modes < near <= MAX_MODES and near <= 2 + sturm_count(coarser, top):
            return Status.CROWDED, near - plan.rigid
    if not last and (not converged or (reducible and resolved)):
        return Status.UNSETTLED, plan.modes
    for k in range(plan.modes):
        if _is_gap(values, k, close) and _is_gap(values, k + 1, close):
            extrapolate_state(found.recent, level, k, found.states[k])
        elif found.errors[k] > max(tol, UNSETTLED_CROWD):
            found.errors[k] += abs(values[k] / found.values[k] - 1)
    if not found.values[0] > 0:
        return Status.UNSTABLE, plan.modes
    return Status.SOLVED if resolved else Status.UNRESOLVED, plan.modes


@inner
def _is_gap(values: np.ndarray, k: int, close: float) -> bool:
    """Whether mode `k` stands apart from the one below, if there are both."""
    return k == 0 or k == len(values) or values[k] >= values[k - 1] * (1 + close)


@loop
def _add_errors(
    errors: np.ndarray,
    limits: np.ndarray,
    proved: np.ndarray,
    level: int,
    rounding: float,
    tol: float,
) -> tuple[bool, bool, bool]:
    """Add E1 to E3 of docs/theory.md to `errors`, which hold E4.

    Return whether the series has converged; whether a further level would bring an error under
    `tol`; and whether the fields are known well enough for any answer.
    """
    first, noise = max(level + 1 - WINDOW, 0), 0.0
    for each in range(first, level + 1):  # E2 and E3, as the extrapolation magnifies them
        noise += abs(weight(each, first, level)) * (proved[each] + rounding)
    converged, reducible, resolved = True, False, True
    for k in range(len(errors)):
        size, fit_error = abs(limits[0, k]), errors[k]
        series_error = error_of(limits[0, k], limits[1, k], limits[2, k], size) / size  # E1
        errors[k] += series_error + noise
        converged &= not series_error > max(tol - noise, noise / 2)
        reducible |= errors[k] > tol > 1.5 * noise + 2 * fit_error
        resolved &= fit_error <= MOST_FIT_ERROR
    return converged, reducible, resolved
