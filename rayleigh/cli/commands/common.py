"""What the subcommands share."""

from argparse import Namespace
from collections.abc import Callable
from functools import partial
from typing import Any

from ..lists import sharing_unit

Jobs = dict[str, Callable[[], Any]]
"""The calls of a subcommand, by the name that each result goes under."""

UNITS = (
    'A value may carry its unit, as in 250kN or "250 kN"; a bare number is SI, '
    "unless the last of its list has a unit. "
    "Join a negative one to its flag with =."
)


def modal_flags(add: Any) -> None:
    add("--modes", type=int, default=1, metavar="N", help="default: 1")
    tol_flag(add)


def tol_flag(add: Any) -> None:
    add("--tol", type=float, default=1e-8, metavar="T", help="relative error; default: 1e-8")


def method_flag(add: Any) -> None:
    add("--method", choices=("bfgs", "compiled"), default="bfgs", help="default: SciPy's bfgs")


def plane_flag(add: Any) -> None:
    add("--plane", choices=("in", "out"), default="in", help="out: sideways bending and twist")


def planes_flag(add: Any) -> None:
    """For a study that may be of a capacity."""
    add("--plane", choices=("in", "out", "both"), help="default: in; for a capacity, both")


def analyses(member: Any, args: Namespace) -> list[str]:
    from ...model.member import has_mass

    return [args.only] if args.only else ["buckling", *["vibration"] * has_mass(member)]


def one_job(function: Callable[..., Any], *arguments: Any, **keywords: Any) -> Jobs:
    return {"": partial(function, *arguments, **keywords)}


def items(words: list[str]) -> list[str]:
    """Values between spaces, or else between commas. Never both: 1,5 2,5 may be decimal commas."""
    words = [item.strip() for item in words[0].split(",")] if len(words) == 1 else words
    return sharing_unit(words)
