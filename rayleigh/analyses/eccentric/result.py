"""The result of `eccentric`."""

from __future__ import annotations

from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple, overload

import numpy as np

from ...core.plane.curve import SLOPE
from ...core.plane.states import MOMENT, Y
from ...model.hints import Array, ListOf
from ...model.positions import Position, Positions
from ...results.crack_list import crack_table
from ...results.load_list import load_table
from ...results.notes.scale import oversized_offsets
from ...results.notes.theory import model_notes
from ...results.printing.figures import figure
from ...results.printing.page import Table
from ...solve.accuracy import bound, imprecision
from ...solve.options import Side
from ..bending.bent import TOL, Bent
from ..bending.notes import steepness
from ..bending.shape import BentShape
from ..result import AnalysisResult
from .column import Imperfect, yield_notes


class ColumnShape(BentShape):
    """The deflection, forces and stress along a column, as ``eccentric(...).shape`` gives them.

    It is like the shape from `bending`, but its moment and shear have the other sign, as in a mode.
    Each method takes a position `x`, as a length in m or a percentage such as ``"50%"``, and
    returns a number. Given a list or an array of positions, it returns an array.

    Examples
    --------
    >>> import rayleigh as ry
    >>> column = ry.Member(length="4 m", ends="pinned-pinned", section=ry.Section(EI="2 MN m^2"))
    >>> shape = ry.eccentric(column, load="600 kN", eccentricity="2 cm").shape
    >>> print(f"{shape.deflection('50%') * 1e3:.1f} mm, {shape.moment('50%') / 1e3:.1f} kN m")
    23.7 mm, -26.2 kN m
    """

    @overload
    def moment(self, x: Position, side: Side = ...) -> float: ...
    @overload
    def moment(self, x: ListOf[Position], side: Side = ...) -> Array: ...
    def moment(self, x: Positions, side: Side = "above") -> float | Array:
        """The bending moment at `x` in N m, which is EI times the curvature.

        Where it jumps, `side` chooses the value just ``"above"`` (at greater x) or ``"below"``.
        """
        return -super().moment(x, side)

    @overload
    def shear(self, x: Position, side: Side = ...) -> float: ...
    @overload
    def shear(self, x: ListOf[Position], side: Side = ...) -> Array: ...
    def shear(self, x: Positions, side: Side = "above") -> float | Array:
        """The shear force at `x` in N, which is the slope of that moment.

        Where it jumps, `side` chooses the value just ``"above"`` (at greater x) or ``"below"``.
        """
        return -super().shear(x, side)


class LoadPath(NamedTuple):
    """The load-deflection curve of an eccentric column, as arrays of one length.

    Attributes
    ----------
    load : ndarray
        The axial loads in N, from zero up.
    deflection : ndarray
        The greatest deflection at each load, in m.
    moment : ndarray
        The greatest magnitude of the bending moment at each load, in N m.

    Examples
    --------
    >>> import rayleigh as ry
    >>> column = ry.Member(length="4 m", ends="pinned-pinned", section=ry.Section(EI="2 MN m^2"))
    >>> path = ry.eccentric(column, load="600 kN", eccentricity="2 cm").path
    >>> print(f"{path.load[-1] / 1e3:.0f} kN, {path.deflection[-1]:.3f} m")
    1110 kN, 0.228 m
    """

    load: Array
    deflection: Array
    moment: Array


@dataclass(frozen=True, eq=False, repr=False)
class Eccentric(AnalysisResult):
    """The result of `eccentric`.

    Attributes
    ----------
    load : float
        The axial load, in N.
    buckling : float
        The critical load of the straight column, in N.
    eccentricity : float
        The eccentricity that was given, in m.
    crookedness : float
        The greatest initial deflection, in m.
    deflection : float
        The greatest deflection from the straight axis, in m. It includes the crookedness.
    moment : float
        The greatest magnitude of the bending moment, in N m.
    error : float
        A bound on the relative error of `deflection` and `moment`.
    K_I : tuple of float
        The stress intensity factor at each crack, in Pa √m, with the crack on the side that opens.
        It is NaN for a crack with no depth, or in a shape with no formula.

    Examples
    --------
    >>> import rayleigh as ry
    >>> column = ry.Member(length="4 m", ends="pinned-pinned", section=ry.Section(EI="2 MN m^2"))
    >>> result = ry.eccentric(column, load="600 kN", crookedness="L/1000")
    >>> print(f"{result.deflection * 1e3:.2f} mm")  # 4 mm / (1 - load / buckling)
    7.79 mm
    """

    _heading = "Eccentric load"
    _exported = (
        *("load", "buckling", "eccentricity", "crookedness", "deflection", "moment", "error"),
        *("stress", "K_I", "cracks", "path", "notes"),
    )

    _column: Imperfect
    _bent: Bent
    load: float
    buckling: float
    eccentricity: float
    crookedness: float
    deflection: float
    moment: float
    error: float
    K_I: tuple[float, ...]

    @property
    def shape(self) -> ColumnShape:
        """The deflection, forces and stress at any position along the column."""
        return ColumnShape(self._bent)

    @property
    def stress(self) -> float:
        """The greatest magnitude of the stress in an outer fibre, in Pa; NaN if it is not known."""
        return self._bent.peak_stress.size

    @cached_property
    def path(self) -> LoadPath:
        """The load-deflection curve, up to `load` or to 90% of `buckling`, whichever is more."""
        top = max(self.load / self.buckling, 0.9)
        shares = np.append(1 - np.geomspace(1, 1 - top, 32)[:-1], top)  # denser where it curves
        statics = self._column.statics
        shapes = [Bent(statics, share * statics.limit) for share in shares]
        greatest = ([shape.peak(what).size for shape in shapes] for what in (Y, MOMENT))
        return LoadPath(shares * self.buckling, *map(np.array, greatest))

    def _warnings(self) -> list[str]:
        return imprecision(self.error, TOL)

    def _cautions(self) -> list[str]:
        return oversized_offsets(
            self.member, eccentricity=self.eccentricity, crookedness=self.crookedness
        )

    def _remarks(self) -> list[str]:
        column, bent = self._column, self._bent
        yielding = yield_notes(column, bent.nearest_to_yield, self.load, "at this load")
        notes = *column.notes, *model_notes(column.critical, yielding)
        return [*notes, *steepness(bent.peak(SLOPE).size)]

    def _tables(self) -> list[Table]:
        metre, newton, error = self._unit("m"), self._unit("N"), self.error
        share = f"{self.load / self.buckling:.1%} of the critical {figure(self.buckling, newton)}"
        rows = [
            ["load", figure(self.load, newton), share],
            ["eccentricity", figure(self.eccentricity, metre), "at each end that can rotate"],
            ["crookedness", figure(self.crookedness, metre), "in the first uncracked mode"],
            ["deflection", figure(self.deflection, metre, error), f"relative error {bound(error)}"],
            ["moment", figure(self.moment, self._unit("N·m"), error), "greatest magnitude"],
        ]
        if self.stress >= 0:
            stress = figure(self.stress, self._unit("Pa"), self._bent.peak_stress.error)
            rows.append(["stress", stress, "greatest magnitude"])
        cracks = crack_table(self.member, intensities=self.K_I)
        return [Table(rows), load_table(self.member), cracks]
