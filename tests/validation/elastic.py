"""The elastic answers in the plane."""

from math import tau

from members import PROBLEMS, member, solved
from references import published
from references.ritz import eigenvalues
from validation.rows import SUMMARY, beside, summary

import rayleigh as ry

STORED_AS = {"buckling": "factor", "vibration": "omega"}


def stored_cases(analysis):
    return [case for case in published.CASES if STORED_AS[analysis] in case]


def solution(case, analysis):
    """The values and the error bounds of as many modes as the case stores."""
    modes = len(case[STORED_AS[analysis]])
    return solved(ry.load(case["problem"]), analysis, modes, tol=case.get("tol", 1e-8))


def published_rows():
    yield "case", "published or exact", "ours"
    for analysis in STORED_AS:
        for case in stored_cases(analysis):
            source = case.get("published", "")
            in_hertz = "Hz" in source
            if not source or (in_hertz and analysis == "buckling"):
                continue
            values = solution(case, analysis)[0] / (tau if in_hertz else 1)
            ours = ", ".join(f"{value:.7g}" for value in values)
            yield f"{analysis}: {case['name']}", source, ours


def stored_rows():
    yield SUMMARY
    for analysis, name in STORED_AS.items():
        stored, ritz = [], []
        for case in stored_cases(analysis):
            values, errors = solution(case, analysis)
            stored += zip(case[name], values, errors, strict=True)
            if "published" not in case:
                expected = eigenvalues(ry.load(case["problem"]), analysis, len(values))
                ritz += zip(expected, values, errors, strict=True)
        yield summary(f"{analysis}, {len(stored_cases(analysis))} members", "stored values", stored)
        yield summary("those with no published value", "a Ritz method", ritz)


def example_1_rows():
    def load(power, end):
        profile = {"at": [0, 0.5, 1], "values": [end, 1, end], "power": power}
        return ry.buckling(member(section={"EI": profile})).load

    tables = published.EXAMPLE_1
    yield "I_o / I_c", *(cell for power in tables for cell in (f"exact, M = {power}", "ours"))
    for end in tables[4]:
        pairs = (beside(tables[power][end], load(power, end) / 4, 6) for power in tables)
        yield str(end), *(cell for pair in pairs for cell in pair)


def first_order_rows():
    yield "ends", "crack at x / L", "corrected paper", "ours"
    for ends, beta, eta in published.FIVE_PERCENT_LIMITS:
        yield ends, str(beta), *beside(eta, ry.first_order_limit(ends, beta), 4)


def strongest_rows():
    yield "ends", "source", "published", "ours"
    rod = ry.load(PROBLEMS / "strongest-column.toml")
    for ends, gain in published.STRONGEST.items():
        source = "Keller" if gain == 4 / 3 else "Olhoff and Rasmussen"
        best = ry.optimise(rod.replace(ends=ends), "diameter", progress=False)
        yield ends, source, *beside(gain, best.gain, 6)


PUBLISHED = """Published buckling loads and frequencies

Ours are the load factors, or the frequencies in rad/s unless the source has Hz, from mode 1 on."""
STORED = """Buckling and vibration: all the reference cases

`tests/references/cases.json` stores the members and their expected values. They cover each kind of
end, tapers, steps, cracks, springs, foundations, self-weight and shear, and extremes such as two
cracks 1e-9 apart. The counts are of modes."""
EXAMPLE_1 = """Tapered columns of Ranjbaran, Hashemi and Ghaffarian

Their example 1 is a pinned column whose I tapers by the power M, from I_c at mid-length to I_o at
both ends. The values are P L² / (4 EI_c), and the exact ones are rounded to four decimals."""
FIRST_ORDER = """Lightly cracked columns of Loya, Vadillo and Fernández-Sáez

The crack severity η at which the first-order estimate of √Rp is 5% off. The paper's misprints are
[corrected](theory.md#where-we-depart-from-the-papers)."""
SECTIONS = {
    PUBLISHED: published_rows(),
    STORED: stored_rows(),
    EXAMPLE_1: example_1_rows(),
    FIRST_ORDER: first_order_rows(),
    "The strongest column of 64 straight segments: the gain": strongest_rows(),
}
