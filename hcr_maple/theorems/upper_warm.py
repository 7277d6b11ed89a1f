"""Theorem 4 for t ≥ 1/3. There q has room, though it grows like 1/(1 − t) and C may be small."""

from sympy import Symbol, sqrt

from hcr_maple.checks import AtMost, Below
from hcr_maple.listing import CC, ee, q, t
from hcr_maple.theorems.forms import LEAST_L, M2, N, R, below_exp, residue, s, w
from hcr_maple.theorems.lemma import Checks, lemma
from hcr_maple.theorems.recipes import ANY_E, ANY_M, LEAST_E, RECIPES, h

WARM = {t: (R("0.33"), 1)}
# Lower bounds of q in the three rounds. They were fitted, and only their checks count.
Q1, Q2, Q3 = (
    2 * (1 + t**3 * rest) / (1 + ee)
    for rest in (R("0.8") * t, R("0.5") * t**2 - R("0.2"), R("0.35") * t**2 - R("0.303"))
)
k = Symbol("k")  # εC
K0 = 1 - (1 - w) / 25
V = 2 * (1 + 2 * w * (1 - k) / (1 - w)) / (1 + ee)


@lemma("4g", "For t ≥ 1/3 the three values of q are at least Q₁, Q₂ and Q₃")
def rounds() -> Checks:
    yield Below("Q₂ > 0", 0, Q2, WARM)
    yield Below("Q₃ > 0", 0, Q3, WARM)
    for recipe in RECIPES:
        name, q1, top = recipe.name, recipe.first_q, 1 + recipe.cap * t**3 / (1 - t)
        yield Below(
            f"{name}: q₁ > Q₁, squared", Q1.subs(ee, LEAST_E) ** 2, q1**2, {**WARM, **ANY_M}
        )
        yield Below(f"{name}: q₁ is capped, squared", q1**2, top**2, {**WARM, **ANY_M})
        over, after = {**WARM, **ANY_E, **recipe.any_step}, q + h * residue(t, q, ee, CC)
        yield AtMost(f"{name}: q stays capped", after.subs(CC, 0), top, {**over, q: (0, top)})
        for low, next_low in ((Q1, Q2), (Q2, Q3)):
            least = after.subs(CC, 1 / ee)
            yield AtMost(f"{name}: a step", next_low, least, {**over, q: (low, top)})


@lemma("4h", "For t ≥ 1/3 and εC ≤ k₀, yp(0) > 1 needs q > V")
def far_from_the_limit() -> Checks:
    C = k / ee
    start = (1 - k) / (1 + C) * below_exp(2 * LEAST_L * C / V, 6)
    yield AtMost("At q = V", (1 - k * w) / (1 + C * w), start, {**WARM, **ANY_E, k: (0, K0)})


@lemma("4i", "For t ≥ 1/3, R < 0 and N < qM on the whole range")
def whole_range() -> Checks:
    yield Below("R falls as q rises", residue(s, q, ee, CC).diff(q), 0, {ee: (1, 2)})
    for name, least, ks in (("V", V, (0, K0)), ("Q₃", Q3, (K0, 1))):
        over = {**WARM, s: (t, sqrt(t)), **ANY_E, k: ks}
        yield AtMost(f"R at q = {name}", residue(s, least, ee, k / ee), 0, over)
        yield AtMost(f"N at q = {name}, squared", N(s, ee, k / ee) ** 2, least**2 * M2(s), over)
