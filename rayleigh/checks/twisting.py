"""Eigenvalues out of the plane, by Hermite elements for the sideways bending and for the twist.

u is the deflection of the centroid, c its height, phi the twist, and s = u' - c' phi + z_s phi'.
The unknowns of an element are u, s and phi at its start, its two bending strains, and phi' at its
ends and middle.
"""

from collections.abc import Iterator

import numpy as np
from scipy import linalg

from .eigenproblem import MECHANISM, Declined
from .equilibrium import Loads, Structure
from .forms import Terms, admissible, assembled, lowest_vectors, per_element, quotients
from .hermite import LinearForce
from .mesh import Mesh
from .refinement import Level
from .rigid_lines import rigid_lines
from .sideways import Sideways

U, S, PHI = range(3)
BENDING, TWIST = slice(3, 5), slice(5, 8)


class _Shapes:
    """Each quantity at the Gauss points, for each unknown of its element.

    `local` gives those unknowns from the member's, as the `node_` rows give their quantities.
    """

    def __init__(self, problem: Sideways, mesh: Mesh) -> None:
        self.across = across = problem.out_of_plane(mesh.xi)
        centre, cracks = across.shear_centre, mesh.on_edges(problem.cracks_out)
        self.sheets, self.steps = problem.sheets(mesh.xi), mesh.on_nodes(problem.steps)
        mesh.require_smooth(*across[:5], *(each.height for each in self.sheets))
        self.rise = rise = mesh.derivative(problem.centroids(mesh.xi))
        widths = np.diff(mesh.nodes)[mesh.owners, None]
        t, (self.dphi, ddphi, curvature) = mesh.offsets / widths, np.zeros((3, *centre.shape, 8))
        self.dphi[..., TWIST] = np.stack([1 - t, t, 4 * t * (1 - t)], axis=-1)
        ddphi[..., TWIST] = (
            np.stack(np.broadcast_arrays(-1, 1, 4 - 8 * t), axis=-1) / widths[..., None]
        )
        moment = LinearForce.of(mesh, across.bending, cracks)
        shapes = moment.at(mesh.owners[:, None], mesh.offsets)
        curvature[..., BENDING] = across.bending[..., None] * shapes

        # The flanges of a taper bend as the section twists at an even rate.
        spread = 2 * mesh.derivative(across.arm) / np.where(across.arm, across.arm, 1.0)
        drift = mesh.derivative(2 * across.pole - centre) - (across.pole - centre) * spread
        self.warping = ddphi + spread[..., None] * self.dphi
        self.ds = curvature - (drift + rise)[..., None] * self.dphi
        torsion = self.dphi - rise[..., None] * curvature  # about the sloping line of centroids

        starts = np.zeros((3, len(mesh.owners), 8))
        starts[:, mesh.node_edges[:-1], :3] = np.eye(3)[:, None]
        starts[S, :, BENDING] = cracks[:-1, None] * moment.at(mesh.owners, mesh.starts)
        self.s, end_s = mesh.integral(self.ds, starts[S])
        self.phi, end_phi = mesh.integral(self.dphi, starts[PHI])
        self.sway = self.s - centre[..., None] * self.dphi  # of a level fibre at the centroid
        self.du = self.sway + rise[..., None] * self.phi
        self.u, end_u = mesh.integral(self.du, starts[U])
        self.v = self.u + centre[..., None] * self.phi
        self.stiffness = per_element(mesh, [(across.GJ, torsion), (across.EIw, self.warping)])
        self.stiffness[:, BENDING, BENDING] += np.eye(2)
        self._chain(mesh, np.stack([end_u, end_s, end_phi], axis=1))

        inner = mesh.element_of(mesh.nodes)
        forces = moment.at(inner, mesh.nodes - mesh.nodes[inner])
        moments = forces[:, None] @ self.local[inner, BENDING]
        self.node_jump = cracks[mesh.node_edges, None] * moments[:, 0]
        self.node_s[-1] += self.node_jump[-1]

    def _chain(self, mesh: Mesh, ends: np.ndarray) -> None:
        """Neighbours share phi' only if both resist warping."""
        self.warps = warps = mesh.greatest(self.across.EIw) > 0
        shared = np.append(False, warps[1:] & warps[:-1])
        columns = 3 + np.arange(5 * mesh.elements).reshape(-1, 5)
        columns[shared, 2] = columns[np.roll(shared, -1), 3]
        columns = 3 + np.unique(columns, return_inverse=True)[1].reshape(-1, 5)
        energies = np.bincount(columns.ravel(), self.stiffness.diagonal(0, 1, 2)[:, 3:].ravel())
        self.size, elements = len(energies), np.arange(mesh.elements)[:, None]
        self.local = np.zeros((mesh.elements, 8, self.size))
        self.local[elements, np.arange(3, 8), columns] = energies[columns] ** -0.5
        states = [np.eye(3, self.size)]
        for local, end, step in zip(self.local, ends, self.steps, strict=False):
            local[:3] = states[-1]
            local[U] += step * local[PHI]
            states.append(end @ local)
        self.node_u, self.node_s, self.node_phi = np.stack(states, axis=1)
        self.node_u += self.steps[:, None] / 2 * self.node_phi  # midway up a step
        self.node_warping = np.zeros_like(self.node_u)
        self.node_warping[:-1][warps] = self.local[warps, 5]
        self.node_warping[1:][warps] = self.local[warps, 6]


class _Work:
    """That of the held loads, or of the scaled ones. `wagner` is what they take from GJ."""

    def __init__(self, problem: Sideways, mesh: Mesh, shapes: _Shapes, loads: Loads, role: int):
        across, compression = shapes.across, loads.compression
        moment = shear = np.zeros_like(compression)
        if any(map(np.any, (loads.across, *loads[3:]))):
            bent = Structure(problem, mesh).linear(loads.first_order())
            moment, shear = bent.moment, bent.shear + loads.leaning  # normal to x
        twisting = compression * across.polar + moment * across.wagner
        climb = shapes.rise + mesh.derivative(across.shear_centre)
        raised = (across.held, across.scaled)[role] + shear * climb
        step = mesh.on_nodes(
            np.diff(problem.out_of_plane(problem.beside()).shear_centre, axis=0)[0]
        )
        step = (step + shapes.steps) * mesh.beside_nodes(shear).mean(axis=0)
        self.wagner = twisting + compression * across.shear_centre**2
        self.along: list[tuple] = [
            (compression, shapes.sway),
            (2 * loads.leaning, shapes.s, shapes.phi),
            (twisting, shapes.dphi),
            (-2 * moment, shapes.ds, shapes.phi),
            (raised, shapes.phi),
        ]
        self.points: list[tuple] = [
            (loads.tilts, shapes.node_s),
            (-2 * mesh.beside_nodes(moment)[1], shapes.node_jump, shapes.node_phi),
            (
                2 * (mesh.on_nodes(problem.levers[role]) + loads.offsets),
                shapes.node_s,
                shapes.node_phi,
            ),
            (mesh.on_nodes(problem.raised[role]) + step, shapes.node_phi),
        ]


def twisting_modes(problem: Sideways, mesh: Mesh, modes: int) -> Level:
    """Up to `modes` eigenvalues on one mesh."""
    shapes = _Shapes(problem, mesh)
    across, u, s = shapes.across, shapes.node_u, shapes.node_s
    held, scaled = (
        _Work(problem, mesh, shapes, loads, role)
        for role, loads in enumerate(Loads.on(mesh, problem))
    )

    def of_masses(*moments: np.ndarray) -> Terms:
        masses, first, second = map(mesh.on_nodes, moments)
        return (masses, u), (2 * first, u, s), (second, s)

    held.along += [(-across.foundation, shapes.v), (problem.spin * across.mass, shapes.u)]
    held.along += [(-stiffness, stretch) for stiffness, stretch in _sheeting(mesh, shapes)]
    held.points += of_masses(*problem.spin * np.array(problem.mass_moments))
    turning = across.mass * across.polar * problem.vibrates
    scaled.along += [(mesh.along.mass, shapes.u), (turning, shapes.phi)]
    scaled.points += of_masses(problem.masses, problem.unbalance, problem.inertias)
    scaled.points += [(mesh.on_nodes(problem.twist_inertias), shapes.node_phi)]
    softening = per_element(mesh, held.along) - shapes.stiffness
    energy = -assembled(softening, shapes.local, held.points)
    divisor = assembled(per_element(mesh, scaled.along), shapes.local, scaled.points)

    free = _admissible(problem, mesh, shapes, energy, divisor)

    def forms(vectors: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
        own, springs = np.split(vectors, [shapes.size])
        return own.T @ energy @ own + springs.T @ springs, own.T @ divisor @ own

    vectors = free @ lowest_vectors(*forms(free), 0, modes)
    values = quotients(vectors, *forms(vectors))[0]
    # Where nothing resists warping, modes crowd below the load that uses up GJ, and none is higher.
    resisting = across.GJ + sum(each.torsion for each in shapes.sheets)
    used = (scaled.wagner / (resisting - held.wagner))[~shapes.warps[mesh.owners]]
    return Level(values, np.maximum(values * used.max(initial=0.0) - 1, 0.0))


def _sheeting(mesh: Mesh, shapes: _Shapes) -> Iterator[tuple[np.ndarray, np.ndarray]]:
    """(stiffness, stretch) of each brace all along that is not rigid."""
    for sheet in shapes.sheets:
        height = shapes.across.shear_centre + sheet.height
        line = shapes.u + height[..., None] * shapes.phi
        slope = shapes.du + height[..., None] * shapes.dphi
        slope += mesh.derivative(height)[..., None] * shapes.phi
        springs = (sheet.lateral, line), (sheet.twist, shapes.phi), (sheet.shear, slope)
        yield from ((k * sheet.inside, stretch) for k, stretch in springs if k < np.inf)


def _ties_all_along(problem: Sideways, mesh: Mesh, shapes: _Shapes) -> Iterator[np.ndarray]:
    """Those of the rigid braces. A line is held at each node, and so is its slope."""
    for sheet in shapes.sheets:
        if sheet.twist == np.inf:
            for local in shapes.local[mesh.greatest(sheet.inside)]:
                yield from (local[PHI], *local[TWIST])
    for line in rigid_lines(problem, mesh):
        node = line.node
        element = node if line.is_after else node - 1
        rate = shapes.local[element, TWIST][0 if line.is_after else 1]
        yield shapes.node_u[node] + line.above_centroid * shapes.node_phi[node]
        yield shapes.node_s[node] + line.slope * shapes.node_phi[node] + line.height * rate


def _admissible(
    problem: Sideways, mesh: Mesh, shapes: _Shapes, energy: np.ndarray, divisor: np.ndarray
) -> np.ndarray:
    """A basis that respects the supports, and is orthogonal to each motion that takes no energy."""
    rows = np.array([shapes.node_u, shapes.node_s, shapes.node_phi, shapes.node_warping])
    nodes = np.searchsorted(mesh.nodes, problem.places)
    ties = [np.array(hold[2:]) @ rows[:, nodes[hold.place]] for hold in problem.holds]
    stiffness = [hold.stiffness for hold in problem.holds]
    for tie in _ties_all_along(problem, mesh, shapes):
        ties.append(tie)
        stiffness.append(np.inf)
    _, sizes, motions = linalg.svd(np.vstack([*ties, energy])[:, :3], full_matrices=False)
    rigid, faint = motions[sizes < 1e-13], 1e-12 * abs(divisor).max()
    works, mixes = np.linalg.eigh(rigid @ divisor[:3, :3] @ rigid.T)
    for work, motion in zip(works, mixes.T @ rigid @ np.eye(3, shapes.size), strict=True):
        driven = abs(motion @ divisor).max() > faint
        if driven and work > -faint and not problem.vibrates:
            raise Declined(MECHANISM)
        ties.append(motion @ divisor if driven else motion)
        stiffness.append(np.inf)
    return admissible(np.array(stiffness), np.reshape(ties, (-1, shapes.size)))
