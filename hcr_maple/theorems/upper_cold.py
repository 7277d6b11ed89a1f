"""Theorem 4 for t ≤ 1/3. The margin vanishes with t, but each round keeps R(T) below 0."""

from sympy import Expr, exp, oo, sqrt, tanh

from hcr_maple.checks import AtMost, Below, Equal
from hcr_maple.listing import CC, LL, cc, ee, q, qmin, t
from hcr_maple.theorems.forms import (
    LEAST_L,
    M2,
    C_of,
    E,
    N,
    R,
    below_exp,
    in_t,
    residue,
    s,
    zeta,
)
from hcr_maple.theorems.lemma import Checks, lemma
from hcr_maple.theorems.recipes import ANY_E, ANY_M, MOST_E, RECIPES, h, m
from hcr_maple.theorems.shared import LEAST_C

COLD = {t: (0, R("0.34"))}
NEAR_ONE = {ee: (1, 1 + t**3)}
MOST_Q = LEAST_L / 2  # up to here Λ = L/(qε) is at least 2


def kappa(s: Expr) -> Expr:
    return 5 * (1 - s**4) * (1 + ee) ** 2 / 4


def level(s: Expr) -> Expr:
    """The q² at which R is 0."""
    return residue(s, 0, ee, CC) / kappa(s)


@lemma("4d", "For t ≤ 1/3 the first round has Λ ≥ 2 and R(T) < 0")
def first_round() -> Checks:
    coldest, rest = {t: (0, R("0.2"))}, {t: (R("0.19"), COLD[t][1])}
    zero = residue(t, in_t(qmin), ee, m)  # by the definition of ε
    yield Below("exp(0.2) < 1.23", exp(R("0.2")), R("1.23"))
    yield Below("So c ≥ 2m − 1 if Λ ≥ 0.99·L", R("1.23") * E(m), E(2 * m - 1), ANY_M)
    for recipe in RECIPES:
        name, q1 = recipe.name, recipe.first_q
        yield Below(f"{name}: q > 0", 0, N(t, recipe.first_epsilon, m), ANY_M)
        for most, ts in ((MOST_Q, COLD), (1 / R("0.99"), coldest)):
            yield Below(f"{name}: qε, squared", (q1 * MOST_E) ** 2, most**2, {**ts, **ANY_M})
        for c, ts in ((2 * m - 1, coldest), (LEAST_C, rest)):
            first = residue(t, q1, ee, C_of(ee, c))
            yield Below(f"{name}: R(T)", first, zero, {**ts, **ANY_M, **ANY_E})


@lemma("4e", "For t ≤ 1/3 each step lowers q, raises C and keeps R(T) < 0")
def later_rounds() -> Checks:
    before = residue(t, q, ee, CC)
    after = q + h * before
    factor = 1 - h * kappa(t) * (q + after)
    yield Equal("R after a step, at the old C", residue(t, after, ee, CC), before * factor)
    for recipe in RECIPES:
        over = {**COLD, **NEAR_ONE, q: (0, MOST_Q), CC: (0, 1 / ee), **recipe.any_step}
        yield Below(f"{recipe.name}: q stays positive", 0, after, over)
        yield Below(f"{recipe.name}: no step overshoots", 2 * h * kappa(t) * q, 1, over)
    yield Below("D > 1/2", 8 * LL, below_exp(2 * (LL - R("0.1")), 7), {LL: (2, oo)})
    yield Below("atanh(1/ζ) < 1/4", 1 / zeta(ee, 1), tanh(R(1, 4)), COLD | NEAR_ONE)


@lemma("4f", "For t ≤ 1/3, R(T) < 0 gives R < 0 and N < qM on the whole range")
def whole_range() -> Checks:
    over = {**COLD, s: (t, sqrt(t)), **NEAR_ONE, CC: (LEAST_C / ee, 1 / ee)}
    yield Below("εC > c", cc, ee * C_of(ee, cc), NEAR_ONE)
    yield Equal("R by its level", residue(s, q, ee, CC), kappa(s) * (level(s) - q**2))
    yield AtMost("The level is highest at T", level(s), level(t), over)
    yield AtMost("N/M, squared", N(s, ee, CC) ** 2 / M2(s), level(t), over)
