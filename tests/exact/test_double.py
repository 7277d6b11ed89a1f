from decimal import Decimal
from fractions import Fraction

import numpy as np
import pytest
from exact.domain import CORNER_B, CORNER_T, CORNER_X, random_rods
from exact.reference import CASES
from numpy.testing import assert_allclose

from hcr_maple import InputError, NoAnswerError, solve, solve_double
from hcr_maple.exact import gauss

pytestmark = pytest.mark.filterwarnings("error")


def check_against_proved(b, t, points):
    with np.errstate(all="raise"):
        fast = solve_double(b, t, points)
    exact = solve(b, t, 16)
    assert_allclose(fast.slope_hot, float(exact.slope_hot), rtol=1e-12)
    assert_allclose(fast.u, [float(exact.u(x)) for x in points], rtol=1e-12)
    # These fall exponentially, which multiplies their error by up to 700 before they underflow.
    assert_allclose(fast.slope_cold, float(exact.slope_cold), rtol=1e-10, atol=1e-305)
    assert_allclose(fast.du, [float(exact.du(x)) for x in points], rtol=1e-10, atol=1e-305)
    assert_allclose(fast.excess, [float(exact.excess(x)) for x in points], rtol=1e-10, atol=1e-305)


@pytest.mark.parametrize(("b", "t", "hot", "cold", "points"), CASES)
def test_reference_values(b, t, hot, cold, points):
    solution = solve_double(b, t, list(points))
    assert_allclose([solution.slope_hot, solution.slope_cold], [float(hot), float(cold)], 1e-12)
    assert_allclose(solution.u, list(map(float, points.values())), 1e-12)


def test_random_rods_against_the_proved_path():
    for rod in random_rods(150, seed=2):
        check_against_proved(*rod)


@pytest.mark.parametrize("b", CORNER_B)
def test_corners_against_the_proved_path(b):
    for t in CORNER_T:
        check_against_proved(b, t, CORNER_X)


def test_many_rods_at_once_match_each_rod_alone():
    b, t, x = map(np.array, zip(*random_rods(20_000, seed=3), strict=True))
    together = solve_double(b, t, x.T)
    assert np.all((t <= together.u) & (together.u <= 1) & (together.du <= 0))
    assert np.all(np.diff(together.excess, axis=0) <= 0)
    for rod in range(0, len(b), 499):
        alone = solve_double(b[rod], t[rod], x[rod])
        assert_allclose(together.u[:, rod], alone.u, 1e-14)
        assert_allclose(together.slope_hot[rod], alone.slope_hot, 1e-14)


@pytest.mark.parametrize(
    ("b", "t", "x", "slopes", "values"),
    [
        ((), (), (), (), ()),
        ((), (), (3000,), (), (3000,)),
        ((2, 1), (3,), (4, 1, 1), (2, 3), (4, 2, 3)),
        ((3,), (), (0,), (3,), (3, 0)),
        ((0,), (), (), (0,), (0,)),
    ],
)
def test_shapes(b, t, x, slopes, values):
    solution = solve_double(np.full(b, 10), np.full(t, 0.3), np.full(x, 0.5))
    assert solution.slope_hot.shape == solution.slope_cold.shape == slopes
    assert solution.u.shape == solution.du.shape == solution.excess.shape == values
    assert_allclose(solution.u, float(CASES[1][4]["0.5"]), 1e-12)


def test_every_spelling_of_a_number_is_the_same_number():
    near_one = ["0.999999", 0.999999, np.float32(0.999999), Decimal("0.999999"), "999999/1e6"]
    slopes = {float(solve_double(3, t).slope_hot) for t in near_one}
    slopes.update(solve_double(3, [Fraction(999999, 10**6), 0.999999]).slope_hot)
    assert len(slopes) == 1


def test_the_ends_are_exact():
    assert solve_double([[1e-6], [7], [1e12]], 0.3, [0, 1]).u.tolist() == [[1, 0.3]] * 3


@pytest.mark.parametrize(
    ("name", "arguments"),
    [
        ("b", ([1, 0], 0.5)),
        ("b", ([1, np.nan], 0.5)),
        ("b", ([[1, 2], [3]], 0.5)),
        ("b", (1j, 0.5)),
        ("b", (True, 0.5)),
        ("t", (1, [0.5, 1])),
        ("t", (1, [0, 1e-310, 0.5])),
        ("t", (1, None)),
        ("t", ([1, 2], [0.1, 0.2, 0.3])),
        ("x", (1, 0.5, [0.5, np.inf])),
        ("x", ([1, 2], 0.5, [0.1, 0.2, 0.3])),
    ],
)
def test_bad_input_is_refused_by_name(name, arguments):
    with pytest.raises(InputError) as refusal:
        solve_double(*arguments)
    assert refusal.value.name == name


def test_an_iteration_that_falls_short_says_so(monkeypatch):
    monkeypatch.setattr(gauss, "_NODES_FOR_Z", (3,))
    with pytest.raises(NoAnswerError):
        solve_double(10, 0.3)
