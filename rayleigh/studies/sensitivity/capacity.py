"""The derivatives of a capacity.

Where buckling governs, the capacity f is the root of m(f, p) = f, where m is the softened member's
buckling factor. So d ln f = (∂ ln m / ∂p) dp / (1 - ∂ ln m / ∂ ln f), and the mode gives both.
"""

from collections.abc import Callable
from dataclasses import replace
from typing import Any

import numpy as np

from ...analyses.capacity import capacity_of
from ...model.errors import SolveError
from ...model.member import Member
from ...solve.capacity.axial import Axial
from ...solve.nearby import Nearby
from ...solve.scaling import beams_of
from ..keys import Key, with_values
from .derivatives import log_slopes, slope_by_solving

TOL = 1e-11
TIE = 1e-7  # limits as near as this both govern
STEEP = 1e-2  # so near the squash load, a curve bends too sharply for the mode's differences

Slope = Callable[[Key, float], float]
"""d ln(load) / d key, from the key and its value."""


class CapacitySlopes:
    def __init__(self, member: Member, plane: str) -> None:
        self.result = result = capacity_of(member, plane, TOL, "bfgs")
        self._limits: list[Slope] = []
        if result.squash_load <= result.load * (1 + TIE):
            self._limits.append(self._by_solving(_squash_load))
        for name, own in result.planes.items():
            if own.load < result.squash_load and own.load <= result.load * (1 + TIE):
                self._limits.append(self._buckling(name))

    def __call__(self, key: Key, value: float) -> float:
        slopes = [limit(key, value) for limit in self._limits]
        if np.ptp(slopes) > 1e-5 * np.abs(slopes).max() + 1e-8 / (abs(value) or 1.0):
            raise SolveError(
                f"{key}: two ways to fail give the same capacity, and this number parts them, so "
                "there is no derivative; ask for one plane, or change the member a little"
            )
        return slopes[0]

    def _buckling(self, plane: str) -> Slope:
        result = self.result
        solution, factor = result._solutions[plane], result.planes[plane].factor
        values = solution.found.values
        repeated = np.any(values[1:] < values[0] * (1 + 1e-6))
        if repeated or factor > (1 - STEEP) * result._axial.squash.gross.item():
            return self._by_solving(lambda member: capacity_of(member, plane, TOL, "bfgs").load)
        nearby, step = Nearby(solution), 1e-5
        terms: Any = solution.terms
        batch, scales = beams_of(replace(terms, factor=factor * np.exp([[-step], [step]])))
        logs = nearby.logs(batch, scales, solution.found.plan.joints["at"][None], np.ones(1))[:, 0]
        powers = np.array([1 / (1 - (logs[1] - logs[0]) / (2 * step)), 1.0])
        return lambda key, value: float(powers @ log_slopes(nearby, 0, key, value))

    def _by_solving(self, load: Callable[[Member], float]) -> Slope:
        member = self.result.member

        def slope(key: Key, value: float) -> float:
            def logs(values: np.ndarray) -> np.ndarray:
                return np.log([[load(with_values(member, {key: v}))] for v in values.tolist()])

            scale = member.length if key.is_position else abs(value) or 1.0
            return slope_by_solving(logs, key, value, 1e-4 * scale).item()

        return slope


def _squash_load(member: Member) -> float:
    return Axial(member).load_at_squash.item()
