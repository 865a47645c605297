"""Where the model misleads: remarks that go with a result."""

from typing import Any

import numpy as np

from ..core.shape import SHARES, SLOPE
from ..core.states import FORCE, THETA
from ..model.cut import Cut
from .beams import BUCKLING
from .display import figure, unit_of
from .solving import Solution

STOCKY = 0.02
_WITH_ENDS = np.concatenate([[1e-9], SHARES, [1 - 1e-9]])


def model_notes(solution: Solution, share: float = 1.0, moment: Any = None) -> list[str]:
    """At `share` of the eigenvalue; `moment` gives the bending moment there from x, if any."""
    cuts = solution.found.plan.joints["at"]
    places = cuts[:-1, None] + np.diff(cuts)[:, None] * _WITH_ENDS
    cut = Cut(solution.member, places.reshape(1, -1))
    yielding = _yielding(solution, cut, share, moment)
    return [note for note in (_other_axis(solution, cut), yielding, _theory(solution, cut)) if note]


def _other_axis(solution: Solution, cut: Cut) -> str | None:
    other = cut.geometry.other_I
    if other is None or not np.any(weaker := other < cut.I * (1 - 1e-9)):
        return None
    where = "" if np.all(weaker) else " over part of the length"
    effect = "buckle sooner" if solution.analysis == BUCKLING else "vibrate more slowly"
    return (
        f"the section is weaker about its other axis{where} (I down to "
        f"{np.min(other / np.maximum(cut.I, 1e-300)):.2g} of that used); unless it is braced "
        f"that way, the member may {effect} in that plane"
    )


def _yielding(solution: Solution, cut: Cut, share: float, moment: Any) -> str | None:
    member, strength = solution.member, solution.member.material.yield_strength
    if strength is None or cut.A is None:
        return None
    force = solution.compression(share * solution.found.values[0], _WITH_ENDS).reshape(1, -1)
    stress = abs(force) * solution.force_unit / np.maximum(cut.A, 1e-300)
    when = "before the member buckles" if solution.analysis == BUCKLING else "under the preload"
    if moment and cut.geometry.depth is not None:
        modulus = 2 * cut.I / np.maximum(cut.geometry.depth, 1e-300)
        stress = stress + abs(moment(cut.xi * member.length)) / np.maximum(modulus, 1e-300)
        when = "at this load"
    if stress.max() <= strength:
        return None
    unit = unit_of(member, "Pa")
    return (
        f"the material yields {when}: the stress reaches {figure(stress.max(), unit, 1e-3)}, "
        f"against a yield strength of {figure(strength, unit, 1e-3)}"
    )


def _theory(solution: Solution, cut: Cut) -> str | None:
    if solution.member.theory == "timoshenko":
        lacking = solution.analysis != BUCKLING and cut.rotary is None
        return "the section has no rotary inertia; give section.rotary" if lacking else None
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
    cut = Cut(member, curve.nodes.reshape(1, -1))
    shear_stiffness = cut.GA
    if shear_stiffness is None and cut.EA is not None:
        shear_stiffness = 5 / 6 * cut.EA / (2 * (1 + member.material.poisson))
    if shear_stiffness is None:
        return 0.0
    shear = curve.values[FORCE] + solution.compression(value, SHARES) * curve.values[SLOPE]
    compliance = solution.force_unit / np.maximum(shear_stiffness, 1e-300)
    density = shear.ravel() ** 2 * compliance / value
    if solution.analysis == BUCKLING:
        return float(np.sum(density * curve.weights.ravel()))
    if cut.rotary is not None:
        rotary = cut.rotary / (scales.weight * member.length**2)
        density = density + rotary * curve.values[THETA].ravel() ** 2
    return float(np.sqrt(1 + np.sum(density * curve.weights.ravel())) - 1)
