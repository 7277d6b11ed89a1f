"""The search for a working precision at which balls fix the digits, or settle a question.

Every reported number and every decision comes through here. `enclosed` finds a ball with digits,
and `digits.reported` and `decimals.to_decimal` refuse any other.
"""

from collections.abc import Callable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from typing import TypeVar

from flint import arb, ctx

from hcr_maple.support.balls import bits_for, has_digits
from hcr_maple.support.errors import NoAnswerError
from hcr_maple.support.turns import TURN
from hcr_maple.support.turns import takes_turns as takes_turns

T = TypeVar("T")


@dataclass(frozen=True)
class Effort:
    """Bits beyond those that the digits need: `first`, then four times as many, up to `most`."""

    first: int = 64
    most: int = 16384

    def __iter__(self) -> Iterator[int]:
        extra = self.first
        while extra < self.most:
            yield extra
            extra *= 4
        yield self.most


USUAL = Effort()
_COMPARED = Effort(24, 1536)


class NoDigitsError(NoAnswerError):
    """No precision gave the digits. `ball` is the last that was found."""

    ball: arb


@contextmanager
def workprec(bits: int) -> Iterator[None]:
    """python-flint's working precision, for this thread's turn."""
    with TURN:
        earlier, ctx.prec = ctx.prec, bits
        try:
            yield
        finally:
            ctx.prec = earlier


def working_digits() -> int:
    """Decimal digits that fill the working precision."""
    return ctx.prec * 31 // 100


def search(attempt: Callable[[], T | None], digits: int, effort: Effort = USUAL) -> T | None:
    """What `attempt` gives at the first working precision at which that is not None."""
    for extra in effort:
        with workprec(bits_for(digits) + extra):
            if (answer := attempt()) is not None:
                return answer
    return None


def enclosed(ball: Callable[[], arb], digits: int, what: str, effort: Effort = USUAL) -> arb:
    """`ball()` at the first precision at which it fixes `digits` digits."""
    last = arb.nan()

    def attempt() -> arb | None:
        nonlocal last
        return last if has_digits(last := ball(), digits) else None

    if search(attempt, digits, effort) is None:
        error = NoDigitsError(f"for {what}, {digits} digits could not be proved")
        error.ball = last
        raise error
    return last


def settled(estimate: Callable[[], arb], digits: int, what: str) -> arb:
    """`estimate()` once two precisions agree on its digits. That is evidence, and no proof."""
    last = arb.nan()

    def attempt() -> arb | None:
        nonlocal last
        before, last = last, estimate().mid()
        agree = last != 0 and has_digits(last.union(before), digits)  # 0 is all cancellation
        return last if agree else None

    if search(attempt, digits, _COMPARED) is None:
        raise NoAnswerError(f"{what} is too close to 0 to have {digits} digits")
    return last


def sign(ball: Callable[[], arb], effort: Effort = USUAL) -> int | None:
    """−1, 0 or 1, or None if no precision tells. Only an exact ball gives 0."""

    def attempt() -> int | None:
        value = ball()
        return 1 if value > 0 else -1 if value < 0 else 0 if value.is_zero() else None

    return search(attempt, 1, effort)
