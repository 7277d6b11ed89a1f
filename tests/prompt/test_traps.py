"""Habits in which sympy, left to itself, would give a wrong answer or none at all."""

import signal

import mpmath
import pytest

from benchmarks.plain_listing import listing as plain_listing
from hcr_maple import InputError, NoAnswerError
from hcr_maple.prompt import patience

AT_13_AND_3 = "b=39*sqrt(15), t='1/3', x=0.9"  # where B = 13 and T = 3


@pytest.mark.parametrize(
    ("text", "same"),
    [
        # The sides of these differ by less than 1e-100.
        ("N([cmin < 1, Eq(cmin, 1), Ne(cmin, 1)], b=10**4)", "[true, false, true]"),
        ("N(And(typ > 1, Eq(T*t, 1)), x=0.5, b=10**4)", "true"),
        ("N(b**2*t**3 - 5*B**2, B=13, T=3), (t*x).subs(T, 10)", "0, x/10"),
        ("N(diff(typ, t), B=13, T=3, x=0.9)", f"N(diff(typ, t), {AT_13_AND_3})"),
        ("N(Derivative(typ, b).subs({T: 3, B: 13}), x=0.9)", f"N(diff(typ, b), {AT_13_AND_3})"),
        ("lambdify((T, B), b**2)(3, 13), diff(b**2*t**3, B)", "22815, 10*B"),
        ("{N(typ, x=root) for root in solve((typ**2 - 4)*(typ - 3), x)}", "{Float(2), Float(3)}"),
        ("solveset(typ - 2, x, Reals)", "FiniteSet(*solve(typ - 2, x)) & Reals"),
        ("[N(tqp, T=root) for root in solve(tqp - 0.99, T)]", "[Float('0.99')]"),
        ("solve(typ - 1, x), solve(B*T - B/t, b), solve((tqp + 0.99)/10**50, t)", "[], [], []"),
        ("solve(Cmm - 1, cmm)[0].subs(emm, 0.75)", "S(7)/9"),
        ("solve(qmin - 0.9994, t)", "[S(1)/10]"),
        ("c0.subs(LL, zoo).n(), Cp.subs({b: 5, t: -1}).is_positive", "c0.subs(LL, zoo), None"),
        ("c0.subs(LL, 2.1).n(40)", "N(c0, 40, LL='2.1')"),
        ("series(c0, LL, 0, 33)", "LL**30 - LL**32/3 + O(LL**33)"),
        ("qmin.coeff(t, 3), emax.coeff(t**5)", "-S(3)/5, -S(3)/5"),
        ("series(tqp, T, oo, 4).removeO(), series(tBp, B, 0, 2)", "1 - 2/(5*T**3), B/tqp"),
        ("qmm.equals(Rational(11, 10)), simplify(Eq(tBp*tqp, B))", "False, true"),
        ("integrate(yp, (x, 0, 1))", "Integral(yp, (x, 0, 1))"),
        ("Integral(T, (t, 1, 2)).doit(), Integral(yp, x).doit()", "log(2), Integral(yp, x)"),
        ("acos(cmin).subs({b: 2000, t: 0.1}).n()", "N(sqrt(2 - 2*cmin), b=2000)"),
        ("N(Integral(exp(-B*x), (x, 0, oo)))", "N(1/B)"),
    ],
)
def test_right_answers(typed, text, same):
    assert typed(text) == typed(same)


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("diff(b*B, T)", "fixed B"),
        ("N(typ, T=3, t=0.2, x=0.9)", "tied to t"),
        ("lambdify((b, B), tBp)", "tied to b"),
        ("Integral(B, (b, 0, 1)).subs(B, 3)", "under an integral"),
        ("solve(typ - tym, x)", "nsolve"),
        ("solve(x**5 - x - T, x)", "nsolve"),
        ("solveset(typ - 2, x)", "must be real"),
        ("N(yp - 1, x=0.5, b=10**12)", "too close to 0"),
        ("sympy.lambdify((x, b, t), typ)", "the prompt's own lambdify"),
        ("sympy.nsolve(c0 - 0.9, LL, 1.6)", "the prompt's own lambdify"),
    ],
)
def test_refusals(typed, text, message):
    with pytest.raises((InputError, NoAnswerError), match=message):
        typed(text)


def test_a_number_too_small_to_find_is_not_called_zero(typed):
    tiny = typed("yp.subs({b: 10**7, t: 0.1, x: 0.5}) - 1")  # about 1e-130000
    assert (tiny.is_zero, tiny.is_positive) in [(None, None), (False, True)]
    with pytest.raises(NoAnswerError, match="jump"):
        typed("N(sign(tiny))", tiny=tiny)


def test_an_integral_by_sympys_own_n(typed):
    with mpmath.workdps(20):
        expected = mpmath.quad(plain_listing("20", "0.5")[1]["yp"], [0, 1])
    found = typed("Integral(yp.subs({b: 20, t: 0.5}), (x, 0, 1)).n(8)")
    assert float(found) == pytest.approx(float(expected), rel=1e-7)


def test_a_residue_is_simplified_to_the_same_function(typed):
    residue = typed("diff(typ, x, 2) - 5*B**2*(typ**4 - 1)")
    assert typed("N(simplify(f), x=0.99) == N(f, x=0.99)", f=residue)


def test_a_plain_worksheets_formula_is_not_mixed_in_silently(typed):
    with pytest.warns(UserWarning, match="tBp is a plain symbol"):
        typed("N(hcr_maple.Worksheet(70, '0.2')['typ'], x=0.99)")


@pytest.mark.skipif(not hasattr(signal, "setitimer"), reason="needs a timer")
def test_a_search_without_end_is_ended(typed, monkeypatch):
    monkeypatch.setattr(patience, "SECONDS", 0.2)
    with pytest.raises(NoAnswerError, match=r"integrate finds no answer in 0\.2 seconds"):
        typed("integrate(tqp, t)")
    assert signal.getitimer(signal.ITIMER_VIRTUAL) == (0, 0)


@pytest.mark.parametrize(
    ("text", "same"),
    [
        ("Derivative(tBp, B).doit(), Derivative(tBp, B, evaluate=True)", "1/tqp, 1/tqp"),
        ("Integral(tBp, (B, 0, 2)).doit(), Integral(B**2, B).doit()", "2/tqp, B**3/3"),
        ("Matrix([tBp]).diff(B), Matrix([tBp]).jacobian([B])", "Matrix([1/tqp]), Matrix([1/tqp])"),
        ("N(Integral(tBp, (B, 0, 2)), 10), N(Derivative(tBp, B))", "N(2/tqp, 10), N(1/tqp)"),
        ("diff(B*T, T), limit(B*T/(1 + T), T, oo), Derivative(B**2, B).subs(B, 2)", "B, B, 4"),
        ("N(Integral(B*T, (T, 1, 2)), 10)", "N(3*B/2, 10)"),
        ("N(diff(Cp, T))", "N(-t**2*(diff(Cp, t) - 3*b/(2*t)*diff(Cp, b)))"),
        ("hessian(Cp**2*Lp, [Cp, Lp]), B.name", "Matrix([[2*Lp, 2*Cp], [2*Cp, 0]]), 'B'"),
    ],
)
def test_a_line_is_a_variable_wherever_a_symbol_is(typed, text, same):
    assert typed(text) == typed(same)
