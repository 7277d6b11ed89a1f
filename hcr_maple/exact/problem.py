"""The first integral (3.3), in terms of the excess v = u − t:

    u' = −k √(P(v) + γ),    k = b √(2/5),    P(v) = u⁵ − 5t⁴u + 4t⁵,    γ = t⁵δ.

So k (1 − x) = F(v), the integral of (P + γ)^(−1/2) from 0 to v, and F(1 − t) = k fixes γ.
"""

from dataclasses import dataclass
from fractions import Fraction
from typing import Self

from flint import arb, arb_poly

from hcr_maple.support.balls import to_ball


@dataclass(frozen=True)
class Problem:
    """The constants of one rod, as balls."""

    k: arb
    t: arb
    span: arb  # 1 − t
    P: arb_poly

    @classmethod
    def at_working_precision(cls, b: Fraction, t: Fraction) -> Self:
        cold = to_ball(t)
        # In powers of v no coefficient is negative, so nothing cancels.
        P = arb_poly([0, 0, 10 * cold * cold * cold, 10 * cold * cold, 5 * cold, 1])
        return cls(to_ball(2 * b * b / 5).sqrt(), cold, to_ball(1 - t), P)
