"""The continuous problem: fields as polynomials on pieces of [0, 1], and things at points."""

from typing import NamedTuple

import numpy as np

from .jit import ZERO, inner, loop, record, shared

ENERGY, DENOMINATOR, COMPLIANCE, GEOMETRY = range(4)


class Form(NamedTuple):
    """The sum that a coefficient enters, and the dimension of what it multiplies there."""

    enters: int
    lengths: int


FIELDS = {
    "EI": Form(ENERGY, -2),  # θ'²
    "GA": Form(ENERGY, 0),  # (y' - θ)²
    "foundation": Form(ENERGY, 2),  # y²
    "held": Form(ENERGY, 0),  # -y'²
    "scaled": Form(DENOMINATOR, 0),  # y'²
    "mass": Form(DENOMINATOR, 2),  # y²
    "rotary": Form(DENOMINATOR, 0),  # θ²
    "preload": Form(ENERGY, 0),  # not a term: the part of `held` that is a true compression
    "held_across": Form(ENERGY, 1),  # transverse loads, which only `forces_on` reads
    "scaled_across": Form(DENOMINATOR, 1),
    "centroid": Form(GEOMETRY, 1),  # its height above a level face, on which axial loads push
}
EI, GA, FOUNDATION, HELD, SCALED, MASS, ROTARY, PRELOAD, HELD_ACROSS, SCALED_ACROSS, CENTROID = (
    ZERO + i for i in range(len(FIELDS))
)

CARRIED = ("held", "scaled")
"""At a point, each is the compression just below it, from all the forces that it carries."""

POINTS = {
    "crack": Form(COMPLIANCE, 0),  # (jump of θ)² / crack
    "lateral": Form(ENERGY, 2),  # y²
    "rotational": Form(ENERGY, 0),  # θ²
    "coupling": Form(ENERGY, 1),  # 2 y θ
    "tilt": Form(ENERGY, 0),  # -θ², of a held load
    "mass": Form(DENOMINATOR, 2),  # y²
    "unbalance": Form(DENOMINATOR, 1),  # 2 y θ
    "inertia": Form(DENOMINATOR, 0),  # θ²
    "held_force": Form(ENERGY, 1),  # transverse forces, and couples
    "held_couple": Form(ENERGY, 0),
    "scaled_force": Form(DENOMINATOR, 1),
    "scaled_couple": Form(DENOMINATOR, 0),
}
POINT = record([(key, float) for key in ("at", *CARRIED, *POINTS)])

RIGID = 1e100
"""The stiffness of a rigid support, and the compliance of a pin. The whitening never subtracts
it, so it costs no digits."""

SLACK = 1e-60
"""A stiffness below this is none: it is what a pin leaves."""


class Beam(NamedTuple):
    """One case. In a batch each array but `terms` has a first axis: one row, or one a case."""

    edges: np.ndarray  # of the pieces
    series: np.ndarray  # [piece, field, Chebyshev term]
    terms: np.ndarray  # how many terms of each field are in use; none if it is absent
    fit_error: np.ndarray  # how far each piece's fields may be from the member's, relatively
    points: np.ndarray  # in order, with one at each end
    freedoms: int  # the deflections of a section, each with its rotation


@shared
def case(batch: Beam, index: int) -> Beam:
    """An array with one row holds it for every case."""
    return Beam(
        edges=batch.edges[index % len(batch.edges)],
        series=batch.series[index % len(batch.series)],
        terms=batch.terms,
        fit_error=batch.fit_error[index % len(batch.fit_error)],
        points=batch.points[index % len(batch.points)],
        freedoms=batch.freedoms,
    )


@loop
def count_terms(series: np.ndarray, terms: np.ndarray) -> None:
    """Fill in the `terms` of a batch, which start at zero. Those left out are only rounding."""
    for row, piece, field in np.ndindex(series.shape[:3]):
        greatest = 0.0
        for term in range(series.shape[3]):
            size = abs(series[row, piece, field, term])
            greatest = max(greatest, size)
            if size > 1e-15 * greatest:
                terms[field] = max(terms[field], term + 1)


@inner
def field_at(beam: Beam, field: int, piece: int, x: float) -> float:
    if beam.terms[field] == 0:
        return 0.0
    start, end = beam.edges[piece], beam.edges[piece + 1]
    t = ((x - start) - (end - x)) / (end - start)
    last = before = 0.0
    for term in range(beam.terms[field] - 1, 0, -1):  # Clenshaw's recurrence
        last, before = 2 * t * last + (beam.series[piece, field, term] - before), last
    return t * last + (beam.series[piece, field, 0] - before)


@inner
def slope_at(beam: Beam, field: int, piece: int, x: float) -> float:
    """The derivative of a field."""
    start, end = beam.edges[piece], beam.edges[piece + 1]
    t = ((x - start) - (end - x)) / (end - start)
    last = before = 0.0
    for term in range(beam.terms[field] - 1, 0, -1):  # in polynomials of the second kind
        last, before = 2 * t * last + (term * beam.series[piece, field, term] - before), last
    return 2 * last / (end - start)


@inner
def mean_and_rise(beam: Beam, field: int, piece: int, x: float, h: float) -> tuple[float, float]:
    """Of a field, over the link from x to x + h."""
    start, end = field_at(beam, field, piece, x), field_at(beam, field, piece, x + h)
    return (start + end) / 2, end - start


@inner
def piece_at(edges: np.ndarray, piece: int, x: float) -> int:
    """The piece that holds `x`, searched upward from `piece`."""
    while piece < len(edges) - 2 and edges[piece + 1] <= x:
        piece += 1
    return piece


@shared
def fields_at(beam: Beam, joints: np.ndarray, shares: np.ndarray) -> np.ndarray:
    """[field, segment, place]: the fields at some shares of the way along each segment."""
    values = np.empty((len(beam.terms), len(joints) - 1, len(shares)))
    _sample(values, beam, joints, shares)
    return values


@loop
def _sample(values: np.ndarray, beam: Beam, joints: np.ndarray, shares: np.ndarray) -> None:
    piece = ZERO
    for segment in range(len(joints) - 1):
        start, end = joints[segment], joints[segment + 1]
        for place in range(len(shares)):
            x = start.at + shares[place] * (end.at - start.at)
            piece = piece_at(beam.edges, piece, x)
            for field in range(len(beam.terms)):
                values[field, segment, place] = field_at(beam, field, piece, x)
            values[HELD, segment, place] += end.held
            values[PRELOAD, segment, place] += end.held
            values[SCALED, segment, place] += end.scaled
