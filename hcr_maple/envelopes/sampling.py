"""Points that resolve the boundary layer, and the worksheet's curves at such points."""

import math
from collections.abc import Iterable
from fractions import Fraction

from flint import arb
from sympy import Expr

from hcr_maple.support.balls import has_digits
from hcr_maple.support.errors import NoAnswerError
from hcr_maple.worksheet import Worksheet

_BITS, _PLOTTED_DIGITS = 128, 10


def layer_points(b: Fraction, count: int) -> list[Fraction]:
    """About `count` points of (0, 1], half evenly spaced and half spread over the decades.

    u falls on the scale 1/b at the hot end, x = 0, whatever t is; the points start well inside it.
    """
    half = count // 2
    first = math.log10(1e-3 / max(float(b), 1.0))
    decades = (Fraction(f"{10 ** (first * k / half):.4e}") for k in range(1, half + 1))
    return sorted({*decades, *(Fraction(k, half) for k in range(1, half + 1))})


def spare_bits(t: Fraction) -> int:
    """What the envelopes lose to cancellation: they differ by powers of t and of 1 − t."""
    return 64 + 8 * int(1 / (t * (1 - t) or 1)).bit_length()


def sample(sheet: Worksheet, expr: str | Expr, xs: Iterable[Fraction]) -> list[float]:
    """`expr` at the listing's 1 − x for each x, for plotting: nan where it has no real value.

    A value too small to have its digits, far below anything that a picture shows, is given as 0.
    """
    balls = (roughly(sheet, expr, x) for x in xs)
    return [float(v) if has_digits(v, _PLOTTED_DIGITS) or not v.is_finite() else 0.0 for v in balls]


def roughly(sheet: Worksheet, expr: str | Expr, x: Fraction) -> arb:
    """`expr` at the listing's 1 − x, with an error far below any gap. Nan where it is not real.

    It does not insist on significant digits, which two envelopes at their common limit never give.
    """
    assert sheet.t is not None
    bits = _BITS + spare_bits(sheet.t)
    try:
        ball = sheet.enclose(expr, bits, x=1 - x)
        is_tight = ball.rad() < arb((1, -bits // 2)) * (1 + abs(ball.mid()))
        return ball if is_tight else sheet.ball(expr, 30, x=1 - x)
    except NoAnswerError:
        return arb.nan()
