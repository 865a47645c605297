"""The member's cross-section at given places."""

from functools import cached_property
from operator import attrgetter
from typing import Any, Literal, TypeAlias

import numpy as np

from .cracks.fracture import Size
from .errors import InputError, located, relocated, require
from .material import Material, has_timber_modulus
from .parts import fields_of, given
from .positions import ROUNDING, at_each, both_sides, simplest
from .profiles import evaluate, is_opaque
from .sections import Geometry, Plate, Rolled, Section, Shape, Torsion, ratio
from .sections.catalogues import is_hot_finished
from .sections.rolled import listed_properties, plain_shape
from .sections.shapes import Box, Formulas, Tube, formulas_of
from .segments import Stretch, stretches_of
from .stepped import Stepped
from .units import LENGTH

Body: TypeAlias = Any
"""A member, of which only `length`, `section`, `segments`, `material` and `level` are read."""

_SIGNED = ("shear_centre", "wagner")


def sample(profile: Any, key: str, xi: np.ndarray, length: Any, signed: bool = False) -> Any:
    """A profile at `xi`. A formula or a function can be checked only as it is evaluated."""
    if not is_opaque(profile):
        return evaluate(profile, xi, length)
    with located(f"{key}: "):
        values = evaluate(profile, xi, length)
    sound = np.isfinite(values) if signed else (values >= 0) & (values < np.inf)
    what = "not finite" if signed else "negative or not finite"
    require(sound, f"{key}: is {what} on part of the member; correct it at this x", xi * length)
    return values


def stated_level(member: Body) -> str | None:
    return member.level or (member.section and member.section.level)


def level_of(member: Body) -> str:
    """The line that is straight and parallel to x: centroid, bottom or top."""
    return stated_level(member) or "centroid"


def _of_material(name: str) -> Any:
    """A key of the material: the segment's own, or else the member's."""

    def value(self: "CrossSection") -> Any:
        if name in self._own_material:
            return sample(self._own_material[name], f"{self._prefix}material.{name}", *self._along)
        profile = getattr(self.member.material, name)
        return sample(profile, f"material.{name}", self.xi, self.member.length)

    return cached_property(value)


def _product(name: str, material: str, geometry: str) -> Any:
    """A property that the section gives directly, or else its material times its geometry."""

    def value(self: "CrossSection") -> Any:
        if (direct := self._given(name)) is not None:
            return direct
        first, second = getattr(self, material), attrgetter(geometry)(self)
        return None if first is None or second is None else first * second

    return cached_property(value)


class CrossSection:
    """Properties of the section and of its material at the fractions `xi` of the length, or None.

    Each broadcasts against `xi`, and is worked out only when it is asked for.
    """

    inside: Any = True  # at which places a segment's section holds

    def __new__(cls, member: Body, xi: np.ndarray, stretch: Stretch | None = None) -> Any:
        if stretch or not member.segments:
            return super().__new__(cls)
        stretches = stretches_of(member.segments, member.length)
        return Stepped(member, xi, [cls(member, xi, each) for each in stretches])

    def __init__(self, member: Body, xi: np.ndarray, stretch: Stretch | None = None) -> None:
        self.member, self.xi = member, xi
        self._prefix, self.stated, self._along = "", member.section, (xi, member.length)
        self._own_material: dict[str, Any] = {}
        if stretch:
            self._prefix, self.stated, material, start, end, length = stretch
            if material:
                self._own_material = {spec.name: value for spec, value in given(material)}
            self.inside = ((xi >= start) | (start == 0)) & ((xi < end) | (end == 1))
            self._along = np.where(self.inside, (xi - start) / (end - start), 0.5), length
        stated: Any = self.stated
        self._form: Any = stated if isinstance(stated, Shape) else None
        self._known: dict[str, float] = {}
        if isinstance(stated, Rolled):
            self._form, self._known = plain_shape(stated), listed_properties(stated)

    def __reduce__(self) -> tuple[Any, ...]:
        return CrossSection, (self.member, self.xi)

    @cached_property
    def _formulas(self) -> Formulas:
        return formulas_of(self._form)

    def _given(self, name: str, part: Any = None) -> Any:
        if (profile := getattr(part or self.stated, name, None)) is None:
            return None
        return sample(profile, f"{self._prefix}section.{name}", *self._along, name in _SIGNED)

    def _as_listed(self, found: Any) -> Any:
        """With a catalogue's figures in place of those of the plain shape."""
        if not self._known:
            return found
        return found._replace(**{k: v for k, v in self._known.items() if k in found._fields})

    @property
    def shape(self) -> str | None:
        """Its name, such as "tee" or "turned i"."""
        if not self._form:
            return None
        return f"turned {self._formulas.name}" if self._form.turned else self._formulas.name

    @property
    def sides(self) -> Any:
        """Of a polygon; None for any other section."""
        return getattr(self._form, "sides", None)

    @cached_property
    def size(self) -> Size:
        """The dimensions of a shape, as it stands before it is turned."""
        specs = fields_of(type(self._form)) if self._form else ()
        names = (s.name for s in specs if s.metadata.get("dimension") is LENGTH)
        return {name: v for name in names if (v := self._given(name, self._form)) is not None}

    @cached_property
    def geometry(self) -> Geometry:
        if not self._form:
            return Geometry(self._given("A"), self._given("I"), self._given("I_out"), None)
        size = self.size
        try:
            upright = self._as_listed(self._formulas.geometry(**size))
        except InputError as error:
            raise relocated(error, self._prefix) from None
        if self._form.turned:
            return Geometry(upright.A, upright.other_I, upright.I, self._formulas.breadth(**size))
        return upright

    @cached_property
    def torsion(self) -> Torsion:
        if self._form:
            upright = self._as_listed(self._formulas.torsion(**self.size))
            return upright._replace(pole=None) if self._form.turned else upright
        J, *rest = map(self._given, ("J", "Iw", *_SIGNED))
        return Torsion(J, *(0.0 if value is None else value for value in rest))

    @property
    def A(self) -> Any:
        return self.geometry.A

    @property
    def I(self) -> Any:
        return self.geometry.I

    E, G, density = _of_material("E"), _of_material("G"), _of_material("density")
    poisson, toughness = _of_material("poisson"), _of_material("toughness")
    yield_strength = _of_material("yield_strength")

    EI, EA = _product("EI", "E", "I"), _product("EA", "E", "A")
    own_mass, rotary = _product("mass", "density", "A"), _product("rotary", "density", "I")
    EI_out, _EIw = _product("EI_out", "E", "geometry.other_I"), _product("EIw", "E", "torsion.Iw")
    GJ = _product("GJ", "shear_modulus", "torsion.J")

    @cached_property
    def shear_modulus(self) -> Any:
        """G as it was given, or else that of an isotropic material."""
        if self.G is not None or self.E is None:
            return self.G
        return self.E / (2 * (1 + self.poisson))

    @cached_property
    def area_times_G(self) -> Any:
        """The shear stiffness without its factor."""
        if self.G is None:
            return None if self.EA is None else self.EA / (2 * (1 + self.poisson))
        if self.A is not None:
            return self.G * self.A
        return None if self.EA is None or self.E is None else self.G * ratio(self.EA, self.E)

    @cached_property
    def mass(self) -> Any:
        """Per length, with the extra mass."""
        extra = self._given("extra_mass")
        return self.own_mass if extra is None else self.own_mass + extra

    @cached_property
    def GA(self) -> Any:
        """The shear stiffness, shear factor included."""
        if (direct := self._given("GA")) is not None:
            return direct
        factor, nu, form = self.stated.shear_factor, self.poisson, self._form
        if factor is None and form:
            formulas = self._formulas
            cowper = formulas.turned_shear_factor if form.turned else formulas.shear_factor
            with np.errstate(all="ignore"):  # a web of no thickness carries no shear
                factor = np.nan_to_num(
                    cowper(nu, **{k: np.asarray(v) for k, v in self.size.items()})
                )
        return None if factor is None or self.area_times_G is None else factor * self.area_times_G

    @property
    def EIw(self) -> Any:
        """Timber is so soft across the grain that a solid section distorts, and loses more than
        its warping gives. So that is left out, as it is in the timber codes."""
        if self._EIw is None:
            return 0.0
        if self.G is None or self.shape not in ("rectangle", "turned rectangle"):
            return self._EIw
        return np.where(has_timber_modulus(self.E) & (self.G <= self.E / 10), 0.0, self._EIw)

    @property
    def shear_centre(self) -> Any:
        """Its height above the centroid."""
        return self.torsion.shear_centre

    @property
    def wagner(self) -> Any:
        return self.torsion.wagner

    @property
    def pole(self) -> Any:
        """The height, above the centroid, of the line that a taper follows: see `Torsion`."""
        return self.shear_centre if self.torsion.pole is None else self.torsion.pole

    @property
    def arm(self) -> Any:
        return self.torsion.arm

    @cached_property
    def polar(self) -> Any:
        """The square of the polar radius of gyration about the centroid."""
        if self.EI_out is None or self.EA is None:
            return None
        return ratio(self.EI + self.EI_out, self.EA)

    @property
    def top(self) -> Any:
        """From the centroid to the top fibre."""
        return self._fibre("top", -1)

    @property
    def bottom(self) -> Any:
        return self._fibre("bottom", 1)

    @property
    def centroid(self) -> Any:
        """Its height above the member's level line."""
        level = level_of(self.member)
        return self.bottom if level == "bottom" else -self.top if level == "top" else 0.0

    def _fibre(self, name: str, side: int) -> Any:
        if self._form:
            return self.geometry.depth / 2 + side * self.geometry.offset
        modulus = self._given("W")
        return self._given(name) if modulus is None else ratio(self.I, modulus)

    @property
    def width(self) -> Any:
        """The greatest breadth, square to the plane."""
        if not self._form:
            return self._given("width")
        if self._form.turned:
            return self._formulas.geometry(**self.size).depth
        return self._formulas.breadth(**self.size)

    @cached_property
    def plates(self) -> tuple[Plate, ...]:
        """The walls that could buckle locally; none for a solid or a direct section."""
        plates = self._formulas.plates(**self.size) if self._form else ()
        if isinstance(self.stated, Rolled) and isinstance(self._form, Box):
            # Between rounded corners, the codes take the outer size less three walls.
            return tuple(each._replace(width=each.width - each.thickness) for each in plates)
        return plates

    @property
    def fabrication(self) -> Literal["rolled", "hot-finished", "cold-formed", "welded"]:
        """How it is taken to be made. A tube is cold-formed unless its name says otherwise."""
        if isinstance(self.stated, Rolled):
            if not isinstance(self._form, Box | Tube):
                return "rolled"
            return "hot-finished" if is_hot_finished(self.stated.name) else "cold-formed"
        if isinstance(self._form, Tube):
            return "cold-formed"
        return "rolled" if np.all(self.size.get("root_radius", 0.0) > 0) else "welded"


def at_mid_length(member: Body) -> CrossSection:
    """One section, to ask what the member's sections have."""
    return CrossSection(member, np.full((1, 1), 0.5))


def middle_sections(member: Body) -> list[CrossSection]:
    """One from the middle of each segment, or of the member."""
    stretches: Any = stretches_of(member.segments, member.length) if member.segments else [None]
    middles = ((each.start + each.end) / 2 if each else 0.5 for each in stretches)
    return [
        CrossSection(member, np.reshape(xi, (-1, 1)), each)
        for xi, each in zip(middles, stretches, strict=True)
    ]


def is_round(member: Body) -> bool:
    return all("diameter" in each.size for each in middle_sections(member))


def as_direct(section: CrossSection) -> Section:
    """A uniform section with these properties, which are of one place in each case."""
    names = (spec.name for spec in fields_of(Section) if hasattr(CrossSection, spec.name))
    return Section(**{name: simplest(getattr(section, name)) for name in names})


def material_of(section: CrossSection) -> Material:
    """A uniform material with these properties, which are of one place in each case."""
    names = (spec.name for spec in fields_of(Material))
    return Material(**{name: simplest(getattr(section, name)) for name in names})


def centroid_step(member: Body, xi: Any) -> Any:
    """How far the centroid steps up at `xi`; exactly zero where it only slopes."""
    sides = both_sides(xi)
    step = np.diff(at_each(sides, CrossSection(member, sides).centroid), axis=1)
    return np.where(abs(step) > 100 * ROUNDING * member.length, step, 0.0)


def one_side(member: Body, xi: Any, stiffer: bool) -> CrossSection:
    """The section at `xi`; at a step, that of its stiffer or of its weaker side."""
    sides = both_sides(xi)
    stiffness = at_each(sides, CrossSection(member, sides).EI)
    left, right = stiffness[:, :1], stiffness[:, 1:]
    return CrossSection(member, np.where((left >= right) == stiffer, sides[:, :1], sides[:, 1:]))
