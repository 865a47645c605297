"""What can go wrong, and the one way in which the model states a rule."""

import difflib
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from typing import Any

import numpy as np


class InputError(ValueError):
    """The problem is wrongly stated. The message names the key, the cause and the remedy."""


class SolveError(RuntimeError):
    """A well-stated problem has no such answer."""


class AccuracyWarning(UserWarning):
    """An answer falls short of what was asked; the result says by how much."""


Faults = list[tuple[np.ndarray, str]]
_faults: ContextVar[Faults | None] = ContextVar("faults", default=None)


def require(holds: Any, rule: str, got: Any = None) -> None:
    """Refuse input that breaks `rule`, which reads "key: cause; remedy".

    In a sweep the numbers of a member are columns, one row a case, and so is `holds`.
    Inside `collecting_faults` the cases that break the rule are noted instead.
    """
    if holds is True or np.all(holds):
        return
    faults = _faults.get()
    if faults is not None and np.ndim(holds) == 2:
        faults.append((~np.all(holds, axis=1), rule))
        return
    if got is not None:
        values, kept = np.broadcast_arrays(got, holds)
        rule += f" (got {values[~kept][0]:.6g})"
    raise InputError(rule)


@contextmanager
def collecting_faults() -> Iterator[Faults]:
    """Gather (which cases, why) from `require` for a member whose numbers are columns."""
    faults: Faults = []
    token = _faults.set(faults)
    try:
        yield faults
    finally:
        _faults.reset(token)


@contextmanager
def located(prefix: str) -> Iterator[None]:
    """Put `prefix` before the message of an InputError, to say where it arose."""
    try:
        yield
    except InputError as error:
        raise InputError(f"{prefix}{error}") from error.__cause__


def suggestion(word: object, choices: Iterable[str]) -> str:
    """The remedy for a word that is not among `choices`."""
    spelt = {choice.lower(): choice for choice in choices}
    close = difflib.get_close_matches(str(word).lower(), spelt, n=1)
    guess = f"did you mean {spelt[close[0]]!r}? The" if close else "the"
    return f"{guess} choices are {', '.join(spelt.values())}"


def choose(word: object, choices: Iterable[str]) -> str:
    """The choice that `word` spells, in any letter case."""
    choices = list(choices)
    wanted = str(word).strip().lower().replace("_", "-").replace(" ", "-")
    for choice in choices:
        if wanted == choice.lower().replace("_", "-"):
            return choice
    raise InputError(f"{word!r} is not known; {suggestion(word, choices)}")
