"""The power of x − end that divides a formula, so that an equation can be cleared of it.

Each step is an identity. A zero that is overlooked stays in the equation, where the proof then
fails.
"""

from fractions import Fraction
from functools import cache

from hcr_maple.general.algebra import factored, is_zero
from hcr_maple.general.expressions import Expr, X, call, rebuilt, switch


def order(expr: Expr, end: Fraction, *, at_left: bool) -> tuple[int, Expr]:
    """k and h with expr = (x − end)^k · h. Tables of x have no knot at the end or beyond it."""
    s = X - end

    @cache
    def split(part: Expr) -> tuple[int, Expr]:
        if X not in part.variables:
            return 0, part
        if part is X:
            return factored(X, end)
        if part.op in ("pieces", "steps") and part.parts[0] is X:
            own = 0 if at_left else len(part.data)
            k, h = split(part.parts[1 + own])
            others = (h if i == own else b * s**-k for i, b in enumerate(part.parts[1:]))
            return k, switch(part.op, X, part.data, tuple(others))
        orders, rests = zip(*map(split, part.parts), strict=True)
        if part.op == "*":
            return sum(orders), rebuilt(part, rests)
        if part.op == "power" and part.data.denominator == 1:
            return orders[0] * int(part.data), rebuilt(part, rests)
        k = min(orders) if part.op == "+" else 0
        h = rebuilt(part, tuple(r * s ** (n - k) for n, r in zip(orders, rests, strict=True)))
        if part.op == "+" and is_zero(h.replace({X: end})):
            more, h = factored(h, end)
            return k + more, h
        if part.op == "call" and part.data in ("sin", "tan") and orders[0] > 0:
            h = rests[0] * call("sinc", z := h.parts[0])
            return orders[0], h if part.data == "sin" else h / call("cos", z)
        return k, h

    return split(expr)
