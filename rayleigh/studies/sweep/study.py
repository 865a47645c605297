"""One analysis over a grid of values, or over a list of samples."""

import math
import warnings
from collections.abc import Iterable, Iterator, Mapping
from concurrent.futures import Executor
from contextlib import closing
from functools import partial
from typing import Any

import numpy as np

from ...model import limits
from ...model.errors import InputError, located
from ...model.member import Member, entries
from ...model.positions import Percent, as_position
from ...model.units import from_pint, is_pint, to_si
from ...results.modes.buckling_lengths import Stressed
from ...solve import options
from ...solve.accuracy import shortfall, warn
from ...solve.capacity.inelastic import CAPACITY
from ...solve.fitting import BATCH_PIECES
from ...solve.landmarks import stated_edges
from ...solve.planes import PLANES
from ...solve.terms import ANALYSES, BUCKLING, Terms
from ..batch import Cases, Results, bare, solve_with_ratios
from ..keys import Key, resolve
from ..pool import cores, finished, progress_bar
from .capacities import capacity_columns, solve_capacities
from .table import Sweep

INTERRUPTED = "the sweep was interrupted before this case"


def sweep(
    member: Member,
    values: Mapping[str, Any],
    analysis: str = "buckling",
    workers: int | None = None,
    *,
    modes: int = 1,
    tol: float = 1e-8,
    plane: str | None = None,
    grid: bool = True,
    executor: Executor | None = None,
    progress: bool = True,
) -> Sweep:
    """Solve the member for every combination of `values`, a list for each key.

    A key is a path into the problem file, such as "cracks.0.at" or "section.depth.1". With
    `grid=False` the lists are of one length, and each case takes one value from each.
    The cases run on `workers` threads, by default one a core, or on `executor`.
    `analysis` is "buckling", "vibration" or "capacity"; only the last takes both planes by default.
    """
    options.check_member(member)
    analysis = options.word("analysis", analysis, (*ANALYSES, CAPACITY))
    planes = ("both", *PLANES) if analysis == CAPACITY else PLANES
    plane = options.word("plane", planes[0] if plane is None else plane, planes)
    modes, tol = options.whole_number("modes", modes, limits.MODES), options.tolerance(tol)
    if analysis == CAPACITY and modes > 1:
        raise InputError("modes: a capacity has only one; leave it out")
    work: Any = partial(solve_with_ratios, analysis=analysis, modes=modes)
    work = partial(solve_capacities if analysis == CAPACITY else work, tol=tol, plane=plane)
    workers = cores() if workers is None else options.whole_number("workers", workers, 4096)
    if executor is not None and not isinstance(executor, Executor):
        raise InputError("executor: must be a concurrent.futures one, as client.get_executor()")
    axes, shape = _axes(member, values, grid, modes)
    total = math.prod(shape)
    table = {name: np.full(total, blank) for name, blank in _named({}, analysis, modes).items()}
    table["reason"] = np.empty(total, dtype=object)
    table["reason"].fill(INTERRUPTED)

    def chunks() -> Iterator[tuple[slice, tuple[Any, ...]]]:
        size = _chunk_size(member, axes, total, modes, slow=plane != "in" or analysis == CAPACITY)
        for start in range(0, total, size):
            rows = np.arange(start, min(start + size, total))
            cases = _cases(axes, np.unravel_index(rows, shape) if grid else [rows] * len(axes))
            yield slice(start, start + size), (member, cases)

    complete = True
    try:
        with (
            closing(finished(work, chunks(), workers, executor)) as results,
            progress_bar(total, "case", progress) as bar,
        ):
            for rows, found in results:
                for name, column in _named(found, analysis, modes).items():
                    table[name][rows] = column
                table["reason"][rows] = found["reason"]
                bar.update(len(found["reason"]))
    except KeyboardInterrupt:
        complete = False
        warnings.warn("the sweep was interrupted; the cases not reached are NaN", stacklevel=2)
    errors = (column for name, column in table.items() if name.startswith("error"))
    warn(shortfall(max(np.fmax.reduce(column, initial=0.0) for column in errors), tol))
    if plane == "out" and analysis == BUCKLING:
        pressed = np.isfinite(table["load"]).any()  # else there is bending alone
        table = {n: v for n, v in table.items() if n != "K" and (pressed or n[:4] != "load")}
    shaped = {name: column.reshape(shape) for name, column in table.items()}
    units = {str(k): "%" if isinstance(a, Percent) else k.dimension.unit for k, a in axes.items()}
    varied = {str(key): bare(axis) for key, axis in axes.items()}
    return Sweep(member, shaped, units, analysis, varied, bool(grid), complete, plane)


def _chunk_size(member: Member, keys: Iterable[Key], total: int, modes: int, slow: bool) -> int:
    """Cases in a chunk share their pieces, so its size must not depend on the workers."""
    heft = (stated_edges(member).size + len(entries(member))) * modes
    # A formula is probed at thousands of places, and in each case unless only the cracks differ.
    probed = Terms(member, BUCKLING).opaque and not all(key.startswith("cracks.") for key in keys)
    most = 512 if slow or probed else 2048
    return max(min(total // 8 + 64, most, 4096 // modes**2, BATCH_PIECES // heft), 1)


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
                return Percent(np.array([bare(value) for value in listed], dtype=float))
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


def _named(found: Results, analysis: str, modes: int) -> dict[str, Any]:
    """The table's columns. Whatever `found` lacks is NaN."""
    if analysis == CAPACITY:
        return capacity_columns(found)
    first, intact, uniform, span = (
        found.get(name, np.nan) for name in ("first", "intact", "uniform", "span")
    )
    section = Stressed(*(found.get(name, np.nan) for name in Stressed._fields))
    values, errors = (found.get(name, np.full((1, modes), np.nan)) for name in ("values", "errors"))
    columns: dict[str, Any] = {}
    for k in range(modes):
        tail, value = f"_{k + 1}" if k else "", values[:, k]
        if analysis == BUCKLING:
            columns |= {f"load{tail}": found.get("peak", np.nan) * value, f"factor{tail}": value}
            ratios = {"Rp": first / uniform, "Rp_crack": first / intact}
            ratios["K"] = section.buckling_length(values[:, 0], first) / span
        else:
            columns |= {f"omega{tail}": value, f"hz{tail}": value / math.tau}
            ratios = {"Rw": first / uniform, "Rw_crack": first / intact}
        columns |= ratios | {f"error{tail}": errors[:, k]}
    return columns
