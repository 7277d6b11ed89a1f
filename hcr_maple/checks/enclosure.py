"""A sympy expression as a function of balls, whose result holds every value that it can take."""

import functools
import operator
from collections.abc import Callable, Mapping
from typing import Any, TypeAlias

import sympy
from flint import acb, arb, fmpq
from sympy import Expr, Symbol

from hcr_maple.graph.nodes import tanh_iterate

PRECISION = 128

Values: TypeAlias = Mapping[Any, Any]
Enclosure: TypeAlias = Callable[[Values], Any]

_ANALYTIC = Symbol("analytic?")  # among the values: the flag that `acb.integral` hands down
_MEROMORPHIC = {sympy.exp, sympy.tanh, sympy.cosh, sympy.sinh, sympy.tan}
_REAL_ONLY = {sympy.log, sympy.atanh, sympy.atan, sympy.gamma}
_BISECTIONS = 60


class Root(Expr):
    """`Root(f, v, low, high)` is the root of f, which must be monotone in v, between the two."""

    is_commutative = True
    is_number = False  # so that sympy never tries to evaluate it

    @property
    def free_symbols(self) -> set[Symbol]:
        return set().union(*(arg.free_symbols for arg in self.args)) - {self.args[1]}


def enclosure(expr: Expr) -> Enclosure:
    """Make and call it at `PRECISION`. Where the value is not real, the ball is not finite."""
    if expr.is_Symbol:
        return operator.itemgetter(expr)
    if expr.is_Rational or expr in (sympy.pi, sympy.E):
        constant = _constant(expr)
        return lambda values: constant
    if isinstance(expr, sympy.Integral):
        return _integral(expr)
    if isinstance(expr, Root):
        return _root(*expr.args)
    if isinstance(expr, sympy.hyper) and (len(expr.ap), len(expr.bq)) == (2, 1):
        z, *parameters = map(enclosure, (expr.argument, *expr.ap, *expr.bq))
        return lambda values: _real(z(values)).hypgeom_2f1(*(p(values) for p in parameters))
    return _operation(expr, [enclosure(arg) for arg in expr.args if isinstance(arg, Expr)])


def _operation(expr: Expr, parts: list[Enclosure]) -> Enclosure:
    """The outermost operation of `expr`, applied to the enclosures of its arguments."""
    if expr.is_Add or expr.is_Mul:
        return _joined(operator.add if expr.is_Add else operator.mul, parts)
    if expr.is_Pow and expr.exp.is_Integer:
        n = int(expr.exp)
        return lambda values: _whole_power(parts[0](values), n)
    if expr.is_Pow:
        return lambda values: _power(parts[0](values), parts[1](values), values)
    if isinstance(expr, tanh_iterate):
        return lambda values: _iterate(parts[0](values), int(expr.args[1]))
    if isinstance(expr, sympy.Max):
        return lambda values: functools.reduce(_larger, [_real(part(values)) for part in parts])
    if isinstance(expr, sympy.Abs):
        return lambda values: abs(_real(parts[0](values)))
    if expr.func in _MEROMORPHIC:
        return lambda values: getattr(parts[0](values), expr.func.__name__)()
    if expr.func in _REAL_ONLY:
        return lambda values: getattr(_real(parts[0](values)), expr.func.__name__)()
    return lambda values: arb.nan()  # floats, complex numbers and unknown functions prove nothing


def shared_enclosure(expr: Expr) -> Enclosure:
    """The same, with each repeated part evaluated once."""
    if expr.has(sympy.Integral, Root, sympy.hyper):
        return enclosure(expr)
    places: dict[Expr, int] = {}
    parts: list[Enclosure] = []

    def placed(node: Expr) -> Enclosure:
        if node not in places:
            arguments = [placed(arg) for arg in node.args if isinstance(arg, Expr)]
            places[node] = len(parts)
            parts.append(_operation(node, arguments) if arguments else enclosure(node))
        return operator.itemgetter(places[node])

    whole = placed(expr)

    def evaluate(values: Values) -> Any:
        known = dict(values)
        for place, part in enumerate(parts):
            known[place] = part(known)
        return whole(known)

    return evaluate


def _joined(join: Callable[[Any, Any], Any], parts: list[Enclosure]) -> Enclosure:
    if len(parts) == 1:
        return parts[0]
    first, second = _joined(join, parts[: len(parts) // 2]), _joined(join, parts[len(parts) // 2 :])
    return lambda values: join(first(values), second(values))


def _constant(expr: Expr) -> arb:
    if expr.is_Rational:
        return arb(fmpq(expr.p, expr.q))
    return arb.pi() if expr == sympy.pi else arb.const_e()


def _real(ball: Any) -> arb:
    """Inside an integral a branch cut would go unnoticed, so such functions give no value."""
    return ball if isinstance(ball, arb) else arb.nan()


def _larger(first: arb, second: arb) -> arb:
    return first.max(second) if first.is_finite() and second.is_finite() else arb.nan()


def _whole_power(ball: Any, n: int) -> Any:
    # `**` gives nan for a ball around zero.
    if n < 0:
        return _whole_power(1 / ball, -n)
    if n == 1:
        return ball
    half = _whole_power(ball, n // 2)
    return half * half * ball if n % 2 else half * half


def _power(base: Any, exponent: Any, values: Values) -> Any:
    if isinstance(base, acb):
        return base.pow(exponent, analytic=values[_ANALYTIC])
    return base**exponent if base >= 0 else arb.nan()


def _iterate(slope: arb, count: int) -> arb:
    c = arb(1)
    for _ in range(count):
        c = (slope * c).tanh()
    return c


def _integral(expr: sympy.Integral) -> Enclosure:
    [(variable, *ends)] = expr.limits
    integrand, low, high = map(enclosure, (expr.function, *ends))

    def integrate(values: Values) -> arb:
        if _ANALYTIC in values:  # an outer integral needs complex values, and this one is real
            return arb.nan()

        def at(z: acb, analytic: bool) -> acb:
            return acb(integrand({**values, variable: z, _ANALYTIC: analytic}))

        ball = acb.integral(at, low(values), high(values), rel_tol=2.0**-40, abs_tol=2.0**-40)
        return ball.real if ball.imag.contains(0) else arb.nan()

    return integrate


def _root(expr: Expr, variable: Symbol, *ends: Expr) -> Enclosure:
    function, first, last = map(enclosure, (expr, *ends))

    def bisect(values: Values) -> arb:
        def sign(point: arb) -> int:
            ball = function({**values, variable: point})
            return (ball > 0) - (ball < 0)

        low, high = first(values), last(values)
        if (low_sign := sign(low)) * sign(high) != -1:
            return arb.nan()
        for _ in range(_BISECTIONS):
            middle = ((low + high) / 2).mid()
            if not (middle_sign := sign(middle)):
                break
            low, high = (middle, high) if middle_sign == low_sign else (low, middle)
        root = low.union(high)  # unless the sign changes at a pole
        return root if function({**values, variable: root}).is_finite() else arb.nan()

    return bisect
