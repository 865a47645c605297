"""The Rayleigh quotient of a chain in its whitened unknowns, and its gradient."""

import math
from typing import NamedTuple

import numpy as np

from .jit import loop, shared
from .vectors import combine, dot, project_out

DEFLECTION, ROTATION = range(2)


class Quotient(NamedTuple):
    """z·z is energy - shift × denominator. z holds a turn for each cell, then the slips."""

    chain: np.ndarray
    gains: np.ndarray
    unknowns: int
    shift: float
    floor: float  # denominator + floor z·z is positive, also where there is tension
    motion: np.ndarray  # room for [cell, DEFLECTION or ROTATION]


@loop
def deflect(gains: np.ndarray, z: np.ndarray, motion: np.ndarray) -> None:
    """The motion that `z` stands for: two running sums."""
    cells = len(gains)
    y = theta = 0.0
    for i in range(cells):
        gain = gains[i]
        slip = gain.y_z * z[cells + i] if cells + i < len(z) else 0.0
        bent = gain.turn_z * z[i] + gain.theta_theta * theta
        y, theta = gain.y_y * y + slip + gain.y_theta * bent, bent - gain.turn_y * y
        motion[i, DEFLECTION], motion[i, ROTATION] = y, theta


@loop
def weigh(chain: np.ndarray, motion: np.ndarray) -> float:
    """Return the denominator of a motion, and leave half its gradient, the forces, in its place."""
    total = before = 0.0
    for i in range(len(chain)):
        cell, y, theta = chain[i], motion[i, DEFLECTION], motion[i, ROTATION]
        push = cell.scaled * (y - before)
        total += push * (y - before) + cell.mass * y * y + cell.inertia * theta * theta
        motion[i, DEFLECTION], motion[i, ROTATION] = cell.mass * y + push, cell.inertia * theta
        motion[max(i - 1, 0), DEFLECTION] -= push
        before = y
    return total


@loop
def pull_back(gains: np.ndarray, forces: np.ndarray, out: np.ndarray) -> None:
    """The work that `forces` do per unit of each z: the sums of `deflect`, backwards."""
    cells = len(gains)
    force = couple = 0.0
    for i in range(cells - 1, -1, -1):
        gain = gains[i]
        force, couple = force + forces[i, DEFLECTION], couple + forces[i, ROTATION]
        bending = couple + gain.y_theta * force
        out[i] = gain.turn_z * bending
        if cells + i < len(out):
            out[cells + i] = gain.y_z * force
        force, couple = gain.y_y * force - gain.turn_y * couple, gain.theta_theta * bending


@loop
def denominator(quotient: Quotient, z: np.ndarray, half_gradient: np.ndarray) -> float:
    deflect(quotient.gains, z, quotient.motion)
    total = weigh(quotient.chain, quotient.motion)
    pull_back(quotient.gains, quotient.motion, half_gradient)
    return total


@loop
def _log_quotient(
    z: np.ndarray, gradient: np.ndarray, quotient: Quotient, found: np.ndarray, scale: float
) -> float:
    for i in range(len(z)):
        gradient[i] = z[i]
    project_out(gradient, found)
    energy = dot(gradient, gradient)
    below = denominator(quotient, gradient, gradient) + quotient.floor * energy
    combine(gradient, 1 / energy - quotient.floor / below, z, -1 / below, gradient)
    project_out(gradient, found)
    return 0.5 * math.log(scale * energy / below)


@shared
def log_quotient(
    z: np.ndarray, gradient: np.ndarray, data: tuple[Quotient, np.ndarray, float]
) -> float:
    """The objective: half the log of the quotient, among shapes square to the modes found.

    The log makes its Hessian the identity in every direction but those of the next few modes,
    so the number of steps does not grow with the grid.
    """
    quotient, found, scale = data
    return _log_quotient(z, gradient, quotient, found, scale)
