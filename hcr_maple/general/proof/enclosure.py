"""What follows from a proof: balls for values, integrals and zeros of formulas in x, u and u'."""

from bisect import bisect_left, bisect_right
from collections.abc import Iterable, Iterator
from fractions import Fraction
from functools import partial
from itertools import pairwise
from typing import TypeAlias

import numpy as np
from flint import arb, ctx

from hcr_maple.general.evaluation import ball
from hcr_maple.general.expressions import ZERO, Expr, P, U, X
from hcr_maple.general.problem import Problem
from hcr_maple.general.proof.panels import Panel
from hcr_maple.general.proof.polynomials import Polynomial, around, largest
from hcr_maple.general.proof.tube import Proposal, Radii, prove
from hcr_maple.support.balls import to_ball, to_fraction
from hcr_maple.support.precision import workprec

Stretch: TypeAlias = tuple[Fraction, Fraction]

_NO_VALUE = "a formula has no value along the solution"


class Enclosure:
    """A proved solution. Each method works at the precision at which it was proved."""

    def __init__(self, problem: Problem, proposal: Proposal) -> None:
        self.problem, self.joints, self.bits = problem, proposal.joints, ctx.prec
        self.curve, self.errors = prove(problem, proposal)
        self._tube = proposal.radii
        #: Those of `curve`, widened by the errors, so that they hold the solution.
        self.panels = [
            panel.widened({U: error.u, P: error.p})
            for panel, error in zip(self.curve, self.errors, strict=True)
        ]
        #: A bound on |u − v| over the whole interval.
        self.error: arb = largest(error.u for error in self.errors)

    def at(self, expr: Expr, x: Fraction | arb | Expr) -> arb:
        """The formula at a point, which may be a constant formula, or over a ball of points."""
        with workprec(self.bits):
            x = ball(x, {}) if isinstance(x, Expr) else x
            if isinstance(x, arb):
                low, high = self.over(expr, to_fraction(x.lower()), to_fraction(x.upper()))
                return low.union(high)
            if x in self.problem.ends and not (expr := self.problem.exactly(expr, x)).variables:
                return ball(expr, {})
            return self._at(self.panels, expr, x)

    def approximation(self, x: Fraction) -> arb:
        """v(x), which is within `error` of u(x)."""
        with workprec(self.bits):
            return self._at(self.curve, U, x)

    def floats(self, places: Iterable[float | Fraction]) -> np.ndarray:
        """v in doubles, for pictures."""
        left, right = self.problem.ends
        inside = (min(max(Fraction(x), left), right) for x in places)
        return np.array([float(self.approximation(x)) for x in inside])

    def over(
        self, expr: Expr, start: Fraction | None = None, stop: Fraction | None = None
    ) -> tuple[arb, arb]:
        """A lower and an upper bound over a stretch. They are tight where `expr` is monotone."""
        left, right = self.problem.ends
        start = left if start is None else min(max(start, left), right)
        stop = right if stop is None else min(max(stop, left), right)
        with workprec(self.bits):
            if start == stop:
                return (value := self.at(expr, start)).lower(), value.upper()

            def limits(part: Panel) -> tuple[arb, arb] | None:
                return part.limits(expr) if part.over(expr).is_finite() else None

            found = [
                b for part in self._parts(start, stop) for b in part.covered(limits, _NO_VALUE)
            ]
            return -largest(-low for low, _ in found), largest(high for _, high in found)

    def integral(self, expr: Expr) -> arb:
        """That along v, widened by what the distance from v can change."""
        with workprec(self.bits):
            changes = [
                sum(wide.covered(partial(_change, expr, error), _NO_VALUE))
                for wide, error in zip(self.panels, self.errors, strict=True)
            ]
            whole = sum(_rough_size(expr, panel) * panel.half for panel in self.curve)
            slack = sum(changes) + whole * arb(2) ** (48 - self.bits)
            slack = slack.upper() / len(self.curve)
            area = partial(_area, expr, slack)  # a corner takes a halving for every two bits
            parts = (
                a for panel in self.curve for a in panel.covered(area, _NO_VALUE, self.bits // 2)
            )
            return sum(parts) + around(sum(changes))

    def zeros(self, expr: Expr) -> list[Stretch]:
        """Stretches, in order, outside which the formula is not 0."""
        found: list[Stretch] = []
        with workprec(self.bits):
            for panel in self.panels:
                finest = panel.half / 2**40  # around a zero that may be double
                for stretches in panel.covered(partial(_zeros, expr, finest), _NO_VALUE):
                    for start, stop in stretches:
                        if found and found[-1][1] >= start:
                            start = found.pop()[0]
                        found.append((start, stop))
        return found

    def nonnegative(self, expr: Expr) -> bool:
        """Whether a formula in x and u is shown to be positive, but for a 0 at an end."""
        left, right = self.problem.ends
        if self.over(expr)[0] > 0:
            return True
        edges = [left, right]
        for start, stop in self.zeros(expr):
            end = left if start == left else right
            exact = end in (start, stop) and self.problem.exactly(expr, end) is ZERO
            if not exact or P in expr.variables or (start, stop) == (left, right):
                return False
            low, high = self.over(expr.prime(), start, stop)
            if not (low > 0 if end == left else high < 0):
                return False
            edges[end == right] = stop if end == left else start
        # Without a zero, the sign can still change where a table of x jumps.
        jumps = {k for e in expr.walk() if e.op == "steps" and e.parts[0] is X for k in e.data}
        cuts = sorted({*edges, *(x for x in jumps if edges[0] < x < edges[1])})
        return all(self.at(expr, (a + b) / 2) > 0 for a, b in pairwise(cuts))

    def holds(self, finer: "Enclosure") -> bool:
        """Whether the finer solution lies in this tube, and so keeps these bounds too."""
        with workprec(finer.bits):
            for start, stop in pairwise(sorted({*self.joints, *finer.joints})):
                i = self._index(start)
                own, part = self.curve[i].part(start, stop), next(finer._parts(start, stop))
                for name, radius in zip((U, P), self._tube[i], strict=True):
                    distance = Polynomial(part.curves[name].powers - own.curves[name].powers)
                    if not abs(distance.ball) < radius:
                        return False
        return True

    def _index(self, x: Fraction) -> int:
        if not self.joints[0] <= x <= self.joints[-1]:
            raise ValueError("the point lies outside the interval")
        return min(bisect_right(self.joints, x), len(self.curve)) - 1

    def _at(self, panels: list[Panel], expr: Expr, x: Fraction) -> arb:
        panel = panels[self._index(x)]
        s = (2 * x - panel.left - panel.right) / (panel.right - panel.left)
        return panel.at(to_ball(s))(expr)

    def _parts(self, start: Fraction, stop: Fraction) -> Iterator[Panel]:
        for panel in self.panels[self._index(start) : bisect_left(self.joints, stop)]:
            yield panel.part(max(start, panel.left), min(stop, panel.right))


def _change(expr: Expr, error: Radii, part: Panel) -> arb | None:
    change = abs(part.over(expr.diff(U))) * error.u + abs(part.over(expr.diff(P))) * error.p
    return (2 * part.half * change).upper() if (change + part.over(expr)).is_finite() else None


def _rough_size(expr: Expr, panel: Panel) -> arb:
    """The value in the middle may happen to be 0, and the ball over all may be far too wide."""
    whole = abs(panel.over(expr)).upper()
    return abs(panel.at(0)(expr)) + (whole / 2**32 if whole.is_finite() else 0)


def _area(expr: Expr, slack: arb, part: Panel) -> arb | None:
    if (area := 2 * part.half * part.over(expr)).rad() <= slack:
        return area
    series = part.series(expr, slack / part.half)
    if series is None:
        return None
    return part.half * sum(2 * c / (1 - k * k) for k, c in enumerate(series) if k % 2 == 0)


def _zeros(expr: Expr, finest: arb, part: Panel) -> list[Stretch] | None:
    """Newton's method in balls. A zero of `expr` is one along some curve of the tube."""
    for _ in range(ctx.prec.bit_length() + 8):  # each step doubles the digits
        whole, middle = part.over(expr), part.at(0)(expr)
        if not whole.is_finite():
            return None
        if not whole.contains(0):
            return []
        if whole.rad() <= 4 * middle.rad():  # the tube's own width leaves it open
            return [(part.left, part.right)]
        if (slope := part.slope(expr)).contains(0):
            return [(part.left, part.right)] if part.half < finest else None
        centre, step = (part.left + part.right) / 2, -middle / slope
        start = max(part.left, centre + to_fraction(step.lower()))
        stop = min(part.right, centre + to_fraction(step.upper()))
        if start >= stop:
            return [(start, stop)] if start == stop else []
        if 4 * (stop - start) > 3 * (part.right - part.left):
            return None
        part = part.part(start, stop)
    return [(part.left, part.right)]
