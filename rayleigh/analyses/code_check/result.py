"""The result of `code_check`."""

import math
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from ...codes.en1993.calculation import Calculation
from ...codes.en1993.members import MEMBER
from ...codes.steps import Step
from ...model.hints import Array
from ...results.load_list import as_a_sum, load_table
from ...results.printing.figures import figure, modulus_unit
from ...results.printing.page import Table
from ...solve.accuracy import bound, imprecision
from ..result import AnalysisResult
from .notes import cautions, loads_left_out, remarks, unstiffened_kinks
from .search import Checked

_GOOD_ENOUGH = 2e-3  # a greater error gets a warning
_DIGITS = 1e-4  # four are enough to follow a step by hand
_WORDS = {"in-plane": "buckling in the plane", "out-of-plane": "buckling out of the plane"}


@dataclass(frozen=True, eq=False, repr=False)
class CodeCheck(AnalysisResult):
    """The result of `code_check`, for the worst combination. Printed, it is the calculation.

    Attributes
    ----------
    combination : str or None
        The name of the worst combination; None if the member has no combinations.
    combinations : dict of CodeCheck
        The check of each combination, by its name.

    Examples
    --------
    >>> import rayleigh as ry
    >>> beam = ry.Member(
    ...     length="6 m",
    ...     ends="pinned-pinned",
    ...     material=ry.Material(E="210 GPa", yield_strength="235 MPa"),
    ...     section=ry.ISection(width=0.16, depth=0.3, flange_thickness=0.012, web_thickness=0.01),
    ...     loads=[ry.Load(distributed="12 kN/m", direction="transverse", height="top")],
    ... )
    >>> result = ry.code_check(beam)
    >>> print(f"class {result.section_class}, {result.alpha_ult:.2f}, {result.alpha_cr:.2f}")
    class 1, 3.24, 1.98
    """

    combination: str | None
    combinations: "dict[str, CodeCheck]"
    _checked: Checked

    _heading = "Code check to EN 1993-1-1"
    _exported = (
        *("utilisation", "passes", "governs", "at", "combination", "error", "alpha_ult"),
        *("alpha_cr", "slenderness", "chi_op", "section_class", "steps", "along"),
        *("combinations", "notes"),
    )
    _answers = 2

    @property
    def utilisation(self) -> float:
        """The design effect over the design resistance, by the rule that governs."""
        return self._checked.utilisation

    @property
    def passes(self) -> bool:
        """Whether the `utilisation` is no more than 1."""
        return self.utilisation <= 1

    @property
    def error(self) -> float:
        """The relative error of the computation, not that of the code's rules."""
        return self._checked.error

    @cached_property
    def governs(self) -> str:
        """The rule that gives the greatest utilisation.

        It is ``"out-of-plane"``, ``"in-plane"``, ``"cross-section"``, ``"shear"``,
        ``"bending and shear"``, ``"flange-induced buckling"`` or ``"web distortion"``.
        """
        loaded, factors = self._checked.loaded, self._checked.factors
        if (rule := self._worst[0]) != MEMBER:
            return rule
        if loaded.is_bent and self.chi_op < min(1 - 1e-9, factors.gamma_M1 / factors.gamma_M0):
            return "out-of-plane"
        if not loaded.capacity:
            return "cross-section"
        if loaded.is_bent:
            return "in-plane"
        buckles = self.utilisation <= factors.gamma_M1 / loaded.capacity.factor * (1 + 1e-9)
        governs = loaded.capacity.governs
        return governs if buckles and governs != "squash" else "cross-section"

    @property
    def at(self) -> float:
        """The position of the section that governs, in m."""
        return round(self._checked.section.xi[0, self._worst[1]].item(), 7) * self.member.length

    @property
    def alpha_ult(self) -> float:
        """α_ult,k: the factor on the design loads at which the in-plane resistance is reached."""
        return self._checked.verification.alpha_ult.item() if self.utilisation else math.inf

    @property
    def alpha_cr(self) -> float:
        """α_cr,op: the factor on the design loads at elastic buckling out of the plane.

        It is infinite if the member cannot buckle so.
        """
        usage = self._checked.effects.sideways_usage
        return float(1 / usage) if usage else math.inf

    @property
    def slenderness(self) -> float:
        """The slenderness λ_op, which is the square root of `alpha_ult` over `alpha_cr`."""
        return self._checked.verification.reduction.slenderness.item()

    @property
    def chi_op(self) -> float:
        """The reduction factor χ_op for buckling out of the plane, at that slenderness.

        It is NaN under axial loads alone, which are checked by their `capacity`.
        """
        is_bent = self._checked.loaded.is_bent
        return self._checked.verification.reduction.chi_op.item() if is_bent else math.nan

    @property
    def section_class(self) -> int:
        """The class of the section that governs, from 1 to 4."""
        return int(self.along["section_class"][self._worst[1]])

    @cached_property
    def steps(self) -> dict[str, tuple[Step, ...]]:
        """The lines of the calculation, under each of its headings."""
        loaded, factors, section, effects, verification, _ = self._checked
        return Calculation(
            section,
            loaded.in_full(effects),
            verification,
            factors,
            loaded.crookedness,
            loaded.is_bent,
        ).parts()

    @cached_property
    def along(self) -> dict[str, Array]:
        """The utilisation along the member, as arrays by name.

        At the positions ``"x"``, in m, they give the ``"section_class"`` and the ``"utilisation"``,
        which is the greatest of ``"member"``, ``"shear"``, ``"bending_and_shear"``,
        ``"flange_induced_buckling"`` and ``"web_distortion"``. The first and the last of these are
        N / N_Rk + M / M_Rk, scaled so that the peak is the utilisation of the whole member.
        """
        (xi,), verification = self._checked.section.xi, self._checked.verification
        parts = {as_key(name): each[0] for name, each in verification.along.items()}
        return {
            "x": xi * self.member.length,
            "utilisation": np.max([*parts.values()], axis=0),
            **parts,
            "section_class": np.resize(verification.sections.section_class, xi.shape),
        }

    @cached_property
    def _worst(self) -> tuple[str, int]:
        """The rule that governs, and the index of its place."""
        verification = self._checked.verification
        rule = max(verification.along, key=lambda name: verification.along[name].max())
        if rule == MEMBER:
            return rule, verification.place.item()
        return rule, int(verification.along[rule].argmax())

    def _warnings(self) -> list[str]:
        errors = [each.error for each in (self, *self.combinations.values())]
        return imprecision(max(errors), _GOOD_ENOUGH)

    def _cautions(self) -> list[str]:
        checked = self._checked
        return [*cautions(checked), *unstiffened_kinks(checked), *loads_left_out(self.member)]

    def _remarks(self) -> list[str]:
        others = [each._checked for each in self.combinations.values()]
        return remarks(self._checked, others or [self._checked])

    def _tables(self) -> list[Table]:
        verdict = "passes" if self.passes else "FAILS"
        rows = [
            ["utilisation", self._shown, f"{verdict}; relative error {bound(self.error)}"],
            ["governs", self._rule, f"at x = {self._place}"],
        ]
        if self.combination is not None:
            rows.append(["combination", self.combination, "the calculation below is of this one"])
        combinations = [
            [name, as_a_sum(self.member.combinations[name]), each._shown, each._rule, each._place]
            for name, each in self.combinations.items()
        ]
        header = ["combination", "of", "utilisation", "governs", "x"]
        answer = [Table(rows), Table(combinations, header)]
        loads = load_table(self._checked.loaded.member)
        loads = Table(loads.rows, ["design load", *loads.header[1:]])
        return [*answer, loads, *(self._part(*item) for item in self.steps.items())]

    @property
    def _shown(self) -> str:
        return rounded_up(self.utilisation)

    @property
    def _rule(self) -> str:
        return _WORDS.get(self.governs, self.governs)

    @property
    def _place(self) -> str:
        return figure(self.at, self._unit("m"), 1e-3)

    def _part(self, heading: str, steps: tuple[Step, ...]) -> Table:
        def value(step: Step) -> str:
            unit = modulus_unit(self.member) if step.unit == "m³" else self._unit(step.unit)
            return figure(step.value, unit, _DIGITS)

        rows = [[each.symbol, value(each), each.clause, each.rule] for each in steps]
        return Table(rows, [heading, "value", "clause", "from"])


def rounded_up(utilisation: float) -> str:
    """So that a member that fails never reads as 1.000."""
    return f"{math.ceil(utilisation * 1000 - 1e-9) / 1000:.3f}"


def as_key(rule: str) -> str:
    """Its name in `along`."""
    return rule.replace(" ", "_").replace("-", "_")


def checked_behind(result: CodeCheck) -> Checked:
    return result._checked
