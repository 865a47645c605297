"""From each subcommand's flags to its calls, by the name that each result goes under."""

from argparse import Namespace
from collections.abc import Callable
from functools import partial
from typing import Any

import numpy as np

import rayleigh as ry

from ..model import limits
from ..model.errors import InputError, located
from ..model.member import Member, has_mass
from ..model.positions import Percent, as_position
from ..model.units import to_si

Jobs = dict[str, Callable[[], Any]]


def _analyses(member: Member, args: Namespace) -> list[str]:
    return [args.only] if args.only else ["buckling", *["vibration"] * has_mass(member)]


def solve(member: Member, args: Namespace) -> Jobs:
    common = {"modes": args.modes, "tol": args.tol, "method": args.method, "links": args.links}
    jobs: Jobs = {
        "buckling": lambda: ry.buckling(member, **common),
        "vibration": lambda: ry.vibration(member, **common, analogy=args.analogy),
    }
    return {name: jobs[name] for name in _analyses(member, args)}


def check(member: Member, args: Namespace) -> Jobs:
    return {
        name: partial(ry.check, member, name, args.modes, args.tol)
        for name in _analyses(member, args)
    }


def eccentric(member: Member, args: Namespace) -> Jobs:
    return _one(ry.eccentric, member, args.load, args.eccentricity, args.crookedness)


def limit_load(member: Member, args: Namespace) -> Jobs:
    return _one(ry.limit_load, member, args.eccentricity, args.first_order, args.crookedness)


def postbuckling(member: Member, args: Namespace) -> Jobs:
    ratios = {"ratios": _items(args.ratios)} if args.ratios else {}
    return _one(ry.postbuckling, member, axial=args.axial, **ratios)


def sweep(member: Member, args: Namespace) -> Jobs:
    from ..files.samples import read_samples
    from ..studies.keys import resolve

    asked = [text.partition("=") for text in args.vary]
    keys = [resolve(member, name.strip()) for name, _, _ in asked]
    if len(set(keys)) < len(keys):
        raise InputError("--vary: a key is given twice; leave one out")
    if any(bool(equals) == bool(args.samples) for _, equals, _ in asked):
        raise InputError("--vary: write KEY=FROM:TO:COUNT or KEY=A,B,C; with --samples, KEY alone")
    if args.samples:
        values = read_samples(args.samples, keys, args.sheet)
    else:
        values = {key: _values(key, text) for key, (_, _, text) in zip(keys, asked, strict=True)}
    common = {"modes": args.modes, "tol": args.tol, "grid": not args.samples}
    return _one(ry.sweep, member, values, args.analysis, args.workers, **common)


def sensitivity(member: Member, args: Namespace) -> Jobs:
    return _one(ry.sensitivity, member, args.keys and _items(args.keys), args.of, args.mode)


def optimise(member: Member, args: Namespace) -> Jobs:
    form = {"profile": args.profile, "segments": args.segments, "required": args.required}
    return _one(ry.optimise, member, args.vary, args.goal, args.bounds, **form)


def identify(member: Member, args: Namespace) -> Jobs:
    from ..files.measurements import read_frequencies

    if bool(args.hz) == bool(args.measurements):
        raise InputError("give the frequencies either with --hz or with --measurements")
    hz, intact = (
        read_frequencies(args.measurements, args.sheet) if args.measurements else (None,) * 2
    )
    hz, intact = _frequencies(args.hz) or hz, _frequencies(args.intact_hz) or intact
    return _one(ry.identify, member, hz, intact, args.cracks, noise=args.noise, model=args.model)


def has_failed(result: Any) -> bool:
    """Whether a result, though it is worth printing, holds no answer."""
    if hasattr(result, "axes"):
        return bool(np.isnan(result["error"]).all())
    return getattr(result, "agrees", None) is False or getattr(result, "verdict", "") == "no fit"


def _one(function: Callable[..., Any], *arguments: Any, **keywords: Any) -> Jobs:
    return {"": partial(function, *arguments, **keywords)}


def _items(words: list[str]) -> list[str]:
    """Values between spaces, or else between commas. Never both: 1,5 2,5 may be decimal commas."""
    return [item.strip() for item in words[0].split(",")] if len(words) == 1 else words


def _frequencies(words: list[str] | None) -> Any:
    return words and [None if word.lower() in ("-", "", "nan") else word for word in _items(words)]


def _values(key: Any, text: str) -> Any:
    if ":" not in text:
        return _items([text])
    with located(f"--vary {key}: "):
        *ends, count = text.split(":")
        if len(ends) != 2 or not count.strip().isdecimal() or int(count[:20]) < 2:
            raise InputError("write FROM:TO:COUNT, with a count of 2 or more")
        limits.at_most(int(count[:20]), limits.CASES, "cases")
        start, stop = (as_position(e) if key.is_position else to_si(e, key.dimension) for e in ends)
        if not any(isinstance(end, Percent) for end in (start, stop)):
            return np.linspace(start, stop, int(count))
        if not all(isinstance(end, Percent) or end == 0 for end in (start, stop)):
            raise InputError("mixes a percentage with a length; give one kind")
        start, stop = (getattr(end, "percent", 0.0) for end in (start, stop))
        return [f"{share!r}%" for share in np.linspace(start, stop, int(count)).tolist()]
