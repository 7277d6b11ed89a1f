"""What to beware of in a solved rod. A warning never asks for more digits than the answer has."""

import math
from collections.abc import Iterator, Mapping
from fractions import Fraction
from typing import TypeAlias

from flint import arb

from hcr_maple.general.expressions import X
from hcr_maple.rods.given import End, Given, Property, T, Table
from hcr_maple.rods.numbers import Value, exact, value_of
from hcr_maple.rods.reading.properties import KEYWORDS
from hcr_maple.rods.wording.statement import in_si
from hcr_maple.support.balls import has_digits
from hcr_maple.support.decimals import to_decimal

Values: TypeAlias = Mapping[str, Value | None]

_THICK = 0.1  # the customary limit on the Biot number
_NOTICEABLE = 20  # a heat matters if it is more than one part in this many
_PARTS = 8  # at which a cross-section that varies is looked at
_TEMPERATURES = 33


def cautions(given: Given, values: Values, *, is_classic: bool) -> Iterator[str]:
    if given.is_exposed:
        yield from _too_thick(given, values, is_classic)
        yield from _short_perimeter(given)
        yield from _tip_held_by_default(given, values)
    yield from _without_effect(given)
    for each, end in given.properties():
        if each.table:
            yield from _outside_the_table(each, each.table, _reach(given, values, each.table, end))


def near_zero(bounds: Mapping[str, arb]) -> Iterator[str]:
    if bounds:
        sizes = [f"{name} is below {to_decimal(b, 2, 'up')}" for name, b in bounds.items()]
        yield f"what cannot be told from 0 is given as 0. In size, {', and '.join(sizes)}."


def _places(given: Given) -> list[Fraction]:
    if not given.section.varies:
        return [Fraction(0)]
    return [given.length * n / _PARTS for n in range(_PARTS + 1)]


def _too_thick(given: Given, values: Values, is_classic: bool) -> Iterator[str]:
    biot, place = values["biot"], "hot end" if is_classic else "hottest point"
    laws = given.emissivity.expr.variables or given.surroundings.h.expr.variables
    may_peak = bool(laws) or given.k.is_formula  # at a temperature other than the hottest
    if (given.section.varies or may_peak) and (biot is None or not arb(biot) > _THICK):
        place = "worst temperature" if may_peak else "thickest point"
        biot = _largest_biot(given, values, _TEMPERATURES if may_peak else 1)
    if biot is not None and 10 * biot > 1:
        surface, heat = (
            ("is cooler than", "radiated")
            if is_classic
            else ("is nearer the surroundings' temperature than", "that the side exchanges")
        )
        yield (
            f"the cross-section is too thick for one dimension: the Biot number at the {place} is"
            f" {to_decimal(arb(biot), 3, 'up')}, above {_THICK}. The surface {surface} the core,"
            f" so the model overstates the heat {heat}."
        )


def _largest_biot(given: Given, values: Values, count: int) -> arb:
    """An estimate, from a few places and this many temperatures from the hottest down."""
    from hcr_maple.general.evaluation import floats  # late: numpy is slow to load

    hot, cold = (float(arb(values[f"{name}_kelvins"])) for name in ("hottest", "coldest"))
    kelvins = [[hot + (cold - hot) * n / max(count - 1, 1)] for n in range(count)]
    found = floats(given.biot, {X: [float(x) for x in _places(given)], T: kelvins})
    return arb(max(filter(math.isfinite, found.flat), default=0))


def _short_perimeter(given: Given) -> Iterator[str]:
    section = given.section
    if section.sizes[0].name != "area":
        return
    for x in _places(given):
        circle = (4 * arb.pi() * value_of(section.area, x)).sqrt()
        if 0.95 * circle > value_of(section.perimeter, x):  # 5% let a circle's rounded figures pass
            yield (
                f"no shape of this area has a perimeter below {to_decimal(circle, 3)} m. Check the"
                " units, unless only part of the side radiates."
            )
            return


def _tip_held_by_default(given: Given, values: Values) -> Iterator[str]:
    """The default suits the paper's rod. A fin that convects, a plate or a disc rarely has it."""
    is_fin = given.surroundings.convects or given.section.varies
    if given.has_far or not (is_fin or given.section.sizes[0].name == "thickness"):
        return
    heat_in, heat_out = (abs(arb(values[f"heat_{name}_watts"])) for name in ("in", "out"))
    if _NOTICEABLE * heat_out > heat_in:
        yield (
            "the far end is held at the ambient temperature, since far is not given, and"
            f" {_rough(heat_out, 3)} W pass through it. For a tip, make far free or insulated."
        )


def _without_effect(given: Given) -> Iterator[str]:
    shared, surfaces = given.surroundings, given.surfaces
    if shared.convects and not any(surface.h == shared.h for surface in surfaces):
        reason = "each free end has its own" if surfaces else "neither end is free"
        yield f"the convection has no effect, since the side is insulated and {reason}."
    for end in given.ends:
        face = end.face
        if face and face.ambient != shared.ambient and not (given.radiates or face.convects):
            yield (
                f"the {end.name} end's own surroundings have no effect, since its face neither"
                " radiates nor has a coefficient of convection."
            )
    if shared.air != shared.ambient and not any(each.convects for each in (shared, *surfaces)):
        yield "the air's temperature has no effect, since no coefficient of convection is given."


def _reach(given: Given, values: Values, table: Table, end: End | None) -> list[Value | None]:
    """The least and the greatest distance or temperature at which a table is used."""
    if table.over is X:
        return [exact(given.near.x), exact(given.far.x)]
    return [values[f"{end.name if end else name}_kelvins"] for name in ("coldest", "hottest")]


def _outside_the_table(each: Property, table: Table, reach: list[Value | None]) -> Iterator[str]:
    unit, words = ("K", ("below", "above")) if table.over is T else ("m", ("before", "beyond"))
    noun = "conductivities" if each.name == "conductivity" else each.name.replace("_", " ")
    for index, side in ((0, -1), (-1, 1)):
        (edge, value), place = table.points[index], reach[index]
        if side * (place - exact(edge)) > 0:
            yield (
                f"the rod reaches {_rough(arb(place), 6)} {unit}, outside the table of {noun}. The"
                f" value {in_si(value, KEYWORDS[each.name].kind.si)} is held {words[index]}"
                f" {in_si(edge, unit)}."
            )


def _rough(ball: arb, most: int) -> str:
    """With as many of these digits as the ball has."""
    digits = next((n for n in range(most, 0, -1) if has_digits(ball, n)), None)
    return to_decimal(ball, digits) if digits else "0"
