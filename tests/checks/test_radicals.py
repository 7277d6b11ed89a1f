import pytest
from sympy import Rational, atanh, cosh, exp, sqrt, symbols, tanh

from hcr_maple.checks.radicals import vanishes

x, y, z = symbols("x y z")


@pytest.mark.parametrize(
    ("expr", "is_zero"),
    [
        (sqrt(x + 1) ** 3 - (x + 1) ** Rational(2, 3) * (x + 1) ** Rational(5, 6), True),
        (sqrt(x / (1 + x)) * sqrt(1 + 1 / x) - 1, True),
        (tanh(x) ** 2 + 1 / cosh(x) ** 2 - 1, True),
        (tanh(x + atanh(y)) - (tanh(x) + y) / (1 + y * tanh(x)), True),
        (exp(6 * x / 5) - exp(3 * x / 5) * exp(3 * x / 5 + y) / exp(y), True),
        (z - x * (x + 2) - 1, True),  # z stands for (x + 1)²
        (sqrt(x**2) - x, False),
        (sqrt(z) - x - 1, False),
        (sqrt(x + 1) - sqrt(x) - 1, False),
        (tanh(x + atanh(y)) - (tanh(x) + y) / (1 - y * tanh(x)), False),
        ((z - (x + 1) ** 2) / (z - x * (x + 2) - 1), False),  # 0/0
    ],
)
def test_only_what_is_zero_vanishes(expr, is_zero):
    assert vanishes(expr, {z: (x + 1) ** 2}.get) is is_zero
