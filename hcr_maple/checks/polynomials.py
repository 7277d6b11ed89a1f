"""The sign of an algebraic expression on a whole domain, in exact arithmetic.

Roots and exponentials give way to new variables, which leaves a rational function for `quotients`.
"""

import math

import sympy
from sympy import Dummy, Expr, Rational, Symbol, oo

from hcr_maple.checks import quotients
from hcr_maple.checks.enclosure import enclosure
from hcr_maple.checks.quotients import NotRationalError, Quotients, Ranges

_GRID = 10**6  # irrational numbers are enclosed between multiples of 1/_GRID


def is_positive(expr: Expr, ranges: Ranges, *, strict: bool) -> bool:
    """True only if `expr` > 0 (or ≥ 0) on all the open ranges. False says nothing."""
    try:
        rational = _without_roots(*_without_transcendentals(expr, ranges))
        return quotients.is_positive(*rational, strict)
    except NotRationalError:
        return False


def is_zero(expr: Expr) -> bool:
    """Whether `expr` cancels as a rational function of its variables, roots and functions."""
    atoms = expr.atoms(Symbol, sympy.Function, sympy.NumberSymbol)
    atoms |= {power for power in expr.atoms(sympy.Pow) if not power.exp.is_Integer}
    expr = expr.xreplace({atom: Dummy() for atom in atoms})
    try:
        return bool(Quotients(expr.free_symbols).of(expr)[0].is_zero())
    except NotRationalError:
        return False


def as_exponentials(expr: Expr) -> Expr:
    return expr.rewrite((sympy.tanh, sympy.cosh, sympy.sinh), sympy.exp)


def _without_transcendentals(expr: Expr, ranges: Ranges) -> tuple[Expr, Ranges]:
    """Each exponential and irrational number becomes a new variable, free over a wider range."""
    expr, ranges = as_exponentials(expr), dict(ranges)
    positive = {v: Dummy(positive=True) for v, (low, _) in ranges.items() if low.is_nonnegative}
    growths: dict[Expr, Symbol] = {}
    for atom in sorted(expr.atoms(sympy.exp), key=str):
        factor, rest = atom.exp.as_coeff_Mul()
        if rest.free_symbols and rest.xreplace(positive).is_positive:
            growth = growths.setdefault(rest, Dummy())
            expr, ranges[growth] = expr.xreplace({atom: growth**factor}), (sympy.S.One, oo)
    atoms = expr.atoms(sympy.Pow, sympy.Function, sympy.NumberSymbol)
    numbers = {atom: Dummy() for atom in sorted(atoms, key=str) if atom.is_number}
    expr = expr.xreplace(numbers)
    return expr, ranges | {v: _between(atom) for atom, v in numbers.items() if expr.has(v)}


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
    expr = expr.xreplace(positive)
    signed = {positive[v] for v in positive if not _is_nonnegative(v, ranges)}
    done: Ranges = {}
    for variable, ends in reversed(ranges.items()):
        v = positive.get(variable, variable)
        if v in signed:
            raise NotRationalError
        everything = sympy.Tuple(expr, *done.values())
        powers = [p.exp for p in everything.atoms(sympy.Pow) if p.base == v and p.exp.is_Rational]
        n = math.lcm(*(power.q for power in powers)) if variable in positive else 1
        expr, *later = everything.xreplace({v: v**n})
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
