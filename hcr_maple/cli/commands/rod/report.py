"""A solved rod, written as a table in its user's units, or as JSON or CSV in SI."""

from collections.abc import Sequence
from fractions import Fraction

from hcr_maple.cli import output
from hcr_maple.rods.model import MODEL, Rod, temperature_in
from hcr_maple.rods.units import Unit
from hcr_maple.support.balls import to_ball, to_fraction
from hcr_maple.support.decimals import to_decimal, to_short_decimal

_HEATS = {
    "heat_in_watts": "enters at the hot end",
    "heat_radiated_watts": "is radiated",
    "heat_out_watts": "leaves at the far end",
}
_NUMBERS = ("b", "t", *_HEATS, "half_drop_metres", "biot")
_COLUMNS = ("distance_metres", "temperature_kelvins")


def report(rod: Rod, xs: Sequence[Fraction], output_format: str) -> None:
    values = {name: to_decimal(getattr(rod, name), rod.digits) for name in _NUMBERS}
    if output_format == "table":
        _print_table(rod, xs, values)
        return
    points = _points(rod, xs, Unit("m"), Unit("K"))
    if output_format == "csv":
        output.print_csv([*_COLUMNS, *values], [[*point, *values.values()] for point in points])
    else:
        rows = [dict(zip(_COLUMNS, point, strict=True)) for point in points]
        output.print_json({**values, "points": rows, "model": MODEL, "warnings": rod.warnings})


def _points(rod: Rod, xs: Sequence[Fraction], along: Unit, degrees: Unit) -> list[tuple[str, str]]:
    return [
        (
            to_short_decimal(along.from_si(x * rod.given.length), rod.digits),
            to_decimal(temperature_in(rod, x, degrees), rod.digits),
        )
        for x in xs
    ]


def _print_table(rod: Rod, xs: Sequence[Fraction], values: dict[str, str]) -> None:
    given, along, degrees = rod.given, rod.given.length_unit, rod.given.temperature_unit
    points = _points(rod, xs, along, degrees)
    half_drop = along.from_si(to_fraction(to_ball(rod.half_drop_metres)))
    length, hot, ambient = (
        f"{to_short_decimal(unit.from_si(value), 6)} {unit.symbol}"
        for value, unit in ((given.length, along), (given.hot, degrees), (given.ambient, degrees))
    )

    output.print_heading(f"The heat in a rod of {length}, from {hot} to {ambient}", first=True)
    output.print_pairs([(label, f"{values[name]} W") for name, label in _HEATS.items()])
    output.print_heading("The temperature, by distance from the hot end")
    output.print_table((f"distance ({along.symbol})", f"temperature ({degrees.symbol})"), points)
    output.print_text(
        f"Half the drop happens in the first {to_decimal(half_drop, rod.digits)} {along.symbol}."
    )
    output.print_heading("The model")
    output.print_text(MODEL)
    output.print_pairs([("b", values["b"]), ("t", values["t"]), ("Biot number", values["biot"])])
