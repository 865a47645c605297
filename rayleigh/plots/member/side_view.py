"""Where things lie in the drawing of a member. Its depth is not to the scale of its length."""

from dataclasses import dataclass, field
from typing import Any

import numpy as np
from matplotlib.axes import Axes

from ...model.cross_section import CrossSection, sample
from ...model.member import Member
from ...model.positions import at_each, fraction
from ...results.printing.figures import figure, unit_of
from .. import symbols


@dataclass(frozen=True)
class SideView:
    """Places are x / L. Levels are in the units of the axis, from the middle of the drawing.

    `per_metre` is None if the faces `upper` and `lower` are not those of the true section.
    """

    ax: Axes
    member: Member
    span: float
    xi: np.ndarray
    upper: np.ndarray
    lower: np.ndarray
    centroids: np.ndarray
    per_metre: float | None
    _below: list[float] = field(default_factory=list)  # where something stands under the member

    @property
    def half(self) -> float:
        """Of the greatest depth."""
        return float(np.max(self.upper - self.lower)) / 2

    def top(self, at: float) -> float:
        return float(np.interp([at - 1e-8, at + 1e-8], self.xi, self.upper).max())

    def bottom(self, at: float) -> float:
        return float(np.interp([at - 1e-8, at + 1e-8], self.xi, self.lower).min())

    def axis(self, at: float) -> float:
        """The level of the centroid; at a step, the mean of both sides."""
        return float(np.interp([at - 1e-8, at + 1e-8], self.xi, self.centroids).mean())

    def level(self, length: float, at: float) -> float:
        """Of a point that far above the centroid; to scale, as far as the drawing has room."""
        if self.per_metre is None:
            return self.axis(at) + float(np.sign(length)) * 0.6 * self.half
        level = self.axis(at) + length * self.per_metre
        return float(np.clip(level, -1.7 * self.half, 1.7 * self.half))

    def height(self, height: Any, at: float) -> float:
        """The level of a `height` as loads and braces state it."""
        if isinstance(height, str):
            return self.top(at) if height == "top" else self.bottom(at)
        centre = CrossSection(self.member, np.clip([[at]], 1e-9, 1 - 1e-9)).shear_centre
        return self.level(np.asarray(centre).item() + (height or 0.0), at)

    def room_below(self, start: float, end: float) -> float:
        """The place between these that is clear of the rest under the member, and most central."""
        tried = start + (end - start) * np.linspace(0.15, 0.85, 29)
        clear = abs(np.subtract.outer(tried, [-1.0, *self._below])).min(axis=1).clip(max=0.16)
        return float(tried[np.argmax(clear - 0.01 * abs(tried - tried.mean()))])

    def make_room_under(self, level: float) -> None:
        """So that two lines of text there stay clear of the axis."""
        self.ax.set_ylim(bottom=min(self.ax.get_ylim()[0], level - 1.6 * self.half))

    def place(self, position: Any) -> float:
        return fraction(position, self.member.length)

    def values(self, profile: Any, at: np.ndarray) -> np.ndarray:
        """Of a profile, which is zero if it is not given."""
        found = sample(profile, "", at[None], self.member.length, signed=True)
        return np.ravel(at_each(at, 0.0 if found is None else found))

    def written(self, value: float, unit: str) -> str:
        return figure(value, unit_of(self.member, unit), 1e-3)

    def stamp(self, strokes: symbols.Strokes, at: float, level: float, **look: Any) -> None:
        if level < 0:
            self._below.append(at)
        symbols.stamp(self.ax, strokes, at * self.span, level, **look)

    def tag(self, text: str, at: float, level: float, away: Any, **look: Any) -> None:
        if level < 0:
            self._below.append(at)
        symbols.tag(self.ax, text, at * self.span, level, away, **look)

    def line(self, at: Any, levels: Any, colour: str, linewidth: float = 0.9, **look: Any) -> None:
        look = {"linestyle": "-", "clip_on": False, "zorder": 3} | look
        self.ax.plot(np.multiply(at, self.span), levels, color=colour, linewidth=linewidth, **look)
