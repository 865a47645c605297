"""Effective masses."""

import math

from members import member
from validation.rows import beside

import rayleigh as ry

CANTILEVER_ROOTS = 1.8751040687, 4.6940911330, 7.8547574382  # of 1 + cos b cosh b = 0


def mass_rows():
    yield "case", "closed form", "ours"
    modes = ry.vibration(member("clamped-free"), 3).modes
    for number, (mode, b) in enumerate(zip(modes, CANTILEVER_ROOTS, strict=True), 1):
        share = (2 / b * (math.sinh(b) - math.sin(b)) / (math.cosh(b) + math.cos(b))) ** 2
        yield f"cantilever, mode {number}", *beside(share, mode.effective_mass, 8)
    modes = ry.vibration(member(), 3).modes
    for number in 1, 3:
        share, ours = 8 / (number * math.pi) ** 2, modes[number - 1].effective_mass
        yield f"pinned ends, mode {number}", *beside(share, ours, 8)


SECTIONS = {"Effective modal mass\n\nAs a share of the mass of a uniform member.": mass_rows()}
