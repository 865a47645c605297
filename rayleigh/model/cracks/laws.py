"""Laws that turn a crack's depth ratio s into its flexibility C = m(s) h, in plane stress."""

from collections.abc import Callable, Mapping
from math import pi
from typing import Any, Literal, NamedTuple, TypeAlias

import numpy as np

from ..errors import InputError, choose
from ..field_types import (
    Converted,
    QuantityField,
)
from ..formula import Formula
from ..parts import Part, Sign, entry, quantity
from ..profiles import Function, FunctionOfOne, as_function_of_s
from ..units import NUMBER
from . import fracture
from .fracture import Size


class Law(NamedTuple):
    name: str
    m: Callable[[Any, Size], Any]
    up_to: float
    shapes: tuple[str, ...]  # that it fits; any, if none is named
    source: str
    intensity: Callable[[Any, Size, Any, Any], Any] = fracture.tada_intensity


class CrackLaw(Part, kw_only=False):
    """A crack law of your own, for the ``model`` of a `Crack`. It fits any shape.

    It turns the depth ratio s of a crack into the flexibility C = m(s) h, where h is the depth of
    the section. In a problem file it is ``model = { m = "10 * s^2", up_to = 0.5 }``. Where the top
    and the bottom of the section differ, the crack runs in from the bottom.

    Parameters
    ----------
    m : str or callable
        A formula in ``s``, with the arithmetic of `Formula`, or a Python function of s.
    up_to : Quantity
        The greatest depth ratio for which the law holds, between 0 and 1.
    name : str, default "user's law"
        What results call it.

    Examples
    --------
    >>> import rayleigh as ry
    >>> bar = ry.Member(
    ...     length="2 m",
    ...     ends="pinned-pinned",
    ...     material=ry.Material(E="210 GPa", density="7850 kg/m^3"),
    ...     section=ry.Rectangle(width="2 cm", depth="6 cm"),
    ... )
    >>> law = ry.CrackLaw("10 * s^2", up_to=0.5, name="test series B")
    >>> cracked = bar.replace(cracks=[ry.Crack(at="50%", depth_ratio=0.2, model=law)])
    >>> round(ry.buckling(cracked).cracks[0].flexibility, 4)
    0.024
    """

    m: Converted[str | Formula | FunctionOfOne, Formula | Function] = entry(as_function_of_s)
    up_to: QuantityField = quantity(NUMBER, Sign(lambda s: 0 < s < 1, "must lie between 0 and 1"))
    name: str = entry(str, default="user's law")


def _series(scale: float, *coefficients: float) -> Callable[[Any, Size], Any]:
    """m from the coefficients of s², s³, ..."""
    return lambda s, size: scale * s**2 * np.polyval(coefficients[::-1], s)


def _tada(s: Any, size: Size) -> Any:
    return _series(2, 5.93, -19.69, 37.14, -35.84, 13.12)(s, size) / (1 - s) ** 2


def _yokoyama_chen(s: Any, size: Size) -> Any:
    deep = 3.99**2 / 12 * ((1 - np.maximum(s, 0.6)) ** -2 - (1 - 0.6) ** -2)
    return fracture.strip_flexibility(np.minimum(s, 0.6)) + deep


_RECTANGLE = ("rectangle",)
LAWS = {
    law.name: law
    for law in (
        Law("tada", _tada, 0.9, _RECTANGLE, "Tada, Paris and Irwin (1985)"),
        Law(
            "dimarogonas",
            _series(5.346, 1.8624, -3.95, 16.375, -37.226, 76.81, -126.9, 172, -143.97, 66.56),
            0.6,
            _RECTANGLE,
            "Dimarogonas and Paipetis",
        ),
        Law(
            "chondros",
            _series(
                6 * pi,
                *(0.6272, -1.04533, 4.5948, -9.9736, 20.2948, -33.0351, 47.1063, -40.7556, 19.6),
            ),
            0.6,
            _RECTANGLE,
            "Chondros, Dimarogonas and Yao",
        ),
        Law(
            "ostachowicz",
            _series(6 * pi, 0.6384, -1.035, 3.7201, -5.1773, 7.553, -7.3324, 2.4909),
            0.4,
            _RECTANGLE,
            "Ostachowicz and Krawczuk",
        ),
        Law("yokoyama-chen", _yokoyama_chen, 0.9, _RECTANGLE, "Yokoyama and Chen"),
        Law(
            "nobile",
            fracture.nobile_flexibility,
            0.9,
            ("rectangle", "tee"),
            "Nobile and Carloni",
            fracture.nobile_intensity,
        ),
        Law(
            "round-bar",
            lambda s, size: fracture.round_bar_flexibility(s),
            0.5,
            ("circle",),
            "strips with Tada's factor, as Papadopoulos tabulates them",
        ),
    )
}


LawName: TypeAlias = Literal[
    "tada", "dimarogonas", "chondros", "ostachowicz", "yokoyama-chen", "nobile", "round-bar"
]
CrackModel: TypeAlias = LawName | CrackLaw | Mapping[str, object]


def as_model(value: Any) -> str | CrackLaw:
    """The name of a built-in law, or a law of the user's own."""
    if isinstance(value, CrackLaw):
        return value
    if isinstance(value, Mapping):
        keys = {choose(key, ("m", "up_to", "name")): item for key, item in value.items()}
        return CrackLaw(keys.pop("m", None), keys.pop("up_to", None), **keys)
    if callable(value):
        raise InputError("a law needs its range; write CrackLaw(function, up_to=0.6)")
    return choose(value, LAWS)


def law_of(model: str | CrackLaw) -> Law:
    if isinstance(model, str):
        return LAWS[model]

    def m(s: Any, size: Size) -> Any:
        own = model.m(s=s) if isinstance(model.m, Formula) else model.m(np.asarray(s))
        return np.where(s > 0, own, 0.0)

    return Law(model.name, m, model.up_to, (), "the user's own")


def laws_for(shape: str | None) -> list[str]:
    """The built-in laws that fit a shape, the usual one first."""
    return [law.name for law in LAWS.values() if shape in law.shapes]
