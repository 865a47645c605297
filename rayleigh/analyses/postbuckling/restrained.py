"""Equilibria of a column whose ends are held apart, so that it must stretch in order to bow."""

import numpy as np
from scipy.optimize import brentq

from ...core.plane.curve import SHARES, SLOPE, Curve
from ...core.plane.states import MOMENT, Y
from ...model.cross_section import CrossSection
from ...model.errors import InputError, SolveError
from ..eccentric.column import Imperfect
from .path import Equilibrium, Followed

NEAREST = 1 - 1e-8  # the share of the critical load up to which a crooked column is followed


def stretching_path(column: Imperfect, ratios: np.ndarray) -> Followed:
    """The bow's own tension takes up part of the load: P = N + Δ∫y'² / (2 ∫dx / EA).

    The compression N of a straight column stays at the critical one.
    """
    critical, statics = column.critical, column.statics
    mode = critical.curve(0)
    axial_stiffness = CrossSection(column.member, mode.nodes.reshape(1, -1)).EA
    if axial_stiffness is None:
        raise InputError("section.EA: is missing; a restrained column needs it, or a shape")
    if np.ptp(critical.compression(1.0, SHARES) - critical.compression(0.0, SHARES)) > 1e-12:
        raise InputError(
            "loads: the stretching model scales one force, at an end; make the others constant"
        )
    if column.eccentricity or column.has_bending_loads:
        raise InputError(
            "axial: the stretching model takes a crookedness, but no eccentricity and no load "
            'that bends; leave those out, or use "free"'
        )
    strain = critical.first * np.sum(mode.weights.ravel() / axial_stiffness)
    bow = statics.bow
    start = (
        np.array([bow.at(what, mode.nodes) for what in range(SLOPE + 1)])
        if bow
        else np.zeros_like(mode.values)
    )

    def bowing(values: np.ndarray) -> float:
        return np.sum(mode.weights * (values[SLOPE] ** 2 - start[SLOPE] ** 2)) / 2

    def bent(share: float) -> tuple[np.ndarray, float]:
        _, found, error = statics.under(share * statics.limit)
        values = found.curve.values[: SLOPE + 1].copy()
        values[[Y, SLOPE]] += start[[Y, SLOPE]]
        return values, error + found.errors[Y, mode.sound].max() / abs(values[Y]).max()

    def crooked(ratio: float) -> tuple[float, np.ndarray, float]:
        def excess(share: float) -> float:
            return share + bowing(bent(share)[0]) / strain - ratio

        if excess(0.0) > 0 or excess(NEAREST) < 0:
            raise SolveError(
                f"the stretching model has no equilibrium at {ratio:g} times the critical load "
                "with this crookedness; give a greater one, or none"
            )
        share = brentq(excess, 0.0, NEAREST, xtol=1e-15)
        return share, *bent(share)

    def straight(ratio: float) -> tuple[float, np.ndarray, float]:
        size = np.sqrt(max(ratio - 1, 0) * strain / bowing(mode.values))
        return min(ratio, 1.0), mode.values * size * np.sign(mode.greatest(Y)), 1e-6

    x, points, steepest = np.union1d(mode.cuts, np.linspace(0, 1, 101)), [], 0.0
    for share, values, error in map(crooked if bow else straight, ratios):
        curve, axial = (
            Curve(mode.cuts, values),
            critical.compression(share * critical.found.values[0], SHARES),
        )
        forces = np.array([mode.nodes, axial, values[MOMENT]])[:, mode.sound].reshape(3, -1)
        points.append(Equilibrium(abs(curve.greatest(Y)), 0.0, error, x, curve.at(Y, x), forces))
        steepest = max(steepest, abs(curve.greatest(SLOPE)))
    return Followed(points, perfect=not bow, small_slope=steepest)
