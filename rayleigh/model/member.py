"""The member: everything that a problem file states, frozen and in SI."""

import math
from collections.abc import Iterator
from dataclasses import Field, replace
from functools import cached_property, partial
from typing import Any, Literal, Self, TypeAlias, overload

import numpy as np

from . import limits, units
from .combinations import (
    NO_COMBINATIONS,
    Combinations,
    as_combinations,
    check_combinations,
    combined,
    factor_keys,
    spelt_as,
)
from .cracks.crack import Crack
from .cracks.springs import Spring, spring_of
from .cross_section import CrossSection, at_mid_length, level_of, one_side
from .curves import CurveField, as_curve
from .errors import InputError, Unbatchable, located, require, suggestion
from .field_types import (
    Converted,
    OptionalPosition,
    OptionalProfile,
    Several,
)
from .hints import Array, ListOf
from .loads import Load, bends
from .masses import Mass, Spin
from .material import Material
from .out_of_plane import OutOfPlane
from .parts import (
    NOT_NEGATIVE,
    POSITIVE,
    Level,
    Part,
    choice,
    entry,
    given,
    level,
    part,
    position,
    profile,
    quantity,
    several,
)
from .positions import (
    ROUNDING,
    Percent,
    Position,
    Positions,
    at_each,
    fraction,
    fractions_of,
    on_member,
    side_by_side,
)
from .profiles import Stations, check_span, edge_fractions, is_opaque, numbers_of
from .rules import check_keys
from .segments import AnySection, Segment, as_section, stretches_of, total_length
from .supports import END_HOLDS, Ends, Hinge, Support, as_ends
from .units import Quantity, Stated

Theory: TypeAlias = Literal["euler-bernoulli", "timoshenko"]

NO_MASS = "material.density: is missing; vibration needs it, or section.mass, or point masses"
_NO_MATERIAL, _AS_IN_THE_PLANE = Material(), OutOfPlane()
_FACTOR = quantity(units.NUMBER)


class Member(Part):
    """A column or beam: everything that a problem file states.

    Its parameters are the top-level keys of that file. It needs `ends`, and either a `length` and a
    `section`, or `segments`. Seen from the side, x runs to the right from 0 to the length L, and
    the top of the section is up.

    Three kinds of value recur, here and in the parts of a member:

    - A *Quantity* is a number in SI, a string with its unit such as ``"4 m"``, or a Pint quantity.
    - A *Position* is a length from x = 0, or a percentage of the length such as ``"50%"``.
    - A *Profile* may vary along the member. It is a quantity, a pair (start, end) for a straight
      taper, `Stations`, a `Formula`, or a Python function of x in SI. A function cannot be saved.

    A member and its parts are frozen; `replace` makes a changed copy. Their fields read back in SI.
    A position given as a percentage stays one, with its number in ``.percent``.

    Parameters
    ----------
    title : str, optional
        Text for figures and reports.
    length : Quantity
        The length L, in m. It may be left out if the `segments` give it.
    ends : str
        The end conditions: two of ``pinned``, ``clamped`` (or ``fixed``), ``free`` and ``guided``,
        joined by a hyphen, as in ``"clamped-free"``. The end at x = 0 comes first. A guided end may
        deflect but not rotate.
    theory : {"euler-bernoulli", "timoshenko"}, default "euler-bernoulli"
        Timoshenko theory adds shear deformation, in Engesser's form, and rotary inertia.
    reference : Position, optional
        The position of the section that the results ``Rp``, ``Rw`` and ``K`` refer to; by default
        the stiffest.
    foundation : Profile, optional
        The lateral stiffness per length of an elastic (Winkler) foundation, in N/m².
    soil_modulus : Profile, optional
        The modulus of subgrade reaction, in N/m³. Times the width of the section, it is a
        foundation.
    added_mass : Profile, optional
        A mass per length that moves with the member but has no weight, as water does, in kg/m. Mass
        with weight is the section's ``extra_mass``.
    curve : str or ColumnCurve, optional
        The column curve for `capacity`: ``"en1993-a0"``, ``"en1993-a"``, ``"en1993-b"``,
        ``"en1993-c"``, ``"en1993-d"``, ``"aisc"``, ``"johnson"``, or a `ColumnCurve` or a dict of
        its keys.
    material : Material, optional
        The table ``[material]``. It may be left out if the section gives its own stiffness.
    section : Shape, Rolled or Section
        The table ``[section]``: a shape such as `Rectangle` or `ISection`, a `Rolled` section by
        its name, or a `Section` by its properties.
    segments : list of Segment, optional
        The stretches of a stepped member from x = 0 on, in place of `section`; at most 200.
    cracks : list of Crack, optional
        At most 1,000.
    supports : list of Support, optional
        Springs and rigid supports in the plane, which add to the `ends`; at most 200.
    masses : list of Mass, optional
        Point masses; at most 1,000.
    loads : list of Load, optional
        Buckling scales those that are not constant, or a unit force if there is none. Vibration
        takes them all as a preload.
    hinges : list of Hinge, optional
        Pins between the ends; at most 200.
    combinations : dict, optional
        The table ``[combinations]``: for each name, the factor of each load case, as in
        ``{"uplift": {"dead": 1.0, "wind": 1.5}}``. Choose one with `under`.
    spin : Spin, optional
        The rotation of a blade.
    out_of_plane : OutOfPlane, optional
        What holds the member sideways and in twist. By default it is held as in the plane.
    axial_support : Position, optional
        The end that takes the reaction of the axial loads: 0, the default, or ``"100%"``.
        Compression stays positive, so axial loads and weight act toward that end. The unit force
        that buckling scales, where no load is, acts at the other.
    level : {"centroid", "bottom", "top"}, optional
        The line of the section that stays straight and parallel to x through tapers and steps; by
        default the centroid. With a level face, loads and supports still act at the centroid or the
        shear centre of their own section, so an axial force bends a member whose line of centroids
        is kinked or stepped.

    Raises
    ------
    InputError
        If a value is missing, has the wrong unit or sign, or contradicts another.

    Examples
    --------
    >>> import rayleigh as ry
    >>> bar = ry.Member(
    ...     length="300 cm",
    ...     ends="clamped-free",
    ...     material=ry.Material(E="200 GPa", density="7850 kg/m^3"),
    ...     section=ry.Rectangle(width="12 cm", depth=["10 cm", "6 cm"]),
    ...     cracks=[ry.Crack(at="30%", depth_ratio=0.3)],
    ... )
    >>> bar.length, bar.replace(length="4 m").length
    (3.0, 4.0)
    """

    title: str = entry(str, default="")
    length: Converted[Quantity | None, float] = quantity(units.LENGTH, POSITIVE, default=None)
    ends: Ends = entry(as_ends)
    theory: Theory = choice("euler-bernoulli", "timoshenko")
    reference: OptionalPosition = position(default=None)
    foundation: OptionalProfile = profile(units.FOUNDATION, NOT_NEGATIVE, default=None)
    soil_modulus: OptionalProfile = profile(units.SOIL_MODULUS, NOT_NEGATIVE, default=None)
    added_mass: OptionalProfile = profile(units.MASS_PER_LENGTH, NOT_NEGATIVE, default=None)
    curve: CurveField = entry(as_curve, default=None)
    material: Material = part(Material, default=_NO_MATERIAL)
    section: AnySection | None = entry(as_section, default=None)
    segments: Several[Segment] = several(Segment, limits.SUPPORTS)
    cracks: Several[Crack] = several(Crack, limits.CRACKS)
    supports: Several[Support] = several(Support, limits.SUPPORTS)
    masses: Several[Mass] = several(Mass, limits.MASSES)
    loads: Several[Load] = several(Load)
    hinges: Several[Hinge] = several(Hinge, limits.SUPPORTS)
    combinations: Combinations = entry(as_combinations, default=NO_COMBINATIONS)
    spin: Spin | None = part(Spin, default=None)
    out_of_plane: OutOfPlane = part(OutOfPlane, default=_AS_IN_THE_PLANE)
    axial_support: OptionalPosition = position(default=None)
    level: Level | None = level()

    def replace(self, **changes: object) -> Self:
        """Return a copy with some fields changed, such as ``member.replace(cracks=[])``.

        Parameters
        ----------
        **changes
            New values for any parameters of `Member`. A new `section` replaces the `segments`, and
            new `segments` replace the section.
        """
        if changes.get("section") is not None:
            changes = {"segments": ()} | changes
        elif segments := changes.get("segments"):
            changes["segments"] = segments = (
                tuple(segments) if np.iterable(segments) else (segments,)
            )
            summed = all(getattr(each, "length", None) is not None for each in segments)
            changes = {"section": None} | ({"length": None} if summed else {}) | changes
        unchecked: dict[str, Any] = changes  # the copy checks them
        return replace(self, **unchecked)

    def under(self, combination: str) -> Self:
        """The plain member under one of its `combinations`, which any analysis takes.

        Parameters
        ----------
        combination : str
            Its name.

        Returns
        -------
        Member
            With each load times the factor of its case. The loads of other cases are left out,
            and those with no case stay as they are.

        Raises
        ------
        InputError
            If the member has no combination of that name.

        Examples
        --------
        >>> import rayleigh as ry
        >>> post = ry.Member(
        ...     length=3,
        ...     ends="pinned-pinned",
        ...     section=ry.Section(EI=1e6),
        ...     loads=[ry.Load(force=100, case="dead"), ry.Load(force=60, case="snow")],
        ...     combinations={"winter": {"dead": 1.35, "snow": 1.5}, "summer": {"dead": 1.35}},
        ... )
        >>> [load.force for load in post.under("winter").loads]
        [135.0, 90.0]
        """
        if not self.combinations:
            raise InputError("combination: the member has none; leave it out, or add combinations")
        if (name := spelt_as(combination, self.combinations)) is None:
            remedy = suggestion(combination, self.combinations)
            raise InputError(f"combination: {combination!r:.60} is not known; {remedy}")
        with located(f"combinations.{name}: "):
            loads = combined(self.loads, self.combinations[name])
        return self.replace(loads=loads, combinations=NO_COMBINATIONS)

    @overload
    def stiffness_ratio(self, x: Position) -> float: ...
    @overload
    def stiffness_ratio(self, x: ListOf[Position]) -> Array: ...
    def stiffness_ratio(self, x: Positions) -> float | Array:
        """Return r(x), the bending stiffness of the reference section over that at `x`.

        `x` is a position or a list of them. The spikes that cracks add to r(x) are left out;
        ``plot(member, value="r")`` draws it with them.
        """
        xi = fractions_of(x, self.length)
        stiffness = CrossSection(self, np.reshape(xi, (1, -1))).EI + np.zeros(np.size(xi))
        with np.errstate(divide="ignore"):
            return (self._reference_stiffness / stiffness).reshape(np.shape(xi))[()]

    @cached_property
    def _reference_stiffness(self) -> float:
        if self.reference is not None:
            return np.max(one_side(self, fraction(self.reference, self.length), stiffer=True).EI)
        xi = np.hstack([np.linspace(0, 1, 2049)[None], *stations(self)]).T
        for width in 1e-3 * 64.0 ** -np.arange(6):  # closing in on the stiffest place
            stiffness = at_each(xi, one_side(self, xi, stiffer=True).EI)
            xi = np.clip(xi[stiffness.argmax()] + width * np.linspace(-1, 1, 129)[:, None], 0, 1)
        return stiffness.max()

    def _implied(self) -> tuple[str, ...]:
        summed = self.segments and all(each.length is not None for each in self.segments)
        return ("length",) if summed else ()

    def _check(self) -> None:
        if self.segments:
            if self.section is not None:
                raise InputError("section: each of the segments has its own; leave this one out")
            object.__setattr__(self, "length", total_length(self.segments, self.length))
        for name in ("length", "section"):
            if getattr(self, name) is None and not self.segments:
                raise InputError(f"{name}: is missing; give it a value, or give segments")
        for key, spec, value in self._entries:
            if isinstance(value, Stations):
                check_span(value, span_of(self, key)[1], key)
            elif "position" in spec.metadata:
                xi = fraction(value, self.length)
                rule = f"{key}: lies outside the member; give 0 to its length (a bare number is m)"
                require(on_member(xi), rule, got=xi * self.length)
        if self.axial_support is not None:
            self._settle_axial_support()
        check_keys(self)
        check_combinations(self.loads, self.combinations)
        self._springs  # noqa: B018

    def _settle_axial_support(self) -> None:
        """As a share of the length, so that it stays at its end when the length changes."""
        xi = np.asarray(fraction(self.axial_support, self.length))
        rule = 'axial_support: must be at an end; give 0, or the length, or "100%"'
        require(abs(xi - 0.5) >= 0.5 - ROUNDING, rule, got=xi * self.length)
        if np.ptp(xi) > 0.5:
            raise Unbatchable
        object.__setattr__(self, "axial_support", Percent(100.0 if xi.max() > 0.5 else 0.0))
        del vars(self)["_entries"]
        if self.spin and is_reversed(self):
            raise InputError(
                "axial_support: a spinning member is held at its hub, at x = 0; leave one out"
            )

    @cached_property
    def _centroid_moves(self) -> bool:
        if level_of(self) == "centroid":
            return False
        tables = stations(self)
        between = [(xi[:, 1:] + xi[:, :-1]) / 2 for xi in tables]
        start = CrossSection(self, np.full((1, 1), ROUNDING)).centroid
        return any(
            np.any(abs(CrossSection(self, xi).centroid - start) > ROUNDING * self.length)
            for xi in (np.linspace(ROUNDING, 1 - ROUNDING, 2049)[None], *tables, *between)
        )

    @cached_property
    def _has_opaque_profile(self) -> bool:
        return any(is_opaque(value) for _, _, value in self._entries)

    @cached_property
    def _springs(self) -> tuple[Spring, ...]:
        return tuple(spring_of(self, each, f"cracks.{n}") for n, each in enumerate(self.cracks))

    @cached_property
    def _entries(self) -> tuple[tuple[str, Field[Any], Any], ...]:
        return tuple(_entries(self, ""))

    def __reduce__(self) -> tuple[Any, ...]:
        # Without the cached properties, which hold functions that cannot be pickled.
        return partial(Member, **{spec.name: value for spec, value in given(self)}), ()


def _entries(part: Part, prefix: str) -> Iterator[tuple[str, Field[Any], Any]]:
    for spec, value in given(part):
        if isinstance(value, Part):
            yield from _entries(value, f"{prefix}{spec.name}.")
        elif "holds" in spec.metadata:
            for index, item in enumerate(value):
                yield from _entries(item, f"{prefix}{spec.name}.{index}.")
        elif spec.name == "combinations":
            for key, (name, case) in factor_keys(value).items():
                yield key, _FACTOR, value[name][case]
        else:
            yield prefix + spec.name, spec, value


def entries(member: Member) -> tuple[tuple[str, Field[Any], Any], ...]:
    """(key, field, value) of everything given, keys as in the problem file: `cracks.0.at`."""
    return member._entries


def require_plain(member: Member) -> None:
    """Refuse load cases, which only a check of every combination takes."""
    if member.combinations:
        first, *others = member.combinations
        choices = f"; the others are {', '.join(others[:12])}" if others else ""
        raise InputError(
            "combinations: say which one acts, since load cases are never added up unasked: "
            f'member.under("{first}"), or --combination "{first}"{choices}'
        )


def require_one_case(member: Member) -> None:
    """Refuse a column of numbers, which only the members inside a sweep may hold."""
    for key, _, value in entries(member):
        for each in numbers_of(value):
            if isinstance(each, np.ndarray) and each.size > 1:
                raise InputError(
                    f"{key}: is a column of {each.size} numbers; give values along the member as "
                    "Stations(at, values) with flat lists, or run several cases with sweep"
                )


def has_opaque_profile(member: Member) -> bool:
    """Whether a formula or a function may hide a kink or a step."""
    return member._has_opaque_profile


def stations(member: Member) -> list[np.ndarray]:
    """x / L [row, station] of each profile's stations, and of the segments' ends.

    Each table is in order, and holds a step twice.
    """
    tables = []
    for key, _, value in member._entries:
        if isinstance(value, Stations):
            start, length = span_of(member, key)
            tables.append(start + edge_fractions(value, length) * (length / member.length))
    if member.segments:
        stretches = stretches_of(member.segments, member.length)
        tables.append(side_by_side([xi for each in stretches for xi in (each.start, each.end)]))
    return tables


def span_of(member: Member, key: str) -> tuple[Any, Any]:
    """x / L at which the profile of this key starts, and the length over which it runs."""
    if not key.startswith("segments."):
        return 0.0, member.length
    stretch = stretches_of(member.segments, member.length)[int(key.split(".")[1])]
    return stretch.start, stretch.length


def reference_stiffness(member: Member) -> float:
    """EI_c"""
    return member._reference_stiffness


def springs(member: Member) -> tuple[Spring, ...]:
    """The member's cracks as rotational springs."""
    return member._springs


def all_supports(member: Member) -> list[tuple[Any, Any, Any]]:
    """(x / L, lateral, rotational) of both ends and of every support; rigid is infinite."""
    found: list[tuple[Any, Any, Any]] = []
    for xi, end in enumerate(member.ends.split("-")):
        lateral, rotational = (math.inf if held else 0.0 for held in END_HOLDS[end])
        found.append((float(xi), lateral, rotational))
    for support in member.supports:
        lateral, rotational = (
            0.0 if k is None else k for k in (support.lateral, support.rotational)
        )
        found.append((fraction(support.at, member.length), lateral, rotational))
    return found


def is_reversed(member: Member) -> bool:
    """Whether the axial loads are carried to x = L, and not to x = 0."""
    return isinstance(member.axial_support, Percent) and member.axial_support.percent > 0


def loaded_end(member: Member) -> float:
    """x / L of the end that is far from the axial support."""
    return 0.0 if is_reversed(member) else 1.0


def force_fraction(member: Member, load: Load) -> Any:
    """x / L of a point force."""
    return loaded_end(member) if load.at is None else fraction(load.at, member.length)


def centroid_moves(member: Member) -> bool:
    """Whether a level face makes the line of centroids slope or step, in any case."""
    return member._centroid_moves


def may_bend(member: Member) -> bool:
    """Whether its loads, or a force that buckling adds, may bend it before any buckling."""
    return any(map(bends, member.loads)) or centroid_moves(member)


def is_bedded(member: Member) -> bool:
    """Whether a foundation or soil acts on it in the plane."""
    return member.foundation is not None or member.soil_modulus is not None


def has_mass(member: Member) -> bool:
    carried = bool(member.masses) or member.added_mass is not None
    return carried or at_mid_length(member).mass is not None


def names_units(member: Member) -> bool:
    """False if every value was a bare number, and so may be in any consistent units."""

    def named(value: Any) -> bool:
        if isinstance(value, Stations):
            value = (value.at[-1], value.values[0])
        return any(map(named, value)) if isinstance(value, tuple) else isinstance(value, Stated)

    return any(
        named(value)
        for _, spec, value in entries(member)
        if spec.metadata.get("dimension") is not units.NUMBER
    )
