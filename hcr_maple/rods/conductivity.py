"""k(T), and Kirchhoff's transform θ, whose derivative is k."""

from collections.abc import Sequence
from dataclasses import dataclass
from fractions import Fraction
from functools import cached_property
from itertools import accumulate, pairwise

from flint import fmpq

from hcr_maple.rods.numbers import ZERO, Value, exact, piecewise, square_root


@dataclass(frozen=True)
class Conductivity:
    """Linear between its points, and level outside them. A constant is one point, at 0 K."""

    temperatures: tuple[fmpq, ...]
    values: tuple[fmpq, ...]

    @classmethod
    def from_points(cls, points: Sequence[tuple[Fraction, Fraction]]) -> "Conductivity":
        return cls(tuple(exact(T) for T, _ in points), tuple(exact(k) for _, k in points))

    @property
    def is_constant(self) -> bool:
        return all(k == self.values[0] for k in self.values)

    @property
    def slopes(self) -> list[tuple[fmpq, fmpq]]:
        """The ranges of temperature over which k changes."""
        pieces = zip(pairwise(self.temperatures), pairwise(self.values), strict=True)
        return [ends for ends, (k0, k1) in pieces if k0 != k1]

    def __call__(self, T: Value) -> Value:
        def k(n: int) -> Value:
            start, value, slope, _ = self.lines[n]
            return value + slope * (T - start) if slope else value

        return piecewise(self.temperatures, T, k)

    def theta(self, T: Value) -> Value:
        def theta(n: int) -> Value:
            start, k, slope, before = self.lines[n]
            return before + (T - start) * (k + slope * (T - start) / 2)

        return piecewise(self.temperatures, T, theta)

    def temperature(self, theta: Value) -> Value:
        """The inverse of `theta`."""

        def T(n: int) -> Value:
            start, k, slope, before = self.lines[n]
            rise = 2 * (theta - before)
            return start + rise / (k + square_root(k * k + slope * rise) if slope else 2 * k)

        return piecewise([line[3] for line in self.lines[1:]], theta, T)

    def is_even_about(self, T: fmpq, reach: Value) -> bool:
        """Whether k(T + d) = k(T − d) up to d = `reach`. Both are linear between these d."""
        for d in sorted(abs(knot - T) for knot in self.temperatures):
            if self(T + d) != self(T - d):
                return False
            if d > reach:
                break
        return True

    @cached_property
    def lines(self) -> list[tuple[fmpq, fmpq, fmpq, fmpq]]:
        """T, k, k' and θ at a point of each piece. The first piece lies below the table."""
        points = list(zip(self.temperatures, self.values, strict=True))
        steps = [(T1 - T0, k0, k1) for (T0, k0), (T1, k1) in pairwise(points)]
        slopes = [*((k1 - k0) / width for width, k0, k1 in steps), ZERO]
        thetas = accumulate((width * (k0 + k1) / 2 for width, k0, k1 in steps), initial=ZERO)
        rows = zip(self.temperatures, self.values, slopes, thetas, strict=True)
        return [(*points[0], ZERO, ZERO), *rows]
