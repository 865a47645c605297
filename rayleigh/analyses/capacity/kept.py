"""The last few values of a function of x / L. Each trial of a search asks for the same places."""

from collections.abc import Callable
from typing import Generic, TypeVar

import numpy as np

_VALUES, _MOST_PLACES = 4, 200  # a batch has a row of each property for every case
Value = TypeVar("Value")


class Kept(Generic[Value]):
    """Like `functools.lru_cache`, but it takes an array, and can be pickled."""

    def __init__(self, function: Callable[[np.ndarray], Value]) -> None:
        self._function, self._values = function, dict[tuple[int, bytes], Value]()

    def __call__(self, xi: np.ndarray) -> Value:
        if xi.shape[1] > _MOST_PLACES:
            return self._function(xi)
        key = len(xi), xi.tobytes()
        value = self._values.pop(key, None) or self._function(xi)
        self._values = dict([*self._values.items(), (key, value)][-_VALUES:])
        return value
