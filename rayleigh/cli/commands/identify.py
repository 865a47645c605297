"""The search for cracks, and what it could find."""

from argparse import BooleanOptionalAction, Namespace
from typing import Any

import rayleigh as ry

from .common import UNITS, Jobs, items, one_job
from .readings import by_mode, frequencies_given, frequency_flags, noise_flag, noise_given


def declare(command: Any) -> None:
    add = command("identify", identify, "find cracks from measured frequencies", epilog=UNITS)
    frequency_flags(add, "mode, frequency and, if known, intact")
    add("--intact-hz", nargs="+", metavar="F", help="as --hz, measured before the damage")
    add("--cracks", type=int, choices=(1, 2), default=1, help="how many to look for; default: 1")
    add(
        "--fit-support", nargs="+", metavar="X", help="fit the supports at X to the intact readings"
    )
    add("--model-error", metavar="E", help="of the drops; default: 0.08, or 0.1 without stretching")
    _shared_flags(add)

    add = command("detectable", detectable, "the least crack that a test would show", epilog=UNITS)
    modes = add("--modes", nargs="+", type=int, default=[6], metavar="N")
    modes.help = "how many are to be measured, or a list of their numbers; default: 6"
    add("--no-intact", action="store_true", help="there are no readings from before the damage")
    _shared_flags(add)


def _shared_flags(add: Any) -> None:
    noise_flag(add)
    scale = "common to all modes; default: 0.003 with intact readings, 0.03 without"
    add("--scale-error", metavar="E", help=scale)
    theories = "timoshenko", "euler-bernoulli"
    add("--theory", choices=theories, help="default: timoshenko, if the section allows it")
    add("--model", metavar="LAW", help="the crack law; default: the usual one for the shape")
    add("--width", default=0.0, metavar="W", help="of a saw cut; default: 0, a sharp crack")
    stretching = "whether a crack couples bending to stretching; default: wherever that is known"
    add("--stretching", action=BooleanOptionalAction, help=stretching)


def _shared(args: Namespace) -> dict[str, Any]:
    names = "scale_error", "theory", "model", "width", "stretching"
    return {name: getattr(args, name) for name in names} | {"noise": noise_given(args)}


def detectable(member: Any, args: Namespace) -> Jobs:
    modes = args.modes[0] if len(args.modes) == 1 else args.modes
    return one_job(ry.detectable, member, modes, intact=not args.no_intact, **_shared(args))


def identify(member: Any, args: Namespace) -> Jobs:
    hz, intact = frequencies_given(args)
    intact = by_mode(args.intact_hz) if args.intact_hz else intact
    supports = args.fit_support and items(args.fit_support)
    more = _shared(args) | {"model_error": args.model_error, "fit_support": supports}
    return one_job(ry.identify, member, hz, intact, args.cracks, **more)
