"""Before a test: the least crack that its modes and its noise would show, along the member."""

from __future__ import annotations

from dataclasses import dataclass
from typing import Any

import numpy as np
from scipy.special import chndtrinc

from ...model import limits
from ...model.cracks.laws import CrackModel
from ...model.errors import InputError, located
from ...model.hints import Array, ListOf
from ...model.member import Member, Theory
from ...model.parts import as_flag
from ...model.units import Quantity
from ...results.notes.stated import member_notes
from ...results.notes.theory import theory_notes
from ...results.printing.figures import figure
from ...results.printing.page import Table
from ...results.printing.words import in_words
from ...solve import options
from ..calibrate.readings import Noise, noise_by_mode
from ..calibrate.statistics import tolerated, whitener
from .errors import Errors
from .result import STATED, Allowing, allowed, severity_of
from .trials import Trials, with_theory

POWER = 0.95  # the chance that the least crack is not taken for none
_SHALLOWEST, _HALVINGS = 1e-4, 10  # in the logarithm of the severity, so to 0.5%
_PLACES, _LISTED = 120, 10


@dataclass(frozen=True, eq=False, repr=False)
class Detectable(Allowing):
    """The result of `detectable`.

    Attributes
    ----------
    modes : tuple of int
        The numbers of the modes to be measured, from 1.
    x : ndarray
        Positions along the member, in m.
    deepest : float
        The greatest depth ratio that the crack law allows or, with no law, the greatest eta tried.
    law : str or None
        The name of the crack law that was used; None if no law fits the section.
    width : float
        The width of the saw cut, in m.
    theory : str
        The beam theory that was used.
    stretching : bool
        Whether the crack was taken to couple bending to stretching.
    noise : float or tuple of float
        The relative standard deviation of the readings: one for all modes, or one for each.
    scale_error : float
        That of the factor common to all modes.

    Examples
    --------
    >>> import rayleigh as ry
    >>> strip = ry.Member(
    ...     length="500 mm",
    ...     ends="clamped-free",
    ...     material=ry.Material(E="70 GPa", density="2700 kg/m^3"),
    ...     section=ry.Rectangle(width="25 mm", depth="6 mm"),
    ... )
    >>> least = ry.detectable(strip, modes=[1, 2])
    >>> least.modes, least.law, least.deepest
    ((1, 2), 'tada', 0.9)
    """

    modes: tuple[int, ...]
    x: Array
    _least: Array
    deepest: float

    _heading = "Least detectable crack"
    _answers = 2
    _exported = ("modes", *STATED, "deepest", "x", "depth_ratio", "eta", "notes")

    @property
    def depth_ratio(self) -> Array | None:
        """The least depth ratio that shows at each `x`; None if no crack law fits the section.

        It is NaN where not even the `deepest` crack would show.
        """
        return None if self.law is None else self._least

    @property
    def eta(self) -> Array | None:
        """The least severity C / L that shows at each `x`, if no crack law fits; otherwise None.

        It is NaN where not even the `deepest` crack would show.
        """
        return self._least if self.law is None else None

    def _tables(self) -> list[Table]:
        least, name = np.nan_to_num(self._least, nan=np.inf), in_words(severity_of(self))

        def size(value: float) -> str:
            return figure(value, "", 1e-2) if value < np.inf else "none shows"

        def place(x: float) -> str:
            return figure(x, self._unit("m"), 1e-3)

        head = [
            [f"least {name}", f"{size(np.median(least))} over half of the length"],
            ["at best", f"{size(least.min())}, at {place(self.x[least.argmin()])}"],
            ["chance of showing", f"{POWER:.0%}"],
            ["modes", ", ".join(map(str, self.modes))],
        ]
        step, parts = self.member.length / _LISTED, []
        tenth = np.minimum(self.x / step + 1e-9, _LISTED - 1).astype(int)
        for n in np.unique(tenth):
            span, there = f"{place(n * step)} to {place((n + 1) * step)}", least[tenth == n]
            parts.append([span, size(there.min()), size(there.max())])
        header = ["stretch", f"{name} at best", "at worst"]
        return [Table(head), Table(parts, header), Table(self._allowances())]


def detectable(
    member: Member,
    modes: int | ListOf[int] = 6,
    *,
    intact: bool = True,
    noise: Noise = 1e-3,
    scale_error: Quantity | None = None,
    theory: Theory | None = None,
    model: CrackModel | None = None,
    width: Quantity = 0.0,
    stretching: bool | None = None,
) -> Detectable:
    """Find, before a test, how deep a crack must be to show at each place along the member.

    That is the least crack for which `identify` would not say "no crack", 19 times in 20. Placing a
    crack well takes a deeper one.

    Parameters
    ----------
    member : Member
        The sound member.
    modes : int or list of int, default 6
        How many modes will be measured, or a list of their numbers; two at least.
    intact : bool, default True
        Whether there will be readings from before the damage.
    noise : float, str, list or dict, default 0.001
        The standard deviation of the readings: a share, such as 0.001 or ``"0.1%"``, or a frequency
        with its unit, such as ``"0.02 Hz"``. A list from mode 1 on, or a dict by mode number, gives
        one for each mode.
    scale_error : Quantity, optional
        The relative standard deviation of a factor common to all modes, which stands for
        temperature, E and density. By default it is 0.003 with intact readings, and 0.03 without.
    theory : {"timoshenko", "euler-bernoulli"}, optional
        The beam theory, which replaces the member's own. By default it is Timoshenko's, if the
        section tells its shear stiffness.
    model : str or CrackLaw, optional
        The crack law, as in `Crack`; by default the usual one for the shape.
    width : Quantity, default 0
        The width of a saw cut, in m. It is given, not fitted.
    stretching : bool, optional
        Whether the crack couples bending to stretching along the axis. By default it does wherever
        that is known: for a rectangle that is free or held at one end only, with no foundation,
        hinge, spin or other crack.

    Returns
    -------
    Detectable
        The least `depth_ratio`, or `eta`, at each `x`.

    Raises
    ------
    InputError
        If there are fewer than two modes, or an option does not apply.
    SolveError
        If the member has no frequencies, as when it buckles.

    Examples
    --------
    >>> import rayleigh as ry
    >>> strip = ry.Member(
    ...     length="500 mm",
    ...     ends="clamped-free",
    ...     material=ry.Material(E="70 GPa", density="2700 kg/m^3"),
    ...     section=ry.Rectangle(width="25 mm", depth="6 mm"),
    ... )
    >>> least = ry.detectable(strip, modes=3)
    >>> print(f"a depth ratio of {least.depth_ratio[0]:.2f} shows at the clamp")
    a depth ratio of 0.27 shows at the clamp
    """
    options.check_member(member)
    used = _mode_indices(modes)
    with located("intact: "):
        intact = as_flag(intact)
    trials = Trials(with_theory(member, theory), used, model, width, stretching)
    shares = noise_by_mode(noise, used, trials.intact.values[used] / (2 * np.pi))
    errors = Errors.checked(intact, shares, scale_error)
    white = whitener(errors.of_sound_member(trials.member, used))
    needed = chndtrinc(tolerated(len(used)), len(used), 1 - POWER)
    gaps = max(_PLACES, 12 * trials.modes)
    xi = np.hstack(
        [np.linspace(a, b, max(round(gaps * (b - a)), 1) + 1) for a, b in trials.stretches]
    )

    def shows(severity: np.ndarray) -> np.ndarray:
        cracks, tol = np.c_[xi, severity], min(errors.noise.min() / 100, 1e-4)
        changes = trials.changes(cracks, tol) + trials.shifts(cracks)
        chi2 = np.sum((changes @ white) ** 2, axis=1)
        return (chi2 >= needed) | np.isnan(chi2)  # so deep a crack buckles a loaded member

    low, high = np.full_like(xi, _SHALLOWEST), np.full_like(xi, trials.deepest)
    ever = shows(high)
    for _ in range(_HALVINGS):
        middle = np.sqrt(low * high)
        shown = shows(middle)
        low, high, ever = np.where(shown, low, middle), np.where(shown, middle, high), ever | shown
    return Detectable(
        member,
        **allowed(trials, errors),
        modes=tuple((used + 1).tolist()),
        x=xi * member.length,
        _least=np.where(ever, trials.severity_shown(np.sqrt(low * high)), np.nan),
        deepest=trials.severity_shown(trials.deepest),
        _said=[*theory_notes(trials.intact), *member_notes(member)],
    )


def _mode_indices(modes: Any) -> np.ndarray:
    listed = options.listing("modes", modes, limits.MODES)
    numbers = [options.whole_number("modes", each, limits.MODES) for each in listed]
    used = np.unique(numbers) - 1 if np.iterable(modes) else np.arange(numbers[0])
    if len(used) < 2:
        raise InputError("modes: one frequency cannot place a crack; plan two or more")
    return used
