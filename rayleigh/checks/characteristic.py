"""The characteristic equations of a uniform column with one crack.

They are equations 14 to 17 of Loya, Vadillo and Fernández-Sáez (2010), in λ = L sqrt(P / EI).
The crack has the severity eta = C / L and lies at beta = x / L.
"""

from __future__ import annotations

from collections.abc import Callable
from typing import Any, NamedTuple, overload

import numpy as np
from numpy import cos, pi, sin
from scipy.optimize import brentq
from scipy.special import spherical_jn

from ..model.errors import InputError, located, require
from ..model.hints import Array, ListOf
from ..model.supports import as_ends
from .eigenproblem import Declined, Eigenproblem

Terms = tuple[Any, Any]


def _sin_less_x_cos(x: Any) -> Any:
    """sin x - x cos x, without the cancellation near zero."""
    return x**2 * spherical_jn(1, x)


def _pinned_pinned(root: Any, beta: Any) -> Terms:
    return sin(root), -root * sin(root * beta) * sin(root * (1 - beta))


def _clamped_free(root: Any, beta: Any) -> Terms:
    return cos(root), -root * cos(root * beta) * sin(root * (1 - beta))


def _clamped_pinned(root: Any, beta: Any) -> Terms:
    lever = root * cos(root * beta) - sin(root * beta)
    return _sin_less_x_cos(root), root * sin(root * (1 - beta)) * lever


def _clamped_clamped(root: Any, beta: Any) -> Terms:
    # In symmetric and antisymmetric parts, which keep their digits where two roots meet.
    half, offset = root / 2, root * (0.5 - beta)
    symmetric = cos(offset) ** 2 * cos(half) * _sin_less_x_cos(half)
    antisymmetric = sin(offset) ** 2 * sin(half) * (cos(half) + half * sin(half))
    return sin(half) * _sin_less_x_cos(half), half * (symmetric + antisymmetric)


def _tangent_root(mode: int) -> float:
    """The root of tan x = x with this number."""
    return float(brentq(_sin_less_x_cos, mode * pi, (mode + 0.5) * pi, xtol=1e-15))


class Equation(NamedTuple):
    """`terms` gives (a, b) of a + eta b = 0; `intact_root` gives λ of a mode for eta = 0."""

    terms: Callable[[Any, Any], Terms]
    intact_root: Callable[[int], float]


EQUATIONS = {
    "pinned-pinned": Equation(_pinned_pinned, lambda mode: mode * pi),
    "clamped-free": Equation(_clamped_free, lambda mode: (mode - 0.5) * pi),
    "clamped-pinned": Equation(_clamped_pinned, _tangent_root),
    "clamped-clamped": Equation(
        _clamped_clamped,
        lambda mode: (mode + 1) * pi if mode % 2 else 2 * _tangent_root(mode // 2),
    ),
}


def _mirrored(ends: str) -> str:
    return "-".join(reversed(ends.split("-")))


def _numbers(name: str, values: Any) -> np.ndarray:
    try:
        return np.asarray(values, dtype=float)
    except (TypeError, ValueError):
        raise InputError(f"{name}: must be a plain number, or an array of them") from None


def from_the_clamp(ends: str, beta: float | ListOf[float]) -> tuple[str, np.ndarray]:
    """The same column and crack, turned so that its ends are a key of `EQUATIONS`."""
    with located("ends: "):
        ends = as_ends(ends)
    beta = _numbers("beta", beta)
    require((beta >= 0) & (beta <= 1), "beta: must lie from 0 to 1", got=beta)
    if ends in EQUATIONS:
        return ends, beta
    if _mirrored(ends) in EQUATIONS:
        return _mirrored(ends), 1 - beta
    raise InputError(f"ends: {ends!r} has no closed form; use one of {', '.join(EQUATIONS)}")


def as_severity(eta: float | ListOf[float]) -> np.ndarray:
    eta = _numbers("eta", eta)
    require((eta >= 0) & (eta < np.inf), "eta: must be finite and not negative", got=eta)
    return eta


def characteristic_root(
    ends: str, beta: float | ListOf[float], eta: float | ListOf[float], mode: int = 1
) -> Any:
    """λ = L sqrt(P / EI) of a buckling mode. `beta` and `eta` broadcast."""
    (ends, beta), eta = from_the_clamp(ends, beta), as_severity(eta)
    terms, intact_root = EQUATIONS[ends]
    # One spring lowers a root no further than to the intact root below it, and between those two
    # 1 + eta b / a only falls. So bisection on its sign cannot skip a root, even a double one.
    shape = np.broadcast(beta, eta).shape
    low = np.full(shape, intact_root(mode - 1) if mode > 1 else 0.0)
    high = np.full(shape, intact_root(mode))
    while np.any(high - low > 4e-16 * high):
        middle = (low + high) / 2
        intact, crack = terms(middle, beta)
        below_root = np.sign(intact) * (intact + eta * crack) > 0
        low, high = np.where(below_root, middle, low), np.where(below_root, high, middle)
    return high[()]


@overload
def characteristic_ratio(ends: str, beta: float, eta: float) -> float: ...
@overload
def characteristic_ratio(ends: str, beta: float, eta: ListOf[float]) -> Array: ...
@overload
def characteristic_ratio(ends: str, beta: ListOf[float], eta: float | ListOf[float]) -> Array: ...
def characteristic_ratio(
    ends: str, beta: float | ListOf[float], eta: float | ListOf[float]
) -> float | Array:
    """Return the exact ratio Rp of a uniform column with one crack, by its characteristic equation.

    Parameters
    ----------
    ends : str
        ``"pinned-pinned"``, ``"clamped-free"``, ``"clamped-pinned"`` or ``"clamped-clamped"``, or
        one of them reversed. The end at x = 0 comes first.
    beta : float or array of float
        The position of the crack as x / L, from 0 to 1.
    eta : float or array of float
        The severity of the crack: its flexibility over the length, C / L. It broadcasts against
        `beta`.

    Returns
    -------
    float or ndarray
        The critical load over that of the intact column.

    Raises
    ------
    InputError
        If the ends have no closed form, or `beta` or `eta` is out of range.

    Examples
    --------
    >>> import rayleigh as ry
    >>> print(ry.characteristic_ratio("pinned-pinned", 0.5, [0, 0.1]).round(3))
    [1.    0.827]
    """
    return (characteristic_root(ends, beta, eta) / characteristic_root(ends, 0.0, 0.0)) ** 2


class PlainColumn(NamedTuple):
    """A member that the closed forms cover. `force` is the scaled force in EI / L²."""

    ends: str
    beta: float
    eta: float
    force: float

    @classmethod
    def of(cls, problem: Eigenproblem) -> PlainColumn:
        member, cracked = problem.member, np.flatnonzero(problem.cracks)
        if problem.vibrates:
            raise Declined("it is for buckling only")
        if not {member.ends, _mirrored(member.ends)} & EQUATIONS.keys():
            raise Declined(f"it has no form for {member.ends} ends")
        if len(cracked) > 1:
            raise Declined("it is for one crack at most")
        pieces, forces = problem.uniform_pieces(), problem.carried(problem.scaled)
        if problem.shears or member.supports or member.hinges or pieces.foundation.any():
            raise Declined("it leaves out shear, supports, hinges and foundation")
        if np.ptp(pieces.bending) > 1e-13:
            raise Declined("it is for a uniform column")
        is_preloaded = problem.carried(problem.held).any()
        if is_preloaded or problem.tilts.any() or np.ptp(forces) or forces[0] <= 0:
            raise Declined("it is for a compressive force at the end and no other load")
        beta = float(problem.places[cracked].sum())
        return cls(member.ends, beta, float(problem.cracks.sum()), float(forces[0]))

    def factor(self, mode: int = 1) -> float:
        return float(characteristic_root(self.ends, self.beta, self.eta, mode) ** 2 / self.force)
