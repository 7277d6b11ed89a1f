"""Derivatives by dual numbers. A formula for one would be as large as the graph written out.

`Dual` has the operations of `Arithmetic`, so a dual of a dual gives second derivatives, and so on.
"""

from collections.abc import Callable
from typing import Any, NamedTuple

from gmpy2 import mpq

from hcr_maple.graph.arithmetic import Arithmetic, NotReal, Value


class Pair(NamedTuple):
    value: Any
    slope: Any = None  # None for a constant, which needs no rule and so has no singularity


class Dual:
    def __init__(self, inner: "Arithmetic | Dual") -> None:
        self.inner: Any = inner
        self._one = inner.constant(Value(mpq(1)))

    def constant(self, x: Value) -> Pair:
        return Pair(self.inner.constant(x))

    def variable(self, value: Any) -> Pair:
        return Pair(value, self._one)

    def slope(self, x: Pair) -> Any:
        return self.inner.constant(Value(mpq(0))) if x.slope is None else x.slope

    def sign(self, x: Pair) -> int | None:
        return self.inner.sign(x.value)

    def add(self, x: Pair, y: Pair) -> Pair:
        return Pair(self.inner.add(x.value, y.value), self._sum(x.slope, y.slope))

    def negate(self, x: Pair) -> Pair:
        return Pair(*(part and self.inner.negate(part) for part in x))

    def subtract(self, x: Pair, y: Pair) -> Pair:
        return self.add(x, self.negate(y))

    def multiply(self, x: Pair, y: Pair) -> Pair:
        times = self.inner.multiply
        first, second = x.slope and times(x.slope, y.value), y.slope and times(x.value, y.slope)
        return Pair(times(x.value, y.value), self._sum(first, second))

    def invert(self, x: Pair) -> Pair:
        a = self.inner
        return self._chain(x, a.invert(x.value), lambda y: a.negate(a.multiply(y, y)))

    def power(self, x: Pair, exponent: Pair) -> Pair:
        if exponent.slope is not None:
            return self.exp(self.multiply(exponent, self.log(x)))
        a, p = self.inner, exponent.value
        return self._chain(
            x,
            a.power(x.value, p),
            lambda _: a.multiply(p, a.power(x.value, a.subtract(p, self._one))),
        )

    def exp(self, x: Pair) -> Pair:
        return self._chain(x, self.inner.exp(x.value), lambda y: y)

    def log(self, x: Pair) -> Pair:
        return self._chain(x, self.inner.log(x.value), lambda _: self.inner.invert(x.value))

    def tanh(self, x: Pair) -> Pair:
        return self._chain(x, self.inner.tanh(x.value), self._one_minus_square)

    def atanh(self, x: Pair) -> Pair:
        a = self.inner
        return self._chain(x, a.atanh(x.value), lambda _: a.invert(self._one_minus_square(x.value)))

    def cosh(self, x: Pair) -> Pair:
        return self._chain(x, self.inner.cosh(x.value), lambda _: self.inner.sinh(x.value))

    def sinh(self, x: Pair) -> Pair:
        return self._chain(x, self.inner.sinh(x.value), lambda _: self.inner.cosh(x.value))

    def tanh_iterate(self, slope: Pair, count: int) -> Pair:
        if slope.slope is None:
            return Pair(self.inner.tanh_iterate(slope.value, count))
        c = Pair(self._one)
        for _ in range(count):
            c = self.tanh(self.multiply(slope, c))
        return c

    def minimum(self, x: Pair, y: Pair) -> Pair:
        if not (sign := self.sign(self.subtract(x, y))):
            raise NotReal("undefined (a derivative at a corner of min, or too close to one)")
        return y if sign > 0 else x

    def _chain(self, x: Pair, value: Any, derivative: Callable[[Any], Any]) -> Pair:
        """f(x), given its value, and f' as a function of that value."""
        return Pair(value, x.slope and self.inner.multiply(x.slope, derivative(value)))

    def _one_minus_square(self, x: Any) -> Any:
        return self.inner.subtract(self._one, self.inner.multiply(x, x))

    def _sum(self, x: Any, y: Any) -> Any:
        return self.inner.add(x, y) if x and y else x or y


def derivative(
    f: Callable[[Any, list[Any]], Any], arithmetic: Any, point: list[Any], by: tuple[int, ...]
) -> Any:
    """f(arithmetic, point), differentiated by the coordinates with the indices `by`."""
    if not by:
        return f(arithmetic, point)
    dual = Dual(arithmetic)
    lifted = [dual.variable(x) if index == by[0] else Pair(x) for index, x in enumerate(point)]
    return dual.slope(derivative(f, dual, lifted, by[1:]))
