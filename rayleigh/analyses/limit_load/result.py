"""The result of `limit_load`."""

import math
from dataclasses import dataclass
from functools import cached_property

from ...results.crack_list import crack_table
from ...results.load_list import load_table
from ...results.notes.scale import oversized_offsets
from ...results.notes.theory import model_notes
from ...results.printing.figures import figure
from ...results.printing.page import Table
from ...results.stress import Stress
from ...solve.accuracy import bound, imprecision
from ..bending.bent import TOL
from ..bending.crossings import Crossing, first_yield
from ..eccentric.column import Imperfect, yield_notes
from ..result import AnalysisResult


@dataclass(frozen=True, eq=False, repr=False)
class LimitLoad(AnalysisResult):
    """The result of `limit_load`. Its loads are meant as ``buckling(member).load`` is.

    Attributes
    ----------
    buckling : float
        The elastic critical load, in N.
    propagation : float
        The load at which the stress intensity factor of a crack reaches the toughness, in N. It is
        infinite if that never happens.
    critical_eccentricity : float
        The eccentricity in m at which the moment M = P e makes a crack grow just at the buckling
        load. It is infinite without cracks.
    first_order : bool
        Whether `propagation` is under M = P e alone, and not under the amplified moment and the
        axial stress.
    error : float
        A bound on the relative error of `load`.

    Examples
    --------
    >>> import rayleigh as ry
    >>> bar = ry.Member(
    ...     length="3 m",
    ...     ends="clamped-free",
    ...     material=ry.Material(E="200 GPa", toughness="50 MPa m^0.5"),
    ...     section=ry.Rectangle(width="12 cm", depth="10 cm"),
    ...     cracks=[ry.Crack(at="30%", depth_ratio=0.3)],
    ... )
    >>> result = ry.limit_load(bar, eccentricity="2 cm")
    >>> print(f"{result.buckling / 1e3:.0f} kN, {result.propagation / 1e3:.0f} kN")
    523 kN, 406 kN
    """

    _heading = "Limit load"
    _exported = (
        *("load", "governs", "buckling", "propagation", "critical_eccentricity", "error"),
        *("eccentricity", "first_order", "first_yield", "first_yield_error", "cracks", "notes"),
    )

    _column: Imperfect
    first_order: bool
    buckling: float
    propagation: float
    critical_eccentricity: float
    error: float

    @property
    def eccentricity(self) -> float:
        """The eccentricity that was given, in m."""
        return self._column.eccentricity

    @property
    def load(self) -> float:
        """The limit load in N: the lesser of `buckling` and `propagation`."""
        return min(self.buckling, self.propagation)

    @property
    def governs(self) -> str:
        """Which is the lesser: ``"buckling"`` or ``"propagation"``."""
        return "propagation" if self.propagation < self.buckling else "buckling"

    @property
    def first_yield(self) -> float:
        """The load at which an outer fibre yields, in N, always in second order.

        It is infinite if the column buckles first, and NaN if it is not known. It is no part of
        `load`, since a ductile member carries more; a note tells when it comes first.
        """
        return self._yield.factor * self._column.critical.peak

    @property
    def first_yield_error(self) -> float:
        """A bound on the relative error of `first_yield`."""
        return self._yield.error

    @cached_property
    def _yield(self) -> Crossing:
        return first_yield(self._column.statics)

    def _warnings(self) -> list[str]:
        return imprecision(self.error, TOL)

    def _cautions(self) -> list[str]:
        return oversized_offsets(
            self.member, eccentricity=self.eccentricity, crookedness=self._column.crookedness
        )

    def _remarks(self) -> list[str]:
        column = self._column
        notes = [*model_notes(column.critical, self._yielding()), *column.notes]
        if self.first_order:
            notes.append("M = P e leaves out the deflection, which raises the moment at a crack")
        return notes

    def _yielding(self) -> list[str]:
        if not self.first_yield < self.load:
            return yield_notes(self._column, Stress(), self.load, "before the limit load")
        first = figure(self.first_yield, self._unit("N"), 1e-3)
        return [f"the material yields first, at a load of {first}"]

    def _tables(self) -> list[Table]:
        metre, newton, error = self._unit("m"), self._unit("N"), self.error
        critical = figure(self.critical_eccentricity, metre, error)
        form = "with M = P e" if self.first_order else "with the amplified moment and axial stress"
        rows = [
            ["load", figure(self.load, newton, error), f"relative error {bound(error)}"],
            ["governs", self.governs, f"at an eccentricity of {figure(self.eccentricity, metre)}"],
            ["buckling", figure(self.buckling, newton, error), ""],
            ["propagation", figure(self.propagation, newton, error), f"K_I = K_IC, {form}"],
        ]
        if self.first_yield >= 0:
            first = figure(self.first_yield, newton, self.first_yield_error)
            remark = "in an outer fibre" if self.first_yield < math.inf else "before it buckles"
            rows.append(["first yield", first, remark])
        if self.member.cracks:
            remark = "past it, M = P e drives a crack before buckling"
            rows.append(["critical eccentricity", critical, remark])
        return [Table(rows), load_table(self.member), crack_table(self.member)]


def column_of(result: LimitLoad) -> Imperfect:
    return result._column
