"""Theorem 3: above t*, `ym` is no lower bound, since it leaves the hot end too slowly."""

from sympy import Expr, symbols, tanh

from hcr_maple.checks import AtMost, Below, Equal
from hcr_maple.checks.domain import Over, spell
from hcr_maple.listing import CC, L, T, cc, ee, t, x
from hcr_maple.theorems import partial_lower, shared
from hcr_maple.theorems.forms import (
    BOTTOM,
    TOP,
    C_of,
    E,
    E_of,
    Lt,
    M,
    N,
    R,
    Z,
    c_minus,
    ends,
    most_C,
    zeta,
)
from hcr_maple.theorems.lemma import Checks, falls, in_squares, lemma, positive, rises
from hcr_maple.theorems.partial_lower import EPSILON, FIRST_C, MARGIN, USUAL
from hcr_maple.theorems.region import T_STAR, Region, at_most
from hcr_maple.theorems.theorem import Cases, Part, Theorem

LEAST_B = shared.USUAL_B
ABOVE, NEAR, FAR = {t: (T_STAR, 1)}, {t: (T_STAR, R("0.8361"))}, {t: (R("0.836"), 1)}

n, K, part = symbols("n K part")
SIGMA, ZETA = USUAL.sigma, zeta(EPSILON, TOP)
LOWEST_C = -TOP
LEAST_N = N(SIGMA, EPSILON, C_of(EPSILON, LOWEST_C))

# Fitted bounds.
MOST_DELTA = (1 - t) ** 2 / 50
RATIO = R("0.597") + R("1.38") * t  # r(t)
HIGHEST_C = R("0.77")
BELOW_N, SMALL_N, LARGE_N = R("1.43") * (1 - t), R("0.26"), R("0.61")
LEAST_K, LARGE_K = (1 - t) * (R("2.37") + t), R("0.525")
NU = R("0.262") + R("4.1") * (t - R("0.836"))
SHIFT = R("0.7")  # below c0/ζ


def lower_fails() -> Theorem:
    both = shared.constants(), shared.slopes(), shared.iteration(), partial_lower.edge()
    proof = (
        *(*both, shared.delta_bound(), shared.small_delta(), ratio(), first_round()),
        Cases((near_the_edge(),), (small_K(), large_K())),
    )
    listed = "the listing's ym is no lower bound: it exceeds the solution near the hot end"
    in_text = "so does the y₋ of Section 5.1.2, which stops after the first of ym's two rounds"
    return Theorem(
        Part(Region(LEAST_B, T_STAR), listed, partial_lower.lines(USUAL), proof),
        Part(Region(low=T_STAR), in_text, partial_lower.lines_in_text(USUAL), (*both, one_round())),
    )


def too_slow(what: str, n: Expr, c1: Expr, over: Over) -> Below:
    return Below(what, N(t, EPSILON, C_of(EPSILON, c1)), n * RATIO, over)


def past_the_edge() -> Below:
    start, _ = ABOVE[t]
    return positive("These t lie above t*", -MARGIN.subs(t, at_most(start)))


@lemma(
    "3a",
    "the M of Section 5.1 at y = T, with 0 for Δ, exceeds M at y = √T by more than a factor "
    "that is linear in t",
    ABOVE,
    LEAST_B,
)
def ratio() -> Checks:
    yield Below("Δ is small", shared.ABOVE_DELTA, MOST_DELTA)
    yield from in_squares(Below("The ratio", RATIO * M(SIGMA, MOST_DELTA), M(t)))


@lemma(
    "3b",
    "the q of ym's first round is negative, and that of its second round is positive. Let n be "
    "the second q times M at y = √T. Given 3a, ym is less steep than the solution at the hot "
    f"end if n ≥ {spell(LARGE_N)}",
    ABOVE,
)
def first_round() -> Checks:
    any_n = N(SIGMA, EPSILON, C_of(EPSILON, cc))
    yield past_the_edge()
    yield Below("An upper bound of the first c", tanh(shared.ANY_GAP), HIGHEST_C)
    yield positive("n is positive at c = −1", LEAST_N)
    yield AtMost("n is least there", LEAST_N, any_n, {cc: (LOWEST_C, HIGHEST_C)})
    yield rises("ζ rises with c", zeta(EPSILON, cc), cc)
    yield falls("The slope at the hot end falls as C rises", N(t, EPSILON, CC), CC)
    yield too_slow("It is too small even at C = 0", LARGE_N, BOTTOM, {})


@lemma(
    "3c",
    "given 3a, ym is less steep than the solution at the hot end for every smaller n too",
    NEAR,
    LEAST_B,
)
def near_the_edge() -> Checks:
    n = LEAST_N + part * (LARGE_N - LEAST_N)
    yield from in_squares(Below("A lower bound of L·M at y = √T", LEAST_K, L * M(SIGMA)))
    yield too_slow("The slope is too small", n, c_minus(LEAST_K / n, ZETA), {part: ends()})


@lemma(
    "3d",
    "given 3a, ym is less steep than the solution at the hot end if the L/q of its first round "
    "is near 0",
    FAR,
)
def small_K() -> Checks:
    yield positive("The lower bound of the first −q·M is positive", NU)
    yield Below("It holds", NU, -N(SIGMA, EPSILON, FIRST_C))
    yield falls("n is concave in the first C", N(SIGMA, EPSILON, CC).diff(CC), CC)
    for end in ends():
        n = N(SIGMA, EPSILON, C_of(EPSILON, c_minus(-K / NU, zeta(EPSILON, end))))
        what = f"The slope is too small even at C = 0, with {end} for ccmin"
        yield too_slow(what, n, BOTTOM, {K: ends(high=LARGE_K)})


@lemma(
    "3e",
    "given 3a, ym is less steep than the solution at the hot end for every L/q of its first "
    "round that 3d leaves",
    FAR,
)
def large_K() -> Checks:
    least = LARGE_K / SMALL_N
    c1 = c_minus(LARGE_K / n, ZETA)
    yield too_slow(f"The slope for n ≥ {spell(SMALL_N)}", n, c1, {n: (SMALL_N, LARGE_N)})
    yield shared.is_steep("For a smaller n the second L/q", least)
    yield Below("A lower bound of c0/ζ", SHIFT, shared.least_angle(least) / least / ZETA)
    yield Below("A lower bound of n", BELOW_N, LEAST_N)
    c1 = E(E(SHIFT) * E_of(shared.least_angle(LARGE_K / n), 6))
    yield too_slow(f"The slope for n ≤ {spell(SMALL_N)}", n, c1, {n: (BELOW_N, SMALL_N)})


@lemma("3f", "the text's y₋ falls as it reaches T, since its q is negative", ABOVE)
def one_round() -> Checks:
    any_slope = N(t, EPSILON, C_of(EPSILON, cc))
    at_hot_end = shared.FAMILY.subs(Lt, -Lt).diff(x).subs(x, TOP)
    yield past_the_edge()
    yield Equal(
        "The slope of A2 at the hot end, for a negative q and either sign of C",
        at_hot_end,
        -Lt * Z * Z * N(1 / T, ee, CC),
        {CC: (LOWEST_C, most_C(ee))},
    )
    yield positive("q(T, ε, C) is positive for every c", any_slope, {cc: ends(low=LOWEST_C)})
