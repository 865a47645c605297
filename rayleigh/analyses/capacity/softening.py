"""The stiffness that a column curve leaves to a loaded member, in one plane."""

from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any, Self

import numpy as np

from ...model.cross_section import CrossSection
from ...model.curves import reduction_of, stated_curve
from ...model.member import Member
from ...solve.fitting import MISFIT
from ...solve.landmarks import merged
from ...solve.planes import terms_for
from ...solve.terms import BUCKLING, Along, Softening, Terms
from .axial import Axial, Squash
from .section_twist import SectionTwist

NEARLY_ONE = 1 - 1e-13  # of n. At 1 some curves leave no stiffness at all


class Inelastic:
    """A member that yields, in one plane. Every number is a column, with a row for each case."""

    def __init__(self, axial: Axial, plane: str) -> None:
        self.axial, self.plane = axial, plane
        self.curve = reduction_of(stated_curve(axial.member, plane))
        self.stiffness_at_squash = self.curve.tau(np.full((1, 1), NEARLY_ONE))
        self.twist = SectionTwist.of(axial, self.curve) if plane == "out" else None

    def __reduce__(self) -> tuple[Any, ...]:
        return Inelastic, (self.axial, self.plane)  # a curve holds functions

    @property
    def has_plateau(self) -> np.ndarray:
        """Whether a short column reaches its squash load with some stiffness left."""
        return self.stiffness_at_squash > 1e-3

    @cached_property
    def ceiling(self) -> Squash:
        """The factor at which one section gives way, whatever the rest of the member does."""
        return self.axial.squash_at(self.twist.reachable) if self.twist else self.axial.squash

    def terms(self, factor: Any, misfit: float = MISFIT) -> Terms:
        """Of buckling, with the stiffness that is left under `factor` times the loads.

        A case whose factor is NaN is left as if unloaded, which is quick to fit.
        """
        yielding = _Yielding(self, factor, max(misfit, MISFIT))
        return terms_for(self.axial.member, BUCKLING, self.plane, yielding)


@dataclass(frozen=True, eq=False)
class _Yielding(Softening):
    inelastic: Inelastic
    factor: Any
    misfit: float

    def of(self, member: Member) -> Self:
        return replace(self, inelastic=Inelastic(Axial(member), self.inelastic.plane))

    def section(self, member: Member, xi: np.ndarray) -> CrossSection:
        return self.inelastic.axial.section(xi)

    def stiffness_left(self, section: CrossSection) -> Any:
        n, effective = self.inelastic.axial.on_the_curve(self.factor, section)
        return effective * self.inelastic.curve.tau(np.minimum(n, NEARLY_ONE))

    def further_terms(self, section: CrossSection) -> Along:
        if twist := self.inelastic.twist:
            yield from twist.terms(section, self.factor, self.stiffness_left(section))

    def edges(self, member: Member) -> np.ndarray:
        axial, kinks = self.inelastic.axial, self.inelastic.curve.kinks
        if not kinks:
            return axial.edges

        def n(section: CrossSection) -> np.ndarray:
            return axial.on_the_curve(self.factor, section)[0]

        return merged(axial.edges, axial.crossings(n, kinks), *axial.plate_crossings(n))
