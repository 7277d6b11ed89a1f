"""mpmath numbers that carry a running bound on their error.

Comparing two precisions would cost two evaluations, and is fooled when both cancel to zero.
The bound assumes that mpmath's functions are right to a few units in the last place, so it checks
digits without proving them. The methods are those of `flint.arb`, so either can be the engine.
"""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

import mpmath
from flint import arb
from gmpy2 import mpq
from mpmath import mp, mpf

from hcr_maple.support.balls import to_ball

_rough = mp.clone()  # errors need few bits
_rough.prec = 30

# Within 1/16 of the scale on which a derivative varies, it grows by less than this factor.
_NEAR, _SLACK = 1 / 16, 1.25
_ROUNDING_BITS = 4


@dataclass(frozen=True, slots=True)
class Tracked:
    value: mpf
    error: Any

    @classmethod
    def of(cls, number: mpq | int) -> "Tracked":
        return _rounded(mp.fdiv(number.numerator, number.denominator), 0)

    @classmethod
    def binary(cls, parts: tuple[int, ...]) -> "Tracked":
        return _rounded(mp.make_mpf(parts), 0)

    @classmethod
    def pi(cls) -> "Tracked":
        return _rounded(+mp.pi, 0)

    def as_ball(self) -> arb:
        return to_ball(self.value) + arb(0, to_ball(self.error)) if self.is_finite() else arb.nan()

    def is_finite(self) -> bool:
        return bool(_rough.isfinite(self.error))

    def __neg__(self) -> "Tracked":
        return Tracked(-self.value, self.error)

    def __abs__(self) -> "Tracked":
        return Tracked(abs(self.value), self.error)

    def __add__(self, other: "Tracked") -> "Tracked":
        return _rounded(self.value + other.value, self.error + other.error)

    def __sub__(self, other: "Tracked") -> "Tracked":
        return self + -other

    def __mul__(self, other: "Tracked") -> "Tracked":
        error = self.error * (other._size + other.error) + self._size * other.error
        return _rounded(self.value * other.value, error)

    def __truediv__(self, other: "Tracked") -> "Tracked":
        return self * other._apply(lambda v: 1 / v, other._size, lambda size: size**2)

    def __lt__(self, other: "Tracked") -> bool:
        """True only where the errors cannot change the answer."""
        difference = _rough.fsub(other.value, self.value)
        return bool(difference > self.error + other.error)

    def exp(self) -> "Tracked":
        return self._apply(mp.exp, 1, lambda size: size)

    def expm1(self) -> "Tracked":
        return self._apply(mp.expm1, 1, lambda size: size + 1)

    def log(self) -> "Tracked":
        return self._apply(mp.log, _rough.mpf(self.value), lambda _: 1 / self._size)

    def log1p(self) -> "Tracked":
        room = _rough.fadd(1, self.value)
        return self._apply(mp.log1p, room, lambda _: 1 / room)

    def root(self, n: int) -> "Tracked":
        room = _rough.mpf(self.value)
        return self._apply(lambda v: mp.root(v, n), room, lambda size: size / (n * room))

    def sin(self) -> "Tracked":
        return self._apply(mp.sin, 1, lambda _: 1)

    def cos(self) -> "Tracked":
        return self._apply(mp.cos, 1, lambda _: 1)

    def atan(self) -> "Tracked":
        return self._apply(mp.atan, 1, lambda _: 1)

    @property
    def _size(self) -> Any:
        return abs(_rough.mpf(self.value))

    def _apply(
        self, function: Callable[[mpf], mpf], room: Any, slope: Callable[[Any], Any]
    ) -> "Tracked":
        """f(self), where |f'| is `slope` of |f| and varies on the scale `room`."""
        if not self.error < _NEAR * room:
            return Tracked(mpmath.mpf(0), _rough.inf)
        value = function(self.value)
        return _rounded(value, _SLACK * self.error * slope(abs(_rough.mpf(value))))


def _rounded(value: mpf, error: Any) -> Tracked:
    return Tracked(value, _rough.ldexp(abs(_rough.mpf(value)), _ROUNDING_BITS - mp.prec) + error)
