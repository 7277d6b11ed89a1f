import decimal
from fractions import Fraction

import mpmath
import pytest
from flint import arb, ctx
from hypothesis import given, settings
from hypothesis import strategies as st

from hcr_maple.support.balls import to_ball, to_mpf
from hcr_maple.support.decimals import to_decimal, to_short_decimal

MODES = {
    "nearest": decimal.ROUND_HALF_EVEN,
    "down": decimal.ROUND_FLOOR,
    "up": decimal.ROUND_CEILING,
}


@settings(max_examples=500)
@given(st.fractions(), st.integers(1, 40), st.sampled_from(list(MODES)))
def test_fractions_round_as_the_decimal_module_does(value, digits, mode):
    context = decimal.Context(prec=digits, rounding=MODES[mode])
    expected = context.divide(value.numerator, value.denominator)
    assert decimal.Decimal(to_decimal(value, digits, mode)) == expected


@settings(max_examples=500)
@given(st.floats(allow_nan=False, allow_infinity=False), st.integers(1, 25))
def test_directed_rounding_bounds_the_whole_ball(mid, digits):
    radius = abs(mid) / 1024
    ball = arb(mid, radius)
    assert Fraction(to_decimal(ball, digits, "down")) <= Fraction(mid) - Fraction(radius)
    assert Fraction(to_decimal(ball, digits, "up")) >= Fraction(mid) + Fraction(radius)


@pytest.mark.parametrize(
    ("value", "text"),
    [(0.99996, "1.000"), (1000, "1000"), (99999, "1.000e+5"), (0.00012344, "0.0001234"), (0, "0")],
)
def test_layout(value, text):
    assert to_decimal(value, 4) == text


def test_huge_exponents_and_long_mantissas():
    with ctx.workprec(20000):
        tiny, third = arb(-(10**12)).exp(), arb(1) / 3
    with mpmath.workdps(30):
        assert to_decimal(tiny, 12) == mpmath.nstr(mpmath.exp(-(10**12)), 12, strip_zeros=False)
    assert to_decimal(third, 5000) == "0." + "3" * 5000
    assert to_ball(to_mpf(third)) == third.mid()


@given(st.decimals(-1000, 1000, places=20))
def test_an_input_is_written_back_exactly(value):
    assert Fraction(to_short_decimal(Fraction(value), 3)) == value
