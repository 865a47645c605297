"""Second-order deflection, forces and stress under the member's own loads."""

import math
from dataclasses import dataclass
from functools import cached_property
from typing import Any

from ..core.equilibrium.second_order import SHEAR
from ..core.plane.states import MOMENT, Y
from ..model.errors import InputError, SolveError
from ..model.loads import is_constant
from ..model.member import Member
from ..model.parts import NOT_NEGATIVE
from ..results.analysis import Analysis
from ..results.bending.bent import Bent, Peak, Reaction
from ..results.bending.crossings import Crossing, first_yield
from ..results.bending.notes import bending_notes
from ..results.crack_list import crack_table
from ..results.load_list import load_table
from ..results.printing.figures import figure
from ..results.printing.readable import LISTED, Table
from ..solve import options
from ..solve.accuracy import bound, shortfall, warn
from ..solve.equilibrium.statics import PAST_CRITICAL, Statics

TOL = 1e-6
_UNITS = {"deflection": "m", "moment": "N·m", "shear": "N", "stress": "Pa"}


def _greatest(name: str) -> Any:
    return property(lambda self: self._peaks[name].size, doc="The greatest magnitude.")


@dataclass(frozen=True, eq=False, repr=False)
class Bending(Analysis):
    """`shape` gives each quantity at any x. `error` bounds it, relative to its greatest magnitude.

    The amplifications and first yield cost further solves, so each is found when first asked for.
    """

    _heading = "Bending"
    _exported = (
        *("deflection", "moment", "shear", "stress", "error", "at", "reactions", "crookedness"),
        *("amplification", "deflection_amplification", "critical_factor"),
        *("first_yield", "first_yield_error", "K_I", "cracks", "notes"),
    )

    _statics: Statics
    _peaks: dict[str, Peak]
    shape: Bent
    crookedness: float
    error: float

    deflection, moment = _greatest("deflection"), _greatest("moment")
    shear, stress = _greatest("shear"), _greatest("stress")

    @property
    def at(self) -> dict[str, float]:
        """Where each of the four is greatest."""
        return {name: peak.at for name, peak in self._peaks.items()}

    @cached_property
    def reactions(self) -> tuple[Reaction, ...]:
        return self.shape._reactions()

    @cached_property
    def K_I(self) -> tuple[float, ...]:
        """At each crack; NaN for one that has no depth."""
        return tuple(self.shape._intensities())

    @property
    def amplification(self) -> float:
        """The greatest moment over that of first order."""
        return self._over_first_order(self.moment, MOMENT)

    @property
    def deflection_amplification(self) -> float:
        return self._over_first_order(self.deflection, Y)

    @property
    def critical_factor(self) -> float:
        """On the loads, at which the member buckles in the plane; infinite if it never does."""
        return float(self._statics.limit)

    @property
    def first_yield(self) -> float:
        """The factor on the loads; infinite if the member buckles first, NaN if it is not known."""
        return self._yield.factor

    @property
    def first_yield_error(self) -> float:
        return self._yield.error

    @property
    def _shortfall(self) -> list[str]:
        return shortfall(self.error, TOL)

    def _remarks(self) -> list[str]:
        return bending_notes(self.shape)

    @cached_property
    def _yield(self) -> Crossing:
        return first_yield(self._statics)

    @cached_property
    def _first_order(self) -> Bent | None:
        """None where only its tension holds the member."""
        try:
            return Bent(self._statics, 1.0, second_order=False)
        except SolveError:
            return None

    def _over_first_order(self, value: float, what: int) -> float:
        plain = self._first_order._peak(what).size if self._first_order else 0.0
        return value / plain if plain else math.nan

    def _tables(self) -> list[Table]:
        tables = self._reaction_table(), load_table(self.member)
        cracks = crack_table(self.member, intensities=self.K_I)
        return [Table(self._peak_rows() + self._factor_rows()), *tables, cracks]

    def _peak_rows(self) -> list[list[str]]:
        rows = []
        for name, (size, at, error) in self._peaks.items():
            if not math.isnan(size):
                x = round(at / self.member.length, 6) * self.member.length
                remark = f"at x = {figure(x, self._unit('m'), 1e-4)}; relative error {bound(error)}"
                value = figure(size, self._unit(_UNITS[name]), error)
                rows.append([name, value, f"greatest {remark}" if size else ""])
        if self.crookedness:
            bow = figure(self.crookedness, self._unit("m"))
            rows.append(["crookedness", bow, "in the first uncracked mode; part of the deflection"])
        return rows

    def _factor_rows(self) -> list[list[str]]:
        held = [is_constant(load) for load in self.member.loads]
        scaled = "the loads" + " that are not constant" * (any(held) and not all(held))
        rows = []
        if self._statics.is_pressed and self.amplification >= 0:
            other = figure(self.deflection_amplification, "", 1e-4)
            remark = f"of the moment, over first order; of the deflection, {other}"
            rows.append(["amplification", figure(self.amplification, "", 1e-4), remark])
        if self.first_yield >= 0:
            factor = figure(self.first_yield, "", self.first_yield_error)
            remark = f"times {scaled}" if self.first_yield < math.inf else "while it is stable"
            rows.append(["first yield", factor, remark])
        if self.critical_factor < math.inf:
            rows.append(["buckling", figure(self.critical_factor), f"times {scaled}, in the plane"])
        return rows

    def _reaction_table(self) -> Table:
        def sensed(value: float, unit: str, ways: tuple[str, str]) -> str:
            size = figure(abs(value), self._unit(unit), self.error)
            return f"{size} {ways[value < 0]}" if value else "0"

        rows = [
            [
                f"x = {figure(at, self._unit('m'))}",
                sensed(force, "N", ("toward the top", "toward the bottom")),
                sensed(moment, "N·m", ("clockwise", "anticlockwise")),
            ]
            for at, force, moment in self.reactions[:LISTED]
        ]
        if rest := len(self.reactions) - len(rows):
            rows.append([f"{rest:,} more", "", ""])
        return Table(rows, ["reaction", "force", "moment"])


def bending(member: Member, crookedness: Any = 0.0) -> Bending:
    """The second-order equilibrium in the plane, under all the loads as they are stated.

    `crookedness` is the greatest initial deflection, such as "L/1000". It has the shape of the
    first buckling mode without cracks, on the side to which the loads bend.
    """
    options.check_member(member)
    bow = options.length_or_share("crookedness", crookedness, member.length, NOT_NEGATIVE)
    if not member.loads and not member.spin:
        raise InputError(
            'loads: there are none; give one, such as force = "5 kN" with direction = "transverse"'
        )
    statics = Statics.as_stated(member, bow)
    if statics.critical and statics.limit * (1 - statics.critical.errors[0]) <= 1:
        raise SolveError(f"{PAST_CRITICAL} (it buckles at {figure(statics.limit)} times the loads)")
    shape = Bent(statics, 1.0)
    found = (*map(shape._peak, (Y, MOMENT, SHEAR)), shape._stress)
    error = shape._judged(*(peak.error for peak in found))
    warn(shortfall(error, TOL))
    return Bending(member, statics, dict(zip(_UNITS, found, strict=True)), shape, bow, error)
