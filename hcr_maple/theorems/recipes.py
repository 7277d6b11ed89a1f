"""The two recipes for `yp`, the listing's and the text's, and what both leave to its constants."""

from collections.abc import Mapping
from dataclasses import dataclass

from sympy import Expr, sqrt, symbols

from hcr_maple.checks.domain import Over
from hcr_maple.listing import B, ee, emin, t
from hcr_maple.theorems.forms import M2, N, R, in_t

m, h = symbols("m h")  # cmin, and the factor of t⁴·R in a step of q

LEAST_M = R("0.963")
LEAST_E = 1 + t**3 * (1 - t) * (R("0.3") + R("1.8") * t - R("0.9") * t**2)
MOST_E = 1 + t**3 * ((1 - t) * (R("0.4") + R("1.35") * t) + R("0.072"))
ANY_M: Over = {m: (LEAST_M, 1)}
ANY_E: Over = {ee: (LEAST_E, MOST_E)}


@dataclass(frozen=True, eq=False)
class Recipe:
    name: str
    changes: Mapping[str, str]  # to the listing
    first_epsilon: Expr
    step: Expr
    cap: Expr  # q stays below 1 + cap·t³/(1 − t)

    @property
    def first_q(self) -> Expr:
        return N(t, self.first_epsilon, m) / sqrt(M2(t))

    @property
    def any_step(self) -> Over:
        """The step is longest at B = 1, and an open range must reach beyond that."""
        return {h: (0, R("1.001") * self.step.subs(B, 1))}


YP_AS_IN_TEXT = {
    "emin": "1 - 4/5*t^3",  # on the way to yp it serves only as ε₀₊
    "q2p": "q1p + R1*t^4/(20*B^2)",
    "q3p": "q2p + R2*t^4/(20*B^2)",
}
RECIPES = (
    Recipe("The listing", {}, in_t(emin), R(1, 15), R("0.25")),
    Recipe("The text", YP_AS_IN_TEXT, 1 - R(4, 5) * t**3, 1 / (20 * B**2), R("0.85")),
)
