"""Section 5.2: the partial upper envelope."""

from sympy import Symbol, cosh, oo, sinh, sqrt, tanh

from hcr_maple import listing
from hcr_maple.checks import (
    Argument,
    AtMost,
    Below,
    Case,
    Cite,
    Envelope,
    Equal,
    Limit,
    Sample,
)
from hcr_maple.claims.claim import Checks, Section
from hcr_maple.claims.erratum import (
    false_step,
    needs_condition,
)
from hcr_maple.claims.sections.cases import (
    TABLE_8,
    UPPER,
)
from hcr_maple.claims.sections.notation import (
    Bt,
    P,
    R,
    Z,
    deformed,
    residue,
    written,
    z,
)
from hcr_maple.claims.sections.s2_1_equation import fixed_point
from hcr_maple.claims.sections.s4_1_deformed import cold_condition
from hcr_maple.claims.sections.s5_1_lower import fall_with_epsilon
from hcr_maple.claims.sections.theorems import THEOREMS, yp_holds
from hcr_maple.listing import CC, LL, B, Cp, L, T, e1p, ee, q, t, tqp, y, zz
from hcr_maple.theory.formulas import c_plus_small_corrected, hot_slope_floor

section = Section()
claim, correction = section.claim, section.correction

YP, YP_IN_TEXT = (part.region for part in THEOREMS["Th4"].parts)

q0, e0 = 1 - R(3, 5) * t**3, 1 - R(4, 5) * t**3
root = sqrt(P.subs(y, T))
q_plus = 2 / (1 + ee) * (T ** R(5, 2) + (1 - ee) * CC * T - ee * CC**2 / sqrt(T)) / root


@claim("S5.2-series", "Section 5.2.1", "q̃₊ = 1 − (2/5)t³ + (1/2)t⁴ − …, and q₀₊ lies below it.")
def q_series() -> Checks:
    exact = written(tqp, tqp)
    yield Limit("The remainder", (exact - (1 - R(2, 5) * t**3 + t**4 / 2)) / t**4, t, 0, 0)
    yield Below("q₀₊, squared", q0**2, exact**2)


@claim(
    "S5.2-C0",
    "Section 5.2.1",
    "Thirty iterations with 0.99L stay below c₀(L) (read with B ≥ 1, as in Section 7.1).",
)
def C_floor() -> Checks:
    cmin = written(listing.cmin, listing.cmin)
    yield Argument(
        "Up to L = 3 the iterate lies below its image; from there on c₀ > 0.99, so that even the "
        "first iterate tanh(0.99L) is below tanh(L·c₀) = c₀",
        Below("For 2 < L < 3", cmin, tanh(L * cmin), {L: (2, 3)}),
        Below("c₀(3) > 0.99", R("0.99"), tanh(3 * R("0.99"))),
        Cite(fixed_point),
    )


@claim(
    "S5.2-range",
    "Section 5.2.1",
    "ε₊ may serve as the ε of Proposition 2.3 and Section 2.3, which ask for ε ≤ 1.",
    false_step(
        "(2.12) still solves its equation, but Section 2.3 no longer gives y₊(0) ≥ 1. That "
        "leaves a gap in the proof of Proposition 5.3, which our Theorem 4 closes.",
    ),
)
def epsilon_in_range() -> Checks:
    yield Sample("In the case of Table 8", AtMost("ε₊ ≤ 1", e1p, 1, case=TABLE_8))


@correction("ε₊ exceeds 1 for every b and t: R(T, q₀₊, C, ε) has no root in 0 < ε ≤ 1 if C < 1.")
def epsilon_above_one() -> Checks:
    yield Argument(
        "R is positive at ε = 1 and falls up to there",
        Below("At ε = 1", 0, residue(1 / t, q0, CC, 1), {CC: (0, 1)}),
        Cite(fall_with_epsilon),
    )


@claim(
    "S5.2-floor",
    "Section 5.2.1",
    "C₀₊ is a lower bound for the C of y₊.",
    false_step(
        "(2.11) would give it if ε₊ were at most 1.",
        cause="S5.2-range",
    ),
)
def C_above_floor() -> Checks:
    yield Sample("In the case of Table 8", AtMost("C₀₊ ≤ C₊", listing.cmin, Cp, case=TABLE_8))


@correction("C stays below 1/ε₊, which is less than 1, while C₀₊ tends to 1 as B grows.")
def C_below_one() -> Checks:
    yield Argument(
        "(2.10) is below 1/ε for every c < 1, and C₀₊ lies above the c₀ of 0.99L",
        Below("(2.10)", written(listing.C), 1 / ee, {ee: (1, oo)}),
        *map(Cite, (epsilon_above_one, fixed_point)),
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
    "R falls as q rises, and q₁₊ exceeds q₀₊, so R(T, q₁₊, C₀₊, ε₊) < 0. This is less than the "
    "paper says, which has it for every later q too.",
)
def smallest_q() -> Checks:
    square = (q_plus**2).subs({ee: e0, T: 1 / t})
    yield Below("∂R/∂q", residue().diff(q), 0)
    yield Below("q₁₊ > q₀₊ for every C₀₊ < 1, squared", q0**2, square, {CC: (0, 1)})


@claim(
    "S5.2-falls",
    "Section 5.2.1",
    "q₊(ε, C) falls as ε rises and as C rises (read at ε₀₊, with C between 0.9 and 1).",
    false_step(
        "It fails only for t near 1, and our Theorem 4 does without it.",
        cause="S5.1-in-C",
    ),
)
def q_falls() -> Checks:
    yield Below("In ε", (q_plus * root).diff(ee), 0)
    in_C = (q_plus * root).diff(CC).subs({ee: e0, T: 1 / t})
    names = "√(T⁵ − 5T + 4)·∂q₊/∂C", ""
    yield Below("In C", in_C, 0, {CC: (R("0.9"), 1), t: (R("0.8"), 1)}, names=names)


@correction("q₊ does fall in both for t ≤ 0.8.")
def q_falls_when_cold() -> Checks:
    in_C = (q_plus * root).diff(CC).subs({ee: e0, T: 1 / t})
    yield Below("In ε", (q_plus * root).diff(ee), 0)
    yield Below("In C", in_C, 0, {CC: (R("0.9"), 1), t: (0, R("0.8"))})


@claim(
    "5.1",
    "eq. (5.1)",
    f"y₊(0) ≥ 1 is (4.2) with ≥, and (5.1) achieves it for {YP_IN_TEXT.on_B} (read with c₊ for "
    "its c₀, and ε₊ for its ε₁₊). This is less than the paper says, which sets no limit on B. "
    "Section 2.3 does not prove it, since ε₊ > 1, but our Theorem 4 does.",
)
def cold_end() -> Checks:
    shift = (1 - e1p) / (2 * e1p)
    yield Argument(
        "The right side of (4.2) rises with z₀",
        Below("It rises", 0, ((z - ee * CC) / (z + CC)).diff(z), {ee: (0, oo)}),
        Cite(cold_condition),
    )
    yield Equal("ζ₁₊ is ζ at c = 1", (Z + shift) / (1 + shift), written(listing.z1p, listing.z1p))
    yield Cite(yp_holds)


def with_small_Lambda(case: Case) -> Case:
    """The text's y₊ to the letter: Section 2.2.3 has another c₊ where Λ < 1.5."""
    c_plus = c_plus_small_corrected.replace(sinh, lambda v: tanh(v) * cosh(v))  # as `changes` needs
    changes = dict(UPPER.changes)
    for n in (1, 2, 3):
        Lambda, zeta = Symbol(f"L{n}p") / Symbol(f"e{n}p"), Symbol(f"z{n}p")
        changes[f"c{n}p"] = str(c_plus.xreplace({LL: Lambda, zz: zeta}))
    return Case(case.b, case.t, changes, "with the text's y₊ and the corrected c₊ of Section 2.2.3")


LOW_B, LOWER_B = Case("35.4", "0.1"), Case("33", "0.1")


@claim(
    "P5.3",
    "Proposition 5.3",
    "y₊ is an upper bound for √T ≤ y ≤ T.",
    needs_condition(
        "The proposition needs a lower limit on B, such as Section 7.1 sets for the listing. The "
        "cases of Tables 6 to 8 are not affected.",
        condition=f"for {YP_IN_TEXT.on_B}, with c₊ from (2.5)",
        instead="ỹ₊ of Lemma 3.1, which holds for all b and t",
    ),
    title="y₊ is an upper bound along the layer",
)
def partial_upper() -> Checks:
    for case in (*UPPER.both(LOW_B), with_small_Lambda(LOWER_B)):
        yield Sample(f"For a small B, {case.remark}", Envelope("yp", case))


@correction(
    "With c₊ from (2.5) and the thirty iterations of Remark 2.2, y₊ is an upper bound for all "
    f"{YP_IN_TEXT}. The listing's y₊ is one for {YP}."
)
def partial_upper_for_large_B() -> Checks:
    yield Cite(yp_holds)


@claim(
    "P5.3-proof",
    "Proposition 5.3",
    "The residue of y₊ is negative for √T ≤ y ≤ T, and at the hot end y₊ is less steep than the "
    "solution.",
    false_step("It needs a limit on B, as the proposition does.", cause="P5.3"),
)
def partial_residue() -> Checks:
    R_plus, names = residue(sqrt(T), listing.qp, Cp, listing.ep), ("R at y = √T", "")
    for case in (with_small_Lambda(LOWER_B), UPPER.in_listing(LOW_B)):
        yield Sample("R is negative", Below("R < 0", R_plus, 0, case=case, names=names))


@correction(f"With c₊ from (2.5), both hold for all {YP_IN_TEXT}.")
def partial_residue_for_large_B() -> Checks:
    yield Cite(yp_holds)  # 4h and 4k
