"""Sensitivities."""

from argparse import Namespace
from typing import Any

import rayleigh as ry

from .analyses import option_flags, options_given
from .common import Jobs, items, one_job, planes_flag


def declare(command: Any) -> None:
    add = command(
        "sensitivity", sensitivity, "derivatives of a load, a frequency or another answer"
    )
    add("--keys", nargs="+", metavar="KEY", help="default: every number stated")
    add("--of", default="load", help="load, factor, omega, hz, capacity, deflection, stress, ...")
    add("--mode", type=int, default=1, metavar="N", help="of buckling or vibration; default: 1")
    planes_flag(add)
    option_flags(add)


def sensitivity(member: Any, args: Namespace) -> Jobs:
    keys, more = args.keys and items(args.keys), options_given(args)
    return one_job(ry.sensitivity, member, keys, args.of, args.mode, plane=args.plane, **more)
