"""The value of an expression in a graph's names, at whatever precision its digits need."""

from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from fractions import Fraction

from flint import arb, ctx
from gmpy2 import mpq
from sympy import Expr

from hcr_maple.graph.arithmetic import ENGINES, Arithmetic, NotReal, Value
from hcr_maple.graph.lines import Graph
from hcr_maple.graph.walk import Scope, UndefinedError, Walk
from hcr_maple.support.balls import bits_for
from hcr_maple.support.decimals import to_decimal
from hcr_maple.support.errors import InputError
from hcr_maple.support.precision import Effort, NoDigitsError, enclosed, workprec

_EFFORT = Effort(128, 32768)  # only an exact zero in disguise outlasts it
_WALKS_KEPT = 8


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
        self._walks: dict[tuple[str, int], Walk] = {}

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
            work = self._walks.pop((engine, bits), None) or Walk(self._graph, ENGINES[engine])
            self._walks[engine, bits] = work
            if len(self._walks) > _WALKS_KEPT:
                del self._walks[next(iter(self._walks))]
            scope = Scope({name: Value(mpq(value)) for name, value in at.items()})
            try:
                value = work.value(expr, scope)
            except NotReal as problem:
                raise UndefinedError(None, str(problem)) from None
            yield work.arithmetic, value
