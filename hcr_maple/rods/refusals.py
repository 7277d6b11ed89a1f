"""Rods that have no steady state, and the option to blame for that."""

from collections.abc import Callable
from dataclasses import replace
from fractions import Fraction

from flint import arb

from hcr_maple.general.expressions import ZERO, Expr, X
from hcr_maple.rods.given import Given, Property, Surroundings, T
from hcr_maple.rods.numbers import Value, value_of
from hcr_maple.support.decimals import to_short_decimal
from hcr_maple.support.errors import InputError, NoAnswerError

_SAMPLES = 64


class TooColdError(ArithmeticError):
    """A solver has found that the steady state lies below 0 K."""


def tip_advice(x: Fraction) -> str:
    factor = f"({to_short_decimal(x, 6)} - x)" if x else "x"
    return f"write a sharp tip with a factor such as {factor}, or as a table"


def adrift(given: Given) -> InputError:
    """For a rod of which `is_adrift` holds. The inflow that is closest to the net is blamed."""
    remedy = "hold an end at a temperature, or let a surface radiate or convect"
    inflows = _inflows(given)
    net = sum(inflows.values())
    is_known = X not in (given.q * given.section.area).variables
    if not (is_known and (net > 0 or net < 0)):
        doubt = "" if is_known and net == 0 else ", if there is any"
        reason = f"no unique steady state{doubt}, since nothing sets the temperature's level"
        return InputError("near", "", f"there is {reason}; {remedy}")
    change = "gains" if net > 0 else "loses"
    culprits = [name for name, watts in inflows.items() if watts * net > 0]
    name = min(culprits, key=lambda name: arb(abs(net - inflows[name])).mid())
    reason = f"there is no steady state, since the rod {change} heat for ever"
    return InputError(name, "", f"{reason}; {remedy}")


def too_cold(given: Given, solve: Callable[[Given], object]) -> InputError:
    """The largest sink that would take the rod below 0 K by itself, or else the largest of all."""
    watts = {name: float(value) for name, value in _inflows(given).items()}
    sinks = [name for name in sorted(watts, key=watts.__getitem__) if watts[name] < 0] or ["source"]

    def is_enough(name: str) -> bool:
        try:
            solve(_without(given, [other for other in sinks if other != name]))
        except TooColdError:
            return True
        except (InputError, NoAnswerError):
            pass
        return False

    name = next(filter(is_enough, sinks), sinks[0]) if len(sinks) > 1 else sinks[0]
    reason = "draws more heat than can reach it: the steady state would lie below 0 K"
    return InputError(name, "", reason)


def loses_heat_at_0_kelvins(given: Given) -> bool:
    """Whether a rod with no held end does. Then it has no steady state, if its losses rise."""
    if any(end.held is not None for end in given.ends) or T in given.q.variables:
        return False

    def loss(to: Surroundings) -> Expr:
        return given.radiated(to) + given.convected(to)

    faces = ((given.section.area * loss(end.face), end.x) for end in given.ends if end.face)
    lost = sum(value_of(watts, x, Fraction(0)) for watts, x in faces)
    lost += _along(given, given.section.perimeter * loss(given.surroundings))
    return bool(sum(_inflows(given).values()) < lost)


def _inflows(given: Given) -> dict[str, Value]:
    """In watts, at 0 K."""
    area = given.section.area
    generated = _along(given, given.q * area)
    name = "current" if given.current and given.source.expr is ZERO else "source"
    faces = {end.flux.name: value_of(end.flux.expr * area, end.x) for end in given.ends}
    return {name: generated if arb(generated).is_finite() else arb(0)} | faces


def _along(given: Given, expr: Expr) -> Value:
    """The integral over the rod at 0 K. What varies along the rod is only sampled."""
    count = _SAMPLES if X in expr.variables else 1
    xs = (given.length * Fraction(2 * n + 1, 2 * count) for n in range(count))
    return sum(value_of(expr * (given.length / count), x, Fraction(0)) for x in xs)


def _without(given: Given, names: list[str]) -> Given:
    def kept(each: Property) -> Property:
        return Property(each.name, ZERO) if each.name in names else each

    near, far = (replace(end, flux=kept(end.flux)) for end in given.ends)
    return replace(given, source=kept(given.source), near=near, far=far)
