import subprocess
import sys

import mpmath
import paper_in_mpmath as plain
import pytest
from mpmath import mpf
from scipy.integrate import solve_ivp

from hcr_maple import InputError, Worksheet, solve
from hcr_maple.theory import (
    RungeKutta,
    derivative_bounds,
    has_boundary_layer,
    residue,
    residue_norm,
)


@pytest.mark.parametrize(
    ("b", "t"), [("10", "0.3"), ("0.5", "0.5"), ("30", "0.7"), ("1e4", "0.005")]
)
def test_the_derivative_bounds_hold_for_the_exact_solution(b, t):
    bounds, exact = derivative_bounds(b, t, 50), solve(b, t, 50)
    with mpmath.workdps(60):
        assert exact.delta < bounds.Delta
        assert -exact.slope_cold / mpf(t) < bounds.cold_slope_upper
        assert bounds.hot_slope_lower < -exact.slope_hot / mpf(t) < bounds.hot_slope_upper
        assert mpmath.almosteq(bounds.Delta, plain.secant(mpf(b), mpf(t)), 1e-40, 0)


@pytest.mark.parametrize(
    ("b", "t", "x", "digits"),
    [
        ("10", "0.3", "0", 50),
        ("55", "0.1", "0.9", 20),
        ("30", "0.7", "0", 20),
        ("1", "0.1", "0", 20),
    ],
)
def test_the_three_solutions_agree_with_quadrature(b, t, x, digits):
    solutions = RungeKutta(b, t, digits)
    values = [solutions.upper(x), solutions.middle(x), solutions.lower(x)]
    with mpmath.workdps(digits + 20):
        b, t = mpf(b), mpf(t)
        deltas = (0, plain.secant(b, t, plain.upper_envelope(b, t, 0)), plain.secant(b, t))
        excesses = [
            plain.excess(b, t, delta, mpf(x), y - 1)
            for delta, y in zip(deltas, values, strict=True)
        ]
        for y, excess in zip(values, excesses, strict=True):
            assert mpmath.almosteq(y, 1 + excess, mpf(10) ** -digits)
        assert mpmath.almosteq(solutions.error(x), excesses[0] - excesses[2], mpf(10) ** -digits, 0)


def test_a_library_runge_kutta_method_agrees():
    B, Delta = (float(Worksheet(55, "0.1").evalf(name)) for name in ("B", "Dta"))
    run = solve_ivp(
        lambda x, y: B * (2 * (y**5 - 5 * y + 4 + Delta)) ** 0.5, (1, 0), [10], rtol=1e-11, atol=0
    )
    assert float(RungeKutta(55, "0.1").lower(0)) == pytest.approx(run.y[0, -1], rel=1e-9)


def test_the_exact_solution_lies_between():
    solutions, exact = RungeKutta(10, "0.3"), solve(10, "0.3")
    for x in (0, 0.25, 0.75):
        assert solutions.lower(x) < exact.u(1 - x) / 0.3 < solutions.upper(x)
    assert solutions.error(1) == 0


@pytest.mark.parametrize(("b", "x"), [("1000", "0"), ("1000", "0.5"), ("1e12", "0")])
def test_errors_far_below_any_working_precision(b, x):
    """Near y = 1 the equation is linear, and the error is Δ/(40 (y_RK+ − 1))."""
    value = RungeKutta(b, "0.5", 10).error(x)
    with mpmath.workdps(40):
        rate = mpmath.sqrt(20) * plain.constants(mpf(b), mpf("0.5"))[0]
        tail = mpmath.quad(
            lambda v: (mpmath.sqrt(10 / (10 + 10 * v + 5 * v**2 + v**3)) - 1) / v, [0, 1]
        )
        excess = mpmath.exp(tail - rate * (1 - mpf(x)))
        expected = Worksheet(b, "0.5").evalf("Dta", 30) / (40 * excess)
        assert mpmath.almosteq(value, expected, 1e-10, 0)


def test_the_residue_and_its_norm():
    with mpmath.workdps(40):
        b, t = mpf(20), mpf("0.4")
        assert mpmath.almosteq(residue(20, "0.4", "0.75", 30), plain.residue(b, t, 0.75), 1e-30)
        assert mpmath.almosteq(residue_norm(20, "0.4", 30), plain.residue_norm(b, t), 1e-30)
        assert residue(20, "0.4", 1) == 0
        assert abs(plain.residue(b, t, 1)) < 1e-30


def test_the_layer_criterion_is_exact_at_its_edge():
    assert not has_boundary_layer(220, "1/16")
    assert has_boundary_layer("220.000000000000000000001", "1/16")
    assert not has_boundary_layer("1e12", 0)


def test_the_layer_criterion_loads_no_heavy_library():
    code = "import sys; from hcr_maple.theory import has_boundary_layer; print(*sys.modules)"
    loaded = subprocess.run(
        [sys.executable, "-c", code], capture_output=True, text=True, check=True
    )
    assert not {"sympy", "numpy", "scipy", "matplotlib"} & set(loaded.stdout.split())


def test_the_callers_precision_is_neither_used_nor_changed():
    expected = RungeKutta(10, "0.3", 20).error(0)
    with mpmath.workdps(3):
        assert RungeKutta(10, "0.3", 20).error(0) == expected
        assert mpmath.mp.dps == 3


@pytest.mark.parametrize("arguments", [(10, 0), (10, 1), (0, "0.5"), (10, "0.5", 1001)])
def test_bad_parameters_are_refused(arguments):
    with pytest.raises(InputError):
        RungeKutta(*arguments)
