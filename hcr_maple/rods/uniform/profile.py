"""What every kind of solution has, at one working precision."""

from abc import ABC, abstractmethod
from typing import NamedTuple

from flint import fmpq

from hcr_maple.rods.numbers import ZERO, Value, sign
from hcr_maple.rods.uniform.problem import Problem


class Point(NamedTuple):
    """At the distance x, T = base + excess. Apart, a tiny excess keeps its digits."""

    x: Value
    base: Value
    excess: Value = ZERO

    @property
    def T(self) -> Value:
        return self.above(ZERO)

    def above(self, T: fmpq) -> Value:
        return self.base - T + self.excess


class Profile(ABC):
    """The flux changes sign once at most, so T has at most one turning point inside."""

    problem: Problem
    near: Point
    far: Point
    turn: Point | None = None
    flux_in: Value
    flux_out: Value
    tilt: int  # the sign of the near end's temperature less the far end's

    @abstractmethod
    def inside(self, x: fmpq) -> Point:
        """The point at a distance strictly between the ends."""

    @abstractmethod
    def distance(self, T: fmpq, direction: int) -> Value:
        """Where T is passed with a flux of the sign `direction`, given that it is."""

    @abstractmethod
    def side_losses(self) -> tuple[Value, Value]:
        """What the side radiates and convects, for each unit of cross-section."""

    def at(self, x: fmpq) -> Point:
        if x == 0:
            return self.near
        return self.far if x == self.problem.length else self.inside(x)

    @property
    def is_uniform(self) -> bool:
        return self.tilt == 0 and self.turn is None

    def extreme(self, hot: int) -> Point:
        """The hottest point for 1, and the coldest for −1. Of two equal ends, the near one."""
        if self.turn is not None and sign(self.flux_in) == -hot:
            return self.turn
        return self.far if self.tilt == -hot else self.near

    def first_reaches(self, T: fmpq) -> Value | None:
        """The least distance at which the temperature is T, or None if it never is."""
        direction = sign(self.near.above(T))
        if direction == 0:
            return ZERO
        furthest = self.extreme(-direction)
        side = sign(furthest.above(T))
        if side == direction:
            return None
        return self.distance(T, direction) if side else furthest.x
