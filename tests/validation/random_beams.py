"""Seeded random members out of the plane, against the Ritz reference.

The run takes some minutes, so its counts are stored. To repeat it, in tests/:
python -m validation.random_beams
"""

import json
import warnings
from collections import Counter
from pathlib import Path

import numpy as np
from members import ANALYSES, solved
from references import twisting
from references.random_members import random_beam

import rayleigh as ry

STORED = Path(__file__).with_suffix(".json")
SEEDS = {"compiled": range(1000), "bfgs": range(100)}
MODES, TOL, SHARP = 3, 1e-8, 1e-9


def reference(seed, analysis):
    problem, breaks = random_beam(seed)
    try:
        return twisting.eigenvalues(ry.load(problem), analysis, MODES, breaks)
    except ValueError:
        return None


def outcome(seed, analysis, method):
    """In words, and (miss over error, expected, ours, error) of the mode that comes off worst."""
    beam, expected = ry.load(random_beam(seed)[0]), reference(seed, analysis)
    try:
        values, errors = solved(beam, analysis, MODES, tol=TOL, method=method, plane="out")
    except ry.SolveError as error:
        if expected is None:
            return "neither method has an answer", None
        return f"refused, since {str(error).split(';')[0]}", None
    if expected is None or len(expected.values) < MODES:
        return "only the reference has no answer", None
    # A Ritz value is an upper bound, however poor its accuracy.
    off, sharp = values / expected.values - 1, expected.accuracy < SHARP
    if np.any((off > errors + SHARP) | (abs(off) > errors + expected.accuracy)):
        return "a mode is skipped" if abs(off).max() > 1e-4 else "an error is understated", None
    shares = np.where(sharp, abs(off) / errors, 0.0)
    k = shares.argmax()
    worst = shares[k], expected.values[k], values[k], errors[k]
    if not sharp.all():
        return "agrees, but the reference is imprecise in some mode", worst
    return "agrees" if errors.max() <= TOL else "agrees, and says that it missed tol", worst


def trial(method):
    counts, worst = Counter({"a mode is skipped": 0, "an error is understated": 0}), {}
    for seed in SEEDS[method]:
        for analysis in ANALYSES:
            words, found = outcome(seed, analysis, method)
            counts[words] += 1
            if not words.startswith(("agrees", "neither")):
                print(seed, analysis, method, words, flush=True)
            if found and found[0] >= worst.get(analysis, [0])[0]:
                worst[analysis] = [*map(float, found), seed]
    return {"counts": dict(counts.most_common()), "worst": worst}


def sections():
    stored = json.loads(STORED.read_text(encoding="utf-8"))
    nearest = max(mode[0] for found in stored.values() for mode in found["worst"].values())
    text = f"""Each member is solved for {MODES} modes of buckling and of vibration, and compared
with the Ritz method of `tests/references/twisting.py`. The members mix tapers, steps, shapes,
braces, cracks, masses, spin and every kind of load. The table counts solves. Where the reference is
precise, the true error was at most {nearest:.0%} of the bound."""
    counts = [found["counts"] for found in stored.values()]
    outcomes = dict.fromkeys(words for each in counts for words in each)
    rows = [
        ("outcome", *(f"`{method}`, {len(SEEDS[method]):,} members" for method in stored)),
        *((words, *(f"{each.get(words, 0):,}" for each in counts)) for words in outcomes),
    ]
    return {f"Out of the plane: random members\n\n{text}": rows}


def main():
    warnings.simplefilter("ignore")
    found = {method: trial(method) for method in SEEDS}
    STORED.write_text(json.dumps(found, indent=1) + "\n", encoding="utf-8")


if __name__ == "__main__":
    main()
else:
    SECTIONS = sections()
