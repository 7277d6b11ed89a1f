"""The largest distance between two of the worksheet's envelopes, found numerically."""

import math
from collections.abc import Callable
from dataclasses import dataclass
from fractions import Fraction

from flint import arb
from mpmath import mpf
from sympy import Symbol

from hcr_maple.envelopes.sampling import layer_points, roughly
from hcr_maple.support.digits import reported
from hcr_maple.support.precision import workprec
from hcr_maple.worksheet import Worksheet

GAP_DIGITS, PLACE_DIGITS = 6, 4

_SCANNED, _PEAKS_REFINED = 120, 3
_BITS = 80  # a peak is flat, so its place has only half the digits of its height
_GOLDEN = (3 - math.sqrt(5)) / 2


@dataclass(frozen=True)
class Gap:
    """The upper envelope minus the lower one, where that is largest in size.

    A negative gap means that the envelopes are the wrong way round. It comes from a search, and
    is not proved to be the largest.
    """

    y: mpf  #: The gap in the paper's y = u/t, to six digits.
    u: mpf  #: The gap in u, to six digits.
    x: Fraction  #: Where it is, good to four digits. The hot end is x = 0.


def largest_gap(sheet: Worksheet, upper: str, lower: str, x_end: Fraction | int = 1) -> Gap:
    """The largest gap on 0 < x ≤ x_end, over the points where both envelopes are real."""
    assert sheet.b is not None
    xs = [x * x_end for x in layer_points(sheet.b * x_end, _SCANNED)]
    return largest_gap_near(sheet, upper, lower, xs)


def largest_gap_near(sheet: Worksheet, upper: str, lower: str, xs: list[Fraction]) -> Gap:
    """The same, from rising points that surround it."""
    difference = Symbol(upper) - Symbol(lower)

    def size(x: Fraction) -> arb:
        ball = roughly(sheet, difference, x)
        return ball.abs_lower() if ball.is_finite() else arb(-1)

    with workprec(_BITS):
        x = _maximise(size, xs)
    y, u = (sheet.ball(scale * difference, x=1 - x) for scale in (1, Symbol("t")))
    return Gap(reported(y, GAP_DIGITS), reported(u, GAP_DIGITS), x)


def _maximise(f: Callable[[Fraction], arb], xs: list[Fraction]) -> Fraction:
    """Scan the points, and climb each of the highest peaks between its neighbours."""
    heights = [arb(-1), *map(f, xs), arb(-1)]
    places = [Fraction(0), *xs, xs[-1]]
    peaks = [i for i in range(1, len(xs) + 1) if heights[i - 1] <= heights[i] >= heights[i + 1]]
    highest = sorted(peaks, key=heights.__getitem__, reverse=True)[:_PEAKS_REFINED]
    return max((_climb(f, *places[i - 1 : i + 2]) for i in highest), key=f)


def _climb(
    f: Callable[[Fraction], arb], left: Fraction, top: Fraction, right: Fraction
) -> Fraction:
    """Golden-section search. Heights are compared as balls, since they can underflow a float."""
    height, tolerance = f(top), (right - left) / 10**7
    while right - left > tolerance:
        far = right if right - top > top - left else left
        trial = top + Fraction(_GOLDEN * float(far - top))
        if (trial_height := f(trial)) > height:
            left, right = sorted((top, far))
            top, height = trial, trial_height
        elif trial > top:
            right = trial
        else:
            left = trial
    return top
