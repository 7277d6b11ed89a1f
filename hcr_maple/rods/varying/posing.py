"""A rod as an equation in one unknown u, with a condition at each end."""

from dataclasses import replace
from fractions import Fraction

from hcr_maple.general import problem as general
from hcr_maple.general.expressions import HALF, ZERO, Expr, P, U, X, pieces
from hcr_maple.general.rough import clipped
from hcr_maple.rods.conductivity import Conductivity
from hcr_maple.rods.given import End, Given, Property, Surroundings, T
from hcr_maple.rods.numbers import ZERO as NOUGHT
from hcr_maple.rods.numbers import exact, fraction, taken_at
from hcr_maple.rods.varying.free_convection import continued


class Posed:
    """u is the temperature, or Kirchhoff's ∫k dT where the corners of a table of k forbid that.

    Without radiation u counts from the air's temperature, so that a long tail keeps its digits.
    A rod that is its own mirror image is posed up to its middle, where no heat passes.
    """

    def __init__(self, given: Given, quartic: Expr = T**4) -> None:
        self.given, self._quartic = given, quartic
        self.is_halved = _is_symmetric(given)
        middle = End("middle", given.length / 2, Property("", ZERO))
        self.ends = given.near, middle if self.is_halved else given.far
        self._table = given.k.table and Conductivity.from_points(given.k.table.points)
        self.origin = Fraction(0) if self._table or given.radiates else given.surroundings.air
        self.T = _inverse(self._table) if self._table else U + self.origin
        self.heat = -(P if self._table else self.in_u(given.k.expr) * P) * given.section.area
        self._losses = {to: self._both_losses(to) for to in {given.surroundings, *given.surfaces}}
        self.radiated, self.convected = (
            given.section.perimeter * loss for loss in self._losses[given.surroundings]
        )
        self.generated = given.section.area * self.in_u(given.q)

    @property
    def net_loss(self) -> Expr:
        """For each unit of length."""
        return self.radiated + self.convected - self.generated

    def problem(self) -> general.Problem:
        near, far = (general.End(end.x, self._condition(end)) for end in self.ends)
        return general.pose(-self.heat.prime() - self.net_loss, near, far)

    def in_u(self, expr: Expr) -> Expr:
        if self.T is U:
            return expr
        return expr.replace({T - self.origin: U, T: self.T} if self.origin else {T: self.T})

    def u_at(self, kelvins: Fraction) -> Fraction:
        if not self._table:
            return kelvins - self.origin
        return fraction(self._table.theta(exact(kelvins)) - self._table.theta(NOUGHT))

    def loss(self, to: Surroundings) -> Expr:
        """Of a unit of surface."""
        return sum(self._losses[to], ZERO)

    def heat_through(self, end: End) -> Expr:
        """Towards the far end. Where a condition states it, it keeps its exact zeros."""
        if end.held is not None:
            return self.heat
        taken_in = end.flux.expr - (self.loss(end.face) if end.face else 0)
        return taken_in * self.given.section.area.replace({X: end.x}) * (-1 if end.x else 1)

    def _condition(self, end: End) -> Expr | None:
        if end.held is not None:
            return U - self.u_at(end.held)
        if end.is_closed:
            return None if end.is_tip else P
        return self.heat - self.heat_through(end)

    def _both_losses(self, to: Surroundings) -> tuple[Expr, Expr]:
        radiated = self.given.radiated(to).replace({T**4: self._quartic})
        return self.in_u(radiated), self.in_u(continued(to.h.expr, T - to.air))


def up_to_the_tip(expr: Expr) -> Expr:
    """The same on the rod, but with a ball at a tip like √(L − x), where a plain root has none."""
    return expr.rewritten(lambda part: clipped(part) if part.variables == {X} else None)


def _inverse(k: Conductivity) -> Expr:
    """T as a function of u = ∫k dT from 0 K. On each piece of the table u is a parabola in T."""
    knots, branches = [], []
    for line in k.lines:
        start, value, slope, before = map(fraction, line)
        knots.append(before - fraction(k.theta(NOUGHT)))
        rise = U - knots[-1]
        mean = (value + (value**2 + 2 * slope * rise) ** HALF) / 2 if slope else value
        branches.append(start + rise / mean)
    return pieces(U, knots[1:], branches)


def _is_symmetric(given: Given) -> bool:
    """A formula in x is not looked into, and counts as lopsided."""

    def condition(end: End) -> tuple[object, ...]:
        face = end.face and replace(end.face, h=replace(end.face.h, name=""))
        return end.held, end.flux.expr, face

    def is_even(each: Property) -> bool:
        pairs = ((x, given.length - x) for x in (Fraction(0), *given.corners()))
        same = (taken_at(each.expr, {X: x}) is taken_at(each.expr, {X: y}) for x, y in pairs)
        return X not in each.expr.variables or (each.table is not None and all(same))

    if condition(given.near) != condition(given.far):
        return False
    return all(each.name != "inner_radius" and is_even(each) for each, _ in given.properties())
