"""Quantities with units, read exactly. docs/reference/units.md says what is accepted.

A unit is first taken as pint would take it. Only if it then measures something else is it read as
engineers write, where C is no coulomb and mK no millikelvin.
"""

import re
from dataclasses import dataclass, field, replace
from fractions import Fraction
from functools import cache, lru_cache
from typing import TYPE_CHECKING, Any, TypeAlias

from hcr_maple.support.errors import InputError
from hcr_maple.support.inputs import Number, read_number
from hcr_maple.units.numbers import awg_inches, is_awg, long_pi, plain, split_number
from hcr_maple.units.spellings import NAME, colloquial, groupings, literal

if TYPE_CHECKING:
    import pint

Quantity: TypeAlias = "Number | pint.Quantity[Any]"

_MAX_POWER = 4
_INCHES = ("inch", "milliinch", "microinch", "square_inch", "cubic_inch")


@dataclass(frozen=True)
class Kind:
    """What an argument measures."""

    noun: str
    si: str
    examples: str
    may_be_total: bool = False  # whether watts in all may stand for it


LENGTH = Kind("a length", "m", "50cm or 2in")
DIAMETER = Kind("a length", "m", "2mm, 1/16in or 18AWG")
AREA = Kind("an area", "m^2", "3mm^2")
CONDUCTIVITY = Kind("a thermal conductivity", "W/(m K)", "'15 W/(m K)'")
TEMPERATURE = Kind("a temperature", "K", "300K, 1200degC or 70degF")
HEAT_FLUX = Kind("a heat flux", "W/m^2", "'1400 W/m^2', or 5W in all", may_be_total=True)
CONVECTION = Kind("a convection coefficient", "W/(m^2 K)", "'25 W/(m^2 K)'")
SOURCE = Kind(
    "a power for each unit of volume", "W/m^3", "'2 MW/m^3', or 5W in all", may_be_total=True
)
POWER = Kind("a power", "W", "5W")
CURRENT = Kind("an electric current", "A", "1.5A or 200mA")
RESISTIVITY = Kind("an electrical resistivity", "ohm m", "'5.6e-8 ohm m'")
RATIO = Kind("a plain number", "", "0.8 or 80%")


@dataclass(frozen=True)
class Unit:
    """n of this unit is `scale`·n + `offset` in SI."""

    symbol: str
    scale: Fraction = Fraction(1)
    offset: Fraction = Fraction(0)
    is_total: bool = False  # a power, where one for each unit of area or volume may stand
    is_bare: bool = field(default=False, compare=False)  # SI, since no unit was written

    def to_si(self, number: Fraction) -> Fraction:
        return self.scale * number + self.offset

    def from_si(self, number: Fraction) -> Fraction:
        return (number - self.offset) / self.scale


_GAUGE = "a gauge depends on its standard, so write 18 AWG or give the size"
_DEGREE = "a degree may be °C or °F, so say which"
_TWO_READINGS = {
    r"(?i)\bga(?:u?ge)?\b|\b[sb]wg\b|^#": _GAUGE,
    r"(?i)(?:°|\bdeg(?:ree)?s?)\W*$": _DEGREE,
}
_THOUSAND_OR_MILLION = re.compile(r"(?<![a-z])mbtu", re.IGNORECASE)


def read_quantity(value: Quantity, name: str, kind: Kind) -> tuple[Fraction, Unit]:
    """The exact value in SI, and the unit that it came in. A bare number is SI.

    >>> kelvins, unit = read_quantity("70 F", "ambient", TEMPERATURE)
    >>> kelvins, unit.symbol
    (Fraction(52967, 180), '°F')
    """
    try:
        number, unit_text = _split(value, kind)
        unit = _unit(unit_text, kind)
        return unit.to_si(read_number(number, name)), unit
    except InputError as error:
        raise InputError(name, value, error.problem) from None
    except ValueError as problem:
        raise InputError(name, value, str(problem)) from None


def read_unit(text: str, name: str, kind: Kind) -> Unit:
    try:
        return _unit(plain(text), kind)
    except ValueError as problem:
        raise InputError(name, text, str(problem)) from None


@dataclass(frozen=True)
class Measure:
    """A number and its unit, as a pint Quantity holds them, and free of any registry."""

    magnitude: Number
    unit: str

    def __str__(self) -> str:
        return f"{self.magnitude} {self.unit}"


def measure_of(value: Any) -> Measure | None:
    if not hasattr(value, "unit_items"):  # a pint Quantity, of any registry
        return value if isinstance(value, Measure) else None
    factors = (f"{unit}^{float(power):g}" for unit, power in value.unit_items())
    return Measure(value.magnitude, "*".join(factors) or "dimensionless")


def _split(value: Any, kind: Kind) -> tuple[Number, str]:
    if measure := measure_of(value):
        return measure.magnitude, plain(measure.unit)
    if not isinstance(value, str):
        return value, ""
    if is_awg(text := plain(value)):
        if kind is not DIAMETER:
            raise ValueError(f"{_expected(kind)}; AWG gives a wire's diameter and nothing else")
        return awg_inches(text), "in"
    if not (parts := split_number(text)):
        raise ValueError("; ".join([_expected(kind), *_doubts(text)]))
    return parts


@lru_cache(maxsize=1024)
def _unit(text: str, kind: Kind) -> Unit:
    if text in ("", kind.si):
        return Unit(kind.si, is_bare=not text)
    if kind in (HEAT_FLUX, CONVECTION, SOURCE) and _THOUSAND_OR_MILLION.search(text):
        raise ValueError("MBtu may be a thousand or a million Btu, so write kBtu or a plain Btu")
    if kind is CURRENT and text == "MA":
        raise ValueError("MA may be mA in capitals, so write mA, or kA for a large current")
    if (as_typed := literal(text)) and (unit := _first_fit(as_typed, kind)):
        return unit
    readings = colloquial(text)
    fits = {unit.scale: unit for reading in readings if (unit := _first_fit(reading, kind))}
    if len(fits) > 1:
        both = " or ".join(unit.symbol for unit in fits.values())
        raise ValueError(f"{text} may be {both}, so write one of them")
    if fits:
        return fits.popitem()[1]
    if reasons := _doubts(text) or _faults(text, readings):
        raise ValueError(f"{_expected(kind)}; {reasons[0]}")
    raise ValueError(f"{_expected(kind)}: one number and one unit, with no arithmetic")


def _first_fit(unit: str, kind: Kind) -> Unit | None:
    fit = next(filter(None, (_convert(grouping, kind) for grouping in groupings(unit))), None)
    if fit is None and kind.may_be_total and (power := _first_fit(unit, POWER)):
        return replace(power, is_total=True)
    return fit


def _convert(text: str, kind: Kind) -> Unit | None:
    """The unit, if pint knows it and it measures `kind`."""
    registry = _registry()
    try:
        zero, one = (registry.Quantity(Fraction(n), registry.parse_units(text)) for n in (0, 1))
        powers = dict(one.unit_items())
        # To pint a degree and a mil are angles, which would slip into any unit as a factor.
        if not _suits(powers, kind) or "radian" in dict(one.to_root_units().unit_items()):
            return None
        offset, top = (Fraction(str(quantity.to(kind.si).magnitude)) for quantity in (zero, one))
    except Exception:  # pint refuses a unit with anything from AssertionError to TokenError
        return None
    scale = top - offset
    if circles := sum(power for name, power in powers.items() if name.endswith("circular_mil")):
        scale *= (long_pi() / registry.get_root_units("pi")[0]) ** circles  # pint's π has 50 digits
    symbol = registry.get_symbol(*powers) if list(powers.values()) == [1] else text
    return Unit("thou" if symbol == "th" else symbol, scale, offset)


def _suits(powers: dict[str, Fraction], kind: Kind) -> bool:
    if kind is RATIO:  # much else has no dimension either
        return powers in ({}, {"percent": 1})
    if kind is TEMPERATURE:  # and not a difference of temperatures
        return list(powers.values()) == [1] and "delta_" not in next(iter(powers))
    if any(name.endswith("inch") and name not in _INCHES for name in powers):
        return False  # to pint, a pin is a picoinch and a fin a femtoinch
    return all(abs(power) <= _MAX_POWER for power in powers.values())


def _expected(kind: Kind) -> str:
    return f"must be {kind.noun}, such as {kind.examples}"


def _doubts(text: str) -> list[str]:
    return [doubt for pattern, doubt in _TWO_READINGS.items() if re.search(pattern, text)]


def _faults(text: str, readings: list[str]) -> list[str]:
    if not readings:
        return []
    names = [name for name in NAME.findall(readings[0]) if name != "%"]
    unknown = [name for name in names if not _registry().parse_unit_name(name)]
    return [f"{unknown[0]} is no known unit" if unknown else f"{text} measures something else"]


@cache
def _registry() -> Any:
    import pint  # slow to load, and bare numbers do without it

    registry: Any = pint.UnitRegistry(non_int_type=Fraction)
    registry.define("Btuh = Btu / hour")
    return registry
