"""Cautions on numbers that were probably meant in another unit. A bare number is SI."""

import numpy as np

from ...model.cross_section import CrossSection, middle_sections
from ...model.member import Member, entries, names_units
from ...model.profiles import numbers_of
from ...model.sections import Rolled
from ...model.units import LENGTH
from ..printing.figures import figure
from ..printing.words import in_words, listed

_SOFTEST = 1e7  # Pa: only rubber and tissue are softer
_SOFTEST_ROLLED = 1e9
_LIGHTEST = 25.0  # kg/m³: more than any density in t/m³
_YIELD_STRAINS = 1e-5, 0.1
_MOST_SLENDER = 5000  # length over depth, which few cables pass
_MOST_SLENDER_ROLLED = 250
_FAR_OFF = 50  # so many times a stated number is another order of size
_OFFSETS = ("height", "eccentricity")  # which are suspect even with a unit
_BARE_IS_SI = "a number without a unit is SI"


def mixed_units(member: Member) -> list[str]:
    """Bare numbers may be in any consistent units, until something in the problem fixes them."""
    sections = middle_sections(member)
    notes = [note for each in sections for note in (*_odd_yield_strain(each), *_odd_G(each))]
    if _is_in_si(member, sections[0]):
        notes += [*_soft_modulus(member), *_light_material(member)]
        notes += [*_odd_length(member, sections[0]), *_oversized(member)]
    return notes


def oversized_offsets(member: Member, **offsets: float) -> list[str]:
    """For the crookedness or the eccentricity that an analysis was given."""
    return [
        f"the {name} is {abs(size) / member.length:.2g} times the length; if that is not meant, "
        f'{_BARE_IS_SI}, so write it as "5 mm" or "L/1000"'
        for name, size in offsets.items()
        if abs(size) > member.length / 4
    ]


def far_from_stated(member: Member, name: str, values: np.ndarray, stated: float) -> list[str]:
    """For the values of a study, where all are of another order than the member's own."""
    ratios = abs(values[values != 0] / stated) if 0 < stated < np.inf else np.empty(0)
    if not (names_units(member) and ratios.size):
        return []
    if ratios.min() > _FAR_OFF:
        how = f"over {_FAR_OFF} times that"
    elif ratios.max() < 1 / _FAR_OFF:
        how = f"under 1/{_FAR_OFF} of that"
    else:
        return []
    return [f"the {name} asked for is {how} of the member; check its unit, since {_BARE_IS_SI}"]


def _has_rolled_section(member: Member) -> bool:
    sections = [member.section, *(each.section for each in member.segments)]
    return any(isinstance(each, Rolled) for each in sections)


def _is_in_si(member: Member, middle: CrossSection) -> bool:
    weighs_as_in_si = middle.density is not None and 1000 < np.max(middle.density) < 25_000
    return _has_rolled_section(member) or names_units(member) or bool(weighs_as_in_si)


def bare_sizes(value: object) -> list[float]:
    """The magnitudes of those that have no unit. Zero and "rigid" need none."""
    sizes = (abs(each) for each in numbers_of(value) if type(each) is float)
    return [size for size in sizes if 0 < size < np.inf]


def _least_bare(member: Member, key: str) -> float:
    """Of the member and its segments; infinite if each has its unit."""
    bare = (bare_sizes(value) for name, _, value in entries(member) if name.endswith(key))
    return min((max(sizes) for sizes in bare if sizes), default=np.inf)


def _light_material(member: Member) -> list[str]:
    if not (density := _least_bare(member, "material.density")) < _LIGHTEST:
        return []
    return [
        f"a density of {figure(density)} kg/m³ is lighter than foam; {_BARE_IS_SI}, so give its "
        'unit, as in "7.85 t/m^3"'
    ]


def _soft_modulus(member: Member) -> list[str]:
    is_rolled = _has_rolled_section(member)
    least = _SOFTEST_ROLLED if is_rolled else _SOFTEST
    if not (modulus := _least_bare(member, "material.E")) < least:
        return []
    others = "a named section is in metres" if is_rolled else "the other numbers are in SI"
    return [
        f"{others}, but E = {figure(modulus)} is too small to be in Pa; {_BARE_IS_SI}, "
        'so give each its unit, as in E = "29000 ksi" and length = "168 in"'
    ]


def _odd_yield_strain(middle: CrossSection) -> list[str]:
    if middle.E is None or middle.yield_strength is None or not np.all(middle.E > 0):
        return []
    strain = np.max(middle.yield_strength / middle.E)
    if _YIELD_STRAINS[0] < strain < _YIELD_STRAINS[1]:
        return []
    return [
        f"the yield strength is {strain:.2g} times E, where that of steel is about 0.002; "
        "check that the two are in the same unit, or give each its unit"
    ]


def _odd_G(middle: CrossSection) -> list[str]:
    if middle.E is None or middle.G is None or not np.any(middle.G > middle.E):
        return []
    return ["G is greater than E, as it is in no ordinary material; check their units"]


def _odd_length(member: Member, middle: CrossSection) -> list[str]:
    lengths = [each.length for each in member.segments] or [member.length]
    if middle.top is None or not any(map(bare_sizes, lengths)):
        return []
    slenderness = member.length / np.max(middle.top + middle.bottom)
    if slenderness < (_MOST_SLENDER_ROLLED if _has_rolled_section(member) else _MOST_SLENDER):
        return []
    return [
        f"the member is {figure(member.length, 'm')} long, which is {slenderness:,.0f} times its "
        f'depth; if that is not meant, {_BARE_IS_SI}, so write the length as "6000 mm"'
    ]


def _oversized(member: Member) -> list[str]:
    def greatest(key: str, value: object) -> float:
        if isinstance(value, float) and key.endswith(_OFFSETS):
            return abs(value)
        return max(bare_sizes(value), default=0.0)

    names = [
        in_words(key)
        for key, spec, value in entries(member)
        if spec.metadata.get("dimension") is LENGTH and key != "spin.hub_radius"
        if greatest(key, value) > 1.001 * member.length
    ]
    if not names:
        return []
    return [
        f"{listed(names)}: greater than the length of the member; if that is not meant, "
        f'{_BARE_IS_SI}, so give the unit, as in "50 mm"'
    ]
