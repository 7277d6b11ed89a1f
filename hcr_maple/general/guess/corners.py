"""Places where the equation is not smooth along the solution, and the panels that they need.

A table's corner gets a sliver of its own, so narrow that no care is needed inside it. Around the
foot of a fractional power, the panels then double in width.
"""

import math
from collections.abc import Callable
from fractions import Fraction
from functools import partial
from typing import NamedTuple

import numpy as np
from flint import arb

from hcr_maple.general.evaluation import Balls
from hcr_maple.general.expressions import Expr, X
from hcr_maple.general.guess.precise import Precise
from hcr_maple.general.problem import Problem
from hcr_maple.support.balls import to_fraction


class Corner(NamedTuple):
    x: Fraction
    sliver: Fraction  # half its width
    doublings: int

    def joints(self) -> set[Fraction]:
        steps = (self.sliver * 2**k for k in range(self.doublings + 1))
        return {x for step in steps for x in (self.x - step, self.x + step)}


def rough_places(problem: Problem) -> dict[Expr, Fraction | None]:
    """Formulas at whose zeros the equation is not smooth, each with its power if it has one."""
    parts = [part for part in problem.F.walk() if part.variables]
    tables = [e for e in parts if e.op in ("pieces", "steps") and e.parts[0] is not X]
    corners: dict[Expr, Fraction | None] = {e.parts[0] - k: None for e in tables for k in e.data}
    return corners | {part.parts[0]: part.data for part in parts if part.op == "ramp"}


class Corners:
    def __init__(self, problem: Problem, accuracy: int) -> None:
        self.problem, self.accuracy = problem, accuracy
        self._sought = rough_places(problem)
        self._at_ends: dict[tuple[Expr, int], Corner] = {}
        self._inside: list[Corner] = []

    def joints(self) -> set[Fraction]:
        left, right = self.problem.ends
        corners = (*self._at_ends.values(), *self._inside)
        return {x for corner in corners for x in corner.joints() if left < x < right}

    def moved(self, curve: Precise) -> bool:
        """Finds the corners anew, and says whether one has left its sliver."""
        if not self._sought:
            return False
        found, known_ends = [], len(self._at_ends)
        places, at_points = curve.values[X].ravel(), Balls().at(curve.values)
        for height, power in self._sought.items():
            heights = at_points(height).astype(float).ravel()
            size = np.abs(heights).max()
            clear = np.flatnonzero(np.abs(heights) > size * 10.0 ** (3 - self.accuracy))

            corner = partial(self._corner, power, size)
            for side, (end, next_to_it) in enumerate(
                ((0, 1), (len(heights) - 1, len(heights) - 2))
            ):
                if len(clear) and clear[-side] == next_to_it:  # it starts at 0, and leaves at once
                    slope = heights[next_to_it] / float(places[next_to_it] - places[end])
                    self._at_ends.setdefault((height, side), corner(self.problem.ends[side], slope))
            for k in np.flatnonzero(np.diff(np.sign(heights[clear]))):
                i, j = clear[k : k + 2]
                gap = float(places[j] - places[i])
                if j - i <= 3 or gap < 1e-6 * curve.draft.mesh.length:  # and not along a plateau
                    x = _root(partial(curve.at, height), places[i], places[j], self.accuracy)
                    found.append(corner(x, (heights[j] - heights[i]) / gap if gap else np.inf))
        found.sort()
        stayed = len(found) == len(self._inside) and all(
            2 * abs(new.x - old.x) < old.sliver
            for new, old in zip(found, self._inside, strict=True)
        )
        if not stayed:
            self._inside = found
        return not stayed or len(self._at_ends) > known_ends

    def _corner(self, power: Fraction | None, size: float, x: Fraction, slope: float) -> Corner:
        """The sliver's residue, times its width, must be too small to count."""
        length = float(self.problem.ends[1] - self.problem.ends[0])
        scale = Fraction(2) ** math.floor(math.log2(min(length, size / abs(slope)) or length))
        # At a singular end, the residue itself must be small.
        singular = x in self.problem.ends and self.problem.singular[self.problem.ends.index(x)]
        halvings = int(3.33 * (self.accuracy + 2) / (min(power or 1, 1) + (not singular)))
        sliver = scale / 2**halvings
        x = x if x in self.problem.ends else round(x / sliver * 16) * sliver / 16
        return Corner(x, sliver, halvings - 1 if power else 0)


def _root(height: Callable[[arb], arb], a: arb, b: arb, digits: int) -> Fraction:
    """By the Illinois variant of the rule of false position."""
    low, high, close = height(a), height(b), abs(b - a) / 10**digits
    for _ in range(60):
        if not (x := (b - high * (b - a) / (high - low)).mid()).is_finite():
            break
        new = height(x)
        a, low = (b, high) if new * high < 0 else (a, low / 2)
        b, high, step = x, new, abs(x - b)
        if not step > close:
            break
    return to_fraction(b)
