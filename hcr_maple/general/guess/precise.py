"""A draft with long coefficients. Its residues are found in balls, and its steps in doubles."""

import math
from bisect import bisect_right
from functools import cached_property, lru_cache
from itertools import pairwise

import numpy as np
from flint import arb, arb_mat, arb_poly, ctx, fmpz_poly

from hcr_maple.general.evaluation import Balls
from hcr_maple.general.expressions import Expr, P, Q, U, X
from hcr_maple.general.guess.draft import Draft, Mesh
from hcr_maple.general.guess.newton import Newton
from hcr_maple.general.proof.polynomials import Polynomial, chebyshev_points, rescaling
from hcr_maple.support.balls import to_ball, to_fraction
from hcr_maple.support.patience import check_time
from hcr_maple.support.precision import workprec


class Precise:
    def __init__(self, mesh: Mesh, coefficients: arb_mat) -> None:
        self.mesh, self.coefficients, self._bits = mesh, coefficients, ctx.prec

    @classmethod
    def of(cls, draft: Draft) -> "Precise":
        return cls(draft.mesh, arb_mat(draft.coefficients.tolist()))

    def with_degree(self, n: int) -> "Precise":
        rows = self.coefficients.tolist()
        return Precise(self.mesh, arb_mat([row + [0] * (n - len(row)) for row in rows]))

    def split(self, mesh: Mesh) -> list[arb_poly]:
        """The same curve on panels that are its own, or parts of them."""
        own, pieces = self.mesh.joints, self.polynomials
        if len(mesh) == len(self.mesh):
            return pieces
        index = (bisect_right(own, left) - 1 for left in mesh.joints[:-1])
        parts = zip(index, pairwise(mesh.joints), strict=True)
        return [pieces[i](rescaling(own[i : i + 2], part)) for i, part in parts]

    def on(self, mesh: Mesh) -> "Precise":
        n = self.coefficients.ncols()
        rows = [[*Polynomial(piece).chebyshev(), *[0] * n][:n] for piece in self.split(mesh)]
        return Precise(mesh, arb_mat(rows).mid())

    @cached_property
    def draft(self) -> Draft:
        return Draft(self.mesh, _array(self.coefficients).astype(float))

    @cached_property
    def values(self) -> dict[Expr, np.ndarray]:
        points, derivatives = _tables(self.coefficients.ncols(), self._bits)
        u, p, q = (_array(self.coefficients * matrix) for matrix in derivatives)
        middle, half = _frames(self.mesh, self._bits)
        per_half = 1 / half
        return {X: middle + half * points, U: u, P: p * per_half, Q: q * (per_half * per_half)}

    @cached_property
    def polynomials(self) -> list[arb_poly]:
        powers = self.coefficients * _powers(self.coefficients.ncols())
        return [arb_poly(row) for row in powers.mid().tolist()]

    def at(self, expr: Expr, x: arb) -> arb:
        joints = self.mesh.joints
        i = bisect_right(joints, to_fraction(x), 1, len(joints) - 1) - 1
        middle, half = (array[i, 0] for array in _frames(self.mesh, self._bits))
        u, s = self.polynomials[i], (x - middle) / half
        return Balls().at({X: x, U: u(s), P: u.derivative()(s) / half})(expr).mid()


def polished(newton: Newton, curve: Precise, last: float, tolerance: float) -> Precise | None:
    """Steps until the next would be below `tolerance`. `last` is the length of the one before.

    Both are shares of the curve's size.
    """
    linear, unit = newton.linearised(curve.draft), arb(curve.draft.size)
    for _ in range(60):
        check_time()
        scale = (unit * last).mid()  # keeps the residues within the range of doubles
        # An early step cannot use all the bits.
        with workprec(ctx.prec - max(0, int(math.log2(last / tolerance)) - 110)):
            step = linear.solve(
                (newton.residues(curve.values, Balls()) * (1 / scale)).astype(float)
            )
        if not np.isfinite(gain := np.abs(step).sum(axis=1).max()) or last * gain > 0.1:
            return None
        curve = Precise(curve.mesh, (curve.coefficients - arb_mat(step.tolist()) * scale).mid())
        if (last := last * gain) * min(1, max(100 * gain, 1e-9)) < tolerance:
            return curve
        if gain > 1e-4:
            linear = newton.linearised(curve.draft)
    return None


def _array(matrix: arb_mat) -> np.ndarray:
    return np.fromiter(matrix.entries(), object).reshape(matrix.nrows(), -1)


@lru_cache(1)
def _frames(mesh: Mesh, bits: int) -> tuple[np.ndarray, np.ndarray]:
    """Each panel's middle and half-width."""
    with workprec(bits):
        half = np.array([[to_ball(b - a) / 2] for a, b in pairwise(mesh.joints)])
        return np.array([[to_ball(x)] for x in mesh.joints[:-1]]) + half, half


@lru_cache(8)
def _powers(n: int) -> arb_mat:
    return arb_mat([[*fmpz_poly.chebyshev_t(k).coeffs(), *[0] * (n - 1 - k)] for k in range(n)])


@lru_cache(6)
def _tables(n: int, bits: int) -> tuple[np.ndarray, list[arb_mat]]:
    with workprec(bits):
        return _recurrence(n)


def _recurrence(n: int) -> tuple[np.ndarray, list[arb_mat]]:
    """The points of `Basis`, and there each T_k with two derivatives, by their recurrence."""
    s = np.array([arb(-1), *chebyshev_points(n - 2), arb(1)])
    mid = np.frompyfunc(arb.mid, 1, 1)
    zero, one = np.array([arb(0)] * n), np.array([arb(1)] * n)
    rows = [(one, zero, zero), (s, one, zero)]
    while len(rows) < n:
        (t0, d0, c0), (t, d, c) = rows[-2:]
        rows.append((mid(2 * s * t - t0), mid(2 * (t + s * d) - d0), mid(2 * (2 * d + s * c) - c0)))
    return s, [arb_mat([row[order].tolist() for row in rows]) for order in range(3)]
