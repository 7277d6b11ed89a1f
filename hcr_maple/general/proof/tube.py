"""The proof that a solution lies close to a curve v.

The tube is all u for which u − v and u' − v' are within given radii. If u solves the problem
there, its error e solves a linear one, a·e'' + B·e' + C·e = −r, where r is the residue of v and a,
B and C lie in balls that the tube gives. A witness bounds e for every such a, B and C. If that
bound lies strictly inside the tube, a solution exists.
"""

from collections.abc import Sequence
from dataclasses import dataclass
from fractions import Fraction
from itertools import pairwise
from typing import NamedTuple, Protocol

from flint import arb, arb_poly

from hcr_maple.general.evaluation import Boxes
from hcr_maple.general.expressions import Expr, P, Q, U, node
from hcr_maple.general.problem import Problem
from hcr_maple.general.proof.panels import Panel, UnprovedError
from hcr_maple.general.proof.polynomials import smooth_curve

NO_VALUE = "the equation has no finite value, or its term in u'' vanishes"


class Radii(NamedTuple):
    """Bounds on |u − v| and |u' − v'| over one panel."""

    u: arb
    p: arb


@dataclass(frozen=True)
class Tube:
    """`residues` bound |r| on each panel, and `misses` the two conditions' values for v."""

    problem: Problem
    panels: list[Panel]
    residues: list[arb]
    misses: list[arb]

    def at_end(self, side: int, panels: Sequence[Panel], curve: Sequence[Expr]) -> arb:
        """The linearised condition at an end, applied to a curve that the panels carry."""
        condition, value = self.problem.conditions[side], panels[-side].at(2 * side - 1)
        return value(condition.diff(U) * curve[0] + condition.diff(P) * curve[1])

    def applied_to(self, curve: Sequence[Expr]) -> Expr:
        """The linearised equation, applied to a curve."""
        a, B, C = self.problem.linearised
        return a * curve[2] + B * curve[1] + C * curve[0]


class Witness(Protocol):
    def errors(self, tube: Tube) -> list[Radii]:
        """Bounds on e and e' that hold for every linear problem of the tube."""


@dataclass(frozen=True)
class Proposal:
    """One entry for each panel. `slack` is the size of residue that is not worth resolving."""

    joints: list[Fraction]
    curve: list[arb_poly]
    slack: list[arb]
    radii: list[Radii]
    witness: Witness


def curve_names(name: str) -> list[Expr]:
    """Variables for a curve and its first two derivatives."""
    return [node("variable", (), name + "'" * order) for order in range(3)]


def prove(problem: Problem, proposal: Proposal) -> tuple[list[Panel], list[Radii]]:
    """The panels of v, and bounds on a solution's distance from it.

    Every solution in the proposed tube keeps them. Raises `UnprovedError` if a step fails.
    """
    joints, boxes = proposal.joints, Boxes()
    if (joints[0], joints[-1]) != problem.ends or any(a >= b for a, b in pairwise(joints)):
        raise UnprovedError("the panels do not cover the interval", joints[0])
    panels = [
        Panel(left, right, {}, boxes).carrying(v, (U, P, Q))
        for (left, right), v in zip(
            pairwise(joints), smooth_curve(joints, proposal.curve), strict=True
        )
    ]
    residues, wide = [], []
    for panel, slack, radii in zip(panels, proposal.slack, proposal.radii, strict=True):
        residues.append(panel.size(problem.F, slack, NO_VALUE) + slack)
        wide.append(panel.widened({U: radii.u, P: radii.p}))
    misses = []
    for side, condition in enumerate(problem.conditions):
        if not wide[-side].at(2 * side - 1)(condition).is_finite():
            raise UnprovedError("the condition has no finite value", problem.ends[side])
        misses.append(panels[-side].at(2 * side - 1)(condition).abs_upper())
    errors = proposal.witness.errors(Tube(problem, wide, residues, misses))
    for panel, error, radii in zip(panels, errors, proposal.radii, strict=True):
        if not (error.u < radii.u and error.p < radii.p):
            raise UnprovedError("the bound on the error is too large to close", panel.left)
    return panels, errors
