"""The axial force at any places along a beam, or along each beam of a batch."""

import numpy as np
from numpy.polynomial.chebyshev import chebval

from ..core.beam import PRELOAD, SCALED, Beam
from .scaling import Scales


def compression_at(beam: Beam, scales: Scales, xi: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    """(held, scaled) in SI at `xi` [row, place]; at a force, just below it."""
    edges, points = np.atleast_2d(beam.edges, beam.points)
    above = passed(points["at"][:, :-1], xi)

    def whole(role: str, field: int) -> np.ndarray:
        carried = picked(points[role], above)
        if not beam.terms[field]:
            return carried
        piece = passed(edges[:, 1:-1], xi)
        start, end = picked(edges, piece), picked(edges, piece + 1)
        t = ((xi - start) - (end - xi)) / np.maximum(end - start, 1e-300)
        series = picked(np.array(beam.series[..., field, : beam.terms[field]], ndmin=3), piece)
        return carried + chebval(t, np.moveaxis(series, -1, 0), tensor=False)

    return whole("held", PRELOAD) * scales.force, whole("scaled", SCALED) * scales.weight


def force_places(points: np.ndarray) -> np.ndarray:
    """x / L of each point at which the compression jumps, and 0 for the others but the last."""
    below, above = points[..., :-1], points[..., 1:]
    jumps = (below["held"] != above["held"]) | (below["scaled"] != above["scaled"])
    return np.where(jumps, below["at"], 0.0)


def picked(table: np.ndarray, columns: np.ndarray) -> np.ndarray:
    """From each row of `table`, the `columns` of that row. Either may have one row for all."""
    return table[np.arange(len(table))[:, None], columns]


def passed(marks: np.ndarray, xi: np.ndarray) -> np.ndarray:
    """How many of its row's sorted `marks` lie below each place."""
    if len(marks) == 1:
        return marks[0].searchsorted(xi)
    rows = np.arange(len(marks))[:, None]  # complex numbers sort by row, and then by place
    return np.searchsorted((rows + 1j * marks).ravel(), rows + 1j * xi) - rows * marks.shape[1]
