"""The problem as the solver takes it: a·u'' + g = 0, with a and g formulas in x, u and u'."""

from bisect import bisect_left, bisect_right
from dataclasses import dataclass
from fractions import Fraction
from functools import cached_property

from hcr_maple.general.algebra import is_algebraic, is_zero
from hcr_maple.general.expressions import ZERO, Expr, P, Q, U, X, constant, switch
from hcr_maple.general.singular import Distance
from hcr_maple.support.errors import NoAnswerError


@dataclass(frozen=True)
class End:
    """`condition` is 0 at `x`. At a singular end None asks for the solution that is smooth."""

    x: Fraction
    condition: Expr | None


class ConditionError(NoAnswerError):
    """The condition at `x` does not suit the equation."""

    def __init__(self, message: str, x: Fraction) -> None:
        super().__init__(message)
        self.x = x


class TooSingularError(NoAnswerError):
    def __init__(self, distance: Distance) -> None:
        super().__init__(
            "the equation is singular at an end, where its solution does not seem to be smooth"
        )
        self.distance = distance


@dataclass(frozen=True)
class Problem:
    """`lead` is a without its factor for each singular end, which is the distance from that end.

    There the equation itself is the condition, since its term in u'' vanishes.
    """

    lead: Expr
    g: Expr
    ends: tuple[Fraction, Fraction]
    conditions: tuple[Expr, Expr]
    singular: tuple[bool, bool]

    @cached_property
    def a(self) -> Expr:
        left, right = self.ends
        a = self.lead * (X - left) if self.singular[0] else self.lead
        return a * (right - X) if self.singular[1] else a

    @cached_property
    def F(self) -> Expr:
        return self.a * Q + self.g

    @cached_property
    def linearised(self) -> tuple[Expr, Expr, Expr]:
        """a, B and C, with which a small change e of u changes F by a·e'' + B·e' + C·e."""
        return self.a, self.F.diff(P), self.F.diff(U)

    @cached_property
    def linear(self) -> bool:
        slopes = (condition.diff(v) for condition in self.conditions for v in (U, P))
        return not any(expr.variables - {X} for expr in (*self.linearised, *slopes))

    @cached_property
    def knots(self) -> list[Fraction]:
        """The ends, and between them the corners of the tables of x."""
        corners = (k for part in self.F.walk() if _is_table_of_x(part) for k in part.data)
        return sorted({*self.ends, *corners})

    def exactly(self, expr: Expr, x: Fraction) -> Expr:
        """The formula at x, with the value of u or u' put in where a condition fixes it."""
        fixed = self._fixed[self.ends.index(x)] if x in self.ends else {}
        return expr.replace({X: constant(x), **fixed})

    @cached_property
    def _fixed(self) -> list[dict[Expr, Expr]]:
        return list(map(_solved, self.conditions, self.singular))


def pose(equation: Expr, left: End, right: End) -> Problem:
    """The problem in which `equation` is 0 between the two ends."""
    equation = _trimmed(equation, left.x, right.x)
    lead, g = equation.diff(Q), equation.replace({Q: 0})
    if Q in lead.variables or is_zero(lead):
        raise NoAnswerError("the equation must hold u'', and only to the first power")
    parts = (part for e in (equation, left.condition, right.condition) if e for part in e.walk())
    if any(part.op == "steps" and part.parts[0].variables - {X} for part in parts):
        raise NoAnswerError("a term jumps as u or u' varies, which the proof cannot follow")
    lead, g, singular_left = _cleared(lead, g, Distance(left.x, 0))
    lead, g, singular_right = _cleared(lead, g, Distance(right.x, 1))
    conditions = _condition(g, left, singular_left), _condition(g, right, singular_right)
    return Problem(lead, g, (left.x, right.x), conditions, (singular_left, singular_right))


def _cleared(lead: Expr, g: Expr, distance: Distance) -> tuple[Expr, Expr, bool]:
    """Both parts divided by a power of the distance from an end, and whether it is singular."""
    (m, cleared_lead), (n, cleared_g) = distance.order(lead), distance.order(g)
    if cleared_g is ZERO or m <= n:
        return cleared_lead, cleared_g * distance.power(max(n - m, 0)), False
    if m != n + 1 or is_zero(cleared_g.diff(P).replace({X: distance.end})):
        raise TooSingularError(distance)
    return cleared_lead, cleared_g, True


def _condition(g: Expr, end: End, singular: bool) -> Expr:
    if not singular:
        if end.condition is None:
            raise ConditionError("the equation is not singular there, so it needs a value", end.x)
        return end.condition.replace({X: end.x})
    natural = g.replace({X: end.x})
    if end.condition is not None and not _follows(end.condition.replace({X: end.x}), natural):
        raise ConditionError(
            "the equation is singular at this end, where it fixes by itself how u' depends on u, "
            "and this condition says something else. For the smooth solution, write the like of "
            "u(0) finite",
            end.x,
        )
    return natural


def _follows(condition: Expr, natural: Expr) -> bool:
    """Both are linear in u', and proportional. The proof shows that `natural` does hold u', and
    that each of its parts has a value; any other part must be a polynomial."""
    others = set(condition.walk()) - set(natural.walk())
    if not all(is_algebraic(part) for part in others if part.variables and part.parts):
        return False
    (c1, c0), (n1, n0) = ((e.diff(P), e.replace({P: 0})) for e in (condition, natural))
    return P not in c1.variables | n1.variables and is_zero(c1 * n0 - c0 * n1)


def _solved(condition: Expr, singular: bool) -> dict[Expr, Expr]:
    """The value of u or u' that a condition states. A proof shows that its slope is not 0."""
    for variable in (P, U):
        slope, rest = condition.diff(variable), condition.replace({variable: 0})
        if slope is not ZERO and not slope.variables and not rest.variables:
            return {variable: -rest / slope}
        if singular and variable is P and rest is ZERO and P not in slope.variables:
            return {P: ZERO}
    return {}


def _is_table_of_x(part: Expr) -> bool:
    return part.op in ("pieces", "steps") and part.parts[0] is X


def _in_x(part: Expr) -> Expr:
    if part.op not in ("pieces", "steps") or (z := part.parts[0]).variables != {X} or z is X:
        return part
    if not all(inner is X or is_algebraic(inner) for inner in z.walk()):
        return part
    slope, start = z.diff(X).rational, z.replace({X: 0}).rational
    if not slope or start is None:
        return part
    knots, order = tuple((k - start) / slope for k in part.data), 1 if slope > 0 else -1
    return switch(part.op, X, knots[::order], part.parts[1:][::order])


def _trimmed(expr: Expr, left: Fraction, right: Fraction) -> Expr:
    """Tables of x without the branches that lie outside the interval. The like of |2x − 1| becomes
    such a table, so that its corner gets a joint."""

    def trim(part: Expr) -> Expr | None:
        if not _is_table_of_x(part := _in_x(part)):
            return None
        first, last = bisect_right(part.data, left), bisect_left(part.data, right)
        branches = tuple(branch.rewritten(trim) for branch in part.parts[1 + first : 2 + last])
        return switch(part.op, X, part.data[first:last], branches)

    return expr.rewritten(trim)
