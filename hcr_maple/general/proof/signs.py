"""That the base of a fractional power is nowhere negative along a proved solution."""

from functools import partial

from flint import arb

from hcr_maple.general.algebra import is_zero
from hcr_maple.general.expressions import ZERO, Expr, P, U, X
from hcr_maple.general.problem import Problem
from hcr_maple.general.proof.enclosure import Enclosure
from hcr_maple.general.proof.panels import Panel, UnprovedError
from hcr_maple.support.precision import workprec


def keeps_its_sign(solution: Enclosure, base: Expr) -> bool:
    return solution.nonnegative(base) or _cannot_cross(solution, base)


def _cannot_cross(solution: Enclosure, base: Expr) -> bool:
    """For a base k·(u − c), where u comes closer to c than its error.

    If the constant c solves the equation, and g/a falls as u rises, then u curves away from c
    wherever it is level. So it cannot pass c and turn back, nor end level beyond it.
    """
    problem = solution.problem
    if base.variables != {U} or (k := base.diff(U)).variables:
        return False
    c, flat = -base.replace({U: 0}) / k, problem.g.replace({P: 0})
    if not is_zero(flat.replace({U: c})):
        return False
    for end in problem.ends:
        if problem.exactly(P, end) is not ZERO and not solution.at(base, end) >= 0:
            return False
    attempt = partial(_pulls_away, problem, base, c)
    with workprec(solution.bits):
        try:
            return all(all(panel.covered(attempt, "")) for panel in solution.panels)
        except UnprovedError:
            return False


def _pulls_away(problem: Problem, base: Expr, c: Expr, part: Panel) -> bool | None:
    if part.over(base) > 0:
        return True
    between = part.boxes.real.at({X: part.over(X), U: part.over(U).union(part.over(c)), P: arb(0)})
    slope = between(problem.g.diff(U)) * part.over(problem.lead)
    return True if slope < 0 and between(problem.g).is_finite() else None
