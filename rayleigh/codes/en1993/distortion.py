"""Buckling out of the plane with a web too thin to keep the section's shape.

This is no rule of EN 1993-1-1, whose alpha_cr,op counts on the torsional stiffness of the flanges.
A slender web bends instead of turning them, and so AISC 360 F5 leaves that stiffness out. Its limit
of slenderness is used here. The limit on the flanges, the curve and the bound on the loss are
chosen by the nonlinear models of docs/validation.md.
"""

from typing import Any

import numpy as np

from ...model.cross_section import CrossSection
from ...model.sections import ratio
from ...model.stepped import pieces_of
from ..effects import Effects
from ..mechanics import plates_of
from .curves import GENERAL, imperfection

CURVE = "b"
_THICKEST_FLANGE = 5.0  # web thicknesses


def web_over_limit(section: CrossSection) -> np.ndarray:
    """A column: the greatest c / t of the web of an I over 5.7 √(E / f_y), or t_f / t_w over 5."""
    greatest = np.zeros((1, 1))
    for piece in pieces_of(section):
        if piece.shape == "i":
            limit = 5.7 * np.sqrt(piece.E / piece.yield_strength)
            top, web, bottom = plates_of(piece)
            thickest = ratio(np.maximum(top.thickness, bottom.thickness), web.thickness)
            shares = np.maximum(web.slenderness / limit, thickest / _THICKEST_FLANGE)
            shares = np.where(piece.inside, shares, 0.0)
            greatest = np.maximum(greatest, np.atleast_2d(shares).max(axis=1, keepdims=True))
    return greatest


def critical_usage(effects: Effects) -> Any:
    """At most half is lost: between stiffeners each flange still carries torque by itself."""
    return np.minimum(effects.warping_usage, 2 * effects.sideways_usage)


def reduction(slenderness: Any) -> Any:
    return GENERAL.chi(slenderness, imperfection(CURVE))
