"""A file as rows of cells: each way to split a text file, or each sheet of a workbook."""

import csv
import re
from collections.abc import Callable, Iterator
from copy import copy
from functools import partial
from itertools import tee
from pathlib import Path
from typing import Any, NamedTuple

from ..model import limits
from ..model.errors import InputError
from .numerals import FAULT
from .reading import decode, is_workbook, read_bytes
from .workbooks import pages_of

Row = tuple[int, list[str]]
"""The number of a row as an editor shows it, and its cells, trimmed and not all empty."""

COMMENT = re.compile(rf"(?!{FAULT.pattern}|%$)([#!%]+|//)\s*")
"""What begins a comment. A spreadsheet's #N/A, #REF! and ##### are faults, and do not."""

_Line = tuple[int, str]
_MOST_CELLS = limits.COLUMNS + 1  # one past those that are read shows that a row runs on
_WORD = re.compile(r'"([^"]*)"|((?:\[[^][]*\]|\([^()]*\)|\S)+)')
_BLANK = re.compile(r'(?:[\s,;|]++|" *+"(?![^\s,;|]))*+')


class Sheet(NamedTuple):
    rows: Callable[[], Iterator[Row]]
    separator: str  # a space for any white space, and empty in a workbook
    name: str = ""


def sheets_of(path: Path, name: str | None = None) -> list[Sheet]:
    """Where a table may be. The contents decide the kind of file, whatever its suffix."""
    data = read_bytes(path)
    if is_workbook(data):
        return [Sheet(_again(rows), "", title) for title, rows in pages_of(data, name).items()]
    if data.startswith(b"\xd0\xcf\x11\xe0"):
        raise InputError("is an old or a locked workbook; save it as .xlsx, with no password")
    if name is not None:
        raise InputError("is not a workbook, and has no sheets; leave sheet out")
    text = decode(data)
    lines = _again(_filled_lines(text))
    marked = [Sheet(_again(_separated(lines(), mark)), mark) for mark in "\t;|," if mark in text]
    return marked + [Sheet(_again(_spaced(lines(), split)), " ") for split in (_words, _phrases)]


def _again(items: Iterator[Any]) -> Callable[[], Iterator[Any]]:
    """The same items at each call, though they are made once, and only as they are needed."""
    return partial(copy, tee(items, 1)[0])


def _filled_lines(text: str) -> Iterator[_Line]:
    """The lines that hold more than separators, found quickly among millions that do not."""
    number, done = 1, 0
    while (blank := _BLANK.match(text, done)) and blank.end() < len(text):
        start = text.rfind("\n", 0, blank.end()) + 1
        number += text.count("\n", done, start)
        done = text.find("\n", start) + 1 or len(text)
        if done - start > limits.ROW_CHARACTERS:
            limit = f"{limits.ROW_CHARACTERS:,} characters"
            raise InputError(f"row {number}: is past the limit of {limit}; shorten it")
        yield number, text[start:done]
        number += 1


def _separated(lines: Iterator[_Line], separator: str) -> Iterator[Row]:
    numbers: list[int] = []  # of the lines in the row that is being read

    def texts() -> Iterator[str]:
        for number, line in lines:
            numbers.append(number)
            yield line

    swallowed = re.compile(rf"\n[^\n]*\d *{re.escape(separator)} *\d")
    try:
        for cells in csv.reader(texts(), delimiter=separator, skipinitialspace=True):
            if len(numbers) > 1 and any(map(swallowed.search, cells)):
                raise csv.Error
            if any(cells := list(map(str.strip, cells[:_MOST_CELLS]))):
                yield numbers[0], cells
            numbers.clear()
    except csv.Error:
        raise InputError(
            f"row {numbers[0]}: a cell runs on too far; close its quotation mark, or remove it"
        ) from None


def _spaced(lines: Iterator[_Line], split: Callable[[str], list[str]]) -> Iterator[Row]:
    for number, line in lines:
        line = line.strip()
        if mark := COMMENT.match(line):
            line = "#" + line[mark.end() :]  # the mark is not a column
        elif "#" in line or "!" in line:
            line = re.split(r"\s[#!]\s", line, maxsplit=1)[0]
        if line and any(cells := split(line)[:_MOST_CELLS]):
            yield number, cells


def _words(line: str) -> list[str]:
    """Cells between spaces. A unit in brackets stays whole, and with the name before it."""
    if not ("(" in line or "[" in line or '"' in line):
        return line.split()
    cells: list[str] = []
    for quoted, word in _WORD.findall(line):
        if word.startswith(("(", "[")) and cells and re.search(r"[^\W\d][^])]*$", cells[-1][-99:]):
            cells[-1] += f" {word}"
        else:
            cells.append(word or quoted.strip())
    return cells


def _phrases(line: str) -> list[str]:
    """Cells between wide gaps, for names and units with spaces in them."""
    return re.split(r"\s{2,}|\t", line)
