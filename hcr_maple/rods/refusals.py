"""Rods that have no steady state, and the option to blame for that."""

from collections.abc import Callable
from dataclasses import replace
from fractions import Fraction

from flint import arb

from hcr_maple.general.expressions import ZERO, X
from hcr_maple.rods.given import Given, Property
from hcr_maple.rods.numbers import Value, value_of
from hcr_maple.support.errors import InputError, NoAnswerError

_SAMPLES = 64


class TooColdError(ArithmeticError):
    """A solver has found that the steady state lies below 0 K."""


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


def _inflows(given: Given) -> dict[str, Value]:
    """In watts, at 0 K. A source that varies along the rod is only sampled."""
    L, area = given.length, given.section.area
    generated = given.q * area
    count = _SAMPLES if X in generated.variables else 1
    xs = (L * Fraction(2 * n + 1, 2 * count) for n in range(count))
    total = sum(value_of(generated * (L / count), x, Fraction(0)) for x in xs)
    name = "current" if given.current and given.source.expr is ZERO else "source"
    faces = {end.flux.name: value_of(end.flux.expr * area, end.x) for end in given.ends}
    return {name: total if arb(total).is_finite() else arb(0)} | faces


def _without(given: Given, names: list[str]) -> Given:
    def kept(each: Property) -> Property:
        return Property(each.name, ZERO) if each.name in names else each

    near, far = (replace(end, flux=kept(end.flux)) for end in given.ends)
    return replace(given, source=kept(given.source), near=near, far=far)
