"""The resistances of one section to EN 1993-1-1 6.2, under the forces that act on it."""

from functools import reduce
from typing import Any, NamedTuple

import numpy as np

from ...model.cross_section import CrossSection
from ...model.errors import InputError
from ...model.sections import ratio
from ...model.stepped import pieces_of, piecewise
from ..mechanics import Elastic, Flanged, plastic_modulus
from .classes import PlateClass, classify
from .effective import InBending, InCompression, in_bending, in_compression
from .plates import epsilon
from .shear import Shear, flange_induced_limit, shear_resistance

_FLANGED = ("i", "box", "turned box")
_UPRIGHT_OR_TURNED = ("tube", "circle", "rectangle")
_SHAPES = (*_FLANGED, *_UPRIGHT_OR_TURNED, *(f"turned {each}" for each in _UPRIGHT_OR_TURNED))
_LEAST = 1e-12  # of a resistance: what is left of it where shear has taken it all


class Resistances(NamedTuple):
    """Characteristic values, with no partial factor, and the steps that lead to them.

    Each number broadcasts against the places of the section and the forces.
    """

    section_class: Any
    covered: Any  # false for a round tube of class 4, whose numbers are then those of class 3
    N_Rk: Any  # A fy, less what shear takes
    M_Rk: Any  # W fy, less what shear takes
    V_Rk: Any
    n: Any  # |N| / N_Rk
    m: Any  # |M| / M_Rk, with the `extra_moment` where that adds to it
    A: Any  # as it counts: effective for class 4 in compression, and else gross
    W: Any  # as it counts: plastic, elastic or effective
    extra_moment: Any  # of class 4: the sagging moment of N about the effective centroid
    epsilon: Any
    plates: dict[str, PlateClass]
    shear: Shear
    web_limit: Any  # of h_w / t_w, against flange-induced buckling
    in_compression: InCompression | None  # both None, unless an I or a box reaches class 4
    in_bending: InBending | None


def resistances(
    section: CrossSection,
    compression: Any = 0.0,
    sagging: Any = 0.0,
    shear: Any = 0.0,
) -> Resistances:
    """Of an I, a box, a round tube or a bar, at each of the places that `section` holds.

    The class follows from the ratio of the `compression` to the `sagging` moment, which compresses
    the top. The `shear` force lowers N_Rk and M_Rk once it passes half of V_Rk.
    """
    require_covered(section)
    forces = np.asarray(compression), np.asarray(sagging), np.asarray(shear)
    return piecewise(section, lambda piece: _of_one_kind(piece, *forces))


def require_covered(section: CrossSection) -> None:
    """An error, unless these rules hold for the section."""
    for piece in pieces_of(section):
        if piece.shape == "turned i":
            raise InputError(
                "section.turned: an I that bends about its weak axis is not covered by this "
                "check; stand it upright, or use bending for its first yield"
            )
        if piece.shape not in _SHAPES:
            what = f"the shape {piece.shape!r}" if piece.shape else "a section with no shape"
            raise InputError(
                f"section: {what} is not covered by this check; give an I, a box, a tube or a "
                "bar, or use bending for its first yield"
            )
        if piece.yield_strength is None:
            raise InputError(
                'material.yield_strength: is missing; add, say, yield_strength = "355 MPa"'
            )


def _of_one_kind(section: CrossSection, compression: Any, sagging: Any, shear: Any) -> Resistances:
    plates, sheared = classify(section, compression, sagging), shear_resistance(section, shear)
    classes = (each.plate_class for each in plates.values())
    section_class: Any = reduce(np.maximum, classes, 1)
    plastic, elastic = plastic_modulus(section), Elastic.of(section).W
    area, modulus = section.A, np.where(section_class <= 2, plastic, elastic)
    extra: Any = 0.0
    pressed, bent = None, None
    flanged, slender = section.shape in _FLANGED, section_class == 4
    if flanged and np.any(slender):
        pressed = in_compression(section)
        area = np.where(slender & (compression > 0), pressed.A_eff, area)
        extra = np.where(slender, -np.maximum(compression, 0.0) * pressed.shift, 0.0)
    moment = np.where(abs(sagging + extra) > abs(sagging), sagging + extra, sagging)
    if pressed:
        bent = in_bending(section, moment >= 0)
        modulus = np.where(slender, bent.W_eff, modulus)

    area_left, modulus_left = area, modulus
    if np.any(sheared.rho):
        area_left, modulus_left = _beside_shear(section, sheared, bent, slender)
    N_Rk = np.clip(area_left, _LEAST * area, area) * section.yield_strength
    M_Rk = np.clip(modulus_left, _LEAST * modulus, modulus) * section.yield_strength
    return Resistances(
        section_class=section_class,
        covered=np.logical_or(flanged, section_class < 4),
        N_Rk=N_Rk,
        M_Rk=M_Rk,
        V_Rk=sheared.V_Rk,
        n=_share(compression, N_Rk),
        m=_share(moment, M_Rk),
        A=area,
        W=modulus,
        extra_moment=extra,
        epsilon=epsilon(section),
        plates=plates,
        shear=sheared,
        web_limit=flange_induced_limit(section, sagging),
        in_compression=pressed,
        in_bending=bent,
    )


def _beside_shear(
    section: CrossSection, shear: Shear, bent: InBending | None, slender: Any
) -> tuple[Any, Any]:
    """The A and W_pl that shear leaves: 6.2.8, 6.2.10, and EN 1993-1-5 7.1 for slender webs."""
    if section.shape not in _FLANGED:
        left = 1 - shear.rho * ratio(shear.A_v, section.A)
        return left * section.A, left * plastic_modulus(section)
    layers = Flanged.of(section)
    # Both flanges are narrowed like the compressed one, which is on the safe side.
    kept = np.where(slender & (shear.rho > 0), bent.flange.rho, 1.0) if bent else 1.0
    top, bottom = (each._replace(width=kept * each.width) for each in (layers.top, layers.bottom))
    weakened = layers._replace(top=top, bottom=bottom).with_web(1 - shear.rho)
    return section.A - shear.rho * layers.web.area, weakened.plastic_modulus


def _share(force: Any, resistance: Any) -> Any:
    """A section that has shrunk to nothing is used up by any force."""
    return abs(force) / np.maximum(resistance, 1e-200)
