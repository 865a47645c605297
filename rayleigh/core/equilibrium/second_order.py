"""Second-order bending below the critical load, by minimising the total potential."""

from typing import NamedTuple

import numpy as np

from ..beam import (
    CENTROID,
    EI,
    FOUNDATION,
    HELD,
    HELD_ACROSS,
    PRELOAD,
    SCALED,
    SCALED_ACROSS,
    Beam,
    fields_at,
)
from ..eigen.quotient import Quotient, denominator
from ..eigen.richardson import LINKS, limit_of
from ..jit import kernel, passed_on
from ..minimiser import descend
from ..plane.chain import chain_of, link_ends
from ..plane.curve import SHARES, SLOPE, Curve, curve_of, nodes_of
from ..plane.loading import forces_on
from ..plane.motion import DEFLECTION, ROTATION, pull_back
from ..plane.offsets import centroid_slopes, offset_moments
from ..plane.states import FORCE, MOMENT, STATE, THETA, Y, read_mode
from ..plane.whitening import room_for, whiten
from ..vectors import add, combine, dot

SHEAR, COMPRESSION = SLOPE + 1, SLOPE + 2
"""The further rows of a bent curve. The shear is normal to the bent axis."""

GOAL = 2e-8  # no finer level is begun once the states are known so well
MOST_CELLS = 300_000
STIFF = 1e6  # of a spring whose force is not to be read from its deflection
FAINT = 1e-5  # of the loads: a moment or shear below it is as good as none


class Loading(NamedTuple):
    """A beam under its held loads and `value` times the scaled ones."""

    beam: Beam
    joints: np.ndarray
    value: float
    bow: Curve | None  # the unloaded shape


class Bend(NamedTuple):
    """What the loads add to the bow. The errors are absolute; `sizes` are their measure."""

    curve: Curve
    errors: np.ndarray  # [quantity, segment]
    sizes: np.ndarray
    residual: float  # the relative imbalance that the minimiser left
    skipped: float  # the relative change over the slivers, on which a curve is not read


def bend(loading: Loading, ratios: np.ndarray, second_order: bool = True) -> Bend | None:
    """None if there is no stable equilibrium. Each level takes `ratios` times the scaled loads.

    In first order the axial loads push on the bow, but not on what is added to it.
    """
    beam, joints, value, bow = loading
    stiff = loading if second_order else _without_axial_loads(loading)
    fields = fields_at(beam, joints, SHARES)
    load = fields[HELD_ACROSS] + value * fields[SCALED_ACROSS]
    axial = fields[HELD] + value * fields[SCALED]
    compression, nodes = fields[PRELOAD] + value * fields[SCALED], nodes_of(joints["at"])
    push = axial * bow.at(SLOPE, nodes) if bow else 0.0
    if beam.terms[CENTROID]:
        push = push - compression * centroid_slopes(beam, nodes)
    if (refined := _refined(loading, stiff, ratios)) is None:
        return None
    states, state_errors, least, residual = refined
    curve = curve_of(stiff.beam, stiff.joints, value, states, load, push)
    tilting = axial if second_order else np.zeros_like(axial)
    shear = curve.values[FORCE] + push + tilting * curve.values[SLOPE]
    curve = Curve(curve.cuts, np.concatenate([curve.values, [shear, compression]]))

    # The errors at the start of a segment, as they grow along it.
    errors, widths = 2 * curve.tails, np.diff(curve.cuts)
    errors[: len(STATE)] += state_errors.T
    errors[SHEAR] += errors[FORCE] + abs(tilting).max(axis=1) * errors[THETA]
    errors[MOMENT] += widths * errors[SHEAR]
    errors[Y] += widths * errors[THETA] + _misfit(loading, curve.values[MOMENT] / fields[EI])
    sizes = abs(curve.values[:, curve.sound]).max(axis=(1, 2)) + _least_motion(beam, least)
    sizes[MOMENT] = max(sizes[MOMENT], least)
    sizes[SHEAR] = sizes[[MOMENT, SHEAR]].max()  # a moment over the length is a shear too
    rates = np.array([sizes[SLOPE], sizes[SHEAR], abs(load).max()]) / sizes[[Y, MOMENT, SHEAR]]
    skipped = 2 * np.delete(widths, curve.sound).sum() * rates.max()
    return Bend(curve, errors, sizes, residual, skipped)


def _least_motion(beam: Beam, faint: float) -> float:
    """The measure of a deflection that is none, beside a `faint` force.

    The pushes of an axial force on one straight taper cancel, but only to their rounding.
    """
    return (1e-3 if beam.terms[CENTROID] else 1e-15) * faint + 1e-300


def _misfit(loading: Loading, curvature: np.ndarray) -> float:
    """The deflection from the error of the fields. Near an end that turns, a kink does little."""
    beam, cuts = loading.beam, loading.joints["at"]
    middles, lever = (cuts[1:] + cuts[:-1]) / 2, 1.0
    for end in (0, -1):
        if loading.joints["rotational"][end] == 0:
            lever = np.minimum(lever, 2 * abs(middles - cuts[end]))
    pieces = np.searchsorted(beam.edges[1:-1], middles, side="right")
    return beam.fit_error[pieces] @ (lever * np.diff(cuts) * abs(curvature).max(axis=1))


def is_mechanism(loading: Loading) -> bool:
    """Whether it could move without bending, were it not for its axial loads."""
    return whiten(chain_of(loading.joints, loading.beam, LINKS[0], 0.0), 0.0, None)[1] > 0


def _without_axial_loads(loading: Loading) -> Loading:
    terms, joints = loading.beam.terms.copy(), loading.joints.copy()
    terms[[HELD, SCALED]] = 0
    joints[["held", "scaled", "tilt", "inertia"]] = 0.0
    return loading._replace(beam=loading.beam._replace(terms=terms), joints=joints)


def _refined(
    loading: Loading, stiff: Loading, ratios: np.ndarray
) -> tuple[np.ndarray, np.ndarray, float, float] | None:
    """(limit of the states, its errors, a faint force, the worst residual), at their best.

    Near the critical load the coarser chains may buckle. Their states are NaN, until the
    extrapolation has left them behind.
    """
    beam, joints = loading.beam, loading.joints
    sound = Curve(joints["at"], np.empty(0)).sound
    ends = fields_at(beam, joints, np.array([1e-9]))[..., 0]
    longest = _longest_in_span(joints)
    levels, best, least_error, worst = [], None, np.inf, 0.0
    for links, value in zip(LINKS, ratios * loading.value, strict=True):
        forces, push = _forces(loading, links, value)
        states, resisted = np.full((len(joints) - 1, len(STATE)), np.nan), np.zeros(len(forces))
        residual = _settle(states.ravel(), resisted, stiff.joints, stiff.beam, links, value, forces)
        # The first link of a segment has left half of its load and its foundation at the joint.
        load = ends[HELD_ACROSS] + value * ends[SCALED_ACROSS]
        half_link = np.diff(joints["at"]) / (2 * links)
        from_above = np.cumsum((forces[:, DEFLECTION] - resisted)[::-1])[::-1]
        carried = from_above[1 :: links + 1]  # by the first link of each segment
        carried -= half_link * ends[FOUNDATION] * states[:, Y]
        reactions = np.where(longest >= 0, (states[:, FORCE] - carried)[longest], 0.0)
        states[:, FORCE] = carried + reactions + half_link * load - push
        levels.append(states)
        worst, faint = max(worst, residual), FAINT * abs(forces).sum()
        if len(levels) < 4:
            continue
        sizes = abs(states[sound]).max(axis=0) + _least_motion(beam, faint)
        sizes[[Y, THETA]] = sizes[[Y, THETA]].max()
        sizes[FORCE] = sizes[[MOMENT, FORCE]].max()
        sizes[MOMENT:] = np.maximum(sizes[MOMENT:], faint)
        limit, errors = limit_of([each / sizes for each in levels])
        if (error := errors[sound].max()) < least_error:
            best, least_error = (limit * sizes, errors * sizes, faint, worst), error
        if error < GOAL or len(forces) > MOST_CELLS:
            break
    return best


def _longest_in_span(joints: np.ndarray) -> np.ndarray:
    """For each segment, the longest in its span; -1 past the last stiff support.

    A force read off a short link is mostly rounding, so it is summed from there instead.
    """
    *spans, overhang = np.cumsum(joints["lateral"] > STIFF)
    by_span_and_length = np.lexsort((np.diff(joints["at"]), spans))
    last_in_span = np.searchsorted(spans, spans, side="right") - 1
    return np.where(spans < overhang, by_span_and_length[last_in_span], -1)


def _forces(loading: Loading, links: int, value: float) -> tuple[np.ndarray, np.ndarray]:
    """(the forces on a chain, the push of the axial loads on the slope of each first link)"""
    beam, joints, _, bow = loading
    forces, on_centroid = forces_on(joints, beam, links, 1.0, value), np.zeros(len(joints) - 1)
    if beam.terms[CENTROID]:
        moments = offset_moments(joints, beam, links, 1.0, value)
        on_centroid = -moments[1 :: links + 1] * links / np.diff(joints["at"])
    if not bow:
        return forces, on_centroid
    chain = chain_of(joints, beam, links, 1.0)
    slopes = bow.at(SLOPE, link_ends(chain) - chain["length"] / 2)
    push = (chain["held"] + value * chain["scaled"]) * chain["length"] * slopes
    forces[:, DEFLECTION] -= np.diff(push, append=0.0)
    tilt = joints["tilt"] + value * joints["inertia"]
    forces[:: links + 1, ROTATION] += tilt * bow.at(THETA, joints["at"], above=False)
    return forces, on_centroid + push[1 :: links + 1]


@kernel
def _settle(
    states: np.ndarray,
    resisted: np.ndarray,
    joints: np.ndarray,
    beam: Beam,
    links: int,
    value: float,
    forces: np.ndarray,
) -> float:
    """Find the least potential, and return its relative residual.

    Fill in the `states`, and in `resisted` the forces of the springs that are not stiff. Both are
    left as they are if this chain has no stable equilibrium.
    """
    chain = chain_of(joints, beam, links, 1.0)
    gains, unknowns = room_for(chain, beam)
    if whiten(chain, value, None) != (0, 0):
        return 0.0
    # As for a mode, the whitening takes in most of the load, so that few steps find the rest.
    shift = 0.75 * value
    while whiten(chain, shift, gains) != (0, 0):  # where only the whole tension holds it up
        shift = value - (value - shift) / 8
    quotient = Quotient(chain, gains, shift, 0.0, np.empty((len(chain), 2)), np.empty(unknowns))
    rows = np.zeros((5, unknowns))
    work, z, gradient, step, left = rows[0], rows[1], rows[2], rows[3], rows[4]
    pull_back(gains, forces, work)
    for _ in range(3):  # a further round, on what the last one left, gets past its rounding
        potential(z, gradient, (quotient, value, work))
        size = dot(gradient, gradient) ** 0.5
        if size <= 1e-13 * dot(z, z) ** 0.5:
            break
        combine(left, -1 / size, gradient, 0.0, gradient)
        step.fill(0.0)
        descend(potential, (quotient, value, left), step, 1e-7)
        add(z, size, step)
    potential(z, gradient, (quotient, value, work))
    add(z, -1.0, gradient)  # a steepest-descent step damps short waves, which a shear would show
    read_mode(joints, beam, quotient, z, value, states)
    for i in range(len(chain)):
        cell, y, theta = chain[i], quotient.motion[i, DEFLECTION], quotient.motion[i, ROTATION]
        is_joint = i % (links + 1) == 0
        if not is_joint or joints[i // (links + 1)].lateral <= STIFF:
            resisted[i] = cell.lateral * y + cell.coupling * theta
    return (dot(gradient, gradient) / (dot(z, z) + 1e-300)) ** 0.5


@passed_on
def potential(z: np.ndarray, gradient: np.ndarray, data: tuple) -> float:
    """Strain energy, less the work of the axial loads at `value` and of the transverse ones."""
    quotient, value, work = data
    load = value - quotient.shift
    total = (dot(z, z) - load * denominator(quotient, z, gradient)) / 2 - dot(work, z)
    combine(gradient, 1.0, z, -load, gradient)
    add(gradient, -1.0, work)
    return total
