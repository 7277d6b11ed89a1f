"""The exact solution, to any number of proved digits. The hot end is x = 0."""

from collections.abc import Callable
from contextlib import suppress
from dataclasses import dataclass, field
from fractions import Fraction

import mpmath
from flint import arb, ctx

from hcr_maple.exact.guess import guess_excess, guess_gamma
from hcr_maple.exact.problem import Problem
from hcr_maple.exact.proof import Proof, prove
from hcr_maple.support.balls import bits_for, has_digits, to_ball
from hcr_maple.support.digits import reported
from hcr_maple.support.display import brief, html_table
from hcr_maple.support.errors import InputError, NoAnswerError
from hcr_maple.support.inputs import (
    Number,
    binary_value,
    read_b,
    read_digits,
    read_number,
    read_t,
    read_x,
)
from hcr_maple.support.precision import Effort, enclosed, takes_turns, workprec
from hcr_maple.support.progress import Progress, silent

MAX_DIGITS = 3000

_GUARD_BITS = 28


class Balls:
    """The solution as rigorous `flint.arb` balls, each with at least `digits` good digits."""

    def __init__(self, b: Fraction, t: Fraction, digits: int, progress: Progress) -> None:
        self._b, self._t, self._digits = b, t, digits
        # δ is about exp(−4b t^1.5), so its digits cost as many more bits as b has.
        guard = _GUARD_BITS + int(b).bit_length()
        self._precision = bits_for(digits) + guard
        self._effort = Effort(guard, guard + 2 * self._precision)
        self._proofs: dict[int, Proof] = {}
        self._last_excess: tuple[Fraction, Proof, arb] | None = None
        self.gamma: arb = self._sharp(lambda proof: proof.gamma, progress)
        self.delta: arb | None = self._sharp(lambda p: p.gamma / to_ball(t) ** 5) if t else None
        self.slope_hot: arb = self.du(0)
        self.slope_cold: arb = self.du(1)

    def __reduce__(self) -> tuple[type, tuple[object, ...]]:
        """The proofs cannot be pickled, so another process solves again."""
        return Balls, (self._b, self._t, self._digits, silent)

    def u(self, x: Number) -> arb:
        """u(x), where x = 0 is the hot end."""
        x = _read_x(x)
        if x == 0:
            return arb(1)
        v = self.excess(x)
        # Near t = 1 all that varies lies in the far digits, so those are kept.
        with workprec(self._precision + int(1 / (1 - self._t)).bit_length()):
            return to_ball(self._t) + v

    def du(self, x: Number) -> arb:
        """The slope u'(x)."""
        x = _read_x(x)
        return self._sharp(lambda proof: -proof.F0.problem.k * proof.speed(self._excess(proof, x)))

    def excess(self, x: Number) -> arb:
        """u(x) − t, to full relative accuracy."""
        x = _read_x(x)
        return self._sharp(lambda proof: self._excess(proof, x))

    def x(self, u: Number) -> arb:
        """The point at which the solution equals `u`."""
        return self._x(self._read_u(u))

    def _x(self, u: Fraction) -> arb:
        if u in (1, self._t):
            return arb(int(u != 1))

        def position(proof: Proof) -> arb:
            near = proof.position_near_hot_end(to_ball(1 - u))
            return near if has_digits(near, self._digits) else proof.position(to_ball(u - self._t))

        return self._sharp(position)

    def x_at_excess(self, v: "arb | Number") -> arb:
        """A ball that holds x wherever u(x) − t lies in `v`.

        For a ball `v`, the error is small beside 1, and may not be small beside x.
        """
        if not isinstance(v, arb):
            if not 0 <= (excess := read_number(v, "v")) <= 1 - self._t:
                raise InputError("v", v, "must satisfy 0 <= v <= 1 - t")
            return self._x(self._t + excess)
        with workprec(self._precision):
            proof = self._proofs[self._precision]
            if not v.is_finite() or v < 0 or v > proof.F0.problem.span * (1 + 2.0**-40):
                raise InputError("v", v, "must be a ball that meets 0 <= v <= 1 - t")
            return proof.position(v)

    def x_at_level(self, excess: arb, drop: arb) -> arb:
        """Given 1 − u as well as u − t, x has its digits next to the hot end too."""
        with workprec(self._precision):
            near = self._proofs[self._precision].position_near_hot_end(drop)
            far = self.x_at_excess(excess)
            return near if near.is_finite() and near.rad() < far.rad() else far

    def _excess(self, proof: Proof, x: Fraction) -> arb:
        if x in (0, 1):
            return proof.F0.problem.span if x == 0 else arb(0)
        last = self._last_excess  # u and u' are usually asked for together
        if last is None or last[0] != x or last[1] is not proof:
            target = proof.F0.problem.k * to_ball(1 - x)
            last = x, proof, proof.excess(target, guess_excess(proof.F0, target))
            self._last_excess = last
        return last[2]

    def _sharp(self, value: Callable[[Proof], arb], progress: Progress = silent) -> arb:
        """`value` at the lowest of a fixed ladder of precisions that gives it all its digits."""

        def ball() -> arb:
            if ctx.prec not in self._proofs:
                self._proofs[ctx.prec] = self._prove(progress)
            return value(self._proofs[ctx.prec])

        return enclosed(ball, self._digits, "the solution", self._effort)

    def _prove(self, progress: Progress) -> Proof:
        problem = Problem.at_working_precision(self._b, self._t)
        F0 = guess_gamma(problem, progress)
        if F0.problem is not problem:
            raise NoAnswerError("the guess belongs to another problem")
        return prove(F0)

    def _read_u(self, value: Number) -> Fraction:
        u = read_number(value, "u")
        # No binary number equals t = 0.1, so u(1) stands for t, as does a double just below it.
        rounded_down = self._t * (1 - Fraction(1, 2**52)) <= u < self._t
        if isinstance(value, mpmath.mpf) and (
            rounded_down or value == reported(self.u(1), self._digits)
        ):
            return self._t
        if not self._t <= u <= 1:
            raise InputError("u", value, "must satisfy t <= u <= 1")
        return u


@dataclass(frozen=True, repr=False)
class Solution:
    """The solution for one b and t. `hcr_maple.solution` adds its picture, for users."""

    b: Fraction  #: The radiation parameter.
    t: Fraction  #: The temperature of the cold end.
    digits: int  #: How many significant digits each value has.
    #: The same values and functions under the same names, as balls of python-flint. A ball is a
    #: midpoint with a radius, and is proved to hold the true value.
    balls: Balls = field(compare=False)

    def __repr__(self) -> str:
        given = f"b={brief(self.b)}, t={brief(self.t)}, digits={self.digits}"
        return f"Solution({given}, slope_hot={brief(self.slope_hot, 6)})"

    def _repr_html_(self) -> str:
        given = f"b = {brief(self.b)}, t = {brief(self.t)}"
        rows = [(x, self.u(x), self.du(x)) for x in landmarks(self.b)]
        caption = f"The solution at {given}, with {self.digits} proved digits"
        return html_table(caption, ("x (0 is the hot end)", "u", "u'"), rows)

    @property
    def slope_hot(self) -> mpmath.mpf:
        """u'(0), the slope at the hot end."""
        return reported(self.balls.slope_hot, self.digits)

    @property
    def slope_cold(self) -> mpmath.mpf:
        """u'(1), the slope at the cold end."""
        return reported(self.balls.slope_cold, self.digits)

    @property
    def delta(self) -> mpmath.mpf | None:
        """The constant δ of the first integral (3.3). None at t = 0, where it does not exist."""
        return None if self.balls.delta is None else reported(self.balls.delta, self.digits)

    @property
    def gamma(self) -> mpmath.mpf:
        """The γ in u'² = (2b²/5)(u⁵ − 5t⁴u + 4t⁵ + γ), which is t⁵δ for t > 0."""
        return reported(self.balls.gamma, self.digits)

    def u(self, x: Number) -> mpmath.mpf:
        """u(x), which falls from u(0) = 1 to u(1) = t."""
        return self._at_most_one(self.balls.u(x))

    def du(self, x: Number) -> mpmath.mpf:
        """The slope u'(x)."""
        return reported(self.balls.du(x), self.digits)

    def excess(self, x: Number) -> mpmath.mpf:
        """u(x) − t, to full relative accuracy however small it is."""
        return reported(self.balls.excess(x), self.digits)

    def x(self, u: Number) -> mpmath.mpf:
        """The point at which the solution equals `u`, for t ≤ u ≤ 1.

        It is exact for the `u` given, but ill-conditioned where the profile is flat: `x(u(x))`
        returns x only as far as the digits of u tell u from t and from 1. Where u − t is too small
        for that, use `balls.excess` and `balls.x_at_excess`. The value of `u(1)`, and a `u` that
        is t rounded down to a double, stand for t.
        """
        return self._at_most_one(self.balls.x(u))

    def _at_most_one(self, ball: arb) -> mpmath.mpf:
        return min(reported(ball, self.digits), reported(1, self.digits))


@takes_turns
def solve(b: Number, t: Number, digits: int | str = 15, *, progress: Progress = silent) -> Solution:
    """Solve u'' = b²(u⁴ − t⁴), u(0) = 1, u(1) = t, to `digits` proved significant digits.

    >>> solution = solve(500, "0.1", digits=30)
    >>> print(solution.u("0.01"))
    0.312981810320253237463669502349
    >>> mpmath.nstr(solution.slope_cold, 10)
    '-1.520256897e-13'
    """
    b, t, digits = read_b(b), read_t(t), read_digits(digits, MAX_DIGITS)
    return Solution(b, t, digits, Balls(b, t, digits, progress))


def landmarks(b: Fraction) -> list[Fraction]:
    """Points that show the profile: each decade from the layer's width 1/b on, then quarters."""
    decades = [Fraction(1, 10**n) for n in range(len(str(int(b))), 0, -1)]
    return [Fraction(0), *decades, *(Fraction(n, 4) for n in range(1, 5))]


def _read_x(value: Number) -> Fraction:
    """Exact numbers skip the limits on size, so that one method's result can go into another."""
    if isinstance(value, mpmath.mpf):
        with suppress(ValueError):  # `read_x` then gives the message
            value = binary_value(value)
    return value if isinstance(value, Fraction) and 0 <= value <= 1 else read_x(value)
