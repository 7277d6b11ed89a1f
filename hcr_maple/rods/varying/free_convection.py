"""h·(T − T_air) for an h with roots of T − T_air, in a form that has a slope at T = T_air.

The rod may touch that temperature or tend to it, and the proof needs curves on both sides.
"""

from fractions import Fraction
from itertools import product
from math import prod

from hcr_maple.general.expressions import ONE, ZERO, Expr
from hcr_maple.general.rough import clipped

_MOST_TERMS = 64

Term = tuple[Expr, dict[Expr, Fraction]]  # a factor without roots, and the power of each base


def continued(h: Expr, excess: Expr) -> Expr:
    """h·excess wherever h has a value. A root that `excess` makes smooth goes on as 0."""
    if not _has_root(h):
        return h * excess
    total = ZERO
    for factor, powers in _terms(h):
        term = prod((base**power for base, power in powers.items()), start=factor) * excess
        joined = clipped(term)
        has_slope = all(part.data > 1 for part in joined.walk() if part.op == "ramp")
        total += joined if has_slope else term
    return total


def _has_root(expr: Expr) -> bool:
    return any(map(_is_root, expr.walk()))


def _is_root(part: Expr) -> bool:
    return part.op == "power" and part.data.denominator > 1 and bool(part.variables)


def _terms(expr: Expr) -> list[Term]:
    """Sums and products of roots multiplied out, as in (0.6 + 0.387·Ra^(1/6))²."""
    if _is_root(expr):
        return [(ONE, {expr.parts[0]: expr.data})]
    is_square = expr.op == "power" and expr.data == 2
    if not (_has_root(expr) and (is_square or expr.op in ("+", "*"))):
        return [(expr, {})]
    first, second = _terms(expr.parts[0]), _terms(expr.parts[-1])
    if len(first) * len(second) > _MOST_TERMS:
        return [(expr, {})]
    if expr.op == "+":
        return first + second
    return [
        (a * b, {base: r.get(base, Fraction(0)) + s.get(base, 0) for base in r | s})
        for (a, r), (b, s) in product(first, second)
    ]
