"""What a member really carries."""

from argparse import Namespace
from typing import Any

import rayleigh as ry

from .common import Jobs, method_flag, one_job, tol_flag


def declare(command: Any) -> None:
    add = command("capacity", capacity, "the axial load it carries, with yielding and imperfection")
    add("--plane", choices=("both", "in", "out"), default="both", help="default: both")
    tol_flag(add)
    method_flag(add)


def capacity(member: Any, args: Namespace) -> Jobs:
    return one_job(ry.capacity, member, args.plane, args.tol, method=args.method)
