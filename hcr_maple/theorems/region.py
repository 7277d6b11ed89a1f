"""The values of B and t for which something is asserted."""

from dataclasses import dataclass

from sympy import Expr, Rational, Symbol, sympify

from hcr_maple.checks.domain import Exact, spell

T_STAR = Symbol("t*")  # where the first q of ym changes its sign
BELOW_T_STAR, ABOVE_T_STAR = Rational("0.76676015"), Rational("0.7667602")  # by Lemma 2b
PAST_T_STAR = Rational(15, 16) ** 4  # checks reach this far, since a short root makes them quick
T_STAR_TEXT = f"{T_STAR} ≈ {spell(ABOVE_T_STAR)}"


def at_least(end: Exact) -> Expr:
    """The end of a range of t as a number, with t* rounded down."""
    return sympify(end).subs(T_STAR, BELOW_T_STAR)


def at_most(end: Exact) -> Expr:
    """The same, with t* rounded up."""
    return sympify(end).subs(T_STAR, ABOVE_T_STAR)


@dataclass(frozen=True)
class Region:
    """All positive B from `least_B` on, and all t between `low` and `high`, which may be t*.

    >>> print(Region(Rational("0.95"), high=T_STAR))
    B ≥ 0.95 and 0 < t < t*
    """

    least_B: Exact = 0
    low: Exact = 0
    high: Exact = 1
    has_high: bool = False  # whether t = high belongs to it

    def __str__(self) -> str:
        return f"{self.on_B} and {self.on_t}"

    @property
    def on_B(self) -> str:
        return f"B ≥ {spell(self.least_B)}" if self.least_B else "B > 0"

    @property
    def on_t(self) -> str:
        return f"{spell(self.low)} < t {'≤' if self.has_high else '<'} {spell(self.high)}"

    @property
    def hull(self) -> tuple[Expr, Expr]:
        """Two fractions between which all its t lie."""
        return at_least(self.low), sympify(self.high).subs(T_STAR, max(ABOVE_T_STAR, PAST_T_STAR))

    @property
    def ts(self) -> tuple[float, float]:
        """The ends of t, for a picture."""
        return float(at_most(self.low)), float(at_most(self.high))

    def ends(self, t_star: Expr) -> tuple[Expr, Expr]:
        return sympify(self.low).subs(T_STAR, t_star), sympify(self.high).subs(T_STAR, t_star)

    def holds(self, B: Exact, t: Expr, t_star: Expr) -> bool:
        low, high = self.ends(t_star)
        return bool(self.least_B <= B and (low < t < high or (self.has_high and t == high)))
