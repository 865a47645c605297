"""Every independent method that applies to a member, side by side."""

import math
from collections.abc import Callable, Iterable
from typing import NamedTuple

from ..model import limits
from ..model.errors import require
from ..model.member import Member, springs
from .characteristic import PlainColumn
from .elements import refined_modes
from .first_order import (
    first_order_eigenvalues,
    first_order_limit,
    first_order_ratio,
    multiple_limit,
)
from .layout import Declined, Layout
from .transfer import transfer_eigenvalues


class Opinion(NamedTuple):
    """Load factors or omegas from the first mode on; none, and why, if the method does not apply.

    `accuracy` is the relative error of the worst of them, or None for an approximation.
    An approximation may stop short of the modes asked for, and so may a member with few modes.
    """

    method: str
    values: tuple[float, ...]
    accuracy: float | None
    remark: str


Finding = tuple[Iterable[float], float | None, str]


def second_opinions(member: Member, analysis: str, modes: int = 1) -> list[Opinion]:
    """One opinion from each method, on "buckling" or on "vibration"."""
    require(modes >= 1, "modes: must be 1 or more", got=modes)
    limits.at_most(modes, limits.MODES, "modes")
    try:
        layout = Layout(member, analysis)
    except Declined as reason:
        return [Opinion(name, (), None, str(reason)) for name in METHODS]
    return [opinion(name, layout, modes) for name in METHODS]


def opinion(method: str, layout: Layout, modes: int) -> Opinion:
    """The opinion of one of `METHODS`."""
    try:
        values, accuracy, remark = METHODS[method](layout, modes)
    except Declined as reason:
        return Opinion(method, (), None, str(reason))
    return Opinion(method, tuple(map(float, values)), accuracy, remark)


def _characteristic_equation(layout: Layout, modes: int) -> Finding:
    column = PlainColumn.of(layout)
    crack = f"beta = {column.beta:.4g}, eta = {column.eta:.4g}" if column.eta else "no crack"
    return map(column.factor, range(1, modes + 1)), 1e-12, f"{column.ends}, {crack}"


def _transfer_matrices(layout: Layout, modes: int) -> Finding:
    eigenvalues, accuracy = transfer_eigenvalues(layout, modes)
    pieces = len(layout.places) - 1
    return layout.answers(eigenvalues), accuracy, f"{pieces:,} uniform piece{'s' * (pieces > 1)}"


def _finite_elements(layout: Layout, modes: int) -> Finding:
    found, accuracy = refined_modes(layout, layout.cracks, modes)
    return layout.answers(found.eigenvalues), accuracy, f"{found.elements} Hermite elements"


def _first_order_closed_form(layout: Layout, modes: int) -> Finding:
    column = PlainColumn.of(layout)
    if not column.eta:
        raise Declined("the member has no crack")
    ratio = first_order_ratio(column.ends, column.beta, column.eta)
    if ratio <= 0:
        raise Declined("the crack is so severe that it gives nothing positive")
    limit = first_order_limit(column.ends, column.beta, of="load")
    return [ratio * column._replace(eta=0.0).factor()], None, _trust(layout, limit / column.eta)


def _first_order_from_mode(layout: Layout, modes: int) -> Finding:
    values = layout.answers(first_order_eigenvalues(layout, modes))
    return values, None, _trust(layout, multiple_limit(layout))


def _trust(layout: Layout, multiple: float) -> str:
    """In words: mode 1 is 5% off when every crack is this many times as severe."""
    member = layout.member
    if math.isinf(multiple):
        return "mode 1 stays within 5% however severe the cracks"
    if len(member.cracks) > 1 or member.cracks[0].stiffness is not None:
        return f"mode 1 is 5% off at {multiple:.3g} times this severity"
    (spring,) = springs(member)
    eta = (spring.compliance * spring.cut.EI).item() / member.length
    return f"mode 1 is 5% off at eta = {multiple * eta:.3g}; here eta = {eta:.3g}"


METHODS: dict[str, Callable[[Layout, int], Finding]] = {
    "characteristic equation": _characteristic_equation,
    "transfer matrices": _transfer_matrices,
    "finite elements": _finite_elements,
    "first order, closed form": _first_order_closed_form,
    "first order, intact mode": _first_order_from_mode,
}
