"""The capacity in one plane: the factor at which the member, softened by it, just buckles.

Every number is a column, with a row for each case, so one member and a sweep take the same steps.
"""

from collections.abc import Callable
from typing import Any, NamedTuple

import numpy as np

from ...core import root_search
from ...model.errors import Failure
from ...solve.terms import Terms
from .axial import Squash
from .softening import Inelastic

MOST_TRIALS = 80
MOST_MISFIT = 1e-9  # of a trial's fields, however loose the tolerance: more could hide a notch
VANISHES = "vanishes"  # a failure that only a capacity has
# As plain strings: NumPy runs Python code to look at an enum, and drops a Ctrl-C that falls there.
_UNSTABLE, _OVERLOADED, _LOST = Failure.UNSTABLE.value, Failure.OVERLOADED.value, Failure.LOST.value


class Factor(NamedTuple):
    """Where `failure` is not empty there is no answer."""

    factor: np.ndarray
    error: np.ndarray
    failure: np.ndarray


Lowest = Callable[[Terms, float, np.ndarray], Factor]
"""The lowest buckling factor of each case, with the `tol` and the `targets` of `solve_batch`."""


def buckling_tolerance(tol: float) -> float:
    """Of each solve on the way to a capacity that is to be within `tol`."""
    return min(tol, 1e-3) / 10


def capacity_in(
    inelastic: Inelastic, elastic: Factor, lowest: Lowest, tol: float, enough: Any = np.inf
) -> Factor:
    """Where nothing buckles before, it is the ceiling itself, or `enough` if that is less."""
    ceiling, failure = inelastic.ceiling, _failure_at_the_start(inelastic.ceiling, elastic)
    gross = np.where(failure == "", inelastic.axial.squash.gross, np.nan)
    gap = np.where(inelastic.has_plateau, 0.0, max(tol / 2, 1e-9))  # to keep some stiffness
    highest = np.fmin(ceiling.factor * (1 - gap), enough)
    pole = gross * (1 + inelastic.stiffness_at_squash + gap)

    # The curve's own value is right for a uniform column, and a fair start for any other.
    slenderness = np.sqrt(gross / elastic.factor)
    guess = gross * inelastic.curve.chi(np.where(failure == "", slenderness, 1.0))
    searches = root_search.begin(np.minimum(guess, highest), pole, highest)
    within = buckling_tolerance(tol)
    for _ in range(MOST_TRIALS):
        trial = searches["trial"].copy()
        if (ended := np.isnan(trial)).all():
            break
        terms = inelastic.terms(trial, misfit=min(within / 20, MOST_MISFIT))
        values, errors, trouble = lowest(terms, within, trial)
        values, errors = np.full(trial.shape, values), np.full(trial.shape, errors)
        if (unsolved := np.isnan(values) & ~ended).any():
            # Where the constant loads alone buckle it, a lower factor may leave stiffness enough.
            unstable = trouble == _UNSTABLE
            too_high = unstable & (trial >= 1e-9 * guess)
            values, errors = np.where(too_high, 0.0, (values, errors))
            trouble = np.where(unstable, _OVERLOADED, trouble)
            failure = np.where(unsolved & ~too_high, trouble, failure)
        root_search.advance(searches.ravel(), values.ravel(), errors.ravel(), tol)

    root, error, stands = searches["root"], searches["error"], searches["root"] == np.inf
    return Factor(
        factor=np.where(stands, np.fmin(ceiling.factor, enough), root),
        error=np.where(stands, error + gap + ceiling.error, error),
        failure=np.where(np.isnan(root) & (failure == ""), _LOST, failure),
    )


def _failure_at_the_start(ceiling: Squash, elastic: Factor) -> np.ndarray:
    overloaded = (ceiling.factor <= 0) | (elastic.failure == _UNSTABLE)
    failure = np.where(overloaded, _OVERLOADED, elastic.failure)
    return np.where((failure == "") & (ceiling.error > 1e-3), VANISHES, failure).astype(object)
