"""A member bent by a multiple of its loads, in SI: its greatest forces, stresses and reactions."""

import math
from functools import cached_property
from typing import Any, NamedTuple

import numpy as np

from ...core.beam import CENTROID
from ...core.equilibrium.second_order import COMPRESSION, SHEAR
from ...core.plane.curve import SLOPE, Curve
from ...core.plane.offsets import offset_moments
from ...core.plane.states import FORCE, MOMENT, THETA, Y
from ...model.cracks.springs import Spring
from ...model.cross_section import CrossSection
from ...model.errors import Failure
from ...model.member import springs
from ...model.positions import at_each
from ...model.strength import has_yield_strength
from ...results.crack_list import stress_intensity
from ...results.stress import Stress, fibre_stresses, lacking, nearest_to_yield
from ...solve.failures import no_answer
from ...solve.rotations import joint_rotations
from ...solve.statics import BOW_ERROR, Statics

ROUNDED = 1e-10  # of the greatest force or moment: a smaller reaction is none
TOL = 1e-6  # a greater error gets a warning
HOPELESS = 0.01  # an error past which there is no answer


class Reaction(NamedTuple):
    """What an end or a support exerts on the member.

    Attributes
    ----------
    at : float
        Its position, in m from x = 0.
    force : float
        The transverse force in N, positive toward the top.
    moment : float
        The moment in N m, positive clockwise.

    Examples
    --------
    >>> import rayleigh as ry
    >>> loads = [ry.Load(force="600 kN"), ry.Load(distributed="10 kN/m", direction="transverse")]
    >>> section = ry.Section(EI="2 MN m^2")
    >>> beam = ry.Member(length="4 m", ends="pinned-pinned", section=section, loads=loads)
    >>> [(each.at, round(each.force)) for each in ry.bending(beam).reactions]
    [(0.0, 20000), (4.0, 20000)]
    """

    at: float
    force: float
    moment: float


class Peak(NamedTuple):
    """A greatest magnitude, its place, and its relative error."""

    size: float
    at: float
    error: float


class Bent:
    """One equilibrium. A quantity is a row of its curve, such as Y, MOMENT or SHEAR."""

    def __init__(self, statics: Statics, factor: float, second_order: bool = True) -> None:
        self.statics, self.member = statics, statics.member
        self.loading, self._bend, self._common_error = statics.under(factor, second_order)
        self.curve = curve = self._bend.curve
        if bow := self.loading.bow:
            values = curve.values.copy()
            for what in (Y, THETA, SLOPE):
                values[what] += bow.at(what, curve.nodes)
            self.curve = Curve(curve.cuts, values)

    def unit(self, what: int) -> float:
        """From the curve to SI, with a sagging moment positive."""
        force, length = self.statics.force_unit, self.member.length
        return {Y: length, SLOPE: 1.0, COMPRESSION: force, MOMENT: -force * length, SHEAR: force}[
            what
        ]

    def at(self, what: int, xi: Any, above: bool = True) -> np.ndarray:
        return self.unit(what) * self.curve.at(what, xi, above)

    def stresses(self, xi: np.ndarray, compression: Any, sagging: Any) -> np.ndarray:
        """[top or bottom, ...] at places of any shape."""
        section = CrossSection(self.member, np.reshape(xi, (1, -1)))
        forces = (np.broadcast_to(each, np.shape(xi)).ravel() for each in (compression, sagging))
        return fibre_stresses(section, *forces).reshape(2, *np.shape(xi))

    def peak(self, what: int) -> Peak:
        """What is less than its error is zero, and its error is relative to the loads."""
        value, place = self.curve.peak(what)
        error, scale = self._absolute_error(what), self._bend.sizes[what]
        size = abs(value) if abs(value) > error else 0.0
        relative = error / (max(size, 1e-3 * scale) if size else scale)
        return Peak(size * abs(self.unit(what)), place * self.member.length, float(relative))

    @property
    def error_beside_loads(self) -> float:
        """The worst error, with a quantity that the loads leave small measured against them."""
        errors = (
            self._absolute_error(what) / max(abs(self.curve.peak(what)[0]), self._bend.sizes[what])
            for what in (Y, MOMENT, SHEAR)
        )
        return max(*errors, self.peak_stress.error)

    @cached_property
    def lacking(self) -> str:
        """What the section must be given before its stress is known."""
        return lacking(self.member, self.statics.is_pressed, self.statics.is_bent)

    @cached_property
    def peak_stress(self) -> Peak:
        return self._greatest_stress(per=1.0)

    @cached_property
    def peak_usage(self) -> Peak:
        """The greatest stress as a share of the yield strength, which may differ by segment."""
        if not has_yield_strength(self.member):
            return Peak(math.nan, math.nan, 0.0)
        strength = at_each(self.section.xi, self.section.yield_strength)
        return self._greatest_stress(per=strength.reshape(self.curve.nodes.shape))

    @property
    def nearest_to_yield(self) -> Stress:
        forces = (
            self.curve.values[what].ravel() * self.unit(what) for what in (COMPRESSION, MOMENT)
        )
        strength = nearest_to_yield(self.section, fibre_stresses(self.section, *forces)).strength
        return Stress(self.peak_usage.size * strength, strength)

    @cached_property
    def section(self) -> CrossSection:
        return CrossSection(self.member, self.curve.nodes.reshape(1, -1))

    def _greatest_stress(self, per: Any) -> Peak:
        if self.lacking:
            return Peak(math.nan, math.nan, 0.0)
        curve = self.curve
        is_bent = abs(curve.values[MOMENT]).max() > self._absolute_error(MOMENT)
        moment_unit = self.unit(MOMENT) if is_bent else 0.0
        compression = curve.values[COMPRESSION] * self.unit(COMPRESSION)
        fibres = self.stresses(curve.nodes, compression, curve.values[MOMENT] * moment_unit)
        stress = Curve(curve.cuts, fibres / per)
        value, place = max(map(stress.peak, range(2)), key=lambda peak: abs(peak[0]))

        moment_errors = self._bend.errors[MOMENT][:, None] * moment_unit
        errors = abs(self.stresses(curve.nodes, 0.0, moment_errors) / per).max(axis=2)
        errors += 2 * stress.tails
        error = errors[:, curve.sound].max() / abs(value) + self._common_error if value else 0.0
        return Peak(abs(value), place * self.member.length, float(error))

    def intensities(self, with_error: bool = False) -> list[float]:
        """K_I at each crack, taken to lie on the side that its moment opens.

        Where a force or a support makes the loading jump, the worse of its two values counts.
        """
        more = self._absolute_error(MOMENT) * abs(self.unit(MOMENT)) if with_error else 0.0

        def intensity(spring: Spring, above: bool) -> float:
            moment, compression = (
                self.at(what, spring.xi, above).item() for what in (MOMENT, COMPRESSION)
            )
            return stress_intensity(spring, abs(moment) + more, compression)

        return [max(intensity(each, False), intensity(each, True)) for each in springs(self.member)]

    def reactions(self) -> tuple[Reaction, ...]:
        """From the jumps of force and moment at the supports, less the loads that act there."""
        joints, value, curve = self.loading.joints, self.loading.value, self.curve
        places = np.append(curve.cuts[curve.sound], 1.0)
        # Joints a sliver apart are one.
        group = np.searchsorted(curve.sound, np.arange(len(joints)))

        def summed(values: np.ndarray) -> np.ndarray:
            return np.bincount(group, values, len(places))

        def jump(what: int) -> np.ndarray:
            above, below = curve.at(what, places[:-1]), curve.at(what, places[1:], above=False)
            return np.append(above, 0.0) - np.append(0.0, below)

        rotations = joint_rotations(curve, places, joints["crack"])
        forces = jump(FORCE) + summed(joints["held_force"] + value * joints["scaled_force"])
        couples = jump(MOMENT) + summed(joints["held_couple"] + value * joints["scaled_couple"])
        couples += summed(joints["tilt"] + value * joints["inertia"]) * rotations
        if self.loading.beam.terms[CENTROID]:  # where it steps, the compression makes a couple
            couples -= summed(offset_moments(joints, self.loading.beam, 1, 1.0, value)[::2])
        holds, clamps = summed(joints["lateral"]) > 0, summed(joints["rotational"]) > 0
        forces = np.where(holds & (abs(forces) > ROUNDED * self._bend.sizes[SHEAR]), forces, 0.0)
        couples = np.where(
            clamps & (abs(couples) > ROUNDED * self._bend.sizes[MOMENT]), couples, 0.0
        )
        x = places * self.member.length
        table = np.array([x, forces * self.unit(SHEAR), couples * self.unit(MOMENT)]) + 0.0
        return tuple(Reaction(*row) for row in table.T[holds | clamps].tolist())

    def _absolute_error(self, what: int) -> float:
        """One that holds all along, without dimensions."""
        error = self._bend.errors[what, self.curve.sound].max()
        if what == Y:
            error += BOW_ERROR * self.statics.crookedness / self.member.length
        return float(error + self._common_error * self._bend.sizes[what])


def worst_error(*peaks: Peak) -> float:
    """Of these, if there is an answer at all."""
    if not (error := float(np.max([peak.error for peak in peaks]))) < HOPELESS:
        raise no_answer(Failure.UNRESOLVED)
    return error
