"""Proposals for the quadrature: where to cut the range, and which polynomials to try.

Nothing here has to be trusted. A poor proposal gives a wide ball, never a wrong one. The
constants are empirical, chosen so that each series gains one to two bits a term.
"""

from flint import acb, acb_poly, arb, arb_poly, ctx

from hcr_maple.exact.problem import Problem

_TERMS_PER_CHECK = 5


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
    far = 3 * problem.t + 2.5 * gamma.root(5)
    edge, edges = (0.75 * problem.t if has_core else 0.35 * size).mid(), []
    while edge < problem.span:
        edges.append(edge)
        if edge > far:
            return edges
        edge = (edge + (0.6 * size).max(edge - 0.7 * size)).mid()
    return [*edges, top]


def rsqrt_series(Q: arb_poly) -> list[arb]:
    """Taylor coefficients of Q^(−1/2), for Q of degree 5 at most, until they stop mattering."""
    q1, q2, q3, q4, q5 = ((Q[j] / Q[0]).mid() for j in range(1, 6))
    p = [arb(0)] * 4 + [Q[0].rsqrt().mid()]
    negligible = p[-1] * arb((1, -ctx.prec))
    p5, p4, p3, p2, p1 = p
    for m in range(2, 8 * ctx.prec, 2):  # m = 2n in the coefficient of hⁿ⁻¹ in 2Qp' + Q'p = 0
        total = q1 * p1 * (m - 1) + q2 * p2 * (m - 2) + q3 * p3 * (m - 3)
        total += q4 * p4 * (m - 4) + q5 * p5 * (m - 5)
        p5, p4, p3, p2, p1 = p4, p3, p2, p1, (total / -m).mid()
        p.append(p1)
        if m % _TERMS_PER_CHECK == 0 and not any(abs(c) > negligible for c in p[-5:]):
            break
    return p[4:]
