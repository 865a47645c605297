"""The web: shear by EN 1993-1-1 6.2.6 and 6.2.8 with eta = 1, and buckling by EN 1993-1-5."""

from math import pi, sqrt
from typing import Any, NamedTuple

import numpy as np

from ...model.cross_section import CrossSection
from ...model.sections import ratio
from ..mechanics import Flanged, plates_of
from .plates import ROUNDING, epsilon


class Shear(NamedTuple):
    """A web is taken to have stiffeners at the supports alone, and no rigid end post."""

    V_Rk: Any  # V_bw where the web buckles, and else V_pl
    A_v: Any
    slenderness: Any  # h_w / t_w; 0 with no web
    limit: Any  # of that, past which the web buckles: 72 epsilon
    buckles: Any
    lambda_w: Any
    chi_w: Any
    rho: Any  # the share of its yield strength that the shear takes from the shear area


def shear_resistance(section: CrossSection, force: Any) -> Shear:
    strength, eps, area = section.yield_strength / sqrt(3), epsilon(section), _shear_area(section)
    slenderness = web_area = 0.0
    if len(section.plates) > 1:
        web = Flanged.of(section).web
        slenderness = ratio(web.high - web.low, plates_of(section)[1].thickness)
        web_area = web.area
    limit, lambda_w = 72 * eps, slenderness / (86.4 * eps)
    buckles, chi_w = slenderness > limit * (1 + ROUNDING), 0.83 / np.maximum(lambda_w, 0.83)
    resistance = np.where(buckles, chi_w * web_area, area) * strength
    rho = np.clip(2 * ratio(abs(force), resistance) - 1, 0.0, 1.0) ** 2
    return Shear(resistance, area, slenderness, limit, buckles, lambda_w, chi_w, rho)


def flange_induced_limit(section: CrossSection, sagging: Any) -> Any:
    """The h_w / t_w past which the compressed flange buckles into the web: EN 1993-1-5 8(1).

    k is 0.55, since no web thin enough to come near it is plastic.
    """
    if len(section.plates) < 2:
        return np.inf
    top, web, bottom, *_ = Flanged.of(section)
    flange = np.where(sagging >= 0, top.area, bottom.area)
    return 0.55 * section.E / section.yield_strength * np.sqrt(ratio(web.area, flange))


def _shear_area(section: CrossSection) -> Any:
    """A_v by 6.2.6(3). That of a bar is all of it."""
    size, area = section.size, section.A
    if not section.plates:
        return area
    if "diameter" in size:
        return 2 * area / pi
    web = Flanged.of(section).web
    if section.fabrication == "welded":
        return web.area
    if section.shape != "i":
        depth = section.geometry.depth
        return area * ratio(depth, section.width + depth)
    outside = 2 * size["width"] - web.width - 2 * size.get("root_radius", 0.0)
    return np.maximum(area - outside * size["flange_thickness"], web.area)
