"""Points that resolve the boundary layer, and the worksheet's curves at such points."""

import math
from collections.abc import Iterable
from fractions import Fraction

from sympy import Expr

from hcr_maple.errors import NoAnswerError
from hcr_maple.worksheet import Worksheet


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
    """`expr` at the listing's 1 − x for each x, for plotting: nan where it has no real value."""
    return [_float(sheet, expr, x) for x in xs]


def _float(sheet: Worksheet, expr: str | Expr, x: Fraction) -> float:
    assert sheet.t is not None
    try:
        return float(sheet.enclose(expr, 128 + spare_bits(sheet.t), x=1 - x))
    except NoAnswerError:
        return math.nan
