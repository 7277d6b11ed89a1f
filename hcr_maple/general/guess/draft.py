"""A curve in doubles: on each panel, a Chebyshev series in an s that runs from −1 to 1.

The joints are fractions, so a panel may be far narrower than the spacing of doubles near it.
"""

from bisect import bisect_left, bisect_right
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from fractions import Fraction
from functools import cache, cached_property, lru_cache
from itertools import pairwise

import numpy as np
from numpy.polynomial import chebyshev

from hcr_maple.general.expressions import Expr, P, Q, U, X

DEGREE = 18  # coefficients on a panel, while the work is in doubles


class Basis:
    """n coefficients, and n points: the two ends, and between them the zeros of T_(n−2)."""

    def __init__(self, n: int) -> None:
        self.n = n
        self.points = np.r_[-1, chebyshev.chebpts1(n - 2), 1]
        values = chebyshev.chebvander(self.points, n - 1)
        slope = np.vstack([chebyshev.chebder(np.eye(n)), np.zeros(n)])
        #: Coefficients to values, first and second derivatives: T[order][point, coefficient].
        self.T = np.array([values, values @ slope, values @ slope @ slope])
        self.from_values = np.linalg.inv(values)
        inner = np.linalg.inv(values[1:-1, :-2])
        #: Second derivatives at the inner points to a curve with u(0) = u'(0) = 0.
        self.from_curvature = chebyshev.chebint(inner, 2)


basis = lru_cache(16)(Basis)


class Mesh:
    def __init__(self, joints: Sequence[Fraction]) -> None:
        self.joints = list(joints)
        self.half = np.array([_between(a, b) / 2 for a, b in pairwise(joints)])[:, None]
        self.length = _between(joints[0], joints[-1])
        self.variables = cache(self._variables)
        self._distances = _distances(joints[0], joints[-1])
        self._floats = np.array([float(joint) for joint in joints])[:, None]

    def __len__(self) -> int:
        return len(self.half)

    def places(self, s: np.ndarray) -> np.ndarray:
        return (self._floats[:-1] * (1 - s) + self._floats[1:] * (1 + s)) / 2

    def _variables(self, n: int) -> dict[Expr, np.ndarray]:
        """x, and its distances from the ends, which keep their digits where x would lose them."""
        widths, s = 2 * self.half[:, 0], basis(n).points
        before, after = (np.r_[0, np.cumsum(w)[:-1]][:, None] for w in (widths, widths[::-1]))
        return {
            self._distances[0]: before + self.half * (1 + s),
            self._distances[1]: after[::-1] + self.half * (1 - s),
            X: self.places(s),
        }

    def halved(self, chosen: np.ndarray) -> set[Fraction]:
        """The middles of the chosen panels."""
        return {(self.joints[i] + self.joints[i + 1]) / 2 for i in np.flatnonzero(chosen)}


@dataclass(frozen=True)
class Draft:
    mesh: Mesh
    coefficients: np.ndarray  # a row for each panel

    @classmethod
    def through(cls, curve: Callable[[np.ndarray], np.ndarray], mesh: Mesh, n: int) -> "Draft":
        return cls(mesh, curve(mesh.places(basis(n).points)) @ basis(n).from_values.T)

    @property
    def basis(self) -> Basis:
        return basis(self.coefficients.shape[1])

    @cached_property
    def values(self) -> dict[Expr, np.ndarray]:
        """x, u, u' and u'' at each panel's points."""
        u, p, q = self.coefficients @ self.basis.T.transpose(0, 2, 1)
        half = self.mesh.half
        return {**self.mesh.variables(self.basis.n), U: u, P: p / half, Q: q / half / half}

    @cached_property
    def size(self) -> float:
        """What errors are measured against: how far u varies, unless that is lost beside u."""
        u = self.values[U]
        return float(max(np.ptp(u), 1e-3 * np.abs(u).max())) or 1.0

    @property
    def tails(self) -> np.ndarray:
        return np.abs(self.coefficients[:, -3:]).max(axis=1)

    def plus(self, step: np.ndarray) -> "Draft":
        return Draft(self.mesh, self.coefficients + step)

    def with_degree(self, n: int) -> "Draft":
        coefficients = np.zeros((len(self.mesh), n))
        kept = min(n, self.basis.n)
        coefficients[:, :kept] = self.coefficients[:, :kept]
        return Draft(self.mesh, coefficients)

    def on(self, mesh: Mesh) -> "Draft":
        """On other panels. It goes by u'', since values would lose the slope on a narrow one."""
        old = {pair: i for i, pair in enumerate(pairwise(map(id, self.mesh.joints)))}
        same = np.array([old.get(pair, -1) for pair in pairwise(map(id, mesh.joints))])
        coefficients, new = self.coefficients[same], np.flatnonzero(same < 0)
        if len(new):
            s = np.r_[0, self.basis.points[1:-1]]
            index, inside = map(
                np.array, zip(*(self._located(mesh, i, s) for i in new.tolist()), strict=True)
            )
            u, p, q = (self._at(variable, index, inside) for variable in (U, P, Q))
            half = mesh.half[new]
            coefficients[new] = (q[:, 1:] * half * half) @ self.basis.from_curvature.T
            coefficients[new, :2] += np.c_[u[:, :1], p[:, :1] * half]
        return Draft(mesh, coefficients)

    def _located(self, mesh: Mesh, i: int, s: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
        """For points of a new panel: the old panel of each, and its s there."""
        joints, left = self.mesh.joints, mesh.joints[i]
        first, last = bisect_right(joints, left) - 1, bisect_left(joints, mesh.joints[i + 1])
        starts = np.array([_between(left, joint) for joint in joints[first:last]])
        offsets = (s + 1) * mesh.half[i]
        own = np.searchsorted(starts, offsets) - 1
        return first + own, (offsets - starts[own]) / self.mesh.half[first + own, 0] - 1

    def _at(self, variable: Expr, index: np.ndarray, s: np.ndarray) -> np.ndarray:
        series = (self.values[variable] @ self.basis.from_values.T)[index]
        angles = np.arccos(np.clip(s, -1, 1))[..., None] * np.arange(self.basis.n)
        return np.asarray((series * np.cos(angles)).sum(axis=-1))


@lru_cache(4)
def _distances(left: Fraction, right: Fraction) -> tuple[Expr, Expr]:
    return X - left, right - X


def _between(a: Fraction, b: Fraction) -> float:
    """b − a, rounded once."""
    (p, q), (r, s) = a.as_integer_ratio(), b.as_integer_ratio()
    return (r * q - p * s) / (q * s)
