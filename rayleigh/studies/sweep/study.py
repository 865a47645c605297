"""One analysis over a grid of values, or over a list of samples."""

from __future__ import annotations

import math
import warnings
from collections.abc import Iterable, Iterator, Mapping
from concurrent.futures import Executor
from contextlib import closing
from typing import TYPE_CHECKING, Any

import numpy as np

from ...analyses import NAMES, AnalysisName
from ...analyses.lookup import analysis_named
from ...model import limits
from ...model.errors import InputError, located
from ...model.hints import ListOf, PerCase
from ...model.member import Member, entries
from ...model.positions import Percent, as_position
from ...model.units import Quantity, from_pint, is_pint, to_si
from ...solve import options
from ...solve.accuracy import imprecision, shortfall, warn
from ...solve.fitting import BATCH_PIECES
from ...solve.landmarks import stated_edges
from ...solve.options import PlaneOrBoth
from ...solve.terms import BUCKLING, Terms
from ...varying.batch import Cases, bare, blank
from ...varying.keys import Key, resolve
from ..pool import cores, finished, progress_bar
from .table import Sweep

if TYPE_CHECKING:
    import pandas

INTERRUPTED = "the sweep was interrupted before this case"
_USUAL_ERROR = 1e-3  # with no tol; a small shear has a large error beside its own size


def sweep(
    member: Member,
    values: Mapping[str, ListOf[Quantity] | Quantity] | pandas.DataFrame,
    analysis: AnalysisName = "buckling",
    workers: int | None = None,
    *,
    modes: int = 1,
    tol: float | None = None,
    plane: PlaneOrBoth | None = None,
    grid: bool = True,
    executor: Executor | None = None,
    progress: bool = True,
    **more: object,
) -> Sweep:
    """Run one analysis for many values of the member's numbers: a parametric study.

    An interrupt (Ctrl-C) keeps the cases that are finished, and returns them with a warning.

    Parameters
    ----------
    member : Member
        The member whose numbers are varied.
    values : dict or pandas.DataFrame
        A list of values for each key. A key is the path of any number in the problem file, such as
        ``"length"``, ``"cracks.0.at"``, ``"section.depth.1"`` or ``"section.EI.values.3"``. The
        index after the last crack, support, mass or load adds one. The values are numbers in SI or
        quantities with units; positions may be percentages. A DataFrame needs ``grid=False``.
    analysis : str, default "buckling"
        The name of the call to run, such as ``"buckling"``, ``"vibration"``, ``"capacity"`` or
        ``"code_check"``.
    workers : int, optional
        The number of threads; by default one for each core. The results do not depend on it.
    modes : int, default 1
        How many modes to find, in buckling and vibration.
    tol : float, optional
        The relative error to reach, for an analysis that takes it; by default 1e-8.
    plane : {"in", "out", "both"}, optional
        As in that analysis: by default ``"in"``, or ``"both"`` for a capacity.
    grid : bool, default True
        If true, every combination of the values is a case. If false, the lists are samples of one
        length, and each case takes one value from each.
    executor : concurrent.futures.Executor, optional
        Runs the cases in place of the threads, as Dask's ``client.get_executor()`` does on a
        cluster. Its workers need this package installed.
    progress : bool, default True
        Whether a long sweep shows a progress bar.
    **more
        Other arguments of that analysis, such as ``crookedness="L/1000"``.

    Returns
    -------
    Sweep
        An array for each column, by name. A case with no answer is NaN, and the column ``"reason"``
        says why.

    Raises
    ------
    InputError
        If a key or a value is not valid, or there are more than 10,000,000 cases.

    Examples
    --------
    >>> import rayleigh as ry
    >>> column = ry.Member(length="4 m", ends="pinned-pinned", section=ry.Section(EI="2 MN m^2"))
    >>> table = ry.sweep(column, {"length": ["2 m", "4 m", "8 m"]})
    >>> print((table["load"] / 1e3).round().tolist())
    [4935.0, 1234.0, 308.0]
    """
    chosen = analysis_named(options.word("analysis", analysis, NAMES))
    options.check_member(member, chosen.takes_combinations)
    modes = options.whole_number("modes", modes, limits.MODES)
    asked = chosen.options(modes=modes if modes > 1 else None, tol=tol, plane=plane, **more)
    workers = cores() if workers is None else options.whole_number("workers", workers, 4096)
    if executor is not None and not isinstance(executor, Executor):
        raise InputError("executor: must be a concurrent.futures one, as client.get_executor()")
    grid = options.flag(grid)
    axes, shape = _axes(member, values, grid, modes)
    total, outputs = math.prod(shape), chosen.columns(asked)
    table = {each.name: blank((total,), is_text=each.dimension is None) for each in outputs}
    table["reason"] = np.empty(total, dtype=object)
    table["reason"].fill(INTERRUPTED)

    def chunks() -> Iterator[tuple[slice, tuple[Any, ...]]]:
        size = min(chosen.cases_at_once(asked), _most_at_once(member, axes, total, modes))
        for start in range(0, total, size):
            rows = np.arange(start, min(start + size, total))
            cases = _cases(axes, np.unravel_index(rows, shape) if grid else [rows] * len(axes))
            yield slice(start, start + size), (member, cases, asked)

    complete = True
    try:
        with (
            closing(finished(chosen.batch, chunks(), workers, executor)) as results,
            progress_bar(total, "case", progress) as bar,
        ):
            for rows, found in results:
                for name in table.keys() & found.keys():
                    table[name][rows] = found[name]
                bar.update(len(found["reason"]))
    except KeyboardInterrupt:
        complete = False
        warnings.warn("the sweep was interrupted; the cases not reached are NaN", stacklevel=2)

    errors = (column for name, column in table.items() if name.startswith("error"))
    worst = max(np.fmax.reduce(column, initial=0.0) for column in errors)
    warn(shortfall(worst, asked["tol"]) if "tol" in asked else imprecision(worst, _USUAL_ERROR))
    kept = [each for each in outputs if not (each.optional and _is_blank(table[each.name]))]
    return Sweep(
        member,
        _results={
            name: table[name].reshape(shape) for name in (*(each.name for each in kept), "reason")
        },
        _outputs={each.name: each for each in kept},
        _units={
            str(k): "%" if isinstance(a, Percent) else k.dimension.unit for k, a in axes.items()
        },
        _said=chosen.sweep_notes(member, asked),
        analysis=chosen.name,
        axes={str(key): bare(axis) for key, axis in axes.items()},
        grid=grid,
        complete=complete,
        plane=asked.get("plane", "in"),
    )


def _is_blank(column: np.ndarray) -> bool:
    return not column.any() if column.dtype == object else bool(np.isnan(column).all())


def _most_at_once(member: Member, keys: Iterable[Key], total: int, modes: int) -> int:
    """Cases in a chunk share their pieces, so its size must not depend on the workers."""
    pieces = (stated_edges(member).size + len(entries(member))) * modes
    most = min(total // 8 + 64, BATCH_PIECES // pieces)
    # A formula is probed at thousands of places, and in each case unless only the cracks differ.
    if Terms(member, BUCKLING).opaque and not all(key.startswith("cracks.") for key in keys):
        most = min(most, 512)
    return max(most, 1)


def _axes(
    member: Member, values: Mapping[str, Any], grid: bool, modes: int
) -> tuple[dict[Key, Any], tuple[int, ...]]:
    if hasattr(values, "columns"):  # a DataFrame
        if grid:
            raise InputError("values: the rows of a table are samples; add grid=False")
        values = dict(values.items())
    if not isinstance(values, Mapping) or not values:
        raise InputError('values: give a list for each key, as {"length": [2, 3, 4]}')
    lists = {resolve(member, k): options.listing(k, v, limits.CASES) for k, v in values.items()}
    if len(lists) < len(values):
        raise InputError("values: two keys name the same number; leave one out")
    shape = tuple(map(len, lists.values()))
    if not grid and len(set(shape)) > 1:
        raise InputError(f"values: samples need lists of one length, but these have {shape}")
    shape = shape if grid else shape[:1]
    limits.check_cases(math.prod(shape), modes)
    return {key: _axis(key, listed) for key, listed in lists.items()}, shape


def _axis(key: Key, listed: Any) -> Any:
    """An array in SI, or a `Percent` of one."""
    with located(f"{key}: "):
        if is_pint(listed):
            listed = from_pint(listed, key.dimension)
        is_array = hasattr(listed, "dtype") and listed.dtype.kind in "fiu"
        if not (is_array or set(map(type, listed)) <= {float, int}):
            listed = [
                as_position(v) if key.is_position else to_si(v, key.dimension) for v in listed
            ]
            shares = [value.percent for value in listed if isinstance(value, Percent)]
            if shares and len(shares) < np.count_nonzero([value != 0 for value in listed]):
                raise InputError("mixes percentages with lengths; give one kind")
            if shares:
                percent: PerCase = np.array([bare(value) for value in listed], dtype=float)
                return Percent(percent)
        try:
            axis = np.array(listed, dtype=float)
        except OverflowError:  # an integer past the range of a float
            axis = np.array([np.inf])
        if not np.isfinite(axis).all():
            raise InputError("holds a value that is not finite; take it out")
    return axis


def _cases(axes: dict[Key, Any], indices: Any) -> Cases:
    columns = {}
    for (key, axis), index in zip(axes.items(), indices, strict=True):
        column = bare(axis)[index, None]
        columns[str(key)] = Percent(column) if isinstance(axis, Percent) else column
    return columns
