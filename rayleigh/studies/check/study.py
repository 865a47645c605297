"""The call `check`."""

from __future__ import annotations

from typing import Any, Literal, overload

import numpy as np

from ...analyses.bending.analysis import bending
from ...analyses.bending.result import Bending
from ...analyses.lookup import analysis_named
from ...analyses.modal.request import request
from ...analyses.modal.result import Modal, request_of, solution_of
from ...analyses.postbuckling.analysis import postbuckling
from ...analyses.postbuckling.result import Postbuckling
from ...checks.estimates import Estimate, bending_estimate, independent_estimates, path_estimate
from ...model.errors import InputError
from ...model.hints import ListOf
from ...model.member import Member
from ...model.units import Quantity
from ...solve import options
from ...solve.options import Plane
from ...solve.planes import PLANES
from ...solve.terms import BUCKLING, VIBRATION
from .result import Check, Comparison, EquilibriumCheck

_MODAL = {"modes": 1, "tol": 1e-8, "plane": "in"}
_OPTIONS = {
    BUCKLING: (*_MODAL,),
    VIBRATION: (*_MODAL,),
    "bending": ("crookedness",),
    "postbuckling": ("ratios", "axial", "eccentricity", "crookedness"),
}


@overload
def check(
    member: Member,
    analysis: Literal["buckling", "vibration"] = ...,
    modes: int = ...,
    tol: float = ...,
    plane: Plane = ...,
) -> Check: ...


@overload
def check(
    member: Member,
    analysis: Literal["bending", "postbuckling"],
    *,
    ratios: float | ListOf[float] | None = ...,
    axial: Literal["free", "restrained"] | None = ...,
    eccentricity: Quantity | None = ...,
    crookedness: Quantity | None = ...,
) -> EquilibriumCheck: ...


def check(
    member: Member,
    analysis: Literal["buckling", "vibration", "bending", "postbuckling"] = "buckling",
    modes: int = 1,
    tol: float = 1e-8,
    plane: Plane = "in",
    *,
    ratios: float | ListOf[float] | None = None,
    axial: Literal["free", "restrained"] | None = None,
    eccentricity: Quantity | None = None,
    crookedness: Quantity | None = None,
) -> Check | EquilibriumCheck:
    """Solve a member again by independent methods, and compare them with the minimiser.

    The methods share the description of the member with the minimiser, but no numerics. Each
    estimates its own error, or says why it does not apply. A check tests the computation, not the
    beam theory.

    Parameters
    ----------
    member : Member
        The column or beam.
    analysis : {"buckling", "vibration", "bending", "postbuckling"}, default "buckling"
        The analysis to check.
    modes : int, default 1
        How many modes to compare, in buckling and vibration.
    tol : float, default 1e-8
        The relative error that the minimiser is to reach, in buckling and vibration.
    plane : {"in", "out"}, default "in"
        The plane of buckling or vibration.
    ratios : float or list of float, optional
        The multiples of the critical load, as in `postbuckling`.
    axial : {"free", "restrained"}, optional
        Whether an end slides, as in `postbuckling`.
    eccentricity : Quantity, optional
        The eccentricity in m, as in `postbuckling`.
    crookedness : Quantity, optional
        The greatest initial deflection in m, as in `bending` and `postbuckling`.

    Returns
    -------
    Check or EquilibriumCheck
        Whether every method `agrees`, and the `comparisons`. The second class is for bending and
        post-buckling.

    Raises
    ------
    InputError
        If an argument is not valid, or is not for that analysis.
    SolveError
        If the analysis itself has no answer.

    Examples
    --------
    >>> import rayleigh as ry
    >>> column = ry.Member(length="4 m", ends="pinned-pinned", section=ry.Section(EI="2 MN m^2"))
    >>> ry.check(column, modes=2).agrees
    True
    """
    asked = request(member, modes, tol, "bfgs", None)
    chosen = options.word("analysis", analysis, (*_OPTIONS,))
    given = zip(_OPTIONS["postbuckling"], (ratios, axial, eccentricity, crookedness), strict=True)
    own: dict[str, Any] = {name: value for name, value in given if value is not None}
    modal = {"modes": asked.modes, "tol": asked.tol, "plane": options.word("plane", plane, PLANES)}
    for name in (*own, *(name for name, value in modal.items() if value != _MODAL[name])):
        if name not in _OPTIONS[chosen]:
            others = " or ".join(each for each, names in _OPTIONS.items() if name in names)
            raise InputError(f"{name}: is not for {chosen}; leave it out, or check only {others}")
    if chosen == "bending":
        return _of_bending(bending(member, **own))
    if chosen == "postbuckling":
        return _of_path(postbuckling(member, **own))
    return _of_modes(analysis_named(chosen).run(member, **modal))


def check_of(result: Any) -> Check | None:
    """Of a result at hand; None if it is of a kind that has no check."""
    if isinstance(result, Modal):
        terms, tol = solution_of(result).terms, request_of(result).tol
        # Solved afresh, since the result may be on `links`, or by analogy.
        run = analysis_named(terms.analysis).run
        return _of_modes(run(result.member, len(result.modes), tol, plane=terms.plane))
    if isinstance(result, Bending):
        return _of_bending(result)
    return _of_path(result) if isinstance(result, Postbuckling) else None


def _of_modes(result: Modal) -> Check:
    solution = solution_of(result)
    member, scale, errors = solution.member, solution.peak or 1.0, solution.errors
    values, found = scale * solution.values, []
    for each in independent_estimates(member, solution.analysis, len(values), solution.terms.plane):
        in_si = tuple(scale * value for value in each.values)
        found.append(_compared(each._replace(values=in_si), values, errors))
    return Check(
        member,
        result,
        solution.analysis,
        result.plane,
        (*values.tolist(),),
        float(errors.max()),
        tuple(found),
    )


def _of_bending(result: Bending) -> Check:
    member, names, units = result.member, ("deflection", "moment", "shear"), ("m", "N·m", "N")
    values = tuple(getattr(result, name) for name in names)
    estimate = bending_estimate(member, result.crookedness)
    found = _compared(estimate, np.array(values), np.full(3, result.error))
    return EquilibriumCheck(
        member, result, "bending", "in", values, result.error, (found,), names, units
    )


def _of_path(result: Postbuckling) -> Check:
    member = result.member
    ratios, rising = np.unique(result.ratios, return_index=True)
    slides = result.axial == "free"
    names = ["deflection", "shortening"] if slides else ["deflection"]
    values = np.column_stack([getattr(result, name)[rising] for name in names]).ravel()
    estimate = path_estimate(member, ratios, slides, result.eccentricity, result.crookedness)
    if estimate.values and (missed := np.isnan(estimate.values) & (abs(values) > 0)).any():
        lost = f"; their path ends before the ratio {ratios.repeat(len(names))[missed][0]:g}"
        estimate = estimate._replace(remark=estimate.remark + lost)
    found = _compared(estimate, values, result.error[rising].repeat(len(names)))
    quantities = tuple(f"{name} at ratio {ratio:g}" for ratio in ratios for name in names)
    error, units = float(np.nanmax(result.error)), ("m",) * len(values)
    return EquilibriumCheck(
        member,
        result,
        "postbuckling",
        "in",
        (*values.tolist(),),
        error,
        (found,),
        quantities,
        units,
    )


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
