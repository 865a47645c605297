"""The loads, drawn on the side view. An arrow toward the axial support is a compression."""

from collections import defaultdict
from typing import Any

import numpy as np

from ...model.loads import Load, is_axial, is_scaled_axial
from ...model.member import force_fraction, is_reversed, loaded_end
from .. import symbols
from ..style import COLOURS, INK
from .side_view import SideView

_COLOUR = COLOURS[1]
_BOLD: Any = {"edgecolor": _COLOUR, "linewidth": 1.5}
_MOST_TAGGED = 8
_CLEARED = {"facecolor": "white", "edgecolor": "none", "pad": 0.5}  # behind a tag


def draw_loads(view: SideView, pushed: float | None) -> None:
    """`pushed` is the eccentricity of a force at the end that the analysis adds, if it adds one."""
    loads = view.member.loads
    spread = [load for load in loads if load.distributed is not None or load.gravity]
    tags = defaultdict(list)  # loads at one place share a tag, with a line for each
    for load in loads:
        if load.force or load.moment:
            tags[_point(view, load)].append(load)
    for (at, level, away), together in tags.items() if len(tags) <= _MOST_TAGGED else ():
        lines = [_size(view, load, signed=len(together) > 1) for load in together[:_MOST_TAGGED]]
        view.tag("\n".join(lines), at, level, away, color=_COLOUR, bbox=_CLEARED)
    for turn, load in enumerate(spread[:_MOST_TAGGED]):
        (_gravity if load.gravity else _distributed)(view, load, turn)
    if pushed is not None and not any(map(is_scaled_axial, loads)):
        end = loaded_end(view.member)
        at, level = end if pushed else _beyond_the_end(view), view.level(pushed, end)
        view.line([at, at], [view.axis(end), level], INK, 1.5)
        view.stamp(symbols.ARROW, at, level, mirrored=is_reversed(view.member), linewidth=1.5)


def _beyond_the_end(view: SideView) -> float:
    """Clear of the loaded end, and of any mass that stands out from it."""
    member, end = view.member, loaded_end(view.member)
    outward = -1 if is_reversed(member) else 1
    centres = (view.place(mass.at) + mass.offset / member.length for mass in member.masses)
    overhang = max((outward * (at - end) for at in centres), default=0.0)
    return end + outward * (0.015 + (min(overhang + 0.025, 0.06) if overhang > 0 else 0.0))


def _has_moment_at_the_end(view: SideView) -> bool:
    member = view.member
    places = (force_fraction(member, load) for load in member.loads if load.moment)
    return any(at == loaded_end(member) for at in places)


def _points_away_from_zero(view: SideView, compression: float) -> bool:
    return bool(compression < 0) != is_reversed(view.member)


def _point(view: SideView, load: Load) -> tuple[float, float, tuple[float, float]]:
    """Draw it, and return where its tag belongs."""
    at, away = force_fraction(view.member, load), (0.0, 5.0)
    force = load.force or 0.0
    if load.moment:
        view.stamp(symbols.CLOCKWISE, at, view.axis(at), mirrored=load.moment < 0, **_BOLD)
        level = max(view.top(at), 0.5 * view.half)
    elif is_axial(load):
        level, is_at_end = view.level(load.eccentricity or 0.0, at), at == loaded_end(view.member)
        is_above = level >= view.axis(at)
        if load.eccentricity:
            view.line([at, at], [view.axis(at), level], _COLOUR, 1.5)
        elif is_at_end:
            at = _beyond_the_end(view)
        arrow = symbols.moved(symbols.ARROW, (-24 * (force < 0), 0))
        view.stamp(arrow, at, level, mirrored=_points_away_from_zero(view, force), **_BOLD)
        away = (-4 if is_reversed(view.member) else 4, 5 if is_above else -5)
        if not is_at_end:
            level = max(level, view.top(at)) if is_above else min(level, view.bottom(at))
        elif _has_moment_at_the_end(view):  # whose arrow and tag take the room above
            away = (4 * away[0], -5)
    else:
        foot, side = view.height(load.height, at), _side(load, force)
        level, away = side * max(side * foot + view.half, 1.9 * view.half), (0, 2 * side)
        _arrow_across(view, at, (foot, level), force, 1.5)
        view.make_room_under(level)
    return float(at), float(level), away


def _size(view: SideView, load: Load, signed: bool) -> str:
    """Of a point load. Where several arrows meet, only a sign tells which is whose."""
    size = load.moment or load.force or 0.0
    return _of_case(
        load, view.written(size if signed else abs(size), "N·m" if load.moment else "N")
    )


def _side(load: Load, size: Any) -> Any:
    """1 for an arrow above the member, -1 below: on the side of its height, or else pushing."""
    if isinstance(load.height, str):
        return 1 if load.height == "top" else -1
    return np.sign(load.height or size)


def _arrow_across(
    view: SideView, at: float, ends: tuple[float, float], size: float, width: float
) -> None:
    """It points down if its `size` is positive."""
    view.line([at, at], ends, _COLOUR, width)
    point = symbols.moved(symbols.across(symbols.HEAD), times=np.sign(size) * width / 1.5)
    view.stamp(point, at, min(ends) if size > 0 else max(ends), edgecolor=_COLOUR, linewidth=width)


def _distributed(view: SideView, load: Load, turn: int) -> None:
    values = view.values(load.distributed, view.xi)
    if not (peak := values[abs(values).argmax()]):
        return
    loaded = view.xi[values != 0]
    spots = np.linspace(loaded[0], loaded[-1], 3 + int(12 * (loaded[-1] - loaded[0])))
    spots[1:-1] += (spots[1] - spots[0]) * (0.3 * turn % 1)  # clear of the other loads' arrows
    shares = np.interp(spots, view.xi, values / abs(peak))
    is_shared = load.height and sum(each.height == load.height for each in view.member.loads) > 1
    size = view.written(peak if is_shared else abs(peak), "N/m")  # there, only a sign tells whose
    size = _of_case(load, f"up to\n{size}" if np.ptp(values[values != 0]) else size)
    middle = loaded[0] + (loaded[-1] - loaded[0]) * ((0.35 + 0.3 * turn) % 0.85)
    if is_axial(load):
        for at, share in zip((spots[1:] + spots[:-1]) / 2, shares[1:] + shares[:-1], strict=True):
            if share:
                look = {"mirrored": _points_away_from_zero(view, share), "edgecolor": _COLOUR}
                view.stamp(symbols.SMALL_ARROW, at, view.axis(at), **look)
        view.tag(f"{size},\naxial", middle, view.top(middle), (0, 3), color=_COLOUR)
        return
    feet, side = np.array([view.height(load.height, at) for at in spots]), _side(load, peak)
    reach = max(1.6 * view.half - np.min(side * feet), 0.7 * view.half)
    outline = np.interp(view.xi, spots, feet) + reach * _side(load, values) * abs(values / peak)
    view.line(view.xi, np.where(values != 0, outline, np.nan), _COLOUR)
    for at, foot, share in zip(spots, feet, shares, strict=True):
        if abs(share) > 0.15:
            ends = foot, foot + reach * _side(load, share) * abs(share)
            _arrow_across(view, at, ends, share, 0.9)
    level = side * np.max(side * outline[abs(view.xi - middle) < 0.1])
    view.tag(size, middle, level, (0, 2 * side), color=_COLOUR)
    view.make_room_under(level)


def _gravity(view: SideView, load: Load, turn: int) -> None:
    at, level = 0.88 - 0.1 * turn, 2 * view.half
    arrow = symbols.moved(symbols.SMALL_ARROW, times=1.5 * np.sign(load.gravity or 0.0))
    if is_axial(load):
        view.stamp(arrow, at, level, mirrored=is_reversed(view.member), edgecolor=_COLOUR)
    else:
        view.stamp(symbols.across(arrow), at, level, edgecolor=_COLOUR)
    away = (0, 4) if is_axial(load) else (4, 0)
    view.tag(_of_case(load, "g"), at, level, away, color=_COLOUR, style="italic")


def _of_case(load: Load, size: str) -> str:
    return size if load.case is None else f"{load.case} {size}"
