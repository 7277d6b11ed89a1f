"""What a float in a sympy expression stands for, and how far that limits a value."""

import math
import warnings
from collections.abc import Callable

import sympy
from sympy import Basic, Expr, Float, S

from hcr_maple.support.decimals import is_short
from hcr_maple.support.errors import NoAnswerError
from hcr_maple.support.inputs import DOUBLE_BITS, read_number, sympy_float_value

_TYPED_DIGITS, _LARGEST_DENOMINATOR = 12, 1000


def exact_floats(expr: Expr) -> Expr:
    """`expr` with each float replaced by the fraction that it stands for."""
    floats = expr.atoms(sympy.Float)
    return expr.xreplace({value: sympy.Rational(read_number(value, "number")) for value in floats})


def _doubt(number: Float) -> Expr:
    """How far a float may be from what it stands for: 0 if it looks typed, like 0.99."""
    _, _, exponent, length = number._mpf_
    if number._prec != DOUBLE_BITS:
        return S(2) ** int(exponent + length - number._prec) if number else S.Zero
    # Cancellation leaves zeros at the end of a double, so its last 1 is what is in doubt.
    return S.Zero if is_short(sympy_float_value(number), _TYPED_DIGITS) else S(2) ** int(exponent)


def as_meant(expr: Basic, quietly: bool = False) -> Basic:
    """`expr` with 2/3 for the float that Python makes of it, and typed floats as they print."""
    rule = {}
    for number in expr.atoms(Float):
        exact, error = exact_floats(number), _doubt(number)
        simple = exact.limit_denominator(_LARGEST_DENOMINATOR) if error else exact
        if abs(simple - exact) <= 4 * error < 1e-12:
            rule[number] = simple
        elif not quietly:
            warnings.warn(f"the float {number} is taken as exact; use a fraction", stacklevel=4)
    return expr.xreplace(rule)


def within_floats(expr: Expr, digits: int, evaluate: Callable[[Expr, int], Expr]) -> Expr:
    """The value, to no more digits than its floats allow. A computed one is off in its last bit."""
    value = evaluate(expr, digits)
    doubts = {f: error for f in expr.atoms(Float) if (error := _doubt(f))}
    if not doubts or not value.is_number or value == expr:
        return value
    exact = evaluate(expr, digits + 10)
    moved = (expr.xreplace({f: exact_floats(f) + error}) for f, error in doubts.items())
    error = sum(abs(evaluate(e, digits + 10) - exact) for e in moved)
    if error * 10 ** (digits - 1) <= abs(exact) / 2:
        return value
    good = math.floor(sympy.log(abs(exact) / error / 2, 10).evalf(5)) + 1 if exact else 0
    culprit = f"the float {abs(min(doubts, key=lambda f: f._prec))}"
    advice = "use an exact number, or one with more digits"
    if good < 1:
        raise NoAnswerError(f"{culprit} leaves this no digits; {advice}")
    warnings.warn(f"{culprit} limits this to {good} digits; {advice}", stacklevel=3)
    return exact.evalf(good)
