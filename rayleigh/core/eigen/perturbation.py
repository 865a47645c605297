"""The quotients of beams near to a solved one, with the unknowns z of its modes held."""

import numpy as np

from ..beam import Beam, case
from ..interface import chain_of, load_range, whiten
from ..jit import kernel
from ..joints import joints_at
from .quotient import Quotient, denominator


def quotients_at(
    values: np.ndarray,
    peaks: np.ndarray,
    batch: Beam,
    cuts: np.ndarray,
    shifts: np.ndarray,
    solved: Quotient,
    vectors: np.ndarray,
) -> None:
    """Fill in `values` [case, vector] on the level that was `solved`.

    Each case has its own shift, and has its joints at its row of `cuts`, or at the only row. The
    coarsest level also fills in the `peaks` of the scaled compression.
    """
    links = (len(solved.chain) - 1) // (cuts.shape[1] - 1) - 1
    for row in range(len(values)):
        beam, shift = case(batch, row), shifts[row]
        joints = joints_at(cuts[row % len(cuts)], beam.points)
        if links == 1:
            peaks[row] = load_range(joints, beam)[1]
        chain = chain_of(joints, beam, links, 1.0)
        moved = Quotient(chain, solved.gains, shift, solved.floor, solved.motion, solved.response)
        whiten(chain, shift, moved.gains)
        for k, z in enumerate(vectors):
            values[row, k] = shift + np.sum(z * z) / denominator(moved, z, moved.response)


compiled_quotients_at = kernel(quotients_at)
