"""The path of large deflections: the elastica, or the stretching of a column held at its ends."""

from dataclasses import dataclass
from typing import Any

import numpy as np

from ..model import limits
from ..model.cross_section import CrossSection
from ..model.errors import InputError, SolveError
from ..model.member import Member
from ..model.parts import POSITIVE
from ..results.analysis import Analysis
from ..results.bending.notes import steepness, yield_notes
from ..results.bending.stress import fibre_stresses
from ..results.crack_list import crack_table
from ..results.load_list import load_table
from ..results.notes import model_notes
from ..results.printing.figures import figure
from ..results.printing.readable import Table
from ..solve import options
from ..solve.accuracy import bound, shortfall, warn
from ..solve.equilibrium.column import Imperfect
from ..solve.equilibrium.paths import Followed, elastica_path
from ..solve.equilibrium.restrained import stretching_path

TOL = 1e-5
RATIOS = (1.01, 1.02, 1.05, 1.1, 1.2, 1.3, 1.4, 1.5, 1.75, 2.0)
IMPERFECT_RATIOS = (0.2, 0.4, 0.6, 0.8, 0.9, 0.95, 1.0, 1.05, 1.1, 1.25, 1.5)
MOST_RATIOS = 1000


@dataclass(frozen=True, eq=False, repr=False)
class Postbuckling(Analysis):
    """Arrays with an entry for each ratio; NaN past a limit point.

    `x` and `y` are the deformed shapes, a row for each ratio. `limit` and `unstable_from` are
    the ratios at which the path turns back and turns unstable; NaN if that was not met.
    """

    _heading = "Post-buckling"
    _answers = 2
    _exported = (
        *("axial", "buckling", "ratios", "load", "deflection", "shortening", "error", "limit"),
        *("unstable_from", "eccentricity", "crookedness", "cracks", "notes"),
    )

    _column: Imperfect
    _path: Followed
    axial: str
    ratios: np.ndarray
    deflection: np.ndarray
    shortening: np.ndarray
    error: np.ndarray
    x: np.ndarray
    y: np.ndarray

    @property
    def buckling(self) -> float:
        return self._column.critical.first

    @property
    def eccentricity(self) -> float:
        return self._column.eccentricity

    @property
    def crookedness(self) -> float:
        return self._column.crookedness

    @property
    def load(self) -> np.ndarray:
        return self.ratios * self.buckling

    @property
    def limit(self) -> float:
        return self._path.limit

    @property
    def unstable_from(self) -> float:
        return self._path.unstable_from

    @property
    def _shortfall(self) -> list[str]:
        return _warnings(self._path)

    def _remarks(self) -> list[str]:
        column, path = self._column, self._path
        modelled = model_notes(column.critical, _yielding(column, self.ratios, path))
        return [*steepness(path.small_slope), *column.notes, *modelled]

    def _tables(self) -> list[Table]:
        metre, newton = self._unit("m"), self._unit("N")
        model = "the elastica" if self.axial == "free" else "the stretching model"
        head = [["buckling", figure(self.buckling, newton, 1e-7), ""], ["axial", self.axial, model]]
        flaws = {"eccentricity": self.eccentricity, "crookedness": self.crookedness}
        head += [[name, figure(size, metre), ""] for name, size in flaws.items() if size]
        columns = self.ratios, self.load, self.deflection, self.shortening, self.error
        rows = [
            [
                figure(ratio),
                figure(load, newton),
                *(figure(v, metre, error) for v in ends),
                bound(error),
            ]
            for ratio, load, *ends, error in zip(*columns, strict=True)
        ]
        path = Table(rows, ["ratio", "load", "deflection", "shortening", "error"])
        return [Table(head), path, load_table(self.member), crack_table(self.member)]


def postbuckling(
    member: Member,
    ratios: Any = None,
    axial: str = "free",
    eccentricity: Any = 0.0,
    crookedness: Any = 0.0,
) -> Postbuckling:
    """The greatest deflection and the shortening at `ratios` times the critical load.

    With `axial="free"` one end slides, and the axis keeps its length. With "restrained" the
    ends are held apart, so the axis must stretch in order to bow. `eccentricity`, `crookedness`
    and the member's own loads across are those of `eccentric`; with any, it bends from the start.
    """
    options.check_member(member)
    axial = options.word("axial", axial, ("free", "restrained"))
    if ratios is not None:
        ratios = options.numbers("ratios", ratios, sign=POSITIVE, limit=MOST_RATIOS)
        if axial == "free" and ratios.max() > limits.LOAD_RATIO:
            raise InputError(
                f"ratios: {ratios.max():g} is past the limit of {limits.LOAD_RATIO}; "
                "give multiples of the critical load, such as 1.5"
            )
    if axial == "free" and member.theory == "timoshenko":
        raise InputError('theory: the elastica has no shear strain; use "euler-bernoulli"')
    if axial == "free" and member.spin:
        raise InputError("spin: the elastica has no loads that change as it bends; leave it out")
    column = Imperfect(member, eccentricity, crookedness, phase=1 / 8)
    if ratios is None:
        ratios = np.array(IMPERFECT_RATIOS if column.statics.is_bent else RATIOS)
    path = (elastica_path if axial == "free" else stretching_path)(column, ratios)
    deflection, shortening, error, x, y = map(np.array, list(zip(*path.points, strict=True))[:5])
    if np.isnan(deflection).all():
        raise SolveError(_warnings(path)[-1])
    warn(_warnings(path))
    return Postbuckling(
        member,
        column,
        path,
        axial,
        ratios,
        deflection=deflection * member.length,
        shortening=shortening * member.length,
        error=error,
        x=x * member.length,
        y=y * member.length,
    )


def _warnings(path: Followed) -> list[str]:
    warnings = []
    if path.unstable_from > 0:
        warnings.append(
            f"the path turns unstable at about {path.unstable_from:.3f} times the critical load; "
            "the equilibria past that exist, but the column will not stay in them"
        )
    if path.perfect and path.limit < 1.0005:
        warnings.append(
            "the path has a limit point at the critical load itself: the column carries hardly "
            "more, and snaps as it buckles; an imperfect one does so sooner"
        )
    elif path.limit > 0:
        warnings.append(
            f"the path has a limit point at about {path.limit:.3f} times the critical load; "
            "under a greater load the column snaps, so ask for smaller ratios"
        )
    errors = [point.error for point in path.points]
    return warnings + shortfall(np.fmax.reduce(errors, initial=0.0), TOL)


def _yielding(column: Imperfect, ratios: np.ndarray, path: Followed) -> list[str]:
    """At the first of the ratios at which the material yields."""
    member, unit, notes = column.member, column.statics.force_unit, []
    if member.material.yield_strength is None:
        return []
    for index in np.argsort(ratios):
        point, ratio = path.points[index], ratios[index]
        if np.isnan(point.deflection):
            continue
        xi, compression, hogging = point.forces[:, None]
        senses = np.array([[-1.0], [1.0 if path.perfect else -1.0]])
        forces = compression * unit, senses * hogging * unit * member.length
        stress = abs(fibre_stresses(CrossSection(member, xi), *forces)).max()
        when = f"by {ratio:g} times the critical load"
        notes = yield_notes(column, stress, ratio * column.critical.first, when)
        if stress > member.material.yield_strength:
            break
    return notes
