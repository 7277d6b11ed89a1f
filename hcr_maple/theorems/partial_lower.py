"""Theorem 2: `ym` is a lower bound for t < t*."""

from sympy import Expr, Max, Symbol, exp, sqrt

from hcr_maple import listing
from hcr_maple.checks import AtMost, Below, Equal
from hcr_maple.listing import CC, Cm, Dta, L, Lm, cc, ccmin, em, emax, emin, sss, t
from hcr_maple.theorems import shared
from hcr_maple.theorems.forms import (
    LEAST_L,
    LISTING,
    M2,
    C_of,
    E,
    N,
    R,
    c0,
    c_minus,
    changed,
    delta,
    in_t,
    s,
    theta,
    w,
    zeta,
)
from hcr_maple.theorems.lemma import Checks, Reads, Theorem, lemma

BELOW_T_STAR, ABOVE_T_STAR = R("0.76676015"), R("0.7667602")
T_STAR = f"t* ≈ {float(ABOVE_T_STAR)}"
USUAL, SHORTER = R(1, 2), R(3, 4)  # sss is t to this power
FLOOR = {USUAL: R("0.024") * (1 - t) ** 2, SHORTER: R("0.06") * (1 - t) ** 3}

LEAST_SHIFT = R("0.94") * w
EPSILON, FIRST_C = in_t(emax), 1 / in_t(emin)
COLD = {t: (0, R(15, 16) ** 4)}  # 0.772…, whose fourth root is short


def partial_lower(power: Expr = USUAL, reach: Expr = BELOW_T_STAR) -> Theorem:
    """`reach` is a t that the region is said to hold."""
    name = "ym" if power == USUAL else f"ym with sss = t^({power})"
    return Theorem(
        f"For all B ≥ 1 and 0 < t < {T_STAR}, {name} is a lower bound on its range. "
        "With the text's one round in place of the listing's two, every B > 0 will do.",
        (
            *(shared.constants(), shared.slopes(), shared.delta_bound(), shared.iteration()),
            *(shared.large_L(shared.USUAL_B), lines(power), edge(reach)),
            *(order(power), floor(power), slope(power), one_round(power)),
        ),
    )


@lemma("2a", "ym is (2.12) with ε = emax, after two rounds of q, c and C")
def lines(power: Expr) -> Checks:
    forms = {sss: t**power, ccmin: c0(L / listing.qmax), listing.qmax: R("1.25")}
    forms[listing.CCmax], C_before = 1 / emin, listing.CCmax
    for n in (0, 1):
        e, q, Lt, z, c, C = (Symbol(f"{name}{n}m") for name in ("ee", "qq", "LL", "zz", "cc", "CC"))
        forms |= {e: emax, q: N(sss, emax, C_before) / sqrt(M2(sss, Dta)), Lt: L / q}
        forms |= {z: zeta(e, ccmin, shared.Z), c: c_minus(Lt, z), C: C_of(e, c)}
        C_before = C
    forms |= {em: e, Cm: C, Lm: Lt, listing.ym: listing.family(Cm, em, Lm)}
    graph = LISTING if power == USUAL else changed({"sss": f"t^({power})"})
    yield from (Reads(graph, name, form) for name, form in forms.items())


@lemma("2b", "emin − t^0.75·emax has one root t*, and the first q has its sign")
def edge(reach: Expr) -> Checks:
    margin = in_t(emin) - t ** R(3, 4) * EPSILON
    yield Below("It falls", margin.diff(t), 0)
    yield Below("t* lies beyond the region", 0, margin, {t: reach})
    yield Below("t* < 0.7667602", margin, 0, {t: ABOVE_T_STAR})
    rest = 2 * FIRST_C * (1 + FIRST_C * t ** R(3, 4)) / (1 + EPSILON)
    yield Equal("N has its sign", N(sqrt(t), EPSILON, FIRST_C), margin * rest)
    yield Below("The other factor", 0, rest)


def shortfall(power: Expr) -> Expr:
    """q₀/q₁ is at most 1 minus this."""
    return R("1.7") * t ** (4 + 3 * power)


@lemma("2c", "0 < q₀ < (1 − g)·q₁ and q₀ < 1, so that E(c₁) ≥ (1 + 4g)·E(c₀)")
def order(power: Expr) -> Checks:
    sigma, larger = t**power, Symbol("larger")
    first = N(sigma, EPSILON, FIRST_C)
    over = {**COLD, s: (t, 1), larger: (R(1, 2), 2), CC: (0, larger)}
    yield Below("1/ε > 1/2", R(1, 2), 1 / EPSILON)
    yield Below("ε > emin", in_t(emin), EPSILON)
    yield Below("1/emin < 2", FIRST_C, 2)
    yield Below("N is less at a larger C > 1/2", N(s, EPSILON, larger), N(s, EPSILON, CC), over)
    yield Below("q₀/q₁", first, (1 - shortfall(power)) * N(sigma, EPSILON, 1 / EPSILON), COLD)
    yield Below("q₀ < 1, squared", first**2, M2(sigma), COLD)


@lemma("2d", "E(c₀) < φ(t)")
def floor(power: Expr) -> Checks:
    yield Below("c0/ζ > 0.94·w", LEAST_SHIFT, R("0.95") / zeta(EPSILON, cc), COLD)
    yield Below("The root of t is covered", ABOVE_T_STAR, R("0.968") ** 8)
    yield first_c(power, FLOOR[power], R("0.968"))


def first_c(power: Expr, bound: Expr, most_root: Expr) -> Below:
    """E(c₀) < `bound`. It is checked in t^(1/8), since a ball around 0 has no root."""
    sigma, root = t**power, Symbol("root", positive=True)
    q0 = Max(R("0.7"), N(sigma, EPSILON, FIRST_C) / sqrt(M2(sigma)))
    most = exp(-2 * theta(LEAST_L / q0)) * E(LEAST_SHIFT)
    plain = Symbol("root")
    left, right = (side.subs(t, root**8).subs(root, plain) for side in (most, bound))
    return Below("E(c₀) at B = 1", left, right, {plain: (0, most_root)})


@lemma("2e", "On its range ym is at least as steep as the solution")
def slope(power: Expr) -> Checks:
    sigma, first = t**power, Symbol("E0")
    second = (1 + 4 * shortfall(power)) * first
    C0, C1 = (C_of(EPSILON, E(odds)) for odds in (first, second))
    inside, over = {**COLD, s: (t, sigma)}, {**COLD, first: (0, FLOOR[power])}
    yield Below("Δ only helps", 0, (M2(s, delta) / M2(s)).diff(s))
    yield Below("The bound on C₁ exceeds 1/2", R(1, 2), C1, over)
    at_end, steepness = (N(at, EPSILON, C0) ** 2 / M2(at) for at in (sigma, s))
    if power == SHORTER:  # C₁ ≤ C₀ is enough here, which is far quicker to check
        yield Below("N/M falls as s rises, squared", steepness.diff(s), 0, inside | over)
    else:
        yield AtMost("N/M, squared", at_end, N(s, EPSILON, C1) ** 2 / M2(s), inside | over)


@lemma("2f", "So is the text's curve, whatever B and C₀ are")
def one_round(power: Expr) -> Checks:
    sigma = t**power
    first, least = N(sigma, EPSILON, FIRST_C), N(s, EPSILON, 1 / EPSILON)
    yield Below("N/M, squared", first**2 / M2(sigma), least**2 / M2(s), {**COLD, s: (t, sigma)})
