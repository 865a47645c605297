"""The strongest or stiffest member of a given volume, or the lightest that is strong enough."""

from __future__ import annotations

import math
from collections.abc import Mapping, Sequence
from typing import Any, Literal, TypeAlias

import numpy as np

from ...analyses.lookup import find_output
from ...analyses.modal.goal import ModalGoal
from ...analyses.protocol import CheckGoal, Goal
from ...model import units
from ...model.errors import Failure, InputError, SolveError
from ...model.hints import ListOf
from ...model.member import Member
from ...model.parts import POSITIVE
from ...model.profiles import Profile
from ...model.units import Quantity
from ...results.result import warned
from ...solve import options
from ...solve.options import PlaneOrBoth
from ...varying.design.conditions import MARGIN, Condition, Lowest, stocky_plates
from ...varying.design.designs import PROFILES, Designs, among, dimensions, stations_of, volumes
from ..pool import progress_bar
from .evolution import Evolution
from .notes import really_carried
from .result import Optimum, Searched
from .search import Search

Bounds: TypeAlias = ListOf[Profile]
"""The least size and the greatest."""

_ALIASES = {"frequency": "vibration", "code": "code_check"}


def optimise(
    member: Member,
    vary: str | Sequence[str],
    goal: str = "buckling",
    bounds: Bounds | ListOf[Bounds | None] | Mapping[str, Bounds] | None = None,
    *,
    profile: Literal["free", "linear", "steps"] = "free",
    segments: int | None = None,
    uniform: str | Sequence[str] = (),
    step: Quantity | Mapping[str, Quantity] | None = None,
    required: Quantity | None = None,
    plane: PlaneOrBoth | None = None,
    slenderness: float | str | Mapping[str, float | str] | None = None,
    least_frequency: Quantity | None = None,
    greatest_frequency: Quantity | None = None,
    progress: bool = True,
    **more: object,
) -> Optimum:
    """Find the best taper or steps for a given volume, or the lightest member that will do.

    Design for the capacity unless you have a reason not to: an elastic optimum runs to thin ends,
    which squash. The search is local, by SciPy's SLSQP, and starts from the member given. For
    the goal ``"code"`` it is by differential evolution, since the utilisation jumps with the class.

    Parameters
    ----------
    member : Member
        The member to start from. Its section must be a shape: a rolled section, or a member of
        segments, has no dimension to vary.
    vary : str or list of str
        The dimension of the shape to vary, such as ``"depth"``, or a list of them.
    goal : str, default "buckling"
        The greatest ``"capacity"``, elastic ``"buckling"`` load or lowest natural ``"frequency"``.
        It may also be another result to raise or to lower, such as the least ``"deflection"`` or
        the greatest ``"first_yield"``. Under bending alone, out of the plane, the buckling load is
        a factor. ``"code"`` is the least volume that passes `code_check` in every combination.
    bounds : pair, list of pairs or dict of pairs, optional
        The (least, greatest) size, in m. For several dimensions, give one pair for all, a list of
        pairs, or pairs by name. A bound may be any profile, and holds between the design's stations
        too. Every combination of sizes within the bounds must make a section. By default they are a
        fiftieth of the mean size and five times it, as far as that makes a section.
    profile : {"free", "linear", "steps"}, default "free"
        Straight segments that join up, one straight taper, or steps of equal length.
    segments : int, optional
        The number of segments or steps, up to 200. By default there are 3 steps. A free profile has
        64 segments for buckling or frequency, 16 for a capacity, and 4 for the other goals; with
        several dimensions it has at most 16.
    uniform : str or list of str, optional
        Those of `vary` that keep one size all along, as the thickness of a plate does.
    step : Quantity or dict, optional
        For the goal ``"code"``: each size is a whole number of these steps, such as ``"10 mm"``. A
        dict gives the steps by dimension. The design is checked as it is rounded.
    required : Quantity, optional
        A value that the goal must reach, such as a load in N or a frequency in Hz. The volume is
        then made least. For ``"code"`` it is the greatest utilisation, by default 1.
    plane : {"in", "out", "both"}, optional
        The planes to design for: by default both for a capacity, and otherwise ``"in"``.
    slenderness : float, str or dict, optional
        The limit on the width over the thickness of plates: a number, numbers by plate such as
        ``{"web": 40}``, ``"class-3"`` or ``"none"``. For a capacity the default is ``"class-3"``,
        on the plates that `vary` changes.
    least_frequency, greatest_frequency : Quantity, optional
        Limits in Hz on the lowest frequency in those planes, under the loads as they are stated.
    progress : bool, default True
        Whether a long search shows a progress bar.
    **more
        Other arguments of the goal's analysis, such as ``crookedness="L/1000"``.

    Returns
    -------
    Optimum
        The best `member`, its `result`, its `sizes`, and the `gain`.

    Raises
    ------
    InputError
        If an argument is not valid, or the member lacks what the goal needs.
    SolveError
        If no member within the bounds meets the conditions.

    Warns
    -----
    AccuracyWarning
        If the search did not settle.

    Examples
    --------
    >>> import rayleigh as ry
    >>> bar = ry.Member(
    ...     length="2 m",
    ...     ends="pinned-pinned",
    ...     material=ry.Material(E="210 GPa", density="7850 kg/m^3"),
    ...     section=ry.Rectangle(width="2 cm", depth="6 cm"),
    ... )
    >>> best = ry.optimise(bar, "depth", profile="steps", progress=False)
    >>> print(f"{best.gain:.2f} times the buckling load, at the same volume")
    1.11 times the buckling load, at the same volume
    """
    aim = _goal_of(member, goal, plane=plane, **more)
    better, is_check = aim.output.better, isinstance(aim, CheckGoal)
    if is_check and required is None:
        required = 1.0
    if required is not None:
        name = f'required (for goal = "{goal}")'
        required = options.number(name, required, aim.output.dimension, POSITIVE) ** better
    frequency, sides = None, []
    if least_frequency is not None or greatest_frequency is not None:
        frequency = _goal_of(member, "vibration", plane=plane or aim.options.get("plane"))
        sides = _frequency_limits(frequency, least_frequency, greatest_frequency)
    names, form = dimensions(member, vary), options.word("profile", profile, PROFILES)
    usual_segments = aim.usual_segments if len(names) == 1 else min(aim.usual_segments, 16)
    kept = (
        ()
        if isinstance(uniform, tuple | list) and not uniform
        else among(names, "uniform", uniform)
    )
    xi = stations_of(form, segments, usual_segments)
    designs = Designs(member, names, form, xi, bounds, kept)
    before = _value_given(aim, required)
    search = _search_for(aim, designs, required, step)
    if slenderness is not None:
        sides += stocky_plates(search.start, slenderness, usual=False)
    elif aim.usual_slenderness:
        sides += stocky_plates(search.start, aim.usual_slenderness, usual=True)
    with progress_bar(None, "design", progress) as bar:
        best, iterations, settled = search.run(sides, bar.update)

    aim.confirm(best.member)
    result = aim.result(best.member)
    value, volume = aim.value_of(result), volumes(best.member).item()
    gain, notes = (value / before) ** better, aim.design_notes(best)
    if binding := [each.words for each in sides if each.values(best, 1e9).min() < 1e-3]:
        notes.append(f"this design only just {', and '.join(dict.fromkeys(binding))}")
    verdict = ""
    if required and value**better > 1.01 * required and not is_check:
        verdict = "exceeds what is required"
    elif not required and gain < 0.9999:
        verdict = "is weaker than the one given"
    places, profiles = designs.stations(best.sizes)
    sizes = {name: np.array(each) for name, each in profiles.items()}
    optimum = Optimum(
        member=best.member,
        given=member,
        result=result,
        vary=names[0] if isinstance(vary, str) else names,
        x=np.array(places) * member.length,
        sizes=sizes[names[0]] if isinstance(vary, str) else sizes,
        value=value,
        gain=gain,
        volume=volume,
        volume_ratio=volume / volumes(member).item(),
        iterations=iterations,
        _output=aim.output,
        _carried=None if is_check else really_carried(best.member, member),
        _search=Searched(designs, settled, notes, verdict),
        _frequency=frequency.merit(best.member) if frequency else None,
    )
    return warned(optimum)


def _goal_of(member: Member, goal: str, **given: object) -> Any:
    word = _ALIASES.get(str(goal).strip().lower(), goal)
    analysis, output = find_output("goal", word, lambda each: each.better != 0)
    options.check_member(member, analysis.takes_combinations)
    return analysis.goal(member, output, analysis.options(**given))


def _search_for(aim: Goal, designs: Designs, required: Any, step: Any) -> Search | Evolution:
    if not isinstance(aim, CheckGoal):
        if step is not None:
            raise InputError('step: is for goal = "code"; leave it out')
        return Search(designs, aim, required)
    if not isinstance(step, Mapping):
        step = {} if step is None else dict.fromkeys(designs.names, step)
    steps = np.zeros(len(designs.dimension))
    for name, size in step.items():
        (name,) = among(designs.names, "step", str(name))
        steps[designs.dimension == name] = options.number("step", size, units.LENGTH, POSITIVE)
    return Evolution(designs, aim, 1 / required, steps)


def _frequency_limits(frequency: ModalGoal, least: Any, greatest: Any) -> list[Condition]:
    """That the lowest frequency, in the planes of the design, lies between the two."""
    conditions: list[Condition] = []
    if least is not None:
        least = options.number("least_frequency", least, units.FREQUENCY, POSITIVE) * (1 + MARGIN)
        conditions += [
            Lowest("reaches the least frequency", (each,), least) for each in frequency.problems()
        ]
    if greatest is not None:
        greatest = options.number("greatest_frequency", greatest, units.FREQUENCY, POSITIVE)
        greatest *= 1 - MARGIN
        if least and least > greatest:
            raise InputError("least_frequency: must be less than greatest_frequency; check both")
        words = "keeps under the greatest frequency"
        conditions.append(Lowest(words, frequency.problems(), greatest, sign=-1))
    return conditions


def _value_given(aim: Goal, required: float | None) -> float:
    """A member too weak for its loads has none, but may still be made strong enough."""
    try:
        return aim.value_of(aim.result(aim.given))
    except SolveError as error:
        if required and error.status in (Failure.UNSTABLE, Failure.OVERLOADED):
            return math.nan
        raise
    except InputError as error:
        if isinstance(aim, CheckGoal) and error.cases is not None:  # other sizes may be covered
            return math.nan
        raise
