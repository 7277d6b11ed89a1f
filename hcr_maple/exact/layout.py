"""Proposals for the quadrature: where to cut the range, and which polynomials to try.

Nothing here has to be trusted. A poor proposal gives a wide ball, never a wrong one. The
constants are empirical, chosen so that each series gains one to two bits a term.
"""

from flint import acb, acb_poly, arb, arb_poly, ctx
from gmpy2 import mpz

from hcr_maple.exact.problem import Problem

_NOISE = 16  # in units of the last place
_WILD = 32  # a series with such a coefficient cannot converge on [−1, 1]


def knee(problem: Problem, gamma: arb) -> arb:
    """About where P(v) overtakes γ: the size of the two zeros of P + γ nearest to v = 0."""
    quintic = gamma.root(5).mid()
    return min(quintic, (gamma / problem.P[2]).sqrt().mid()) if problem.t > 0 else quintic


def near_zero(problem: Problem, gamma: arb) -> acb | None:
    """The zero of P + γ just above v = 0, or None if it is too far off to need special care."""
    size = knee(problem, gamma)
    if not size < 0.4 * problem.t:
        return None
    radicand = acb_poly(problem.P + gamma)
    slope, zero = radicand.derivative(), acb(0, size)
    enough = size * arb((1, -ctx.prec // 2 - 2))
    for _ in range(ctx.prec):
        step = (radicand(zero) / slope(zero)).mid()
        zero = (zero - step).mid()
        if not abs(step) > enough:
            break
    return zero


def cuts(problem: Problem, gamma: arb, has_core: bool) -> list[arb]:
    """Rising points of (0, 1 − t]. They stop short of 1 − t where a series in 1/u can take over."""
    size, top = knee(problem, gamma), problem.span.upper()
    far = 2 * problem.t + 1.5 * gamma.root(5)
    edge, edges = (0.9 * problem.t if has_core else 0.35 * size).mid(), []
    while edge < problem.span:
        edges.append(edge)
        if edge > far:
            return edges
        edge = (edge + (0.6 * size).max(edge - 0.7 * size)).mid()
    return [*edges, top]


def rsqrt_series(Q: arb_poly) -> arb_poly:
    """The Taylor series p of Q^(−1/2), for Q of degree 5 at most, while its terms matter.

    The recurrence is 2Qp' + Q'p = 0. It runs in fixed point, several times faster than in balls.
    """
    bits, ratios = ctx.prec, [Q[j] / Q[0] for j in range(1, 6)]
    if not all(abs(ratio) < _WILD for ratio in ratios):
        return arb_poly([])
    one = mpz(1) << bits
    q1, q2, q3, q4, q5 = (_fixed_point(ratio, bits) for ratio in ratios)
    p1, p2, p3, p4, p5, p = one, 0, 0, 0, 0, [int(one)]
    for m in range(2, 8 * bits, 2):  # twice the index of the new term
        total = q1 * p1 * (1 - m) + q2 * p2 * (2 - m) + q3 * p3 * (3 - m)
        total += q4 * p4 * (4 - m) + q5 * p5 * (5 - m)
        p1, p2, p3, p4, p5 = ((total >> bits) + m // 2) // m, p1, p2, p3, p4
        p.append(int(p1))
        if abs(p1) < _NOISE and abs(p2) + abs(p3) + abs(p4) + abs(p5) < _NOISE:
            break
    return arb_poly(p) * (Q[0].rsqrt() * arb((1, -bits))).mid()


def _fixed_point(value: arb, bits: int) -> mpz:
    mantissa, exponent = value.mid().man_exp()
    whole, shift = mpz(int(mantissa)), int(exponent) + bits
    if shift >= 0:
        return whole << shift
    return ((whole >> min(-shift - 1, whole.bit_length())) + 1) >> 1
