"""Theorem 1: `tym` is a lower bound."""

from sympy import Expr, Min, atanh, symbols, tanh

from hcr_maple import listing
from hcr_maple.checks import AtMost, Below
from hcr_maple.checks.domain import spell
from hcr_maple.listing import CC, LL, Cmm, Dta, L, Lmm, cc, cmin, cmm, emm, q, qmm, qqq, t, zmm
from hcr_maple.theorems import shared
from hcr_maple.theorems.forms import (
    SHARE,
    TOP,
    C_of,
    E,
    M,
    N,
    R,
    Z,
    c0,
    c_minus,
    ends,
    in_t,
    most_C,
    over_zeta,
    residue,
    s,
    theta,
    w,
    zeta,
)
from hcr_maple.theorems.lemma import Checks, LeastBOnly, falls, lemma, positive, rises
from hcr_maple.theorems.reading import reading
from hcr_maple.theorems.region import Region
from hcr_maple.theorems.theorem import Part, Theorem

LEAST_B = R("0.45")
EPSILON, MOST_Q = in_t(emm), R("1.1")
RHO = (1 + EPSILON) / 2  # fitted
ANY_C = {CC: ends(high=most_C(EPSILON))}


def global_lower(least_B: Expr = LEAST_B) -> Theorem:
    proof = (
        *(shared.constants(), shared.slopes(), shared.cold_end(), shared.iteration()),
        *(last_step(), cold_end(), positive_residue()),
    )
    return Theorem(Part(Region(least_B), "the listing's tym is a lower bound", lines(), proof))


@lemma(
    "1a",
    f"The listing's tym is a curve (2.12) with 0 < q ≤ {spell(MOST_Q)}, and its c is the c₋ of "
    "(2.4)",
)
def lines() -> Checks:
    forms = {
        emm: EPSILON,
        listing.C0mm: 1 / emm,
        cmin: c0(SHARE * L),
        qqq: N(t, emm, listing.C0mm) / M(t, Dta),
        qmm: Min(MOST_Q, qqq, evaluate=False),
        Lmm: L / qmm,
        zmm: zeta(emm, cmin, Z),
        cmm: c_minus(Lmm, zmm),
        Cmm: C_of(emm, cmm),
        listing.tym: listing.family(Cmm, emm, Lmm),
    }
    yield from reading(listing.tym, forms)
    yield positive("q is positive", N(t, EPSILON, most_C(EPSILON)))


@lemma(
    "1b",
    f"the Λ = L/q of tym exceeds {spell(RHO)}, and tanh(Λ·c0) exceeds {spell(RHO)}·c0",
    least_B=LEAST_B,
)
def last_step() -> Checks:
    least = L / MOST_Q
    small = {LL: (least, shared.STEEP)}
    yield Below("The least Λ", RHO, least)
    yield LeastBOnly(Below("The step at a small Λ", RHO * c0(LL), tanh(theta(LL)), small))
    yield Below("The step at a large Λ", RHO, shared.LEAST_C)


@lemma("1c", "Given 1b, tym starts at or below 1")
def cold_end() -> Checks:
    a, v = symbols("a v")  # c0(Λ) and 1/ζ(cmin)
    c = E(E(RHO * a) * E(a * v))  # a lower bound, by 1b
    C, over = C_of(EPSILON, c), {a: ends(), v: (w, over_zeta(EPSILON, TOP))}
    tangent = (a * v - c * w) * atanh(cc).diff(cc).subs(cc, a * v)
    yield rises("1/ζ rises with c", over_zeta(EPSILON, cc), cc)
    yield AtMost("C is at least a = c0", a, C, over)
    yield AtMost("The condition of A3, by the tangent of atanh", tangent, RHO * (C - a), over)


@lemma("1d", "The residue of tym is positive wherever tym exceeds 1")
def positive_residue() -> Checks:
    yield positive("R is positive at the largest q", residue(s, MOST_Q, EPSILON, CC), ANY_C)
    yield falls("R falls as q rises", residue(s, q, EPSILON, CC), q, ANY_C)
