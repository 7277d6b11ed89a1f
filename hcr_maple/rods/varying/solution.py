"""A proved solution, in a rod's terms: its temperatures, heats and extremes."""

from collections.abc import Callable
from contextlib import suppress
from fractions import Fraction
from functools import cached_property

from flint import arb

from hcr_maple.general.expressions import ZERO, Expr
from hcr_maple.general.proof.enclosure import Enclosure
from hcr_maple.general.solver import Solver
from hcr_maple.rods.numbers import Value, exact
from hcr_maple.rods.solvers import Where
from hcr_maple.rods.varying import places
from hcr_maple.rods.varying.places import Extreme, Stretch
from hcr_maple.rods.varying.posing import Posed, up_to_the_tip
from hcr_maple.rods.varying.starts import starts
from hcr_maple.support.errors import NoAnswerError
from hcr_maple.units.quantities import Unit

KELVINS = Unit("K")


class Solution:
    """Each value has the digits, or is a ball around 0."""

    def __init__(self, posed: Posed, digits: int) -> None:
        self.posed, self.solver = posed, _first_proved(posed, digits)
        self._has_roots = any(part.op == "ramp" for part in posed.convected.walk())
        self._turning: dict[Enclosure, list[Stretch]] = {}

    def temperature(self, where: Where, unit: Unit = KELVINS) -> Value:
        if isinstance(where, Fraction):
            x = min(where, self.posed.given.length - where) if self.posed.is_halved else where
            place = Stretch(x, x)
        else:
            place = self.extreme(self.solver.enclosure, where).place
        for end in self.posed.ends:
            if end.held is not None and place == (end.x, end.x):
                return exact(unit.from_si(end.held))
        if isinstance(where, Fraction) or (self._is_monotone and not self.is_level):
            return self._at((self.posed.T - unit.offset) / unit.scale, place.low)
        offset, scale = exact(unit.offset), exact(unit.scale)
        return self.solver.settle(lambda each: (self.extreme(each, where).T - offset) / scale)

    @cached_property
    def heats(self) -> list[Value]:
        """Through the two ends of what was posed."""
        return [self._at(self.posed.heat_through(end), end.x) for end in self.posed.ends]

    def total(self, expr: Expr) -> Value:
        """The integral along the whole rod."""
        if expr is ZERO:
            return arb(0)
        halves, expr = 1 + self.posed.is_halved, up_to_the_tip(expr)
        return self.solver.settle(lambda enclosure: halves * enclosure.integral(expr))

    def if_finite(self, quantity: Callable[[Enclosure], arb]) -> arb | None:
        """A quotient, unless it divides by what may be 0."""
        first = self.solver.enclosure
        if not (ball := quantity(first)).is_finite():
            return None
        return self.solver.settle(lambda each: ball if each is first else quantity(each))

    @property
    def is_level(self) -> bool:
        """Whether the temperature is monotone, and cannot be told from a constant."""
        return self._is_monotone and not any(heat > 0 or heat < 0 for heat in self.heats)

    def extreme(self, enclosure: Enclosure, name: str) -> Extreme:
        posed, hot = self.posed, 1 if name == "hottest" else -1
        if not self._is_monotone:
            if enclosure not in self._turning:
                self._turning[enclosure] = places.turning_stretches(posed, enclosure)
            return places.extreme(posed, enclosure, self._turning[enclosure], hot)
        ends = [Stretch(end.x, end.x) for end in posed.ends]
        if not self.is_level:  # heat flows from the hotter end
            ends = [ends[any(hot * heat < 0 for heat in self.heats)]]
        return places.extreme(posed, enclosure, ends, hot)

    @cached_property
    def _is_monotone(self) -> bool:
        return places.is_monotone(self.posed, self.solver.enclosure)

    def _at(self, expr: Expr, x: Fraction) -> Value:
        if expr is ZERO:
            return arb(0)
        # To follow the roots of free convection down a long tail would take minutes.
        if self._has_roots and (first := self.solver.enclosure.at(expr, x)).contains(0):
            return first
        return self.solver.value(expr, x)


def _first_proved(posed: Posed, digits: int) -> Solver:
    problem, (*earlier, last) = posed.problem(), starts(posed)
    for start in earlier:
        with suppress(NoAnswerError):
            return Solver(problem, digits, start=start)
    return Solver(problem, digits, start=last)
