"""From things at places along a beam, in any order, to its points."""

import numpy as np

from .beam import CARRIED, RIGID
from .jit import inner, loop


@loop
def snap(places: np.ndarray, rounding: float) -> None:
    """In each sorted row, make one of the places that differ only by `rounding`."""
    for row in range(len(places)):
        _snap(places[row], rounding)


@inner
def _snap(places: np.ndarray, rounding: float) -> None:
    before = kept = 0.0
    for i in range(len(places)):
        x = 0.0 if places[i] < rounding else 1.0 if places[i] > 1 - rounding else places[i]
        kept = kept if x - before < rounding else x
        places[i], before = kept, x


@loop
def fill_points(
    points: np.ndarray,
    table: np.ndarray,
    order: np.ndarray,
    columns: np.ndarray,
    rounding: float,
    carried_up: bool,
) -> None:
    """Fill in `points` [row, point, number of its record] from `table` [row, thing, key].

    `order` sorts each row of things by place, and `columns` has each key's place in the record.
    An axial force becomes the compression just below its point.
    """
    count = points.shape[1]
    for row in range(len(points)):
        for i in range(count):
            for key in range(len(columns)):
                value = table[row, order[row, i], key]
                points[row, i, columns[key]] = RIGID if value > RIGID else value
        _snap(points[row, :, 0], rounding)
        for column in range(1, 1 + len(CARRIED)):
            passed = 0.0
            for i in range(count) if carried_up else range(count - 1, -1, -1):
                force = points[row, i, column]
                points[row, i, column] = passed if carried_up else passed + force
                passed += force
