"""A Taylor method for the initial value problems of Sections 3.4 and 6.1, at any precision.

In the excess v = u − t and the original x, with the hot end at 0, all of them are

    v' = −k √(P(v) + γ),    v(0) = 1 − t,

as in `exact.problem`, but with γ given. Nothing here is proved: balls serve as floating point.
"""

import math
from bisect import bisect_right
from collections.abc import Callable
from fractions import Fraction
from operator import mul
from typing import TypeAlias

from flint import arb, arb_poly, ctx

from hcr_maple.exact.problem import Problem
from hcr_maple.support.balls import to_ball
from hcr_maple.support.errors import NoAnswerError

# v at a given distance from the start of a step.
Step: TypeAlias = Callable[[arb], arb]

_TERMS_WATCHED = 5  # at t = 0 four in five terms of the series can vanish
_ENDED = "the solution of the initial value problem ends before this point, where its slope is 0"


class March:
    """One solution, stepped as far as it is asked for. Make and use it at one precision."""

    def __init__(self, b: Fraction, t: Fraction, gamma: arb) -> None:
        self._problem, self._gamma = Problem.at_working_precision(b, t), gamma
        self._tolerance = arb(2) ** -ctx.prec
        # This order makes a step about e⁻² of the radius of convergence, which is the cheapest.
        self._order = math.ceil(ctx.prec * math.log(2) / 2) + _TERMS_WATCHED
        self._edges: list[arb] = [arb(0)]
        self._steps: list[Step] = []
        self._length = arb(0)  # of the last step

    def excess(self, x: Fraction) -> arb:
        """v(x)."""
        point = to_ball(x).mid()
        while self._edges[-1] <= point:
            self._advance()
        index = bisect_right(self._edges, point) - 1
        return self._steps[index](point - self._edges[index]).mid()

    def _advance(self) -> None:
        v = (self._steps[-1](self._length) if self._steps else self._problem.span).mid()
        negligible = 0 < v < self._tolerance * self._problem.t
        step, length = self._linear_step(v) if negligible else self._series_step(v)
        self._length = min(length.mid(), arb(2))
        self._steps.append(step)
        self._edges.append((self._edges[-1] + self._length).mid())

    def _series_step(self, v: arb) -> tuple[Step, arb]:
        terms = self._terms(v)
        series = arb_poly(terms)
        slope = series.derivative()

        def step(s: arb) -> arb:
            if slope(s) > 0:  # the series goes on through the turning point; the problem does not
                raise NoAnswerError(_ENDED)
            return series(s)

        def reach(n: int) -> arb:
            """The length at which term n is negligible beside one of the first two."""
            share = self._tolerance / abs(terms[n])
            return max((share * abs(terms[m])).root(n - m).mid() for m in (0, 1) if terms[m] != 0)

        last = range(len(terms) - _TERMS_WATCHED, len(terms))
        return step, min(reach(n) for n in last if terms[n] != 0)

    def _terms(self, v: arb) -> list[arb]:
        """v's series, from v'' = b²(u⁴ − t⁴). Its slope comes afresh from the first-order form.

        Carrying the slope along would be the shooting method, whose errors grow exponentially.
        """
        k, P = self._problem.k, self._problem.P
        b_squared = 5 * k * k / 2
        slope = -k * (P(v) + self._gamma).nonnegative_part().mid().sqrt()
        u = [self._problem.t + v, slope.mid(), (k * k * P.derivative()(v) / 4).mid()]
        return [v, *continued(u, b_squared, self._order)[1:]]

    def _linear_step(self, v: arb) -> tuple[Step, arb]:
        """From v to −v at once, where P is 10t³v² to working precision: 10¹² steps in one."""
        curvature = self._problem.P[2]
        rate = self._problem.k * curvature.sqrt()
        if self._gamma.is_zero():
            return lambda s: v * (-rate * s).exp(), arb(2)
        size = (self._gamma / curvature).sqrt()
        angle = (v / size).asinh()
        return lambda s: size * (angle - rate * s).sinh(), 2 * angle / rate


def continued(first: list[arb], b_squared: arb, order: int) -> list[arb]:
    """The series of a solution of u'' = b²(u⁴ − t⁴) up to `order`, from its first three terms."""
    u, square = list(first), [first[0] * first[0]]
    for n in range(1, order - 1):
        square.append(_term_of_square(u, n))
        u.append((b_squared * _term_of_square(square, n) / ((n + 1) * (n + 2))).mid())
    return u


def _term_of_square(terms: list[arb], n: int) -> arb:
    half = (n + 1) // 2
    twice = 2 * sum(map(mul, terms[:half], terms[n : n - half : -1]))
    return twice if n % 2 else twice + terms[half] * terms[half]
