"""Lines that are numbers, as sympy functions of b and t that print as their bare names."""

from collections.abc import Callable, Mapping
from functools import cache, lru_cache
from typing import Any, ClassVar

import sympy
from mpmath.libmp import prec_to_dps
from sympy import Basic, Expr, S, Symbol

from hcr_maple.graph.evaluate import Evaluator
from hcr_maple.graph.lines import Graph
from hcr_maple.graph.nodes import LineCall
from hcr_maple.graph.walk import UnknownFunctionError
from hcr_maple.listing import b, ss, t, y
from hcr_maple.support.digits import reported
from hcr_maple.support.errors import NoAnswerError

PARAMETERS = {"b": b, "t": t}
# While sympy works, these stand for a b and a t of the domain, and for y ≥ 1 and its inverse.
POSITIVE = {symbol: sympy.Dummy(symbol.name, positive=True) for symbol in (b, t, y, ss)}
PLAIN = {dummy: symbol for symbol, dummy in POSITIVE.items()}

# Sizes of a line written out in b and t. Cp's is in the millions.
_TINY, _SMALL, _WRITABLE = 30, 80, 600
_EDGES = {"b": (0,), "t": (0, 1)}
_PRINT_METHODS = (
    "_sympystr _pretty _ccode _cxxcode _fcode _maple _mcode _octave _julia _javascript _rust_code"
    " _rcode"
)


class LineFunction(LineCall):
    """It differentiates, expands and evaluates through the graph, and is otherwise opaque."""

    graph: ClassVar[Graph]
    _diff_wrt = True  # it may be the variable of a Derivative or an Integral; see methods.py

    @classmethod
    def eval(cls, *args: Expr) -> Expr | None:
        values = dict(zip(cls.given, args, strict=True))
        if (plainer := _plainer(cls, values)) != values:
            return call(cls.graph, cls.line, plainer, cls.by)
        # At an edge the value may be 0, infinite or nan, which sympy has to see: t*T is not 0*T.
        at_edge = any(v in _EDGES.get(name, ()) or _is_unbounded(v) for name, v in values.items())
        if at_edge:
            return written_out(cls(*args, evaluate=False), "at an edge of the domain")
        if (
            args
            and all(arg.is_Rational for arg in args)
            and _size(cls.graph, cls.line, cls.given) <= _TINY
        ):
            value = written_out(cls(*args, evaluate=False))
            return value if value.is_Rational else None
        return None

    @property
    def name(self) -> str:
        return self.line

    @property
    def size(self) -> float:
        return _size(self.graph, self.line, self.given)

    @property
    def is_writable(self) -> bool:
        return self.size <= _WRITABLE

    def formula(self) -> Expr:
        """One step towards b and t."""
        slots = {name: sympy.Dummy(name) for name in self.given} if self.by else self.values
        body = self.graph.formula(self.line)
        named = self.graph.lines_in(body)
        body = body.xreplace({Symbol(name): call(self.graph, name, slots) for name in named})
        if not self.by:
            return body
        body = body.diff(*(slots[name] for name in self.by))
        return body.xreplace({slots[name]: value for name, value in self.values.items()})

    def fdiff(self, argindex: int = 1) -> Expr:
        by = (*self.by, self.given[argindex - 1])
        derivative = call(self.graph, self.line, self.values, by)
        is_readable = isinstance(derivative, LineFunction) and self.size <= _SMALL
        return derivative.formula() if is_readable else derivative

    def _eval_evalf(self, prec: int) -> Expr | None:
        digits = max(prec_to_dps(prec) + 3, 30)
        value = _value(self, digits) if self.is_number else None
        return None if value is None else sympy.Float(value, precision=prec)

    def _eval_is_positive(self) -> bool | None:
        if self.is_number or self.size > _SMALL:
            return None
        below_one = {POSITIVE[t]: 1 / (1 + sympy.Dummy(positive=True))}
        formula = written_out(self)
        if formula.has(sympy.Function) or formula.has(*PARAMETERS.values()):
            return None
        factored = {s: sympy.factor(s.xreplace(below_one)) for s in formula.atoms(sympy.Add)}
        return formula.xreplace(factored).is_positive or None

    def _eval_is_finite(self) -> bool | None:
        return (self.is_number and self._eval_evalf(2) is not None) or None

    def _eval_is_meromorphic(self, x: Symbol, a: Expr) -> bool | None:
        return None if self.has(x) else True

    def _eval_rewrite_as_tractable(self, *args: Expr, **hints: Any) -> Expr | None:
        variable = hints.get("limitvar")
        is_needed = self.is_writable and (variable is None or self.has(variable))
        return written_out(self.func(*args)) if is_needed else None

    def _eval_as_leading_term(self, x: Symbol, logx: Expr | None, cdir: int) -> Expr:
        if self.is_writable and self.has(x):
            return written_out(self).as_leading_term(x, logx=logx, cdir=cdir)
        return self._at_zero(x)

    def _eval_nseries(self, x: Symbol, n: int, logx: Expr | None, cdir: int = 0) -> Expr:
        if not self.has(x):
            return self
        if self.is_writable:
            return written_out(self)._eval_nseries(x, n, logx, cdir)
        self._at_zero(x)
        return super()._eval_nseries(x, n, logx, cdir)  # Taylor's formula

    def _at_zero(self, x: Symbol) -> Expr:
        """Raises at an edge of the domain, where the line need not be smooth."""
        return self.func(*(argument.limit(x, 0) for argument in self.args))

    @property
    def face(self) -> Expr:
        """What it prints as."""
        name = Symbol(self.line)
        moved = {Symbol(n): value for n, value in self.values.items() if not _is_itself(n, value)}
        if self.by:
            held = set(self.given) - {*PARAMETERS, *self.by}  # at a fixed B is not at a fixed b
            moved |= {Symbol(n): value for n, value in self.values.items() if n in held}
            slope = sympy.Derivative(name, *map(Symbol, self.by))
            return sympy.Subs(slope, tuple(moved), tuple(moved.values())) if moved else slope
        shown = (
            value if n in PARAMETERS else sympy.Eq(Symbol(n), value, evaluate=False)
            for n, value in self.values.items()
        )
        return sympy.Function(self.line)(*shown) if moved else name

    def sort_key(self, order: Any = None) -> Any:
        return self.face.sort_key(order)

    def _latex(self, printer: Any, exp: str | None = None) -> str:
        """An operator's name is spaced, so that Cmm·emm does not read as Cmmemm."""
        name = rf"\operatorname{{{self.line}}}" if len(self.line) > 1 else self.line
        text = name if self.is_bare else printer._print(self.face)
        return text if exp is None else rf"{name if self.is_bare else f'({text})'}^{{{exp}}}"

    def __reduce_ex__(self, protocol: object) -> tuple[Callable[..., Expr], tuple[Any, ...]]:
        return call, (self.graph, self.line, self.values, self.by)


for _method in _PRINT_METHODS.split():
    setattr(LineFunction, _method, lambda self, printer: printer._print(self.face))


def call(
    graph: Graph, line: str, values: Mapping[str, Expr] = PARAMETERS, by: tuple[str, ...] = ()
) -> Expr:
    """A line that is a number, with `values` for b, t or any other lines that it rests on."""
    if line in values:
        return values[line]
    given = tuple(graph.sources(line, {*values, *PARAMETERS}))
    arguments = ({**PARAMETERS, **values}[name] for name in given)
    return _function(graph, line, given, tuple(sorted(by)))(*arguments)


def has_lines(expr: object) -> bool:
    return isinstance(expr, Basic) and bool(expr.has(LineFunction))


def unfolded(expr: Basic, chosen: Callable[[LineFunction], bool]) -> Basic:
    """`expr` with each of the chosen lines replaced by its formula."""
    return expr.xreplace({f: f.formula() for f in expr.atoms(LineFunction) if chosen(f)})


def written_out(
    expr: Basic, where: str = "", chosen: Callable[[LineFunction], bool] = lambda _: True
) -> Basic:
    """`expr` with the chosen lines, and those that they bring in, unfolded to the end."""
    while lines := [f for f in expr.atoms(LineFunction) if chosen(f)]:
        if not (largest := max(lines, key=lambda f: f.size)).is_writable:
            raise NoAnswerError(
                f"{largest.line} is too large a formula to work with {where}".rstrip()
                + "; N, diff, nsolve and plot can take it"
            )
        try:
            expr = unfolded(expr, chosen)
        except ValueError:  # Min refuses nan and complex infinity
            return S.NaN
    return expr


@cache
def _function(graph: Graph, line: str, given: tuple[str, ...], by: tuple[str, ...]) -> type:
    name = "_".join(["line", line, *given, *(f"by_{name}" for name in by)])
    return type(name, (LineFunction,), {"graph": graph, "line": line, "given": given, "by": by})


@cache
def _size(graph: Graph, line: str, given: tuple[str, ...]) -> float:
    """Of the formula written out. A user's own may be t^10^100, and is never called tiny."""
    sizes: dict[Symbol, float] = {}
    for name in reversed(graph.ancestry([line])):
        if name not in given and not graph[name].is_open and not graph.is_template(name):
            parts = sympy.preorder_traversal(graph.formula(name))
            sizes[Symbol(name)] = sum(sizes.get(p, 1) for p in parts) + _TINY * graph[name].replaced
    return sizes[Symbol(line)]


def _plainer(function: type[LineFunction], values: dict[str, Expr]) -> dict[str, Expr]:
    """The same values, without a detour: t for 1/T, and no value for B if that is B itself."""
    for name, value in values.items():
        lines = value.atoms(LineFunction)
        if lines and all(f.is_bare and f.size <= _TINY for f in lines):
            own = call(function.graph, name)
            if value != own and written_out(value) == _written_out_if_tiny(own):
                return {**values, name: own}
        is_own = isinstance(value, LineFunction) and value.line == name and not value.by
        if (
            is_own
            and not function.by
            and all(values.get(n, v) == v for n, v in value.values.items())
        ):
            return {n: v for n, v in values.items() if n != name} | value.values
    return values


def _written_out_if_tiny(expr: Expr) -> Expr:
    return written_out(expr, chosen=lambda f: f.size <= _TINY)


def _is_itself(name: str, value: Expr) -> bool:
    return value == Symbol(name) or (isinstance(value, LineFunction) and value.face == Symbol(name))


def _is_unbounded(value: Expr) -> bool:
    return bool(value.has(S.Infinity, S.NegativeInfinity, S.ComplexInfinity, S.NaN))


@lru_cache(maxsize=256)
def _value(function: LineFunction, digits: int) -> Any:
    try:
        return reported(Evaluator(function.graph).to_digits(function, digits, "arb", {}), digits)
    except UnknownFunctionError:  # such as a root that `solve` gave
        near = [argument.evalf(2 * digits) for argument in function.args]
        is_real = all(argument.is_Number for argument in near)
        return _value(function.func(*near, evaluate=False), digits) if is_real else None
    except NoAnswerError:
        return None
