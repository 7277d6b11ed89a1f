"""Section 3.4: the three solutions of y' = √2 B √(y⁵ − 5y + 4 + δ), y(1) = T."""

from collections.abc import Callable
from fractions import Fraction

from flint import arb, ctx
from mpmath import mpf
from sympy import Expr, S, exp

from hcr_maple import listing
from hcr_maple.support.balls import bits_for, to_ball
from hcr_maple.support.digits import reported
from hcr_maple.support.display import brief
from hcr_maple.support.inputs import Number, read_b, read_digits, read_t, read_x
from hcr_maple.support.precision import settled, takes_turns, working_digits, workprec
from hcr_maple.theory import formulas
from hcr_maple.theory.taylor import March
from hcr_maple.worksheet import Worksheet

MAX_DIGITS = 1000

_WORTH_SCALING = 50  # powers of e

UPPER, LOWER, MIDDLE = S.Zero, listing.Dta, formulas.d


class Trajectories:
    """The solutions for any δ, given as an expression in the worksheet's names."""

    def __init__(self, b: Number, t: Number, digits: int) -> None:
        self.sheet = Worksheet(b, t)
        self.b, self.t, self.digits = read_b(b), read_t(t), read_digits(digits, MAX_DIGITS)
        self._marches: dict[tuple[Expr, int], March] = {}

    def y(self, delta: Expr, x: Fraction) -> arb:
        return self._settled(lambda: 1 + self._excess(delta, x), "y")

    def excess(self, delta: Expr, x: Fraction) -> arb:
        """y − 1, to full relative accuracy."""
        return self._settled(lambda: self._excess(delta, x), "y - 1")

    def distance(self, first: Expr, second: Expr, x: Fraction) -> arb:
        """The solution for the first δ minus that for the second."""
        if x == 1:
            return arb(0)
        return self._settled(lambda: self._excess(first, x) - self._excess(second, x), "the error")

    @takes_turns
    def error(self, x: Fraction) -> arb:
        """y_RK+ − y_RK−, also where Δ is too small for any working precision to part them.

        The error is then proportional to Δ, so it is scaled down from that of a larger δ.
        """
        Delta = self.sheet.ball(LOWER, self.digits + 2)
        with workprec(bits_for(self.digits) + 64):
            v = self.excess(UPPER, x)
            negligible = v * v * (1 + v) ** 3 / 10 ** (self.digits + 2)  # beside y⁵ − 5y + 4
            power = int(negligible.log().lower().floor().unique_fmpz())
            if Delta > arb(power - _WORTH_SCALING).exp():
                return self.distance(UPPER, LOWER, x)
            return self.distance(UPPER, exp(power), x) * Delta / arb(power).exp()

    def _settled(self, estimate: Callable[[], arb], what: str) -> arb:
        def guarded() -> arb:
            with workprec(ctx.prec + int(self.b).bit_length()):  # v is about exp(−bx)
                return estimate()

        return settled(guarded, self.digits, what)

    def _excess(self, delta: Expr, x: Fraction) -> arb:
        if (key := (delta, ctx.prec)) not in self._marches:
            gamma = self.sheet.ball(listing.t**5 * delta, working_digits())
            self._marches[key] = March(self.b, self.t, gamma)
        return self._marches[key].excess(1 - x) / to_ball(self.t)


class RungeKutta:
    """y_RK+, y_RK− and y_RK, integrated by a Taylor method. The hot end is x = 1, where y = T.

    A digit is given when two working precisions agree on it. For small B, Δ is so large that
    y_RK− falls far below 0.

    >>> solutions = RungeKutta(10, "0.3")
    >>> [round(float(y), 5) for y in (solutions.upper(0), solutions.lower(0), solutions.error(0))]
    [1.03743, 0.95758, 0.07985]
    """

    def __init__(self, b: Number, t: Number, digits: int = 15) -> None:
        self._solutions = Trajectories(b, t, digits)

    def __repr__(self) -> str:
        given = self._solutions
        return f"RungeKutta(b={brief(given.b)}, t={brief(given.t)}, digits={given.digits})"

    def __reduce__(self) -> tuple[type, tuple[object, ...]]:
        return type(self), (self._solutions.b, self._solutions.t, self._solutions.digits)

    def upper(self, x: Number) -> mpf:
        """y_RK+, with δ = 0."""
        return reported(self._solutions.y(UPPER, read_x(x)), self._solutions.digits)

    def lower(self, x: Number) -> mpf:
        """y_RK−, with δ = Δ."""
        return reported(self._solutions.y(LOWER, read_x(x)), self._solutions.digits)

    def middle(self, x: Number) -> mpf:
        """y_RK, with δ = d."""
        return reported(self._solutions.y(MIDDLE, read_x(x)), self._solutions.digits)

    def error(self, x: Number) -> mpf:
        """y_RK+ − y_RK−, to full relative accuracy. Table 1 lists its value at x = 0."""
        return reported(self._solutions.error(read_x(x)), self._solutions.digits)
