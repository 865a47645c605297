"""The axial force along a member, against what its sections can bear. Numbers may be columns."""

from collections.abc import Callable
from functools import cached_property, partial
from typing import Any, NamedTuple

import numpy as np

from ...model.cross_section import CrossSection, at_mid_length
from ...model.member import Member, springs
from ...model.positions import INSET, at_each
from ...model.strength import ligament_load, squash_load
from ...solve.compression import compression_at, force_places, picked
from ...solve.fitting import fit
from ...solve.landmarks import merged
from ...solve.scaling import beams_of
from ...solve.terms import BUCKLING, Terms
from .kept import Kept
from .local_buckling import GROSS, LocalBuckling, all_thresholds, local_buckling_in

_SHARES = np.concatenate([[0, 1e-6], np.linspace(0, 1, 17)[1:-1], [1 - 1e-6, 1]])
_ZOOM = np.linspace(-1, 1, 17)
_AT_ONCE = 1e200  # the usage of a section that has yielded before any load is scaled
_SIDES = np.array([-INSET, INSET])


class Squash(NamedTuple):
    """The factor at which a section first yields right through. Each is a column."""

    factor: np.ndarray  # 0 if the constant loads alone do it
    xi: np.ndarray
    error: np.ndarray
    gross: np.ndarray  # the factor without the ligaments of the cracks


class Axial:
    """The compression is `held` plus a factor times `scaled`, as buckling has them."""

    def __init__(self, member: Member) -> None:
        self.member, self.terms = member, Terms(member, BUCKLING)
        self.batch, self.scales = beams_of(self.terms)
        self.section = Kept(partial(CrossSection, member))
        self.forces = Kept(partial(compression_at, self.batch, self.scales))  # (held, scaled)
        edges = self.batch.edges
        if self.terms.opaque:  # the area may hide a notch that the stiffness lacks
            edges = fit(lambda xi: {"A": squash_load(CrossSection(member, xi))}, edges, True).edges
        self.edges = merged(edges, force_places(self.batch.points))
        self.local: LocalBuckling = GROSS
        if member.curve is not None:
            xi = self.places()
            self.local = local_buckling_in(self.section(xi.reshape(len(xi), -1)))
        if crossings := self.plate_crossings(lambda section: 1.0):
            self.edges = merged(self.edges, *crossings)

    def share(self, factor: Any, section: CrossSection) -> np.ndarray:
        """The compression over the gross squash load."""
        held, scaled = self.forces(section.xi)
        return (held + factor * scaled) / np.maximum(squash_load(section), 1e-200)

    def on_the_curve(self, factor: Any, section: CrossSection) -> tuple[np.ndarray, Any]:
        """(n, at which the column curve is read; a further factor on the stiffness)"""
        return self.local.on_the_curve(section, np.fmax(self.share(factor, section), 0.0))

    def bearable(self, section: CrossSection, n: Any) -> Any:
        """The `share` at which a section reaches n."""
        return n * self.local.effective_share(section, n)

    def ligament_shares(self, factor: Any) -> list[tuple[np.ndarray, np.ndarray]]:
        """(x / L, n) of each ligament, with n on either side of a force that acts there."""
        return [(xi, (held + factor * own) / load) for xi, held, own, load in self._ligaments]

    @cached_property
    def peak(self) -> np.ndarray:
        """The greatest of the compression that is scaled."""
        return self.greatest(lambda xi: self.forces(xi)[1])[0]

    @cached_property
    def squash(self) -> Squash:
        return self.squash_at(lambda section: 1.0)

    def squash_at(self, reachable: Callable[[CrossSection], Any]) -> Squash:
        """Where a section in compression fails as its n becomes `reachable`."""

        def usage(xi: np.ndarray) -> np.ndarray:
            section = self.section(xi)
            share = self.bearable(section, reachable(section))
            return _usage(*self.forces(xi), squash_load(section), share)

        gross, xi = self.greatest(usage)
        # The true peak may lie within the inset, where the area may be falling to nothing.
        change = abs(usage(xi + _SIDES / 4) - gross).min(axis=1, keepdims=True)
        error = 10 * change / np.maximum(gross, 1e-300) + 1e-12
        most = gross
        for place, held, scaled, load in self._ligaments:
            in_ligament = _usage(held, scaled, load, 1.0).max(axis=1, keepdims=True)
            most, xi = np.maximum(most, in_ligament), np.where(in_ligament > most, place, xi)
        return Squash(_factor_for(most), xi, error, _factor_for(gross))

    @property
    def load_at_squash(self) -> np.ndarray:
        return self.squash.factor * self.peak

    @cached_property
    def _ligaments(self) -> list[tuple[Any, ...]]:
        """(x / L, held, scaled, squash load) of each crack that has a depth."""
        return [
            (each.xi, *self.forces((each.xi + _SIDES).clip(INSET, 1 - INSET)), ligament_load(each))
            for each in springs(self.member)
            if each.depth_ratio is not None
        ]

    def places(self, shares: np.ndarray = _SHARES) -> np.ndarray:
        """x / L [row, piece, place], at `shares` of the way along each piece."""
        starts, ends = self.edges[:, :-1, None], self.edges[:, 1:, None]
        return (starts + INSET + (ends - starts - 2 * INSET) * shares).clip(INSET, 1 - INSET)

    def greatest(self, of: Callable[[np.ndarray], Any]) -> tuple[np.ndarray, np.ndarray]:
        """Columns of the greatest value of a function of x / L, and of where it is."""
        xi = self.places()
        first, last = xi[..., :1], xi[..., -1:]
        span = (last - first) / 16
        for zoomed in range(7):
            values = _on_pieces(of, xi)
            top, best = values.max(axis=2), values.argmax(axis=2, keepdims=True)
            xi = np.take_along_axis(xi, best, axis=2)
            at_ends = top - values[..., [0, -1]].max(axis=2) <= 1e-13 * abs(top)
            if zoomed == 6 or (not zoomed and at_ends.all()):
                break
            xi, span = np.clip(xi + span * _ZOOM, first, last), span / 8
        piece = top.argmax(axis=1)[:, None]
        return picked(top, piece), picked(xi[..., 0], piece)

    def plate_crossings(self, n: Callable[[CrossSection], Any]) -> list[np.ndarray]:
        """Tables of x / L at which a plate begins to buckle locally, where n is as given."""
        if self.local is GROSS:
            return []

        def threshold(index: int, section: CrossSection) -> np.ndarray:
            return all_thresholds(self.local, section, n(section))[index]

        anywhere = at_mid_length(self.member)
        count = len(all_thresholds(self.local, anywhere, 1.0))
        return [self.crossings(partial(threshold, index), (1.0,)) for index in range(count)]

    def crossings(self, of: Callable[[CrossSection], Any], levels: tuple[float, ...]) -> np.ndarray:
        """x / L [row, crossing] where a value passes any of the `levels`; ones fill the rows."""

        def share(xi: np.ndarray) -> np.ndarray:
            return of(self.section(xi))

        xi, steps = self.places(), np.sort(levels)
        n = _on_pieces(share, xi)
        xi, bands = np.broadcast_to(xi, n.shape), np.searchsorted(steps, n)
        lowest = np.minimum(bands[..., 1:], bands[..., :-1])
        counts = np.maximum(bands[..., 1:], bands[..., :-1]) - lowest
        if not counts.any():
            return np.ones((1, 0))
        cell = np.repeat(np.arange(counts.size), counts.ravel())
        row, piece, place = np.unravel_index(cell, counts.shape)
        table = np.full((3, len(n), np.bincount(row).max()), 1 - INSET)
        level = steps[lowest.ravel()[cell] + _rank(cell)]
        table[:, row, _rank(row)] = xi[row, piece, place], xi[row, piece, place + 1], level
        start, end, level = table
        a, b, off_a = start, end, share(start) - level
        for _ in range(6):  # secant steps
            off_b = share(b) - level
            if np.all((abs(off_b) < 1e-15) | (start == end)):
                break
            step = off_b * (b - a) / np.where(off_a == off_b, np.inf, off_b - off_a)
            a, b, off_a = b, np.clip(b - np.nan_to_num(step), start, end), off_b
        return np.where(start < end, b, 1.0)


def _usage(held: Any, scaled: Any, squash: Any, reachable: Any) -> np.ndarray:
    """One over the factor that yields a section, in compression or in tension."""
    reserve = np.where(scaled > 0, reachable * squash - held, squash + held)
    overloaded = (held > reachable * squash) | (held < -squash)
    return np.where(overloaded, _AT_ONCE, abs(scaled) / np.maximum(reserve, 1 / _AT_ONCE))


def _factor_for(usage: np.ndarray) -> np.ndarray:
    return np.where(usage < _AT_ONCE, 1 / np.maximum(usage, 1 / _AT_ONCE), 0.0)


def _on_pieces(of: Callable[[np.ndarray], Any], xi: np.ndarray) -> np.ndarray:
    flat = xi.reshape(len(xi), -1)
    return at_each(flat, of(flat)).reshape(-1, *xi.shape[1:])


def _rank(ordered: np.ndarray) -> np.ndarray:
    """Of each entry, among those that equal it."""
    return np.arange(len(ordered)) - np.searchsorted(ordered, ordered)
