"""Formulas in x, u, p = u' and q = u'', with exact constants and exact derivatives.

sympy would take longer to differentiate an equation than the solver takes to solve it, and would
work out whatever a user types. Equal formulas are one object, so each is evaluated only once.

>>> (X * P).prime() is P + X * Q
True
"""

from collections.abc import Callable, Iterator, Mapping, Sequence
from fractions import Fraction
from itertools import pairwise
from math import prod
from typing import Any, TypeAlias
from weakref import WeakValueDictionary

from flint import arb

from hcr_maple.support.errors import NoAnswerError

Term: TypeAlias = "Expr | Fraction | int"

_LONGEST = 8000  # bits; work on longer fractions is left to ball arithmetic


class Expr:
    """An operation `op` on `parts`. `data` is a constant's value, an exponent, a name or knots."""

    __slots__ = ("__weakref__", "_derivatives", "data", "depth", "op", "parts", "variables")

    op: str
    parts: tuple["Expr", ...]
    data: Any
    depth: int
    variables: frozenset["Expr"]
    _derivatives: dict["Expr", "Expr"]

    def __reduce__(self) -> tuple[Any, ...]:
        return node, (self.op, self.parts, self.data)

    @property
    def rational(self) -> Fraction | None:
        return self.data if self.op == "constant" else None

    def __add__(self, other: Term) -> "Expr":
        other = constant(other)
        if self is ZERO or other is ZERO:
            return other if self is ZERO else self
        if _short(self) and _short(other):
            return constant(self.data + other.data)
        return node("+", (self, other))

    def __mul__(self, other: Term) -> "Expr":
        other = constant(other)
        first, second = (other, self) if other.op == "constant" else (self, other)
        if first.op == "constant":
            if _short(first) and _short(second):
                return constant(first.data * second.data)
            if first is ZERO or first is ONE:
                return ZERO if first is ZERO else second
            if second.op == "*" and _short(first) and _short(second.parts[0]):
                return first * second.parts[0] * second.parts[1]
        return node("*", (first, second))

    def __pow__(self, exponent: Term) -> "Expr":
        exponent = constant(exponent)
        if (r := exponent.rational) is None:
            return call("exp", exponent * call("log", self))
        if exponent is ZERO or exponent is ONE:
            return ONE if exponent is ZERO else self
        if r.denominator == 1 and _short(self, abs(r.numerator)) and (self.data or r > 0):
            return constant(self.data**r.numerator)
        return node("power", (self,), r)

    def __neg__(self) -> "Expr":
        return self * _MINUS_ONE

    def __sub__(self, other: Term) -> "Expr":
        return self + -constant(other)

    def __rsub__(self, other: Term) -> "Expr":
        return constant(other) - self

    def __truediv__(self, other: Term) -> "Expr":
        return self * constant(other) ** _MINUS_ONE

    def __rtruediv__(self, other: Term) -> "Expr":
        return constant(other) / self

    __radd__, __rmul__ = __add__, __mul__

    def diff(self, variable: "Expr") -> "Expr":
        """The partial derivative. At a corner it takes every value between the two slopes."""
        if variable not in self.variables:
            return ZERO
        if variable not in self._derivatives:
            self._derivatives[variable] = _derivative(self, variable)
        return self._derivatives[variable]

    def prime(self) -> "Expr":
        """The derivative along a curve u(x), of a formula without u''."""
        return self.diff(X) + self.diff(U) * P + self.diff(P) * Q

    def replace(self, changes: Mapping["Expr", Term]) -> "Expr":
        return self.rewritten(lambda part: constant(changes[part]) if part in changes else None)

    def rewritten(self, rule: Callable[["Expr"], "Expr | None"]) -> "Expr":
        """The formula with each outermost part for which `rule` has something put in its place."""
        done: dict[Expr, Expr] = {}

        def visit(part: Expr) -> Expr:
            if part not in done:
                done[part] = rule(part) or rebuilt(part, tuple(map(visit, part.parts)))
            return done[part]

        return visit(self)

    def walk(self) -> Iterator["Expr"]:
        """The formula and each of its parts, once."""
        seen, waiting = {self}, [self]
        while waiting:
            yield (part := waiting.pop())
            new = [inner for inner in dict.fromkeys(part.parts) if inner not in seen]
            seen.update(new)
            waiting += new


_KNOWN: WeakValueDictionary[tuple[Any, ...], Expr] = WeakValueDictionary()


def node(op: str, parts: tuple[Expr, ...] = (), data: Any = None) -> Expr:
    # The parts go by their identity, so that the key keeps no formula alive.
    key = (op, data.as_integer_ratio() if type(data) is Fraction else data, *map(id, parts))
    if (expr := _KNOWN.get(key)) is None:
        expr = Expr()
        expr.op, expr.parts, expr.data, expr._derivatives = op, parts, data, {}
        own = (expr,) if op == "variable" else ()
        expr.variables = frozenset(own).union(*(part.variables for part in parts))
        expr.depth = 1 + max((part.depth for part in parts), default=0)
        _KNOWN[key] = expr
    return expr


def constant(value: Term) -> Expr:
    if isinstance(value, Expr):
        return value
    if not isinstance(value, int | Fraction):
        raise TypeError("a constant must be exact")
    return node("constant", (), Fraction(value) if isinstance(value, int) else value)


def _short(expr: Expr, power: int = 1) -> bool:
    """Whether this is a fraction whose power is short enough to work out."""
    return (
        expr.op == "constant" and prod(expr.data.as_integer_ratio()).bit_length() * power < _LONGEST
    )


def computed(ball: Callable[[], arb]) -> Expr:
    """A constant that `ball` encloses at the working precision."""
    return node("computed", (), ball)


def call(name: str, argument: Term) -> Expr:
    """One of the functions of `SLOPES`, or `abs`."""
    z = constant(argument)
    return pieces(z, [Fraction(0)], [-z, z]) if name == "abs" else node("call", (z,), name)


def ramp(base: Expr, exponent: Fraction) -> Expr:
    """max(base, 0) to a power that is no whole number. A negative power needs a positive base."""
    return node("ramp", (base,), exponent) if exponent > 0 else base**exponent


def polynomial(z: Expr, coefficients: Sequence[Fraction]) -> Expr:
    """Σ coefficients[k]·z^k, in a form whose balls stay narrow even if the terms cancel."""
    if len(coefficients) == 1:
        return constant(coefficients[0])
    return node("polynomial", (z,), tuple(coefficients))


def pieces(argument: Expr, knots: Sequence[Fraction], branches: Sequence[Term]) -> Expr:
    """Branch i where the argument lies between knots i − 1 and i. They must meet at the knots."""
    return switch("pieces", argument, tuple(knots), tuple(map(constant, branches)))


def table(argument: Expr, points: Sequence[tuple[Fraction, Term]]) -> Expr:
    """Linear between the points, which are in rising order, and constant outside them."""
    lines = [
        (x1 - argument) * (constant(y0) / (x1 - x0)) + (argument - x0) * (constant(y1) / (x1 - x0))
        for (x0, y0), (x1, y1) in pairwise(points)
    ]
    return pieces(argument, [x for x, _ in points], [points[0][1], *lines, points[-1][1]])


def switch(
    op: str, argument: Expr, knots: tuple[Fraction, ...], branches: tuple[Expr, ...]
) -> Expr:
    """`pieces`, or `steps`, whose branches need not meet, so that a knot has both their values."""
    if argument.op == "constant" and (op == "pieces" or argument.data not in knots):
        return branches[sum(knot < argument.data for knot in knots)]
    return branches[0] if len(set(branches)) == 1 else node(op, (argument, *branches), knots)


def rebuilt(expr: Expr, parts: tuple[Expr, ...]) -> Expr:
    """The same operation on other parts."""
    if parts == expr.parts:
        return expr
    match expr.op:
        case "+":
            return parts[0] + parts[1]
        case "*":
            return parts[0] * parts[1]
        case "power":
            return parts[0] ** expr.data
        case "pieces" | "steps":
            return switch(expr.op, parts[0], expr.data, parts[1:])
        case "ramp" | "call" if parts[0] is ZERO and (expr.op == "ramp" or expr.data in _AT_ZERO):
            return _AT_ZERO.get(expr.data, ZERO)
    return node(expr.op, parts, expr.data)


def _derivative(expr: Expr, variable: Expr) -> Expr:
    if expr is variable:
        return ONE
    z = expr.parts[0]
    match expr.op:
        case "+":
            return z.diff(variable) + expr.parts[1].diff(variable)
        case "*":
            return z.diff(variable) * expr.parts[1] + z * expr.parts[1].diff(variable)
        case "power":
            return expr.data * z ** (expr.data - 1) * z.diff(variable)
        case "ramp":
            return expr.data * ramp(z, expr.data - 1) * z.diff(variable)
        case "polynomial":
            return polynomial(z, [k * c for k, c in enumerate(expr.data)][1:]) * z.diff(variable)
        case "call":
            return SLOPES[expr.data](z) * z.diff(variable)
    if expr.op == "steps" and variable in z.variables:
        raise NoAnswerError("the derivative of a corner is a jump, which the proof cannot follow")
    # Branches that meet go on meeting if the variable does not move the knots.
    op = "steps" if variable in z.variables else expr.op
    return switch(op, z, expr.data, tuple(branch.diff(variable) for branch in expr.parts[1:]))


def _pi() -> arb:
    return arb.pi()


ZERO, ONE, HALF = constant(0), constant(1), constant(Fraction(1, 2))
_MINUS_ONE = constant(-1)
PI = computed(_pi)
X, U, P, Q = (node("variable", (), name) for name in ("x", "u", "u'", "u''"))

_AT_ZERO = {
    **dict.fromkeys(("exp", "cos", "cosh", "sinc"), ONE),
    **dict.fromkeys(("sin", "tan", "sinh", "tanh", "asin", "atan", "asinh", "atanh", "erf"), ZERO),
}
SLOPES: dict[str, Callable[[Expr], Expr]] = {
    "exp": lambda z: call("exp", z),
    "log": lambda z: 1 / z,
    "sin": lambda z: call("cos", z),
    "cos": lambda z: -call("sin", z),
    "tan": lambda z: 1 + call("tan", z) ** 2,
    "sinh": lambda z: call("cosh", z),
    "cosh": lambda z: call("sinh", z),
    "tanh": lambda z: call("cosh", z) ** -2,
    "asin": lambda z: (1 - z**2) ** -HALF,
    "acos": lambda z: -((1 - z**2) ** -HALF),
    "atan": lambda z: 1 / (1 + z**2),
    "asinh": lambda z: (1 + z**2) ** -HALF,
    "acosh": lambda z: (z**2 - 1) ** -HALF,
    "atanh": lambda z: 1 / (1 - z**2),
    "erf": lambda z: 2 * PI**-HALF * call("exp", -(z**2)),
    "sinc": lambda z: (call("cos", z) - call("sinc", z)) / z,  # sin(z)/z
}
