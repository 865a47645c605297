"""How much of a member's mass a mode moves, and how much a sideways ground motion excites it."""

from typing import Any, NamedTuple

import numpy as np

from ...core.beam import MASS, ROTARY, fields_at
from ...core.chebyshev import WEIGHTS
from ...core.plane.curve import SHARES, Curve
from ...core.plane.states import THETA, Y
from ...solve.solution import Solution
from ..deflected import joint_rotations
from ..printing.figures import figure
from ..printing.readable import Table


class Inertia(NamedTuple):
    """The kinetic form, in SI, of a mode φ and of the shift 1 of the whole member."""

    modal: float  # of φ with φ
    excited: float  # of φ with 1


def inertia_of(solution: Solution, k: int, size: float) -> Inertia:
    """For mode `k`, of which `size` times the curve is the deflection. NaN if it moves no mass."""
    curve, joints = solution.curve(k), solution.found.plan.joints
    fields = fields_at(solution.beam, joints, SHARES)
    y, theta = size * curve.values[[Y, THETA]]
    rotations = joint_rotations(curve, joints["at"], joints["crack"])
    y_at, theta_at = size * curve.at(Y, joints["at"]), size * rotations
    spread = np.sum(curve.weights * (fields[MASS] * y**2 + fields[ROTARY] * theta**2))
    carried = joints["mass"] @ y_at**2 + joints["inertia"] @ theta_at**2
    found = Inertia(
        modal=spread + carried + 2 * joints["unbalance"] @ (y_at * theta_at),
        excited=size * mass_moved(solution, curve, rotations),
    )
    kilograms = (solution.scales.weight * solution.scales.length).item() if found.modal else np.nan
    return Inertia(*(float(each * kilograms) for each in found))


def mass_moved(solution: Solution, curve: Curve, rotations: np.ndarray) -> float:
    """∫ m y without dimensions, with the point masses, which turn by `rotations`."""
    joints = solution.found.plan.joints
    spread = curve.weights * fields_at(solution.beam, joints, SHARES)[MASS] * curve.values[Y]
    carried = joints["mass"] * curve.at(Y, joints["at"]) + joints["unbalance"] * rotations
    return float(spread.sum() + carried.sum())


def total_mass(solution: Solution) -> float:
    """NaN by the buckling analogy, whose beam has no mass."""
    joints, scales = solution.found.plan.joints, solution.scales
    spread = fields_at(solution.beam, joints, SHARES)[MASS] @ WEIGHTS @ np.diff(joints["at"]) / 2
    return float((spread + joints["mass"].sum()) * (scales.weight * scales.length).item()) or np.nan


def mass_table(result: Any) -> Table:
    kilogram, total, rows = result._unit("kg"), result.total_mass, []
    for number, mode in enumerate(result.modes if total > 0 else (), 1):
        error = 10 * mode.error**0.5  # a shape has half the digits of its quotient
        excited = mode.effective_mass > mode.error * total
        rows.append(
            [
                str(number),
                figure(mode.effective_mass * excited, kilogram, error),
                f"{mode.effective_mass / total:.1%}",
                figure(mode.modal_mass, kilogram, error),
                figure(mode.participation * excited, "", error),
            ]
        )
    share = f"share of {figure(total, kilogram)}"
    return Table(rows, ["mode", "effective mass", share, "modal mass", "participation"])
