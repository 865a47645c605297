"""Supports, springs and loads as an engineer draws them. Sizes are in points, whatever the axes."""

from typing import Any

import numpy as np
from matplotlib.axes import Axes
from matplotlib.patches import PathPatch
from matplotlib.path import Path
from matplotlib.transforms import Affine2D, ScaledTranslation

from .style import INK

Strokes = list[Any]


def _ground(half: float, level: float) -> Strokes:
    hatches = [[(x, level), (x - 3, level - 4)] for x in np.arange(-half + 2, half + 1, 3.5)]
    return [[(-half, level), (half, level)], *hatches]


def _circle(x: float, y: float, radius: float) -> np.ndarray:
    angles = np.linspace(0, 2 * np.pi, 33)
    return np.c_[x + radius * np.cos(angles), y + radius * np.sin(angles)]


def _coil() -> Strokes:
    angles = np.linspace(0, 5.5 * np.pi, 80)
    spiral = 7 * angles[:, None] / angles[-1] * np.c_[np.cos(angles), np.sin(angles)]
    return [np.add(spiral, (0, 9)), [(0, 0), (0, 2)]]


PIN: Strokes = [[(0, 0), (-6, -10), (6, -10), (0, 0)], *_ground(9, -10)]
SPRING: Strokes = [
    [(0, 0), (0, -3), (4, -4.5), (-4, -7.5), (4, -10.5), (-4, -13.5), (0, -15), (0, -18)],
    *_ground(7, -18),
]
BED: Strokes = [0.55 * np.array(stroke) for stroke in SPRING]
COIL = _coil()
MASS: Strokes = [_circle(0, 0, 4.5)]
ARROW: Strokes = [[(0, 0), (24, 0)], [(7, 3), (0, 0), (7, -3)]]
SMALL_ARROW: Strokes = [0.5 * np.array(stroke) - (6, 0) for stroke in ARROW]
NO_ROTATION: Strokes = [[(-7, 2), (7, 2)], [(-7, 5), (7, 5)], [(0, 5), (0, 11)]]


def wall(half: float) -> Strokes:
    """Behind the end at x = 0."""
    return [np.array(stroke)[:, ::-1] for stroke in _ground(half, 0)]


def slider(half: float) -> Strokes:
    rollers = [_circle(-2.5, y, 2.5) for y in (-half / 2, half / 2)]
    return [[(0, 4 - half), (0, half - 4)], *rollers, *(stroke - (5, 0) for stroke in wall(half))]


def stamp(
    ax: Axes, strokes: Strokes, x: float, y: float, mirrored: bool = False, **look: Any
) -> None:
    """Draw a symbol at a point of the data."""
    path = Path.make_compound_path(*(Path(np.array(stroke, dtype=float)) for stroke in strokes))
    points = Affine2D().scale((-1 if mirrored else 1) / 72, 1 / 72) + ax.figure.dpi_scale_trans
    look = {"fill": False, "edgecolor": INK, "linewidth": 0.9, "zorder": 4} | look
    place = points + ScaledTranslation(x, y, ax.transData)
    ax.add_artist(PathPatch(path, transform=place, clip_on=False, in_layout=False, **look))
