"""From a solution in doubles to a proposal of any accuracy."""

import math
from collections.abc import Callable
from typing import TypeAlias

import numpy as np
from flint import arb

from hcr_maple.general.expressions import X
from hcr_maple.general.guess.corners import Corners, rough_places
from hcr_maple.general.guess.draft import Draft, Mesh
from hcr_maple.general.guess.newton import Newton
from hcr_maple.general.guess.precise import Precise, polished
from hcr_maple.general.guess.witnesses import Proposed
from hcr_maple.general.proof.tube import Proposal, Radii
from hcr_maple.support.balls import bits_for
from hcr_maple.support.errors import NoAnswerError

Witnessing: TypeAlias = Callable[[Newton, Draft], Proposed | None]

_MOST_ENTRIES = 4_000_000  # panels times degree², which is about 130 MB
_MOST_DIGITS = 290  # the steps are measured in doubles
_ROOM = 1000  # the tube's radius over the error that is expected; for u', its square


def working_bits(newton: Newton, draft: Draft, accuracy: int) -> int:
    """Enough for the accuracy, and to tell the points of the narrowest panel apart."""
    narrow = math.log2(np.abs(draft.values[X]).max() / draft.mesh.half.min())
    share = (2 if any(newton.problem.singular) else 0.5) if rough_places(newton.problem) else 0
    slivers = share * bits_for(accuracy)
    return 64 * math.ceil((bits_for(accuracy) + 40 + narrow + slivers) / 64)


def refined(
    newton: Newton, draft: Draft, accuracy: int, earlier: tuple[int, Precise] | None = None
) -> Precise:
    """A curve whose residue is 10^−accuracy of what an error of its own size would leave.

    `earlier` is a lower accuracy with its curve, which saves the first steps.
    """
    if accuracy > _MOST_DIGITS:
        raise NoAnswerError("it is too sensitive to its data")
    # A layer on panels that double in width gives about 0.76 digits for each coefficient.
    n, tolerance = 4 * math.ceil((accuracy + 3) / 2.9), 10.0**-accuracy
    corners, joints = Corners(newton.problem, accuracy), set(draft.mesh.joints)
    if earlier and not rough_places(newton.problem):
        start, error = earlier[1].with_degree(n), 10.0 ** -earlier[0]
    else:
        start, error = Precise.of(draft.with_degree(n)), 1.0
    for _ in range(24):
        if len(start.mesh) * n * n > _MOST_ENTRIES:
            raise NoAnswerError("it has too many layers or corners for so many digits")
        if (curve := polished(newton, start, error, tolerance / n**3)) is None:
            raise NoAnswerError("it is singular, or so sensitive that it cannot be refined")
        draft = curve.draft
        if corners.moved(curve):
            start, error = Precise.of(draft.on(Mesh(sorted(joints | corners.joints())))), 1.0
            continue
        errors = draft.tails * newton.linearised(draft).sensitivity / draft.size
        if not (middles := draft.mesh.halved(errors > 10 * tolerance)):
            return curve
        joints |= middles
        start, error = curve.on(Mesh(sorted({*draft.mesh.joints, *middles}))), tolerance
    raise NoAnswerError("it is not smooth enough for polynomials to follow it")


def proposal(curve: Precise, proposed: Proposed, accuracy: int) -> Proposal:
    """The curve on the witness's panels, which are its own or parts of them."""
    unit = arb(curve.draft.size) / 10**accuracy
    slack = [(unit * weight / 8).mid() for weight in proposed.weights.tolist()]
    radii = [
        Radii((_ROOM * unit * u).mid(), (_ROOM**2 * unit * p).mid())
        for u, p in zip(proposed.u.tolist(), proposed.p.tolist(), strict=True)
    ]
    return Proposal(
        proposed.mesh.joints, curve.split(proposed.mesh), slack, radii, proposed.witness
    )
