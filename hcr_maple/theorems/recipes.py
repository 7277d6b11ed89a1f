"""The two recipes for `yp`, the listing's and the text's, and what both leave to its constants."""

from collections.abc import Mapping
from dataclasses import dataclass

from sympy import Expr, symbols

from hcr_maple.checks.domain import Over
from hcr_maple.listing import B, L, ee, emin, t
from hcr_maple.theorems.forms import (
    RATE,
    SQUARE_ROOT,
    M,
    N,
    R,
    ends,
    in_t,
)

LEAST_B = R("0.95")
SIGMA = t**SQUARE_ROOT
m, h = symbols("m h")  # cmin, and the factor of t⁴·R in a step of q

# Fitted bounds of cmin and of ε.
LEAST_M = R("0.955")
LEAST_E = 1 + t**3 * (1 - t) * (R("0.3") + R("1.8") * t - R("0.9") * t**2)
MOST_E = 1 + t**3 * ((1 - t) * (R("0.43") + R("1.43") * t) + R("0.056"))
LOW_E, HIGH_E = R(1), 1 + t**3  # rougher, and quicker to check with

ANY_M: Over = {m: ends(low=LEAST_M)}
ANY_E: Over = {ee: (LEAST_E, MOST_E)}
NEAR_ONE: Over = {ee: (LOW_E, HIGH_E)}


@dataclass(frozen=True, eq=False)
class Recipe:
    name: str
    changes: Mapping[str, str]  # to the listing
    first_epsilon: Expr
    step: Expr
    most_step: Expr  # fitted
    most_q: Expr  # fitted

    def __str__(self) -> str:
        return f"the recipe of {self.name}"

    @property
    def first_q(self) -> Expr:
        return N(t, self.first_epsilon, m) / M(t)

    @property
    def longest_step(self) -> Expr:
        """It is that of the least L."""
        return self.step.subs(B, L / RATE)

    @property
    def any_step(self) -> Over:
        return {h: ends(high=self.most_step)}


YP_AS_IN_TEXT = {
    "emin": "1 - 4/5*t^3",  # on the way to yp it serves only as ε₀₊
    "q2p": "q1p + R1*t^4/(20*B^2)",
    "q3p": "q2p + R2*t^4/(20*B^2)",
}
LISTED = Recipe(
    "Table 5",
    changes={},
    first_epsilon=in_t(emin),
    step=R(1, 15),
    most_step=R("0.0667"),
    most_q=1 + R("0.25") * t**3 / (1 - t),
)
IN_TEXT = Recipe(
    "Section 5.2.1",
    changes=YP_AS_IN_TEXT,
    first_epsilon=1 - R(4, 5) * t**3,
    step=1 / (20 * B**2),
    most_step=R("0.0555"),
    most_q=1 + R("0.845") * t**3 / (1 - t),
)
