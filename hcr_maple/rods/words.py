"""The model that was solved, and what to beware of, in words."""

from collections.abc import Iterator

from flint import arb

from hcr_maple.rods.given import Given
from hcr_maple.rods.measures import is_classic
from hcr_maple.rods.numbers import Value, fraction, sign
from hcr_maple.rods.profile import Profile
from hcr_maple.rods.uniform.problem import End, Problem
from hcr_maple.support.decimals import to_decimal, to_short_decimal

_THICK = 0.1  # the customary limit on the Biot number


def statement(given: Given) -> str:
    """The equation's terms and both ends' conditions."""
    problem = given.problem
    has_surface = problem.has_surface
    radiates, convects = has_surface and problem.emissivity, has_surface and problem.convection
    if problem.k.is_table:
        material = "a conductivity that is linear between the table's points"
        material += ", and constant emissivity" * bool(radiates)
    else:
        material = "constant conductivity" + " and emissivity" * bool(radiates)
    losses = ["radiates to surroundings at the ambient temperature"] * bool(radiates)
    losses += [f"convects to air at {_temperature(given, problem.air)}"] * bool(convects)
    exchange = " and ".join(losses) or "exchanges no heat"
    sentences = [
        f"Steady conduction in one dimension, with {material}",
        f"The side {exchange if problem.exposure else 'is insulated'}",
    ]
    if problem.source:
        sentences.append(f"A uniform source gives {_si(problem.source, 'W/m^3')}")
    face = "exchanges heat as the side does" if problem.exposure else exchange
    if not is_classic(given):
        sentences.append(f"The near end is {_condition(given, problem.near, face)}")
    sentences.append(f"The far end is {_condition(given, problem.far, face)}")
    return ". ".join(sentences) + ("." if convects else ", and there is no convection.")


def _condition(given: Given, end: End, face: str) -> str:
    if end.held is not None:
        return f"held at {_temperature(given, end.held)}"
    flux = _si(end.flux, "W/m^2")
    if end.is_free:
        return f"free: its face {f'absorbs {flux} and ' if end.flux else ''}{face}"
    return "insulated" + f", but for the {flux} that it absorbs" * bool(end.flux)


def _temperature(given: Given, T: Value) -> str:
    is_ambient = given.has_ambient and given.problem.ambient == T
    return "the ambient temperature" if is_ambient else _si(T, "K")


def warnings(given: Given, profile: Profile, biot: Value | None) -> Iterator[str]:
    problem = given.problem
    if biot is not None and 10 * biot > 1:
        place, surface, heat = (
            ("hot end", "is cooler than", "radiated")
            if is_classic(given)
            else (
                "hottest point",
                "is nearer the surroundings' temperature than",
                "that the side exchanges",
            )
        )
        yield (
            f"the cross-section is too thick for one dimension: the Biot number at the {place} is"
            f" {to_decimal(arb(biot), 3, 'up')}, above {_THICK}. The surface {surface} the core,"
            f" so the model overstates the heat {heat}."
        )
    A = given.A
    if problem.exposure and 0.95 * (circle := (4 * arb.pi() * A).sqrt()) > problem.exposure * A:
        yield (  # the 5% let a circle's rounded figures pass
            f"no shape of this area has a perimeter below {to_decimal(circle, 3)} m. Check the"
            " units, unless only part of the side radiates."
        )
    if problem.convection and not problem.has_surface:
        yield "the convection has no effect, since the side is insulated and neither end is free."
    if problem.air != problem.ambient and not problem.convection:
        yield "the air's temperature has no effect, since no coefficient of convection is given."
    if problem.k.is_table:
        yield from _outside_the_table(problem, profile)


def _outside_the_table(problem: Problem, profile: Profile) -> Iterator[str]:
    for hot, index, word in ((-1, 0, "below"), (1, -1, "above")):
        edge, point = problem.k.temperatures[index], profile.extreme(hot)
        if sign(point.above(edge)) == hot:
            yield (
                f"the rod reaches {to_decimal(arb(point.T), 6)} K, outside the table of"
                f" conductivities. The value {_si(problem.k.values[index], 'W/(m K)')} is held"
                f" {word} {_si(edge, 'K')}."
            )


def _si(value: Value, unit: str) -> str:
    return f"{to_short_decimal(fraction(value), 6)} {unit}"
