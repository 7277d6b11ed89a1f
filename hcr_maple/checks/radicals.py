"""A proof that an expression with roots and exponentials is 0, by exact arithmetic on quotients.

Each symbol and function is a generator. So is each root w = base^(1/12), which obeys w¹² = base.
What stands under a root is taken to be positive, as it is wherever the root is real.
"""

import math
from collections.abc import Callable, Iterable

import sympy
from flint import fmpq_mpoly
from sympy import Expr, Rational

from hcr_maple.checks.quotients import NotRationalError, Quotient, Quotients, multiply

_ORDER, _GENERATORS, _MOST_TERMS, _HIGHEST_POWER = 12, 64, 4000, 200
_HYPERBOLIC = (sympy.tanh, sympy.cosh, sympy.sinh, sympy.coth, sympy.sech)
_OPAQUE = sympy.Function("opaque")


def vanishes(expr: Expr, inside: Callable[[Expr], Expr | None]) -> bool:
    """`inside` gives the formula that a symbol or function stands for, if there is one.

    Raises OverflowError where the polynomials grow large.
    """
    field = _Radicals(inside)
    try:
        top, bottom = field.of(expr)
    except NotRationalError:  # it divides by 0
        return False
    return not field.reduced(top) and bool(field.reduced(bottom))


class _Radicals(Quotients):
    def __init__(self, inside: Callable[[Expr], Expr | None]) -> None:
        super().__init__(sympy.symbols(f"g:{_GENERATORS}", cls=sympy.Dummy))
        self._inside, self._unused = inside, list(self.ring.gens())
        self._roots: list[tuple[fmpq_mpoly, Quotient]] = []

    def reduced(self, top: fmpq_mpoly) -> fmpq_mpoly:
        """A multiple of `top` in which no root has a power of 12 or more."""
        for w, (p, q) in reversed(self._roots):
            while (parts := divmod(top, w**_ORDER))[0]:
                top, _ = _small((parts[0] * p + parts[1] * q, q))
        return top

    def _new(self, node: Expr) -> Quotient:
        if node.is_Rational or node.is_Add or node.is_Mul:
            return _small(super()._new(node))
        if node.is_Pow and node.exp.is_Rational:
            return self._power(*node.args)
        if isinstance(node, sympy.exp):
            return self._product(map(self._exp, sympy.Add.make_args(sympy.expand_mul(node.exp))))
        if isinstance(node, _HYPERBOLIC):
            return self.of(node.rewrite("exp", deep=False))
        formula = self._inside(node)
        return (self._generator(), self.one) if formula is None else self.of(formula)

    def _exp(self, term: Expr) -> Quotient:
        """exp(6z/5) is the sixth power of a generator, which exp(3z/5) has too."""
        count, rest = term.as_coeff_Mul(rational=True)
        if isinstance(rest, sympy.atanh):
            return self._power((1 + rest.args[0]) / (1 - rest.args[0]), count / 2)
        unit = Rational(math.gcd(count.q, _ORDER), count.q)
        return self._power(_OPAQUE(unit * rest), count / unit)

    def _power(self, base: Expr, exponent: Rational) -> Quotient:
        if base.is_Pow and base.exp.is_Rational and not base.exp.is_even:  # √(z²) is not z
            return self._power(base.base, base.exp * exponent)
        if abs(exponent) > _HIGHEST_POWER or _ORDER % exponent.q:
            return self.of(_OPAQUE(base, exponent))
        if base.is_Integer and 1 < base < 10**6 and not base.is_prime:
            primes = sympy.factorint(int(base), multiple=True)
            return self._product(self._power(Rational(prime), exponent) for prime in primes)
        p, q = self.of(base) if exponent.is_Integer else self._root(*self.of(base))
        if exponent < 0 and not p:
            raise NotRationalError
        count = abs(int(exponent if exponent.is_Integer else exponent * _ORDER))
        return self._product([(p, q) if exponent > 0 else (q, p)] * count)

    def _root(self, p: fmpq_mpoly, q: fmpq_mpoly) -> Quotient:
        for w, (r, s) in self._roots:  # it may be a known root, or its inverse
            if not self.reduced(p * s - q * r):
                return w, self.one
            if not self.reduced(p * r - q * s):
                return self.one, w
        self._roots.append((w := self._generator(), (p, q)))
        return w, self.one

    def _product(self, factors: Iterable[Quotient]) -> Quotient:
        product = self.one, self.one
        for factor in factors:
            product = _small(multiply(product, factor))
        return product

    def _generator(self) -> fmpq_mpoly:
        if not self._unused:
            raise OverflowError
        return self._unused.pop()


def _small(quotient: Quotient) -> Quotient:
    if max(map(len, quotient)) > _MOST_TERMS:
        raise OverflowError
    return quotient
