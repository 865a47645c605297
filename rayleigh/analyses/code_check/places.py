"""The sections at which a member is checked, as x / L in one row."""

from itertools import pairwise

import numpy as np

_INSET = 2e-9  # so far from a step or a force, a place is on its own side of it
_NEAR_THE_ENDS = np.array([1e-4, 1 - 1e-4])  # where a crookedness may be decided, beside a pin
_MOST_PEAKS = 8
_ROUNDING = 1e-9  # of the greatest utilisation: a lower peak is none
_FINER = np.linspace(0, 1, 17)[1:-1]


def places_between(edges: np.ndarray, count: int = 256) -> np.ndarray:
    """About `count` of them, with both sides of each of the `edges`."""
    pieces = [
        np.linspace(start + _INSET, end - _INSET, 3 + round(count * (end - start)))
        for start, end in pairwise(edges.tolist())
        if end - start > 4 * _INSET
    ]
    return np.unique(np.concatenate([*pieces, _NEAR_THE_ENDS]))[None]


def refined(xi: np.ndarray, utilisations: list[np.ndarray]) -> np.ndarray:
    """With more places round the highest peaks, such as those beside a change of class.

    A peak at an end of the member needs none, since the next place is so near.
    """
    (places,), cells = xi, np.zeros(xi.size - 1, bool)
    least = _ROUNDING * max(each.max() for each in utilisations)
    for (values,) in (each for each in utilisations if each.max() > least):
        inner = values[1:-1]
        peaks = np.flatnonzero((inner >= values[:-2]) & (inner > values[2:]) & (inner > least))
        highest = peaks[np.argsort(-inner[peaks])[:_MOST_PEAKS]]
        cells[highest] = cells[highest + 1] = True
    starts, widths = places[:-1], np.diff(places)
    cells &= widths > 4 * _INSET
    return np.union1d(places, starts[cells, None] + widths[cells, None] * _FINER)[None]
