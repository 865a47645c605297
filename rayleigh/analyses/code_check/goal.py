"""A design that passes the code.

The code's rules jump, at each class and each curve, but the mechanics beneath them is smooth. So a
forecast extrapolates the `Effects` from one design, and applies the rules to them exactly.
"""

from functools import cached_property
from typing import Any

import numpy as np

from ...codes.effects import Effects
from ...codes.en1993.members import PartialFactors, Verification, has_foreign_curve, verify
from ...model.cross_section import CrossSection
from ...model.loads import is_axial
from ...model.member import Member
from ...solve.landmarks import landmarks, merged, stated_edges
from ...varying.design.trial import Trial
from ..protocol import Analysis, CheckGoal, Options, Output
from .loaded import Loaded
from .places import places_between
from .scope import combinations_to_check
from .search import Checked, check

_PLACES = 40
_AROUND = np.outer([-1, 1], 0.5 ** np.arange(1, 8)).ravel() / _PLACES  # the section that governs
_NUDGE = 1e-3  # of ln(size), for the slopes
_UNCOVERED = 10.0  # the utilisation that stands for a section which the check refuses


class CodeGoal(CheckGoal):
    def __init__(
        self,
        analysis: Analysis,
        given: Member,
        output: Output,
        options: Options,
        factors: PartialFactors,
    ) -> None:
        super().__init__(analysis, given, output, options)
        self.factors = factors
        if has_foreign_curve(given) and any(map(is_axial, given.loads)):
            self.usual_slenderness = "class-3"  # past it the check refuses such a curve

    def forecast(self, trial: Trial) -> "_Forecast":
        return _Forecast(trial, self.factors)


class _Forecast:
    """The check of one design, and from it that of others in every combination."""

    def __init__(self, trial: Trial, factors: PartialFactors) -> None:
        self.trial = trial
        self.checks = [check(each, factors) for each in _loaded(trial.member)]
        self.utilisation = max(_utilisation(each.verification).item() for each in self.checks)

    def __call__(self, members: Member, sizes: np.ndarray) -> np.ndarray:
        moves = np.log(sizes / self.trial.sizes)
        return np.max([each.utilisation(members, moves) for each in self._combinations], axis=0)

    @cached_property
    def _combinations(self) -> list["_Extrapolated"]:
        designs, sizes = self.trial.designs, self.trial.sizes
        nudges = _NUDGE * designs.toward_stockier(sizes, _NUDGE)
        nudged = [_loaded(designs.member(sizes * np.exp(each))) for each in np.diag(nudges)]
        return [
            _Extrapolated(checked, beside, nudges)
            for checked, *beside in zip(self.checks, *nudged, strict=True)
        ]


class _Extrapolated:
    """One combination. Its forces run straight in ln(size), and its factors follow powers."""

    def __init__(self, checked: Checked, nudged: list[Loaded], nudges: np.ndarray) -> None:
        loaded, verification = checked.loaded, checked.verification
        self.factors, self.is_bent, self.xi = checked.factors, loaded.is_bent, _places(checked)
        factor = min(verification.alpha_ult.item(), 0.95 * loaded.critical)
        self.effects, *others = (
            each.in_full(each.effects(self.xi, factor)) for each in (loaded, *nudged)
        )
        beside = zip(*others, strict=True)
        self.slopes = [
            _changes(here, np.vstack(there)) / nudges[:, None]
            for here, there in zip(self.effects, beside, strict=True)
        ]
        # These places are fewer than those of the check, which the forecast should meet.
        self.scale = 1.0
        coarse = self.utilisation(loaded.member, np.zeros((1, len(nudges)))).item()
        self.scale = _utilisation(verification).item() / coarse if coarse else 1.0

    def utilisation(self, members: Member, moves: np.ndarray) -> np.ndarray:
        moved = (
            here + moves @ slopes if np.ndim(here) else here * np.exp(moves @ slopes)
            for here, slopes in zip(self.effects, self.slopes, strict=True)
        )
        section = CrossSection(members, self.xi)
        found = verify(section, Effects(*moved), self.factors, self.is_bent)
        return self.scale * _utilisation(found)


def _loaded(member: Member) -> list[Loaded]:
    return [Loaded(each, "bfgs") for each in combinations_to_check(member).values()]


def _utilisation(verification: Verification) -> np.ndarray:
    covered = np.atleast_2d(verification.sections.covered).all(axis=1)
    return verification.utilisation + np.where(covered, 0.0, _UNCOVERED)


def _changes(here: Any, there: np.ndarray) -> np.ndarray:
    """Of a force along the member, or of the logarithm of a factor."""
    if np.ndim(here):
        return there - here
    return np.log(np.where(there > 0, there, here) / here) if here else np.zeros(there.shape)


def _places(checked: Checked) -> np.ndarray:
    member = checked.loaded.member
    governing = checked.section.xi[0, checked.verification.place.item()]
    around = governing + _AROUND
    even = places_between(merged(stated_edges(member), landmarks(member))[0], _PLACES)
    return np.union1d(even, around[(around > 0) & (around < 1)])[None]
