"""The closed form of every sharp envelope, with constants that are exact decimals."""

from dataclasses import dataclass
from fractions import Fraction

from flint import arb, arb_poly, arb_series

from hcr_maple.support.balls import to_ball
from hcr_maple.support.precision import workprec

THREE_HALVES = Fraction(3, 2)


@dataclass(frozen=True)
class Formula:
    """u^power = (a + c·τ)/(1 + d·τ), where τ = tanh(k·(x − x0)), or tan if `function` says so.

    With power 3/2 and tanh this is the paper's family (2.12). With tan, both parts of the fraction
    are multiplied by the cosine. If `clipped`, a negative right-hand side stands for u = 0.
    """

    power: Fraction
    x0: Fraction
    a: Fraction
    c: Fraction = Fraction(0)
    d: Fraction = Fraction(0)
    k: Fraction = Fraction(0)
    function: str = "tanh"
    clipped: bool = False


def paper_constants(f: Formula, t: Fraction) -> tuple[arb, arb, arb] | None:
    """The B̃, C and ε that make (2.12) this formula, if real ones do."""
    if not t or (f.power, f.x0, f.a, f.function) != (THREE_HALVES, 0, 1, "tanh"):
        return None
    if f.c == 1 or abs(f.d) == 1:
        return None
    # As τ tends to 1 and to −1, y^1.5 tends to εC and to −C.
    limit, other = (1 + f.c) / (1 + f.d), (1 - f.c) / (1 - f.d)
    with workprec(128):
        C = -to_ball(other) / to_ball(t**3).sqrt()
        return to_ball(f.k) / (1.5 * arb(2).sqrt() * C), C, to_ball(-limit / other)


@dataclass(frozen=True)
class Piece:
    """Two formulas that are proved to enclose u on one interval of x."""

    x_from: Fraction  #: Where the interval starts.
    x_to: Fraction  #: Where it ends.
    lower: Formula  #: The formula that lies below u.
    upper: Formula  #: The formula that lies above u.
    gap: Fraction  #: A proved upper bound on upper − lower in the interval.


@dataclass(frozen=True)
class Arc:
    """A formula in balls at the working precision: a `checker.Curve` for the rod with this t."""

    formula: Formula
    t: Fraction

    @property
    def power(self) -> Fraction:
        return self.formula.power

    @property
    def starts_at_one(self) -> bool:
        return self.formula.x0 == 0 and self.formula.a == 1

    def u(self, x: Fraction) -> arb:
        w = self._w(x)
        if self.power == 1:
            return w
        if self.formula.clipped and not w > 0:
            return arb(0) if w <= 0 else arb(0).union(w.upper() ** to_ball(1 / self.power))
        return w ** to_ball(1 / self.power)

    def excess(self, x: Fraction) -> arb:
        if self.power == 1:  # t is subtracted exactly, so that the bound u ≥ t can be proved
            return self._w(x, less=self.t)
        return self.u(x) - to_ball(self.t)

    def rate(self, t: Fraction) -> arb_poly:
        """−w' = k·(±(w − a)² − (c − d·w)²)/(c − a·d), with + for tanh and − for tan."""
        f = self.formula
        if f.c == f.a * f.d:
            return arb_poly([])
        w = arb_poly([to_ball(t) if f.power == 1 else to_ball(t**3).sqrt(), 1])
        first, second = w - to_ball(f.a), to_ball(f.c) - w * to_ball(f.d)
        sign = 1 if f.function == "tanh" else -1
        return (first * first * sign - second * second) * to_ball(f.k / (f.c - f.a * f.d))

    def has_no_pole(self, x_from: Fraction, x_to: Fraction) -> bool:
        """The denominator is monotone, or else has simple zeros π apart, so its ends decide."""
        f = self.formula
        if f.function == "tan" and not to_ball(abs(f.k) * (x_to - x_from)) < arb.pi():
            return False
        ends = (self._waves(x) for x in (x_from, x_to))
        return all(even + to_ball(f.d) * odd > 0 for even, odd in ends)

    def taylor(self, x: arb, terms: int) -> list[arb]:
        """u's first Taylor coefficients about any point of `x`. Nan where u may not be smooth."""
        f = self.formula
        angle = arb_series([x - to_ball(f.x0), 1], prec=terms) * to_ball(f.k)
        try:
            if f.function == "tan":
                even, odd = angle.cos(), angle.sin()
            else:
                even, odd = 1, 2 / (1 + (-2 * angle).exp()) - 1
            if f.d:  # the constant part is split off, or a wide x would blur it
                w = even / (even + odd * to_ball(f.d)) * to_ball(f.a - f.c / f.d) + to_ball(
                    f.c / f.d
                )
            else:
                w = odd / even * to_ball(f.c) + to_ball(f.a)
        except (ValueError, ZeroDivisionError):
            return [arb.nan()] * terms
        u = w if f.power == 1 else (w.log() * to_ball(1 / f.power)).exp()
        return [u[n] if n < u.prec else arb.nan() for n in range(terms)]

    def _waves(self, x: Fraction) -> tuple[arb, arb]:
        """The denominator and the numerator of τ."""
        angle = to_ball(self.formula.k * (x - self.formula.x0))
        return (
            (angle.cos(), angle.sin()) if self.formula.function == "tan" else (arb(1), angle.tanh())
        )

    def _w(self, x: Fraction, less: Fraction = Fraction(0)) -> arb:
        f, (even, odd) = self.formula, self._waves(x)
        top = to_ball(f.a - less) * even + to_ball(f.c - less * f.d) * odd
        return top / (even + to_ball(f.d) * odd)
