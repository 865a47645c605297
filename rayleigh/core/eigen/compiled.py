"""The whole solve inside Numba, for one case or for a batch."""

from typing import NamedTuple

import numpy as np

from ..arrays import empty
from ..beam import Beam, case
from ..jit import kernel
from .modes import lowest_modes
from .planning import Status
from .refinement import refine, spectrum

PHASE = 0.7  # the fastest, where a level costs only its links

compiled_spectrum, compiled_refine = kernel(spectrum), kernel(refine)
compiled_modes = kernel(lowest_modes)


class Spectra(NamedTuple):
    """A row for each case."""

    statuses: np.ndarray
    peaks: np.ndarray  # of the scaled compression
    values: np.ndarray
    errors: np.ndarray


@kernel
def batch_spectrum(batch: Beam, cases: int, buckling: bool, wanted: int, tol: float) -> Spectra:
    statuses, peaks = empty(cases, np.int64), empty(cases)
    values, errors = empty((cases, wanted)), empty((cases, wanted))
    for row in range(cases):
        status, _, found = spectrum(case(batch, row), buckling, wanted, tol, PHASE)
        statuses[row], peaks[row] = status.value, found.plan.peak
        for k in range(wanted):
            values[row, k] = found.values[k] if status == Status.SOLVED else np.nan
            errors[row, k] = found.errors[k] if status == Status.SOLVED else np.nan
    return Spectra(statuses, peaks, values, errors)
