"""a·e'' + B·e' + C·e = r by collocation, with e and e' continuous and a condition at each end."""

from functools import cached_property
from typing import Any, NamedTuple

import numpy as np
from scipy.linalg import lapack

from hcr_maple.general.expressions import P, U
from hcr_maple.general.guess.draft import Basis, Mesh


class Coefficients(NamedTuple):
    """a, B and C at each panel's points, and each condition's derivatives by u and by u'."""

    a: np.ndarray
    B: np.ndarray
    C: np.ndarray
    conditions: np.ndarray


def mismatches(values: dict[Any, np.ndarray], equation: np.ndarray, ends: list[Any]) -> np.ndarray:
    """A curve's residues, in the order of the system's rows. They are doubles or balls.

    The first row of a panel is the jump in u' at its left, and the last the jump in u at its right.
    """
    rows, u, p = equation.copy(), values[U], values[P]
    rows[1:, 0], rows[:-1, -1] = p[:-1, -1] - p[1:, 0], u[:-1, -1] - u[1:, 0]
    rows[0, 0], rows[-1, -1] = ends
    return rows


class Linear:
    def __init__(
        self, mesh: Mesh, basis: Basis, coefficients: Coefficients, lead: np.ndarray
    ) -> None:
        """`lead` is a as it would be if no end were singular."""
        self.mesh, self.basis, self.coefficients, self._lead = mesh, basis, coefficients, lead

    @cached_property
    def rates(self) -> tuple[np.ndarray, np.ndarray]:
        """How fast, at each point, a disturbance dies away to the right and to the left."""
        a, B, C, _ = self.coefficients
        drift = B / (2 * a)
        spread = np.sqrt(np.maximum(drift * drift - C / a, 0))
        right, left = (np.nan_to_num(r, posinf=0) for r in (spread + drift, spread - drift))
        return np.maximum(right, 0), np.maximum(left, 0)

    @cached_property
    def reach(self) -> np.ndarray:
        """For each panel, the distance over which the equation acts, or half its width if more."""
        return np.fmax(self.mesh.half, 1 / self._steepness(self._lead))

    @property
    def steepness(self) -> np.ndarray:
        """For each panel, the largest ratio e'/e that the equation itself calls for."""
        return self._steepness(self.coefficients.a)

    def _steepness(self, lead: np.ndarray) -> np.ndarray:
        a, B, C = (np.abs(c[:, 1:-1]) for c in (lead, *self.coefficients[1:3]))
        return np.asarray(
            (B / a + np.sqrt(C / a)).max(axis=1, keepdims=True) + 1 / self.mesh.length
        )

    @cached_property
    def weights(self) -> np.ndarray:
        """At each point, the residue that an error of 1 would leave if it varied over the reach.

        It hardly jumps at a joint, since a stiff equation would answer a jump with a layer.
        """
        a, B, C = (np.abs(c) for c in self.coefficients[:3])
        terms = B / self._continued(self.reach) + C
        floor = self._continued(terms[:, 1:-1].max(axis=1, keepdims=True), 16) / 10
        return np.asarray(np.hypot(terms, floor) + a / (self.mesh.half * self.reach))

    @cached_property
    def least_weights(self) -> np.ndarray:
        return np.asarray(np.fmin.reduce(self.weights, axis=1))

    def _continued(self, column: np.ndarray, most: float = np.inf) -> np.ndarray:
        """A number for each panel, as a broken line.

        At a joint it has the larger of the two, up to `most` times the smaller.
        """
        before, after = np.r_[column[:1], column], np.r_[column, column[-1:]]
        at_joints = np.fmin(np.fmax(before, after), most * np.fmin(before, after))
        s = self.basis.points
        return np.asarray(at_joints[:-1] * (1 - s) + at_joints[1:] * (1 + s)) / 2

    @cached_property
    def sensitivity(self) -> np.ndarray:
        """For each panel, the residue that a last coefficient of 1 leaves, over the weight."""
        (a, B, C), n, half = self.coefficients[:3], self.basis.n, self.mesh.half
        residue = np.abs(a) * (n / half) ** 2 + np.abs(B) * n / half + np.abs(C)
        return np.asarray(residue[:, 1:-1].max(axis=1) / self.least_weights)

    @property
    def sign(self) -> int:
        return 1 if self.coefficients.a[0, 1] > 0 else -1

    def push(self, singular: tuple[bool, bool]) -> np.ndarray:
        """The rows of a barrier: residues of the weights' size, all of which raise the curve."""
        rows = -self.sign * self.weights
        rows[1:, 0] = rows[:-1, -1] = 0
        for side, (by_u, by_p) in enumerate(self.coefficients.conditions):
            if not singular[side]:
                size = abs(by_u) + abs(by_p) / self.reach[-side, 0]
                rows[-side, -side] = np.copysign(size, (2 * side - 1) * by_p or by_u)
        return rows

    def solve(self, rows: np.ndarray) -> np.ndarray:
        """The Chebyshev coefficients of the e whose `mismatches` are `rows`."""
        factors, pivots, row_scales, column_scales = self._factored
        n = self.basis.n
        scaled = lapack.dgbtrs(factors, n, n, (rows / row_scales).ravel(), pivots)[0]
        return np.asarray(scaled.reshape(-1, n) * column_scales)

    @cached_property
    def _factored(self) -> tuple[np.ndarray, ...]:
        a, B, C, (left, right) = self.coefficients
        n, half, T = self.basis.n, self.mesh.half, self.basis.T
        # The unknowns of a narrow panel are u, u' and u'' in units of the reach.
        columns = (half / self.reach) ** np.minimum(np.arange(n), 2)
        value, slope = (T[k][[0, -1], None] * columns / half**k for k in (0, 1))

        # A panel's own rows, and one more on each side for its share in its neighbours' rows.
        block = np.empty((len(half), n + 2, n))
        weights = np.stack([C, B / half, a / half / half], axis=-1)[:, 1:-1]
        inner = (weights.transpose(1, 0, 2) @ T[:, 1:-1].transpose(1, 0, 2)).transpose(1, 0, 2)
        block[:, 2:-2] = inner * columns[:, None]
        block[:, 0], block[:, 1], block[:, -2], block[:, -1] = (
            -value[0],
            -slope[0],
            value[1],
            slope[1],
        )
        block[0, 0] = block[-1, -1] = 0
        block[0, 1] = left[0] * value[0, 0] + left[1] * slope[0, 0]
        block[-1, -2] = right[0] * value[1, -1] + right[1] * slope[1, -1]

        rows = np.abs(block[:, 1:-1]).max(axis=2)
        rows[1:, 0] = np.maximum(rows[1:, 0], np.abs(block[:-1, -1]).max(axis=1))
        block[:, 1:-1] /= rows[:, :, None]
        block[1:, 0] /= rows[:-1, -1:]
        block[:-1, -1] /= rows[1:, :1]

        bands = np.zeros((len(half), n, 3 * n + 1))
        r, c = np.indices((n + 2, n))
        bands[:, c, 2 * n - 1 + r - c] = block
        factors, pivots, _ = lapack.dgbtrf(bands.reshape(-1, 3 * n + 1).T, n, n, overwrite_ab=True)
        return factors, pivots, rows, columns
