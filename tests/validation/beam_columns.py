"""Members that bend under their loads."""

import warnings

import numpy as np
from members import cracked, member
from references import published
from references.beam_column import collocated, differences, random_beam_column
from references.crooked_elastica import crooked_elastica
from references.ritz import elastica
from validation.rows import SUMMARY, summary, summary_of_differences

import rayleigh as ry

TRANSVERSE = {"direction": "transverse"}
SEEDS = 1000


def beam_column_moments():
    for share in (0.5, 0.9999):
        load = share * np.pi**2
        result = ry.bending(member(loads=[{"force": load}, {"distributed": 1, **TRANSVERSE}]))
        yield (1 / np.cos(load**0.5 / 2) - 1) / load, result.moment, result.error
        result = ry.bending(
            member("clamped-free", loads=[{"force": load / 4}, {"force": 1, **TRANSVERSE}])
        )
        yield np.tan(load**0.5 / 2) / (load**0.5 / 2), result.moment, result.error


def eccentric_moments():
    for eta in (0, 0.5):
        column = cracked("pinned-pinned", 0.5, eta)
        for share in (0.5, 0.99):
            result = ry.eccentric(column, share * ry.buckling(column).load, 0.001)
            exact = published.secant_moment(result.load, 0.001, 1, 1, eta)
            yield exact, result.moment, result.error


def moment_rows():
    yield SUMMARY
    case = "pinned beam-column and cantilever, up to 99.99% of the critical load"
    yield summary(case, "closed forms", beam_column_moments())
    case = "eccentric column, with and without a crack, up to 99%"
    yield summary(case, "secant formula", eccentric_moments())


def random_rows():
    found = []
    for seed in range(SEEDS):
        problem, breaks = random_beam_column(seed)
        column = ry.load(problem)
        try:
            with warnings.catch_warnings(action="ignore"):
                result = ry.bending(column)
        except ry.SolveError:
            continue
        found.append((max(differences(result, collocated(column, breaks)).values()), result.error))
    off, errors = np.transpose(found)
    yield SUMMARY
    yield summary_of_differences(
        "deflection, moment, shear and reactions", "Gauss collocation", off, errors
    )
    yield "the median member", "", "", f"{np.median(off):.0e}", f"{np.median(errors):.0e}", ""


def straight_path(column, exact):
    for ratio in (1.01, 1.5, 2):
        path = ry.postbuckling(column, [ratio])
        yield exact(ratio), *path.deflection, *path.error


def imperfect_paths():
    for options, reference in (
        ({"crookedness": 0.02}, {"bow": 0.02}),
        ({"eccentricity": 0.03}, {"eccentricity": 0.03}),
    ):
        path = ry.postbuckling(member(), [0.5, 1.0, 1.3], **options)
        for load, *ours in zip(path.load, path.deflection, path.error, strict=True):
            exact = crooked_elastica(np.linspace(0, load, 25), "pinned-pinned", **reference)[0]
            yield exact, *ours


def path_rows():
    yield SUMMARY
    found = straight_path(member(), lambda ratio: published.pinned_elastica(ratio)[0])
    yield summary("pinned column, up to twice the critical load", "elliptic integrals", found)
    tapered = cracked("clamped-free", 0.2, 0.15, section={"EI": [1.5, 1]})
    found = straight_path(tapered, lambda ratio: elastica(tapered, ratio)[1])
    yield summary("tapered, cracked cantilever, likewise", "shooting", found)
    case = "pinned column, crooked by L / 50 or eccentric by 0.03 L, up to 1.3 times"
    yield summary(case, "collocation", imperfect_paths())


RANDOM = f"""Of {SEEDS:,} random members, these are the ones that have an equilibrium. They mix
tapers, steps, cracks, hinges, springs, foundations, shear, spin, offset masses and every kind of
load."""
SECTIONS = {
    "Second-order bending: the greatest moment": moment_rows(),
    f"Second-order bending: random members\n\n{RANDOM}": random_rows(),
    "Post-buckling: the greatest deflection": path_rows(),
}
