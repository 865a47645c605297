"""The lightest design that passes a check, whose utilisation jumps with the sizes.

No gradient sees past a jump. So SciPy's differential evolution searches the goal's forecast, within
a box round the last design. The design that it finds is checked in full, and is the next centre.
"""

import math
from collections.abc import Callable
from typing import NamedTuple

import numpy as np
from scipy.optimize import differential_evolution

from ...analyses.protocol import CheckGoal, Forecast
from ...model.errors import InputError, SolveError
from ...varying.design.conditions import Condition
from ...varying.design.designs import Designs, volumes
from ...varying.design.trial import Trial

WIDEST = math.log(2.0)  # the move of ln(size) that a box allows at first
MOST_DESCENTS, MOST_ROUNDS, MOST_GENERATIONS = 3, 30, 300
GAIN = 5e-4  # of the volume: a smaller saving is not worth a round
SPARE = 2e-4  # of the utilisation, so that a forecast which is nearly right passes
_FAILS = 1e3  # added to the cost of a design that does, beside its excess


class _Checked(NamedTuple):
    trial: Trial
    forecast: Forecast
    volume: float


class Evolution:
    """`steps` holds the step of each size, or 0 where it may be any."""

    def __init__(
        self, designs: Designs, goal: CheckGoal, greatest: float, steps: np.ndarray
    ) -> None:
        self.designs, self.goal, self.greatest, self.steps = designs, goal, greatest, steps
        self.low, self.high = (
            self._rounded(designs.low, np.ceil),
            self._rounded(designs.high, np.floor),
        )
        if np.any(self.low > self.high):
            raise InputError("step: no multiple of it lies within the bounds; widen them")
        self.start = Trial(
            designs, np.minimum(self._rounded(designs.start, np.ceil), self.high), 0.0
        )
        self._random = np.random.default_rng(0)
        self._failed: list[np.ndarray] = []
        self._best: _Checked | None = None
        self._rounds = 0

    def run(self, sides: list[Condition], stepped: Callable[[], object]) -> tuple[Trial, int, bool]:
        """(the best, rounds, whether it settled), under the side conditions `sides`"""
        self._sides, self._stepped = sides, stepped
        centre, settled = self._checked(self.start), False
        for _ in range(MOST_DESCENTS):  # a wide box round the best may reach another class
            before = self._best.volume if self._best else math.inf
            centre, settled = self._descend(centre)
            if self._best is None:
                continue
            if self._best.volume > before * (1 - 10 * GAIN):
                break
            centre = self._best
        if self._best is None:
            raise SolveError(
                "no member was found within the bounds that passes the check and meets the other "
                f"conditions (the last had a utilisation of {centre.forecast.utilisation:.3g}); "
                "widen the bounds, or vary more dimensions"
            )
        return self._best.trial, self._rounds, settled

    def _descend(self, centre: _Checked) -> tuple[_Checked, bool]:
        """Each size's reach is halved when its move turns back, and grows while it does not."""
        reach, last = np.full(len(self.low), WIDEST), np.zeros(len(self.low))
        for _ in range(MOST_ROUNDS):
            sizes, promising = self._evolved(centre, reach)
            move = np.log(sizes / centre.trial.sizes)
            if not promising or abs(move).max() < 1e-6:
                return centre, True
            self._rounds += 1
            self._stepped()
            try:
                centre = self._checked(Trial(self.designs, sizes, 0.0))
            except SolveError:  # too far from any sensible member
                reach = reach / 2
                continue
            turned, at_limit = move * last < 0, abs(move) > 0.9 * reach
            reach = np.where(
                turned, reach / 2, np.where(at_limit & (move * last > 0), 1.3 * reach, reach)
            )
            reach, last = np.minimum(reach, WIDEST), move
        return centre, False

    def _checked(self, trial: Trial) -> _Checked:
        forecast = self.goal.forecast(trial)
        kept = all(each.values(trial, 1e9).min() >= 0 for each in self._sides)
        passes = kept and forecast.utilisation <= self.greatest
        found = _Checked(trial, forecast, volumes(trial.member).item())
        if not passes:
            self._failed.append(trial.sizes)
        elif self._best is None or found.volume < self._best.volume:
            self._best = found
        return found

    def _evolved(self, centre: _Checked, reach: np.ndarray) -> tuple[np.ndarray, bool]:
        """(the best sizes by the forecast, whether they are worth a check)"""
        here, cost = centre.trial.sizes, self._cost_near(centre)
        low = np.maximum(np.minimum(here * np.exp(-reach), here - self.steps), self.low)
        high = np.minimum(np.maximum(here * np.exp(reach), here + self.steps), self.high)
        count = min(max(12 * len(here), 36), 120)
        population = np.vstack(
            [here, low, high, self._random.uniform(low, high, (count, len(here)))]
        )
        found = differential_evolution(
            lambda columns: cost(self._rounded(columns.T, np.rint)),
            np.column_stack([low, high]),
            init=population,
            maxiter=MOST_GENERATIONS,
            tol=0.0,
            atol=max(GAIN / 2, 0.005 * reach.mean()),
            recombination=0.9,
            seed=self._random,
            polish=False,
            vectorized=True,
            updating="deferred",
        )
        to_beat = math.log(self._best.volume) - GAIN if self._best else math.inf
        return self._rounded(found.x, np.rint), found.fun < to_beat

    def _cost_near(self, centre: _Checked) -> Callable[[np.ndarray], np.ndarray]:
        """Of each row of sizes: ln(volume) if it is forecast to pass, and else far more."""
        trial = centre.trial
        sides = [
            (each.values(trial, 1e9), each.slopes(trial, 1e9)[:, :-1] * trial.sizes)
            for each in self._sides
        ]

        def cost(sizes: np.ndarray) -> np.ndarray:
            members, moves = self.designs.member(sizes), np.log(sizes / trial.sizes)
            excess = np.log(np.maximum(centre.forecast(members, sizes), 1e-9) / self.greatest)
            for values, slopes in sides:
                excess = np.maximum(excess, -(values + moves @ slopes.T).min(axis=1))
            for failed in self._failed:
                excess = np.where((sizes == failed).all(axis=1), np.maximum(excess, 0.0), excess)
            return np.where(excess < -SPARE, np.log(volumes(members)), _FAILS + excess)

        return cost

    def _rounded(self, sizes: np.ndarray, rounding: np.ufunc) -> np.ndarray:
        """A size that is a whole number of steps but for rounding stays as it is."""
        counts = np.round(sizes / np.where(self.steps > 0, self.steps, 1.0), 9)
        return np.where(self.steps > 0, np.round(rounding(counts) * self.steps, 12), sizes)
