"""The capacities of many cases at once: one root search, with a row for each."""

from typing import Any

import numpy as np

from ...analyses.capacity import GOVERNS
from ...model.member import Member
from ...solve.capacity.axial import Axial
from ...solve.capacity.inelastic import Root, buckling_tolerance, limit, planes_to_check, weakest
from ...solve.planes import terms_for
from ...solve.terms import BUCKLING, Terms
from ..batch import Cases, Results, for_each, solve_terms

_GOVERNING = (*GOVERNS.values(), "squash", "")


def solve_capacities(member: Member, cases: Cases, tol: float, plane: str) -> Results:
    return for_each(member, cases, lambda varied: _capacities(varied, tol, plane))


def capacity_columns(found: Results) -> dict[str, Any]:
    """Those of the table. Whatever `found` lacks is NaN."""
    names = "load", "factor", "elastic_load", "squash_load", "error"
    governing = np.nan_to_num(found.get("governs", [-1]), nan=-1).astype(int)
    words = np.array(_GOVERNING, dtype=object)[governing]
    return {name: found.get(name, np.nan) for name in names} | {"governs": words}


def _capacities(member: Member, tol: float, plane: str) -> Results:
    def lowest(terms: Terms) -> Root:
        found = solve_terms(terms, 1, buckling_tolerance(tol))[0]
        return Root(found["values"], found["errors"], found["reason"][:, None])

    planes, axial = planes_to_check(member, plane), Axial(member)
    critical = [lowest(terms_for(member, BUCKLING, name)) for name in planes]
    roots = [
        limit(axial, name, own, lowest, tol) for name, own in zip(planes, critical, strict=True)
    ]
    first, last = roots[0], roots[-1]
    weaker, factor, error = weakest(roots)
    governs = np.take([_GOVERNING.index(GOVERNS[name]) for name in planes], weaker) + 0 * factor
    found = {
        "load": factor * axial.peak,
        "factor": factor,
        "elastic_load": np.minimum(critical[0].factor, critical[-1].factor) * axial.peak,
        "squash_load": axial.load_at_squash + 0 * factor,
        "error": error,
        "governs": np.where(factor >= axial.squash.factor, 2, governs),
        "reason": np.where(first.reason != "", first.reason, last.reason),
    }
    return {name: column.ravel() for name, column in found.items()}
