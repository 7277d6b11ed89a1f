"""No number is rounded on its way in, whatever its type or its length."""

from decimal import Decimal
from fractions import Fraction

import gmpy2
import mpmath
import numpy as np
import pytest
import sympy
from flint import arb, fmpq

from hcr_maple import InputError, Worksheet, bounds, run, solve, theory, verify
from hcr_maple.support.inputs import read_number

LP = "15.015371447572716"  # just too large for yp; its first 15 digits are not


def long_third(digits):
    with mpmath.workdps(digits):
        return mpmath.mpf(1) / 3


@pytest.mark.parametrize(
    "kind", [str, Fraction, Decimal, float, np.float64, mpmath.mpf, sympy.Rational, sympy.Float]
)
def test_a_changed_line_keeps_every_digit(kind):
    assert verify(500, "0.1", {"Lp": kind(LP)}).envelopes["yp"].verdict == "refuted"


def test_the_rounded_line_would_have_been_proved():
    assert verify(500, "0.1", {"Lp": LP[:16]}).envelopes["yp"].verdict == "proved"


def test_a_float_in_a_formula_keeps_every_digit():
    t, sheet = sympy.Symbol("t"), Worksheet(500, "0.1")
    assert str(sheet.evalf(t - 0.10000000000000002)) == "-2.0e-17"
    assert str(sheet.evalf(t - 0.1)) == "0.0"
    assert str(sheet.evalf(t - sympy.Float("0.1", 50))) == "0.0"
    changed = Worksheet(500, "0.1", {"emm": t - 0.10000000000000002})
    assert str(changed.evalf("emm")) == "-2.0e-17"


@pytest.mark.parametrize("engine", ["mpmath", "arb"])
def test_a_float_too_small_to_write_out(engine):
    tiny = sympy.Float(mpmath.mpf(2) ** -(10**9))
    value = Worksheet(500, "0.1").evalf(sympy.Symbol("T") * tiny, engine=engine)
    assert mpmath.almosteq(value / mpmath.mpf(2) ** -(10**9), 10)


@pytest.mark.parametrize(
    "kind",
    [mpmath.mpf, mpmath.mp.clone().mpf, gmpy2.mpfr, arb, lambda v: fmpq(*v.as_integer_ratio())],
)
def test_binary_numbers_stand_for_all_their_bits(kind):
    assert read_number(kind(0.1), "t") == Fraction(0.1)


def test_numpys_print_options_change_no_number():
    with np.printoptions(legacy="1.13"):
        assert read_number(np.float64(0.1 + 0.2), "b") == Fraction("0.30000000000000004")


@pytest.mark.parametrize("value", [mpmath.pi, arb(1) / 3, sympy.sqrt(2)])
def test_what_is_not_one_exact_number_is_refused(value):
    with pytest.raises(InputError):
        read_number(value, "b")


@pytest.mark.parametrize("digits", [2000, 5000])
def test_long_inputs_meet_no_limit_on_integers(digits):
    t = long_third(digits)
    envelopes = bounds(10, t)
    for language in ("c", "python", "latex", "maple"):
        assert "t = 0.33333" in envelopes.source(language)
    sheet = Worksheet(10, t, {"emm": 2 * t})
    results = [envelopes, sheet, solve(10, t), verify(10, t), run(10, t, x=[t])]
    for result in results:
        assert "0.33333" in repr(result)
        assert "0.33333" in result._repr_html_()
    for result in (results[-1].points, theory.RungeKutta(10, t), theory.ZeroLimit(t)):
        assert "0.33333" in repr(result)


@pytest.mark.parametrize("v", [0.1, "0.1", Fraction(1, 10), arb("0.1")])
def test_x_at_excess_takes_any_number(v):
    x = solve(10, "0.3").balls.x_at_excess(v)
    assert float(solve(10, "0.3").u(float(x))) == pytest.approx(0.4, abs=1e-14)
    with pytest.raises(InputError):
        solve(10, "0.3").balls.x_at_excess(0.71)
