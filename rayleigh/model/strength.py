"""What a section can bear in compression: its squash load, whole or beside a crack."""

from typing import Any

import numpy as np

from .cracks.springs import Spring
from .cross_section import Body, CrossSection, at_mid_length
from .errors import InputError
from .sections.polygon import area_above


def geometric(section: CrossSection, name: str) -> Any:
    """A or I, as given, or else from its product with E; None if there is neither."""
    if (value := getattr(section, name)) is not None:
        return value
    product, modulus = getattr(section, f"E{name}"), section.E
    return None if product is None or modulus is None else product / modulus


def has_yield_strength(member: Body) -> bool:
    """Whether it is known all along."""
    return at_mid_length(member).yield_strength is not None


def squash_load(section: CrossSection) -> Any:
    """A fy. A direct section may give its area as EA, beside the material's E."""
    if (area := geometric(section, "A")) is None:
        raise InputError("section.A: is missing; a capacity needs it, or EA and material.E")
    return area * section.yield_strength


def ligament_load(spring: Spring) -> Any:
    """The squash load of what is left above a crack with a depth, which runs up from the bottom."""
    section = spring.section
    if section.shape == "angle":
        return squash_load(section) * _share_of_angle_left(spring.depth_ratio, **section.size)
    cut = _area_below(spring.depth_ratio * section.geometry.depth, section)
    return squash_load(section) * (1 - cut / section.A)


def lacks_for_capacity(member: Body) -> str | None:
    """What to add, in the words of an error."""
    missing = {}
    if not has_yield_strength(member):
        missing["material.yield_strength"] = 'yield_strength = "355 MPa"'
    if member.curve is None:
        missing["curve"] = 'curve = "en1993-c" (or -a0, -a, -b, -d, "aisc", "johnson")'
    if not missing:
        return None
    verb = "is" if len(missing) == 1 else "are"
    remedy = " and ".join(missing.values())
    return f"{' and '.join(missing)}: {verb} missing; for a capacity add, say, {remedy}"


def _area_below(height: Any, section: CrossSection) -> Any:
    """Of the section, up to `height` from its bottom."""
    size, depth = section.size, section.geometry.depth
    if section.sides is not None:
        level, outer = height - section.bottom, size["diameter"]
        solid, hole = (
            area_above(level, diameter, section.sides, section.shape == "turned polygon")
            for diameter in (outer, outer - 2 * size["thickness"])
        )
        return section.A - (solid - hole)
    if "diameter" in size:
        wall = size.get("thickness", depth / 2)
        return _segment(depth / 2, height) - _segment(depth / 2 - wall, height - wall)
    top = size.get("flange_thickness", size.get("thickness"))
    if top is None:  # a rectangle
        return section.A * height / depth
    if section.shape == "turned i":  # its flanges stand upright, with the web between them
        through_web = np.clip((height - depth / 2) / size["web_thickness"] + 0.5, 0, 1)
        return 2 * top * height + (section.A - 2 * top * depth) * through_web
    web = size["web_thickness"] if "web_thickness" in size else 2 * top
    if section.shape == "channel":  # its web is on top
        top, web = web, 2 * top
    width = size["depth" if section.shape == "turned box" else "width"]  # of the top plate
    in_top = (width - web) * np.maximum(height - depth + top, 0)
    bottom = size.get("bottom_flange_thickness", top)
    bottom_flange = section.A - web * depth - (width - web) * top
    return web * height + bottom_flange * np.minimum(height / bottom, 1) + in_top


def _share_of_angle_left(depth_ratio: Any, leg: Any, thickness: Any) -> Any:
    """An angle is a square that stands on a corner, less a smaller one."""

    def within(reach: Any, side: Any) -> Any:
        """The area of a square where x + y < reach, measured along its sides from its top."""
        return (np.maximum(reach, 0) ** 2 - 2 * np.maximum(reach - side, 0) ** 2) / 2

    reach = (1 - depth_ratio) * (leg + thickness)
    left = within(reach, leg) - within(reach - 2 * thickness, leg - thickness)
    return left / (thickness * (2 * leg - thickness))


def _segment(radius: Any, height: Any) -> Any:
    angle = np.arccos(np.clip(1 - height / np.maximum(radius, 1e-300), -1, 1))
    return radius**2 * (angle - np.sin(2 * angle) / 2)
