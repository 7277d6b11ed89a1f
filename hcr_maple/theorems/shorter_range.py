"""Theorem 5: with sss = t^(3/4), `ym` is a lower bound on a shorter range, and a closer one."""

from sympy import Expr, Symbol, oo

from hcr_maple.checks import Below
from hcr_maple.listing import CC, LL, cc, t
from hcr_maple.theorems import partial_lower, shared
from hcr_maple.theorems.forms import LEAST_L, M2, C_of, E, N, R, below_exp, s, w, zeta
from hcr_maple.theorems.lemma import Checks, Theorem, lemma
from hcr_maple.theorems.partial_lower import EPSILON, FIRST_C, SHORTER, T_STAR, USUAL

SIGMA, SHORT = t**USUAL, t**SHORTER
COLD = {t: (0, R("0.67"))}
LEAST_Q, MOST_DELTA = R("0.9"), R("0.03")
ANY_C = {cc: (shared.LEAST_C, 1)}


def shorter_range() -> Theorem:
    usual = partial_lower.lines(USUAL), partial_lower.order(USUAL)
    return Theorem(
        f"With sss = t^(3/4), ym is a lower bound on its range for all B ≥ 1 and 0 < t < {T_STAR}. "
        "For t ≤ 2/3 it lies above the usual ym there.",
        (
            *partial_lower.partial_lower(SHORTER).lemmas,
            *usual,
            shared.small_delta(),
            larger_q(),
            less_steep(),
            reach(),
        ),
    )


@lemma("5a", "The last q is larger than usual, and lies between 0.9 and 1.06")
def larger_q() -> Checks:
    floor, most_root = R("0.02") - R("0.028") * t, R("0.952")
    odds, shortfall = Symbol("E0"), t**2 / 20 + R("2.3") * t**7
    usual, shorter = (C_of(EPSILON, E(factor * odds)) for factor in (1, 1 + 4 * shortfall))
    over = {**COLD, odds: (0, floor)}

    def square(at: Expr, C: Expr) -> Expr:
        return N(at, EPSILON, C) ** 2 / M2(at)

    first = (1 - shortfall) ** 2 * square(SHORT, FIRST_C)
    yield Below("The root of t is covered", COLD[t][1], most_root**8)
    yield partial_lower.first_c(USUAL, floor, most_root)
    yield Below("The first q, squared", square(SIGMA, FIRST_C), first, COLD)
    yield Below("The bound on C₀ exceeds 1/2", R(1, 2), shorter, over)
    yield Below("The last q, squared", square(SIGMA, usual), square(SHORT, shorter), over)
    most = square(SHORT, C_of(EPSILON, shared.LEAST_C))
    yield Below("q < 1.06, squared", most, (LEAST_L / 2) ** 2, COLD)
    least = N(SHORT, EPSILON, 1 / EPSILON) ** 2 / M2(SHORT, MOST_DELTA)
    yield Below("Δ < 0.03", shared.ABOVE_DELTA, MOST_DELTA)
    yield Below("q > 0.9, squared", LEAST_Q**2, least, COLD)


@lemma("5b", "A larger q makes ym less steep wherever y ≥ √T")
def less_steep() -> Checks:
    large, slope = {LL: (2, oo)}, N(s, EPSILON, C_of(EPSILON, cc))
    sech2 = 4 / below_exp(2 * (LL - R("0.1")), 9)  # above 1/cosh² of any angle here
    v = 1 / zeta(EPSILON, cc)
    yield Below("A step keeps the slope of c0 below 1/8", sech2 * (1 + LL / 8), R(1, 8), large)
    yield Below("The slope of atanh(a/ζ) in a", v / (1 - v**2), 1, COLD)
    yield Below("Λ·dc/dΛ < 1/4", LL * sech2 * (1 + (LL + 1) / 8), R(1, 4), large)
    yield Below("−∂N/∂c < 4N", -slope.diff(cc), 4 * slope, {**COLD, s: (t, SIGMA), **ANY_C})


@lemma("5c", "On the shorter range, ym stays above √T")
def reach() -> Checks:
    most_N = R("1.05")
    own, solutions = (end ** R(3, 2) - w for end in (SIGMA, SHORT))
    yield Below("N < 1.05", N(s, EPSILON, CC), most_N, {**COLD, s: (0, 1), CC: (0, 1 / EPSILON)})
    yield Below("M falls as s rises", M2(s).diff(s), 0)
    yield Below(
        "The lengths, squared", solutions**2 / M2(SHORT), (own * LEAST_Q / most_N) ** 2, COLD
    )
