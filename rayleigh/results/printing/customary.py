"""US customary units: whether a problem was stated in them, and which stands for an SI unit."""

import math
import re
from functools import lru_cache
from typing import Any

import numpy as np

from ...model.member import Member, entries
from ...model.profiles import Stations
from ...model.units import ANGULAR_SPEED, LENGTH, NUMBER, Dimension, is_customary, unit_factor

Ladder = tuple[tuple[float, float, str], ...]
"""Units for ever greater values: (from this size in SI, one of it in SI, its name)."""

_SMALL, _LARGE = {"N": "lbf", "Pa": "psi", "kg": "lb"}, {"N": "kip", "Pa": "ksi", "kg": "lb"}
_BY_THE_FOOT = ("N·m", "N·m/rad", "N/m", "kg/m", "kg/m³", "kg·m", "kg·m²", "m/s", "m/s²")
_SHORT = 3.0  # metres


def stated_in_us(member: Member) -> bool:
    """Whether most of its values were; in a tie, whether its length was."""
    units = [
        unit_stated(value)
        for _, spec, value in entries(member)
        if spec.metadata.get("dimension") not in (NUMBER, ANGULAR_SPEED)
    ]
    votes = [1 if is_customary(unit) else -1 for unit in units if unit not in ("", "g")]
    return 2 * sum(votes) + sum(votes[:1]) > 0


def inches_up_to(member: Member) -> float:
    """The length in metres up to which it goes by the inch.

    That is any, if its own was stated so; and a short one, if it is short and not in US units.
    """
    stated = member.length, *(each.length for each in member.segments)
    unit = next(filter(None, map(unit_stated, stated)), "")
    if not is_customary(unit):
        return _SHORT if np.all(member.length < _SHORT) else 0.0
    return math.inf if unit_factor(unit, LENGTH) < unit_factor("ft", LENGTH) else 0.0


def unit_stated(value: Any) -> str:
    value = value.values if isinstance(value, Stations) else value
    return getattr(value[-1] if isinstance(value, tuple) else value, "unit", "")


@lru_cache(maxsize=256)
def us_ladder(unit: str, inches: float) -> Ladder:
    """For a typeset SI unit. Sections go by the inch; if `inches`, all else does too.

    Only a length of more metres than `inches` is then in feet.
    """

    def respelt(words: dict[str, str], length: str) -> tuple[float, str]:
        name = re.sub("[A-Za-z]+", lambda word: (words | {"m": length}).get(word[0], word[0]), unit)
        return unit_factor(name, Dimension("", unit)), name

    if unit == "m":
        foot, name = respelt({}, "ft")
        return (0.0, *respelt({}, "in")), (max(3 * foot, inches), foot, name)
    length = "ft" if unit in _BY_THE_FOOT and not inches else "in"
    large = respelt(_LARGE, "ft" if unit == "m³" and not inches else length)
    return (0.0, *respelt(_SMALL, length)), (large[0], *large)
