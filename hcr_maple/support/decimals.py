"""Numbers as decimal strings, at any length and any exponent."""

import math
from decimal import Decimal
from fractions import Fraction
from typing import Literal, TypeAlias

from flint import arb, fmpz

from hcr_maple.support.balls import Real, bits_for, require_digits, to_ball
from hcr_maple.support.precision import workprec

Rounding: TypeAlias = Literal["nearest", "down", "up"]

_MOST_LEADING_ZEROS = 4


def to_decimal(value: Real, digits: int, rounding: Rounding = "nearest") -> str:
    """`value` to `digits` significant digits. Rounded down or up, it bounds the whole ball.

    Rounding to nearest raises `NoAnswerError` for a ball that does not have the digits.

    >>> to_decimal(Fraction(2, 3), 4), to_decimal(Fraction(-2, 3 * 10**9), 4, "up")
    ('0.6667', '-6.666e-10')
    """
    with workprec(bits_for(digits) + 64):
        ball = to_ball(value)
        if not ball.is_finite():
            raise ValueError("only a finite number has digits")
        if rounding == "nearest":
            require_digits(ball, digits)
        point = {"nearest": ball.mid, "down": ball.lower, "up": ball.upper}[rounding]()
    if point.is_zero():
        return "0"
    # One below the leading digit's place at worst; a mantissa that is too long corrects it.
    exponent = _lower_log10(point)
    exact = value if isinstance(value, Fraction) else point
    while len(text := str(abs(whole := _scaled(exact, digits, exponent, rounding)))) > digits:
        exponent += 1
    return "-" * (whole < 0) + _place_point(text, exponent - digits + len(text))


def to_short_decimal(value: Fraction, digits: int = 15) -> str:
    """An input written back: in full where its decimals end, and otherwise to `digits` digits.

    >>> [to_short_decimal(Fraction(v), 5) for v in ("500", "0.010", "1e-10", "1/3")]
    ['500', '0.01', '1e-10', '0.33333']
    """
    places = value.denominator.bit_length()
    scaled = value * 10**places
    if scaled.denominator != 1 or not value:
        return to_decimal(value, digits)
    text = str(fmpz(abs(scaled.numerator)))
    exponent, text = len(text) - 1 - places, text.rstrip("0")
    if exponent < 15:
        text = text.ljust(exponent + 1, "0")
    return "-" * (value < 0) + _place_point(text, exponent)


def is_short(value: Fraction, digits: int) -> bool:
    """Whether the number is exactly a decimal of at most `digits` significant digits."""
    return rounded(value, digits) == value


def case_text(b: Fraction, t: Fraction) -> str:
    return f"b = {to_short_decimal(b)}, t = {to_short_decimal(t)}"


def rounded(value: Real, digits: int, rounding: Rounding = "nearest") -> Fraction:
    """The number that `to_decimal` writes. Only for moderate exponents."""
    return Fraction(Decimal(to_decimal(value, digits, rounding)))  # Decimal takes any length


def _lower_log10(point: arb) -> int:
    with workprec(64 + _exponent_bits(point)):
        return int(abs(point).log_base(10).lower().floor().unique_fmpz())


def _exponent_bits(point: arb) -> int:
    return int(point.man_exp()[1].bit_length())


def _scaled(value: arb | Fraction, digits: int, exponent: int, rounding: Rounding) -> fmpz:
    """`value` in units of its last digit, if its first digit stands at 10^exponent."""
    shift = digits - 1 - exponent
    if isinstance(value, Fraction):
        exact = value * Fraction(10) ** shift
        if rounding == "up":
            return fmpz(math.ceil(exact))
        return fmpz(math.floor(exact) if rounding == "down" else round(exact))
    with workprec(bits_for(digits) + 64 + 2 * _exponent_bits(value)):
        ball = value * arb(10) ** shift if shift >= 0 else value / arb(10) ** -shift
        if rounding == "up":
            return ball.upper().ceil().unique_fmpz()
        point = ball.lower() if rounding == "down" else (ball + 0.5).mid()
        return point.floor().unique_fmpz()


def _place_point(text: str, exponent: int) -> str:
    if 0 <= exponent < len(text):
        return f"{text[: exponent + 1]}.{text[exponent + 1 :]}".rstrip(".")
    if -_MOST_LEADING_ZEROS <= exponent < 0:
        return "0." + "0" * (-exponent - 1) + text
    return f"{text[0]}.{text[1:]}".rstrip(".") + f"e{exponent:+d}"
