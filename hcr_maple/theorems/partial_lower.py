"""Theorem 2: `ym` is a lower bound for t < t*."""

from collections.abc import Mapping
from dataclasses import dataclass

from sympy import Expr, Symbol

from hcr_maple import listing
from hcr_maple.checks import AtMost, Below, Equal
from hcr_maple.checks.domain import Exact
from hcr_maple.listing import CC, Cm, Dta, L, Lm, cc, ccmin, em, emax, emin, sss, t
from hcr_maple.theorems import shared
from hcr_maple.theorems.forms import (
    LISTING,
    POWER,
    SQUARE_ROOT,
    C_of,
    E,
    E_of,
    M,
    N,
    R,
    Z,
    c0,
    c_minus,
    delta,
    ends,
    in_t,
    most_C,
    over_zeta,
    s,
    theta,
    w,
    zeta,
)
from hcr_maple.theorems.lemma import (
    BelowInRoot,
    Checks,
    LeastBOnly,
    falls,
    in_squares,
    lemma,
    positive,
    rises,
)
from hcr_maple.theorems.reading import reading
from hcr_maple.theorems.region import (
    ABOVE_T_STAR,
    BELOW_T_STAR,
    T_STAR,
    T_STAR_TEXT,
    Region,
    at_least,
)
from hcr_maple.theorems.theorem import Part, Proof, Theorem

LEAST_B = R("0.95")
COLD = {t: (0, T_STAR)}
EPSILON, FIRST_C = in_t(emax), 1 / in_t(emin)
_MARGIN = emin - t ** (SQUARE_ROOT * POWER) * emax  # it has the sign of the first q
MARGIN = LISTING.unfold(_MARGIN)
ONE_ROUND = {"qq1m": "qq0m"}  # this turns the listing's ym into the text's

E0 = Symbol("E0")  # E(c₀), of the first round

# Fitted bounds.
MOST_Q = R(1)  # of the first round
SHIFT = R("0.99") * w  # below 1/ζ
SMALL_C, LARGE_C = R(1, 2), R(2)  # between these, N is less than at any smaller C
LEAST_E1 = E0 * (1 + R("13.5") * t**6) / (1 - 30 * t**2 * E0)  # below E(c₁), for the usual range


@dataclass(frozen=True)
class Span:
    """The range t ≤ 1/y ≤ t^`power`, with fitted upper bounds of the first q and of E(c₀)."""

    power: Expr
    most_q: Expr
    most_E0: Expr

    def __str__(self) -> str:
        return f"sss = t^({self.power})"

    @property
    def sigma(self) -> Expr:
        return t**self.power

    @property
    def changes(self) -> dict[str, str]:
        return {} if self.power == SQUARE_ROOT else {"sss": f"t^({self.power})"}


USUAL = Span(SQUARE_ROOT, 1 - t**2 / 5 - R("1.3") * t**6, R("0.03") * (1 - t) ** 2)


def partial_lower(reach: Exact = T_STAR) -> Theorem:
    return Theorem(*parts(USUAL, Region(LEAST_B, high=reach), (first_c(), second_c(), slope())))


def parts(span: Span, region: Region, steep: Proof) -> tuple[Part, Part]:
    """The theorem for two rounds and for one. `steep` ends the proof for two."""
    start = shared.constants(), shared.slopes(), shared.delta_bound(), shared.iteration()
    both = (*start, edge(), order(span))
    listed = f"the listing's ym with {span} is a lower bound wherever y ≥ 1/sss"
    in_text = "so is the y₋ of Section 5.1.2, which stops after the first of ym's two rounds"
    return (
        Part(region, listed, lines(span), (*both, *steep)),
        Part(Region(high=region.high), in_text, lines_in_text(span), (*both, one_round(span))),
    )


def steepness(at: Expr, C: Expr) -> Expr:
    """The paper's q(y, ε, C) at y = 1/`at`, with 0 for Δ."""
    return N(at, EPSILON, C) / M(at)


def forms(span: Span) -> Mapping[Symbol, Expr]:
    known = {sss: span.sigma, emax: EPSILON, emin: in_t(emin), listing.CCmax: 1 / emin}
    known |= {listing.qmax: R("1.25"), ccmin: c0(L / listing.qmax)}
    C_before = listing.CCmax
    for n in "01":
        e, q, Lt, z, c, C = (Symbol(f"{name}{n}m") for name in ("ee", "qq", "LL", "zz", "cc", "CC"))
        known |= {e: emax, q: N(sss, emax, C_before) / M(sss, Dta), Lt: L / q}
        known |= {z: zeta(e, ccmin, Z), c: c_minus(Lt, z), C: C_of(e, c)}
        C_before = C
    return known | {em: e, Cm: C, Lm: Lt, listing.ym: listing.family(Cm, em, Lm)}


@lemma(
    "2a",
    "the listing's ym is a curve (2.12) with ε = emax, whose q, c and C come from the second of"
    " two rounds",
)
def lines(span: Span) -> Checks:
    return reading(listing.ym, forms(span), span.changes)


@lemma("2a", "the y₋ of Section 5.1.2 is such a curve with the q, c and C of the first round")
def lines_in_text(span: Span) -> Checks:
    repeated = {**forms(span), listing.qq1m: listing.qq0m}
    return reading(listing.ym, repeated, span.changes | ONE_ROUND)


@lemma("2b", f"With sss = √t the first q of ym is positive below {T_STAR_TEXT}, and negative above")
def edge() -> Checks:
    first = N(USUAL.sigma, emax, 1 / emin)
    rest = 2 * (emin + USUAL.sigma**POWER) / (emin**2 * (1 + emax))
    yield falls("emin − t^(3/4)·emax falls", MARGIN, t)
    yield positive("It is positive just below t*", MARGIN.subs(t, BELOW_T_STAR))
    yield positive("It is negative just above", -MARGIN.subs(t, ABOVE_T_STAR))
    yield Equal("The first q is a multiple of it", first, _MARGIN * rest)
    yield positive("The multiple is positive", LISTING.unfold(rest))


@lemma(
    "2c",
    "the q of ym's first round is positive, and that of its second round is larger. To compare "
    "the slopes of ym and the solution, one may put 0 for δ and Δ",
    COLD,
)
def order(span: Span) -> Checks:
    larger, (_, end) = Symbol("larger"), COLD[t]
    over = {s: ends(low=t), larger: (SMALL_C, LARGE_C), CC: ends(high=larger)}
    yield positive("These t lie below t*", MARGIN.subs(t, at_least(end)))
    yield AtMost("sss is at most √t", USUAL.power, span.power)
    yield Below("1/ε is not small", SMALL_C, most_C(EPSILON))
    yield Below("1/emin is larger", most_C(EPSILON), FIRST_C)
    yield Below("1/emin is not large", FIRST_C, LARGE_C)
    slower = N(s, EPSILON, larger), N(s, EPSILON, CC)
    yield Below("q(y, ε, C) is less at such a C than at any smaller one", *slower, over)
    yield rises("Δ raises M most at the least y", (M(s, delta) / M(s)) ** 2, s)


@lemma(
    "2d",
    "the first round of ym has a c so close to 1 that (1 − c)/(1 + c) is below a small multiple"
    " of (1 − t)²",
    COLD,
    LEAST_B,
)
def first_c() -> Checks:
    return first_round(USUAL)


def first_round(span: Span) -> Checks:
    """The fitted bounds of the span hold."""
    yield from in_squares(Below("The first q", steepness(span.sigma, FIRST_C), span.most_q))
    yield AtMost("That bound for all t", span.most_q, MOST_Q)
    yield shared.is_steep("The first L/q", L / MOST_Q)
    yield Below("A lower bound of 1/ζ", SHIFT, over_zeta(EPSILON, cc))
    Lambda = L / span.most_q
    most = E_of(theta(Lambda)) * E(c0(Lambda) * SHIFT)
    yield LeastBOnly(BelowInRoot("(1 − c)/(1 + c) in the first round", most, span.most_E0))


@lemma(
    "2e",
    "given 2d, the second round of ym has a larger (1 − c)/(1 + c) than the first, by a factor "
    "that is bounded from below",
    COLD,
    LEAST_B,
)
def second_c() -> Checks:
    first, second = (N(USUAL.sigma, EPSILON, C) for C in (FIRST_C, C_of(EPSILON, E(E0))))
    loss = (second - first) / second * shared.least_angle(L / USUAL.most_q)
    over = {E0: ends(high=USUAL.most_E0)}
    yield positive("The bound on (1 − c)/(1 + c) is positive", LEAST_E1, over)
    yield Below("It holds in the second round", LEAST_E1 * E_of(loss, 2), E0, over)


@lemma(
    "2f",
    "given 2d and 2e, ym is at least as steep as the solution at every height from √T to T",
    COLD,
)
def slope() -> Checks:
    C0, C1 = (C_of(EPSILON, E(value)) for value in (E0, LEAST_E1))
    over = {E0: ends(high=USUAL.most_E0)}
    yield Below("The bound on the second C is not small", SMALL_C, C1, over)
    least, own = steepness(USUAL.sigma, C0), steepness(s, C1)
    yield from in_squares(
        AtMost("q(y, ε, C) is at least q", least, own, {s: (t, USUAL.sigma), **over})
    )


@lemma(
    "2g",
    "the y₋ of Section 5.1.2 is at least as steep as the solution at every height from 1/sss to T",
    COLD,
)
def one_round(span: Span) -> Checks:
    first, least = steepness(span.sigma, FIRST_C), steepness(s, most_C(EPSILON))
    yield from in_squares(
        Below("q(y, ε, 1/ε) exceeds the first q", first, least, {s: (t, span.sigma)})
    )
