"""The capacity in each plane, and which of them governs: for one member, or for a batch."""

from typing import Any, NamedTuple

import numpy as np

from ...model.cross_section import at_mid_length
from ...model.errors import Failure, InputError, SolveError, require
from ...model.loads import bends
from ...model.member import Member, centroid_moves
from ...model.strength import lacks_for_capacity, squash_load
from ...solve.failures import REASONS
from ...solve.moments import greatest_moments
from ...solve.planes import planes_of, terms_for
from ...solve.terms import BUCKLING, LoadedTerms
from ...varying.batch import solve_batch
from .axial import Axial
from .search import VANISHES, Factor, Lowest, buckling_tolerance, capacity_in
from .softening import Inelastic

PLANE_WORDS = {"in": "in the plane", "out": "out of the plane"}
_AS_IF_STRAIGHT = 1 / 5000  # of the length: a fifth of the crookedness that every curve allows for
_CLEARLY_MORE = 1.001
_STOCKY, _ROUGH = 25.0, 1e-5  # an elastic load over the squash load, and its error then
_NO_TARGET = np.zeros((1, 1))
_GOVERNS = {"in": "in-plane", "out": "out-of-plane"}
_REASONS: dict[Any, str] = {
    "": "",
    **REASONS,
    Failure.OVERLOADED: "the constant loads alone exceed the capacity; reduce them, or scale them "
    "too with constant = false to see by how much",
    VANISHES: "the section vanishes where it has to carry load, so it yields at once; "
    "give it a finite size there",
}


class InPlane(NamedTuple):
    inelastic: Inelastic
    elastic: Factor
    capacity: Factor
    is_lower_bound: np.ndarray


class Planes:
    """Every number is a column, with a row for each case.

    The search in the second plane stops where that is seen to carry more than the first. So in
    `each`, the capacity of a plane that does not govern may be a lower bound; see `in_full`.
    """

    def __init__(self, axial: Axial, names: tuple[str, ...], lowest: Lowest, tol: float) -> None:
        self.axial, self.lowest, self.tol = axial, lowest, tol
        self.each, enough = dict[str, InPlane](), np.full((1, 1), np.inf)
        for name in names:
            elastic, inelastic = self._elastic(name), Inelastic(axial, name)
            capacity = capacity_in(inelastic, elastic, lowest, tol, enough)
            self.each[name] = InPlane(inelastic, elastic, capacity, capacity.factor >= enough)
            enough = _CLEARLY_MORE * capacity.factor
        self.first, self.last = self.each[names[0]], self.each[names[-1]]

        # It is the first where the errors cannot tell them apart, and its error then covers both.
        first, last = self.first.capacity, self.last.capacity
        self.last_governs = last.factor * (1 + last.error) < first.factor
        either = np.where(self.last_governs, last.factor, first.factor)
        self.factor = np.where(np.isnan(last.factor), np.nan, either)
        self.error = np.maximum(self._error_from(first), self._error_from(last))

    def _elastic(self, name: str) -> Factor:
        """A stocky member may twist in a cluster of modes that is slow to resolve, and that lies
        so far above its squash load that a few digits will do."""
        terms, fine = terms_for(self.axial.member, BUCKLING, name), buckling_tolerance(self.tol)
        far_above = _STOCKY * self.axial.squash.gross
        if self.each and np.all(self.each["in"].elastic.factor > far_above):
            rough = self.lowest(terms, max(fine, _ROUGH), _NO_TARGET)
            if np.all(rough.factor > far_above):
                return rough
        return self.lowest(terms, fine, _NO_TARGET)

    @property
    def governs(self) -> np.ndarray:
        """ "in-plane", "out-of-plane" or "squash"; empty where there is no answer."""

        def in_words(plane: InPlane) -> np.ndarray:
            squashes = self.factor >= plane.inelastic.ceiling.factor
            return np.where(squashes, "squash", _GOVERNS[plane.inelastic.plane])

        words = np.where(self.last_governs, in_words(self.last), in_words(self.first))
        return np.where(np.isnan(self.factor), "", words).astype(object)

    @property
    def reasons(self) -> np.ndarray:
        first, last = self.first.capacity.failure, self.last.capacity.failure
        return np.vectorize(_REASONS.get, [object])(np.where(first != "", first, last))

    def require_an_answer(self) -> None:
        """Of one member."""
        for name, plane in self.each.items():
            _require_an_answer(name, plane.capacity)

    def in_full(self, name: str) -> Factor:
        """The capacity of one member in that plane, whether or not it governs."""
        inelastic, elastic, capacity, is_lower_bound = self.each[name]
        if is_lower_bound.item():
            capacity = capacity_in(inelastic, elastic, self.lowest, self.tol)
            _require_an_answer(name, capacity)
        return capacity

    def _error_from(self, plane: Factor) -> np.ndarray:
        share = plane.factor / self.factor
        return 1 - share + share * plane.error


def _require_an_answer(plane: str, capacity: Factor) -> None:
    if failure := capacity.failure.item():
        where = f"{PLANE_WORDS[plane]}, " if plane == "out" else ""
        status = Failure.UNRESOLVED if failure == VANISHES else Failure(failure)
        raise SolveError(where + _REASONS[failure], status)


def planes_to_check(member: Member, plane: Any) -> tuple[str, ...]:
    """Those that `plane` asks for; or an error, if the member can have no capacity."""
    for index, load in enumerate(member.loads):
        if bends(load):
            raise InputError(
                f"loads.{index}: bends the member, and a capacity is for axial loads alone; "
                "use bending for its first yield or code_check for steel, or leave this load out"
            )
    if centroid_moves(member):
        require(
            _offset_of_the_force(member) <= _AS_IF_STRAIGHT * member.length,
            "level: the axial loads bend this member, whose centroids are not in line with them, "
            "and a capacity is for compression alone; use bending for its first yield",
        )
    if lacking := lacks_for_capacity(member):
        raise InputError(lacking)
    planes, section = planes_of(member, plane), at_mid_length(member)
    squash_load(section)
    if len(planes) > 1 and (section.EI_out is None or section.GJ is None):
        raise InputError(
            "section: says nothing of bending sideways or of twist, which may govern; give I_out "
            'and J, or braced = true under out_of_plane, or ask for the plane "in" alone'
        )
    return planes


def _offset_of_the_force(member: Member) -> np.ndarray:
    """A column: the greatest first-order moment over the compression, at the elastic load."""
    solved = solve_batch(LoadedTerms(member, BUCKLING), 1, 1e-3)
    moments = greatest_moments(solved.batch, solved.scales, solved.values[:, 0])
    return np.nan_to_num(moments / solved.first)[:, None]
