"""Eigenvalues of members near to a solved one, from its modes alone.

The quotient is stationary in a mode's unknowns z. So with z held, it changes with any number of
the member as the eigenvalue does, whatever the terms and the kind of chain.
"""

import numpy as np

from ..core.beam import Beam
from ..core.eigen.compiled import compiled_modes
from ..core.eigen.modes import carried_over, inverse_iteration, lowest_modes, with_random_starts
from ..core.eigen.perturbation import compiled_quotients_at, quotients_at
from ..core.eigen.planning import quotient_of
from ..core.eigen.quotient import Quotient, denominator
from ..core.eigen.richardson import STATE_SIZE, WINDOW, weight
from ..core.interface import deflect, pull_back, read_mode, weigh, whiten
from ..solve.scaling import Scales
from ..solve.solution import Solution
from ..solve.terms import BUCKLING


class Nearby:
    """A solution with the z of its modes on each level. `rough` is enough to steer a search."""

    def __init__(self, solution: Solution, rough: bool = False) -> None:
        self.solution, self.rough = solution, rough
        self.levels: list[tuple[Quotient, np.ndarray]] = []
        beam, found, plan = solution.beam, solution.found, solution.found.plan
        search, coarse = compiled_modes if rough else lowest_modes, None
        for level, links in enumerate(solution.links[: 3 if rough else WINDOW]):
            quotient = quotient_of(beam, plan, links, found.history[level, 0])[1]
            if coarse is None:
                vectors = with_random_starts(quotient, np.empty((0, 0)), plan.rigid + plan.modes)
            else:
                vectors = carried_over(coarse, vectors, quotient, len(plan.joints) - 1)
            vectors, coarse = search(quotient, vectors, plan.rigid, 1e-13).vectors, quotient
            for k in list(range(len(vectors))) * (0 if rough else 20):
                denominator(quotient, vectors[k], quotient.response)
                inverse_iteration(quotient, vectors, k)  # a derivative feels what the value cannot
            plain, modes = _unshifted(quotient, vectors[plan.rigid :])
            self.levels.append((plain, self._steady(plain, modes)))

    def _steady(self, quotient: Quotient, vectors: np.ndarray) -> np.ndarray:
        """Close modes may mix from level to level; these are the mixtures most like the limit."""
        found, states = self.solution.found, np.empty_like(self.solution.found.states)
        for z, value, out in zip(vectors, found.values, states, strict=True):
            read_mode(found.plan.joints, self.solution.beam, quotient, z, value, out)
        shown = np.arange(states.shape[1]) % STATE_SIZE < 2
        return np.linalg.lstsq(states[:, shown].T, found.states[:, shown].T)[0].T @ vectors

    def logs(self, batch: Beam, scales: Scales, cuts: np.ndarray, shares: np.ndarray) -> np.ndarray:
        """[case, 2]: ln(eigenvalue), over the modes by their `shares`, and ln(peak compression).

        `cuts` [case, joint] are the solution's joints, moved with the member.
        """
        used = np.flatnonzero(shares > 1e-9)
        values, peaks = self.eigenvalues(batch, scales, cuts, used)
        return np.column_stack([np.log(values) @ shares[used], np.log(peaks)])

    def eigenvalues(
        self, batch: Beam, scales: Scales, cuts: np.ndarray, used: np.ndarray
    ) -> tuple[np.ndarray, np.ndarray]:
        """Those [case, mode] of the modes `used`, and each case's peak compression."""
        solution = self.solution
        count = max(len(cuts), len(batch.series), len(batch.points), len(batch.edges))
        units, weights = (np.resize(each, count) for each in (scales.eigenvalue, scales.weight))
        limits, values = np.zeros((2, count, len(used)))
        peaks, fill = np.empty(count), compiled_quotients_at if self.rough else quotients_at
        for level, (quotient, vectors) in enumerate(self.levels):
            shifts = quotient.shift * solution.scales.eigenvalue.item() / units
            fill(values, peaks, batch, cuts, shifts, quotient, vectors[used])
            limits += weight(level, 0, len(self.levels) - 1) * values
        is_pressed = solution.analysis == BUCKLING and solution.peak
        return limits * units[:, None], peaks * weights if is_pressed else np.ones(count)


def _unshifted(quotient: Quotient, vectors: np.ndarray) -> tuple[Quotient, np.ndarray]:
    """The same modes without a shift toward them, whose rounding would show in a difference."""
    plain = quotient._replace(gains=quotient.gains.copy(), shift=min(quotient.shift, 0.0))
    whiten(plain.chain, plain.shift, plain.gains)
    responses = np.empty_like(vectors)
    for z, response in zip(vectors, responses, strict=True):
        deflect(quotient.gains, z, quotient.motion)
        weigh(quotient.chain, quotient.motion)
        pull_back(plain.gains, quotient.motion, response)
    return plain, responses
