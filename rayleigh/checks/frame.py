"""The states that the member to the left of a section allows, and how far they have turned.

A state is (y, psi, V, M). Those allowed fill a plane, held as two orthonormal columns so that a
growing solution cannot swamp a decaying one. With U their displacements and F their forces, the
phase of det(U + iF), followed continuously, counts the eigenvalues below a trial value: it is
the Prüfer angle of a system (Atkinson, Discrete and Continuous Boundary Problems, chapter 10).
"""

import numpy as np

Y, PSI, V, M = range(4)

LONGEST_STEP = 1.0
"""A step exp(A) turns the phase by at most twice the norm of A, which must stay below pi."""


class Frame:
    """One plane for each trial value, starting from a free end."""

    def __init__(self, trials: int) -> None:
        self.states = np.tile(np.eye(4, 2), (trials, 1, 1))
        self.phase, self.unsettled = np.zeros(trials), 0.0

    def advance(self, transfer: np.ndarray, norm: float) -> None:
        """Apply transfer matrices exp(A), where the norm of each A is at most `norm`."""
        self._make_room(norm)
        self.states = transfer @ self.states

    def spring(self, changed: int, by: int, amount: np.ndarray) -> None:
        """Add `amount`, which may be infinite, times one part of the state to its conjugate."""
        size = abs(amount).max()
        if size <= LONGEST_STEP:
            self._make_room(size)
            self.states[:, changed] += amount[:, None] * self.states[:, by]
            return
        self._settle()
        driving, driven = self.states[:, by], self.states[:, changed]
        reach = np.hypot(*driving.T)
        # The amount as a ratio rise / run, so that a rigid support is only run = 0.
        run = 1 / np.maximum(1.0, abs(amount))
        rise = np.clip(amount, -1.0, 1.0)
        turn = np.arctan2(rise * reach**2, run + rise * np.sum(driving * driven, axis=1))
        self.phase += turn if changed > by else -turn
        # Only one combination of the columns feels the spring; the other must stay untouched.
        cos, sin = np.where(reach > 0, driving.T / np.where(reach > 0, reach, 1.0), [[1], [0]])
        first, second = self.states[..., 0], self.states[..., 1]
        feeling = cos[:, None] * first + sin[:, None] * second
        untouched = cos[:, None] * second - sin[:, None] * first
        untouched[:, by] = 0.0
        feeling *= np.where(reach > 0, run, 1.0)[:, None]
        feeling[:, changed] += rise * reach
        self.states = _orthonormal(feeling, untouched)

    def count(self) -> np.ndarray:
        """How many eigenvalues lie below each trial value, if the member ends here, free."""
        self._settle()
        unitary = self.states[:, :V] + 1j * self.states[:, V:]
        angles = np.angle(np.linalg.eigvals(unitary @ unitary.mT)) / 2
        angles = np.where(angles < 0, angles + np.pi, angles)
        return np.rint((angles.sum(axis=1) - self.phase) / np.pi).astype(int)

    def _make_room(self, norm: float) -> None:
        if self.unsettled + norm > LONGEST_STEP:
            self._settle()
        self.unsettled += norm

    def _settle(self) -> None:
        self.states, self.unsettled = _orthonormal(self.states[..., 0], self.states[..., 1]), 0.0
        z = self.states[:, :V] + 1j * self.states[:, V:]
        determinant = z[:, 0, 0] * z[:, 1, 1] - z[:, 0, 1] * z[:, 1, 0]
        self.phase += np.angle(determinant * np.exp(-1j * self.phase))


def _orthonormal(first: np.ndarray, second: np.ndarray) -> np.ndarray:
    first = first / np.sqrt(np.vecdot(first, first))[:, None]
    second = second - np.vecdot(first, second)[:, None] * first
    return np.stack([first, second / np.sqrt(np.vecdot(second, second))[:, None]], axis=2)
