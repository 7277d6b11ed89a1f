"""The root of a rising function, enclosed by a change of sign around a guess.

(R) of docs/mathematics/rod-proof.md.
"""

from collections.abc import Callable
from typing import TypeAlias

from flint import arb

from hcr_maple.rods.numbers import UnsettledError, Value, sign
from hcr_maple.rods.uniform import guess

Rising: TypeAlias = Callable[[arb], arb]


def root(F: Rising, start: Value | int = 1) -> arb:
    """The root of a continuous function that rises on the whole line, to relative accuracy."""
    at_zero = arb(F(arb(0)))
    side = -sign(at_zero)
    if side == 0:
        return arb(0)
    if side > 0:
        return positive_root(F, at_zero, abs(arb(start)))
    return -positive_root(lambda x: -F(-x), -at_zero, abs(arb(start)))


def positive_root(F: Rising, at_zero: arb, start: arb, power: arb | None = None) -> arb:
    """A root of a continuous function that tends to `at_zero` < 0 as x falls to 0.

    `start` and `power`, about d log(F − at_zero)/d log x, only guide the guess.
    """
    x, radius = guess.secant(F, at_zero, start, power)
    return enclose(F, x, radius)


def enclose(F: Rising, x: arb, radius: arb) -> arb:
    """A ball around the guess x ≥ 0 over which F goes from below 0, as it is near 0, to above.

    Where F depends on balls, this holds a root for each choice of numbers from them.
    """
    factor, widest = 4, x.max(radius * 2**32)
    while True:
        low, high = (x - radius).lower(), (x + radius).upper()
        if (low <= 0 or F(low) < 0) and high > 0 and F(high) > 0:
            return low.max(arb(0)).union(high)
        if not 0 < radius * factor < widest:
            raise UnsettledError
        radius, factor = radius * factor, factor * 4
