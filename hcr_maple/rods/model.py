"""A rod that conducts along its length and radiates from its side:

    kA T'' = εσP (T⁴ − T_ambient⁴),    T(0) = T_hot,    T(L) = T_ambient.

With u = T/T_hot and x = distance/L this is the paper's problem, for b² = εσPL²T_hot³/(kA) and
t = T_ambient/T_hot.
"""

from collections.abc import Iterator
from dataclasses import dataclass, field
from fractions import Fraction

from flint import arb, ctx
from mpmath import mpf

from hcr_maple.exact.problem import Problem
from hcr_maple.exact.proved import Solution, solve
from hcr_maple.rods import units
from hcr_maple.rods.given import Given, read_given, read_section
from hcr_maple.rods.units import Quantity, Unit, read_quantity, read_unit
from hcr_maple.support.balls import bits_for, has_digits, to_ball, to_mpf
from hcr_maple.support.decimals import rounded, to_decimal, to_short_decimal
from hcr_maple.support.errors import InputError, NoAnswerError
from hcr_maple.support.inputs import B_RANGE, read_digits

MAX_DIGITS = 100
MODEL = (
    "Steady conduction in one dimension, with constant conductivity and emissivity. The side"
    " radiates to surroundings at the ambient temperature. The far end is held at the ambient"
    " temperature, and there is no convection."
)

_THICK = 0.1  # the customary limit on the Biot number
_SPARE_DIGITS = 5
# b is irrational, and the solver takes a fraction. The heat that leaves is about exp(−2b), so
# rounding b costs it up to 13 digits.
_GUARD_DIGITS = 30


@dataclass(frozen=True)
class Rod:
    """A solved rod. The mpmath numbers have `digits` good digits, and are in SI."""

    b: mpf
    t: Fraction
    heat_in_watts: mpf
    heat_radiated_watts: mpf
    heat_out_watts: mpf
    half_drop_metres: mpf  # from the hot end to where T is halfway down to the ambient
    biot: mpf
    warnings: tuple[str, ...]
    digits: int
    # These two serve the table and the plot, and are no part of the public interface.
    given: Given = field(repr=False)
    solution: Solution = field(repr=False, compare=False)

    def temperature(self, at: Quantity, unit: str = "K") -> mpf:
        """The temperature at the distance `at` from the hot end."""
        x = read_distance(self, at) / self.given.length
        return temperature_in(self, x, read_unit(unit, "unit", units.TEMPERATURE))


def rod(
    *,
    length: Quantity,
    diameter: "Quantity | None" = None,
    area: "Quantity | None" = None,
    perimeter: "Quantity | None" = None,
    conductivity: Quantity,
    emissivity: Quantity,
    hot: Quantity,
    ambient: Quantity,
    digits: int | str = 15,
) -> Rod:
    """The heat flows and temperatures of a radiating rod whose far end is held at the ambient.

    Each quantity is text with a unit, a pint Quantity, or a bare number in SI. The cross-section
    is a `diameter`, or an `area` and a `perimeter`. There is no convection.

    >>> wire = rod(length="50cm", diameter="2mm", conductivity="15 W/(m K)", emissivity=0.8,
    ...            hot="1200degC", ambient=300)
    >>> round(float(wire.heat_in_watts), 3), round(float(wire.temperature("1cm", "degC")))
    (6.083, 572)
    """
    digits, section = read_digits(digits, MAX_DIGITS), read_section(diameter, area, perimeter)
    given = read_given(length, section, conductivity, emissivity, hot, ambient)
    with ctx.workprec(bits_for(digits + _GUARD_DIGITS)):
        _check_b(given, length, emissivity)
        return _solved(given, digits)


def read_distance(rod: Rod, at: Quantity) -> Fraction:
    """A distance from the hot end, in metres."""
    metres, length = read_quantity(at, "at", units.LENGTH)[0], rod.given.length
    if not 0 <= metres <= length:
        problem = f"must lie on the rod, from 0 (the hot end) to {to_short_decimal(length)} m"
        raise InputError("at", at, problem)
    return metres


def temperature_in(rod: Rod, x: Fraction, unit: Unit) -> mpf:
    """The temperature at the fraction x of the length. Near a scale's zero it takes more digits."""
    given = rod.given
    for digits in (rod.digits, 2 * rod.digits + 20, 8 * MAX_DIGITS):
        with ctx.workprec(bits_for(digits + _GUARD_DIGITS)):
            if x == 0:
                return to_mpf(to_ball(unit.from_si(given.hot)))
            solution = rod.solution if digits == rod.digits else _solve(given, digits)
            rise = to_ball(given.hot / unit.scale) * solution.balls.excess(x)
            if has_digits(T := to_ball(unit.from_si(given.ambient)) + rise, rod.digits):
                return to_mpf(T)
    raise NoAnswerError(f"the temperature is too close to 0 {unit.symbol} to give its digits")


def _solved(given: Given, digits: int) -> Rod:
    solution = _solve(given, digits)
    hot, cold = -solution.balls.slope_hot, -solution.balls.slope_cold
    # hot − cold may cancel entirely, but the first integral (3.3) gives hot² − cold² directly.
    problem = Problem.at_working_precision(solution.b, solution.t)
    radiated = problem.k**2 * problem.P(problem.span) / (hot + cold)
    watts = _conductance(given) * to_ball(given.hot)
    half_drop = to_ball(given.length) * solution.balls.x((1 + solution.t) / 2)
    return Rod(
        b=to_mpf(_b(given)),
        t=solution.t,
        heat_in_watts=to_mpf(watts * hot),
        heat_radiated_watts=to_mpf(watts * radiated),
        heat_out_watts=to_mpf(watts * cold),
        half_drop_metres=to_mpf(half_drop),
        biot=to_mpf(_biot(given)),
        warnings=tuple(_warnings(given)),
        digits=digits,
        given=given,
        solution=solution,
    )


def _solve(given: Given, digits: int) -> Solution:
    b = rounded(_b(given), digits + _GUARD_DIGITS)
    return solve(b, given.ambient / given.hot, digits + _SPARE_DIGITS)


def _sigma() -> arb:
    """The Stefan-Boltzmann constant, from the constants that define the SI."""
    k, h, c = Fraction("1.380649e-23"), Fraction("6.62607015e-34"), 299_792_458
    return arb.pi() ** 5 * to_ball(2 * k**4 / (15 * h**3 * c**2))


def _b(given: Given) -> arb:
    A, P = given.section.A_and_P()
    rational = given.emissivity * given.length**2 * given.hot**3 / given.conductivity
    return (_sigma() * P / A * to_ball(rational)).sqrt()


def _conductance(given: Given) -> arb:
    """kA/L, in W/K."""
    return given.section.A_and_P()[0] * to_ball(given.conductivity / given.length)


def _biot(given: Given) -> arb:
    """h(A/P)/k, with the coefficient h of radiation at the hot end, where it is largest."""
    (A, P), hot, ambient = given.section.A_and_P(), given.hot, given.ambient
    h = _sigma() * to_ball(given.emissivity * (hot**2 + ambient**2) * (hot + ambient))
    return h * A / (P * to_ball(given.conductivity))


def _check_b(given: Given, length: Quantity, emissivity: Quantity) -> None:
    b, (least, most) = _b(given), map(to_ball, B_RANGE)
    if b < least:
        watts = to_decimal(_conductance(given) * to_ball(given.hot - given.ambient), 6)
        conducts = f"it only conducts, and carries kA(hot - ambient)/L = {watts} W"
        if not given.emissivity:
            raise InputError("emissivity", emissivity, f"must be above 0; at 0 {conducts}")
        shortest = to_decimal(to_ball(given.length) * least / b, 3, "up")
        problem = (
            f"a rod this short, cool or shiny radiates next to nothing (b = {to_decimal(b, 3)},"
            f" below 1e-6): {conducts}; it can be solved from a length of {shortest} m"
        )
        raise InputError("length", length, problem)
    if b > most:
        longest = to_decimal(to_ball(given.length) * most / b, 3, "down")
        problem = (
            f"a rod this long, thin or hot is as good as infinite (b = {to_decimal(b, 3)},"
            f" above 1e12): give a length of at most {longest} m, which takes in the same heat"
        )
        raise InputError("length", length, problem)


def _warnings(given: Given) -> Iterator[str]:
    if (biot := _biot(given)) > _THICK:
        yield (
            "the cross-section is too thick for one dimension: the Biot number at the hot end is"
            f" {to_decimal(biot, 3, 'up')}, above {_THICK}. The surface is cooler than the core,"
            " so the model overstates the heat radiated."
        )
    A, P = given.section.A_and_P()
    if 0.95 * (circle := (4 * arb.pi() * A).sqrt()) > P:  # a circle's rounded figures may pass
        yield (
            f"no shape of this area has a perimeter below {to_decimal(circle, 3)} m. Check the"
            " units, unless only part of the side radiates."
        )
