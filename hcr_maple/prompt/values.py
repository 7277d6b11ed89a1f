"""The prompt's `N`: a value with right digits, or the reason why there is none."""

import math
import warnings
from collections.abc import Mapping
from fractions import Fraction
from typing import Any

import sympy
from sympy import Expr, Float, Rational, S
from sympy.logic.boolalg import BooleanAtom, BooleanFunction

from hcr_maple import listing
from hcr_maple.graph.evaluate import UnresolvedError
from hcr_maple.graph.nodes import exact_floats
from hcr_maple.graph.parser import FormulaError, did_you_mean, parse
from hcr_maple.graph.walk import UndefinedError, UnknownFunctionError
from hcr_maple.prompt.foreign import by_sympy
from hcr_maple.prompt.identities import is_zero
from hcr_maple.prompt.lines import PARAMETERS, call, has_lines
from hcr_maple.prompt.substitution import (
    adopted,
    check_independent,
    expressions,
    freed,
    held_with,
    in_order,
    mapped,
    with_line,
)
from hcr_maple.support.decimals import is_short
from hcr_maple.support.errors import InputError, NoAnswerError
from hcr_maple.support.inputs import DOUBLE_BITS, read_digits, read_number, sympy_float_value
from hcr_maple.support.precision import takes_turns
from hcr_maple.worksheet import MAX_DIGITS, Worksheet, graph_of, with_parameters

_SYMPYS_OPTIONS = ("maxn", "strict", "quad", "verbose", "chop")  # N has its digits without them
_TYPED_DIGITS = 12


class Values:
    """Evaluates the prompt's expressions, with the sheet's b and t for those that are free."""

    def __init__(self, sheet: Worksheet) -> None:
        self.sheet, self.graph = sheet, graph_of(with_parameters(sheet, None, None))

    @takes_turns
    def N(
        self,
        expr: Any,
        digits: int | None = None,
        *,
        n: int | None = None,
        subs: Mapping[Any, Any] | None = None,
        engine: str = "mpmath",
        **at: Any,
    ) -> Any:
        """`expr` to `digits` right digits, 15 by default.

        Keywords, or `subs`, give numbers or expressions for variables, b, t or other lines.
        """
        count = read_digits(next(d for d in (digits, n, 15) if d is not None), MAX_DIGITS)
        given = {str(name): value for name, value in [*dict(subs or {}).items(), *at.items()]}

        def value(part: Any) -> Any:
            if part.is_Relational:  # the sides may differ far beyond the digits asked for
                return part.func(self._value(part.lhs - part.rhs, given, 1, engine), 0)
            if isinstance(part, BooleanFunction | BooleanAtom | sympy.Tuple | sympy.FiniteSet):
                return part.func(*map(value, part.args))
            if not isinstance(part, Expr):
                raise InputError(
                    "expression", part, "must be a number, or a list or matrix of them"
                )
            return self._value(part, given, count, engine)

        self._check_origin(expr)
        is_many = isinstance(expr, list | tuple | set | dict | sympy.MatrixBase)
        expr = adopted(expr if is_many else self.read(expr, "expression"), self.graph)
        if isinstance(expr, dict):
            return {key: mapped(value, part) for key, part in expr.items()}
        return mapped(value, expr)

    def _check_origin(self, item: Any) -> None:
        """In a formula of `Worksheet(70, 0.2)`, t shows as 1/5, but `tBp` is only a name."""
        symbols = {s for expr in expressions(item) if expr.args for s in expr.free_symbols}
        if names := [n for n in self.graph if n not in PARAMETERS and sympy.Symbol(n) in symbols]:
            warnings.warn(
                f"{names[0]} is a plain symbol here, and is taken at this call's b and t",
                stacklevel=4,
            )

    def read(self, value: Any, name: str) -> Expr:
        """A sympy expression, a number or a formula as text, which is parsed and never run."""
        if isinstance(value, sympy.Basic) or (name == "expression" and hasattr(value, "_mpf_")):
            return sympy.sympify(value, strict=True)
        try:
            return Rational(value if isinstance(value, Fraction) else read_number(value, name))
        except InputError:
            if not isinstance(value, str):
                raise
        try:
            return parse(value, self.graph, listing.VARIABLES)
        except FormulaError as problem:
            raise InputError(name, value, str(problem)) from None

    def filling(self, expr: sympy.Basic, numbers: Mapping[str, Any]) -> dict[str, Fraction]:
        """A value for each free symbol: from `numbers`, or else the sheet's b or t."""
        known = {"b": self.sheet.b, "t": self.sheet.t, **numbers}
        names = sorted(symbol.name for symbol in expr.free_symbols)
        if missing := [name for name in names if known.get(name) is None]:
            raise InputError("expression", expr, f"needs a value for {', '.join(missing)}")
        return {name: known[name] for name in names}

    def _value(self, expr: Expr, given: dict[str, Any], digits: int, engine: str) -> Expr:
        expr, numbers = self._substituted(expr, given)
        at = self.filling(expr, numbers)
        value = self._digits(expr, at, digits, engine)
        # A float that was computed is off in its last bit. See what that does to the value.
        doubts = {f: doubt for f in expr.atoms(Float) if (doubt := _doubt(f))}
        if not doubts:
            return value
        exact = self._digits(expr, at, digits + 10, engine)
        moved = (expr.xreplace({f: exact_floats(f) + doubt}) for f, doubt in doubts.items())
        error = sum(abs(self._digits(e, at, digits + 10, engine) - exact) for e in moved)
        if error * 10 ** (digits - 1) <= abs(exact) / 2:
            return value
        good = math.floor(sympy.log(abs(exact) / error / 2, 10).evalf(5)) + 1 if exact else 0
        culprit = f"the float {abs(min(doubts, key=lambda f: f._prec))}"
        advice = "use an exact number, or one with more digits"
        if good < 1:
            raise NoAnswerError(f"{culprit} leaves this no digits; {advice}")
        warnings.warn(f"{culprit} limits this to {good} digits; {advice}", stacklevel=6)
        return exact.evalf(good)

    def _substituted(self, expr: Expr, given: dict[str, Any]) -> tuple[Expr, dict[str, Fraction]]:
        """`expr` with the values that are formulas put in, and the values that are numbers."""
        if expr.has(sympy.Derivative, sympy.Subs, sympy.Limit):
            expr = expr.doit(integrals=False)
        for integral in expr.atoms(sympy.Integral):  # over B, say
            held = held_with(integral.variables, integral.function)
            parts, symbols = freed(integral.args, [*integral.variables, *held])
            fixed = {symbol: line for symbol, line in symbols.items() if line in held}
            expr = expr.xreplace({integral: sympy.Integral(*parts).xreplace(fixed)})
        given = {name: value for name, value in given.items() if name not in _SYMPYS_OPTIONS}
        values = {name: adopted(self.read(v, name), self.graph) for name, v in given.items()}
        values = {name: exact_floats(v) if v.is_Float else v for name, v in values.items()}
        symbols = {s.name: s for e in (*values.values(), expr) for s in e.free_symbols}
        lines = [n for n in self.graph if n not in PARAMETERS and not self.graph.is_template(n)]
        for name in values:
            if name not in (known := [*symbols, *listing.VARIABLES, *PARAMETERS, *lines]):
                problem = f"is not a variable or an option of N{did_you_mean(name, known)}"
                raise InputError("keyword", name, problem)
        check_independent(values)
        formulas = {symbols[n]: v for n, v in values.items() if n in symbols and not v.is_Rational}
        expr = expr.subs(formulas, simultaneous=True)
        for _ in formulas:  # one may bring in another, as in y=typ, x=1 - sqrt(t)/b
            expr = expr.subs({s: v for s, v in formulas.items() if not v.has(s)}, simultaneous=True)
        for line in in_order(call(self.graph, name) for name in lines if name in values):
            expr = with_line(expr, line, values[line.line])
        return expr, {n: Fraction(v.p, v.q) for n, v in values.items() if v.is_Rational}

    def _digits(self, expr: Expr, at: dict[str, Fraction], digits: int, engine: str) -> Expr:
        sheet = with_parameters(self.sheet, at.get("b", self.sheet.b), at.get("t", self.sheet.t))
        variables = {name: value for name, value in at.items() if name not in PARAMETERS}
        point = {symbol: Rational(at[symbol.name]) for symbol in expr.free_symbols}
        try:
            if expr.has(sympy.Integral, sympy.Sum):  # their variables need no value
                return by_sympy(exact_floats(expr).subs(point), digits, self.graph)
            return Float(sheet.evalf(expr, digits, engine=engine, **variables), digits)
        except UnknownFunctionError:
            return by_sympy(exact_floats(expr).subs(point), digits, self.graph)
        except UnresolvedError:
            exact = exact_floats(expr)
            there = exact.subs({s: v for s, v in point.items() if s.name in variables})
            if is_zero(there) or is_zero(there.subs(point)):
                return S.Zero
            raise
        except UndefinedError:
            if has_lines(expr) or at:  # only a plain number, such as sqrt(-2), may be complex
                raise
            return expr if expr.is_Atom else by_sympy(expr, digits, self.graph)


def _doubt(number: Float) -> Expr:
    """How far a float may be from what it stands for: 0 if it looks typed, like 0.99."""
    _, _, exponent, length = number._mpf_
    if number._prec != DOUBLE_BITS:
        return S(2) ** int(exponent + length - number._prec) if number else S.Zero
    # Cancellation leaves zeros at the end of a double, so its last 1 is what is in doubt.
    return S.Zero if is_short(sympy_float_value(number), _TYPED_DIGITS) else S(2) ** int(exponent)
