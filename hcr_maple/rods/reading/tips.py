"""Sines and cosines that end in a sharp tip, in a form that is exactly 0 there.

A ball for cos(π/2) cannot be told from 0, but sin(π/2 − z) has the distance as a factor.
"""

import math
from dataclasses import replace
from fractions import Fraction

from flint import arb

from hcr_maple.general.algebra import factored, is_zero
from hcr_maple.general.expressions import PI, Expr, X, call, pieces
from hcr_maple.rods.given import Property
from hcr_maple.rods.numbers import value_of


def with_exact_tips(size: Property, length: Fraction) -> Property:
    """The same function of x. Each half of the rod has the form that suits its end."""
    if not size.is_formula:
        return size
    near, far = (_from_end(size.expr, x) for x in (Fraction(0), length))
    return replace(size, expr=pieces(X, [length / 2], [near, far]))


def _from_end(size: Expr, end: Fraction) -> Expr:
    """The size as it was, unless it turns out to be 0 at this end."""

    def shifted(part: Expr) -> Expr | None:
        if part.op != "call" or part.data not in ("sin", "cos") or not part.variables:
            return None
        angle = part.parts[0]
        quarters = float(arb(value_of(angle, end))) * 2 / math.pi
        if not math.isfinite(quarters):
            return None
        rest = angle - PI * Fraction(round(quarters), 2)
        if not is_zero(rest.replace({X: end})):
            return None
        order, factor = factored(rest, end)
        turn = round(quarters) + (part.data == "cos")  # cos z = sin(z + π/2)
        wave = call("cos" if turn % 2 else "sin", factor * (X - end) ** order)
        return -wave if turn % 4 > 1 else wave

    exact = size.rewritten(shifted)
    return exact if exact is not size and value_of(exact, end) == 0 else size
