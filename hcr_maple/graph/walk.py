"""One walk of a graph, with one engine at one precision."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from functools import reduce
from typing import Any

import sympy
from gmpy2 import mpq
from sympy import Expr, Symbol

from hcr_maple.graph.arithmetic import ONE, Arithmetic, Engine, NotReal, Value
from hcr_maple.graph.dual import derivative
from hcr_maple.graph.lines import Graph
from hcr_maple.graph.nodes import LineCall, Substitution, tanh_iterate, tanh_iterate_diff
from hcr_maple.support.errors import InputError, NoAnswerError
from hcr_maple.support.inputs import sympy_float_value

_FOLDED = {
    sympy.Add: "add",
    sympy.Mul: "multiply",
    sympy.Pow: "power",
    sympy.Min: "minimum",
    sympy.Max: "maximum",
}
_UNARY: dict[type, Callable[[Arithmetic, Value], Value]] = {
    sympy.exp: lambda a, x: a.exp(x),
    sympy.log: lambda a, x: a.log(x),
    sympy.tanh: lambda a, x: a.tanh(x),
    sympy.atanh: lambda a, x: a.atanh(x),
    sympy.cosh: lambda a, x: a.cosh(x),
    sympy.sinh: lambda a, x: a.sinh(x),
    sympy.coth: lambda a, x: a.invert(a.tanh(x)),
    sympy.sech: lambda a, x: a.invert(a.cosh(x)),
    sympy.Abs: lambda a, x: a.maximum(x, a.negate(x)),
    sympy.sin: lambda a, x: a.plain("sin", x),
    sympy.cos: lambda a, x: a.plain("cos", x),
    sympy.tan: lambda a, x: a.divide(a.plain("sin", x), a.plain("cos", x)),
    sympy.atan: lambda a, x: a.plain("atan", x),
}


class UndefinedError(NoAnswerError):
    """An expression has no real value. `line` is the first line that has none, if one is named."""

    def __init__(self, line: str | None, reason: str) -> None:
        super().__init__(line, reason)
        self.line, self.reason = line, reason

    def __str__(self) -> str:
        return f"{self.line or 'the expression'} is {self.reason}"


class UnknownFunctionError(InputError):
    """The expression has a part that only sympy itself can evaluate."""


@dataclass
class Scope:
    """Values of variables, and what has been worked out from them."""

    variables: dict[str, Value]
    known: dict[Expr, Value] = field(default_factory=dict)
    calls: dict[tuple[Any, ...], "Walk"] = field(default_factory=dict)


class Walk:
    """`given` holds values for lines, in place of their formulas."""

    def __init__(
        self,
        graph: Graph,
        engine: Engine,
        arithmetic: Any = None,
        given: Mapping[str, Value] | None = None,
    ) -> None:
        self.graph, self.engine, self.given = graph, engine, given or {}
        self.arithmetic = arithmetic or Arithmetic(engine)
        self.constants = Scope({})

    def value(self, expr: Expr, scope: Scope) -> Value:
        if not self.graph.variables(expr):
            scope = self.constants
        if expr not in scope.known:
            scope.known[expr] = self._work_out(expr, scope)
        return scope.known[expr]

    def _work_out(self, expr: Expr, scope: Scope) -> Value:
        arithmetic, kind = self.arithmetic, type(expr)
        if kind in _FOLDED:
            values = [self.value(part, scope) for part in expr.args]
            return reduce(getattr(arithmetic, _FOLDED[kind]), values)
        if kind in _UNARY:
            return _UNARY[kind](arithmetic, self.value(expr.args[0], scope))
        if expr.is_Symbol:
            return self._named(expr.name, scope)
        if kind is Substitution:
            return self._substituted(expr, scope)
        if kind is tanh_iterate:
            return arithmetic.tanh_iterate(self.value(expr.args[0], scope), int(expr.args[1]))
        if kind is tanh_iterate_diff:
            slope, count, order = self.value(expr.args[0], scope), *map(int, expr.args[1:])
            return derivative(
                lambda a, point: a.tanh_iterate(*point, count), arithmetic, [slope], (0,) * order
            )
        if isinstance(expr, LineCall):
            return self._called(expr, scope)
        return arithmetic.constant(self._constant(expr))

    def _called(self, call: LineCall, scope: Scope) -> Value:
        def line(arithmetic: Any, point: list[Value]) -> Value:
            given = dict(zip(names, point, strict=True))
            walk = Walk(self.graph, self.engine, arithmetic, given)
            walk = scope.calls.setdefault((*call.values.items(), call.by), walk)
            return walk.value(Symbol(call.line), walk.constants)

        names = list(call.values)
        point = [self.value(value, scope) for value in call.values.values()]
        return derivative(line, self.arithmetic, point, tuple(map(names.index, call.by)))

    def _named(self, name: str, scope: Scope) -> Value:
        if name not in self.graph:
            return scope.variables[name]
        if name in self.given:
            return self.given[name]
        if self.graph[name].is_open:
            raise InputError(name, None, "needs a value")
        try:
            return self.value(self.graph[name].expr, scope)
        except NotReal as problem:
            raise UndefinedError(name, str(problem)) from None

    def _substituted(self, expr: Substitution, scope: Scope) -> Value:
        # Replacing from left to right lets later pairs reach into earlier values.
        for variable, value in reversed(expr.pairs):
            if self.graph.variables(value) <= set(scope.variables):  # else the body needs none
                scope = Scope({**scope.variables, variable.name: self.value(value, scope)})
        return self.value(expr.body, scope)

    def _constant(self, expr: Expr) -> Value:
        if expr.is_Rational:
            return Value(mpq(expr.p, expr.q))
        if expr.is_Float:  # a float stands for the decimal that it prints as
            try:
                return Value(mpq(sympy_float_value(expr)))
            except ValueError:  # too small or too large to write out
                return Value(mpq(0), self.engine.binary(expr._mpf_))
        if expr is sympy.E:
            return self.arithmetic.exp(ONE)
        if expr is sympy.pi:
            return self.arithmetic.pi()
        if expr is sympy.I:
            raise NotReal("complex")
        if expr in (sympy.nan, sympy.zoo, sympy.oo, -sympy.oo):
            raise NotReal("undefined")
        known = ", ".join(function.__name__ for function in _UNARY)
        raise UnknownFunctionError(
            "expression", expr, f"may use arithmetic, Min, Max, {known} and no more"
        )
