from decimal import Decimal
from fractions import Fraction

import mpmath
import numpy as np
import pytest
import sympy
from hypothesis import given, settings
from hypothesis import strategies as st

from hcr_maple import InputError
from hcr_maple.support.inputs import read_number

TENTHS = ["0.1", "1e-1", "1/10", " .1 ", "0,1", "+1E-1", "0.5/5", 0.1, np.float64(0.1)]


@pytest.mark.parametrize("tenth", [*TENTHS, Decimal("0.1"), sympy.Rational(1, 10)])
def test_spellings_of_one_number(tenth):
    assert read_number(tenth, "t") == Fraction(1, 10)


@pytest.mark.parametrize("text", ["0,125", "1,5", "1234,567", "1,2345"])
def test_a_comma_that_can_only_be_decimal(text):
    assert read_number(text, "b") == Fraction(text.replace(",", "."))


@pytest.mark.parametrize("text", ["1,000", "12,345", "1,000,000", "1.000,5"])
def test_any_other_comma_is_refused_by_name(text):
    with pytest.raises(InputError, match="comma"):
        read_number(text, "b")


@pytest.mark.parametrize(
    "value",
    ["", "abc", "nan", "inf", "1/0", "1e999999999", "1e-301", "1" * 5000, "1_0", None, True],
    ids=lambda value: str(value)[:12],
)
def test_what_is_no_number_is_refused(value):
    with pytest.raises(InputError, match=r"^b "):
        read_number(value, "b")


def test_an_mpmath_number_keeps_all_its_bits_at_any_precision():
    with mpmath.workprec(300):
        third = -mpmath.mpf(1) / 3
    assert abs(read_number(third, "t") + Fraction(1, 3)) < Fraction(1, 2**300)
    with pytest.raises(InputError, match="finite"):
        read_number(mpmath.inf, "t")


def test_an_integer_too_long_to_print_is_refused():
    with pytest.raises(InputError, match="very long"):
        read_number(10**5000, "b")


@settings(max_examples=1000)
@given(st.text() | st.text("0123456789.,eE+-/ ", max_size=12))
def test_any_text_gives_a_value_or_one_message(text):
    try:
        assert isinstance(read_number(text, "b"), Fraction)
    except InputError as error:
        assert len(str(error).splitlines()) == 1
