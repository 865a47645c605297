"""The path past the critical load, by nonlinear finite elements.

As in the paper on the post-buckling of cracked columns, the elements are Hermite's, a crack lies
inside its element, equilibria are found by Newton's method, and a nudge in the mode leaves the
straight path at the critical point. Steps are taken along the arc of the path, not in the load.
"""

from collections.abc import Iterator
from dataclasses import replace
from typing import NamedTuple

import numpy as np
from scipy.optimize import brentq

from ..model.member import Member
from .eigenproblem import Declined, filled
from .elements import lowest_modes
from .equilibrium import Loads, State, Structure
from .loading import Loaded
from .mesh import Mesh
from .refinement import Level, refined

LONGEST_STEP, SHORTEST_STEP = 0.3, 1e-6  # in radians and in critical loads
STRAIGHT_ON = 0.95  # the least cosine between the path's directions at both ends of a step
GOOD_ACCURACY, ENOUGH_UNKNOWNS = 1e-6, 100


def path_values(
    member: Member, ratios: np.ndarray, slides: bool, eccentricity: float, crookedness: float
) -> tuple[np.ndarray, float, Mesh]:
    """The values, their accuracy, and the mesh.

    At each of the rising `ratios` there is the deflection and, if an end slides, the shortening.
    They are NaN where there is none: in a straight column, and past a limit point.
    """
    problem, length = Loaded(member), member.length
    if problem.adds_unit_force:  # then the member's own loads stay as they are stated
        problem = Loaded(member.replace(loads=[replace(x, constant=True) for x in member.loads]))

    def solve(mesh: Mesh) -> Level:
        mode = lowest_modes(problem, mesh, problem.cracks, 1)
        held, scaled = Loads.on(mesh, problem)
        ends = mesh.beside_nodes(scaled.compression)[0, [0, -1]] * [1, -1]
        scaled.arms[[0, -1]] += ends * eccentricity / length
        scaled = Loads(*(mode.eigenvalues[0] * each for each in scaled))
        structure = Structure(problem, mesh, slides, 0.0 if slides else _stretching(problem, mesh))
        if crookedness:
            structure.crook(crookedness / length, held.plus(1.0, scaled))
        found = np.full((len(ratios), 2), np.nan)
        for n, state in enumerate(_Path(structure, held, scaled).states(mode.vectors, ratios)):
            if state:
                found[n] = abs(mesh.peak(structure.bow + state.y)), state.shortening
        return Level(found[:, : 1 + slides].ravel() * length, 10 * mode.unseen[0])

    values, accuracy, mesh = refined(problem, solve, goal=GOOD_ACCURACY, enough=ENOUGH_UNKNOWNS)
    if np.isnan(values).all():
        raise Declined("at these loads the column is straight, or its path cannot be followed")
    return values, accuracy, mesh


def _stretching(problem: Loaded, mesh: Mesh) -> float:
    section = problem.section(mesh.xi)
    return problem.per_force / np.sum(mesh.weights.ravel() / filled(section.EA, section))


class _Point(NamedTuple):
    """`place` is the unknowns, and then the ratio. `side` changes sign where paths cross."""

    place: np.ndarray
    direction: np.ndarray
    side: float


class _Path:
    def __init__(self, structure: Structure, held: Loads, scaled: Loads) -> None:
        self.structure, self.held, self.scaled = structure, held, scaled
        # Lengths along the path are measured by the mean square angle, and by the ratio.
        slopes = np.sqrt(structure.mesh.weights)[..., None] * structure.slope
        size, self.along_load = structure.size, np.append(np.zeros_like(structure.diagonal), 1.0)
        self.metric = np.diag(self.along_load)
        self.metric[:size, :size] = np.tensordot(slopes, slopes, ((0, 1), (0, 1)))
        self.metric[:size, :size] *= max(1.0, structure.stretching / abs(scaled.compression).max())

    def states(self, mode: np.ndarray, ratios: np.ndarray) -> Iterator[State | None]:
        """For as long as the load rises; None while the column is straight."""
        free = self._corrected(np.zeros_like(self.along_load), self.along_load, steps=30)
        perfect = free is not None and self._is_idle(free)
        nudge = np.append(mode, np.zeros(len(self.metric) - len(mode)))
        point = _Point(self.along_load, self._unit(nudge), 0.0) if perfect else free
        last, step = point, LONGEST_STEP / 3
        for ratio in ratios:
            if perfect and ratio <= 1:
                yield None
                continue
            while point and point.place[-1] < ratio and step > SHORTEST_STEP / 10:
                ahead = self._corrected(point.place + step * point.direction, point.direction)
                if ahead and self._follows(point, ahead, step):
                    last, point, step = point, ahead, min(2 * step, LONGEST_STEP)
                else:
                    step /= 3
            if not (last and point and point.place[-1] >= ratio):
                return
            yield self._between(last, point, ratio)

    def _is_idle(self, start: _Point) -> bool:
        """Whether nothing bends the column, or its supports take up all that could."""
        own = slice(self.structure.size)
        return max(abs(start.place[own]).max(), abs(start.direction[own]).max()) < 1e-13

    def _follows(self, point: _Point, ahead: _Point, step: float) -> bool:
        """Only the shortest step may cross another path: a longer one may have jumped to it."""
        smooth = ahead.direction @ self.metric @ point.direction > STRAIGHT_ON
        crossed = ahead.side * point.side < 0
        return smooth and ahead.direction[-1] > 0 and (not crossed or step < SHORTEST_STEP)

    def _between(self, last: _Point, point: _Point, ratio: float) -> State | None:
        def at(share: float) -> np.ndarray:
            guess = last.place + share * (point.place - last.place)
            found = self._corrected(guess, last.direction) if 0 < share < 1 else None
            return found.place if found else guess

        guess = at(brentq(lambda share: at(share)[-1] - ratio, 0, 1, xtol=1e-12, rtol=1e-2))
        found = self._corrected(np.append(guess[:-1], ratio), self.along_load)
        return self._state(found.place) if found else None

    def _corrected(self, guess: np.ndarray, heading: np.ndarray, steps: int = 8) -> _Point | None:
        """The equilibrium in the plane through `guess` that is normal to `heading`."""
        place = guess
        for _ in range(steps):
            state = self._state(place)
            by_load = self._state(place + self.along_load).imbalance - state.imbalance
            system = np.column_stack([self.structure.tangent(state), by_load])
            system = np.vstack([system, self.metric @ heading])
            wanted = np.column_stack([np.append(-state.imbalance, 0.0), self.along_load])
            change, direction = np.linalg.solve(system, wanted).T
            place = place + change
            bent = self._length(place - place[-1] * self.along_load)
            if self._length(change) <= 1e-7 * bent + 1e-14:  # what is left is about its square
                return _Point(place, self._unit(direction), np.linalg.slogdet(system)[0])
        return None

    def _state(self, place: np.ndarray) -> State:
        return self.structure.state(place[:-1], self.held.plus(place[-1], self.scaled))

    def _length(self, vector: np.ndarray) -> float:
        return float(np.sqrt(abs(vector @ self.metric @ vector)))

    def _unit(self, vector: np.ndarray) -> np.ndarray:
        return vector / self._length(vector)
