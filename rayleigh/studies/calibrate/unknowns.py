"""A number to be fitted: the values that it may take, and the scale on which it is searched."""

import math
from dataclasses import dataclass

import numpy as np

from ...model.errors import InputError, SolveError
from ...model.member import Member, reference_stiffness
from ...model.supports import SUPPORT_SPRINGS
from ...model.units import NUMBER
from ...solve.solution import solve
from ...solve.terms import VIBRATION, Terms
from ...varying.keys import Key, number_of, stated_numbers, with_values

_SPREAD = 30.0  # the starts lie within this factor of a number's size
_UNLIMITED = 100.0  # an interval that passes the starts and the fit by this factor has no end
_FARTHEST = 1e7  # how far past the starts a search may go, as a factor
_NOTICED = 0.03  # a change of frequency that gives a number its size


@dataclass(frozen=True)
class Unknown:
    """A search moves its coordinate, asinh(value / `scale`), which grows by one over the `starts`.

    That is a logarithm for large values of either sign, so that factors of ten are short steps.
    Near zero it is linear, so that a mass can vanish and a tension can become a compression.
    """

    key: Key
    stated: float
    scale: float
    starts: tuple[float, float]  # the values between which searches start
    limits: tuple[float, float]  # those that the member allows, which may be infinite

    @property
    def _width(self) -> float:
        low, high = self.starts
        return math.asinh(high / self.scale) - math.asinh(low / self.scale)

    def coordinate(self, value: float) -> float:
        return math.asinh(value / self.scale) / self._width

    def value(self, coordinate: float | np.ndarray) -> np.ndarray:
        return np.clip(self.scale * np.sinh(coordinate * self._width), *self.limits)

    def slope(self, coordinate: float) -> float:
        """d value / d coordinate"""
        return self.scale * self._width * math.cosh(coordinate * self._width)

    @property
    def bounds(self) -> tuple[float, float]:
        """Of the coordinate."""
        farthest = _FARTHEST * max(map(abs, self.starts))
        low, high = np.clip(self.limits, -farthest, farthest)
        return self.coordinate(low), self.coordinate(high)

    def horizon(self, fitted: float) -> tuple[float, float]:
        """The coordinates past which an interval about `fitted` is taken to reach the limits."""
        far = _UNLIMITED * max(abs(fitted), self.starts[1] / _SPREAD)
        low, high = max(-far, self.limits[0]), min(far, self.limits[1])
        if self.limits == (0, math.inf):  # zero itself may have no frequencies, as for E
            low = min(fitted, self.starts[1] / _SPREAD, self.scale * _SPREAD) / _UNLIMITED
        return self.coordinate(low), min(self.coordinate(high), self.bounds[1])


def is_spring(key: Key) -> bool:
    return key.rpartition(".")[2] in SUPPORT_SPRINGS


def unknown_of(member: Member, key: Key, modes: int) -> Unknown:
    """That of one key, for a fit to the lowest `modes`."""
    numbers = dict(stated_numbers(member))
    stated = math.inf if numbers.get(key) == math.inf else number_of(member, numbers, key)
    if is_spring(key):
        return _spring(member, key, stated)
    if key.is_position or key.dimension is NUMBER:
        limits = _limit(member, key, stated, -1), _limit(member, key, stated, 1)
        if limits[1] - limits[0] < 1e-6 * abs(stated) or limits[0] == limits[1]:
            raise InputError(f"{key}: cannot change without other numbers; leave it out")
        if math.isfinite(limits[1] - limits[0]):
            return Unknown(key, stated, limits[1] - limits[0], limits, limits)
    else:
        may_be_negative = _is_allowed(member, key, -abs(stated) or -1e-9)
        limits = -math.inf if may_be_negative else 0.0, math.inf
    size = _size(member, key, stated, modes)
    starts = max(-_SPREAD * size, limits[0]), min(_SPREAD * size, limits[1])
    return Unknown(key, stated, size / _SPREAD, starts, limits)


def _spring(member: Member, key: Key, stated: float) -> Unknown:
    """Its starts run from loose to nearly rigid, whatever was stated."""
    rotational = float(np.squeeze(reference_stiffness(member))) / member.length
    halfway = rotational if key.endswith("rotational") else 100 * rotational / member.length**2
    size = (
        float(np.clip(stated, 1e-6 * halfway, 1e6 * halfway)) if 0 < stated < math.inf else halfway
    )
    stiffest = _SPREAD * max(size, _SPREAD * halfway)
    return Unknown(key, stated, min(size, halfway) / _SPREAD, (0.0, stiffest), (0.0, math.inf))


def _is_allowed(member: Member, key: Key, value: float) -> bool:
    try:
        with_values(member, {key: value})
    except InputError:
        return False
    return True


def _limit(member: Member, key: Key, stated: float, direction: int) -> float:
    """The last value that the member allows in one direction, by bisection."""
    size = member.length if key.is_position else max(abs(stated), 1.0)
    allowed, refused = stated, stated + direction * 16 * size
    if _is_allowed(member, key, refused):
        return direction * math.inf
    while abs(refused - allowed) > 1e-11 * size:
        middle = (allowed + refused) / 2
        if _is_allowed(member, key, middle):
            allowed = middle
        else:
            refused = middle
    rounded = round(allowed / size, 9) * size + 0.0  # such as the very end of the member
    return rounded if _is_allowed(member, key, rounded) else allowed


def _size(member: Member, key: Key, stated: float, modes: int) -> float:
    """The stated value's, unless that is too small to matter: then the least that does."""

    def omegas(value: float) -> np.ndarray:
        varied = with_values(member, {key: value})
        return solve(Terms(varied, VIBRATION), modes, 1e-3, "compiled").values

    sizes = abs(stated) * 10.0 ** np.arange(7) if stated else 10.0 ** np.arange(-9, 13)
    size = abs(stated) or 1.0
    try:
        before = omegas(stated)
        for change in sizes.tolist():
            size = change
            if np.max(abs(omegas(stated + math.copysign(change, stated)) / before - 1)) > _NOTICED:
                return size
    except SolveError:  # such as a force that buckles it
        return size
    except InputError:
        pass
    return abs(stated) or 1.0
