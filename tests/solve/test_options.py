"""The arguments that the analyses and studies have in common."""

import numpy as np
import pytest
from members import PROBLEMS, member

import rayleigh as ry


@pytest.mark.parametrize(
    ("values", "message"),
    [
        ({1, 2}, "must be a list"),
        (range(10**30), "limit of 10,000,000"),
        (10**400, "not finite"),
        ([1, 10**5000], "not finite"),
        (["1 m", 10**5000], "a huge number is not finite"),
    ],
    ids=range(5),
)
def test_values_that_no_sweep_can_take(values, message):
    with pytest.raises(ry.InputError, match=f"length: .*{message}"):
        ry.sweep(ry.load(PROBLEMS / "steel-strip.toml"), {"length": values})


COLUMN = np.array([[1.0], [2.0]])  # as `frame[["k"]].to_numpy()` gives


@pytest.mark.parametrize("foundation", [COLUMN, (1, COLUMN), ry.Stations([0, 1], [COLUMN, 1])])
def test_a_column_of_numbers_is_not_taken_for_its_first(foundation):
    with pytest.raises(ry.InputError, match="foundation: is a column of 2 numbers"):
        ry.buckling(member(foundation=foundation))


def test_a_flag_given_as_text_is_read():
    cone = member(section={"EI": [1, 0.1]})
    assert ry.vibration(cone, analogy="no").omega == ry.vibration(cone).omega
    assert ry.vibration(cone, analogy="True").omega != ry.vibration(cone).omega


def test_a_closed_form_refuses_text():
    with pytest.raises(ry.InputError, match="beta: must be a plain number"):
        ry.characteristic_ratio("pinned-pinned", "50%", 0.1)
