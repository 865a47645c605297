"""Finite differences out of the plane: links of steady slope and rate of twist, and hinges."""

import numpy as np

from .. import interface
from ..beam import CENTROID, MASS, Beam, field_at, piece_at, slope_at
from ..jit import ZERO, inner, kernel, shared
from ..joints import SAME_PLACE
from .cells import add_brace, add_cross
from .forms import (
    BED,
    BED_TWIST,
    CELL,
    EI_OUT,
    EIW,
    GJ,
    HELD_HEIGHT,
    PHI,
    POINT,
    RIGID_LINE,
    RIGID_TWIST,
    SAME_HEIGHT,
    SCALED_HEIGHT,
    SHEAR_CENTRE,
    SOFTENING,
    S,
    T,
    U,
)
from .links import fill_link
from .sheeting import hold_node, hold_slopes
from .statics import MOMENT, OFFSET, SAG, pressure, statics
from .whitening import whiten

NO_WARPING = 1e-30  # of GJ: it leaves the rate of twist at a joint free, but not undefined
_SLIVER = 1e-9  # across a shorter link the moment changes by less than its rounding


@interface.chain_of.on(POINT)
@shared
def chain_of(joints: np.ndarray, beam: Beam, links: int, preload: float) -> np.ndarray:
    chain = np.zeros((len(joints) - 1) * (links + 1) + 1, CELL)
    _fill(chain, joints, beam, links, preload)
    return chain


@kernel
def _fill(chain: np.ndarray, joints: np.ndarray, beam: Beam, links: int, preload: float) -> None:
    for i in range(len(chain)):
        cell = chain[i]
        cell.warping = cell.carry[T] = 1.0
    bent = statics(joints, beam, links)
    if bent.shape[1] == 0:  # a mechanism in the plane, so let it be one here
        return
    _spread(chain, joints, beam, bent, preload)
    if not _place_points(chain, joints, beam, preload):
        # A twist that nothing holds and nothing drives is no mechanism: any spring pins it.
        idle = whiten(chain, -1.0, None)[1]
        free, chain[0].energy[PHI, PHI] = chain[0].energy[PHI, PHI], 1.0
        if whiten(chain, -1.0, None)[1] >= idle:
            chain[0].energy[PHI, PHI] = free


@inner
def _spread(
    chain: np.ndarray, joints: np.ndarray, beam: Beam, bent: np.ndarray, preload: float
) -> None:
    """All that lies along the member."""
    stride, piece = (len(chain) - 1) // (len(joints) - 1), ZERO
    centroid = centre = held_shear = scaled_shear = 0.0
    terms, last_held = beam.terms, -1.0
    has_beds = terms[BED] + terms[BED_TWIST] + terms[RIGID_LINE] + terms[RIGID_TWIST] > 0
    for segment in range(len(joints) - 1):
        start, end = joints[segment], joints[segment + 1]
        h, first = (end.at - start.at) / (stride - 1), segment * stride + 1
        piece = piece_at(beam.edges, piece, min(start.at + SAME_PLACE, end.at - SAME_PLACE))
        below, centre = centre, field_at(beam, SHEAR_CENTRE, piece, start.at)
        below_held, below_scaled = held_shear, scaled_shear
        rise = field_at(beam, CENTROID, piece, start.at) - centroid if segment else 0.0
        if abs(rise) > SAME_HEIGHT:
            chain[first - 1].rise = rise
            _add_lever(
                chain, first - 1, preload * bent[0, first - 1, OFFSET], bent[1, first - 1, OFFSET]
            )
        for node in range(stride):
            i, x = first + node, start.at + node * h
            piece = piece_at(beam.edges, piece, min(x + SAME_PLACE, end.at - SAME_PLACE))
            weight = h if 0 < node < stride - 1 else h / 2
            _hinge(chain, i, beam, piece, x, weight, preload)
            if has_beds:
                last_held = hold_node(chain[i - 1], beam, piece, x, weight, last_held)
            chain[i].held_moment = preload * bent[0, i, MOMENT]
            chain[i].scaled_moment = bent[1, i, MOMENT]
            if node < stride - 1:
                piece = piece_at(beam.edges, piece, min(x + h / 2, end.at - SAME_PLACE))
                fill_link(chain, i, beam, piece, x, h, end, bent, preload)

        # Where the shear centre steps, the mean shear force steps with it.
        last, step = first + stride - 1, (rise + centre - below) / 2 if segment else 0.0
        if h > _SLIVER:
            held_shear = _shear(beam, bent, 0, first, piece, start.at, h)
            scaled_shear = _shear(beam, bent, 1, first, piece, start.at, h)
        if abs(step) > SAME_HEIGHT:
            chain[first - 1].energy[PHI, PHI] -= preload * step * (below_held + held_shear)
            chain[first - 1].denominator[PHI, PHI] += step * (below_scaled + scaled_shear)
        if h > _SLIVER:
            held_shear = _shear(beam, bent, 0, last, piece, end.at, -h)
            scaled_shear = _shear(beam, bent, 1, last, piece, end.at, -h)
        centre = field_at(beam, SHEAR_CENTRE, piece, end.at)
        centroid = field_at(beam, CENTROID, piece, end.at)


@inner
def _shear(
    beam: Beam, bent: np.ndarray, role: int, i: int, piece: int, x: float, h: float
) -> float:
    """The shear force at hinge `i`, from the link that leads `h` away from it."""
    change = bent[role, i + (1 if h > 0 else -1), MOMENT] - bent[role, i, MOMENT]
    change += bent[role, i, OFFSET] if h > 0 else -bent[role, i - 1, OFFSET]
    return change / h + h / 2 * pressure(beam, role, piece, x, bent[role, i, SAG])


@inner
def _hinge(
    chain: np.ndarray, i: int, beam: Beam, piece: int, x: float, weight: float, preload: float
) -> None:
    """The hinge of cell `i`, and what its node carries of the length `weight`."""
    cell, node = chain[i], chain[i - 1]
    bending, torsion = field_at(beam, EI_OUT, piece, x), field_at(beam, GJ, piece, x)
    if beam.terms[CENTROID]:
        bending += torsion * slope_at(beam, CENTROID, piece, x) ** 2
    cell.compliance = weight / bending
    cell.warping = max(field_at(beam, EIW, piece, x), NO_WARPING * torsion) / weight
    node.energy[U, U] -= preload * weight * field_at(beam, SOFTENING, piece, x)
    node.energy[PHI, PHI] -= preload * weight * field_at(beam, HELD_HEIGHT, piece, x)
    node.denominator[U, U] += weight * field_at(beam, MASS, piece, x)
    node.denominator[PHI, PHI] += weight * field_at(beam, SCALED_HEIGHT, piece, x)


@inner
def _place_points(chain: np.ndarray, joints: np.ndarray, beam: Beam, preload: float) -> bool:
    """All that sits at the joints; return whether any of it holds the twist."""
    stride, number, piece, holds = (len(chain) - 1) // (len(joints) - 1), 0, 0, False
    for point in beam.points:
        while joints[number].at + SAME_PLACE < point.at:
            number += 1
        # Both stay on the member, since a case of a batch may have pieces of no width at its ends.
        below, above = max(point.at - SAME_PLACE, 0.0), min(point.at + SAME_PLACE, 1 - SAME_PLACE)
        i, piece, centre = number * stride, piece_at(beam.edges, piece, below), 0.0
        for side in (piece, piece_at(beam.edges, piece, above)):  # of a step
            centre += field_at(beam, SHEAR_CENTRE, side, point.at) / 2
            hold_slopes(chain[i], beam, side, point.at)
        cell = chain[i]
        centre -= cell.rise / 2  # u is that of the centroid above the step
        energy, denominator = cell.energy, cell.denominator
        chain[min(i + 1, len(chain) - 1)].compliance += point.crack_out
        add_brace(cell, point.brace, centre + point.brace_height)
        energy[U, U] -= preload * point.softening
        energy[S, S] += point.rotational_out - preload * point.tilt
        energy[PHI, PHI] += point.twist - preload * point.held_height
        energy[T, T] += point.warping
        add_cross(energy, U, S, point.brace_coupling - preload * point.softening_moment)
        add_cross(energy, S, PHI, point.brace_coupling * centre)
        denominator[U, U] += point.mass
        denominator[S, S] += point.inertia
        denominator[PHI, PHI] += point.scaled_height
        add_cross(denominator, U, S, point.unbalance)
        _add_lever(chain, i, preload * point.held_lever, point.scaled_lever)
        holds |= point.twist > 0
    return holds


@inner
def _add_lever(chain: np.ndarray, i: int, held: float, scaled: float) -> None:
    """The work 2 s φ of axial forces times their offsets, at the joint that is cell `i`."""
    if i > 0:  # as s of the link below plus the turn, since a free end offers no pivot for it
        chain[i].held_moment -= held
        chain[i].scaled_moment -= scaled
    add_cross(chain[max(i - 1, 0)].energy, S, PHI, -held)
    add_cross(chain[max(i - 1, 0)].denominator, S, PHI, scaled)
