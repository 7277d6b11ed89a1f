from fractions import Fraction

import mpmath
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from mpmath import exp, mpf, tanh

from hcr_maple import InputError, Worksheet
from hcr_maple.theory import c0, c_bounds, c_root, formulas


def test_c0_is_the_limit_of_the_iteration():
    value = c0(2, 100)
    with mpmath.workdps(110):
        c = mpf(1)
        for _ in range(200):
            c = tanh(2 * c)
        assert abs(value - c) < mpf(10) ** -100


def test_c0_at_and_near_its_birth():
    assert c0("0.5") == c0(1) == 0
    assert float(c0(1 + Fraction(1, 10**80))) == pytest.approx(3**0.5 * 1e-40, rel=1e-14, abs=0)


@pytest.mark.parametrize(
    ("zeta", "Lambda"), [("3", "2"), ("1.5", "0.5"), ("1.9999", "0.5"), ("1e6", "1"), ("40", "9")]
)
def test_c_solves_the_first_form_of_its_equation(zeta, Lambda):
    c = c_root(zeta, Lambda, 60)
    with mpmath.workdps(80):
        z, L = mpf(zeta), mpf(Lambda)
        assert c0(Lambda) < c < 1
        assert abs((z - c) / (z + c) - (1 - c) / (1 + c) * exp(2 * L * c)) < mpf(10) ** -50


@settings(max_examples=80)
@given(st.floats(-3, 2), st.floats(-6, 6))
def test_the_bounds_hold(log_Lambda, log_excess):
    Lambda, excess = Fraction(10**log_Lambda), Fraction(10**log_excess)
    if Lambda < 1:  # squeeze ζ into (1, 1/(1 − Λ))
        excess = excess / (1 + excess) * Lambda / (1 - Lambda)
    bounds = c_bounds(1 + excess, Lambda)
    assert 0 < bounds.lower <= c_root(1 + excess, Lambda, 40) <= bounds.upper <= 1


@pytest.mark.parametrize(
    ("zeta", "Lambda", "source", "width"),
    [
        (3, "1.49", "(2.8), corrected", 0.1),
        (3, "1.5", "(2.4) and (2.5)", 0.05),
        (148, 5, "(2.6)", 1e-7),
        (149, 5, "(2.4) and (2.5)", 1e-7),
    ],
)
def test_each_range_has_its_formulas(zeta, Lambda, source, width):
    bounds = c_bounds(zeta, Lambda)
    assert bounds.source == source
    assert 0 < bounds.upper - bounds.lower < width


def test_only_the_corrected_sign_solves_the_biquadratic():
    sheet, at = Worksheet(), {"zz": 2, "LL": "0.9", "rho": "0.35"}
    printed, corrected = (
        sheet.enclose(formulas.biquadratic.subs(formulas.cc, c), 100, **at)
        for c in (formulas.c_rho, formulas.c_rho_corrected)
    )
    assert abs(corrected) < 1e-25
    assert abs(printed) > 0.1


def test_the_printed_c_plus_is_no_bound_even_with_the_sign_corrected():
    c_plus = formulas.c_plus_from(formulas.c_rho_corrected.subs(formulas.rho, formulas.RHO_HIGH_C))
    assert Worksheet().evalf(c_plus, zz="1.3", LL="0.3") < c_root("1.3", "0.3")


def test_the_small_upper_bound_is_a_newton_step_from_the_root_of_the_biquadratic():
    z, L = mpf("1.3"), mpf("0.3")
    c = mpmath.findroot(lambda c: (z - c**2) * (1 - L**2 * c**2 / 20) - (z - 1) / L, 0.5)
    miss = L * c - L * mpmath.tanh(L * c) - mpmath.atanh(c / z)
    expected = mpmath.tanh(L * c - miss / (1 - L * mpmath.sech(L * c) ** 2))
    assert abs(c_bounds("1.3", "0.3").upper - expected) < 1e-13


@pytest.mark.parametrize(
    ("zeta", "Lambda", "name"),
    [(1, 2, "zeta"), (2, "0.5", "zeta"), (2, 0, "Lambda"), ("nan", 2, "zeta")],
)
def test_parameters_without_a_root_are_refused(zeta, Lambda, name):
    for function in (c_root, c_bounds):
        with pytest.raises(InputError, match=f"^{name} "):
            function(zeta, Lambda)
