"""What holds a member against bending sideways and against twist."""

import math
from collections.abc import Iterable
from typing import Any, NamedTuple

import numpy as np

from . import limits, units
from .cross_section import Body, CrossSection, level_of
from .curves import CurveField, as_curve
from .errors import InputError
from .field_types import (
    Converted,
    HeightField,
    OptionalPosition,
    OptionalProfile,
    OptionalQuantity,
    PositionField,
)
from .loads import bends
from .parts import NOT_NEGATIVE, Part, as_flag, entry, height, position, profile, several
from .positions import fraction
from .supports import SUPPORT_SPRINGS, Ends, as_ends, spring

SPRINGS = (*SUPPORT_SPRINGS, "twist", "warping")
_END_HOLDS = {
    "pinned": ("lateral", "twist"),
    "clamped": SPRINGS,
    "free": (),
    "guided": ("rotational", "twist", "warping"),
}


def _as_shear(value: Any) -> Any:
    if isinstance(value, str) and value.strip().lower() == "rigid":
        raise InputError('is a force; for sheeting that does not give, write lateral = "rigid"')
    return units.to_si(value, units.FORCE)


class Brace(Part):
    """A restraint against sideways motion or twist: an entry of ``[[out_of_plane.supports]]``.

    It holds only what it names: without `twist`, the member may twist about it. It acts at one
    place or, if it has `to`, all along a stretch, as sheeting or a deck does.

    Parameters
    ----------
    at : Position
        Where it acts, or where it starts.
    to : Position, optional
        Where a continuous brace ends, beyond `at`.
    lateral : Quantity or "rigid", optional
        The stiffness against sideways deflection, in N/m; with `to`, per length, in N/m².
    rotational : Quantity or "rigid", optional
        The stiffness against sideways rotation, in N m/rad. It cannot be given with `to`.
    twist : Quantity or "rigid", optional
        The stiffness against twist, in N m/rad; with `to`, per length, in N m/rad per m.
    warping : Quantity or "rigid", optional
        The stiffness against warping, as a bimoment per rate of twist, in N m³. It cannot be given
        with `to`.
    height : Quantity, "top" or "bottom", optional
        Where `lateral` and `shear` act, in m above the shear centre; by default 0. At a step,
        ``"top"`` and ``"bottom"`` are the mean of both sides.
    shear : Quantity, optional
        The shear stiffness S of sheeting, in N, for a brace with `to`. Per length it stores half of
        S times the square of the sideways slope of the line at `height`.

    Examples
    --------
    >>> import rayleigh as ry
    >>> section = ry.Section(EI="20 MN m^2", EI_out="1 MN m^2", GJ="10 kN m^2")
    >>> moments = [ry.Load(moment="1 kN m", at=0), ry.Load(moment="-1 kN m", at="100%")]
    >>> girder = ry.Member(length="4 m", ends="pinned-pinned", section=section, loads=moments)
    >>> brace = ry.Brace(at="50%", lateral="rigid", twist="rigid")
    >>> braced = girder.replace(out_of_plane=ry.OutOfPlane(supports=[brace]))
    >>> [round(ry.buckling(each, plane="out").factor) for each in (girder, braced)]
    [79, 157]
    """

    at: PositionField = position()
    to: OptionalPosition = position(default=None)
    lateral: OptionalQuantity = spring(units.FORCE_PER_LENGTH)
    rotational: OptionalQuantity = spring(units.MOMENT_PER_RADIAN)
    twist: OptionalQuantity = spring(units.MOMENT_PER_RADIAN)
    warping: OptionalQuantity = spring(units.WARPING_SPRING)
    height: HeightField = height()
    shear: OptionalQuantity = entry(
        _as_shear, default=None, dimension=units.FORCE, sign=NOT_NEGATIVE
    )

    def __new__(cls, **keys: object) -> "Brace":
        return object.__new__(cls if keys.get("to") is None else BraceAlong)

    def _check(self) -> None:
        if self.shear is not None:
            raise InputError("shear: is that of a brace all along; give to, where the brace ends")
        if all(getattr(self, name) is None for name in SPRINGS):
            raise InputError(f'lateral: is missing; give any of {", ".join(SPRINGS)}, as "rigid"')
        if self.height is not None and self.lateral is None:
            raise InputError("height: is where lateral acts; give that, or leave it out")


class BraceAlong(Brace):
    """What `Brace` makes when it is given `to`, since its stiffnesses have other units."""

    lateral: OptionalQuantity = spring(units.FOUNDATION)
    twist: OptionalQuantity = spring(units.TWIST_BED)
    to: OptionalPosition = position()

    def _check(self) -> None:
        for name in ("rotational", "warping"):
            if getattr(self, name) is not None:
                raise InputError(
                    f"{name}: acts at one place; give it a brace of its own, with no to"
                )
        if self.lateral is None and self.shear is None:
            if self.twist is None:
                raise InputError("lateral: is missing; give any of lateral, twist and shear")
            if self.height is not None:
                raise InputError(
                    "height: is where lateral or shear acts; give one, or leave it out"
                )

    def __repr__(self) -> str:
        return super().__repr__().replace("BraceAlong", "Brace", 1)


class OutOfPlane(Part):
    """What holds a member sideways and in twist: the table ``[out_of_plane]``.

    Whatever is left out is taken as in the plane, and a note on the result says so.

    Parameters
    ----------
    ends : str, optional
        The end conditions, written as those of `Member`. A pinned end is a fork, which holds the
        sideways deflection and the twist. A clamped end also holds the sideways rotation and the
        warping. A guided end holds all of these but the deflection.
    supports : list of Brace, optional
        The braces, at most 200; an empty list means that there are none. If it is left out, the
        supports in the plane are taken over, and a rigid lateral one is a fork.
    foundation : Profile, optional
        The sideways stiffness per length of an elastic foundation, in N/m². It acts at the shear
        centre.
    curve : str or ColumnCurve, optional
        The column curve for `capacity` out of the plane, since a weak axis often has a lower one.
        The choices are those of `Member`.
    braced : bool, default False
        Whether the member is held all along, so that it can only move in the plane. Then `ends`,
        `supports` and `foundation` must be left out.

    Examples
    --------
    >>> import rayleigh as ry
    >>> bar = ry.Member(
    ...     length="2 m",
    ...     ends="pinned-pinned",
    ...     material=ry.Material(E="210 GPa", density="7850 kg/m^3"),
    ...     section=ry.Rectangle(width="2 cm", depth="6 cm"),
    ... )
    >>> held = bar.replace(out_of_plane=ry.OutOfPlane(ends="clamped-clamped"))
    >>> round(ry.buckling(held, plane="out").load / ry.buckling(bar, plane="out").load, 3)
    4.0
    """

    ends: Ends | None = entry(as_ends, default=None)
    supports: Converted[Iterable[Brace] | Brace | None, tuple[Brace, ...] | None] = several(
        Brace, limits.SUPPORTS, default=None
    )
    foundation: OptionalProfile = profile(units.FOUNDATION, NOT_NEGATIVE, default=None)
    curve: CurveField = entry(as_curve, default=None)
    braced: bool = entry(as_flag, default=False)


class Restraint(NamedTuple):
    """At x / L = `xi`. Rigid is infinite; `height` is as it was stated, or None."""

    xi: Any
    lateral: Any = 0.0
    rotational: Any = 0.0
    twist: Any = 0.0
    warping: Any = 0.0
    height: Any = None
    coupling: Any = 0.0


def height_of(height: Any, section: CrossSection) -> Any:
    """The `height` of a brace or a load, as a length above the shear centre."""
    if isinstance(height, str):
        return (section.top if height == "top" else -section.bottom) - section.shear_centre
    return 0.0 if height is None else height


def is_rigid(stiffness: Any) -> bool:
    return isinstance(stiffness, float) and stiffness == math.inf


def braces_along(member: Body) -> list[tuple[BraceAlong, Any, Any]]:
    """Each brace that acts all along, with x / L of its start and of its end."""
    return [
        (each, fraction(each.at, member.length), fraction(each.to, member.length))
        for each in member.out_of_plane.supports or ()
        if isinstance(each, BraceAlong)
    ]


def restraints(member: Body) -> list[Restraint]:
    """Both ends, and then every support that acts at one place, out of the plane."""
    own, found = member.out_of_plane, []
    for xi, end in enumerate((own.ends or member.ends).split("-")):
        found.append(Restraint(float(xi), **dict.fromkeys(_END_HOLDS[end], math.inf)))
    for each in member.supports if own.supports is None else own.supports:
        if isinstance(each, BraceAlong):
            continue
        given = {name: getattr(each, name, None) for name in Restraint._fields[1:]}
        if own.supports is None and is_rigid(each.lateral):
            given["twist"] = math.inf  # a fork, as at a pinned end
        springs = {name: value for name, value in given.items() if value is not None}
        found.append(Restraint(fraction(each.at, member.length), **springs))
    return found


def vibrates_without_twist(section: CrossSection) -> bool:
    """Whether the section says nothing of twist, and nothing couples twist to sideways bending."""
    if section.GJ is not None or section.polar is not None:
        return False
    member = section.member
    return not (
        np.any(section.shear_centre)
        or np.any(section.pole)
        or any(map(bends, member.loads))
        or any(np.any(mass.inertia_twist) for mass in member.masses)
        or any(each.height is not None for each in member.out_of_plane.supports or ())
        or level_of(member) != "centroid"
    )
