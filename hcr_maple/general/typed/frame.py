"""The changes of variable between a user's problem and the solver's.

The solver needs ends that are fractions, so an interval such as [0, π] is mapped onto [0, 1]. And
where a smooth solution must vanish at a singular end, as Bessel's J₁ does, u is written as a power
of the distance from that end, times a new unknown.
"""

from fractions import Fraction

from hcr_maple.general.algebra import is_zero, ratio
from hcr_maple.general.evaluation import ball, constant_ball
from hcr_maple.general.expressions import ONE, ZERO, Expr, P, Q, U, X, constant
from hcr_maple.general.formulas import taken_at
from hcr_maple.general.problem import ConditionError, End, Problem, TooSingularError, pose
from hcr_maple.general.rough import clipped
from hcr_maple.general.typed.reading import Condition
from hcr_maple.support.errors import InputError
from hcr_maple.support.grammar import FormulaError
from hcr_maple.support.precision import sign

_SIZES = (Fraction(1, 10**30), 10**30)
_HIGHEST_ZERO = 8


class Frame:
    def __init__(self, equation: Expr, first: Condition, second: Condition) -> None:
        self.conditions = _in_order(first, second)
        self.ends = left, right = [condition.place for condition in self.conditions]
        self._origin, self._unit = ZERO, ONE
        if left.rational is None or right.rational is None:
            self._origin, self._unit = left, right - left
        #: The user's x and u, in the solver's.
        self.x, self.u = self._origin + self._unit * X, U
        self.problem = self._posed(equation)

    def translated(self, expr: Expr) -> Expr:
        if self.x is X and self.u is U:
            return expr
        du = self.u.prime() / self._unit
        return expr.replace({X: self.x, U: self.u, P: du, Q: du.prime() / self._unit})

    def place(self, x: Expr) -> Fraction | Expr | None:
        """The solver's x, as a fraction if it is one. None if it is outside the interval."""
        inner = x if self.x is X else (x - self._origin) / self._unit
        exact = inner.rational
        if exact is None:
            exact = (
                Fraction(0) if is_zero(x - self._origin) else ratio(x - self._origin, self._unit)
            )
        if exact is not None:
            return exact if self.problem.ends[0] <= exact <= self.problem.ends[1] else None
        return inner if [_sign(x - end) for end in self.ends] == [1, -1] else None

    def _posed(self, equation: Expr) -> Problem:
        places = [Fraction(0), Fraction(1)] if self.x is not X else [end.data for end in self.ends]
        for _ in range(_HIGHEST_ZERO + 1):
            ends = list(map(self._end, places, self.conditions))
            try:
                return pose(clipped(self.translated(equation)), *ends)
            except TooSingularError as error:
                self.u, too_singular = self.u * error.distance.s, error
            except ConditionError as error:
                condition = self.conditions[places.index(error.x)]
                if self.u is not U:
                    raise too_singular from None
                raise InputError(condition.argument, condition.text, str(error)) from None
        raise too_singular

    def _end(self, x: Fraction, condition: Condition) -> End:
        try:
            formula = condition.formula and taken_at(
                self.translated(condition.formula), constant(x)
            )
        except FormulaError:
            problem = "has no value for a smooth solution, which is 0 at this end"
            raise InputError(condition.argument, condition.text, problem) from None
        return End(x, None if formula is None or is_zero(formula) else formula)


def _in_order(first: Condition, second: Condition) -> list[Condition]:
    for condition in (first, second):
        if abs(float(constant_ball(condition.place))) > float(_SIZES[1]):
            raise InputError(condition.argument, condition.text, "an end must be within ±1e30")
    length = second.place - first.place
    if not abs(float(constant_ball(length))) >= float(_SIZES[0]) or not (order := _sign(length)):
        problem = "must be for the other end, at least 1e-30 away; each end has one condition"
        raise InputError(second.argument, second.text, problem)
    return [first, second][::order]


def _sign(expr: Expr) -> int | None:
    return sign(lambda: ball(expr, {}))
