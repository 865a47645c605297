"""What holds a member and what it carries, drawn on its side view."""

import math
from collections import defaultdict

import numpy as np

from ...model.cross_section import CrossSection
from ...model.member import all_supports
from ...model.out_of_plane import BraceAlong, braces_along, restraints
from ...model.positions import at_each
from ...results.printing.figures import figure, in_rpm, unit_of
from .. import symbols
from ..style import COLOURS, FAINT, INK
from .side_view import SideView

_SIDEWAYS, _WATER, _SOIL, _EXTRA = COLOURS[2], "#cfe6f5", "#e6d9bd", "#9aa5b4"
_SPOTS = np.linspace(0.02, 0.98, 25)


def draw_fittings(view: SideView) -> None:
    for draw in _supports, _beds, _masses, _layers, _braces, _spin:
        draw(view)


def _supports(view: SideView) -> None:
    held: dict[float, np.ndarray] = defaultdict(lambda: np.zeros(2))
    for at, *stiffnesses in all_supports(view.member):
        held[round(at, 9)] += stiffnesses
    for at, (lateral, rotational) in held.items():
        if rotational == math.inf and at in (0, 1):
            end = symbols.wall if lateral == math.inf else symbols.slider
            view.stamp(end(27), at, view.axis(at), mirrored=at == 1, linewidth=1.2)
            lateral, rotational = lateral if lateral < math.inf else 0, 0
        if lateral:
            view.stamp(symbols.PIN if lateral == math.inf else symbols.SPRING, at, view.bottom(at))
        if rotational:
            symbol = symbols.NO_ROTATION if rotational == math.inf else symbols.COIL
            view.stamp(symbol, at, view.top(at))
    for at in (view.place(each.at) for each in view.member.supports if each.coupling):
        view.line([at, at], [view.bottom(at), view.top(at)], INK, 2.2)
        view.tag("coupled", at, view.bottom(at), (0, -24))
    for at in (view.place(hinge.at) for hinge in view.member.hinges):
        view.stamp(symbols.DOT, at, view.axis(at), fill=True, facecolor="white", zorder=5)


def _beds(view: SideView) -> None:
    member = view.member
    foundation = view.values(member.foundation, _SPOTS) + view.values(member.soil_modulus, _SPOTS)
    for at in _SPOTS[foundation > 0]:
        view.stamp(symbols.BED, at, view.bottom(at), linewidth=0.6)


def _layers(view: SideView) -> None:
    """Each is a band round the member where it is present."""
    member, section = view.member, CrossSection(view.member, view.xi[None])
    extra = 0.0 if section.own_mass is None else section.mass - section.own_mass
    for name, values, colour, thickness in (
        ("soil", view.values(member.soil_modulus, view.xi), _SOIL, 0.75),
        ("added mass", view.values(member.added_mass, view.xi), _WATER, 0.9),
        ("extra mass", np.ravel(at_each(view.xi, extra)), _EXTRA, 0.15),
    ):
        if (present := values > 0).any():
            faces = view.lower - thickness * view.half, view.upper + thickness * view.half
            look = {"color": colour, "linewidth": 0, "zorder": 0.9 - thickness / 2}
            view.ax.fill_between(view.xi * view.span, *faces, where=present, **look)
            at = view.room_below(*view.xi[present][[0, -1]])
            view.tag(name, at, np.interp(at, view.xi, faces[0]), (0, -2), color=COLOURS[5])


def _masses(view: SideView) -> None:
    for mass in view.member.masses:
        at, offset = view.place(mass.at), mass.offset / view.member.length
        centre = np.clip(at + np.sign(offset) * max(abs(offset), 0.025), -0.06, 1.06)
        if offset:
            view.line([at, centre], [view.axis(at)] * 2, INK, 2.2)
        view.stamp(symbols.DOT, centre, view.axis(at), fill=True, facecolor=INK)
        if len(view.member.masses) <= 4:
            view.tag(view.written(mass.mass, "kg"), centre, view.bottom(at), (0, -4))


def _braces(view: SideView) -> None:
    """A cross where it is held sideways, in a ring where it is held against twist."""
    own = view.member.out_of_plane
    both_ends, others = restraints(view.member)[:2], restraints(view.member)[2:]
    braces = [*(both_ends if own.ends else ()), *(others if own.supports else ())]
    look = {"edgecolor": _SIDEWAYS, "linewidth": 1.3, "zorder": 6}
    for brace in braces:
        if brace.lateral:
            view.stamp(symbols.CROSS, brace.xi, view.height(brace.height, brace.xi), **look)
        if brace.twist:
            view.stamp(symbols.moved(symbols.DOT, times=1.4), brace.xi, view.axis(brace.xi), **look)
        if brace.rotational or brace.warping:
            view.line([brace.xi] * 2, [view.bottom(brace.xi), view.top(brace.xi)], _SIDEWAYS, 2.2)
    along = _SPOTS[(view.values(own.foundation, _SPOTS) > 0) | own.braced]
    for at in along:
        view.stamp(symbols.moved(symbols.CROSS, times=0.5), at, view.axis(at), edgecolor=_SIDEWAYS)
    for each in braces_along(view.member):
        _brace_along(view, *each)
    if braces or len(along) or braces_along(view.member):
        at = view.room_below(0, 1)
        view.tag("× held out\nof the plane", at, view.bottom(at), (0, -7), color=_SIDEWAYS)


def _brace_along(view: SideView, brace: BraceAlong, start: float, end: float) -> None:
    """A line at its height with small crosses on it, and small rings against twist."""
    look = {"edgecolor": _SIDEWAYS, "zorder": 6}
    spots = np.linspace(start, end, 2 + int(24 * (end - start)))
    if brace.lateral or brace.shear:
        places = np.union1d(spots, view.xi[(start < view.xi) & (view.xi < end)][::8])
        levels = [view.height(brace.height, at) for at in places]
        view.line(places, levels, _SIDEWAYS, 1.6, zorder=6)
        for at in spots:
            level = view.height(brace.height, at)
            view.stamp(symbols.moved(symbols.CROSS, times=0.6), at, level, **look)
    for at in spots if brace.twist else ():
        view.stamp(symbols.moved(symbols.DOT, times=0.7), at, view.axis(at), **look)


def _spin(view: SideView) -> None:
    if spin := view.member.spin:
        at = np.clip(-spin.hub_radius / view.member.length, -0.06, 1)
        view.line([at, at], np.array([-2, 2]) * view.half, FAINT, linestyle="-.")
        view.stamp(symbols.SPIN, at, 1.7 * view.half)
        speed = figure(spin.speed, in_rpm(unit_of(view.member, "rad/s")), 1e-3)
        view.tag(f"spin {speed}", at, 1.7 * view.half, (12, 0))
