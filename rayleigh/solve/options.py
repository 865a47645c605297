"""The arguments that the analyses and studies have in common, checked."""

import re
from itertools import islice
from numbers import Integral
from typing import Any, Literal

import numpy as np

from ..model import limits
from ..model.errors import InputError, choose, located, require
from ..model.member import Member, require_one_case, require_plain
from ..model.parts import POSITIVE, Sign
from ..model.units import LENGTH, NUMBER, Dimension, shown, to_si

Method = Literal["bfgs", "compiled"]
Plane = Literal["in", "out"]
PlaneOrBoth = Literal["in", "out", "both"]
Side = Literal["above", "below"]
METHODS = ("bfgs", "compiled")


def whole_number(name: str, value: Any, limit: int, least: int = 1) -> int:
    if not isinstance(value, Integral) or isinstance(value, bool) or int(value) < least:
        raise InputError(f"{name}: must be a whole number, {least} or more (got {shown(value)})")
    with located(f"{name}: "):
        limits.at_most(int(value), limit, name)
    return int(value)


def number(name: str, value: Any, dimension: Dimension = NUMBER, sign: Sign | None = None) -> float:
    with located(f"{name}: "):
        converted = float(to_si(value, dimension))
    if sign:
        require(sign.holds(converted), f"{name}: {sign.rule}", got=converted)
    return converted


def length_or_share(name: str, value: Any, length: float, sign: Sign | None = None) -> float:
    """A length, which may be written as a share of the member's: "L/1000" or "-L/500"."""
    if isinstance(value, str) and (share := re.fullmatch(r"\s*([-+]?)\s*[Ll]\s*/(.*)", value)):
        if re.fullmatch(r"\s*\d{1,3}\.000\s*", share[2]):
            raise InputError(f"{name}: {value!r} is ambiguous; write it as L/1000")
        value = float(f"{share[1]}1") * length / number(name, share[2], sign=POSITIVE)
    return number(name, value, LENGTH, sign)


def numbers(
    name: str,
    values: Any,
    dimension: Dimension = NUMBER,
    sign: Sign | None = None,
    limit: int = limits.CASES,
) -> np.ndarray:
    """One number or a list of them, as an array."""
    listed = listing(name, values, limit)
    return np.array([number(name, value, dimension, sign) for value in listed])


def listing(name: str, values: Any, limit: int) -> Any:
    """`values` as something with a length and one axis, within `limit`."""
    if isinstance(values, str) or not np.iterable(values):
        return [values]
    if isinstance(values, set | frozenset | dict):
        raise InputError(f"{name}: must be a list, whose order is known; try sorted(...)")
    if isinstance(values, range):  # which may be too long to have a length
        values = values[: limit + 1]
    elif not hasattr(values, "__len__"):
        values = list(islice(values, limit + 1))
    if len(values) == 0 or len(getattr(values, "shape", "1")) != 1:
        raise InputError(f"{name}: must be a flat list with one value or more")
    if len(values) > limit:
        raise InputError(f"{name}: has more values than the limit of {limit:,}; use fewer")
    return values


def word(name: str, value: Any, choices: tuple[str, ...]) -> str:
    with located(f"{name}: "):
        return choose(value, choices)


def flag(value: Any) -> bool:
    """To Python any text is true, even "no"."""
    return bool(value) and str(value).strip().lower() not in ("false", "no", "off", "0")


def is_above(side: Any) -> bool:
    """Whether `side` of a jump is that of greater x."""
    return word("side", side, ("above", "below")) == "above"


def tolerance(tol: Any) -> float:
    return number("tol", tol, sign=Sign(lambda t: 0 < t < 1, "must lie between 0 and 1, as 1e-8"))


def check_member(value: object, takes_combinations: bool = False) -> None:
    if not isinstance(value, Member):
        raise InputError(
            f"member: must be a Member, not {type(value).__name__}; "
            "read a file or a dict with rayleigh.load"
        )
    require_one_case(value)
    if not takes_combinations:
        require_plain(value)
