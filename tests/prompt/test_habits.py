"""An ordinary habit of sympy gives the right answer, stays unevaluated, or says what it needs."""

import subprocess
import sys

import mpmath
import numpy as np
import pytest
import sympy

from benchmarks.plain_listing import listing as plain_listing
from hcr_maple import InputError, NoAnswerError, Worksheet, solve

TABLE_8 = "0.969598013211494"  # t*yp at x = 0.9999
CP = "0.99952190041169894157400533728579398993211731522814"


def test_cp_is_the_plain_scripts():
    with mpmath.workdps(60):
        assert mpmath.nstr(plain_listing("500", "0.1")[0]["Cp"], 50) == CP


@pytest.mark.parametrize(
    ("text", "start"),
    [
        ("N(diff(t*typ, t), x=0.99)", "0.0660023910890467"),
        ("N(typ.subs(b, 70), x=0.99)", "7.12392923087734"),
        ("N(typ.subs(t, 0.2), x=0.99)", "1.6453695"),
        ("N(Cp, n=50)", CP),
        ("N(Cp, digits=50, engine='arb')", CP),
        ("Cp.subs({b: 500, t: 0.1}).n(50)", CP),
        ("Cp.evalf(50, subs={b: 500, t: 0.1})", CP),
        ("float(Cp.subs(b, 500).subs(t, 0.1))", CP[:16]),
        ("N(t*yp, subs={x: 0.9999}, n=20)", TABLE_8),
        ("N(t*yp - s.u('1e-10'), 30, x='0.9999999999')", "1.4201830725465881"),
        ("N(solve(Eq(tqp, Rational(99, 100)), t)[0])", "0.34954573007496"),
        ("N(solve(t**0.75*emax - emin, t)[0])", "0.7667601744"),
        ("N(log(typ - 1), x=0, b=1000, t=0.5)", "-686.29625116"),
        ("log(typ - 1).subs({x: 0, b: 1000, t: 0.5}).n()", "-686.29625116"),
        (
            "N(sqrt(Integral((diff(typ, x, 2) - 5*B**2*(typ**4 - 1))**2, (x, 0, 1))), B=13, T=3)",
            "37.18",
        ),
        ("N(gamma(T))", "362880.0000"),
        ("N(sqrt(-4))", "2.0*I"),
        ("nsolve(B - 1, b, 60, prec=30)", "70.71067811865475244008443621"),
    ],
)
def test_numbers(typed, text, start):
    assert str(typed(text, s=solve(500, "0.1", 50))).startswith(start)


@pytest.mark.parametrize(
    ("text", "same"),
    [
        ("series(tqp, t, 0, 6)", "1 - 2*t**3/5 + t**4/2 + O(t**6)"),
        ("tqp.series(t, 0, 6)", "1 - 2*t**3/5 + t**4/2 + O(t**6)"),
        ("series(c0, LL, 0, 6)", "O(LL**6)"),
        ("limit(t*typ.subs(x, 1 - x), t, 0)", "(1 + 3*sqrt(10)*b*x/10)**Rational(-2, 3)"),
        ("limit(typ.subs(x, 0), B, oo), Limit(tBp, B, oo).doit(), limit(tqp, T, oo)", "1, oo, 1"),
        ("diff(tBp, B), diff(T**2, T), diff(B, b)", "1/tqp, 2*T, t**Rational(3, 2)/sqrt(5)"),
        ("integrate(T, (t, 1, 2)), singularities(T, t)", "log(2), FiniteSet(0)"),
        ("(tBp*tqp).equals(B), typ.subs(x, 1).equals(T), Cp.equals(Cm)", "True, True, False"),
        ("(T*t).is_constant(), B.is_constant()", "True, False"),
        ("simplify(typ.subs(x, 1) - T), simplify(Lp*qp - L), N(typ.subs(x, 1) - T)", "0, 0, 0"),
        ("simplify(tBp*tqp), simplify(Cp), simplify(Dta), (T*t).simplify()", "B, Cp, Dta, 1"),
        ("N(B**2 - 50), N(RR, y=T, q=qmin, CC=cmin, ee=e1p)", "0, 0"),
        ("solve([B - 13, T - 3], [b, t]), solve(tBp - 7, B)", "[(39*sqrt(15), S(1)/3)], [7*tqp]"),
        ("N(yp, x=solve(yp - 2, x)[0]), solve(yp + 1, x)", "Float(2), []"),
        ("(t*T).subs(t, 0), tqp.subs(t, 0), T.subs(t, 0.1)", "nan, 1, 10"),
        ("Cp.n(50)", "Cp"),
        ("N(t*yp.subs(x, 0.9999), 30)", "N(t*yp, 30, x='0.9999')"),
        ("N(typ.subs(T, 3).subs(B, 13), x=0.9)", "N(typ, b=39*sqrt(15), t='1/3', x=0.9)"),
        ("N(typ.subs({B: 13, T: 3}), x=0.9)", "N(typ, b=39*sqrt(15), t='1/3', x=0.9)"),
        ("N(RR, y=typ, x=0.99, q=1, CC=1, ee=1)", "N(RR.subs(y, typ), x=0.99, q=1, CC=1, ee=1)"),
        ("sheet['tBp'], sheet.unfold(tBp), steps(tBp)[0].rhs", "B/tqp, B/tqp, B/tqp"),
        ("sheet['typ']", "typ.subs({b: 500, t: 0.1})"),
        ("diff(hcr_maple.Worksheet()['typ'], b)", "diff(typ, b)"),
        ("diff(typ, Symbol('t', positive=True))", "diff(typ, t)"),
    ],
)
def test_formulas(typed, text, same):
    assert typed(text) == typed(same)


def test_the_derivatives_are_the_formulas_own(typed):
    assert typed("diff(tqp, t)") == Worksheet()["tqp"].diff(typed("t"))
    assert typed("simplify(diff(typ, b)*b - diff(typ, x)*(x - 1))") == 0  # it depends on b(1 − x)


def test_a_residue_at_the_final_constants(typed):
    with mpmath.workdps(30):
        values = plain_listing("500", "0.1")[0]
    at = {"y": 10, "q": values["qp"], "CC": values["Cp"], "ee": values["ep"]}
    expected = float(Worksheet().evalf("RR", **at))
    assert float(typed("N(RR, y=T, q=qp, CC=Cp, ee=ep)")) == pytest.approx(expected, rel=1e-14)


@pytest.mark.parametrize("text", ["N(tym.subs(emm, 0.75), x=0.99)", "N(tym, emm=0.75, x=0.99)"])
def test_a_value_for_a_line_reaches_the_lines_that_rest_on_it(typed, text):
    changed = Worksheet(500, "0.1", {"emm": "0.75"})
    assert str(typed(text)) == str(changed.evalf("tym", x="0.99"))
    assert changed.evalf(typed("tym"), x="0.99") == changed.evalf("tym", x="0.99")


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("N(Cp, digit=50)", "is not a variable or an option"),
        ("N(typ, X=1)", "is not a variable or an option"),
        ("N(typ)", "needs a value for x"),
        ("N(yp, b=1.31, t=0.9, x=0)", "complex"),
        ("lambdify(q, RR + B)", "needs a value for CC, ee, y"),
        ("plot(RR, (y, 1, T))", "needs a value for CC, ee, q"),
        ("limit(Cp, b, oo)", "too large a formula"),
        ("series(Cp, t, 0, 3)", "too large a formula"),
        ("solve(Cp - 0.9, b)", "nsolve"),
        ("solve(c0 - 0.9, LL)", "nsolve"),
        ("nsolve(Dta, b, 500)", "no (root|change of sign)"),
        ("nsolve(1/(T - 3), t, (0.3, 0.4), solver='bisect')", "no (root|change of sign)"),
        ("(B + B.subs(b, 70) - B + B.subs(b, 7)).subs(B, 1)", "ambiguous"),
    ],
)
def test_what_cannot_be_done_says_why(typed, text, message):
    with pytest.raises((InputError, NoAnswerError), match=message):
        typed(text)


def test_a_number_with_few_digits_limits_the_result(typed):
    with pytest.warns(UserWarning, match="limits this to 6 digits"):
        value = typed("N(t*yp - s.u('1e-10'), 30, x='0.9999999999')", s=solve(500, "0.1"))
    assert str(value) == "1.42018e-11"
    with pytest.raises(NoAnswerError, match="no digits"):  # u − t is 1e-150 there
        typed("N(s.u(0.5) - t, t=0.5)", s=solve(1000, "0.5"))


def test_functions_and_roots(typed):
    yp = typed("lambdify(x, yp)")
    assert 0.1 * yp(0.9999) == pytest.approx(float(TABLE_8), abs=2e-15)
    assert yp(np.array([0.9999, 1])).tolist() == [yp(0.9999), 10]
    assert typed("lambdify((b, t, x), t*yp)")(1e6, 0.5, 0) == 0.5  # plain doubles give inf/inf
    assert np.isnan(typed("lambdify((b, t, x), yp)")(1.31, 0.9, 0))
    c = typed("lambdify(LL, c0)")(2)
    assert c == pytest.approx(np.tanh(2 * c), abs=1e-15)
    root = float(typed("nsolve(c0 - 0.9, LL, 1.6)"))
    assert root == pytest.approx(np.arctanh(0.9) / 0.9, rel=1e-14)


@pytest.mark.filterwarnings("ignore:there is no screen")
def test_the_listings_last_line(typed, tmp_path):
    picture = typed("plot(typ - tym, yp - ym, (x, 0, 1))")
    peaks = [np.nanmax(series.get_data()[1]) for series in picture]
    assert peaks == pytest.approx([0.152, 0.0276], rel=0.01)  # Table 7 has 0.16 and 0.027
    picture.save(tmp_path / "plot.png")
    assert (tmp_path / "plot.png").read_bytes().startswith(b"\x89PNG")


def test_a_plot_finds_a_thin_layer(typed):
    [series] = typed("plot((typ - tym).subs({b: 1e6, t: 2e-4}), (x, 0, 1), show=False)")
    assert np.nanmax(series.get_data()[1]) == pytest.approx(53.98, rel=0.01)


def test_the_claims_use_the_prompts_names(names):
    lines = set(Worksheet()) - {"b", "t"}
    for claim in names["claims"].values():
        symbols = {s for expr in claim.expressions for s in expr.atoms(sympy.Symbol)}
        assert not {s for s in symbols if s.name in lines or s != sympy.Symbol(s.name)}, claim.id


def test_sympy_is_as_it_was_for_other_expressions(typed):
    assert typed("(x**2).subs(x, 0.5), solve(x**2 + 1, x)") == (
        sympy.Float(0.25),
        [-sympy.I, sympy.I],
    )
    assert typed("simplify(sqrt(p**2))", p=sympy.Symbol("x", positive=True)).is_Symbol


def test_any_python_gets_the_same_names(names):
    script = "from hcr_maple.repl import *; print(N(Cp, 50, b=500, t=0.1), *sorted(dir()))"
    value, *found = subprocess.check_output([sys.executable, "-c", script], text=True).split()
    assert value == CP
    assert set(found) >= set(names) - {"__builtins__"}
