"""What every theorem uses: the family (2.12), the bound Δ, and the thirty steps of c0."""

from sympy import Expr, Symbol, exp, oo, tanh

from hcr_maple import listing
from hcr_maple.checks import AtMost, Below, Equal
from hcr_maple.checks.domain import Exact, spell
from hcr_maple.listing import CC, LL, B, L, b, cc, ee, q, t, x, y
from hcr_maple.theorems.forms import (
    POWER,
    RATE,
    SECANT,
    TOP,
    B_OF_b,
    C_of,
    E,
    E_of,
    Lt,
    M,
    N,
    R,
    Z,
    above_sech2,
    delta,
    ends,
    from_hot_end,
    in_t,
    most_C,
    odds,
    odds_at_ends,
    over_zeta,
    residue,
    s,
    secant_bound,
    sech2,
    typ,
    w,
    z,
    zeta,
)
from hcr_maple.theorems.lemma import (
    Checks,
    LeastBOnly,
    in_squares,
    lemma,
    not_positive,
    positive,
    rises,
)
from hcr_maple.theorems.reading import reading
from hcr_maple.theorems.region import Region
from hcr_maple.theorems.theorem import Part, Theorem

angle = Symbol("angle")
FAMILY, ROOT = listing.family(CC, ee, Lt).args  # y^1.5, and the power that makes it y
USUAL_B = R(1)  # the paper's own assumption

# Fitted bounds. θ(Λ) is at least Λ − ANY_GAP, and from Λ = STEEP on at least Λ − GAP.
ANY_GAP, GAP, STEEP = R(1), R("0.1"), R("1.93")
LEAST_C = R("0.949")  # of a c whose angle is at least θ(STEEP)
MOST_Q = R(1)  # of typ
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


@lemma(
    "A1",
    "As c rises from 0 to 1, the C of (2.10) rises from 0 to 1/ε, and the ζ of Section 2.3 "
    "stays above 1",
)
def constants() -> Checks:
    yield rises("C rises with c", C_of(ee, cc), cc)
    yield Equal("C is 1/ε at c = 1", C_of(ee, TOP), most_C(ee))
    yield Below("ζ exceeds 1", TOP, zeta(ee, cc))


@lemma(
    "A2",
    "A curve (2.12) has no pole and ends at T. At a height y it is q(y, ε, C)/q times as steep as "
    "the solution (Section 5.1, with δ for Δ), and its residue has the sign of R",
)
def slopes() -> Checks:
    _, bottom = listing.family_parts(CC, ee, Lt)
    rate = 2 * Lt * (z - ee * CC) * (z + CC) / (1 + ee)
    force, unit = 5 * B**2 * (y**4 - 1), RATE * B * y ** (1 + POWER) / POWER

    def bend(slope: Expr) -> Expr:
        """y″, from y′ as a function of y."""
        return (slope**2).diff(y) / 2

    in_y = b**2 * ((t * y) ** 4 - t**4) / t
    yield Equal("The equation for y = u/t", in_y, force.subs(B, B_OF_b))
    yield Equal("The solution's slope is √2·B·y^2.5·M", bend(unit * M(1 / y, delta)), force)
    yield positive("M² is positive above the cold end", M(s) ** 2)
    yield Equal("M² is δ at the cold end", M(R(1), delta) ** 2, delta)
    yield positive("The curve has no pole", bottom.subs(exp(2 * Lt * CC * (1 - x)), exp(angle)))
    yield Equal("It is the power 2/3 of a quotient", ROOT * POWER, 1)
    yield Equal("It ends at T", FAMILY.subs(x, 1), Z)
    yield Equal("The slope of z = y^1.5", FAMILY.diff(x), rate.subs(z, FAMILY))
    yield Equal("The same in y", rate.subs(z, y**POWER), Lt * y**3 * N(1 / y, ee, CC))
    own, scale = unit * N(1 / y, ee, CC) / q, (2 * B * y**2 / (q * (1 + ee))) ** 2
    yield Equal(
        "The residue is R times a square", bend(own) - force, scale * residue(1 / y, q, ee, CC)
    )


@lemma("A3", "A curve (2.12) starts at or above 1 exactly if atanh c ≥ L·C/q + atanh(c/ζ)")
def cold_end() -> Checks:
    start, (at_1, at_T) = odds(FAMILY.subs(x, 0), ee, CC), odds_at_ends(ee, C_of(ee, cc))
    yield Equal("(1 − c)/(1 + c) is exp(−2·atanh c)", E(tanh(angle)), E_of(angle))
    yield rises("(z − εC)/(z + C) rises with z", odds(z, ee, CC), z)
    yield Equal("Its value at x = 0", start, odds(Z, ee, CC) * E_of(Lt * CC))
    yield Equal("Its value at z = 1", at_1, E(cc))
    yield Equal("Its value at z = T^1.5", at_T, E(cc * over_zeta(ee, cc)))


@lemma(
    "A4",
    "ỹ₊ is an upper bound, and so the Δ of (3.9) is at least the solution's constant δ in (3.3)",
)
def delta_bound() -> Checks:
    one = R(1)
    same = FAMILY.subs({CC: one, ee: one, Z: 1 / w})
    yield Equal("ỹ₊ is (2.12) with C = ε = 1", 1 / typ(Lt).base, same)
    yield not_positive(
        "Its residue is not positive", residue(s, in_t(listing.tqp), one, one), {s: ends(low=t)}
    )


@lemma(
    "A5",
    f"The thirty steps of c0 leave Λ·c0 at least Λ − {spell(ANY_GAP)}, "
    f"and at least Λ − {spell(GAP)} if Λ ≥ {spell(STEEP)}",
)
def iteration() -> Checks:
    for gap, start in ((ANY_GAP, ANY_GAP), (GAP, STEEP)):
        step = LL * E(E_of(LL - gap, 10))
        yield Below(f"A step keeps Λc above Λ − {spell(gap)}", LL - gap, step, {LL: (start, oo)})
    yield Below(f"So tanh(Λ·c0) > {spell(LEAST_C)}", LEAST_C, tanh(least_angle(STEEP)))
    yield Below("1/cosh² is below 4·exp(−2·angle)", sech2(angle), above_sech2(angle))


@lemma(
    "A6",
    "the Δ of (3.9) lies below a rational function of t^1.5 that tends to 0 as t tends to 1",
    least_B=USUAL_B,
)
def small_delta() -> Checks:
    yield from in_squares(Below("An upper bound of the q of ỹ₊", in_t(listing.tqp), MOST_Q))
    fall = from_hot_end(L / MOST_Q).subs(x, SECANT)
    yield LeastBOnly(Below("How far ỹ₊ has fallen at x = 1/4", E_of(fall), DECAY))
