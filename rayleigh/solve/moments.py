"""The first-order moment in the plane, at which a member buckles out of it."""

from typing import NamedTuple

import numpy as np
from numpy.polynomial import chebyshev

from ..core.eigen.richardson import LINKS, limit_of
from ..core.twist.statics import MOMENT, statics
from .solution import Solution

_LINKS = 8
_NODES = np.linspace(-1, 1, _LINKS + 1)
_TO_SERIES = np.linalg.inv(chebyshev.chebvander(_NODES, _LINKS))


class Moments(NamedTuple):
    """In SI, sagging: [segment, place], evenly from end to end, since a joint may hold a jump."""

    x: np.ndarray
    values: np.ndarray
    greatest: float  # magnitude


def moments_of(solution: Solution, k: int = 0) -> Moments:
    """Under the held loads and, in buckling, the scaled ones at mode `k`."""
    joints, length = solution.found.plan.joints, solution.member.length

    def at_nodes(multiple: int) -> np.ndarray:
        held, scaled = statics(joints, solution.beam, multiple * _LINKS)[:, 1:, MOMENT]
        whole = held + solution.found.values[k] * scaled
        return whole.reshape(len(joints) - 1, -1)[:, ::multiple]

    values = limit_of([at_nodes(each) for each in LINKS[:4]])[0] * solution.force_unit * length
    sizes, greatest = abs(values).max(axis=1), 0.0
    for row in values[np.argsort(-sizes)[:8]]:  # the peak may lie between the nodes
        series = _TO_SERIES @ row
        places = np.append(chebyshev.chebroots(chebyshev.chebder(series)).real.clip(-1, 1), _NODES)
        greatest = max(greatest, abs(chebyshev.chebval(places, series)).max())
    x = joints["at"][:-1, None] + np.diff(joints["at"])[:, None] * (_NODES + 1) / 2
    return Moments(x * length, values, float(greatest))
