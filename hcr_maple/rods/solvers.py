"""What the two solvers have in common."""

from fractions import Fraction
from typing import Literal, NamedTuple, Protocol, TypeAlias

from flint import arb

from hcr_maple.rods.numbers import Value
from hcr_maple.units.quantities import Unit

Where: TypeAlias = Fraction | Literal["hottest", "coldest"]


class Findings(NamedTuple):
    """Each value has the digits, or is a ball around 0, or without a meaning is None or absent."""

    values: dict[str, Value | None]
    is_unique: bool = True
    notes: tuple[str, ...] = ()  # warnings that only the solver can give


class Solver(Protocol):
    """It can be pickled, and then solves again when it is asked."""

    def findings(self, digits: int) -> Findings: ...

    def temperature(self, where: Where, unit: Unit, digits: int) -> arb:
        """A ball with the digits in this unit, or one around 0."""

    def stiffness(self, x: Fraction, T: arb) -> arb:
        """About the length, over the distance in which a disturbance at x and T dies away."""
