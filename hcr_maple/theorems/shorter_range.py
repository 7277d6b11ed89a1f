"""Theorem 5: with sss = t^(3/4), `ym` is a lower bound on a shorter range, and a closer one."""

from sympy import atanh, oo

from hcr_maple.checks import Below, Equal
from hcr_maple.checks.domain import spell
from hcr_maple.listing import CC, LL, L, cc, t
from hcr_maple.theorems import partial_lower, shared
from hcr_maple.theorems.forms import (
    POWER,
    TOP,
    C_of,
    E,
    E_of,
    M,
    N,
    R,
    above_sech2,
    ends,
    most_C,
    over_zeta,
    s,
    w,
)
from hcr_maple.theorems.lemma import Checks, LeastBOnly, falls, in_squares, lemma, positive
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
MOST_GAIN = R(1)  # the slope of atanh(a/ζ) in a
MOST_A_SLOPE, MOST_C_SLOPE = R(1, 8), R(1, 4)  # of da/dΛ and of Λ·dc/dΛ


def shorter_range() -> Theorem:
    wide = Region(LEAST_B, high=T_STAR)
    listed, in_text = partial_lower.parts(SHORTER, wide, (slope(),))
    usual = partial_lower.lines(USUAL), partial_lower.order(USUAL)
    proof = (*listed.proof, *usual, shared.small_delta(), larger_q(), less_steep(), reach())
    region = Region(LEAST_B, high=REACH, has_high=True)
    closer = f"ym with {SHORTER} lies above ym with {USUAL} on that shorter range"
    return Theorem(listed, in_text, Part(region, closer, listed.lines, proof))


@lemma(
    "5a",
    f"with {SHORTER}, ym is at least as steep as the solution at every height from 1/sss to T",
    partial_lower.COLD,
    LEAST_B,
)
def slope() -> Checks:
    C0, over = C_of(EPSILON, E(E0)), {E0: ends(high=SHORTER.most_E0)}
    numerator = N(s, EPSILON, C0)
    yield from partial_lower.first_round(SHORTER)
    yield Below("The first C is not small", SMALL_C, C0, over)
    # It is −M³ times the derivative of N/M, and has no square root.
    decline = numerator * M(s).diff(s) * M(s) - numerator.diff(s) * M(s) * M(s)
    yield positive("q(y, ε, C) rises with y", decline, {s: (t, SHORT), **over})


@lemma(
    "5b",
    f"with {SHORTER}, the q of ym is larger than with sss = √t, and lies between "
    f"{spell(LEAST_Q)} and {spell(MOST_Q)}",
    COLD,
    LEAST_B,
)
def larger_q() -> Checks:
    other_E0 = E0 / E_of(SHORTFALL * shared.least_angle(L / partial_lower.MOST_Q), 1)
    usual, shorter = (C_of(EPSILON, E(value)) for value in (E0, other_E0))
    over, least_C = {E0: ends(high=LONGER.most_E0)}, C_of(EPSILON, shared.LEAST_C)
    yield from partial_lower.first_round(LONGER)
    share = 1 - SHORTFALL
    first = share * steepness(SHORT, FIRST_C)
    yield positive("The usual first q keeps a share of the other", share)
    yield Equal("The other L/q is smaller by the rest", LL - share * LL, SHORTFALL * LL)
    yield from in_squares(Below("The two first q", steepness(SIGMA, FIRST_C), first))
    yield LeastBOnly(Below("The bound on the first C is not small", SMALL_C, shorter, over))
    last = steepness(SIGMA, usual), steepness(SHORT, shorter)
    yield from map(LeastBOnly, in_squares(Below("The two last q", *last, over)))
    yield Below("The least first C is not small", SMALL_C, least_C)
    yield from in_squares(Below("The upper bound of q", steepness(SHORT, least_C), MOST_Q))
    least = N(SHORT, EPSILON, most_C(EPSILON)) / M(SHORT, MOST_DELTA)
    yield Below("Δ is small", shared.ABOVE_DELTA, MOST_DELTA)
    yield from in_squares(Below("The lower bound of q", LEAST_Q, least))


@lemma("5c", "that larger q makes ym less steep at every height from √T to T", COLD, LEAST_B)
def less_steep() -> Checks:
    large, slope = {LL: (L / MOST_Q, oo)}, N(s, EPSILON, C_of(EPSILON, cc))
    sech2 = above_sech2(shared.least_angle(LL), 9)  # of any angle here
    v, theta_slope = over_zeta(EPSILON, cc), TOP + LL * MOST_A_SLOPE
    yield shared.is_steep("L/q", L / MOST_Q)
    yield Below("A step keeps c0 slow to rise with Λ", sech2 * theta_slope, MOST_A_SLOPE, large)
    yield Below("How fast atanh(c0/ζ) rises with c0", v * atanh(s).diff(s).subs(s, v), MOST_GAIN)
    yield Below(
        "So c is slow to rise",
        LL * sech2 * (theta_slope + MOST_GAIN * MOST_A_SLOPE),
        MOST_C_SLOPE,
        large,
    )
    over = {s: (t, SIGMA), cc: ends(low=shared.LEAST_C)}
    yield Below("That cannot undo the rise of Λ", -slope.diff(cc) * MOST_C_SLOPE, slope, over)


@lemma(
    "5d",
    f"given 5b, ym with {SHORTER} stays above √T wherever the solution is at least 1/sss",
    COLD,
)
def reach() -> Checks:
    own, solutions = (end**POWER - w for end in (SIGMA, SHORT))
    lengths = solutions / M(SHORT), own * LEAST_Q / MOST_N
    yield Below(
        "An upper bound of the slope", N(s, EPSILON, CC), MOST_N, {CC: ends(high=most_C(EPSILON))}
    )
    yield falls("M rises with y", M(s) ** 2, s)
    yield from in_squares(Below("The solution's stretch of x is the shorter", *lengths))
