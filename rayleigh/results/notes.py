"""Where the model misleads: remarks that go with a result."""

import math
from typing import Any

import numpy as np

from ..core.plane.curve import SHARES, SLOPE
from ..core.plane.states import FORCE, THETA
from ..model.cross_section import CrossSection
from ..model.loads import bends
from ..model.member import Member, all_supports, entries, names_units
from ..model.units import LENGTH, NUMBER
from ..solve.moments import Moments
from ..solve.solution import Solution
from ..solve.terms import BUCKLING
from .bending.stress import fibre_stresses, lacking, unchecked, yielded
from .other_plane import fallen_in_plane, left_out, may_go_sideways, taken_over
from .printing.figures import typeset
from .printing.words import in_words

STOCKY = 0.02
_SPRINGS = ("lateral", "rotational")
_INSET = 1e-9  # of a segment: it keeps each end on its own side of a step
_WITH_ENDS = np.concatenate([[_INSET], SHARES, [1 - _INSET]])


def model_notes(solution: Solution, yielding: list[str] | None = None) -> list[str]:
    """An analysis that bends the member gives its own note on `yielding`, or an empty list."""
    member, section = solution.member, _sections_along(solution)
    unfelt = []
    if yielding is None:
        unfelt = unfelt_loads(member) if solution.terms.plane == "in" else []
        yielding = yield_note(solution)
    notes = may_go_sideways(solution, section), *yielding, _theory(solution, section)
    return [*unfelt, *filter(None, notes), *member_notes(member)]


def out_of_plane_notes(solution: Solution, moments: Moments) -> list[str]:
    """`moments` are those in the plane, at the lowest mode."""
    member = solution.member
    return [
        *fallen_in_plane(solution),
        *yield_note(solution, sagging=moments.values),
        *taken_over(member),
        *left_out(solution, moments),
        *member_notes(member),
    ]


def theory_notes(solution: Solution) -> list[str]:
    """Only whether the beam theory suits these modes."""
    return [*filter(None, [_theory(solution, _sections_along(solution))])]


def unfelt_loads(member: Member) -> list[str]:
    if not (numbers := [str(n) for n, load in enumerate(member.loads, 1) if bends(load)]):
        return []
    which = f"load {numbers[0]}" if len(numbers) == 1 else f"loads {_listed(numbers)}"
    return [
        f"buckling and vibration in the plane do not feel the bending from {which}; "
        "run bending for its stresses, and solve --plane out for lateral-torsional buckling"
    ]


def _listed(items: list[str]) -> str:
    return ", ".join(items if len(items) <= 6 else [*items[:5], "and more"])


def member_notes(member: Member) -> list[str]:
    """Those on how the member was stated, which need no solution."""
    read = (note for *_, value in entries(member) for note in getattr(value, "_notes", ()))
    idle = _idle_springs(member), _idle_shear_factor(member), _unchecked_segments(member)
    return [*dict.fromkeys(read), *filter(None, (*idle, _bare_numbers(member)))]


def _unchecked_segments(member: Member) -> str | None:
    """A property counts only if every segment has it, so one segment can silence other notes."""
    if not member.segments:
        return None
    pieces: Any = CrossSection(member, np.full((1, 1), 0.5))
    needs = {"shear": "EA", "the other plane": "EI_out"}
    if member.material.yield_strength:
        needs["yielding"] = "A" if member.material.E is None else "EA"
    if member.theory == "timoshenko":
        needs["rotary inertia"] = "rotary"
    lost, numbers = [], set[int]()
    for subject, name in needs.items():
        without = {n for n, piece in enumerate(pieces.pieces, 1) if getattr(piece, name) is None}
        if 0 < len(without) < len(member.segments):
            lost.append(f"{name}, for {subject}")
            numbers |= without
    if not lost:
        return None
    which = _listed([str(n) for n in sorted(numbers)])
    return f"what segment {which} does not state goes unchecked or uncounted: {'; '.join(lost)}"


def _sections_along(solution: Solution, shares: np.ndarray = _WITH_ENDS) -> CrossSection:
    cuts = solution.found.plan.joints["at"]
    places = cuts[:-1, None] + np.diff(cuts)[:, None] * shares
    return CrossSection(solution.member, places.reshape(1, -1))


def yield_note(
    solution: Solution, when: str = "", share: float = 1.0, sagging: np.ndarray | None = None
) -> list[str]:
    """If the stress at that `share` of the eigenvalue is past the yield strength.

    It is that of the axial force, and of any moments `sagging` [segment, even place].
    """
    member = solution.member
    if member.material.yield_strength is None:
        return []
    usual = "before the member buckles" if solution.analysis == BUCKLING else "under the preload"
    shares = _WITH_ENDS if sagging is None else np.linspace(_INSET, 1 - _INSET, len(sagging.T))
    force = solution.compression(share * solution.found.values[0], shares) * solution.force_unit
    missing = lacking(member, bool(force.any()), True) if np.any(sagging) else ""
    moment = 0.0 if sagging is None or missing else sagging.ravel()
    stress = fibre_stresses(_sections_along(solution, shares), force.reshape(1, -1), moment)
    return [*yielded(member, abs(stress).max(), when or usual), *unchecked(missing)]


def _idle_springs(member: Member) -> str | None:
    supports = all_supports(member)
    ends = {xi: held for xi, *held in supports[:2]}
    idle = [
        in_words(f"supports.{index}.{name}")
        for index, (xi, *springs) in enumerate(supports[2:])
        for name, spring, held in zip(_SPRINGS, springs, ends.get(round(xi, 9), ()), strict=False)
        if 0 < spring < held
    ]
    if not idle:
        return None
    return (
        f"{', '.join(idle)} has no effect, since ends already holds that rigidly; "
        'for an elastic end, make it "pinned" or "free"'
    )


def _idle_shear_factor(member: Member) -> str | None:
    keys = dict.fromkeys(key for key, _, _ in entries(member))
    idle = [
        k for k in keys if k.endswith("shear_factor") and k.replace("shear_factor", "GA") in keys
    ]
    if not idle:
        return None
    return (
        f"{_listed(list(map(in_words, idle)))} is not used, since the GA given is taken to include "
        "it; if that is G times A alone, multiply it by the factor"
    )


def _bare_numbers(member: Member) -> str | None:
    """E = 210000 beside "4 m" is seldom meant as pascals, nor at = 8 beside "30 ft" as metres."""
    given = (
        value for _, spec, value in entries(member) if spec.metadata.get("dimension") is LENGTH
    )
    numbers = (each for value in given for each in (value if type(value) is tuple else [value]))
    not_metres = any(getattr(each, "unit", "m") not in ("m", "") for each in numbers)
    obvious = (None, NUMBER) if not_metres else (None, NUMBER, LENGTH)
    bare = [
        f"{in_words(key)} in {typeset(spec.metadata['dimension'].unit)}"
        for key, spec, value in entries(member)
        if spec.metadata.get("dimension") not in obvious
        and type(number := value[0] if isinstance(value, tuple) else value) is float
        and 0 < abs(number) < math.inf
    ]
    if not (bare and names_units(member)):
        return None
    return f"numbers without a unit were taken as SI: {_listed(bare)}"


def _theory(solution: Solution, section: CrossSection) -> str | None:
    if solution.member.theory == "timoshenko":
        missing = solution.analysis != BUCKLING and section.rotary is None
        return "the section has no rotary inertia; give section.rotary" if missing else None
    for k in range(len(solution.values)):
        if (effect := _shear_effect(solution, k)) > STOCKY:
            return (
                f"the member is too stocky for Euler-Bernoulli theory from mode {k + 1} on, "
                f'which is about {effect:.0%} too high; use theory = "timoshenko"'
            )
    return None


def _shear_effect(solution: Solution, k: int) -> float:
    """By how much shear and rotary inertia would lower mode `k`, to first order."""
    member, scales = solution.member, solution.scales
    curve, value = solution.curve(k), solution.found.values[k]
    section = CrossSection(member, curve.nodes.reshape(1, -1))
    shear_stiffness = section.GA
    if shear_stiffness is None and section.EA is not None:
        shear_stiffness = 5 / 6 * section.EA / (2 * (1 + member.material.poisson))
    if shear_stiffness is None:
        return 0.0
    shear = curve.values[FORCE] + solution.compression(value, SHARES) * curve.values[SLOPE]
    compliance = solution.force_unit / np.maximum(shear_stiffness, 1e-300)
    density = shear.ravel() ** 2 * compliance / value
    if solution.analysis == BUCKLING:
        return float(np.sum(density * curve.weights.ravel()))
    if section.rotary is not None:
        rotary = section.rotary / (scales.weight * member.length**2)
        density = density + rotary * curve.values[THETA].ravel() ** 2
    return float(np.sqrt(1 + np.sum(density * curve.weights.ravel())) - 1)
