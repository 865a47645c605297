"""What a member really carries under axial loads, with yielding and imperfection."""

import math
from dataclasses import dataclass, field
from functools import cached_property
from typing import Any, NamedTuple

import numpy as np

from ..core.beam import case
from ..model.cross_section import CrossSection
from ..model.errors import SolveError
from ..model.loads import is_constant
from ..model.member import Member
from ..model.positions import fractions_of
from ..results.analysis import Analysis
from ..results.crack_list import crack_table
from ..results.modes.strained import most_strained
from ..results.notes import member_notes
from ..results.other_plane import taken_over
from ..results.plates import plate_notes
from ..results.printing.figures import figure
from ..results.printing.readable import Table
from ..solve import options
from ..solve.accuracy import bound, shortfall, warn
from ..solve.capacity.axial import INSET, Axial
from ..solve.capacity.inelastic import (
    Root,
    buckling_tolerance,
    curve_in,
    limit,
    planes_to_check,
    softened,
    weakest,
)
from ..solve.planes import terms_for
from ..solve.scaling import beams_of
from ..solve.solution import Solution, solve_scaled
from ..solve.terms import BUCKLING, Terms

GOVERNS = {"in": "in-plane", "out": "out-of-plane"}
_WORDS = {"in": "in the plane", "out": "out of the plane"}


class PlaneCapacity(NamedTuple):
    """The capacity if the member could fail in this plane alone, beside its elastic load."""

    load: float
    factor: float
    error: float
    elastic_load: float
    slenderness: float  # sqrt(squash load / elastic load)
    curve: str


@dataclass(frozen=True, eq=False, repr=False)
class Capacity(Analysis):
    """A nominal resistance, with no safety factor. `factor` and `load` are as in buckling.

    `governs` is "in-plane", "out-of-plane" or "squash". `planes` holds each plane checked, by
    "in" and "out".
    """

    _axial: Axial
    _solutions: dict[str, Solution] = field(repr=False)  # of the softened member, in each plane
    _tol: float
    planes: dict[str, PlaneCapacity]

    _heading = "Capacity"
    _exported = (
        *("load", "factor", "error", "governs", "at", "squash_load", "planes"),
        *("along", "cracks", "notes"),
    )

    @cached_property
    def _plane(self) -> str:
        """The weaker one."""
        return list(self.planes)[weakest(list(self.planes.values()))[0]]

    @property
    def factor(self) -> float:
        return self.planes[self._plane].factor

    @property
    def load(self) -> float:
        return self.planes[self._plane].load

    @property
    def error(self) -> float:
        """The relative error of the computation; a column curve is itself good to some percent."""
        return float(weakest(list(self.planes.values()))[2])

    @property
    def governs(self) -> str:
        squashes = self.factor >= self._axial.squash.factor.item()
        return "squash" if squashes else GOVERNS[self._plane]

    @property
    def squash_load(self) -> float:
        """The load at which a section, or the ligament of a crack, yields right through."""
        return self._axial.load_at_squash.item()

    @cached_property
    def at(self) -> float:
        """x of the section that squashes, or of that which buckling strains the most."""
        squashes, solution = self.governs == "squash", self._solutions[self._plane]
        xi = self._axial.squash.xi.item() if squashes else most_strained(solution)
        return round(xi, 9) * self.member.length

    def stress(self, x: Any) -> Any:
        """The axial stress at the capacity, compression positive; at a step, that above it."""
        share = self._axial.share(self.factor, section := self._section(x))
        return self._shaped(share * self.member.material.yield_strength, section, x)

    def stiffness_left(self, x: Any) -> Any:
        """The share of its stiffness that the section keeps, in the plane that governs."""
        terms, section = softened(self._axial, self._plane, self.factor), self._section(x)
        return self._shaped(terms.stiffness_left(section), section, x)

    @property
    def along(self) -> dict[str, np.ndarray]:
        """`x`, and there the `stress` and the `stiffness_left`, with both sides of each step."""
        edges = self._axial.edges[0]
        xi = np.union1d(np.linspace(0, 1, 201), np.append(edges[1:-1] - 2 * INSET, edges))
        x = xi.clip(0, 1) * self.member.length
        return {"x": x, "stress": self.stress(x), "stiffness_left": self.stiffness_left(x)}

    def _section(self, x: Any) -> CrossSection:
        xi = np.reshape(fractions_of(x, self.member.length), (1, -1))
        return CrossSection(self.member, (xi + INSET).clip(INSET, 1 - INSET))

    def _shaped(self, values: Any, section: CrossSection, x: Any) -> Any:
        return (values + 0 * section.xi).reshape(np.shape(x))[()]

    @property
    def _shortfall(self) -> list[str]:
        return shortfall(self.error, self._tol)

    def _remarks(self) -> list[str]:
        member, notes = self.member, []
        if self.factor < 1 and self._scales_loads:
            notes.append("the loads as stated are more than the member can carry")
        if "out" in self.planes:
            notes += [f"out of the plane, {note}" for note in taken_over(member)]
            if any(crack.flexibility_out is None for crack in member.cracks):
                notes.append("out of the plane, cracks with no flexibility_out add no flexibility")
        return [*notes, *self._unchecked, *self._plate_notes, *member_notes(member)]

    @property
    def _unchecked(self) -> list[str]:
        """The note on the plane that was not asked for, if the member can buckle in it."""
        if len(self.planes) > 1 or self.member.out_of_plane.braced:
            return []
        other = _WORDS["in" if "out" in self.planes else "out"]
        return [f"buckling {other} was not checked, and may come first"]

    @property
    def _plate_notes(self) -> list[str]:
        return plate_notes(self._axial, self.factor)

    @property
    def _scales_loads(self) -> bool:
        return not all(map(is_constant, self.member.loads))

    def _tables(self) -> list[Table]:
        newton, error = self._unit("N"), self.error
        nominal = f"with no safety factor; relative error {bound(error)}"
        rows = [["capacity", figure(self.load, newton, error), nominal]]
        if self._scales_loads:
            held = ", beside the constant ones" * any(map(is_constant, self.member.loads))
            scaled = f"on the loads that are scaled{held}"
            rows.append(["factor", figure(self.factor, "", error), scaled])
        elif self.member.loads:
            rows.append(["acts", "at x = L", "on top of the constant loads"])
        rows.append(["governs", *self._failure()])
        rows.append(["squash load", figure(self.squash_load, newton), "if nothing could buckle"])
        inherited = self.member.out_of_plane.curve is None
        planes = [
            [
                _WORDS[name],
                figure(own.load, newton, own.error),
                figure(own.elastic_load, newton, self._tol),
                figure(own.slenderness, error=1e-3),
                own.curve + ", as in the plane" * (name == "out" and inherited),
            ]
            for name, own in self.planes.items()
        ]
        if self.member.out_of_plane.braced and "out" not in self.planes:
            planes.append([_WORDS["out"], "braced", "", "", ""])
        header = ["", "capacity", "elastic load", "slenderness", "curve"]
        return [Table(rows), Table(planes, header), crack_table(self.member)]

    def _failure(self) -> tuple[str, str]:
        """(what governs, where)"""
        at = f"at x = {figure(self.at, self._unit('m'), 1e-3)}"
        if self.governs != "squash":
            stress = figure(self.stress(self.at), self._unit("Pa"), 1e-3)
            return f"{self.governs} buckling", f"{at}, where the axial stress is {stress}"
        squash = self._axial.squash
        if squash.factor < squash.gross:
            return "squash", f"of the ligament of the crack {at}"
        pulled = self._axial.share(self.factor, CrossSection(self.member, squash.xi)).item() < 0
        return "squash", f"{at}, where the section yields" + " in tension" * pulled


def capacity(
    member: Member, plane: str = "both", tol: float = 1e-8, *, method: str = "bfgs"
) -> Capacity:
    """The axial load that the member carries, by its column `curve` and its yield strength.

    `plane` is "both", "in" or "out". `tol` and `method` are as in `buckling`.
    """
    options.check_member(member)
    tol, method = options.tolerance(tol), options.word("method", method, options.METHODS)
    result = capacity_of(member, plane, tol, method)
    warn(result._shortfall)
    return result


def capacity_of(member: Member, plane: str, tol: float, method: str) -> Capacity:
    names, solutions = planes_to_check(member, plane), dict[str, Solution]()
    axial, planes, within = Axial(member), {}, buckling_tolerance(tol)

    def lowest(terms: Terms) -> Root:
        found: tuple[Any, ...]
        try:
            batch, scales = (axial.batch, axial.scales) if terms == axial.terms else beams_of(terms)
            solution = solve_scaled(terms, case(batch, 0), scales, 1, within, method)
            solutions[terms.plane] = solution
            found = solution.values[0], solution.errors[0], ""
        except SolveError as error:
            found = math.nan, math.nan, str(error)
        return Root(*(np.full((1, 1), each) for each in found))

    for name in names:
        elastic = lowest(terms_for(member, BUCKLING, name))
        found = limit(axial, name, elastic, lowest, tol)
        factor, error, reason = (each.item() for each in found)
        if reason:
            raise SolveError(f"{_WORDS[name]}, {reason}" if name == "out" else reason)
        peak, critical = axial.peak.item(), elastic.factor.item()
        slenderness = math.sqrt(axial.squash.gross.item() / critical)
        curve = curve_in(member, name).name
        planes[name] = PlaneCapacity(
            factor * peak, factor, error, critical * peak, slenderness, curve
        )
    return Capacity(member, axial, solutions, tol, planes)
