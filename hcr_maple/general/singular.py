"""The power of the distance from an end that divides a formula, so that it can be cleared.

Each step is an identity inside the interval. A zero that is overlooked stays in the equation,
where the proof then fails.
"""

from fractions import Fraction
from functools import cache

from hcr_maple.general.algebra import factored, is_zero
from hcr_maple.general.expressions import ZERO, Expr, X, call, ramp, rebuilt, switch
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
        if part.op == "call" and part.data in ("sin", "tan") and orders[0] > 0 and h.parts:
            h = rests[0] * call("sinc", z := h.parts[0])
            return orders[0], h if part.data == "sin" else h / call("cos", z)
        return k, h

    def _factored(self, expr: Expr) -> tuple[int, Expr]:
        k, h = factored(expr, self.end)
        return k, (-1) ** (k * self.side) * h
