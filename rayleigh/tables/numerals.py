"""The numbers in a table's cells, whichever mark the table has for its decimals."""

import math
import re
from collections.abc import Iterator, Mapping, Sequence
from contextlib import suppress

import numpy as np

from ..model.errors import InputError
from ..model.units import LENGTH, is_customary, to_si, unit_factor

UNSAVED = "#UNSAVED!"
"""Stands for a formula whose value the workbook does not hold."""

FAULT = re.compile(r"#(?:[¡¿]?[^\sa-z,;|#!?]{2,15}[!?]|(?:N/[ABD]|NV|Н/Д)\b|#{3,}$)|Err:\d+")
"""What a spreadsheet shows for a cell that it cannot work out, in any of its languages."""

_START = re.compile(r"(?!1\s*/\s*[^\W\d])'?[-+−–]?[.,]?\d")
_UNIT_AFTER = re.compile(r"[-+−]?[\d.,]+(?:[eE][-+]?\d+)?\s*+((?![eEdD][-+]?\d)(?:[^\W\d]|%).*)")
_TYPOGRAPHY = str.maketrans("−–dD\xa0\u202f\u2009’", "--ee   '")
_EITHER = re.compile(r"[-+]?[1-9]\d{0,2}[.,]\d{3}")
_GAPS = ("", "-", "–", "—", "n/a", "na", "nan", "#n/a")
_FEET_OR_FRACTION = re.compile(r"""\d ?['′"″](?!\d{3})|ft\W*\d|\d/\d|[¼-¾⅐-⅞]""")
_GROUPING = {".": ",", ",": "."}
_WRITTEN = {
    mark: re.compile(
        rf"[-+]?(?:(?:\d+|[1-9]\d{{0,2}}(?:[{grouping} ']\d{{3}})+(?![eE]))(?:[{mark}]\d*)?"
        rf"|[{mark}]\d+)(?:[eE][-+]?\d+)?"
    )
    for mark, grouping in _GROUPING.items()
}


class Stored(str):
    """A number that a workbook holds as one, so that no custom of writing applies to it."""

    __slots__ = ()


def starts_like_number(cell: str) -> bool:
    return _START.match(cell) is not None


def is_gap(cell: str) -> bool:
    return cell.lower() in _GAPS


def is_fault(cell: str) -> bool:
    return FAULT.match(cell) is not None or cell.lower() == "nan"


def without_unit(cells: list[str]) -> tuple[list[str], str]:
    """Take off the unit that every cell of a column ends in, if there is one."""
    filled = next((cell for cell in cells if not is_gap(cell)), "")
    if match := _UNIT_AFTER.fullmatch(filled):
        unit = match[1]
        if all(cell.endswith(unit) or is_gap(cell) for cell in cells):
            return [cell.removesuffix(unit).strip() for cell in cells], unit
    return cells, ""


def in_feet_and_inches(cells: list[str], unit: str) -> tuple[list[str], str] | None:
    """Cells such as 13'-6" and 7 3/8, as plain numbers in the column's `unit`, or in inches."""
    if not any(map(_FEET_OR_FRACTION.search, cells)):
        return None
    with suppress(InputError):
        lengths = [to_si(f"{c} {unit}" if c[-1:].isnumeric() else c, LENGTH) for c in cells]
        if all(length == 0 or is_customary(getattr(length, "unit", "")) for length in lengths):
            unit = unit or "in"
            return [Stored(length / unit_factor(unit, LENGTH)) for length in lengths], unit
    return None


def numbers_in(
    columns: Mapping[str, list[str]], rows: Sequence[int], separator: str, mark: str | None = None
) -> tuple[dict[str, np.ndarray], str | None]:
    """The numbers under each heading, with NaN for a gap; and the decimal mark, if it is proven.

    `mark` is the one that other columns of the table have proven.
    """
    usual = "," if separator == ";" else "."  # semicolons are there to leave the comma free
    with suppress(ValueError):
        return {heading: _plain(cells, mark or usual) for heading, cells in columns.items()}, mark
    tidy = {heading: list(map(_tidy, cells)) for heading, cells in columns.items()}
    mark = _proven_mark(columns, tidy, rows) or mark
    if not any("." in cell and "," in cell for cells in tidy.values() for cell in cells):
        for heading, cells in tidy.items():
            _refuse_doubtful(heading, cells, rows, mark, usual)
    numbers = {
        heading: np.array([_number(cell, mark or usual) for cell in cells])
        for heading, cells in tidy.items()
    }
    return numbers, mark


def _plain(cells: list[str], mark: str) -> np.ndarray:
    """The quick way, for finite numbers that have no mark but this one."""
    text = "\0".join(cells)
    if "_" in text or _GROUPING[mark] in text or _may_be_thousands(cells):
        raise ValueError
    numbers = np.array(list(map(float, text.replace(mark, ".").split("\0"))))
    if not np.isfinite(numbers).all():
        raise ValueError
    return numbers


def _tidy(cell: str) -> str:
    if isinstance(cell, Stored):
        return cell
    return "" if is_gap(cell) else cell.translate(_TYPOGRAPHY).removeprefix("'")


def _typed(cells: list[str]) -> Iterator[tuple[int, str]]:
    return ((n, cell) for n, cell in enumerate(cells) if cell and not isinstance(cell, Stored))


def _proven_mark(
    columns: Mapping[str, list[str]], tidy: Mapping[str, list[str]], rows: Sequence[int]
) -> str | None:
    """The decimal mark, if some number can be read with only one of the two."""
    proofs: dict[str, str] = {}
    for heading, cells in tidy.items():
        for n, cell in _typed(cells):
            fits = [mark for mark, form in _WRITTEN.items() if form.fullmatch(cell)]
            if not fits or not math.isfinite(_number(cell, fits[0])):
                raise InputError(
                    f"row {rows[n]}: {columns[heading][n]!r:.50} under {heading!r} "
                    "is not a finite number; correct it, or begin a row of remarks with #"
                )
            if len(fits) == 1 and fits[0] not in proofs:
                proofs[fits[0]] = f"{cell!r} in row {rows[n]}"
                if len(proofs) == 2:
                    raise InputError(
                        f"row {rows[n]}: {proofs[',']} has a decimal comma, but {proofs['.']} "
                        "a decimal point; use one of them throughout"
                    )
    return next(iter(proofs), None)


def _refuse_doubtful(
    heading: str, cells: list[str], rows: Sequence[int], proven: str | None, usual: str
) -> None:
    """Refuse a number such as 1,234 unless the table shows which way to read it."""
    mark = proven or usual
    doubtful = [(n, cell) for n, cell in _typed(cells) if _GROUPING[mark] in cell]
    if proven and not any(mark in cell or isinstance(cell, Stored) for cell in cells):
        return
    if not proven and not doubtful and _may_be_thousands(cells):
        doubtful = [(n, cell) for n, cell in _typed(cells) if mark in cell]
    if doubtful and all(_EITHER.fullmatch(cell) for _, cell in doubtful):
        n, cell = doubtful[0]
        raise InputError(
            f"row {rows[n]}: {cell!r} under {heading!r} may have a decimal mark or a thousands "
            f"separator; write {re.sub('[.,]', '', cell)} or {re.sub('[.,]', mark, cell)}0"
        )


def _may_be_thousands(cells: list[str]) -> bool:
    """As in a column of 1.250 and 980."""
    if not all(len(cell) <= 3 or _EITHER.fullmatch(cell) for cell in cells):
        return False
    return any(len(cell) == 3 and cell.isdigit() for cell in cells) and max(map(len, cells)) > 3


def _number(cell: str, mark: str) -> float:
    if isinstance(cell, Stored):
        return float(cell)
    digits = cell.replace(_GROUPING[mark], "").replace(" ", "").replace("'", "")
    return float(digits.replace(mark, ".")) if cell else math.nan
