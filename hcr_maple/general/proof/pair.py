"""A witness for equations without a maximum principle: two curves that nearly solve the linearised
equation, φ with its left condition and ψ with its right one.

Write e = A·φ + D·ψ and e' = A·φ' + D·ψ'. Then A and D change only as fast as the residues of v, φ
and ψ allow, and the conditions make D small at the left and A at the right. So N, the largest of
|A| and |D|, satisfies N ≤ forced + fed_back·N.
"""

from dataclasses import dataclass
from functools import partial

from flint import arb, arb_poly

from hcr_maple.general.proof.panels import Panel, UnprovedError
from hcr_maple.general.proof.polynomials import largest, smooth_curve
from hcr_maple.general.proof.tube import NO_VALUE, Radii, Tube, curve_names

PHI, PSI = curve_names("φ"), curve_names("ψ")
_WRONSKIAN = PHI[0] * PSI[1] - PHI[1] * PSI[0]
_SINGULAR = "the solution is not isolated, or is too sensitive to its data for the proof"


@dataclass(frozen=True)
class Pair:
    """`slack` is, on each panel, the size of the curves' residues that is not worth resolving."""

    phi: list[arb_poly]
    psi: list[arb_poly]
    slack: list[arb]

    def errors(self, tube: Tube) -> list[Radii]:
        joints = [tube.panels[0].left, *(panel.right for panel in tube.panels)]
        curves = zip(smooth_curve(joints, self.phi), smooth_curve(joints, self.psi), strict=True)
        panels = [
            panel.carrying(phi, PHI).carrying(psi, PSI)
            for panel, (phi, psi) in zip(tube.panels, curves, strict=True)
        ]
        forced = fed_back = arb(0)
        for side, (own, other) in enumerate(((PHI, PSI), (PSI, PHI))):
            hold = abs(tube.at_end(side, panels, other))
            forced += tube.misses[side] / hold
            fed_back += abs(tube.at_end(side, panels, own)) / hold
        for panel, residue, slack in zip(panels, tube.residues, self.slack, strict=True):
            gain = sum(panel.covered(partial(_gain, tube), f"{NO_VALUE}, or {_SINGULAR}"))
            forced += gain * residue
            for curve in (PHI, PSI):
                fed_back += gain * panel.size(tube.applied_to(curve), slack, NO_VALUE)
        if not fed_back < 1:
            raise UnprovedError(_SINGULAR, joints[0])
        N = forced / (1 - fed_back)
        return [
            Radii(*((N * (abs(p.over(PHI[k])) + abs(p.over(PSI[k])))).upper() for k in (0, 1)))
            for p in panels
        ]


def _gain(tube: Tube, part: Panel) -> arb | None:
    """How much A or D can change across a part, for each unit of residue."""
    a, B, C = map(part.over, tube.problem.linearised)
    if not (abs(a) > 0 and (part.over(tube.problem.F) + B + C).is_finite()):
        return None
    wronskian = part.ball(_WRONSKIAN, abs(part.at(0)(_WRONSKIAN)) / 16)
    if wronskian is None or not wronskian.rel_accuracy_bits() > 0:
        return None
    size = largest(abs(part.over(curve[0])) for curve in (PHI, PSI))
    return (2 * part.half * size / a.abs_lower() / wronskian.abs_lower()).upper()
