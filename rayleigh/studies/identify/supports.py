"""Supports that give: they lower frequencies much as a crack beside them would."""

import math
from collections.abc import Iterable
from dataclasses import replace
from typing import Any, NamedTuple

import numpy as np

from ...model.errors import InputError, SolveError, located
from ...model.member import Member, all_supports
from ...model.positions import fraction, fractions_of
from ...model.supports import END_HOLDS, SUPPORT_SPRINGS, Support
from ...solve import options
from ...varying.keys import with_values
from ..calibrate.fitting import distinct_fits, spanning
from ..calibrate.misfit import Misfit
from ..calibrate.readings import Noise, noise_by_mode
from ..calibrate.search import minima
from ..calibrate.statistics import tolerated, whitener
from .errors import Errors
from .places import held_places

_END_NAMES = {holds: name for name, holds in END_HOLDS.items()}
_SAME = 1e-6  # in x / L


class FittedSpring(NamedTuple):
    """The stiffness of a support, as ``identify(..., fit_support=...)`` fitted it.

    Attributes
    ----------
    at : float
        The position of the support, in m.
    kind : {"lateral", "rotational"}
        Which of its springs this is.
    stiffness : float
        In N/m, or in N m/rad; infinite if it fits best when rigid.
    interval : (float, float)
        The 95% interval of the stiffness, which may end at infinity.

    Examples
    --------
    >>> import rayleigh as ry
    >>> strip = ry.Member(
    ...     length="500 mm",
    ...     ends="clamped-free",
    ...     material=ry.Material(E="70 GPa", density="2700 kg/m^3"),
    ...     section=ry.Rectangle(width="25 mm", depth="6 mm"),
    ... )
    >>> readings = [18.26, 115.44, 325.20, 640.24]
    >>> spring = ry.identify(strip, readings, readings, fit_support=0).supports[0]
    >>> print(f"{spring.kind}, {spring.stiffness / 1e3:.1f} kN m/rad")
    rotational, 1.5 kN m/rad
    """

    at: float
    kind: str
    stiffness: float
    interval: tuple[float, float]


class Spring(NamedTuple):
    """One whose stiffness is in doubt. `xi` is x / L, and `key` names it in the member."""

    xi: float
    kind: str
    key: str


def fitted_supports(
    member: Member, places: Any, intact_hz: np.ndarray | None, noise: Noise
) -> tuple[Member, tuple[FittedSpring, ...], list[str]]:
    """(member, springs, notes) once the supports at `places` fit the intact readings."""
    if places is None:
        return member, (), []
    if intact_hz is None:
        raise InputError("fit_support: needs the intact frequencies; give them, or leave it out")
    listed = options.listing("fit_support", places, len(intact_hz))
    with located("fit_support: "):
        sprung, springs = on_springs(member, {_held_place(member, at) for at in listed})
    used = np.flatnonzero(np.isfinite(intact_hz))
    if len(used) <= len(springs):
        raise InputError(
            f"fit_support: {len(used)} intact frequencies are too few for {len(springs)} springs "
            "and a common scale; fit fewer supports, or measure more modes"
        )
    errors = Errors.checked(False, noise_by_mode(noise, used, intact_hz[used]), None)
    white = whitener(errors.of_sound_member(member, used))
    misfit = Misfit(sprung, [spring.key for spring in springs], used, intact_hz[used], white)
    if not (lowest := minima(misfit)):
        raise SolveError("fit_support: the member buckles on any springs tried; leave it out")
    best = spanning(distinct_fits(misfit, lowest))
    found = tuple(
        FittedSpring(xi * member.length, kind, best.values[key], best.intervals[key])
        for xi, kind, key in springs
    )
    notes = []
    if best.misfit > tolerated(misfit.freedoms):
        notes.append(
            "even with the supports fitted, the model misses the intact frequencies by more than "
            "their noise, so the stiffness found also stands for other faults of the model"
        )
    return with_values(sprung, best.values), found, notes


def on_springs(member: Member, places: Iterable[float]) -> tuple[Member, list[Spring]]:
    """The same member, with what is in doubt at each of the `places` (x / L) as a single spring.

    That spring, which may be rigid, stands in for all that held the member that way there.
    """
    ends = [list(END_HOLDS[end]) for end in member.ends.split("-")]
    supports, springs = list(member.supports), []
    for xi in sorted(places):
        there = [
            n for n, s in enumerate(supports) if abs(fraction(s.at, member.length) - xi) < _SAME
        ]
        if not there:
            there.append(len(supports))
            supports.append(Support(at=f"{100 * xi}%", lateral=0.0))
        for kind in _uncertain(member, xi):
            if xi in (0, 1):
                ends[int(xi)][kind] = False
            name = SUPPORT_SPRINGS[kind]
            for n in there:
                stiffness = _stiffness(member, xi, kind) if n == there[0] else 0.0
                change: Any = {name: float(stiffness)}
                supports[n] = replace(supports[n], **change)
            springs.append(Spring(xi, name, f"supports.{there[0]}.{name}"))
    names = "-".join(_END_NAMES[lateral, rotational] for lateral, rotational in ends)
    return member.replace(ends=names, supports=supports), springs


def _held_place(member: Member, at: Any) -> float:
    xi = float(fractions_of(at, member.length))
    near = [place for place in held_places(member) if abs(place - xi) < _SAME]
    if not near:
        there = ", ".join(f"{100 * place:.6g}%" for place in held_places(member))
        remedy = f"give one of {there}" if there else "this member has none, so leave it out"
        raise InputError(f"there is no support at {at}; {remedy}")
    return near[0]


def _stiffness(member: Member, xi: float, kind: int) -> float:
    return sum(springs[kind] for at, *springs in all_supports(member) if abs(at - xi) < _SAME)


def _uncertain(member: Member, xi: float) -> list[int]:
    """The springs stated there; where all is rigid, a clamp's rotation, or else a pin's give."""
    stated = [_stiffness(member, xi, kind) for kind in (0, 1)]
    return [kind for kind in (0, 1) if 0 < stated[kind] < math.inf] or [int(stated[1] > 0)]
