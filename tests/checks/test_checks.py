"""The checks against closed forms, published figures, one another and the Ritz reference."""

import numpy as np
import pytest
from members import ANALYSES, assert_holds, cracked, member
from numpy import cos, pi, sin
from references.published import FIVE_PERCENT_LIMITS
from references.random_members import random_tower
from references.ritz import eigenvalues

import rayleigh as ry
from rayleigh.checks.characteristic import EQUATIONS, characteristic_ratio, characteristic_root
from rayleigh.checks.eigenproblem import Eigenproblem
from rayleigh.checks.estimates import METHODS, estimate, independent_estimates
from rayleigh.checks.first_order import first_order_limit, first_order_ratio

EQUATION, TRANSFER, ELEMENTS, CLOSED_FORM, FROM_MODE = METHODS


def ask(method, column, analysis="buckling", modes=1):
    return estimate(method, Eigenproblem(column, analysis), modes)


@pytest.mark.parametrize("ends", [*EQUATIONS, "free-clamped", "pinned-clamped"])
@pytest.mark.parametrize(
    ("beta", "eta"), [(0.0, 0.3), (0.25, 1.0), (0.35, 0.2), (0.5, 0.0), (0.5, 1e3), (1.0, 2.0)]
)
def test_characteristic_equations_match_the_reference(ends, beta, eta):
    loads = [{"force": 7.0}]
    column = cracked(ends, beta, eta, length=3.0, section={"EI": 5.0}, loads=loads)
    assert_holds(ask(EQUATION, column, modes=4), eigenvalues(column, "buckling", 4), 1e-12)


def test_clamped_root_satisfies_the_equation_as_printed():
    # Equation 17 of Loya, Vadillo and Fernández-Sáez, which the product holds rearranged.
    beta, eta = np.linspace(0, 1, 9)[:, None], np.array([0.1, 0.7, 3.0])
    z = characteristic_root("clamped-clamped", beta, eta)
    bending = (4 + eta * z**2) * cos(z) + eta * z**2 * cos(z - 2 * z * beta)
    assert 2 - bending / 2 + z * sin(z) * (eta - 1) == pytest.approx(0, abs=1e-12)


def test_crack_at_a_point_of_no_moment_matters_once_another_mode_is_lower():
    # The intact mode has no moment at a quarter; equation 17 has a double root at eta = 1.
    ratios = characteristic_ratio("clamped-clamped", 0.25, [0.5, 1.0, 1.001])
    assert ratios[:2] == pytest.approx(1, rel=1e-14)
    assert ratios[2] < 1 - 1e-5


@pytest.mark.parametrize(
    ("arguments", "key"),
    [
        (("free-free", 0.5, 0.1), "ends"),
        (("clamped-free", 1.2, 0.1), "beta"),
        (("clamped-free", 0.5, -0.1), "eta"),
    ],
)
@pytest.mark.parametrize("function", [characteristic_ratio, first_order_ratio])
def test_closed_forms_refuse_bad_input(function, arguments, key):
    with pytest.raises(ry.InputError, match=f"^{key}"):
        function(*arguments)


@pytest.mark.parametrize("ends", [*EQUATIONS, "pinned-clamped"])
def test_first_order_is_the_tangent_of_the_exact_load(ends):
    beta, eta = np.linspace(0, 1, 21), 1e-7
    slope = (characteristic_ratio(ends, beta, eta) - 1) / eta
    assert first_order_ratio(ends, beta, 1.0) - 1 == pytest.approx(slope, abs=1e-5)


@pytest.mark.parametrize(
    ("ends", "beta", "eta"), [*FIVE_PERCENT_LIMITS, ("pinned-pinned", 0.0, np.inf)]
)
def test_five_percent_limits(ends, beta, eta):
    # Loya et al. read 0.46, 0.16 (in the other order), 0.18, 0.33, 0.25 and 0.16 off their figures;
    # the three digits are from their equations 14 to 17 and 40.
    assert first_order_limit(ends, beta) == pytest.approx(eta, abs=5e-4)


@pytest.mark.parametrize("ends", EQUATIONS)
def test_first_order_from_the_mode_matches_the_closed_form(ends):
    column = cracked(ends, 0.6, 0.1, length=2.0)
    general, closed = ask(FROM_MODE, column), ask(CLOSED_FORM, column)
    # An element's moment is right to second order in its length only.
    assert general.values == pytest.approx(closed.values, rel=1e-4)
    assert general.accuracy is closed.accuracy is None
    limits = [float(each.remark.split("η = ")[1].split(";")[0]) for each in (general, closed)]
    assert limits == pytest.approx([first_order_limit(ends, 0.6, of="load")] * 2, rel=0.01)


@pytest.mark.parametrize("analysis", ANALYSES)
def test_first_order_of_a_tapered_member_with_two_cracks(analysis):
    def column(times):
        cracks = [{"at": 0.0, "eta": 1e-5 * times}, {"at": 0.6, "eta": 3e-5 * times}]
        return member("clamped-pinned", section={"EI": [3, 1], "mass": [2, 1]}, cracks=cracks)

    intact, exact = (eigenvalues(column(times), analysis, 2) for times in (0, 1))
    found = ask(FROM_MODE, column(1), analysis, 2)
    assert intact - found.values == pytest.approx(intact - exact, rel=5e-3)
    worst = column(float(found.remark.split(" at ")[1].split()[0]))
    miss = ask(FROM_MODE, worst, analysis).values / eigenvalues(worst, analysis, 1) - 1
    assert abs(miss) == pytest.approx(0.05, rel=0.02)


def random_member(seed, stepped):
    """A stable member with something of everything."""
    random = np.random.default_rng(seed)

    def profile(size):
        values = size * 10 ** random.uniform(-0.7, 0.7, 4)
        at = np.sort(random.uniform(0, 2, 3))
        if stepped:
            return {"at": [0, *np.repeat(at, 2), 2], "values": np.repeat(values, 2)}
        return {"at": [0, *at[:2], 2], "values": values, "power": 3}

    shared, other = random.uniform(0, 2, 2)
    loads = [{"force": 1.0}, {"force": -1.5, "at": other}, {"force": 0.1, "constant": True}]
    return member(
        random.choice(["clamped-free", "pinned-guided", "free-free", "clamped-clamped"]),
        length=2.0,
        section={"EI": profile(5), "mass": profile(3), "GA": profile(3e3), "rotary": profile(0.01)},
        theory=random.choice(["euler-bernoulli", "timoshenko"]),
        foundation=profile(30),
        cracks=[{"at": at, "eta": random.uniform(0, 0.3)} for at in (0, shared, 0.77, 2)],
        supports=[{"at": shared, "rotational": 8.0}, {"at": 1.2, "lateral": "rigid"}],
        masses=[{"at": at, "mass": 1.0, "inertia": 0.1} for at in (shared, 2)],
        loads=loads if stepped else [*loads, {"gravity": 0.02}, {"distributed": [0.3, -0.1]}],
    )


@pytest.mark.parametrize("analysis", ANALYSES)
@pytest.mark.parametrize("seed", range(6))
def test_stepped_members_match_the_reference(seed, analysis):
    column = random_member(seed, stepped=True)
    expected = eigenvalues(column, analysis, 3)
    assert_holds(ask(TRANSFER, column, analysis, 3), expected, 1e-10)
    assert_holds(ask(ELEMENTS, column, analysis, 3), expected, 1e-3)


@pytest.mark.parametrize("analysis", ANALYSES)
@pytest.mark.parametrize("seed", range(6, 12))
def test_tapered_members_match_the_reference(seed, analysis):
    column = random_member(seed, stepped=False)
    # The third mode of some is confined to a short stretch in compression, and is harder.
    assert_holds(ask(ELEMENTS, column, analysis, 3), eigenvalues(column, analysis, 3), 1e-2)


HARD = {
    "rigid modes": (member("free-free"), "vibration"),
    "pendulum": (member("pinned-free", loads=[{"force": -3.0}]), "vibration"),
    "free to slide": (member("guided-guided"), "buckling"),
    "nearly a hinge": (cracked("pinned-pinned", 0.3, 1e3), "buckling"),
    "crack beside a node": (cracked("clamped-clamped", 0.5005, 3.0), "buckling"),
    "close roots": (member(supports=[{"at": 0.5, "lateral": 16 * pi**2 + 1e-6}]), "buckling"),
    "stiff spring": (member(supports=[{"at": 0.4, "lateral": 1e18}]), "vibration"),
    "close cracks": (member(cracks=[{"at": 0.3 + d, "eta": 0.1} for d in (0, 1e-9)]), "buckling"),
    "close supports": (
        member("free-free", supports=[{"at": 0.5 + d, "lateral": "rigid"} for d in (0, 1e-4)]),
        "vibration",
    ),
    "one mode only": (member(section={"mass": 0}, masses=[{"at": 0.3, "mass": 1}]), "vibration"),
}


@pytest.mark.parametrize(("column", "analysis"), HARD.values(), ids=HARD)
def test_hard_members_match_the_reference(column, analysis):
    expected = eigenvalues(column, analysis, 3)
    assert_holds(ask(TRANSFER, column, analysis, 3), expected, 1e-10)
    assert_holds(ask(ELEMENTS, column, analysis, 3), expected, 1e-4)


def test_transfer_matrices_find_a_double_root_twice():
    # Sine modes on a foundation: P = (n² + 4 / n²) pi².
    found = ask(TRANSFER, member(foundation=4 * pi**4), modes=3)
    assert_holds(found, np.array([5, 5, 9 + 4 / 9]) * pi**2, 1e-10)


def test_transfer_matrices_keep_their_digits_in_high_modes():
    assert_holds(ask(TRANSFER, member(), "vibration", 60), (np.arange(1, 61) * pi) ** 2, 1e-10)


def test_a_thousand_cracks():
    # Evenly spread, they add their flexibility to the member's, to second order in their spacing.
    column = member(cracks=[{"at": (n + 0.5) / 1000, "eta": 1e-3} for n in range(1000)])
    exact = ask(TRANSFER, column)
    assert exact.values == pytest.approx([pi**2 / 2], rel=1e-6)
    assert_holds(ask(ELEMENTS, column), exact.values, 1e-6)


def test_ten_thousand_stations():
    # EI = (1 + x)^4 has the load 4 pi².
    x = np.linspace(0, 1, 10_000)
    column = member(section={"EI": {"at": x, "values": (1 + x) ** 4, "power": 4}})
    assert_holds(ask(ELEMENTS, column), [4 * pi**2], 1e-8)


@pytest.mark.parametrize(
    "section",
    [
        {"EI": {"formula": "(1 - 0.95 * x)**4"}},
        {"EI": {"formula": "(1 - x)**3"}, "mass": [1, 0]},
        {"EI": {"formula": "1 - 0.9 * exp(-((x - 0.4321) / 0.0005)**2)"}},
        {"EI": lambda x: np.where(x < 0.5001, 4.0, 1.0)},
    ],
    ids=["steep taper", "sharp wedge", "narrow notch", "hidden step"],
)
def test_elements_follow_what_a_formula_hides(section):
    column = member("clamped-free", section=section)
    assert_holds(ask(ELEMENTS, column, "vibration", 2), eigenvalues(column, "vibration", 2), 1e-5)


def test_elements_allow_for_a_step_in_shear_stiffness_beside_a_node():
    section = {"GA": lambda x: np.where(x < 0.5005, 20.0, 200.0)}
    column = member("clamped-free", section=section, theory="timoshenko")
    assert_holds(ask(ELEMENTS, column), eigenvalues(column, "buckling", 1), 1e-4)


def tip(formula):
    return member("clamped-free", section={"EI": {"formula": formula}})


@pytest.mark.parametrize(
    ("method", "column", "analysis", "reason"),
    [
        (EQUATION, member(), "vibration", "buckling only"),
        (EQUATION, member("pinned-guided"), "buckling", "pinned-guided"),
        (EQUATION, HARD["close cracks"][0], "buckling", "one crack"),
        (EQUATION, member(foundation=1.0), "buckling", "foundation"),
        (EQUATION, member(loads=[{"force": 1.0, "at": 0.5}]), "buckling", "at the end"),
        (EQUATION, member("clamped-pinned", hinges=[{"at": 0.5}]), "buckling", "hinges"),
        (TRANSFER, member(masses=[{"at": 0.5, "mass": 1, "offset": 0.1}]), "vibration", "offset"),
        (TRANSFER, member(spin={"speed": 1.0}), "buckling", "distributed"),
        (CLOSED_FORM, member(), "buckling", "no crack"),
        (CLOSED_FORM, cracked("pinned-pinned", 0.5, 0.6), "buckling", "severe"),
        (FROM_MODE, cracked("pinned-pinned", 0.3, 0.1, foundation=4 * pi**4), "buckling", "double"),
        (TRANSFER, member(section={"EI": [1, 2]}), "buckling", "varies"),
        (TRANSFER, member(loads=[{"gravity": 1.0}]), "vibration", "distributed"),
        (TRANSFER, tip("1 + 0 * x"), "buckling", "formula"),
        (ELEMENTS, tip("x"), "buckling", "do not settle"),
        (ELEMENTS, tip("(1 - x)**4"), "vibration", "do not settle"),
    ],
)
def test_a_method_that_does_not_apply_says_why(method, column, analysis, reason):
    found = ask(method, column, analysis)
    assert found.values == ()
    assert reason in found.remark


@pytest.mark.parametrize(
    ("column", "analysis", "reason"),
    [
        (member("pinned-free"), "buckling", "mechanism"),
        (member(loads=[{"force": -1.0}]), "buckling", "compress"),
        (member(loads=[{"force": 12.0}]), "vibration", "unstable"),
        (member("free-free", loads=[{"force": 0.01}]), "vibration", "unstable"),
        (member(section={"mass": 0.0}), "vibration", "no mass"),
    ],
)
def test_a_problem_without_an_answer_gets_no_number(column, analysis, reason):
    found = {each.method: each for each in independent_estimates(column, analysis, 2)}
    assert not any(each.values for each in found.values())
    assert reason in found[TRANSFER].remark
    assert reason in found[ELEMENTS].remark


def test_every_method_has_an_estimate_on_a_cracked_steel_column():
    column = ry.load(
        {
            "length": 2.0,
            "ends": "pinned-pinned",
            "material": {"E": 200e9},
            "section": {"shape": "rectangle", "width": 0.15, "depth": 0.2},
            "cracks": [{"at": 1.0, "depth_ratio": 0.1}],
        }
    )
    (expected,) = eigenvalues(column, "buckling", 1)
    found = independent_estimates(column, "buckling", 1)
    assert [each.method for each in found] == list(METHODS)
    for each in found:
        # First order misses a term in eta², and eta is 0.01.
        assert each.values == pytest.approx([expected], rel=each.accuracy or 1e-3)


@pytest.mark.parametrize("analysis", ANALYSES)
@pytest.mark.parametrize("seed", [1, 2, 3, 4])
def test_elements_have_the_terms_of_towers(seed, analysis):
    problem, breaks = random_tower(seed)
    column = ry.load(problem)
    expected = eigenvalues(column, analysis, 1, breaks)
    assert_holds(ask(ELEMENTS, column, analysis), expected, 1e-4)


@pytest.mark.parametrize(
    ("ends", "analysis"), [("clamped-clamped", "buckling"), ("pinned-pinned", "vibration")]
)
def test_a_hinge(ends, analysis):
    # Between pins it is a mechanism, whose rigid motion is no mode.
    column = member(ends, hinges=[{"at": 0.3}], loads=[{"force": 9.0, "direction": "transverse"}])
    expected = eigenvalues(column, analysis, 2)
    assert_holds(ask(TRANSFER, column, analysis, 2), expected, 1e-10)
    assert_holds(ask(ELEMENTS, column, analysis, 2), expected, 1e-6)
