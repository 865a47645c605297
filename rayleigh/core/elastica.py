"""The large-deflection path of one chain, followed up from its lowest buckling load."""

import math
from typing import NamedTuple

import numpy as np

from .beam import RIGID
from .chain import link_ends
from .large_rotations import Loaded, imbalance, potential, squared_imbalance
from .minimiser import descend
from .quotient import DEFLECTION, ROTATION, deflect, pull_back, weigh
from .shape import Curve
from .states import Y
from .whitening import GAIN, count_below, whiten

PENALTY = 1000.0
STEP = 0.2  # radians by which a link may turn from one load to the next
JUMP = 0.08  # radians off the prediction that mean another branch
FINEST_STEP = 2e-4


class Point(NamedTuple):
    """An equilibrium, at `root` = sqrt(load / critical load - 1), in which the path is smooth."""

    root: float
    state: np.ndarray  # z, then the supports' reactions
    motion: np.ndarray
    residual: float
    stable: bool


class Path:
    """`point` is how far the path has been followed; `unstable_from` is a ratio, or NaN."""

    def __init__(self, chain: np.ndarray, critical: float, mode: Curve) -> None:
        self.chain, self.critical, self.unstable_from = chain, critical, math.nan
        self.supports = np.flatnonzero(chain["lateral"] >= RIGID)
        self.spring = 2 * abs(self._compression(0.0)).max() * len(self.supports)
        self.sprung, self.gains = self._on_springs(self.spring)
        self.rate = self._state_of(mode)
        self.rate *= math.sqrt(8) / self._turning(self.rate)  # that of a uniform pinned column
        self.point = Point(0.0, 0 * self.rate, np.zeros((len(chain), 2)), 0.0, True)
        self.step = 0.04

    def advance(self, ratio: float) -> bool:
        """Move `point` up to `ratio` times the critical load; False if the path turns back."""
        goal = math.sqrt(ratio - 1)
        while (last := self.point).root < goal:
            self.step = min(self.step, STEP / self._turning(self.rate))
            root = goal if goal < last.root + 1.2 * self.step else last.root + self.step
            step = root - last.root
            point = self._settle(root, last.state + step * self.rate)
            if point and (point.stable == last.stable or (step < 10 * FINEST_STEP and last.root)):
                if not point.stable and math.isnan(self.unstable_from):
                    self.unstable_from = 1 + last.root**2
                if step > 1e-6 or not last.root:
                    self.rate = (point.state - last.state) / step
                self.point, self.step = point, 1.5 * self.step
            elif step < FINEST_STEP:
                return False
            else:
                self.step = step / 3
        return True

    def _settle(self, root: float, guess: np.ndarray) -> Point | None:
        """The equilibrium near `guess`, if there is one.

        A stable one is the minimum of the potential. The squared imbalance then takes it past
        the rounding of that minimum, and alone finds those that are not stable.
        """
        motion = np.empty((len(self.chain), 2))
        loaded = Loaded(self.sprung, self.gains, self._compression(root), self.supports, motion)
        softness = min(root**2, 1.0)  # the potential's curvature along the path
        size = softness * float(np.linalg.norm(guess))
        state, first = guess.copy(), self.point.root == 0
        allowed = JUMP if first else min(JUMP, self._turning(guess - self.point.state) + 1e-5)
        if self.point.stable:
            z, reactions = np.split(state, [len(self.chain) + 1])
            for _ in range(4 if first else 2):  # the method of multipliers
                descend(_potential, (loaded, reactions), z, 1e-5 * size)
                _potential(z, 0 * z, (loaded, reactions))
                reactions += PENALTY * math.sqrt(self.spring) * motion[self.supports, DEFLECTION]
            if self._turning(state - guess) > allowed:
                if first:
                    return None
                state = guess.copy()
        descend(squared_imbalance, loaded, state, 1e-12 * size)
        lack = np.empty(len(state))
        imbalance(state, lack, loaded)
        residual = float(np.linalg.norm(lack) / (softness * np.linalg.norm(state)))
        if not (residual < 1e-6 / math.sqrt(softness) and self._turning(state - guess) <= allowed):
            return None
        return Point(root, state, motion, residual, self._is_stable(loaded, state))

    def _is_stable(self, loaded: Loaded, state: np.ndarray) -> bool:
        """Whether the tangent chain, on truly rigid supports, has no negative eigenvalue."""
        y, theta = loaded.motion.T
        lateral = self.sprung["lateral"] * y
        lateral[self.supports] += math.sqrt(self.spring) * state[len(self.chain) + 1 :]
        across, h = np.cumsum(lateral[::-1])[::-1], self.chain["length"]
        tangent = self.chain.copy()
        tangent["held"], tangent["length"] = 0.0, h * np.cos(theta)
        tangent["rotational"] -= h * (loaded.compression * np.cos(theta) + across * np.sin(theta))
        return count_below(tangent, 0.0) == 0

    def _compression(self, root: float) -> np.ndarray:
        load = self.critical * (1 + root**2)
        return (self.chain["held"] + load * self.chain["scaled"]) * self.chain["length"]

    def _on_springs(self, stiffness: float) -> tuple[np.ndarray, np.ndarray]:
        """The unloaded chain with springs for its rigid supports, and its whitening."""
        sprung, gains = self.chain.copy(), np.empty(len(self.chain), GAIN)
        sprung["held"], sprung["scaled"] = 0.0, sprung["held"] + self.critical * sprung["scaled"]
        sprung["lateral"][self.supports] = stiffness
        whiten(sprung, 0.0, gains)
        return sprung, gains

    def _state_of(self, mode: Curve) -> np.ndarray:
        """The response to the forces of the buckling mode, and to the reactions that they raise."""
        (forces, motion), z = np.zeros((2, len(self.chain), 2)), np.empty(len(self.chain) + 1)
        forces[:, DEFLECTION] = mode.at(Y, link_ends(self.chain))
        weigh(self.sprung, forces)
        stiff = self._on_springs(1e8 * self.spring)[1]
        pull_back(stiff, forces, z)
        deflect(stiff, z, motion)
        reactions = 1e8 * self.spring * motion[self.supports, DEFLECTION]
        forces[self.supports, DEFLECTION] -= reactions
        pull_back(self.gains, forces, z)
        return np.concatenate([z, reactions / math.sqrt(self.spring or 1.0)])

    def _turning(self, state: np.ndarray) -> float:
        motion = np.empty((len(self.chain), 2))
        deflect(self.gains, state[: len(self.chain) + 1], motion)
        return abs(motion[:, ROTATION]).max()


def _potential(z: np.ndarray, gradient: np.ndarray, data: tuple[Loaded, np.ndarray]) -> float:
    return potential(z, gradient, *data, PENALTY)
