"""What a section's dimensions give at one place. Heights are up from the centroid."""

from typing import Any, Literal, NamedTuple

import numpy as np


class Geometry(NamedTuple):
    """What bending needs."""

    A: Any
    I: Any
    other_I: Any  # about the other principal axis
    depth: Any
    offset: Any = 0.0  # of the centroid above mid-depth


class Torsion(NamedTuple):
    """What twisting needs.

    In a taper, the plates that resist sideways bending follow the line at the height `pole` (the
    shear centre, if None), and those that resist warping lie `arm` apart (None, if none do).
    """

    J: Any
    Iw: Any = 0.0
    shear_centre: Any = 0.0
    wagner: Any = 0.0
    pole: Any = None
    arm: Any = None


class Plate(NamedTuple):
    """A wall that could buckle locally."""

    name: str
    kind: Literal["outstand", "internal", "leg", "tube"]  # an outstand or a leg has a free edge
    width: Any  # of its flat part; a tube's diameter; the whole leg of an angle
    thickness: Any
    count: Any = 1  # of such plates in the section

    @property
    def slenderness(self) -> Any:
        """c / t"""
        return ratio(self.width, self.thickness)

    @property
    def area(self) -> Any:
        """Of all such plates."""
        return self.count * self.width * self.thickness


def ratio(above: Any, below: Any) -> Any:
    """A quotient that is 0 where a section has shrunk to nothing."""
    if isinstance(below, float):  # as most dimensions are, and NumPy is slow with one number
        return above / (below or np.inf)
    return above / np.where(below == 0, np.inf, below)
