"""Theorem 1: `tym` is a lower bound."""

from sympy import Expr, Min, sqrt, symbols, tanh

from hcr_maple import listing
from hcr_maple.checks import AtMost, Below
from hcr_maple.listing import CC, LL, B, Cmm, Dta, L, Lmm, cc, cmin, cmm, emm, q, qmm, qqq, t, zmm
from hcr_maple.theorems import shared
from hcr_maple.theorems.forms import (
    LISTING,
    M2,
    RATE,
    C_of,
    N,
    R,
    c0,
    c_minus,
    in_t,
    residue,
    s,
    theta,
    w,
    zeta,
)
from hcr_maple.theorems.lemma import Checks, Reads, Theorem, lemma

LEAST_B = R("0.45")
EPSILON, MOST_Q = in_t(emm), R("1.1")
RHO = (1 + EPSILON) / 2


def global_lower(least_B: Expr = LEAST_B) -> Theorem:
    return Theorem(
        f"For all B ≥ {float(least_B):g} and 0 < t < 1, tym is a lower bound.",
        (
            *(shared.constants(), shared.slopes(), shared.cold_end(), shared.iteration()),
            *(lines(), last_step(least_B), cold_end(), positive_residue()),
        ),
    )


@lemma("1a", "tym is (2.12) with 0 < q ≤ 1.1 and c = c₋(L/q, ζ(cmin))")
def lines() -> Checks:
    forms = {
        listing.C0mm: 1 / emm,
        cmin: c0(R("0.99") * L),
        qqq: N(t, emm, listing.C0mm) / sqrt(M2(t, Dta)),
        qmm: Min(MOST_Q, qqq),
        Lmm: L / qmm,
        zmm: zeta(emm, cmin, shared.Z),
        cmm: c_minus(Lmm, zmm),
        Cmm: C_of(emm, cmm),
        listing.tym: listing.family(Cmm, emm, Lmm),
    }
    yield from (Reads(LISTING, name, form) for name, form in forms.items())
    yield Below("q > 0", 0, N(t, EPSILON, 1 / EPSILON))


@lemma("1b", "Λ = L/q exceeds ρ = (1 + ε)/2, and tanh θ(Λ) exceeds ρ·c0(Λ)")
def last_step(least_B: Expr) -> Checks:
    rate = R("2.1213")
    least = rate * least_B / MOST_Q
    yield Below("L > 2.1213·B", rate, RATE)
    yield Below("Λ > ρ", RHO, rate * B / MOST_Q, {B: least_B})
    yield Below("Up to Λ = 2", RHO * c0(LL), tanh(theta(LL)), {LL: (least, 2)})
    yield Below("From there on", RHO, shared.LEAST_C)


@lemma("1c", "tym(0) ≤ 1")
def cold_end() -> Checks:
    a, v = symbols("a v")  # c0(Λ) and 1/ζ(cmin)
    c = (RHO * a + a * v) / (1 + RHO * a * a * v)  # a lower bound, by 1b
    C, over = C_of(EPSILON, c), {a: (0, 1), v: (w, 1 / zeta(EPSILON, 1))}
    yield Below("1/ζ rises with c", 0, (1 / zeta(EPSILON, cc)).diff(cc))
    yield AtMost("C ≥ a", a, C, over)
    yield AtMost(
        "By the tangent of atanh", (a * v - c * w) / (1 - (a * v) ** 2), RHO * (C - a), over
    )


@lemma("1d", "The residue of tym is positive wherever tym > 1")
def positive_residue() -> Checks:
    over = {CC: (0, 1 / EPSILON)}
    yield Below("At q = 1.1", 0, residue(s, MOST_Q, EPSILON, CC), over)
    yield Below("R falls as q rises", residue(s, q, EPSILON, CC).diff(q), 0, over)
