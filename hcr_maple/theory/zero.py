"""Section 6.1: the limit t = 0. The hot end is x = 0."""

from fractions import Fraction
from functools import lru_cache

from flint import arb
from mpmath import mpf
from sympy import Expr, Rational, log

from hcr_maple import listing
from hcr_maple.exact import proved
from hcr_maple.support.balls import to_ball
from hcr_maple.support.decimals import rounded
from hcr_maple.support.digits import reported
from hcr_maple.support.display import brief
from hcr_maple.support.errors import InputError
from hcr_maple.support.inputs import Number, read_b, read_digits, read_number, read_x
from hcr_maple.support.precision import enclosed, takes_turns, working_digits, workprec
from hcr_maple.theory import formulas
from hcr_maple.theory.newton import root_near
from hcr_maple.theory.taylor import March
from hcr_maple.worksheet import Worksheet

MAX_DIGITS = 2000
EXPONENT_DIGITS = 7  # as in Example 6.3

_MARCH_BITS = 96
_LARGEST_LOG_GAMMA = 1000
_LOG_BASE = log(formulas.zero_base)


class ZeroLimit:
    """The envelopes of u'' = b²u⁴, u(0) = 1, u(1) = 0, with proved digits.

    >>> limit = ZeroLimit(10)
    >>> [round(float(v), 6) for v in (limit.envelope(1), limit.w(1), limit.separating_exponent)]
    [0.208723, 0.19298, -2.136804]
    >>> r_lower, r_upper = limit.enclosing_exponents
    >>> limit.w(1, r_lower) < 0 < limit.w(1, r_upper)
    True
    """

    def __init__(self, b: Number, digits: int | str = 15) -> None:
        self._b, self._digits = read_b(b), read_digits(digits, MAX_DIGITS)
        self._sheet = Worksheet(b)
        self._marches: dict[Expr, March] = {}

    def __repr__(self) -> str:
        return f"ZeroLimit(b={brief(self._b)}, digits={self._digits})"

    def __reduce__(self) -> tuple[type, tuple[object, ...]]:
        return type(self), (self._b, self._digits)

    def envelope(self, x: Number) -> mpf:
        """The upper envelope of Proposition 6.1. Its largest error is its value at x = 1."""
        return reported(
            self._sheet.ball(formulas.zero_envelope, self._digits, x=read_x(x)), self._digits
        )

    @property
    def Gamma(self) -> mpf:
        """(6.1)."""
        return reported(self._sheet.ball(formulas.Gamma, self._digits), self._digits)

    @takes_turns
    def w(self, x: Number, r: Number | None = None) -> mpf:
        """The solution of (6.2), with the exponent r in place of the −10/3 of Γ if it is given.

        It lies above the exact solution if r is below `separating_exponent`, and otherwise below.
        For a large r it ends before x = 1, and asking beyond that point raises `NoAnswerError`.
        """
        exponent = formulas.GAMMA_EXPONENT if r is None else read_number(r, "r")
        Gamma = formulas.Gamma_r.xreplace({listing.r: Rational(exponent)})
        if abs(float(exponent) * float(self._sheet.ball(_LOG_BASE))) > _LARGEST_LOG_GAMMA:
            raise InputError("r", r, f"must keep ln(Gamma) within ±{_LARGEST_LOG_GAMMA}")
        return self._w(read_x(x), Gamma)

    @takes_turns
    def exponent_by_rule(self, rho: Number = "2.8") -> mpf:
        """The r of the rule (6.3)."""
        return reported(self._sheet.ball(self._rule(rho), self._digits), self._digits)

    @takes_turns
    def w_by_rule(self, x: Number, rho: Number = "2.8") -> mpf:
        """`w` for the exponent that the rule (6.3) gives."""
        return self._w(read_x(x), formulas.Gamma_r.xreplace({listing.r: self._rule(rho)}))

    @property
    def separating_exponent(self) -> mpf:
        """The r for which w is the exact solution."""
        return reported(enclosed(self._exponent, self._digits, "the exponent"), self._digits)

    @property
    def enclosing_exponents(self) -> tuple[Fraction, Fraction]:
        """r₋ and r₊ of Procedure 6.2: the seven-digit exponents of a lower and an upper w."""
        r = enclosed(self._exponent, EXPONENT_DIGITS + 10, "the exponent")
        return rounded(r, EXPONENT_DIGITS, "up"), rounded(r, EXPONENT_DIGITS, "down")

    @property
    def rho(self) -> mpf:
        """The ρ for which (6.3) gives the separating exponent."""

        def rho() -> arb:
            limit = self._ball(formulas.GAMMA_EXPONENT)
            return (self._exponent() - limit) * to_ball(self._b).log()

        return reported(enclosed(rho, self._digits, "rho"), self._digits)

    def _exponent(self) -> arb:
        return _exact_gamma(self._b, working_digits()).log() / self._ball(_LOG_BASE)

    def _rule(self, rho: Number) -> Expr:
        if self._b < 2:
            raise InputError("b", self._b, "must be at least 2 for (6.3), which divides by ln b")
        if abs(value := read_number(rho, "rho")) > 100:
            raise InputError("rho", rho, "must be between -100 and 100")
        return formulas.r_rule.xreplace({formulas.rho: Rational(value)})

    def _w(self, x: Fraction, Gamma: Expr) -> mpf:
        """Integrate (6.2), then sharpen and prove the value by the quadrature of 1/w'."""
        if x == 0:
            return mpf(1)
        with workprec(_MARCH_BITS):
            if Gamma not in self._marches:
                self._marches[Gamma] = March(self._b, Fraction(0), self._ball(Gamma))
            guess = self._marches[Gamma].excess(x)

        def sharpen() -> arb:
            nonlocal guess
            G, k = self._ball(Gamma), self._ball(formulas.zero_rate)
            target = _primitive(arb(1), G) - k * to_ball(x)
            w = root_near(lambda w: _primitive(w, G) - target, lambda w: (w**5 + G).rsqrt(), guess)
            guess = w if w.rel_accuracy_bits() > _MARCH_BITS else guess
            return w

        for share in (16, 8, 4, 2):  # Newton's first steps are cheaper with fewer digits
            if self._digits > 30 * share:
                enclosed(sharpen, self._digits // share, "w")
        return reported(enclosed(sharpen, self._digits, "w"), self._digits)

    def _ball(self, expr: Expr) -> arb:
        return self._sheet.ball(expr, working_digits())


@lru_cache(maxsize=4)
def _exact_gamma(b: Fraction, digits: int) -> arb:
    return proved.solve(b, 0, min(digits, proved.MAX_DIGITS)).balls.gamma


def _primitive(w: arb, Gamma: arb) -> arb:
    """The integral of (w⁵ + Γ)^(−1/2) from 0."""
    fifth = arb(1) / 5
    # `ac` says that a − c is a whole number, which the balls cannot.
    return w * Gamma.rsqrt() * (-(w**5) / Gamma).hypgeom_2f1(fifth, 0.5, 1 + fifth, ac=True)
