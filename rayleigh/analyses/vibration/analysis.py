"""The call `vibration`, and how it is swept, differentiated and designed for."""

from __future__ import annotations

import math
from typing import Literal, overload

from ...model import units
from ...model.errors import require
from ...model.member import Member
from ...results.result import warned
from ...solve.options import Method, Plane, flag
from ...solve.planes import terms_for
from ...solve.terms import VIBRATION, Terms
from ...solve.tipping import solve_preloaded
from ...varying.batch import Cases, Columns, Solved
from ..modal.analysis import ModalAnalysis, modal_slopes
from ..modal.batch import by_mode, modes_with_ratios
from ..modal.goal import ModalGoal
from ..modal.request import request
from ..protocol import ERROR, Options, Output, Slopes
from .analogy import ByAnalogy, solve_by_analogy
from .result import OutOfPlaneVibration, Vibration


@overload
def vibration(
    member: Member,
    modes: int = ...,
    tol: float = ...,
    *,
    method: Method = ...,
    links: int | None = ...,
    analogy: bool = ...,
    plane: Literal["in"] = ...,
) -> Vibration: ...


@overload
def vibration(
    member: Member,
    modes: int = ...,
    tol: float = ...,
    *,
    method: Method = ...,
    links: int | None = ...,
    analogy: bool = ...,
    plane: Literal["out"],
) -> OutOfPlaneVibration: ...


@overload
def vibration(
    member: Member,
    modes: int = ...,
    tol: float = ...,
    *,
    method: Method = ...,
    links: int | None = ...,
    analogy: bool = ...,
    plane: Plane,
) -> Vibration | OutOfPlaneVibration: ...


def vibration(
    member: Member,
    modes: int = 1,
    tol: float = 1e-8,
    *,
    method: Method = "bfgs",
    links: int | None = None,
    analogy: bool = False,
    plane: Plane = "in",
) -> Vibration | OutOfPlaneVibration:
    """Find the lowest natural frequencies of a member, and their modes.

    Every load acts as a preload, at its stated size. In the plane only the axial loads count.

    Parameters
    ----------
    member : Member
        The column or beam. It needs a density, a mass per length, or point masses.
    modes : int, default 1
        How many of the lowest modes to find, up to 100.
    tol : float, default 1e-8
        The relative error to reach. About 1e-12 is the least that can be met. The result's `error`
        says what was reached.
    method : {"bfgs", "compiled"}, default "bfgs"
        The minimiser: SciPy's BFGS, or the same solve inside Numba, which is faster once it has
        been compiled.
    links : int, optional
        Return the plain finite-difference value on this many links, with no extrapolation. The
        result's `error` then tells how far off it is.
    analogy : bool, default False
        Estimate the frequency by the buckling analogy: the buckling quotient, with the stiffness
        ratio r(x) multiplied by the mass ratio. It is for pinned ends, in the plane. It is right to
        first order only, and gives no modal masses.
    plane : {"in", "out"}, default "in"
        Out of the plane the member bends sideways and twists.

    Returns
    -------
    Vibration or OutOfPlaneVibration
        The lowest frequency as `hz` and as `omega` in rad/s, the ratio `Rw`, the `error` and the
        `modes`.

    Raises
    ------
    InputError
        If an argument is not valid, or the member has no mass.
    SolveError
        If the member buckles under its preload.

    Warns
    -----
    AccuracyWarning
        If the error is greater than `tol`.

    Examples
    --------
    >>> import rayleigh as ry
    >>> section = ry.Section(EI="2 MN m^2", mass="50 kg/m")
    >>> beam = ry.Member(length="4 m", ends="pinned-pinned", section=section)
    >>> [round(mode.hz, 2) for mode in ry.vibration(beam, modes=3).modes]
    [19.63, 78.54, 176.71]
    """
    asked = request(member, modes, tol, method, links)
    terms, analogy = terms_for(member, VIBRATION, plane), flag(analogy)
    if terms.plane == "out":
        require(not analogy, "analogy: holds only in the plane; leave it out")
        return warned(OutOfPlaneVibration(member, solve_preloaded(terms, *asked), asked))
    if analogy:
        return warned(ByAnalogy(member, solve_by_analogy(member, asked), asked))
    return warned(Vibration(member, solve_preloaded(terms, *asked), asked))


HZ = Output("hz", units.FREQUENCY, better=1)
OMEGA = Output("omega", units.ANGULAR_SPEED, listed=False)


class _Vibration(ModalAnalysis):
    of_each_mode = ("omega", "hz", "error")

    def batch(self, member: Member, cases: Cases, options: Options) -> Columns:
        problem = self.problem(options)
        found = modes_with_ratios(problem, member, cases, options, _frequencies, lambda *_: {})
        if {"first", "intact"} <= found.keys():
            first = found["first"]
            found["Rw"], found["Rw_crack"] = first / found["uniform"], first / found["intact"]
        return found

    def slopes(self, member: Member, output: Output, mode: int, options: Options) -> Slopes:
        if output not in (HZ, OMEGA):
            return super().slopes(member, output, mode, options)
        return modal_slopes(self.simple_mode(member, mode, options), output, (0.5, 0))

    def goal(self, member: Member, output: Output, options: Options) -> ModalGoal:
        return ModalGoal(self, member, HZ, options)


def _frequencies(terms: Terms, solved: Solved) -> Columns:
    found = by_mode("omega", solved.values) | by_mode("hz", solved.values / math.tau)
    return found | by_mode("error", solved.errors)


ANALYSIS = _Vibration(vibration, (OMEGA, HZ, Output("Rw"), Output("Rw_crack"), ERROR))
