"""Buckling lengths. Each pairs a section's stiffness with that same section's whole compression."""

import math
from collections.abc import Sequence
from typing import Any, NamedTuple

import numpy as np

from ...core.beam import Beam
from ...model.cross_section import CrossSection
from ...model.member import Member, all_supports
from ...model.positions import ROUNDING, at_each
from ...results.printing.figures import figure, unit_of
from ...results.printing.page import LISTED, Table
from ...solve.compression import compression_at, force_places
from ...solve.landmarks import snapped
from ...solve.scaling import Scales
from ...solve.solution import Solution

_NO_FORCE = 1e-9  # of the buckling load: what rounding leaves at a free tip
_STEP = 1e-6  # a relative change of stiffness that no taper makes within rounding of a place
_TRIED = np.linspace(0, 1, 33)


class Stressed(NamedTuple):
    """Sections in SI, whose compression is `held` + the load factor × `scaled`."""

    EI: Any
    held: Any
    scaled: Any

    def compression(self, factor: Any, load: Any) -> Any:
        whole = self.held + factor * self.scaled
        return np.where(abs(whole) < _NO_FORCE * load, 0.0, whole)

    def buckling_length(self, factor: Any, load: Any) -> Any:
        """π √(EI / N). A section that is not in compression has none: NaN."""
        compression = self.compression(factor, load)
        return math.pi * np.sqrt(self.EI / np.where(compression > 0, compression, np.nan))


def stressed(section: CrossSection, beam: Beam, scales: Scales) -> Stressed:
    """At the places [case, place] of `section`, for one beam or for a batch."""
    return Stressed(at_each(section.xi, section.EI), *compression_at(beam, scales, section.xi))


class BucklingLength(NamedTuple):
    """The buckling length of one stretch between steps in stiffness, supports and axial forces.

    A lightly loaded stretch gets a long buckling length, since it is the whole member that buckles.

    Attributes
    ----------
    start : float
        Where the stretch begins, in m from x = 0.
    end : float
        Where it ends, in m from x = 0.
    at : float
        The position of the section that stands for the stretch, in m. It is the reference section
        if that lies in the stretch. Otherwise it is the stiffest section and, among equally stiff
        ones, the most compressed.
    EI : float
        The bending stiffness of that section, in N m².
    compression : float
        The whole axial force on that section at buckling, in N; negative in tension.
    buckling_length : float
        π √(EI / compression), in m; NaN if the section is not in compression.
    K : float
        The buckling length over the length of the stretch.

    Examples
    --------
    >>> import rayleigh as ry
    >>> column = ry.Member(length="4 m", ends="pinned-pinned", section=ry.Section(EI="2 MN m^2"))
    >>> braced = column.replace(supports=[ry.Support(at="50%", lateral="rigid")])
    >>> [round(each.buckling_length, 3) for each in ry.buckling(braced).segments]
    [2.0, 2.0]
    """

    start: float
    end: float
    at: float
    EI: float
    compression: float
    buckling_length: float
    K: float


def segments_of(solution: Solution, reference: float) -> tuple[BucklingLength, ...]:
    member, cuts = solution.member, _cuts(solution)
    starts, ends = cuts[:-1, None], cuts[1:, None]
    xi = np.clip(starts + (ends - starts) * _TRIED, starts + ROUNDING, ends - ROUNDING)
    xi[np.searchsorted(cuts, reference) - 1] = reference
    tried = stressed(CrossSection(member, xi.reshape(1, -1)), solution.beam, solution.scales)
    state = solution.values[0], solution.first
    stiffness, compression, length = (
        at_each(xi.ravel(), each).reshape(xi.shape)
        for each in (tried.EI, tried.compression(*state), tried.buckling_length(*state))
    )
    stiffest = stiffness >= stiffness.max(axis=1, keepdims=True) * (1 - ROUNDING)
    own = np.arange(len(xi)), np.where(stiffest, compression, -np.inf).argmax(axis=1)
    start, end, at = (member.length * each for each in (cuts[:-1], cuts[1:], xi[own].round(11)))
    columns = start, end, at, stiffness[own], compression[own], length[own]
    return tuple(
        map(BucklingLength._make, np.transpose([*columns, length[own] / (end - start)]).tolist())
    )


def _cuts(solution: Solution) -> np.ndarray:
    """x / L of the ends, the supports, the axial forces and the steps in stiffness."""
    member, edges = solution.member, solution.beam.edges[1:-1]
    forces = force_places(solution.beam.points)
    sides = np.add.outer([-ROUNDING, ROUNDING], edges).clip(0, 1).reshape(1, -1)
    below, above = at_each(sides, CrossSection(member, sides).EI).reshape(2, -1)
    steps = edges[abs(above - below) > _STEP * np.maximum(above, below)]
    places = np.concatenate([[xi for xi, *_ in all_supports(member)], forces, steps])
    return np.unique(snapped(np.sort(places)[None]))


def segment_table(member: Member, segments: Sequence[BucklingLength], error: float) -> Table:
    """No rows for a single segment, of which K says all."""
    metre, newton = unit_of(member, "m"), unit_of(member, "N")
    rows = [
        [
            f"{figure(each.start, metre)} to {figure(each.end, metre)}",
            figure(each.at, metre),
            figure(each.compression, newton, error),
            figure(each.buckling_length, metre, error),
            figure(each.K, "", error),
        ]
        for each in (segments[:LISTED] if len(segments) > 1 else ())
    ]
    if len(segments) > LISTED:
        rows.append([f"{len(segments) - LISTED:,} more", "", "", "", ""])
    return Table(rows, ["segment", "section at", "compression", "buckling length", "its own K"])
