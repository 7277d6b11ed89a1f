"""Whether a problem that has a proved solution can have another.

The difference of two solutions solves a linear problem, whose coefficients are averages over the
curves between the two. So what is asked of the coefficients must hold for every u and u'.
"""

from functools import cache
from itertools import product

from hcr_maple.general.algebra import is_zero
from hcr_maple.general.evaluation import constant_ball
from hcr_maple.general.expressions import ZERO, Expr, P, U, X
from hcr_maple.general.problem import Problem
from hcr_maple.general.proof.enclosure import Enclosure
from hcr_maple.support.errors import NoAnswerError

_ANY, _POSITIVE = frozenset({-1, 0, 1}), frozenset({1})
_ODD_AND_RISING = ("sinh", "tanh", "atan", "asinh", "erf")


def is_unique(solution: Enclosure, *, positive: bool = False) -> bool:
    """True if no other solution exists; with `positive`, no other that keeps u > 0."""
    problem = solution.problem
    a, B, C = problem.linearised
    slopes = [(condition.diff(U), condition.diff(P)) for condition in problem.conditions]
    if problem.linear:
        return True  # the witness has shown that its operator is one to one
    try:
        if a.variables - {X} or (positive and not solution.over(U)[0] > 0):
            return False
        signs = _Signs(solution, positive).of
        if len(lead := signs(problem.lead) - {0}) != 1:  # it is nowhere 0, but it may jump
            return False
        (sign,) = lead
        for expr in (problem.g, B, *problem.conditions):
            signs(expr)  # refuses what may have no value
        for side, (by_u, by_p) in enumerate(slopes):
            outward = signs((2 * side - 1) * by_p)
            if problem.singular[side]:
                holds = outward == {-sign}
            elif by_p is ZERO:
                holds = signs(by_u) in ({1}, {-1})
            else:
                holds = outward in ({1}, {-1}) and signs(by_u) <= outward | {0}
            if not holds:
                return False
        return sign not in signs(C)
    except NoAnswerError:
        return False


def bounded_is_smooth(problem: Problem, side: int) -> bool:
    """Whether every solution that is bounded at this singular end has a bounded slope there.

    With s·u'' + β·u' = …, the others go as s^(1 − β) or log s, which is bounded if β < 1.
    """
    B, (left, right) = problem.linearised[1], problem.ends
    if B.variables - {X}:
        return False
    lead = problem.lead * (right - left) if all(problem.singular) else problem.lead
    lead, B = (expr.replace({X: problem.ends[side]}) for expr in (lead, (1 - 2 * side) * B))
    return not lead.variables and (is_zero(B - lead) or bool(constant_ball(B / lead) > 1))


class _Signs:
    """The signs that a formula may take. Raises `NoAnswerError` if it may have no value."""

    def __init__(self, solution: Enclosure, positive: bool) -> None:
        self.solution, self.positive = solution, positive
        self.of = cache(self._of)

    def _of(self, expr: Expr) -> frozenset[int]:
        if expr is ZERO:
            return frozenset({0})
        if expr.variables <= {X}:
            low, high = self.solution.over(expr)
            if low > 0 or high < 0:
                return frozenset({1 if low > 0 else -1})
            for sign in (1, -1):
                if self.solution.nonnegative(sign * expr):
                    return frozenset({0, sign})
        if not expr.parts:
            return _POSITIVE if expr is U and self.positive else _ANY
        z, *others = map(self.of, expr.parts)
        match expr.op:
            case "*":
                return frozenset(i * j for i, j in product(z, others[0]))
            case "+":
                pairs = list(product(z, others[0]))
                return (
                    _ANY
                    if any(i * j < 0 for i, j in pairs)
                    else frozenset(i or j for i, j in pairs)
                )
            case "power" if expr.data.denominator == 1 and (expr.data > 0 or 0 not in z):
                return z if expr.data % 2 else frozenset(map(abs, z))
            case "power" if z == _POSITIVE:
                return z
            case "ramp":
                return frozenset(max(i, 0) for i in z)
            case "pieces" | "steps":
                return frozenset().union(*others)
            case "call" if expr.data in ("exp", "cosh"):
                return _POSITIVE
            case "call" if expr.data in _ODD_AND_RISING:
                return z
            case "call" if expr.data in ("sin", "cos") or (expr.data, z) == ("log", _POSITIVE):
                return _ANY
        if expr.variables <= {X}:  # `over` has shown it finite
            return _ANY
        raise NoAnswerError("a part of the equation may have no value")
