"""Theorem 4 for larger t. There q has room, though it grows like 1/(1 − t) and C may be small."""

from itertools import pairwise

from sympy import Expr, Symbol

from hcr_maple.checks import AtMost, Below
from hcr_maple.listing import CC, L, ee, q, t
from hcr_maple.theorems.forms import M2, E_of, N, R, residue, s, w
from hcr_maple.theorems.lemma import Checks, lemma, positive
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

FAR, NEAR = {k: (0, K0)}, {k: (K0, 1)}  # from the limit εC = 1


def proof(recipe: Recipe) -> Proof:
    return rounds(recipe), far_from_the_limit(), whole_range()


@lemma("4i", "each of the three values of q has a positive lower bound", WARM)
def rounds(recipe: Recipe) -> Checks:
    first, most, after = recipe.first_q, recipe.most_q, q + h * residue(t, q, ee, CC)
    over = {**ANY_E, **recipe.any_step}
    for bound in (Q1, Q2, Q3):
        yield positive("A lower bound of q is positive", bound, ANY_E)
    yield Below(
        "The first q exceeds its bound, squared", Q1.subs(ee, LEAST_E) ** 2, first**2, ANY_M
    )
    yield Below("It is below a cap, squared", first**2, most**2, ANY_M)
    yield AtMost("A step keeps q below the cap", after.subs(CC, 0), most, {**over, q: (0, most)})
    for low, next_low in pairwise((Q1, Q2, Q3)):
        least = after.subs(CC, 1 / ee)
        yield AtMost(
            "A step keeps q above its next bound", next_low, least, {**over, q: (low, most)}
        )


@lemma("4j", "if k = εC is far from 1, then yp(0) > 1 forces q to be large", WARM, LEAST_B)
def far_from_the_limit() -> Checks:
    C = k / ee

    def odds(z: Expr) -> Expr:
        return (z - k) / (z + C)

    start = odds(1 / w) * E_of(L * C / V, 7)
    yield AtMost("With a smaller q the curve starts below 1", start, odds(1), {**ANY_E, **FAR})


@lemma("4k", "on all the range R is negative, and yp is less steep than the solution", WARM)
def whole_range() -> Checks:
    for case, least, ks in (("far from 1", V, FAR), ("near 1", Q3, NEAR)):
        over = {s: (t, SIGMA), **ANY_E, **ks}
        yield AtMost(f"R at the least q, for εC {case}", residue(s, least, ee, k / ee), 0, over)
        yield AtMost("The slope there, squared", N(s, ee, k / ee) ** 2, least**2 * M2(s), over)
