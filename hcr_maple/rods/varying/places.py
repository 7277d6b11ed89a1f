"""Where along the rod the temperature has its extremes, and where it first reaches a level.

"The extremes" in docs/mathematics/rod-proof.md gives the argument.
"""

from fractions import Fraction
from functools import reduce
from typing import NamedTuple

from flint import arb

from hcr_maple.general.evaluation import ball
from hcr_maple.general.expressions import ZERO, Expr, P, U, X
from hcr_maple.general.proof.enclosure import Enclosure
from hcr_maple.general.singular import Distance
from hcr_maple.rods.given import End, T
from hcr_maple.rods.varying.posing import Posed, up_to_the_tip
from hcr_maple.support.balls import to_ball
from hcr_maple.support.precision import workprec

_NARROW = Fraction(1, 1000)  # of the length; more accuracy is likely to pin down such a stretch


class Stretch(NamedTuple):
    low: Fraction
    high: Fraction

    @property
    def ball(self) -> arb:
        return to_ball(self.low).union(to_ball(self.high))

    def is_narrow(self, length: Fraction) -> bool:
        return self.high - self.low < _NARROW * length


class Extreme(NamedTuple):
    T: arb
    place: Stretch


def is_monotone(posed: Posed, enclosure: Enclosure) -> bool:
    """Whether that follows from the equation, so that it holds where T' is too small to see."""
    given, side = posed.given, posed.given.surroundings
    if posed.net_loss is ZERO:
        return True
    is_passive = given.q is ZERO
    loss = posed.loss(side) if is_passive else posed.net_loss
    sinks = set([side.ambient] * given.radiates + [side.air] * side.convects)

    def is_at_rest(end: End) -> bool:
        if end.held is not None:  # not where a coefficient is 0, for there the loss keeps its sign
            return is_passive and sinks == {end.held}
        return end.is_closed or (is_passive and end.face == side and end.flux.expr is ZERO)

    if X in loss.variables or not any(map(is_at_rest, posed.ends)):
        return False
    rises = not any(T in e.variables for e in (given.emissivity.expr, side.h.expr, given.q))
    if rises or (is_passive and len(sinks) == 1):
        return True
    with workprec(enclosure.bits):
        return _crosses_upwards(loss, *enclosure.over(U))


def _crosses_upwards(loss: Expr, low: arb, high: arb, halvings: int = 8) -> bool:
    """Whether a formula in u is shown to rise wherever it is 0 in this range."""
    span = {U: low.union(high)}
    if abs(ball(loss, span)) > 0 or ball(loss.diff(U), span) > 0:
        return True
    middle = ((low + high) / 2).mid()
    halves = (low, middle), (middle, high)
    return halvings > 0 and all(_crosses_upwards(loss, *half, halvings - 1) for half in halves)


def turning_stretches(posed: Posed, enclosure: Enclosure) -> list[Stretch]:
    """The ends, and each stretch on which T' may be 0. An end may be part of such a stretch."""
    stretches = [Stretch(*zero) for zero in enclosure.zeros(P)]
    for index, end in zip((0, -1), posed.ends, strict=True):
        if stretches and end.x in stretches[index]:
            # The net loss vanishes at a tip, but not once the distance is divided out.
            gain = Distance(end.x, -index).order(enclosure.problem.g.replace({P: 0}))[1]
            low, high = enclosure.over(up_to_the_tip(gain), *stretches[index])
            if not (end.is_closed and (low > 0 or high < 0)):
                continue
            del stretches[index]  # the heat is 0 at the end, and grows strictly away from it
        stretches.insert(len(stretches) if index else 0, Stretch(end.x, end.x))
    return stretches


def extreme(posed: Posed, enclosure: Enclosure, stretches: list[Stretch], hot: int) -> Extreme:
    """The hottest for 1, and the coldest for −1. Of separate places that tie, the nearest."""
    near, far = posed.ends
    if near.held is not None and far.held is not None:  # balls might not tell these two apart
        loser = near if hot * (far.held - near.held) > 0 else far
        stretches = [each for each in stretches if each != (loser.x, loser.x)] or stretches
    heights = [hot * arb.union(*enclosure.over(posed.T, *each)) for each in stretches]
    top = reduce(arb.max, heights)
    rivals = [each for each, height in zip(stretches, heights, strict=True) if not height < top]
    if all(each.is_narrow(far.x) for each in rivals):
        return Extreme(hot * top, rivals[0])
    return Extreme(hot * top, Stretch(rivals[0].low, rivals[-1].high))


def first_reaches(posed: Posed, enclosure: Enclosure, level: Fraction) -> Stretch | None:
    """None if T never has that value. A stretch holds the place if there is one.

    Where T cannot be shown to cross the level, the stretch is the rest of the rod.
    """
    gap, far = U - posed.u_at(level), posed.ends[1]
    if not (zeros := enclosure.zeros(gap)):
        return None
    first = Stretch(*zeros[0])
    if first.high == far.x and far.held == level:
        return first
    beyond = (first.high + (zeros[1][0] if zeros[1:] else far.x)) / 2
    crosses = enclosure.at(gap, Fraction(0)) * enclosure.at(gap, beyond) < 0
    return first if crosses else Stretch(Fraction(0), far.x)
