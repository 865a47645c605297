"""What every shape is, and the solid and hollow ones. Bending is in the plane of `depth`."""

from collections.abc import Callable
from math import pi
from typing import Any, ClassVar, NamedTuple

from .. import units
from ..errors import InputError, require
from ..field_types import (
    OptionalProfile,
    OptionalQuantity,
    ProfileField,
)
from ..parts import (
    NOT_NEGATIVE,
    POSITIVE,
    Level,
    Part,
    as_flag,
    dimension,
    entry,
    level,
    profile,
    quantity,
)
from .properties import Geometry, Plate, Torsion
from .torsion import box_torsion, rectangle_torsion

LOPSIDED = (
    "is not symmetric about the plane of bending, so it would bend both ways and twist at once, "
    "which is not modelled"
)
LOPSIDED_ANY_WAY = (
    f"however it is turned, {LOPSIDED}; if it is held so that it bends one way only, "
    "give its I and A"
)


class Shape(Part):
    """A section given by its dimensions. Its static methods take them at one place, upright."""

    _name: ClassVar[str]
    _geometry: ClassVar[Any]
    _cowper: ClassVar[Any]  # the shear factor of Cowper (1966), J. Appl. Mech. 33, 335
    _torsion: ClassVar[Any] = staticmethod(lambda **size: Torsion(None))
    _plates: ClassVar[Any] = staticmethod(lambda **size: ())
    _breadth: ClassVar[Any] = staticmethod(lambda **size: size.get("width", size.get("diameter")))
    _symmetric_both_ways: ClassVar[Any] = True

    shear_factor: OptionalQuantity = quantity(units.NUMBER, POSITIVE, default=None)
    extra_mass: OptionalProfile = profile(units.MASS_PER_LENGTH, NOT_NEGATIVE, default=None)
    turned: bool = entry(as_flag, default=False)
    level: Level | None = level()

    def _check(self) -> None:
        if self.turned and not self._symmetric_both_ways:
            raise InputError(
                f"turned: on its side this section {LOPSIDED}; "
                'leave it upright, and find the other way with plane = "out"'
            )

    @classmethod
    def _cowper_turned(cls, nu: Any, **size: Any) -> Any:
        swapped = {"width": "depth", "depth": "width"}
        return cls._cowper(nu, **{swapped.get(name, name): each for name, each in size.items()})


class Formulas(NamedTuple):
    """What a kind of shape knows. Each function takes its dimensions at one place, by name."""

    name: str
    geometry: Callable[..., Geometry]
    torsion: Callable[..., Torsion]
    plates: Callable[..., tuple[Plate, ...]]
    breadth: Callable[..., Any]
    shear_factor: Callable[..., Any]  # takes Poisson's ratio first
    turned_shear_factor: Callable[..., Any]


def formulas_of(shape: Shape | type[Shape]) -> Formulas:
    """The package's way to the hooks of a shape, which are no part of its public interface."""
    return Formulas(
        shape._name,
        shape._geometry,
        shape._torsion,
        shape._plates,
        shape._breadth,
        shape._cowper,
        shape._cowper_turned,
    )


class Rectangle(Shape):
    """A solid rectangle: the table ``[section]`` with ``shape = "rectangle"``.

    Parameters
    ----------
    width : Profile
        The size across the plane of bending, in m.
    depth : Profile
        The size in the plane of bending, in m.
    shear_factor : Quantity, optional
        The shear area over the area, for Timoshenko theory; by default Cowper's.
    extra_mass : Profile, optional
        A mass per length with weight, such as lining, cables or ice, in kg/m.
    turned : bool, default False
        Lay the section on its side, so that the two planes change places.
    level : {"centroid", "bottom", "top"}, optional
        The line that stays straight through tapers and steps; by default the centroid. With
        segments, give it to the `Member` instead.

    Examples
    --------
    >>> import rayleigh as ry
    >>> ry.Rectangle(width="15 cm", depth=["50 cm", "25 cm"])
    Rectangle(width=0.15, depth=(0.5, 0.25))
    """

    _name = "rectangle"
    width: ProfileField = dimension()
    depth: ProfileField = dimension()

    @staticmethod
    def _geometry(width: Any, depth: Any) -> Geometry:
        area = width * depth
        return Geometry(area, area * depth**2 / 12, area * width**2 / 12, depth)

    @staticmethod
    def _cowper(nu: Any, width: Any, depth: Any) -> Any:
        return 10 * (1 + nu) / (12 + 11 * nu)

    _torsion = staticmethod(rectangle_torsion)


class Circle(Shape):
    """A solid round bar: the table ``[section]`` with ``shape = "circle"``.

    Parameters
    ----------
    diameter : Profile
        In m.
    shear_factor : Quantity, optional
        The shear area over the area, for Timoshenko theory; by default Cowper's.
    extra_mass : Profile, optional
        A mass per length with weight, such as lining, cables or ice, in kg/m.
    turned : bool, default False
        Lay the section on its side, so that the two planes change places.
    level : {"centroid", "bottom", "top"}, optional
        The line that stays straight through tapers and steps; by default the centroid. With
        segments, give it to the `Member` instead.

    Examples
    --------
    >>> import rayleigh as ry
    >>> ry.Circle(diameter="40 mm").diameter
    0.04
    """

    _name = "circle"
    diameter: ProfileField = dimension()

    @staticmethod
    def _geometry(diameter: Any) -> Geometry:
        area = pi / 4 * diameter**2
        inertia = area * diameter**2 / 16
        return Geometry(area, inertia, inertia, diameter)

    @staticmethod
    def _cowper(nu: Any, diameter: Any) -> Any:
        return 6 * (1 + nu) / (7 + 6 * nu)

    @staticmethod
    def _torsion(diameter: Any) -> Torsion:
        return Torsion(2 * Circle._geometry(diameter).I)


class Tube(Shape):
    """A round tube: the table ``[section]`` with ``shape = "tube"``.

    Parameters
    ----------
    diameter : Profile
        The outer diameter, in m.
    thickness : Profile
        The thickness of the wall, in m.
    shear_factor : Quantity, optional
        The shear area over the area, for Timoshenko theory; by default Cowper's.
    extra_mass : Profile, optional
        A mass per length with weight, such as lining, cables or ice, in kg/m.
    turned : bool, default False
        Lay the section on its side, so that the two planes change places.
    level : {"centroid", "bottom", "top"}, optional
        The line that stays straight through tapers and steps; by default the centroid. With
        segments, give it to the `Member` instead.

    Examples
    --------
    >>> import rayleigh as ry
    >>> ry.Tube(diameter=["6 m", "4 m"], thickness="25 mm")
    Tube(diameter=(6.0, 4.0), thickness=0.025)
    """

    _name = "tube"
    diameter: ProfileField = dimension()
    thickness: ProfileField = dimension()

    @staticmethod
    def _geometry(diameter: Any, thickness: Any) -> Geometry:
        fits(2 * thickness, diameter, "thickness", "half the diameter")
        area = pi * thickness * (diameter - thickness)
        inertia = area * (diameter**2 + (diameter - 2 * thickness) ** 2) / 16
        return Geometry(area, inertia, inertia, diameter)

    @staticmethod
    def _cowper(nu: Any, diameter: Any, thickness: Any) -> Any:
        m2 = (1 - 2 * thickness / diameter) ** 2
        return 6 * (1 + nu) * (1 + m2) ** 2 / ((7 + 6 * nu) * (1 + m2) ** 2 + (20 + 12 * nu) * m2)

    @staticmethod
    def _torsion(diameter: Any, thickness: Any) -> Torsion:
        return Torsion(2 * Tube._geometry(diameter, thickness).I)

    @staticmethod
    def _plates(diameter: Any, thickness: Any) -> tuple[Plate, ...]:
        return (Plate("wall", "tube", diameter, thickness),)


class Box(Shape):
    """A rectangular tube with sharp corners: the table ``[section]`` with ``shape = "box"``.

    Parameters
    ----------
    width : Profile
        The outer size across the plane of bending, in m.
    depth : Profile
        The outer size in the plane of bending, in m.
    thickness : Profile
        The thickness of all four walls, in m.
    shear_factor : Quantity, optional
        The shear area over the area, for Timoshenko theory; by default Cowper's.
    extra_mass : Profile, optional
        A mass per length with weight, such as lining, cables or ice, in kg/m.
    turned : bool, default False
        Lay the section on its side, so that the two planes change places.
    level : {"centroid", "bottom", "top"}, optional
        The line that stays straight through tapers and steps; by default the centroid. With
        segments, give it to the `Member` instead.

    Examples
    --------
    >>> import rayleigh as ry
    >>> ry.Box(width="100 mm", depth="200 mm", thickness="8 mm")
    Box(width=0.1, depth=0.2, thickness=0.008)
    """

    _name = "box"
    width: ProfileField = dimension()
    depth: ProfileField = dimension()
    thickness: ProfileField = dimension()

    @staticmethod
    def _geometry(width: Any, depth: Any, thickness: Any) -> Geometry:
        fits(2 * thickness, width, "thickness", "half the width")
        fits(2 * thickness, depth, "thickness", "half the depth")
        area, inertia = flanged(width, depth, thickness, 2 * thickness)
        return Geometry(area, inertia, flanged(depth, width, thickness, 2 * thickness)[1], depth)

    @staticmethod
    def _cowper(nu: Any, width: Any, depth: Any, thickness: Any) -> Any:
        m = (width - thickness) / (depth - thickness)
        return two_flanges(nu, m, 10 * m**2 * ((3 + nu) * m + 3 * m**2))

    _torsion = staticmethod(box_torsion)

    @staticmethod
    def _plates(width: Any, depth: Any, thickness: Any) -> tuple[Plate, ...]:
        return (
            Plate("flange", "internal", width - 2 * thickness, thickness, 2),
            Plate("web", "internal", depth - 2 * thickness, thickness, 2),
        )


def fits(part: Any, whole: Any, key: str, room: str) -> None:
    require(part <= whole * (1 + 1e-12), f"section.{key}: is more than {room}; check both")


def flanged(width: Any, depth: Any, flange: Any, webs: Any) -> tuple[Any, Any]:
    """A and I of two flanges and the webs between them, summed so that thin walls lose nothing."""
    clear = depth - 2 * flange
    flanges = 2 * width * flange
    inertia = flanges * (flange**2 / 12 + (depth - flange) ** 2 / 4) + webs * clear**3 / 12
    return flanges + webs * clear, inertia


def two_flanges(nu: Any, m: Any, flanges: Any) -> Any:
    """What Cowper's factors of a box and of an I share."""
    web = 12 + 72 * m + 150 * m**2 + 90 * m**3 + nu * (11 + 66 * m + 135 * m**2 + 90 * m**3)
    return 10 * (1 + nu) * (1 + 3 * m) ** 2 / (web + flanges)
