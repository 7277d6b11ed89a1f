"""The sign of a rational function on a whole domain, by Descartes' rule in exact arithmetic.

Each range is mapped onto (0, ∞). A polynomial whose coefficients then share one sign has no root
there. Where they do not, a range is halved and both halves are mapped onto (0, ∞) again.
"""

import functools
import math
from typing import TypeAlias

import sympy
from flint import fmpq, fmpq_mpoly, fmpq_mpoly_ctx
from sympy import Dummy, Expr, Rational, Symbol, oo

from hcr_maple.claims.checks.enclosure import enclosure

Ranges: TypeAlias = dict[Symbol, tuple[Expr, Expr]]
_Quotient: TypeAlias = tuple[fmpq_mpoly, fmpq_mpoly]

_MOST_HALVINGS = 14
_GRID = 10**6  # irrational numbers are enclosed between multiples of 1/_GRID


class _NotRational(Exception):
    pass


def is_positive(expr: Expr, ranges: Ranges, *, strict: bool) -> bool:
    """True only if `expr` > 0 (or ≥ 0) on all the open ranges. False says nothing."""
    try:
        expr, ranges = _without_roots(*_without_transcendentals(expr, ranges))
        top, bottom = _on_orthant(expr, ranges)
    except _NotRational:
        return False
    if top.is_zero():
        return not strict
    return _product_sign(top, strict) * _product_sign(bottom, True) == 1


def is_zero(expr: Expr) -> bool:
    """Whether `expr` cancels as a rational function of its variables, roots and functions."""
    atoms = expr.atoms(Symbol, sympy.Function, sympy.NumberSymbol)
    atoms |= {power for power in expr.atoms(sympy.Pow) if not power.exp.is_Integer}
    expr = expr.xreplace({atom: Dummy() for atom in atoms})
    try:
        top, bottom = _on_orthant(expr, dict.fromkeys(expr.free_symbols, (sympy.S.Zero, oo)))
    except _NotRational:
        return False
    return bool(top.is_zero() and not bottom.is_zero())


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
        raise _NotRational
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
            raise _NotRational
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


def _on_orthant(expr: Expr, ranges: Ranges) -> _Quotient:
    ring = fmpq_mpoly_ctx.get(("p", max(len(ranges), 1)))
    one = ring.constant(1)
    images: dict[Expr, _Quotient] = {}

    def add(f: _Quotient, g: _Quotient) -> _Quotient:
        common = f[1].gcd(g[1])
        return f[0] * (g[1] / common) + g[0] * (f[1] / common), f[1] * (g[1] / common)

    def image(node: Expr) -> _Quotient:
        if node in images:
            return images[node]
        if node.is_Rational:
            return one * fmpq(node.p, node.q), one
        if node.is_Add:
            return functools.reduce(add, map(image, node.args))
        if node.is_Mul:
            tops, bottoms = zip(*map(image, node.args), strict=True)
            return math.prod(tops), math.prod(bottoms)
        if node.is_Pow and node.exp.is_Integer:
            top, bottom = image(node.base)[:: 1 if node.exp > 0 else -1]
            return top ** abs(int(node.exp)), bottom ** abs(int(node.exp))
        raise _NotRational

    for (variable, (low, high)), generator in zip(ranges.items(), ring.gens(), strict=False):
        images[p := Dummy()] = generator, one
        images[variable] = image(low + p if high == oo else (low + high * p) / (1 + p))
    return image(expr)


def _product_sign(polynomial: fmpq_mpoly, strict: bool) -> int:
    if polynomial.is_zero():
        return 0
    content, factors = polynomial.factor()
    sign = 1 if content > 0 else -1
    for factor, power in factors:
        if power % 2 or strict:  # a square may vanish where equality is allowed
            sign *= _sign(factor, _MOST_HALVINGS) ** power
    return sign


def _sign(polynomial: fmpq_mpoly, halvings: int) -> int:
    """1 or −1 if the polynomial has that sign wherever all variables are positive, and else 0."""
    signs = {1 if coefficient > 0 else -1 for coefficient in polynomial.coeffs()}
    if len(signs) < 2 or not halvings:
        return sum(signs)
    used = [index for index, degree in enumerate(polynomial.degrees()) if degree]
    index = used[halvings % len(used)]
    sign = _sign(polynomial.subs({index: 1}), halvings - 1)
    for half in (polynomial, _reversed(polynomial, index)):  # p > 1, and p < 1
        if not sign or _sign(_beyond_one(half, index), halvings - 1) != sign:
            return 0
    return sign


def _beyond_one(polynomial: fmpq_mpoly, index: int) -> fmpq_mpoly:
    variables = list(polynomial.context().gens())
    variables[index] = 1 + 2 * variables[index]
    return polynomial.compose(*variables)


def _reversed(polynomial: fmpq_mpoly, index: int) -> fmpq_mpoly:
    """p ↦ 1/p, with the denominator cleared."""
    degree = polynomial.degrees()[index]
    return polynomial.context().from_dict(
        {
            (*powers[:index], degree - powers[index], *powers[index + 1 :]): coefficient
            for powers, coefficient in polynomial.terms()
        }
    )
