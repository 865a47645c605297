"""The members that differ from a given one in the profiles of some section dimensions."""

from itertools import product
from typing import Any

import numpy as np

from ...core.chebyshev import WEIGHTS
from ...model import units
from ...model.cross_section import CrossSection, at_mid_length
from ...model.errors import InputError, located
from ...model.member import Member, has_opaque_profile, names_units
from ...model.positions import Percent, at_each
from ...model.profiles import Stations
from ...model.sections import Shape
from ...solve import options
from ...solve.fitting import fit
from ...solve.landmarks import stated_edges
from ..keys import with_values
from .bounds import at_sizes, pairs_for

PROFILES = ("free", "linear", "steps")
MOST_SEGMENTS = 200
USUAL_BOUNDS = np.array([0.02, 5.0])  # times the mean size
_FAR_TOO_BIG = 5.0  # times the mean size
_SHRINKING = np.linspace(1, 0, 21)


def volumes(member: Member) -> np.ndarray:
    """Of each case."""
    opaque = has_opaque_profile(member)
    edges, values, _ = fit(
        lambda xi: {"A": CrossSection(member, xi).A}, stated_edges(member), opaque
    )
    areas = (values["A"] * WEIGHTS).sum(axis=2) / 2
    return np.sum(areas * np.diff(edges), axis=1) * member.length


def dimensions(member: Member, vary: Any) -> tuple[str, ...]:
    """Those of the member's shape that `vary` names."""
    if member.segments:
        raise InputError('segments: cannot be varied; give one section, and use profile = "steps"')
    if not isinstance(member.section, Shape):
        raise InputError("section: has no dimension to vary; give it a shape with its dimensions")
    known = tuple(at_mid_length(member).size)
    names = among(known, "vary", vary)
    if len(set(names)) < len(names):
        raise InputError("vary: names a dimension twice; leave one out")
    return names


def among(names: tuple[str, ...], option: str, given: Any) -> tuple[str, ...]:
    """Those of the dimensions `names` that an option names."""
    asked = (str(name).removeprefix("section.") for name in options.listing(option, given, 100))
    return tuple(options.word(option, name, names) for name in asked)


def stations_of(profile: str, segments: Any, usual: int) -> np.ndarray:
    """x / L of the ends of the segments, of which a free profile has `usual`."""
    if segments is not None and profile == "linear":
        raise InputError('segments: a linear taper has one; leave it out, or use "free"')
    count = {"free": usual, "linear": 1, "steps": 3}[profile] if segments is None else segments
    xi = np.linspace(0, 1, options.whole_number("segments", count, MOST_SEGMENTS) + 1)
    if profile == "free":  # closer toward the ends, where the best profiles are steep
        return np.round(xi - 0.6 * np.sin(2 * np.pi * xi) / (2 * np.pi), 7) + 0.0
    return xi


class Designs:
    """A design is a flat array of sizes: those of each dimension, at each station or step.

    A `uniform` dimension has one size for them all. `dimension` says whose each size is.
    """

    def __init__(
        self,
        member: Member,
        names: tuple[str, ...],
        profile: str,
        xi: np.ndarray,
        bounds: Any,
        uniform: tuple[str, ...] = (),
    ) -> None:
        self.given, self.names, self.profile, self.xi = member, names, profile, xi
        self.uniform = uniform
        widths = np.diff(xi)
        if profile == "steps":
            places, self._shares = xi[:-1] + widths / 2, widths
        else:
            places, self._shares = xi, (np.append(widths, 0) + np.append(0, widths)) / 2
        size = CrossSection(member, np.clip(places, 1e-3, 0.999)[None]).size
        sizes = np.array([np.ravel(at_each(places, size[name])) for name in names])
        self._means = np.array([self._shares @ each for each in sizes])[:, None]
        is_own = np.array([(name not in uniform) | (places == places[0]) for name in names]).ravel()
        firsts, self._spread = np.flatnonzero(is_own), np.cumsum(is_own) - 1
        self.dimension = np.repeat(names, len(places))[firsts]
        shares = np.add.reduceat(np.tile(self._shares, len(names)), firsts)
        self.unit = np.repeat(self._means, len(places))[firsts] / np.sqrt(shares)
        """In this unit each size counts as the length that it stands for."""
        low, high = self._bounds(pairs_for(names, bounds)).reshape(2, -1)
        self.low, self.high = np.maximum.reduceat(low, firsts), np.minimum.reduceat(high, firsts)
        if np.any(self.low > self.high):
            raise InputError("bounds: leave a uniform dimension no size all along; widen them")
        self.start = np.clip(np.maximum.reduceat(sizes.ravel(), firsts), self.low, self.high)

    def member(self, sizes: np.ndarray) -> Member:
        """Of one design, or of a batch with a design in each row."""
        return self._member(sizes[..., self._spread], self.names)

    def stations(self, sizes: np.ndarray) -> tuple[list[float], dict]:
        """x / L, and each dimension's sizes there. A step has two stations at one place."""
        return self._stations(sizes[self._spread], self.names)

    def toward_stockier(self, sizes: np.ndarray, nudge: float) -> np.ndarray:
        """For each size the sign of a `nudge` that keeps its plates in their class, if it fits."""
        signs = np.where(np.char.endswith(self.dimension, "thickness"), 1.0, -1.0)
        nudged = sizes * np.exp(signs * nudge)
        return np.where((nudged < self.low) | (nudged > self.high), -signs, signs)

    def _member(self, sizes: np.ndarray, names: tuple[str, ...]) -> Member:
        """From a size at every station, of each of these dimensions."""
        kind = units.Stated if names_units(self.given) else float
        values = [*sizes.T[..., None]] if sizes.ndim == 2 else [kind(size) for size in sizes]
        places, profiles = self._stations(values, names)
        at = [Percent(round(100 * xi, 10)) for xi in places]

        def profile(name: str, own: list[Any]) -> Any:
            if name in self.uniform:
                return own[0]
            return tuple(own) if self.profile == "linear" else Stations(at, own)

        changes = {f"section.{name}": profile(name, own) for name, own in profiles.items()}
        return with_values(self.given, changes)

    def _stations(self, sizes: Any, names: tuple[str, ...]) -> tuple[list[float], dict]:
        count, twice = len(self._shares), 1 + (self.profile == "steps")
        places = np.repeat(self.xi, 2)[1:-1] if self.profile == "steps" else self.xi
        return places.tolist(), {
            name: [size for size in sizes[i * count : (i + 1) * count] for _ in range(twice)]
            for i, name in enumerate(names)
        }

    def _bounds(self, pairs: list[Any]) -> np.ndarray:
        """[least or greatest, dimension, size]. Every design within them makes a section."""
        given = np.full((2, len(self.names), len(self._shares)), np.nan)
        for i, end in product(range(len(pairs)), (0, 1)):
            if (bound := pairs[i][end]) is not None:
                steps = self.profile == "steps"
                given[end, i] = at_sizes(bound, 2 * end - 1, self.xi, steps, self.given.length)
        if np.any(given[0] > given[1]) or np.all(given[0] == given[1]):
            raise InputError("bounds: must be the least size and then a greater one, all along")
        if np.any((given[0] > _FAR_TOO_BIG * self._means) & (given[0] > self.given.length / 4)):
            raise InputError(
                f"bounds: the least size, {np.nanmax(given[0]):g} m, is out of all proportion to "
                'the member; a number without a unit is in metres, so write it as "100 mm"'
            )
        reach = np.array([[self._reach(i, f) for i in range(len(pairs))] for f in USUAL_BOUNDS])

        def filled(power: float) -> np.ndarray:
            usual = self._means * reach[..., None] ** power
            usual = np.array([np.fmin(usual[0], given[1]), np.fmax(usual[1], given[0])])
            return np.where(np.isnan(given), usual, given)

        sound = (power for power in _SHRINKING if self._is_sound(filled(power), self.names))
        bounds = filled(next(sound, 0.0))
        with located("bounds: must be narrower, since within them "):
            self._try(bounds, self.names)
        return bounds

    def _reach(self, index: int, factor: float) -> float:
        """As near to `factor` times its mean as one dimension can go, and make a section."""
        mean, name = np.full((1, 1, len(self._shares)), self._means[index]), self.names[index]
        tried = (factor**power for power in _SHRINKING)
        return next((each for each in tried if self._is_sound(mean * each, (name,))), 1.0)

    def _is_sound(self, bounds: np.ndarray, names: tuple[str, ...]) -> bool:
        try:
            self._try(bounds, names)
        except InputError:
            return False
        return True

    def _try(self, bounds: np.ndarray, names: tuple[str, ...]) -> None:
        """Raise if a corner of the `bounds` makes no section somewhere."""
        corners = np.array([np.ravel(corner) for corner in product(*bounds.swapaxes(0, 1))])
        member = self._member(corners, names)
        CrossSection(member, np.append(stated_edges(member), np.linspace(0, 1, 201))[None]).A  # noqa: B018
