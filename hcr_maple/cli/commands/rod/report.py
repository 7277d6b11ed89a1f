"""A solved rod, written as a table in its user's units, or as JSON or CSV in SI."""

from collections.abc import Sequence
from fractions import Fraction

from mpmath import mpf

from hcr_maple.cli import output
from hcr_maple.general.expressions import ZERO
from hcr_maple.rods.model import NUMBERS, Rod, is_classic, temperature_in
from hcr_maple.rods.solvers import Where
from hcr_maple.support.balls import to_ball, to_fraction
from hcr_maple.support.decimals import to_decimal, to_short_decimal
from hcr_maple.units.quantities import Unit

_COLUMNS = ("distance_metres", "temperature_kelvins")
_PARAMETERS = {"b": "b", "t": "t", "biot": "Biot number"}


def report(rod: Rod, distances: Sequence[Fraction], output_format: str) -> None:
    numbers = {name: getattr(rod, name) for name in NUMBERS}
    values = {name: None if n is None else to_decimal(n, rod.digits) for name, n in numbers.items()}
    if output_format == "table":
        _print_table(rod, distances, {name: text for name, text in values.items() if text})
        return
    points = [
        (to_short_decimal(x, rod.digits), to_decimal(temperature_in(rod, x, Unit("K")), rod.digits))
        for x in distances
    ]
    if output_format == "csv":
        cells = [text or "" for text in values.values()]
        output.print_csv([*_COLUMNS, *values], [[*point, *cells] for point in points])
    else:
        rows = [dict(zip(_COLUMNS, point, strict=True)) for point in points]
        bounds = {name: to_decimal(bound, 2, "up") for name, bound in rod.zero_bounds.items()}
        facts = {"heat_unit": rod.heat_unit, "unique": rod.unique, "zero_bounds": bounds}
        words = {"model": rod.model, "warnings": rod.warnings}
        output.print_json({**values, "points": rows, **facts, **words})


def _print_table(rod: Rod, distances: Sequence[Fraction], values: dict[str, str]) -> None:
    along, degrees = rod.given.length_unit, rod.given.temperature_unit
    # All is worked out first, so that a failure prints no half of a table.
    points = [(to_short_decimal(along.from_si(x), rod.digits), _shown(rod, x)) for x in distances]
    extremes = _extremes(rod)
    near = "hot" if is_classic(rod) else "near"
    _print_heats(rod, near, values)
    output.print_heading(f"The temperature, by distance from the {near} end")
    output.print_table((f"distance ({along.symbol})", f"temperature ({degrees.symbol})"), points)
    if rod.half_drop_metres is not None:
        change = "drop" if (rod.given.near.held or 0) > rod.given.surroundings.ambient else "rise"
        goal = "" if is_classic(rod) else " to the ambient"
        first = _distance(rod, rod.half_drop_metres)
        output.print_text(f"Half the {change}{goal} happens in the first {first}.")
    output.print_heading("The ends and the extremes")
    output.print_pairs(extremes)
    output.print_heading("The model")
    output.print_text(rod.model)
    output.print_pairs(
        [(text, values[name]) for name, text in _PARAMETERS.items() if name in values]
    )


def _print_heats(rod: Rod, near: str, values: dict[str, str]) -> None:
    given = rod.given
    body = "rod" if given.section.sizes else "wall"
    heading = f"The heat in a {body} of {_stated(given.length, given.length_unit)}"
    if len(held := [end.held for end in given.ends if end.held is not None]) == 2:
        heading += ", from " + " to ".join(_stated(T, given.temperature_unit) for T in held)
    heats = [
        (f"enters at the {near} end", "heat_in_watts", True),
        ("is generated", "heat_generated_watts", given.q is not ZERO),
        ("is radiated", "heat_radiated_watts", given.is_exposed and given.radiates),
        ("is convected", "heat_convected_watts", given.is_exposed and given.surroundings.convects),
        ("leaves at the far end", "heat_out_watts", True),
    ]
    pairs = [
        (label, f"{values[name]} {rod.heat_unit}") for label, name, is_shown in heats if is_shown
    ]
    output.print_heading(heading, first=True)
    output.print_pairs(pairs)
    if any(text.startswith("-") for _, text in pairs):
        output.print_text("A negative heat flows the other way.")
    if "efficiency" in values:
        output.print_text(f"The fin efficiency is {values['efficiency']}.")


def _extremes(rod: Rod) -> list[tuple[str, str]]:
    degrees = rod.given.temperature_unit
    places: list[tuple[str, Where, mpf | None]] = [
        ("near end", Fraction(0), None),
        ("far end", rod.given.length, None),
        ("hottest", "hottest", rod.hottest_metres),
        ("coldest", "coldest", rod.coldest_metres),
    ]
    return [
        (
            label,
            f"{_shown(rod, where)} {degrees.symbol}"
            + ("" if metres is None else f", at {_distance(rod, metres)}"),
        )
        for label, where, metres in places
    ]


def _shown(rod: Rod, where: Where) -> str:
    """A temperature for the table. One that vanishes beside a degree and the others is rounded."""
    degrees, digits = rod.given.temperature_unit, rod.digits
    T = temperature_in(rod, where, degrees)
    if 0 < (size := abs(T) * 10**digits) < 1:
        others = temperature_in(rod, "hottest", degrees), temperature_in(rod, "coldest", degrees)
        if size < max(map(abs, others)):
            return f"{0:.{digits}f}"
    return to_decimal(T, digits)


def _distance(rod: Rod, metres: mpf) -> str:
    along = rod.given.length_unit
    return f"{to_decimal(along.from_si(to_fraction(to_ball(metres))), rod.digits)} {along.symbol}"


def _stated(value: Fraction, unit: Unit) -> str:
    return f"{to_short_decimal(unit.from_si(value), 6)} {unit.symbol}"
