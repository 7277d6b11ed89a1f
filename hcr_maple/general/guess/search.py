"""From no guess at all to a solution in doubles."""

import math
from collections.abc import Callable, Iterator
from fractions import Fraction
from functools import partial

import numpy as np

from hcr_maple.general.expressions import Expr, X
from hcr_maple.general.guess.draft import Draft, Mesh
from hcr_maple.general.guess.newton import Newton, adapted, thinned
from hcr_maple.general.guess.starts import starts
from hcr_maple.general.problem import Problem

_FINE, _COARSE = 1e-11, 1e-7
_MOST_STAGES = 2000
_SHORT_STEP = 0.3  # a longer one says little of where a layer goes next


class Search:
    """`drafts` gives solutions in doubles, the likeliest first. `reason` says why they ran out."""

    def __init__(self, problem: Problem, guess: Expr | None, start: Expr | None) -> None:
        self.problem, self.guess, self.start = problem, guess, start
        self.newton = Newton(problem)
        self.reason = "Newton's method found no solution" + " near the guess" * (guess is not None)
        self.started = False  # whether the equation had values along any starting curve
        self.last: Draft | None = None  # the latest solution, at whatever strength
        # A corner whose place depends on u is found later, and gets a joint of its own.
        rough = any(e.op in ("ramp", "pieces") and e.parts[0] is not X for e in problem.F.walk())
        self._tolerance = _COARSE if rough else _FINE

    def drafts(self) -> Iterator[Draft]:
        attempts: list[Callable[[Draft], Draft | None]] = [self._directly]
        attempts += [self._patiently] if self.guess else [self._by_stages, self._patiently]
        for start in starts(self.problem, self.guess, self.start):
            if np.isfinite(self.newton.residues(start.values)).all():
                self.started = True
                for attempt in attempts:
                    if draft := attempt(start):
                        yield thinned(draft, self._tolerance, self._kept(start))
        if not self.started:
            self.reason = "the equation has no finite value along the starting curve; try a guess"

    def _kept(self, start: Draft) -> list[Fraction]:
        return start.mesh.joints if len(start.mesh) > 2 else self.problem.knots

    def _resolved(self, draft: Draft, tolerance: float, rounds: int, steps: int) -> Draft | None:
        solve = partial(self.newton.solved, tolerance=min(100 * tolerance, 1e-7), steps=steps)
        found = adapted(draft, solve, lambda d: d.tails / (tolerance * d.size), rounds)
        self.last = found or self.last
        return found

    def _directly(self, start: Draft) -> Draft | None:
        return self._resolved(self.newton.graded(start), self._tolerance, 9, 16)

    def _patiently(self, start: Draft) -> Draft | None:
        joints = start.mesh.joints
        for _ in range(3 if len(joints) < 50 else 0):
            joints = sorted({*joints, *Mesh(joints).halved(np.ones(len(joints) - 1))})
        return self._resolved(self.newton.graded(start.on(Mesh(joints))), self._tolerance, 30, 150)

    def _by_stages(self, draft: Draft) -> Draft | None:
        """All terms but u'' start weak, so that there is no layer, and grow to their strength."""
        newton, reached, factor, kept = self.newton, 0.0, 10.0, self._kept(draft)
        a, B, C, _ = newton.linearised(draft).coefficients
        stiffness = (np.abs(B / a) + np.abs(C / a) * draft.mesh.length) * draft.mesh.length
        stiffness = stiffness[:, 1:-1] if any(self.problem.singular) else stiffness
        newton.strength = min(0.1, 10 / np.nan_to_num(stiffness, posinf=1e300).max())
        trend: np.ndarray | float = 0.0  # of the coefficients, over the logarithm of the strength
        try:
            for _ in range(_MOST_STAGES):
                step = math.log(newton.strength / reached) if reached else 1.0
                start = Draft(draft.mesh, draft.coefficients + trend * step)
                if (found := self._resolved(start, _COARSE, 8, 10)) and newton.looks_stable(found):
                    before, reached, draft = draft, newton.strength, thinned(found, _COARSE, kept)
                    trend = _change(before, draft) / step if step < _SHORT_STEP else 0.0
                    if reached == 1:
                        return self._resolved(draft, self._tolerance, 12, 12)
                    factor = min(factor**1.5, 100)
                elif not reached:
                    if (factor := factor * 100) > 1e12:
                        return None
                    newton.strength /= 100
                    continue
                elif (factor := (newton.strength / reached) ** 0.4) < 1.002:
                    break
                newton.strength = min(1.0, reached * min(factor, 100))
        finally:
            newton.strength = 1.0
        self.reason = (
            "there may be no solution, or only one that is rough or very sensitive to its data. "
            "With all terms but that in u'' weakened there is a stable one, but it was lost at "
            f"{reached:.3g} of their full strength"
        )
        return None


def _change(before: Draft, after: Draft) -> np.ndarray:
    return np.asarray(after.coefficients - before.on(after.mesh).coefficients)
