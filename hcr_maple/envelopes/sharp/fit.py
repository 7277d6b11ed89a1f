"""The narrowest pair of curves around sample points, in floats. It proposes, and proves nothing.

In units in which the samples fall from ρ = 1 at s = 0 to ρ = 0, a curve is

    ρ = (ρ₀ + n·τ)/(1 + m·τ),    τ = tanh(√κ·s)/√κ,

which is smooth in κ through 0, where tanh becomes tan. The constants enter so nearly linearly
that a few linear programs, each about the last one's answer, find the best pair.
"""

from dataclasses import dataclass
from typing import NamedTuple

import numpy as np
from scipy.optimize import Bounds, LinearConstraint, least_squares, milp

from hcr_maple.exact.gauss import Floats

_MOST_ROUNDS = 8
_NEGLIGIBLE = 1e-13


@dataclass(frozen=True)
class Samples:
    s: Floats
    rho: Floats
    fall: Floats  # −dρ/ds
    weight: Floats  # turns an error in ρ into one in u
    pinned: bool  # whether both curves must start exactly at ρ = 1


class Shape(NamedTuple):
    rho0: float
    n: float
    m: float
    kappa: float


class Pair(NamedTuple):
    gap: float
    lower: Shape
    upper: Shape


def best_pair(samples: Samples, margin: float) -> Pair | None:
    """Curves below and above the samples, or None if none were found.

    Each aims to stay clear of the samples by `margin` (below 1) times the other's distance.
    """
    with np.errstate(all="ignore"):
        try:
            start = _least_squares(samples)
        except (ValueError, np.linalg.LinAlgError):  # the samples are too alike to fit
            return None
        shapes: tuple[Shape, Shape] | None = (start, start)
        pairs = [_on_their_sides(samples, start, start)]
        for _ in range(_MOST_ROUNDS):
            if not shapes or not (shapes := _improved(samples, *shapes, margin)):
                break
            pairs.append(_on_their_sides(samples, *shapes))
            if pairs[-1].gap < 1.002 * _gap(samples, *shapes):  # nothing was left to correct
                break
    return min((pair for pair in pairs if 0 < pair.gap < np.inf), default=None)


def stretched(shape: Shape, factor: float) -> Shape:
    """The curve of s·factor: lower everywhere if the factor exceeds 1, with the same start."""
    return Shape(shape.rho0, shape.n * factor, shape.m * factor, shape.kappa * factor**2)


def raised(shape: Shape, amount: float) -> Shape:
    return Shape(shape.rho0 + amount, shape.n + amount * shape.m, shape.m, shape.kappa)


def _tau(kappa: float, s: Floats) -> Floats:
    root = np.sqrt(abs(kappa))
    return (np.tan if kappa < 0 else np.tanh)(root * s) / root if kappa else s


def _curve(shape: Shape, s: Floats) -> Floats:
    """Nan beyond the curve's first pole. The pole of tan itself is harmless."""
    tau, angle = _tau(shape.kappa, s), np.sqrt(max(-shape.kappa, 0)) * s
    bottom = 1 + shape.m * tau
    before_pole = (angle < np.pi) & (np.cos(angle) * bottom > 0)
    return np.where(before_pole, (shape.rho0 + shape.n * tau) / bottom, np.nan)


def _error(samples: Samples, shape: Shape) -> Floats:
    return samples.weight * (_curve(shape, samples.s) - samples.rho)


def _gap(samples: Samples, lower: Shape, upper: Shape) -> float:
    return float(np.max(_error(samples, upper) - _error(samples, lower)))


def _jacobian(samples: Samples, shape: Shape) -> Floats:
    """The error's derivatives by the constants that are free."""
    s, kappa = samples.s, shape.kappa
    tau, rho, z = _tau(kappa, s), _curve(shape, s), kappa * s**2
    series = s**3 * (-1 / 3 + 4 * z / 15 - 17 * z**2 / 105)
    by_kappa = np.where(abs(z) < 1e-3, series, (s * (1 - kappa * tau**2) - tau) / (2 * kappa))
    columns = [np.ones_like(s), tau, -rho * tau, (shape.n - shape.m * rho) * by_kappa]
    return (samples.weight / (1 + shape.m * tau) * np.array(columns[samples.pinned :])).T


def _moved(shape: Shape, step: Floats) -> Shape:
    return Shape(*(np.array(shape) + np.pad(step, (len(shape) - len(step), 0))).tolist())


def _from_slopes(samples: Samples) -> Shape:
    """The curve of the quadratic Q that best gives the slope, −ρ' = Q(ρ)."""
    moving = samples.fall > 0
    fall = samples.fall[moving]
    share = np.sqrt(samples.s[moving] * fall * samples.weight[moving])  # the drop it stands for
    basis = np.vander(samples.rho[moving], 3, increasing=True) * (share / fall)[:, None]
    scale = np.abs(basis).max(axis=0)
    q0, q1, q2 = np.linalg.lstsq(basis / scale, share)[0] / scale
    return Shape(1.0, -q0 - q1 / 2, q1 / 2 + q2, q1**2 / 4 - q0 * q2)


def _through_ends(samples: Samples) -> Shape:
    """The hyperbola with the right ends and first slope. It never has a pole."""
    n = -1 / samples.s[-1]
    return Shape(1.0, n, samples.fall[0] + n, 0.0)


def _least_squares(samples: Samples) -> Shape:
    guess = min(
        (_from_slopes(samples), _through_ends(samples)),
        key=lambda shape: np.nan_to_num(np.abs(_error(samples, shape)).max(), nan=np.inf),
    )
    unit = np.abs(_error(samples, guess)).max()
    fit = least_squares(
        lambda step: _error(samples, _moved(guess, step)) / unit,
        np.zeros(4 - samples.pinned),
        lambda step: _jacobian(samples, _moved(guess, step)) / unit,
        x_scale="jac",
        xtol=None,
        ftol=0.02,
        max_nfev=30,
    )
    return _moved(guess, fit.x)


def _improved(
    samples: Samples, lower: Shape, upper: Shape, margin: float
) -> tuple[Shape, Shape] | None:
    """One linear program: the least gap for which each linearised curve keeps to its side."""
    below, above = _error(samples, lower), _error(samples, upper)
    unit = np.abs([below, above]).max()
    if not 0 < unit < np.inf:
        return None
    (down, steps_down), (up, steps_up) = (_basis(_jacobian(samples, s)) for s in (lower, upper))
    # A pinned curve's error fades at both ends, and must not drown in the solver's tolerance.
    lever = samples.s * samples.fall * samples.weight if samples.pinned else np.ones_like(below)
    lever = np.maximum(lever / lever.max(), 1e-9)
    none, ones = np.zeros((len(below), 1)), np.ones((len(below), 1))
    rows = np.block(
        [[down, margin * up, none], [-margin * down, -up, none], [-down, up, -ones]],
    )
    limits = np.concatenate([-below - margin * above, above + margin * below, below - above]) / unit
    scale = np.concatenate([lever, lever, ones[:, 0]])
    cost = np.eye(rows.shape[1])[-1]
    # With no integers it is `linprog`, less the preparation that takes longer than these problems.
    constraints = LinearConstraint(rows / scale[:, None], ub=limits / scale)
    result = milp(cost, constraints=constraints, bounds=Bounds(), options={"presolve": False})
    if not result.success:
        return None
    first, second = np.split(unit * result.x[:-1], [down.shape[1]])
    return _moved(lower, steps_down @ first), _moved(upper, steps_up @ second)


def _basis(jacobian: Floats) -> tuple[Floats, Floats]:
    """Orthonormal changes of the error, and the changes of the constants that cause them."""
    scale = np.abs(jacobian).max(axis=0)
    U, sigma, Vt = np.linalg.svd(jacobian / scale, full_matrices=False)
    kept = sigma > _NEGLIGIBLE * sigma[0]
    return U[:, kept], Vt[kept].T / sigma[kept] / scale[:, None]


def _on_their_sides(samples: Samples, lower: Shape, upper: Shape) -> Pair:
    """Move a curve that is not yet on its side of every sample, by stretching if it is pinned."""
    if samples.pinned:
        lower = stretched(lower, np.max(_arrival(lower, samples.rho) / samples.s, initial=1))
        upper = stretched(upper, np.min(_arrival(upper, samples.rho) / samples.s, initial=1))
    else:
        lower = raised(lower, np.min(samples.rho - _curve(lower, samples.s), initial=0))
        upper = raised(upper, np.max(samples.rho - _curve(upper, samples.s), initial=0))
    return Pair(_gap(samples, lower, upper), lower, upper)


def _arrival(shape: Shape, rho: Floats) -> Floats:
    """The s at which the curve has fallen to ρ, and infinity if it never does."""
    top, bottom, root = shape.rho0 - rho, shape.m * rho - shape.n, np.sqrt(abs(shape.kappa))
    if shape.kappa < 0:
        return np.arctan2(root * top, bottom) / root
    s = np.arctanh(root * top / bottom) / root if root else top / bottom
    return np.where(s >= 0, s, np.inf)
