"""Theorem 3: above t*, `ym` is no lower bound, since it leaves the hot end too slowly."""

from sympy import Expr, sqrt, symbols, tanh

from hcr_maple.checks import AtMost, Below
from hcr_maple.checks.domain import Over
from hcr_maple.listing import CC, cc, t
from hcr_maple.theorems import partial_lower, shared
from hcr_maple.theorems.forms import (
    LEAST_L,
    M2,
    C_of,
    E,
    N,
    R,
    below_exp,
    c_minus,
    zeta,
)
from hcr_maple.theorems.lemma import Checks, Theorem, lemma
from hcr_maple.theorems.partial_lower import BELOW_T_STAR, EPSILON, FIRST_C, T_STAR, USUAL

n, K, part = symbols("n K part")
SIGMA, ZETA = sqrt(t), zeta(EPSILON, 1)
RATIO = R("0.597") + R("1.38") * t
LEAST_N, LARGE_N = N(SIGMA, EPSILON, -1), R("0.61")
TURN, LARGE_K = R("0.836"), R("0.525")
ABOVE, FAR = {t: (BELOW_T_STAR, 1)}, {t: (TURN, 1)}


def lower_fails() -> Theorem:
    return Theorem(
        f"For all B ≥ 1 and t* < t < 1, with {T_STAR}, ym is no lower bound on its range. "
        "With the text's one round that is so for every B > 0.",
        (
            *(shared.constants(), shared.slopes(), shared.delta_bound(), shared.iteration()),
            *(
                shared.large_L(shared.USUAL_B),
                shared.small_delta(),
                partial_lower.lines(USUAL),
                partial_lower.edge(BELOW_T_STAR),
            ),
            *(ratio(), first_round(), near_the_edge(BELOW_T_STAR), small_K(), large_K()),
            one_round(),
        ),
    )


def too_slow(what: str, n: Expr, c1: Expr, over: Over) -> Below:
    return Below(what, N(t, EPSILON, C_of(EPSILON, c1)), n * RATIO, over)


@lemma("3a", "M(t, 0)/M(σ, Δ) exceeds r(t)")
def ratio() -> Checks:
    most = (1 - t) ** 2 / 50
    yield Below("Δ < (1 − t)²/50", shared.ABOVE_DELTA, most, ABOVE)
    yield Below("The ratio, squared", RATIO**2 * M2(SIGMA, most), M2(t), ABOVE)


@lemma("3b", "n = N(σ, C₀) is at least N(σ, −1) > 0, and n ≥ 0.61 settles the matter")
def first_round() -> Checks:
    most = R("0.77")
    yield Below("tanh 1 < 0.77", tanh(1), most)
    yield Below("N(σ, −1) > 0", 0, LEAST_N, ABOVE)
    yield AtMost("n", LEAST_N, N(SIGMA, EPSILON, C_of(EPSILON, cc)), {**ABOVE, cc: (-1, most)})
    yield Below("ζ is largest at c = 1", zeta(EPSILON, cc), ZETA, ABOVE)
    yield Below("N(t, C) falls as C rises", N(t, EPSILON, CC).diff(CC), 0, ABOVE)
    yield too_slow("At n = 0.61 and C = 0", LARGE_N, R(0), ABOVE)


@lemma("3c", "N(t, C₁) < n·r(t) for t ≤ 0.836")
def near_the_edge(start: Expr) -> Checks:
    over, least_K = {t: (start, TURN)}, (1 - t) * (R("2.37") + t)
    n = LEAST_N + part * (LARGE_N - LEAST_N)
    yield Below("K, squared", least_K**2, LEAST_L**2 * M2(SIGMA), over)
    yield too_slow("For every n", n, c_minus(least_K / n, ZETA), {**over, part: (0, 1)})


@lemma("3d", "N(t, C₁) < n·r(t) for t ≥ 0.836 and K ≤ 0.525")
def small_K() -> Checks:
    nu = R("0.262") + R("4.1") * (t - TURN)
    n = N(SIGMA, EPSILON, C_of(EPSILON, c_minus(-K / nu, zeta(EPSILON, cc))))
    yield Below("ν < −N(σ, 1/emin)", nu, -N(SIGMA, EPSILON, FIRST_C), FAR)
    yield too_slow("Even at C = 0", n, R(0), {**FAR, K: (0, LARGE_K), cc: (0, 1)})


@lemma("3e", "N(t, C₁) < n·r(t) for t ≥ 0.836 and K ≥ 0.525")
def large_K() -> Checks:
    least, small, shift = R("1.43") * (1 - t), R("0.26"), R("0.7")
    yield too_slow("For n ≥ 0.26", n, c_minus(LARGE_K / n, ZETA), {**FAR, n: (small, LARGE_N)})
    yield Below("Below that, K/n > 2", 2, LARGE_K / small)
    yield Below("So c0/ζ > 0.7", shift, R("0.95") / ZETA, FAR)
    yield Below("n > 1.43·(1 − t)", least, LEAST_N, FAR)
    c1 = E(E(shift) / below_exp(2 * (LARGE_K / n - R("0.1")), 6))
    yield too_slow("For n ≤ 0.26", n, c1, {**FAR, n: (least, small)})


@lemma("3f", "The text's curve has N > 0 > q₀ at the hot end")
def one_round() -> Checks:
    yield Below("For any c₀", 0, N(t, EPSILON, C_of(EPSILON, cc)), {**ABOVE, cc: (-1, 1)})
