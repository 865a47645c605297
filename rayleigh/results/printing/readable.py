"""Results as small tables, for a terminal, a notebook or a page."""

import math
import textwrap
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from html import escape
from typing import Any, ClassVar, NamedTuple

import numpy as np

from ...model.member import Member, names_units
from ...text import printable
from .display import chosen, display_options
from .figures import unit_of

LISTED = 12
"""Of more cracks or segments than this, a printed result only counts the rest."""
_UNBROKEN = 15  # letters: so that a number stays on one line with its unit


class Table(NamedTuple):
    """Rows of text. Without a header, each row is a name and what it stands for."""

    rows: Sequence[Sequence[str]]
    header: Sequence[str] = ()


def as_text(table: Table) -> str:
    rows = [[printable(cell) for cell in row] for row in (table.header, *table.rows) if row]
    widths = [max(map(len, column)) for column in zip(*rows, strict=True)]
    lines = ("  ".join(map(str.ljust, row, widths)) for row in rows)
    return "\n".join(f"  {line}".rstrip() for line in lines)


def as_html(table: Table) -> str:
    def cell(text: str, tag: str) -> str:
        whole = ";white-space:nowrap" * (len(text) <= _UNBROKEN)
        return f'<{tag} style="text-align:left{whole}">{escape(text)}</{tag}>'

    def line(cells: Sequence[str], tags: Sequence[str]) -> str:
        return f"<tr>{''.join(map(cell, cells, tags))}</tr>"

    head = f"<thead>{line(table.header, ['th'] * 99)}</thead>" if table.header else ""
    tags = ["td" if table.header else "th", *["td"] * 99]
    return f"<table>{head}<tbody>{''.join(line(row, tags) for row in table.rows)}</tbody></table>"


def plain(value: Any) -> Any:
    """`value` in the types of JSON, with None for a number that is not finite."""
    if isinstance(value, Readable):
        return value.to_dict()
    if hasattr(value, "_asdict"):
        value = value._asdict()
    if isinstance(value, dict):
        return {key: plain(item) for key, item in value.items()}
    if isinstance(value, np.ndarray | np.generic):
        return plain(value.tolist())
    if isinstance(value, list | tuple):
        return [plain(item) for item in value]
    return None if isinstance(value, float) and not math.isfinite(value) else value


@dataclass(frozen=True, eq=False, repr=False)
class Readable:
    """A result that reads well where it is printed, and converts to plain data."""

    member: Member

    _heading: ClassVar[str] = ""
    _exported: ClassVar[tuple[str, ...]] = ()
    _answers: ClassVar[int] = 1  # so many of its first tables hold the answer, and open a report

    def _notes(self) -> tuple[str, ...]:
        return self.notes  # type: ignore[attr-defined]

    def _unit(self, unit: str) -> str:
        return unit_of(self.member, unit)

    def _tables(self) -> list[Table]:
        raise NotImplementedError

    def to_dict(self) -> dict[str, Any]:
        """The result in SI, as dicts, lists and numbers; None stands for a missing number."""
        with display_options(units="si"):
            return {name: plain(getattr(self, name)) for name in self._exported}

    def _shown(self) -> tuple[list[Table], list[str]]:
        """The tables that have rows, and the notes."""
        notes = list(self._notes())
        if chosen().units == "us" and not names_units(self.member):
            notes.append("the problem names no units, so its results cannot be put into US ones")
        return [table for table in self._tables() if table.rows], notes

    def __repr__(self) -> str:
        return printed([self])

    def _repr_html_(self) -> str:
        tables, notes = self._shown()
        below = "".join([*map(as_html, tables), *map(note_as_html, notes)])
        return f"<div><h3>{escape(self._heading)}</h3>{below}</div>"


def note_as_html(note: str) -> str:
    return f'<p class="note">Note: {escape(note)}</p>'


def unseen(items: Iterable[Any], seen: list[Any]) -> list[Any]:
    """Those that are not in `seen` yet, which they join."""
    known = len(seen)
    seen.extend(item for item in items if item not in seen)
    return seen[known:]


def printed(results: Iterable[Readable]) -> str:
    """For a terminal. What an earlier result has shown, a later one leaves out."""
    blocks, seen = list[str](), list[Any]()
    for result in results:
        tables, notes = result._shown()
        shown = [*tables[: result._answers], *unseen(tables[result._answers :], seen)]
        blocks.append(result._heading + "\n" + "\n\n".join(map(as_text, shown)))
        blocks.append("\n".join(map(_note_as_text, unseen(notes, seen))))
    return "\n\n".join(filter(None, blocks))


def _note_as_text(note: str) -> str:
    return textwrap.fill(printable(note), 96, initial_indent="  note: ", subsequent_indent=" " * 8)
