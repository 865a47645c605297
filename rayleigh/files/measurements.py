"""Measured natural frequencies, from a table."""

from __future__ import annotations

import math
import re
from itertools import islice
from pathlib import Path
from typing import NamedTuple

import numpy as np

from ..model import limits
from ..model.errors import InputError, located
from ..model.hints import FilePath
from ..model.spectra import NOT_MODES, is_frequency_axis
from ..model.units import FREQUENCY, NUMBER
from ..tables.columns import Column, Table, factor_of, read_table, refuse_faults
from ..tables.doubts import refuse_doubtful_units
from ..tables.headings import Wanted, resembles
from ..tables.locating import Request
from ..tables.reading import as_path, read_bytes
from ..tables.sheets import Sheet, sheets_of
from ..tables.spelling import folded


class Measured(NamedTuple):
    """The result of `read_frequencies`: a pair, for `identify` or `calibrate`.

    Attributes
    ----------
    hz : tuple of float
        The frequencies in Hz from mode 1 on, with NaN for a mode that was not measured.
    intact_hz : tuple of float or None
        The same before the damage; None if the table has none.

    Examples
    --------
    >>> import rayleigh as ry
    >>> from pathlib import Path
    >>> _ = Path("modes.csv").write_text("mode,frequency\\n1,12.1\\n3,210.5\\n")
    >>> ry.read_frequencies("modes.csv")
    Measured(hz=(12.1, nan, 210.5), intact_hz=None)
    """

    hz: tuple[float, ...]
    intact_hz: tuple[float, ...] | None


_UNIVERSAL_FILE = re.compile(
    rb"\s*-1 *[\r\n]+ *\d{1,4}[b\s]"
)  # a delimiter, then a data set's type
_PLAIN_NUMBER = re.compile(r"\+?\d+(\.\d*)?([eE][-+]?\d+)?")
_ANGULAR = ("omega", "ω")
_NOUNS = ("frequency", "freq", "f", "hz", *_ANGULAR)


def _names(*states: str) -> tuple[str, ...]:
    pairs = [(state, noun) for state in states for noun in _NOUNS]
    return (*states, *(a + b for a, b in pairs), *(b + a for a, b in pairs))


_REQUEST = Request(
    {
        "mode": Wanted(("mode", "mode number", "mode no"), NUMBER),
        "frequency": Wanted((*_NOUNS, *_names("natural", "measured", "cracked")), FREQUENCY),
        "intact": Wanted(_names("intact"), FREQUENCY),
    },
    needs_one_of=("frequency",),
    most_rows=limits.MODES,
    things="modes",
    remedy="head the columns mode, frequency [Hz] and, if it was measured, intact [Hz]",
)


def read_frequencies(path: FilePath, sheet: str | None = None) -> Measured:
    """Read measured natural frequencies from a table, for `identify` or `calibrate`.

    The table has these columns:

    - ``frequency``, also headed ``f``, ``measured`` or ``cracked``. It is in Hz, unless the heading
      names ``kHz`` or ``rad/s``. A column headed ``omega`` is in rad/s.
    - ``intact``, which is optional: the frequencies before the damage.
    - ``mode``, which is optional: the mode numbers, from 1. With it, a mode may be left out or its
      cell left empty. Without it, the rows are modes 1, 2, 3 and so on, with no gaps.

    Parameters
    ----------
    path : str or path-like
        A text table, such as a CSV file, or an Excel workbook.
    sheet : str, optional
        The name of the sheet of a workbook.

    Returns
    -------
    Measured
        The pair `hz` and `intact_hz`.

    Raises
    ------
    InputError
        If the file cannot be read, has no column of frequencies, or has a cell or a unit that is
        not clear.

    Examples
    --------
    >>> import rayleigh as ry
    >>> from pathlib import Path
    >>> _ = Path("test.csv").write_text("frequency,intact\\n12.1,12.4\\n75.2,77.7\\n")
    >>> hz, intact_hz = ry.read_frequencies("test.csv")
    >>> intact_hz
    (12.4, 77.7)
    """
    file = as_path(path)
    with located(f"{file}: "):
        table = _table_of_modes(file, sheet)
        refuse_faults(table)
        _refuse_near_misses(table)
        modes = _numbered_modes(table) if "mode" in table.columns else _counted_modes(table)
        columns = {key: _with_unit(each) for key, each in table.columns.items() if key != "mode"}
        factors = {key: factor_of(column, FREQUENCY) for key, column in columns.items()}
        refuse_doubtful_units(
            table._replace(columns=table.columns | columns), dict.fromkeys(columns, FREQUENCY)
        )
        hz = {key: _by_mode(table, modes, columns[key], factors[key]) for key in columns}
        if hz["frequency"] is None:
            raise InputError(f"column {columns['frequency'].heading!r} has no numbers; add them")
        return Measured(hz["frequency"], hz.get("intact"))


def _table_of_modes(file: Path, sheet: str | None) -> Table:
    """What an analyser records is told apart from the modes that are picked from it."""
    if _UNIVERSAL_FILE.match(read_bytes(file)):
        raise InputError(
            "is a universal file (UFF), which is not read; fit its modes in a modal-analysis "
            "program, and give their frequencies in a table headed mode and frequency [Hz]"
        )
    sheets = sheets_of(file, sheet)
    try:
        table = read_table(sheets, _REQUEST)
    except InputError:
        if any(is_frequency_axis(_first_column(each)) for each in sheets):
            raise InputError(NOT_MODES) from None
        raise
    if "mode" not in table.columns and is_frequency_axis(table.columns["frequency"].numbers):
        raise InputError(NOT_MODES)
    return table


def _first_column(sheet: Sheet) -> np.ndarray:
    """Its first numbers; none if they only count the rows, as the numbers of modes do."""
    cells = (row[0].replace(",", ".") for _, row in islice(sheet.rows(), 3 * limits.MODES))
    numbers = np.array([float(cell) for cell in cells if _PLAIN_NUMBER.fullmatch(cell)])
    are_modes = len(numbers) <= limits.MODES and np.all(numbers == np.arange(len(numbers)) + 1)
    return np.empty(0) if are_modes else numbers


def _with_unit(column: Column) -> Column:
    """The column with the unit that its name implies, which any other must agree with."""
    name = folded(column.name)
    angular = any(word in name for word in _ANGULAR)
    if not column.unit:
        return column._replace(unit="rad/s" if angular else "Hz" if "hz" in name else "")
    if re.fullmatch(r"1\s*/\s*s(ec)?|s(ec)?\s*(\^|\*\*)?(-1|⁻¹)", column.unit.lower()):
        raise InputError(f"column {column.heading!r}: 1/s may be Hz or rad/s; write which")
    if (angular and "rad" not in column.unit.lower()) or (
        "hz" in name and column.unit.lower() != "hz"
    ):
        raise InputError(
            f"column {column.heading!r}: its name and its unit {column.unit} disagree; "
            "head it frequency or intact, with the unit in brackets"
        )
    return column


def _refuse_near_misses(table: Table) -> None:
    for heading, under, _ in table.spare:
        if "intact" not in table.columns and resembles(
            heading, under, Wanted(("intact", "uncracked", "undamaged", *_NOUNS), FREQUENCY)
        ):
            key = "intact"
        elif "mode" not in table.columns:  # any numbers may be those of the modes
            key = "mode"
        else:
            continue
        raise InputError(
            f"row {table.header.row}: column {heading!r} is not known, and no column is headed "
            f"{key}; head it {key} if it is that, or else remove it or add such a column"
        )


def _numbered_modes(table: Table) -> list[int]:
    modes: list[int] = []
    for row, mode in zip(table.rows, table.columns["mode"].numbers.tolist(), strict=True):
        if not (mode.is_integer() and 1 <= mode <= limits.MODES):
            raise InputError(
                f"row {row}: {'an empty cell' if math.isnan(mode) else format(mode, 'g')} is not "
                f"a mode; number them from 1 up to the limit of {limits.MODES}"
            )
        if mode in modes:
            raise InputError(f"row {row}: mode {mode:g} is given twice; remove one")
        modes.append(int(mode))
    return modes


def _counted_modes(table: Table) -> list[int]:
    gaps = np.diff([table.body.begins_after, *table.rows])
    for index in np.flatnonzero(gaps > 1)[:1]:
        raise InputError(
            f"row {table.rows[index]}: the gap above it may stand for a missing mode; "
            "close it, or add a column headed mode"
        )
    return list(range(1, len(table.rows) + 1))


def _by_mode(
    table: Table, modes: list[int], column: Column, factor: float
) -> tuple[float, ...] | None:
    hz = [math.nan] * max(modes)
    lower = 0.0
    for mode, row, number in sorted(zip(modes, table.rows, column.numbers.tolist(), strict=True)):
        if math.isnan(number):
            continue
        if not 0 < number * factor < math.inf or number < lower:
            cause = "is below that of a lower mode" if 0 < number < lower else "is out of range"
            raise InputError(
                f"row {row}: {number:g} under {column.heading!r} {cause}; "
                "give positive frequencies that rise with the mode"
            )
        hz[mode - 1], lower = number * factor, number
    return tuple(hz) if lower else None
