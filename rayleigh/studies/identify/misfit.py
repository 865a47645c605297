"""How far a member with trial cracks is from the frequencies measured."""

from typing import Any

import numpy as np

from ..calibrate.statistics import whitener
from .errors import Errors, of_crack_model
from .trials import Trials

_NO_ANSWER = -1e3  # the change of a trial that cannot be solved
_SHIFT_ERROR = 0.4  # of what stretching adds: no real clamp holds the axis as firmly as ours


class Misfit:
    """`measured` is ln of each frequency over the intact one, read or else computed."""

    def __init__(
        self, trials: Trials, measured: np.ndarray, errors: Errors, model_error: float
    ) -> None:
        self.trials, self.measured, self.errors = trials, measured, errors
        sound = errors.of_sound_member(trials.member, trials.used)
        self.sound_whitener = whitener(sound)
        self.whitener = whitener(
            sound, of_crack_model(model_error, measured, trials.law is not None)
        )

    def residuals(self, changes: Any, shifts: np.ndarray) -> np.ndarray:
        """In deviations: one for each mode, and a last for how much of the `shifts` is believed."""
        gaps = (np.nan_to_num(changes, nan=_NO_ANSWER) + shifts - self.measured) @ self.whitener
        shift_errors = _SHIFT_ERROR * shifts @ self.whitener
        # By how many of those errors the shifts are best scaled: least squares in one unknown.
        scaling = -np.sum(shift_errors * gaps, axis=-1) / (1 + np.sum(shift_errors**2, axis=-1))
        scaling = scaling[..., None]
        return np.concatenate([gaps + scaling * shift_errors, scaling], axis=-1)

    def at(self, trials: np.ndarray) -> np.ndarray:
        return self.residuals(*self._effects(trials))

    def _effects(self, trials: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
        return self.trials.changes(trials, 1e-6), self.trials.shifts(trials)

    def fitted(self, trial: np.ndarray | None) -> tuple[np.ndarray, float]:
        """(changes, ln of the common scale that is in them) of a trial, or of no crack."""
        changes, white = np.zeros_like(self.measured), self.sound_whitener
        if trial is not None:
            turning, shifts = self._effects(trial[None])
            believed = 1 + _SHIFT_ERROR * self.residuals(turning, shifts)[0, -1]
            changes = (turning + believed * shifts)[0]
        scale = self.errors.scale**2 * np.sum(white @ ((self.measured - changes) @ white))
        return changes + scale, float(scale)
