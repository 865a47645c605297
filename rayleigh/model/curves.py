"""Column curves chi(slenderness), and the stiffness that each leaves to a loaded section.

At the share n of its squash load a section keeps tau = n slenderness² of its stiffness, where the
slenderness is that at which chi = n. A uniform column of that stiffness buckles on the curve.
"""

from collections.abc import Callable, Mapping
from functools import partial
from math import log, sqrt
from typing import Any, Literal, NamedTuple, TypeAlias

import numpy as np

from . import limits
from .errors import InputError, choose, require
from .field_types import (
    Converted,
    OptionalQuantity,
)
from .formula import Formula
from .hints import ListOf
from .parts import POSITIVE, Part, Sign, entry, exactly_one, fields_of, quantity
from .profiles import Function, FunctionOfOne, as_function_of_s
from .units import NUMBER, to_si

_TRIED = np.geomspace(1e-3, 1e3, 2049)  # the slendernesses between which a formula is inverted
_WITHIN_ONE = Sign(lambda value: (value >= 0) & (value < 1), "must be 0 or more, and under 1")


class Reduction(NamedTuple):
    """A curve, both ways round. `tau` takes n from 0 to 1, and has its `kinks` at those n."""

    name: str
    chi: Callable[[Any], Any]
    tau: Callable[[Any], Any]
    kinks: tuple[float, ...] = ()


class AyrtonPerry(NamedTuple):
    """The Eurocodes' form of a reduction factor. `alpha` is the imperfection factor."""

    plateau: Any = 0.2  # the slenderness up to which it is 1
    beta: float = 1.0

    def phi(self, slenderness: Any, alpha: Any) -> Any:
        """On the plateau it is that of the plateau's end."""
        s = np.maximum(slenderness, self.plateau)
        return (1 + alpha * (s - self.plateau) + self.beta * s**2) / 2

    def chi(self, slenderness: Any, alpha: Any) -> Any:
        s, phi = np.maximum(slenderness, self.plateau), self.phi(slenderness, alpha)
        chi = 1 / (phi + np.sqrt(phi**2 - self.beta * s**2))
        return np.minimum(chi, 1 / np.maximum(s, 1.0) ** 2)


def _ayrton_perry(name: str, alpha: Any, plateau: Any = None) -> Reduction:
    """(1 - chi) (1 - chi s²) = alpha (s - plateau) chi: a quadratic in chi, and in sqrt(tau)."""
    form = AyrtonPerry() if plateau is None else AyrtonPerry(plateau)

    def tau(n: Any) -> Any:
        a, b, c = 1 - n, alpha * np.sqrt(n), 1 - n + alpha * form.plateau * n
        return (2 * c / (b + np.sqrt(b**2 + 4 * a * c))) ** 2

    return Reduction(name, partial(form.chi, alpha=alpha), tau)


def _aisc_chi(s: Any) -> Any:
    return np.where(s <= 1.5, 0.658 ** (s**2), 0.877 / np.maximum(s, 1.5) ** 2)


def _aisc_tau(n: Any) -> Any:
    """The two branches miss each other by 0.04%. In that gap the slenderness stays at 1.5."""
    inelastic = np.log(np.maximum(n, 0.658**2.25)) / log(0.658)
    return np.where(n < 0.877 / 2.25, 0.877, n * inelastic)


def _johnson_chi(s: Any) -> Any:
    return np.where(s <= sqrt(2), 1 - s**2 / 4, 1 / np.maximum(s, sqrt(2)) ** 2)


IMPERFECTIONS = {"a0": 0.13, "a": 0.21, "b": 0.34, "c": 0.49, "d": 0.76}
CURVES = {
    **{f"en1993-{k}": _ayrton_perry(f"EN 1993-1-1 curve {k}", a) for k, a in IMPERFECTIONS.items()},
    "aisc": Reduction("the AISC 360 curve", _aisc_chi, _aisc_tau, (0.877 / 2.25, 0.658**2.25)),
    "johnson": Reduction(
        "Johnson's parabola", _johnson_chi, lambda n: np.where(n < 0.5, 1, 4 * n * (1 - n)), (0.5,)
    ),
}


def _as_numbers(values: Any) -> tuple[float, ...]:
    if isinstance(values, str | Mapping) or not hasattr(values, "__len__"):
        raise InputError("must be a list of numbers; for arithmetic, give formula")
    limits.at_most(len(values), limits.STATIONS, "points")
    return tuple(float(to_si(value, NUMBER)) for value in values)


class ColumnCurve(Part):
    """A column curve of your own, for the ``curve`` of a `Member` or of `OutOfPlane`.

    It gives the reduction factor χ = N / (A fy) from the slenderness λ = √(A fy / N_cr). Give
    exactly one of `formula`, `chi` and `alpha`. No curve is followed above 1 or above Euler's
    1 / λ². In a problem file it is a table of the same keys: ``curve = { alpha = 0.49 }``.

    Parameters
    ----------
    formula : str or callable, optional
        χ as a formula in the slenderness ``s``, with the arithmetic of `Formula`, or as a Python
        function of it. It must run from 1 down to a share of 1 / s².
    slenderness : list of float, optional
        Rising values of λ, which reach 1 at least. They go with `chi`.
    chi : list of float, optional
        χ at each of those. The curve is straight between the points, and starts from χ = 1 at
        λ = 0. Past the last point it keeps that point's share of 1 / λ².
    alpha : Quantity, optional
        The imperfection factor α of a curve of the Eurocodes' form: χ = 1 / (Φ + √(Φ² - λ²)), with
        Φ = (1 + α (λ - plateau) + λ²) / 2.
    plateau : Quantity, optional
        The slenderness up to which that curve stays at 1; by default 0.2.
    name : str, default "your own curve"
        What results call it.

    Examples
    --------
    >>> import rayleigh as ry
    >>> strut = ry.Member(
    ...     length="4 m",
    ...     ends="pinned-pinned",
    ...     curve="en1993-a",
    ...     material=ry.Material(E="210 GPa", yield_strength="355 MPa"),
    ...     section=ry.Box(width="100 mm", depth="150 mm", thickness="8 mm"),
    ... )
    >>> own = strut.replace(curve=ry.ColumnCurve(alpha=0.21))  # that of "en1993-a"
    >>> round(ry.capacity(own).load / ry.capacity(strut).load, 6)
    1.0
    """

    formula: Converted[str | Formula | FunctionOfOne | None, Formula | Function | None] = entry(
        as_function_of_s, default=None
    )
    slenderness: Converted[ListOf[float] | None, tuple[float, ...] | None] = entry(
        _as_numbers, default=None
    )
    chi: Converted[ListOf[float] | None, tuple[float, ...] | None] = entry(
        _as_numbers, default=None
    )
    alpha: OptionalQuantity = quantity(NUMBER, POSITIVE, default=None)
    plateau: OptionalQuantity = quantity(NUMBER, _WITHIN_ONE, default=None)
    name: str = entry(str, default="your own curve")

    def _check(self) -> None:
        exactly_one(self, ("formula", "chi", "alpha"))
        if (self.slenderness is None) != (self.chi is None):
            raise InputError("slenderness: goes with chi; give both lists, or neither")
        if self.plateau is not None and self.alpha is None:
            raise InputError("plateau: goes with alpha; give that, or leave it out")
        reduction_of(self)


CurveName: TypeAlias = Literal[
    "en1993-a0", "en1993-a", "en1993-b", "en1993-c", "en1993-d", "aisc", "johnson"
]
CurveField: TypeAlias = Converted[
    CurveName | ColumnCurve | FunctionOfOne | Mapping[str, object] | None,
    CurveName | ColumnCurve | None,
]


def as_curve(value: Any) -> str | ColumnCurve:
    """The name of a built-in curve, or a curve of the user's own."""
    if isinstance(value, Mapping):
        keys = [spec.name for spec in fields_of(ColumnCurve)]
        return ColumnCurve(**{choose(key, keys): item for key, item in value.items()})
    if callable(value):
        return ColumnCurve(formula=value)
    return value if isinstance(value, ColumnCurve) else choose(value, CURVES)


def stated_curve(member: Any, plane: str) -> Any:
    """The column curve that a member gives for a plane, or None."""
    return (plane == "out" and member.out_of_plane.curve) or member.curve


def reduction_of(curve: str | ColumnCurve) -> Reduction:
    if isinstance(curve, str):
        return CURVES[curve]
    if curve.alpha is not None:
        return _ayrton_perry(curve.name, curve.alpha, curve.plateau)
    if curve.formula is None:
        return _from_points(curve.name, np.array(curve.slenderness), np.array(curve.chi))
    return _from_formula(curve.name, curve.formula)


def _capped(chi: Callable[[Any], Any], s: Any) -> Any:
    """No column carries more than its squash load, or than Euler's."""
    return np.minimum(chi(s), 1 / np.maximum(s, 1.0) ** 2)


def _from_points(name: str, s: np.ndarray, chi: np.ndarray) -> Reduction:
    """Straight between the points, and past the last a fixed share of Euler's load."""
    require(len(s) == len(chi) >= 2, "chi: needs one value for each slenderness, two or more")
    require(np.diff(s, prepend=-1e-300) > 0, "slenderness: must rise from 0 or more", got=s)
    require(s[-1] >= 1, "slenderness: must reach 1 at least; add points", got=s[-1])
    require((chi > 0) & (chi <= 1), "chi: must lie above 0 and not above 1", got=chi)
    require(
        chi * s**2 < 2,
        "chi: lies far above Euler's 1 / slenderness^2; the slenderness is sqrt(A fy / N_cr), "
        "not L / r",
        got=chi,
    )
    require(s[0] > 0 or chi[0] == 1, "chi: must be 1 at slenderness 0; leave out any factor")
    s, chi = np.append(s[chi == 1].max(initial=0.0), s[chi < 1]), np.append(1.0, chi[chi < 1])
    require(np.diff(chi) < 0, "chi: must fall as the slenderness rises", got=chi[1:])
    elastic = chi[-1] * s[-1] ** 2

    def forward(at: Any) -> Any:
        return np.where(at > s[-1], elastic / np.maximum(at, s[-1]) ** 2, np.interp(at, s, chi))

    def tau(n: Any) -> Any:
        return np.minimum(np.where(n < chi[-1], elastic, n * np.interp(-n, -chi, s) ** 2), 1.0)

    return Reduction(name, partial(_capped, forward), tau, tuple(chi[1:]))


def _from_formula(name: str, formula: Formula | Function) -> Reduction:
    def given(s: Any) -> Any:
        return formula(s=s) if isinstance(formula, Formula) else formula(np.asarray(s))

    def chi(s: Any) -> Any:
        return _capped(given, np.clip(s, _TRIED[0], _TRIED[-1]))

    values = chi(_TRIED)
    least = np.minimum.accumulate(values)
    require(
        values * np.maximum(_TRIED, 1.0) ** 2 > 0.01,
        "formula: must be positive and approach a share of Euler's 1 / s^2; give it an elastic "
        "branch, as in where(s < 1.5, ..., 0.877 / s^2), by this slenderness",
        got=_TRIED,
    )
    require(values[0] > 0.995, "formula: must give 1 at s = 0; leave out any factor", values[0])
    # The branches of a code's curve may miss each other a little.
    require(values < 1.005 * least, "formula: must not rise; correct it at this s", _TRIED)

    def tau(n: Any) -> Any:
        n = np.maximum(n, least[-1])
        above = np.clip(np.searchsorted(-least, -n, side="right"), 1, len(_TRIED) - 1)
        s = _falls_to(given, n, _TRIED[above - 1], _TRIED[above])
        return np.minimum(n * s**2, 1.0)

    return Reduction(name, chi, tau)


def _falls_to(chi: Callable[[Any], Any], n: Any, low: Any, high: Any) -> Any:
    """The slenderness between `low` and `high` at which `chi` is n; or else the nearer of them."""
    before, s, off_before, off = low, high, chi(low) - n, chi(high) - n
    is_between = (off_before >= 0) & (off < 0)
    nearer = np.where(off_before < 0, low, high)
    for _ in range(5):  # secant steps
        step = off * (s - before) / np.where(off == off_before, np.inf, off - off_before)
        before, off_before, s = s, off, np.clip(s - step, low, high)
        off = chi(s) - n
    if np.any(is_between & (abs(off) > 2e-15 * n)):  # a kink or a step, which takes bisection
        s, step = low, high - low
        for _ in range(44):
            step = step / 2
            s = np.where(chi(s + step) >= n, s + step, s)
    return np.where(is_between, s, nearer)
