"""The panels of modes out of the plane."""

import math
from typing import Any

from matplotlib.axes import Axes

from ..results.modes.out_of_plane import OutOfPlaneBuckling, OutOfPlaneResult
from ..results.printing.figures import figure
from .panels import Panel, labelled, legend_beside, marked_places, panels_for
from .style import FILL, INK, MOST_CURVES


@panels_for.register
def out_of_plane_panels(result: OutOfPlaneResult) -> list[Panel]:
    member, moments = result.member, result._lowest._moments
    shown: Any = result.modes[:MOST_CURVES]
    name, unit = "hz", "Hz"
    if isinstance(result, OutOfPlaneBuckling):
        name, unit = ("factor", "") if math.isnan(result.load) else ("load", "N")
        name, unit = ("moment", "N·m") if result.moment else (name, unit)

    def moment(ax: Axes) -> None:
        factor = marked_places(ax, member)[1]
        scale, label = labelled(member, "in-plane\nmoment", moments.values, "N·m")
        x, values = moments.x.ravel() * factor, moments.values.ravel() * scale
        ax.fill_between(x, values, facecolor=FILL, edgecolor=INK)
        ax.set(ylabel=label, title="+ sagging")

    def twist(ax: Axes) -> None:
        x, factor = marked_places(ax, member)
        for mode in shown:
            values = mode.twist(x)
            ax.plot(x * factor, values / abs(values).max() if mode.kind != "flexural" else 0 * x)
        ax.set(ylabel="twist / greatest", title=result._heading)

    def deflection(ax: Axes) -> None:
        x, factor = marked_places(ax, member)
        for number, mode in enumerate(shown, 1):
            value = figure(getattr(mode, name), result._unit(unit), mode.error)
            values = mode.deflection(x) * (mode.kind != "torsional")
            ax.plot(x * factor, values, label=f"{number}:  {value}\n     {mode.kind}")
        ax.set(ylabel="sideways / greatest")
        legend_beside(ax, "mode")

    shapes = [Panel(twist, 1.8, along=True), Panel(deflection, 2.2, along=True)]
    return [Panel(moment, 1.6, along=True)] * bool(moments.greatest) + shapes
