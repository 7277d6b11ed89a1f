"""∫ weight/√R du over one panel, in closed form. (P) of docs/mathematics/rod-proof.md.

R = SQ, where S has the zeros of R that lie too close for a series. A polynomial p stands in for
Q^(−1/2), and `rsqrt_factor` encloses their ratio. No weight changes sign, so that ratio's ball
can be taken out of the integral.

Each function covers what it can of `length`, from u = `start`, where R = `square`.
"""

from collections.abc import Sequence
from typing import NamedTuple

from flint import arb, arb_poly, ctx

from hcr_maple.exact.quadrature import UNIT, rsqrt_factor
from hcr_maple.rods.numbers import UnsettledError
from hcr_maple.rods.uniform import guess
from hcr_maple.rods.uniform.guess import REACH
from hcr_maple.rods.uniform.roots import positive_root


class Stretch(NamedTuple):
    """What is left to integrate in one piece."""

    R: arb_poly  # in powers of u
    weights: Sequence[arb_poly]
    start: arb
    length: arb
    square: arb  # R(start), which is known better than R tells

    def shifted(self) -> arb_poly:
        """R in powers of u − start."""
        R = self.R(arb_poly([self.start, 1]))
        R[0] = self.square
        return R


class Panel(NamedTuple):
    integrals: list[arb]
    width: arb | None  # None if it covers the whole stretch


def plain(stretch: Stretch) -> Panel:
    """S = 1."""
    R = stretch.shifted()
    half = guess.radius(R) * 0.6
    while True:
        end, width = _cover(stretch.length, (2 * half).mid())
        half = end.upper() / 2
        Q = R(arb_poly([half, half]))
        if (distance := guess.radius(Q)) * REACH > 0.9:
            break
        half *= distance * REACH * 0.9
    p, factor = _rsqrt(Q, distance)
    u, last = arb_poly([stretch.start + half, half]), end / half - 1
    primitives = ((weight(u) * p).integral() for weight in stretch.weights)
    return Panel([half * factor * (F(last) - F(arb(-1))) for F in primitives], width)


def turning(stretch: Stretch) -> Panel | None:
    """S = u − m, for a zero m of R at the start or just before it."""
    R, gap = stretch.shifted(), arb(0)
    if not R[1] > 0:
        return None
    if not stretch.square.is_zero():
        rough = stretch.square / R[1]
        bend = sum(abs(R[n]) * (2 * rough) ** (n - 1) for n in range(2, len(R)))
        if not (0 < rough < 2 * stretch.length and 4 * bend < R[1]):  # so that there is a zero
            return None
        gap = positive_root(lambda gap: -R(-gap), -stretch.square, rough)
    Q = R(arb_poly([-gap, 1])).right_shift(1)
    distance = guess.radius(Q)
    if not gap < distance * REACH / 2:
        return None
    end, width = _cover(stretch.length, (distance * REACH - gap).mid())
    scale = (gap + end).upper()
    p, factor = _rsqrt(Q(arb_poly([0, scale])), distance / scale)
    u, low, high = arb_poly([stretch.start - gap, scale]), gap / scale, (gap + end) / scale
    integrals = (_over_root(weight(u) * p, low, high) for weight in stretch.weights)
    return Panel([scale.sqrt() * factor * integral for integral in integrals], width)


def core(stretch: Stretch) -> Panel | None:
    """S = u² + αu + β, for two zeros that may lie as close to the equilibrium as exp(−1e100)."""
    R, start = stretch.R, stretch.start
    if not (R[1].is_zero() and R[2] > 0 and start < stretch.length):
        return None
    size = (abs(R[0]) / R[2]).upper().sqrt()
    if not size < 2 * stretch.length:
        return None
    reach = guess.radius(R.right_shift(2)) * REACH
    if not (3 * size < reach and 2 * start < reach):
        return None
    end, width = _cover(stretch.length, (reach - start).mid())
    scale = (start + end).max(3 * size).upper()
    if (factors := _split(R(arb_poly([0, scale])))) is None:
        return None
    alpha, beta, Q = factors
    if not (distance := guess.radius(Q)) > 1.8:
        return None
    p, factor = _rsqrt(Q, distance)
    ends = [(start / scale, stretch.square), ((start + end) / scale, stretch.shifted()(end))]
    points = [(t, (square / Q(t)).nonnegative_part().sqrt()) for t, square in ends]
    u = arb_poly([0, scale])
    integrals = (_over_quadratic(weight(u) * p, alpha, beta, points) for weight in stretch.weights)
    return Panel([scale * factor * integral for integral in integrals], width)


def tail(stretch: Stretch) -> Panel | None:
    """S = u⁵, with Q in powers of s = start/u: to any distance, once all zeros are left behind."""
    R, start = stretch.R, stretch.start
    if not (R.degree() == 5 and R[5] > 0 and stretch.length > 2 * start > 0):
        return None
    Q = arb_poly(R(arb_poly([0, start])).coeffs()[::-1])
    if not (distance := guess.radius(Q)) * REACH > 0.9:
        return None
    p, factor = _rsqrt(Q, distance)
    low, integrals = start / (start + stretch.length), []
    for weight in stretch.weights:  # k is constant here, so a weight is linear in u at most
        in_s = arb_poly([weight[1] * start, weight[0]])
        integrals.append(start * factor * _over_root(in_s * p, low, arb(1)))
    return Panel(integrals, None)


def quintic(stretch: Stretch) -> Panel | None:
    """R = c(u⁵ − m⁵) with m at or near the start, as at a tip under a sky at 0 K.

    It needs no series. With s = (m/u)⁵, the integral is an incomplete beta function.
    """
    R, (k, *others), start = stretch.R, stretch.weights, stretch.start
    is_pure = R.degree() == 5 and all(R[n].is_zero() for n in range(1, 5))
    if not (is_pure and stretch.length > start > 0 and not others):
        return None
    if not (gap := stretch.square / (R[5] * start**5)) < 0.5:  # 1 − s at the start
        return None
    a, b, m = arb(3) / 10, arb(0.5), start * (1 - gap).root(5)
    s = (m / (start + stretch.length)) ** 5
    beta = a.gamma() * b.gamma() / (a + b).gamma() - s.beta_lower(a, b) - gap.beta_lower(b, a)
    return Panel([k[0] * beta / (5 * m * (R[5] * m).sqrt())], None)


def _cover(length: arb, reach: arb) -> tuple[arb, arb | None]:
    """How far a panel goes, and its `width`. It stops short only of the whole ball `length`."""
    if not reach > 0:
        raise UnsettledError
    if reach * 1.05 < length:
        return reach, reach
    if not length < reach * 1.1:
        raise UnsettledError
    return length, None


def _rsqrt(Q: arb_poly, distance: arb) -> tuple[arb_poly, arb]:
    p = guess.rsqrt_series(Q, distance)
    if not (factor := rsqrt_factor(Q, p)).is_finite():
        raise UnsettledError
    return p, factor


def _split(R: arb_poly) -> tuple[arb, arb, arb_poly] | None:
    """α, β and Q with R = (t² + αt + β)·Q, for R without a linear term.

    Dividing from the top leaves no remainder if β = R₀/Q₀ and α = −βQ₁/Q₀. That map takes the
    first box into itself, so by Brouwer's theorem every later box holds a fixed point.
    """
    R0, _, *upper = R.coeffs()
    beta = 2 * R0 / upper[0] * UNIT
    alpha = 2 * beta * sum(map(abs, upper[1:]), arb(0)) / upper[0]
    for step in range(ctx.prec):
        Q = [arb(0), arb(0)]
        for coefficient in reversed(upper):
            Q.append(coefficient - alpha * Q[-1] - beta * Q[-2])
        earlier, beta = (alpha, beta), R0 / Q[-1]
        alpha = -beta * Q[-2] / Q[-1]
        if step == 0 and not (earlier[0].contains(alpha) and earlier[1].contains(beta)):
            return None
        if step and not alpha.rad() + beta.rad() < 0.9 * (earlier[0].rad() + earlier[1].rad()):
            break
    return alpha, beta, arb_poly(Q[:1:-1])


def _over_root(P: arb_poly, low: arb, high: arb) -> arb:
    """∫ P(t)/√t dt."""
    F = arb_poly([c / (n + 0.5) for n, c in enumerate(P.coeffs())])
    return F(high) * high.nonnegative_part().sqrt() - F(low) * low.nonnegative_part().sqrt()


def _over_quadratic(P: arb_poly, alpha: arb, beta: arb, ends: list[tuple[arb, arb]]) -> arb:
    """∫ P/√S dt between two pairs (t, √S). P = c + A'S + Aq'/2 makes it A√S + c·log(S'/2 + √S)."""
    A, coefficients = [arb(0), arb(0)], P.coeffs()
    for n in range(len(coefficients) - 1, 0, -1):
        A.append((coefficients[n] - alpha * A[-1] * (n + 0.5) - beta * A[-2] * (n + 1)) / n)
    c, factor = P[0] - alpha * A[-1] / 2 - beta * A[-2], arb_poly(A[::-1])
    first, last = (factor(t) * root + c * (t + alpha / 2 + root).log() for t, root in ends)
    return last - first
