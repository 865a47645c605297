"""From a problem file, or a dict of the same shape, to a member."""

import json
import os
import tomllib
from collections.abc import Mapping
from dataclasses import MISSING
from pathlib import Path
from typing import Any

from ..model.errors import InputError, choose, located, suggestion
from ..model.features import Material
from ..model.member import Member
from ..model.parts import fields_of
from ..model.sections import SHAPES, Section


def load(source: str | os.PathLike[str] | Mapping[str, Any]) -> Member:
    """Read a member from a TOML or JSON file, or from a dict with the same keys."""
    if isinstance(source, Mapping):
        return _member(source)
    path = Path(source)
    with located(f"{path}: "):
        return _member((json if path.suffix == ".json" else tomllib).loads(path.read_text()))


def _member(problem: Mapping[str, Any]) -> Member:
    values = _keys(problem, Member)
    with located("material."):
        if "material" in values:
            values["material"] = Material(**_keys(values["material"], Material))
    with located("section."):
        section = dict(values["section"])
        kind = SHAPES[choose(section.pop("shape"), SHAPES)] if "shape" in section else Section
        values["section"] = kind(**_keys(section, kind))
    for spec in fields_of(Member):
        if (item_kind := spec.metadata.get("holds")) and spec.name in values:
            items = []
            for index, item in enumerate(values[spec.name]):
                with located(f"{spec.name}.{index}."):
                    items.append(item_kind(**_keys(item, item_kind)))
            values[spec.name] = items
    return Member(**values)


def _keys(table: Mapping[str, Any], kind: type) -> dict[str, Any]:
    names = [spec.name for spec in fields_of(kind)]
    for key in table:
        if key not in names:
            raise InputError(f"{key}: is not a known key; {suggestion(key, names)}")
    return {spec.name: None for spec in fields_of(kind) if spec.default is MISSING} | dict(table)
