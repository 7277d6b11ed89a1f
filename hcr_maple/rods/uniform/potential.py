"""A fin around its equilibrium temperature, where f = 0. (F) of docs/mathematics/rod-proof.md.

With v = T − T_e,

    φ² = W(v) + C,    W = 2∫kf dv from 0,    w = ±√W with the sign of v.

On each side of the equilibrium, W is a polynomial in u = |v| between the table's points and 0 K.
"""

from bisect import bisect_left
from typing import NamedTuple

from flint import arb, arb_poly

from hcr_maple.rods.numbers import ZERO, Value, piecewise, sign
from hcr_maple.rods.uniform.problem import Problem
from hcr_maple.rods.uniform.roots import root
from hcr_maple.rods.uniform.wall import temperature_for


class Piece(NamedTuple):
    """Polynomials in u."""

    k: arb_poly
    f: arb_poly  # |f|
    W: arb_poly


class Side(NamedTuple):
    """`pieces[n]` holds where n of the edges lie below u."""

    edges: list[arb]
    pieces: list[Piece]

    def W(self, u: arb) -> arb:
        return piecewise(self.edges, u, lambda n: self.pieces[n].W(u))

    def f(self, u: arb) -> arb:
        return piecewise(self.edges, u, lambda n: self.pieces[n].f(u))


def equilibrium(problem: Problem) -> Value:
    """T_e. It is a fraction wherever it is rational and not below 0 K."""
    if sign(at_zero := problem.f(ZERO)) > 0:
        return -at_zero / _cold_slope(problem)
    return temperature_for(problem, problem.source / problem.exposure)


def _cold_slope(problem: Problem) -> Value:
    """Below 0 K, f goes on as a straight line. Any positive slope would do."""
    at_zero = problem.f(ZERO)
    slope = problem.exposure * (
        problem.epsilon_sigma * (1 + problem.ambient**3) + problem.convection
    )
    return slope + at_zero if sign(at_zero) > 0 else slope


class Potential:
    def __init__(self, problem: Problem) -> None:
        self.problem, self.T_e = problem, equilibrium(problem)
        self._sides: dict[int, Side] = {}

    def side(self, direction: int) -> Side:
        """Above the equilibrium for 1, and below it for −1."""
        if direction not in self._sides:
            self._sides[direction] = self._build(direction)
        return self._sides[direction]

    def w(self, v: arb) -> arb:
        direction = sign(v)
        return direction * self.side(direction).W(abs(v)).sqrt() if direction else v

    def f(self, v: arb) -> arb:
        direction = sign(v)
        return direction * self.side(direction).f(abs(v)) if direction else v

    def v(self, w: arb, start: arb) -> arb:
        """The inverse of `w`. `start` is a guess at its size."""
        return root(lambda v: self.w(v) - w, start)

    def _build(self, direction: int) -> Side:
        table = self.problem.k.temperatures
        knots = list(table if table[0] == 0 else (ZERO, *table))
        # The pieces are numbered by how many knots lie below them.
        beyond = [n for n, knot in enumerate(knots) if sign(knot - self.T_e) == direction]
        if direction > 0:
            numbers = [*beyond, len(knots)]
        else:
            beyond.reverse()
            numbers = [*(n + 1 for n in beyond), 0]
        edges = [arb(direction * (knots[n] - self.T_e)) for n in beyond]
        warm, cold = self._f(direction)
        pieces: list[Piece] = []
        for index, n in enumerate(numbers):
            line = bisect_left(table, knots[n]) if n < len(knots) else len(table)
            start, value, slope, _ = self.problem.k.lines[line]
            k = arb_poly([value + slope * (self.T_e - start), direction * slope])
            f = warm if n else cold
            if not pieces:  # f(T_e) = 0 exactly
                f = f.right_shift(1).left_shift(1)
            W = (2 * k * f).integral()
            if pieces:
                W += pieces[-1].W(edges[index - 1]) - W(edges[index - 1])
            pieces.append(Piece(k, f, W))
        return Side(edges, pieces)

    def _f(self, direction: int) -> tuple[arb_poly, arb_poly]:
        """|f| in powers of u, by its formulas for above and below 0 K."""
        problem, T = self.problem, arb_poly([self.T_e, direction])
        at_zero, square = arb(problem.f(ZERO)), T * T
        rise = square * square * problem.epsilon_sigma + T * problem.convection
        warm, cold = rise * problem.exposure + at_zero, T * _cold_slope(problem) + at_zero
        if sign(self.T_e) >= 0:
            warm = warm.right_shift(1).left_shift(1)
        return direction * warm, direction * cold
