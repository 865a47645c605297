"""A deflected shape, to be read at any x."""

from typing import Any

import numpy as np

from ..core.beam import RIGID
from ..core.plane.curve import SLOPE, Curve
from ..core.plane.states import MOMENT, THETA, Y
from ..model.positions import fractions_of
from ..solve.options import word
from ..solve.scaling import Scales


class Deflected:
    """Deflection, slope and bending moment along the member.

    `x` is a position or an array of them. Where a value jumps, as the slope does at a crack,
    `side` says which to take: "above" is that of greater x.
    """

    def _drawn(self) -> tuple[Curve, Scales, float]:
        """The curve without dimensions, its scales, and the length that its y = 1 stands for."""
        raise NotImplementedError

    def deflection(self, x: Any) -> Any:
        return self._at(Y, x, "above")

    def slope(self, x: Any, side: str = "above") -> Any:
        return self._at(SLOPE, x, side)

    def moment(self, x: Any, side: str = "above") -> Any:
        """EI times the curvature."""
        return self._at(MOMENT, x, side)

    def _unit(self, what: int) -> float:
        _, scales, size = self._drawn()
        length = scales.length.item()
        if what == MOMENT:
            return size * scales.force.item()
        return size * {Y: 1.0, SLOPE: 1 / length, THETA: 1 / length}[what]

    def _at(self, what: int, x: Any, side: str) -> Any:
        curve, scales, _ = self._drawn()
        above = word("side", side, ("above", "below")) == "above"
        values = self._unit(what) * curve.at(what, fractions_of(x, scales.length.item()), above)
        return values if np.ndim(values) else float(values)


def joint_rotations(curve: Curve, places: np.ndarray, cracks: np.ndarray) -> np.ndarray:
    """θ of what sits at `places`, from 0 to 1: below a crack there, but outside one at an end."""
    rotations = curve.at(THETA, places, above=False)
    for end, outward in (0, -1), (-1, 1):
        jump = outward * cracks[end] * curve.at(MOMENT, places[end])
        rotations[end] = rotations[end] + jump if cracks[end] < RIGID else 0.0
    return rotations
