"""What a design is for: a buckling load, a frequency or a capacity, in one plane or in both."""

import math
from collections.abc import Callable
from functools import partial
from typing import Any

from ...analyses.buckling import buckling
from ...analyses.capacity import Capacity, capacity, capacity_of
from ...analyses.vibration import vibration
from ...model import units
from ...model.errors import SolveError
from ...model.loads import bends
from ...model.member import Member
from ...results.modes.modal import Modal
from ...results.other_plane import falls_in_plane
from ...solve import options
from ...solve.capacity.inelastic import CAPACITY, planes_of, planes_to_check
from ...solve.planes import terms_for
from ...solve.solution import solve
from ...solve.terms import BUCKLING, VIBRATION, Terms
from .conditions import Lowest, inelastic, merit
from .trial import Trial

GOALS = {"buckling": BUCKLING, "frequency": VIBRATION, "vibration": VIBRATION, "capacity": CAPACITY}
Result = Modal | Capacity


def value_of(result: Result) -> float:
    """The load, or the frequency in Hz; under bending alone, the factor."""
    return result.load if isinstance(result, Capacity) else merit(result._solution)


class Goal:
    def __init__(self, member: Member, goal: Any, plane: Any) -> None:
        self.given, self.analysis = member, GOALS[options.word("goal", goal, tuple(GOALS))]
        usual = "both" if self.analysis == CAPACITY else "in"
        self.plane = options.word("plane", usual if plane is None else plane, ("both", "in", "out"))
        checked = planes_to_check if self.analysis == CAPACITY else planes_of
        self.planes = checked(member, self.plane)
        self.name = {BUCKLING: "elastic load", VIBRATION: "frequency"}.get(self.analysis, CAPACITY)
        self.dimension = units.FREQUENCY if self.analysis == VIBRATION else units.FORCE
        bent = self.analysis == BUCKLING and "out" in self.planes and any(map(bends, member.loads))
        if bent and not solve(terms_for(member, BUCKLING, "out"), 1, 1e-3, "compiled").peak:
            self.name, self.dimension, self.planes = "load factor", units.NUMBER, ("out",)

    def result(self, member: Member) -> Result:
        """By the public call; of two planes, in the weaker."""
        if self.analysis == CAPACITY:
            return capacity(member, self.plane)
        analyse = buckling if self.analysis == BUCKLING else vibration
        return min((analyse(member, plane=plane) for plane in self.planes), key=value_of)

    def value(self, member: Member) -> float:
        """The same value, sooner; nearly zero for a member that has none."""
        try:
            if self.analysis == CAPACITY:
                return capacity_of(member, self.plane, 1e-8, "compiled").load
            problems = (terms_for(member, self.analysis, plane) for plane in self.planes)
            return min(merit(solve(terms, 1, 1e-8, "compiled")) for terms in problems)
        except SolveError:
            return math.exp(-100)

    def insist_on_standing(self, member: Member) -> None:
        """Under bending alone the search has nothing to raise in the plane, and is blind to it."""
        if self.plane == "both" and "in" not in self.planes and falls_in_plane(member, BUCKLING):
            raise SolveError(
                "the best member out of the plane buckles in the plane under its constant loads; "
                "narrow the bounds, or give least_frequency"
            )

    def reached(self) -> list[Lowest]:
        """For each plane, that it reaches the trial's level."""
        problem = inelastic if self.analysis == CAPACITY else partial(_elastic, self.analysis)
        return [Lowest("reaches what is required", (problem(plane),)) for plane in self.planes]

    def between(self, least: float | None, greatest: float | None) -> list[Lowest]:
        """Of a frequency: that the lowest in these planes lies between the two."""
        problems = tuple(_elastic(self.analysis, plane) for plane in self.planes)
        found = [Lowest("reaches the least frequency", (own,), least) for own in problems if least]
        below = Lowest("keeps under the greatest frequency", problems, greatest, -1)
        return [*found, below] if greatest else found


def _elastic(analysis: str, plane: str) -> Callable[[Trial], Terms]:
    return lambda trial: terms_for(trial.member, analysis, plane)
