"""The model that was solved, in words."""

from fractions import Fraction

from hcr_maple.general.expressions import ZERO, X
from hcr_maple.rods.given import End, Given, Property, Surroundings, T
from hcr_maple.support.decimals import to_short_decimal

_SHAPES = {"diameter": "round rod", "width": "plate", "inner_radius": "disc"}


def statement(given: Given, *, is_classic: bool, is_unique: bool) -> str:
    """The equation's terms and both ends' conditions."""
    side = _exchange(given, given.surroundings) if given.is_exposed else "is insulated"
    sentences = [
        f"Steady conduction in one dimension, with {_material(given)}",
        *_shape(given),
        f"The side {side}",
        *_sources(given),
        *(f"The {end.name} end is {_condition(given, end)}" for end in given.ends[is_classic:]),
    ]
    convects = any(surface.convects for surface in given.surfaces)
    text = ". ".join(sentences) + ("." if convects else ", and there is no convection.")
    if not is_unique:
        text += " This steady state is stable, but is not proved to be the only one."
    return text


def in_si(value: Fraction, unit: str) -> str:
    return f"{to_short_decimal(value, 6)} {unit}".strip()


def _material(given: Given) -> str:
    k = _varying("a conductivity", given.k)
    if not (given.surfaces and given.radiates):
        return k or "constant conductivity"
    emissivity = _varying("an emissivity", given.emissivity)
    if not (k or emissivity):
        return "constant conductivity and emissivity"
    return f"{k or 'constant conductivity'}, and {emissivity or 'constant emissivity'}"


def _varying(noun: str, each: Property) -> str | None:
    if each.table:
        return f"{noun} that is linear between the table's points"
    letters = [letter for letter, name in (("x", X), ("T", T)) if name in each.expr.variables]
    return f"{noun} that is a formula in {' and '.join(letters)}" if letters else None


def _shape(given: Given) -> list[str]:
    sizes = given.section.sizes
    if not sizes:
        return ["Each heat is for one square metre of the wall"]
    if not given.section.varies:
        return []
    shape = next((_SHAPES[size.name] for size in sizes if size.name in _SHAPES), "rod")
    if changing := [size.name for size in sizes if size.expr.variables]:
        verb = "vary" if len(changing) > 1 else "varies"
        slope = ", and the slope of its side is neglected" * given.is_exposed
        return [f"It is a {shape} whose {' and '.join(changing)} {verb} with the distance{slope}"]
    return ["It is a disc, and distances run outwards from its inner radius"]


def _sources(given: Given) -> list[str]:
    source, sentences = given.source, []
    if source.watts:
        sentences.append(f"A source of {in_si(source.watts, 'W')} is spread evenly")
    elif source.expr.rational:
        sentences.append(f"A uniform source gives {in_si(source.expr.rational, 'W/m^3')}")
    elif source.expr is not ZERO:
        sentences.append(f"There is {_varying('a source', source) or 'a uniform source'}")
    if given.current:
        resistivity = _varying("a resistivity", given.resistivity) or "a constant resistivity"
        sentences.append(f"A current of {in_si(given.current, 'A')} heats it, with {resistivity}")
    return sentences


def _exchange(given: Given, to: Surroundings) -> str:
    losses = [f"radiates to surroundings at {_temperature(given, to.ambient)}"] * given.radiates
    if to.convects:
        h = _varying(", with a coefficient", to.h) or ""
        losses.append(f"convects to air at {_temperature(given, to.air)}{h}")
    return " and ".join(losses) or "exchanges no heat"


def _condition(given: Given, end: End) -> str:
    if end.held is not None:
        return f"held at {_temperature(given, end.held)}"
    if end.is_tip:
        return "a sharp tip, which passes no heat"
    number = end.flux.watts or end.flux.expr.rational
    flux = number and in_si(number, "W" if end.flux.watts else "W/m^2")
    if end.face is None:
        return "insulated" + f", but for the {flux} that it absorbs" * bool(flux)
    is_like_side = given.is_exposed and end.face == given.surroundings
    face = "exchanges heat as the side does" if is_like_side else _exchange(given, end.face)
    return f"free: its face {f'absorbs {flux} and ' if flux else ''}{face}"


def _temperature(given: Given, kelvins: Fraction) -> str:
    is_ambient = given.has_ambient and given.surroundings.ambient == kelvins
    return "the ambient temperature" if is_ambient else in_si(kelvins, "K")
