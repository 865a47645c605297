"""Quadratic forms on the elements, and the lowest modes of one over another."""

from collections.abc import Iterable
from typing import Any

import numpy as np
from scipy import linalg

from .eigenproblem import UNSTABLE, Declined
from .mesh import Mesh

Terms = Iterable[tuple[Any, ...]]
"""Each is an amount and a shape that it squares, or an amount and two shapes that it multiplies."""


def per_element(mesh: Mesh, terms: Terms) -> np.ndarray:
    """Element matrices of the integral of these terms, from shapes at the Gauss points."""
    terms = list(terms)
    size = terms[0][1].shape[-1]
    found = np.zeros((mesh.elements, size, size))
    for amount, *shapes in terms:
        if amount.any():
            weighted = (mesh.weights * amount)[..., None] * shapes[-1]
            found += mesh.by_element(shapes[0].mT @ weighted)
    return (found + found.mT) / 2


def assembled(matrices: np.ndarray, local: np.ndarray, points: Terms) -> np.ndarray:
    """A form between vectors, from their unknowns in each element and their rows at the nodes."""
    count = local.shape[-1]
    found = np.zeros((count, count))
    if matrices.any():
        found += local.reshape(-1, count).T @ (matrices @ local).reshape(-1, count)
    for amounts, *rows in points:
        used = amounts != 0
        found += rows[0][used].T @ (amounts[used, None] * rows[-1][used])
    return (found + found.T) / 2


def admissible(stiffness: np.ndarray, stretches: np.ndarray) -> np.ndarray:
    """A basis of the unknowns that respects these springs.

    Each adds an unknown whose square is its energy, and is tied to the member by it.
    A stiff spring then costs no digits, and a rigid one is the same tie.
    """
    ties = np.hstack([stretches, -np.diag(stiffness**-0.5)])
    if not ties.any():
        return np.eye(ties.shape[1])
    ties = ties[ties.any(axis=1)]
    basis, triangle, _ = linalg.qr(ties.T / np.linalg.norm(ties, axis=1), pivoting=True)
    return basis[:, np.count_nonzero(abs(np.diag(triangle)) > 1e-14) :]  # some may repeat others


def lowest_vectors(energy: np.ndarray, divisor: np.ndarray, rigid: int, modes: int) -> np.ndarray:
    # The divisor may be singular or indefinite, so it goes on top; a shift lifts the rigid modes.
    shifted = energy + divisor / np.trace(divisor) if rigid else energy
    wanted = max(0, len(energy) - rigid - modes), len(energy) - 1
    try:
        inverses, vectors = linalg.eigh(divisor, shifted, subset_by_index=wanted)
    except linalg.LinAlgError:
        raise Declined(UNSTABLE) from None
    if rigid and inverses[-1] > np.trace(divisor) * (1 + 1e-8):
        raise Declined(UNSTABLE)
    return vectors[:, : len(inverses) - rigid]


def quotients(
    vectors: np.ndarray, energy: np.ndarray, divisor: np.ndarray
) -> tuple[np.ndarray, np.ndarray]:
    """The positive eigenvalues in order, and their vectors, scaled to a divisor of 1.

    Each vector's own quotient has the digits that the dense solution loses in higher modes.
    """
    energies, divisors = np.diag(energy), np.diag(divisor)
    if np.any(energies <= 0):
        raise Declined(UNSTABLE)
    inverses = divisors / energies
    real = np.flatnonzero(inverses > 1e-14 * abs(inverses).max())
    real = real[np.argsort(-inverses[real])]
    return 1 / inverses[real], vectors[:, real] / np.sqrt(divisors[real])
