"""The mpmath numbers that we hand out, which keep their digits in print and in sympy."""

from collections.abc import Callable
from typing import Any

from mpmath import libmp, mp, mpf

from hcr_maple.support.balls import Real, bits_for, require_digits, to_ball, to_mpf
from hcr_maple.support.precision import workprec


class _Context:
    """mpmath's context as one number sees it. sympy reads a number's precision from here."""

    def __init__(self, digits: int) -> None:
        # Never 53 bits, since such a Float is taken for an exact decimal that somebody typed.
        self.prec = libmp.dps_to_prec(digits) + (digits == 15)

    def __getattr__(self, name: str) -> Any:
        return getattr(mp, name)


def _sympy_first(name: str) -> Callable[[Any, Any], Any]:
    """mpmath would round a sympy operand to `mp.dps`, so sympy is left to do the operation."""
    plain = getattr(mpf, name)
    return lambda self, other: NotImplemented if hasattr(other, "__sympy__") else plain(self, other)


class Reported(mpf):
    """An `mpf` with `digits` good digits. Arithmetic gives a plain one, at `mp.dps` as usual.

    >>> from fractions import Fraction
    >>> third = reported(Fraction(1, 3), 5)
    >>> print(third, -third, [third])
    0.33333 -0.33333 [mpf('0.33333')]
    >>> print(reported(Fraction(100000, 3), 5), reported(Fraction(100000, 3), 1))
    33333 3e+4
    """

    digits: int

    def __str__(self) -> str:
        text = str(libmp.to_str(self._mpf_, self.digits))
        # mpmath ends a whole number in ".0", even if that place is beyond the good digits.
        whole = text.partition(".")[0].lstrip("-0")
        return text.replace(".0", "") if len(whole) >= self.digits else text

    def __repr__(self) -> str:
        return str(self) if mp.pretty else f"mpf('{self}')"

    def __reduce__(self) -> tuple[Callable[..., "Reported"], tuple[Any, ...]]:
        return _made, (tuple(map(int, self._mpf_)), self.digits)

    def __neg__(self) -> "Reported":
        return _made(libmp.mpf_neg(self._mpf_), self.digits)

    def __abs__(self) -> "Reported":
        return _made(libmp.mpf_abs(self._mpf_), self.digits)

    __add__, __sub__, __mul__, __truediv__, __pow__ = (
        _sympy_first(f"__{name}__") for name in ("add", "sub", "mul", "truediv", "pow")
    )


def reported(value: Real, digits: int) -> Reported:
    """The ball's midpoint, with all its bits. Raises `NoAnswerError` unless it has the digits."""
    with workprec(bits_for(digits) + 64):
        ball = to_ball(value)
    require_digits(ball, digits)
    return _made(to_mpf(ball)._mpf_, digits)


def _made(parts: tuple[int, ...], digits: int) -> Reported:
    number = object.__new__(Reported)
    number._mpf_ = (parts[0], libmp.MPZ(parts[1]), *parts[2:])
    number.digits, number.context = digits, _Context(digits)
    return number
