"""From guesses to enclosures, argued under the same labels in docs/mathematics/exact-solution.md.

γ₀ is the guess and F₀ its integral; γ and F are the true ones. Everything here runs at the
caller's working precision.
"""

from dataclasses import dataclass

from flint import arb

from hcr_maple.exact.layout import knee
from hcr_maple.exact.quadrature import UNIT, Integral
from hcr_maple.support.errors import NoAnswerError

_WIDEST_SHIFT = 2.0**-4


@dataclass(frozen=True)
class Proof:
    """An enclosure of γ, with what is needed to carry F₀ over to F."""

    F0: Integral
    gamma: arb
    miss: arb  # at least |F₀(1 − t) − k|
    shift: arb  # at least |log(γ/γ₀)|

    def speed(self, v: arb) -> arb:
        """√(P(v) + γ), which is 1/F'(v) and −u'/k."""
        return (self.F0.problem.P(v) + self.gamma).sqrt()

    def F(self, v: arb) -> arb:
        """F(v) for an exact v in [0, 1 − t], by (C)."""
        value = self.F0(v)
        return value + self.miss.min(value * self.shift) * UNIT

    def excess(self, target: arb, guess: arb) -> arb:
        """The v at which F(v) = `target`, by (D): one interval Newton step from `guess`."""
        if guess.is_exact() and 0 <= guess <= self.F0.problem.span:
            miss = self.F(guess) - target
            box = guess + 2 * miss * self.speed(guess) * UNIT
            v = guess - miss * self.speed(box)
            if box > 0 and v.is_finite() and box.contains(v):
                return v
        raise NoAnswerError("the guess at u(x) could not be proved")

    def position(self, v: arb) -> arb:
        """The x of every excess in both `v` and [0, 1 − t]. It falls as the excess rises."""
        k, top = self.F0.problem.k, self.F0.problem.span.lower()
        low, high = min(max(v.lower(), arb(0)), top), max(v.upper(), arb(0))
        coldest = 1 - self.F(low) / k
        if high == low and high < top:
            return coldest
        return coldest.union(1 - self.F(high) / k if high < top else arb(0))

    def position_near_hot_end(self, drop: arb) -> arb:
        """The x at which u = 1 − `drop`, by the mean value theorem. Sharp only for a tiny drop."""
        problem = self.F0.problem
        return drop / (problem.k * self.speed(problem.span.union(problem.span - drop)))


def prove(F0: Integral) -> Proof:
    """Enclose γ, by (B). The ball is as wide as the guess is wrong; a far guess is refused."""
    problem = F0.problem
    miss = (F0.whole - problem.k).abs_upper()
    nearby = F0.gamma * (_WIDEST_SHIFT * UNIT).exp()
    a = knee(problem, F0.gamma).min(problem.span)  # any point of (0, 1 − t] would do
    radicand = problem.P(a) + nearby
    least_rate = a * nearby / (2 * radicand * radicand.sqrt())
    shift = (miss / least_rate).abs_upper()
    if not (least_rate > 0 and shift < _WIDEST_SHIFT):
        raise NoAnswerError("the guess at the cold end's slope could not be proved")
    return Proof(F0, F0.gamma * (1 + (shift * UNIT).expm1()), miss, shift)
