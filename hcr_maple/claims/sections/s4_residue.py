"""Section 4: the deformed equation and its residue R(y, q, C, ε)."""

from sympy import Expr, Symbol, cosh, exp, oo, sqrt, tanh

from hcr_maple import listing
from hcr_maple.claims.checks import Argument, AtMost, Below, Disproof, Equal, Limit
from hcr_maple.claims.claim import Checks, Section
from hcr_maple.claims.sections.notation import (
    RATE,
    THREE_HALVES,
    Bt,
    R,
    Z,
    deformed,
    false_step,
    force,
    misprint,
    residue,
    s,
    second_derivative,
    written,
    z,
)
from hcr_maple.claims.sections.s2_3_family import family
from hcr_maple.claims.sections.s3_1_upper import speed
from hcr_maple.listing import CC, B, L, T, ee, q, r, t, x, y
from hcr_maple.theory.formulas import delta, slope

section = Section()
claim, correction = section.claim, section.correction

form = (1 / (z - CC * ee) - 1 / (z + CC)) / CC
true_residue = (second_derivative(deformed) - force).subs(Bt, B / q)
e_minus, e_plus = (written(e, e).subs(t, s) for e in (listing.emin, listing.emax))


@claim(
    "S4.1-forms",
    "Section 4.1",
    "z = y^1.5 has 2z' = 3√2·B(z² − C²), and both partial fractions are as displayed.",
)
def partial_fractions() -> Checks:
    twice = 2 * (y**THREE_HALVES).diff(y) * sqrt(2) * B * speed
    yield Equal("The equation for z", twice, 3 * sqrt(2) * B * (y**3 - CC**2))
    yield Equal("For ε = 1", 2 / (z**2 - CC**2), form.subs(ee, 1))
    yield Equal("For any ε", form, (1 + ee) / (z**2 + (1 - ee) * CC * z - ee * CC**2))


@claim("4.1", "eq. (4.1)", "The solution of the deformed equation for z satisfies (4.1).")
def implicit_solution() -> Checks:
    solution = family.subs(L, RATE * B)
    yield Equal("(2.12) solves it", form.subs(z, solution) * solution.diff(x), 3 * sqrt(2) * B)
    yield Equal(
        "It satisfies (4.1)",
        (solution - ee * CC) / (solution + CC),
        (Z - ee * CC) / (Z + CC) * exp(-3 * sqrt(2) * B * CC * (1 - x)),
    )


@claim("4.2", "eq. (4.2)", "(4.2) is the condition z(0) = z₀.")
def cold_condition() -> Checks:
    z0 = family.subs(x, 0)
    yield Equal("At x = 0", (Z - ee * CC) / (Z + CC), (z0 - ee * CC) / (z0 + CC) * exp(2 * L * CC))


@claim("4.3", "eq. (4.3)", "In y = z^(2/3) the deformed equation is (4.3), which extends (3.5).")
def deformed_in_y() -> Checks:
    dz = (y**THREE_HALVES).diff(y) * sqrt(2) * deformed
    yield Equal("The chain rule", form.subs(z, y**THREE_HALVES) * dz, 3 * sqrt(2) * Bt)
    yield Equal("For ε = 1", deformed.subs(ee, 1), Bt * speed)


@claim("4.4", "eq. (4.4)", "A solution of (4.3) has the second derivative (4.4).")
def deformed_bend() -> Checks:
    bracket = (
        5 * y**4
        + 7 * (1 - ee) * CC * y ** R(5, 2)
        - 2 * (4 * ee - 1 - ee**2) * CC**2 * y
        - ee * (1 - ee) * CC**3 / sqrt(y)
        - ee**2 * CC**4 / y**2
    )
    yield Equal(
        "By the chain rule", second_derivative(deformed), 4 * Bt**2 / (1 + ee) ** 2 * bracket
    )


@claim(
    "S4.1-residue",
    "Section 4.1",
    "resd(y)/B² = R(y, q, C, ε).",
    misprint("Nothing depends on it: the lost factor is positive, and only signs are used."),
)
def residue_formula() -> Checks:
    yield Equal("From (4.3) and (3.3)", true_residue / B**2, residue())


@correction("resd(y)/B² = 4R/(q²(1 + ε)²).")
def corrected_residue() -> Checks:
    yield Equal("From (4.3) and (3.3)", true_residue / B**2, 4 * residue() / (q * (1 + ee)) ** 2)


@claim(
    "S4.1-range",
    "Sections 4.1 and 5.1.1",
    "A lower bound needs R > 0 for y in [0, 1], and Proposition 5.1 has it there.",
    misprint("Nothing depends on it: the proof of Proposition 5.1 goes on with [1, T]."),
)
def residue_range() -> Checks:
    yield Below("With its constants", 0, residue(y, R("1.1"), R(4, 3), R("0.75")), {y: (0, 1)})


@correction("The range is [1, T].")
def corrected_range() -> Checks:
    yield Below("With its constants", 0, residue(y, R("1.1"), R(4, 3), R("0.75")))


@claim(
    "Pr4.1",
    "Procedure 4.1",
    "The slope to be matched at the hot end is √2·B√(T⁵ − 4T + 4 + δ).",
    misprint("Nothing depends on it: Section 5 and the listing have 5T."),
)
def matched_slope() -> Checks:
    yield Equal("By (3.3)", slope.subs(y, T), sqrt(2) * B * sqrt(T**5 - 4 * T + 4 + delta))


@correction("The root is √(T⁵ − 5T + 4 + δ), in all three places.")
def corrected_matched_slope() -> Checks:
    yield Equal("By (3.3)", slope.subs(y, T), sqrt(2) * B * sqrt(T**5 - 5 * T + 4 + delta))


@claim("S4.2-one", "Section 4.2", "R(1, 1, 1, 1) = 0, and there R falls with C and with ε.")
def at_one() -> Checks:
    yield Equal("The value", residue(1, 1, 1, 1), 0)
    yield Below("In C", residue(1, 1, CC, 1).diff(CC), 0, {CC: 1})
    yield Below("In ε", residue(1, 1, 1, ee).diff(ee), 0, {ee: 1})


@claim(
    "S4.2-quadratic",
    "Section 4.2",
    "R(1, 1, C, ε) is the displayed quadratic in ε, whose roots at C = 1 are 1 and 7.",
)
def quadratic() -> Checks:
    displayed = (
        CC**2 * (2 + CC - CC**2) * ee**2 - CC * (7 + 8 * CC + CC**2) * ee + 5 + 7 * CC + 2 * CC**2
    )
    yield Equal("The quadratic", residue(1, 1), displayed)
    yield Equal("Its roots", residue(1, 1, 1), 2 * (ee - 1) * (ee - 7))


@claim(
    "L4.2",
    "Lemma 4.2",
    "With q = C = 1 and y = 1/s, R is continuous on 0 ≤ s ≤ 1, at least 2 at ε̃₋(s), and at most "
    "−2/3 at ε̃₊(s).",
)
def epsilon_bracket() -> Checks:
    low, high = (residue(1 / s, 1, 1, e) for e in (e_minus, e_plus))
    yield AtMost("At ε̃₋", 2, low)
    yield AtMost("At ε̃₊", high, R(-2, 3))
    yield Limit("At ε̃₋ and s = 0", low.expand(), s, 0, 2)
    yield Limit("At ε̃₊ and s = 0", high.expand(), s, 0, -3)


@claim(
    "L4.2-near",
    "Lemma 4.2",
    "The root of R = r still lies between ε̃₋ and ε̃₊ for q = 1, 0 ≤ 1 − C ≤ t³/10 and |r| ≤ 0.5.",
)
def bracket_nearby() -> Checks:
    near = {CC: (1 - s**3 / 10, 1)}
    yield Argument(
        "R changes from above 0.5 to below −0.5 between them, for every s ≥ t",
        Below("At ε̃₋", R("0.5"), residue(1 / s, 1, CC, e_minus), near),
        Below("At ε̃₊", residue(1 / s, 1, CC, e_plus), R("-0.5"), near),
    )


def root_series(*more: Expr) -> Expr:
    """What is left of R − r, at the printed series of its root with `more` terms."""
    series = 1 - R(4, 5) * CC**2 * s**3 + (1 - r / 5) * s**4 + sum(more)
    return (residue(1 / s, 1, CC, series) - r).expand()


def slope_in_epsilon() -> Limit:
    """An error of order sⁿ in ε leaves one of order sⁿ⁻⁴ in R."""
    return Limit("∂R/∂ε is −5/s⁴", residue(1 / s, 1).diff(ee) * s**4, s, 0, -5 * (1 + ee) / 2)


@claim(
    "L4.2-series",
    "Lemma 4.2",
    "The root of R = r at q = 1 is ε = 1 − (4/5)C²s³ + (1 − r/5)s⁴ + O(s⁵).",
    misprint("Nothing depends on it: the three printed terms are right."),
)
def series() -> Checks:
    yield Disproof(
        "A remainder O(s⁵) would leave R − r = O(s), but √s is left",
        slope_in_epsilon(),
        Limit("What is left, over √s", root_series() / sqrt(s), s, 0, R(28, 5) * CC**3),
        witness="as s → 0: the remainder is (28/25)C³s^4.5",
    )


@correction("The series goes on with + (28/25)C³s^4.5 + O(s⁵).")
def corrected_series() -> Checks:
    left = root_series(R(28, 25) * CC**3 * s ** R(9, 2))
    yield Argument(
        "R − r is then O(s), so the mean value theorem puts the root within O(s⁵)",
        slope_in_epsilon(),
        Limit("What is left, over s", left / s, s, 0, 0),
    )


@claim(
    "S4.2-gradient",
    "Section 4.2",
    "The three components of the gradient of R have the displayed leading terms, for large y.",
)
def gradient() -> Checks:
    dC = Symbol("dC")  # the derivative of C in q or in ε
    through_C, power = residue().diff(CC) * dC, y ** R(5, 2)
    in_y = (
        (1 - q**2 * (1 + ee) ** 2 / 4) * 20 * y**3
        + R("17.5") * (1 - ee) * CC * y**THREE_HALVES
        - 2 * (4 * ee - 1 - ee**2) * CC**2
    )
    in_q = -10 * q * (1 + ee) ** 2 / 4 * y**4 + 7 * (1 - ee) * dC * power
    in_e = -5 * q**2 * (1 + ee) / 2 * y**4 - 7 * CC * power + 7 * (1 - ee) * dC * power
    yield Limit("In y", (residue().diff(y) - in_y).expand(), y, oo, 0)
    yield Limit("In q", ((residue().diff(q) + through_C - in_q) / power).expand(), y, oo, 0)
    yield Limit("In ε", ((residue().diff(ee) + through_C - in_e) / power).expand(), y, oo, 0)


dC_dq = tanh(RATE * B / q).diff(q).subs(q, 1)


@claim(
    "S4.2-dCdq",
    "Section 4.2",
    "With C = tanh(1.5√2·B/q), the term 7(dC/dq) of dR/dq is about −14B (read as: within a "
    "factor of 10, for B ≥ 1).",
    false_step("Nothing depends on it: the leading term −10T⁴ is right."),
)
def C_in_q() -> Checks:
    yield Below("Its size is at least a tenth of that", 14 * B / 10, -7 * dC_dq, {B: (1, oo)})


@correction("dC/dq = −1.5√2·B/cosh²(1.5√2·B) at q = 1, which decays exponentially.")
def corrected_C_in_q() -> Checks:
    yield Equal("By the chain rule", dC_dq, -RATE * B / cosh(RATE * B) ** 2)


def slope_in_y() -> Expr:
    return residue(y, 1, 1, 1 - R(4, 5) * t**3).diff(y)


@claim(
    "S4.2-rising",
    "Section 4.2",
    "For ε = 1 − (4/5)t³ the residue rises over almost all of its range (read as: over more than "
    "half of [1, T], with q = C = 1).",
    false_step(
        "The proofs of Propositions 5.2 and 5.3 take R to rise from √T on, so they have a gap. "
        "`verify` decides each case without it."
    ),
)
def rising_residue() -> Checks:
    yield Disproof(
        "It falls over the larger part",
        Below("∂R/∂y < 0", slope_in_y(), 0, {t: R("0.1"), y: (1, 6)}),
        witness="at t = 0.1: R falls on all of 1 < y < 6, which holds √T, and T is 10",
    )


@correction("For t ≤ 1/2 it rises from y = 0.64T on.")
def rising_near_hot_end() -> Checks:
    yield Below("∂R/∂y > 0", 0, slope_in_y(), {t: (0, R(1, 2)), y: (R("0.64") / t, 1 / t)})
