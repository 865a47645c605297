"""The capacity in one plane: the factor at which the member, softened by it, just buckles.

It is the root of ln(buckling factor / factor). Every number is a column, with a row for each case.
"""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, field, replace
from functools import cache, cached_property
from typing import Any, NamedTuple, Self

import numpy as np
from scipy.special import expit, logit

from ...core.eigen.planning import Status
from ...model.cross_section import CrossSection
from ...model.curves import Reduction, reduction_of
from ...model.errors import InputError
from ...model.loads import bends
from ...model.member import Member
from ...model.strength import lacks_for_capacity, squash_load
from .. import options
from ..planes import terms_for
from ..solution import REASONS
from ..terms import BUCKLING, Terms
from .axial import Axial, merged

CAPACITY = "capacity"
NEARLY_ONE = 1 - 1e-13  # of n. At 1 some curves leave no stiffness at all
_AT_SQUASH = np.full((1, 1), NEARLY_ONE)
MOST_TRIALS = 80
OVERLOADED = (
    "the constant loads alone exceed the capacity; reduce them, or scale them too with "
    "constant = false to see by how much"
)
VANISHES = (
    "the section vanishes where it has to carry load, so it yields at once; "
    "give it a finite size there"
)


@dataclass(frozen=True, eq=False)
class Inelastic(Terms):
    """Buckling with the stiffness that the column curve leaves under `factor` times the loads.

    A case whose factor is NaN is left as if unloaded, which is quick to solve.
    """

    axial: Axial = field(repr=False)
    factor: Any

    def of(self, member: Member) -> Self:
        return replace(self, member=member, axial=Axial(member))

    @cached_property
    def curve(self) -> Reduction:
        return curve_in(self.member, self.plane)

    def stiffness_left(self, section: CrossSection) -> Any:
        share = np.fmax(self.axial.share(self.factor, section), 0.0)
        return self.curve.tau(np.minimum(share, NEARLY_ONE))

    def edges(self) -> np.ndarray:
        if not self.curve.kinks:
            return self.axial.edges
        return merged(self.axial.edges, self.axial.crossings(self.factor, self.curve.kinks))

    def __reduce__(self) -> tuple[Any, ...]:
        return softened, (self.axial, self.plane, self.factor)


def softened(axial: Axial, plane: str, factor: Any) -> Inelastic:
    elastic: Any = type(terms_for(axial.member, BUCKLING, plane))
    return _inelastic(elastic)(axial.member, BUCKLING, axial, factor)


@cache
def _inelastic(elastic: type) -> type[Inelastic]:
    """Made when first needed, so that a capacity in the plane loads nothing of the other."""
    return Inelastic if elastic is Terms else type("Inelastic", (Inelastic, elastic), {})


def curve_in(member: Member, plane: str) -> Reduction:
    return reduction_of((plane == "out" and member.out_of_plane.curve) or member.curve)


def has_plateau(curve: Reduction) -> np.ndarray:
    """Whether a short column reaches its squash load with some stiffness left."""
    return curve.tau(_AT_SQUASH) > 1e-3


def planes_to_check(member: Member, plane: Any) -> tuple[str, ...]:
    """Those that `plane` asks for; or an error, if the member can have no capacity."""
    for index, load in enumerate(member.loads):
        if bends(load):
            raise InputError(
                f"loads.{index}: bends the member, and a capacity is for axial loads alone; "
                "use bending for its first yield, or leave this load out"
            )
    if lacking := lacks_for_capacity(member):
        raise InputError(lacking)
    planes, section = planes_of(member, plane), CrossSection(member, np.full((1, 1), 0.5))
    squash_load(section)
    if len(planes) > 1 and (section.EI_out is None or section.GJ is None):
        raise InputError(
            "section: says nothing of bending sideways or of twist, which may govern; give I_out "
            'and J, or braced = true under out_of_plane, or ask for the plane "in" alone'
        )
    return planes


def planes_of(member: Member, plane: Any) -> tuple[str, ...]:
    if (plane := options.word("plane", plane, ("both", "in", "out"))) != "both":
        return (plane,)
    return ("in",) if member.out_of_plane.braced else ("in", "out")


class Root(NamedTuple):
    """Where `reason` is not empty there is no answer."""

    factor: np.ndarray
    error: np.ndarray
    reason: np.ndarray


Lowest = Callable[[Terms], Root]
"""The lowest buckling factor of each case, to the `buckling_tolerance`."""


def buckling_tolerance(tol: float) -> float:
    """Of each solve on the way to a capacity that is to be within `tol`."""
    return min(tol, 1e-3) / 10


def weakest(planes: Sequence[Any]) -> tuple[Any, Any, Any]:
    """(index, factor, error) of the weaker of one or two planes, each with a factor and an error.

    It is the first where the errors cannot tell them apart, and its error then covers both.
    """
    first, last = planes[0], planes[-1]
    second = last.factor * (1 + last.error) < first.factor
    factor = np.where(second, last.factor, first.factor) + 0 * last.factor
    errors = (1 - (share := each.factor / factor) + share * each.error for each in (first, last))
    return np.where(second, 1, 0), factor, np.maximum(*errors)


def limit(axial: Axial, plane: str, elastic: Root, lowest: Lowest, tol: float) -> Root:
    """The capacity in a plane. It is the squash factor itself where nothing buckles before."""
    squash, curve = axial.squash, curve_in(axial.member, plane)
    reason = np.where(squash.factor > 0, elastic.reason, OVERLOADED)
    reason = np.where((reason == "") & (squash.error > 1e-3), VANISHES, reason)
    reason = np.where(reason == REASONS[Status.UNSTABLE], OVERLOADED, reason).astype(object)
    done = reason != ""
    gross, top = (np.where(done, 1.0, each) for each in (squash.gross, squash.factor))
    gap = np.where(has_plateau(curve), 0.0, max(tol / 2, 1e-9))
    search = _Search(gross * (1 + curve.tau(_AT_SQUASH) + gap), top * (1 - gap), tol)

    # The curve's own value is right for a uniform column, and a fair start for any other.
    guess = gross * curve.chi(np.sqrt(gross / np.where(done, 1.0, elastic.factor)))
    trial = np.minimum(guess, search.high)
    factor, error = np.full((2, *trial.shape), np.nan)
    for _ in range(MOST_TRIALS):
        if done.all():
            return Root(factor, error, reason)
        found = lowest(softened(axial, plane, np.where(done, np.nan, trial)))
        fallen = found.reason == REASONS[Status.UNSTABLE]
        reason = np.where(done | fallen, reason, found.reason)
        reason = np.where(~done & fallen & (trial < 1e-9 * guess), OVERLOADED, reason)
        with np.errstate(all="ignore"):
            spare = np.where(fallen, -np.inf, np.log(found.factor / trial))
            squashes = (spare > 0) & (trial >= top * (1 - gap))
            doubt, following = search.step(trial, spare, np.nan_to_num(found.error))
            # The solver's own error moves the root, the less the steeper the spare strength falls.
            steepness = np.maximum(np.clip(search.steepness, 1e-3, 1.0), search.steepness / 4)
            solver = np.maximum(2 * search.blur - np.where(squashes, spare, 0), 0) / steepness
        ends = ~done & (reason == "") & ~fallen & (squashes | (doubt <= tol / 2))
        factor = np.where(ends, np.where(squashes, top, trial), factor)
        error = np.where(ends, np.where(squashes, gap + squash.error, doubt) + solver, error)
        done = done | ends | (reason != "")
        trial = np.where(done, trial, following)
    return Root(factor, error, np.where(done, reason, REASONS[Status.LOST]))


class _Search:
    """Secant steps within a bracket, on t = logit(factor / `pole`).

    In t a uniform column's spare strength is nearly a straight line of slope -1, whether the
    column is slender or near its squash load. The bracket's `high` end may be yet untried.
    """

    def __init__(self, pole: np.ndarray, high: np.ndarray, tol: float) -> None:
        self.pole, self.tol = pole, tol
        self.low, self.high, self.closed = 0 * high, high, np.zeros(high.shape, dtype=bool)
        self.slope = self.steepness = np.ones(high.shape)
        self.t = self.spare = np.full(high.shape, np.inf)
        self.noise = self.misled = np.zeros(high.shape)

    @property
    def blur(self) -> np.ndarray:
        """The noise of the last trial, or of any that may have fallen on the wrong side."""
        return np.maximum(self.noise, self.misled)

    def step(
        self, trial: np.ndarray, spare: np.ndarray, noise: np.ndarray
    ) -> tuple[np.ndarray, np.ndarray]:
        """(how far the root may be from `trial`, relatively; the factor to try next)

        `noise` is the error of `spare`. A change that it could hide tells nothing of the slope.
        """
        self.low = np.where(spare > 0, trial, self.low)
        self.high, self.closed = np.where(spare > 0, self.high, trial), self.closed | (spare <= 0)
        self.misled = np.maximum(self.misled, np.where(abs(spare) < noise, noise, 0.0))
        t = logit(trial / self.pole)
        secant = (self.spare - spare) / (t - self.t)
        measured = np.isfinite(secant) & (abs(t - self.t) > 1e-7)
        measured &= abs(self.spare - spare) > 2 * (self.noise + noise)
        self.slope = np.where(measured, np.maximum(secant, 1e-9), self.slope)
        # Against ln(factor). It is 1 or more wherever a load only softens the member.
        self.steepness = self.slope / (1 - trial / self.pole)
        width = np.where(self.closed, (self.high - self.low) / trial, np.inf)
        doubt = np.minimum(1.5 * abs(spare) / np.minimum(self.steepness, 1.0), width)

        following = self.pole * expit(t + spare / self.slope)
        least = np.maximum(abs(following - trial), self.tol / 4 * trial)  # to close the bracket
        following = trial + np.sign(spare) * least
        sound = (following > self.low) & (following < self.high)
        sound &= abs(spare) <= 0.7 * abs(self.spare)
        middle = self.pole * expit((logit(self.low / self.pole) + logit(self.high / self.pole)) / 2)
        halved = np.where(self.closed, np.where(self.low > 0, middle, self.high / 4), self.high)
        self.t, self.spare, self.noise = t, spare, noise
        return doubt, np.where(sound, following, halved)
