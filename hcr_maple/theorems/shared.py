"""What every theorem uses: the family (2.12), the bound Δ, and the thirty steps of c0."""

from sympy import Expr, Symbol, cosh, exp, oo, tanh

from hcr_maple import listing
from hcr_maple.checks import AtMost, Below, Equal
from hcr_maple.checks.domain import Exact, spell
from hcr_maple.listing import CC, LL, B, L, b, cc, ee, q, t, x, y
from hcr_maple.theorems.forms import (
    M2,
    POWER,
    RATE,
    SECANT,
    B_OF_b,
    C_of,
    E,
    E_of,
    Lt,
    N,
    R,
    Z,
    above_sech2,
    delta,
    in_t,
    residue,
    s,
    secant_bound,
    typ,
    w,
    z,
    zeta,
)
from hcr_maple.theorems.lemma import Checks, lemma, positive, rises
from hcr_maple.theorems.reading import reading
from hcr_maple.theorems.region import Region
from hcr_maple.theorems.theorem import Part, Theorem

FAMILY = listing.family(CC, ee, Lt).base  # y^1.5
ANY_EPSILON = {ee: (0, oo)}
USUAL_B = R(1)  # the paper's own assumption

# Fitted bounds. θ(Λ) is at least Λ − ANY_GAP, and from Λ = STEEP on at least Λ − GAP.
ANY_GAP, GAP, STEEP = R(1), R("0.1"), R("1.93")
LEAST_C = R("0.949")  # of a c whose angle is at least θ(STEEP)
DECAY = R("0.0416")  # of E along typ, from the hot end to x = SECANT

ABOVE_DELTA = secant_bound(1 + (1 / E(DECAY * E(w)) - 1) / POWER, L / RATE)


def global_upper() -> Theorem:
    """The paper's Lemma 3.1, which the others need."""
    proof = constants(), slopes(), delta_bound()
    return Theorem(Part(Region(), "typ is an upper bound", lines(), proof))


def least_angle(Lambda: Exact) -> Expr:
    """A lower bound of θ(Λ), for Λ ≥ STEEP."""
    return Lambda - GAP


def is_steep(name: str, Lambda: Exact) -> AtMost:
    """The condition of `least_angle` and of `LEAST_C`."""
    return AtMost(f"{name} is at least {spell(STEEP)}", STEEP, Lambda)


@lemma("A0", "The listing's typ is the curve ỹ₊ of Lemma 3.1, with the q of (3.8)")
def lines() -> Checks:
    return reading(listing.typ, {})


@lemma("A1", "As c rises from 0 to 1, the C of (2.10) rises from 0 to 1/ε, and ζ stays above 1")
def constants() -> Checks:
    yield rises("C rises with c", C_of(ee, cc), cc, ANY_EPSILON)
    yield Equal("C is 1/ε at c = 1", C_of(ee, 1), 1 / ee, ANY_EPSILON)
    yield Below("ζ exceeds 1", 1, zeta(ee, cc), ANY_EPSILON)


@lemma(
    "A2",
    "A curve (2.12) has no pole and ends at T. At a height y it is q(y, ε, C)/q times as steep as "
    "the solution (Section 5.1, with δ for Δ), and its residue has the sign of R",
)
def slopes() -> Checks:
    bottom = listing.family_parts(CC, ee, Lt)[1]
    rate = 2 * Lt * (z - ee * CC) * (z + CC) / (1 + ee)
    force, unit = 5 * B**2 * (y**4 - 1), RATE * B * y ** (1 + POWER) / POWER

    def bend(slope_squared: Expr) -> Expr:
        """y″, from y′² as a function of y."""
        return slope_squared.diff(y) / 2

    in_y = b**2 * ((t * y) ** 4 - t**4) / t
    yield Equal("The equation for y = u/t", in_y, force.subs(B, B_OF_b))
    yield Equal("The solution's slope is √2·B·y^2.5·M", bend(unit**2 * M2(1 / y, delta)), force)
    yield Equal("M² is δ at the cold end", M2(R(1), delta), delta)
    growing = {**ANY_EPSILON, z: (1, oo)}
    yield positive("The curve has no pole", bottom.subs(exp(2 * Lt * CC * (1 - x)), z), growing)
    yield Equal("It ends at T", FAMILY.subs(x, 1), Z)
    yield Equal("The slope of z = y^1.5", FAMILY.diff(x), rate.subs(z, FAMILY))
    yield Equal("The same in y", rate.subs(z, y**POWER), Lt * y**3 * N(1 / y, ee, CC))
    own, scale = unit * N(1 / y, ee, CC) / q, (2 * B * y**2 / (q * (1 + ee))) ** 2
    yield Equal(
        "The residue is R times a square", bend(own**2) - force, scale * residue(1 / y, q, ee, CC)
    )


@lemma("A3", "A curve (2.12) starts at or above 1 exactly if atanh c ≥ L·C/q + atanh(c/ζ)")
def cold_end() -> Checks:
    odds, C, angle = (z - ee * CC) / (z + CC), C_of(ee, cc), Symbol("angle")
    start = odds.subs(z, FAMILY.subs(x, 0))
    yield Equal("(1 − c)/(1 + c) is exp(−2·atanh c)", E(tanh(angle)), E_of(angle))
    yield rises("(z − εC)/(z + C) rises with z", odds, z, ANY_EPSILON)
    yield Equal("Its value at x = 0", start, odds.subs(z, Z) * E_of(Lt * CC))
    yield Equal("Its value at z = 1", odds.subs({z: 1, CC: C}), E(cc))
    yield Equal("Its value at z = T^1.5", odds.subs({z: 1 / w, CC: C}), E(cc / zeta(ee, cc)))


@lemma("A4", "ỹ₊ is an upper bound, and so the Δ of (3.9) is at least the solution's δ")
def delta_bound() -> Checks:
    same = FAMILY.subs({CC: 1, ee: 1, Z: 1 / w})
    yield Equal("ỹ₊ is (2.12) with C = ε = 1", 1 / typ(Lt).base, same)
    yield AtMost("Its residue is not positive", residue(s, in_t(listing.tqp), 1, 1), 0, {s: (t, 1)})


@lemma(
    "A5",
    f"The thirty steps of c0 leave Λ·c0 at least Λ − {spell(ANY_GAP)}, "
    f"and at least Λ − {spell(GAP)} if Λ ≥ {spell(STEEP)}",
)
def iteration() -> Checks:
    angle = Symbol("angle")
    for gap, start in ((ANY_GAP, ANY_GAP), (GAP, STEEP)):
        step = LL * E(E_of(LL - gap, 10))
        yield Below(f"A step keeps Λc above Λ − {spell(gap)}", LL - gap, step, {LL: (start, oo)})
    yield Below(f"So tanh(Λ·c0) > {spell(LEAST_C)}", LEAST_C, tanh(least_angle(STEEP)))
    yield Below("1/cosh² is below 4·exp(−2·angle)", 1 / cosh(angle) ** 2, above_sech2(angle))


@lemma("A6", "Δ lies below a rational function of t^1.5", least_B=USUAL_B)
def small_delta() -> Checks:
    yield Below("The q of ỹ₊ is below 1, squared", in_t(listing.tqp) ** 2, 1)
    yield Below("How far ỹ₊ has fallen at x = 1/4", E_of(L * (1 - SECANT)), DECAY)
