"""What every result is: data that reads well where it is printed, and converts to plain types.

A result's underscore members are for its subclasses to fill in. Other modules use the functions
at the end of this one, so that a user's editor offers the answer and nothing else.
"""

import math
from dataclasses import dataclass
from functools import cached_property
from typing import Any, ClassVar, TypeVar

import numpy as np

from ..model.hints import Plain
from ..model.member import Member, names_units
from ..solve.accuracy import warn
from .notes.cautions import cautions_on
from .printing.display import Choices, chosen, display_options
from .printing.figures import unit_of
from .printing.markup import as_html
from .printing.page import Page, Table, unseen
from .printing.terminal import as_text


@dataclass(frozen=True, eq=False, repr=False)
class Result:
    """What the result of every analysis and study has.

    A result prints as small tables, in a terminal or a notebook. `plot` draws it, and `report`
    writes a page on it. Its attributes are in SI, whatever units it is printed in.

    Attributes
    ----------
    member : Member
        The member that the result is about.

    Examples
    --------
    >>> import rayleigh as ry
    >>> column = ry.Member(length="4 m", ends="pinned-pinned", section=ry.Section(EI="2 MN m^2"))
    >>> result = ry.buckling(column)
    >>> result.member == column, round(result.to_dict()["load"])
    (True, 1233701)
    """

    member: Member

    _heading: ClassVar[str] = ""
    _exported: ClassVar[tuple[str, ...]] = ()  # the attributes in `to_dict`
    _answers: ClassVar[int] = 1  # so many of its first tables hold the answer, and open a report

    @property
    def notes(self) -> tuple[str, ...]:
        """What to know before trusting the answer, the most urgent first.

        A note says where the model may mislead. For example, the other plane may buckle first,
        the material may yield, or a value may have no effect or lack its unit.
        """
        cautions, remarks = self._notes
        return (*cautions, *remarks)

    def to_dict(self) -> dict[str, Plain]:
        """Return the result as dicts, lists and numbers in SI, ready for JSON.

        A number that is not finite becomes None.
        """
        with display_options(units="si"):
            return {name: plain(getattr(self, name)) for name in self._exported}

    def __repr__(self) -> str:
        return as_text([page_of(self)])

    def _repr_html_(self) -> str:
        return as_html(page_of(self))

    def _tables(self) -> list[Table]:
        raise NotImplementedError

    def _warnings(self) -> list[str]:
        """On an accuracy that was not reached. They are notes too."""
        return []

    def _cautions(self) -> list[str]:
        """To be read before the answer, after those on the member itself."""
        return []

    def _remarks(self) -> list[str]:
        """All the other notes."""
        return []

    def _has_failed(self) -> bool:
        """Whether, though it is worth printing, it holds no answer."""
        return False

    def _unit(self, unit: str) -> str:
        return unit_of(self.member, unit)

    @property
    def _notes(self) -> tuple[list[str], list[str]]:
        """(cautions, the rest), worded in the units and digits now chosen."""
        if chosen() not in self._worded:
            seen: list[str] = []
            cautions = unseen([*cautions_on(self.member), *self._cautions()], seen)
            self._worded[chosen()] = cautions, unseen([*self._warnings(), *self._remarks()], seen)
        return self._worded[chosen()]

    @cached_property
    def _worded(self) -> dict[Choices, tuple[list[str], list[str]]]:
        return {}


AnyResult = TypeVar("AnyResult", bound=Result)


def plain(value: Any) -> Any:
    """`value` in the types of JSON, with None for a number that is not finite."""
    if isinstance(value, Result):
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


def page_of(result: Result) -> Page:
    cautions, notes = result._notes
    if chosen().units == "us" and not names_units(result.member):
        notes = [*notes, "the problem names no units, so its results cannot be put into US ones"]
    tables = [table for table in result._tables() if table.rows]
    answer, details = tables[: result._answers], tables[result._answers :]
    return Page(result._heading, cautions, answer, details, notes)


def heading_of(result: Result) -> str:
    return result._heading


def remarks_on(result: Result) -> list[str]:
    """Its notes, for a study that rests on it; without those on a tolerance of the study's own."""
    return [note for note in result.notes if note not in result._warnings()]


def has_failed(result: Result) -> bool:
    return result._has_failed()


def warned(result: AnyResult) -> AnyResult:
    """The result, once its warnings have been raised."""
    warn(result._warnings())
    return result
