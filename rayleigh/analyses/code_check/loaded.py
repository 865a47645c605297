"""The solves behind the check of one combination, and the `Effects` that they give."""

import math
from dataclasses import replace
from functools import cached_property
from typing import NamedTuple

import numpy as np

from ...codes.effects import Effects
from ...codes.en1993.distortion import web_over_limit
from ...codes.en1993.members import column_curves, crookedness
from ...core.equilibrium.second_order import COMPRESSION, SHEAR
from ...core.plane.curve import Curve
from ...core.plane.states import MOMENT, Y
from ...model.cross_section import CrossSection
from ...model.errors import Failure, SolveError
from ...model.loads import bends, is_axial, is_constant
from ...model.member import Member
from ...solve.accuracy import without_warnings
from ...solve.failures import no_answer
from ...solve.options import Method
from ...solve.planes import terms_for
from ...solve.solution import solve
from ...solve.statics import Statics
from ...solve.terms import BUCKLING
from ..bending.bent import Bent
from ..capacity.analysis import capacity
from ..capacity.result import Capacity, planes_behind
from .places import places_between

TOL = 1e-6  # of each solve
_RIGID = 1e-5  # of the load times the deflection: a mode with less moment does not bend the member
_NEARLY_SLENDER = 0.5  # of a web's limit: from here a design's forecast may step past it


class Sideways(NamedTuple):
    """The factor on the loads at elastic buckling out of the plane, and its relative error."""

    factor: float
    error: float


def _with_little_torsion(member: Member, section: CrossSection) -> Member:
    """With a hundredth of its GJ, since with none a member may be a mechanism."""
    soft = float(np.min(section.shear_modulus)) / 100
    segments = [
        replace(each, material=each.material and replace(each.material, G=soft))
        for each in member.segments
    ]
    material = replace(member.material, G=soft)
    return member.replace(material=material, segments=segments, theory="euler-bernoulli")


def _with_straight_centroid(member: Member) -> Member:
    section = member.section and replace(member.section, level=None)
    return replace(member, level=None, section=section)


class Loaded:
    """A member under design loads, all of which a factor scales. It solves when first asked."""

    def __init__(self, member: Member, method: Method) -> None:
        if any(map(is_constant, member.loads)):
            member = member.replace(loads=[replace(each, constant=False) for each in member.loads])
        self.member, self.method = member, method
        self.statics = Statics.as_stated(self.member, 0.0, method)
        self.first_order = Bent(self.statics, 1.0, second_order=False)
        self.is_bent = self.statics.is_bent and self.first_order.peak(MOMENT).size > 0
        self.places = places_between(self.first_order.curve.cuts)
        self.section = CrossSection(member, self.places)
        self.critical = self._critical_factor()
        self._second_order: dict[float, Bent] = {}

    def effects(self, xi: np.ndarray, factor: float) -> Effects:
        """At the places `xi`, with the second-order moments of that `factor`; 0 leaves them out.

        The capacity out of the plane is known only where it governs; see `in_full`.
        """
        moment, amplifier = self.first_order.at(MOMENT, xi), factor / (1 - factor / self.critical)
        growth = np.zeros(xi.shape)
        if factor and self.is_bent and self.statics.is_pressed:
            growth = (self.second_order(factor).at(MOMENT, xi) / factor - moment) / amplifier
        planes = planes_behind(self.capacity).each if self.capacity else {}
        usages = {name: 1 / plane.capacity.factor.item() for name, plane in planes.items()}
        return Effects(
            compression=self.first_order.at(COMPRESSION, xi),
            moment=moment,
            shear=self.first_order.at(SHEAR, xi),
            growth=growth,
            bow=self.crookedness * self._on_unit_bow(xi),
            amplifier=amplifier,
            critical_usage=1 / self.critical,
            sideways_usage=1 / self.sideways.factor if self.sideways else 0.0,
            warping_usage=self._warping_usage,
            in_plane_usage=usages.get("in", 0.0),
            out_of_plane_usage=usages.get("out", 0.0),
        )

    def in_full(self, effects: Effects) -> Effects:
        """With the true capacity out of the plane in place of a bound, which takes more solves."""
        if not (self.capacity and effects.out_of_plane_usage):
            return effects
        return effects._replace(out_of_plane_usage=1 / self.capacity.planes["out"].factor)

    def second_order(self, factor: float) -> Bent:
        """Without the crookedness, whose part is that of a mode and so needs no solve."""
        if factor not in self._second_order:
            self._second_order[factor] = Bent(self.statics, factor)
        return self._second_order[factor]

    @cached_property
    def sideways(self) -> Sideways | None:
        """Elastic buckling out of the plane; None if the member is braced, or cannot buckle."""
        if self.member.out_of_plane.braced or not (self.is_bent or self.statics.is_pressed):
            return None
        if self.capacity and not (self.is_bent or any(map(bends, self.member.loads))):
            elastic = planes_behind(self.capacity).each["out"].elastic
            return Sideways(elastic.factor.item(), elastic.error.item())
        try:
            solved = solve(terms_for(self.member, BUCKLING, "out"), 1, TOL, self.method)
        except SolveError as error:
            if error.status == Failure.NO_COMPRESSION:
                return None
            raise SolveError(f"out of the plane, {error}", error.status) from None
        return Sideways(solved.values[0], solved.errors[0])

    @cached_property
    def _warping_usage(self) -> float:
        if not (self.is_bent and self.sideways) or web_over_limit(self.section) < _NEARLY_SLENDER:
            return 0.0
        terms = terms_for(_with_little_torsion(self.member, self.section), BUCKLING, "out")
        return float(1 / solve(terms, 1, TOL, self.method).values[0])

    @cached_property
    def capacity(self) -> Capacity | None:
        """Under the axial loads alone; None if they cannot buckle the member.

        The general method deals with the other plane of a member that is bent.
        """
        if self.critical == math.inf:
            return None
        member = self.member
        in_plane, out_of_plane = column_curves(self.section)
        column = member.replace(
            loads=[replace(each, eccentricity=None) for each in member.loads if is_axial(each)],
            curve=in_plane,
            out_of_plane=replace(member.out_of_plane, curve=out_of_plane),
        )
        if self.is_bent:  # a level face may be what bends it, which the second-order moment has
            column = _with_straight_centroid(column)
        with without_warnings():
            return capacity(column, "in" if self.is_bent else "both", TOL, method=self.method)

    @cached_property
    def crookedness(self) -> float:
        """The greatest initial deflection, in m."""
        if not self.capacity or not self.is_bent:
            return 0.0
        factor, xi = self.capacity.factor, self.places
        amplifier = factor / max(1 - factor / self.critical, TOL)
        compression = factor * self.first_order.at(COMPRESSION, xi)
        return crookedness(self.section, compression, amplifier * self._on_unit_bow(xi))

    @property
    def error(self) -> float:
        """What the solves for buckling add to that of the check."""
        of_sideways = self.sideways.error if self.sideways else 0.0
        return float(of_sideways + (self.capacity.error if self.capacity else 0.0))

    def _critical_factor(self) -> float:
        """In the plane. Beside a tension, a short stretch in compression may never buckle."""
        if not math.isnan(self.statics.limit):
            return self.statics.limit
        if self.first_order.at(COMPRESSION, self.places).min() < 0:
            return math.inf
        raise no_answer(Failure.UNRESOLVED)

    def _on_unit_bow(self, xi: np.ndarray) -> np.ndarray:
        """The first-order moment of the axial loads on a crookedness of one metre."""
        if self.critical == math.inf or not self.is_bent:
            return np.zeros(xi.shape)
        return self._mode.at(MOMENT, xi) * self.statics.force_unit / self.critical

    @cached_property
    def _mode(self) -> Curve:
        """The first that bends the member, with a greatest deflection of one.

        A column on a sideways spring may tilt as a rigid body, which strains no section.
        """
        solution = self.statics.critical
        assert solution
        mode, load = solution.curve(0), solution.first / self.statics.force_unit
        while abs(mode.greatest(MOMENT)) < _RIGID * load * abs(mode.greatest(Y)):
            count = len(solution.values) + 1
            solution = solve(solution.terms, count, TOL, self.method)
            mode = solution.curve(count - 1)
        return Curve(mode.cuts, mode.values / mode.greatest(Y))
