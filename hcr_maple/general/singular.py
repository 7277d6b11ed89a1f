"""The power of the distance from an end that divides a formula, so that it can be cleared.

Each step is an identity inside the interval. A zero that is overlooked stays in the equation,
where the proof then fails.
"""

from fractions import Fraction
from functools import cache

from hcr_maple.general.algebra import factored, is_zero, ratio
from hcr_maple.general.expressions import HALF, PI, ZERO, Expr, X, call, ramp, rebuilt, switch
from hcr_maple.support.errors import NoAnswerError


class Distance:
    """s, the distance from one end. Tables of x must have no knot at that end or beyond it."""

    def __init__(self, end: Fraction, side: int) -> None:
        self.end, self.side = end, side
        self.s = end - X if side else X - end
        self.order = cache(self._order)

    def power(self, k: Fraction | int) -> Expr:
        return self.s**k if k.denominator == 1 else ramp(self.s, Fraction(k))

    def _order(self, part: Expr) -> tuple[Fraction | int, Expr]:
        """k and h with part = s^k · h."""
        if X not in part.variables:
            return 0, part
        if part is X:
            return self._factored(X)
        if part.op in ("pieces", "steps") and part.parts[0] is X:
            own = self.side * len(part.data)
            k, h = self.order(part.parts[1 + own])
            branches = (h if i == own else b * self.power(-k) for i, b in enumerate(part.parts[1:]))
            return k, switch(part.op, X, part.data, tuple(branches))
        orders, rests = zip(*map(self.order, part.parts), strict=True)
        if rests[0] is ZERO and (part.data == "log" or (part.op == "power" and part.data < 0)):
            raise NoAnswerError("the equation divides by 0, or takes its logarithm")
        if part.op == "*":
            return sum(orders), rebuilt(part, rests)
        if part.op in ("power", "ramp"):
            return orders[0] * part.data, rebuilt(part, rests)
        k = min(orders) if part.op == "+" else 0
        h = rebuilt(part, tuple(r * self.power(n - k) for n, r in zip(orders, rests, strict=True)))
        if part.op == "+" and is_zero(h.replace({X: self.end})):
            more, h = self._factored(h)
            return k + more, h
        if h.op == "call" and h.data in ("sin", "cos", "tan", "sinc") and h.variables == {X}:
            k, rest = self._wave(h.data, h.parts[0])
            return (k, rest) if k else (0, h)
        return k, h

    def _wave(self, name: str, z: Expr) -> tuple[Fraction | int, Expr]:
        """Where z is nπ at the end, y = z − nπ, and sin z is (−1)^n·y·sinc y. Otherwise k is 0."""
        if name == "tan":
            return self.order(call("sin", z) / call("cos", z))
        if name == "cos":
            return self._wave("sin", z + HALF * PI)
        n = Fraction(0) if is_zero(at_end := z.replace({X: self.end})) else ratio(at_end, PI)
        if n is None or n.denominator > 1 or (name == "sinc" and not n):
            return 0, z
        k, rest = self.order(z - n * PI)
        factor = (-1) ** (n.numerator % 2) * call("sinc", rest * self.power(k))
        if name == "sinc":  # what the other end has left of a sine; 1/(z·y) in partial fractions
            factor = (factor - call("sinc", z)) / (n * PI)
        return k, rest * factor

    def _factored(self, expr: Expr) -> tuple[int, Expr]:
        k, h = factored(expr, self.end)
        return k, (-1) ** (k * self.side) * h
