"""The axial force along a member, against what its sections can bear. Numbers may be columns."""

from collections.abc import Callable
from functools import cached_property
from typing import Any, NamedTuple

import numpy as np

from ...model.cross_section import CrossSection
from ...model.member import Member, springs
from ...model.positions import ROUNDING
from ...model.strength import ligament_load, squash_load
from ..equilibrium.compression import compression_at, picked
from ..fitting import fit
from ..landmarks import joined, snapped
from ..scaling import beams_of
from ..terms import BUCKLING, Terms

INSET = 2 * ROUNDING  # keeps a place on its own side of a step, and of a force that is near it
_SHARES = np.concatenate([[0, 1e-6], np.linspace(0, 1, 17)[1:-1], [1 - 1e-6, 1]])
_ZOOM = np.linspace(-1, 1, 17)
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
        edges, points = self.batch.edges, self.batch.points
        if self.terms.opaque:  # the area may hide a notch that the stiffness lacks
            edges = fit(lambda xi: {"A": squash_load(CrossSection(member, xi))}, edges, True).edges
        jumps = (np.diff(points["held"]) != 0) | (np.diff(points["scaled"]) != 0)
        self.edges = merged(edges, np.where(jumps, points["at"][:, :-1], 0.0))

    def forces(self, xi: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
        """(held, scaled) at `xi` [row, place], in SI."""
        return compression_at(self.batch, self.scales, xi)

    def share(self, factor: Any, section: CrossSection) -> np.ndarray:
        """n: the compression over the squash load."""
        held, scaled = self.forces(section.xi)
        return (held + factor * scaled) / np.maximum(squash_load(section), 1e-200)

    def ligament_shares(self, factor: Any) -> list[tuple[np.ndarray, np.ndarray]]:
        """(x / L, n) of each ligament, with n on either side of a force that acts there."""
        return [(xi, (held + factor * own) / load) for xi, held, own, load in self._ligaments]

    @cached_property
    def peak(self) -> np.ndarray:
        """The greatest of the compression that is scaled."""
        return self.greatest(lambda xi: self.forces(xi)[1])[0]

    @cached_property
    def squash(self) -> Squash:
        def usage(xi: np.ndarray) -> np.ndarray:
            held, scaled = self.forces(xi)
            return _usage(held, scaled, squash_load(CrossSection(self.member, xi)))

        gross, xi = self.greatest(usage)
        # The true peak may lie within the inset, where the area may be falling to nothing.
        change = abs(usage(xi + _SIDES / 4) - gross).min(axis=1, keepdims=True)
        error = 10 * change / np.maximum(gross, 1e-300) + 1e-12
        most = gross
        for place, held, scaled, load in self._ligaments:
            own = _usage(held, scaled, load).max(axis=1, keepdims=True)
            most, xi = np.maximum(most, own), np.where(own > most, place, xi)
        factor, gross = (np.where(u < 1e200, 1 / np.maximum(u, 1e-200), 0) for u in (most, gross))
        return Squash(factor, xi, error, gross)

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
        starts, widths = self.edges[:, :-1, None], np.diff(self.edges)[..., None]
        return (starts + INSET + (widths - 2 * INSET) * shares).clip(INSET, 1 - INSET)

    def greatest(self, of: Callable[[np.ndarray], Any]) -> tuple[np.ndarray, np.ndarray]:
        """Columns of the greatest value of a function of x / L, and of where it is."""
        xi = self.places()
        first, last, span = xi[..., :1], xi[..., -1:], np.diff(self.edges)[..., None] / 16
        for zoomed in range(7):
            values = _on_pieces(of, xi)
            best = values.argmax(axis=2)[..., None]
            top, xi = values.max(axis=2), np.take_along_axis(xi + 0 * values, best, axis=2)
            at_ends = top - values[..., [0, -1]].max(axis=2) <= 1e-13 * abs(top)
            if zoomed == 6 or (not zoomed and at_ends.all()):
                break
            xi, span = np.clip(xi + span * _ZOOM, first, last), span / 8
        piece = top.argmax(axis=1)[:, None]
        return picked(top, piece), picked(xi[..., 0], piece)

    def crossings(self, factor: Any, levels: tuple[float, ...]) -> np.ndarray:
        """x / L [row, crossing] where n passes any of the `levels`; rows are filled with ones."""

        def share(xi: np.ndarray) -> np.ndarray:
            return self.share(factor, CrossSection(self.member, xi))

        xi, steps = self.places(), np.sort(levels)
        n = _on_pieces(share, xi)
        xi, bands = xi + 0 * n, np.searchsorted(steps, n)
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
            step = off_b * (b - a) / np.where(off_a == off_b, np.inf, off_b - off_a)
            a, b, off_a = b, np.clip(b - np.nan_to_num(step), start, end), off_b
        return np.where(start < end, b, 1.0)


def merged(*tables: np.ndarray) -> np.ndarray:
    """Edges [row, edge] from several tables of them: in order, and none twice."""
    edges = snapped(np.sort(joined(list(tables)), axis=1))
    again = np.diff(edges, prepend=-1.0) == 0  # a row with fewer begins with pieces of no width
    edges = np.sort(np.where(again, 0.0, edges), axis=1)[:, again.sum(axis=1).min() :]
    return edges[:1] if (edges == edges[0]).all() else edges


def _usage(held: Any, scaled: Any, squash: Any) -> np.ndarray:
    """One over the factor that yields a section, in compression or in tension."""
    spare = squash - np.sign(scaled) * held
    return np.where(abs(held) > squash, 1e200, abs(scaled) / np.maximum(spare, 1e-200))


def _on_pieces(of: Callable[[np.ndarray], Any], xi: np.ndarray) -> np.ndarray:
    flat = xi.reshape(len(xi), -1)
    return (of(flat) + 0 * flat).reshape(-1, *xi.shape[1:])


def _rank(ordered: np.ndarray) -> np.ndarray:
    """Of each entry, among those that equal it."""
    return np.arange(len(ordered)) - np.searchsorted(ordered, ordered)
