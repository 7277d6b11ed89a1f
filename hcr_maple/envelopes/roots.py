"""Narrow windows outside which a polynomial with ball coefficients certainly has no zero."""

from flint import arb, arb_poly

_TESTS_PER_BIT = 60
_NEWTON_STEPS = 10


def root_windows(p: arb_poly, low: arb, high: arb, bits: int) -> list[tuple[arb, arb]] | None:
    """Intervals, of relative width 2^−bits, that cover the zeros of `p` in [low, high].

    `low` and `high` are exact, with 0 ≤ low ≤ high. None if the coefficients are too rough.
    """
    windows: list[tuple[arb, arb]] = []
    cells, narrow, near_zero = [(low, high)], arb((1, -bits)), high * arb((1, -(2**60)))
    for _ in range(_TESTS_PER_BIT * bits):
        if not cells:
            return windows
        left, right = cells.pop()
        if has_one_sign(p, left, right):
            continue
        if right - left <= narrow * right or right <= near_zero:
            touches = windows and windows[-1][1] == left
            windows.append((windows.pop()[0] if touches else left, right))
        elif window := _guess(p, left, right, narrow):
            cells += [(window[1], right), window, (left, window[0])]
        else:
            middle = _split(left, right, high)
            cells += [(middle, right), (left, middle)]
    return None


def has_one_sign(p: arb_poly, left: arb, right: arb) -> bool:
    """Descartes' rule: whether all of p's Bernstein coefficients on the interval share a sign."""
    on_unit_interval = p(arb_poly([left, right - left])).coeffs()
    signs = arb_poly(on_unit_interval[::-1])(arb_poly([1, 1])).coeffs()
    if not signs or len(signs) < len(on_unit_interval):  # an exact zero was dropped
        return False
    return all(c > 0 for c in signs) or all(c < 0 for c in signs)


def _guess(p: arb_poly, left: arb, right: arb, narrow: arb) -> tuple[arb, arb] | None:
    """A narrow cell around a zero, by Newton's method. It only says where to cut."""
    if not (right < 2 * left and p(left) * p(right) < 0):
        return None
    slope, x = p.derivative(), ((left + right) / 2).mid()
    for _ in range(_NEWTON_STEPS):
        step = p(x) / slope(x)
        x = (x - step).mid()
        if abs(step) < (reach := narrow * left / 4):
            first, last = (x - reach).mid(), (x + reach).mid()
            return (first, last) if left < first < last < right else None
    return None


def _split(left: arb, right: arb, high: arb) -> arb:
    """An exact point between. Halving the exponent reaches a zero at exp(−1e12) in 40 steps."""
    if left == 0:
        return (right * right / (2 * high)).mid()
    return ((left * right).sqrt() if right > 4 * left else (left + right) / 2).mid()
