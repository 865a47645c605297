"""The result of a sensitivity study."""

from dataclasses import dataclass

import numpy as np

from ...results.printing.figures import figure, in_rpm, scaled_unit
from ...results.printing.noted import Noted, Remark
from ...results.printing.readable import Table
from ...results.printing.words import in_words
from ..keys import Key
from ..sweep.table import SPEED, UNITS


@dataclass(frozen=True, eq=False, repr=False)
class Sensitivity(Noted):
    """`derivatives[key]` is d value / d key in SI; `relative[key]` is that times key / value.

    Two curves at `x` give relative changes of the value. `crack` is per unit eta of a small
    crack there. `material` is per unit of volume added there, as a share of the member's,
    with the section growing evenly; of a load, it is that of its factor.
    """

    _keys: list[Key]
    of: str
    mode: int
    value: float
    derivatives: dict[str, float]
    relative: dict[str, float]
    x: np.ndarray
    crack: np.ndarray
    material: np.ndarray
    _said: tuple[Remark, ...]

    _heading = "Sensitivity"
    _exported = (
        *("of", "mode", "value", "derivatives", "relative"),
        *("x", "crack", "material", "notes"),
    )

    def _remarks(self) -> tuple[Remark, ...]:
        return self._said

    def _tables(self) -> list[Table]:
        unit, metre = self._unit(UNITS.get(self.of, "")), self._unit("m")
        mode = f", mode {self.mode}" * (self.of != "capacity")
        head = [[in_words(self.of), figure(self.value, unit, 1e-7) + mode]]
        if len(self.x):  # out of the plane there are no such curves
            worst, best = self.x[[self.crack.argmin(), self.material.argmax()]]
            head.append(["a crack hurts most at", figure(worst, metre, 1e-3)])
            head.append(["material helps most at", figure(best, metre, 1e-3)])
        rows = []
        for key in sorted(self._keys, key=lambda key: -abs(self.relative[key])):
            per = self._unit(key.dimension.unit)
            derivative, relative = self.derivatives[key], self.relative[key]
            stated = relative * self.value / derivative if derivative else 0.0
            factor, per = scaled_unit(stated, in_rpm(per) if key == SPEED else per)
            if not derivative or 0 < abs(relative) < 1e-8:
                rows.append([in_words(key), "about 0" if derivative else "0", ""])
                continue
            slope = figure(derivative / factor, unit, 1e-6) + f" per {per}" * bool(per)
            rows.append([in_words(key), slope, f"{round(relative, 6) + 0:+.6f}"])
        return [Table(head), Table(rows, ["with", "derivative", "% per %"])]
