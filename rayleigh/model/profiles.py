"""Values that vary along a member."""

from __future__ import annotations

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from typing import Any, TypeAlias

import numpy as np

from . import limits
from .errors import InputError, located, require, suggestion
from .formula import Formula, compiled
from .hints import Array, ListOf
from .positions import ROUNDING, Percent, Position, as_position, on_member, side_by_side
from .units import NUMBER, Dimension, PintQuantity, Quantity, from_pint, is_pint, to_si


@dataclass(frozen=True, init=False, repr=False)
class Stations:
    """A profile given by its values at some positions, and straight between them.

    In a problem file it is ``{ at = [0, "40%", "100%"], values = [3, 2, 1] }``. The part that it is
    given to checks it, and keeps a copy in SI.

    Parameters
    ----------
    at : list of Position
        From 2 to 100,000 rising positions. They run from 0 to the length, unless `outside` is
        given. A position given twice is a step.
    values : list of Quantity
        The value at each position. With `outside`, one value may stand for them all.
    power : float, default 1
        With a power n, it is the n-th root of the value that is straight between the stations. So 4
        suits the EI of a cone.
    outside : Quantity, optional
        The value before the first position and past the last, such as 0 for a load on part of the
        length.

    Examples
    --------
    >>> import rayleigh as ry
    >>> stepped = ry.Stations(at=[0, "50%", "50%", "100%"], values=[4e6, 4e6, 1e6, 1e6])
    >>> column = ry.Member(length="4 m", ends="clamped-free", section=ry.Section(EI=stepped))
    >>> print(column.stiffness_ratio(["1 m", "3 m"]))
    [1. 4.]
    """

    at: Sequence[float | Percent]
    values: Sequence[float]
    power: float = 1.0
    outside: float | None = field(default=None, kw_only=True)
    _notes: tuple[str, ...] = field(default=(), compare=False)  # on the table that gave them

    # Written out, since it takes more than the types above, which are those of the copy in SI.
    def __init__(
        self,
        at: ListOf[Position],
        values: ListOf[Quantity] | Quantity,
        power: float = 1.0,
        _notes: tuple[str, ...] = (),
        *,
        outside: Quantity | None = None,
    ) -> None:
        vars(self).update(at=at, values=values, power=power, outside=outside, _notes=_notes)

    def __repr__(self) -> str:
        if _is_list(self.at) and _is_list(self.values) and len(self.at) > 8:
            return f"<Stations: {len(self.at):,} from {self.values[0]} to {self.values[-1]}>"
        outside = "" if self.outside is None else f", outside={self.outside}"
        return f"Stations(at={self.at}, values={self.values}, power={self.power}{outside})"

    @cached_property
    def _table(self) -> tuple[np.ndarray, np.ndarray, np.ndarray]:
        relative = np.array([isinstance(at, Percent) for at in self.at])
        places = [at.percent / 100 if isinstance(at, Percent) else at for at in self.at]
        return relative, side_by_side(places), side_by_side(self.values)


@dataclass(frozen=True)
class Function:
    """A Python function of x, with the dimension that its values must have."""

    function: Callable[[Any], Any]
    dimension: Dimension

    def __call__(self, x: np.ndarray) -> np.ndarray:
        with np.errstate(all="ignore"):
            try:
                values = self.function(x.ravel().copy())
                if is_pint(values):
                    values = from_pint(values, self.dimension)
                if np.shape(values) == (x.size,) and np.isrealobj(values):
                    return np.asarray(values, dtype=float).reshape(x.shape)
            except Exception:  # written for one number at a time
                pass
            return np.array([self._one(each) for each in x.ravel().tolist()]).reshape(x.shape)

    def _one(self, x: float) -> float:
        try:
            return to_si(self.function(x), self.dimension)
        except Exception as error:
            raise InputError(f"the function fails at {x:.6g}: {error}") from error


FunctionOfOne: TypeAlias = Callable[[float], Quantity] | Callable[[Array], Array | PintQuantity]
"""A Python function, written for one number at a time or for an array."""

Profile: TypeAlias = (
    Quantity | ListOf[Quantity] | Stations | Formula | FunctionOfOne | Mapping[str, object]
)
"""A quantity, a pair (start, end), `Stations`, a `Formula`, or a function of x in SI."""

ProfileInSI: TypeAlias = float | tuple[float, float] | Stations | Formula | Function
"""A profile as a part keeps it."""


def as_profile(value: Any, dimension: Dimension) -> Any:
    """Any way of writing a profile, checked and in SI."""
    if isinstance(value, Mapping):
        value = _from_table(value)
    if isinstance(value, Stations):
        return _checked_stations(value, dimension)
    if isinstance(value, Formula):
        compiled(value.formula, ("x", "L"))
        return value
    if isinstance(value, Function):
        return value
    if _is_list(value):
        if len(value) != 2:
            raise InputError(
                f"a list is [start, end], but this one has {len(value)} values; "
                "for more, write { at = [...], values = [...] }"
            )
        return tuple(to_si(end, dimension) for end in value)
    return Function(value, dimension) if callable(value) else to_si(value, dimension)


def as_function_of_s(value: Any) -> Formula | Function:
    """A crack law or a column curve, from text in s or from a Python function."""
    if callable(value) and not isinstance(value, Formula):
        return value if isinstance(value, Function) else Function(value, NUMBER)
    text = value.formula if isinstance(value, Formula) else value
    compiled(text, ("s",))
    return Formula(text)


def evaluate(profile: Any, xi: np.ndarray, length: Any) -> Any:
    """The profile at the fractions `xi` of the length; the result broadcasts against `xi`."""
    match profile:
        case (start, end):
            return start * (1 - xi) + end * xi
        case Stations():
            return _interpolated(profile, xi, length)
        case Formula():
            return profile(x=xi * length, L=length)
        case Function():
            return profile(xi * length)
    return profile


def notes_on_table(stations: Stations) -> tuple[str, ...]:
    """What the reader of the file that gave these stations had to say of it."""
    return stations._notes


def is_opaque(profile: Any) -> bool:
    """Whether the profile may hide a kink or a step."""
    return isinstance(profile, (Formula, Function))  # a union would be built anew in each call


def numbers_of(value: object) -> tuple[object, ...]:
    """The one value, or all those of a profile, with any units that they came with."""
    if isinstance(value, Stations):
        return *value.values, value.outside
    return value if isinstance(value, tuple) else (value,)


def stated_values(profile: Any) -> Any:
    """The numbers written in a profile, between which it stays; none for an opaque one."""
    if isinstance(profile, Stations):
        if profile.outside is not None:
            return side_by_side([*profile.values, profile.outside])
        return profile._table[2]
    if isinstance(profile, tuple):
        return side_by_side(profile)
    return np.empty((1, 0)) if is_opaque(profile) else profile


def station_fractions(stations: Stations, length: Any) -> np.ndarray:
    """x / L of each station, with a row for each case."""
    relative, places, _ = stations._table
    return np.where(relative, places, places / length)


def edge_fractions(stations: Stations, length: Any) -> np.ndarray:
    """The same from end to end, with a step to the value outside, where there is one."""
    xi = station_fractions(stations, length)
    if stations.outside is None:
        return xi
    ends = np.broadcast_to([0.0, 1.0], (len(xi), 2))
    return np.hstack([ends[:, :1], xi[:, :1], xi, xi[:, -1:], ends[:, 1:]])


def check_span(stations: Stations, length: Any, key: str) -> None:
    """Refuse stations that are out of order, or that leave part of the length without a value."""
    xi = station_fractions(stations, length)
    gaps = np.diff(xi)
    require(
        gaps >= -ROUNDING,
        f"{key}.at: the positions must rise from x = 0 to x = L; put them in order",
        got=xi[:, 1:] * length,
    )
    require(
        (gaps[:, 1:] > 0) | (gaps[:, :-1] > 0),
        f"{key}.at: a position may stand twice, for a step, but not three times; remove one",
        got=xi[:, 1:-1] * length,
    )
    if stations.outside is not None:
        rule = f"{key}.at: a position lies outside the length; check the units (a bare number is m)"
        require(on_member(xi), rule, got=xi * length)
        rule = f"{key}.at: the positions cover no length; give where it starts and where it ends"
        require(xi[:, -1:] > xi[:, :1], rule)
        return
    for end, name in ((0, "first position must be 0"), (-1, "last position must be the length")):
        require(
            abs(xi[:, [end]] + end) <= 1000 * ROUNDING,
            f'{key}.at: the {name}; check the units, or write positions as "0%" to "100%"; '
            "if it acts on only part of the length, add outside = 0",
            got=xi[:, [end]] * length,
        )


def _interpolated(stations: Stations, xi: np.ndarray, length: Any) -> np.ndarray:
    at, values = station_fractions(stations, length), stations._table[2]
    rows = np.atleast_2d(xi)
    moving = np.any(at != at[0], axis=0)
    passed = np.searchsorted(at[0, ~moving], rows, side="right")
    for column in np.flatnonzero(moving):
        passed = passed + (at[:, [column]] <= rows)
    left = np.minimum(np.maximum(passed - 1, 0), at.shape[1] - 2)

    def pair(table: np.ndarray) -> list[np.ndarray]:
        if len(table) == 1:
            return [table[0].take(left + side) for side in (0, 1)]
        if len(left) == 1:
            return [table.take(left[0] + side, axis=1) for side in (0, 1)]
        return [np.take_along_axis(table, left + side, axis=1) for side in (0, 1)]

    (x0, x1), (start, end) = pair(at), pair(values ** (1 / stations.power))
    share = ((rows - x0) / np.where(x1 > x0, x1 - x0, 1.0)).clip(0, 1)
    result = (start * (1 - share) + end * share) ** stations.power
    if stations.outside is not None:
        first, last = at[:, :1], at[:, -1:]
        beyond = ((rows < first) & (first > ROUNDING)) | ((rows >= last) & (last < 1 - ROUNDING))
        result = np.where(beyond, stations.outside, result)
    return result if np.ndim(xi) == 2 else result.reshape(np.shape(xi))


def _is_list(value: object) -> bool:
    return isinstance(value, list | tuple | range) or (
        hasattr(value, "shape") and len(getattr(value, "shape", ())) == 1
    )


def _from_table(table: Mapping[str, Any]) -> Stations | Formula:
    keys = {str(key).strip().lower(): value for key, value in table.items()}
    known = ("at", "values", "power", "outside", "formula")
    for key in keys.keys() - set(known):
        raise InputError(f"{key!r} is not a key of a profile; {suggestion(key, known)}")
    if len(keys) == len(table):
        if keys.keys() == {"formula"}:
            return Formula(**keys)
        if keys.keys() - {"power", "outside"} == {"at", "values"}:
            return Stations(**keys)
    raise InputError('write either { at = [...], values = [...] } or { formula = "..." }')


def _checked_stations(stations: Stations, dimension: Dimension) -> Stations:
    at, outside = stations.at, stations.outside
    values: Any = stations.values  # as they were given
    if _is_list(at) and outside is not None and not _is_list(values):
        values = [values] * len(at)
    if not (_is_list(at) and _is_list(values) and len(at) == len(values) >= 2):
        raise InputError("at and values must be lists of one length, with two entries or more")
    limits.at_most(len(at), limits.STATIONS, "stations")
    with located("at: "):
        at = tuple(as_position(place) for place in at)
    with located("values: "):
        values = tuple(to_si(value, dimension) for value in values)
    with located("outside: "):
        outside = None if outside is None else to_si(outside, dimension)
    with located("power: "):
        power = to_si(stations.power, NUMBER)
    checked = Stations(at, values, power, stations._notes, outside=outside)
    require(checked.power > 0, "power: must be positive", got=checked.power)
    require(
        (checked._table[2] >= 0) | (checked.power == 1),
        "values: a negative value has no root; leave power out",
    )
    return checked
