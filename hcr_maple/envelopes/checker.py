"""The proof that a curve stays on one side of the exact solution over a whole interval.

Both solve first-order equations for w = u^p: the curve w' = −Q(w), and the solution w' = −F(w).
Wherever the two meet, their difference has the slope F − Q. So on a stretch where Q² ≠ F² they can
cross in one direction only, and an inequality that holds at both ends holds in between. Q² − F² is
a polynomial in √u. What is left to check are the two ends, and narrow windows around its zeros.

Everything that proposes a curve is outside this file, and need not be trusted.
"""

from collections.abc import Iterator
from enum import IntEnum
from fractions import Fraction
from typing import Protocol

from flint import arb, arb_poly

from hcr_maple.envelopes.roots import root_windows
from hcr_maple.envelopes.sampling import spare_bits
from hcr_maple.exact.problem import Problem
from hcr_maple.exact.proved import Solution
from hcr_maple.support.balls import bits_for, to_fraction
from hcr_maple.support.precision import workprec


class Side(IntEnum):
    """The sign that curve − solution should have."""

    UPPER = 1
    LOWER = -1


class Curve(Protocol):
    """A solution of a Riccati equation in w = u^power, as balls at the working precision."""

    @property
    def power(self) -> Fraction:
        """1 or 3/2."""

    @property
    def starts_at_one(self) -> bool:
        """Whether u(0) = 1 exactly, which no ball could show."""

    def excess(self, x: Fraction) -> arb:
        """u(x) − t, and nan where that is not real."""

    def rate(self, t: Fraction) -> arb_poly:
        """Q = −w', as a polynomial in w − t^power."""

    def has_no_pole(self, x_from: Fraction, x_to: Fraction) -> bool:
        """True only if w is certainly finite on the interval. It is then monotone there."""


def working_bits(solution: Solution) -> int:
    return bits_for(solution.digits) + spare_bits(solution.t)


def doubts(
    curve: Curve, side: Side, solution: Solution, x_from: Fraction, x_to: Fraction
) -> list[Fraction]:
    """The points at which the proof fails. With none, the curve is a bound on [x_from, x_to]."""
    with workprec(working_bits(solution)):
        windows = _windows(curve, solution, x_from, x_to)
        if windows is None or not curve.has_no_pole(x_from, x_to):
            return [x_to]
        ends = [x for x in (x_from, x_to) if not (x == 0 and curve.starts_at_one)]
        return [
            left
            for left, right in [*windows, *((x, x) for x in ends)]
            if not _holds_across(curve, side, solution, left, right)
        ]


def _holds_across(
    curve: Curve, side: Side, solution: Solution, left: Fraction, right: Fraction
) -> bool:
    """Both are monotone, so it is enough that the curve's ends clear the solution's extreme."""
    extreme = solution.balls.excess(left if side is Side.UPPER else right)
    return all(side * (curve.excess(x) - extreme) >= 0 for x in {left, right})


def _windows(
    curve: Curve, solution: Solution, x_from: Fraction, x_to: Fraction
) -> list[tuple[Fraction, Fraction]] | None:
    """Intervals of x outside which Q² ≠ F² at the solution's value."""
    problem = Problem.at_working_precision(solution.b, solution.t)
    root_t = problem.t.sqrt()

    # The variable is σ = √u − √t, which keeps an excess of exp(−1e12) apart from 0.
    def sigma(x: Fraction) -> arb:
        v = solution.balls.excess(x)
        return v if v == 0 else v / ((problem.t + v).sqrt() + root_t)

    excess = arb_poly([0, 2 * root_t, 1])
    speed_squared = problem.k**2 * (problem.P(excess) + solution.balls.gamma)
    if curve.power == 1:
        Q, F_squared = curve.rate(solution.t)(excess), speed_squared
    else:  # w = (√t + σ)³, and w' = (3/2)·√u·u'
        Q = curve.rate(solution.t)(arb_poly([0, 3 * problem.t, 3 * root_t, 1]))
        F_squared = (excess + problem.t) * speed_squared * 9 * arb(0.25)
    low, high = max(sigma(x_to).lower(), arb(0)), sigma(x_from).upper()
    zeros = root_windows(Q * Q - F_squared, low, high, bits_for(solution.digits) // 2)

    def places(zeros: list[tuple[arb, arb]]) -> Iterator[tuple[Fraction, Fraction]]:
        for left, right in zeros:
            x = solution.balls.x_at_excess(excess(left).union(excess(right)))
            first, last = max(to_fraction(x.lower()), x_from), min(to_fraction(x.upper()), x_to)
            if first <= last:
                yield first, last

    return None if zeros is None else list(places(zeros))
