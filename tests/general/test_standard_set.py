"""Cash and Mazzia's problems, against their closed forms or against scipy."""

import mpmath
import numpy as np
import pytest
import sympy
from scipy.integrate import solve_bvp

from benchmarks.plain_bvp import formula, p, plain, u, x
from benchmarks.standard_set import CASES
from hcr_maple import NoAnswerError, bvp

RESONANT = (16, 17)
CLOSED = [number for number, case in CASES.items() if case.closed_form]


def solved(number, digits=20):
    case = CASES[number]
    return bvp(*case[:3], digits, parameters={"eps": case.at})


def assert_agrees(solution, exact, slope):
    for point in solution.points:
        place = mpmath.mpf(point.x.numerator) / point.x.denominator
        for ours, bound, true in (
            (point.u, point.u_error, exact(place)),
            (point.du, point.du_error, slope(place)),
        ):
            assert abs(ours - true) <= bound + 1e-100
            assert abs(ours - true) <= 1e-20 * abs(true) + 1e-100
        assert abs(point.u - exact(place)) <= solution.error < 1e-20


@pytest.mark.parametrize("number", CLOSED)
def test_a_closed_form_solves_its_problem(number):
    problem, exact = plain(CASES[number]), formula(CASES[number].closed_form, CASES[number].at)
    residue = exact.diff(x, 2) - problem.f.subs({u: exact, p: exact.diff(x)})
    with mpmath.workdps(60):
        residue = sympy.lambdify(x, residue, "mpmath")
        assert all(abs(residue(mpmath.mpf(k) / 71)) < 1e-50 for k in (1, 3, 7))
    for end, value in zip(problem.ends, problem.values, strict=True):
        assert abs((exact.subs(x, end) - value).evalf(60)) < 1e-50


@pytest.mark.parametrize("number", [number for number in CLOSED if number not in RESONANT])
def test_twenty_digits_of_a_closed_form(number):
    exact = formula(CASES[number].closed_form, CASES[number].at)
    with mpmath.workdps(150):
        assert_agrees(
            solved(number), *(sympy.lambdify(x, e, "mpmath") for e in (exact, exact.diff(x)))
        )


def test_the_oscillating_problem_against_airy_functions():
    with mpmath.workdps(150):
        k = mpmath.cbrt(100)
        ends = mpmath.matrix([[mpmath.airyai(k * end), mpmath.airybi(k * end)] for end in (-1, 1)])
        a, b = mpmath.lu_solve(ends, [1, 1])

        def curve(order):
            return lambda x: (
                k**order * (a * mpmath.airyai(k * x, order) + b * mpmath.airybi(k * x, order))
            )

        assert_agrees(solved(15), curve(0), curve(1))


@pytest.mark.parametrize("number", [19, 22, 23, 24, 25, 26, 27, 28, 29, 30])
def test_a_problem_without_a_closed_form_against_scipy(number):
    """scipy cannot find them all by itself, so it starts from three of our digits."""
    ours, problem, nodes = solved(number), plain(CASES[number]), np.linspace(0, 1, 81) ** 0.5
    nodes = np.union1d(nodes, 1 - nodes).round(6)
    start = np.array(
        [[float(f"{float(f(node)):.3g}") for node in nodes] for f in (ours.u, ours.du)]
    )
    f, ends = sympy.lambdify((x, u, p), problem.f), np.array(problem.values, float)
    theirs = solve_bvp(
        lambda x, y: np.array([y[1], f(x, *y)]),
        lambda left, right: np.array([left[0], right[0]]) - ends,
        nodes,
        start,
        tol=1e-8,
        max_nodes=50_000,
    )
    assert theirs.success
    for point in ours.points:
        assert [float(point.u), float(point.du)] == pytest.approx(
            theirs.sol(float(point.x)), abs=1e-7
        )


@pytest.mark.parametrize("number", RESONANT)
def test_a_problem_with_infinitely_many_solutions_has_no_answer(number):
    """At eps = 0.01 the homogeneous equation has a solution that is 0 at both ends."""
    problem = plain(CASES[number])
    extra = (
        sympy.sin(50 * sympy.pi * x)
        if number == 16
        else (100 * x**2 - 1) / sympy.sqrt(100 * x**2 + 1)
    )
    assert sympy.simplify(extra.diff(x, 2) - problem.f.subs(u, extra)) == 0
    assert [extra.subs(x, end) for end in problem.ends] == [0, 0]
    with pytest.raises(NoAnswerError, match="no solution or many"):
        solved(number)
