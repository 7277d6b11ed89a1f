"""The solution in double precision, for arrays of b, t and x. Fast, tested, and not proved."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from decimal import Context, Decimal
from fractions import Fraction
from typing import TypeAlias

import numpy as np
from numpy.typing import ArrayLike

from hcr_maple.exact.gauss import Floats, solve_rods
from hcr_maple.support.errors import InputError
from hcr_maple.support.inputs import NEAR_ONE, SMALLEST, Number, read_b, read_t, read_x

Numbers: TypeAlias = Number | ArrayLike | Sequence["Numbers"]

_BLOCK = 1024  # rods or points at a time, which bounds the working memory


@dataclass(frozen=True, eq=False)
class DoubleSolution:
    """What `solve_double` returns: numpy arrays, with the hot end at x = 0.

    The slopes have the broadcast shape of b and t. The rest has that of b, t and x.
    """

    slope_hot: Floats  #: u'(0).
    slope_cold: Floats  #: u'(1).
    u: Floats  #: u(x).
    du: Floats  #: u'(x).
    excess: Floats  #: u(x) − t, which keeps its digits where u is close to t.


def solve_double(b: Numbers, t: Numbers, x: Numbers = ()) -> DoubleSolution:
    """Solve u'' = b²(u⁴ − t⁴), u(0) = 1, u(1) = t in double precision, with numpy broadcasting.

    Nothing here is proved. In tests against `solve`, u and the hot slope are within 1e-12,
    relatively. A float stands for the decimal that it prints as. Strings and fractions are exact,
    and slower, since they are read one by one.

    :param b: The radiation parameter, from 1e-6 to 1e12, or an array of them.
    :param t: The temperature of the cold end, with 0 ≤ t < 1, or an array of them.
    :param x: The points of [0, 1] at which u is wanted, with 0 the hot end.
    :raises InputError: A number is out of its range, or the shapes do not broadcast.

    >>> solve_double(500, 0.1, [0, 0.01, 1]).u.round(12).tolist()
    [1.0, 0.31298181032, 0.1]
    >>> solve_double([[10], [500]], [0, 0.1, 0.3]).slope_hot.shape
    (2, 3)
    """
    return solve_checked(_read(b, "b", read_b)[0], *_read(t, "t", read_t), *_read(x, "x", read_x))


def solve_checked(b: Floats, t: Floats, span: Floats, x: Floats, rest: Floats) -> DoubleSolution:
    """`solve_double` for arrays known to lie in the domain, with span = 1 − t and rest = 1 − x."""
    b, t, span = _broadcast("t", b, t, span)
    rod = np.arange(b.size).reshape(b.shape)
    if x.shape == (0,) and b.shape[-1:] not in ((0,), (1,)):  # no points, for any shape of rods
        rod = rod[..., None]
    rod, x, rest = _broadcast("x", rod, x, rest)
    with np.errstate(under="ignore"):
        slopes, values = _in_blocks(
            b.ravel(), t.ravel(), span.ravel(), rod.ravel(), x.ravel(), rest.ravel()
        )
        hot, cold = (row.reshape(b.shape)[()] for row in slopes)
        excess, du = (row.reshape(rod.shape)[()] for row in values)
        u = np.where(x == 0, 1, np.minimum(t.ravel()[rod] + excess, 1))
    return DoubleSolution(hot, cold, u[()], du, excess)


def _in_blocks(
    b: Floats, t: Floats, span: Floats, rod: np.ndarray, x: Floats, rest: Floats
) -> tuple[Floats, Floats]:
    """Both slopes for each rod, and u − t and u' for each point. Each rod is solved once."""
    slopes, values = np.empty((2, len(b))), np.empty((2, len(x)))
    by_rod = np.argsort(rod, kind="stable")
    each = len(x) // max(len(b), 1)
    for first in range(0, len(b), _BLOCK):
        block = slice(first, first + _BLOCK)
        profiles = solve_rods(b[block], t[block], span[block])
        slopes[:, block] = profiles.slopes()
        points = by_rod[first * each : (first + _BLOCK) * each]
        for start in range(0, len(points), _BLOCK):
            some = points[start : start + _BLOCK]
            values[:, some] = profiles.points(rod[some] - first, x[some], rest[some])
    return slopes, values


def _broadcast(name: str, first: np.ndarray, *others: np.ndarray) -> tuple[np.ndarray, ...]:
    try:
        return np.broadcast_arrays(first, *others)
    except ValueError:
        problem = f"must have a shape that broadcasts with {first.shape}"
        raise InputError(name, f"an array of shape {others[0].shape}", problem) from None


def _read(values: Numbers, name: str, read: Callable[[Number], Fraction]) -> tuple[Floats, Floats]:
    """The values and 1 minus the values, each rounded from the exact number."""
    try:
        array = np.asarray(values)
    except ValueError:
        raise InputError(name, values, "must be a number or a rectangular array") from None
    if array.dtype == np.float64 or array.dtype.kind in "iu":
        return _read_floats(array, read)
    exact = [read(value) for value in array.flat]
    rounded = np.array([(float(value), float(1 - value)) for value in exact]).reshape(-1, 2)
    return rounded[:, 0].reshape(array.shape), rounded[:, 1].reshape(array.shape)


def _read_floats(array: np.ndarray, read: Callable[[Number], Fraction]) -> tuple[Floats, Floats]:
    if array.size:  # the domains are intervals, apart from a gap just above zero
        tiny = array[(array > 0) & (array < float(SMALLEST))]
        for extreme in (array.min(), array.max(), *tiny[:1]):
            read(extreme)
    floats = array.astype(np.float64)
    rest, near = np.array(1 - floats), (floats > NEAR_ONE) & (floats < 1)
    subtract = Context(prec=20, traps=[]).subtract
    rest[near] = [float(subtract(1, Decimal(repr(value)))) for value in floats[near].tolist()]
    return floats, rest
