"""A station table as profiles of the section, of the material and of the member."""

from collections.abc import Iterator, Mapping
from dataclasses import replace
from pathlib import Path
from typing import Any

import numpy as np

from ..model.errors import InputError, located
from ..model.masses import Mass
from ..model.material import Material
from ..model.member import Member
from ..model.positions import Percent, on_member
from ..model.profiles import Stations
from ..model.units import LENGTH, all_stated, to_si
from ..tables.columns import Table, factor_of, read_table, refuse_faults
from ..tables.doubts import refuse_doubtful_units
from ..tables.headings import is_unit, name_and_unit
from ..tables.reading import as_path
from ..tables.sheets import sheets_of
from .formats import bmodes, elastodyn, hawc2
from .formats.layout import Layout
from .station_columns import Choice, key_of, profiles_of
from .station_order import (
    POSITIONS,
    Placement,
    placed,
    position_key,
    uniform,
    with_unheaded_positions,
)

_BY_HEADINGS = elastodyn.TOWER, elastodyn.BLADE, bmodes.SECTIONS


def with_station_table(
    member: Mapping[str, Any],
    kind: type,
    section: dict[str, Any],
    folder: Path,
    source: Mapping[str, Any],
) -> dict[str, Any]:
    """The keys of a member that its table changes. `source` has `table`, `sheet` and so on."""
    with located("length: "):
        if member.get("length") is None or (length := to_si(member["length"], LENGTH)) <= 0:
            raise InputError("is missing or not positive; give it, also with a station table")
    material = member.get("material") or Material()
    given = {key: member.get(key) for key in profiles_of(Member)} | section | vars(material)
    choice = Choice(kind, {k for k, value in given.items() if value is not None}, source["columns"])
    with located("section.table: "):
        name = source["table"]
        path = folder / as_path(name.replace("\\", "/") if isinstance(name, str) else name)
    with located(f"{path}: "):
        table, layout = _read(path, choice, source["sheet"], source["set"])
        table, on_positions = with_unheaded_positions(table)
        table, notes = choice.completed(table, layout)
        placement = _placement(table, layout, length, source["span"])
        profiles = _profiles(table, layout, choice, placement)
        masses, on_masses = _point_masses(table, layout, placement)
        notes += [*on_positions, *placement.notes, *on_masses, *_assumed(table, layout, choice)]
        if layout and member.get("spin") and "EI" in table.columns:
            notes += layout.spin_notes(table.columns["EI"].name)
    first = next(iter(profiles))
    profiles[first] = replace(profiles[first], _notes=tuple(f"{path.name}: {n}" for n in notes))

    def of(part: type) -> dict[str, Stations]:
        return {key: profiles[key] for key in profiles_of(part) if key in profiles}

    changed: dict[str, Any] = {**of(Member)}
    with located("section."):
        changed["section"] = kind(**section | of(kind))
        if of(Material):
            changed["material"] = replace(material, **of(Material))
    if masses:
        changed["masses"] = [*(member.get("masses") or ()), *masses]
    return changed


def _read(path: Path, choice: Choice, sheet: object, subset: object) -> tuple[Table, Layout | None]:
    sheets = sheets_of(path, None if sheet is None else str(sheet))
    if own := hawc2.as_sheet(sheets, subset):
        return read_table([own], choice.request([hawc2.SECTIONS])), hawc2.SECTIONS
    table = read_table(sheets, choice.request(_BY_HEADINGS))
    for layout in _BY_HEADINGS:
        layout.check_count(table)
    names = {column.name.casefold() for column in table.columns.values()}
    for layout in _BY_HEADINGS:
        if names & {name.casefold() for name in (layout.headings["x/L"], *layout.planes["EI"])}:
            return table, layout
    return table, None


def _placement(table: Table, layout: Layout | None, length: float, span: object) -> Placement:
    if layout and len(table.rows) == 1 and table.columns[position_key(table)].numbers[0] == 0:
        refuse_faults(table)
        return uniform()
    values = [column.numbers for key, column in table.columns.items() if key not in POSITIONS]
    try:
        return placed(table, length, span, values)
    except InputError:
        refuse_faults(table)  # past a table that reaches the end, they are formulas filled down
        raise


def _profiles(
    table: Table, layout: Layout | None, choice: Choice, placement: Placement
) -> dict[str, Stations]:
    columns = {term: column for term, column in table.columns.items() if term not in POSITIONS}
    dimensions = {term: choice.dimensions[key_of(term)] for term in columns}
    sums: dict[str, Any] = {}
    for term, column in columns.items():
        factor, key = factor_of(column, dimensions[term]), key_of(term)
        with np.errstate(over="ignore"):
            values = column.numbers * (
                factor * (layout.factor_on(table, column.name) if layout else 1)
            )
        signed = choice.about[key]["sign"] is None
        sound = np.isfinite(values) & ((values >= 0) | signed)
        for index in np.sort(placement.rows[~sound[placement.rows]])[:1]:
            number = column.numbers[index]
            fault = "has no number" if np.isnan(number) else f"is {number:g}"
            raise InputError(
                f"row {table.rows[index]}: {column.heading!r} {fault}; "
                f"give each station a finite value{'' if signed else ' that is not negative'}"
            )
        sums[key] = sums.get(key, 0) + placement.along(values)
    if position_key(table) == "x" and table.columns["x"].unit not in ("", "%"):
        dimensions["x"] = LENGTH
    refuse_doubtful_units(table, dimensions)
    return {k: Stations(placement.at, all_stated(v, columns[k].unit)) for k, v in sums.items()}


def _point_masses(
    table: Table, layout: Layout | None, placement: Placement
) -> tuple[list[Mass], list[str]]:
    listed = elastodyn.point_masses(table) if layout is elastodyn.TOWER else []
    if listed and (position_key(table) != "x/L" or table.columns["x/L"].unit):
        raise InputError(
            "its concentrated masses lie at fractions of the height, but its stations do not; "
            "give those as HtFract too, from 0 to 1"
        )
    start, end = float(placement.start), float(placement.end)
    shares = [((at - start) / (end - start), mass) for at, mass in listed]
    masses = [Mass(at=Percent(100 * xi), mass=mass) for xi, mass in shares if on_member(xi)]
    note = f"of its concentrated masses, {len(masses)} of {len(listed)} were added to the member's"
    return masses, [note] if listed else []


def _assumed(table: Table, layout: Layout | None, choice: Choice) -> Iterator[str]:
    for term, column in table.columns.items():
        dimension = choice.dimensions[key_of(term)]
        name, ending = name_and_unit(column.heading, dimension)
        if ending and not column.unit and term not in POSITIONS:
            remedy = f'if {ending} is its unit, map it as "{name}"'
            remedy = remedy if is_unit(ending, dimension) else "write any other unit in brackets"
            yield f"{column.heading!r} was taken as a name, and its numbers as SI; {remedy}"
    if layout is None:
        return
    yield from elastodyn.tuner_notes(table)
    if layout is hawc2.SECTIONS:
        yield from hawc2.pitch_notes(table)
    yield from layout.twist_notes(table)
