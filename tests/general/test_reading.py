"""Equations as people type them, and what is refused."""

import re

import pytest
import sympy
from sympy import Eq, Function, symbols

from hcr_maple import InputError, bvp

ENDS = "u(0) = 1", "u(1) = 2"
PLAIN = "(1 + x)*u'' + u' = 2*u^2*exp(-x) - pi*x"


def slope(*problem, **options):
    return str(bvp(*problem, **options).du(0))


@pytest.mark.parametrize(
    "equation",
    [
        "((1 + x)*u')' = 2u^2 exp(-x) - pi x",
        "[(1+x)u′]′ = 2u² e^(−x) − πx",
        '(1 + x) u" + u’ + pi·x == 2 u**2 / exp(x)',
        "(1 + x)u''(x) + u'(x) = 2u(x)^2 e^-x - x pi",
        "-(((1 + x)u)'' - u') = pi*x - u(u + u)/e^x",
    ],
)
def test_spellings_of_one_equation(equation):
    assert slope(equation, *ENDS) == slope(PLAIN, *ENDS)


def test_parameters_may_be_formulas_and_may_use_each_other():
    parameters = {"k": "1 + x", "f": "c*u^2*exp(-x)", "c": "4*half", "half": "0,5", "β": 1}
    given = "(k(x) u')' = f(u) - pi x", "2 = u(β)", "k*u(0) = β"
    assert slope(*given, parameters=parameters) == slope(PLAIN, *ENDS)


def test_the_prime_of_a_function_of_u_is_its_derivative_in_u():
    fin = slope("(1 + u^2)*u'' + 2u*u'^2 = u", *ENDS)
    assert slope("k(u) u'' + k'(u) u'^2 = u", *ENDS, parameters={"k": "1 + u^2"}) == fin
    assert slope("G'(u) u'' + G''(u) u'^2 = u", *ENDS, parameters={"G": "u + u^3/3"}) == fin
    assert slope("k u'' + (k)' u' = u", *ENDS, parameters={"k": "1 + u^2"}) == fin


def test_a_parameter_that_is_just_x_or_u_takes_its_argument_too():
    assert slope("u'' = 6f(x)", *ENDS, parameters={"f": "x"}) == "0.0"  # u = 1 + x³
    assert slope("u'' = f(u)", *ENDS, parameters={"f": "u"}) == slope("u'' = u", *ENDS)


@pytest.mark.parametrize(
    ("term", "k", "message"),
    [
        ("k'", "1 + u", "depends on u"),
        ("k'(x)", "x + u", "depends on u"),
        ("k'(u)", "x*u", "depends on u"),
        ("k(0)", 5, "function or a product"),
        ("k(-1)", 5, "function or a product"),
        ("k(x)", "pi", "function or a product"),
        ("u^k'", 2, "what the prime belongs to"),
    ],
)
def test_a_parameter_with_two_readings_is_refused(term, k, message):
    with pytest.raises(InputError, match=message):
        bvp(f"u'' = {term}", *ENDS, parameters={"k": k})


def test_sympy_equations_in_any_names():
    (r, m), y = symbols("r m"), Function("y")
    equation = (
        sympy.Derivative((1 + r) * y(r).diff(r), r) - m * y(r) ** 2 * sympy.exp(-r) + sympy.pi * r
    )
    right = Eq(y(r).diff(r).subs(r, 1), -0.1 * y(1))
    ours = slope(equation, Eq(y(0), 1), right, parameters={m: 2}, guess=1 + r / 9)
    assert ours == slope(PLAIN, "u(0) = 1", "u'(1) = -u(1)/10")


@pytest.mark.parametrize(
    ("equation", "message"),
    [
        ("u'' + u", "needs an = sign"),
        ("u'' = u = 1", "unexpected '='"),
        ("u' = u", "second order"),
        ("u'' - u'' = u", "second order"),
        ("u''' = u", "highest derivative"),
        ("u''^2 = u", "first power"),
        ("y'' = y", "the unknown is u"),
        ("d2u/dx2 = u", "the unknown is u"),
        ("u'' = L*u", "unknown name L"),
        ("u'' = xu", "unknown name xu"),
        ("u'' = 1/2x", "above or below"),
        ("u'' = u'/x(1 + x)", "above or below"),
        ("u'' = u(1 - x)", "another place"),
        ("u'' = u(0)", "another place"),
        ("u'' = u^2'", "what the prime belongs to"),
        ("u'' = u²'", "what the prime belongs to"),
        ("u'' = e^-(2x)'", "what the prime belongs to"),
        ("(u' + x*u')'(x) = 1", "its place or a factor"),
        ("u'' = u^1/2", "needs brackets"),
        ("u'' = u^-1/2", "needs brackets"),
        ("u'' = 5.10^6*u", "power of ten"),
        ("u'' = sin 2x", "with brackets"),
        ("u'' = sin^2(x)", "with brackets"),
        ("e^2*u'' = u", "e has no value"),
        ("u'' = e^2x", "e has no value"),
        ("u'' = 0,5*u", "decimal comma"),
        ("u'' = 2 3", "unexpected '3'"),
        ("u'' = u + 0*(1/0)", "no real, finite value"),
        ("u'' = sqrt(-1)*u", "no real, finite value"),
        ("u'' = 9^9^9^9*u", "constant part"),
        ("u'' = u^(10^999)", "in size"),
        ("u'' = __import__('os').getcwd()", "unknown name __import__"),
        ("u'' = " + "(" * 50 + "u" + ")" * 50, "nested"),
        ("u'' = " + "u+" * 600 + "u", "1000 characters"),
        ("u'' = " + "(" * 30 + "exp(x*sin(x))" + ")'" * 30, "too long"),
    ],
)
def test_an_equation_that_is_refused(equation, message):
    with pytest.raises(InputError, match=f"^equation .*{re.escape(message)}"):
        bvp(equation, *ENDS)


@pytest.mark.parametrize(
    ("condition", "message"),
    [
        ("u = 2", "where u is taken"),
        ("u(x) = 2", "where u is taken"),
        ("1 = 2", "must hold u or u'"),
        ("u(1) = u(1)", "must hold u or u'"),
        ("u(1) = u(0)", "two places"),
        ("u''(1) = 0", "not u''"),
        ("u'(0) = 0", "the other end"),
        ("u(inf) = 0", "unknown name inf"),
        ("u(1e99) = 0", "within"),
        ("u(1) = sin(x - 1)/(x - 1)", "no real, finite value"),
        ("u(1) = (x - 1)/log(x)", "no real, finite value"),
        ("u(1) finite", "not singular"),
    ],
)
def test_a_condition_that_is_refused(condition, message):
    with pytest.raises(InputError, match=f"^right .*{re.escape(message)}"):
        bvp("u'' = u", "u(0) = 1", condition)


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ({"parameters": {"k": 1, "m": 1}}, "'m': is not used"),
        ({"parameters": {"k": "k + 1"}}, "by means of itself"),
        ({"parameters": {"k": 1, "x": 1}}, "is not a name"),
        ({"parameters": {"k": "1,000"}}, "thousands"),
        ({"parameters": {"k": float("nan")}}, "finite number"),
        ({"parameters": [("k", 1)]}, "must map"),
        ({"parameters": {"k": 1}, "guess": "u"}, "unknown name u"),
        ({"parameters": {"k": "u"}, "guess": "k"}, "cannot depend on u"),
        ({"parameters": {"k": 1}, "x": "pi/3"}, "must lie between"),
        ({"parameters": {"k": 1}, "digits": 101}, "from 1 to 100"),
    ],
)
def test_options_that_are_refused(options, message):
    with pytest.raises(InputError, match=message):
        bvp("u'' = k*u", *ENDS, **options)


def test_sympy_that_is_refused():
    (x, s), f, g = symbols("x s"), Function("f"), Function("g")
    second = f(x).diff(x, 2)
    for equation, message in (
        (Eq(second, g(x)), "one unknown function"),
        (Eq(second, sympy.gamma(x)), "gamma is not among"),
        (Eq(second, sympy.I), "ImaginaryUnit is not among"),
        (Eq(second, f(x - 1)), "another place"),
        (Eq(f(s).diff(s, 2), x), "needs another name"),
        (second > 0, "must be text or a sympy equation"),
        (second == 0, "must be text or a sympy equation"),
    ):
        with pytest.raises(InputError, match=message):
            bvp(equation, Eq(f(0), 1), Eq(f(1), 2))
