"""The call `calibrate`."""

from __future__ import annotations

import math
import re
from collections.abc import Iterable
from typing import Any

import numpy as np

from ...model import limits
from ...model.errors import Failure, InputError, SolveError
from ...model.member import Member, entries, names_units
from ...model.units import Stated
from ...results.notes.stated import member_notes
from ...results.notes.theory import theory_notes
from ...solve import options
from ...varying.keys import Key, resolve, with_values
from ..pool import progress_bar
from .fitting import distinct_fits, spanning
from .misfit import Misfit
from .notes import on_keys, on_misfit, on_shear, on_units
from .readings import ByMode, Noise, frequencies_by_mode, noise_by_mode
from .result import Calibration, Frequencies
from .search import minima
from .statistics import tolerated, whitener

# A search starts from a rigid support as from a stiff spring.
_ONLY_AS_STATED = "the member buckles unless its supports are all but rigid; check its loads"


def calibrate(
    member: Member,
    hz: ByMode,
    keys: str | Iterable[str],
    *,
    noise: Noise = 0.001,
    progress: bool = True,
) -> Calibration:
    """Fit numbers of the member, such as a force, a spring, a mass or E, to measured frequencies.

    Parameters
    ----------
    member : Member
        The fit starts from its stated values, which may be ten times too large or too small.
    hz : list or dict
        The natural frequencies of bending in the plane, in Hz, from mode 1 on, with None or NaN
        for a missing mode; or a dict by mode number. There must be as many as keys, or more.
    keys : str or list of str
        The numbers to fit, named as in `sweep`, such as ``"loads.0.force"`` or
        ``"supports.0.rotational"``.
    noise : float, str, list or dict, default 0.001
        The standard deviation of the readings: a share, as 0.001 or ``"0.1%"``, or a frequency with
        its unit, as ``"0.02 Hz"``. A list or a dict gives one for each mode, laid out like `hz`.
    progress : bool, default True
        Whether a long fit shows a progress bar.

    Returns
    -------
    Calibration
        With the `values` and their 95% `intervals`, by key and in SI, and the fitted `member`.
        The intervals take all the other numbers of the member as exact.

    Raises
    ------
    InputError
        If a key is not a number of the member, or there are more keys than frequencies.
    SolveError
        If the member has no frequencies at any of the values tried, as when it always buckles.

    Examples
    --------
    The force in a pinned tie rod. Tension is negative.

    >>> import rayleigh as ry
    >>> rod = ry.Member(
    ...     length="5 m",
    ...     ends="pinned-pinned",
    ...     material=ry.Material(E="210 GPa", density="7850 kg/m^3"),
    ...     section=ry.Circle(diameter="30 mm"),
    ...     loads=[ry.Load(force="-10 kN")],
    ... )
    >>> fit = ry.calibrate(rod, [10.68, 22.98, 38.13], "loads.0.force")
    >>> round(fit.values["loads.0.force"] / 1e3, 1)
    -60.0
    >>> [round(end / 1e3, 1) for end in fit.intervals["loads.0.force"]]
    [-60.2, -59.8]
    """
    options.check_member(member)
    by_mode = frequencies_by_mode("hz", hz)
    used = np.flatnonzero(np.isfinite(by_mode))
    measured, resolved = by_mode[used], _checked_keys(member, keys, len(used))
    shares = noise_by_mode(noise, used, measured)
    misfit = Misfit(member, resolved, used, measured, whitener(np.diag(shares)))
    try:
        stated_hz = misfit.solution({}).values[used] / math.tau
        why_none = SolveError(_ONLY_AS_STATED, Failure.UNSTABLE)
    except SolveError as error:
        stated_hz, why_none = np.full(len(used), np.nan), error

    with progress_bar(None, "solve", progress) as bar:
        misfit.on_solve = bar.update
        if not (found := minima(misfit)):
            raise SolveError(f"keys: no value tried has frequencies; {why_none}", why_none.status)
        solutions = distinct_fits(misfit, found)
    best = solutions[0]
    fitted = misfit.solution(best.values)
    fitted_hz = fitted.values[used] / math.tau
    return Calibration(
        with_values(member, {key: _as_stated(member, key, best.values[key]) for key in resolved}),
        values=best.values,
        intervals=spanning(solutions).intervals,
        stated={str(each.key): float(each.stated) for each in misfit.unknowns},
        solutions=tuple(solutions),
        misfit=best.misfit,
        fits=bool(best.misfit <= tolerated(misfit.freedoms)),
        frequencies=Frequencies(used + 1, measured, fitted_hz, stated_hz, shares),
        _keys=resolved,
        _on_fit=[
            *on_units(measured, stated_hz),
            *on_keys(misfit, found[0].point, best),
            *on_misfit(misfit, best, fitted_hz),
        ],
        _on_member=[*on_shear(fitted, used, shares), *theory_notes(fitted), *member_notes(member)],
    )


def _checked_keys(member: Member, keys: str | Iterable[str], readings: int) -> tuple[Key, ...]:
    resolved = tuple(resolve(member, key) for key in options.listing("keys", keys, limits.MODES))
    for n, key in enumerate(resolved):
        _check_is_there(member, key)
        for other in resolved[:n]:
            if f"{key}.".startswith(f"{other}.") or other.startswith(f"{key}."):
                raise InputError(f"keys: {other} and {key} name the same number; remove one")
    if readings < len(resolved):
        raise InputError(
            f"hz: too few frequencies ({readings}) to fit {', '.join(resolved)}; "
            f"measure at least {len(resolved)}, and better {len(resolved) + 2}, or fit fewer keys"
        )
    return resolved


def _check_is_there(member: Member, key: Key) -> None:
    """A sweep may add a mass or a support by its keys, but a fit needs one to start from."""
    if item := re.match(r"(\w+)\.(\d+)\.", key):
        items = getattr(member, item[1])
        if isinstance(items, tuple) and int(item[2]) >= len(items):
            raise InputError(
                f"{key}: the member has {len(items) or 'no'} {item[1]}, and they count from 0; "
                f"state the one to fit under [[{item[1]}]], with a first guess"
            )


def _as_stated(member: Member, key: Key, value: float) -> float:
    """A fitted value in the form of the stated one, so that it is printed and saved alike."""
    given: dict[str, Any] = {name: each for name, _, each in entries(member)}
    stated = given.get(key, given.get(key.rpartition(".")[0]))
    stated = stated[0] if isinstance(stated, tuple) else stated
    if math.isfinite(value) and key.dimension.unit and names_units(member):
        return Stated(value, getattr(stated, "unit", key.dimension.unit))
    return value
