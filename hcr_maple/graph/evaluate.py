"""The value of an expression in a graph's names, at whatever precision its digits need."""

from collections.abc import Callable, Iterator, Mapping
from contextlib import contextmanager
from dataclasses import dataclass, field
from fractions import Fraction
from functools import reduce

import sympy
from flint import arb, ctx
from gmpy2 import mpq
from sympy import Expr

from hcr_maple.graph.arithmetic import ENGINES, ONE, Arithmetic, NotReal, Value
from hcr_maple.graph.lines import Graph
from hcr_maple.graph.nodes import Substitution, tanh_iterate
from hcr_maple.support.balls import bits_for
from hcr_maple.support.decimals import to_decimal
from hcr_maple.support.errors import InputError, NoAnswerError
from hcr_maple.support.inputs import sympy_float_value
from hcr_maple.support.precision import Effort, NoDigitsError, enclosed, workprec

_EFFORT = Effort(128, 32768)  # only an exact zero in disguise outlasts it
_PASSES_KEPT = 8

_FOLDED: dict[type, Callable[[Arithmetic, Value, Value], Value]] = {
    sympy.Add: Arithmetic.add,
    sympy.Mul: Arithmetic.multiply,
    sympy.Pow: Arithmetic.power,
    sympy.Min: Arithmetic.minimum,
    sympy.Max: Arithmetic.maximum,
}
_UNARY: dict[type, Callable[[Arithmetic, Value], Value]] = {
    sympy.exp: Arithmetic.exp,
    sympy.log: Arithmetic.log,
    sympy.tanh: Arithmetic.tanh,
    sympy.atanh: Arithmetic.atanh,
    sympy.cosh: Arithmetic.cosh,
    sympy.sinh: Arithmetic.sinh,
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


class UnresolvedError(UndefinedError):
    """No precision gave digits, which leaves it open whether there is a value."""

    def __init__(self, line: str | None, ball: arb) -> None:
        reason = "singular, or too close to a singularity to have digits"
        if ball.is_finite() and ball.contains(0):
            reason = f"too close to 0 to have digits (within {to_decimal(abs(ball), 1, 'up')})"
        super().__init__(line, reason)
        self.args, self.ball = (line, ball), ball


class Evaluator:
    """Evaluates expressions over one graph, and each line only once for each precision."""

    def __init__(self, graph: Graph) -> None:
        self._graph = graph
        self._passes: dict[tuple[str, int], _Pass] = {}

    def to_digits(self, expr: Expr, digits: int, engine: str, at: Mapping[str, Fraction]) -> arb:
        """A ball that fixes `digits` digits of `expr`, with its variables given by `at`."""
        spare = bits_for(digits) // 64  # it costs little, and saves long runs a second pass
        try:
            return enclosed(
                lambda: self.at_precision(expr, ctx.prec + spare, engine, at), digits, "", _EFFORT
            )
        except NoDigitsError as error:
            raise UnresolvedError(expr.name if expr.is_Symbol else None, error.ball) from None

    def rational(self, expr: Expr) -> Fraction | None:
        """The value, if exact operations on fractions lead to it."""
        with self._walk(expr, _EFFORT.first, "arb", {}) as (_, value):
            return (
                None
                if value.rest is not None
                else Fraction(*map(int, value.anchor.as_integer_ratio()))
            )

    def at_precision(self, expr: Expr, bits: int, engine: str, at: Mapping[str, Fraction]) -> arb:
        """A ball around `expr` from a working precision of `bits`, however wide it comes out."""
        with self._walk(expr, bits, engine, at) as (arithmetic, value):
            return ENGINES[engine].as_ball(arithmetic.merged(value))

    @contextmanager
    def _walk(
        self, expr: Expr, bits: int, engine: str, at: Mapping[str, Fraction]
    ) -> Iterator[tuple[Arithmetic, Value]]:
        with workprec(bits), ENGINES[engine].precision(bits):
            if missing := ", ".join(sorted(self._graph.variables(expr) - set(at))):
                raise InputError("expression", expr, f"needs a value for {missing}")
            work = self._passes.pop((engine, bits), None) or _Pass(self._graph, engine)
            self._passes[engine, bits] = work
            if len(self._passes) > _PASSES_KEPT:
                del self._passes[next(iter(self._passes))]
            scope = _Scope({name: Value(mpq(value)) for name, value in at.items()})
            try:
                value = work.value(expr, scope)
            except NotReal as problem:
                raise UndefinedError(None, str(problem)) from None
            yield work.arithmetic, value


@dataclass
class _Scope:
    """Values of variables, and what has been worked out from them."""

    variables: dict[str, Value]
    known: dict[Expr, Value] = field(default_factory=dict)


class _Pass:
    """One walk of the graph, with one engine at one precision."""

    def __init__(self, graph: Graph, engine: str) -> None:
        self.graph, self.engine = graph, ENGINES[engine]
        self.arithmetic = Arithmetic(ENGINES[engine])
        self.constants = _Scope({})

    def value(self, expr: Expr, scope: _Scope) -> Value:
        if not self.graph.variables(expr):
            scope = self.constants
        if expr not in scope.known:
            scope.known[expr] = self._work_out(expr, scope)
        return scope.known[expr]

    def _work_out(self, expr: Expr, scope: _Scope) -> Value:
        arithmetic, kind = self.arithmetic, type(expr)
        if kind in _FOLDED:
            values = [self.value(part, scope) for part in expr.args]
            return reduce(lambda x, y: _FOLDED[kind](arithmetic, x, y), values)
        if kind in _UNARY:
            return _UNARY[kind](arithmetic, self.value(expr.args[0], scope))
        if expr.is_Symbol:
            return self._named(expr.name, scope)
        if kind is Substitution:
            return self._substituted(expr, scope)
        if kind is tanh_iterate:
            return arithmetic.tanh_iterate(self.value(expr.args[0], scope), int(expr.args[1]))
        return self._constant(expr)

    def _named(self, name: str, scope: _Scope) -> Value:
        if name not in self.graph:
            return scope.variables[name]
        if self.graph[name].is_open:
            raise InputError(name, None, "needs a value")
        try:
            return self.value(self.graph[name].expr, scope)
        except NotReal as problem:
            raise UndefinedError(name, str(problem)) from None

    def _substituted(self, expr: Substitution, scope: _Scope) -> Value:
        # Replacing from left to right lets later pairs reach into earlier values.
        for variable, value in reversed(expr.pairs):
            if self.graph.variables(value) <= set(
                scope.variables
            ):  # else the body has no use for it
                scope = _Scope({**scope.variables, variable.name: self.value(value, scope)})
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
        raise InputError("expression", expr, f"may use arithmetic, Min, Max, {known} and no more")
