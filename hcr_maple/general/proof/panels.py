"""Balls that hold a formula's values over a whole panel, which runs from s = −1 to s = 1."""

from bisect import bisect_left, bisect_right
from collections.abc import Callable, Iterator, Mapping, Sequence
from fractions import Fraction
from functools import cached_property
from typing import TypeVar

from flint import arb, arb_poly, ctx

from hcr_maple.general.evaluation import Boxes, Evaluator
from hcr_maple.general.expressions import Expr, Q, X
from hcr_maple.general.proof.polynomials import (
    Polynomial,
    around,
    interpolated,
    largest,
    rescaling,
)
from hcr_maple.support.balls import to_ball
from hcr_maple.support.errors import NoAnswerError
from hcr_maple.support.patience import check_time

T = TypeVar("T")

_ELLIPSES = arb(4), arb(1.75)  # a large one needs few points, and a small one avoids more


class UnprovedError(NoAnswerError):
    """A step of the proof failed near `place`."""

    def __init__(self, step: str, place: Fraction) -> None:
        super().__init__(f"{step} near x = {float(place):.4g}")


class Panel:
    """The stretch from `left` to `right`, with a polynomial in s for each variable."""

    def __init__(
        self, left: Fraction, right: Fraction, curves: Mapping[Expr, Polynomial], boxes: Boxes
    ) -> None:
        self.left, self.right, self.boxes = left, right, boxes
        self.curves = dict(curves)
        if X not in curves:
            half = to_ball(right - left) / 2
            self.curves[X] = Polynomial(arb_poly([to_ball(left) + half, half]))
        self.half: arb = self.curves[X].powers[1]
        self._branches: dict[Expr, Expr | None] = {}

    def carrying(self, curve: arb_poly, names: Sequence[Expr]) -> "Panel":
        """With one more curve. `names` stand for it and for its derivatives in x."""
        curves = dict(self.curves)
        for name in names:
            curves[name], curve = Polynomial(curve), curve.derivative() * (1 / self.half)
        return Panel(self.left, self.right, curves, self.boxes)

    def widened(self, radii: Mapping[Expr, arb]) -> "Panel":
        wide = {name: self.curves[name].widened(radius) for name, radius in radii.items()}
        return Panel(self.left, self.right, self.curves | wide, self.boxes)

    def part(self, left: Fraction, right: Fraction) -> "Panel":
        if (left, right) == (self.left, self.right):
            return self
        inner = rescaling((self.left, self.right), (left, right))
        curves = {v: Polynomial(c.powers(inner)) for v, c in self.curves.items() if v is not X}
        return Panel(left, right, curves, self.boxes)

    @cached_property
    def halves(self) -> tuple["Panel", "Panel"]:
        middle = (self.left + self.right) / 2
        return self.part(self.left, middle), self.part(middle, self.right)

    def covered(
        self, attempt: Callable[["Panel"], T | None], step: str, halvings: int = 48
    ) -> Iterator[T]:
        """What `attempt` gives on parts that cover the panel, in order. None asks for halves."""
        waiting = [(self, halvings)]
        while waiting:
            check_time()
            part, left = waiting.pop()
            if (result := attempt(part)) is not None:
                yield result
            elif not left:
                raise UnprovedError(step, part.left)
            else:
                waiting += [(half, left - 1) for half in reversed(part.halves)]

    def at(self, s: arb | int) -> Evaluator:
        return self.boxes.real.at({name: curve.powers(s) for name, curve in self.curves.items()})

    @cached_property
    def over(self) -> Evaluator:
        """Balls for the whole panel. They are quick, and as wide as the terms' own variations."""
        return self.boxes.real.at({v: c.ball for v, c in self.curves.items()}, self._branch)

    def limits(self, expr: Expr) -> tuple[arb, arb]:
        """A lower and an upper bound, from the two ends if the formula is monotone between them."""
        whole = self.over(expr)
        if whole.is_finite() and not (slope := self.slope(expr)).contains(0):
            low, high = (self.at(s)(expr) for s in ((-1, 1) if slope > 0 else (1, -1)))
            return low.lower(), high.upper()
        return whole.lower(), whole.upper()

    def slope(self, expr: Expr) -> arb:
        """The derivative in x along any one of the curves, or nan."""
        try:
            return arb.nan() if Q in expr.variables else self.over(expr.prime())
        except NoAnswerError:  # the formula jumps
            return arb.nan()

    def series(self, expr: Expr, slack: arb) -> list[arb] | None:
        """Chebyshev coefficients of the formula, the first widened by an error below `slack`.

        If the formula is analytic and at most M inside the ellipse with foci ±1 whose half-axes
        add up to ρ, its interpolant at m Chebyshev points errs by at most 4M·ρ^−m/(1 − 1/ρ).
        None means that this could not be shown, or would take too many points.
        """
        for rho in _ELLIPSES:
            boxes = {name: self.curves[name].box(rho) for name in expr.variables}
            error = 4 * abs(self.boxes.at(boxes, self._branch)(expr)) * rho / (rho - 1)
            needed = float((1 + error.upper() / slack).log() / rho.log())
            if error.is_finite() and needed < ctx.prec * 0.6:
                step = 4 if needed < 48 else 16 if needed < 128 else 48  # each m has its tables
                m = step * (1 + int(needed / step))
                nodes = {name: self.curves[name].at_points(m) for name in expr.variables}
                coefficients = interpolated(self.boxes.real.at(nodes, self._branch)(expr), m)
                coefficients[0] += around(error / rho**m)
                return coefficients
        return None

    def ball(self, expr: Expr, slack: arb) -> arb | None:
        """A ball for the whole panel, in which terms that cancel do cancel."""
        series = self.series(expr, slack)
        return series[0] + around(sum(map(abs, series[1:]))) if series else None

    def size(self, expr: Expr, slack: arb, step: str) -> arb:
        """A bound on the formula's absolute value, which overstates it by about `slack`."""

        def attempt(part: Panel) -> arb | None:
            if (ball := part.ball(expr, slack)) is not None and ball.is_finite():
                return ball.abs_upper()
            return size if (size := part.over(expr).abs_upper()) < 16 * slack else None

        return largest(self.covered(attempt, step))

    def _branch(self, expr: Expr) -> Expr | None:
        """The branch of a table that holds over the whole panel, if one does."""
        if expr not in self._branches:
            argument, knots = expr.parts[0], expr.data
            if argument is X:
                first, last = bisect_right(knots, self.left), bisect_left(knots, self.right)
            else:
                low, high = self.limits(argument)
                balls = [to_ball(knot) for knot in knots]
                first, last = sum(low > k for k in balls), sum(not high < k for k in balls)
            self._branches[expr] = expr.parts[1 + first] if first == last else None
        return self._branches[expr]
