"""The places along a member at which something is stated."""

from typing import Any

import numpy as np

from ..core.joints import SAME_PLACE
from ..core.points import snap
from ..model.cracks.springs import cut_edges
from ..model.member import Member, entries, springs, stations
from ..model.out_of_plane import braces_along
from ..model.positions import ROUNDING, fraction, side_by_side


def stated_edges(member: Member) -> np.ndarray:
    """Both ends and every station, in order, as fractions of the length [row, edge]."""
    ends = np.array([[0.0, 1.0]])
    if not (inner := inner_stations(member)):
        return ends
    edges = snapped(np.sort(joined([*inner, ends]), axis=1))
    if len(edges) > 1 and abs(edges - edges[0]).max() < SAME_PLACE:
        edges = edges[:1]
    return edges[:, np.append(True, (np.diff(edges) > 0).any(axis=0))]


def inner_stations(member: Member) -> list[np.ndarray]:
    """x / L of the stations between the ends [row, station], of each profile, brace and cut."""
    inner = [xi[:, 1:-1] for xi in stations(member)]
    inner += [side_by_side(ends) for _, *ends in braces_along(member)]
    return inner + cut_edges(springs(member))


def joined(tables: list[np.ndarray]) -> np.ndarray:
    """Side by side; a table of one row stands for every case."""
    rows = max(map(len, tables))
    whole = [table if len(table) == rows else table.repeat(rows, axis=0) for table in tables]
    return np.concatenate(whole, axis=1)


def landmarks(member: Member) -> np.ndarray:
    """x / L of both ends and each crack, support, mass, force and stated step [row, mark]."""
    marks: list[Any] = [0.0, 1.0]
    for key, spec, value in entries(member):
        if "position" in spec.metadata and key != "reference":
            marks.append(fraction(value, member.length))
    for xi in stations(member):
        marks.extend(xi[:, [step]] for step in np.flatnonzero(np.diff(xi[0]) < ROUNDING))
    return side_by_side(marks)


def snapped(xi: np.ndarray) -> np.ndarray:
    """Sorted places, with those that differ only by rounding made one."""
    snap(xi := np.array(xi, float, order="C"), ROUNDING)
    return xi


def merged(*tables: np.ndarray) -> np.ndarray:
    """Edges [row, edge] from several tables of them: in order, and none twice."""
    edges = snapped(np.sort(joined(list(tables)), axis=1))
    again = edges[:, 1:] == edges[:, :-1]
    edges[:, 1:][again] = 0.0  # so a row with fewer begins with pieces of no width
    edges = np.sort(edges, axis=1)[:, again.sum(axis=1).min() :]
    return edges[:1] if (edges == edges[0]).all() else edges
