"""The Runge-Kutta-Fehlberg method, rkf45, which is MAPLE's default integrator.

It is here to show what such an integrator makes of Table 1, and nothing else rests on it. Balls
serve as floating point, so that the steps are the same on every processor.
"""

from collections.abc import Callable, Sequence

from flint import arb, fmpq

from hcr_maple.support.errors import NoAnswerError

# Fehlberg's formula 2, in NASA Technical Report R-315 (1969)
_STAGES = (
    "",
    "1/4",
    "3/32 9/32",
    "1932/2197 -7200/2197 7296/2197",
    "439/216 -8 3680/513 -845/4104",
    "-8/27 2 -3544/2565 1859/4104 -11/40",
)
_FOURTH_ORDER = "25/216 0 1408/2565 2197/4104 -1/5 0"
_FIFTH_ORDER = "16/135 0 6656/12825 28561/56430 -9/50 2/55"
_MOST_STEPS = 100_000


def rkf45(slope: Callable[[arb], arb], start: arb, tolerance: arb) -> arb:
    """y(1) for y' = slope(y) and y(0) = `start`, at the working precision.

    The tolerance is both absolute and relative. A step is kept if its two orders differ by at most
    `tolerance`·(1 + |y|), and goes on from the fifth. The next is sized by the usual rule.
    """
    *stages, fourth, fifth = (
        [arb(fmpq(weight)) for weight in row.split()]
        for row in (*_STAGES, _FOURTH_ORDER, _FIFTH_ORDER)
    )
    y, left, h = start, arb(1), arb(1) / 100
    for _ in range(_MOST_STEPS):
        h = min(h.mid(), left)
        slopes: list[arb] = []
        for weights in stages:
            slopes.append(slope(_moved(y, h, weights, slopes)))
        rough, fine = (_moved(y, h, weights, slopes) for weights in (fourth, fifth))
        error = (abs(fine - rough) / (tolerance * (1 + abs(y)))).mid()
        if error <= 1:
            y, left = fine, (left - h).mid()
            if left == 0:
                return y
        h *= 5 if error == 0 else min(max((0.9 / error.root(5)).mid(), arb(0.1)), arb(5))
    raise NoAnswerError("rkf45 did not reach the end of the interval")


def _moved(y: arb, h: arb, weights: Sequence[arb], slopes: Sequence[arb]) -> arb:
    return (y + h * sum(w * k for w, k in zip(weights, slopes, strict=True))).mid()
