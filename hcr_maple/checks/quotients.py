"""A sympy expression as a quotient of exact polynomials, and its sign on open ranges."""

import functools
from collections.abc import Iterable
from typing import TypeAlias

from flint import fmpq, fmpq_mpoly, fmpq_mpoly_ctx
from sympy import Expr, Symbol, oo

from hcr_maple.checks import bernstein

Ranges: TypeAlias = dict[Symbol, tuple[Expr, Expr]]
Quotient: TypeAlias = tuple[fmpq_mpoly, fmpq_mpoly]


class NotRationalError(Exception):
    pass


class Quotients:
    """Rational functions of some variables, in lowest terms. `divisors` is all they divided by."""

    def __init__(self, variables: Iterable[Expr]) -> None:
        variables = list(variables)
        self.ring = fmpq_mpoly_ctx.get(("p", max(len(variables), 1)))
        self.one = self.ring.constant(1)
        self.divisors: list[fmpq_mpoly] = []
        self._known: dict[Expr, Quotient] = {
            v: (generator, self.one)
            for v, generator in zip(variables, self.ring.gens(), strict=False)
        }

    def of(self, node: Expr) -> Quotient:
        if node not in self._known:
            self._known[node] = self._new(node)
        return self._known[node]

    def _new(self, node: Expr) -> Quotient:
        if node.is_Rational:
            return self.one * fmpq(node.p, node.q), self.one
        if node.is_Add or node.is_Mul:
            return functools.reduce(_add if node.is_Add else multiply, map(self.of, node.args))
        if not (node.is_Pow and node.exp.is_Integer):
            raise NotRationalError
        top, bottom = self.of(node.base)
        if node.exp < 0:
            if top.is_zero():
                raise NotRationalError
            self.divisors.append(top)
            top, bottom = bottom, top
        return top ** abs(int(node.exp)), bottom ** abs(int(node.exp))


def _add(f: Quotient, g: Quotient) -> Quotient:
    common = f[1].gcd(g[1])
    top = f[0] * (g[1] / common) + g[0] * (f[1] / common)
    cancelled = top.gcd(common)
    return top / cancelled, f[1] / cancelled * (g[1] / common)


def multiply(f: Quotient, g: Quotient) -> Quotient:
    first, second = f[0].gcd(g[1]), g[0].gcd(f[1])
    return (f[0] / first) * (g[0] / second), (f[1] / second) * (g[1] / first)


def is_positive(expr: Expr, ranges: Ranges, strict: bool) -> bool:
    """True only if the rational function has a value > 0 (or ≥ 0) on all the open ranges."""
    field = Quotients(ranges)
    top, bottom = field.of(expr)
    box = _Box(field, ranges)
    if not all(box.sign(divisor) for divisor in field.divisors):
        return False
    if top.is_zero():
        return not strict
    return box.sign(top, strict) * box.sign(bottom) == 1


class _Box:
    """The ranges as a box: where an end is no number, a variable in (0, 1) takes over."""

    def __init__(self, field: Quotients, ranges: Ranges) -> None:
        self._ends: list[tuple[fmpq, fmpq]] = []
        self._maps: dict[int, Quotient] = {}
        for index, (v, (low, high)) in enumerate(ranges.items()):
            if not low.free_symbols | high.free_symbols <= set(list(ranges)[:index]):
                raise NotRationalError
            if low.is_Rational and high.is_Rational:
                self._ends.append((fmpq(low.p, low.q), fmpq(high.p, high.q)))
                continue
            top, bottom = field.of(low if high == oo else low + v * (high - low))
            if high == oo:  # low + p/(1 − p)
                p = field.of(v)[0]
                top, bottom = top * (1 - p) + p * bottom, bottom * (1 - p)
            self._ends.append((fmpq(0), fmpq(1)))
            self._maps[index] = top, bottom

    def sign(self, polynomial: fmpq_mpoly, strict: bool = True) -> int:
        """1 or −1 if it has that sign on all the ranges, and else 0."""
        return self._sign(polynomial, strict, len(self._ends))

    def _sign(self, polynomial: fmpq_mpoly, strict: bool, unmapped: int) -> int:
        if polynomial.is_zero():
            return 0
        content, factors = polynomial.factor_squarefree()
        sign = 1 if content > 0 else -1
        for factor, power in factors:
            if sign and (power % 2 or strict):  # a square may vanish where equality is allowed
                sign *= self._mapped_sign(factor, unmapped) ** power
        return sign

    def _mapped_sign(self, polynomial: fmpq_mpoly, unmapped: int) -> int:
        sign = 1
        for index in reversed(range(unmapped)):
            if index in self._maps and (degree := polynomial.degrees()[index]) > 0:
                top, bottom = self._maps[index]
                polynomial = _substituted(polynomial, index, top, bottom)
                sign *= self._sign(bottom, True, index) ** degree
        return 0 if polynomial.is_zero() else sign * bernstein.sign(polynomial, self._ends)


def _substituted(f: fmpq_mpoly, index: int, top: fmpq_mpoly, bottom: fmpq_mpoly) -> fmpq_mpoly:
    """f with top/bottom for one variable, times bottom to f's degree in it. Horner's rule."""
    ring = f.context()
    rows: list[dict[tuple[int, ...], fmpq]] = [{} for _ in range(f.degrees()[index] + 1)]
    for powers, coefficient in f.terms():
        rows[powers[index]][(*powers[:index], 0, *powers[index + 1 :])] = coefficient
    total, scale = ring.constant(0), ring.constant(1)
    for row in reversed(rows):
        total, scale = total * top + ring.from_dict(row) * scale, scale * bottom
    return total
