"""Polynomials in s, for −1 ≤ s ≤ 1, with balls for coefficients."""

from collections.abc import Iterable, Sequence
from fractions import Fraction
from functools import cached_property, lru_cache, reduce
from math import comb

import numpy as np
from flint import acb, arb, arb_mat, arb_poly, ctx, fmpq

from hcr_maple.support.balls import to_ball


def around(radius: arb | int) -> arb:
    """The ball of all numbers up to this size."""
    radius = arb(radius)
    return arb(0, radius.abs_upper()) if radius.is_finite() else arb.nan()


def largest(balls: Iterable[arb]) -> arb:
    """An exact upper bound, or nan. Python's `max` would pass over a nan."""
    return reduce(arb.max, (ball.upper() for ball in balls)).upper()


class Polynomial:
    """With a wide ball for its constant term, it stands for every curve that is shifted by a
    constant within that ball, and so for every point of a tube."""

    def __init__(self, powers: arb_poly) -> None:
        self.powers = powers

    def widened(self, radius: arb) -> "Polynomial":
        wide, (centre, sizes) = Polynomial(self.powers + around(radius)), self._terms
        wide._terms = centre + around(radius), sizes
        return wide

    @cached_property
    def ball(self) -> arb:
        """Holds the values for −1 ≤ s ≤ 1."""
        centre, sizes = self._terms
        return centre + around(sizes(1))

    def box(self, rho: arb) -> acb:
        """Holds the values inside the ellipse with foci ±1 whose half-axes add up to ρ.

        There T_k lies in the ellipse with half-axes (ρ^k ± ρ^−k)/2.
        """
        centre, sizes = self._terms
        outer, inner = sizes(rho), sizes(1 / rho)
        return acb(centre + around((outer + inner) / 2), around((outer - inner) / 2))

    def at_points(self, m: int) -> np.ndarray:
        """The values at the m Chebyshev points."""
        values = self._row * _powers_at_points(self._row.ncols(), m, ctx.prec)
        return np.fromiter(values.entries(), object, m)

    def chebyshev(self) -> list[arb]:
        return list((self._row * _to_chebyshev(self._row.ncols(), ctx.prec)).entries())

    @cached_property
    def _row(self) -> arb_mat:
        coefficients = self.powers.coeffs() or [0]
        return arb_mat(1, len(coefficients), coefficients)

    @cached_property
    def _terms(self) -> tuple[arb, arb_poly]:
        """The first Chebyshev coefficient, and the sizes of the others as a polynomial."""
        centre, *rest = self.chebyshev()
        return centre, arb_poly([0, *map(arb.abs_upper, rest)])


def rescaling(whole: Sequence[Fraction], part: Sequence[Fraction]) -> arb_poly:
    """The s of one stretch of x, as a polynomial in the s of another."""
    (a, b), (left, right) = whole, part
    return arb_poly([to_ball((left + right - a - b) / (b - a)), to_ball((right - left) / (b - a))])


def smooth_curve(joints: Sequence[Fraction], drafts: Sequence[arb_poly]) -> list[arb_poly]:
    """The drafts, each shifted and bent so that value and slope are continuous at every joint."""
    bend = arb_poly([0.75, 0.5, -0.25])  # 0 with slope 1 at s = −1, and slope 0 at s = 1
    curve = [drafts[0]]
    for i in range(1, len(drafts)):
        stretch = to_ball((joints[i + 1] - joints[i]) / (joints[i] - joints[i - 1]))
        kink = drafts[i - 1].derivative()(1) * stretch - drafts[i].derivative()(-1)
        curve.append(drafts[i] + bend * kink + (curve[-1](1) - drafts[i](-1)))
    return curve


def chebyshev_points(m: int) -> list[arb]:
    """The zeros of T_m, in rising order."""
    return [arb.cos_pi_fmpq(fmpq(2 * j + 1, 2 * m)) for j in reversed(range(m))]


def interpolated(values: np.ndarray | arb, m: int) -> list[arb]:
    """The Chebyshev coefficients of the polynomial with these values at the m points."""
    row = values.tolist() if isinstance(values, np.ndarray) else [values] * m
    return list((arb_mat(1, m, row) * _transform(m, ctx.prec)).entries())


# `bits` is the working precision, which the tables depend on.
@lru_cache(96)
def _powers_at_points(n: int, m: int, bits: int) -> arb_mat:
    points, rows = np.array(chebyshev_points(m)), [np.array([arb(1)] * m)]
    while len(rows) < n:
        rows.append(rows[-1] * points)
    return arb_mat([row.tolist() for row in rows])


@lru_cache(32)
def _to_chebyshev(n: int, bits: int) -> arb_mat:
    """Row k is s^k = 2^−k Σ_j C(k, j)·T_|k−2j|."""
    matrix = arb_mat(n, n)
    for k in range(n):
        for j in range(k // 2 + 1):
            matrix[k, k - 2 * j] = arb((comb(k, j), (2 * j < k) - k))
    return matrix


@lru_cache(32)
def _transform(m: int, bits: int) -> arb_mat:
    cosines = [arb.cos_pi_fmpq(fmpq(j, 2 * m)) * 2 / m for j in range(4 * m)]
    rows = ([cosines[k * (2 * j + 1) % (4 * m)] for k in range(1, m)] for j in reversed(range(m)))
    return arb_mat([[arb(1) / m, *row] for row in rows])
