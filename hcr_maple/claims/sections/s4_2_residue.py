"""Section 4.2: the residue R(y, q, C, ε)."""

from sympy import Expr, Symbol, cosh, oo, sqrt, tanh

from hcr_maple import listing
from hcr_maple.checks import Argument, AtMost, Below, Disproof, Equal, Limit, Sample
from hcr_maple.claims.claim import Checks, Section
from hcr_maple.claims.erratum import (
    false_step,
    misprint,
    note,
)
from hcr_maple.claims.sections.cases import (
    LAYER_OF_TABLE_8,
    LOWER,
    TABLE_8,
    UPPER,
    Recipes,
)
from hcr_maple.claims.sections.notation import (
    RATE,
    THREE_HALVES,
    R,
    residue,
    s,
    written,
)
from hcr_maple.listing import CC, B, ee, q, r, t, y

section = Section()
claim, correction = section.claim, section.correction

e_minus, e_plus = (written(e, e).subs(t, s) for e in (listing.emin, listing.emax))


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
    title="R changes its sign between ε̃₋ and ε̃₊",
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
    "A root of R = r still lies between ε̃₋ and ε̃₊ for q = 1, 0 ≤ 1 − C ≤ t³/10, |r| ≤ 0.5 and "
    "s ≥ t. This is less than the paper says, which has every s in [0, 1], and lets q vary too.",
)
def bracket_nearby() -> Checks:
    near = {CC: (1 - s**3 / 10, 1)}
    yield Argument(
        "R changes from above 0.5 to below −0.5 between them, for every s ≥ t",
        Below("At ε̃₋", R("0.5"), residue(1 / s, 1, CC, e_minus), near),
        Below("At ε̃₊", residue(1 / s, 1, CC, e_plus), R("-0.5"), near),
    )


@claim(
    "L4.2-q",
    "Lemma 4.2",
    "The root of R = r still lies between ε̃₋ and ε̃₊ for q near 1 (read as: for a q as near as "
    "the q₀₊ = 1 − (3/5)t³ of Section 5.2.1).",
    note(
        "The paper says how near C and r must be, and leaves q open. R holds q in a term of size "
        "(1 − q²)/s⁴, so no fixed distance serves every s.",
        conditional=True,
    ),
)
def bracket_in_q() -> Checks:
    at = {s: R("0.1"), q: 1 - R(3, 5) * R("0.1") ** 3, CC: 1, r: 0}
    root = written(listing.ey).subs(y, 1 / s)
    names = "the root ε of R = r", "its upper bound ε̃₊(s)"
    yield Sample("The root is at most ε̃₊", AtMost("At y = T", root, e_plus, at, names=names))


@correction(
    "The root lies between them for |q − 1| ≤ t⁴/100, with 0 ≤ 1 − C ≤ t³/10, |r| ≤ 0.5 and y ≤ T."
)
def bracket_for_q_very_near() -> Checks:
    near, room = {CC: (1 - s**3 / 10, 1)}, s**4 / 100
    yield Argument(
        "R falls as q rises, and at the two extremes of q it still changes from above 0.5 to "
        "below −0.5, for every s ≥ t",
        Below("∂R/∂q", residue().diff(q), 0),
        Below("At ε̃₋", R("0.5"), residue(1 / s, 1 + room, CC, e_minus), near),
        Below("At ε̃₊", residue(1 / s, 1 - room, CC, e_plus), R("-0.5"), near),
    )


def root_series(*more: Expr) -> Expr:
    """What is left of R − r, at the printed series of its root with `more` terms."""
    series = 1 - R(4, 5) * CC**2 * s**3 + (1 - r / 5) * s**4 + sum(more)
    return (residue(1 / s, 1, CC, series) - r).expand()


def slope_in_epsilon() -> Limit:
    """An error of order sⁿ in ε leaves one of order sⁿ⁻⁴ in R."""
    scaled = (residue(1 / s, 1).diff(ee) * s**4).expand()
    return Limit("∂R/∂ε is −5/s⁴", scaled, s, 0, -5 * (1 + ee) / 2)


@claim(
    "L4.2-series",
    "Lemma 4.2",
    "The root of R = r at q = 1 is ε = 1 − (4/5)C²s³ + (1 − r/5)s⁴ + O(s⁵).",
    misprint(
        "Nothing depends on it, since the three printed terms are right.",
        printed="O(s⁵)",
        should_read="O(s^4.5)",
    ),
)
def series() -> Checks:
    yield Disproof(
        "A remainder O(s⁵) would leave R − r = O(s), but √s is left",
        slope_in_epsilon(),
        Limit("What is left, over √s", (root_series() / sqrt(s)).expand(), s, 0, R(28, 5) * CC**3),
        witness="as s → 0, the root ε exceeds the three printed terms by about (28/25)C³s^4.5, "
        "which is not O(s⁵)",
    )


@correction("The series goes on with + (28/25)C³s^4.5 + O(s⁵).")
def corrected_series() -> Checks:
    left = root_series(R(28, 25) * CC**3 * s ** R(9, 2))
    yield Argument(
        "R − r is then O(s), so the mean value theorem puts the root within O(s⁵)",
        slope_in_epsilon(),
        Limit("What is left, over s", (left / s).expand(), s, 0, 0),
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
    note("The paper calls this C very rough, and the leading term −10T⁴ is right."),
)
def C_in_q() -> Checks:
    over, names = {B: (1, oo)}, ("a tenth of 14B", "the size of 7(dC/dq)")
    yield Below("It is at least a tenth of that", 14 * B / 10, -7 * dC_dq, over, names=names)


@correction("dC/dq = −1.5√2·B/cosh²(1.5√2·B) at q = 1, which decays exponentially.")
def corrected_C_in_q() -> Checks:
    yield Equal("By the chain rule", dC_dq, -RATE * B / cosh(RATE * B) ** 2)


def rises_along_layer(at_q: Symbol, at_C: Symbol, at_e: Symbol, recipes: Recipes) -> Checks:
    rate = residue(y, at_q, at_C, at_e).diff(y)
    for case in recipes.both(TABLE_8):
        rises = Below("R rises", 0, rate, LAYER_OF_TABLE_8, case, names=("", "∂R/∂y"))
        yield Sample(f"In the case of Table 8, {case.remark}", rises)


@claim(
    "S4.2-rising",
    "Sections 4.2 and 5.2.1",
    "R rises with y from √T to T (read with the constants of y₊, for which Section 5.2.1 uses it).",
    false_step(
        "It leaves a gap in the proof of Proposition 5.3, which our Theorem 4 closes.",
    ),
)
def rising_residue() -> Checks:
    return rises_along_layer(listing.qp, listing.Cp, listing.ep, UPPER)


@correction("R does rise with the constants of y₋, which is what Proposition 5.2 needs.")
def rising_for_lower_envelope() -> Checks:
    return rises_along_layer(listing.qqmm, listing.Cm, listing.em, LOWER)
