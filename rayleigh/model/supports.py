"""What holds a member: its ends, its supports and its hinges."""

import math
import re
from typing import Any, Literal, TypeAlias

from . import units
from .errors import InputError, choose, require
from .field_types import (
    OptionalQuantity,
    PositionField,
)
from .parts import NOT_NEGATIVE, Part, entry, position, quantity
from .units import Dimension

SUPPORT_SPRINGS = ("lateral", "rotational")
"""The stiffnesses of a `Support`, in the order that `all_supports` gives them."""


def spring(dimension: Dimension) -> Any:
    def read(value: Any) -> Any:
        word = value.strip().lower() if isinstance(value, str) else None
        if word == "rigid" or (isinstance(value, float) and value == math.inf):
            return math.inf
        if word and word.isalpha():
            raise InputError(f'{value!r} is not a stiffness; give one, or write "rigid"')
        return units.to_si(value, dimension)

    return entry(read, default=None, dimension=dimension, sign=NOT_NEGATIVE)


class Support(Part):
    """A spring or a rigid support in the plane: an entry of ``[[supports]]``.

    It adds to the member's ``ends``. Give `lateral`, `rotational` or both.

    Parameters
    ----------
    at : Position
        Where it acts.
    lateral : Quantity or "rigid", optional
        The stiffness against deflection, in N/m. ``"rigid"`` reads back as infinity.
    rotational : Quantity or "rigid", optional
        The stiffness against rotation, in N m/rad.
    coupling : Quantity, optional
        The cross stiffness of foundation springs, in N. With the deflection y and the rotation θ,
        their energy is half of lateral y² + 2 coupling y θ + rotational θ². It needs both springs,
        and its square must be less than their product.

    Examples
    --------
    >>> import rayleigh as ry
    >>> column = ry.Member(length="4 m", ends="pinned-pinned", section=ry.Section(EI="2 MN m^2"))
    >>> propped = column.replace(supports=[ry.Support(at="50%", lateral="rigid")])
    >>> round(ry.buckling(propped).load / ry.buckling(column).load, 3)
    4.0
    """

    at: PositionField = position()
    lateral: OptionalQuantity = spring(units.FORCE_PER_LENGTH)
    rotational: OptionalQuantity = spring(units.MOMENT_PER_RADIAN)
    coupling: OptionalQuantity = quantity(units.FORCE, default=None)

    def _check(self) -> None:
        if self.lateral is None and self.rotational is None:
            raise InputError('lateral: is missing; give lateral or rotational, such as "rigid"')
        if self.coupling is not None:
            if self.lateral is None or self.rotational is None:
                raise InputError("coupling: joins two springs; give both lateral and rotational")
            require(
                (self.coupling == 0) | (self.coupling**2 < self.lateral * self.rotational),
                "coupling: is so large that the springs give energy away; its square must be "
                "less than lateral × rotational",
                got=self.coupling,
            )


class Hinge(Part):
    """A pin in the member, which passes on no moment in the plane: an entry of ``[[hinges]]``.

    Out of the plane it is rigid.

    Parameters
    ----------
    at : Position
        Where it is, between the ends.

    Examples
    --------
    >>> import rayleigh as ry
    >>> ry.Hinge(at="40%").at.percent
    40.0
    """

    at: PositionField = position()


Ends: TypeAlias = Literal[
    "pinned-pinned", "pinned-clamped", "pinned-fixed", "pinned-free", "pinned-guided",
    "clamped-pinned", "clamped-clamped", "clamped-fixed", "clamped-free", "clamped-guided",
    "fixed-pinned", "fixed-clamped", "fixed-fixed", "fixed-free", "fixed-guided",
    "free-pinned", "free-clamped", "free-fixed", "free-free", "free-guided",
    "guided-pinned", "guided-clamped", "guided-fixed", "guided-free", "guided-guided",
]  # fmt: skip

# Whether each kind of end holds (deflection, rotation).
END_HOLDS = {
    "pinned": (True, False),
    "clamped": (True, True),
    "free": (False, False),
    "guided": (False, True),
}


def as_ends(text: Any) -> str:
    words = re.split("[-–—]", str(text))
    if len(words) != 2:
        raise InputError(
            f"{str(text)[:40]!r} is not a pair of ends; join two of {', '.join(END_HOLDS)}, "
            'as in "clamped-free"'
        )
    ends = (choose(word, [*END_HOLDS, "fixed"]) for word in words)
    return "-".join(ends).replace("fixed", "clamped")
