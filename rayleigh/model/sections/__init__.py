"""Cross-sections: given directly, by a shape's dimensions, or by name."""

from ..errors import InputError, choose
from .direct import Section
from .plated import Angle, Channel, ISection, Tee
from .polygon import Polygon
from .properties import Geometry, Plate, Torsion, ratio
from .rolled import Rolled
from .shapes import LOPSIDED_ANY_WAY, Box, Circle, Rectangle, Shape, Tube, formulas_of

__all__ = ["Geometry", "Plate", "Rolled", "Section", "Shape", "Torsion", "formulas_of", "ratio"]

SHAPES: dict[str, type[Shape]] = {
    formulas_of(shape).name: shape
    for shape in (Rectangle, Circle, Tube, Polygon, Box, ISection, Tee, Channel, Angle)
}


def shape_named(word: object) -> type[Shape]:
    if "".join(filter(str.isalpha, str(word).lower())) in ("z", "zed", "zee", "unequalangle"):
        raise InputError(f"{word!r}, {LOPSIDED_ANY_WAY}")
    return SHAPES[choose(word, SHAPES)]
