"""How a load or a frequency answers to each number of the problem, and to each place along it."""

import math
from collections.abc import Iterable
from functools import partial
from typing import Any

import numpy as np

from ...model import limits
from ...model.errors import InputError, SolveError, require, suggestion
from ...model.material import Material
from ...model.member import Member, entries
from ...results.notes import model_notes, out_of_plane_notes
from ...results.printing.noted import Remark
from ...results.printing.words import in_words
from ...solve import options
from ...solve.capacity.inelastic import CAPACITY
from ...solve.moments import moments_of
from ...solve.nearby import Nearby
from ...solve.planes import terms_for
from ...solve.solution import solve
from ...solve.terms import BUCKLING, VIBRATION
from ..keys import Key, resolve, stated_numbers
from .capacity import CapacitySlopes, Slope
from .curves import curves_of
from .derivatives import TOL, log_slopes
from .result import Sensitivity

_ANALYSES = {"load": BUCKLING, "factor": BUCKLING, "omega": VIBRATION, "hz": VIBRATION}
MOST_OF_A_KIND = 12
_NOT_BY_DEFAULT = ("power", "up_to", "reference", "toughness")
_OF_STRENGTH = ("yield_strength", "alpha", "plateau")
_IF_LEFT_OUT = {"poisson": Material().poisson} | dict.fromkeys(
    ("foundation", "lateral", "rotational", "inertia", "offset", "added_mass", "hub_radius"), 0.0
)


def sensitivity(
    member: Member,
    keys: str | Iterable[str] | None = None,
    of: str = "load",
    mode: int = 1,
    *,
    plane: str | None = None,
) -> Sensitivity:
    """Derivatives of the "load", "factor", "omega" or "hz" of a mode, counted from 1.

    Those of the "capacity" take both planes by default, and the others the plane "in".
    `keys` are those of `sweep`; by default, every number that the member states.
    """
    options.check_member(member)
    of = options.word("of", of, (*_ANALYSES, CAPACITY))
    k = options.whole_number("mode", mode, limits.MODES) - 1
    if of == CAPACITY:
        require(k == 0, "mode: a capacity has only one; leave it out")
        return _of_capacity(member, keys, "both" if plane is None else plane)
    solution = solve(terms_for(member, _ANALYSES[of], "in" if plane is None else plane), k + 1, TOL)
    of = "factor" if of == "load" and not solution.peak else of  # under bending alone
    if np.count_nonzero(abs(solution.found.values / solution.found.values[k] - 1) < 1e-6) > 1:
        raise SolveError(
            f"mode {mode} meets another, and a repeated value has no derivative; "
            "change the member a little, so that they part"
        )
    value = solution.values[k] * {"load": solution.peak, "hz": 1 / math.tau}.get(of, 1.0)
    powers = np.array({"load": (1, 1), "factor": (1, 0)}.get(of, (0.5, 0)))

    nearby = Nearby(solution)
    used, derivatives, relative, notes = _by_key(
        member, keys, value, lambda key, at: float(powers @ log_slopes(nearby, k, key, at))
    )
    if solution.terms.plane == "in":
        remarks: Remark = partial(model_notes, solution)
        x, crack, material = curves_of(solution, k)
    else:
        remarks = partial(out_of_plane_notes, solution, moments_of(solution))
        x = crack = material = np.empty(0)
    curves = x * member.length, powers[0] * crack, powers[0] * material
    said: tuple[Remark, ...] = (*notes, remarks)
    return Sensitivity(member, used, of, k + 1, float(value), derivatives, relative, *curves, said)


def _of_capacity(member: Member, keys: Any, plane: str) -> Sensitivity:
    slopes, none = CapacitySlopes(member, plane), np.empty(0)
    load = slopes.result.load
    used, derivatives, relative, notes = _by_key(member, keys, load, slopes, strength=True)
    # Not the result's shortfall, which is of a tolerance that nobody asked for.
    said: tuple[Remark, ...] = (*notes, slopes.result._remarks)
    return Sensitivity(
        member, used, CAPACITY, 1, load, derivatives, relative, none, none, none, said
    )


def _by_key(
    member: Member, keys: Any, value: float, log_slope: Slope, strength: bool = False
) -> tuple[list[Key], dict[str, float], dict[str, float], list[str]]:
    """(keys used, derivatives, relative derivatives, notes on the keys left out)"""
    stated, notes = dict(stated_numbers(member)), []
    usual = _usual_keys(stated, strength)
    wanted = [keys] if isinstance(keys, str) else usual if keys is None else keys
    used, derivatives, relative = [], {}, {}
    for key in (resolve(member, name) for name in wanted):
        try:
            number = _number(member, stated, key)
            slope = log_slope(key, number)
        except (InputError, SolveError) as error:
            if keys is not None:
                raise
            cause = str(error).partition(";")[0].removeprefix(f"{key}: ")
            why = f"it cannot change alone ({cause})" if isinstance(error, InputError) else cause
            notes.append(f"{in_words(key)} is left out: {why}")
            continue
        used.append(key)
        derivatives[str(key)], relative[str(key)] = float(value * slope), number * slope
    return used, derivatives, relative, notes


def _usual_keys(stated: dict[str, float], strength: bool) -> list[str]:
    """Not where stations lie, nor the entries of a long list or table."""
    unusual = _NOT_BY_DEFAULT if strength else _NOT_BY_DEFAULT + _OF_STRENGTH
    parts = [key.split(".") for key in stated]
    long = {tuple(p[:i]) for p in parts for i, word in enumerate(p) if word == str(MOST_OF_A_KIND)}
    return [
        key
        for key, words in zip(stated, parts, strict=True)
        if not (words[-1] in unusual or words[-2:-1] == ["at"] or math.isinf(stated[key]))
        and not any(tuple(words[:i]) in long for i in range(len(words)))
    ]


def _number(member: Member, stated: dict[str, float], key: Key) -> float:
    whole, _, last = key.rpartition(".")
    value = stated.get(key, stated.get(whole) if last in ("0", "1") else None)
    if value is None and all(name != key for name, _, _ in entries(member)):
        inherits = key == "out_of_plane.foundation"
        value = _foundation_in_plane(member, stated) if inherits else _IF_LEFT_OUT.get(last)
    if value is None or math.isinf(value):
        raise InputError(
            f"{key}: is not one finite number of this member; {suggestion(key, list(stated)[:30])}"
        )
    return value


def _foundation_in_plane(member: Member, stated: dict[str, float]) -> float | None:
    """None unless it is one number."""
    if member.soil_modulus is not None:
        return None
    return 0.0 if member.foundation is None else stated.get("foundation")
