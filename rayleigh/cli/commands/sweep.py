"""Sweeps."""

import math
from argparse import Namespace
from typing import Any

import rayleigh as ry

from ...analyses import NAMES
from ..lists import sharing_unit
from .analyses import option_flags, options_given
from .common import UNITS, Jobs, modal_flags, one_job, planes_flag


def declare(command: Any) -> None:
    add = command(
        "sweep", sweep, "one analysis over a grid of values, or over samples", epilog=UNITS
    )
    forms = "as cracks.0.at=0%%:100%%:51 (from, to, how many) or length=2,3,4m; once for each key"
    add("--vary", action="append", required=True, metavar="KEY=VALUES", help=forms)
    add("--samples", metavar="TABLE", help="a row for each case; then give each KEY alone")
    add("--sheet", help="of a workbook")
    add(
        "--analysis",
        choices=NAMES,
        type=lambda word: word.replace("-", "_"),
        default="buckling",
        help="default: buckling",
    )
    modal_flags(add)
    planes_flag(add)
    add("--workers", type=int, metavar="N", help="default: one for each core")
    add("--csv", metavar="FILE", help="save every case")
    add("--value", metavar="NAME", help="the column to plot, such as Rp; default: load or hz")
    option_flags(add)


def sweep(member: Any, args: Namespace) -> Jobs:
    from ...files.samples import read_samples
    from ...model import limits
    from ...varying.keys import resolve

    asked = [text.partition("=") for text in args.vary]
    keys = [resolve(member, name.strip()) for name, _, _ in asked]
    if len(set(keys)) < len(keys):
        raise ry.InputError("--vary: a key is given twice; leave one out")
    if any(bool(equals) == bool(args.samples) for _, equals, _ in asked):
        raise ry.InputError(
            "--vary: write KEY=FROM:TO:COUNT or KEY=A,B,C; with --samples, KEY alone"
        )
    if args.samples:
        values = read_samples(args.samples, keys, args.sheet)
    else:
        texts = {key: text for key, (_, _, text) in zip(keys, asked, strict=True)}
        limits.check_cases(math.prod(map(_count, texts, texts.values())), args.modes)
        values = {key: _values(key, text) for key, text in texts.items()}
    common = {"modes": args.modes, "tol": args.tol, "plane": args.plane, "grid": not args.samples}
    return one_job(
        ry.sweep, member, values, args.analysis, args.workers, **common, **options_given(args)
    )


def _count(key: str, text: str) -> int:
    *ends, count = text.split(":")
    if not ends:
        return text.count(",") + 1
    if len(ends) != 2 or not count.strip().isdecimal() or int(count[:40]) < 2:
        raise ry.InputError(f"--vary {key}: write FROM:TO:COUNT, with a count of 2 or more")
    return int(count[:40])


def _values(key: Any, text: str) -> Any:
    import numpy as np

    from ...model.errors import located
    from ...model.positions import Percent, as_position
    from ...model.units import to_si

    with located(f"--vary {key}: "):
        if ":" not in text:
            return sharing_unit([word.strip() for word in text.split(",")])
        ends, count = sharing_unit(text.split(":")[:2]), _count(key, text)
        start, stop = (as_position(e) if key.is_position else to_si(e, key.dimension) for e in ends)
        if not any(isinstance(end, Percent) for end in (start, stop)):
            return np.linspace(start, stop, count)
        if not all(isinstance(end, Percent) or end == 0 for end in (start, stop)):
            raise ry.InputError("mixes a percentage with a length; give one kind")
        start, stop = (getattr(end, "percent", 0.0) for end in (start, stop))
        return [f"{share!r}%" for share in np.linspace(start, stop, count).tolist()]
