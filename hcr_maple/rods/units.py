"""Quantities with units, read exactly.

pint's parser evaluates arithmetic, so users' text never reaches it. The number is read apart, and
the unit is rebuilt from names, one-digit powers, products, quotients and brackets.
"""

import re
import unicodedata
from dataclasses import dataclass
from fractions import Fraction
from functools import cache
from typing import TYPE_CHECKING, Any, TypeAlias

from hcr_maple.support.errors import InputError
from hcr_maple.support.inputs import Number, read_number

if TYPE_CHECKING:
    import pint

Quantity: TypeAlias = "Number | pint.Quantity[Any]"

MAX_LENGTH = 200
_MAX_POWER = 4


@dataclass(frozen=True)
class Kind:
    """What an argument measures."""

    noun: str
    si: str
    examples: str


LENGTH = Kind("a length", "m", "50cm or 2in")
AREA = Kind("an area", "m^2", "3mm^2")
CONDUCTIVITY = Kind("a thermal conductivity", "W/(m K)", "'15 W/(m K)'")
TEMPERATURE = Kind("a temperature", "K", "300K, 1200degC or 70degF")
HEAT_FLUX = Kind("a heat flux", "W/m^2", "'1400 W/m^2'")
CONVECTION = Kind("a convection coefficient", "W/(m^2 K)", "'25 W/(m^2 K)'")
SOURCE = Kind("a power for each unit of volume", "W/m^3", "'2 MW/m^3'")
RATIO = Kind("a plain number", "", "0.8 or 80%")


@dataclass(frozen=True)
class Unit:
    """n of this unit is `scale`·n + `offset` in SI."""

    symbol: str
    scale: Fraction = Fraction(1)
    offset: Fraction = Fraction(0)

    def to_si(self, number: Fraction) -> Fraction:
        return self.scale * number + self.offset

    def from_si(self, number: Fraction) -> Fraction:
        return (number - self.offset) / self.scale


_NUMBER = r"[-+]?[0-9.,]+(?:[eE][-+]?[0-9]+)?"
_QUANTITY = re.compile(rf"({_NUMBER}(?:/{_NUMBER})?)\s*(.*)", re.DOTALL)
_NAME = r"(?:°?[^\W\d]+|%)"
_POWER = r"(?:\^-?[1-9])?"
_FACTOR = rf"\(*{_NAME}{_POWER}(?:\){_POWER})*"
_UNIT = re.compile(rf"{_FACTOR}(?:[*/]{_FACTOR})*")
# The ways in which people write a unit, each turned into the one that _UNIT knows.
_SPELLINGS = (
    (r"(?:°|\bdeg)\s*([CFKR])\b", r"°\1"),
    (r"\bsq(?:uare)?\s+(\w+)", r"\1^2"),
    (r"\s+per\s+", "/"),
    (r"\*\*", "^"),
    (r"\s*([*/^·⋅])\s*", r"\1"),
    (r"(?<=\()\s+|\s+(?=\))", ""),
    (r"\^\((-?\d)\)", r"^\1"),
    (r"(?<=[^\W\d])(?=-?\d)", "^"),
    (r"[·⋅.]|-(?!\d)|\s+|(?<=\w)(?=°)", "*"),
)
_FALSE_FRIENDS = {
    "mK": "mK is the millikelvin, so write (m K)",
    "C": "C is the coulomb, so write degC",
    "F": "F is the farad, so write degF",
    "R": "R is the gas constant, so write degR",
    "k": "the kelvin is a capital K",
    "w": "the watt is a capital W",
    "mil": "mil is an angle, so write thou",
}


def read_quantity(value: Quantity, name: str, kind: Kind) -> tuple[Fraction, Unit]:
    """The exact value in SI, and the unit that it came in. A bare number is SI.

    >>> kelvins, unit = read_quantity("70 degF", "ambient", TEMPERATURE)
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
        return _unit(_plain(text), kind)
    except ValueError as problem:
        raise InputError(name, text, str(problem)) from None


def _split(value: Any, kind: Kind) -> tuple[Number, str]:
    if hasattr(value, "unit_items"):  # a pint Quantity, of any registry
        factors = (f"{unit}^{float(power):g}" for unit, power in value.unit_items())
        return value.magnitude, _plain("*".join(factors) or "dimensionless")
    if not isinstance(value, str):
        return value, ""
    if not (match := _QUANTITY.fullmatch(_plain(value))):
        raise ValueError(_expected(kind))
    return match[1], match[2]


def _plain(text: str) -> str:
    """`text` without typographer's forms, such as m² and ℃."""
    if len(text) > MAX_LENGTH:
        raise ValueError(f"must be at most {MAX_LENGTH} characters long")
    # The caret keeps 10³ from becoming 103.
    text = re.sub("[⁻⁰¹²³⁴⁵⁶⁷⁸⁹]+", r"^\g<0>", text.replace("º", "°"))
    if any(unicodedata.category(character) == "No" for character in re.sub(r"\^\S+", "", text)):
        raise ValueError("must be written in ordinary digits, as 1.5 or 3/2")
    return unicodedata.normalize("NFKC", text).replace("−", "-").strip()


def _unit(text: str, kind: Kind) -> Unit:
    if text in ("", kind.si):
        return Unit(kind.si)
    for pattern, replacement in _SPELLINGS:
        text = re.sub(pattern, replacement, text)
    if not _UNIT.fullmatch(text):
        raise ValueError(f"{_expected(kind)}: one number and one unit, with no arithmetic")
    # W/m·K has the dimension of a conductivity only if all that follows the stroke divides.
    top, stroke, bottom = text.partition("/")
    for reading in (text, f"{top}/({bottom})") if stroke else (text,):
        if unit := _convert(reading, kind):
            return unit
    raise ValueError(f"{_expected(kind)}; {_diagnosis(text)}")


def _convert(text: str, kind: Kind) -> Unit | None:
    """The unit, if pint knows it and it measures `kind`."""
    registry = _registry()
    try:
        zero, one = (registry.Quantity(Fraction(n), registry.parse_units(text)) for n in (0, 1))
        powers = dict(one.unit_items())
        if not _suits(powers, kind):
            return None
        offset, top = (Fraction(str(quantity.to(kind.si).magnitude)) for quantity in (zero, one))
    except Exception:  # pint refuses a unit with anything from AssertionError to TokenError
        return None
    is_simple = list(powers.values()) == [1]
    return Unit(registry.get_symbol(*powers) if is_simple else text, top - offset, offset)


def _suits(powers: dict[str, Fraction], kind: Kind) -> bool:
    if kind is RATIO:  # angles have no dimension either
        return powers in ({}, {"percent": 1})
    if kind is TEMPERATURE:  # and not a difference of temperatures
        return list(powers.values()) == [1] and "delta_" not in next(iter(powers))
    return all(abs(power) <= _MAX_POWER for power in powers.values())


def _expected(kind: Kind) -> str:
    return f"must be {kind.noun}, such as {kind.examples}"


def _diagnosis(text: str) -> str:
    names = re.findall(_NAME, text)
    if hints := [_FALSE_FRIENDS[name] for name in names if name in _FALSE_FRIENDS]:
        return hints[0]
    if unknown := [name for name in names if name != "%" and not _registry().parse_unit_name(name)]:
        return f"{unknown[0]} is no known unit"
    return f"{text} measures something else"


@cache
def _registry() -> Any:
    import pint  # slow to load, and bare numbers do without it

    return pint.UnitRegistry(non_int_type=Fraction)
