"""Every independent method that applies to a member, side by side."""

import math
from collections.abc import Callable, Iterable
from functools import partial
from typing import Any, NamedTuple

import numpy as np

from ..model.member import Member, springs
from .bending import bending_values
from .characteristic import PlainColumn
from .eigenproblem import Declined, Eigenproblem
from .elements import refined_modes
from .first_order import (
    first_order_eigenvalues,
    first_order_limit,
    first_order_ratio,
    multiple_limit,
)
from .mesh import Mesh
from .postbuckling import path_values
from .refinement import refined
from .sideways import Sideways
from .transfer import transfer_eigenvalues
from .twisting import twisting_modes

ELEMENTS = "finite elements"


class Estimate(NamedTuple):
    """Load factors or omegas from the first mode on; none, and why, if the method does not apply.

    `accuracy` is the relative error of the worst of them, or None for an approximation.
    An approximation may stop short of the modes asked for, and so may a member with few modes.
    """

    method: str
    values: tuple[float, ...]
    accuracy: float | None
    remark: str


Finding = tuple[Iterable[float], float | None, str]


def independent_estimates(
    member: Member, analysis: str, modes: int = 1, plane: str = "in"
) -> list[Estimate]:
    """One estimate from each method, on "buckling" or on "vibration"."""
    if plane == "out":
        return [_attempt(ELEMENTS, lambda: _twisting_elements(Sideways(member, analysis), modes))]
    try:
        problem = Eigenproblem(member, analysis)
    except Declined as reason:
        return [Estimate(name, (), None, str(reason)) for name in METHODS]
    return [estimate(name, problem, modes) for name in METHODS]


def estimate(method: str, problem: Eigenproblem, modes: int) -> Estimate:
    """The estimate of one of `METHODS`."""
    return _attempt(method, lambda: METHODS[method](problem, modes))


def bending_estimate(member: Member, crookedness: float) -> Estimate:
    """Of the greatest deflection, moment and shear."""
    return _attempt(ELEMENTS, lambda: _counted(*bending_values(member, crookedness)))


def path_estimate(member: Member, *arguments: Any) -> Estimate:
    """Of the deflection and the shortening at each ratio; the arguments are `path_values`'s."""
    return _attempt(f"nonlinear {ELEMENTS}", lambda: _counted(*path_values(member, *arguments)))


def _attempt(method: str, find: Callable[[], Finding]) -> Estimate:
    try:
        values, accuracy, remark = find()
    except Declined as reason:
        return Estimate(method, (), None, str(reason))
    return Estimate(method, tuple(map(float, values)), accuracy, remark)


def _counted(values: np.ndarray, accuracy: float, mesh: Mesh) -> Finding:
    return values, accuracy, f"{mesh.elements} Hermite elements"


def _characteristic_equation(problem: Eigenproblem, modes: int) -> Finding:
    column = PlainColumn.of(problem)
    crack = f"β = {column.beta:.4g}, η = {column.eta:.4g}" if column.eta else "no crack"
    return map(column.factor, range(1, modes + 1)), 1e-12, f"{column.ends}, {crack}"


def _transfer_matrices(problem: Eigenproblem, modes: int) -> Finding:
    eigenvalues, accuracy = transfer_eigenvalues(problem, modes)
    pieces = len(problem.places) - 1
    return problem.answers(eigenvalues), accuracy, f"{pieces:,} uniform piece{'s' * (pieces > 1)}"


def _finite_elements(problem: Eigenproblem, modes: int) -> Finding:
    found, accuracy, mesh = refined_modes(problem, problem.cracks, modes)
    return _counted(problem.answers(found.eigenvalues), accuracy, mesh)


def _twisting_elements(problem: Sideways, modes: int) -> Finding:
    values, accuracy, mesh = refined(problem, partial(twisting_modes, problem, modes=modes), modes)
    return _counted(problem.answers(values), accuracy, mesh)


def _first_order_closed_form(problem: Eigenproblem, modes: int) -> Finding:
    column = PlainColumn.of(problem)
    if not column.eta:
        raise Declined("the member has no crack")
    ratio = first_order_ratio(column.ends, column.beta, column.eta)
    if ratio <= 0:
        raise Declined("the crack is so severe that it gives nothing positive")
    limit = first_order_limit(column.ends, column.beta, of="load")
    return [ratio * column._replace(eta=0.0).factor()], None, _trust(problem, limit / column.eta)


def _first_order_from_mode(problem: Eigenproblem, modes: int) -> Finding:
    values = problem.answers(first_order_eigenvalues(problem, modes))
    return values, None, _trust(problem, multiple_limit(problem))


def _trust(problem: Eigenproblem, multiple: float) -> str:
    """In words: mode 1 is 5% off when every crack is this many times as severe."""
    member = problem.member
    if math.isinf(multiple):
        return "mode 1 stays within 5% however severe the cracks"
    if len(member.cracks) > 1 or member.cracks[0].stiffness is not None:
        return f"mode 1 is 5% off at {multiple:.3g} times this severity"
    (spring,) = springs(member)
    eta = (spring.compliance * spring.section.EI).item() / member.length
    return f"mode 1 is 5% off at η = {multiple * eta:.3g}; here η = {eta:.3g}"


METHODS: dict[str, Callable[[Eigenproblem, int], Finding]] = {
    "characteristic equation": _characteristic_equation,
    "transfer matrices": _transfer_matrices,
    ELEMENTS: _finite_elements,
    "first order, closed form": _first_order_closed_form,
    "first order, intact mode": _first_order_from_mode,
}
