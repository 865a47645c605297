"""Designs."""

from argparse import Namespace
from typing import Any

import rayleigh as ry

from ..lists import sharing_unit
from .analyses import option_flags, options_given
from .common import UNITS, Jobs, items, one_job, planes_flag

_PASSED_ON = ("profile", "segments", "required", "plane", "least_frequency", "greatest_frequency")


def declare(command: Any) -> None:
    add = command(
        "optimise", optimise, "the best profile of section dimensions", "optimize", epilog=UNITS
    )
    names = "such as diameter, or width,depth"
    add("--vary", action="append", required=True, metavar="DIMENSION", help=names)
    add(
        "--goal",
        default="buckling",
        help="buckling, frequency, capacity, code, deflection, first_yield, ...",
    )
    planes_flag(add)
    forms = "once, or once for each dimension; 4cm:9cm:4cm varies along the member, evenly spaced"
    add("--bounds", nargs=2, action="append", metavar=("LEAST", "GREATEST"), help=forms)
    add(
        "--profile",
        choices=("free", "linear", "steps"),
        default="free",
        help="straight segments (the default), one taper, or steps",
    )
    add("--segments", type=int, metavar="N", help="of a free profile, or the number of steps")
    add("--uniform", metavar="DIMENSIONS", help="those of --vary that keep one size all along")
    add("--step", metavar="SIZE", help="for --goal code: 10mm, or depth=10mm,web_thickness=1mm")
    add("--required", metavar="VALUE", help="the least volume for this load or frequency")
    limits = "of plates: 40, web=40,flange=12, none, or class-3, the default for a capacity"
    add("--slenderness", metavar="LIMIT", help=limits)
    add("--least-frequency", metavar="HZ", help="keep the lowest frequency above this")
    add("--greatest-frequency", metavar="HZ", help="keep the lowest frequency below this")
    add("--save", metavar="FILE", help="save the optimum as a problem file")
    option_flags(add)


def optimise(member: Any, args: Namespace) -> Jobs:
    names = [name for each in args.vary for name in items([each])]
    pairs = [_bounds(*pair) for pair in args.bounds or ()]
    if len(pairs) not in (0, 1, len(names)):
        raise ry.InputError("--bounds: give it once, or once for each dimension varied")
    bounds = pairs[0] if len(pairs) == 1 else pairs or None
    options = {name: getattr(args, name) for name in _PASSED_ON}
    options |= {name: _by_name(getattr(args, name)) for name in ("slenderness", "step")}
    options["uniform"] = items([args.uniform]) if args.uniform else ()
    vary = names if len(names) > 1 else names[0]
    return one_job(ry.optimise, member, vary, args.goal, bounds, **options, **options_given(args))


def _by_name(text: str | None) -> str | dict[str, str] | None:
    """One value for all, or NAME=VALUE between commas."""
    if text is None or "=" not in text:
        return text
    return dict(item.strip().partition("=")[::2] for item in text.split(","))


def _bounds(least: str, greatest: str) -> tuple[Any, Any]:
    sizes, count = sharing_unit(f"{least}:{greatest}".split(":")), least.count(":") + 1
    return _along(sizes[:count]), _along(sizes[count:])


def _along(sizes: list[str]) -> Any:
    if len(sizes) == 1:
        return sizes[0]
    return {"at": [f"{100 * i / (len(sizes) - 1)}%" for i in range(len(sizes))], "values": sizes}
