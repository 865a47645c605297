"""What a search for cracks found, and what it allowed for."""

from dataclasses import dataclass, field
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from ...model.hints import Array, Plain
from ...model.member import Member
from ...results.printing.figures import figure
from ...results.printing.page import Table
from ...results.printing.words import in_words
from ...results.result import Result, plain
from ..calibrate.readings import noise_in_words, one_or_each
from .errors import Errors
from .places import all_along
from .rivals import UNITS, Rival, rival_in_words
from .search import Map
from .supports import FittedSpring
from .trials import Trials
from .verdict import at_supports

STATED = ("law", "width", "theory", "stretching", "noise", "scale_error")


class FoundCrack(NamedTuple):
    """One crack of a candidate, with its 95% intervals.

    Attributes
    ----------
    at : float
        Its position, in m from x = 0.
    depth_ratio : float or None
        Its depth over that of the section; None if no crack law fits the section.
    eta : float
        Its severity: its flexibility over the length, C / L.
    at_interval : (float, float)
        The interval of its position, in m.
    depth_ratio_interval : (float, float) or None
        The interval of its depth ratio; None if no crack law fits the section.
    eta_interval : (float, float) or None
        The interval of its severity, if no crack law fits; otherwise None.

    Examples
    --------
    >>> import rayleigh as ry
    >>> strip = ry.Member(
    ...     length="500 mm",
    ...     ends="clamped-free",
    ...     material=ry.Material(E="70 GPa", density="2700 kg/m^3"),
    ...     section=ry.Rectangle(width="25 mm", depth="6 mm"),
    ... )
    >>> before, after = [19.74, 123.61, 345.75, 676.45], [19.40, 120.33, 340.04, 671.06]
    >>> result = ry.identify(strip, after, before)
    >>> crack = result.candidates[0].cracks[0]
    >>> print(f"at {crack.at:.2f} m, with a depth ratio of {crack.depth_ratio:.1f}")
    at 0.20 m, with a depth ratio of 0.5
    """

    at: float
    depth_ratio: float | None
    eta: float
    at_interval: tuple[float, float]
    depth_ratio_interval: tuple[float, float] | None
    eta_interval: tuple[float, float] | None


@dataclass(frozen=True, eq=False)
class Candidate:
    """One set of cracks that explains the frequencies.

    Mirror images, and the two sides of a step, each have a candidate of their own.

    Attributes
    ----------
    cracks : tuple of FoundCrack
        One crack, or two.
    misfit : float
        The chi-squared of the fit.
    member : Member
        The member with these cracks, the beam theory that was used and any fitted supports.

    Examples
    --------
    >>> import rayleigh as ry
    >>> strip = ry.Member(
    ...     length="500 mm",
    ...     ends="clamped-free",
    ...     material=ry.Material(E="70 GPa", density="2700 kg/m^3"),
    ...     section=ry.Rectangle(width="25 mm", depth="6 mm"),
    ... )
    >>> before, after = [19.74, 123.61, 345.75, 676.45], [19.40, 120.33, 340.04, 671.06]
    >>> result = ry.identify(strip, after, before)
    >>> round(ry.vibration(result.candidates[0].member).hz, 1)
    19.4
    """

    cracks: tuple[FoundCrack, ...]
    misfit: float
    member: Member = field(repr=False)


class Drops(NamedTuple):
    """The drop in each frequency, 1 - f / f_intact, as measured and as fitted.

    Attributes
    ----------
    modes : ndarray of int
        The numbers of the modes that were used, from 1.
    measured : ndarray
        The drops of the readings. Without intact readings, they are from the model's frequencies.
    fitted : ndarray
        The drops of the best trial, with the common scale.

    Examples
    --------
    >>> import rayleigh as ry
    >>> strip = ry.Member(
    ...     length="500 mm",
    ...     ends="clamped-free",
    ...     material=ry.Material(E="70 GPa", density="2700 kg/m^3"),
    ...     section=ry.Rectangle(width="25 mm", depth="6 mm"),
    ... )
    >>> before, after = [19.74, 123.61, 345.75, 676.45], [19.40, 120.33, 340.04, 671.06]
    >>> result = ry.identify(strip, after, before)
    >>> print((100 * result.drops.measured).round(1))
    [1.7 2.7 1.7 0.8]
    """

    modes: NDArray[np.int_]
    measured: Array
    fitted: Array


@dataclass(frozen=True, eq=False, repr=False)
class Allowing(Result):
    """A result that states its model of the member and the crack, and the errors that it allows."""

    _intact: bool
    law: str | None
    width: float
    theory: str
    stretching: bool
    noise: float | tuple[float, ...]
    scale_error: float
    _said: list[str]

    def _remarks(self) -> list[str]:
        return self._said

    def _allowances(self) -> list[list[str]]:
        beam = "without shear or rotary inertia"
        if self.theory == "timoshenko":
            rotary = all_along(self.member).rotary is not None
            beam = "with shear and rotary inertia" if rotary else "with shear"
        crack = f"{self.law} law" if self.law else "a spring"
        crack += f", sawn {figure(self.width, self._unit('m'))} wide" if self.width else ""
        return [
            ["compared with", "intact readings" if self._intact else "the model's own frequencies"],
            ["beam", beam],
            ["crack", f"{crack}, {'with' if self.stretching else 'without'} stretching"],
            ["noise", noise_in_words(self.noise)],
            ["scale error", f"{100 * self.scale_error:g}%, common to all modes"],
        ]


def severity_of(result: Allowing) -> str:
    """The attribute that says how bad a crack is."""
    return "eta" if result.law is None else "depth_ratio"


def scatter_of(result: Allowing) -> np.ndarray:
    """Of each mode's change."""
    return Errors(result._intact, np.asarray(result.noise), result.scale_error).scatter


def allowed(trials: Trials, errors: Errors) -> dict[str, Any]:
    """The fields that `Allowing` adds, but for its notes."""
    return {
        "_intact": errors.intact,
        "law": trials.law and trials.law.name,
        "width": trials.width,
        "theory": trials.member.theory,
        "stretching": trials.stretching is not None,
        "noise": one_or_each(errors.noise),
        "scale_error": errors.scale,
    }


@dataclass(frozen=True, eq=False, repr=False)
class Identification(Allowing):
    """The result of `identify`.

    Attributes
    ----------
    verdict : {"found", "undecided", "no crack", "no fit"}
        ``"undecided"`` means that a crack fits, but that no reading is left over to test it, or
        that a rival fits as well and there are no intact readings to rule it out. (A mass of over
        2% of the member's own only gets a note, since you can look for it.) ``"no crack"`` means
        that the member fits as it is, and ``"no fit"`` that no crack explains the readings.
    candidates : tuple of Candidate
        One for each minimum of the misfit that fits, best first. There are none with the last two
        verdicts.
    rivals : tuple of Rival
        What else explains the frequencies, best first.
    misfit : float
        The chi-squared of the best trial.
    scale : float
        The factor common to all frequencies that fits best.
    drops : Drops
        The measured and the fitted drop in each frequency.
    supports : tuple of FittedSpring
        The springs that were fitted for ``fit_support``.
    map : Map
        The misfit over the member.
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
    model_error : float
        That of the crack model, as a share of the drops.

    Examples
    --------
    >>> import rayleigh as ry
    >>> strip = ry.Member(
    ...     length="500 mm",
    ...     ends="clamped-free",
    ...     material=ry.Material(E="70 GPa", density="2700 kg/m^3"),
    ...     section=ry.Rectangle(width="25 mm", depth="6 mm"),
    ... )
    >>> before, after = [19.74, 123.61, 345.75, 676.45], [19.40, 120.33, 340.04, 671.06]
    >>> result = ry.identify(strip, after, before)
    >>> result.verdict, result.law, result.theory
    ('found', 'tada', 'timoshenko')
    """

    _cracks: int
    model_error: float
    verdict: str
    candidates: tuple[Candidate, ...]
    rivals: tuple[Rival, ...]
    _untested: list[str]
    misfit: float
    scale: float
    drops: Drops
    supports: tuple[FittedSpring, ...]
    map: Map

    _heading = "Crack identification"
    _answers = 2
    _exported = (
        *("verdict", *STATED, "model_error"),
        *("misfit", "scale", "drops", "supports", "rivals", "notes"),
    )

    def _cautions(self) -> list[str]:
        return [*self._untested, *self._on_rivals()]

    def _on_rivals(self) -> list[str]:
        if not self.rivals:
            return []
        causes = ", or by ".join(rival_in_words(rival, self.member) for rival in self.rivals)
        if self.verdict == "no fit":
            return [f"these frequencies are explained not by a crack but by {causes}"]
        if self._intact:
            remedy = "make sure that no such change came after the intact readings"
        else:
            remedy = "look for that on the member, and state it if it is there"
        return [f"these frequencies are explained as well, with no crack, by {causes}; {remedy}"]

    def _remarks(self) -> list[str]:
        places = [[crack.at_interval for crack in each.cracks] for each in self.candidates]
        return [*self._said, *at_supports(self.member, self._intact, places)]

    def _has_failed(self) -> bool:
        return self.verdict == "no fit"

    def to_dict(self) -> dict[str, Plain]:
        """Return the result as dicts, lists and numbers in SI, ready for JSON.

        A number that is not finite becomes None. The `map`, and each candidate's member, are left
        out.
        """
        found = [{"cracks": c.cracks, "misfit": c.misfit} for c in self.candidates]
        return super().to_dict() | {"candidates": plain(found)}

    def _tables(self) -> list[Table]:
        metre, name = self._unit("m"), severity_of(self)
        found = [
            [
                *([str(number), f"{candidate.misfit:.2f}"] if j == 0 else ["", ""]),
                *_with_interval(crack.at, crack.at_interval, metre),
                *_with_interval(getattr(crack, name), getattr(crack, f"{name}_interval"), ""),
            ]
            for number, candidate in enumerate(self.candidates, 1)
            for j, crack in enumerate(candidate.cracks)
        ]
        springs = [
            [f"{kind}, at {figure(at, metre)}", *_with_interval(k, ends, self._unit(UNITS[kind]))]
            for at, kind, k, ends in self.supports
        ]
        drops = [[str(n), f"{a:z.2%}", f"{b:z.2%}"] for n, a, b in zip(*self.drops, strict=True)]
        allowances = self._allowances()
        allowances[-1][1] += f"; {self.scale - 1:+z.2%} fits best"
        allowances.append(["model error", f"{100 * self.model_error:g}% of the drops' spread"])
        interval = "95% interval"
        return [
            Table([["verdict", self.verdict]]),
            Table(found, ["candidate", "chi²", "position", interval, in_words(name), interval]),
            Table(springs, ["support fitted", "stiffness", interval]),
            Table(drops, ["mode", "drop measured", "fitted"]),
            Table(allowances),
        ]


def cracks_sought(result: Identification) -> int:
    return result._cracks


def _with_interval(value: float, ends: tuple[float, float], unit: str) -> list[str]:
    best, low, high = ("rigid" if v == np.inf else figure(v, unit, 1e-3) for v in (value, *ends))
    return [best, f"{low} to {high}"]
