"""What the user says about a rod, in SI and checked."""

from collections.abc import Iterator, Mapping
from dataclasses import replace
from fractions import Fraction
from typing import Any

from hcr_maple.general.expressions import ZERO, Expr, X
from hcr_maple.rods.given import End, Given, Property, Section, Surroundings
from hcr_maple.rods.numbers import value_of
from hcr_maple.rods.reading.properties import Reader
from hcr_maple.rods.reading.sections import read_section, volume
from hcr_maple.support.decimals import to_short_decimal
from hcr_maple.support.inputs import read_choice
from hcr_maple.units.quantities import Unit

END_WORDS = ("insulated", "free")
SIDE_WORDS = ("exposed", "insulated")

_NEEDS_AREA = "needs the cross-section, which is not given"


def read_given(keywords: Mapping[str, Any]) -> tuple[Given, list[str]]:
    """The rod, and warnings of likely slips. A keyword that is None or absent has its default."""
    reader = Reader(keywords)
    length, length_unit = reader.number("length")
    side = _word(reader["side"]) if reader.has("side") else "exposed"
    section = read_section(reader, length, read_choice(side, "side", SIDE_WORDS) == "exposed")
    k = reader.property("conductivity")
    temperatures = [reader.temperature(name) for name in ("ambient", "air") if reader.has(name)]
    ambient, air = (temperatures[i].value if temperatures else Fraction(0) for i in (0, -1))
    surroundings = Surroundings(ambient, air, reader.optional("convection"))
    near, far = (
        _end(reader, name, x, section, surroundings)
        for name, x in (("near", Fraction(0)), ("far", length))
    )
    given = Given(
        section=section,
        k=k,
        emissivity=reader.optional("emissivity"),
        surroundings=surroundings,
        source=_source(reader, section, length),
        current=_current(reader, section),
        resistivity=reader.optional("resistivity"),
        near=near,
        far=far,
        has_ambient=reader.has("ambient"),
        has_far=reader.has("far") or far.is_tip,
        length_unit=length_unit,
        temperature_unit=_temperature_unit(reader),
    )
    _require_surroundings(reader, given)
    return given, list(_slips(reader, given))


def _word(value: object) -> Any:
    return value.strip().lower() if isinstance(value, str) else str(value)


def _end(reader: Reader, name: str, x: Fraction, section: Section, shared: Surroundings) -> End:
    keyword = name
    if name == "near" and reader.has("hot"):
        if reader.has("near"):
            raise reader.refusal("hot", "is another name for near; give only one of them")
        keyword = "hot"
    area = section.area.replace({X: x})
    is_tip = bool(section.area.variables) and value_of(area) == 0
    held, word = _condition(reader, keyword, shared, is_tip)
    flux = reader.optional(f"{name}_flux")
    own = [option for option in (f"{name}_ambient", f"{name}_convection") if reader.has(option)]
    if is_tip:
        for option in [keyword] * (held is not None) + [flux.name] * (flux.expr is not ZERO) + own:
            problem = f"the {name} end is a sharp tip, which passes no heat; call it insulated"
            raise reader.refusal(option, problem)
        return End(name, x, flux, is_tip=True)
    state = "insulated" if held is None else "held at a temperature"
    if held is not None and flux.expr is not ZERO:
        problem = f"the {name} end is {state}; make it insulated or free to give a flux"
        raise reader.refusal(flux.name, problem)
    if own and word != "free":
        raise reader.refusal(own[0], f"the {name} end is {state}; make it free to expose its face")
    if flux.watts is not None:
        flux = _spread(reader, flux, section, area)
    return End(name, x, flux, held, _face(reader, name, shared) if word == "free" else None)


def _condition(
    reader: Reader, keyword: str, shared: Surroundings, is_tip: bool
) -> tuple[Fraction | None, str | None]:
    """The temperature at which an end is held, or else the word for it."""
    value = reader[keyword]
    if value is None and is_tip:
        return None, "insulated"
    if value is None and keyword == "far":
        if not (reader.has("far_ambient") or reader.has("far_convection")):
            reader.require("ambient", "the far end is held at it, unless far is given")
        return shared.ambient, None
    reader.require(keyword, "give a temperature, insulated or free (hot is another name for it)")
    if isinstance(value, str) and _word(value) in END_WORDS:
        return None, _word(value)
    if isinstance(value, str) and not any(map(str.isdigit, value)):
        raise reader.refusal(keyword, "must be a temperature such as 300K, or insulated, or free")
    return reader.temperature(keyword).value, None


def _face(reader: Reader, name: str, face: Surroundings) -> Surroundings:
    if reader.has(f"{name}_ambient"):
        own = reader.temperature(f"{name}_ambient").value
        face = replace(face, ambient=own, air=own)
    if reader.has(f"{name}_convection"):
        face = replace(face, h=reader.property(f"{name}_convection"))
    return face


def _source(reader: Reader, section: Section, length: Fraction) -> Property:
    source = reader.optional("source")
    if source.watts is None:
        return source
    return _spread(reader, source, section, volume(section, length))


def _spread(reader: Reader, total: Property, section: Section, extent: Expr) -> Property:
    """Watts, spread evenly over an area or a volume."""
    if total.watts and not section.sizes:
        raise reader.refusal(total.name, f"a number in watts {_NEEDS_AREA}")
    return replace(total, expr=total.expr / extent)


def _current(reader: Reader, section: Section) -> Fraction:
    if not (reader.has("current") or reader.has("resistivity")):
        return Fraction(0)
    reader.require("current", "the resistivity heats only a rod that carries one")
    reader.require("resistivity", "the heat that the current gives depends on it")
    current = reader.number("current")[0]
    if current and not section.sizes:
        raise reader.refusal("current", _NEEDS_AREA)
    if current and section.area.variables:
        for x in (Fraction(0), reader.number("length")[0]):
            if value_of(section.area, x) == 0:
                raise reader.refusal("current", "cannot pass through a sharp tip")
    return current


def _require_surroundings(reader: Reader, given: Given) -> None:
    if given.surfaces:
        reader.require("emissivity", "give 0 if nothing radiates")
    sharing = [given.surroundings] * given.is_exposed
    sharing += [e.face for e in given.ends if e.face and not reader.has(f"{e.name}_ambient")]
    if any(given.radiates or (each.convects and not reader.has("air")) for each in sharing):
        reader.require("ambient", "it is the temperature of the surroundings")


def _temperature_unit(reader: Reader) -> Unit:
    """That of the first held end, or else of the surroundings."""
    units = {typed.name: typed.unit for typed in reader.temperatures}
    if not reader.has("far") and "ambient" in units:
        units["far"] = units["ambient"]
    order = ("hot", "near", "far", "ambient", "air", "near_ambient", "far_ambient")
    return next((units[name] for name in order if name in units), Unit("K"))


def _slips(reader: Reader, given: Given) -> Iterator[str]:
    """Bare numbers that may have been meant in the unit of their neighbours."""
    if degrees := next((each.unit for each in reader.temperatures if each.unit.offset), None):
        bare = {
            each.name: each.value for each in reversed(reader.temperatures) if each.unit.is_bare
        }
        for name, kelvins in reversed(bare.items()):
            yield (
                f"the bare temperature {to_short_decimal(kelvins, 6)} of {name} is read as kelvins,"
                f" which is {float(degrees.from_si(kelvins)):.6g} {degrees.symbol}. Write its unit."
            )
    scaled = {e.name for e in reader.values if e.unit.scale != 1 and e.unit.symbol != "%"}
    for each in {e.name: e for e in reader.values if e.unit.is_bare and e.value}.values():
        if each.name in scaled:
            yield (
                f"the bare value {to_short_decimal(each.value, 6)} in the table of {each.name} is"
                f" read as {each.unit.symbol}, unlike its neighbours. Write its unit."
            )
    if given.length_unit.scale != 1 or scaled or any(e.unit.scale != 1 for e in reader.distances):
        past = {
            e.name: e.value for e in reader.distances if e.unit.is_bare and e.value > given.length
        }
        for name, metres in past.items():
            yield (
                f"the bare distance {to_short_decimal(metres, 6)} in the table of {name} is read as"
                " metres, and lies beyond the far end. Write its unit."
            )
