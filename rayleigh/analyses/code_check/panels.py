"""The panels of a code check."""

import numpy as np
from matplotlib.axes import Axes

from ...codes.en1993.members import BENDING_AND_SHEAR, DISTORTION, FLANGE_INDUCED, SHEAR
from ...plots.panels import (
    MemberView,
    Panel,
    legend_beside,
    marked_places,
    member_view,
    panels_for,
)
from ...plots.style import FAINT
from .result import CodeCheck, as_key, checked_behind, rounded_up


@panels_for.register
def code_check_panels(result: CodeCheck) -> list[Panel]:
    member, along = result.member, result.along

    def utilisation(ax: Axes) -> None:
        span = marked_places(ax, member)[1]
        ax.plot(along["x"] * span, along["member"], label="force and moment")
        for rule in (SHEAR, BENDING_AND_SHEAR, FLANGE_INDUCED, DISTORTION):
            if (values := along[as_key(rule)]).max() > 1e-6:
                ax.plot(along["x"] * span, np.where(values > 0, values, np.nan), label=rule)
        verdict = "passes" if result.passes else "fails"
        title = f"Utilisation {rounded_up(result.utilisation)}: {verdict}"
        _finish(ax, result, span, title, result.combination and _as_text(result.combination))

    def combinations(ax: Axes) -> None:
        span = marked_places(ax, member)[1]
        for name, each in result.combinations.items():
            ax.plot(each.along["x"] * span, each.along["utilisation"], label=_as_text(name))
        _finish(ax, result, span, "Each combination", None)

    def classes(ax: Axes) -> None:
        span = marked_places(ax, member)[1]
        ax.plot(along["x"] * span, along["section_class"], drawstyle="steps-mid")
        ax.set(ylabel="class", ylim=(0.5, 4.5), yticks=[1, 2, 3, 4], title="Section class")

    each = [Panel(combinations, 2.2, along=True)] if len(result.combinations) > 1 else []
    return [*each, Panel(classes, 1.2, along=True), Panel(utilisation, 2.2, along=True)]


def _as_text(name: str) -> str:
    """A legend would read $ as mathematics, and hide a label that begins with an underscore."""
    name = name.replace("$", r"\$")
    return f" {name}" if name.startswith("_") else name


def _finish(ax: Axes, result: CodeCheck, span: float, title: str, legend: str | None) -> None:
    ax.plot([0, result.member.length * span], [1, 1], color=FAINT, linestyle=":", label="limit")
    ax.plot(result.at * span, result.utilisation, "o", color="black", label="governs")
    ax.set(ylabel="utilisation", ylim=(0, 1.1 * max(result.utilisation, 1)), title=title)
    legend_beside(ax, legend)


@member_view.register
def code_check_view(result: CodeCheck) -> MemberView:
    return MemberView(checked_behind(result).loaded.member)
