"""A result's notes, which are worded in the units and digits chosen when they are read."""

from collections.abc import Callable, Iterable
from functools import cached_property

from .display import Choices, chosen
from .readable import Readable

Remark = str | Callable[[], Iterable[str]]
"""A note, or a call that words some. A result that keeps a note with a figure keeps the call."""


class Noted(Readable):
    @property
    def notes(self) -> tuple[str, ...]:
        if chosen() not in self._worded:
            notes = [*self._shortfall]
            for remark in self._remarks():
                notes += [remark] if isinstance(remark, str) else remark()
            self._worded[chosen()] = tuple(dict.fromkeys(notes))
        return self._worded[chosen()]

    @cached_property
    def _worded(self) -> dict[Choices, tuple[str, ...]]:
        return {}

    @property
    def _shortfall(self) -> list[str]:
        """The notes on an accuracy that was not reached, which come first."""
        return []

    def _remarks(self) -> Iterable[Remark]:
        """All the other notes."""
        raise NotImplementedError
