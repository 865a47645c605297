"""From the whitened unknowns z to the motion of a chain, and from its forces back to z."""

import numpy as np

from .. import interface
from ..jit import loop
from .chain import CELL
from .whitening import GAIN

DEFLECTION, ROTATION = range(2)


@interface.deflect.on(GAIN)
@loop
def deflect(gains: np.ndarray, z: np.ndarray, motion: np.ndarray) -> None:
    """Two running sums."""
    cells = len(gains)
    y = theta = 0.0
    for i in range(cells):
        gain = gains[i]
        slip = gain.y_z * z[cells + i] if cells + i < len(z) else 0.0
        turn, lever = gain.turn_z * z[i], gain.y_theta * gain.theta_theta
        y, theta = (
            (slip + gain.y_theta * turn + lever * theta) + gain.y_y * y,
            (turn + gain.theta_theta * theta) - gain.turn_y * y,
        )
        motion[i, DEFLECTION], motion[i, ROTATION] = y, theta


@interface.weigh.on(CELL)
@loop
def weigh(chain: np.ndarray, motion: np.ndarray) -> float:
    total, below = 0.0, motion[0, DEFLECTION]
    for i in range(len(chain)):
        cell, y, theta = chain[i], motion[i, DEFLECTION], motion[i, ROTATION]
        rise, below = y - below, y
        push = cell.scaled * rise
        force = cell.mass * y + cell.unbalance * theta
        couple = cell.unbalance * y + cell.inertia * theta
        total += push * rise + force * y + couple * theta
        motion[i, DEFLECTION], motion[i, ROTATION] = force + push, couple
        if i > 0:
            motion[i - 1, DEFLECTION] -= push
    return total


@interface.pull_back.on(GAIN)
@loop
def pull_back(gains: np.ndarray, forces: np.ndarray, out: np.ndarray) -> None:
    """The sums of `deflect`, backwards."""
    cells = len(gains)
    force = couple = 0.0
    for i in range(cells - 1, -1, -1):
        gain = gains[i]
        force, couple = force + forces[i, DEFLECTION], couple + forces[i, ROTATION]
        out[i] = gain.turn_z * (couple + gain.y_theta * force)
        if cells + i < len(out):
            out[cells + i] = gain.y_z * force
        lever = gain.y_theta * gain.theta_theta
        force, couple = (
            gain.y_y * force - gain.turn_y * couple,
            gain.theta_theta * couple + lever * force,
        )
