"""What the user says about a rod, in SI and checked."""

from dataclasses import dataclass
from fractions import Fraction

from flint import arb

from hcr_maple.rods import units
from hcr_maple.rods.units import Kind, Quantity, Unit, read_quantity
from hcr_maple.support.balls import to_ball
from hcr_maple.support.decimals import to_short_decimal
from hcr_maple.support.errors import InputError
from hcr_maple.support.inputs import SMALLEST

_LARGEST = 10**30


@dataclass(frozen=True)
class Section:
    """A circle has a diameter, and any other shape has an area and a perimeter."""

    diameter: Fraction | None = None
    area: Fraction | None = None
    perimeter: Fraction | None = None

    def A_and_P(self) -> tuple[arb, arb]:
        if self.diameter is None:
            return to_ball(self.area), to_ball(self.perimeter)
        return arb.pi() * to_ball(self.diameter**2 / 4), arb.pi() * to_ball(self.diameter)


@dataclass(frozen=True)
class Given:
    length: Fraction
    section: Section
    conductivity: Fraction
    emissivity: Fraction
    hot: Fraction
    ambient: Fraction
    length_unit: Unit
    temperature_unit: Unit


def read_given(
    length: Quantity,
    section: Section,
    conductivity: Quantity,
    emissivity: Quantity,
    hot: Quantity,
    ambient: Quantity,
) -> Given:
    L, length_unit = _positive(length, "length", units.LENGTH)
    k, _ = _positive(conductivity, "conductivity", units.CONDUCTIVITY)
    epsilon, _ = read_quantity(emissivity, "emissivity", units.RATIO)
    if not 0 <= epsilon <= 1:
        problem = "must lie between 0 and 1, the emissivity of a black body"
        raise InputError("emissivity", emissivity, problem)
    T_hot, temperature_unit = _temperature(hot, "hot")
    T_ambient, _ = _temperature(ambient, "ambient")
    if T_hot < T_ambient:
        both = " against ".join(f"{to_short_decimal(T, 6)} K" for T in (T_hot, T_ambient))
        raise InputError("hot", hot, f"is colder than the ambient ({both}); it must be hotter")
    if T_hot - T_ambient <= T_hot * SMALLEST:
        raise InputError("hot", hot, "equals the ambient, so no heat flows; it must be hotter")
    return Given(L, section, k, epsilon, T_hot, T_ambient, length_unit, temperature_unit)


def read_section(
    diameter: "Quantity | None", area: "Quantity | None", perimeter: "Quantity | None"
) -> Section:
    either = "give a diameter, or else an area and a perimeter"
    if diameter is not None:
        if area is not None or perimeter is not None:
            raise InputError("diameter", diameter, f"{either}, but not both")
        return Section(diameter=_positive(diameter, "diameter", units.LENGTH)[0])
    if area is None and perimeter is None:
        raise InputError("diameter", "", f"is missing; {either}")
    if area is None or perimeter is None:
        raise InputError("area" if area is None else "perimeter", "", f"is missing; {either}")
    return Section(
        area=_positive(area, "area", units.AREA)[0],
        perimeter=_positive(perimeter, "perimeter", units.LENGTH)[0],
    )


def _positive(value: Quantity, name: str, kind: Kind) -> tuple[Fraction, Unit]:
    number, unit = read_quantity(value, name, kind)
    if number <= 0:
        raise InputError(name, value, "must be greater than zero")
    if not Fraction(1, _LARGEST) <= number <= _LARGEST:
        raise InputError(name, value, f"must lie between 1e-30 and 1e30 {kind.si}")
    return number, unit


def _temperature(value: Quantity, name: str) -> tuple[Fraction, Unit]:
    kelvins, unit = read_quantity(value, name, units.TEMPERATURE)
    if kelvins < 0:
        raise InputError(name, value, "is below absolute zero (a bare number is in kelvins)")
    return _positive(value, name, units.TEMPERATURE) if kelvins else (kelvins, unit)
