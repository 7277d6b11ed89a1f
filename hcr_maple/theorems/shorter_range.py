"""Theorem 5: with sss = t^(3/4), `ym` is a lower bound on a shorter range, and a closer one."""

from sympy import atanh, oo

from hcr_maple.checks import Below
from hcr_maple.checks.domain import spell
from hcr_maple.listing import CC, LL, L, cc, t
from hcr_maple.theorems import partial_lower, shared
from hcr_maple.theorems.forms import M2, POWER, C_of, E, E_of, N, R, above_sech2, s, w, zeta
from hcr_maple.theorems.lemma import Checks, falls, lemma, positive
from hcr_maple.theorems.partial_lower import E0, EPSILON, FIRST_C, SMALL_C, USUAL, Span, steepness
from hcr_maple.theorems.region import T_STAR, Region
from hcr_maple.theorems.theorem import Part, Theorem

LEAST_B, REACH = shared.USUAL_B, R(2, 3)  # the comparison with the usual ym is for t ≤ REACH
COLD = {t: (0, R("0.67"))}

SHORT_POWER = R(3, 4)
SIGMA, SHORT = USUAL.sigma, t**SHORT_POWER

# Fitted bounds. LONGER is the usual range, with sharper ones than Theorem 2 needs.
SHORTER = Span(SHORT_POWER, 1 - R("2.4") * t**6, R("0.062") * (1 - t) ** 3)
LONGER = Span(USUAL.power, 1 - t**2 / 7 - R("2.5") * t**6, R("0.02") - R("0.028") * t)
SHORTFALL = t**2 / 20 + R("2.3") * t**7  # of the usual first q against the other
LEAST_Q, MOST_Q, MOST_DELTA, MOST_N = R("0.9"), R("1.06"), R("0.03"), R("1.05")
MOST_A_SLOPE, MOST_C_SLOPE = R(1, 8), R(1, 4)  # of da/dΛ and of Λ·dc/dΛ


def shorter_range() -> Theorem:
    wide = Region(LEAST_B, high=T_STAR)
    listed, in_text = partial_lower.parts(SHORTER, f"ym with {SHORTER}", wide, (slope(),))
    usual = partial_lower.lines(USUAL), partial_lower.order(USUAL)
    proof = (*listed.proof, *usual, shared.small_delta(), larger_q(), less_steep(), reach())
    region = Region(LEAST_B, high=REACH, has_high=True)
    closer = Part(region, "that ym lies above the usual ym on its range", listed.lines, proof)
    return Theorem(listed, in_text, closer)


@lemma(
    "5a",
    f"on its range, ym with {SHORTER} is as steep as the solution or more",
    partial_lower.COLD,
    LEAST_B,
)
def slope() -> Checks:
    C0, over = C_of(EPSILON, E(E0)), {E0: (0, SHORTER.most_E0)}
    numerator = N(s, EPSILON, C0)
    yield from partial_lower.first_round(SHORTER)
    yield Below("The first C is not small", SMALL_C, C0, over)
    # It is the derivative of N²/M² without the factor N/M⁴, which would triple the work.
    decline = numerator * M2(s).diff(s) - 2 * numerator.diff(s) * M2(s)
    yield positive("q(y, ε, C) rises with y", decline, {s: (t, SHORT), **over})


@lemma(
    "5b",
    f"with {SHORTER} the last q is larger than usual, "
    f"and lies between {spell(LEAST_Q)} and {spell(MOST_Q)}",
    COLD,
    LEAST_B,
)
def larger_q() -> Checks:
    other_E0 = E0 / E_of(SHORTFALL * shared.least_angle(L), 1)
    usual, shorter = (C_of(EPSILON, E(odds)) for odds in (E0, other_E0))
    over, least_C = {E0: (0, LONGER.most_E0)}, C_of(EPSILON, shared.LEAST_C)
    yield from partial_lower.first_round(LONGER)
    first = (1 - SHORTFALL) ** 2 * steepness(SHORT, FIRST_C)
    yield Below("The two first q, squared", steepness(SIGMA, FIRST_C), first)
    yield Below("The bound on the first C is not small", SMALL_C, shorter, over)
    yield Below("The two last q, squared", steepness(SIGMA, usual), steepness(SHORT, shorter), over)
    yield Below("The least first C is not small", SMALL_C, least_C)
    yield Below("The upper bound of q, squared", steepness(SHORT, least_C), MOST_Q**2)
    least = N(SHORT, EPSILON, 1 / EPSILON) ** 2 / M2(SHORT, MOST_DELTA)
    yield Below("Δ is small", shared.ABOVE_DELTA, MOST_DELTA)
    yield Below("The lower bound of q, squared", LEAST_Q**2, least)


@lemma("5c", "a larger q makes ym less steep wherever y ≥ √T", COLD, LEAST_B)
def less_steep() -> Checks:
    large, slope = {LL: (L / MOST_Q, oo)}, N(s, EPSILON, C_of(EPSILON, cc))
    sech2 = above_sech2(shared.least_angle(LL), 9)  # of any angle here
    v, theta_slope = 1 / zeta(EPSILON, cc), 1 + LL * MOST_A_SLOPE
    yield shared.is_steep("L/q", L / MOST_Q)
    yield Below("A step keeps c0 slow to rise with Λ", sech2 * theta_slope, MOST_A_SLOPE, large)
    yield Below("atanh(c0/ζ) rises more slowly than c0", v * atanh(s).diff(s).subs(s, v), 1)
    yield Below(
        "So c is slow to rise", LL * sech2 * (theta_slope + MOST_A_SLOPE), MOST_C_SLOPE, large
    )
    over = {s: (t, SIGMA), cc: (shared.LEAST_C, 1)}
    yield Below("That cannot undo the rise of Λ", -slope.diff(cc) * MOST_C_SLOPE, slope, over)


@lemma("5d", "on the shorter range, that ym stays above √T", COLD)
def reach() -> Checks:
    own, solutions = (end**POWER - w for end in (SIGMA, SHORT))
    lengths = solutions**2 / M2(SHORT), (own * LEAST_Q / MOST_N) ** 2
    yield Below("An upper bound of the slope", N(s, EPSILON, CC), MOST_N, {CC: (0, 1 / EPSILON)})
    yield falls("M rises with y", M2(s), s)
    yield Below("The solution's stretch of x is the shorter, squared", *lengths)
