"""Whether a bent member buckles out of its plane, which its bending in the plane cannot show."""

import math
from dataclasses import replace

from ...model.errors import Failure, InputError, SolveError
from ...results.printing.figures import figure
from ...solve.planes import terms_for
from ...solve.solution import solve
from ...solve.terms import BUCKLING
from .bent import Bent

SIDEWAYS_TOL = 1e-6
_MOST_SEGMENTS = 1000  # with more, the solve is too slow to be made unasked
_FACTORS = {Failure.NO_COMPRESSION: math.inf, Failure.UNSTABLE: 0.0}


def out_of_plane_factor(bent: Bent) -> float:
    """On the same loads that the factors in the plane scale."""
    member, role = bent.member, bent.statics.terms.role
    if member.out_of_plane.braced:
        return math.inf
    if not member.loads or len(bent.curve.cuts) > _MOST_SEGMENTS:
        return math.nan
    loads = [replace(load, constant=role(load) == "held") for load in member.loads]
    member = member.replace(loads=loads)
    try:
        return float(solve(terms_for(member, BUCKLING, "out"), tol=SIDEWAYS_TOL).values[0])
    except SolveError as error:
        return _FACTORS.get(error.status, math.nan)
    except InputError:  # the section says nothing of the other plane
        return math.nan


def sideways_caution(factor: float, first_yield: float) -> str:
    if factor == 0:
        when = "under its constant loads alone"
    else:
        when = f"at {figure(factor, error=1e-3)} times the loads"
    if factor < 1:
        when += ", so it never reaches this state"
    elif factor < first_yield:
        when += ", before it yields"
    return (
        f"the member buckles out of the plane {when}; if it is braced, state that under "
        "out_of_plane"
    )
