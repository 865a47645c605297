"""The buckling curves of a member, by EN 1993-1-1 tables 6.2, 6.4 and 6.5."""

from functools import reduce
from typing import Any, NamedTuple

import numpy as np

from ...model.cross_section import CrossSection
from ...model.curves import IMPERFECTIONS, AyrtonPerry
from ...model.sections import ratio
from ...model.stepped import pieces_of
from .plates import ROUNDING
from .sections import require_covered

_LETTERS = np.array(list(IMPERFECTIONS))
_A0, _A, _B, _C, _D = range(5)
_S460 = 460e6

GENERAL = AyrtonPerry()  # of columns in 6.3.1.2, and of beams in 6.3.2.2
ROLLED = AyrtonPerry(plateau=0.4, beta=0.75)  # of rolled I beams in 6.3.2.3, with f = 1


class Curves(NamedTuple):
    """Each is a column of letters, "a0" to "d", with a row for each case."""

    in_plane: np.ndarray
    out_of_plane: np.ndarray
    lateral_torsional: np.ndarray
    rolled: bool  # whether it is a rolled I all along, so that 6.3.2.3 holds, and not 6.3.2.2

    @property
    def formula_LT(self) -> AyrtonPerry:
        return ROLLED if self.rolled else GENERAL


def buckling_curves(section: CrossSection) -> Curves:
    """By the greatest depth over width and the thickest flange among the places of `section`.

    Of several segments, the least favourable counts.
    """
    require_covered(section)
    pieces = pieces_of(section)
    rolled = all(each.shape == "i" and each.fabrication == "rolled" for each in pieces)
    ranks = [(*_column_ranks(each), _lateral_torsional_rank(each, rolled)) for each in pieces]
    worst = (np.atleast_2d(reduce(np.maximum, each)) for each in zip(*ranks, strict=True))
    in_plane, out_of_plane, lateral_torsional = (_LETTERS[rank] for rank in worst)
    return Curves(in_plane, out_of_plane, lateral_torsional, rolled)


def imperfection(letters: Any) -> Any:
    """The factor alpha of tables 6.1 and 6.3."""
    return np.vectorize(IMPERFECTIONS.__getitem__, [float])(letters)


def _column_ranks(section: CrossSection) -> tuple[Any, Any]:
    """Table 6.2, about the strong and the weak axis. A welded box has welds of ordinary size."""
    high_strength, made = section.yield_strength >= _S460, section.fabrication
    if not section.plates or made == "cold-formed":
        return _C, _C
    if made == "hot-finished":
        return (np.where(high_strength, _A0, _A),) * 2
    if section.shape != "i":
        return _B, _B
    size = section.size
    flange = np.maximum(size["flange_thickness"], size.get("bottom_flange_thickness", 0.0))
    thick, very_thick = _exceeds(section, flange, 0.04), _exceeds(section, flange, 0.1)
    if made == "welded":
        return np.where(thick, _C, _B), np.where(thick, _D, _C)
    rows = [very_thick, thick | ~_exceeds(section, _depth_over_width(section), 1.2)]
    of_s460 = np.select(rows, [_C, _A], _A0)
    strong, weak = np.select(rows, [_D, _B], _A), np.select(rows, [_D, _C], _B)
    return np.where(high_strength, of_s460, strong), np.where(high_strength, of_s460, weak)


def _lateral_torsional_rank(section: CrossSection, all_rolled: bool) -> Any:
    """Table 6.5 for a member that is `all_rolled`, and else table 6.4."""
    if section.shape != "i":
        return _D
    deep = _exceeds(section, _depth_over_width(section), 2.0)
    if section.fabrication == "welded":
        return np.where(deep, _D, _C)
    return np.where(deep, _C, _B) if all_rolled else np.where(deep, _B, _A)


def _depth_over_width(section: CrossSection) -> Any:
    """Of unequal flanges, the narrower counts."""
    size = section.size
    return ratio(size["depth"], np.minimum(size["width"], size.get("bottom_width", np.inf)))


def _exceeds(section: CrossSection, values: Any, limit: float) -> np.ndarray:
    """A column: whether they do so at any place of this section's own segment."""
    past = (values > limit * (1 + ROUNDING)) & section.inside
    return np.any(np.atleast_2d(past), axis=1, keepdims=True)
