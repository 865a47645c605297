"""The result of `bending`."""

import math
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from ...core.plane.states import MOMENT, Y
from ...model.errors import SolveError
from ...results.crack_list import crack_table
from ...results.load_list import load_table
from ...results.notes.scale import oversized_offsets
from ...results.printing.figures import figure
from ...results.printing.page import LISTED, Table
from ...solve.accuracy import bound, imprecision
from ..result import AnalysisResult
from .bent import TOL, Bent, Peak, Reaction
from .crossings import Crossing, first_yield
from .notes import bending_notes
from .shape import BentShape
from .sideways import SIDEWAYS_TOL, out_of_plane_factor, sideways_caution

_UNITS = {"deflection": "m", "moment": "N·m", "shear": "N", "stress": "Pa"}


@dataclass(frozen=True, eq=False, repr=False)
class Bending(AnalysisResult):
    """The result of `bending`.

    Its load factors multiply the loads that are not constant, or all the loads if all are constant.
    Spin and the crookedness are never scaled. These factors and the amplifications cost further
    solves, so each is found when it is first asked for.

    Attributes
    ----------
    crookedness : float
        The greatest initial deflection, in m.
    error : float
        A bound on the error of the deflections, forces, stresses and reactions, each relative to
        the greatest magnitude of its kind.

    Examples
    --------
    >>> import rayleigh as ry
    >>> loads = [ry.Load(force="600 kN"), ry.Load(distributed="10 kN/m", direction="transverse")]
    >>> section = ry.Section(EI="2 MN m^2")
    >>> beam = ry.Member(length="4 m", ends="pinned-pinned", section=section, loads=loads)
    >>> result = ry.bending(beam)
    >>> print(f"{result.deflection * 1e3:.1f} mm at x = {result.at['deflection']:.1f} m")
    32.5 mm at x = 2.0 m
    """

    _heading = "Bending"
    _exported = (
        *("deflection", "moment", "shear", "stress", "error", "at", "reactions", "crookedness"),
        *("amplification", "deflection_amplification", "critical_factor", "out_of_plane_factor"),
        *("first_yield", "first_yield_error", "K_I", "cracks", "notes"),
    )

    _bent: Bent
    _peaks: dict[str, Peak]
    crookedness: float
    error: float

    @property
    def deflection(self) -> float:
        """The greatest deflection from the straight axis, in m. It includes the crookedness."""
        return self._peaks["deflection"].size

    @property
    def moment(self) -> float:
        """The greatest magnitude of the bending moment, in N m."""
        return self._peaks["moment"].size

    @property
    def shear(self) -> float:
        """The greatest magnitude of the shear force, in N."""
        return self._peaks["shear"].size

    @property
    def stress(self) -> float:
        """The greatest magnitude of the stress N / A ± M c / I in an outer fibre, in Pa.

        It is NaN if the section does not tell it, and a note then says what is missing. A `Section`
        needs ``A``, ``I``, and either ``W`` or ``top`` and ``bottom``; ``EA`` and ``EI`` will do
        with the material's ``E``.
        """
        return self._peaks["stress"].size

    @property
    def shape(self) -> BentShape:
        """The deflection, forces and stress at any position along the member."""
        return BentShape(self._bent)

    @property
    def at(self) -> dict[str, float]:
        """Where each value is greatest, in m.

        The keys are ``"deflection"``, ``"moment"``, ``"shear"`` and ``"stress"``.
        """
        return {name: peak.at for name, peak in self._peaks.items()}

    @cached_property
    def reactions(self) -> tuple[Reaction, ...]:
        """The reactions of the ends and the supports. A foundation is not among them."""
        return self._bent.reactions()

    @cached_property
    def K_I(self) -> tuple[float, ...]:
        """The stress intensity factor at each crack, in Pa √m.

        The crack is taken to lie on the side that opens and, at a force or a support, under the
        worse loading. The value is NaN for a crack with no depth, or in a shape with no formula.
        """
        return tuple(self._bent.intensities())

    @property
    def amplification(self) -> float:
        """The greatest moment over that of first order; NaN if only tension holds the member."""
        return self._over_first_order(self.moment, MOMENT)

    @property
    def deflection_amplification(self) -> float:
        """The greatest deflection over that of first order; NaN if only tension holds it."""
        return self._over_first_order(self.deflection, Y)

    @property
    def critical_factor(self) -> float:
        """The load factor at which the member buckles in the plane.

        It is infinite if the scaled loads compress nothing. It is NaN if it is not known, as where
        they pull on all but a short stretch.
        """
        return float(self._bent.statics.limit)

    @cached_property
    def out_of_plane_factor(self) -> float:
        """The load factor at which the member buckles sideways or twists, if it stays elastic.

        It is infinite if the member is braced or never buckles so, zero if it does under its
        constant loads alone, and NaN if it was not found: the section lacks I_out or J,
        nothing holds the twist, or the member has over a thousand stations or waves.
        """
        return out_of_plane_factor(self._bent)

    @property
    def first_yield(self) -> float:
        """The load factor at which an outer fibre reaches the yield strength, in second order.

        It is 0 if the constant loads do that alone, infinite if the member buckles first, and NaN
        if it is not known, as when the material has no ``yield_strength``.
        """
        return self._yield.factor

    @property
    def first_yield_error(self) -> float:
        """A bound on the relative error of `first_yield`."""
        return self._yield.error

    def _warnings(self) -> list[str]:
        warnings = imprecision(self.error, TOL)
        return warnings if warnings and self._bent.error_beside_loads > TOL else []

    def _cautions(self) -> list[str]:
        cautions = oversized_offsets(self.member, crookedness=self.crookedness)
        if self._buckles_sideways_first and self.out_of_plane_factor < np.fmax(self.first_yield, 1):
            cautions.append(sideways_caution(self.out_of_plane_factor, self.first_yield))
        return cautions

    def _remarks(self) -> list[str]:
        return bending_notes(self._bent, other_plane_solved=self.out_of_plane_factor >= 0)

    @property
    def _buckles_sideways_first(self) -> bool:
        """A round section buckles alike both ways."""
        return self.out_of_plane_factor < (1 - 1e-4) * np.fmin(self.critical_factor, math.inf)

    @cached_property
    def _yield(self) -> Crossing:
        return first_yield(self._bent.statics)

    @cached_property
    def _first_order(self) -> Bent | None:
        """None where only its tension holds the member."""
        try:
            return Bent(self._bent.statics, 1.0, second_order=False)
        except SolveError:
            return None

    def _over_first_order(self, value: float, what: int) -> float:
        plain = self._first_order.peak(what).size if self._first_order else 0.0
        return value / plain if plain else math.nan

    def _tables(self) -> list[Table]:
        tables = self._reaction_table(), load_table(self.member)
        cracks = crack_table(self.member, intensities=self.K_I)
        return [Table(self._peak_rows() + self._factor_rows()), *tables, cracks]

    def _peak_rows(self) -> list[list[str]]:
        rows = []
        for name, (size, at, error) in self._peaks.items():
            if not math.isnan(size):
                x = round(at / self.member.length, 6) * self.member.length
                remark = f"at x = {figure(x, self._unit('m'), 1e-4)}; relative error {bound(error)}"
                value = figure(size, self._unit(_UNITS[name]), error)
                rows.append([name, value, f"greatest {remark}" if size else ""])
        if self.crookedness:
            bow = figure(self.crookedness, self._unit("m"))
            rows.append(["crookedness", bow, "in the first uncracked mode; part of the deflection"])
        return rows

    def _factor_rows(self) -> list[list[str]]:
        roles = map(self._bent.statics.terms.role, self.member.loads)
        scaled = "the loads that are not constant" if "held" in roles else "the loads"
        rows = []
        if self._bent.statics.is_pressed and self.amplification >= 0:
            other = figure(self.deflection_amplification, "", 1e-4)
            remark = f"of the moment, over first order; of the deflection, {other}"
            rows.append(["amplification", figure(self.amplification, "", 1e-4), remark])
        if self.first_yield >= 0:
            factor = figure(self.first_yield, "", self.first_yield_error)
            remark = f"times {scaled}" if self.first_yield < math.inf else "while it is stable"
            rows.append(["first yield", factor, remark])
        if self.critical_factor < math.inf:
            rows.append(["buckling", figure(self.critical_factor), f"times {scaled}, in the plane"])
        if self._buckles_sideways_first:
            factor = figure(self.out_of_plane_factor, "", SIDEWAYS_TOL)
            rows.append(["buckling", factor, f"times {scaled}, out of the plane"])
        return rows

    def _reaction_table(self) -> Table:
        def sensed(value: float, unit: str, ways: tuple[str, str]) -> str:
            size = figure(abs(value), self._unit(unit), self.error)
            return f"{size} {ways[value < 0]}" if value else "0"

        rows = [
            [
                f"x = {figure(at, self._unit('m'))}",
                sensed(force, "N", ("toward the top", "toward the bottom")),
                sensed(moment, "N·m", ("clockwise", "anticlockwise")),
            ]
            for at, force, moment in self.reactions[:LISTED]
        ]
        if rest := len(self.reactions) - len(rows):
            rows.append([f"{rest:,} more", "", ""])
        return Table(rows, ["reaction", "force", "moment"])


def first_order_shape(result: Bending) -> BentShape | None:
    """None where there is no axial force to make it differ, or it has no equilibrium."""
    first_order = result._first_order if result._bent.statics.is_pressed else None
    return BentShape(first_order) if first_order else None
