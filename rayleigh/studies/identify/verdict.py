"""Whether the frequencies show a crack, and what to tell the user who asked."""

from collections.abc import Iterator, Sequence

import numpy as np
from scipy.special import chdtri, fdtrc

from ...model.cracks.springs import SAWN
from ...model.cross_section import CrossSection
from ...model.member import Member
from ...results.printing.figures import figure, unit_of
from ..calibrate.statistics import RISE, RISK, tolerated
from .misfit import Misfit
from .places import all_along, held_places
from .search import Fit, Minimum

_NEAR_SUPPORT = 0.02  # in x / L; or a depth of the section, if that is more
_FREE_SCALE = 0.01  # a common scale that is less well known counts as an unknown


def verdict_on(misfit: Misfit, best: Fit) -> str:
    count, unknowns = len(misfit.measured), len(best.trial)
    freedoms = count - unknowns
    sound = np.sum((misfit.measured @ misfit.sound_whitener) ** 2)
    without = np.sum((misfit.measured @ misfit.whitener) ** 2)
    # Data far cleaner than the noise stated can show a crack that this noise would hide.
    left = best.misfit + np.sum((1e-6 / misfit.errors.scatter) ** 2)
    variance_ratio = max(without / left - 1, 0) * freedoms / unknowns
    clean = freedoms > 0 and fdtrc(unknowns, freedoms, variance_ratio) < RISK / 10
    if sound <= tolerated(count) and not clean:
        return "no crack"
    helps = clean or without - best.misfit > RISE
    return "found" if helps and best.misfit <= tolerated(freedoms) else "no fit"


def plausible(fits: Sequence[Fit], count: int) -> list[Fit]:
    """Those of `fits`, best first, that `count` frequencies cannot rule out."""
    worst = worst_plausible(fits[0], count - len(fits[0].trial))
    return [fit for fit in fits if fit.misfit <= worst]


def worst_plausible(best: Fit, freedoms: int) -> float:
    """The greatest misfit, with so many degrees of freedom, that is as good as the `best`."""
    return min(best.misfit + chdtri(len(best.trial), RISK), tolerated(freedoms))


def why_untested(misfit: Misfit, best: Fit) -> Iterator[str]:
    """A reason, if the unknowns use up all the readings."""
    count, scale_is_free = len(misfit.measured), misfit.errors.scale > _FREE_SCALE
    if count <= len(best.trial) + scale_is_free:
        unknowns = "place, depth and a common scale" if scale_is_free else "place and depth"
        yield (
            f"{count} frequencies are used up in fitting {unknowns}, so nothing tests the fit, "
            "and an intact member may give it too; measure more modes"
        )


def why_no_fit(misfit: Misfit, fitted: np.ndarray, cracks: int, supports_fitted: bool) -> str:
    """With only those remedies that the user has not already taken."""
    trials, intact = misfit.trials, misfit.errors.intact
    remedies = {
        "check the mode numbers and units": True,
        "give intact frequencies": not intact,
        "fit a support": intact and not supports_fitted and held_places(trials.member),
        "look for two cracks": cracks == 1 and len(fitted) > 4,
        "give the width of a saw cut": all_along(trials.member).shape in SAWN and not trials.width,
    }
    listed = ", ".join(remedy for remedy, open_ in remedies.items() if open_)
    off = np.sqrt(np.mean((fitted - misfit.measured) ** 2))
    return (
        f"no crack explains these frequencies: the best is still off by about {off:.2%}; "
        f"{listed}, or allow larger errors"
    )


def is_unusual(misfit: Misfit, scale: float) -> bool:
    """Whether a common scale is more than its stated error explains."""
    return abs(scale) > 2 * misfit.errors.scale > 0


def on_scale(misfit: Misfit, scale: float) -> Iterator[str]:
    if is_unusual(misfit, scale):
        causes = "the temperature" if misfit.errors.intact else "E, the density and the dimensions"
        yield (
            f"all frequencies are {abs(np.expm1(scale)):.2%} {'high' if scale > 0 else 'low'}, "
            f"which is much for a common scale; check {causes}"
        )


def on_minima(misfit: Misfit, minima: Sequence[Minimum]) -> Iterator[str]:
    trials = np.array([fit.trial for fit, _ in minima])
    if len(minima) > 1:
        mirrored = np.allclose(trials[0, ::2], 1 - trials[1, ::2][::-1], atol=0.005)
        twins = mirrored and abs(minima[0].fit.misfit - minima[1].fit.misfit) < 0.05
        if twins:
            yield "candidates 1 and 2 are mirror images, which no frequency tells apart"
        if len(minima) > 1 + twins:
            yield f"{len(minima)} candidates fit; further modes may tell them apart"
    if trials.shape[1] > 2 and any(np.any(ends[1::2, 0] == 0) for _, ends in minima):
        yield "one of the two cracks may have no depth at all; try cracks = 1"


def at_supports(
    member: Member, intact: bool, places: list[list[tuple[float, float]]]
) -> Iterator[str]:
    """`places` are the intervals of the cracks of each candidate."""
    for xi in held_places(member):
        depth = CrossSection(member, np.full((1, 1), xi)).geometry.depth
        reach = max(_NEAR_SUPPORT, 0 if depth is None else np.max(depth) / member.length)
        near = [
            str(number)
            for number, intervals in enumerate(np.divide(places, member.length), 1)
            if np.any((intervals[:, 0] < xi + reach) & (intervals[:, 1] > xi - reach))
        ]
        if near:
            cause = (
                "having loosened since the intact readings; inspect both"
                if intact
                else "giving more than was stated; intact frequencies would tell"
            )
            yield (
                f"the crack of candidate {' and '.join(near)}, at the support at x = "
                f"{figure(xi * member.length, unit_of(member, 'm'))}, may be that support {cause}"
            )
