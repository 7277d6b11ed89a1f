"""Newton's method, ending in a change of sign that proves the root."""

from collections.abc import Callable

from flint import arb, ctx

_MOST_NEWTON_STEPS = 5000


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
