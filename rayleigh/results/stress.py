"""The stress in the outer fibres of the whole section. Compression is positive, as for loads."""

from typing import Any, NamedTuple

import numpy as np

from ..model.cross_section import CrossSection, at_mid_length
from ..model.member import Member
from ..model.strength import geometric
from .printing.figures import figure, unit_of


class Stress(NamedTuple):
    """A magnitude, and the yield strength where it acts. Either is NaN if it is not known."""

    size: float = np.nan
    strength: float = np.nan


def nearest_to_yield(section: CrossSection, stresses: np.ndarray) -> Stress:
    """Of `stresses` [..., place], the one that is the greatest share of its yield strength."""
    sizes, strengths = np.broadcast_arrays(abs(stresses), _known(section.yield_strength))
    nearest = np.argmax(sizes / strengths)
    return Stress(float(sizes.flat[nearest]), float(strengths.flat[nearest]))


def fibre_stresses(section: CrossSection, compression: Any, sagging: Any) -> np.ndarray:
    """[top or bottom, ...]; NaN where the section lacks something that these loads need."""
    area, inertia = (np.maximum(_known(geometric(section, name)), 1e-300) for name in "AI")
    axial = np.where(compression, compression / area, 0.0)
    fibres = _known(section.top), -_known(section.bottom)
    return np.array([axial + np.where(sagging, sagging * c / inertia, 0.0) for c in fibres])


def lacking(member: Member, pressed: bool, bent: bool) -> str:
    """What the section must be given before its stress is known; nothing if it has it all."""
    section = at_mid_length(member)
    needs = {
        "A": pressed and geometric(section, "A") is None,
        "I": bent and geometric(section, "I") is None,
        "W (or the distances top and bottom)": bent and section.top is None,
    }
    return " and ".join(
        ", ".join(name for name, missing in needs.items() if missing).rsplit(", ", 1)
    )


def unchecked(missing: str) -> list[str]:
    note = f"the stress in bending is not known, nor checked for yield; give the section {missing}"
    return [note] if missing else []


def yielded(member: Member, stress: Stress, when: str) -> list[str]:
    """The note for a stress above the yield strength, if it is."""
    (size, strength), unit = stress, unit_of(member, "Pa")
    if not size > strength:
        return []
    return [
        f"the material yields {when}: the stress reaches {figure(size, unit, 1e-3)}, "
        f"against a yield strength of {figure(strength, unit, 1e-3)}"
    ]


def _known(value: Any) -> Any:
    return np.nan if value is None else value
