"""The curves that a search starts from, and their panels."""

from collections.abc import Callable, Iterator
from fractions import Fraction
from functools import partial
from typing import Any

import numpy as np

from hcr_maple.general.evaluation import floats
from hcr_maple.general.expressions import Expr, P, U, X
from hcr_maple.general.guess.draft import DEGREE, Draft, Mesh, basis
from hcr_maple.general.problem import Problem

_STEEP = ("exp", "cosh", "tanh", "erf")


def starts(problem: Problem, guess: Expr | None, hint: Expr | None) -> Iterator[Draft]:
    """The guess alone; or the hint, and straight lines through what the conditions suggest."""
    left, right = problem.ends
    given = guess or hint
    parts = (*problem.F.walk(), *(given.walk() if given else ()))
    steep = {
        e.parts[0] for e in parts if e.op == "call" and e.data in _STEEP and e.variables == {X}
    }
    joints = set(problem.knots).union(*(_around_peak(z, left, right) for z in steep))
    mesh = Mesh(sorted(joints) if len(joints) > 2 else [left, (left + right) / 2, right])
    if (drift := problem.linearised[1] / problem.a).variables == {X}:
        mesh = _around_turns(drift, mesh)
    if given:
        yield _resolved(lambda x: floats(given, {X: x}), mesh)
    for levels in [] if guess else _levels(problem):
        line: Any = partial(np.interp, xp=[float(left), float(right)], fp=levels)
        yield Draft.through(line, mesh, DEGREE)


def _resolved(curve: Callable[[np.ndarray], np.ndarray], mesh: Mesh) -> Draft:
    draft = Draft.through(curve, mesh, DEGREE)
    for _ in range(8):
        if not (middles := draft.mesh.halved(draft.tails > 1e-4 * draft.size)):
            break
        draft = Draft.through(curve, Mesh(sorted({*draft.mesh.joints, *middles})), DEGREE)
    return draft


def _around_peak(z: Expr, left: Fraction, right: Fraction) -> set[Fraction]:
    """Joints that close in on the smallest |z|, where the like of exp(z) may have a narrow peak."""
    joints: set[Fraction] = set()
    start, stop = left, right
    for _ in range(40):
        heights = np.nan_to_num(floats(z, {X: np.linspace(float(start), float(stop), 65)}))
        if np.ptp(heights) < (30 if joints else 1000):
            break
        step = (stop - start) / 64
        middle = start + step * int(np.abs(heights).argmin())
        start, stop = max(left, middle - 16 * step), min(right, middle + 16 * step)
        joints |= {start, stop}
    return joints


def _around_turns(drift: Expr, mesh: Mesh) -> Mesh:
    """Halves the panels on which a strong term in u' changes its sign, and so may cause a layer."""
    for _ in range(40):
        values = floats(drift, {X: mesh.places(basis(DEGREE).points)}) * mesh.half
        low, high = values.min(axis=1), values.max(axis=1)
        turning = (low <= 0) & (high >= 0) & (high - low > 8) & np.isfinite(high - low)
        if not 0 < turning.sum() < 20:
            break
        mesh = Mesh(sorted({*mesh.joints, *mesh.halved(turning)}))
    return mesh


def _levels(problem: Problem) -> list[np.ndarray]:
    """For each line, u at the two ends. A condition on u alone has the first word."""
    roots = {condition: _level(condition) for condition in problem.conditions}
    held = [condition for condition in problem.conditions if P not in condition.variables]
    known = [roots[c] for c in held or problem.conditions if roots[c] is not None] or [0.0]
    first = np.array([known[0], known[-1]])
    return [first, first + (np.abs(first).max() or 1)]


def _level(condition: Expr) -> float | None:
    """The u at which a condition holds with u' = 0. Of several, the first from 0 upwards."""
    flat = condition.replace({P: 0})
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
