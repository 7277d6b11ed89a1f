"""sympy sees which lines rest on which. The values come from the paper or from mpmath."""

import mpmath
import numpy as np
import pytest
import sympy

from benchmarks.plain_listing import listing as plain_listing
from hcr_maple import InputError, NoAnswerError, Worksheet

LEMMA_4_2 = "RR.subs({y: 1/ss, q: 1, CC: 1, ee: 1 - 4*ss**3/5 + 3*ss**4/5})"
PROPOSITION_2_3 = "diff(u, x)/sqrt(2) - 2*B/q/(1 + e)*(u**2.5 + (1 - e)*C*u - e*C**2*u**-0.5)"
F = sympy.Function("f")


@pytest.mark.parametrize(
    ("text", "same"),
    [
        ("Sum(L, (B, 1, 3)).doit(), product(L, (B, 1, 2))", "9*sqrt(2), 9"),
        ("sympy.Sum(L, (B, 1, 3)).doit(), N(Sum(L, (B, 1, 3)))", "9*sqrt(2), N(9*sqrt(2))"),
        ("Poly(L*B, B).degree(), degree(qmin, gen=t), resultant(B - 3, tBp, B)", "2, 3, 3/tqp"),
        ("linear_eq_to_matrix([L + B - 1], [B])", "Matrix([1 + 3/sqrt(2)]), Matrix([1])"),
        ("tBp.coeff(B), (L + B).coeff(B)", "1/tqp, 1 + 3/sqrt(2)"),
        ("L.is_constant(B), tqp.is_constant(B), (L + B).is_polynomial(B)", "False, True, True"),
        ("dsolve(f(B).diff(B) - L).rhs", "Symbol('C1') + 3*sqrt(2)*B**2/4"),
        (
            "eval(srepr(typ)), eval(srepr(diff(Cp, b).subs(t, 0.2)))",
            "typ, diff(Cp, b).subs(t, 0.2)",
        ),
        ("denom(x/y), denom + nom/ey", "y, 0"),
        ("simplify(B*T**Rational(3, 2)), simplify(typ.subs(x, 1)*t)", "b/sqrt(5), 1"),
        ("typ.equals(tanh(atanh(t**1.5) + 3/2*sqrt(2)*tBp*(1 - x))**(-2/3))", "True"),
        ("checkodesol(f(x).diff(x) - sqrt(2)*tBp*(f(x)**2.5 - f(x)**-0.5), typ)", "True, 0"),
        ("checkodesol(f(x).diff(x) - sqrt(2)*B*(f(x)**2.5 - f(x)**-0.5), typ)[0]", "False"),
        (
            "L.subs(T, T/2).subs(T, 10), (series(tqp, T, oo, 4) - 1).removeO().subs(T, 2)",
            "L.subs(T, 5), -S(1)/20",
        ),
        ("t.diff(T), b.diff(B), Derivative(t, T).doit()", "-1/T**2, sqrt(5)/t**(S(3)/2), -1/T**2"),
        ("solve(Eq(minder, 0), t), solve(Eq(B, 0), b), sign(B).subs(b, 0)", "[1], [0], 0"),
        ("solve([T*x + y - 1, x + t*y - 2], [x, y]), limit((ep - e1p)/x, x, 0)", "[], 0"),
        ("N(Sum(t**2, (T, 1, oo))), lambdify(x, sqrt(x))(-4 + 0j)", "N(pi**2/6), 2j"),
        ("lambdify(x, L)([0.1, 0.9]).tolist()", "[15, 15]"),
        ("lambdify(b, Integral(B*x, (x, 0, 2)))(500)", "float(N(2*B, 17))"),
        ("limit(Integral(T + x, (t, 1, 2)), x, 0).doit()", "log(2)"),
        ("diff(series(tqp, T, oo, 4), T).removeO(), diff(b, B, T)**2", "6/(5*T**4), 45*T/4"),
        ("series(tqp, T, oo, 4).diff(T).removeO(), solve(emm - x, x)", "6/(5*T**4), [emm]"),
        ("N(limit((typ - T)/(x - 1), x, 1))", "N(diff(typ, x), x=1)"),
        ("N(limit((yp - T)/(x - 1), x, 1))", "N(diff(yp, x), x=1)"),
        ("solve(T + 2, t), '+ O' in latex(series(tqp, T, oo, 4))", "[], True"),
        ("N(diff(dsolve(f(T).diff(T) - zmm*T).rhs, T))", "N(zmm*T)"),
        ("(emax**2).coeff(t, 3), (emax**2 - CCmax).coeff(T, 0)", "-S(8)/5, 1"),
        ("nsolve(typ - 2, x, (0, 1))", "N(solve(typ - 2, x)[0])"),
        ("N(sympify(str(Cp.subs(b, 70))))", "N(Cp, b=70)"),
        ("nsolve(x**2 - 2, x, 0), nsolve(x**2 + 1, x, 1j)", "N(sqrt(2)), 1.0*I"),
        ("nsolve(sin(x), x, 0.1), nsolve([sin(x) + y, x - y], [x, y], [1, 1])", "0, zeros(2, 1)"),
    ],
)
def test_right_answers(typed, text, same):
    assert typed(text, f=F) == typed(same)


@pytest.mark.parametrize(
    "change", ["replace(emm, S(3)/4)", "xreplace({emm: S(3)/4})", "subs(emm, 0.75)"]
)
def test_a_line_is_replaced_in_the_lines_that_rest_on_it(typed, change):
    changed = Worksheet(70, "0.1", {"emm": "0.75"}).evalf("tym", 16, x="0.5")
    assert str(typed(f"N(tym.{change}, 16, x=0.5, b=70)")) == str(changed) == "1.095558991122675"


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("Cp.subs(c0, 1)", "--set c0"),
        ("N(Cp, c0=1)", "--set c0"),
        ("Dta.subs(typ, 1)", "--set typ"),
        ("nsolve(exp(-x), x, 1)", "no change of sign"),
        ("lambdify(x, typ)(y)", "must be a finite number"),
        ("solve(Eq(C0mm, 2), emm)", "decided by the listing's values"),
        ("lambdify(x, yp > ym)", "not a statement"),
        ("typ.series(T, 3, 2)", "use series"),
        ("limit((qmin - 1 + 3*t**3/5)/x, x, 0)", "0/0"),
        ("limit(yp.subs(x, 0.5), b, oo)", "too large"),
        ("N(f(1) + B)", "without a formula"),
    ],
)
def test_refusals(typed, text, message):
    with pytest.raises((InputError, NoAnswerError), match=message):
        typed(text, f=F)


def test_sympy_itself_refuses_a_line_as_a_constant(typed):
    with pytest.raises(sympy.PolynomialError):
        typed("sympy.Poly(L*B, B)")
    with pytest.raises(ValueError, match="nonlinear"):
        typed("sympy.linear_eq_to_matrix([sss + T], [T])")


@pytest.mark.parametrize("constants", ["yp, qp, Cp, ep", "ym, qqmm, Cm, em", "tym, qmm, Cmm, emm"])
def test_the_envelopes_solve_the_equation_of_proposition_2_3(typed, constants):
    given = dict(zip("uqCe", typed(constants), strict=True))
    assert typed(f"simplify({PROPOSITION_2_3})", **given) == 0
    assert typed(f"({PROPOSITION_2_3}).equals(0)", **given | {"q": 1}) is False


def test_a_formula_without_lines_has_right_digits(typed):
    with mpmath.workdps(60):
        s = mpmath.mpf("1e-5")
        e = 1 - 4 * s**3 / 5 + 3 * s**4 / 5
        expected = float(Worksheet().evalf("RR", 20, y=1 / s, q=1, CC=1, ee=e))
    assert typed(f"lambdify(ss, {LEMMA_4_2})(1e-5)") == expected == 2.017708622221276
    assert float(typed(f"nsolve({LEMMA_4_2} - {expected}, ss, 2e-5)")) == pytest.approx(1e-5)
    [series] = typed(f"plot({LEMMA_4_2}, (ss, 0, 0.001), show=False)")
    assert np.nanmin(series.get_data()[1]) > 2
    assert typed("lambdify(x, log(cosh(x)))(1e-10)") == 5e-21


def test_values_given_one_after_another_stay_exact(typed):
    with mpmath.workdps(60):
        curves = plain_listing("500", "0.1")[1]
        expected = curves["yp"](mpmath.mpf("0.1")) - curves["ym"](mpmath.mpf("0.1"))
    found = typed("(yp - ym).evalf(subs={x: 0.1}).subs({b: 500, t: 0.1}).n()")
    assert float(found) == pytest.approx(float(expected), rel=1e-14, abs=0)


def test_the_series_of_an_envelope_at_the_hot_end(typed):
    with mpmath.workdps(30):
        slope = mpmath.diff(plain_listing("500", "0.1")[1]["ym"], 1)
    assert float(typed("N(series(ym, x, 1, 2).removeO(), x=2)")) == pytest.approx(10 + float(slope))


@pytest.mark.parametrize("text", ["integrate(f, (t, 0, 1))", "Integral(f, (t, 0, 1)).doit()"])
def test_an_integral_of_which_sympy_loses_terms(typed, text):
    expected = mpmath.quad(lambda t: 0.73 / (1 - 0.8 * t**3 + 0.6 * t**4), [0, 1])
    assert float(typed(f"N({text})", f=typed("CCmax/C0mm"))) == pytest.approx(float(expected))


def test_a_line_is_real(typed):
    with mpmath.workdps(40):
        expected = mpmath.diff(lambda b: 1 - plain_listing(b, "0.1")[0]["Cp"], 70)
    assert float(typed("N(diff(Abs(Cp - 1), b), b=70)")) == pytest.approx(
        float(expected), rel=1e-14
    )


@pytest.mark.parametrize(
    ("text", "ends"),
    [("plot(L, (B, 1, 2)", [4.5**0.5, 18**0.5]), ("plot(C0mm, (emm, 1, 2)", [1, 0.5])],
)
def test_a_plot_over_a_line(typed, text, ends):
    [series] = typed(f"{text}, show=False)")
    assert series.get_data()[1][[0, -1]] == pytest.approx(ends)


def test_the_axes_of_a_plot_lie_within_its_range(typed):
    assert typed("plot(x + 1, x + 2, (x, 2, 3), show=False)").axis_center == [2, 3]


def test_a_parametric_plot_of_an_envelope(typed):
    [series] = typed("plot_parametric((t*typ, 1 - x), (x, 0, 1), show=False)")
    temperatures, distances = series.get_data()[:2]
    assert (temperatures[-1], distances[-1]) == (1, 0)
