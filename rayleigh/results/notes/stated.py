"""Notes on how a member was stated. They need no solution."""

from typing import Any

from ...model.cross_section import at_mid_length, middle_sections
from ...model.loads import bends
from ...model.member import Member, all_supports, centroid_moves, entries, names_units
from ...model.profiles import Stations, notes_on_table, numbers_of
from ...model.sections import Rolled
from ...model.sections.catalogues import departure_from_tables
from ...model.strength import has_yield_strength
from ...model.supports import SUPPORT_SPRINGS
from ...model.units import LENGTH, NUMBER
from ..printing.customary import stated_in_us
from ..printing.figures import typeset
from ..printing.words import in_words, listed
from .defaults import inherited_shear_modulus, isotropic_timber
from .scale import bare_sizes


def member_notes(member: Member) -> list[str]:
    tables = (value for _, _, value in entries(member) if isinstance(value, Stations))
    return [
        *dict.fromkeys(note for table in tables for note in notes_on_table(table)),
        *_idle_springs(member),
        *_idle_shear_factors(member),
        *_unchecked_segments(member),
        *inherited_shear_modulus(member),
        *(isotropic_timber(member, "GA") if member.theory == "timoshenko" else []),
        *_bare_numbers(member),
    ]


def unfelt_loads(member: Member) -> list[str]:
    if numbers := [str(n) for n, load in enumerate(member.loads, 1) if bends(load)]:
        which = f"load {numbers[0]}" if len(numbers) == 1 else f"loads {listed(numbers)}"
    elif centroid_moves(member):
        which = "an axial force on a line of centroids that slopes or steps"
    else:
        return []
    return [
        f"buckling and vibration in the plane do not feel the bending from {which}; "
        "run bending for its stresses, and solve --plane out for lateral-torsional buckling"
    ]


def catalogue_notes(member: Member) -> list[str]:
    """For a result that rests on the torsion of a section by name."""
    names = (
        each.stated.name for each in middle_sections(member) if isinstance(each.stated, Rolled)
    )
    return [
        f"the torsion constants of {name} are computed from its outline; in this family "
        f"{departure} the value in the makers' tables"
        for name in dict.fromkeys(names)
        if (departure := departure_from_tables(name))
    ]


def _idle_springs(member: Member) -> list[str]:
    supports = all_supports(member)
    ends = {xi: held for xi, *held in supports[:2]}
    idle = [
        in_words(f"supports.{index}.{name}")
        for index, (xi, *springs) in enumerate(supports[2:])
        for name, spring, held in zip(
            SUPPORT_SPRINGS, springs, ends.get(round(xi, 9), ()), strict=False
        )
        if 0 < spring < held
    ]
    if not idle:
        return []
    return [
        f"{', '.join(idle)} has no effect, since ends already holds that rigidly; "
        'for an elastic end, make it "pinned" or "free"'
    ]


def _idle_shear_factors(member: Member) -> list[str]:
    keys = [key for key, _, _ in entries(member)]
    factors = (key for key in keys if key.endswith("shear_factor"))
    if not (
        idle := [in_words(key) for key in factors if key.replace("shear_factor", "GA") in keys]
    ):
        return []
    return [
        f"{listed(idle)} is not used, since the GA given is taken to include it; "
        "if that is G times A alone, multiply it by the factor"
    ]


def _unchecked_segments(member: Member) -> list[str]:
    """A property counts only if every segment has it, so one segment can silence other notes."""
    if not member.segments:
        return []
    pieces: Any = at_mid_length(member)
    needs = {"shear": "EA", "the other plane": "EI_out"}
    if has_yield_strength(member):
        needs["yielding"] = "A" if pieces.E is None else "EA"
    else:
        needs["yielding"] = "yield_strength"
    if member.theory == "timoshenko":
        needs["rotary inertia"] = "rotary"
    lost, numbers = [], set[int]()
    for subject, name in needs.items():
        without = {n for n, piece in enumerate(pieces.pieces, 1) if getattr(piece, name) is None}
        if 0 < len(without) < len(member.segments):
            lost.append(f"{name}, for {subject}")
            numbers |= without
    if not lost:
        return []
    which = listed([str(n) for n in sorted(numbers)])
    return [f"what segment {which} does not state goes unchecked or uncounted: {'; '.join(lost)}"]


def _bare_numbers(member: Member) -> list[str]:
    """E = 210000 beside "4 m" is seldom meant as pascals, nor at = 8 beside "30 ft" as metres."""
    stated = [
        (key, dimension, numbers_of(value))
        for key, spec, value in entries(member)
        if (dimension := spec.metadata.get("dimension", NUMBER)) is not NUMBER
    ]
    stated += [
        (f"{key}.at", LENGTH, tuple(value.at))
        for key, _, value in entries(member)
        if isinstance(value, Stations) and not _ends_at_a_bare_length(value)
    ]
    lengths = (each for _, dimension, values in stated if dimension is LENGTH for each in values)
    in_metres = all(getattr(each, "unit", "") in ("m", "") for each in lengths)
    in_metres &= not stated_in_us(member)
    bare = [
        f"{in_words(key)} in {typeset(dimension.unit)}"
        for key, dimension, values in stated
        if bare_sizes(values) and not (dimension is LENGTH and in_metres)
    ]
    if not (bare and names_units(member)):
        return []
    return [f"numbers without a unit were taken as SI: {listed(bare)}"]


def _ends_at_a_bare_length(stations: Stations) -> bool:
    """If so, that is the member's length, which proves that the positions are in metres."""
    return stations.outside is None and type(stations.at[-1]) is float
