"""A whole member to EN 1993-1-1: the general method of 6.3.4, or 6.3.1 under axial loads alone.

The rules see the member only through its sections and its `Effects`. Every number has a row for
each case, so that a design can try many members at once.
"""

from typing import Any, NamedTuple

import numpy as np

from ...model.cross_section import CrossSection
from ...model.curves import reduction_of, stated_curve
from ...model.member import Member
from ...model.sections import ratio
from ..effects import Effects
from . import distortion
from .curves import GENERAL, Curves, buckling_curves, imperfection
from .plates import ROUNDING
from .sections import Resistances, resistances

MEMBER, SHEAR, BENDING_AND_SHEAR = "member", "shear", "bending and shear"
FLANGE_INDUCED, DISTORTION = "flange-induced buckling", "web distortion"
_INFLECTION = 1e-5  # of the greatest moment of a mode: a smaller one is no more than rounding


class PartialFactors(NamedTuple):
    """On the resistance of sections, and on that to buckling."""

    gamma_M0: float = 1.0
    gamma_M1: float = 1.0


class OutOfPlane(NamedTuple):
    """The reduction of 6.3.4(4). Each is a column."""

    slenderness: Any
    chi: Any
    chi_LT: Any
    chi_op: Any


class Verification(NamedTuple):
    """`along` has the utilisation at each place, by the rule that gives it."""

    along: dict[str, np.ndarray]
    alpha_ult: np.ndarray  # column
    place: np.ndarray  # column: the index of the section that governs `alpha_ult`
    moment: np.ndarray  # in second order at `alpha_ult`, over that factor
    sections: Resistances
    curves: Curves
    reduction: OutOfPlane

    @property
    def utilisation(self) -> np.ndarray:
        """Of each case."""
        return np.max([each.max(axis=1) for each in self.along.values()], axis=0)


def verify(
    section: CrossSection,
    effects: Effects,
    factors: PartialFactors,
    is_bent: bool,
    known: Resistances | None = None,
) -> Verification:
    """`is_bent` says whether the loads bend the member in first order.

    The resistances may be `known` from a verification with the same first-order effects.
    """
    found = known or resistances(section, effects.compression, effects.moment)
    shape = np.broadcast_shapes(np.shape(found.n), np.shape(found.m))
    n, m = np.broadcast_to(found.n, shape), np.broadcast_to(found.m, shape)
    if is_bent:
        each_factor = effects.factor_at_one(n, np.maximum(found.M_Rk, 1e-100), found.extra_moment)
    else:
        each_factor = 1 / np.maximum(n, 1e-200)
    place = each_factor.argmin(axis=1)[:, None]
    alpha_ult = 1 / np.maximum(1 / _at(each_factor, place), effects.in_plane_usage)
    moment = effects.moment_at(alpha_ult, found.extra_moment) if is_bent else np.zeros(shape)
    shares = n + moment / np.maximum(found.M_Rk, 1e-100)

    curves = buckling_curves(section)
    reduction = _out_of_plane(
        section, curves, alpha_ult * effects.sideways_usage, _at(n, place), _at(m, place)
    )
    if is_bent:
        greatest = np.maximum(factors.gamma_M1 / reduction.chi_op, factors.gamma_M0) / alpha_ult
    else:
        buckling = np.maximum(effects.in_plane_usage, effects.out_of_plane_usage)
        greatest = np.maximum(factors.gamma_M1 * buckling, factors.gamma_M0 * _at(n, place))
    profile = shares / np.maximum(shares.max(axis=1, keepdims=True), 1e-200)
    along = {MEMBER: greatest * profile}
    along |= _in_shear(section, effects, found, moment, factors)
    too_thin = np.broadcast_to(ratio(found.shear.slenderness, found.web_limit), shape)
    along[FLANGE_INDUCED] = np.where(is_bent & (too_thin > 1), too_thin, 0.0)  # whatever the load
    distorts = (effects.warping_usage > 0) & (distortion.web_over_limit(section) > 1 + ROUNDING)
    chi_d = distortion.reduction(np.sqrt(alpha_ult * distortion.critical_usage(effects)))
    along[DISTORTION] = np.where(distorts, factors.gamma_M1 / (chi_d * alpha_ult), 0.0) * profile
    return Verification(along, alpha_ult, place, moment, found, curves, reduction)


def crookedness(section: CrossSection, compression: Any, moment_per_size: Any) -> float:
    """The size at which a section just reaches N / N_Rk + M / M_Rk = 1, as in 5.3.2(11).

    Both forces are those at the capacity under the axial loads alone.
    """
    alone, bending = resistances(section, compression), abs(moment_per_size)
    moment_left = np.maximum(1 - alone.n, 0.0) * alone.M_Rk
    sizes = np.where(bending > _INFLECTION * bending.max(), moment_left, np.inf)
    return float(np.min(sizes / np.maximum(bending, 1e-200)))


def column_curves(section: CrossSection) -> tuple[Any, Any]:
    """Those of one member in the plane and out of it: as stated, or else by table 6.2."""
    member, tables = section.member, buckling_curves(section)
    in_plane = member.curve or f"en1993-{tables.in_plane.item()}"
    return in_plane, stated_curve(member, "out") or f"en1993-{tables.out_of_plane.item()}"


def has_foreign_curve(member: Member) -> bool:
    """Whether it states a column curve that is not one of this code's."""
    stated = filter(None, (member.curve, member.out_of_plane.curve))
    return not all(str(each).startswith("en1993") for each in stated)


def factor_in_shear(found: Resistances, factors: PartialFactors) -> Any:
    return np.where(found.shear.buckles, factors.gamma_M1, factors.gamma_M0)


def _out_of_plane(
    section: CrossSection, curves: Curves, ult_over_cr: Any, n: Any, m: Any
) -> OutOfPlane:
    """Equation 6.64, and the interpolation that makes 6.63 into 6.66."""
    slenderness = np.sqrt(ult_over_cr)
    if stated := stated_curve(section.member, "out"):
        chi = np.where(slenderness > 0, reduction_of(stated).chi(slenderness), 1.0)
    else:
        chi = GENERAL.chi(slenderness, imperfection(curves.out_of_plane))
    chi_LT = curves.formula_LT.chi(slenderness, imperfection(curves.lateral_torsional))
    axial_part = n / np.maximum(n + m, 1e-200)
    chi_op = 1 / (axial_part / chi + (1 - axial_part) / chi_LT)
    return OutOfPlane(slenderness, chi, chi_LT, chi_op)


def _in_shear(
    section: CrossSection,
    effects: Effects,
    found: Resistances,
    moment: Any,
    factors: PartialFactors,
) -> dict[str, np.ndarray]:
    """6.2.6; and 6.2.8 and 6.2.10 where the shear is past half of its resistance."""
    factored = factor_in_shear(found, factors) * abs(effects.shear)
    shear = np.broadcast_to(factored / np.maximum(found.V_Rk, 1e-100), moment.shape)
    together = np.zeros(moment.shape)
    if np.any(interacts := (shear > 0.5) & (shear < 1)):
        left = resistances(section, effects.compression, effects.moment, factored)
        shares = left.n + moment / np.maximum(left.M_Rk, 1e-100)
        together = np.where(interacts, factors.gamma_M0 * shares, 0.0)
    return {SHEAR: shear, BENDING_AND_SHEAR: together}


def _at(values: np.ndarray, place: np.ndarray) -> np.ndarray:
    return np.take_along_axis(values, place, axis=1)
