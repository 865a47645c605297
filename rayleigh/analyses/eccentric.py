"""Second-order deflection and moment under an eccentric load and initial crookedness."""

from dataclasses import dataclass
from functools import cached_property
from typing import Any, NamedTuple

import numpy as np

from ..core.plane.curve import SLOPE
from ..core.plane.states import MOMENT, Y
from ..model import units
from ..model.errors import SolveError
from ..model.member import Member
from ..model.parts import NOT_NEGATIVE
from ..results.analysis import Analysis
from ..results.bending.bent import Bent
from ..results.bending.notes import steepness, yield_notes
from ..results.crack_list import crack_table
from ..results.load_list import load_table
from ..results.notes import model_notes
from ..results.printing.figures import figure, unit_of
from ..results.printing.readable import Table
from ..solve import options
from ..solve.accuracy import bound, shortfall, warn
from ..solve.equilibrium.column import Imperfect
from .bending import TOL


class Curved(Bent):
    """The loaded column. Its moment has the sign of a mode's."""

    _sense = 1.0

    def moment(self, x: Any, side: str = "above") -> Any:
        """EI times the curvature."""
        return super().moment(x, side)


class LoadPath(NamedTuple):
    load: np.ndarray
    deflection: np.ndarray
    moment: np.ndarray


@dataclass(frozen=True, eq=False, repr=False)
class Eccentric(Analysis):
    """`deflection` and `moment` are the greatest magnitudes; `shape` gives them at any x."""

    _heading = "Eccentric load"
    _exported = (
        *("load", "buckling", "eccentricity", "crookedness", "deflection", "moment", "error"),
        *("stress", "K_I", "cracks", "path", "notes"),
    )

    _column: Imperfect
    shape: Curved
    load: float
    buckling: float
    eccentricity: float
    crookedness: float
    deflection: float
    moment: float
    error: float
    K_I: tuple[float, ...]  # NaN for a crack that has no depth

    @property
    def stress(self) -> float:
        """The greatest magnitude in an outer fibre; NaN if the section does not tell it."""
        return self.shape._stress.size

    @cached_property
    def path(self) -> LoadPath:
        """The load-deflection curve, up to this load or to 90% of the critical one."""
        top = max(self.load / self.buckling, 0.9)
        shares = np.append(1 - np.geomspace(1, 1 - top, 32)[:-1], top)  # closer toward the knee
        statics = self._column.statics
        shapes = [Bent(statics, share * statics.limit) for share in shares]
        greatest = ([shape._peak(what).size for shape in shapes] for what in (Y, MOMENT))
        return LoadPath(shares * self.buckling, *map(np.array, greatest))

    @property
    def _shortfall(self) -> list[str]:
        return shortfall(self.error, TOL)

    def _remarks(self) -> list[str]:
        column, shape = self._column, self.shape
        yielding = yield_notes(column, shape._stress.size, self.load, "at this load")
        notes = *column.notes, *model_notes(column.critical, yielding)
        return [*notes, *steepness(shape._peak(SLOPE).size)]

    def _tables(self) -> list[Table]:
        metre, newton, error = self._unit("m"), self._unit("N"), self.error
        share = f"{self.load / self.buckling:.1%} of the critical {figure(self.buckling, newton)}"
        rows = [
            ["load", figure(self.load, newton), share],
            ["eccentricity", figure(self.eccentricity, metre), "at each end that can rotate"],
            ["crookedness", figure(self.crookedness, metre), "in the first uncracked mode"],
            ["deflection", figure(self.deflection, metre, error), f"relative error {bound(error)}"],
            ["moment", figure(self.moment, self._unit("N·m"), error), "greatest magnitude"],
        ]
        if self.stress >= 0:
            stress = figure(self.stress, self._unit("Pa"), self.shape._stress.error)
            rows.append(["stress", stress, "greatest magnitude"])
        cracks = crack_table(self.member, intensities=self.K_I)
        return [Table(rows), load_table(self.member), cracks]


def eccentric(
    member: Member, load: Any, eccentricity: Any = 0.0, crookedness: Any = 0.0
) -> Eccentric:
    """The column under `load`, which has the meaning of `buckling(member).load`.

    The load acts at `eccentricity` from the axis at each end that can rotate. `crookedness` is
    the greatest initial deflection, in the shape of the first buckling mode without cracks.
    The member's own loads across are counted, and grow with the load unless they are constant.
    """
    load = options.number("load", load, units.FORCE, NOT_NEGATIVE)
    column = Imperfect(member, eccentricity, crookedness)
    critical = column.critical.first
    if load >= critical * (1 - column.critical.errors[0]):
        newton = unit_of(member, "N")
        raise SolveError(
            f"the load of {figure(load, newton)} is at or past the critical load, "
            f"{figure(critical, newton)}, where the member buckles; give a smaller one, "
            "or follow the path with postbuckling"
        )
    shape = Curved(column.statics, load / column.critical.peak)
    deflection, moment = shape._peak(Y), shape._peak(MOMENT)
    error = shape._judged(deflection.error, moment.error)
    warn(shortfall(error, TOL))
    stated = load, critical, column.eccentricity, column.crookedness
    found = deflection.size, moment.size, error, tuple(shape._intensities())
    return Eccentric(member, column, shape, *stated, *found)
