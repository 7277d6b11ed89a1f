"""The solver's numbers: fractions for as long as they stay exact, and balls after that.

python-flint mixes the two, so a formula is written once, and an exact 0 survives it.
"""

from bisect import bisect_left, bisect_right
from collections.abc import Callable, Sequence
from fractions import Fraction
from math import isqrt
from typing import TypeAlias

from flint import arb, fmpq

Value: TypeAlias = fmpq | arb

ZERO = fmpq(0)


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
