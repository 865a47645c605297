"""The member's cross-section at given places, and what a crack does there."""

from functools import cached_property
from typing import TYPE_CHECKING, Any, NamedTuple

import numpy as np

from .crack_laws import Law, law_of, laws_for
from .errors import InputError, located, require
from .features import Crack, has_depth
from .fracture import Size
from .parts import fields_of
from .positions import ROUNDING, fraction
from .profiles import Profile, evaluate, is_opaque
from .sections import Geometry, Shape

if TYPE_CHECKING:
    from .member import Member


def sample(profile: Profile, key: str, xi: np.ndarray, length: Any, signed: bool = False) -> Any:
    """A profile at `xi`. A formula or a function can be checked only as it is evaluated."""
    if not is_opaque(profile):
        return evaluate(profile, xi, length)
    with located(f"{key}: "):
        values = evaluate(profile, xi, length)
    sound = np.isfinite(values) if signed else (values >= 0) & (values < np.inf)
    what = "not finite" if signed else "negative or not finite"
    require(sound, f"{key}: is {what} on part of the member; correct it at this x", xi * length)
    return values


class Cut:
    """Section properties at the fractions `xi` of the length; None where the member has none.

    Each broadcasts against `xi`.
    """

    def __init__(self, member: "Member", xi: np.ndarray) -> None:
        self.member, self.xi = member, xi

    def _given(self, owner: str, name: str) -> Any:
        profile = getattr(getattr(self.member, owner), name, None)
        return sample(profile, f"{owner}.{name}", self.xi, self.member.length)

    def _given_or_product(self, name: str, material: str, geometry: str) -> Any:
        if (direct := self._given("section", name)) is not None:
            return direct
        factors = self._given("material", material), getattr(self, geometry)
        return None if any(factor is None for factor in factors) else factors[0] * factors[1]

    @cached_property
    def size(self) -> Size:
        """The dimensions of a shape."""
        specs = fields_of(type(self.member.section))
        return {s.name: self._given("section", s.name) for s in specs if "profile" in s.metadata}

    @cached_property
    def geometry(self) -> Geometry:
        section = self.member.section
        if isinstance(section, Shape):
            return section._geometry(**self.size)
        return Geometry(self._given("section", "A"), self._given("section", "I"), None, None)

    @property
    def A(self) -> Any:
        return self.geometry.A

    @property
    def I(self) -> Any:
        return self.geometry.I

    @cached_property
    def EI(self) -> Any:
        return self._given_or_product("EI", "E", "I")

    @cached_property
    def EA(self) -> Any:
        return self._given_or_product("EA", "E", "A")

    @cached_property
    def mass(self) -> Any:
        return self._given_or_product("mass", "density", "A")

    @cached_property
    def rotary(self) -> Any:
        return self._given_or_product("rotary", "density", "I")

    @cached_property
    def GA(self) -> Any:
        """The shear stiffness, shear factor included."""
        if (direct := self._given("section", "GA")) is not None:
            return direct
        section, nu = self.member.section, self.member.material.poisson
        factor = section.shear_factor
        if factor is None and isinstance(section, Shape):
            factor = section._cowper(nu, **self.size)
        return None if factor is None or self.EA is None else factor * self.EA / (2 * (1 + nu))


def one_side(member: "Member", xi: Any, stiffer: bool) -> Cut:
    """The section at `xi`; at a step, that of its stiffer or of its weaker side."""
    xi = np.reshape(xi, (-1, 1))
    sides = (xi + np.array([-ROUNDING, ROUNDING])).clip(ROUNDING, 1 - ROUNDING)
    stiffness = Cut(member, sides).EI + 0 * sides
    left, right = stiffness[:, :1], stiffness[:, 1:]
    return Cut(member, np.where((left >= right) == stiffer, sides[:, :1], sides[:, 1:]))


class Spring(NamedTuple):
    """A crack as the mechanics sees it. Numbers are columns, with a row for each case."""

    xi: np.ndarray
    compliance: np.ndarray  # slope jump per moment
    cut: Cut
    law: Law | None = None
    depth_ratio: Any = None


def spring_of(member: "Member", index: int) -> Spring:
    crack, key = member.cracks[index], f"cracks.{index}"
    xi = np.reshape(fraction(crack.at, member.length), (-1, 1)).clip(0.0, 1.0)
    cut = one_side(member, xi, stiffer=False)
    if crack.stiffness is not None:
        return Spring(xi, np.reshape(1 / crack.stiffness, (-1, 1)), cut)
    require(cut.EI > 0, f"{key}: the stiffness there is not positive; move the crack")
    if not has_depth(crack):
        flexibility = crack.flexibility if crack.eta is None else crack.eta * member.length
        return Spring(xi, np.reshape(flexibility / cut.EI, (-1, 1)), cut)
    law = _fitting_law(member, crack, key)
    depth = cut.geometry.depth
    ratio = crack.depth_ratio if crack.depth is None else crack.depth / depth
    require(
        ratio <= law.up_to * (1 + 1e-9),
        f"{key}: the {law.name} law holds up to a depth ratio of {law.up_to:g}; "
        "make the crack shallower, or give its flexibility",
        got=ratio,
    )
    require(
        (1 - ratio) * depth >= cut.size.get("flange_thickness", 0.0),
        f"{key}: the crack reaches the flange; keep it within the web",
    )
    m = law.m(ratio, cut.size)
    require((m >= 0) & (m < np.inf), f"{key}: its law gives a negative or undefined m", got=m)
    if crack.plane == "strain":
        m = m * (1 - member.material.poisson**2)
    return Spring(xi, np.reshape(m * depth / cut.EI, (-1, 1)), cut, law, ratio)


def _fitting_law(member: "Member", crack: Crack, key: str) -> Law:
    law, section = law_of(crack.model), member.section
    by_flexibility = "give the crack's flexibility, eta or stiffness"
    if not isinstance(section, Shape):
        raise InputError(f"{key}: a depth needs a section with a shape; {by_flexibility}")
    if section._name not in law.shapes:
        others = [f'model = "{name}"' for name in laws_for(section._name)] or ["a law of your own"]
        raise InputError(
            f"{key}: the {law.name} law does not fit a section of shape {section._name!r}; "
            f"use {others[0]}, or {by_flexibility}"
        )
    return law
