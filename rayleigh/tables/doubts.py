"""Signs, outside a column's heading, that its numbers are not in the unit taken for them."""

import re
from collections.abc import Iterator

from ..model.errors import InputError
from ..model.unit_names import UnknownUnit, parse
from ..model.units import ANGULAR_SPEED, FREQUENCY, Dimension, unit_factor
from .columns import Table, cells_at, factor_of
from .headings import bare_unit, is_also_a_word, is_unit
from .numerals import starts_like_number

_NOT_SI = re.compile(
    r"(?<![^\W\d_])(mm|cm|ft|inch(es)?|(milli|centi)met(re|er)s?|k[nh][mz]?|mnm?|gnm?|[mg]pa|"
    r"kips?|lb[fs]?|[kp]si|t/m|ton(ne)?s?|rad/s(ec)?|rpm|(angular|circular) freq\w*|"
    r"imperial|customary|(english|us) units|[x×] ?(1000|10\^\d+)|thousands|millions)(?![^\W\d_])",
    re.IGNORECASE,
)
_TERM = re.compile(r"[^\W\d_][^\s,;:=()[\]{}]*+")
_UNITS = re.compile(r"\b(?:units?|uom|einheit(?:en)?|unités?|unidad(?:es)?)\b", re.IGNORECASE)
# Where a word such as t, in or feet is a unit: "Units: t, m", "[in]", and "lengths in feet".
_LISTED = re.compile(rf"{_UNITS.pattern}\s*(?:[:=]|are\b|in\b)?(.*)", re.IGNORECASE)
_ALONE = re.compile(r"(?:[\[(]|\b[Ii][Nn] )([^][()\s,;]{1,30}?)(?=\.?(?:[]),;]|$)| and)")


def refuse_doubtful_units(table: Table, dimensions: dict[str, Dimension]) -> None:
    """Of these columns, one without a unit is SI unless the table speaks of other units."""
    columns = {key: table.columns[key] for key in dimensions}
    factors = {key: factor_of(columns[key], dimensions[key]) for key in columns}
    bare = [column for column in columns.values() if not column.unit]
    if not bare:
        return _refuse_second_units(table, dimensions, factors)
    scaled = (columns[key] for key, factor in factors.items() if abs(factor - 1) > 1e-12)
    sign = next((f"{column.heading!r} is in {column.unit}" for column in scaled), None)
    rates = {FREQUENCY, ANGULAR_SPEED}.intersection(dimensions.values())
    if sign := sign or next(_mentions(table, rates), None):
        raise InputError(
            f"row {table.header.row}: column {bare[0].heading!r} has no unit, and {sign}; "
            f"write its unit in brackets after {bare[0].name}"
        )


def _mentions(table: Table, rates: set[Dimension]) -> Iterator[str]:
    for number, cells in table.remarks:
        text = " ".join(cells).strip()
        if unit := _NOT_SI.search(text):
            yield f"row {number} speaks of {unit[0]}"
        terms = [term for term in _terms(text) if len(term) > 2 and not is_also_a_word(term)]
        terms += _ALONE.findall(text)
        for listed in _LISTED.findall(text):
            terms += _terms(re.sub(r"\bin (?=[^\W\d])(?!and)", "", listed))
        for term in terms:
            if _is_not_si(term, rates):
                yield f"row {number} speaks of {term}"
    for number, cell in _cells_of_units(table):
        if _NOT_SI.search(cell) or any(_is_not_si(term, rates) for term in _terms(cell)):
            yield f"row {number} speaks of {cell}"


def _terms(text: str) -> list[str]:
    return [term.rstrip(".") for term in _TERM.findall(text)]


def _is_not_si(term: str, rates: set[Dimension]) -> bool:
    """Times and angles bear only on the `rates` that are read."""
    if factors := [unit_factor(term, rate) for rate in rates if is_unit(term, rate)]:
        return any(factor != 1 for factor in factors)
    try:
        unit = parse(term)
    except UnknownUnit:
        return False
    return any(unit.powers[:2]) and unit.size != 1


def _cells_of_units(table: Table) -> Iterator[tuple[int, str]]:
    """Those of a column that is headed as one of units, or that holds nothing but a few units."""
    read = {column.place for column in table.columns.values()}
    for place in range(max(len(table.header.headings), len(table.body.data[0][1]))):
        first = cells_at(table.body.data[:1], place)[0]
        if place in read or starts_like_number(first):
            continue
        cells = map(bare_unit, cells_at(table.body.data, place))
        rows = dict(reversed(list(zip(cells, table.rows, strict=True))))
        rows.pop("", None)
        headed = _UNITS.search("".join(table.header.headings[place : place + 1]))
        if headed or (len(rows) < 10 and all(map(_is_a_unit, rows))):
            yield from sorted((number, cell) for cell, number in rows.items())


def _is_a_unit(cell: str) -> bool:
    try:
        return bool(parse(cell)) and (cell in ("in", "t", "tf") or not is_also_a_word(cell))
    except UnknownUnit:
        return False


def _refuse_second_units(
    table: Table, dimensions: dict[str, Dimension], factors: dict[str, float]
) -> None:
    for number, cell in _cells_of_units(table):
        alike = [key for key, dimension in dimensions.items() if is_unit(cell, dimension)]
        if alike and all(unit_factor(cell, dimensions[key]) != factors[key] for key in alike):
            column = table.columns[alike[0]]
            raise InputError(
                f"row {number}: speaks of {cell}, but column {column.heading!r} is in "
                f"{column.unit}; keep one unit"
            )
