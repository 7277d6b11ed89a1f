"""Real arithmetic that keeps a tiny deviation from a rational number apart from that number.

tanh(10⁶) is held as 1 + (−2/(exp(2·10⁶) + 1)), and powers and products keep that shape, so that
subtracting 1 later cancels nothing. No working precision could do this: the deviations in the
worksheet go down to exp(−10¹²). Rational operations stay exact, and so do their zeros.
"""

from collections.abc import Callable
from contextlib import AbstractContextManager
from dataclasses import dataclass
from typing import Any, NamedTuple

import gmpy2
import mpmath
from flint import arb, fmpq
from gmpy2 import mpq

from hcr_maple.graph.tracked import Tracked
from hcr_maple.support.balls import to_ball
from hcr_maple.support.precision import workprec

_ZERO, _HALF, _ONE, _TWO = mpq(0), mpq(1, 2), mpq(1), mpq(2)
_SMALL = mpq(1, 16)
_LONGEST_ANCHOR = 2**16  # bits; a longer fraction is slower than the ball that replaces it
_LARGEST_LOGARITHM = mpq(2**1100)
_LARGEST_PLAIN_POWER, _LARGEST_PLAIN_ROOT = 64, 4


class NotReal(ArithmeticError):
    """The value is certainly no real number. The message ends a sentence such as "yp is ..."."""


@dataclass(frozen=True)
class Engine:
    """A type of inexact numbers that know their error."""

    number: Callable[[mpq], Any]
    binary: Callable[[tuple[int, ...]], Any]  # from an mpmath number's parts
    pi: Callable[[], Any]
    as_ball: Callable[[Any], arb]
    precision: Callable[[int], AbstractContextManager[Any]]


ENGINES = {
    "mpmath": Engine(Tracked.of, Tracked.binary, Tracked.pi, Tracked.as_ball, mpmath.workprec),
    "arb": Engine(
        lambda q: arb(fmpq(int(q.numerator), int(q.denominator))),
        lambda parts: to_ball(mpmath.mp.make_mpf(parts)),
        arb.pi,
        lambda ball: ball,
        workprec,
    ),
}


class Value(NamedTuple):
    """The number anchor + rest. A rest of None is exactly zero."""

    anchor: mpq
    rest: Any = None


ZERO, ONE = Value(_ZERO), Value(_ONE)


class Arithmetic:
    """Operations on values. Make it and use it at one working precision of its engine."""

    def __init__(self, engine: Engine) -> None:
        self._engine = engine
        self._numbers: dict[mpq, Any] = {}
        self._small = self._number(_SMALL)

    def constant(self, x: Value) -> Value:
        return x

    def merged(self, x: Value) -> Any:
        """The value as one number of the engine."""
        if x.rest is None:
            return self._number(x.anchor)
        return self._number(x.anchor) + x.rest if x.anchor else x.rest

    def sign(self, x: Value) -> int | None:
        """−1, 0 or 1, or None where the precision does not tell."""
        if x.rest is None:
            return gmpy2.sign(x.anchor)
        number, zero = self.merged(x), self._number(_ZERO)
        return 1 if zero < number else -1 if number < zero else None

    def add(self, x: Value, y: Value) -> Value:
        return self._value(x.anchor + y.anchor, _sum(x.rest, y.rest))

    def negate(self, x: Value) -> Value:
        return Value(-x.anchor, None if x.rest is None else -x.rest)

    def subtract(self, x: Value, y: Value) -> Value:
        return self.add(x, self.negate(y))

    def multiply(self, x: Value, y: Value) -> Value:
        if not (x.anchor or y.anchor or x.rest is None or y.rest is None):  # the usual case
            return Value(_ZERO, x.rest * y.rest)
        if _is_zero(x) or _is_zero(y):
            return _unless_unknown(ZERO, x, y)
        rest = None if x.rest is None else x.rest * self.merged(y)
        if x.anchor and y.rest is not None:
            rest = _sum(rest, self._number(x.anchor) * y.rest)
        return self._value(x.anchor * y.anchor, rest)

    def invert(self, x: Value) -> Value:
        if _is_zero(x):
            raise NotReal("undefined (a division by zero)")
        if not x.anchor:
            return Value(_ZERO, self._number(_ONE) / x.rest)
        if x.rest is None:
            return Value(1 / x.anchor)
        return Value(1 / x.anchor, self._number(-1 / x.anchor) * x.rest / self.merged(x))

    def divide(self, x: Value, y: Value) -> Value:
        return self.multiply(x, self.invert(y))

    def power(self, x: Value, exponent: Value) -> Value:
        rational = exponent.rest is None
        m, n = exponent.anchor.numerator, exponent.anchor.denominator
        if rational and n <= _LARGEST_PLAIN_ROOT and abs(m) <= _LARGEST_PLAIN_POWER:
            return self._whole_power(self._root(x, int(n)), int(m))
        if _is_zero(x) and self.sign(exponent) == 1:
            return ZERO
        if not rational and self.sign(x) == -1:
            raise NotReal("undefined (a power of a negative number, with an inexact exponent)")
        if n == 1 and self.sign(x) == -1:
            size = self.power(self.negate(x), exponent)
            return self.negate(size) if m % 2 else size
        return self.exp(self.multiply(exponent, self.log(x)))

    def exp(self, x: Value) -> Value:
        if _is_zero(x):
            return ONE
        number = self.merged(x)
        if self._number(_LARGEST_LOGARITHM) < abs(number):
            raise NotReal("out of range (an exponent above 1e330)")
        if abs(number) < self._small:
            return Value(_ONE, number.expm1())
        return Value(_ZERO, number.exp())

    def log(self, x: Value) -> Value:
        if _is_zero(x):
            raise NotReal("undefined (a logarithm of zero)")
        if self.sign(x) == -1:
            raise NotReal("complex (a logarithm of a negative number)")
        if abs(x.anchor - 1) >= _HALF:
            return Value(_ZERO, self.merged(x).log())
        deviation = self.subtract(x, ONE)
        return ZERO if _is_zero(deviation) else Value(_ZERO, self.merged(deviation).log1p())

    def tanh(self, x: Value) -> Value:
        if self.sign(x) == -1:
            return self.negate(self.tanh(self.negate(x)))
        if _is_zero(x):
            return ZERO
        twice = self.add(x, x)
        if self._small < self.merged(x):
            return self._tanh_from(self.exp(twice))
        growth = self.merged(twice).expm1()
        return Value(_ZERO, growth / (growth + self._number(_TWO)))

    def tanh_iterate(self, slope: Value, count: int) -> Value:
        """c ↦ tanh(slope·c), `count` times from 1."""
        c = ONE
        if not self._number(_TWO) < self.merged(slope):
            for _ in range(count):
                c = self.tanh(self.multiply(slope, c))
            return c
        # The steps shrink fast, and exp is much cheaper for a step than for the whole argument.
        before, growth, twice = ZERO, ONE, self.add(slope, slope)
        for _ in range(count):
            growth = self.multiply(growth, self.exp(self.multiply(twice, self.subtract(c, before))))
            before, c = c, self._tanh_from(growth)
        return c

    def atanh(self, x: Value) -> Value:
        ratio = self.divide(self.add(ONE, x), self.subtract(ONE, x))
        if self.sign(ratio) == -1:
            raise NotReal("complex (an arctanh outside [-1, 1])")
        return self.multiply(Value(_HALF), self.log(ratio))

    def cosh(self, x: Value) -> Value:
        growth = self.exp(x)
        return self.multiply(Value(_HALF), self.add(growth, self.invert(growth)))

    def sinh(self, x: Value) -> Value:
        return self.multiply(self.tanh(x), self.cosh(x))

    def minimum(self, x: Value, y: Value) -> Value:
        excess = self.subtract(x, y)
        sign = self.sign(excess)
        if sign is None:  # the excess's error interval holds 0, so this covers both x and y
            return self.subtract(x, Value(_ZERO, self.merged(excess)))
        return y if sign > 0 else x

    def maximum(self, x: Value, y: Value) -> Value:
        return self.negate(self.minimum(self.negate(x), self.negate(y)))

    def pi(self) -> Value:
        return Value(_ZERO, self._engine.pi())

    def plain(self, method: str, x: Value) -> Value:
        """The engine's own sin, cos or atan."""
        return Value(_ZERO, getattr(self.merged(x), method)())

    def _tanh_from(self, growth: Value) -> Value:
        """tanh(x), from exp(2x). Using that only once keeps its error from counting twice."""
        return self._value(_ONE, -self._number(_TWO) / (self.merged(growth) + self._number(_ONE)))

    def _root(self, x: Value, n: int) -> Value:
        if n == 1 or _is_zero(x):
            return x
        if self.sign(x) == -1:
            raise NotReal("complex (a root of a negative number)")
        if x.anchor > 0:
            top, top_is_exact = gmpy2.iroot(x.anchor.numerator, n)
            bottom, bottom_is_exact = gmpy2.iroot(x.anchor.denominator, n)
            if top_is_exact and bottom_is_exact:
                logarithm = self.log(self.multiply(x, Value(1 / x.anchor)))
                near_one = self.exp(self.multiply(Value(mpq(1, n)), logarithm))
                return self.multiply(Value(mpq(top, bottom)), near_one)
        return Value(_ZERO, self.merged(x).root(n))

    def _whole_power(self, x: Value, n: int) -> Value:
        if n < 0:
            return self.invert(self._whole_power(x, -n))
        if n <= 1:
            return x if n else _unless_unknown(ONE, x)
        half = self._whole_power(x, n // 2)
        square = self.multiply(half, half)
        return self.multiply(square, x) if n % 2 else square

    def _value(self, anchor: mpq, rest: Any) -> Value:
        """anchor + rest, merged unless the anchor is short and the rest is small beside it."""
        value = Value(anchor, rest)
        if not anchor:
            return value
        too_long = anchor.numerator.bit_length() + anchor.denominator.bit_length() > _LONGEST_ANCHOR
        too_far = rest is not None and not abs(rest) < abs(self._number(anchor)) * self._small
        return Value(_ZERO, self.merged(value)) if too_long or too_far else value

    def _number(self, rational: mpq) -> Any:
        if (number := self._numbers.get(rational)) is None:
            number = self._numbers[rational] = self._engine.number(rational)
        return number


def _is_zero(x: Value) -> bool:
    return x.rest is None and not x.anchor


def _unless_unknown(result: Value, *operands: Value) -> Value:
    """0·x and x⁰ need x to be real, which a nan leaves open."""
    return next((x for x in operands if x.rest is not None and not x.rest.is_finite()), result)


def _sum(first: Any, second: Any) -> Any:
    return second if first is None else first if second is None else first + second
