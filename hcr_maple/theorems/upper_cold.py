"""Theorem 4 for small t. The margin vanishes with t, but each round keeps R(T) below 0."""

from sympy import Expr, oo, sqrt, tanh

from hcr_maple.checks import AtMost, Below, Equal
from hcr_maple.checks.domain import spell
from hcr_maple.listing import CC, LL, L, cc, ee, q, qmin, t
from hcr_maple.theorems.forms import (
    SHARE,
    TOP,
    C_of,
    E,
    E_of,
    M,
    N,
    R,
    above_sech2,
    divisor,
    ends,
    in_t,
    most_C,
    over_zeta,
    residue,
    s,
    sech2,
)
from hcr_maple.theorems.lemma import Checks, in_squares, lemma, positive
from hcr_maple.theorems.recipes import ANY_E, ANY_M, LEAST_B, MOST_E, NEAR_ONE, SIGMA, Recipe, h, m
from hcr_maple.theorems.shared import GAP, LEAST_C, STEEP, angle, is_steep, least_angle
from hcr_maple.theorems.theorem import Cases, Proof

COLD = {t: (0, R("0.34"))}
COLDEST, LESS_COLD = {t: (0, R("0.2"))}, {t: (R("0.19"), R("0.34"))}


# Fitted bounds.
MOST_LOSS = R("1.23")  # of E, against that of cmin
COLDEST_C = 2 * m - 1
MOST_Q = R("1.04")  # of qε
LEAST_D, MOST_FALL = R(1, 2), R(2)


def proof(recipe: Recipe) -> Proof:
    first_residue = Cases((coldest(recipe),), (less_cold(recipe),))
    return first_round(recipe), first_residue, later_rounds(recipe), whole_range()


def kappa(s: Expr) -> Expr:
    return 5 * (1 - s**4) * (1 + ee) ** 2 / 4


def level(s: Expr) -> Expr:
    """The q² at which R is 0."""
    return residue(s, 0, ee, CC) / kappa(s)


def first_q_within(recipe: Recipe, bound: Expr) -> Checks:
    return in_squares(Below("The first q times ε", recipe.first_q * MOST_E, bound, ANY_M))


def first_residue(recipe: Recipe, least_c: Expr) -> Below:
    zero = residue(t, in_t(qmin), ee, m)  # by the definition of ε
    first = residue(t, recipe.first_q, ee, C_of(ee, least_c))
    return Below("R(T) is below the R that defines ε, which is 0", first, zero, {**ANY_M, **ANY_E})


@lemma(
    "4d",
    f"the first round of y₊ has L/(qε) > {spell(STEEP)} and c > {spell(LEAST_C)}",
    COLD,
    LEAST_B,
)
def first_round(recipe: Recipe) -> Checks:
    yield from first_q_within(recipe, MOST_Q)
    yield is_steep("So L/(qε)", L / MOST_Q)


@lemma(
    "4e",
    "given 4b, the first round of y₊ has a c near cmin or above it, and so a negative residue R"
    " at y = T",
    COLDEST,
)
def coldest(recipe: Recipe) -> Checks:
    yield from first_q_within(recipe, L / (SHARE * L))  # so that Λ exceeds that of cmin
    yield Below("The loss in (1 − c)/(1 + c) against m = cmin", E_of(-GAP), MOST_LOSS)
    yield Below("A lower bound of c", MOST_LOSS * E(m), E(COLDEST_C), ANY_M)
    yield first_residue(recipe, COLDEST_C)


@lemma("4f", "given 4b and 4d, the first round of y₊ has a negative residue R at y = T", LESS_COLD)
def less_cold(recipe: Recipe) -> Checks:
    yield first_residue(recipe, LEAST_C)


@lemma(
    "4g",
    "given 4d to 4f, each further round of y₊ lowers q, raises C and keeps R negative at y = T",
    COLD,
)
def later_rounds(recipe: Recipe) -> Checks:
    def factor(later_q: Expr) -> Expr:
        return 1 - h * kappa(t) * (q + later_q)

    before = residue(t, q, ee, CC)
    after = q + h * before
    over = {**NEAR_ONE, q: ends(high=MOST_Q), CC: ends(high=most_C(ee)), **recipe.any_step}
    yield Equal("R after a step, at the old C", residue(t, after, ee, CC), before * factor(after))
    yield positive("q stays positive", after, over)
    yield positive("No step overshoots", factor(q), over)
    D = divisor(LL, above_sech2(least_angle(LL), 7))
    yield Below("A lower bound of the divisor in (2.5)", LEAST_D, D, {LL: (STEEP, oo)})
    fall = -sech2(angle).diff(angle)
    yield Below("How fast 1/cosh² falls", fall, MOST_FALL * sech2(angle))
    most = LEAST_D * LEAST_D / (MOST_FALL * (1 - LEAST_D))
    yield Below("So c₊ rises with Λ, since 1/ζ is small", over_zeta(ee, TOP), tanh(most), NEAR_ONE)


@lemma(
    "4h",
    "given 4g, y₊ has a negative residue and is less steep than the solution at every height "
    "from √T to T",
    COLD,
)
def whole_range() -> Checks:
    over = {s: (t, SIGMA), **NEAR_ONE, CC: (LEAST_C / ee, most_C(ee))}
    yield Below("εC exceeds c", cc, ee * C_of(ee, cc), NEAR_ONE)
    yield Equal("R is 0 at a level of q²", residue(s, q, ee, CC), kappa(s) * (level(s) - q**2))
    yield AtMost("The level is highest at T", level(s), level(t), over)
    yield from in_squares(AtMost("q(y, ε, C) is lower", N(s, ee, CC) / M(s), sqrt(level(t)), over))
