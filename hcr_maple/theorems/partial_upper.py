"""Theorem 4: `yp` is an upper bound, starts above 1, and has a negative residue."""

from sympy import Expr, Pow, Symbol, atanh, symbols, tanh

from hcr_maple import listing
from hcr_maple.checks import AtMost, Below, Equal
from hcr_maple.listing import CC, Cp, L, Lp, T, cc, cmin, e1p, ee, emin, ep, q, qmin, r, t, y
from hcr_maple.theorems import shared, upper_cold, upper_warm
from hcr_maple.theorems.forms import (
    LISTING,
    SHARE,
    TOP,
    C_of,
    E,
    M,
    N,
    R,
    Z,
    c0,
    c_plus,
    ends,
    in_t,
    most_C,
    over_zeta,
    residue,
    s,
    zeta,
)
from hcr_maple.theorems.lemma import Checks, LeastBOnly, falls, lemma, positive, rises
from hcr_maple.theorems.reading import reading
from hcr_maple.theorems.recipes import (
    ANY_M,
    HIGH_E,
    IN_TEXT,
    LEAST_B,
    LEAST_E,
    LEAST_M,
    LISTED,
    LOW_E,
    MOST_E,
    NEAR_ONE,
    SIGMA,
    Recipe,
    m,
)
from hcr_maple.theorems.region import Region
from hcr_maple.theorems.theorem import Cases, Part, Theorem

RR, EY = LISTING.formula("RR"), LISTING.formula("ey").subs(r, 0)


def partial_upper(least_B: Expr = LEAST_B) -> Theorem:
    def part(recipe: Recipe, assertion: str) -> Part:
        proof = (
            *(shared.constants(), shared.slopes(), shared.cold_end(), shared.iteration()),
            *(epsilon(), start(recipe), cold_end()),
            Cases(upper_cold.proof(recipe), upper_warm.proof(recipe)),
        )
        return Part(Region(least_B), assertion, lines(recipe), proof)

    listed = (
        "the listing's yp is an upper bound with a negative residue wherever y ≥ √T, and yp(0) > 1"
    )
    in_text = "the same holds for the y₊ of Section 5.2.1, whose steps in q differ"
    return Theorem(part(LISTED, listed), part(IN_TEXT, in_text))


@lemma(
    "4a", "y₊ is a curve (2.12) with ε = e1p, whose q, c and C come from the last of three rounds"
)
def lines(recipe: Recipe) -> Checks:
    forms = {listing.sss: SIGMA, cmin: c0(SHARE * L), emin: recipe.first_epsilon, qmin: in_t(qmin)}
    forms |= {e1p: EY.xreplace({y: T, q: qmin, CC: cmin}), listing.minder: M(t)}
    next_e, next_q = forms[e1p], N(t, emin, cmin) / listing.minder
    for n in "123":
        e, qn, Lt, z, c, C = (Symbol(f"{name}{n}p") for name in "eqLzcC")
        Rn = Symbol(f"R{n}")
        forms |= {e: next_e, qn: next_q, Lt: L / qn, z: zeta(e, TOP, Z), c: c_plus(Lt / e, z)}
        forms |= {C: C_of(e, c), Rn: RR.xreplace({y: T, ee: e, q: qn, CC: C})}
        next_e, next_q = e, qn + recipe.step * t**4 * Rn
    forms |= {ep: e, Cp: C, Lp: Lt, listing.yp: listing.family(Cp, ep, Lp)}
    return reading(listing.yp, forms, recipe.changes)


@lemma(
    "4b",
    "the ε of y₊ lies between 1 and 1 + t³, and there the residue R of Section 4.1 falls as C "
    "or q rises",
    least_B=LEAST_B,
)
def epsilon() -> Checks:
    [root] = (p for p in EY.atoms(Pow) if p.base.is_Add and p.exp == R(1, 2))
    a, b, c = RR.diff(ee, 2) / 2, RR.diff(ee).subs(ee, 0), RR.subs(ee, 0)
    yield Equal("The discriminant of R in ε", root.base, y**5 * (b**2 - 4 * a * c))
    yield Equal("ey is the root at which R falls", EY, (-b - root / y ** R(5, 2)) / (2 * a))
    yield shared.is_steep("The Λ of cmin", SHARE * L)
    yield LeastBOnly(
        Below("A lower bound of m = cmin", LEAST_M, tanh(shared.least_angle(SHARE * L)))
    )
    yield positive("R is positive at a lower ε", residue(t, in_t(qmin), LEAST_E, m), ANY_M)
    yield positive("R is negative at an upper ε", -residue(t, in_t(qmin), MOST_E, m), ANY_M)
    yield Below("The two are in order", LEAST_E, MOST_E)
    yield Below("The lower exceeds 1", LOW_E, LEAST_E)
    yield Below("The upper is below 1 + t³", MOST_E, HIGH_E)
    yield falls(
        "R falls as C rises", residue(s, q, ee, CC), CC, {**NEAR_ONE, CC: ends(high=most_C(ee))}
    )
    yield falls("R falls as q rises", residue(s, q, ee, CC), q, NEAR_ONE)


@lemma(
    "4b",
    "the q of the first round of y₊ is positive, and each step adds only a small multiple of "
    "t⁴·R(T) to q",
    least_B=LEAST_B,
)
def start(recipe: Recipe) -> Checks:
    yield positive("The first q is positive", N(t, recipe.first_epsilon, m), ANY_M)
    yield Below("The factor h of t⁴·R in a step", recipe.longest_step, recipe.most_step)


@lemma(
    "4c", "Given 4b, a round of y₊ with a positive q has 0 < c < 1, and its curve starts above 1"
)
def cold_end() -> Checks:
    H, tau = symbols("H tau")  # tanh θ, and tanh of the rest of c's angle
    C, below_atanh = C_of(ee, E(E(H) * E(tau))), tau + tau**3 / 3
    over = {ee: (LOW_E, MOST_E), tau: ends(low=over_zeta(ee, TOP)), H: ends()}
    yield rises("c/ζ rises with c", cc / zeta(ee, cc), cc, NEAR_ONE)
    yield rises(
        "atanh outgrows its Taylor polynomial", atanh(tau) - below_atanh, tau, {tau: ends()}
    )
    yield AtMost("The condition of A3", ee * C - H, below_atanh / atanh(H).diff(H), over)
