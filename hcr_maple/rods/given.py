"""What the user says about a rod, in SI and checked."""

from collections.abc import Mapping
from dataclasses import dataclass
from fractions import Fraction
from typing import Any, TypeAlias

from flint import arb, fmpq

from hcr_maple.rods.numbers import ZERO, Value, exact, fraction
from hcr_maple.rods.uniform.conductivity import Conductivity
from hcr_maple.rods.uniform.problem import End, Problem
from hcr_maple.support.errors import InputError
from hcr_maple.support.inputs import read_choice
from hcr_maple.units import quantities as units
from hcr_maple.units.quantities import Kind, Quantity, Unit, read_quantity

MaybeQuantity: TypeAlias = "Quantity | None"
Table: TypeAlias = "Quantity | Mapping[Any, Quantity]"

# Every keyword of `rod` but `digits`, with what it measures. `side` is a word.
KINDS: dict[str, Kind | None] = {
    "length": units.LENGTH,
    "diameter": units.DIAMETER,
    "area": units.AREA,
    "perimeter": units.LENGTH,
    "conductivity": units.CONDUCTIVITY,
    "emissivity": units.RATIO,
    "hot": units.TEMPERATURE,
    "ambient": units.TEMPERATURE,
    "near": units.TEMPERATURE,
    "far": units.TEMPERATURE,
    "near_flux": units.HEAT_FLUX,
    "far_flux": units.HEAT_FLUX,
    "side": None,
    "convection": units.CONVECTION,
    "air": units.TEMPERATURE,
    "source": units.SOURCE,
}
END_WORDS = ("insulated", "free")
SIDE_WORDS = ("exposed", "insulated")
MOST_POINTS = 200

_LARGEST = 10**30


@dataclass(frozen=True)
class Given:
    problem: Problem
    area: fmpq  # over π, if the rod is round
    is_round: bool
    has_ambient: bool
    length_unit: Unit
    temperature_unit: Unit

    @property
    def length(self) -> Fraction:
        return fraction(self.problem.length)

    @property
    def A(self) -> Value:
        return arb.pi() * self.area if self.is_round else self.area


def read_given(**keywords: Any) -> Given:
    """From the keywords of `KINDS`. One that is None or left out has its default."""
    values = dict.fromkeys(KINDS) | keywords
    length, length_unit = _positive(values["length"], "length", units.LENGTH)
    side = "exposed" if values["side"] is None else _word(values["side"])
    is_exposed = read_choice(side, "side", SIDE_WORDS) == "exposed"
    area, exposure = _section(values["diameter"], values["area"], values["perimeter"], is_exposed)
    k = _conductivity(values["conductivity"])
    ambient, air = (_temperature(values[name], name) for name in ("ambient", "air"))
    near, near_unit = _end(values, _near_name(values["hot"], values["near"]), "near_flux")
    far_name = "ambient" if values["far"] is None else "far"
    _require(values[far_name], "ambient", "the far end is held at it, unless far is given")
    far, far_unit = _end(values, far_name, "far_flux")
    has_surface = is_exposed or near.is_free or far.is_free
    if has_surface:
        _require(values["emissivity"], "emissivity", "give 0 if nothing radiates")
    emissivity = _emissivity(values["emissivity"])
    convection = _signed(values["convection"], "convection", units.CONVECTION)
    if convection < 0:
        raise InputError("convection", values["convection"], "must not be negative")
    if has_surface and (emissivity or (convection and air is None)):
        _require(ambient, "ambient", "it is the temperature of the surroundings")
    surroundings = [pair for pair in (ambient, air) if pair is not None] or [(ZERO, Unit("K"))]
    problem = Problem(
        length=length,
        exposure=exposure,
        k=k,
        emissivity=emissivity,
        convection=convection,
        ambient=surroundings[0][0],
        air=surroundings[-1][0],
        source=_signed(values["source"], "source", units.SOURCE),
        near=near,
        far=far,
    )
    degrees = near_unit or far_unit or surroundings[0][1]
    is_round = values["diameter"] is not None
    return Given(problem, area, is_round, ambient is not None, length_unit, degrees)


def _require(value: object, name: str, reason: str) -> None:
    if value is None:
        raise InputError(name, "", f"is missing; {reason}")


def _word(value: object) -> Any:
    return value.strip().lower() if isinstance(value, str) else str(value)


def _section(
    diameter: MaybeQuantity, area: MaybeQuantity, perimeter: MaybeQuantity, is_exposed: bool
) -> tuple[fmpq, fmpq]:
    """The area, over π for a circle, and P/A."""
    either = "give a diameter, or else an area" + " and a perimeter" * is_exposed
    if diameter is not None:
        if area is not None or perimeter is not None:
            raise InputError("diameter", diameter, f"{either}, but not both")
        d = _positive(diameter, "diameter", units.DIAMETER)[0]
        return d * d / 4, 4 / d if is_exposed else ZERO
    _require(area, "diameter" if perimeter is None else "area", either)
    A = _positive(area, "area", units.AREA)[0]
    if perimeter is None and not is_exposed:
        return A, ZERO
    _require(perimeter, "perimeter", either)
    P = _positive(perimeter, "perimeter", units.LENGTH)[0]
    return A, P / A if is_exposed else ZERO


def _near_name(hot: MaybeQuantity, near: MaybeQuantity) -> str:
    if hot is not None and near is not None:
        raise InputError("hot", hot, "is another name for near; give only one of them")
    if hot is None:
        _require(near, "near", "give a temperature, insulated or free (hot is another name for it)")
    return "near" if hot is None else "hot"


def _end(values: dict[str, Any], name: str, flux_name: str) -> tuple[End, Unit | None]:
    value, flux = values[name], _signed(values[flux_name], flux_name, units.HEAT_FLUX)
    if isinstance(value, str) and (word := _word(value)) in END_WORDS:
        return End(None, word == "free", flux), None
    if isinstance(value, str) and not any(map(str.isdigit, value)):
        raise InputError(name, value, "must be a temperature such as 300K, or insulated, or free")
    T, unit = _kelvins(value, name)
    if flux:
        end = flux_name.removesuffix("_flux")
        problem = (
            f"the {end} end is held at a temperature; make it insulated or free to give a flux"
        )
        raise InputError(flux_name, values[flux_name], problem)
    return End(T), unit


def _conductivity(value: Table) -> Conductivity:
    form = "a table is written as '14@300K; 17.5@500K'"
    if isinstance(value, Mapping):
        pairs: list[Any] = [(k, T) for T, k in value.items()]
    elif isinstance(value, str) and "@" in value:
        pairs = [entry.split("@") for entry in value.split(";") if entry.strip()]
    elif isinstance(value, list | tuple):
        raise InputError("conductivity", value, f"{form}, or as a dict from temperatures to values")
    else:
        k = _positive(value, "conductivity", units.CONDUCTIVITY)[0]
        return Conductivity((ZERO,), (k,), is_table=False)
    if not 1 <= len(pairs) <= MOST_POINTS or any(len(pair) != 2 for pair in pairs):
        raise InputError("conductivity", value, f"{form}, with at most {MOST_POINTS} points")
    points = sorted(
        (_kelvins(T, "conductivity")[0], _positive(k, "conductivity", units.CONDUCTIVITY)[0])
        for k, T in pairs
    )
    temperatures, conductivities = zip(*points, strict=True)
    if len(set(temperatures)) < len(points):
        raise InputError("conductivity", value, "must give each temperature only once")
    return Conductivity(temperatures, conductivities)


def _emissivity(value: MaybeQuantity) -> fmpq:
    epsilon = Fraction(0) if value is None else read_quantity(value, "emissivity", units.RATIO)[0]
    if not 0 <= epsilon <= 1:
        problem = "must lie between 0 and 1, the emissivity of a black body"
        raise InputError("emissivity", value, problem)
    return exact(epsilon)


def _positive(value: Any, name: str, kind: Kind) -> tuple[fmpq, Unit]:
    number, unit = read_quantity(value, name, kind)
    if number <= 0:
        raise InputError(name, value, "must be greater than zero")
    return _in_scale(number, value, name, kind), unit


def _signed(value: MaybeQuantity, name: str, kind: Kind) -> fmpq:
    if value is None:
        return ZERO
    return _in_scale(read_quantity(value, name, kind)[0], value, name, kind)


def _temperature(value: MaybeQuantity, name: str) -> tuple[fmpq, Unit] | None:
    return None if value is None else _kelvins(value, name)


def _kelvins(value: Quantity, name: str) -> tuple[fmpq, Unit]:
    kelvins, unit = read_quantity(value, name, units.TEMPERATURE)
    if kelvins < 0:
        raise InputError(name, value, "is below absolute zero (a bare number is in kelvins)")
    return _in_scale(kelvins, value, name, units.TEMPERATURE), unit


def _in_scale(number: Fraction, value: object, name: str, kind: Kind) -> fmpq:
    if number and not Fraction(1, _LARGEST) <= abs(number) <= _LARGEST:
        raise InputError(name, value, f"must lie between 1e-30 and 1e30 {kind.si} in size")
    return exact(number)
