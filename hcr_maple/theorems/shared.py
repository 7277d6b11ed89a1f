"""What every theorem uses: the family (2.12), the bound Δ, and the thirty steps of c0."""

from sympy import Expr, Symbol, atanh, exp, oo, sqrt, tanh

from hcr_maple import listing
from hcr_maple.checks import AtMost, Below, Equal
from hcr_maple.listing import CC, LL, B, L, T, cc, ee, q, t, x, y
from hcr_maple.theorems.forms import (
    LEAST_L,
    LISTING,
    M2,
    RATE,
    C_of,
    E,
    Lt,
    N,
    R,
    below_exp,
    delta,
    in_t,
    residue,
    s,
    w,
    z,
    zeta,
)
from hcr_maple.theorems.lemma import Checks, Reads, Theorem, lemma

Z = T ** R(3, 2)
FAMILY = listing.family(CC, ee, Lt).base  # y^1.5
ANY_EPSILON = {ee: (0, oo)}
USUAL_B = R(1)
LEAST_C = R("0.956")  # of a c whose angle is at least θ(2)
DECAY = R("0.0416")
ABOVE_DELTA = (R(2, 3) * (1 / E(DECAY * E(w)) - 1) / (sqrt(2) / 4)) ** 2  # for B ≥ 1


def global_upper() -> Theorem:
    """The paper's Lemma 3.1, which the others need."""
    statement = "For all B > 0 and 0 < t < 1, typ is an upper bound."
    return Theorem(statement, (constants(), slopes(), delta_bound()))


@lemma("A1", "For 0 < c < 1, C lies in (0, 1/ε) and rises with c, and ζ exceeds 1")
def constants() -> Checks:
    yield Reads(LISTING, T, 1 / t)
    yield Reads(LISTING, L, RATE * B)
    yield Below("C rises", 0, C_of(ee, cc).diff(cc), ANY_EPSILON)
    yield Equal("At c = 1", C_of(ee, 1), 1 / ee, ANY_EPSILON)
    yield Below("ζ > 1", 1, zeta(ee, cc), ANY_EPSILON)


@lemma("A2", "(2.12) has no pole, ends at T, and is N/(qM) times as steep as the solution")
def slopes() -> Checks:
    bottom = listing.family_parts(CC, ee, Lt)[1]
    rate = 2 * Lt * (z - ee * CC) * (z + CC) / (1 + ee)
    growing = {**ANY_EPSILON, z: (1, oo)}
    yield Below("No pole", 0, bottom.subs(exp(2 * Lt * CC * (1 - x)), z), growing)
    yield Equal("The hot end", FAMILY.subs(x, 1), Z)
    yield Equal("The slope of z = y^1.5", FAMILY.diff(x), rate.subs(z, FAMILY))
    yield Equal("It is Lt·z²·N", rate.subs(z, s ** R(-3, 2)), Lt * N(s, ee, CC) / s**3)
    yield Equal("M is that of (3.3)", M2(1 / y, delta) * y**5, y**5 - 5 * y + 4 + delta)
    # y' = √2·B·y^2.5·N/q, so y'' is half the derivative of its square.
    bend = (B**2 * y**5 * N(1 / y, ee, CC) ** 2 / q**2).diff(y)
    scale = (2 * B * y**2 / (q * (1 + ee))) ** 2
    yield Equal(
        "R has the residue's sign", bend - 5 * B**2 * (y**4 - 1), scale * residue(1 / y, q, ee, CC)
    )


@lemma("A3", "(2.12) starts at or above 1 exactly if E(c)·exp(2·Lt·C) ≤ E(c/ζ(c))")
def cold_end() -> Checks:
    odds, C = (z - ee * CC) / (z + CC), C_of(ee, cc)
    start = odds.subs(z, FAMILY.subs(x, 0))
    yield Below("(z − εC)/(z + C) rises with z", 0, odds.diff(z), ANY_EPSILON)
    yield Equal("At x = 0", start, odds.subs(z, Z) * exp(-2 * Lt * CC))
    yield Equal("At z = 1", odds.subs({z: 1, CC: C}), E(cc))
    yield Equal("At z = T^1.5", odds.subs({z: 1 / w, CC: C}), E(cc / zeta(ee, cc)))


@lemma("A4", "typ is an upper bound, and so δ ≤ Δ")
def delta_bound() -> Checks:
    tBp, angle = listing.tBp, Symbol("angle")
    typ = tanh(atanh(w) + RATE * tBp * (1 - x)) ** R(-2, 3)
    yield Reads(LISTING, tBp, B / listing.tqp)
    yield Reads(LISTING, listing.typ, typ)
    yield Reads(LISTING, listing.Dta, ((typ.subs(x, R(1, 4)) - 1) / (sqrt(2) * B / 4)) ** 2)
    same = FAMILY.subs({CC: 1, ee: 1}).subs({Z: 1 / tanh(angle)})
    yield Equal("typ is (2.12) with C = ε = 1", 1 / tanh(angle + Lt * (1 - x)), same)
    yield AtMost("Its residue", residue(s, in_t(listing.tqp), 1, 1), 0, {s: (t, 1)})


@lemma("A5", "θ(Λ) ≥ Λ − 1, and θ(Λ) ≥ Λ − 0.1 for Λ ≥ 2")
def iteration() -> Checks:
    for gap, start in ((1, 1), (R("0.1"), 2)):
        below_tanh = 1 - 2 / (1 + below_exp(2 * (LL - gap), 7))
        yield Below("A step keeps Λc above Λ − gap", LL - gap, LL * below_tanh, {LL: (start, oo)})
    yield Below("tanh 1.9 > 0.956", LEAST_C, tanh(R("1.9")))


@lemma("A6", "L > 2.12")
def large_L(least_B: Expr) -> Checks:
    yield Below("At the least B", LEAST_L, RATE * least_B)


@lemma("A7", "For B ≥ 1, Δ lies below a rational function of w")
def small_delta() -> Checks:
    yield Below("tqp < 1, squared", in_t(listing.tqp) ** 2, 1)
    yield Below("exp(−1.5·L)", exp(-R(3, 2) * LEAST_L), DECAY)
