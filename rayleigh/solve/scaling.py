"""From a member's terms to the core's beam, which has no dimensions."""

from typing import Any, NamedTuple

import numpy as np

from ..core.beam import (
    CARRIED,
    COMPLIANCE,
    DENOMINATOR,
    FIELDS,
    GEOMETRY,
    Beam,
    Form,
    count_terms,
)
from ..core.chebyshev import ORDER, TO_SERIES, TO_SERIES_OF_TAIL, WEIGHTS
from ..core.points import fill_points
from ..model.errors import InputError, require
from ..model.member import NO_MASS, Member, has_mass, is_reversed
from ..model.positions import ROUNDING, side_by_side, simplest
from .fitting import STIFFNESSES, Pieces, fit
from .terms import BUCKLING, VIBRATION, Terms

_TIP = 1e-6  # so near an end, a stiffness that vanishes there may round to zero
_WEIGHTS = {True: {"scaled": 0, "scaled_force": 0, "scaled_couple": -1}, False: {"mass": 0}}
Items = list[dict[str, Any]]


class Scales(NamedTuple):
    """What one unit of the beam is in SI. Each is a column, with a row for each case or for all."""

    length: Any
    stiffness: Any  # EI
    weight: Any  # the scaled force in buckling, the mass per length in vibration
    eigenvalue: Any  # the load factor, or omega²

    @property
    def force(self) -> Any:
        return self.stiffness / self.length**2

    def per_si(self, form: Form, integrated: bool) -> Any:
        """What takes the dimension from a coefficient, at a point or `integrated` along x."""
        if form.enters == GEOMETRY:
            return self.length**-form.lengths
        size = self.length ** (form.lengths + integrated + 1) / self.stiffness
        if form.enters == COMPLIANCE:
            return 1 / size
        return size * self.eigenvalue if form.enters == DENOMINATOR else size


def beams_of(terms: Terms) -> tuple[Beam, Scales]:
    """A batch of beams: one, or one for each case where the member's numbers are columns."""
    member = terms.member
    if terms.analysis == VIBRATION and not has_mass(member):
        raise InputError(NO_MASS)
    pieces = fit(lambda xi: _fields(terms, xi), terms.edges(), terms.opaque, terms.softening.misfit)
    items = [{"at": xi} | item for xi, item in terms.at_points()]
    scales = _scales(terms, pieces, items)  # of floats where it can, which are quicker
    edges, fit_error = np.ascontiguousarray(pieces.edges), np.ascontiguousarray(pieces.fit_error)
    series, used = _series(terms, pieces, scales)
    beam = Beam(edges, series, used, fit_error, _points(terms, items, scales), terms.freedoms)
    return beam, Scales._make(np.array(each, float, ndmin=2) for each in scales)


def _fields(terms: Terms, xi: np.ndarray) -> dict[str, Any]:
    fields: dict[str, Any] = {}
    for name, value in terms.along(terms.softening.section(terms.member, xi)):
        if value is not None:
            fields[name] = fields[name] + value if name in fields else value
    for name in fields.keys() & STIFFNESSES:
        fields[name] = positive(fields[name], name, xi, terms.member)
    return fields


def positive(field: Any, name: str, xi: np.ndarray, member: Member) -> Any:
    sound = (field > 0) & (field < np.inf)
    if np.count_nonzero(sound) == np.size(field):
        return field
    rule = f"section: {name} must be positive between the ends; correct it at this x"
    require(sound | (abs(xi - 0.5) > 0.5 - _TIP), rule, got=xi * member.length)
    least = np.where(sound, field, np.inf).min(axis=-1, keepdims=True)
    return np.where(sound, field, np.where(least < np.inf, least, 1e-30))


def _scales(terms: Terms, pieces: Pieces, items: Items) -> Scales:
    length, buckling = terms.member.length, terms.analysis == BUCKLING
    stiffness = simplest(pieces.values["EI"].max(axis=(1, 2))[:, None])
    weight = 0.0  # the size of all in the denominator, as a force or as a mass
    for key, power in _WEIGHTS[buckling].items():
        weight = weight + length**power * sum(abs(item[key]) for item in items if key in item)
    for key in filter(pieces.values.__contains__, ("scaled load", "scaled_across", "mass")):
        weight = weight + length * simplest(abs(pieces.values[key]).mean(axis=(1, 2))[:, None])
    weight = weight + (weight == 0)
    if buckling:
        return Scales(length, stiffness, weight, stiffness / (weight * length**2))
    return Scales(length, stiffness, weight / length, stiffness / (weight * length**3))


def _series(terms: Terms, pieces: Pieces, scales: Scales) -> tuple[np.ndarray, np.ndarray]:
    """([row, piece, field, term], how many terms of each field are in use)"""
    forms, found = terms.fields, []
    for key, values in pieces.values.items():
        name = key.removesuffix(" load")
        values = values * np.asarray(scales.per_si(forms[name], True))[..., None]
        if name == key:
            found.append((name, values if values.shape[2] == 1 else values @ TO_SERIES))
        else:
            carried = _carried_up if is_reversed(terms.member) else _carried
            compression = carried(values * np.asarray(scales.length)[..., None], pieces.edges)
            found.append((name, compression))
            if name == "held":
                found.append(("preload", compression))
    rows, count = max(len(field) for _, field in found), pieces.edges.shape[1] - 1
    indices, used = [list(forms).index(name) for name, _ in found], np.zeros(len(forms), int)
    series = np.zeros((rows, count, max(indices) + 1, ORDER + 1))
    for index, (_, field) in zip(indices, found, strict=True):
        series[:, :, index, : field.shape[2]] += field
    count_terms(series, used)
    return series, used


def _carried(per_length: np.ndarray, edges: np.ndarray) -> np.ndarray:
    """The series of the load carried from above. Summed from the top, it is exact near a tip."""
    halves = per_length * (np.diff(edges)[..., None] / 2 * np.ones(ORDER))
    series, totals = halves @ TO_SERIES_OF_TAIL, halves @ WEIGHTS
    series[:, :-1, 0] += np.cumsum(totals[:, :0:-1], axis=1)[:, ::-1]
    return series


def _carried_up(per_length: np.ndarray, edges: np.ndarray) -> np.ndarray:
    """The same of the load carried from below, as the mirror image of that."""
    mirrored = _carried(per_length[:, ::-1, ::-1], -edges[:, ::-1])
    return mirrored[:, ::-1] * (-1.0) ** np.arange(ORDER + 1)


def _points(terms: Terms, items: Items, scales: Scales) -> np.ndarray:
    keys = list(dict.fromkeys(["at", *CARRIED, *(key for item in items for key in item)]))
    per_si = [1.0, *(scales.per_si(FIELDS[key], True) for key in CARRIED)]
    per_si += [scales.per_si(terms.points[key], False) for key in keys[len(per_si) :]]
    table = side_by_side([item.get(key, 0.0) for item in items for key in keys])
    table = table.reshape(len(table), len(items), len(keys)) * side_by_side(per_si)[:, None]
    names: Any = terms.record.names
    points = np.zeros((*table.shape[:2], len(names)))
    order, columns = table[..., 0].argsort(kind="stable"), np.array([*map(names.index, keys)])
    fill_points(points, table, order, columns, ROUNDING, is_reversed(terms.member))
    return np.frombuffer(points, terms.record).reshape(table.shape[:2])
