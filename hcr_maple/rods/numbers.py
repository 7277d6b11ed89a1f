"""The solver's numbers: fractions for as long as they stay exact, and balls after that.

python-flint mixes the two, so a formula is written once, and an exact 0 survives it.
"""

from bisect import bisect_left, bisect_right
from collections.abc import Callable, Mapping, Sequence
from fractions import Fraction
from functools import cache
from math import isqrt
from typing import TypeAlias

from flint import arb, fmpq

from hcr_maple.general.expressions import PI, Expr, U, X, constant
from hcr_maple.units.numbers import long_pi

Value: TypeAlias = fmpq | arb

ZERO = fmpq(0)

_SMALL_POWERS = range(-8, 9)
_LONGEST = 100_000  # bits


class UnsettledError(ArithmeticError):
    """The working precision is too low to go on. The search then tries a higher one."""


def exact(value: Fraction) -> fmpq:
    return fmpq(value.numerator, value.denominator)


def fraction(value: fmpq) -> Fraction:
    return Fraction(int(value.p), int(value.q))


def sign(value: Value) -> int:
    """−1, 0 or 1, for certain. Only an exact number gives 0."""
    if value > 0:
        return 1
    if value < 0:
        return -1
    if value == 0:  # not `is_zero`, which is False for fmpq(0) in python-flint 0.9
        return 0
    raise UnsettledError


def square_root(value: Value) -> Value:
    """Of a number that is known not to be negative. Exact where the root is a fraction."""
    if isinstance(value, fmpq):
        root = fmpq(isqrt(abs(int(value.p))), isqrt(int(value.q)))
        if root * root == value:
            return root
    return arb(value).nonnegative_part().sqrt()


def piecewise(edges: Sequence[Value], x: Value, formula: Callable[[int], Value]) -> Value:
    """A continuous function at x, where `formula(n)` is its value if n edges lie below x.

    A ball that may lie on either side of an edge gets both formulas.
    """
    first = bisect_left(edges, x)
    value = formula(first)
    if isinstance(x, arb) or isinstance(value, arb):
        for n in range(first + 1, bisect_right(edges, x) + 1):
            value = arb(value).union(formula(n))
    return value


def as_fraction(expr: Expr) -> fmpq | None:
    """A constant that is built from fractions and π by arithmetic, with 1000 digits of π."""
    if expr is PI or expr.op == "constant":
        return _long_pi() if expr is PI else exact(expr.data)
    is_small_power = expr.op == "power" and expr.data in _SMALL_POWERS
    if expr.variables or not (expr.op in ("+", "*") or is_small_power):
        return None
    parts = [part for part in map(as_fraction, expr.parts) if part is not None]
    if len(parts) < len(expr.parts) or max(part.height_bits() for part in parts) > _LONGEST:
        return None
    if is_small_power:
        return parts[0] ** int(expr.data) if parts[0] else None
    return parts[0] + parts[1] if expr.op == "+" else parts[0] * parts[1]


def taken_at(expr: Expr, place: Mapping[Expr, Fraction]) -> Expr:
    """`replace`, which here spares the other branches of a long table."""

    def rule(part: Expr) -> Expr | None:
        if part.op == "pieces" and part.parts[0] in place:
            return part.parts[1 + bisect_left(part.data, place[part.parts[0]])].rewritten(rule)
        return constant(place[part]) if part in place else None

    return expr.rewritten(rule)


def value_of(expr: Expr, x: Fraction | None = None, T: Fraction | None = None) -> Value:
    """A formula at one place. It is nan where there is no value."""
    if expr.variables:
        expr = taken_at(expr, {name: at for name, at in ((X, x), (U, T)) if at is not None})
    if (number := as_fraction(expr)) is not None:
        return number
    from hcr_maple.general.evaluation import constant_ball  # late: numpy is slow to load

    return constant_ball(expr)


@cache
def _long_pi() -> fmpq:
    return exact(long_pi())
