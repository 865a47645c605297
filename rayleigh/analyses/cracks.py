"""What a result says of the member's cracks. The laws differ widely, so it names each one."""

from typing import NamedTuple

import numpy as np

from ..model.member import Member, names_units, springs
from .display import Table, figure

LISTED = 12


class CrackUsed(NamedTuple):
    """`law` and `depth_ratio` are None for a crack that was given by its flexibility."""

    at: float
    depth_ratio: float | None
    law: str | None
    flexibility: float


def cracks_used(member: Member) -> tuple[CrackUsed, ...]:
    return tuple(
        CrackUsed(
            spring.xi.item() * member.length,
            None if spring.law is None else np.asarray(spring.depth_ratio).item(),
            None if spring.law is None else f"{spring.law.name}, plane {crack.plane}",
            (spring.compliance * spring.cut.EI).item(),
        )
        for crack, spring in zip(member.cracks, springs(member), strict=True)
    )


def crack_table(member: Member, most: float = LISTED) -> Table:
    metre = "m" if names_units(member) else ""
    used = cracks_used(member)
    rows = [
        [
            str(number),
            figure(crack.at, metre),
            "" if crack.depth_ratio is None else figure(crack.depth_ratio),
            figure(crack.flexibility, metre),
            crack.law or "as given",
        ]
        for number, crack in enumerate(used, 1)
        if number <= most
    ]
    if rest := used[len(rows) :]:
        laws = sorted({crack.law or "as given" for crack in rest})
        rows.append([f"{len(rest):,} more", "", "", "", "; ".join(laws)])
    return Table(rows, ["crack", "at", "depth ratio", "flexibility", "law"])
