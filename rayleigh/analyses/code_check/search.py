"""The check of one combination: the search for its alpha_ult, and for the section that governs."""

import math
from typing import NamedTuple

from ...codes.effects import Effects
from ...codes.en1993.members import PartialFactors, Verification, verify
from ...core.plane.states import MOMENT
from ...model.cross_section import CrossSection
from ...model.errors import Failure
from ...solve.failures import no_answer
from .loaded import TOL, Loaded
from .places import refined

MOST_TRIALS = 60
_REFINEMENTS = 2
_MOVED = 1e-3
_BETWEEN_PLACES = 1e-4  # what the crookedness, which is found on the first places, may add


class Checked(NamedTuple):
    """`effects` and `verification` are at the places of `section`."""

    loaded: Loaded
    factors: PartialFactors
    section: CrossSection
    effects: Effects
    verification: Verification
    error: float

    @property
    def utilisation(self) -> float:
        return self.verification.utilisation.item()

    def at_factor(self, factor: float) -> "Checked":
        """At the same places, with the second-order moments of another factor."""
        effects, known = self.loaded.effects(self.section.xi, factor), self.verification.sections
        verification = verify(self.section, effects, self.factors, self.loaded.is_bent, known)
        return self._replace(effects=effects, verification=verification)


def check(loaded: Loaded, factors: PartialFactors) -> Checked:
    """The places are refined without a further solve, unless alpha_ult moves with them."""

    def on(section: CrossSection, factor: float) -> Checked:
        effects = loaded.effects(section.xi, factor)
        verification = verify(section, effects, factors, loaded.is_bent)
        return Checked(loaded, factors, section, effects, verification, 0.0)

    found, factor = on(loaded.section, 0.0), 0.0
    in_second_order = loaded.is_bent and loaded.statics.is_pressed
    if in_second_order:
        found, factor = _at_its_own_factor(found)
    for _ in range(_REFINEMENTS):
        coarser, finer = found, refined(found.section.xi, [*found.verification.along.values()])
        if finer.size == found.section.xi.size:
            break
        found = on(CrossSection(loaded.member, finer), factor)
        if in_second_order and abs(found.verification.alpha_ult.item() / factor - 1) > _MOVED:
            found, factor = _at_its_own_factor(found)

    error = abs(found.utilisation / max(coarser.utilisation, 1e-200) - 1) + loaded.error + TOL
    if in_second_order:
        error += loaded.second_order(factor).peak(MOMENT).error
        error += abs(found.verification.alpha_ult.item() / factor - 1) / 4 + _BETWEEN_PLACES
    return found._replace(error=error if found.utilisation else 0.0)


def _at_its_own_factor(start: Checked) -> tuple[Checked, float]:
    """Secant steps, within a bracket, to the factor whose second-order moments give it back."""
    low, high = 0.0, start.loaded.critical * (1 - 1e-4)
    trial, last = min(start.verification.alpha_ult.item(), 0.9 * high), None
    for _ in range(MOST_TRIALS):
        found = start.at_factor(trial)
        gap = found.verification.alpha_ult.item() - trial
        low, high = (trial, high) if gap > 0 else (low, trial)
        if min(abs(gap), high - low) <= 10 * TOL * trial:
            return found, trial
        slope = (gap - last[1]) / (trial - last[0]) if last else -1.0
        last, following = (trial, gap), trial - gap / min(slope, -0.1)
        halved = (low + high) / 2 if high < math.inf else 2 * low
        trial = following if low < following < high else halved
    raise no_answer(Failure.LOST)
