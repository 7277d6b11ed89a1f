"""The sign of a polynomial on an open box, from its Bernstein coefficients, in integers.

The Bernstein polynomials are positive inside a box, so coefficients that share a sign prove it.
Where they do not, the box is halved. The cut belongs to the upper half.
"""

import functools
import itertools
import math
from collections.abc import Iterable, Sequence
from typing import Any

import numpy
from flint import fmpq, fmpq_mpoly, fmpz, fmpz_mat, fmpz_poly

_MOST_BOXES = 400
_KEPT_BITS = 192
_LARGEST_MATRIX = 24  # many short rows are changed faster by one matrix than one by one
_PLUS_ONE = fmpz_poly([1, 1])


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
        if (size := box.shape[axis]) > _LARGEST_MATRIX:
            moved = numpy.moveaxis(box, axis, -1)
            rows = _from_powers(moved.reshape(-1, size), *ends[axis])
            box = numpy.moveaxis(rows.reshape(moved.shape), -1, axis)
        elif size > 1:
            box = _along(axis, _change_of_basis(size, *ends[axis]), box)
    return box


@functools.lru_cache(maxsize=256)
def _change_of_basis(size: int, low: fmpq, high: fmpq) -> fmpz_mat:
    return fmpz_mat(_from_powers(numpy.identity(size, dtype=object), low, high).T.tolist())


def _shortened(box: Any) -> Any:
    """Divided by a power of 2 and rounded down, which can only lower the polynomial."""
    return box >> max(abs(box).max().bit_length() - _KEPT_BITS, 0)


def _along(axis: int, matrix: fmpz_mat, box: Any) -> Any:
    moved = numpy.moveaxis(box, axis, 0)
    product = matrix * fmpz_mat(len(moved), moved.size // len(moved), moved.ravel().tolist())
    return numpy.moveaxis(_vector(product.entries()).reshape(moved.shape), 0, axis)


def _from_powers(rows: Any, low: fmpq, high: fmpq) -> Any:
    """A multiple of the Bernstein coefficients of each row's polynomial, by two Taylor shifts."""
    n, common = rows.shape[1] - 1, low.q.lcm(high.q)
    to_unit = fmpz_poly([(low * common).p, ((high - low) * common).p])
    binomials = [math.comb(n, i) for i in range(n + 1)]
    scale = math.lcm(*binomials)

    def reversed_after(inner: fmpz_poly, coefficients: list[fmpz]) -> list[fmpz]:
        found = fmpz_poly(coefficients)(inner).coeffs()
        return [fmpz(0)] * (n + 1 - len(found)) + found[::-1]

    whole = rows * _vector(common ** (n - j) for j in range(n + 1))
    shifted = (reversed_after(_PLUS_ONE, reversed_after(to_unit, row)) for row in whole.tolist())
    entries = _vector(itertools.chain.from_iterable(shifted)).reshape(rows.shape)
    return entries * _vector(fmpz(scale // each) for each in binomials)


def _vector(entries: Iterable[fmpz]) -> Any:
    return numpy.fromiter(entries, dtype=object)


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
