"""The result of a calibration."""

import math
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from ...model.hints import Array
from ...model.member import Member
from ...results.printing.figures import figure, in_rpm, unit_of
from ...results.printing.page import Table
from ...results.printing.words import in_words
from ...results.result import Result
from ...varying.keys import Key
from ..sweep.table import SPEED
from .fitting import Fit
from .unknowns import is_spring


class Frequencies(NamedTuple):
    """The frequencies of a calibration. Every array has an entry for each mode that was measured.

    Attributes
    ----------
    modes : ndarray of int
        The numbers of those modes, from 1.
    measured : ndarray
        The readings, in Hz.
    fitted : ndarray
        The frequencies of the fitted member, in Hz.
    stated : ndarray
        Those of the member as it was stated, in Hz; NaN if it has none, as when it buckles.
    noise : ndarray
        The standard deviation of each reading, as a share of it.

    Examples
    --------
    >>> import rayleigh as ry
    >>> section, loads = ry.Section(EI="8 kN m^2", mass="5 kg/m"), [ry.Load(force="-10 kN")]
    >>> tie = ry.Member(length="5 m", ends="pinned-pinned", section=section, loads=loads)
    >>> result = ry.calibrate(tie, [10.31, 22.39], "loads.0.force")
    >>> print(result.frequencies.stated.round(1), result.frequencies.fitted.round(1))
    [ 5.1 13.5] [10.3 22.4]
    """

    modes: NDArray[np.int_]
    measured: Array
    fitted: Array
    stated: Array
    noise: Array


@dataclass(frozen=True, eq=False, repr=False)
class Calibration(Result):
    """The result of `calibrate`.

    Read its `notes` before trusting the values: they name keys that cannot be told apart.

    Attributes
    ----------
    values : dict of float
        The best fit for each key, in SI. A spring that fits best when rigid is infinite.
    intervals : dict of (float, float)
        The 95% interval of each value. It spans all the `solutions`. An end that the readings leave
        open is the limit of that number, such as zero or infinity.
    member : Member
        The member with the fitted values.
    stated : dict of float
        The values that the fit started from.
    solutions : tuple of Fit
        The best fit, and every other that fits as well.
    misfit : float
        The chi-squared of the best fit.
    fits : bool
        Whether the noise explains that misfit. If not, the intervals are widened to match it.
    frequencies : Frequencies
        The measured frequencies, beside those of the fitted and of the stated member.

    Examples
    --------
    >>> import rayleigh as ry
    >>> section, loads = ry.Section(EI="8 kN m^2", mass="5 kg/m"), [ry.Load(force="-10 kN")]
    >>> tie = ry.Member(length="5 m", ends="pinned-pinned", section=section, loads=loads)
    >>> result = ry.calibrate(tie, [10.31, 22.39], "loads.0.force")
    >>> result.fits, round(result.member.loads[0].force / 1e3)
    (True, -50)
    """

    values: dict[str, float]
    intervals: dict[str, tuple[float, float]]
    stated: dict[str, float]
    solutions: tuple[Fit, ...]
    misfit: float
    fits: bool
    frequencies: Frequencies
    _keys: tuple[Key, ...]
    _on_fit: list[str]
    _on_member: list[str]

    _heading = "Calibration"
    _answers = 2
    _exported = (
        *("values", "intervals", "stated", "solutions"),
        *("misfit", "fits", "frequencies", "notes"),
    )

    def _cautions(self) -> list[str]:
        return [*self._on_fit, *map(self._on_other, self.solutions[1:])]

    def _remarks(self) -> list[str]:
        return self._on_member

    def _on_other(self, other: Fit) -> str:
        values = (f"{key} = {_shown(self.member, key, other.values[key])}" for key in self._keys)
        return f"a second solution fits as well, and the intervals span both: {', '.join(values)}"

    def _tables(self) -> list[Table]:
        best = Fit(self.values, self.intervals, self.misfit)
        fitted = [
            [*self._row(key, best), _shown(self.member, key, self.stated[key], 1e-6)]
            for key in self._keys
        ]
        each_solution = []
        for number, fit in enumerate(self.solutions if len(self.solutions) > 1 else (), 1):
            first, *rest = (self._row(key, fit) for key in self._keys)
            each_solution.append([str(number), f"{fit.misfit:.2f}", *first])
            each_solution += [["", "", *row] for row in rest]
        hertz = self._unit("Hz")
        modes = [
            [
                *(str(mode), figure(measured, hertz), figure(computed, hertz)),
                *(f"{computed / measured - 1:+z.3%}", f"{100 * noise:.2g}%"),
            ]
            for mode, measured, computed, _, noise in zip(*self.frequencies, strict=True)
        ]
        freedoms = len(self.frequencies.modes) - len(self._keys)
        return [
            Table(fitted, ["number", "fitted", "95% interval", "stated"]),
            Table(each_solution, ["solution", "chi²", "number", "fitted", "95% interval"]),
            Table(modes, ["mode", "measured", "fitted", "difference", "noise"]),
            Table([["chi²", f"{self.misfit:.2f}"], ["degrees of freedom", str(freedoms)]]),
        ]

    def _row(self, key: Key, fit: Fit) -> list[str]:
        return [
            in_words(key),
            *_with_interval(self.member, key, fit.values[key], fit.intervals[key]),
        ]


def _shown(member: Member, key: Key, value: float, error: float = 1e-4) -> str:
    """The value of a key, with its unit and the digits that a relative `error` leaves."""
    if math.isinf(value):
        return "rigid" if is_spring(key) else "no limit"
    unit = unit_of(member, key.dimension.unit)
    return figure(value, in_rpm(unit) if key == SPEED else unit, error)


def _with_interval(member: Member, key: Key, value: float, ends: tuple[float, float]) -> list[str]:
    """The value and its interval, with enough digits to tell the ends apart."""
    error = min((ends[1] - ends[0]) / abs(value) / 100, 1e-3) if 0 < abs(value) < math.inf else 1e-3
    best, low, high = (_shown(member, key, each, error) for each in (value, *ends))
    return [best, "any value" if low == high == "no limit" else f"{low} to {high}"]
