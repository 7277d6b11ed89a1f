"""Formulas multiplied out, to find what cancels exactly. Whatever is no polynomial is an atom."""

from fractions import Fraction
from functools import cache
from math import prod

from flint import fmpq, fmpq_mpoly, fmpq_mpoly_ctx

from hcr_maple.general.expressions import ONE, ZERO, Expr, X, constant

_MOST_TERMS = 300
_HIGHEST_POWER = 32


class _TooLongError(Exception):
    pass


def is_zero(expr: Expr) -> bool:
    """True only if the formula is 0 wherever it has a value."""
    return expr is ZERO or (expr.rational is None and _terms(expr, Fraction(0)) == [])


def factored(expr: Expr, place: Fraction) -> tuple[int, Expr]:
    """k and h with expr = (x − place)^k · h, and k as large as multiplying out can show."""
    terms = _terms(expr, place)
    if not terms or not (k := min(power for power, _ in terms)):
        return 0, ZERO if terms == [] else expr
    return k, sum((rest * (X - place) ** (power - k) for power, rest in terms), ZERO)


def ratio(expr: Expr, other: Expr) -> Fraction | None:
    """The fraction c with expr = c · other, if there is one."""
    terms = _terms(other, Fraction(0))
    if not terms or len(own := _terms(expr, Fraction(0)) or []) != len(terms):
        return None
    c = _coefficient(own[0][1]) / _coefficient(terms[0][1])
    return c if is_zero(expr - c * other) else None


def _coefficient(term: Expr) -> Fraction:
    return (term.parts[0] if term.op == "*" else term).rational or Fraction(1)


def _terms(expr: Expr, place: Fraction) -> list[tuple[int, Expr]] | None:
    """Each term's power of x − place, and its other factors. None if there are too many."""
    atoms = [X, *(part for part in expr.walk() if part is not X and not is_algebraic(part))]
    ring = fmpq_mpoly_ctx.get(("z", len(atoms)))
    generators = dict(zip(atoms, ring.gens(), strict=True))
    generators[X] = generators[X] + fmpq(*place.as_integer_ratio())

    @cache
    def expanded(part: Expr) -> fmpq_mpoly:
        if part in generators:
            return generators[part]
        if part.op == "constant":
            return ring.constant(fmpq(*part.data.as_integer_ratio()))
        if part.op == "+":
            return expanded(part.parts[0]) + expanded(part.parts[1])
        result = ring.constant(1)
        for factor in part.parts * (int(part.data) if part.op == "power" else 1):
            result = result * expanded(factor)
            if len(result) > _MOST_TERMS or result.total_degree() > 2 * _HIGHEST_POWER:
                raise _TooLongError
        return result

    def factors(powers: tuple[int, ...]) -> Expr:
        return prod((a ** int(n) for a, n in zip(atoms[1:], powers, strict=True)), start=ONE)

    try:
        return [
            (int(powers[0]), constant(Fraction(int(c.p), int(c.q))) * factors(powers[1:]))
            for powers, c in expanded(expr).terms()
        ]
    except _TooLongError:
        return None


def is_algebraic(part: Expr) -> bool:
    if part.op == "power":
        return bool(part.data.denominator == 1 and 0 < part.data <= _HIGHEST_POWER)
    return part.op in ("constant", "+", "*")
