"""The tables of the validation page. The first row of each is its header."""

import numpy as np

SUMMARY = "case", "compared with", "count", "difference", "error bound", "bound exceeded"


def summary(case, source, found):
    """One row for many cases, each of which is (expected, ours, error bound)."""
    expected, ours, errors = np.transpose(list(found))
    return summary_of_differences(case, source, abs(ours / expected - 1), errors)


def summary_of_differences(case, source, differences, errors):
    worst = f"{differences.max():.0e}", f"{errors.max():.0e}"
    return case, source, f"{len(errors):,}", *worst, str(np.sum(differences > errors))


def beside(expected, ours, digits):
    return f"{expected:.{digits}g}", f"{ours:.{digits}g}"


def percent_off(expected, ours, decimals=1):
    return f"{ours / expected - 1:+.{decimals}%}"
