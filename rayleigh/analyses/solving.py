"""One eigenvalue problem, solved: the one road from a member to the minimiser."""

import inspect
import os
import warnings
from dataclasses import dataclass, field, replace
from typing import Any

import numpy as np

from ..core import survey
from ..core.beam import HELD, SCALED, Beam, case, fields_at
from ..core.chain import chain_of
from ..core.compiled import REACH, compiled_climb, compiled_spectrum
from ..core.layout import joints_at
from ..core.richardson import LINKS
from ..core.shape import Curve, curve_of
from ..core.spectrum import Spectrum, climb, spectrum
from ..core.whitening import count_below
from ..model.errors import AccuracyWarning, InputError, SolveError
from ..model.member import Member
from .beams import BUCKLING, Scales, beams_of, landmarks, snapped
from .display import bound

MAX_LINKS = 1_000_000
SCIPY_REACH = 0.3  # each call to SciPy costs more than many links, so finer chains and fewer
_PACKAGE = os.path.dirname(os.path.dirname(__file__)) + os.sep

REASONS = {
    survey.MECHANISM: "the member is a mechanism: it can move without bending; "
    "hold it with other ends, a support or a foundation",
    survey.UNSTABLE: "the member is unstable: it buckles under its preload, the loads that are "
    "not scaled; reduce them or stiffen it",
    survey.NO_COMPRESSION: "the scaled loads put no part of the member in compression, and "
    "tension cannot buckle it; compression is positive and is carried down to x = 0, so check "
    "their signs and places",
    survey.TOO_FEW: "the member has fewer modes than were asked for, because too little of it "
    "has mass or load that can move; ask for fewer",
    survey.TOO_FINE: "the modes are too short-waved for any grid that fits; check the units of "
    "the loads, the foundation and the stiffness",
    survey.UNRESOLVED: "the stiffness vanishes, or changes too wildly, where the member has to "
    "carry load, so the answer depends on that one spot; give the section a finite size there",
    survey.LOST: "the modes found could not be confirmed by the count; this happens at the very "
    "edge of stability, or where stiffnesses differ by many orders; move away from it",
}


@dataclass(frozen=True, eq=False)
class Solution:
    """The lowest modes of a member. `values` and `errors` are of load factors, or of omegas."""

    member: Member
    analysis: str
    beam: Beam
    scales: Scales
    found: Spectrum
    values: np.ndarray
    errors: np.ndarray
    _curves: dict[int, Curve] = field(default_factory=dict)

    def curve(self, k: int) -> Curve:
        """Mode `k` without dimensions, of denominator one."""
        if k not in self._curves:
            value, states = self.found.values[k], self.found.states[k]
            self._curves[k] = curve_of(self.beam, self.found.plan.joints, value, states)
        return self._curves[k]

    def compression(self, value: float, shares: np.ndarray) -> np.ndarray:
        """[segment, share of the way along it] at the eigenvalue `value`, in `force_unit`."""
        fields = fields_at(self.beam, self.found.plan.joints, shares)
        return fields[HELD] + value * fields[SCALED]

    @property
    def force_unit(self) -> float:
        return self.scales.stiffness.item() / self.member.length**2

    @property
    def load(self) -> float:
        """The lowest buckling load."""
        return float(self.values[0]) * self.peak

    @property
    def links(self) -> np.ndarray:
        """To a segment, on each level that was used."""
        return LINKS[self.found.iterations >= 0]

    @property
    def peak(self) -> float:
        """The greatest of the compression that buckling scales, in SI."""
        return self.found.plan.peak * self.scales.weight.item()


def solve(
    member: Member,
    analysis: str,
    modes: int = 1,
    tol: float = 1e-8,
    method: str = "bfgs",
    links: int | None = None,
    analogy_mass: Any = None,
    reach: float | None = None,
) -> Solution:
    batch, scales = beams_of(member, analysis, analogy_mass)
    beam = case(batch, 0)
    run, usual = (spectrum, SCIPY_REACH) if method == "bfgs" else (compiled_spectrum, REACH)
    reach = reach or usual
    status, found = run(
        beam, analysis == BUCKLING, modes, eigenvalue_tolerance(analysis, tol), reach
    )
    _raise_unless_solved(status, found)
    values, errors = in_si(analysis, scales, found.values[:modes], found.errors[:modes])
    solution = Solution(member, analysis, beam, scales, found, values[0], errors)
    return solution if links is None else _on_one_chain(solution, links, tol, method)


def eigenvalue_tolerance(analysis: str, tol: float) -> float:
    return tol if analysis == BUCKLING else 2 * tol / (1 + 2 * tol)


def in_si(
    analysis: str, scales: Scales, values: np.ndarray, errors: np.ndarray
) -> tuple[np.ndarray, np.ndarray]:
    """Load factors or omegas, and their relative errors, from the beam's eigenvalues."""
    if analysis == BUCKLING:
        return values * scales.eigenvalue, errors.copy()
    return np.sqrt(values * scales.eigenvalue), errors / 2 * (1 + errors)


def shortfall(error: float, tol: float) -> list[str]:
    """The note for an error above `tol`, if it is."""
    if error <= tol:
        return []
    return [f"tol = {tol:g} was not met: the error may be as large as {bound(error)}"]


def warn(notes: list[str]) -> None:
    """Raise each note as a warning, from the line of the user's that asked."""
    frame, level = inspect.currentframe(), 1
    while notes and frame and frame.f_code.co_filename.startswith(_PACKAGE):
        frame, level = frame.f_back, level + 1
    for note in notes:
        warnings.warn(note, AccuracyWarning, stacklevel=level)


def _raise_unless_solved(status: int, found: Spectrum) -> None:
    if status == survey.TOO_FEW:
        raise SolveError(f"{REASONS[status]} (it has {found.plan.modes})")
    if status != survey.SOLVED:
        raise SolveError(REASONS[survey.UNSTABLE if status == survey.NEAR_CRITICAL else status])


def _on_one_chain(limit: Solution, links: int, tol: float, method: str) -> Solution:
    """The plain finite-difference values. Their error is measured against the `limit`."""
    beam, modes = limit.beam._replace(doubt=0 * limit.beam.doubt), len(limit.values)
    joints = joints_at(_even_cuts(landmarks(limit.member), links), beam.points)
    plan = limit.found.plan._replace(joints=joints, modes=modes)
    if count_below(chain_of(beam, joints, 1), survey.HIGHEST) < plan.rigid + modes:
        raise InputError(f"links: {links} are too few to bend into {modes} mode(s); use more")
    status, _, found = (climb if method == "bfgs" else compiled_climb)(beam, plan, modes, tol, 1)
    _raise_unless_solved(status, found)
    values = in_si(limit.analysis, limit.scales, found.values, found.errors)[0][0]
    errors = (1 + abs(values / limit.values - 1)) / (1 - limit.errors) - 1
    return replace(limit, found=found, values=values, errors=errors, _curves={})


def _even_cuts(marks: np.ndarray, links: int) -> np.ndarray:
    """Even nodes, of which the nearest is moved to each crack, step, support, mass and force."""
    marks = np.unique(snapped(np.sort(marks, axis=1)))
    if links < len(marks) - 1:
        raise InputError(
            f"links: a node is needed at each crack, step and support; use {len(marks) - 1} or more"
        )
    rank = np.arange(len(marks))
    spare = np.clip(np.round(marks * links) - rank, 0, links - rank[-1])
    return np.interp(np.arange(links + 1), np.maximum.accumulate(spare) + rank, marks)
