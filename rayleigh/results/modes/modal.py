"""What the results of buckling and of vibration have in common."""

import math
import os
from collections.abc import Sequence
from dataclasses import dataclass, field, fields
from functools import cached_property
from operator import attrgetter
from typing import Any, ClassVar, NamedTuple

from ...core.plane.curve import Curve
from ...core.plane.states import THETA, Y
from ...model import limits
from ...model.cross_section import CrossSection
from ...model.errors import SolveError
from ...model.member import Member
from ...solve import options
from ...solve.accuracy import bound, shortfall
from ...solve.reference import reference_section, uniform_like
from ...solve.scaling import Scales
from ...solve.solution import MAX_LINKS, Solution, solve
from ..analysis import Analysis
from ..crack_list import crack_table
from ..deflected import Deflected
from ..load_list import load_table
from ..notes import model_notes
from ..printing.figures import figure
from ..printing.readable import Table
from ..printing.words import in_words
from .shape_table import places_for, write_shapes

_MEANINGS = {"factor": "on the loads that are not constant"}


class Request(NamedTuple):
    modes: int
    tol: float
    method: str
    links: int | None


def request(member: Member, modes: Any, tol: Any, method: Any, links: Any) -> Request:
    options.check_member(member)
    return Request(
        options.whole_number("modes", modes, limits.MODES),
        options.tolerance(tol),
        options.word("method", method, options.METHODS),
        None if links is None else options.whole_number("links", links, MAX_LINKS),
    )


class Grid(NamedTuple):
    """One chain on the way: its size, the BFGS steps on it, and its own value for mode 1."""

    links: int
    iterations: int
    value: float


@dataclass(frozen=True, eq=False)
class Mode(Deflected):
    """A mode, scaled so that its greatest deflection is +1. `error` is relative."""

    _solution: Solution = field(repr=False)
    _index: int = field(repr=False)
    error: float

    _derived: ClassVar[tuple[str, ...]] = ()  # exported beside the fields
    _shapes: ClassVar[dict[str, str]] = {"deflection": ""}  # exported along x, with their units

    def _asdict(self) -> dict[str, Any]:
        names = [*(each.name for each in fields(self) if each.repr), *self._derived]
        return {name: getattr(self, name) for name in names}

    def _sampled(self, name: str, x: Any) -> Any:
        return getattr(self, name)(x).round(12) + 0.0  # so that a support reads 0, and not -1e-18

    @property
    def _base_rotation(self) -> float:
        return self._at(THETA, 0.0, "above")

    def _drawn(self) -> tuple[Curve, Scales, float]:
        return self._solution.curve(self._index), self._solution.scales, self._size

    @cached_property
    def _size(self) -> float:
        curve = self._solution.curve(self._index)
        deflection, rotation = curve.greatest(Y), curve.greatest(THETA)
        # A Timoshenko beam has a mode of rotation alone.
        return 1 / (deflection if abs(deflection) > 1e-7 * abs(rotation) else rotation)


def mode_table(modes: Sequence[Mode], units: dict[str, str]) -> Table:
    """The answer, under each name in `units`: a row for each name if there is but one mode."""
    if len(modes) == 1:
        error = modes[0].error
        rows = [
            [in_words(name), figure(getattr(modes[0], name), unit, error), _MEANINGS.get(name, "")]
            for name, unit in units.items()
        ]
        rows[0][2] = ", ".join(filter(None, [rows[0][2], f"relative error {bound(error)}"]))
        return Table(rows)
    rows = [
        [
            str(number),
            *(figure(getattr(mode, name), unit, mode.error) for name, unit in units.items()),
            bound(mode.error),
        ]
        for number, mode in enumerate(modes, 1)
    ]
    return Table(rows, ["mode", *map(in_words, units), "relative error"])


@dataclass(frozen=True, eq=False, repr=False)
class Modal(Analysis):
    """The ratios and notes cost further work, so each is found when it is first asked for."""

    _solution: Solution
    _request: Request

    plane = "in"

    @property
    def modes(self) -> tuple[Mode, ...]:
        raise NotImplementedError

    @property
    def error(self) -> float:
        """The relative error of mode 1, never below the true one."""
        return float(self._solution.errors[0])

    @property
    def grids(self) -> tuple[Grid, ...]:
        found, segments = self._solution.found, len(self._solution.found.plan.joints) - 1
        ratios = found.history[: len(self._solution.links), 0] / found.values[0]
        values = (self._solution.first * ratios**self._power).tolist()
        links = (self._solution.links * segments).tolist()
        return tuple(map(Grid, links, found.iterations.tolist(), values))

    @property
    def iterations(self) -> int:
        return sum(grid.iterations for grid in self.grids)

    def _remarks(self) -> list[str]:
        return model_notes(self._solution)

    def to_dict(self) -> dict[str, Any]:
        """In SI, as dicts, lists and numbers, with the shape of each mode at the places "x"."""
        data, x = super().to_dict(), places_for([self])
        for entry, mode in zip(data["modes"], self.modes, strict=True):
            entry |= {name: mode._sampled(name, x).tolist() for name in mode._shapes}
        return data | {"x": x.tolist()}

    def to_csv(self, path: str | os.PathLike[str], *others: "Modal") -> None:
        """The mode shapes, and those of `others` of this member, with a row for each place."""
        write_shapes([self, *others], path)

    @property
    def _shortfall(self) -> list[str]:
        asked = self._request
        return [] if asked.links else shortfall(self._solution.errors.max(), asked.tol)

    _power = 1.0  # of the eigenvalue, in the value reported

    def _again(self, member: Member, asked: Request) -> Solution:
        return solve(self._solution.terms.of(member), *asked)

    @cached_property
    def _reference(self) -> CrossSection:
        return reference_section(self.member, self._solution.beam)

    @cached_property
    def _over_uniform(self) -> float:
        return self._over(uniform_like(self.member, self._reference), links=None)

    @cached_property
    def _over_intact(self) -> float:
        if not self.member.cracks:
            return 1.0
        return self._over(self.member.replace(cracks=()), self._request.links)

    def _over(self, other: Member, links: int | None) -> float:
        asked = self._request._replace(modes=1, tol=self._request.tol / 10, links=links)
        try:
            return self._solution.first / self._again(other, asked).first
        except SolveError:  # say, a uniform mast that cannot carry its own weight
            return math.nan

    def _answer(self, units: dict[str, str]) -> Table:
        return mode_table(self.modes, units)

    def _ratio_rows(self, name: str) -> list[list[str]]:
        place = figure(round(self._reference.xi.item() * 100, 2), error=1e-3)
        uniform = f"over an uncracked member with the section at {place}% throughout"
        rows = [[name, figure(self._over_uniform, "", self.error), uniform]]
        if self.member.cracks:
            ratio = figure(self._over_intact, "", self.error)
            rows.append([in_words(f"{name}_crack"), ratio, "over this member uncracked"])
        return rows

    def _stated(self) -> list[Table]:
        return [load_table(self.member), crack_table(self.member)]

    def _effort(self) -> list[str]:
        sizes = ", ".join(str(grid.links) for grid in self.grids)
        return ["iterations", str(self.iterations), f"of BFGS, on {sizes} links"]


OVER_UNIFORM = property(attrgetter("_over_uniform"), doc="Over an uncracked member of section c.")
OVER_INTACT = property(attrgetter("_over_intact"), doc="Over the same member without its cracks.")
