"""Open shapes of flat plates: the I, the tee, the channel and the angle."""

from math import pi, sqrt
from typing import Any, NamedTuple

import numpy as np

from ..errors import InputError, require
from ..field_types import (
    OptionalProfile,
    ProfileField,
)
from ..parts import dimension
from .properties import Geometry, Plate, Torsion, ratio
from .shapes import LOPSIDED, Rectangle, Shape, fits, flanged, two_flanges
from .torsion import Stack, flange_J, rectangle_torsion

# A fillet of radius 1: its area, and its first and second moments about either straight side.
FILLET = 1 - pi / 4, 5 / 6 - pi / 4, 1 - 5 * pi / 16


class _Flanged(Shape):
    _symmetric_both_ways = False
    width: ProfileField = dimension()
    depth: ProfileField = dimension()
    flange_thickness: ProfileField = dimension()
    web_thickness: ProfileField = dimension()


class _IPlates(NamedTuple):
    """Each is (width, height)."""

    top: tuple[Any, Any]
    web: tuple[Any, Any]
    bottom: tuple[Any, Any]

    @classmethod
    def of(cls, size: dict[str, Any]) -> "_IPlates":
        top = size["width"], size["flange_thickness"]
        bottom = size.get("bottom_width", top[0]), size.get("bottom_flange_thickness", top[1])
        return cls(top, (size["web_thickness"], size["depth"] - (top[1] + bottom[1])), bottom)


def _has_own_bottom(size: dict[str, Any]) -> bool:
    return "bottom_width" in size or "bottom_flange_thickness" in size


class ISection(_Flanged):
    """An I, bent in the plane of its web: the table ``[section]`` with ``shape = "i"``.

    Parameters
    ----------
    width : Profile
        The width of the flanges, or of the top one if they differ, in m.
    depth : Profile
        The overall depth, in m.
    flange_thickness : Profile
        The thickness of the flanges, or of the top one if they differ, in m.
    web_thickness : Profile
        The thickness of the web, in m.
    bottom_width, bottom_flange_thickness : Profile, optional
        The sizes of the bottom flange, in m, where they differ from those of the top one. Such a
        section cannot be turned.
    root_radius : Profile, optional
        The radius of the fillets between the web and the flanges, in m. It is only for equal
        flanges.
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
    >>> tapered = ry.ISection(
    ...     width="20 cm", depth=["20 cm", "40 cm"], flange_thickness="15 mm", web_thickness="9 mm"
    ... )
    >>> tapered.depth
    (0.2, 0.4)
    """

    _name = "i"
    bottom_width: OptionalProfile = dimension(default=None)
    bottom_flange_thickness: OptionalProfile = dimension(default=None)
    root_radius: OptionalProfile = dimension(default=None)

    @property
    def _symmetric_both_ways(self) -> bool:  # type: ignore[override]
        return self.bottom_width is None and self.bottom_flange_thickness is None

    def _check(self) -> None:
        super()._check()
        if self.root_radius is not None and not self._symmetric_both_ways:
            raise InputError("root_radius: is counted only between equal flanges; leave it out")

    @staticmethod
    def _geometry(**size: Any) -> Geometry:
        top, (web, clear), bottom = plates = _IPlates.of(size)
        depth = size["depth"]
        fits(web, top[0], "web_thickness", "the width")
        if _has_own_bottom(size):
            fits(top[1] + bottom[1], depth, "flange_thickness", "the depth that the other leaves")
            fits(web, bottom[0], "web_thickness", "the bottom width")
            stack = Stack(*plates)
            return Geometry(stack.A, stack.I, sum(stack.strips), depth, stack.centroid)
        fits(2 * top[1], depth, "flange_thickness", "half the depth")
        area, inertia = flanged(top[0], depth, top[1], web)
        other = (2 * top[1] * top[0] ** 3 + clear * web**3) / 12
        if (r := size.get("root_radius")) is not None:
            fits(2 * r, np.minimum(clear, top[0] - web), "root_radius", "the corners hold")
            fillets, first, second = (4 * each * r ** (n + 2) for n, each in enumerate(FILLET))
            area = area + fillets
            inertia = inertia + fillets * clear**2 / 4 - first * clear + second
            other = other + fillets * web**2 / 4 + first * web + second
        return Geometry(area, inertia, other, depth)

    @staticmethod
    def _breadth(**size: Any) -> Any:
        return np.maximum(size["width"], size.get("bottom_width", 0.0))

    @staticmethod
    def _cowper(nu: Any, **size: Any) -> Any:
        """Unequal flanges count as their mean."""
        top, (web, clear), bottom = _IPlates.of(size)
        apart = clear + (top[1] + bottom[1]) / 2
        n = (top[0] + bottom[0]) / (2 * apart)
        m = (top[0] * top[1] + bottom[0] * bottom[1]) / (web * apart)
        return two_flanges(nu, m, n**2 * (30 * (m + m**2) + 5 * nu * (8 * m + 9 * m**2)))

    @classmethod
    def _cowper_turned(cls, nu: Any, **size: Any) -> Any:
        """The flanges carry the shear, as two rectangles."""
        share = 2 * size["width"] * size["flange_thickness"] / cls._geometry(**size).A
        return share * Rectangle._cowper(nu, size["flange_thickness"], size["width"])

    @staticmethod
    def _torsion(**size: Any) -> Torsion:
        top, (web, clear), bottom = plates = _IPlates.of(size)
        of_top = flange_J(*top, web, size.get("root_radius", 0.0))
        of_bottom = flange_J(*bottom, web) if _has_own_bottom(size) else of_top
        found = Stack(*plates).torsion(of_top + of_bottom + clear * web**3 / 3)
        return found._replace(arm=clear + (top[1] + bottom[1]) / 2)

    @staticmethod
    def _plates(**size: Any) -> tuple[Plate, ...]:
        top, (web, clear), bottom = _IPlates.of(size)
        roots = 2 * size.get("root_radius", 0.0)
        unequal = _has_own_bottom(size)
        flanges = {"top flange": top, "bottom flange": bottom} if unequal else {"flange": top}
        return (
            *(
                Plate(name, "outstand", (b - web - roots) / 2, t, 2 if unequal else 4)
                for name, (b, t) in flanges.items()
            ),
            Plate("web", "internal", clear - roots, web),
        )


class Tee(_Flanged):
    """A T with its flange on top: the table ``[section]`` with ``shape = "tee"``.

    It bends in the plane of its web. A crack runs in from the web's free edge.

    Parameters
    ----------
    width : Profile
        The width of the flange, in m.
    depth : Profile
        The overall depth, in m.
    flange_thickness, web_thickness : Profile
        In m.
    shear_factor : Quantity, optional
        The shear area over the area, for Timoshenko theory; by default Cowper's.
    extra_mass : Profile, optional
        A mass per length with weight, such as lining, cables or ice, in kg/m.
    turned : bool, default False
        It must stay false: on its side this shape is not symmetric about the plane.
    level : {"centroid", "bottom", "top"}, optional
        The line that stays straight through tapers and steps; by default the centroid. With
        segments, give it to the `Member` instead.

    Examples
    --------
    >>> import rayleigh as ry
    >>> ry.Tee(width="100 mm", depth="120 mm", flange_thickness="10 mm", web_thickness="8 mm").depth
    0.12
    """

    _name = "tee"

    @staticmethod
    def _geometry(width: Any, depth: Any, flange_thickness: Any, web_thickness: Any) -> Geometry:
        fits(flange_thickness, depth, "flange_thickness", "the depth")
        fits(web_thickness, width, "web_thickness", "the width")
        stem = depth - flange_thickness
        flange, web = width * flange_thickness, web_thickness * stem
        own = (flange * flange_thickness**2 + web * stem**2) / 12
        inertia = own + ratio(flange * web, flange + web) * (depth / 2) ** 2
        other = (flange * width**2 + web * web_thickness**2) / 12
        offset = ratio(flange * stem - web * flange_thickness, 2 * (flange + web))
        return Geometry(flange + web, inertia, other, depth, offset)

    @staticmethod
    def _cowper(nu: Any, width: Any, depth: Any, flange_thickness: Any, web_thickness: Any) -> Any:
        n = width / (depth - flange_thickness / 2)
        m = n * flange_thickness / web_thickness
        web = 12 + 96 * m + 276 * m**2 + 192 * m**3 + nu * (11 + 88 * m + 248 * m**2 + 216 * m**3)
        flange = n**2 * (30 * (m + m**2) + 10 * nu * (4 * m + 5 * m**2 + m**3))
        return 10 * (1 + nu) * (1 + 4 * m) ** 2 / (web + flange)

    @staticmethod
    def _torsion(width: Any, depth: Any, flange_thickness: Any, web_thickness: Any) -> Torsion:
        stem = depth - flange_thickness
        J = flange_J(width, flange_thickness, web_thickness)
        J = J + rectangle_torsion(2 * stem, web_thickness).J / 2  # it has one free edge
        return Stack((width, flange_thickness), (web_thickness, stem)).torsion(J)

    @staticmethod
    def _plates(
        width: Any, depth: Any, flange_thickness: Any, web_thickness: Any
    ) -> tuple[Plate, ...]:
        return (
            Plate("flange", "outstand", (width - web_thickness) / 2, flange_thickness, 2),
            Plate("web", "outstand", depth - flange_thickness, web_thickness),
        )


CHANNEL_AS_BEAM = (
    "for a beam with an upright web, loaded through its shear centre and with no axial force, "
    "give the section as I, I_out, J and Iw"
)


class Channel(_Flanged):
    """A channel with its web on top: the table ``[section]`` with ``shape = "channel"``.

    Its flanges hang down, so it bends in the plane about its weak axis. Bending about its strong
    axis comes with twist, under ``plane="out"``.

    Parameters
    ----------
    width : Profile
        The overall size along the web, across the plane of bending, in m.
    depth : Profile
        The overall size along the flanges, in m. It is at most the width.
    flange_thickness, web_thickness : Profile
        In m.
    shear_factor : Quantity, optional
        The shear area over the area, for Timoshenko theory; by default Cowper's.
    extra_mass : Profile, optional
        A mass per length with weight, such as lining, cables or ice, in kg/m.
    turned : bool, default False
        It must stay false: on its side this shape is not symmetric about the plane.
    level : {"centroid", "bottom", "top"}, optional
        The line that stays straight through tapers and steps; by default the centroid. With
        segments, give it to the `Member` instead.

    Examples
    --------
    >>> import rayleigh as ry
    >>> ry.Channel(width=0.2, depth="75 mm", flange_thickness="11 mm", web_thickness="8 mm").depth
    0.075
    """

    _name = "channel"

    @staticmethod
    def _geometry(width: Any, depth: Any, flange_thickness: Any, web_thickness: Any) -> Geometry:
        fits(2 * flange_thickness, width, "flange_thickness", "half the width")
        fits(web_thickness, depth, "web_thickness", "the depth")
        require(
            depth <= width * (1 + 1e-12),
            f"section.depth: is more than the width, but a channel with an upright web {LOPSIDED}; "
            'for a column, give the web as width, and find the strong axis with plane = "out"; '
            f"{CHANNEL_AS_BEAM}",
        )
        as_tee = Tee._geometry(width, depth, web_thickness, 2 * flange_thickness)
        return as_tee._replace(other_I=flanged(depth, width, flange_thickness, web_thickness)[1])

    @staticmethod
    def _cowper(nu: Any, width: Any, depth: Any, flange_thickness: Any, web_thickness: Any) -> Any:
        """The shear flows as in a tee, from the other ends of the top plate."""
        return Tee._cowper(nu, width, depth, web_thickness, 2 * flange_thickness)

    @staticmethod
    def _torsion(width: Any, depth: Any, flange_thickness: Any, web_thickness: Any) -> Torsion:
        """By the thin-walled theory on the mid-line, with each plate's own warping."""
        whole = Channel._geometry(width, depth, flange_thickness, web_thickness)
        arm, leg = width - flange_thickness, depth - web_thickness / 2
        legs, web = 2 * leg * flange_thickness, arm * web_thickness
        J = rectangle_torsion(2 * leg, flange_thickness).J + web * web_thickness**2 / 3
        Iw = legs * (leg * arm) ** 2 / 48 * ratio(3 * legs + 4 * web, 3 * legs + web)
        Iw = Iw + (web**3 + 8 * legs**3) / 144
        pole = leg - depth / 2 - whole.offset
        centre = pole + ratio(legs * leg * arm**2, 8 * whole.other_I)
        hanging, z = depth - web_thickness, pole - depth / 2
        skew = width * web_thickness * pole * (pole**2 + web_thickness**2 / 4 + width**2 / 12)
        spread = z**2 + (hanging**2 + arm**2) / 4 + flange_thickness**2 / 12
        skew = skew + 2 * hanging * flange_thickness * z * spread
        return Torsion(J, Iw, centre, ratio(skew, whole.I) - 2 * centre, pole, arm)

    @staticmethod
    def _plates(
        width: Any, depth: Any, flange_thickness: Any, web_thickness: Any
    ) -> tuple[Plate, ...]:
        return (
            Plate("flange", "outstand", depth - web_thickness, flange_thickness, 2),
            Plate("web", "internal", width - 2 * flange_thickness, web_thickness),
        )


class Angle(Shape):
    """An equal angle with its heel on top: the table ``[section]`` with ``shape = "angle"``.

    It bends in the plane about its weakest axis. Bending about its strong axis comes with twist,
    under ``plane="out"``.

    Parameters
    ----------
    leg : Profile
        The outer length of each leg, in m.
    thickness : Profile
        The thickness of the legs, in m.
    shear_factor : Quantity, optional
        The shear area over the area, for Timoshenko theory; by default Cowper's.
    extra_mass : Profile, optional
        A mass per length with weight, such as lining, cables or ice, in kg/m.
    turned : bool, default False
        It must stay false: on its side this shape is not symmetric about the plane.
    level : {"centroid", "bottom", "top"}, optional
        The line that stays straight through tapers and steps; by default the centroid. With
        segments, give it to the `Member` instead.

    Examples
    --------
    >>> import rayleigh as ry
    >>> ry.Angle(leg="100 mm", thickness="10 mm")
    Angle(leg=0.1, thickness=0.01)
    """

    _name = "angle"
    _symmetric_both_ways = False
    leg: ProfileField = dimension()
    thickness: ProfileField = dimension()

    @staticmethod
    def _geometry(leg: Any, thickness: Any) -> Geometry:
        """A square that stands on a corner, less a smaller one; they share their lowest corner."""
        fits(thickness, leg, "thickness", "the leg")
        hollow, depth = leg - thickness, (leg + thickness) / sqrt(2)
        area = thickness * (leg + hollow)
        other = area * (leg**2 + hollow**2) / 12
        rise = ratio(hollow**2, leg + hollow) / sqrt(2)  # of the centroid, from the larger's centre
        inertia = other - leg**2 * thickness * rise / sqrt(2)
        return Geometry(area, inertia, other, depth, depth / 2 - leg / sqrt(2) + rise)

    @staticmethod
    def _breadth(leg: Any, thickness: Any) -> Any:
        return sqrt(2) * leg

    @staticmethod
    def _cowper(nu: Any, leg: Any, thickness: Any) -> Any:
        """Two rectangles, each at 45 degrees to the shear."""
        return Rectangle._cowper(nu, thickness, leg) / 2

    @staticmethod
    def _torsion(leg: Any, thickness: Any) -> Torsion:
        whole, hollow = Angle._geometry(leg, thickness), leg - thickness
        heel = whole.depth / 2 - whole.offset
        pole = heel - thickness / sqrt(2)  # where the legs' mid-planes meet
        outer, inner = heel - leg / sqrt(2), heel - whole.depth
        skew = leg**2 * outer * (outer**2 + leg**2 / 3)
        skew = skew - hollow**2 * inner * (inner**2 + hollow**2 / 3)
        J = rectangle_torsion(leg + hollow, thickness).J
        return Torsion(J, whole.A**3 / 144, pole, ratio(skew, whole.I) - 2 * pole, pole)

    @staticmethod
    def _plates(leg: Any, thickness: Any) -> tuple[Plate, ...]:
        return (Plate("leg", "leg", leg, thickness, 2),)
