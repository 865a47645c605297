"""Hermite elements with their cracks and steps inside them.

An element takes the shapes that it would under loads at its ends: the moment is linear, the
curvature is M / EI, and each crack opens by its compliance times M. For a uniform, intact element
these are the usual cubics. A Timoshenko element also has a linear shear force.

The unknowns of an element are the deflection and rotation at its start, and its strains, each
scaled to unit energy. Unlike the values at both ends, these lose no digits in a short element.
"""

from typing import NamedTuple

import numpy as np

from .mesh import Mesh


class LinearForce(NamedTuple):
    """A constant and a linear force in each element, of unit energy and doing no mutual work."""

    centres: np.ndarray
    sizes: np.ndarray

    @classmethod
    def of(cls, mesh: Mesh, flexibility: np.ndarray, cracks: np.ndarray) -> "LinearForce":
        """`cracks` are compliances at the edges of cells."""
        last = np.zeros(len(mesh.starts))
        last[-1] = cracks[-1]
        shares = np.column_stack([mesh.weights * flexibility, cracks[:-1], last])
        arms = np.column_stack([mesh.offsets, mesh.starts, np.diff(mesh.nodes)[mesh.owners]])
        totals = mesh.by_element(shares).sum(axis=1)
        centres = mesh.by_element(shares * arms).sum(axis=1) / totals
        spreads = mesh.by_element(shares * (arms - centres[mesh.owners, None]) ** 2).sum(axis=1)
        return cls(centres, np.column_stack([totals, spreads]) ** -0.5)

    def at(self, elements: np.ndarray, offsets: np.ndarray) -> np.ndarray:
        """Both forces, on a last axis, at these distances from the start of these elements."""
        arms = offsets - self.centres[elements]
        return np.stack([np.ones_like(arms), arms], axis=-1) * self.sizes[elements]


class Shapes:
    """`y`, `psi` and `slope` at the Gauss points, for each unknown of their element."""

    def __init__(self, mesh: Mesh, cracks: np.ndarray) -> None:
        owners, along, cracks = mesh.owners, mesh.along, mesh.on_edges(cracks)
        self.nodes, self.strains = mesh.nodes, 4 if along.shear.any() else 2
        self.hinges, self.loose = mesh.hinges, 2 + int(mesh.hinges.sum())
        self.size = self.loose + mesh.elements * self.strains
        curvature = np.zeros((*mesh.offsets.shape, 2 + self.strains))
        shear = np.zeros_like(curvature)
        turns, lifts = np.zeros((2, len(owners), 2 + self.strains))
        lifts[mesh.node_edges[:-1], 0] = turns[mesh.node_edges[:-1], 1] = 1.0

        self.moment = LinearForce.of(mesh, along.bending, cracks)
        curvature[..., 2:4] = along.bending[..., None] * self.moment.at(
            owners[:, None], mesh.offsets
        )
        turns[:, 2:4] = cracks[:-1, None] * self.moment.at(owners, mesh.starts)
        if along.shear.any():
            force = LinearForce.of(mesh, along.shear, np.zeros_like(cracks))
            shear[..., 4:] = along.shear[..., None] * force.at(owners[:, None], mesh.offsets)

        self.psi, self.end_psi = mesh.integral(curvature, turns)
        self.end_psi[-1, 2:4] += cracks[-1] * self.moment.at(owners[-1], 1 - mesh.nodes[-2])
        self.slope = self.psi + shear
        self.y, self.end_y = mesh.integral(self.slope, lifts)

    def moments(self, strains: np.ndarray, elements: np.ndarray, xi: np.ndarray) -> np.ndarray:
        """The bending moment at each of `xi`, for each column of the elements' strains."""
        forces = self.moment.at(elements, xi - self.nodes[elements])
        return (forces[:, None] @ strains[elements, :2])[:, 0]

    def chained(self, unknowns: np.ndarray) -> tuple[np.ndarray, np.ndarray, np.ndarray]:
        """The unknowns of each element, and y and psi at the nodes, from those of the member.

        A column of `unknowns` is y and psi at x = 0 and the turn of each hinge, which are `loose`
        and take no energy, and then the strains, element by element.
        """
        strains = unknowns[self.loose : self.size].reshape(len(self.end_y), self.strains, -1)
        swings = np.zeros((len(self.nodes), unknowns.shape[1]))
        swings[self.hinges] = unknowns[2 : self.loose]
        turns = (self.end_psi[:, None, 2:] @ strains)[:, 0] + swings[:-1]
        psi = np.cumsum(np.vstack([unknowns[1], turns]), axis=0)
        psi[-1] += swings[-1]
        starts = psi[:-1] + swings[:-1]
        lifts = (self.end_y[:, None, 2:] @ strains)[:, 0] + self.end_y[:, 1:2] * starts
        y = np.cumsum(np.vstack([unknowns[0], lifts]), axis=0)
        return np.concatenate([y[:-1, None], starts[:, None], strains], axis=1), y, psi
