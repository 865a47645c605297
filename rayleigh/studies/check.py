"""Every independent method that applies, beside the minimiser."""

from dataclasses import dataclass
from typing import Any, ClassVar, NamedTuple

import numpy as np

from ..analyses.bending import Bending, bending
from ..analyses.postbuckling import Postbuckling, postbuckling
from ..checks.estimates import Estimate, bending_estimate, independent_estimates, path_estimate
from ..model.errors import InputError
from ..model.member import Member
from ..results.modes.modal import Modal, request
from ..results.notes import member_notes, model_notes
from ..results.other_plane import taken_over
from ..results.printing.figures import figure
from ..results.printing.noted import Noted
from ..results.printing.readable import Table
from ..results.printing.words import in_words
from ..solve import options
from ..solve.accuracy import bound, shortfall, warn
from ..solve.planes import PLANES, terms_for
from ..solve.solution import Solution, solve
from ..solve.terms import BUCKLING, VIBRATION

_MODAL = {"modes": 1, "tol": 1e-8, "plane": "in"}
_OPTIONS = {
    BUCKLING: (*_MODAL,),
    VIBRATION: (*_MODAL,),
    "bending": ("crookedness",),
    "postbuckling": ("ratios", "axial", "eccentricity", "crookedness"),
}
_VERDICTS = {True: "agrees", False: "DISAGREES", None: "approximate"}


class Comparison(NamedTuple):
    """One method's values, and their greatest relative difference from the minimiser's.

    `agrees` is None for an approximation, and for a method that does not apply.
    """

    method: str
    values: tuple[float, ...]
    difference: float | None
    accuracy: float | None
    agrees: bool | None
    remark: str


@dataclass(frozen=True, eq=False, repr=False)
class Check(Noted):
    """`values` are the minimiser's loads or omegas, and `error` is the greatest of their errors.

    Where the scaled loads only bend the member, they are load factors.
    """

    _solution: Any
    values: tuple[float, ...]
    error: float
    comparisons: tuple[Comparison, ...]

    _exported: ClassVar[tuple[str, ...]] = (
        *("analysis", "plane", "values", "error", "agrees", "comparisons", "notes"),
    )

    @property
    def analysis(self) -> str:
        return self._solution.analysis

    @property
    def plane(self) -> str:
        return self._solution.terms.plane

    @property
    def _heading(self) -> str:  # type: ignore[override]
        where = " out of the plane" if self.plane == "out" else ""
        return f"Independent checks of {self.analysis}{where}"

    @property
    def agrees(self) -> bool | None:
        """Whether every exact method agrees within the two errors; None if none applies."""
        verdicts = [each.agrees for each in self.comparisons if each.agrees is not None]
        return all(verdicts) if verdicts else None

    def _remarks(self) -> list[str]:
        if self.plane == "out":
            return [*taken_over(self.member), *member_notes(self.member)]
        return model_notes(self._solution)

    def _tables(self) -> list[Table]:
        skipped = [[each.method, each.remark] for each in self.comparisons if not each.values]
        return [*self._side_by_side(), Table(skipped, ["does not apply", "because"])]

    def _side_by_side(self) -> list[Table]:
        name, unit = ("load", "N") if self.analysis == BUCKLING else (in_words("omega"), "rad/s")
        name, unit = (name, self._unit(unit)) if self._solution.peak else ("load factor", "")
        rows = [["minimiser", figure(self.values[0], unit, 1e-10), "", bound(self.error), "", ""]]
        rows += [
            [each.method, figure(each.values[0], unit, 1e-10), *_judged(each)]
            for each in self.comparisons
            if each.values
        ]
        span = f", worst of {len(self.values)} modes" if len(self.values) > 1 else ""
        return [Table(rows, ["method", name, f"difference{span}", "own error", "", ""])]


@dataclass(frozen=True, eq=False, repr=False)
class EquilibriumCheck(Check):
    """Of bending or post-buckling. `quantities` says what each of `values` is."""

    quantities: tuple[str, ...]
    _units: tuple[str, ...]

    _exported = (*Check._exported, "quantities")
    plane = "in"

    @property
    def analysis(self) -> str:
        return type(self._solution).__name__.lower()

    def _remarks(self) -> list[str]:
        return list(self._solution.notes)

    def _side_by_side(self) -> list[Table]:
        (other,) = self.comparisons
        rows = [["minimiser", "", bound(self.error), "", ""]]
        rows += [[other.method, *_judged(other)]] if other.values else []
        columns = self.quantities, self._units, self.values, other.values
        details = [
            [name, *(figure(value, self._unit(unit), 1e-10) for value in values)]
            for name, unit, *values in zip(*columns, strict=False)
        ]
        return [
            Table(rows, ["method", "greatest difference", "own error", "", ""]),
            Table(details, ["", "minimiser", other.method]),
        ]


def _judged(each: Comparison) -> list[str]:
    accuracy = "" if each.accuracy is None else bound(each.accuracy)
    return [f"{each.difference:.1e}", accuracy, _VERDICTS[each.agrees], each.remark]


def check(
    member: Member,
    analysis: str = "buckling",
    modes: int = 1,
    tol: float = 1e-8,
    plane: str = "in",
    *,
    ratios: Any = None,
    axial: str | None = None,
    eccentricity: Any = None,
    crookedness: Any = None,
) -> Check:
    """Compare the minimiser with methods that share no numerics with it.

    `analysis` is "buckling", "vibration", "bending" or "postbuckling". The other arguments are
    those of the call of that name.
    """
    asked = request(member, modes, tol, "bfgs", None)
    analysis = options.word("analysis", analysis, (*_OPTIONS,))
    plane = options.word("plane", plane, PLANES)
    given = zip(_OPTIONS["postbuckling"], (ratios, axial, eccentricity, crookedness), strict=True)
    own = {name: value for name, value in given if value is not None}
    modal = {"modes": asked.modes, "tol": asked.tol, "plane": plane}
    for name in (*own, *(name for name, value in modal.items() if value != _MODAL[name])):
        if name not in _OPTIONS[analysis]:
            others = " or ".join(each for each, names in _OPTIONS.items() if name in names)
            raise InputError(f"{name}: is not for {analysis}; leave it out, or check only {others}")
    if analysis == "bending":
        return _of_bending(bending(member, **own))
    if analysis == "postbuckling":
        return _of_path(postbuckling(member, **own))
    solution = solve(terms_for(member, analysis, plane), *asked)
    warn(shortfall(solution.errors.max(), asked.tol))
    return _of_modes(solution)


def check_of(result: Any) -> Check | None:
    """Of a result at hand; None if it is of a kind that has no check."""
    if isinstance(result, Modal):
        terms, tol = result._solution.terms, result._request.tol
        return check(result.member, terms.analysis, len(result.modes), tol, terms.plane)
    if isinstance(result, Bending):
        return _of_bending(result)
    return _of_path(result) if isinstance(result, Postbuckling) else None


def _of_modes(solution: Solution) -> Check:
    member, scale, errors = solution.member, solution.peak or 1.0, solution.errors
    values, found = scale * solution.values, []
    for each in independent_estimates(member, solution.analysis, len(values), solution.terms.plane):
        in_si = tuple(scale * value for value in each.values)
        found.append(_compared(each._replace(values=in_si), values, errors))
    return Check(member, solution, (*values.tolist(),), float(errors.max()), tuple(found))


def _of_bending(result: Bending) -> Check:
    member, names, units = result.member, ("deflection", "moment", "shear"), ("m", "N·m", "N")
    values = tuple(getattr(result, name) for name in names)
    estimate = bending_estimate(member, result.crookedness)
    found = _compared(estimate, np.array(values), np.full(3, result.error))
    return EquilibriumCheck(member, result, values, result.error, (found,), names, units)


def _of_path(result: Postbuckling) -> Check:
    member = result.member
    ratios, rising = np.unique(result.ratios, return_index=True)
    slides = result.axial == "free"
    names = ["deflection", *["shortening"] * slides]
    values = np.column_stack([getattr(result, name)[rising] for name in names]).ravel()
    estimate = path_estimate(member, ratios, slides, result.eccentricity, result.crookedness)
    if estimate.values and (missed := np.isnan(estimate.values) & (abs(values) > 0)).any():
        lost = f"; their path ends before the ratio {ratios.repeat(len(names))[missed][0]:g}"
        estimate = estimate._replace(remark=estimate.remark + lost)
    found = _compared(estimate, values, result.error[rising].repeat(len(names)))
    quantities = tuple(f"{name} at ratio {ratio:g}" for ratio in ratios for name in names)
    error, units = float(np.nanmax(result.error)), ("m",) * len(values)
    return EquilibriumCheck(member, result, (*values.tolist(),), error, (found,), quantities, units)


def _compared(estimate: Estimate, values: np.ndarray, errors: np.ndarray) -> Comparison:
    """Over the values that the method has. One that only it has is a disagreement."""
    method, own, accuracy, remark = estimate
    if not own:
        return Comparison(method, (), None, None, None, remark)
    had = np.flatnonzero(np.isfinite(own))
    with np.errstate(divide="ignore"):
        off = abs(np.array(own)[had] / np.nan_to_num(values[had]) - 1)
    agrees = None if accuracy is None else bool(np.all(off <= accuracy + errors[had]))
    return Comparison(method, own, float(off.max()), accuracy, agrees, remark)
