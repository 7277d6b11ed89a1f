"""Theorem 4 for larger t. There q has room, though it grows like 1/(1 − t) and C may be small."""

from itertools import pairwise

from sympy import Symbol

from hcr_maple.checks import AtMost, Below
from hcr_maple.listing import CC, L, ee, q, t
from hcr_maple.theorems.forms import (
    BOTTOM,
    C_of,
    E_of,
    M,
    N,
    R,
    ends,
    most_C,
    odds_at_ends,
    residue,
    s,
    w,
)
from hcr_maple.theorems.lemma import Checks, LeastBOnly, in_squares, lemma, not_positive, positive
from hcr_maple.theorems.recipes import ANY_E, ANY_M, LEAST_B, LEAST_E, SIGMA, Recipe, h
from hcr_maple.theorems.theorem import Proof

WARM = {t: (R("0.33"), 1)}
k = Symbol("k")  # εC

# Fitted bounds: of q in the three rounds, and of the last q where k is at most K0.
Q1, Q2, Q3 = (
    2 * (1 + t**3 * rest) / (1 + ee)
    for rest in (R("0.8") * t, R("0.5") * t**2 - R("0.2"), R("0.35") * t**2 - R("0.305"))
)
K0 = 1 - (1 - w) / 25
V = 2 * (1 + 2 * w * (1 - k) / (1 - w)) / (1 + ee)

FAR, NEAR = {k: ends(high=K0)}, {k: ends(low=K0)}  # from the limit εC = 1


def proof(recipe: Recipe) -> Proof:
    return rounds(recipe), far_from_the_limit(), whole_range()


@lemma(
    "4i",
    "given 4b, the q of each round of y₊ exceeds a positive bound that depends on t and ε alone",
    WARM,
)
def rounds(recipe: Recipe) -> Checks:
    first, most, after = recipe.first_q, recipe.most_q, q + h * residue(t, q, ee, CC)
    over = {**ANY_E, **recipe.any_step}
    for bound in (Q1, Q2, Q3):
        yield positive("A lower bound of q is positive", bound, ANY_E)
    yield from in_squares(
        Below("The first q exceeds its bound", Q1.subs(ee, LEAST_E), first, ANY_M)
    )
    yield from in_squares(Below("The first q is below it", first, most, ANY_M))
    yield AtMost(
        "A step keeps q below the cap",
        after.subs(CC, C_of(ee, BOTTOM)),
        most,
        {**over, q: ends(high=most)},
    )
    for low, next_low in pairwise((Q1, Q2, Q3)):
        least = after.subs(CC, most_C(ee))
        yield AtMost(
            "A step keeps q above its next bound", next_low, least, {**over, q: (low, most)}
        )


@lemma(
    "4j",
    "unless k = εC is close to 1, y₊ can start above 1 only if its q exceeds a bound that grows"
    " with 1 − k",
    WARM,
    LEAST_B,
)
def far_from_the_limit() -> Checks:
    C = k / ee
    at_1, at_T = odds_at_ends(ee, C)
    start = at_T * E_of(L * C / V, 7)
    what = "With a smaller q the curve starts below 1"
    yield LeastBOnly(AtMost(what, start, at_1, {**ANY_E, **FAR}))


@lemma(
    "4k",
    "given 4i and 4j, y₊ has a negative residue and is less steep than the solution at every "
    "height from √T to T",
    WARM,
)
def whole_range() -> Checks:
    for case, least, ks in (("far from 1", V, FAR), ("near 1", Q3, NEAR)):
        over = {s: (t, SIGMA), **ANY_E, **ks}
        yield not_positive(f"R at the least q, for εC {case}", residue(s, least, ee, k / ee), over)
        yield from in_squares(AtMost("The slope there", N(s, ee, k / ee), least * M(s), over))
