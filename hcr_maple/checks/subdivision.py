"""The sign of any expression on a bounded box, by covering the box with balls."""

from dataclasses import dataclass

from flint import arb, fmpq
from sympy import Expr, Rational, Symbol

from hcr_maple.checks.domain import Point
from hcr_maple.checks.enclosure import Enclosure, Values, enclosure, shared_enclosure
from hcr_maple.checks.polynomials import Ranges

_MOST_BOXES = 20_000
_HIGHEST_CONTACT = 6


@dataclass(frozen=True)
class Cover:
    """`boxes` is the size of a cover on which the expression is positive, or 0 without one."""

    boxes: int = 0
    negative_at: Point | None = None


def cover(expr: Expr, ranges: Ranges, constants: Values) -> Cover:
    if not ranges or not all(end.is_Rational for ends in ranges.values() for end in ends):
        return Cover()
    whole = [(fmpq(low.p, low.q), fmpq(high.p, high.q)) for low, high in ranges.values()]
    function, contact = shared_enclosure(expr), _contact(expr, ranges)
    pending, boxes = [(whole, 0)], 0
    for _ in range(_MOST_BOXES):
        box, depth = pending.pop(0)
        balls = [arb(low).union(arb(high)) for low, high in box]
        values = {**constants, **dict(zip(ranges, balls, strict=True))}
        ball = function(values)
        at_contact = box[0][0] == whole[0][0] and ball.is_finite()
        if ball > 0 or (contact and at_contact and contact(values) > 0):
            boxes += 1
        elif ball < 0:
            middles = [Rational(str((low + high) / 2)) for low, high in box]
            return Cover(negative_at=dict(zip(ranges, middles, strict=True)))
        else:
            axis = _widest_effect(function, values, ranges) if len(box) > 1 else 0
            axis = depth % len(box) if axis is None else axis
            low, high = box[axis]
            for half in ((low, (low + high) / 2), ((low + high) / 2, high)):
                pending.append(([*box[:axis], half, *box[axis + 1 :]], depth + 1))
        if not pending:
            return Cover(boxes)
    return Cover()


def _widest_effect(function: Enclosure, values: Values, ranges: Ranges) -> int | None:
    """The axis without whose width the ball is narrowest, if it is then finite."""
    balls = [function({**values, v: values[v].mid()}) for v in ranges]
    finite = [axis for axis, ball in enumerate(balls) if ball.is_finite()]
    return min(finite, key=lambda axis: balls[axis].rad(), default=None)


def _contact(expr: Expr, ranges: dict[Symbol, tuple[Expr, Expr]]) -> Enclosure | None:
    """The first derivative that is not exactly 0 at the left end, if `expr` itself is 0 there.

    By Taylor's theorem `expr` is positive as far to the right as that derivative is.
    """
    [(variable, (low, _)), *others] = ranges.items()
    if others or expr.xreplace({variable: low}) != 0:
        return None
    for _ in range(_HIGHEST_CONTACT):
        expr = expr.diff(variable)
        if expr.xreplace({variable: low}) != 0:
            return enclosure(expr)
    return None
