"""A formula's values: in doubles for guessing, and in real and complex balls for proving.

A variable is one number or a numpy array of numbers. Where there is no value there is nan.
"""

import math
from collections.abc import Callable, Mapping
from functools import reduce
from typing import Any, TypeAlias

import numpy as np
from flint import acb, acb_poly, arb, arb_poly

from hcr_maple.general.expressions import Expr, constant
from hcr_maple.support.balls import has_digits, to_ball
from hcr_maple.support.precision import Effort, search

Values: TypeAlias = Mapping[Expr, Any]
Evaluator: TypeAlias = Callable[[Expr], Any]
Branch: TypeAlias = Callable[[Expr], Expr | None]

_CONSTANTS = Effort(64, 1024)


class Balls:
    """Real balls. It keeps its constants, so it serves one working precision."""

    def __init__(self) -> None:
        self._constants: dict[Expr, Any] = {}
        self._coefficients: dict[Expr, list[Any]] = {}

    def at(self, values: Values, branch: Branch | None = None) -> Evaluator:
        """Evaluates formulas at one place. `branch` may know which branch of a part holds there."""
        known = dict(values)

        def value(expr: Expr) -> Any:
            if (found := known.get(expr)) is not None:
                return found
            if not expr.variables:
                if (found := self._constants.get(expr)) is None:
                    found = self._constants[expr] = self.constant(expr)
                return found
            if branch and expr.op in ("pieces", "steps") and (chosen := branch(expr)):
                return value(chosen)
            found = known[expr] = self.operation(expr, value, values)
            return found

        return value

    def constant(self, expr: Expr) -> Any:
        if not expr.parts:
            return expr.data() if expr.op == "computed" else to_ball(expr.data)
        return self.operation(expr, self.at({}), {})

    def operation(self, expr: Expr, value: Evaluator, values: Values) -> Any:
        op, z = expr.op, value(expr.parts[0])
        if op == "+":
            return z + value(expr.parts[1])
        if op == "*":
            return z * value(expr.parts[1])
        if op == "power" and expr.data.denominator == 1:
            return _whole_power(z, expr.data.numerator)
        if op == "polynomial":
            if expr not in self._coefficients:
                self._coefficients[expr] = [value(constant(c)) for c in expr.data]
            return _polynomial(self._coefficients[expr], z)
        if op not in ("pieces", "steps"):
            return self.function(expr, z)
        if isinstance(z, np.ndarray):
            return self._sorted_into_branches(expr, z, values)
        return self.switch(expr, z, value)

    def function(self, expr: Expr, z: Any) -> Any:
        if expr.op == "call":
            function = getattr(arb, expr.data)
        else:
            power, exponent = _ramp if expr.op == "ramp" else pow, to_ball(expr.data)
            function = lambda base: power(base, exponent)  # noqa: E731
        if isinstance(z, np.ndarray):
            return np.frompyfunc(function, 1, 1)(z)
        return function(z) if z.is_finite() else arb.nan()

    def switch(self, expr: Expr, z: Any, value: Evaluator) -> Any:
        """Every branch that the argument may reach, together."""
        if not z.is_finite():
            return arb.nan()
        knots = [to_ball(knot) for knot in expr.data]
        first, last = sum(z > knot for knot in knots), sum(not z < knot for knot in knots)
        return reduce(arb.union, map(value, expr.parts[1 + first : 2 + last]))

    def _sorted_into_branches(self, expr: Expr, z: np.ndarray, values: Values) -> np.ndarray:
        """For guesses alone. A proof reaches an array only after it has settled every branch."""
        index = np.zeros(z.shape, int)
        for knot in expr.data:
            index += z > self.at({})(constant(knot))
        result = np.empty_like(z)
        for i in np.unique(index):
            here = index == i
            part = {v: np.broadcast_to(array, z.shape)[here] for v, array in values.items()}
            result[here] = self.at(part)(expr.parts[1 + i])
        return result


class Boxes(Balls):
    """Complex balls. A value is finite only if the formula is analytic over the whole box."""

    def __init__(self) -> None:
        super().__init__()
        self.real = Balls()

    def constant(self, expr: Expr) -> Any:
        return acb(self.real.at({})(expr))

    def function(self, expr: Expr, z: Any) -> Any:
        name = expr.data if expr.op == "call" else "log"  # a power has the logarithm's cut
        if expr.op == "ramp" and z.real < 0:
            return acb(0)
        if not z.is_finite() or (name in _CLEAR_OF_CUTS and not _CLEAR_OF_CUTS[name](z)):
            return acb(arb.nan())
        return getattr(z, name)() if expr.op == "call" else z ** to_ball(expr.data)

    def switch(self, expr: Expr, z: Any, value: Evaluator) -> Any:
        return acb(arb.nan())


class Doubles(Balls):
    """numpy's floats. The caller silences their warnings."""

    def constant(self, expr: Expr) -> Any:
        """In balls, since a part may overflow or cancel where the whole does not."""
        if expr.op == "constant" and abs(expr.data) < 1e300:
            return np.float64(expr.data)
        return np.float64(float(constant_ball(expr)))

    def function(self, expr: Expr, z: Any) -> Any:
        if expr.op == "call":
            return (_NOT_NUMPYS.get(expr.data) or getattr(np, expr.data))(z)
        return (np.maximum(z, 0) if expr.op == "ramp" else z) ** float(expr.data)

    def switch(self, expr: Expr, z: Any, value: Evaluator) -> Any:
        return value(expr.parts[1 + sum(z > float(knot) for knot in expr.data)])


def ball(expr: Expr, values: Values) -> arb:
    return Balls().at(values)(expr)


def constant_ball(expr: Expr) -> arb:
    """A constant with a double's digits, or as nearly as precision brings it."""
    last = arb.nan()

    def attempt() -> arb | None:
        nonlocal last
        return last if has_digits(last := ball(expr, {}), 17) else None

    search(attempt, 17, _CONSTANTS)
    return last


def floats(expr: Expr, values: Values) -> np.ndarray:
    """The formula at arrays of doubles, in their shape."""
    shape = np.broadcast_shapes(*map(np.shape, values.values()))
    arrays = {variable: np.zeros(shape) + array for variable, array in values.items()}
    with np.errstate(all="ignore"):
        return np.zeros(shape) + Doubles().at(arrays)(expr)


def _whole_power(z: Any, n: int) -> Any:
    """By products, since python-flint has no power of a ball that holds 0."""
    if n < 0:
        return 1 / _whole_power(z, -n)
    result = z
    for bit in bin(n)[3:]:
        result = result * result * z if bit == "1" else result * result
    return result


def _polynomial(coefficients: list[Any], z: Any) -> Any:
    """A ball is taken about its middle, so that the terms cancel before its width comes in."""
    if isinstance(z, arb | acb) and z.is_finite():
        kind, middle = arb_poly if isinstance(z, arb) else acb_poly, z.mid()
        return kind(coefficients)(kind([middle, 1]))(z - middle)
    return reduce(lambda total, c: total * z + c, reversed(coefficients))


def _ramp(z: arb, exponent: arb) -> arb:
    if z > 0 or not z.is_finite():
        return z**exponent
    return arb(0) if z <= 0 else (z.upper() ** exponent).union(0)


_CLEAR_OF_CUTS: dict[str, Callable[[acb], bool]] = {
    "log": lambda z: z.real > 0,
    "acosh": lambda z: z.real > 1,
    **dict.fromkeys(("asin", "acos", "atanh"), lambda z: abs(z.real) < 1),
    **dict.fromkeys(("atan", "asinh"), lambda z: abs(z.imag) < 1 or abs(z.real) > 0),
}
_NOT_NUMPYS: dict[str, Callable[[Any], Any]] = {
    "erf": np.vectorize(math.erf, otypes=[float]),
    "sinc": lambda z: np.sinc(z / np.pi),
}
