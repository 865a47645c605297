"""A member bent by its loads, in SI: its shape, forces, stresses and reactions."""

import math
from functools import cached_property
from typing import Any, NamedTuple

import numpy as np

from ...core.eigen.planning import Status
from ...core.equilibrium.second_order import COMPRESSION, SHEAR
from ...core.plane.curve import SLOPE, Curve
from ...core.plane.states import FORCE, MOMENT, THETA, Y
from ...model.cross_section import CrossSection
from ...model.errors import SolveError
from ...model.member import springs
from ...model.positions import ROUNDING, fractions_of
from ...solve.equilibrium.statics import BOW_ERROR, Statics
from ...solve.options import word
from ...solve.scaling import Scales
from ...solve.solution import REASONS
from ..crack_list import stress_intensity
from ..deflected import Deflected, joint_rotations
from .stress import fibre_stresses, lacking

FIBRES = ("top", "bottom")
ROUNDED = 1e-10  # of the greatest force or moment: a smaller reaction is none
HOPELESS = 0.01  # an error past which there is no answer


class Reaction(NamedTuple):
    """On the member: the `force` is positive toward the top, and the `moment` clockwise."""

    at: float
    force: float
    moment: float


class Peak(NamedTuple):
    """A greatest magnitude, its place, and its relative error."""

    size: float
    at: float
    error: float


class Bent(Deflected):
    """The loaded member. Its deflection is from the straight axis, crookedness included."""

    _sense = -1.0  # of a moment, against EI times the curvature

    def __init__(self, statics: Statics, factor: float, second_order: bool = True) -> None:
        self._statics, self._member, self._factor = statics, statics.member, factor
        self._loading, self._bend, self._common = statics.under(factor, second_order)
        self._curve = curve = self._bend.curve
        if bow := self._loading.bow:
            values = curve.values.copy()
            for what in (Y, THETA, SLOPE):
                values[what] += bow.at(what, curve.nodes)
            self._curve = Curve(curve.cuts, values)

    def initial(self, x: Any) -> Any:
        """The deflection before any load."""
        bow, length = self._loading.bow, self._member.length
        xi = fractions_of(x, length)
        return (length * bow.at(Y, xi) if bow else 0.0 * xi)[()]

    def moment(self, x: Any, side: str = "above") -> Any:
        """Positive where the member sags."""
        return self._at(MOMENT, x, side)

    def shear(self, x: Any, side: str = "above") -> Any:
        """The force square to the bent axis, which is the slope of the moment."""
        return self._at(SHEAR, x, side)

    def compression(self, x: Any, side: str = "above") -> Any:
        return self._at(COMPRESSION, x, side)

    def stress(self, x: Any, side: str = "above", fibre: str | None = None) -> Any:
        """In the "top" or the "bottom" fibre, positive in compression; or the greater magnitude."""
        compression, sagging = self.compression(x, side), -self._sense * self.moment(x, side)
        inset = ROUNDING if word("side", side, ("above", "below")) == "above" else -ROUNDING
        xi = np.clip(fractions_of(x, self._member.length) + inset, ROUNDING, 1 - ROUNDING)
        both = self._stresses(xi, compression, sagging)
        return both[FIBRES.index(word("fibre", fibre, FIBRES))] if fibre else abs(both).max(axis=0)

    def _stresses(self, xi: np.ndarray, compression: Any, sagging: Any) -> np.ndarray:
        section = CrossSection(self._member, np.reshape(xi, (1, -1)))
        forces = (np.broadcast_to(each, np.shape(xi)).ravel() for each in (compression, sagging))
        return fibre_stresses(section, *forces).reshape(2, *np.shape(xi))

    def _drawn(self) -> tuple[Curve, Scales, float]:
        return self._curve, self._statics.scales, self._member.length

    def _unit(self, what: int) -> float:
        force, length = self._statics.force_unit, self._member.length
        turning = {MOMENT: self._sense * force * length, SHEAR: -self._sense * force}
        return {Y: length, SLOPE: 1.0, COMPRESSION: force, **turning}[what]

    def _doubt(self, what: int) -> float:
        """An absolute error that holds all along, without dimensions."""
        own = self._bend.doubts[what, self._curve.sound].max()
        bow = BOW_ERROR * self._statics.crookedness / self._member.length * (what == Y)
        return float(own + bow + self._common * self._bend.sizes[what])

    def _peak(self, what: int) -> Peak:
        """What is less than its error is zero, and its error is relative to the loads."""
        value, place = self._curve.peak(what)
        doubt, size = self._doubt(what), self._bend.sizes[what]
        value = abs(value) * (abs(value) > doubt)
        error = doubt / (max(value, 1e-3 * size) if value else size)
        return Peak(value * abs(self._unit(what)), place * self._member.length, float(error))

    @cached_property
    def _lacking(self) -> str:
        return lacking(self._member, self._statics.is_pressed, self._statics.is_bent)

    @cached_property
    def _stress(self) -> Peak:
        if self._lacking:
            return Peak(math.nan, math.nan, 0.0)
        curve = self._curve
        moment = abs(self._unit(MOMENT)) * (abs(curve.values[MOMENT]).max() > self._doubt(MOMENT))
        forces = curve.values[COMPRESSION] * self._unit(COMPRESSION), -curve.values[MOMENT] * moment
        stress = Curve(curve.cuts, self._stresses(curve.nodes, *forces))
        value, place = max(map(stress.peak, range(2)), key=lambda peak: abs(peak[0]))
        off = self._bend.doubts[MOMENT][:, None] * moment
        doubts = abs(self._stresses(curve.nodes, 0.0, off)).max(axis=2) + 2 * stress.tails
        error = doubts[:, curve.sound].max() / abs(value) + self._common if value else 0.0
        return Peak(abs(value), place * self._member.length, float(error))

    def _judged(self, *errors: float) -> float:
        """The worst of `errors`, if there is an answer at all."""
        if not (error := float(np.max(errors))) < HOPELESS:
            raise SolveError(REASONS[Status.UNRESOLVED])
        return error

    def _intensities(self, doubted: bool = False) -> list[float]:
        """K_I at each crack, taken to lie on the side that its moment opens.

        Where a force or a support makes the loading jump, the worse of its two values counts.
        """
        found = []
        more = doubted * self._doubt(MOMENT) * abs(self._unit(MOMENT))
        for spring in springs(self._member):
            x = spring.xi.item() * self._member.length
            sides = [(self.moment(x, s), self.compression(x, s)) for s in ("below", "above")]
            found.append(max(stress_intensity(spring, abs(m) + more, n) for m, n in sides))
        return found

    def _reactions(self) -> tuple[Reaction, ...]:
        """From the jumps of force and moment at the supports, less the loads that act there."""
        (_, joints, value, _), curve = self._loading, self._curve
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
        holds, clamps = summed(joints["lateral"]) > 0, summed(joints["rotational"]) > 0
        forces *= holds * (abs(forces) > ROUNDED * self._bend.sizes[SHEAR])
        couples *= clamps * (abs(couples) > ROUNDED * self._bend.sizes[MOMENT])
        unit, length = self._statics.force_unit, self._member.length
        found = np.array([places * length, forces * unit, -couples * unit * length]) + 0.0
        return tuple(Reaction(*row) for row in found.T[holds | clamps].tolist())
