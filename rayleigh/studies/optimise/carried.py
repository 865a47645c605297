"""What a design really carries, whatever it was made best for."""

import math
from functools import partial

from ...analyses.capacity import Capacity, capacity_of
from ...model.errors import InputError, SolveError
from ...model.loads import bends
from ...model.member import Member
from ...results.printing.figures import figure, unit_of
from ...results.printing.noted import Remark
from ...solve.capacity.axial import Axial
from .goals import Result


def really_carried(result: Result, given: Member) -> tuple[float, float, list[Remark]]:
    """(capacity in both planes, its gain over `given`, notes); NaN for what is not known."""
    member = result.member
    try:
        found = capacity_of(member, "both", 1e-8, "bfgs")
    except (InputError, SolveError) as error:
        return math.nan, math.nan, [partial(_unknown, member, str(error))]
    try:
        gain = found.load / capacity_of(given, "both", 1e-8, "bfgs").load
    except SolveError:
        gain = math.nan
    if isinstance(result, Capacity) and found.planes.keys() == result.planes.keys():
        return found.load, gain, []
    remedy = 'plane = "both"' if isinstance(result, Capacity) else 'goal = "capacity"'
    return found.load, gain, [partial(_known, found, gain, remedy)]


def _known(found: Capacity, gain: float, remedy: str) -> list[str]:
    load = figure(found.load, unit_of(found.member, "N"), 1e-3)
    share = f", {figure(gain, error=1e-2)} times what the member given carries" * (gain > 0)
    note = (
        f"with yielding and imperfection, in both planes, this design really carries {load}{share} "
        f"({found.governs} governs); {remedy} designs for that"
    )
    return [note, *found._plate_notes]


def _unknown(member: Member, cause: str) -> list[str]:
    return [f"what this design really carries is unknown{_at_most(member)}: {cause}"]


def _at_most(member: Member) -> str:
    """A yield strength alone gives the squash load."""
    if member.material.yield_strength is None or any(map(bends, member.loads)):
        return ", and may be far less than its elastic load"
    load = Axial(member).load_at_squash.item()
    limit = figure(load, unit_of(member, "N"), 1e-3)
    return f", but its capacity is no more than the {limit} that squashes it" * (load > 0)
