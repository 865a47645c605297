"""Where the model misleads: remarks that go with a result."""

import numpy as np

from ..core.beam import HELD, SCALED, fields_at
from ..core.shape import SHARES, SLOPE
from ..core.states import FORCE, THETA
from ..model.cut import Cut
from ..model.member import names_units
from .beams import BUCKLING
from .display import figure
from .solving import Solution

STOCKY = 0.02
_WITH_ENDS = np.concatenate([[1e-9], SHARES, [1 - 1e-9]])


def model_notes(solution: Solution) -> list[str]:
    cuts = solution.found.plan.joints["at"]
    places = cuts[:-1, None] + np.diff(cuts)[:, None] * _WITH_ENDS
    cut = Cut(solution.member, places.reshape(1, -1))
    notes = [_other_axis(solution, cut), _yielding(solution, cut), _theory(solution, cut)]
    return [note for note in notes if note]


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


def _yielding(solution: Solution, cut: Cut) -> str | None:
    member = solution.member
    if member.material.yield_strength is None or cut.A is None:
        return None
    force = _compression(solution, 0, _WITH_ENDS).reshape(1, -1)
    force = force * solution.scales.stiffness / member.length**2
    stress = float(np.max(abs(force) / np.maximum(cut.A, 1e-300)))
    if stress <= member.material.yield_strength:
        return None
    unit = "Pa" if names_units(member) else ""
    when = "before the member buckles" if solution.analysis == BUCKLING else "under the preload"
    return (
        f"the material yields {when}: the axial stress reaches {figure(stress, unit, 1e-3)}, "
        f"against a yield strength of {figure(member.material.yield_strength, unit, 1e-3)}"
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
    shear = curve.values[FORCE] + _compression(solution, k, SHARES) * curve.values[SLOPE]
    compliance = scales.stiffness / member.length**2 / np.maximum(shear_stiffness, 1e-300)
    density = shear.ravel() ** 2 * compliance / value
    if solution.analysis == BUCKLING:
        return float(np.sum(density * curve.weights.ravel()))
    if cut.rotary is not None:
        rotary = cut.rotary / (scales.weight * member.length**2)
        density = density + rotary * curve.values[THETA].ravel() ** 2
    return float(np.sqrt(1 + np.sum(density * curve.weights.ravel())) - 1)


def _compression(solution: Solution, k: int, shares: np.ndarray) -> np.ndarray:
    fields = fields_at(solution.beam, solution.found.plan.joints, shares)
    return fields[HELD] + solution.found.values[k] * fields[SCALED]
