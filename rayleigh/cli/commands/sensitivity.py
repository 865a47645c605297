"""Sensitivities."""

from argparse import Namespace
from typing import Any

import rayleigh as ry

from .common import Jobs, items, one_job, planes_flag


def declare(command: Any) -> None:
    add = command("sensitivity", sensitivity, "derivatives of a load or a frequency")
    add("--keys", nargs="+", metavar="KEY", help="default: every number stated")
    add("--of", choices=("load", "factor", "omega", "hz", "capacity"), default="load")
    add("--mode", type=int, default=1, metavar="N")
    planes_flag(add)


def sensitivity(member: Any, args: Namespace) -> Jobs:
    return one_job(
        ry.sensitivity, member, args.keys and items(args.keys), args.of, args.mode, plane=args.plane
    )
