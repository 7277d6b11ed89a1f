"""Users' numbers, read exactly and checked against the problem's domain."""

import numbers
import re
from collections.abc import Collection, Iterable
from decimal import Decimal
from fractions import Fraction
from typing import Any, TypeAlias

from flint import arb, fmpq, fmpz
from mpmath import libmp, mpf

from hcr_maple.support.errors import InputError

Number: TypeAlias = int | float | str | Fraction | Decimal | mpf

MAX_LENGTH = 1000
MAX_EXPONENT = 300
LARGEST = 10**MAX_EXPONENT
SMALLEST = Fraction(1, LARGEST)
NEAR_ONE = 1 - 2.0**-8  # above this, 1 − float is too far from 1 − its decimal
B_RANGE = (Fraction(1, 10**6), Fraction(10**12))
DOUBLE_BITS = 53

_LONGEST_BINARY = 400_000  # places: room for a result with 100000 digits
_DECIMAL = re.compile(r"([+-]?(?:[0-9]+\.?[0-9]*|\.[0-9]+))(?:[eE]([+-]?[0-9]+))?")
_THOUSANDS = re.compile(r"[+-]?[1-9][0-9]{0,2},[0-9]{3}")
_NOT_A_NUMBER = "must be a finite number, such as 0.1, 1e-1 or 1/10"
_OUT_OF_SCALE = f"must be 0 or between 1e-{MAX_EXPONENT} and 1e{MAX_EXPONENT} in size"
_TOO_FINE = f"must be finite and fit in {_LONGEST_BINARY} binary places"
_TOO_LONG = f"must be at most {MAX_LENGTH} characters long"


def read_number(value: Number, name: str) -> Fraction:
    """The exact value of `value`.

    A float stands for the decimal that it prints as, and an mpmath number for all its bits.
    Nothing goes through a `str` that could round it.

    >>> read_number("1e-1", "t") == read_number("1/10", "t") == read_number(0.1, "t")
    True
    """
    try:
        number = _exact(value)
    except ValueError as problem:
        raise InputError(name, value, str(problem)) from None
    if number and not SMALLEST <= abs(number) <= LARGEST:
        raise InputError(name, value, _OUT_OF_SCALE)
    if number.denominator.bit_length() > _LONGEST_BINARY:
        raise InputError(name, value, _TOO_FINE)
    return number


def binary_value(value: mpf) -> Fraction:
    """An mpmath number as a fraction, however small. Raises `ValueError` if it is too long."""
    sign, mantissa, exponent, _ = value._mpf_
    if (exponent and not mantissa) or abs(exponent) > _LONGEST_BINARY:  # the first is inf or nan
        raise ValueError(_TOO_FINE)
    return (-1) ** int(sign) * int(mantissa) * Fraction(2) ** int(exponent)


def sympy_float_value(value: Any) -> Fraction:
    """A sympy Float: the decimal that it was made from if there is one, or else all its bits.

    Its `str` would not do, since that has 15 digits where a Python float may need 17.
    """
    parts, bits, exact = value._mpf_, value._prec, binary_value(value)
    if bits == DOUBLE_BITS and SMALLEST <= abs(exact) <= LARGEST:
        return Fraction(repr(float(exact)))
    decimal = Fraction(Decimal(libmp.to_str(parts, libmp.prec_to_dps(bits))))
    again = libmp.from_rational(decimal.numerator, decimal.denominator, bits, "n")
    return decimal if again == parts else exact


def read_b(value: Number) -> Fraction:
    b = read_number(value, "b")
    if not B_RANGE[0] <= b <= B_RANGE[1]:
        raise InputError("b", value, "must satisfy 1e-6 <= b <= 1e12")
    return b


def read_t(value: Number) -> Fraction:
    t = read_number(value, "t")
    if not 0 <= t < 1:
        raise InputError("t", value, "must satisfy 0 <= t < 1")
    if 1 - t < SMALLEST:
        raise InputError("t", value, f"must be at most 1 - 1e-{MAX_EXPONENT}")
    return t


def read_x(value: Number) -> Fraction:
    x = read_number(value, "x")
    if not 0 <= x <= 1:
        raise InputError("x", value, "must satisfy 0 <= x <= 1 (the hot end is x = 0)")
    return x


def read_points(values: Iterable[Number] | Number) -> list[Fraction]:
    """Several values of x, or a single one."""
    if isinstance(values, str) or not isinstance(values, Iterable):
        return [read_x(values)]
    return [read_x(value) for value in values]


def read_digits(value: Number, limit: int) -> int:
    problem = f"must be a whole number from 1 to {limit}"
    try:
        digits = read_number(value, "digits")
    except InputError:
        raise InputError("digits", value, problem) from None
    if digits.denominator != 1 or not 1 <= digits <= limit:
        raise InputError("digits", value, problem)
    return int(digits)


def read_choice(value: str, name: str, choices: Collection[str]) -> str:
    if value not in choices:
        raise InputError(name, value, f"must be one of {', '.join(choices)}")
    return value


def _exact(value: Any) -> Fraction:
    if isinstance(value, numbers.Rational | fmpq | fmpz) and not isinstance(value, bool):
        return Fraction(int(value.numerator), int(value.denominator))
    if isinstance(value, float):  # numpy's print options can shorten the `str` of its floats
        return _parse(repr(float(value)))
    if getattr(value, "is_Float", False):
        return sympy_float_value(value)
    if callable(value) or (isinstance(value, arb) and not value.is_exact()):  # mpmath.pi; a ball
        raise ValueError("must be one exact number")
    return binary_value(value) if hasattr(value, "_mpf_") else _parse(str(value))


def _parse(text: str) -> Fraction:
    if len(text) > MAX_LENGTH:
        raise ValueError(_TOO_LONG)
    top, slash, bottom = text.replace("−", "-").partition("/")
    divisor = _parse_decimal(bottom.strip()) if slash else 1
    if not divisor:
        raise ValueError("must not divide by zero")
    return _parse_decimal(top.strip()) / divisor


def _parse_decimal(text: str) -> Fraction:
    if _THOUSANDS.fullmatch(text):
        whole, decimal = text.replace(",", ""), text.replace(",", ".")
        raise ValueError(
            f"the comma may be a decimal comma or a thousands separator; write {decimal} or {whole}"
        )
    match = _DECIMAL.fullmatch(text.replace(",", "."))
    if not match:
        hint = ", with no thousands separator and at most one decimal comma" * ("," in text)
        raise ValueError(_NOT_A_NUMBER + hint)
    exponent = int(match[2] or 0)
    if abs(exponent) > MAX_EXPONENT + MAX_LENGTH:  # before the power is formed
        raise ValueError(_OUT_OF_SCALE)
    return Fraction(match[1]) * Fraction(10) ** exponent
