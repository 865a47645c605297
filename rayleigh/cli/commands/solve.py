"""Buckling loads and natural frequencies."""

from argparse import Namespace
from functools import cache
from typing import Any

import rayleigh as ry

from ...analyses.command import METHOD
from .common import Jobs, given, modal_analyses, modal_flags, plane_flag


def declare(command: Any) -> None:
    add = command("solve", solve, "buckling loads and, where there is mass, natural frequencies")
    modal_flags(add)
    add("--only", choices=("buckling", "vibration"), help="default: both, if there is mass")
    plane_flag(add)
    add("--method", **METHOD["--method"])
    add("--links", type=int, metavar="N", help="the plain finite-difference value on N links")
    add("--analogy", action="store_true", help="the frequency by the buckling analogy")
    add("--csv", metavar="FILE", help="save the mode shapes")
    add("--polynomials", action="store_true", help="add ElastoDyn's coefficients of each mode")


def solve(member: Any, args: Namespace) -> Jobs:
    common = given(args, "modes", "tol", "method", "links", "plane")
    jobs: Jobs = {
        "buckling": lambda: ry.buckling(member, **common),
        "vibration": cache(lambda: ry.vibration(member, **common, analogy=args.analogy)),
        "polynomials": lambda: jobs["vibration"]().polynomials(),
    }
    names = modal_analyses(member, args)
    if args.polynomials:
        names.append("polynomials")
    return {name: jobs[name] for name in names}
