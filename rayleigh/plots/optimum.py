"""The panels of an optimum design."""

import numpy as np
from matplotlib.axes import Axes

from ..model.cross_section import CrossSection
from ..results.printing.words import in_words
from ..studies.optimise.result import Optimum
from .outline import places_along
from .panels import Panel, along, labelled, legend_beside, panels_for


@panels_for.register
def optimum_panels(result: Optimum) -> list[Panel]:
    def profile(dimension: str, title: str) -> Panel:
        def draw(ax: Axes) -> None:
            span = along(ax, result.member) * result.member.length
            largest = result._profiles[dimension]
            factor, label = labelled(result.member, in_words(dimension), largest, "m")
            for name, member in (("optimum", result.member), ("given", result.given)):
                xi = places_along(member)
                sizes = np.ravel(CrossSection(member, xi[None]).size[dimension] + 0 * xi)
                ax.plot(xi * span, sizes * factor, label=name)
            ax.set(ylabel=label, ylim=(0, 1.05 * ax.get_ylim()[1]), title=title)
            legend_beside(ax)

        return Panel(draw, 2.0, along=True)

    title = f"Gain {result.gain:.4f} at {result.volume_ratio:.1%} of the volume"
    profiles = [profile(name, "" if i else title) for i, name in enumerate(result._profiles)]
    return [*profiles, *panels_for(result.result)]
