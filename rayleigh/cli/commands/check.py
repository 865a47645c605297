"""The independent checks."""

from argparse import Namespace
from functools import partial
from typing import Any

import rayleigh as ry

from .common import UNITS, Jobs, given, items, modal_analyses, modal_flags, plane_flag


def declare(command: Any) -> None:
    summary = "the same by independent methods, beside the minimiser"
    add = command("check", check, summary, epilog=UNITS)
    modal_flags(add)
    add(
        "--only",
        choices=("buckling", "vibration", "bending", "postbuckling"),
        help="check this alone",
    )
    plane_flag(add)
    add("--crookedness", metavar="A", help="with --only bending or postbuckling")
    add("--eccentricity", metavar="E", help="with --only postbuckling")
    add("--ratios", nargs="+", metavar="R", help="with --only postbuckling")
    add("--axial", choices=("free", "restrained"), help="with --only postbuckling")


def check(member: Any, args: Namespace) -> Jobs:
    from ...model.member import may_bend

    own = given(args, "modes", "tol", "plane", "crookedness", "eccentricity", "axial")
    run = partial(ry.check, member, ratios=args.ratios and items(args.ratios), **own)
    jobs: Jobs = {name: partial(run, name) for name in modal_analyses(member, args)}
    if not args.only and args.plane == "in" and member.loads and may_bend(member):
        jobs["bending"] = partial(run, "bending", modes=1, tol=1e-8)
    return jobs
