"""How small a value is likely to be, when a proof could not tell it from 0."""

import math
from fractions import Fraction

import numpy as np

from hcr_maple.general.evaluation import floats
from hcr_maple.general.expressions import ZERO, Expr, X
from hcr_maple.general.guess.draft import Draft
from hcr_maple.general.guess.newton import Newton


def digits_below(newton: Newton, draft: Draft, expr: Expr, x: Fraction, noise: float) -> float:
    """By how many digits the value lies below `noise`. It is infinite if the value looks like 0.

    From the nearest points at which it is large, the value is taken to die away as the linearised
    equation has it. If that leaves it above the noise, it must be passing through 0 at x.
    """
    sizes = np.abs(floats(expr, draft.values))
    visible = np.flatnonzero(sizes > np.maximum(1e3 * noise, 1e-13 * sizes.max(1, keepdims=True)))
    places, to_right, to_left = map(np.ravel, (draft.values[X], *newton.linearised(draft).rates))
    logs = [-math.inf]
    for direction, rates in ((1, to_right), (-1, to_left)):
        distances = direction * (float(x) - places)
        if len(behind := visible[distances[visible] > 0]):
            i = behind[distances[behind].argmin()]
            along = np.linspace(places[i], float(x), 64)
            decay = np.interp(along, places, rates).mean() * distances[i]
            logs.append(np.log10(sizes.flat[i]) - decay / math.log(10))
            for end in newton.problem.ends:  # and it falls in proportion towards an exact 0
                if 0 < abs(x - end) < distances[i] and newton.problem.exactly(expr, end) is ZERO:
                    logs[-1] += math.log10(abs(x - end) / distances[i])
    below = math.log10(noise) - max(logs)
    return below if below > -2 else math.inf
