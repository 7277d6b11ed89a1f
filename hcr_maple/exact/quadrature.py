"""F(v), the integral of (P + γ)^(−1/2) from 0 to v, in ball arithmetic for one exact γ.

The range is cut into pieces. On each, a polynomial stands in for the smooth part of the
integrand, with a proved relative error, and what results is integrated in closed form.
"""

from bisect import bisect_right
from collections.abc import Callable
from itertools import pairwise
from typing import TypeAlias

from flint import acb, arb, arb_poly

from hcr_maple.exact import layout
from hcr_maple.exact.problem import Problem
from hcr_maple.support.errors import NoAnswerError
from hcr_maple.support.progress import Progress, silent

# The integral from a piece's left edge to a point of that piece.
Piece: TypeAlias = Callable[[arb], arb]

UNIT = arb(0, 1)  # the interval [−1, 1]


class Integral:
    """F on [0, 1 − t]. Building it does the work; a value then costs one polynomial."""

    def __init__(self, problem: Problem, gamma: arb, progress: Progress = silent) -> None:
        self.problem, self.gamma = problem, gamma
        zero = layout.near_zero(problem, gamma)
        self.edges = [arb(0), *layout.cuts(problem, gamma, has_core=zero is not None)]
        self.has_tail = not self.edges[-1] >= problem.span
        if self.has_tail:
            self.edges.append(problem.span.upper())
        if not all(left < right for left, right in pairwise(self.edges)):
            raise NoAnswerError("the range of the integral could not be cut into pieces")
        self._pieces: list[Piece] = []
        self.at_edges = [arb(0)]
        for index, right in enumerate(self.edges[1:]):
            self._pieces.append(self._piece(index, zero))
            self.at_edges.append(self.at_edges[-1] + self._pieces[-1](right))
            progress(index + 1, len(self.edges) - 1)

    def __call__(self, v: arb) -> arb:
        """F(v), for an exact v in [0, 1 − t]."""
        index = bisect_right(self.edges, v, 1, len(self._pieces)) - 1
        return self.at_edges[index] + self._pieces[index](v)

    @property
    def whole(self) -> arb:
        """F(1 − t)."""
        return self(self.problem.span.lower()).union(self.at_edges[-1])

    def _piece(self, index: int, zero: acb | None) -> Piece:
        radicand = self.problem.P + self.gamma
        left, right = self.edges[index : index + 2]
        if index == 0 and zero is not None:
            return _core(radicand, zero, right)
        if index == 0:  # centred on 0, which keeps a tiny F(v) to full relative accuracy
            return _panel(radicand, left, -right, right)
        if self.has_tail and index == len(self.edges) - 2:
            return _tail(self.problem.t, self.gamma, left)
        return _panel(radicand, left, left, right)


def rsqrt_factor(Q: arb_poly, p: arb_poly) -> arb:
    """A ball that holds Q^(−1/2)/p on all of [−1, 1], where p is then positive. Nan on failure.

    This is (A) of docs/mathematics/exact-solution.md.
    The ratio is (p²Q)^(−1/2), and (p²Q)' = p (2Qp' + Q'p) is tiny when p is good.
    """
    residual = 2 * Q * p.derivative() + Q.derivative() * p
    square = p[0] * p[0] * Q[0] + p(UNIT) * residual(UNIT) * UNIT
    return square.rsqrt() if square > 0 and p[0] > 0 else arb.nan()


def _rsqrt(Q: arb_poly) -> tuple[arb_poly, arb]:
    p = layout.rsqrt_series(Q)
    return p, rsqrt_factor(Q, p)


def _panel(radicand: arb_poly, start: arb, left: arb, right: arb) -> Piece:
    """From `start`, by a polynomial in h, which runs over [−1, 1] as v runs over [left, right]."""
    centre, half = (left + right) / 2, (right - left) / 2
    p, factor = _rsqrt(radicand(arb_poly([centre, half])))
    primitive, scale = p.integral(), half * factor
    base = primitive((start - centre) / half)
    return lambda v: scale * (primitive((v - centre) / half) - base)


def _core(radicand: arb_poly, zero: acb, right: arb) -> Piece:
    """From 0, past two zeros of the radicand that may lie as close to it as exp(−1e12).

    With h = v/right, the radicand is qC + r₁h + r₀, where q = h² + αh + β nearly has those zeros.
    """
    Q = radicand(arb_poly([0, right]))
    alpha, beta = (-2 * zero.real / right).mid(), ((abs(zero) / right) ** 2).mid()
    if not alpha * alpha < 4 * beta:
        return lambda v: arb.nan()
    C = [arb(0)] * 6
    for n in (3, 2, 1, 0):
        C[n] = Q[n + 2] - alpha * C[n + 1] - beta * C[n + 2]
    r0, r1 = Q[0] - beta * C[0], Q[1] - alpha * C[0] - beta * C[1]
    # For h ≥ 0, Q ≥ Q₀ + Q₂h² ≥ 2h √(Q₀Q₂), which bounds the remainder against Q.
    misfit = abs(r0) / Q[0] + abs(r1) / (2 * (Q[0] * Q[2]).sqrt())
    p, factor = _rsqrt(arb_poly(C))
    scale = right * factor * (1 + misfit * UNIT).sqrt()
    primitive = _over_root_of_quadratic(p, alpha, beta)
    return lambda v: scale * primitive(v / right)


def _over_root_of_quadratic(p: arb_poly, alpha: arb, beta: arb) -> Piece:
    """The integral of p/√q from 0, for q = h² + αh + β without real zeros.

    Writing p = c + A'q + Aq'/2 makes it A√q plus c times a logarithm.
    """
    A = [arb(0)] * (len(p) + 2)
    for n in range(len(p) - 1, 0, -1):
        A[n - 1] = (p[n] - alpha * A[n] * (n + 0.5) - beta * A[n + 1] * (n + 1)) / n
    c = p[0] - alpha * A[0] / 2 - beta * A[1]
    rest, root_at_0 = arb_poly(A[1:]), beta.sqrt()

    def primitive(h: arb) -> arb:
        root = (h * (h + alpha) + beta).sqrt()
        rise = h * (h + alpha) / (root + root_at_0)  # √q(h) − √q(0)
        logarithm = ((h + rise) / (alpha / 2 + root_at_0)).log1p()
        return c * logarithm + A[0] * rise + h * rest(h) * root

    return primitive


def _tail(t: arb, gamma: arb, left: arb) -> Piece:
    """From `left` to any larger v, by a polynomial in h = u₀/u, where u₀ = t + left."""
    u0 = t + left
    ratio = t / u0
    p, factor = _rsqrt(arb_poly([1, 0, 0, 0, -5 * ratio**4, 4 * ratio**5 + gamma / u0**5]))
    series = arb_poly([c / (n + 1.5) for n, c in enumerate(p.coeffs())])
    whole, scale = series(arb(1)), factor / (u0 * u0.sqrt())

    def primitive(v: arb) -> arb:
        h = u0 / (t + v)
        return scale * (whole - h * h.sqrt() * series(h))

    return primitive
