"""Load combinations: for each name, the factor of each load case."""

from collections.abc import Callable, Iterable, Iterator, Mapping
from dataclasses import replace
from functools import partial
from typing import Any, TypeVar

from .errors import InputError, located, suggestion
from .formula import Formula
from .loads import Load, as_name
from .profiles import Function, Stations
from .units import NUMBER, Stated, to_si

Value = TypeVar("Value")
MOST_COMBINATIONS = 1000
_EXAMPLE = "uplift = { dead = 1.0, wind = 1.5 }"


class Named(Mapping[str, Value]):
    """A dict that cannot change, so that a member stays frozen."""

    def __init__(self, values: Mapping[str, Value]) -> None:
        self._values = dict(values)

    def __getitem__(self, name: str) -> Value:
        return self._values[name]

    def __iter__(self) -> Iterator[str]:
        return iter(self._values)

    def __len__(self) -> int:
        return len(self._values)

    def __hash__(self) -> int:
        return hash(frozenset(self._values.items()))

    def __repr__(self) -> str:
        return repr(self._values)


Combinations = Mapping[str, Mapping[str, float]]
NO_COMBINATIONS: Combinations = Named({})


def as_combinations(value: object) -> Combinations:
    def factors(table: object) -> Mapping[str, float]:
        return _named(table, lambda factor: to_si(factor, NUMBER))

    combinations = _named(value, factors)
    if len(combinations) > MOST_COMBINATIONS:
        raise InputError(f"there are more than {MOST_COMBINATIONS:,}; give fewer")
    return combinations or NO_COMBINATIONS


def _named(table: object, read: Callable[[Any], Value]) -> Named[Value]:
    if not isinstance(table, Mapping):
        raise InputError(f"{table!r:.50} is not a table of names; write, say, {_EXAMPLE}")
    values: dict[str, Value] = {}
    for key, value in table.items():
        if spelt_as(name := as_name(key), values):
            raise InputError(f"{name}: is given twice, in different letter case; remove one")
        with located(f"{name}: "):
            values[name] = read(value)
    return Named(values)


def spelt_as(name: object, names: Iterable[str]) -> str | None:
    """The one of `names` that `name` spells, in any letter case."""
    wanted = str(name).strip().casefold()
    return next((each for each in names if each.casefold() == wanted), None)


def cases_of(loads: Iterable[Load]) -> list[str]:
    """The load cases, each once, as first spelt."""
    cases: dict[str, str] = {}
    for load in loads:
        if load.case is not None:
            cases.setdefault(load.case.casefold(), load.case)
    return list(cases.values())


def check_combinations(loads: Iterable[Load], combinations: Combinations) -> None:
    cases = cases_of(loads)
    if cases and not combinations:
        raise InputError(
            "combinations: are missing, and load cases are never added up unasked; add "
            f"[combinations] with the factor of each case, as in {_EXAMPLE}, or leave case out"
        )
    for name, factors in combinations.items():
        for case in factors:
            if not spelt_as(case, cases):
                remedy = suggestion(case, cases) if cases else f'give a load case = "{case}"'
                raise InputError(f"combinations.{name}.{case}: no load has this case; {remedy}")


def factor_of(case: str, factors: Mapping[str, float]) -> float:
    """Zero for a case that the combination leaves out."""
    name = spelt_as(case, factors)
    return 0.0 if name is None else factors[name]


def factor_keys(combinations: Combinations) -> dict[str, tuple[str, str]]:
    """(combination, case) of each factor, by its path. A name may hold a dot, as "6.10a" does."""
    return {
        f"combinations.{name}.{case}": (name, case)
        for name, factors in combinations.items()
        for case in factors
    }


def combined(loads: Iterable[Load], factors: Mapping[str, float]) -> list[Load]:
    """The loads that act, each times the factor of its case."""
    acting = []
    for load in loads:
        if load.case is None:
            acting.append(load)
        elif factor := factor_of(load.case, factors):
            sizes = {
                name: _times(factor, size)
                for name in ("force", "distributed", "gravity", "moment")
                if (size := getattr(load, name)) is not None
            }
            acting.append(replace(load, case=None, **sizes))
    return acting


def _times(factor: float, size: Any) -> Any:
    match size:
        case Stated():
            return size if factor == 1 else Stated(factor * size, size.unit)
        case tuple():
            return tuple(_times(factor, each) for each in size)
        case Stations():
            outside = None if size.outside is None else _times(factor, size.outside)
            return replace(size, values=_times(factor, size.values), outside=outside)
        case Formula():
            return Formula(f"{float(factor)!r} * ({size.formula})")
        case Function():
            return Function(partial(_function_times, factor, size), size.dimension)
    return factor * size


def _function_times(factor: float, function: Function, x: Any) -> Any:
    return factor * function(x)
