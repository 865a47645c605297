"""The result of `postbuckling`."""

from dataclasses import dataclass

from ...model.hints import Array
from ...results.crack_list import crack_table
from ...results.load_list import load_table
from ...results.notes.scale import oversized_offsets
from ...results.notes.theory import model_notes
from ...results.printing.figures import figure
from ...results.printing.page import Table
from ...solve.accuracy import bound
from ..bending.notes import steepness
from ..eccentric.column import Imperfect
from ..result import AnalysisResult
from .notes import path_warnings, yielding_on
from .path import Followed


@dataclass(frozen=True, eq=False, repr=False)
class Postbuckling(AnalysisResult):
    """The result of `postbuckling`.

    Each array has an entry for each of `ratios`. Past a limit point there is no equilibrium, and
    the entries that describe it are NaN.

    Attributes
    ----------
    axial : str
        The model that was used: ``"free"`` or ``"restrained"``.
    ratios : ndarray
        The loads over the critical load.
    deflection : ndarray
        The greatest deflection, in m. It includes the crookedness.
    shortening : ndarray
        How far the ends have drawn together from the unloaded shape, in m.
    error : ndarray
        The relative error of both.
    x : ndarray
        The deformed shapes, with a row for each ratio: the coordinates along the axis, in m.
    y : ndarray
        The deflections at those points, in m.

    Examples
    --------
    >>> import rayleigh as ry
    >>> column = ry.Member(length="4 m", ends="pinned-pinned", section=ry.Section(EI="2 MN m^2"))
    >>> path = ry.postbuckling(column, ratios=1.1)
    >>> print(f"{path.load[0] / 1e3:.0f} kN shortens it by {path.shortening[0]:.2f} m")
    1357 kN shortens it by 0.72 m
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
    ratios: Array
    deflection: Array
    shortening: Array
    error: Array
    x: Array
    y: Array

    @property
    def buckling(self) -> float:
        """The critical load of the straight column, in N."""
        return self._column.critical.first

    @property
    def eccentricity(self) -> float:
        """The eccentricity that was given, in m."""
        return self._column.eccentricity

    @property
    def crookedness(self) -> float:
        """The crookedness that was given, in m."""
        return self._column.crookedness

    @property
    def load(self) -> Array:
        """The load at each ratio, in N."""
        return self.ratios * self.buckling

    @property
    def limit(self) -> float:
        """The ratio at the limit point, where the path turns back; NaN if none was met."""
        return self._path.limit

    @property
    def unstable_from(self) -> float:
        """The ratio at which the path turns unstable; NaN if that was not met."""
        return self._path.unstable_from

    def _warnings(self) -> list[str]:
        return path_warnings(self._path)

    def _cautions(self) -> list[str]:
        return oversized_offsets(
            self.member, eccentricity=self.eccentricity, crookedness=self.crookedness
        )

    def _remarks(self) -> list[str]:
        column, path = self._column, self._path
        modelled = model_notes(column.critical, yielding_on(column, self.ratios, path))
        return [*steepness(path.small_slope), *column.notes, *modelled]

    def _tables(self) -> list[Table]:
        metre, newton = self._unit("m"), self._unit("N")
        model = "the elastica" if self.axial == "free" else "the stretching model"
        head = [["buckling", figure(self.buckling, newton, 1e-7), ""], ["axial", self.axial, model]]
        imperfections = {"eccentricity": self.eccentricity, "crookedness": self.crookedness}
        head += [[name, figure(size, metre), ""] for name, size in imperfections.items() if size]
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


def is_perfect(result: Postbuckling) -> bool:
    """Whether it stays straight up to the critical load."""
    return result._path.perfect


def is_preloaded(result: Postbuckling) -> bool:
    return result._column.statics.is_preloaded
