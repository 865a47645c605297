"""One plate: its class by EN 1993-1-1 table 5.2, and its effective width by EN 1993-1-5 4.4.

`psi` is the ratio of the stresses at its edges, the greater compression below the line. `alpha` is
the share of its width that is in compression once the section is fully plastic.
"""

from typing import Any, NamedTuple

import numpy as np

from ...model.cross_section import CrossSection
from ...model.sections import Plate, ratio

_YIELD_STRAIN = 235 / 210e3  # of S235, whose epsilon is one
# In uniform compression: the limits of c / t for classes 1 to 3, and the power of epsilon in them.
_IN_COMPRESSION = {
    "internal": ((33.0, 38.0, 42.0), 1),
    "outstand": ((9.0, 10.0, 14.0), 1),
    "leg": ((0.0, 0.0, 11.5), 1),
    "tube": ((50.0, 70.0, 90.0), 2),
}
ROUNDING = 1e-9  # a plate that is drawn at a limit is within it


class Limits(NamedTuple):
    """The greatest c / t of each class; infinite for a plate that is not in compression."""

    class_1: Any
    class_2: Any
    class_3: Any

    def class_of(self, slenderness: Any) -> Any:
        past_1, past_2, past_3 = (slenderness > limit * (1 + ROUNDING) for limit in self)
        return np.where(past_3, 4, np.where(past_2, 3, 1 + past_1))


class Reduction(NamedTuple):
    """`rho` is the share of the compressed width that is effective."""

    psi: Any
    k_sigma: Any
    lambda_p: Any
    rho: Any
    whole_up_to: Any  # the lambda_p up to which rho is 1


def epsilon(section: CrossSection) -> Any:
    """sqrt(235 MPa / fy) for steel. Otherwise it is times sqrt(E / 210 GPa), in any units."""
    modulus = np.where(is_steel(section), 210e9, section.E)
    return np.sqrt(_YIELD_STRAIN * modulus / section.yield_strength)


def is_steel(section: CrossSection) -> Any:
    """Whether E is that of steel, in Pa."""
    return (section.E >= 190e9) & (section.E <= 220e9)


def limits_in_compression(plate: Plate, epsilon: Any) -> Limits:
    limits, power = _IN_COMPRESSION[plate.kind]
    return Limits(*(limit * epsilon**power for limit in limits))


def class_3_limit(section: CrossSection, plate: Plate) -> Any:
    """The greatest slenderness at which a plate in uniform compression yields before it buckles."""
    return limits_in_compression(plate, epsilon(section)).class_3


def limits_of_web(alpha: Any, psi: Any, epsilon: Any) -> Limits:
    """Of an internal plate in bending and compression. With none compressed, psi is -inf."""
    mostly_compressed = alpha > 0.5 + ROUNDING
    with np.errstate(divide="ignore", invalid="ignore"):
        class_1 = np.where(mostly_compressed, 396 / (13 * alpha - 1), 36 / alpha)
        class_2 = np.where(mostly_compressed, 456 / (13 * alpha - 1), 41.5 / alpha)
        mostly_tension = 62 * (1 - psi) * np.sqrt(-psi)
        class_3 = np.where(psi > -1 + ROUNDING, 42 / (0.67 + 0.33 * psi), mostly_tension)
    return Limits(class_1 * epsilon, class_2 * epsilon, class_3 * epsilon)


def reduction(plate: Plate, epsilon: Any, psi: Any = 1.0) -> Reduction:
    """An outstand, or the leg of an angle, is taken to be in uniform compression."""
    if plate.kind == "internal":
        psi = np.maximum(psi, -3.0)  # table 4.1 ends there
        k_sigma, offset = _buckling_factor(psi), 0.055 * (3 + psi)
    else:
        k_sigma, offset = 0.43, 0.188
    whole_up_to = 0.5 + np.sqrt(0.25 - offset)  # where rho is 1; the code rounds it
    lambda_p = plate.slenderness / (28.4 * epsilon * np.sqrt(k_sigma))
    rho = np.where(lambda_p > whole_up_to, ratio(lambda_p - offset, lambda_p**2), 1.0)
    return Reduction(psi, k_sigma, lambda_p, rho, whole_up_to)


def lost_strip(found: Reduction) -> tuple[Any, Any]:
    """(start, width) of what an internal plate loses, by table 4.1.

    Both are shares of its width, from the edge that is compressed the more.
    """
    compressed = 1 / (1 - np.minimum(found.psi, 0.0))
    first_part = 2 / (5 - np.maximum(found.psi, 0.0))
    return first_part * found.rho * compressed, (1 - found.rho) * compressed


def _buckling_factor(psi: Any) -> Any:
    """k_sigma of an internal plate, by table 4.1."""
    return np.select(
        [psi > 0, psi > -1 + ROUNDING, psi > -1 - ROUNDING],
        [8.2 / (1.05 + abs(psi)), 7.81 - 6.29 * psi + 9.78 * psi**2, 23.9],
        5.98 * (1 - psi) ** 2,
    )
