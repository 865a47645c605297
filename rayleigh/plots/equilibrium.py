"""The panels of a member that bends under its loads."""

from collections.abc import Callable, Mapping
from functools import partial
from typing import Any

import numpy as np
from matplotlib.axes import Axes

from ..analyses.bending import Bending
from ..analyses.eccentric import Eccentric
from ..analyses.limit_load import LimitLoad
from ..analyses.postbuckling import Postbuckling
from ..model.member import Member
from ..results.bending.crossings import first_growth, first_yield
from .panels import Panel, labelled, legend_beside, marked_places, panels_for
from .style import FAINT, INK, MOST_CURVES

_SENSES = {"deflection": "+ toward the bottom", "moment": "+ sagging", "stress": "+ compression"}


def _critical_line(ax: Axes, load: float) -> None:
    ax.axhline(load, color=FAINT, linewidth=1, linestyle="--", label="critical load")


def _diagram(
    member: Member, name: str, unit: str, curves: Mapping[str, Callable[..., Any]]
) -> Panel:
    """Each curve gives its values from (x, side), so that a jump is drawn as one."""

    def draw(ax: Axes) -> None:
        x, factor = marked_places(ax, member)
        sides = [[curve(x, side) for side in ("below", "above")] for curve in curves.values()]
        x, values = np.repeat(x * factor, 2), np.reshape(np.swapaxes(sides, 1, 2), (len(sides), -1))
        scale, label = labelled(member, name, values, unit)
        for legend, row in zip(curves, values * scale, strict=True):
            ax.plot(x, row, label=legend)
        ax.set(ylabel=label, title=_SENSES.get(name, ""))
        if name == "deflection":  # toward the bottom, as the member is drawn
            ax.invert_yaxis()
        if len(curves) > 1:
            legend_beside(ax)

    return Panel(draw, 1.6, along=True)


@panels_for.register
def bending_panels(result: Bending) -> list[Panel]:
    member, shape = result.member, result.shape
    orders = {"second order": shape}
    if result._statics.is_pressed and result._first_order:
        orders["first order"] = result._first_order
    deflections = {name: partial(_sideless, each.deflection) for name, each in orders.items()}
    if result.crookedness:
        deflections["unloaded"] = partial(_sideless, shape.initial)
    moments = {name: each.moment for name, each in orders.items()}
    panels = [
        _diagram(member, "deflection", "m", deflections),
        _diagram(member, "moment", "N·m", moments),
        _diagram(member, "shear", "N", {"": shape.shear}),
    ]
    if result.stress >= 0:
        fibres = {f"{each} fibre": partial(shape.stress, fibre=each) for each in ("top", "bottom")}
        panels.append(_diagram(member, "stress", "Pa", fibres))
    return panels


def _sideless(curve: Callable[[Any], Any], x: Any, side: str) -> Any:
    return curve(x)


@panels_for.register
def eccentric_panels(result: Eccentric) -> list[Panel]:
    member, shape = result.member, result.shape

    def path(ax: Axes) -> None:
        across, x_label = labelled(member, "greatest deflection", result.path.deflection, "m")
        up, y_label = labelled(member, "load", result.buckling, "N")
        ax.plot(result.path.deflection * across, result.path.load * up, label="second order")
        ax.plot(result.deflection * across, result.load * up, "o", color=INK, label="this load")
        _critical_line(ax, result.buckling * up)
        ax.set(xlabel=x_label, ylabel=y_label, xlim=0, ylim=0)
        legend_beside(ax)

    deflection = {"": partial(_sideless, shape.deflection)}
    sagging = {"": lambda x, side: -shape.moment(x, side)}
    return [
        _diagram(member, "deflection", "m", deflection),
        _diagram(member, "moment", "N·m", sagging),
        Panel(path),
    ]


@panels_for.register
def limit_panels(result: LimitLoad) -> list[Panel]:
    member, critical = result.member, result.critical_eccentricity

    def draw(ax: Axes) -> None:
        widest = max(1.5 * abs(result.eccentricity), 3 * critical if critical < np.inf else 0)
        e = np.linspace(0, 1, 200) ** 2 * (widest or member.length / 100)
        across, x_label = labelled(member, "eccentricity", e, "m")
        up, y_label = labelled(member, "limit load", result.buckling, "N")
        column, few = result._column, np.append(e[4::15], e[-1])
        others = [column.centred.eccentric(each) for each in np.copysign(few, result.eccentricity)]

        def curve(crossing: Callable[..., Any], label: str) -> None:
            loads = np.array([crossing(each).factor for each in others]) * column.critical.peak
            ax.plot(few * across, np.minimum(loads, result.buckling) * up, label=label)

        if critical < np.inf:
            curve(first_growth, "crack growth:\namplified moment\nand axial stress")
        if critical < np.inf and not column.has_bending_loads:
            first_order = result.buckling * critical / np.maximum(e, critical)
            ax.plot(e * across, first_order * up, label="crack growth: M = P e")
        if result.first_yield >= 0:
            curve(first_yield, "first yield")
        _critical_line(ax, result.buckling * up)
        here = abs(result.eccentricity) * across, result.load * up
        ax.plot(*here, "o", color=INK, label="this column", clip_on=False)
        ax.set(xlabel=x_label, ylabel=y_label, xlim=(0, e[-1] * across), ylim=0)
        legend_beside(ax)

    return [Panel(draw)]


@panels_for.register
def postbuckling_panels(result: Postbuckling) -> list[Panel]:
    member = result.member
    reached = [i for i in np.argsort(result.ratios) if np.isfinite(result.deflection[i])]

    def shapes(ax: Axes) -> None:
        across, x_label = labelled(member, "x", member.length, "m")
        to_scale = result.axial == "free"  # there the rotations are the point
        up, y_label = labelled(member, "deflection", member.length if to_scale else result.y, "m")
        if to_scale:
            ax.set_aspect("equal", adjustable="datalim")
        ax.plot([0, member.length * across], [0, 0], color=FAINT, linewidth=0.7, linestyle="-")
        for k in np.unique(np.linspace(0, len(reached) - 1, MOST_CURVES).round().astype(int)):
            i = reached[k]
            ax.plot(result.x[i] * across, result.y[i] * up, label=f"{result.ratios[i]:.4g}")
        ax.set(xlabel=x_label, ylabel=y_label)
        ax.invert_yaxis()
        legend_beside(ax, "load / critical")

    def path(ax: Axes) -> None:
        up, y_label = labelled(member, "load", result.load, "N")
        lengths: dict[str, Any] = {"deflection": result.deflection, "shortening": result.shortening}
        if result.axial != "free":
            del lengths["shortening"]
        across, x_label = labelled(member, " or ".join(lengths), list(lengths.values()), "m")
        past = [i for i in reached if result.ratios[i] > 1 or not result._path.perfect]
        for name, values in lengths.items():
            before = [(0.0, 0.0), (0.0, result.buckling)] * result._path.perfect
            if not (result._path.perfect or result._column.statics.is_preloaded):
                before = [(result.crookedness * (name == "deflection"), 0.0)]
            reach = zip(values[past], result.load[past], strict=True)
            sizes, loads = np.transpose([*before, *reach])
            ax.plot(sizes * across, loads * up, marker=".", label=name)
        for name, ratio in ("limit point", result.limit), ("unstable above", result.unstable_from):
            if ratio > 0:
                ax.axhline(ratio * result.buckling * up, linewidth=1, color=INK, ls=":", label=name)
        _critical_line(ax, result.buckling * up)
        ax.set(xlabel=x_label, ylabel=y_label, ylim=0)
        legend_beside(ax)

    return [Panel(shapes), Panel(path)]
