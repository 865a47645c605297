"""The results of buckling and of vibration out of the plane."""

import math
from functools import cached_property
from typing import Any

from ...solve.moments import moments_of
from ...solve.reference import uniform_like
from ..load_list import load_table
from ..notes import out_of_plane_notes
from ..printing.figures import figure
from ..printing.readable import Table
from .frequencies import Frequencies
from .modal import OVER_INTACT, OVER_UNIFORM, Modal, mode_table
from .twisted import TwistedBucklingMode, TwistedVibrationMode

_COMMON = "plane", "kind", "error", "iterations", "grids", "cracks", "notes", "modes"


class OutOfPlaneResult(Modal):
    """The scalars are those of mode 1. A ratio is NaN if its other member has no answer."""

    plane = "out"

    @property
    def _lowest(self) -> Any:
        return self.modes[0]

    @property
    def kind(self) -> str:
        return self._lowest.kind

    def _remarks(self) -> list[str]:
        return out_of_plane_notes(self._solution, self._lowest._moments)

    def _answer(self, units: dict[str, str]) -> Table:
        rows, header = mode_table(self.modes, units)[:2]
        if not header:
            return Table([*rows, ["mode", self.kind, ""]])
        pairs: Any = zip(rows, self.modes, strict=True)
        return Table([[*row, mode.kind] for row, mode in pairs], [*header, "kind"])

    def _stated(self) -> list[Table]:
        return [load_table(self.member)]  # a crack's flexibility in the plane only shapes moments


class OutOfPlaneBuckling(OutOfPlaneResult):
    """Rp compares loads or, under bending alone, factors; Rm compares critical moments."""

    _heading = "Buckling out of the plane"
    _exported = ("load", "factor", "moment", "Rp", "Rp_crack", "Rm", *_COMMON)

    @cached_property
    def modes(self) -> tuple[Any, ...]:
        own, peak = self._solution, self._solution.peak or math.nan
        found = enumerate(zip(own.errors.tolist(), own.values.tolist(), strict=True))
        return tuple(TwistedBucklingMode(own, k, error, f, f * peak) for k, (error, f) in found)

    @property
    def factor(self) -> float:
        """On all the loads that are not constant; where there is none, on a unit force."""
        return self._lowest.factor

    @property
    def load(self) -> float:
        """The factor times the greatest compression that it scales; NaN if there is none."""
        return self._lowest.load

    @property
    def moment(self) -> float:
        """The critical moment: the greatest in the plane at buckling, constant loads included."""
        return self._lowest.moment

    Rp, Rp_crack = OVER_UNIFORM, OVER_INTACT

    @cached_property
    def Rm(self) -> float:
        """The critical moment over that of an uncracked member of section c."""
        if not self.moment or math.isnan(self.Rp):
            return math.nan
        uniform = self._again(
            uniform_like(self.member, self._reference), self._request._replace(modes=1, links=None)
        )
        return self.moment / (moments_of(uniform).greatest or math.nan)

    def _tables(self) -> list[Table]:
        units = {"moment": self._unit("N·m")} if self.moment else {}
        units |= {} if math.isnan(self.load) else {"load": self._unit("N")}
        units |= {"factor": ""} if self._solution.terms._scales_any() else {}
        uniform, *cracked = self._ratio_rows("Rp")
        rows = [] if math.isnan(self.load) else [uniform]
        if self.moment:
            rows.append(["Rm", figure(self.Rm, "", self.error), f"the moment {uniform[2]}"])
        return [self._answer(units), Table([*rows, *cracked, self._effort()]), *self._stated()]


class OutOfPlaneVibration(OutOfPlaneResult, Frequencies):
    _heading = "Vibration out of the plane"
    _exported = ("omega", "hz", "Rw", "Rw_crack", "rigid_modes", "total_mass", *_COMMON)
    _mode = TwistedVibrationMode
