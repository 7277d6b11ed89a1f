"""From no guess at all to a solution in doubles."""

from collections.abc import Callable, Iterator
from functools import partial

import numpy as np

from hcr_maple.general.evaluation import floats
from hcr_maple.general.expressions import Expr, P, Q, U, X
from hcr_maple.general.guess.draft import Draft, Mesh
from hcr_maple.general.guess.newton import Newton, adapted, thinned
from hcr_maple.general.problem import Problem

DEGREE = 18  # coefficients on a panel

_FINE, _COARSE = 1e-11, 1e-7
_MOST_STAGES = 400


class Search:
    """`drafts` gives solutions in doubles, the likeliest first. `reason` says why they ran out."""

    def __init__(self, problem: Problem, guess: Expr | None, start: Expr | None) -> None:
        self.problem, self.guess, self.start = problem, guess, start
        self.newton = Newton(problem)
        self.reason = "Newton's method found no solution" + " near the guess" * (guess is not None)
        self.last: Draft | None = None  # the latest solution, at whatever strength
        # A corner whose place depends on u is found later, and gets a joint of its own.
        rough = any(e.op in ("ramp", "pieces") and e.parts[0] is not X for e in problem.F.walk())
        self._tolerance = _COARSE if rough else _FINE

    def drafts(self) -> Iterator[Draft]:
        starts = list(self._starts())
        if not starts:
            self.reason = "the equation has no finite value along the starting curve"
        attempts: list[Callable[[Draft], Draft | None]] = [self._directly]
        attempts += [self._patiently] if self.guess else [self._by_stages, self._patiently]
        for start in starts:
            for attempt in attempts:
                if draft := attempt(start):
                    yield thinned(draft, self._tolerance, self.problem.knots)

    def _starts(self) -> Iterator[Draft]:
        """The caller's curve; or straight lines through what the conditions suggest."""
        knots = self.problem.knots
        mesh = Mesh(sorted({*knots, (knots[0] + knots[-1]) / 2}) if len(knots) == 2 else knots)
        given = self.guess or self.start
        curves = [lambda x: floats(given, {X: x})] if given else []
        if not self.guess:
            curves += [partial(self._line, level) for level in self._levels()]
        for curve in curves:
            draft = Draft.through(curve, mesh, DEGREE)
            for _ in range(12 if self.guess else 0):  # a guess may have a layer of its own
                if middles := draft.mesh.halved(draft.tails > 1e-4 * draft.size):
                    draft = Draft.through(
                        curve, Mesh(sorted({*draft.mesh.joints, *middles})), DEGREE
                    )
            if np.isfinite(self.newton.residues(draft.values)).all():
                yield draft

    def _levels(self) -> list[np.ndarray]:
        """For each start, u at the two ends. An end whose condition is on u alone suggests it."""
        roots = [_level(condition) for condition in self.problem.conditions]
        held = [
            r for r, c in zip(roots, self.problem.conditions, strict=True) if P not in c.variables
        ]
        known = [r for r in held or roots if r is not None]
        first = np.array([known[0], known[-1]] if known else [0.0, 0.0])
        return [first, first + (np.abs(first).max() or 1)]

    def _line(self, levels: np.ndarray, x: np.ndarray) -> np.ndarray:
        return np.asarray(np.interp(x, [float(end) for end in self.problem.ends], levels))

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
        newton, reached, factor = self.newton, 0.0, 10.0
        a, B, C, _ = newton.linearised(draft).coefficients
        stiffness = (np.abs(B / a) + np.abs(C / a) * draft.mesh.length) * draft.mesh.length
        stiffness = stiffness[:, 1:-1] if any(self.problem.singular) else stiffness
        newton.strength = min(0.1, 10 / np.nan_to_num(stiffness, posinf=1e300).max())
        try:
            for _ in range(_MOST_STAGES):
                if found := self._resolved(draft, _COARSE, 8, 10):
                    reached, draft = newton.strength, thinned(found, _COARSE, self.problem.knots)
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
            "there may be no solution. One was found with all terms but u'' weakened, and was "
            f"lost when they reached {reached:.3g} of their strength"
        )
        return None


def _level(condition: Expr) -> float | None:
    """The u at which a condition holds with u' = 0. Of several, the first from 0 upwards."""
    flat = condition.replace({P: 0, Q: 0})
    if not flat.variables:
        return None
    if not (slope := flat.diff(U)).variables:
        return float(floats(-flat.replace({U: 0}) / slope, {}))
    for sign in (1, -1):
        trials = sign * np.r_[0, np.geomspace(1e-12, 1e12, 2400)]
        values = floats(flat, {U: trials})
        if len(changes := np.flatnonzero(values[:-1] * values[1:] <= 0)):
            return float(trials[changes[0]])
    return None
