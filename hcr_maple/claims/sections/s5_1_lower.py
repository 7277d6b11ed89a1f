"""Section 5.1: the lower envelopes."""

from dataclasses import replace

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
)
from hcr_maple.claims.sections.cases import LOWER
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
from hcr_maple.claims.sections.theorems import THEOREMS, tym_holds, ym_fails, ym_holds
from hcr_maple.listing import CC, B, Dta, Lmm, ee, q, ss, t, y
from hcr_maple.theorems.region import T_STAR_TEXT
from hcr_maple.theory.formulas import LAYER_IN_B_LIMIT, delta, layer_in_B, slope

section = Section()
claim, correction = section.claim, section.correction

EPSILON, MOST_Q = R("0.75"), R("1.1")  # Proposition 5.1
LEAST_B_IN_TEXT = "0.78"  # for the ỹ₋ of Proposition 5.1; our theorems are on the listing's
TYM = THEOREMS["Th1"].region
YM, YM_IN_TEXT = (part.region for part in THEOREMS["Th2"].parts)
NO_YM, NO_YM_IN_TEXT = (part.region for part in THEOREMS["Th3"].parts)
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
        "Proposition 5.1. That proposition does not need the step, since the sign of R is enough "
        "there.",
    ),
)
def q_falls_with_C() -> Checks:
    over, scaled = {ee: EPSILON, **LIKELY_C}, q_bound * M  # M is positive, and holds no C
    yield Below("q falls as C rises", scaled.diff(CC), 0, over, names=("M·∂q/∂C", ""))
    least, names = scaled.subs(CC, 1 / ee), ("M·q(y, ε, 1/ε)", "M·q(y, ε, C)")
    yield AtMost("q is least at C = 1/ε", least, scaled, over, names=names)


@correction("q falls only where C > (1 − ε)y^1.5/(2ε).")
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
        "The step's conclusion holds all the same.",
        cause="S5.1-in-C",
    ),
)
def R_falls_with_C() -> Checks:
    over = {q: MOST_Q, ee: EPSILON, **LIKELY_C}
    yield Below("R falls as C rises", residue().diff(CC), 0, over, names=("∂R/∂C", ""))


@correction("R is positive for all y > 1, C < 1/ε and q ≤ 1.1, though it is not monotone in C.")
def positive_residue() -> Checks:
    yield Below("At q = 1.1", 0, residue(y, MOST_Q, CC, EPSILON), ADMITTED_C)
    yield Below("It falls as q rises", residue().diff(q), 0)


def linear_term() -> Expr:
    return -residue(y, MOST_Q, 1 / EPSILON, EPSILON).coeff(y, 1) * y


@claim(
    "P5.1-term",
    "Proposition 5.1",
    "The negative term of R(y, 1.1, 4/3, 0.75) that the proof singles out is −(23/6)y.",
    misprint(
        "The proof singles out a negative term of R, in which C = 4/3 enters squared. The "
        "inequality that it serves is true.",
        printed="(23/6)y",
        should_read="(46/9)y",
    ),
)
def harmful_term() -> Checks:
    names = "the size of the linear term of R(y, 1.1, 4/3, 0.75)", "(23/6)y"
    yield Equal("The term in y", linear_term(), R(23, 6) * y, names=names)


@correction("That term is −(46/9)y, since C enters squared.")
def corrected_term() -> Checks:
    yield Equal("The term in y", linear_term(), R(46, 9) * y)


def first_two_terms() -> Expr:
    whole = residue(y, MOST_Q, 1 / EPSILON, EPSILON)
    return sum(term for term in whole.args if term.as_coeff_exponent(y)[1] > 1)


@claim(
    "P5.1-split",
    "Proposition 5.1",
    "The negative linear term of R is outweighed by its first two terms for y > 1.2.",
    false_step(
        "With the printed 23/6 they prevail from y = 1.22 on, which is close to what the paper "
        "says. The inequality that the step serves is true, and the paper also offers a plot of "
        "it.",
        cause="P5.1-term",
    ),
)
def domination() -> Checks:
    over, names = (
        {y: (R("1.2"), R("1.4"))},
        ("the size of the linear term", "the sum of the first two"),
    )
    yield Below("They outweigh it", linear_term(), first_two_terms(), over, names=names)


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
        "The proposition needs a lower limit on B, such as Section 7.1 sets for the listing. The "
        "cases of Tables 6 and 7 are not affected.",
        condition=f"for B ≥ {LEAST_B_IN_TEXT}",
        instead=f"the listing's ỹ₋, which holds for {TYM.on_B}",
    ),
    title="ỹ₋ is a global lower bound",
)
def global_lower() -> Checks:
    case = Case("7", "0.1", {"emm": "0.75"}, "with ε = 0.75")
    # z = y^1.5 has z' = 2L(z − εC)(z + C)/(1 + ε), so 1/z moves no faster than this.
    fastest = Lmm * (1 + EPSILON) / (2 * EPSILON)
    yield Disproof(
        "For small B no C > 0 brings (2.12) down to 1 at the cold end, whichever formula of "
        "Section 2 is taken for C₋",
        Cite(family_solves),
        AtMost("For any C", (z - ee * CC) * (z + CC), z**2 * (1 + ee) ** 2 / (4 * ee)),
        Below("So 1/z(0) < 1", 1 / Z + fastest, 1, case=case),
        witness=f"{case.opening()}the lower bound ỹ₋(0) exceeds 1 for every C, but y(0) is 1",
    )
    listed = replace(case, remark="with ε = 0.75 and the listing's C₋")
    yield Sample("With the listing's C₋", Envelope("tym", listed))


@correction(
    "With the true c₀ in (2.4), ỹ₋ is a global lower bound whenever L/q̃₋ ≥ 1.5, and so for all "
    f"t if B ≥ {LEAST_B_IN_TEXT}. The listing's ỹ₋, which has ε = 0.73, is one for {TYM}."
)
def global_lower_for_large_B() -> Checks:
    least_L = written(listing.L, listing.L)
    yield Argument(
        "C₋ then gives ỹ₋(0) ≤ 1, and the residue is positive wherever ỹ₋ > 1, which is all that "
        "the maximum principle needs",
        Below("q̃₋ > 0", 0, (q_bound * M).subs({ee: EPSILON, CC: 1 / EPSILON})),
        Below("The least B", THREE_HALVES, least_L / MOST_Q, {B: R(LEAST_B_IN_TEXT)}),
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
    false_step(
        "It needs a limit on t, as Proposition 5.2 does.",
        cause="P5.2",
    ),
)
def epsilon_in_range() -> Checks:
    yield AtMost("ε̃₊ ≤ 1", e_plus.subs(s, t), 1, names=("ε̃₊(t)", ""))


@correction("ε̃₊(t) ≤ 1 does hold for t ≤ 2/3.")
def epsilon_in_range_when_cold() -> Checks:
    yield AtMost("ε̃₊ ≤ 1", e_plus.subs(s, t), 1, {t: (0, R(2, 3))})


@claim(
    "P5.2",
    "Proposition 5.2",
    "y₋ is a lower bound for √T ≤ y ≤ T.",
    needs_condition(
        "The proposition needs an upper limit on t, even where B > 1 and there is a boundary "
        "layer. Above t*, the text's q₁ is negative. The t ≤ 2/3 in which Section 3.5 takes an "
        "interest is not affected, and nor are Tables 6 to 8.",
        condition=f"for {YM_IN_TEXT.on_t}, where {T_STAR_TEXT}, with c₋ from (2.4)",
        instead="ỹ₋ of Proposition 5.1, which needs a limit on B but none on t",
    ),
    title="y₋ is a lower bound along the layer",
)
def partial_lower() -> Checks:
    layered = Case("200", "0.8")
    for case in LOWER.both(layered):
        yield Sample(f"Just above t*, {case.remark}", Envelope("ym", case))
    yield Below("That case has a layer", LAYER_IN_B_LIMIT, layer_in_B, case=layered)


@correction(
    "With c₋ from (2.4) and the thirty iterations of Remark 2.2, y₋ is a lower bound for all "
    f"{YM_IN_TEXT}, where {T_STAR_TEXT}. It is not one if {NO_YM_IN_TEXT.on_t}. The listing's y₋ "
    f"is one for {YM}, and is not for {NO_YM}."
)
def partial_lower_when_cold() -> Checks:
    yield from map(Cite, (ym_holds, ym_fails))


@claim(
    "P5.2-proof",
    "Proposition 5.2",
    "The residue of y₋ is positive for √T ≤ y ≤ T, as the comparison in its proof requires.",
    false_step(
        "For the text's y₋ it fails only above t*. The listing's y₋ can have a negative residue "
        "below t* too and still be a bound, which our Theorem 2 shows by comparing slopes.",
        cause="P5.2",
    ),
)
def partial_residue() -> Checks:
    for place, at, case in (
        ("T", listing.T, LOWER.in_text(Case("200", "0.9"))),
        ("T", listing.T, LOWER.in_listing(Case("200", "0.8"))),
        ("√T", 1 / listing.sss, LOWER.in_listing(Case("6.94", "0.47"))),
    ):
        R_minus, names = (
            residue(at, listing.qqmm, listing.Cm, listing.em),
            ("", f"R at y = {place}"),
        )
        yield Sample("R is positive", Below("R > 0", 0, R_minus, case=case, names=names))


@correction(f"The residue of the text's y₋ is positive there for all {YM_IN_TEXT}.")
def partial_residue_when_cold() -> Checks:
    e, at_root = e_plus.subs(s, t), {y: 1 / sqrt(t), CC: 1 / written(listing.emin, listing.emin)}
    most_q = q_bound.subs({Dta: 0, ee: e, **at_root})
    over = {t: YM_IN_TEXT.hull, s: (t, sqrt(t)), CC: (0, 1 / e)}
    yield Argument(
        "By Theorem 2, q₁ > 0 and 0 < C₁ < 1/ε. q₁ is largest with 0 for Δ",
        Cite(ym_holds),
        Below("R falls as q rises", residue().diff(q), 0, {ee: (0, 2)}),
        Below("At that q, for every C", 0, residue(1 / s, most_q, CC, e), over),
    )
