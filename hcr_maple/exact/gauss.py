"""The first integral in double precision, for many rods at once. Not proved.

With P(v) = v²S(v) as in `problem`, let a solve P(a) = γ and put v = a sinh z. Then

    k dx = −dz/√R,    R = S(v) tanh²z + S(a) sech²z,

which is smooth and of moderate size however small γ is. The hot end is z = Z. Points carry both
z and y = Z − z, since Z may be 1e12 and each end needs its own relative accuracy.
"""

from dataclasses import dataclass
from functools import cache
from typing import NamedTuple, Self, TypeAlias

import numpy as np
from numpy.polynomial.legendre import leggauss
from numpy.typing import NDArray

from hcr_maple.support.errors import NoAnswerError

Floats: TypeAlias = NDArray[np.float64]

# These are empirical; the tests hold them to the proved path over the whole domain.
# Cuts in y, from where v = max(a, 2t): the integrand's singularities lie close to that point.
_CUTS = np.array([-np.inf, -14, -8, -3.2, -1, 0, 1, 3, 7, 15, 36, np.inf])[:, None]
# Nodes to a panel in each Newton step. Fixed counts keep the rods independent of each other.
_NODES_FOR_Z = (2, 3, 4, 8, 16)
_NODES_FOR_POINT = (6, 8, 16)
_NODES = 16
_WORST_MISS = 1e-12


class Rods(NamedTuple):
    """One entry for each rod."""

    t: Floats
    span: Floats  # 1 − t
    Z: Floats
    a: Floats
    Sa: Floats  # S(a)
    scale: Floats  # 1/(exp(−2Z) − 1)

    @classmethod
    def from_log_ratio(cls, t: Floats, span: Floats, L: Floats) -> Self:
        """From L = log(span/a) = log sinh Z."""
        Z, a = np.logaddexp(L, np.logaddexp(0, 2 * L) / 2), span * np.exp(-L)
        return cls(t, span, Z, a, _S(a, t), 1 / np.expm1(-2 * Z))

    def take(self, index: NDArray[np.intp]) -> Self:
        return type(self)(*(column[index] for column in self))

    def at(self, y: Floats, z: Floats) -> tuple[Floats, Floats, Floats]:
        """v, R and tanh²z. Most of the time goes here, so the arrays are updated in place."""
        tanh2, v = np.expm1(-2 * z), np.exp(-y)
        v *= tanh2 * self.scale
        v *= self.span
        tanh2 /= 2 + tanh2
        tanh2 *= tanh2
        R = _S(v, self.t)
        R -= self.Sa
        R *= tanh2
        R += self.Sa
        return v, R, tanh2

    def edges(self) -> Floats:
        """The panels' edges in y: a row for each cut, a column for each rod."""
        pivot = np.minimum(np.maximum(self.a, 2 * self.t), self.span) / self.span
        ratio = self.a / self.span
        y = np.log((1 + np.hypot(1, ratio)) / (pivot + np.hypot(pivot, ratio)))
        return np.clip(y + _CUTS, 0, self.Z)


@dataclass(frozen=True)
class Profiles:
    """Solved rods, with the integral over each panel."""

    k: Floats
    rods: Rods
    edges: Floats
    panels: Floats

    def slopes(self) -> tuple[Floats, Floats]:
        """u'(0) and u'(1)."""
        rods, zero = self.rods, np.zeros_like(self.k)
        return _values(self.k, rods, zero, rods.Z)[1], _values(self.k, rods, rods.Z, zero)[1]

    def points(self, rod: NDArray[np.intp], x: Floats, rest: Floats) -> tuple[Floats, Floats]:
        """u − t and u' at x = 1 − rest on the given rods, integrating from the nearer end."""
        k, rods, hot = self.k[rod], self.rods.take(rod), x <= 0.5
        edges, panels = (np.where(hot, A[:, rod], A[::-1, rod]) for A in (self.edges, self.panels))
        target, passed = k * np.where(hot, x, rest), np.cumsum(panels, axis=0)
        index, column = np.sum(passed <= target, axis=0), np.arange(len(rod))
        target = target - np.where(index > 0, passed[index - 1, column], 0)
        start, end = edges[index, column], edges[index + 1, column]
        step = _advance(rods, start, end - start, target, panels[index, column])
        return _values(k, rods, start + step, rods.Z - start - step)


def solve_rods(b: Floats, t: Floats, span: Floats) -> Profiles:
    """Newton's method on log F against L = log sinh Z."""
    k = b * np.sqrt(0.4)
    L = _first_log_ratio(k, t, span)
    for nodes in _NODES_FOR_Z:
        rods = Rods.from_log_ratio(t, span, L)
        panels, sensitivity = _integrate(rods, rods.edges(), nodes)
        F, a = _total(panels), rods.a
        power = 2 + a * ((3 * a + 10 * t) * a + 10 * t * t) / rods.Sa  # d log γ / d log a
        L = L - np.log(F / k) * F / (power * sensitivity)
    rods = Rods.from_log_ratio(t, span, L)
    edges = rods.edges()
    panels, _ = _integrate(rods, edges, _NODES)
    if not np.all(np.abs(_total(panels) / k - 1) < _WORST_MISS):
        raise NoAnswerError("the double-precision iteration did not converge; use solve")
    return Profiles(k, rods, edges, panels)


def _S(v: Floats, t: Floats) -> Floats:
    total = v + 5 * t
    for coefficient in (10 * t * t, 10 * t * t * t):
        total *= v
        total += coefficient
    return total


def _first_log_ratio(k: Floats, t: Floats, span: Floats) -> Floats:
    """The starting point of `guess`, in logarithms so that nothing underflows."""
    S0 = np.maximum(10 * t**3, 1e-200)
    m = k * np.sqrt(S0)
    amplitude = span / (1 + span / (1.5 * t + 2 / np.cbrt(k * k)))
    log_root_gamma = np.log(amplitude) + np.log(2 * m / (k * -np.expm1(-2 * m))) - m
    return np.log(span) - np.minimum(log_root_gamma - np.log(S0) / 2, 0.4 * log_root_gamma)


def _integrate(rods: Rods, edges: Floats, nodes: int) -> tuple[Floats, Floats]:
    """Each panel's share of F, and −dF/d log γ. About half the panels are empty."""
    widths = np.diff(edges, axis=0)
    used = np.nonzero(widths)
    some, width, (fractions, weights) = rods.take(used[1]), widths[used], _rule(nodes)
    y = edges[used] + width * fractions
    _, R, tanh2 = some.at(y, some.Z - y)
    rate, Sa = 1 / np.sqrt(R), some.Sa
    panels, correction = np.zeros_like(widths), np.zeros_like(widths)
    panels[used] = width * _total(weights * rate)
    # The nodes can miss the peak of sech²z at the cold end, so its integral is taken exactly.
    correction[used] = width * _total(weights * (1 - tanh2) * (Sa * rate / R - 1 / np.sqrt(Sa)))
    return panels, (np.tanh(rods.Z) / np.sqrt(rods.Sa) + _total(correction)) / 2


def _advance(rods: Rods, start: Floats, width: Floats, target: Floats, whole: Floats) -> Floats:
    """The signed step in y from `start` over which the integral reaches `target`."""

    z = rods.Z - start

    def rate(step: Floats) -> Floats:
        return 1 / np.sqrt(rods.at(start + step, z - step)[1])

    # The first guess takes the integrand for an exponential.
    growth = np.log(rate(width) / rate(0 * width))
    growth = np.where(np.abs(growth) < 1e-3, 1e-3, growth)
    step = width * (np.log1p(target / whole * np.expm1(growth)) / growth)
    for nodes in _NODES_FOR_POINT:
        fractions, weights = _rule(nodes)
        miss = step * _total(weights * rate(step * fractions)) - np.copysign(target, width)
        step = step - miss / rate(step)
    return step


def _values(k: Floats, rods: Rods, y: Floats, z: Floats) -> tuple[Floats, Floats]:
    v, R, _ = rods.at(y, z)
    return v, -k * np.sqrt(R) * np.hypot(rods.a, v)


def _total(terms: Floats) -> Floats:
    """Column sums. `sum` would add in another order, and so round otherwise, for a lone column."""
    return np.add.accumulate(terms, axis=0)[-1] if terms.shape[1] == 1 else terms.sum(axis=0)


@cache
def _rule(nodes: int) -> tuple[Floats, Floats]:
    """Gauss-Legendre nodes and weights for [0, 1], as columns."""
    points, weights = leggauss(nodes)
    return (points[:, None] + 1) / 2, weights[:, None] / 2
