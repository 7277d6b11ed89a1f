"""The cross-section of a round rod, a plate, a disc, a wall or any other shape."""

from fractions import Fraction
from itertools import combinations, pairwise

from hcr_maple.general.expressions import ONE, PI, ZERO, Expr, X, computed
from hcr_maple.rods.given import Property, Section
from hcr_maple.rods.limits import NOT_NEGATIVE, POSITIVE, failing_place, fails_at, fault
from hcr_maple.rods.numbers import taken_at, value_of
from hcr_maple.rods.reading.properties import Reader
from hcr_maple.rods.reading.tips import with_exact_tips
from hcr_maple.rods.refusals import tip_advice
from hcr_maple.support.decimals import to_short_decimal

_SHAPES = (
    ("diameter",),
    ("area", "perimeter"),
    ("thickness", "width"),
    ("thickness", "inner_radius"),
)
_SIZES = tuple(dict.fromkeys(name for shape in _SHAPES for name in shape))
_CHOICES = (
    "give a diameter, an area and a perimeter, or a thickness with a width or an inner radius"
)


def read_section(reader: Reader, length: Fraction, is_exposed: bool) -> Section:
    names = tuple(filter(reader.has, _SIZES))
    if not is_exposed and not names:
        return Section(ONE, ZERO, ())
    if is_exposed or names != ("area",):
        _require_one_shape(reader, names)
    sizes = {name: with_exact_tips(reader.property(name), length) for name in names}
    for size in sizes.values():
        _check(reader, size, length)
    area, perimeter = _area_and_perimeter(**{name: size.expr for name, size in sizes.items()})
    return Section(area, perimeter if is_exposed else ZERO, tuple(sizes.values()))


def volume(section: Section, length: Fraction) -> Expr:
    """Between the points of tables the area is a parabola, for which Simpson's rule is exact."""
    if not section.area.variables:
        return section.area * length
    cuts = sorted({Fraction(0), length, *(x for s in section.sizes for x in _corners(s, length))})
    if any(size.table is None and size.expr.rational is None for size in section.sizes):
        from hcr_maple.rods.varying.volume import Volume  # late: numpy is slow to load

        return computed(Volume(section.area, tuple(cuts)))
    # Each area is a fraction, or else each is a fraction times π.
    factor = PI if PI in section.area.walk() else ONE
    area = section.area.replace({PI: 1})
    total = ZERO
    for a, b in pairwise(cuts):
        first, middle, last = (taken_at(area, {X: x}) for x in (a, (a + b) / 2, b))
        total += (first + 4 * middle + last) * ((b - a) / 6)
    return total * factor


def _require_one_shape(reader: Reader, names: tuple[str, ...]) -> None:
    shapes = [shape for shape in _SHAPES if set(names) <= set(shape)]
    if not shapes:
        first, other = next(pair for pair in combinations(names, 2) if pair not in _SHAPES)
        raise reader.refusal(first, f"give it or the {other.replace('_', ' ')}, but not both")
    for name in shapes[0]:
        reader.require(name, _CHOICES)


def _area_and_perimeter(
    diameter: Expr | None = None,
    area: Expr = ZERO,
    perimeter: Expr = ZERO,
    thickness: Expr | None = None,
    width: Expr | None = None,
    inner_radius: Expr = ZERO,
) -> tuple[Expr, Expr]:
    if diameter:
        return PI * (diameter * diameter / 4), PI * diameter
    if thickness and width:
        return width * thickness, 2 * (width + thickness)
    if thickness:
        return PI * (2 * (inner_radius + X) * thickness), PI * (4 * (inner_radius + X))
    return area, perimeter


def _check(reader: Reader, size: Property, length: Fraction) -> None:
    """A size is positive inside the rod. A perimeter may be 0 over a part that is not exposed."""
    if not size.expr.variables:
        if size.table and value_of(size.expr) == 0:
            raise reader.refusal(size.name, POSITIVE.rule)
        return
    inside = NOT_NEGATIVE if size.name == "perimeter" else POSITIVE
    places = [(x, inside) for x in _corners(size, length)]
    places += [(x, NOT_NEGATIVE) for x in (Fraction(0), length)]
    if size.table is None and (found := failing_place(size, inside, Fraction(0), length)):
        places.append((found, inside))
    places.append((length / 2, inside))
    for x, limit in places:
        if fails_at(size, limit, x):
            where = f"{to_short_decimal(x, 6)} m from the near end"
            raise reader.refusal(size.name, f"{fault(size, limit, x)} at {where}")
    for x in (Fraction(0), length):
        if not ((there := value_of(size.expr, x)) == 0 or there > 0 or size.name == "perimeter"):
            raise reader.refusal(size.name, f"cannot be told from 0 at an end; {tip_advice(x)}")


def _corners(size: Property, length: Fraction) -> list[Fraction]:
    return [x for x, _ in size.table.points if 0 < x < length] if size.table else []
