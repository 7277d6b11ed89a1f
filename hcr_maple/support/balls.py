"""Conversions between fractions, python-flint balls and mpmath numbers that lose nothing."""

import copyreg
import math
from fractions import Fraction
from typing import Any, TypeAlias

import mpmath
from flint import arb, ctx, fmpq

from hcr_maple.support.errors import NoAnswerError
from hcr_maple.support.turns import TURN

Real: TypeAlias = arb | mpmath.mpf | Fraction | float | int

_SPARE_BITS = 8


def bits_for(digits: int) -> int:
    """The relative accuracy at which `digits` rounded digits are right to one unit."""
    return math.ceil(digits * math.log2(10)) + _SPARE_BITS


def to_ball(value: Real) -> arb:
    """A ball around `value`: at the working precision for a fraction, and otherwise exact."""
    if isinstance(value, Fraction):
        return arb(fmpq(value.numerator, value.denominator))
    if hasattr(value, "_mpf_") and not isinstance(value, arb):
        sign, mantissa, exponent, _ = value._mpf_
        if not mantissa and exponent:  # mpmath's code for inf and nan
            return arb.nan()
        with TURN, ctx.workprec(max(mantissa.bit_length(), 2)):
            return arb((int(-mantissa if sign else mantissa), int(exponent)))
    return arb(value)


def to_fraction(ball: arb) -> Fraction:
    """The ball's midpoint. Only for moderate exponents, since the power of two is written out."""
    mantissa, exponent = ball.mid().man_exp()
    return int(mantissa) * Fraction(2) ** int(exponent)


def to_mpf(ball: arb) -> mpmath.mpf:
    """The ball's midpoint with all its bits, unchecked. Results go through `digits.reported`."""
    mantissa, exponent = ball.mid().man_exp()
    return mpmath.mp.make_mpf(mpmath.libmp.from_man_exp(int(mantissa), int(exponent)))


def has_digits(ball: arb, digits: int) -> bool:
    """Whether the ball fixes `digits` significant digits. An exact zero does."""
    return bool(ball.is_finite() and ball.rel_accuracy_bits() >= bits_for(digits))


def require_digits(ball: arb, digits: int) -> None:
    """The last guard before a midpoint is shown. A few operations may have used the spare bits."""
    if not (ball.is_finite() and ball.rel_accuracy_bits() >= bits_for(digits) - _SPARE_BITS + 1):
        raise NoAnswerError(f"{digits} digits of {ball.str(5, more=True)} could not be proved")


def _rebuilt(middle: tuple[int, int], radius: tuple[int, int] | None) -> arb:
    with TURN, ctx.workprec(max(middle[0].bit_length(), 64)):
        return arb.nan() if radius is None else arb(middle, radius)


def _reduced(ball: arb) -> tuple[Any, ...]:
    if not ball.is_finite():
        return _rebuilt, ((0, 0), None)
    return _rebuilt, tuple(tuple(map(int, part.man_exp())) for part in (ball.mid(), ball.rad()))


copyreg.pickle(arb, _reduced)  # some results are balls, and python-flint cannot pickle them
