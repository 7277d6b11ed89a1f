import itertools
import pickle
import subprocess
import sys
from fractions import Fraction

import mpmath
import pytest
from exact.domain import CORNER_B, CORNER_T, CORNER_X, TINY, random_rods
from exact.reference import CASES
from flint import arb, ctx

from hcr_maple import InputError, solve
from hcr_maple.support.balls import has_digits, to_ball


@pytest.fixture(autouse=True)
def ample_precision():
    with mpmath.workdps(150), ctx.workprec(1500):
        yield


def close(value, expected, digits):
    return abs(value / mpmath.mpf(expected) - 1) < mpmath.mpf(10) ** -digits


@pytest.mark.parametrize(("b", "t", "hot", "cold", "points"), CASES)
def test_reference_values(b, t, hot, cold, points):
    solution = solve(b, t, 40)
    assert close(solution.slope_hot, hot, 39)
    assert close(solution.slope_cold, cold, 39)
    for x, u in points.items():
        assert close(solution.u(x), u, 39)


def march(b, t, slope_cold, length, steps, order=70):
    """u − t and u' at x = 1 − length, by Taylor steps of the ODE from the cold end."""
    b, t, v, dv, h = mpmath.mpf(b), mpmath.mpf(t), 0, slope_cold, -mpmath.mpf(length) / steps
    for _ in range(steps):
        u, square = [t + v, dv], []
        for n in range(order):
            square.append(mpmath.fdot(u[: n + 1], u[n::-1]))
            fourth = mpmath.fdot(square, square[::-1]) - (t**4 if n == 0 else 0)
            u.append(b * b * fourth / ((n + 1) * (n + 2)))
        end, dv = mpmath.polyval(u[::-1], h, derivative=True)
        v = end - t
    return v, dv


@pytest.mark.parametrize(
    ("b", "t"), [("1e-6", "0.5"), ("1", "0.01"), ("2", "0.4"), ("3", "0.7"), ("20", "0.999999999")]
)
def test_a_taylor_march_from_the_cold_slope_retraces_the_solution(b, t):
    solution = solve(b, t, 60)
    for length, x in (("1", "0"), ("0.6", "0.4")):
        v, dv = march(b, t, solution.slope_cold, length, 25)
        assert close(solution.excess(x), v, 58)
        assert close(solution.du(x), dv, 58)


@pytest.mark.parametrize(("b", "digits"), [("1e-6", 50), ("3", 50), ("1e12", 50), ("100", 1000)])
def test_hypergeometric_closed_form_at_t_0(b, digits):
    solution = solve(b, 0, digits)
    assert solution.delta is None
    with mpmath.workdps(digits + 20):
        k, gamma, fifth = mpmath.mpf(b) * mpmath.sqrt("0.4"), solution.gamma, mpmath.mpf(1) / 5
        for x in ("0", "0.3"):
            u = solution.u(x)
            F = u / mpmath.sqrt(gamma) * mpmath.hyp2f1(0.5, fifth, 1 + fifth, -(u**5) / gamma)
            assert close(F / k, 1 - mpmath.mpf(x), digits)


def test_delta_of_a_long_rod_matches_its_asymptotic_form():
    """For tiny δ, F = (log(2w √(10/δ)) + a regular integral)/√(10t³), with w = 1/t − 1 = 1."""
    regular = mpmath.quad(
        lambda w: ((1 + w + w**2 / 2 + w**3 / 10) ** -0.5 - 1) / w, [0, 1], method="gauss-legendre"
    )
    m = 2 * mpmath.mpf(10) ** 12 * mpmath.mpf(0.5) ** 1.5
    solution = solve("1e12", "0.5", 50)
    assert close(solution.delta, 40 * mpmath.exp(2 * (regular - m)), 50)
    assert close(solution.gamma, solution.delta / 32, 50)
    assert close(solution.excess("0.5"), mpmath.exp(regular - m / 2) / 2, 50)


def all_balls(solution, points):
    balls = solution.balls
    constants = [balls.slope_hot, balls.slope_cold, balls.gamma] + [balls.delta] * (solution.t > 0)
    return constants + [f(x) for x in points for f in (balls.u, balls.du, balls.excess)]


def check_two_precisions(b, t, points, digits):
    coarse, fine = solve(b, t, digits), solve(b, t, 2 * digits)
    for wide, narrow in zip(all_balls(coarse, points), all_balls(fine, points), strict=True):
        assert wide.overlaps(narrow)
        assert has_digits(wide, digits)
        assert has_digits(narrow, 2 * digits)
    excesses = [fine.excess(x) for x in points]
    assert excesses == sorted(excesses, reverse=True)
    for x in points:
        assert not fine.balls.u(x) < to_ball(fine.t)
        assert fine.excess(x) >= 0 > fine.du(x)
        assert fine.u(x) <= 1
        assert coarse.balls.x_at_excess(fine.balls.excess(x)).overlaps(to_ball(Fraction(str(x))))


@pytest.mark.parametrize(("b", "t", "points"), list(random_rods(50, seed=1)))
def test_random_rods_at_two_precisions(b, t, points):
    check_two_precisions(b, t, points, 15)
    solution = solve(b, t, 30)
    for hotter, colder in itertools.pairwise(map(solution.balls.excess, points)):
        assert hotter > colder


@pytest.mark.parametrize("b", CORNER_B)
@pytest.mark.parametrize("t", CORNER_T, ids=lambda t: f"{float(t)}-{float(1 - t)}")
def test_corners_at_two_precisions(b, t):
    check_two_precisions(b, t, [x for x in CORNER_X if x not in (TINY, Fraction("1e-30"))], 12)
    solution = solve(b, t)
    assert solution.balls.u(0) == 1
    assert solution.balls.excess(1) == 0
    assert solution.balls.u(1).overlaps(to_ball(Fraction(t)))
    assert close(solution.u(TINY), 1, 15)
    assert close(solution.excess(1 - TINY), -solution.slope_cold * mpmath.mpf("1e-300"), 14)


@pytest.mark.parametrize(("b", "t"), [(500, "0.1"), (10, 0), ("1e-6", "0.5"), (1, 1 - TINY)])
def test_the_inverse_round_trips(b, t):
    solution = solve(b, t, 40)
    for x in ("1e-10", "0.01", "0.5", "0.99"):
        assert close(solution.x(solution.u(x)), x, 20)
    assert [solution.x(solution.u(x)) for x in (0, 1)] == [0, 1]
    assert [solution.x(u) for u in (1, t)] == [0, 1]
    assert solution.u(mpmath.mpf(0.5)) == solution.u("1/2")


@pytest.mark.parametrize("places", [10, 25, 40, 300])
def test_the_inverse_keeps_its_digits_at_the_hot_end(places):
    solution, drop = solve(500, "0.1", 30), mpmath.mpf(10) ** -places
    u = 1 - Fraction(1, 10**places)
    assert has_digits(solution.balls.x(u), 30)
    slope, curvature = solution.slope_hot, 500**2 * (1 - mpmath.mpf("1e-4"))
    expected = -drop / slope * (1 + curvature * drop / (2 * slope**2))
    assert close(solution.x(u), expected, min(2 * places - 1, 29))


def test_x_at_excess_takes_wide_tiny_and_protruding_balls():
    balls = solve("1e12", "0.5").balls
    assert balls.x_at_excess(arb(0)) == 1
    assert balls.x_at_excess(arb(0.25, 0.2501)).contains(arb(0.5, 0.5))
    assert balls.x_at_excess(arb(0.5, 1e-20)).contains(0)
    assert has_digits(balls.x_at_excess(arb(-(10**11)).exp()), 15)
    both = balls.x_at_excess(balls.excess("0.2").union(balls.excess("1e-12")))
    assert both.contains(arb("0.2"))
    assert both.contains(arb("1e-12"))
    for outside in (arb(-1), arb(0.6), arb.nan()):
        with pytest.raises(InputError):
            balls.x_at_excess(outside)


def test_the_callers_precision_neither_changes_nor_matters():
    expected = solve(10, "0.3", 30)
    with mpmath.workdps(3), ctx.workprec(10):
        solution = solve(10, "0.3", 30)
        values = solution.slope_hot, solution.u("0.1"), solution.x("0.5")
        assert (mpmath.mp.dps, ctx.prec) == (3, 10)
    assert values == (expected.slope_hot, expected.u("0.1"), expected.x("0.5"))


def test_a_solution_survives_pickling():
    copy = pickle.loads(pickle.dumps(solve(10, "0.3", 30)))
    assert close(copy.u("0.5"), CASES[1][4]["0.5"], 30)


def test_progress_rises_to_the_end_and_an_interruption_restores_the_precision():
    shares = []
    solve(500, "0.1", 50, progress=lambda done, total: shares.append(done / total))
    assert len(shares) > 10
    assert shares == sorted(shares)
    assert shares[-1] == 1

    def interrupt(done, total):
        raise KeyboardInterrupt

    with pytest.raises(KeyboardInterrupt):
        solve(500, "0.1", progress=interrupt)
    assert ctx.prec == 1500


@pytest.mark.parametrize(
    ("method", "value"),
    [
        ("u", "1.5"),
        ("du", Fraction(-1)),
        ("excess", mpmath.nan),
        ("u", mpmath.mpf(2)),
        ("u", mpmath.mpf("1e-1000000000")),
        ("x", "0.09"),
        ("x", mpmath.mpf("1.01")),
        ("x", "hot"),
    ],
)
def test_bad_points_are_refused(method, value):
    with pytest.raises(InputError):
        getattr(solve(1, "0.1"), method)(value)


def test_the_command_imports_nothing_heavy():
    script = (
        "import sys; from hcr_maple.cli.main import main;"
        "main(['solve', '--b', '5', '--t', '0.5'], standalone_mode=False);"
        "print({'sympy', 'matplotlib', 'numpy', 'scipy'} & set(sys.modules))"
    )
    result = subprocess.run([sys.executable, "-c", script], capture_output=True, text=True)
    assert result.stdout.splitlines()[-1] == "set()"
