"""What every subcommand on a problem file does: check its outputs, work, print, and save."""

import json
import os
import re
import warnings
from argparse import Namespace
from collections.abc import Callable
from typing import Any

import rayleigh as ry

from ..model.combinations import spelt_as
from ..model.errors import AccuracyWarning, InputError, SolveError, located
from ..model.member import NO_MASS, Member
from ..results.load_list import as_a_sum
from ..results.printing.terminal import as_text
from ..results.result import has_failed, page_of
from ..text import printable
from ..writing import PAGES, PICTURES, check_suffix, check_writable
from .idle_flags import idle_flags
from .status import ANSWER, INTERRUPTED, NO_ANSWER, say, show

_OUTPUTS = {"plot": PICTURES, "report": PAGES, "csv": (".csv",), "save": (".toml", ".json")}
_RENUMBERED = "factors the loads that act and numbers them anew"


def run(args: Namespace) -> int:
    member = ry.load(args.file)
    if args.combination is not None:
        member = _under(member, args)
    for note in idle_flags(member, args):
        say(f"note: {note}")
    from ..core.jit import on_first_compile

    compiling = "compiling the kernels, which takes some seconds; later runs reuse them"
    with on_first_compile(lambda: say(compiling)), warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("always", AccuracyWarning)
        warnings.filterwarnings("ignore", "Glyph .* missing")
        jobs = args.jobs(member, args)
        _check_outputs(args)
        outcomes = {name: _attempt(job) for name, job in jobs.items()}
        results = [each for each in outcomes.values() if not isinstance(each, str)]
        refusals = [
            f"{name}: {why}" if name else why
            for name, why in outcomes.items()
            if isinstance(why, str)
        ]
        try:
            if results:
                _save(results, refusals, args)
        finally:
            _print(member, outcomes, args)
    for message in dict.fromkeys([*(f"warning: {each.message}" for each in caught), *refusals]):
        say(message)
    if any(getattr(result, "complete", True) is False for result in results):
        return INTERRUPTED
    return ANSWER if results and not any(map(has_failed, results)) else NO_ANSWER


def _under(member: Member, args: Namespace) -> Member:
    """The plain member, with a title that says which combination acts."""
    plain = member.under(args.combination)
    for key in (*(getattr(args, "vary", None) or ()), *(getattr(args, "keys", None) or ())):
        if re.search(r"(^|,)\s*(loads|combinations)\.", key, re.IGNORECASE):
            raise InputError(
                f"--combination: {_RENUMBERED}, so {key.partition('=')[0]} would not be what the "
                "file means by it; write the loads of that combination without cases, or leave "
                "--combination out and study the code check, which takes them all"
            )
    if args.command == "sensitivity" and not args.keys:
        say(f"note: --combination {_RENUMBERED}, and the derivatives are by those loads")
    name = spelt_as(args.combination, member.combinations) or ""
    acting = f"combination {name}: {as_a_sum(member.combinations[name])}".removesuffix(": ")
    return plain.replace(title=f"{member.title}, {acting}" if member.title else f"Load {acting}")


def _attempt(job: Callable[[], Any]) -> Any:
    """The result, or why there is none."""
    try:
        return job()
    except SolveError as error:
        return str(error)


def _check_outputs(args: Namespace) -> None:
    """Once every input is read, and before the work, which may be long."""
    given = vars(args)
    taken = list[str]()
    for name in (name for name in _OUTPUTS if given.get(name) is not None):
        with located(f"--{name} "):
            check_writable(path := given[name])
            if os.path.realpath(path) in taken:
                raise InputError(f"{path}: this command already uses that file; give another name")
            taken.append(os.path.realpath(path))
            check_suffix(path, _OUTPUTS[name])


def _print(member: Member, outcomes: dict[str, Any], args: Namespace) -> None:
    if args.json:
        data = {
            name: {"unavailable": each} if isinstance(each, str) else each.to_dict()
            for name, each in outcomes.items()
        }
        if args.command in ("solve", "check") and not args.only:
            data.setdefault("vibration", {"unavailable": NO_MASS})
        show(json.dumps(data.get("", data), indent=2, allow_nan=False))
    elif text := as_text(page_of(each) for each in outcomes.values() if not isinstance(each, str)):
        show(f"{printable(member.title)}\n\n{text}" if member.title else text)


def _save(results: list[Any], refusals: list[str], args: Namespace) -> None:
    tabular = [each for each in results if hasattr(each, "to_csv")]
    if tabular and getattr(args, "csv", None):
        tabular[0].to_csv(args.csv, *tabular[1:])
    if getattr(args, "save", None):
        ry.save(results[0].member, args.save)
    if args.plot:
        what = results if len(results) > 1 else results[0]
        ry.plot(what, args.plot, value=getattr(args, "value", None))
    if args.report:
        ry.report(results, args.report, refusals)
