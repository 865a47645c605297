"""A deflected shape at any x: the equations of equilibrium, integrated from each joint."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np
from numpy.polynomial.chebyshev import chebval

from ..beam import GA, Beam, fields_at
from ..chebyshev import INTEGRAL_TO_NODES, NODES, TO_SERIES, WEIGHTS, to_even_points
from .states import STATE

SHARES = (NODES + 1) / 2
SLOPE = len(STATE)
"""A curve holds the state and then y', which differs from θ by the shear strain."""

_SLIVER = 1e-9  # on a shorter segment, rounding is more than the hinges turn


@dataclass(frozen=True, eq=False)
class Curve:
    """`values` is [Y, THETA, MOMENT, FORCE or SLOPE; segment; Chebyshev node]."""

    cuts: np.ndarray
    values: np.ndarray

    @cached_property
    def nodes(self) -> np.ndarray:
        return nodes_of(self.cuts)

    @cached_property
    def weights(self) -> np.ndarray:
        """Of a quadrature on the nodes."""
        return np.diff(self.cuts)[:, None] / 2 * WEIGHTS

    @cached_property
    def _series(self) -> np.ndarray:
        return self.values @ TO_SERIES

    @cached_property
    def sound(self) -> np.ndarray:
        """The segments that are long enough for their values to be more than rounding."""
        return np.flatnonzero(np.diff(self.cuts) > _SLIVER)

    def at(self, what: int, x: np.ndarray, above: bool = True) -> np.ndarray:
        """One quantity; where it jumps, its value just above `x` or just below."""
        starts = self.cuts[self.sound]
        nudge = 1e-12 if above else -_SLIVER - 1e-12
        passed = np.searchsorted(starts, x + nudge, side="right")
        segment = self.sound[np.maximum(passed - 1, 0)]
        start, end = self.cuts[segment], self.cuts[segment + 1]
        t = np.clip(2 * (x - start) / (end - start) - 1, -1, 1)
        return chebval(t, np.moveaxis(self._series[what, segment], -1, 0), tensor=False)

    def greatest(self, what: int) -> float:
        """The value furthest from zero; between equals, with the sign of the first."""
        return self.peak(what)[0]

    def peak(self, what: int) -> tuple[float, float]:
        """(the greatest value, its x)"""
        dense = self.values[what, self.sound] @ to_even_points(64)
        sizes = abs(dense).max(axis=1)
        rows = np.flatnonzero(sizes >= sizes.max() * (1 - 1e-4))  # those that may hold the peak
        series = self._series[what, self.sound[rows]].T[..., None]
        places = _first_greatest(abs(dense[rows]))
        t = places[:, None] / 32 - 1
        for span in (1 / 32, 1 / 512):  # two finer searches about the best place so far
            tried = np.clip(t + span * np.linspace(-1, 1, 33), -1, 1)
            values = abs(chebval(tried, series, tensor=False))
            t = np.take_along_axis(tried, _first_greatest(values)[:, None], axis=1)
        sizes = values.max(axis=1)
        row = np.argmax(sizes >= sizes.max() * (1 - 1e-8))
        segment = self.sound[rows[row]]
        start, end = self.cuts[segment], self.cuts[segment + 1]
        x = start + (end - start) * (t[row, 0] + 1) / 2
        return float(np.copysign(sizes.max(), dense[rows[0], places[0]])), float(x)

    @property
    def tails(self) -> np.ndarray:
        """[quantity, segment]: the error of each series, from its last terms."""
        return abs(self._series[..., -2:]).sum(axis=2)


def _first_greatest(sizes: np.ndarray) -> np.ndarray:
    """The place of the greatest in each row; on a plateau its start, whatever the rounding."""
    return np.argmax(sizes >= sizes.max(axis=1, keepdims=True) * (1 - 1e-12), axis=1)


def nodes_of(cuts: np.ndarray) -> np.ndarray:
    return cuts[:-1, None] + np.diff(cuts)[:, None] * SHARES


def curve_of(
    beam: Beam,
    joints: np.ndarray,
    value: float,
    states: np.ndarray,
    load: np.ndarray | float = 0.0,
    push: np.ndarray | float = 0.0,
) -> Curve:
    """The curve at the eigenvalue `value` through `states`.

    At the nodes, `load` is transverse, and `push` is the compression times the unloaded slope.
    A segment holds about a radian of the wave, so Picard's iteration soon settles on it.
    """
    ei, ga, foundation, held, scaled, mass, rotary, *_ = fields_at(beam, joints, SHARES)
    shear = 1 / ga if beam.terms[GA] else 0.0
    axial, cuts = held + value * scaled, np.array(joints["at"])
    start = states.reshape(-1, len(STATE)).T[..., None]
    half_widths = np.diff(cuts)[:, None] / 2
    state = np.broadcast_to(start, (len(STATE), *ei.shape))
    for _ in range(24):
        y, theta, moment, force = state
        slope = (theta + shear * (force + push)) / (1 - shear * axial)
        shear_force = force + push + axial * slope
        moment_rate = -shear_force - value * rotary * theta
        spring = foundation - value * mass
        rates = np.array([slope, moment / ei, moment_rate, spring * y - load])
        before, state = state, start + half_widths * (rates @ INTEGRAL_TO_NODES)
        if (state == before).all():
            break
    return Curve(cuts, np.concatenate([state, slope[None]]))
