"""The prompt's `N` and `evalf`: a value with right digits, or the reason why there is none."""

import warnings
from collections.abc import Callable, Mapping, Sequence
from contextlib import suppress
from fractions import Fraction
from functools import lru_cache
from typing import Any

import mpmath
import sympy
from flint import arb, ctx
from sympy import Expr, Float, Rational, S, Symbol
from sympy.concrete.expr_with_limits import ExprWithLimits
from sympy.logic.boolalg import Boolean

from hcr_maple import listing
from hcr_maple.graph.evaluate import Evaluator, UnresolvedError
from hcr_maple.graph.floats import exact_floats, within_floats
from hcr_maple.graph.parser import FormulaError, did_you_mean, parse
from hcr_maple.graph.walk import UndefinedError, UnknownFunctionError
from hcr_maple.prompt.calculus import CLASSES
from hcr_maple.prompt.foreign import by_sympy
from hcr_maple.prompt.identities import is_zero
from hcr_maple.prompt.lines import PARAMETERS, call
from hcr_maple.prompt.names import adopted, graph_in, mapped, replaced, symbols_in
from hcr_maple.prompt.substitution import check_independent, restored
from hcr_maple.prompt.unfolding import shown
from hcr_maple.support.balls import has_digits, to_mpf
from hcr_maple.support.errors import InputError, NoAnswerError
from hcr_maple.support.inputs import binary_value, read_digits, read_number
from hcr_maple.support.precision import Effort, search, takes_turns
from hcr_maple.worksheet import MAX_DIGITS, Worksheet, graph_of, with_parameters

_SYMPYS_OPTIONS = ("maxn", "strict", "quad", "verbose", "chop")  # N has its digits without them
_TO_UNDERFLOW, _UNDERFLOW = Effort(128, 2048), arb((1, -1080))  # enough to tell a double from 0


class Values:
    """Evaluates the prompt's expressions, with the sheet's b and t for those that are free."""

    def __init__(self, sheet: Worksheet) -> None:
        self.sheet, self.graph = sheet, graph_of(with_parameters(sheet, None, None))

    @takes_turns
    def N(self, expr: Any, digits: int | None = None, *, engine: str = "mpmath", **at: Any) -> Any:
        """`expr` to `digits` or `n` right digits, 15 by default.

        Keywords, or `subs`, give numbers or expressions for variables, b, t or other lines.
        """
        n, subs = at.pop("n", None), dict(at.pop("subs", None) or {})
        count = read_digits(next(d for d in (digits, n, 15) if d is not None), MAX_DIGITS)
        given = {str(k): v for k, v in (*subs.items(), *at.items()) if k not in _SYMPYS_OPTIONS}

        def value(part: Any, digits: int = count) -> Any:
            if part.is_Relational:  # the sides may differ far beyond the digits asked for
                return part.func(value(part.lhs - part.rhs, 1), 0)
            if isinstance(part, Expr):
                part, point = self._substituted(part, given)
                return within_floats(part, digits, lambda e, k: self._digits(e, point, k, engine))
            if isinstance(part, Boolean | sympy.Tuple | sympy.FiniteSet):
                return part.func(*map(value, part.args))
            raise InputError("expression", part, "must be a number, or a list or matrix of them")

        # In a formula of `Worksheet(70, 0.2)`, t shows as 1/5, but `tBp` is only a name.
        plain = symbols_in(mapped(lambda part: part if part.args else None, expr))
        for name in [n for n in self.graph if Symbol(n) in plain and n not in PARAMETERS][:1]:
            warnings.warn(f"{name} is a plain symbol here, taken at this b and t", stacklevel=3)
        if isinstance(expr, dict):
            return {key: mapped(value, adopted(part, self.graph)) for key, part in expr.items()}
        is_many = isinstance(expr, list | tuple | set | sympy.MatrixBase)
        return mapped(value, adopted(expr if is_many else self._read(expr), self.graph))

    def filling(self, expr: sympy.Basic, numbers: Mapping[str, Any]) -> dict[str, Fraction]:
        """A value for each free symbol: from `numbers`, or else the sheet's b or t."""
        known = {"b": self.sheet.b, "t": self.sheet.t, **numbers}
        names = sorted(symbol.name for symbol in expr.free_symbols)
        if missing := [name for name in names if known.get(name) is None]:
            raise InputError("expression", expr, f"needs a value for {', '.join(missing)}")
        return {name: known[name] for name in names}

    def _read(self, value: Any, name: str = "expression") -> Expr:
        """A sympy expression, a number or a formula as text, which is parsed and never run."""
        if isinstance(value, sympy.Basic) or (name == "expression" and hasattr(value, "_mpf_")):
            return sympy.sympify(value, strict=True)
        with suppress(*[InputError] * isinstance(value, str)):
            return Rational(value if isinstance(value, Fraction) else read_number(value, name))
        try:
            return parse(value, self.graph, listing.VARIABLES)
        except FormulaError as problem:
            raise InputError(name, value, str(problem)) from None

    def _substituted(self, expr: Expr, given: dict[str, Any]) -> tuple[Expr, dict[str, Fraction]]:
        """`expr` with the values that are formulas put in, and the values that are numbers."""
        for name in (name for name, kind in CLASSES.items() if expr.has(kind)):
            expr = expr.replace(getattr(sympy, name), CLASSES[name])  # which can run over a line
        if expr.has(sympy.Derivative, sympy.Subs, sympy.Limit, sympy.Sum, sympy.Product):
            expr = expr.doit(integrals=False)
        expr = restored(expr)
        values = {name: adopted(self._read(v, name), self.graph) for name, v in given.items()}
        values = {name: exact_floats(v) if v.is_Float else v for name, v in values.items()}
        symbols = {s.name: s for e in (*values.values(), expr) for s in e.free_symbols}
        lines = [n for n in self.graph if n not in PARAMETERS and not self.graph.is_template(n)]
        for name in values.keys() - (known := [*symbols, *listing.VARIABLES, *PARAMETERS, *lines]):
            problem = f"is not a variable or an option of N{did_you_mean(name, known)}"
            if name in self.graph:
                problem = f"is a formula with variables; --set {name}=… replaces it"
            raise InputError("keyword", name, problem)
        check_independent(values)
        formulas = {symbols[n]: v for n, v in values.items() if n in symbols and not v.is_Rational}
        for turn in range(len(formulas)):  # one may bring in another, as y=typ does x=1 - 1/b
            left = {s: v for s, v in formulas.items() if not (turn and v.has(s))}
            expr = expr.subs(left, simultaneous=True)
        expr = expr.subs({call(self.graph, name): values[name] for name in values if name in lines})
        numbers = {n: Fraction(v.p, v.q) for n, v in values.items() if v.is_Rational}
        return expr, self.filling(expr, numbers)

    def _digits(self, expr: Expr, at: dict[str, Fraction], digits: int, engine: str) -> Expr:
        sheet = with_parameters(self.sheet, at.get("b", self.sheet.b), at.get("t", self.sheet.t))
        variables = {name: value for name, value in at.items() if name not in PARAMETERS}
        point = {symbol: Rational(at[symbol.name]) for symbol in expr.free_symbols}
        try:
            if not expr.has(ExprWithLimits):  # an integral or a sum binds a variable
                with suppress(UnknownFunctionError):
                    return Float(sheet.evalf(expr, digits, engine=engine, **variables), digits)
        except UnresolvedError:
            there = exact_floats(expr).subs({s: v for s, v in point.items() if s.name in variables})
            if is_zero(there) or is_zero(there.subs(point)):
                return S.Zero
            raise
        except UndefinedError:
            if shown(expr) or at:  # only a plain number, such as sqrt(-2), may be complex
                raise
        if expr in (sympy.I, S.NaN, S.Infinity, -S.Infinity, S.ComplexInfinity):
            return expr
        return by_sympy(exact_floats(expr).subs(point), digits, curve)


def curve(expr: Expr, variables: Sequence[Symbol]) -> Callable[..., Any]:
    """`expr` as a function of numbers, at mpmath's precision. What underflows a double may be 0."""
    if not isinstance(expr, Expr):
        raise InputError("expression", expr, "must be a number, not a statement")
    names = [f"argument {index}" for index in range(len(variables))]  # so b and t are no different
    rule = dict(zip(variables, map(Symbol, names), strict=True))
    expr = replaced(expr.doit(integrals=False), rule)
    evaluator = Evaluator(graph_in(expr))

    def function(*point: Any, digits: int = 0) -> Any:
        exact = (binary_value(x) if type(x) is mpmath.mpf else read_number(x, "x") for x in point)
        at, digits = dict(zip(names, exact, strict=True)), digits or mpmath.mp.dps + 2

        def attempt() -> Any:
            if has_digits(ball := evaluator.at_precision(expr, ctx.prec, "arb", at), digits):
                return to_mpf(ball)
            return mpmath.mpf(0) if abs(ball) < _UNDERFLOW else None

        if not expr.has(ExprWithLimits):
            with suppress(UnknownFunctionError):
                if (value := search(attempt, digits, _TO_UNDERFLOW)) is None:
                    raise NoAnswerError("the expression is singular there")
                return value
        return mpmath.mpmathify(by_sympy(exact_floats(expr).subs(at), digits, curve))

    return function


@lru_cache(maxsize=256)  # sympy asks again and again, and a search that fails takes a second
def number_or_itself(expr: Expr, digits: int) -> Expr:
    """What `evalf` gives for an expression without symbols."""
    try:
        ball = Evaluator(graph_in(expr)).to_digits(expr, digits, "arb", {})
        return Float(to_mpf(ball), digits) or S.Zero
    except UnresolvedError as error:
        if is_zero(expr):
            return S.Zero
        is_probe = digits <= 2 and error.ball.is_finite()  # sympy seeks the sign; one bit is none
        return Float(to_mpf(error.ball.rad()), precision=1) if is_probe else expr
    except (InputError, NoAnswerError):  # complex, or with a function that only sympy knows
        with suppress(InputError, NoAnswerError):
            return by_sympy(exact_floats(expr), digits, curve)
        return expr
