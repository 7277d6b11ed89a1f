"""Section 5.1: the lower envelopes."""

from sympy import Expr, sqrt

from hcr_maple import listing
from hcr_maple.checks import (
    Argument,
    AtMost,
    Below,
    Case,
    Cite,
    Disproof,
    Envelope,
    Equal,
    Root,
    Rounded,
    Sample,
)
from hcr_maple.claims.claim import Checks, Section
from hcr_maple.claims.erratum import (
    false_step,
    misprint,
    needs_condition,
    note,
)
from hcr_maple.claims.sections.cases import YM_AS_IN_TEXT
from hcr_maple.claims.sections.notation import (
    THREE_HALVES,
    Bt,
    R,
    Z,
    deformed,
    residue,
    s,
    written,
    z,
)
from hcr_maple.claims.sections.s2_3_family import family_solves, maximum_principle, second_bounds
from hcr_maple.claims.sections.s4_1_deformed import corrected_residue
from hcr_maple.claims.sections.s4_2_residue import e_plus
from hcr_maple.claims.sections.theorems import tym_holds, ym_fails, ym_holds
from hcr_maple.listing import CC, B, Dta, Lmm, ee, q, ss, t, y
from hcr_maple.theorems.partial_lower import partial_lower as theorem_2
from hcr_maple.theory.formulas import LAYER_IN_B_LIMIT, delta, layer_in_B, slope

section = Section()
claim, correction = section.claim, section.correction

EPSILON, MOST_Q = R("0.75"), R("1.1")  # Proposition 5.1
ADMITTED_C = {CC: (0, 1 / EPSILON)}
LIKELY_C = {CC: (1, 1 / EPSILON)}  # c is near 1, so C is near 1/ε

M = sqrt(1 - 5 / y**4 + (4 + Dta) / y**5)
q_bound = 2 * (1 + (1 - ee) * CC / y**THREE_HALVES - ee * CC**2 / y**3) / ((1 + ee) * M)


@claim(
    "S5.1-q",
    "Section 5.1",
    "At q = q(y, ε, C) the envelope is exactly as steep as the curve with δ = Δ.",
)
def slope_condition() -> Checks:
    envelope = sqrt(2) * deformed.subs(Bt, B / q_bound)
    yield Equal("The slopes, squared", envelope**2, slope.subs(delta, Dta) ** 2)
    yield Equal("The listing's qqss", q_bound, written(listing.qqss).subs(ss, 1 / y))


@claim(
    "S5.1-in-C",
    "Sections 5.1 to 5.1.2",
    "q(y, ε, C) falls as C rises, so that it is at least q(y, ε, 1/ε).",
    false_step(
        "The term (1 − ε)Cy of (4.3) rises with C, and prevails for large y at the ε of "
        "Proposition 5.1. That proposition does not need the step: the sign of R is enough there."
    ),
)
def q_falls_with_C() -> Checks:
    yield Below("M·∂q/∂C", (q_bound * M).diff(CC), 0, {ee: EPSILON, **LIKELY_C})
    scaled = (q_bound * M).subs(ee, EPSILON)
    yield AtMost("M·q at 1/ε and at C", scaled.subs(CC, 1 / EPSILON), scaled, LIKELY_C)


@correction("It falls only where C > (1 − ε)y^1.5/(2ε).")
def q_falls_with_large_C() -> Checks:
    factor = 2 / ((1 + ee) * y**3)
    yield Equal(
        "M·∂q/∂C", (q_bound * M).diff(CC), factor * ((1 - ee) * y**THREE_HALVES - 2 * ee * CC)
    )


@claim(
    "S5.1-signs", "Section 5.1.1", "For q = 1, R is negative at ε = C = 1 and positive at ε = 0."
)
def extreme_signs() -> Checks:
    yield Below("At ε = 1", residue(y, 1, 1, 1), 0)
    yield Below("At ε = 0", 0, residue(y, 1, CC, 0))


@claim(
    "P5.1-in-C",
    "Proposition 5.1",
    "R falls as C rises, so it is enough to check C = 1/ε.",
    false_step(
        "The term (1 − ε)Cy causes it. The step's conclusion holds all the same.", cause="S5.1-in-C"
    ),
)
def R_falls_with_C() -> Checks:
    yield Below("∂R/∂C", residue(y, MOST_Q, CC, EPSILON).diff(CC), 0, LIKELY_C)


@correction("R is positive for all y > 1, C < 1/ε and q ≤ 1.1, though it is not monotone in C.")
def positive_residue() -> Checks:
    yield Below("At q = 1.1", 0, residue(y, MOST_Q, CC, EPSILON), ADMITTED_C)
    yield Below("It falls as q rises", residue().diff(q), 0)


def linear_term() -> Expr:
    return -residue(y, MOST_Q, 1 / EPSILON, EPSILON).coeff(y, 1) * y


@claim(
    "P5.1-term",
    "Proposition 5.1",
    "The harmful term of R(y, 1.1, 4/3, 0.75) is −(23/6)y.",
    misprint("The inequality that it serves is true: see P5.1-in-C."),
)
def harmful_term() -> Checks:
    yield Equal("The term in y", linear_term(), R(23, 6) * y)


@correction("It is −(46/9)y, since C enters squared.")
def corrected_term() -> Checks:
    yield Equal("The term in y", linear_term(), R(46, 9) * y)


def first_two_terms() -> Expr:
    whole = residue(y, MOST_Q, 1 / EPSILON, EPSILON)
    return sum(term for term in whole.args if term.as_coeff_exponent(y)[1] > 1)


@claim(
    "P5.1-split",
    "Proposition 5.1",
    "The harmful term is outweighed by the first two terms of R for y > 1.2.",
    false_step(
        "With the printed 23/6 they prevail from y = 1.22 on, which is close to what the paper "
        "says. The inequality that it serves is true, and the paper offers a plot instead.",
        cause="P5.1-term",
    ),
)
def domination() -> Checks:
    yield Below("They outweigh it", linear_term(), first_two_terms(), {y: (R("1.2"), R("1.4"))})


@correction("R(y, 1.1, 4/3, 0.75) is 0 at y = 1, and rises from there.")
def rising_instead() -> Checks:
    whole = residue(y, MOST_Q, 1 / EPSILON, EPSILON)
    yield Equal("At y = 1", whole.subs(y, 1), 0)
    yield Below("It rises", 0, whole.diff(y))
    crossing = Root(first_two_terms() / y - R(23, 6), y, R(1), R(2))
    yield Rounded("Where the printed term would be outweighed", crossing, "1.22")


@claim(
    "P5.1",
    "Proposition 5.1",
    "ỹ₋, with ε = 0.75, is a global lower bound for every b > 0 and 0 < t < 1.",
    needs_condition(
        "The proposition lacks the lower limit on B that Section 7.1 asks of the listing. "
        "The cases of Tables 6 and 7 are safe."
    ),
    title="ỹ₋ is a global lower bound",
)
def global_lower() -> Checks:
    case = Case("7", "0.1", {"emm": "0.75"})
    # z = y^1.5 has z' = 2L(z − εC)(z + C)/(1 + ε), so 1/z moves no faster than this.
    fastest = Lmm * (1 + EPSILON) / (2 * EPSILON)
    yield Disproof(
        "For small B no C > 0 brings (2.12) down to 1 at the cold end, whichever formula of "
        "Section 2 is taken for C₋",
        Cite(family_solves),
        AtMost("For any C", (z - ee * CC) * (z + CC), z**2 * (1 + ee) ** 2 / (4 * ee)),
        Below("So 1/z(0) < 1", 1 / Z + fastest, 1, case=case),
        witness=f"at {case}: ỹ₋(0) > 1 = y(0), for every C",
    )
    yield Sample("With the listing's C₋", Envelope("tym", case))


@correction(
    "It is one whenever L/q̃₋ ≥ 1.5, with the true c₀ in (2.4). B ≥ 0.78 is enough, "
    "and for the listing's tym B ≥ 0.45."
)
def global_lower_for_large_B() -> Checks:
    yield Argument(
        "C₋ then gives ỹ₋(0) ≤ 1, and the residue is positive wherever ỹ₋ > 1, which is all that "
        "the maximum principle needs",
        Below("q̃₋ > 0", 0, (q_bound * M).subs({ee: EPSILON, CC: 1 / EPSILON})),
        Below("B = 0.78", THREE_HALVES, written(listing.L, listing.L) / MOST_Q, {B: R("0.78")}),
        *map(Cite, (second_bounds, corrected_residue, positive_residue, maximum_principle)),
    )
    yield Cite(tym_holds)


@claim("S5.1-in-e", "Section 5.1.2", "q(y, ε, C) and R fall as ε rises, for ε < 1 and C < 1/ε.")
def fall_with_epsilon() -> Checks:
    yield Below("M·∂q/∂ε", (q_bound * M).diff(ee), 0)
    yield Below("∂R/∂ε", residue().diff(ee), 0, {CC: (0, 1 / ee)})


@claim("S5.1-root", "Section 5.1.2", "With q = C = 1 and ε = ε̃₊(t), R is negative at y = √T too.")
def negative_at_root() -> Checks:
    yield Below("At y = √T", residue(1 / sqrt(s), 1, 1, e_plus), 0)


@claim(
    "S5.1-range",
    "Section 5.1.2",
    "ε₁ = ε̃₊(t) may serve as the ε of Proposition 2.3 and Section 2.3, which ask for ε ≤ 1.",
    note(
        "It holds for all t ≤ 2/3, to which Section 3.5 limits its interest. Beyond that, y₋ is "
        "built outside the range of its own bounds: see P5.2."
    ),
)
def epsilon_in_range() -> Checks:
    yield AtMost("ε̃₊ ≤ 1", e_plus.subs(s, t), 1)


@correction("It may for t ≤ 2/3.")
def epsilon_in_range_when_cold() -> Checks:
    yield AtMost("ε̃₊ ≤ 1", e_plus.subs(s, t), 1, {t: (0, R(2, 3))})


@claim(
    "P5.2",
    "Proposition 5.2",
    "y₋ is a lower bound for √T ≤ y ≤ T.",
    needs_condition(
        "It fails for t above t*, even with B > 1 and a boundary layer, and so does the listing's "
        "ym. The proposition sets no limit on t, but Section 3.5 limits its interest to t ≤ 2/3, "
        "and the witnesses lie beyond that. In them the text's q₁ is negative, and the listing's "
        "is not. The cases of Tables 6 to 8 are safe."
    ),
    title="y₋ is a lower bound along the layer",
)
def partial_lower() -> Checks:
    listed = Case("200", "0.8")
    yield Sample("As the listing builds it", Envelope("ym", listed))
    yield Sample("As the text builds it", Envelope("ym", Case("200", "0.8", YM_AS_IN_TEXT)))
    yield Sample("Further from t = 2/3", Envelope("ym", Case("30", "0.9")))
    yield Below("b = 200, t = 0.8 has a layer", LAYER_IN_B_LIMIT, layer_in_B, case=listed)


@correction(
    "With C₋ from (2.4), it is one for every B if t < t* ≈ 0.7667602, which includes t ≤ 2/3, and "
    "for no B if t > t*. The listing's ym has the same edge for B ≥ 1."
)
def partial_lower_when_cold() -> Checks:
    yield from map(Cite, (ym_holds, ym_fails))


@claim(
    "P5.2-proof",
    "Proposition 5.2",
    "The residue of y₋ is positive for √T ≤ y ≤ T, as the comparison in its proof requires.",
    false_step(
        "For the text's y₋ it fails only above t*, where q₁ < 0 has already undone the slope "
        "condition. The listing's ym can have a negative residue below t* too, and still be a "
        "bound: Theorem 2 compares slopes.",
        cause="P5.2",
    ),
)
def partial_residue() -> Checks:
    for what, at, case in (
        ("As the listing builds it", listing.T, Case("200", "0.8")),
        ("As the text builds it", listing.T, Case("200", "0.9", YM_AS_IN_TEXT)),
        ("In the listing, just above B = 1", 1 / listing.sss, Case("6.94", "0.47")),
    ):
        R_minus = residue(at, listing.qqmm, listing.Cm, listing.em)
        yield Sample(what, Below(f"At y = {at}", 0, R_minus, case=case))


@correction("As the text builds it, it is for every B and t < t*.")
def partial_residue_when_cold() -> Checks:
    e, at_root = e_plus.subs(s, t), {y: 1 / sqrt(t), CC: 1 / written(listing.emin, listing.emin)}
    most_q = q_bound.subs({Dta: 0, ee: e, **at_root})
    over = {t: theorem_2().region.hull, s: (t, sqrt(t)), CC: (0, 1 / e)}
    yield Argument(
        "By Theorem 2, q₁ > 0 and 0 < C₁ < 1/ε. q₁ is largest with 0 for Δ",
        Cite(ym_holds),
        Below("R falls as q rises", residue().diff(q), 0, {ee: (0, 2)}),
        Below("At that q, for every C", 0, residue(1 / s, most_q, CC, e), over),
    )
