"""Witnesses for the proof, in doubles: a barrier if there is one, or else a pair of solutions."""

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np
from flint import arb

from hcr_maple.general.expressions import P, U
from hcr_maple.general.guess.draft import DEGREE, Draft, Mesh
from hcr_maple.general.guess.linear import Linear
from hcr_maple.general.guess.newton import Newton, adapted
from hcr_maple.general.guess.precise import Precise
from hcr_maple.general.proof.barrier import Barrier
from hcr_maple.general.proof.pair import Pair
from hcr_maple.general.proof.tube import Witness

_PAIR_DEGREE, _PAIR_TOLERANCE = 30, 1e-14


@dataclass(frozen=True)
class Proposed:
    """On each panel, residues up to `weights` should leave errors below `u` and `p`."""

    witness: Witness
    mesh: Mesh
    weights: np.ndarray
    u: np.ndarray
    p: np.ndarray

    @property
    def lost_digits(self) -> int:
        """By how many digits the bounds exceed the errors of the panels, each by itself."""
        return round(np.log10(max(self.u.max(), (self.p * self.mesh.half[:, 0]).max(), 1)))


class _Linearised:
    """The equation, linearised at one solution, on whatever panels a witness needs."""

    def __init__(self, newton: Newton, solution: Draft, degree: int) -> None:
        self.newton, self.solution = newton, solution.with_degree(degree)
        self.linear = newton.linearised(self.solution)

    def solver(self, rows: Callable[[Linear], np.ndarray]) -> Callable[[Draft], Draft]:
        def solve(draft: Draft) -> Draft:
            if draft.mesh is not self.linear.mesh:
                self.linear = self.newton.linearised(self.solution.on(draft.mesh))
            return Draft(draft.mesh, self.linear.solve(rows(self.linear)))

        return solve


def barrier(newton: Newton, solution: Draft) -> Proposed | None:
    """The w whose linearised residue is minus the weights. It is positive if u is stable."""
    equation = _Linearised(newton, solution, DEGREE)

    def excess(w: Draft) -> np.ndarray:
        return np.asarray(10 * w.tails * equation.linear.sensitivity)

    solve = equation.solver(lambda linear: linear.push(newton.problem.singular))
    w = adapted(equation.solution, solve, excess, 1)
    w = w or adapted(newton.graded(equation.solution), solve, excess, 20)
    if w is None or not w.values[U].min() > 0:
        return None
    margins, heights = equation.linear.least_weights / 2, w.values[U].max(axis=1)
    witness = Barrier(
        Precise.of(w).polynomials,
        [arb(margin) for margin in margins.tolist()],
        equation.linear.sign,
    )
    steepness = np.fmax(equation.linear.steepness, 1 / equation.linear.reach)[:, 0]
    return Proposed(witness, w.mesh, margins, heights, heights * steepness)


def pair(newton: Newton, solution: Draft) -> Proposed | None:
    if any(newton.problem.singular):
        return None
    equation = _Linearised(newton, solution, _PAIR_DEGREE)

    def solver(side: int) -> Callable[[Draft], Draft]:
        def rows(linear: Linear) -> np.ndarray:
            rows = np.zeros_like(linear.weights)
            rows[-side, -side] = 1
            return rows

        return equation.solver(rows)

    def excess(phi: Draft) -> np.ndarray:
        tails = [curve.tails / np.abs(curve.values[U]).max() for curve in (phi, solver(0)(phi))]
        return np.asarray(np.maximum(*tails) / _PAIR_TOLERANCE)

    if (phi := adapted(equation.solution, solver(1), excess, 12)) is None:
        return None
    phi, psi = (
        Draft(c.mesh, c.coefficients / np.abs(c.values[U]).max()) for c in (phi, solver(0)(phi))
    )
    linear, f, g = equation.linear, phi.values, psi.values
    weights = linear.least_weights
    divisor = np.abs(linear.coefficients.a * (f[U] * g[P] - f[P] * g[U]))[:, 1:-1].min(axis=1)
    u, p = ((np.abs(f[name]) + np.abs(g[name])).max(axis=1) for name in (U, P))
    N = 30 * np.sum(2 * phi.mesh.half[:, 0] * weights * u / divisor)
    if not N * _PAIR_TOLERANCE < 10:
        return None
    slack = [arb(weight * _PAIR_TOLERANCE) for weight in weights.tolist()]
    return Proposed(
        Pair(Precise.of(phi).polynomials, Precise.of(psi).polynomials, slack),
        phi.mesh,
        weights,
        N * u,
        N * p,
    )
