"""The call `limit_load`."""

from __future__ import annotations

import math

import numpy as np

from ...model import units
from ...model.errors import Failure, InputError, SolveError
from ...model.member import Member, springs
from ...model.units import Quantity
from ...results.crack_list import stress_intensity, toughness_at_cracks
from ...results.result import warned
from ...solve import options
from ..bending.crossings import first_growth
from ..eccentric.column import Imperfect
from ..protocol import ERROR, Analysis, Output
from .result import LimitLoad


def limit_load(
    member: Member,
    eccentricity: Quantity = 0.0,
    first_order: bool = False,
    crookedness: Quantity = 0.0,
) -> LimitLoad:
    """Find the loads at which a column buckles, a crack grows, and the material first yields.

    The member's own loads that bend it are counted. They grow in step with the axial load unless
    they are constant. If the member has no axial load to scale, they stay as stated. A note on the
    result says which.

    Parameters
    ----------
    member : Member
        The column. With cracks, its material needs a ``toughness``.
    eccentricity : Quantity, default 0
        The distance of the scaled force from the axis, in m, at each end that can rotate.
    first_order : bool, default False
        By default a crack feels the second-order moment, and the axial stress that closes it. If
        true, it feels the moment M = P e alone, and any other cause of bending is refused.
    crookedness : Quantity, default 0
        The greatest initial deflection: a length in m, or a share of the member's length such as
        ``"L/1000"``. It has the shape and the side that `bending` describes.

    Returns
    -------
    LimitLoad
        The limit `load` in N and what `governs` it, with the loads of `buckling`, crack
        `propagation` and `first_yield`.

    Raises
    ------
    InputError
        If a crack has no stress intensity factor, or the material has no toughness.
    SolveError
        If a crack grows under the constant loads alone, or the member cannot buckle.

    Warns
    -----
    AccuracyWarning
        If the relative error is greater than 1e-6.

    Examples
    --------
    >>> import rayleigh as ry
    >>> bar = ry.Member(
    ...     length="3 m",
    ...     ends="clamped-free",
    ...     material=ry.Material(E="200 GPa", toughness="50 MPa m^0.5"),
    ...     section=ry.Rectangle(width="12 cm", depth="10 cm"),
    ...     cracks=[ry.Crack(at="30%", depth_ratio=0.3)],
    ... )
    >>> result = ry.limit_load(bar, eccentricity="2 cm")
    >>> print(f"{result.load / 1e3:.0f} kN, by {result.governs}")
    406 kN, by propagation
    """
    first_order = options.flag(first_order)
    column = Imperfect(member, eccentricity, crookedness)
    if first_order and column.crookedness:
        raise InputError("crookedness: has no part in M = P e; leave it out, or first_order")
    if first_order and column.has_bending_loads:
        raise InputError(
            "first_order: M = P e leaves out the loads, or the level face, that bend this member; "
            "leave it out, or them"
        )
    moment, critical = _fracture_moment(member), column.critical
    error = float(critical.errors[0])
    if first_order:
        propagation = moment / abs(column.eccentricity) if column.eccentricity else math.inf
    elif moment < math.inf:
        factor, moved = first_growth(column.statics)
        if factor == 0:
            raise SolveError(
                "a crack grows under the constant loads alone; reduce them", Failure.OVERLOADED
            )
        propagation, error = factor * critical.peak, error + moved
    else:
        propagation = math.inf
    load = critical.first
    result = LimitLoad(member, column, first_order, load, propagation, moment / load, error)
    return warned(result)


def _fracture_moment(member: Member) -> float:
    """The least moment that, acting alone, drives a crack."""
    toughness = toughness_at_cracks(member)
    if np.isnan(toughness).any():
        raise InputError('material.toughness: is missing; give K_IC, such as "50 MPa m^0.5"')
    per_moment = [stress_intensity(spring, 1.0, 0.0) for spring in springs(member)]
    for index in np.flatnonzero(np.isnan(per_moment)):
        raise InputError(
            f"cracks.{index}: has no stress intensity factor; give its depth or depth_ratio, "
            "in a rectangle, a round bar, or a T with the nobile law"
        )
    return float(1 / max(per_moment / toughness)) if any(per_moment) else math.inf


ANALYSIS = Analysis(
    limit_load,
    (
        Output("load", units.FORCE, better=1, words="limit load"),
        Output("propagation", units.FORCE),
        Output("first_yield", units.FORCE, better=1),
        ERROR,
        Output("governs", None),
    ),
)
