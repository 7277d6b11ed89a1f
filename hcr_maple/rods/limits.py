"""What each property must be wherever the rod uses it, and a search for where it is not."""

import math
from collections import deque
from fractions import Fraction
from typing import NamedTuple

from flint import arb

from hcr_maple.rods.given import Property
from hcr_maple.rods.numbers import Value, value_of
from hcr_maple.support.balls import to_ball
from hcr_maple.support.precision import workprec

_BITS = 128
_MOST_HALVINGS = 400
_FINEST = Fraction(1, 2**20)  # of the range that is searched


class Limit(NamedTuple):
    rule: str
    least: float
    most: float = math.inf
    may_be_least: bool = True

    def holds(self, value: Value) -> bool:
        """For certain, as with `fails`. A ball may do neither."""
        v = arb(value)
        above = v >= self.least if self.may_be_least else v > self.least
        return v.is_finite() and above and v <= self.most

    def fails(self, value: Value) -> bool:
        v = arb(value)
        below = v < self.least if self.may_be_least else v <= self.least
        return not v.is_finite() or below or v > self.most


ANY = Limit("must be finite", -math.inf)
POSITIVE = Limit("must be greater than zero", 0, may_be_least=False)
NOT_NEGATIVE = Limit("must not be negative", 0)
_LIMITS = {
    "emissivity": Limit("must lie between 0 and 1, the emissivity of a black body", 0, 1),
    **dict.fromkeys(("convection", "near_convection", "far_convection"), NOT_NEGATIVE),
    **dict.fromkeys(("source", "near_flux", "far_flux", "current"), ANY),
    "inner_radius": NOT_NEGATIVE,
}


def limit_of(name: str) -> Limit:
    return _LIMITS.get(name, POSITIVE)


def failing_place(each: Property, limit: Limit, low: Fraction, high: Fraction) -> Fraction | None:
    """A place strictly between `low` and `high` at which a property of one variable fails.

    A stretch is halved until balls show that the limit holds on it, or it fails at a point.
    """
    from hcr_maple.general.evaluation import ball  # late: numpy is slow to load

    [variable] = each.expr.variables
    stretches = deque([(low, high)])
    with workprec(_BITS):
        for _ in range(_MOST_HALVINGS):
            if not stretches:
                break
            a, b = stretches.popleft()
            if limit.holds(ball(each.expr, {variable: to_ball(a).union(to_ball(b))})):
                continue
            middle = (a + b) / 2
            short = round(middle, math.floor(-math.log10(b - a)))  # a pole lies at a typed number
            if fails_at(each, limit, probe := short if a < short < b else middle):
                return probe
            if b - a > _FINEST * (high - low):
                stretches += [(a, middle), (middle, b)]
    return None


def fails_at(each: Property, limit: Limit, place: Fraction) -> bool:
    with workprec(_BITS):
        return limit.fails(value_of(each.expr, place, place))


def fault(each: Property, limit: Limit, place: Fraction) -> str:
    """How a property of one variable fails at this place. The caller goes on to say where."""
    with workprec(_BITS):
        is_finite = arb(value_of(each.expr, place, place)).is_finite()
    return f"{limit.rule}, but that fails" if is_finite else "has no real, finite value"
