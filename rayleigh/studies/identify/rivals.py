"""The ordinary things that lower frequencies as a crack does: a soft support, a mass, or E."""

import math
from collections.abc import Callable, Iterator
from typing import Literal, NamedTuple

import numpy as np

from ...model.masses import Mass
from ...model.member import Member
from ...results.printing.figures import figure, unit_of
from ...varying.keys import stated_numbers
from ..calibrate.misfit import Misfit as MisfitOfKeys
from ..calibrate.search import roughly_lowest
from ..calibrate.statistics import RISE
from .misfit import Misfit
from .places import all_along, held_places
from .search import Fit
from .supports import on_springs
from .verdict import is_unusual, worst_plausible

Cause = Literal["support", "mass", "E"]

_SMALL_MASS = 0.02  # of the member's own: a sensor with its cable, or a fitting
UNITS = {"lateral": "N/m", "rotational": "N·m/rad", "mass": "kg", "E": "Pa", "EI": "N·m²"}


class Rival(NamedTuple):
    """Something other than a crack that explains the frequencies.

    Attributes
    ----------
    cause : {"support", "mass", "E"}
        A support of another stiffness, an added point mass, or another modulus.
    at : float or None
        The position of the support or the mass, in m.
    sizes : dict of float
        In SI: the ``"lateral"`` or ``"rotational"`` stiffness, the ``"mass"``, or ``"E"`` (``"EI"``
        where the section states that).
    misfit : float
        The chi-squared of its fit, as for a candidate.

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
    >>> [rival.cause for rival in result.rivals]
    ['mass']
    """

    cause: Cause
    at: float | None
    sizes: dict[str, float]
    misfit: float


class _Suspect(NamedTuple):
    cause: Cause
    member: Member
    keys: list[str]
    at: float | None = None  # unless it is one of the keys


def rivals_of(misfit: Misfit, crack: Fit, on_solve: Callable[[], object]) -> tuple[Rival, ...]:
    """Those that fit as well as the best `crack`, by the test that a candidate passes; best first.

    Each is fitted to the same changes of frequency, and is allowed the same errors.
    """
    trials, rivals = misfit.trials, []
    hz = trials.intact.values[trials.used] / math.tau * np.exp(misfit.measured)
    # Within a generous noise no change at all may fit, so a rival must also do half of the work.
    halfway = (np.sum((misfit.measured @ misfit.whitener) ** 2) + crack.misfit) / 2
    for cause, member, keys, at in _suspects(trials.member):
        of_keys = MisfitOfKeys(member, keys, trials.used, hz, misfit.whitener)
        of_keys.on_solve = on_solve
        best = roughly_lowest(of_keys)
        if best.misfit <= min(worst_plausible(crack, of_keys.freedoms), halfway):
            values = of_keys.values(best.point)
            sizes = {key.rpartition(".")[2]: size for key, size in values.items()}
            rivals.append(Rival(cause, sizes.pop("at", at), sizes, best.misfit))
    return tuple(sorted(rivals, key=lambda rival: rival.misfit))


def leaves_undecided(rival: Rival, misfit: Misfit, crack: Fit) -> bool:
    """Without intact readings every rival does, with one exception.

    In a slender cantilever or pinned beam, every crack has a twin with a mass. One too large to be
    overlooked only gets its note, if it fits no better and the model is otherwise as stated.
    """
    if misfit.errors.intact:
        return False
    is_large_mass = rival.sizes.get("mass", 0.0) > _SMALL_MASS * _own_mass(misfit.trials.member)
    _, scale = misfit.fitted(crack.trial)
    return not is_large_mass or rival.misfit < crack.misfit - RISE or is_unusual(misfit, scale)


def rival_in_words(rival: Rival, member: Member) -> str:
    def shown(value: float, unit: str) -> str:
        return figure(value, unit_of(member, unit), 1e-3)

    sizes = {name: shown(size, UNITS[name]) for name, size in rival.sizes.items()}
    if rival.at is None:
        return ", ".join(f"{name} = {size}" for name, size in sizes.items())
    place = f"at x = {shown(rival.at, 'm')}"
    if rival.cause == "mass":
        return f"an added mass of {sizes['mass']} {place}"
    springs = " and ".join(f"a {kind} stiffness of {size}" for kind, size in sizes.items())
    return f"a support {place} with {springs}"


def _own_mass(member: Member) -> float:
    per_length = all_along(member).mass
    spread = 0.0 if per_length is None else float(np.mean(per_length)) * member.length
    return spread or sum(float(each.mass) for each in member.masses)


def _suspects(member: Member) -> Iterator[_Suspect]:
    for xi in held_places(member):
        sprung, springs = on_springs(member, [xi])
        yield _Suspect("support", sprung, [each.key for each in springs], xi * member.length)

    added = Mass(at="50%", mass=_SMALL_MASS * _own_mass(member))
    loaded, path = member.replace(masses=[*member.masses, added]), f"masses.{len(member.masses)}"
    yield _Suspect("mass", loaded, [f"{path}.at", f"{path}.mass"])

    stated = dict(stated_numbers(member))
    if key := next((key for key in ("section.EI", "material.E") if key in stated), None):
        yield _Suspect("E", member, [key])
