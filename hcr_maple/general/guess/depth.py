"""How small a value is likely to be, when a proof could not tell it from 0."""

import math
from fractions import Fraction
from functools import cached_property

import numpy as np

from hcr_maple.general.evaluation import floats
from hcr_maple.general.expressions import ZERO, Expr, X
from hcr_maple.general.guess.draft import Draft
from hcr_maple.general.guess.newton import Newton
from hcr_maple.general.proof.enclosure import Enclosure

_MOST_BELOW_A_ROOT = 30  # digits


class Depths:
    def __init__(self, newton: Newton, draft: Draft, enclosure: Enclosure) -> None:
        self.newton, self.draft, self.enclosure = newton, draft, enclosure

    @cached_property
    def _rates(self) -> list[np.ndarray]:
        return [rates.ravel() for rates in self.newton.linearised(self.draft).rates]

    def below(self, expr: Expr, x: Fraction, noise: float) -> float:
        """By how many digits the value lies below `noise`. It is infinite if it looks like 0."""
        problem, places = self.newton.problem, self.draft.values[X].ravel()
        length = 1 / max(
            1 / self.draft.mesh.length, *(np.interp(float(x), places, r) for r in self._rates)
        )
        if (slope := abs(float(self.enclosure.at(expr.prime(), x)))) * length > 1e3 * noise:
            # It passes through 0 here, unless that is at an end close by.
            ends = [end for end in problem.ends if problem.exactly(expr, end) is ZERO]
            distance = min((abs(x - end) for end in ends), default=0)
            if not 0 < distance < length / 100:
                return math.inf
            return (
                math.log10(noise / slope)
                - math.log10(distance.numerator)
                + math.log10(distance.denominator)
            )
        below = math.log10(noise) - self._decayed(expr, float(x), noise)
        if below > _MOST_BELOW_A_ROOT and self._has_faded_root(x):
            return math.inf
        return below if below > -2 else math.inf

    def _has_faded_root(self, x: Fraction) -> bool:
        """Whether the base of a fractional power is as good as 0 here, which makes proofs slow."""
        bases = (part.parts[0] for part in self.newton.problem.F.walk() if part.op == "ramp")
        return any(self.enclosure.at(base, x).contains(0) for base in bases)

    def _decayed(self, expr: Expr, x: float, noise: float) -> float:
        """log₁₀ of what is left at x of the nearest large values, by the linearised equation."""
        sizes, places = np.abs(floats(expr, self.draft.values)), self.draft.values[X].ravel()
        large = np.flatnonzero(sizes > np.maximum(1e3 * noise, 1e-13 * sizes.max(1, keepdims=True)))
        logs = [-math.inf]
        for distances, rates in zip((x - places, places - x), self._rates, strict=True):
            if len(behind := large[distances[large] > 0]):
                i = behind[distances[behind].argmin()]
                decay = (
                    np.interp(np.linspace(places[i], x, 64), places, rates).mean() * distances[i]
                )
                logs.append(np.log10(sizes.flat[i]) - decay / math.log(10))
        return max(logs)
