"""The panels of modes, and of the stiffness ratio."""

import numpy as np
from matplotlib.axes import Axes

from ..analyses.buckling import Buckling
from ..analyses.vibration import Vibration
from ..model.member import Member
from ..results.crack_list import cracks_used
from ..results.modes.polynomials import POWERS, Polynomials
from ..results.printing.figures import figure, unit_of
from ..results.printing.words import in_words
from ..solve.options import word
from .panels import Panel, legend_beside, marked_places, panels_for
from .style import MOST_CURVES


@panels_for.register
def modal_panels(result: Buckling | Vibration) -> list[Panel]:
    name, unit = ("load", "N") if isinstance(result, Buckling) else ("hz", "Hz")

    def draw(ax: Axes) -> None:
        x, factor = marked_places(ax, result.member)
        for number, mode in enumerate(result.modes[:MOST_CURVES], 1):
            value = figure(getattr(mode, name), unit_of(result.member, unit), mode.error)
            ax.plot(x * factor, mode.deflection(x), label=f"{number}:  {value}")
        shown = f", first {MOST_CURVES} modes" * (len(result.modes) > MOST_CURVES)
        ax.set(ylabel="deflection / greatest", title=result._heading + shown)
        legend_beside(ax, f"mode:  {in_words(name)}")

    return [Panel(draw, 2.2, along=True)]


@panels_for.register
def polynomial_panels(result: Polynomials) -> list[Panel]:
    def draw(ax: Axes) -> None:
        factor = marked_places(ax, result.member)[1]
        fits = result.coefficients @ (result.x / result.member.length) ** POWERS[:, None]
        for number, shape, fit in zip(range(1, MOST_CURVES + 1), result.shapes, fits, strict=False):
            ax.plot(result.x * factor, 100 * (fit - shape) / abs(shape).max(), label=str(number))
        ax.set(ylabel="polynomial less mode\n[% of greatest]", title="Error of the fit")
        legend_beside(ax, "mode")

    return [Panel(draw, 1.8, along=True)]


def ratio_panel(member: Member, value: str) -> Panel:
    """r(x). A crack is a spike in it, whose area is written beside it."""
    word("value", value, ("r",))

    def draw(ax: Axes) -> None:
        x, factor = marked_places(ax, member)
        ratio = member.stiffness_ratio(x)
        top = 1.25 * min(ratio.max(), 10 * np.median(ratio))
        ax.plot(x * factor, ratio)
        for crack in cracks_used(member)[:20]:
            here = member.stiffness_ratio(crack.at)
            area = figure(crack.flexibility * here, unit_of(member, "m"), 1e-3)
            spike = {"textcoords": "offset points", "arrowprops": {"arrowstyle": "<|-"}}
            ax.annotate(f"area {area}", (crack.at * factor, here), (0, 30), ha="center", **spike)
        ax.set(ylabel="r = EI_c / EI", ylim=(0, top))

    return Panel(draw, 2.0, along=True)
