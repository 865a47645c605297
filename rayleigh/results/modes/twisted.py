"""A mode out of the plane: how far it bends sideways, how far it twists, and what kind it is."""

from dataclasses import dataclass, field
from functools import cached_property
from typing import Any, ClassVar

import numpy as np
from numpy.polynomial.legendre import legder, legval

from ...core.beam import RIGID, fields_at
from ...core.chebyshev import NODES
from ...core.plane.curve import SHARES, Curve, nodes_of
from ...core.plane.states import MOMENT, THETA, Y
from ...core.twist.forms import EI_OUT, PHI, SHEAR_CENTRE, S, U
from ...core.twist.states import cubics
from ...model.cross_section import CrossSection
from ...model.positions import fractions_of
from ...solve.moments import Moments, moments_of
from ...solve.solution import Solution
from ...solve.terms import BUCKLING
from ..deflected import joint_rotations
from .modal import Mode
from .participation import mass_moved

PURE = 1e-3  # a mode with less of the other motion than this is of one kind
THIN = 2e-5  # on a shorter segment, such as a layer of warping, a curvature is mostly rounding
_ROUGH = 0.05  # the weight of a rotation that was found from a curvature
_SIDEWAYS, _TWIST = MOMENT + 1, MOMENT + 2


def _curve_of(solution: Solution, k: int) -> Curve:
    """Mode `k` without dimensions, of denominator one.

    Y is the centroid's u, THETA the slope s by which a section turns, and MOMENT is EI_out s'.
    Then come the deflection of the shear centre, and the twist.
    """
    joints = solution.found.plan.joints
    cuts, fields = np.array(joints["at"]), fields_at(solution.beam, joints, SHARES)
    series, halves = cubics(solution.found.states[k]), np.diff(cuts)[:, None] / 2
    (u, twist), slopes, bends = (
        legval(NODES, np.moveaxis(legder(series, order, axis=2), 2, 0)) / halves**order
        for order in range(3)
    )
    sideways, slope, bend = (a + fields[SHEAR_CENTRE] * b for a, b in ((u, twist), slopes, bends))
    moment, nodes, widths = fields[EI_OUT] * bend, nodes_of(cuts), np.diff(cuts)
    thin = widths < min(THIN, widths.max())
    moment[thin] = np.interp(nodes[thin], nodes[~thin].ravel(), moment[~thin].ravel())
    return Curve(cuts, np.array([u, slope, moment, sideways, twist]))


def _rotations(solution: Solution, k: int, curve: Curve) -> np.ndarray:
    """s of what sits at each joint, in vibration mode `k`.

    Outside a crack at an end, the curve gives it only roughly, by its curvature. The balance of
    moments on what sits there gives it well, except where that resonates on the crack alone.
    So it is the least squares of the two.
    """
    joints, chain = solution.found.plan.joints, solution.found.plan.coarsest
    places, cracks, free = joints["at"], joints["crack_out"], joints["rotational_out"] < RIGID
    rotations = joint_rotations(curve, places, cracks) * free
    for end, hinge, outward in (0, 1, -1), (-1, -1, 1):
        if free[end] and 0 < cracks[end] < RIGID:
            u, inside, twist = (curve.at(what, places[end]) for what in (Y, THETA, _TWIST))
            row = (chain["energy"] - solution.found.values[k] * chain["denominator"])[end, S]
            others = row[U] * u + (row[PHI] + outward * chain["held_moment"][hinge]) * twist
            slope, target = 1 + cracks[end] * row[S], inside - cracks[end] * others
            rotations[end] += slope * (target - slope * rotations[end]) / (slope**2 + _ROUGH**2)
    return rotations


@dataclass(frozen=True, eq=False)
class TwistedMode:
    """Scaled to a greatest deflection of +1 m or, if it only twists, to a twist of +1 rad."""

    _solution: Solution = field(repr=False)
    _index: int = field(repr=False)
    error: float

    _derived: ClassVar[tuple[str, ...]] = ("kind",)
    _shapes: ClassVar[dict[str, str]] = {"deflection": "", "twist": "rad/m"}
    _asdict, _sampled = Mode._asdict, Mode._sampled

    def deflection(self, x: Any) -> Any:
        """Of the shear centre, sideways."""
        return self._solution.member.length * self._at(_SIDEWAYS, x)

    def twist(self, x: Any) -> Any:
        """Positive when the top moves with a positive deflection."""
        return self._at(_TWIST, x)

    @cached_property
    def kind(self) -> str:
        """One of "flexural", "torsional", "flexural-torsional" or "lateral-torsional"."""
        deflection, twist = self._peaks
        member = self._solution.member
        polar = CrossSection(member, self._curve.nodes.reshape(1, -1)).polar
        radius = member.length / 50 if polar is None else np.mean(polar) ** 0.5
        if abs(twist) * radius < PURE * abs(deflection):
            return "flexural"
        if abs(deflection) < PURE * abs(twist) * radius:
            return "torsional"
        bent = self._solution.analysis == BUCKLING and self._moments.greatest > 0
        return "lateral-torsional" if bent else "flexural-torsional"

    @cached_property
    def _moments(self) -> Moments:
        return moments_of(self._solution, self._index)

    @cached_property
    def _curve(self) -> Curve:
        return _curve_of(self._solution, self._index)

    def _at(self, what: int, x: Any) -> Any:
        return self._size * self._curve.at(what, fractions_of(x, self._solution.member.length))[()]

    @cached_property
    def _peaks(self) -> tuple[float, float]:
        """The deflection and the twist that are furthest from zero."""
        curve = self._curve
        return self._solution.member.length * curve.greatest(_SIDEWAYS), curve.greatest(_TWIST)

    @cached_property
    def _size(self) -> float:
        return 1 / self._peaks[self.kind == "torsional"]


@dataclass(frozen=True, eq=False)
class TwistedBucklingMode(TwistedMode):
    """`load` is NaN where nothing scaled is in compression."""

    factor: float
    load: float

    _derived = ("moment", "kind")

    @property
    def moment(self) -> float:
        """The greatest magnitude of the first-order moment in the plane, at this factor."""
        return self._moments.greatest


@dataclass(frozen=True, eq=False)
class TwistedVibrationMode(TwistedMode):
    """The masses are for a sideways motion of the ground."""

    omega: float
    hz: float

    _derived = ("kind", "effective_mass", "modal_mass", "participation")

    @property
    def modal_mass(self) -> float:
        scales = self._solution.scales
        return (scales.weight * scales.length**3).item() * self._size**2

    @cached_property
    def participation(self) -> float:
        solution = self._solution
        moved = mass_moved(solution, self._curve, _rotations(solution, self._index, self._curve))
        return moved / (self._size * solution.member.length)

    @property
    def effective_mass(self) -> float:
        return self.participation**2 * self.modal_mass

    @property
    def _base_rotation(self) -> float:
        base = self._solution.found.plan.joints[0]
        held = base["rotational_out"] >= RIGID and not base["crack_out"]
        return 0.0 if held else float(self._at(THETA, 0.0))
