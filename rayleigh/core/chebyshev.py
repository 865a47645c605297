"""Polynomials on [-1, 1], held as their values at the Chebyshev nodes or as their series."""

from functools import cache

import numpy as np
from numpy.polynomial import chebyshev

ORDER = 12
NODES = -np.cos(np.pi * (np.arange(ORDER) + 0.5) / ORDER)

# Each matrix multiplies values at the nodes from the right.
TO_SERIES = np.linalg.inv(chebyshev.chebvander(NODES, ORDER - 1)).T
TO_SERIES_OF_TAIL = -chebyshev.chebint(TO_SERIES, lbnd=1, axis=1)  # the integral from t to 1
INTEGRAL_TO_NODES = chebyshev.chebval(NODES, chebyshev.chebint(TO_SERIES.T, lbnd=-1))
WEIGHTS = chebyshev.chebval(-1.0, TO_SERIES_OF_TAIL.T)


@cache
def to_even_points(intervals: int) -> np.ndarray:
    """The matrix from values at the nodes to values at evenly spaced points, ends included."""
    return chebyshev.chebval(np.linspace(-1, 1, intervals + 1), TO_SERIES.T)
