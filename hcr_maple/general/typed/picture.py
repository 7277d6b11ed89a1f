"""The picture of a solution of `bvp`."""

import textwrap
from fractions import Fraction
from itertools import pairwise

import numpy as np

from hcr_maple.canvas.style import BLUE, RED, StyledFigure, styled_figure
from hcr_maple.general.evaluation import constant_ball
from hcr_maple.general.expressions import Expr, P, U, X
from hcr_maple.general.typed.answer import Answer
from hcr_maple.support.decimals import to_decimal

_THIN = 1 / 300  # of the interval: a layer that plain axes would hide


def draw(answer: Answer) -> StyledFigure:
    frame, enclosure = answer.frame, answer.solver.enclosure
    joints, count = enclosure.joints, max(4, 400 // len(enclosure.joints))
    places = [a + (b - a) * Fraction(k, count) for a, b in pairwise(joints) for k in range(count)]
    places.append(joints[-1])

    def along(expr: Expr) -> np.ndarray:
        translated = frame.translated(expr)
        return np.array([float(enclosure.at(translated, place)) for place in places])

    x, u, du = map(along, (X, U, P))
    slopes = np.abs(du[[0, -1]]) * (x[-1] - x[0]) * _THIN
    layers = [side for side in (0, 1) if slopes[side] > np.ptp(u) > answer.error()]
    with styled_figure(columns=2, rows=1 + len(layers)) as (figure, panels):
        for column, (values, label, colour) in enumerate(
            ((u, "$u$", RED), (du, "d$u$/d$x$", BLUE))
        ):
            panels[column].plot(x, values, color=colour)
            panels[column].set(xlabel="$x$", ylabel=label)
            for row, side in enumerate(layers, 1):
                end, axes = frame.ends[side], panels[2 * row + column]
                distances = np.abs(along(X - end))
                inside = np.arange(len(places)) != side * (len(places) - 1)
                axes.semilogx(distances[inside], values[inside], color=colour)
                place = float(constant_ball(end))
                axes.set(xlabel=f"the distance from $x = {place:g}$", ylabel=label)
        error = to_decimal(answer.error().abs_upper(), 2, "up")
        title = textwrap.shorten(answer.equation, 90, placeholder=" …")
        figure.suptitle(
            f"{title}\nThe solution is proved to lie within {error} of the curve.", parse_math=False
        )
    return figure
