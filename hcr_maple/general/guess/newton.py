"""Newton's method in doubles for a·u'' + strength·g = 0, on panels that adapt to the solution."""

from collections.abc import Callable
from fractions import Fraction
from typing import Any

import numpy as np

from hcr_maple.general.evaluation import Balls, Doubles
from hcr_maple.general.expressions import Expr, P, Q, U, node
from hcr_maple.general.guess.draft import Draft, Mesh
from hcr_maple.general.guess.linear import Coefficients, Linear, mismatches
from hcr_maple.general.problem import Problem
from hcr_maple.support.patience import check_time

MOST_PANELS = 1200

_STRENGTH = node("variable", (), "strength")


class Newton:
    def __init__(self, problem: Problem) -> None:
        self.problem, self.strength = problem, 1.0
        self._doubles = Doubles()
        self._F = problem.a * Q + _STRENGTH * problem.g

    def residues(self, values: dict[Expr, np.ndarray], numbers: Balls | None = None) -> np.ndarray:
        """At a draft's points, in doubles; or else in balls, at full strength."""
        equation = numbers.at(values)(self.problem.F) if numbers else self._at(values)(self._F)
        ends = [
            _at_end(numbers or self._doubles, values, side)(condition)
            for side, condition in enumerate(self.problem.conditions)
        ]
        return mismatches(values, equation, ends)

    def linearised(self, draft: Draft) -> Linear:
        value, zeros = self._at(draft.values), np.zeros_like(draft.coefficients)
        a, B, C = (zeros + value(self._F.diff(variable)) for variable in (Q, P, U))
        ends = [
            [_at_end(self._doubles, draft.values, side)(condition.diff(v)) for v in (U, P)]
            for side, condition in enumerate(self.problem.conditions)
        ]
        lead = zeros + value(self.problem.lead) * draft.mesh.length ** sum(self.problem.singular)
        return Linear(draft.mesh, draft.basis, Coefficients(a, B, C, np.array(ends)), lead)

    def solved(self, draft: Draft, tolerance: float, steps: int = 12) -> Draft | None:
        """A step is shortened until the same matrix gives a shorter one after it."""
        residues = self.residues(draft.values)
        for _ in range(steps):
            check_time()
            linear = self.linearised(draft)
            step = -linear.solve(residues)
            if (length := _length(step)) <= tolerance * draft.size:
                return draft.plus(step)
            for share in (1, 1 / 3, 1 / 10, 1 / 40, 1 / 200):
                trial = draft.plus(share * step)
                following = -linear.solve(residues := self.residues(trial.values))
                if _length(following) <= (1 - share / 4) * length:
                    break
            else:  # rounding may be all that is left
                return draft if length <= 1e-6 * draft.size else None
            if _length(following) <= tolerance * trial.size:
                return trial.plus(following)
            draft = trial
        return None

    def looks_stable(self, draft: Draft) -> bool:
        """Whether a push of one sign moves the solution one way, as a maximum principle has it."""
        linear = self.linearised(draft)
        means = linear.solve(linear.push(self.problem.singular))[:, 0]
        return bool(means.min() > -0.01 * means.max())

    def graded(self, draft: Draft) -> Draft:
        """With panels that halve towards each end, down to the width of a layer there."""
        joints, (to_right, to_left) = list(draft.mesh.joints), self.linearised(draft).rates
        for side, rate in enumerate((to_right[0, 0], to_left[-1, -1])):
            end, inner = (joints[0], joints[1]) if side == 0 else (joints[-1], joints[-2])
            count = np.clip(np.ceil(np.log2(rate * abs(float(inner - end)) / 4 + 1e-9)), 0, 400)
            joints = sorted(joints + [end + (inner - end) / 2**k for k in range(1, int(count) + 1)])
        return draft.on(Mesh(joints)) if len(joints) > len(draft.mesh.joints) else draft

    def _at(self, values: dict[Expr, np.ndarray]) -> Callable[[Expr], Any]:
        return self._doubles.at({**values, _STRENGTH: np.float64(self.strength)})


def adapted(
    draft: Draft,
    solve: Callable[[Draft], Draft | None],
    excess: Callable[[Draft], np.ndarray],
    rounds: int,
) -> Draft | None:
    """Solves, and halves panels, until no panel's `excess` is above 1.

    A layer that is not resolved disturbs all panels, so only the worst are halved at a time.
    """
    for _ in range(rounds):
        if (solved := solve(draft)) is None:
            return None
        if not (worst := (errors := excess(solved)).max()) > 1:
            return solved if worst <= 1 else None
        middles = solved.mesh.halved(errors > max(1, worst / 1000))
        if len(solved.mesh) + len(middles) > MOST_PANELS:
            return None
        draft = solved.on(Mesh(sorted([*solved.mesh.joints, *middles])))
    return None


def thinned(draft: Draft, tolerance: float, kept: list[Fraction]) -> Draft:
    """Pairs of equal panels are joined where one series serves for both."""
    mesh, small, pairs = draft.mesh, draft.tails < tolerance * draft.size / 300, [-2]
    for i in np.flatnonzero(small[:-1] & small[1:] & (mesh.half[:-1] == mesh.half[1:])[:, 0]):
        if i > pairs[-1] + 1 and mesh.joints[i + 1] not in kept:
            pairs.append(int(i))
    for _ in range(2):  # all of them, and then those that did well
        if not (pairs := [i for i in pairs if i >= 0]):
            break
        gone = {i + 1 for i in pairs}
        joined = draft.on(Mesh([joint for i, joint in enumerate(mesh.joints) if i not in gone]))
        good = joined.tails < tolerance * draft.size / 3
        if (still := [i for count, i in enumerate(pairs) if good[i - count]]) == pairs:
            return joined
        pairs = still
    return draft


def _at_end(numbers: Balls, values: dict[Expr, np.ndarray], side: int) -> Callable[[Expr], Any]:
    return numbers.at({variable: values[variable][-side, -side] for variable in (U, P)})


def _length(step: np.ndarray) -> float:
    return float(np.abs(step).sum(axis=1).max())
