"""The length of rod between two states of an orbit: (L) of docs/mathematics/rod-proof.md."""

from bisect import bisect_left, bisect_right
from typing import NamedTuple

from flint import arb

from hcr_maple.rods.numbers import UnsettledError, sign
from hcr_maple.rods.uniform import panels
from hcr_maple.rods.uniform.panels import Stretch
from hcr_maple.rods.uniform.potential import Potential
from hcr_maple.rods.uniform.roots import positive_root
from hcr_maple.support.patience import check_time

_MOST_PANELS = 3000


class State(NamedTuple):
    v: arb
    flux: arb


class Path(NamedTuple):
    length: arb
    moment: arb  # ∫ v dx, where it was asked for
    inner: arb  # the v that is nearest to 0
    to_inner: arb  # its distance from the first state


def path(potential: Potential, C: arb, a: State, b: State, *, moment: bool = False) -> Path:
    """From a to the later state b, as two legs that lead outwards from the innermost state."""
    sides = sign(a.v), sign(b.v)
    if sides[0] * sides[1] < 0:  # it crosses the equilibrium
        inner, square = arb(0), C
    elif sign(a.flux) * sign(b.flux) < 0:  # it turns back
        if not C < 0:
            raise UnsettledError
        side = potential.side(sides[0])
        m = positive_root(lambda u: side.W(u) + C, C, abs(a.v) * (-C / side.W(abs(a.v))).sqrt())
        inner, square = sides[0] * m, arb(0)
    else:
        direction = sides[0] or sides[1]
        approaches = direction == (sign(a.flux) or sign(b.flux))
        inside, outside = (b, a) if approaches else (a, b)
        length, area = _leg(potential, C, inside.v, inside.flux * inside.flux, outside.v, moment)
        return Path(length, area, inside.v, length if approaches else arb(0))
    first, second = (_leg(potential, C, inner, square, end.v, moment) for end in (a, b))
    return Path(first[0] + second[0], first[1] + second[1], inner, first[0])


def _leg(
    potential: Potential, C: arb, inner: arb, square: arb, outer: arb, moment: bool
) -> tuple[arb, arb]:
    """∫dx and ∫v dx from `inner`, where φ² = `square`, to `outer`. dx = k du/√(W + C)."""
    direction, low, high = sign(outer), abs(inner), abs(outer)
    edges, pieces = potential.side(direction)
    totals = [arb(0), arb(0)]
    for n in range(bisect_left(edges, low), bisect_right(edges, high) + 1):
        start = low.max(edges[n - 1]) if n else low
        stop = high.min(edges[n]) if n < len(edges) else high
        length, k = (stop - start).nonnegative_part(), pieces[n].k
        if length.is_zero():
            continue
        weights = (k, k.left_shift(1)) if moment else (k,)
        stretch = Stretch(pieces[n].W + C, weights, start, length, square)
        for index, integral in enumerate(_integrals(stretch)):
            totals[index] += integral
        square = stretch.shifted()(length)
    return totals[0], direction * totals[1]


def _integrals(stretch: Stretch) -> list[arb]:
    """Over one piece. Only the first panel can have a zero of R close behind it."""
    panel = panels.core(stretch) or panels.quintic(stretch) or panels.turning(stretch)
    panel = panel or panels.plain(stretch)
    totals = panel.integrals
    for _ in range(_MOST_PANELS):
        if panel.width is None:
            return totals
        check_time()
        stretch = stretch._replace(
            start=stretch.start + panel.width,
            length=stretch.length - panel.width,
            square=stretch.shifted()(panel.width),
        )
        panel = panels.tail(stretch) or panels.plain(stretch)
        totals = [total + part for total, part in zip(totals, panel.integrals, strict=True)]
    raise UnsettledError
