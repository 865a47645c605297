"""The loads at which a column buckles, a crack in it grows, and it first yields."""

import math
from dataclasses import dataclass
from functools import cached_property
from typing import Any

import numpy as np

from ..model.errors import InputError, SolveError
from ..model.member import Member, springs
from ..results.analysis import Analysis
from ..results.bending.crossings import Crossing, first_growth, first_yield
from ..results.bending.notes import yield_notes
from ..results.crack_list import crack_table, stress_intensity
from ..results.load_list import load_table
from ..results.notes import model_notes
from ..results.printing.figures import figure
from ..results.printing.readable import Table
from ..solve.accuracy import bound, shortfall, warn
from ..solve.equilibrium.column import Imperfect
from .bending import TOL


@dataclass(frozen=True, eq=False, repr=False)
class LimitLoad(Analysis):
    """`propagation` is infinite where no crack grows before the column buckles.

    `critical_eccentricity` is that at which M = P e drives a crack just at the buckling load.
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
        return self._column.eccentricity

    @property
    def load(self) -> float:
        return min(self.buckling, self.propagation)

    @property
    def governs(self) -> str:
        return "propagation" if self.propagation < self.buckling else "buckling"

    @property
    def first_yield(self) -> float:
        """The load, in second order; infinite if the column buckles first, NaN if not known."""
        return self._yield.factor * self._column.critical.peak

    @property
    def first_yield_error(self) -> float:
        return self._yield.error

    @cached_property
    def _yield(self) -> Crossing:
        return first_yield(self._column.statics)

    @property
    def _shortfall(self) -> list[str]:
        return shortfall(self.error, TOL)

    def _remarks(self) -> list[str]:
        column = self._column
        notes = model_notes(column.critical, self._yielding())
        if self.first_order:
            return [*notes, "M = P e leaves out the deflection, which raises the moment at a crack"]
        return [*notes, *column.notes]

    def _yielding(self) -> list[str]:
        if not self.first_yield < self.load:
            return yield_notes(self._column, math.nan, self.load, "before the limit load")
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


def limit_load(
    member: Member, eccentricity: Any = 0.0, first_order: bool = False, crookedness: Any = 0.0
) -> LimitLoad:
    """The load at which the column buckles or a crack reaches the material's toughness.

    By default a crack feels the second-order moment, and the axial stress that closes it.
    With `first_order` it feels M = P e alone. The member's own loads across are counted, and
    grow with the load unless they are constant.
    """
    column = Imperfect(member, eccentricity, crookedness)
    if first_order and column.crookedness:
        raise InputError("crookedness: has no part in M = P e; leave it out, or first_order")
    if first_order and column.has_bending_loads:
        raise InputError(
            "first_order: M = P e leaves out the member's own loads that bend it; "
            "leave it out, or them"
        )
    moment, critical = _fracture_moment(member), column.critical
    error = float(critical.errors[0])
    if first_order:
        propagation = moment / abs(column.eccentricity) if column.eccentricity else math.inf
    elif moment < math.inf:
        factor, moved = first_growth(column.statics)
        if factor == 0:
            raise SolveError("a crack grows under the constant loads alone; reduce them")
        propagation, error = factor * critical.peak, error + moved
    else:
        propagation = math.inf
    warn(shortfall(error, TOL))
    load = critical.first
    return LimitLoad(member, column, bool(first_order), load, propagation, moment / load, error)


def _fracture_moment(member: Member) -> float:
    """The least moment that, acting alone, drives a crack."""
    if member.cracks and member.material.toughness is None:
        raise InputError('material.toughness: is missing; give K_IC, such as "50 MPa m^0.5"')
    per_moment = [stress_intensity(spring, 1.0, 0.0) for spring in springs(member)]
    for index in np.flatnonzero(np.isnan(per_moment)):
        raise InputError(
            f"cracks.{index}: has no stress intensity factor; give its depth or depth_ratio, "
            "in a rectangle, a round bar, or a T with the nobile law"
        )
    return member.material.toughness / max(per_moment) if any(per_moment) else math.inf
