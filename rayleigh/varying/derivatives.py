"""The derivative of one load or frequency with respect to one number of the member."""

from collections.abc import Callable
from functools import partial

import numpy as np

from ..core.beam import Beam
from ..model.errors import InputError, SolveError
from ..model.member import Member
from ..model.positions import INSET
from ..solve.fitting import UNMATCHED_ERROR
from ..solve.landmarks import inner_stations, joined, landmarks
from ..solve.scaling import Scales, beams_of
from ..solve.solution import Solution, solve
from ..solve.terms import BUCKLING
from .keys import Key, with_values
from .nearby import Nearby

TOL = 1e-12

# (offsets in steps, weights): central, or one-sided where the number is at the end of its range.
_CENTRAL = (-2, -1, 1, 2), (1 / 12, -2 / 3, 2 / 3, -1 / 12)
_SIDED = ((0, 1, 2, 3), (-11 / 6, 3, -1.5, 1 / 3)), ((0, -1, -2, -3), (11 / 6, -3, 1.5, -1 / 3))


class _NotFromMode(Exception):
    """The number parts two things that share a joint, or moves a step hidden in a formula."""


def log_slopes(nearby: Nearby, k: int, key: Key, value: float) -> np.ndarray:
    """d ln(eigenvalue) / d key of mode `k`, and d ln(greatest compression) / d key."""
    solution = nearby.solution

    def slopes(scale: float) -> np.ndarray:
        try:
            step = scale * (1e-5 if key.is_position else 1e-4)
            logs = partial(_from_mode, nearby, k, key)
            return _differences(logs, value, step, (_CENTRAL, *_SIDED))[0]
        except _NotFromMode:
            return _from_solves(solution, k, key, value, 1e-4 * scale)

    return _at_its_scale(slopes, solution.member, key, value)


def log_slopes_of_modes(
    nearby: Nearby, modes: np.ndarray, key: Key, value: float, step: float
) -> np.ndarray | None:
    """d ln(eigenvalue) / d key of several modes at once; None if their shapes cannot give it."""

    def logs(values: np.ndarray) -> np.ndarray:
        eigenvalues, _ = nearby.eigenvalues(*_moved(nearby.solution, key, values), modes)
        return np.broadcast_to(np.log(eigenvalues), (len(values), len(modes)))

    try:
        return _differences(logs, value, step, (_CENTRAL, *_SIDED))[0]
    except _NotFromMode:
        return None


def log_slope_by_solving(
    answer: Callable[[Member], float], member: Member, key: Key, value: float, step: float = 1e-4
) -> float:
    """d ln(answer) / d key, from whole solves a relative `step` apart."""

    def logs(values: np.ndarray) -> np.ndarray:
        members = (with_values(member, {key: each}) for each in values.tolist())
        return np.log([[answer(each)] for each in members])

    def slopes(scale: float) -> np.ndarray:
        return _slope_from_both_sides(logs, value, step * scale)

    return _at_its_scale(slopes, member, key, value).item()


def _at_its_scale(
    slopes: Callable[[float], np.ndarray], member: Member, key: Key, value: float
) -> np.ndarray:
    """The `slopes`, with steps that are a small share of a size that suits this number."""
    if key.is_position or value:
        return slopes(member.length if key.is_position else abs(value))
    scale = 1.0  # zero has no size of its own, so take the change that would matter
    for _ in range(5):
        found = slopes(scale)
        if 0.01 < (effect := abs(found[0]) * scale) < 10:
            return found
        scale /= max(effect, 1e-4) if key.dimension.unit else max(effect, 1.0)
    return found


def _slope_from_both_sides(
    logs: Callable[[np.ndarray], np.ndarray], value: float, step: float
) -> np.ndarray:
    """They must agree."""
    slopes = _differences(logs, value, step, _SIDED)
    halved = _differences(logs, value, step / 2, _SIDED)
    if np.any(np.ptp(slopes + halved, axis=0) > 1e-4 * np.abs(slopes).max(axis=0) + 1e-10 / step):
        raise SolveError(
            "the result has a corner or a jump here, where this number meets another thing on "
            "the member, and so no derivative; move it a little to one side"
        )
    return np.mean((8 * np.array(halved) - np.array(slopes)) / 7, axis=0)


def _differences(
    logs: Callable[[np.ndarray], np.ndarray], value: float, step: float, stencils: tuple
) -> list[np.ndarray]:
    """The slope of `logs` by the central stencil, or else by each of the others that is valid."""
    slopes, fault = [], None
    for offsets, weights in stencils:
        try:
            found = logs(value + step * np.array(offsets))
            slopes.append(np.array(weights) @ (found - found[0]) / step)
        except InputError as error:
            fault = fault or error
        if slopes and 0 not in offsets:
            break
    if fault and not slopes:
        raise fault
    return slopes


def _marks(member: Member) -> np.ndarray:
    """[case, mark]: x / L of all that has a joint, stations included."""
    return joined([landmarks(member), *inner_stations(member)])


def _moved_cuts(solution: Solution, marks: np.ndarray) -> np.ndarray:
    """[case, joint]: the joints, of which those at `marks` [case, mark] have gone with them."""
    cuts, before = solution.found.plan.joints["at"], _marks(solution.member)[0]
    if marks.shape[1] != len(before):
        raise _NotFromMode
    joints = np.searchsorted(cuts, before - INSET)
    moves = np.zeros((len(marks), len(cuts)))
    moves[:, joints] = marks - before
    widths = np.diff(cuts)
    parted = abs(moves[:, joints] - (marks - before)).max() > 1e-14
    if parted or np.any(abs(np.diff(moves)) > 2e-2 * widths + 1e-15):
        raise _NotFromMode
    return cuts + moves


def _moved(solution: Solution, key: str, values: np.ndarray) -> tuple[Beam, Scales, np.ndarray]:
    """The beams with these values of the key, and the solution's joints moved with them."""
    members = with_values(solution.member, {key: values[:, None]})
    cuts = _moved_cuts(solution, _marks(members))
    batch, scales = beams_of(solution.terms.of(members))
    unmatched = batch.fit_error == UNMATCHED_ERROR
    if np.any(unmatched != unmatched[0]):
        raise _NotFromMode
    return batch, scales, cuts


def _from_mode(nearby: Nearby, k: int, key: str, values: np.ndarray) -> np.ndarray:
    logs = nearby.logs(*_moved(nearby.solution, key, values), np.eye(k + 1)[k])
    return np.broadcast_to(logs, (len(values), 2))


def _from_solves(solution: Solution, k: int, key: str, value: float, step: float) -> np.ndarray:
    buckling = solution.analysis == BUCKLING

    def logs(values: np.ndarray) -> np.ndarray:
        members = [with_values(solution.member, {key: each}) for each in values.tolist()]
        found = [solve(solution.terms.of(member), k + 1, TOL) for member in members]
        if not buckling:
            return np.log([(each.values[k] ** 2, 1) for each in found])
        return np.log([(each.values[k], each.peak or 1) for each in found])  # none in bending alone

    return _slope_from_both_sides(logs, value, step)
