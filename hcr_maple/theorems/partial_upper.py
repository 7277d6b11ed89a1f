"""Theorem 4: `yp` is an upper bound, starts above 1, and has a negative residue."""

from sympy import Expr, Pow, Symbol, sqrt, tanh

from hcr_maple import listing
from hcr_maple.checks import AtMost, Below, Equal
from hcr_maple.listing import CC, Cp, L, Lp, T, cc, cmin, e1p, ee, emin, ep, q, qmin, r, t, y
from hcr_maple.theorems import shared, upper_cold, upper_warm
from hcr_maple.theorems.forms import (
    LEAST_L,
    LISTING,
    M2,
    C_of,
    N,
    R,
    c0,
    c_plus,
    changed,
    in_t,
    residue,
    s,
    zeta,
)
from hcr_maple.theorems.lemma import Checks, Reads, Theorem, lemma
from hcr_maple.theorems.recipes import ANY_M, LEAST_E, LEAST_M, MOST_E, RECIPES, m

RR, EY = LISTING.formula("RR"), LISTING.formula("ey").subs(r, 0)


def partial_upper(least_B: Expr = shared.USUAL_B) -> Theorem:
    return Theorem(
        f"For all B ≥ {float(least_B):g} and 0 < t < 1, yp is an upper bound on its range, "
        "its residue is negative there, and yp(0) > 1, by the listing or by the text.",
        (
            *(shared.constants(), shared.slopes(), shared.cold_end(), shared.iteration()),
            *(shared.large_L(least_B), lines(), epsilon(), cold_end()),
            *(upper_cold.first_round(), upper_cold.later_rounds(), upper_cold.whole_range()),
            *(upper_warm.rounds(), upper_warm.far_from_the_limit(), upper_warm.whole_range()),
        ),
    )


@lemma("4a", "yp is (2.12) with ε = e1p, after three rounds of q, c and C")
def lines() -> Checks:
    for recipe in RECIPES:
        forms = {cmin: c0(R("0.99") * L), emin: recipe.first_epsilon, listing.minder: sqrt(M2(t))}
        forms[e1p] = EY.xreplace({y: T, q: qmin, CC: cmin})
        forms[listing.q1p] = N(t, emin, cmin) / listing.minder
        for n in (1, 2, 3):
            e, qn, Lt, z, c, C = (Symbol(f"{name}{n}p") for name in "eqLzcC")
            forms |= {Lt: L / qn, z: zeta(e, 1, shared.Z), c: c_plus(Lt / e, z), C: C_of(e, c)}
            if n < 3:
                Rn = Symbol(f"R{n}")
                forms[Rn] = RR.xreplace({y: T, ee: e, q: qn, CC: C})
                forms[Symbol(f"q{n + 1}p")] = qn + recipe.step * t**4 * Rn
                forms[Symbol(f"e{n + 1}p")] = e
        forms |= {ep: e, listing.qp: qn, Cp: C, Lp: Lt, listing.yp: listing.family(Cp, ep, Lp)}
        graph = changed(recipe.changes)
        yield from (Reads(graph, name, form) for name, form in forms.items())


@lemma("4b", "ε lies between two polynomials in t, and R falls as C rises")
def epsilon() -> Checks:
    [root] = (p for p in EY.atoms(Pow) if p.base.is_Add and p.exp == R(1, 2))
    a, b, c = RR.diff(ee, 2) / 2, RR.diff(ee).subs(ee, 0), RR.subs(ee, 0)
    yield Equal("The discriminant of R in ε", root.base, y**5 * (b**2 - 4 * a * c))
    yield Equal("ey is the root at which R falls", EY, (-b - root / y ** R(5, 2)) / (2 * a))
    yield Below("0.99·L > 2", 2, R("0.99") * LEAST_L)
    yield Below("m > 0.963", LEAST_M, tanh(R("0.99") * LEAST_L - R("0.1")))
    yield Below("R at the lower bound", 0, residue(t, in_t(qmin), LEAST_E, m), ANY_M)
    yield Below("R at the upper bound", residue(t, in_t(qmin), MOST_E, m), 0, ANY_M)
    yield Below("The bounds are in order", LEAST_E, MOST_E)
    yield Below("ε > 1", 1, LEAST_E)
    yield Below("ε < 1 + t³", MOST_E, 1 + t**3)
    over = {ee: (1, MOST_E), s: (0, 1), CC: (0, 1 / ee)}
    yield Below("∂R/∂C", residue(s, q, ee, CC).diff(CC), 0, over)


@lemma("4c", "A round with q > 0 has 0 < c < 1, and its curve starts above 1")
def cold_end() -> Checks:
    h, tau = Symbol("h"), Symbol("tau")  # tanh θ, and tanh of the rest of c's angle
    C = C_of(ee, (h + tau) / (1 + h * tau))
    over = {ee: (1, MOST_E), tau: (1 / zeta(ee, 1), 1), h: (0, 1)}
    yield Below("c/ζ(c) rises", 0, (cc / zeta(ee, cc)).diff(cc), {ee: (1, 2)})
    yield AtMost("εC − h", ee * C - h, (1 - h**2) * (tau + tau**3 / 3), over)
