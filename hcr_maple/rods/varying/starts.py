"""Curves from which to look for a steady state. A poor one costs an answer, and nothing more."""

from fractions import Fraction

import numpy as np

from hcr_maple.general.evaluation import floats
from hcr_maple.general.expressions import Expr, P, U, X, call, constant
from hcr_maple.rods.given import Given, T
from hcr_maple.rods.varying.posing import Posed

_ROOM = Fraction(300)  # kelvins
_STEEP = 30  # e-foldings along the rod


def likely_temperature(given: Given) -> Fraction:
    """One that the rod has, or else one that it may have."""
    held = [end.held for end in given.ends if end.held is not None]
    around = [kelvins for each in given.surfaces for kelvins in (each.ambient, each.air)]
    return max(held or around, default=None) or _ROOM


def starts(posed: Posed) -> list[Expr | None]:
    """The rod unheated, and then as hot as it would be if it were very long. None is a line.

    So of several steady states, one that switching on would reach is tried first.
    """
    given = posed.given
    u = posed.u_at(likely_temperature(given))
    cold = None if any(end.held is not None for end in posed.ends) else constant(u)
    if T not in given.q.variables:
        may_boil = cold is None and given.is_exposed and T in given.surroundings.h.expr.variables
        return [cold, _quenched(posed)] if may_boil else [cold]
    middle, origin = float(given.length) / 2, float(posed.origin)
    trials = (float(u) + origin) * np.geomspace(1, 1e4, 2000) - origin
    loss = floats(posed.net_loss, {X: np.full_like(trials, middle), U: trials})
    if not (loss[0] < 0 and (loss > 0).any()):
        return [cold]
    hot = constant(Fraction(trials[np.argmax(loss > 0)]))
    growth = floats(posed.net_loss.diff(U) / posed.heat.diff(P), {X: middle, U: float(u)})
    is_unstable = growth * float(given.length) ** 2 > np.pi**2  # even between two held ends
    return [hot, cold] if is_unstable else [cold, hot]


def _quenched(posed: Posed) -> Expr:
    """At the air's temperature but for a layer at each held end, as a fin that boils may be."""
    air, length = posed.u_at(posed.given.surroundings.air), posed.given.length
    curve = constant(air)
    for end in posed.ends:
        if end.held is not None:
            distance = end.x - X if end.x else X
            curve += (posed.u_at(end.held) - air) * call("exp", -_STEEP * distance / length)
    return curve
