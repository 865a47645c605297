"""The result of a design search."""

import math
from dataclasses import dataclass
from typing import Any

import numpy as np

from ...model.member import Member
from ...results.printing.figures import figure
from ...results.printing.noted import Noted, Remark
from ...results.printing.readable import Table
from ...results.printing.words import in_words
from ...solve.accuracy import bound
from .goals import Goal, Result


@dataclass(frozen=True, eq=False, repr=False)
class Optimum(Noted):
    """`gain` is the load or frequency of `member` over that of `given`, by ordinary solves.

    `value` is that load, or that frequency in Hz, and `result` is the whole analysis.
    The dimension varied runs straight between its `sizes` at `x`; where `vary` was a list, `sizes`
    holds those of each by name. `capacity` is the load that the design really carries, in both
    planes, and `capacity_gain` is that over the given member's; NaN where they are unknown.
    """

    given: Member
    result: Result
    vary: Any
    x: np.ndarray
    sizes: Any
    value: float
    gain: float
    volume: float
    volume_ratio: float
    iterations: int
    _said: tuple[Remark, ...]
    capacity: float
    capacity_gain: float
    _goal: Goal
    _frequency: float | None  # in Hz, where that was a side condition

    _heading = "Optimum"
    _exported = (
        *("vary", "x", "sizes", "value", "gain", "volume", "volume_ratio"),
        *("capacity", "capacity_gain", "iterations", "result", "notes"),
    )

    @property
    def _profiles(self) -> dict[str, np.ndarray]:
        return {self.vary: self.sizes} if isinstance(self.vary, str) else self.sizes

    def _remarks(self) -> tuple[Remark, ...]:
        return self._said

    def _tables(self) -> list[Table]:
        name, unit = self._goal.name, self._goal.dimension.unit
        error, volume = self.result.error, figure(self.volume, self._unit("m³"))
        rows = [
            [name, figure(self.value, self._unit(unit), error), f"relative error {bound(error)}"],
            ["gain", figure(self.gain, error=1e-6), "over the member given"],
        ]
        if math.isnan(self.capacity):
            rows.append(["really carries", "unknown", "see the note"])
        elif self.capacity != self.value:
            share = f"{figure(self.capacity_gain, error=1e-3)} times what the member given carries"
            known = share if self.capacity_gain > 0 else "with yielding and imperfection"
            rows.append(["really carries", figure(self.capacity, self._unit("N")), known])
        if self._frequency:
            rows.append(
                ["frequency", figure(self._frequency, self._unit("Hz"), 1e-4), "the lowest"]
            )
        rows.append(["volume", volume, f"{self.volume_ratio:.2%} of the member given"])
        for name, sizes in self._profiles.items():
            ends = [figure(pick(sizes), self._unit("m"), 1e-4) for pick in (min, max)]
            rows.append([in_words(name), " to ".join(dict.fromkeys(ends)), ""])
        return [Table([*rows, ["iterations", str(self.iterations), "of the search"]])]
