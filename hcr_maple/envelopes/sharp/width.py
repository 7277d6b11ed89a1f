"""A proved upper bound on the distance between two arcs."""

import heapq
from collections.abc import Iterator
from contextlib import contextmanager
from fractions import Fraction
from typing import NamedTuple

from flint import arb, arb_poly, ctx

from hcr_maple.envelopes.sharp.arcs import Arc
from hcr_maple.support.balls import to_ball, to_fraction
from hcr_maple.support.errors import NoAnswerError

_TERMS = 10
_SLACK = 1.002  # the bound is at most this many times the true maximum
_MOST_CELLS = 20_000


class _Cell(NamedTuple):
    order: arb  # minus a bound on the gap, so that the worst cell comes first
    left: Fraction
    right: Fraction


def widest_gap(upper: Arc, lower: Arc, x_from: Fraction, x_to: Fraction) -> Fraction:
    """At least the maximum of upper − lower, by branch and bound. Neither may have a pole."""

    def gap(x: Fraction) -> arb:
        return (upper.u(x) - lower.u(x)).lower()

    def cell(left: Fraction, right: Fraction) -> _Cell:
        bounds = (_by_ends(upper, lower, left, right), _by_taylor(upper, lower, left, right))
        finite = [bound.upper() for bound in bounds if bound.is_finite()]
        return _Cell(-min(finite, default=arb.pos_inf()), left, right)

    with _series_of(_TERMS):
        cells, seen = [cell(x_from, x_to)], max(gap(x_from), gap(x_to))
        for _ in range(_MOST_CELLS):
            order, left, right = heapq.heappop(cells)
            if -order <= _SLACK * seen:
                return to_fraction((-order).upper())
            middle = (left + right) / 2
            seen = max(seen, gap(middle))
            heapq.heappush(cells, cell(left, middle))
            heapq.heappush(cells, cell(middle, right))
    raise NoAnswerError("no bound on the gap between the envelopes could be proved")


def _by_ends(upper: Arc, lower: Arc, left: Fraction, right: Fraction) -> arb:
    """Rough, but it needs only that both arcs are monotone."""
    return upper.u(left).max(upper.u(right)) - lower.u(left).min(lower.u(right))


def _by_taylor(upper: Arc, lower: Arc, left: Fraction, right: Fraction) -> arb:
    """The Taylor polynomial at the middle, with Lagrange's remainder from the whole cell."""

    def difference(x: arb) -> list[arb]:
        return [
            a - b for a, b in zip(upper.taylor(x, _TERMS), lower.taylor(x, _TERMS), strict=True)
        ]

    middle, step = to_ball((left + right) / 2), to_ball((right - left) / 2) * arb(0, 1)
    return arb_poly([*difference(middle)[:-1], difference(middle + step)[-1]])(step)


@contextmanager
def _series_of(terms: int) -> Iterator[None]:
    """python-flint cuts every series at a length that is global to the process."""
    previous, ctx.cap = ctx.cap, terms
    try:
        yield
    finally:
        ctx.cap = previous
