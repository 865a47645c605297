"""The member itself: its outline and its cracks, and then what holds it and loads it."""

import numpy as np
from matplotlib.axes import Axes

from ...model.cross_section import CrossSection
from ...model.member import Member, is_bedded, springs
from ...model.positions import at_each
from ...results.printing.words import in_words
from ...solve.landmarks import stated_edges
from ...text import printable
from ..panels import Panel, along, labelled
from ..style import FAINT, FILL, INK
from .arrows import draw_loads
from .fittings import draw_fittings
from .section_marks import draw_sections
from .side_view import SideView


def member_panel(member: Member, dimension: str | None, pushed: float | None) -> Panel:
    """Its depth, or another `dimension`. For `pushed`, see `draw_loads`."""

    def draw(ax: Axes) -> None:
        view = _body(ax, member, dimension)
        _cracks(view)
        draw_fittings(view)
        draw_loads(view, pushed)
        draw_sections(view)

    return Panel(draw, 2.1, along=True, side_view=True)


def places_along(member: Member) -> np.ndarray:
    """Fractions of the length, close enough for a line, and on both sides of each step."""
    edges = stated_edges(member)[0]
    edges = edges[:: len(edges) // 2000 + 1]
    xi = np.concatenate([np.linspace(0, 1, 801), edges - 1e-9, edges + 1e-9])
    return np.unique(np.clip(xi, 1e-9, 1 - 1e-9))


def _body(ax: Axes, member: Member, dimension: str | None) -> SideView:
    xi, span = places_along(member), along(ax, member) * member.length
    section, factor, centroids = CrossSection(member, xi[None]), None, np.zeros_like(xi)
    if dimension and dimension in section.size.keys() - {"depth", "diameter"}:
        scale, label = labelled(member, in_words(dimension), section.size[dimension], "m")
        faces = [scale * section.size[dimension] / 2] * 2
    elif section.top is None:
        faces, label = [np.cbrt(section.EI / np.max(section.EI)) / 2] * 2, "∛(EI / greatest EI)"
    else:
        deep_as_diameter = np.allclose(
            section.size.get("diameter", 0), section.top + section.bottom, atol=0
        )
        name = "diameter" if deep_as_diameter else "depth"
        factor, label = labelled(member, name, section.top + section.bottom, "m")
        centroids = np.ravel(at_each(xi, factor * section.centroid))
        centroids -= centroids[np.argmax(at_each(xi, section.top + section.bottom))]
        faces = [factor * section.top + centroids, factor * section.bottom - centroids]
    upper, lower = (np.ravel(at_each(xi, face)) for face in faces)
    view = SideView(ax, member, span, xi, upper, -lower, centroids, factor)
    ax.fill_between(xi * span, -lower, upper, facecolor=FILL, edgecolor=INK, linewidth=1)
    view.line(xi, centroids, FAINT, 0.6, linestyle="-.")
    deepest = np.argmax(upper + lower)
    room_below = (3.0 if is_bedded(member) else 1.9) * view.half
    ax.set(ylim=(-lower.max() - room_below, 2.6 * view.half), ylabel=label)
    ax.set_yticks([-lower[deepest], upper[deepest]], ["0", f"{2 * view.half:.3g}"])
    ax.spines["left"].set_bounds(-lower[deepest], upper[deepest])
    ax.grid(False)
    ax.set_title(printable(member.title)[:90], parse_math=False)
    return view


def _cracks(view: SideView) -> None:
    """A crack is a wedge, and a saw cut a slot."""
    least = min(0.008, 0.2 / max(len(view.member.cracks), 1))
    for spring in springs(view.member):
        at = spring.xi.item()
        ratio = 0.35 if spring.depth_ratio is None else np.asarray(spring.depth_ratio).item()
        sides = [at - 1e-8, at + 1e-8]
        mouth, back = np.interp(sides, view.xi, view.upper).min(), view.bottom(at)
        if spring.section.shape and not np.allclose(spring.section.geometry.offset, 0):
            # The side matters only in such a section, and there the ligament is at the top.
            mouth, back = back, mouth
        tip = mouth + ratio * (back - mouth)
        if spring.cut is None:
            places, levels = at + np.array([-1, 0, 1]) * least, [mouth, tip, mouth]
        else:
            half = max((spring.cut.end - spring.cut.start).item(), least) / 2
            places, levels = at + np.array([-1, -1, 1, 1]) * half, [mouth, tip, tip, mouth]
        colour = INK if spring.cut is None else "white"
        look = {"facecolor": colour, "edgecolor": INK, "linewidth": 0.7, "zorder": 3}
        view.ax.fill(np.clip(places, 0, 1) * view.span, levels, **look)
