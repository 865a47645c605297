"""Keys as people type them: in any letter case, with spaces or hyphens between their words."""

import re
from collections.abc import Mapping
from functools import cache
from typing import Any

from ..model.errors import InputError, suggestion

_GAP = re.compile(r"[\s_.-]")


def folded(name: object) -> str:
    """What the spellings of one name have in common."""
    return _GAP.sub("", str(name)).casefold()


def known_keys(
    table: Mapping[Any, Any], names: tuple[str, ...], remedies: Mapping[str, str] = {}
) -> dict[str, Any]:
    """A copy of `table` with its keys spelt as in `names`; any other key is refused.

    `remedies` say what to write for some of those others, by their folded spelling.
    """
    spelt = _spellings(names)
    values: dict[str, Any] = {}
    for key, value in table.items():
        name = spelt.get(key) or spelt.get(folded(key))
        if name is None:
            shown = f"{key!s:.60}"
            remedy = remedies.get(folded(key)) or suggestion(shown, names)
            raise InputError(f"{shown}: is not a known key; {remedy}")
        if name in values:
            raise InputError(f"{name}: is given twice, in different spellings; remove one")
        values[name] = value
    return values


def as_table(value: object, key: str, example: str) -> Mapping[Any, Any]:
    if not isinstance(value, dict | Mapping):
        raise InputError(f"{key}: {value!r:.50} is not a table of keys; write {example}")
    return value


@cache
def _spellings(names: tuple[str, ...]) -> dict[str, str]:
    return {spelling: name for name in names for spelling in (name, folded(name))}
