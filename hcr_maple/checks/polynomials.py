"""The sign of an algebraic expression on a whole domain, in exact arithmetic.

Roots and exponentials give way to new variables, which leaves a rational function for `quotients`.
"""

import math

import sympy
from sympy import Dummy, Expr, Rational, Symbol, oo

from hcr_maple.checks import quotients
from hcr_maple.checks.enclosure import enclosure
from hcr_maple.checks.quotients import NotRationalError, Quotients, Ranges
from hcr_maple.checks.trees import parts_of, substituted

_GRID = 10**6  # irrational numbers are enclosed between multiples of 1/_GRID
_HYPERBOLIC = (sympy.tanh, sympy.cosh, sympy.sinh)


def is_positive(expr: Expr, ranges: Ranges, *, strict: bool) -> bool:
    """True only if `expr` > 0 (or ≥ 0) on all the open ranges. False says nothing."""
    try:
        rational = _without_roots(*_without_transcendentals(expr, ranges))
        return quotients.is_positive(*rational, strict)
    except NotRationalError:
        return False


def is_zero(expr: Expr) -> bool:
    """Whether `expr` cancels as a rational function of its variables, roots and functions."""
    unknowns = [node for node in parts_of(expr) if _is_unknown(node)]
    try:
        return bool(Quotients(unknowns).of(expr)[0].is_zero())
    except NotRationalError:
        return False


def _is_unknown(node: Expr) -> bool:
    is_root = node.is_Pow and not node.exp.is_Integer
    return bool(is_root or isinstance(node, Symbol | sympy.Function | sympy.NumberSymbol))


def as_exponentials(expr: Expr) -> Expr:
    return expr.rewrite(_HYPERBOLIC, sympy.exp)


def _without_transcendentals(expr: Expr, ranges: Ranges) -> tuple[Expr, Ranges]:
    """Each exponential and irrational number becomes a new variable, free over a wider range."""
    functions = [node for node in parts_of(expr) if node.is_Function and not node.is_number]
    if not all(isinstance(node, (sympy.exp, *_HYPERBOLIC)) for node in functions):
        raise NotRationalError
    hyperbolic = (node for node in functions if isinstance(node, _HYPERBOLIC))
    expr, ranges = substituted(expr, {f: as_exponentials(f) for f in hyperbolic}), dict(ranges)
    positive = {v: Dummy(positive=True) for v, (low, _) in ranges.items() if low.is_nonnegative}
    growths: dict[Expr, Symbol] = {}
    for atom in sorted((node for node in parts_of(expr) if isinstance(node, sympy.exp)), key=str):
        factor, rest = atom.exp.as_coeff_Mul()
        if rest.free_symbols and rest.xreplace(positive).is_positive:
            growth = growths.setdefault(rest, Dummy())
            expr, ranges[growth] = substituted(expr, {atom: growth**factor}), (sympy.S.One, oo)
    kinds = sympy.Pow | sympy.Function | sympy.NumberSymbol
    constants = (node for node in parts_of(expr) if isinstance(node, kinds) and node.is_number)
    numbers = {atom: Dummy() for atom in sorted(constants, key=str)}
    left = parts_of(expr := substituted(expr, numbers))
    return expr, ranges | {v: _between(atom) for atom, v in numbers.items() if v in left}


def _between(number: Expr) -> tuple[Rational, Rational]:
    ball = enclosure(number)({}) * _GRID
    if not ball.is_finite():
        raise NotRationalError
    low, high = ball.lower().floor().unique_fmpz(), ball.upper().ceil().unique_fmpz()
    return Rational(int(low) - 1, _GRID), Rational(int(high) + 1, _GRID)


def _without_roots(expr: Expr, ranges: Ranges) -> tuple[Expr, Ranges]:
    """Write v = wⁿ wherever an n-th root of v occurs, and widen irrational ends."""
    positive = {
        v: Dummy(positive=True)
        for v, (low, _) in ranges.items()
        if low.is_nonnegative or low.free_symbols
    }
    expr = substituted(expr, positive)
    signed = {positive[v] for v in positive if not _is_nonnegative(v, ranges)}
    done: Ranges = {}
    for variable, ends in reversed(ranges.items()):
        v = positive.get(variable, variable)
        if v in signed:
            raise NotRationalError
        later = sympy.Tuple(*done.values())
        powers = [p.exp for p in parts_of(expr, later) if p.is_Pow and p.base == v]
        n = math.lcm(*(p.q for p in powers if p.is_Rational)) if variable in positive else 1
        if n > 1:
            expr, later = substituted(expr, {v: v**n}), later.xreplace({v: v**n})
        low, high = (end.xreplace(positive) ** Rational(1, n) for end in ends)
        low = _between(low)[0] if low.is_number and not low.is_Rational else low
        high = _between(high)[1] if high.is_number and not high.is_Rational and high != oo else high
        done = {v: (low, high), **dict(zip(done, later, strict=True))}
    return expr, done


def _is_nonnegative(variable: Symbol, ranges: Ranges) -> bool:
    """Whether the range starts at 0 or above, whatever the earlier variables are."""
    earlier = dict(list(ranges.items())[: list(ranges).index(variable)])
    low = ranges[variable][0]
    return bool(low.is_nonnegative) or is_positive(low, earlier, strict=False)
