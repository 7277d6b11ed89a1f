"""The worksheet's four envelopes, in the form that the checker takes."""

from dataclasses import dataclass
from fractions import Fraction
from functools import cached_property

import sympy
from flint import arb, arb_poly, ctx
from mpmath import mpf
from sympy import Expr, Symbol

from hcr_maple import listing
from hcr_maple.envelopes.checker import Side
from hcr_maple.graph.evaluate import UnresolvedError
from hcr_maple.support.balls import has_digits, to_ball
from hcr_maple.support.errors import NoAnswerError
from hcr_maple.support.precision import working_digits
from hcr_maple.worksheet import Worksheet


@dataclass(frozen=True)
class Envelope:
    """A line of the listing that has the form (2.12), with its C, ε and L."""

    name: str
    role: str
    side: Side
    is_partial: bool
    C: Expr
    e: Expr
    L: Expr
    c: Expr | None = None  # what C is made from
    links: tuple[str, ...] = ()  # the lines through which c and ε become C

    @property
    def title(self) -> str:
        return self.role.replace("_", " ")

    @cached_property
    def denominator(self) -> Expr:
        return listing.family_parts(self.C, self.e, self.L)[1]

    def deficit(self, sheet: Worksheet) -> Expr:
        """1 − εC, about exp(−2L). By (2.10) it is a multiple of 1 − c, which cancels nothing."""
        if self.c is None or any(sheet.line(name).replaced for name in ("C", *self.links)):
            return 1 - self.e * self.C
        return (1 + self.e) * (1 - self.c) / (1 + self.e - (1 - self.e) * self.c)

    def from_its_limit(self, sheet: Worksheet) -> Expr:
        """(2.12) as its limit plus a rest, which keeps y − 1 accurate where it is exp(−b)."""
        C, e, R = self.C, self.e, sympy.Rational
        rest = (1 + e) * C * (listing.T ** R(3, 2) - e * C) / self.denominator
        return (1 - self.deficit(sheet) + rest) ** R(2, 3)

    def bound(self, sheet: Worksheet, x: Fraction, digits: int, engine: str) -> mpf | None:
        """The bound on u(x), or None where it is not a real number."""
        try:
            return sheet.evalf(listing.t * Symbol(self.name), digits, engine=engine, x=1 - x)
        except NoAnswerError:
            return None

    def has_its_form(self, sheet: Worksheet) -> bool:
        """False once the user has replaced the formula or its starting value."""
        return not (sheet.line(self.name).replaced or sheet.line("T").replaced)


_ONE, _L_OF_TYP = sympy.S.One, 3 * sympy.sqrt(2) * listing.tBp / 2
# fmt: off
ENVELOPES = (
    Envelope("typ", "global_upper", Side.UPPER, False, _ONE, _ONE, _L_OF_TYP),
    Envelope("tym", "global_lower", Side.LOWER, False, listing.Cmm, listing.emm, listing.Lmm,
             listing.cmm, ("Cmm",)),
    Envelope("yp", "partial_upper", Side.UPPER, True, listing.Cp, listing.ep, listing.Lp,
             listing.c3p, ("Cp", "C3p", "ep")),
    Envelope("ym", "partial_lower", Side.LOWER, True, listing.Cm, listing.em, listing.Lm,
             listing.cc1m, ("Cm", "CC1m", "em")),
)
# fmt: on
PAIRS = {"global": ("typ", "tym"), "partial": ("yp", "ym")}  # each upper, then lower


@dataclass(frozen=True)
class PrintedCurve:
    """t·y(1 − x) for one envelope y, evaluated from the graph."""

    sheet: Worksheet
    envelope: Envelope

    power = Fraction(3, 2)
    starts_at_one = True

    def excess(self, x: Fraction) -> arb:
        assert self.sheet.t is not None
        return to_ball(self.sheet.t) * self._value(self._y_excess, x=1 - x)

    @cached_property
    def _y_excess(self) -> Expr:
        known = self.envelope.has_its_form(self.sheet)
        return (
            self.envelope.from_its_limit(self.sheet) if known else Symbol(self.envelope.name)
        ) - 1

    def rate(self, t: Fraction) -> arb_poly:
        """By (4.1), z = y^1.5 falls at the rate 2L(z − εC)(z + C)/(1 + ε); and w = t^1.5·z."""
        C, e, L = self.envelope.C, self.envelope.e, self.envelope.L
        scale = to_ball(t**3).sqrt()
        roots = self.envelope.deficit(self.sheet), 1 + C
        first, second = (arb_poly([scale * self._value(root), 1]) for root in roots)
        return first * second * (self._value(2 * L / (1 + e)) / scale)

    def has_no_pole(self, x_from: Fraction, x_to: Fraction) -> bool:
        """The denominator of (2.12) is monotone in x, so its two ends decide."""
        first, last = (self._value(self.envelope.denominator, x=1 - x) for x in (x_from, x_to))
        return bool(first * last > 0)

    def _value(self, expr: Expr, **at: Fraction) -> arb:
        try:
            return sharp_ball(self.sheet, expr, **at)
        except NoAnswerError:
            return arb.nan()


def sharp_ball(sheet: Worksheet, expr: Expr, **at: Fraction) -> arb:
    """A ball at the working precision, or from a higher one where that cancels most of its bits."""
    ball, digits = sheet.enclose(expr, ctx.prec, **at), working_digits() // 3
    try:
        return ball if has_digits(ball, digits) else sheet.ball(expr, 2 * digits, **at)
    except UnresolvedError as error:
        return error.ball
