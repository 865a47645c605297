"""The whole solve inside Numba, for one case or for a batch."""

import numpy as np

from .beam import Beam, case
from .jit import kernel
from .spectrum import Spectrum, climb, spectrum
from .survey import SOLVED, Plan


@kernel
def compiled_spectrum(beam: Beam, buckling: bool, wanted: int, tol: float) -> tuple[int, Spectrum]:
    return spectrum(beam, buckling, wanted, tol)


@kernel
def compiled_climb(
    beam: Beam, plan: Plan, wanted: int, tol: float, levels: int
) -> tuple[int, int, Spectrum]:
    return climb(beam, plan, wanted, tol, levels)


@kernel
def batch_spectrum(
    batch: Beam, cases: np.ndarray, buckling: bool, wanted: int, tol: float
) -> tuple[np.ndarray, np.ndarray, np.ndarray, np.ndarray]:
    """(status, peak compression, eigenvalues, errors), a row for each of `cases`."""
    statuses, peaks = np.empty(len(cases), np.int64), np.empty(len(cases))
    values, errors = np.empty((len(cases), wanted)), np.empty((len(cases), wanted))
    for row in range(len(cases)):
        statuses[row], found = compiled_spectrum(case(batch, cases[row]), buckling, wanted, tol)
        peaks[row] = found.plan.peak
        for k in range(wanted):
            values[row, k] = found.values[k] if statuses[row] == SOLVED else np.nan
            errors[row, k] = found.errors[k] if statuses[row] == SOLVED else np.nan
    return statuses, peaks, values, errors
