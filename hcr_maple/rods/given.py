"""The model of one rod, in SI, with each term as a formula in the distance x and the temperature T.

(k·A·T')' = P·[εσ(T⁴ − T_ambient⁴) + h(T − T_air)] − q·A
"""

from collections.abc import Iterator
from dataclasses import dataclass
from fractions import Fraction
from typing import NamedTuple

from hcr_maple.general.expressions import PI, ZERO, Expr, U, X
from hcr_maple.units.quantities import Unit

T = U

# 2k⁴/(15h³c²), from the constants that define the SI
SIGMA_OVER_PI_5 = (
    2 * Fraction("1.380649e-23") ** 4 / (15 * Fraction("6.62607015e-34") ** 3 * 299_792_458**2)
)
SIGMA = SIGMA_OVER_PI_5 * PI**5


class Table(NamedTuple):
    """Linear between its points, and level outside them."""

    over: Expr  # X or T
    points: tuple[tuple[Fraction, Fraction], ...]


@dataclass(frozen=True)
class Property:
    """A number, a table or a formula, under the name of its keyword."""

    name: str
    expr: Expr
    table: Table | None = None
    watts: Fraction | None = None  # the total, where a source or a flux was given as one

    @property
    def is_formula(self) -> bool:
        return bool(self.expr.variables) and self.table is None


@dataclass(frozen=True)
class Section:
    area: Expr
    perimeter: Expr  # 0 if the side is insulated
    sizes: tuple[Property, ...]  # as they were given; none for a square metre of wall

    @property
    def varies(self) -> bool:
        return bool(self.area.variables or self.perimeter.variables)


@dataclass(frozen=True)
class Surroundings:
    ambient: Fraction
    air: Fraction
    h: Property

    @property
    def convects(self) -> bool:
        return self.h.expr is not ZERO


@dataclass(frozen=True)
class End:
    """Held at a temperature; or else it takes in `flux`, less what its face loses if it is free."""

    name: str
    x: Fraction
    flux: Property
    held: Fraction | None = None
    face: Surroundings | None = None  # of a free end
    is_tip: bool = False  # its area is 0

    @property
    def is_closed(self) -> bool:
        """Whether no heat passes."""
        return self.held is None and self.face is None and self.flux.expr is ZERO


@dataclass(frozen=True)
class Given:
    section: Section
    k: Property
    emissivity: Property
    surroundings: Surroundings  # of the side, and of a free face that has none of its own
    source: Property
    current: Fraction
    resistivity: Property
    near: End
    far: End
    has_ambient: bool
    has_far: bool  # or else the far end is held at the ambient by default
    length_unit: Unit
    temperature_unit: Unit

    @property
    def length(self) -> Fraction:
        return self.far.x

    @property
    def ends(self) -> tuple[End, End]:
        return self.near, self.far

    @property
    def is_exposed(self) -> bool:
        """Whether the side is."""
        return self.section.perimeter is not ZERO

    @property
    def radiates(self) -> bool:
        return self.emissivity.expr is not ZERO

    @property
    def surfaces(self) -> list[Surroundings]:
        """What the side and the free faces are exposed to."""
        return [self.surroundings] * self.is_exposed + [end.face for end in self.ends if end.face]

    @property
    def q(self) -> Expr:
        """All that is generated in a unit of volume."""
        if not self.current:
            return self.source.expr
        density = self.current / self.section.area
        return self.source.expr + density * density * self.resistivity.expr

    @property
    def is_adrift(self) -> bool:
        """Whether no end is held, and no heat that comes or goes depends on the temperature."""
        exchanges = any(self.radiates or surface.convects for surface in self.surfaces)
        is_held = any(end.held is not None for end in self.ends)
        return not (is_held or exchanges or T in self.q.variables)

    @property
    def biot(self) -> Expr:
        """With the coefficient of radiation added to that of convection."""
        ambient, h = self.surroundings.ambient, self.surroundings.h.expr
        radiative = self.emissivity.expr * SIGMA * (T * T + ambient**2) * (T + ambient)
        return (radiative + h) * self.section.area / (self.section.perimeter * self.k.expr)

    def radiated(self, to: Surroundings) -> Expr:
        """By a unit of surface, as is `convected`."""
        return self.emissivity.expr * SIGMA * (T**4 - to.ambient**4)

    def convected(self, to: Surroundings) -> Expr:
        return to.h.expr * (T - to.air)

    def properties(self) -> Iterator[tuple[Property, End | None]]:
        """Each property that has an effect, and the end at which it acts, or None for the rod."""
        acting = [*self.section.sizes, self.k, self.source]
        acting += [self.resistivity] * bool(self.current)
        acting += [self.emissivity, self.surroundings.h] * self.is_exposed
        yield from ((each, None) for each in acting)
        for end in self.ends:
            if end.face:
                yield from ((p, end) for p in (self.emissivity, end.face.h) if p not in acting)

    def corners(self) -> list[Fraction]:
        """The distances inside the rod at which a table has a point."""
        tables = (each.table for each, _ in self.properties() if each.table)
        xs = {x for over, points in tables if over is X for x, _ in points}
        return sorted(x for x in xs if 0 < x < self.length)
