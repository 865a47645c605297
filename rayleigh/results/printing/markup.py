"""Results as HTML. Every text is escaped."""

from collections.abc import Sequence
from html import escape

from .page import Page, Table

_UNBROKEN = 15  # letters: so that a number stays on one line with its unit


def as_html(page: Page) -> str:
    tables = map(table_as_html, [*page.answer, *page.details])
    parts = [*map(note_as_html, page.cautions), *tables, *map(note_as_html, page.notes)]
    return f"<div><h3>{escape(page.heading)}</h3>{''.join(parts)}</div>"


def table_as_html(table: Table) -> str:
    def cell(text: str, tag: str) -> str:
        whole = ";white-space:nowrap" if len(text) <= _UNBROKEN else ""
        return f'<{tag} style="text-align:left{whole}">{escape(text)}</{tag}>'

    def line(texts: Sequence[str], headings: int) -> str:
        cells = (cell(text, "th" if n < headings else "td") for n, text in enumerate(texts))
        return f"<tr>{''.join(cells)}</tr>"

    head = f"<thead>{line(table.header, len(table.header))}</thead>" if table.header else ""
    body = "".join(line(row, 0 if table.header else 1) for row in table.rows)
    return f"<table>{head}<tbody>{body}</tbody></table>"


def note_as_html(note: str) -> str:
    return f'<p class="note">Note: {escape(note)}</p>'
