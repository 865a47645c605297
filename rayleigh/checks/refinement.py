"""Meshes, each twice as fine as the last, until the accuracy of the elements shows."""

from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from .accuracy import estimated_error
from .eigenproblem import NOTHING_MOVES, Declined, Eigenproblem
from .mesh import Mesh, element_nodes

ENOUGH_UNKNOWNS = 400
MOST_UNKNOWNS = 1_100
GOOD_ACCURACY = 1e-8
WORST_ACCURACY = 0.05


class Level(NamedTuple):
    """What one mesh gives, NaN where it has no value.

    `unseen` is the relative error that refinement may fail to show.
    """

    values: np.ndarray
    unseen: np.ndarray | float = 0.0


def mesh_for(problem: Eigenproblem, modes: int, level: int) -> Mesh:
    nodes = element_nodes(problem, max(8, modes + problem.rigid_modes), level)
    if (len(nodes) - 1) * problem.unknowns * 2 ** max(0, 2 - level) > MOST_UNKNOWNS:
        raise Declined("so many modes, supports, masses, forces or cracks need too many elements")
    # The shortest cell shrinks too, or a stiffness that vanishes could pass for settled.
    return Mesh(problem, nodes, shortest_cell=10.0 ** -(5 + level))


def refined(
    problem: Eigenproblem,
    solve: Callable[[Mesh], Level],
    modes: int = 1,
    goal: float = GOOD_ACCURACY,
    enough: int = ENOUGH_UNKNOWNS,
) -> tuple[np.ndarray, float, Mesh]:
    """The values on the finest mesh, their estimated relative error, and that mesh.

    A value is NaN if any of the last three meshes lacks it, since its error is then unknown.
    """
    found: list[np.ndarray] = []
    while True:
        mesh = mesh_for(problem, modes, len(found))
        values, unseen = solve(mesh)
        found.append(values)
        accuracy = estimated_error(found[-3:], unseen)
        if accuracy <= goal or (len(found) >= 3 and mesh.elements * problem.unknowns > enough):
            break
    if not len(values):
        raise Declined(NOTHING_MOVES if problem.vibrates else "it finds no compression")
    if accuracy > WORST_ACCURACY:
        raise Declined("its values do not settle as the mesh is refined")
    return np.where(np.isnan(found[-3:]).any(axis=0), np.nan, values), accuracy, mesh
