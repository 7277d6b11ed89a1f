"""Raising the working precision until a value has its digits."""

from collections.abc import Callable

from flint import arb, ctx

from hcr_maple.support.balls import bits_for, has_digits
from hcr_maple.support.errors import NoAnswerError

_EXTRA_BITS = (64, 256, 1024, 4096, 16384)
_EXTRA_BITS_COMPARED = (24, 48, 96, 192, 384, 768)
_MOST_NEWTON_STEPS = 5000


def working_digits() -> int:
    """Decimal digits that fill the working precision."""
    return ctx.prec * 31 // 100


def enclosed(ball: Callable[[], arb], digits: int, what: str) -> arb:
    """`ball()` at the first precision at which it is tight enough. Its digits are proved."""
    for extra in _EXTRA_BITS:
        with ctx.workprec(bits_for(digits) + extra):
            if has_digits(value := ball(), digits):
                return value
    raise NoAnswerError(f"{digits} digits of {what} could not be proved")


def settled(estimate: Callable[[], arb], digits: int, what: str) -> arb:
    """`estimate()` once two precisions agree on its digits. That is evidence, and no proof."""
    last = arb.nan()
    for extra in _EXTRA_BITS_COMPARED:
        with ctx.workprec(bits_for(digits) + extra):
            value = estimate().mid()
            if value != 0 and has_digits(value.union(last), digits):  # 0 is all cancellation
                return value
        last = value
    raise NoAnswerError(f"{what} is too close to 0 to have {digits} digits")


def root_near(f: Callable[[arb], arb], slope: Callable[[arb], arb], guess: arb) -> arb:
    """A ball across which f changes sign, by Newton's method from `guess`. Nan on failure."""
    x = guess.mid()
    for _ in range(_MOST_NEWTON_STEPS):
        step = f(x) / slope(x)
        if not step.is_finite():
            break
        if step.rel_accuracy_bits() < 2 or abs(step) < abs(x) * arb(2) ** (4 - ctx.prec):
            reach = 16 * abs(step).upper() + abs(x) * arb(2) ** (8 - ctx.prec)
            left, right = (x - reach).mid(), (x + reach).mid()
            return left.union(right) if f(left) * f(right) < 0 else arb.nan()
        x = (x - step).mid()
    return arb.nan()
