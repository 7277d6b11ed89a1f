"""The sign of a polynomial on an open box, from its Bernstein coefficients, in integers.

The Bernstein polynomials are positive inside a box, so coefficients that share a sign prove it.
Where they do not, the box is halved. The cut belongs to the upper half.
"""

import functools
import math
from collections.abc import Sequence
from typing import Any

import numpy
from flint import fmpq, fmpq_mpoly, fmpz, fmpz_mat, fmpz_poly

_MOST_BOXES = 400
_KEPT_BITS = 192


def sign(polynomial: fmpq_mpoly, ends: Sequence[tuple[fmpq, fmpq]]) -> int:
    """1 or −1 if the polynomial has that sign with each variable between its ends, and else 0."""
    whole = _coefficients(polynomial, ends)
    guess = 1 if sum(whole.flat) > 0 else -1
    pending = [(whole * guess, (False,) * whole.ndim)]
    for _ in range(_MOST_BOXES):
        box, closed = pending.pop()
        negative = box < 0
        if negative.any():
            if negative[numpy.ix_(*([0, -1],) * box.ndim)].any():  # the corners are values
                return 0
            axis = _axis_to_halve(box)
        elif (box[tuple(slice(1 if cut else None) for cut in closed)] > 0).any():
            if not pending:
                return guess
            continue
        else:
            return 0
        box = _shortened(box)
        lower, upper = (_along(axis, half, box) for half in _halves(box.shape[axis] - 1))
        pending += [(lower, closed), (upper, (*closed[:axis], True, *closed[axis + 1 :]))]
    return 0


def _coefficients(polynomial: fmpq_mpoly, ends: Sequence[tuple[fmpq, fmpq]]) -> Any:
    """A positive multiple of the Bernstein coefficients, with one axis for each variable."""
    box = numpy.zeros([degree + 1 for degree in polynomial.degrees()], dtype=object)
    scale = math.lcm(*{int(coefficient.q) for coefficient in polynomial.coeffs()})
    for powers, coefficient in polynomial.terms():
        box[powers] = (coefficient * scale).p
    for axis in sorted(range(len(ends)), key=box.shape.__getitem__):
        if degree := box.shape[axis] - 1:
            box = _along(axis, _from_powers(degree, *ends[axis]), box)
    return box


def _shortened(box: Any) -> Any:
    """Divided by a power of 2 and rounded down, which can only lower the polynomial."""
    return box >> max(abs(box).max().bit_length() - _KEPT_BITS, 0)


def _along(axis: int, matrix: fmpz_mat, box: Any) -> Any:
    moved = numpy.moveaxis(box, axis, 0)
    product = matrix * fmpz_mat(len(moved), moved.size // len(moved), moved.ravel().tolist())
    entries = numpy.fromiter(product.entries(), dtype=object, count=box.size)
    return numpy.moveaxis(entries.reshape(moved.shape), 0, axis)


def _from_powers(n: int, low: fmpq, high: fmpq) -> fmpz_mat:
    """Column j is a multiple of the coefficients of vʲ: put v = (low + high·p)/(1 + p)."""
    common = low.q * high.q
    top, bottom = fmpz_poly([low.p * high.q, high.p * low.q]), fmpz_poly([common, common])
    binomials = [math.comb(n, i) for i in range(n + 1)]
    scale = math.lcm(*binomials)
    weights, column, columns = [fmpz(scale // each) for each in binomials], bottom**n, []
    for _ in range(n + 1):
        columns.append([column[i] * weight for i, weight in enumerate(weights)])
        column = column // bottom * top
    return fmpz_mat(columns).transpose()


@functools.lru_cache(maxsize=16)
def _halves(n: int) -> tuple[fmpz_mat, fmpz_mat]:
    """De Casteljau's rule at 1/2, times 2ⁿ."""
    lower = [[math.comb(i, j) << (n - i) for j in range(n + 1)] for i in range(n + 1)]
    return fmpz_mat(lower), fmpz_mat([row[::-1] for row in lower[::-1]])


def _axis_to_halve(box: Any) -> int:
    """A guess, which no verdict rests on: where the least coefficient lies in the deepest dip."""
    least = numpy.unravel_index(box.argmin(), box.shape)

    def dip(axis: int) -> Any:
        row = box[(*least[:axis], slice(None), *least[axis + 1 :])]
        return min(row[0], row[-1]) - box[least]

    return max(range(box.ndim), key=dip)
