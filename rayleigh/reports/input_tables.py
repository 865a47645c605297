"""Everything that was stated of a member, as tables for the report."""

import math
import re
from collections import Counter, defaultdict
from typing import Any

from ..model.cracks.crack import has_depth
from ..model.cracks.laws import law_of
from ..model.formula import Formula
from ..model.member import Member, entries, names_units
from ..model.positions import Percent
from ..model.profiles import Function, Stations
from ..model.sections import Shape, formulas_of
from ..model.units import ANGULAR_SPEED, is_customary
from ..results.crack_list import cracks_used
from ..results.load_list import combination_table, load_table
from ..results.printing.figures import figure, in_rpm, in_us_units, unit_of
from ..results.printing.page import Table
from ..results.printing.words import in_words

MOST_ROWS = 101
_IN_A_LIST = re.compile(r"(.*?)\.(\d+)\.(.*)")


def input_tables(member: Member) -> list[Table]:
    """Single values; then a table for each set of stations, and for each list."""
    single = {
        "length": figure(member.length, unit_of(member, "m")),
        "shape": _shape(member.section),
    }
    stations: dict[Any, dict[str, list[str]]] = defaultdict(dict)
    lists: dict[str, dict[int, dict[str, str]]] = defaultdict(lambda: defaultdict(dict))
    for index, segment in enumerate(member.segments):
        lists["segments"][index] = {"length": "the rest", "section": _shape(segment.section)}
    for key, spec, value in entries(member):
        dimension, listed = spec.metadata.get("dimension"), _IN_A_LIST.fullmatch(key)
        if ".model." in key or key.startswith("combinations."):  # each stands once, below
            continue
        unit = unit_of(member, dimension.unit) if dimension else ""
        unit = in_rpm(unit) if dimension is ANGULAR_SPEED else unit
        if isinstance(value, Stations) and len(value.at) <= MOST_ROWS:
            name = in_words(key) + _between(value) + _outside(member, value, unit)
            origin = (
                f"x in segment {int(listed[2]) + 1}" if listed and listed[1] == "segments" else "x"
            )
            stations[origin, value.at][name] = [
                _written(member, each, unit) for each in value.values
            ]
        elif listed and listed[3].startswith("section."):  # too many kinds for a column each
            row, text = lists["segments"][int(listed[2])], _written(member, value, unit)
            part = f"{in_words(listed[3])} {text}".removeprefix("section ").removesuffix(" yes")
            row["section"] = ", ".join(filter(None, [row["section"], part]))
        elif listed and listed[1] != "loads":
            lists[listed[1]][int(listed[2])][in_words(listed[3])] = _written(member, value, unit)
        elif key != "title" and not (listed and isinstance(value, float | Percent | str | bool)):
            single[in_words(key)] = _written(member, value, unit)
    metre = unit_of(member, "m")
    for row, used in zip(lists["cracks"].values(), cracks_used(member), strict=True):
        row.pop("plane", None)
        row |= {"flexibility": figure(used.flexibility, metre), "law": used.law or "as given"}
    single |= _crack_laws(member)
    single["theory"] = member.theory.title()
    if not names_units(member):
        single["units"] = "none were named: SI, or any consistent set"
    tables = [Table([[name, text] for name, text in single.items() if text])]
    for (origin, at), columns in stations.items():
        places = [_written(member, each, metre) for each in at]
        tables.append(Table(list(zip(places, *columns.values(), strict=True)), [origin, *columns]))
    tables += [_list_table(in_words(name), items) for name, items in lists.items()]
    tables += [load_table(member, math.inf), combination_table(member)]
    return [table for table in tables if table.rows]


def _list_table(kind: str, items: dict[int, dict[str, str]]) -> Table:
    names = list(dict.fromkeys(name for item in items.values() for name in item))
    rows = [[str(n + 1), *(item.get(name, "") for name in names)] for n, item in items.items()]
    return Table(rows, ["point mass" if kind == "mass" else kind, *names])


def _shape(section: object) -> str:
    return in_words(formulas_of(section).name) if isinstance(section, Shape) else ""


def _between(stations: Stations) -> str:
    return f" (its root of order {stations.power:g} is linear)" if stations.power != 1 else ""


def _outside(member: Member, stations: Stations, unit: str) -> str:
    if stations.outside is None:
        return ""
    return f" (elsewhere {_written(member, stations.outside, unit)})"


def _crack_laws(member: Member) -> dict[str, str]:
    """Each once. Laws of the user's own may share a name, and then their cracks tell them apart."""
    cracks: dict[tuple[str, str], list[str]] = defaultdict(list)
    for number, crack in enumerate(member.cracks, 1):
        if has_depth(crack):
            law, own = law_of(crack.model), crack.model
            formula = "" if isinstance(own, str) else f"m = {_written(member, own.m, '')}; "
            text = f"{formula}{law.source}; holds to a depth ratio of {law.up_to:g}"
            cracks[law.name, text].append(str(number))
    uses = Counter(name for name, _ in cracks)
    return {
        f"crack law {name}" + (f", of crack {', '.join(numbers)}" if uses[name] > 1 else ""): text
        for (name, text), numbers in cracks.items()
    }


def _written(member: Member, value: Any, unit: str) -> str:
    match value:
        case float() if value == math.inf:
            return "rigid"
        case float():
            text, own = getattr(value, "text", ""), getattr(value, "unit", "")
            if text and is_customary(own) == in_us_units(member):  # as it was stated
                return re.sub(r"\^([234])(?![\d.])", lambda m: "²³⁴"[int(m[1]) - 2], text)
            return figure(value, unit, 1e-12)
        case Percent():
            return f"{value.percent:.9g}% of L"
        case (start, end):
            return f"{_written(member, start, unit)} to {_written(member, end, unit)}"
        case Stations():
            least, most = (figure(pick(value.values), unit) for pick in (min, max))
            remarks = _between(value) + _outside(member, value, unit)
            return f"{len(value.at):,} stations, from {least} to {most}{remarks}"
        case Formula():
            return f"{value.formula}, in SI ({unit})" if unit else value.formula
        case Function():
            return "a Python function"
        case bool():
            return "yes" if value else "no"
    return str(getattr(value, "name", value))
