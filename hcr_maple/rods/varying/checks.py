"""Properties that fail at a place or a temperature that the rod reaches, refused by name."""

from collections.abc import Callable, Mapping
from dataclasses import replace
from fractions import Fraction
from itertools import pairwise

from flint import arb

from hcr_maple.general.expressions import ZERO, X, pieces, table
from hcr_maple.rods.given import Given, Property, T, Table
from hcr_maple.rods.limits import failing_place, fails_at, fault, limit_of
from hcr_maple.rods.numbers import value_of
from hcr_maple.support.errors import InputError

Range = tuple[Fraction, Fraction]

_STEPS = 64
_HALVINGS = 30
_WIDEST_RATIO = 1000
_MARGIN = Fraction(1, 50)


def check_what_is_known(given: Given) -> None:
    """Before solving: a source in x, and the temperatures between those of the held ends."""
    if given.source.is_formula and given.source.expr.variables == {X}:
        _check(given.source, (Fraction(0), given.length), "m", " from the near end")
    if held := [end.held for end in given.ends if end.held is not None]:
        check_reached(given, {None: (min(held), max(held))})


def check_reached(given: Given, reached: Mapping[str | None, Range]) -> None:
    """`reached` has a range of temperatures for each end by name, and under None for the rod.

    Each in the range is reached. A range that runs backwards has an unknown one that is.
    """
    for each, end in given.properties():
        if _is_formula_in_temperature(each) and (span := reached.get(end.name if end else None)):
            _check(each, span, "K", ", which the rod reaches")


def check_source(given: Given, kelvins: Callable[[Fraction], Fraction]) -> None:
    """A formula in both x and T, at a few places along this curve."""
    if given.source.expr.variables != {X, T}:
        return
    for x in (given.length * n / _STEPS for n in range(_STEPS + 1)):
        if not arb(value_of(given.source.expr, x, there := kelvins(x))).is_finite():
            where = f"{float(x):g} m from the near end, at about {float(there):.3g} K"
            raise InputError("source", "", f"has no real, finite value {where}")


def fenced(given: Given, start: Fraction) -> Given:
    """The rod with each formula kept level beyond the temperatures around `start` where it holds.

    If a rod has no answer and this one passes such a temperature, that formula is the cause. A
    source in both x and T is left out.
    """

    def fence(each: Property) -> Property:
        if each.expr.variables == {X, T}:
            return Property(each.name, ZERO)
        if not _is_formula_in_temperature(each) or fails_at(each, limit_of(each.name), start):
            return each
        below = [start * (1 - Fraction(n, _STEPS)) for n in range(_STEPS)]
        above = [start * Fraction(5, 4) ** n for n in range(_STEPS // 2)]
        low, high = (_last_good(each, places) for places in (below, above))
        if each is not given.k:
            ends = [each.expr.replace({T: edge}) for edge in (low, high)]
            return replace(each, expr=pieces(T, [low, high], [ends[0], each.expr, ends[1]]))
        inside = (at for at in (*below[::8], *above[::2]) if low < at < high)
        return _as_table(each, start, sorted({low, high, *inside}))

    near, far = (
        replace(end, face=replace(end.face, h=fence(end.face.h))) if end.face else end
        for end in given.ends
    )
    return replace(
        given,
        k=fence(given.k),
        emissivity=fence(given.emissivity),
        surroundings=replace(given.surroundings, h=fence(given.surroundings.h)),
        source=fence(given.source),
        resistivity=fence(given.resistivity),
        near=near,
        far=far,
    )


def _as_table(k: Property, start: Fraction, places: list[Fraction]) -> Property:
    """Only as a table may k have corners. Far from its range a fit may be absurd, and is tamed."""
    usual, *values = (float(arb(value_of(k.expr, T=at))) for at in (start, *places))
    usual = min(max(usual, 1e-30), 1e30)
    tamed = (min(max(value, usual / _WIDEST_RATIO), usual * _WIDEST_RATIO) for value in values)
    points = tuple(zip(places, map(Fraction, tamed), strict=True))
    return Property(k.name, table(T, points), Table(T, points))


def _is_formula_in_temperature(each: Property) -> bool:
    """A table has been checked point by point, and a formula in x and T has no limit."""
    return each.is_formula and each.expr.variables == {T}


def _check(each: Property, span: Range, unit: str, remark: str) -> None:
    limit, (low, high) = limit_of(each.name), span
    failing = [at for at in span if fails_at(each, limit, at)]
    bad = failing[0] if len(failing) > (low > high) else None
    if bad is None and low < high:
        bad = failing_place(each, limit, low, high)
    if bad is None:
        return
    where = f"at {float(bad):g} {unit}"
    if good := [at for at in span if at not in failing]:
        edge = _edge(each, good[0], bad)
        if abs(edge - bad) > _MARGIN**2 * abs(good[0] - bad):
            where = f"just {'above' if bad > edge else 'below'} {float(edge):.5g} {unit}"
    raise InputError(each.name, "", f"{fault(each, limit, bad)} {where}{remark}")


def _last_good(each: Property, places: list[Fraction]) -> Fraction:
    """A little short of where the property first fails on the way along `places`."""
    for good, bad in pairwise(places):
        if fails_at(each, limit_of(each.name), bad):
            edge = _edge(each, good, bad)
            return edge + (places[0] - edge) * _MARGIN
    return places[-1]


def _edge(each: Property, good: Fraction, bad: Fraction) -> Fraction:
    """Where the property begins to fail, between a place where it holds and one where it fails."""
    for _ in range(_HALVINGS):
        middle = (good + bad) / 2
        good, bad = (good, middle) if fails_at(each, limit_of(each.name), middle) else (middle, bad)
    return good
