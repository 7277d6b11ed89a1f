"""The paper's witness: a positive curve w whose linearised residue has one sign.

By the maximum principle |e| ≤ θ·w, where θ·margin covers the residue of v everywhere. Then v ± θ·w
are envelopes in the sense of Proposition 2.4.
"""

from dataclasses import dataclass
from functools import partial
from typing import NamedTuple

from flint import arb, arb_poly

from hcr_maple.general.expressions import ZERO, P
from hcr_maple.general.problem import Problem
from hcr_maple.general.proof.panels import Panel, UnprovedError
from hcr_maple.general.proof.polynomials import largest, smooth_curve
from hcr_maple.general.proof.tube import NO_VALUE, Radii, Tube, curve_names

W = curve_names("w")
_NO_BARRIER = "the equation could not be shown to have a maximum principle"


class _Cell(NamedTuple):
    """A part of a panel, on which w > 0 and a has its sign. The rest are balls over it."""

    width: arb
    at_singular_end: bool
    w: arb
    a: arb
    B: arb
    C: arb


@dataclass(frozen=True)
class Barrier:
    """`sign` is that of a. On each panel, sign·(a·w'' + B·w' + C·w) is below −margin."""

    w: list[arb_poly]
    margins: list[arb]
    sign: int

    def errors(self, tube: Tube) -> list[Radii]:
        joints = [tube.panels[0].left, *(panel.right for panel in tube.panels)]
        curve = smooth_curve(joints, self.w)
        panels = [panel.carrying(w, W) for panel, w in zip(tube.panels, curve, strict=True)]
        cell = partial(self._cell, tube.problem)
        cells = [list(panel.covered(cell, f"{NO_VALUE}, or {_NO_BARRIER}")) for panel in panels]
        ratios = [
            tube.misses[side] / self._margin_at_end(tube, panels, side)
            for side in (0, 1)
            if not tube.problem.singular[side]
        ]
        for panel, margin, residue in zip(panels, self.margins, tube.residues, strict=True):
            all(panel.covered(partial(self._has_margin, tube, margin), _NO_BARRIER))
            ratios.append(residue / margin)
        theta = largest(ratios)
        slopes = iter(
            _slopes(
                [(c, r) for own, r in zip(cells, tube.residues, strict=True) for c in own], theta
            )
        )
        return [
            Radii(largest(theta * c.w for c in own), largest(next(slopes) for _ in own))
            for own in cells
        ]

    def _cell(self, problem: Problem, part: Panel) -> _Cell | None:
        a, B, C = (self.sign * part.over(expr) for expr in problem.linearised)
        w, lead = part.over(W[0]), self.sign * part.over(problem.lead)
        left = problem.singular[0] and part.left == problem.ends[0]
        right = problem.singular[1] and part.right == problem.ends[1]
        # At a singular end a vanishes, and the term in u' has to take its place.
        signs = (
            lead > 0 and (B > 0 or not left) and (B < 0 or not right) and (left or right or a > 0)
        )
        if signs and w > 0 and (part.over(problem.F) + a + B + C).is_finite():
            return _Cell(2 * part.half, left or right, w, a, B, C)
        return None

    def _has_margin(self, tube: Tube, margin: arb, part: Panel) -> bool | None:
        applied = self.sign * tube.applied_to(W)
        if margin > 0 and part.over(applied) < -margin:
            return True
        ball = part.ball(applied, margin / 8)
        return True if margin > 0 and ball is not None and ball < -margin else None

    def _margin_at_end(self, tube: Tube, panels: list[Panel], side: int) -> arb:
        """The condition applied to w, with the sign that makes its outward slope count positive."""
        margin, slope = tube.at_end(side, panels, W), tube.problem.conditions[side].diff(P)
        outward = (2 * side - 1) * panels[-side].at(2 * side - 1)(slope)
        if not (abs(margin) > 0 if slope is ZERO else margin * outward > 0):
            raise UnprovedError(_NO_BARRIER, tube.problem.ends[side])
        return abs(margin)


def _slopes(cells: list[tuple[_Cell, arb]], theta: arb) -> list[arb]:
    """Bounds on |e'|, from those on |e| and the equation, which gives |e''| ≤ b·|e'| + c."""
    bounds: list[arb] = []
    growth: list[tuple[arb, arb] | None] = []
    for cell, residue in cells:
        error = (theta * cell.w).upper()
        forcing = cell.C.abs_upper() * error + residue
        if cell.at_singular_end:
            bounds.append((forcing / cell.B.abs_lower()).upper())
            growth.append(None)
            continue
        b, c = cell.B.abs_upper() / cell.a.lower(), forcing / cell.a.lower()
        # Somewhere in each stretch of length δ, |e'| ≤ 2·error/δ.
        delta = (1 / (1.01 / cell.width).max(2 * b).max((c / error).sqrt())).lower()
        bounds.append(((2 * error / delta + delta * c) / (1 - delta * b)).upper())
        growth.append((cell.width * c, 1 - cell.width * b))
    # Across a very narrow cell, e' hardly differs from what it is in a neighbour.
    rising = [(i, i - 1) for i in range(1, len(cells))]
    for i, neighbour in rising + [(j, i) for i, j in reversed(rising)]:
        if (step := growth[i]) and step[1] > 0:
            bounds[i] = min(bounds[i], ((bounds[neighbour] + step[0]) / step[1]).upper())
    return bounds
