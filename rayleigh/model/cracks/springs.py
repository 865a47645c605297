"""What a crack does to the section where it lies: it is a rotational spring."""

from collections.abc import Iterable
from typing import Any, NamedTuple

import numpy as np

from ..cross_section import Body, CrossSection, one_side
from ..errors import InputError, Unbatchable, located, require
from ..hints import PerCase
from ..positions import as_column, fraction
from .crack import Crack, has_depth
from .fracture import section_left
from .laws import Law, law_of, laws_for

SAWN = ("rectangle", "circle", "tee")


class SawCut(NamedTuple):
    """From `start` to `end`, in x / L, a `share` of the section's area is gone."""

    start: np.ndarray
    end: np.ndarray
    share: Any


class Spring(NamedTuple):
    """A crack as the mechanics sees it. Numbers are columns, with a row for each case."""

    xi: np.ndarray
    compliance: np.ndarray  # slope jump per moment
    section: CrossSection
    law: Law | None = None
    depth_ratio: Any = None
    cut: SawCut | None = None


def spring_of(member: Body, crack: Crack, key: str) -> Spring:
    with located(f"{key}: "):
        sharp = _sharp(member, crack)
    if not np.any(crack.width):
        return sharp
    with located(f"{key}.width: "):
        return _widened(sharp, crack.width)


def _sharp(member: Body, crack: Crack) -> Spring:
    xi = as_column(fraction(crack.at, member.length)).clip(0.0, 1.0)
    section = one_side(member, xi, stiffer=False)
    if crack.stiffness is not None:
        return Spring(xi, as_column(1 / crack.stiffness), section)
    require(section.EI > 0, "the stiffness there is not positive; move the crack")
    if not has_depth(crack):
        flexibility = crack.flexibility if crack.eta is None else crack.eta * member.length
        return Spring(xi, as_column(flexibility / section.EI), section)
    if member.segments and section.shape is None and len(section.xi) > 1:
        raise Unbatchable  # the crack lies in segments of different shapes
    law = _fitting_law(section.shape, crack)
    depth = section.geometry.depth
    ratio: PerCase = crack.depth_ratio if crack.depth is None else crack.depth / depth
    require(
        ratio <= law.up_to * (1 + 1e-9),
        f"the {law.name} law holds up to a depth ratio of {law.up_to:g}; "
        "make the crack shallower, or give its flexibility",
        got=ratio,
    )
    require(
        (1 - ratio) * depth >= section.size.get("flange_thickness", 0.0),
        "the crack reaches the flange; keep it within the web",
    )
    m = law.m(ratio, section.size)
    require((m >= 0) & (m < np.inf), "its law gives a negative or undefined m", got=m)
    if crack.plane == "strain":
        m = m * (1 - section.poisson**2)
    return Spring(xi, as_column(m * depth / section.EI), section, law, ratio)


def mass_sawn_away(springs: Iterable[Spring], section: CrossSection) -> Any:
    """Per length; it jumps at the `cut_edges`."""
    share: Any = 0.0
    for cut in (spring.cut for spring in springs if spring.cut):
        share = np.maximum(share, cut.share * ((cut.start < section.xi) & (section.xi < cut.end)))
    return 0.0 if section.own_mass is None else share * section.own_mass


def cut_edges(springs: Iterable[Spring]) -> list[np.ndarray]:
    """x / L of both faces of each saw cut."""
    return [edge for spring in springs if spring.cut for edge in spring.cut[:2]]


def _widened(sharp: Spring, width: Any) -> Spring:
    """Over a cut's width only the ligament is there to bend, and that adds to the spring."""
    section, span = sharp.section, width / sharp.section.member.length
    if section.shape not in SAWN:
        raise InputError(
            f"is known only in a {', '.join(SAWN[:-1])} or {SAWN[-1]}; "
            "leave it out, and count it in the crack's law or flexibility"
        )
    require(
        span <= 0.1,
        "is over a tenth of the length, too long to act at one place; "
        "check its unit, or state it as a step in the section",
        got=width,
    )
    area, inertia = section_left(sharp.depth_ratio, section.size)
    added = width * np.maximum(section.I / inertia - 1, 0) / section.EI
    start = np.clip(sharp.xi - span / 2, 0.0, 1 - span)
    cut = SawCut(start, start + span, 1 - area / section.A)
    return sharp._replace(compliance=sharp.compliance + added, cut=cut)


def _fitting_law(shape: str | None, crack: Crack) -> Law:
    law = law_of(crack.model)
    by_flexibility = "give the crack's flexibility, eta or stiffness"
    if shape is None:
        raise InputError(f"a depth needs a section with a shape; {by_flexibility}")
    if law.shapes and shape not in law.shapes:
        others = [f'model = "{name}"' for name in laws_for(shape)] or ["a law of your own"]
        raise InputError(
            f"the {law.name} law does not fit a section of shape {shape!r}; "
            f"use {others[0]}, or {by_flexibility}"
        )
    return law
