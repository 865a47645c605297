"""The strongest or stiffest member of a given volume, or the lightest that is strong enough."""

import math
from collections.abc import Sequence
from functools import partial
from typing import Any

import numpy as np

from ...analyses.capacity import Capacity
from ...core.eigen.planning import Status
from ...model import units
from ...model.errors import InputError, SolveError
from ...model.member import Member
from ...model.parts import POSITIVE
from ...results.printing.figures import figure, unit_of
from ...results.printing.noted import Remark
from ...results.printing.words import in_words
from ...solve import options
from ...solve.accuracy import warn
from ...solve.capacity.inelastic import CAPACITY, OVERLOADED
from ...solve.solution import REASONS
from ..pool import progress_bar
from .carried import really_carried
from .conditions import MARGIN, Condition, stocky_plates
from .designs import PROFILES, Designs, dimensions, stations_of, volumes
from .goals import Goal, Result, value_of
from .result import Optimum
from .search import Search


def optimise(
    member: Member,
    vary: str | Sequence[str],
    goal: str = "buckling",
    bounds: Any = None,
    *,
    profile: str = "free",
    segments: int | None = None,
    required: Any = None,
    plane: str | None = None,
    slenderness: Any = None,
    least_frequency: Any = None,
    greatest_frequency: Any = None,
    progress: bool = True,
) -> Optimum:
    """The greatest "capacity", elastic "buckling" load or lowest "frequency" at the same volume.

    Each section dimension in `vary` becomes a "free" profile of straight `segments`, a "linear"
    taper, or equal "steps". `bounds` is (least, greatest), or that by name, and either may be a
    profile. With a `required` load, or frequency in Hz, the volume is made least instead.
    `plane` is "in", "out" or "both"; by default both for a capacity, and otherwise "in".

    Plates keep within `slenderness`: a number, numbers by plate name, "none", or "class-3", which
    is the default for a capacity. The lowest frequency keeps between the two given.
    """
    options.check_member(member)
    aim = Goal(member, goal, plane)
    if required is not None:
        name = f'required (for goal = "{goal}")'
        required = options.number(name, required, aim.dimension, POSITIVE)
    least, greatest = _frequencies(least_frequency, greatest_frequency)
    names, profile = dimensions(member, vary), options.word("profile", profile, PROFILES)
    # Only an elastic optimum runs to the sharp tips that need many segments.
    xi = stations_of(profile, segments, 16 if aim.analysis == CAPACITY or len(names) > 1 else 64)
    designs = Designs(member, names, profile, xi, bounds)
    before = _value_given(aim, required)
    search = Search(designs, aim, required)
    frequency = Goal(member, "frequency", aim.plane)
    sides: list[Condition] = [*frequency.between(least, greatest)]
    if slenderness is not None or aim.analysis == CAPACITY:
        usual = slenderness is None
        sides += stocky_plates(search.start, "class-3" if usual else slenderness, usual)
    with progress_bar(None, "design", progress) as bar:
        best, iterations, settled = search.run(sides, bar.update)

    aim.insist_on_standing(best.member)
    result = aim.result(best.member)
    value, volume = value_of(result), volumes(best.member).item()
    warnings = [] if settled else ["the search did not settle, so a better design may exist"]
    warn(warnings)
    capacity, capacity_gain, carried = really_carried(result, member)
    notes: list[Remark] = [*warnings, *carried, partial(_still_open, result, capacity)]
    if search.modes_meet(best):
        notes.append("two modes meet at this optimum, which makes it sensitive to imperfections")
    if binding := [each.words for each in sides if each.values(best, 1e9).min() < 1e-3]:
        notes.append(f"this design only just {', and '.join(dict.fromkeys(binding))}")
    if required and value > 1.01 * required:
        notes.append(partial(_on_the_best, designs, "exceeds what is required"))
    if not required and value < 0.9999 * before:
        notes.append(partial(_on_the_best, designs, "is weaker than the one given"))

    places, profiles = designs.stations(best.sizes)
    sizes = {name: np.array(own) for name, own in profiles.items()}
    return Optimum(
        member=best.member,
        given=member,
        result=result,
        vary=names[0] if isinstance(vary, str) else names,
        x=np.array(places) * member.length,
        sizes=sizes[names[0]] if isinstance(vary, str) else sizes,
        value=value,
        gain=value / before,
        volume=volume,
        volume_ratio=volume / search.volume,
        iterations=iterations,
        _said=tuple(notes),
        capacity=capacity,
        capacity_gain=capacity_gain,
        _goal=aim,
        _frequency=frequency.value(best.member) if least or greatest else None,
    )


def _frequencies(least: Any, greatest: Any) -> tuple[float | None, float | None]:
    def tightened(name: str, value: Any, by: float) -> float | None:
        return (
            None if value is None else options.number(name, value, units.FREQUENCY, POSITIVE) * by
        )

    low = tightened("least_frequency", least, 1 + MARGIN)
    high = tightened("greatest_frequency", greatest, 1 - MARGIN)
    if low and high and low > high:
        raise InputError("least_frequency: must be less than greatest_frequency; check both")
    return low, high


def _value_given(aim: Goal, required: float | None) -> float:
    """A member too weak for its constant loads has none, but may still be made strong enough."""
    try:
        return value_of(aim.result(aim.given))
    except SolveError as error:
        if required and str(error) in (REASONS[Status.UNSTABLE], OVERLOADED):
            return math.nan
        raise


def _still_open(result: Result, capacity: float) -> list[str]:
    """The design's own notes. Where its `capacity` is known, both planes have been checked."""
    answered = result._unchecked if isinstance(result, Capacity) and capacity > 0 else []
    return [note for note in result.notes if note not in answered]


def _on_the_best(designs: Designs, verdict: str) -> list[str]:
    count, metre = len(designs.names), unit_of(designs.given, "m")
    lows, highs = designs.low.reshape(count, -1), designs.high.reshape(count, -1)
    ranges = ", and ".join(
        f"{in_words(name)} from {figure(low.min(), metre, 1e-4)} "
        f"to {figure(high.max(), metre, 1e-4)}"
        for name, low, high in zip(designs.names, lows, highs, strict=True)
    )
    return [f"the best member with this profile, and {ranges}, {verdict}"]
