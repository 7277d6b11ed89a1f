"""Section 5.2: the partial upper envelope."""

from sympy import sqrt, tanh

from hcr_maple import listing
from hcr_maple.claims.checks import (
    Argument,
    Below,
    Case,
    Cite,
    Envelope,
    Equal,
    Limit,
    Sample,
)
from hcr_maple.claims.claim import Checks, Section
from hcr_maple.claims.sections.notation import (
    Bt,
    P,
    R,
    Z,
    deformed,
    false_step,
    residue,
    written,
    z,
)
from hcr_maple.claims.sections.s2_1_equation import fixed_point
from hcr_maple.claims.sections.s2_3_family import C_bounds, second_bounds
from hcr_maple.claims.sections.s4_residue import cold_condition
from hcr_maple.claims.sections.s5_1_lower import SPREAD
from hcr_maple.listing import CC, B, L, T, e1p, ee, q, t, tqp, y
from hcr_maple.theory.formulas import hot_slope_floor

section = Section()
claim, correction = section.claim, section.correction

q0, e0 = 1 - R(3, 5) * t**3, 1 - R(4, 5) * t**3
root = sqrt(P.subs(y, T))
q_plus = 2 / (1 + ee) * (T ** R(5, 2) + (1 - ee) * CC * T - ee * CC**2 / sqrt(T)) / root

# The text's recipe, as changes to the listing. There `emin` serves only as ε₀₊ on the way to yp.
AS_IN_TEXT = {
    "emin": "1 - 4/5*t^3",
    "q2p": "q1p + R1*t^4/(20*B^2)",
    "q3p": "q2p + R2*t^4/(20*B^2)",
}


@claim("S5.2-series", "Section 5.2.1", "q̃₊ = 1 − (2/5)t³ + (1/2)t⁴ − …, and q₀₊ lies below it.")
def q_series() -> Checks:
    exact = written(tqp, tqp)
    yield Limit("The remainder", (exact - (1 - R(2, 5) * t**3 + t**4 / 2)) / t**4, t, 0, 0)
    yield Below("q₀₊, squared", q0**2, exact**2)


@claim(
    "S5.2-C0",
    "Section 5.2.1",
    "Thirty iterations with 0.99L stay below c₀(L), and so below C (read with B ≥ 1 and q ≤ 1).",
)
def C_floor() -> Checks:
    cmin = written(listing.cmin, listing.cmin)
    yield Argument(
        "Up to L = 3 the iterate lies below its image; from there on c₀ > 0.99, so that even the "
        "first iterate tanh(0.99L) is below tanh(L·c₀) = c₀",
        Below("For 2 < L < 3", cmin, tanh(L * cmin), {L: (2, 3)}),
        Below("c₀(3) > 0.99", R("0.99"), tanh(3 * R("0.99"))),
        *map(Cite, (fixed_point, C_bounds)),
    )


@claim(
    "S5.2-q",
    "Section 5.2.1",
    "At q = q₊(ε, C) the envelope's slope at the hot end is √2·B√(T⁵ − 5T + 4).",
)
def slope_condition() -> Checks:
    yield Equal("The slopes", sqrt(2) * deformed.subs({y: T, Bt: B / q_plus}), hot_slope_floor)


@claim(
    "S5.2-smallest",
    "Section 5.2.1",
    "R falls as q rises, and q₁₊ exceeds q₀₊, so R(T, q₁₊, C₀₊, ε₊) < 0.",
)
def smallest_q() -> Checks:
    square = (q_plus**2).subs({ee: e0, T: 1 / t})
    yield Below("∂R/∂q", residue().diff(q), 0)
    yield Below("q₁₊ > q₀₊ for every C₀₊ < 1, squared", q0**2, square, {CC: (0, 1)})


@claim(
    "S5.2-falls",
    "Section 5.2.1",
    "q₊(ε, C) falls as ε rises and as C rises (read at ε₀₊, with C between 0.9 and 1).",
    false_step("It matters only for t near 1, where yp held in every case tried: see P5.3."),
)
def q_falls() -> Checks:
    yield Below("In ε", (q_plus * root).diff(ee), 0)
    in_C = (q_plus * root).diff(CC).subs({ee: e0, T: 1 / t})
    yield Below("In C", in_C, 0, {CC: (R("0.9"), 1), t: (R("0.8"), 1)})


@correction("It does for t ≤ 0.8.")
def q_falls_when_cold() -> Checks:
    in_C = (q_plus * root).diff(CC).subs({ee: e0, T: 1 / t})
    yield Below("In ε", (q_plus * root).diff(ee), 0)
    yield Below("In C", in_C, 0, {CC: (R("0.9"), 1), t: (0, R("0.8"))})


@claim(
    "5.1",
    "eq. (5.1)",
    "y₊(0) ≥ 1 is (4.2) with ≥, and (5.1) achieves it (read with c₊ for its c₀, and ε₊ "
    "for its ε₁₊).",
)
def cold_end() -> Checks:
    shift = (1 - e1p) / (2 * e1p)
    yield Argument(
        "The right side of (4.2) rises with z₀, and (5.1) is Section 2.3 with α = ε and β = z₀ = 1",
        Below("It rises", 0, ((z - ee * CC) / (z + CC)).diff(z)),
        Equal("ζ₁₊ is ζ at c = 1", (Z + shift) / (1 + shift), written(listing.z1p, listing.z1p)),
        *map(Cite, (cold_condition, second_bounds)),
    )


@claim(
    "P5.3",
    "Proposition 5.3",
    "y₊ is an upper bound for √T ≤ y ≤ T (read with B ≥ 1, as in Section 7.1).",
)
def partial_upper() -> Checks:
    cases = (*SPREAD, ("30", "0.9"), ("2.3", "0.99"))
    yield Sample("As the text builds it", *(Envelope("yp", Case(*c, AS_IN_TEXT)) for c in cases))
    yield Sample("As the listing builds it", *(Envelope("yp", Case(*c)) for c in cases))
