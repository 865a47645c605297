"""Cautions on a member that can be solved, but is probably not the one that was meant."""

import math

import numpy as np

from ...model.cross_section import is_round, middle_sections, sample
from ...model.loads import Load, bends, is_axial, is_transverse
from ...model.member import Member, all_supports, force_fraction, loaded_end
from ...model.positions import ROUNDING
from ...model.sections.plated import CHANNEL_AS_BEAM
from ..printing.figures import figure, unit_of
from ..printing.words import end_in_words
from .scale import mixed_units

_NEAR_THE_END = 1e-3  # of the length


def cautions_on(member: Member) -> list[str]:
    return [
        *mixed_units(member),
        *_loads_that_do_nothing(member),
        *_reaction_at_a_free_end(member),
        *_spinning_shaft(member),
        *_channel_as_beam(member),
    ]


def is_at_axial_support(member: Member, load: Load) -> bool:
    """Whether it is an axial force on the end that reacts it, so that it compresses nothing."""
    if load.force is None or not is_axial(load):
        return False
    return abs(force_fraction(member, load) - (1 - loaded_end(member))) <= ROUNDING


def _springs_at(member: Member, xi: float) -> tuple[float, float]:
    """The lateral and the rotational stiffness of all the supports at one place."""
    there = [springs for place, *springs in all_supports(member) if abs(place - xi) <= ROUNDING]
    return sum(each[0] for each in there), sum(each[1] for each in there)


def _loads_that_do_nothing(member: Member) -> list[str]:
    reasons = ((number, _why_idle(member, load)) for number, load in enumerate(member.loads, 1))
    return [f"load {number} {why}" for number, why in reasons if why]


def _why_idle(member: Member, load: Load) -> str:
    if load.force is None and load.moment is None:
        return ""
    if is_at_axial_support(member, load):
        other = loaded_end(member)
        return (
            f"acts at {end_in_words(1 - other)}, the end that takes the axial reaction, so it "
            "compresses nothing; if the other end takes the reaction, give axial_support = "
            f'"{other:.0%}"'
        )
    lateral, rotational = _springs_at(member, force_fraction(member, load))
    is_alone = sum(map(bends, member.loads)) == 1
    if is_transverse(load) and lateral == math.inf and load.at is None:
        return (
            "has no position, so it acts at the end, where it goes straight into the support; "
            'give its position, such as at = "50%"'
        )
    if is_transverse(load) and lateral == math.inf and is_alone:
        return "acts on a rigid support, so it bends nothing; check its position"
    if (load.moment or load.eccentricity) and rotational == math.inf:
        return (
            "has its moment where the rotation is held, so that goes straight into the support; "
            'to bend the member with it, make that end "pinned" or "free"'
        )
    return ""


def _reaction_at_a_free_end(member: Member) -> list[str]:
    """A force at the far end compresses the member alike whichever end reacts it. Others do not."""
    along = [
        load
        for load in member.loads
        if is_axial(load) and not is_at_axial_support(member, load)
        if load.force is None or abs(force_fraction(member, load) - loaded_end(member)) > ROUNDING
    ]
    if member.axial_support is not None or not along or _is_held_at_its_start(member):
        return []
    return [
        "the weight and the other axial loads are carried to x = 0, but nothing holds that end; "
        'if the base is at x = L, give axial_support = "100%" (or 0, to confirm this); for the '
        'weight of a level beam, give direction = "transverse"'
    ]


def _is_held_at_its_start(member: Member) -> bool:
    near = np.full((1, 1), _NEAR_THE_END)
    beds = (
        sample(getattr(member, name), name, near, member.length)
        for name in ("foundation", "soil_modulus")
    )
    return _springs_at(member, 0.0)[0] > 0 or any(np.any(bed) for bed in beds)


def _spinning_shaft(member: Member) -> list[str]:
    """A blade is held at its root alone, and is seldom round."""
    if member.spin is None:
        return []
    has_bearings = any(xi > ROUNDING and lateral > 0 for xi, lateral, _ in all_supports(member))
    if not (has_bearings or (is_round(member) and not member.spin.hub_radius)):
        return []
    return [
        "spin is that of a blade, about an axis at right angles to x, which stretches and stiffens "
        "it; a shaft turns about x and gets no such stiffening, so for a shaft leave spin out "
        "(gyroscopic whirl is not modelled)"
    ]


def _channel_as_beam(member: Member) -> list[str]:
    channels = [each for each in middle_sections(member) if each.shape == "channel"]
    if not channels or all(map(is_axial, member.loads)):
        return []
    channel = channels[0]
    upright = {
        "I": (channel.geometry.other_I, "m^4"),
        "I_out": (channel.I, "m^4"),
        "J": (channel.torsion.J, "m^4"),
        "Iw": (channel.torsion.Iw, "m^6"),
    }
    numbers = ", ".join(
        f"{name} = {figure(np.max(value), unit_of(member, unit), 1e-4)}"
        for name, (value, unit) in upright.items()
    )
    return [
        "this channel lies on its side, so the loads bend it about its weak axis; "
        f"{CHANNEL_AS_BEAM} (here {numbers})"
    ]
