"""Lines that are numbers, as sympy functions of the lines that they name.

`L` is `L(B(b, t))` and prints as `L`. So sympy sees what rests on what, and its own `Sum`, `Poly`
or `replace` is right or refuses.
"""

from collections.abc import Callable, Collection, Mapping
from functools import cache, cached_property, lru_cache, partialmethod
from typing import Any, ClassVar

import sympy
from mpmath.libmp import prec_to_dps
from sympy import Add, Basic, Dummy, Expr, Function, Min, S, Symbol
from sympy.concrete.expr_with_limits import ExprWithLimits

from hcr_maple.graph.evaluate import Evaluator
from hcr_maple.graph.floats import exact_floats
from hcr_maple.graph.lines import Graph
from hcr_maple.graph.walk import UnknownFunctionError
from hcr_maple.listing import b, ss, t, y
from hcr_maple.prompt.faces import Printed
from hcr_maple.prompt.patience import TooLargeError
from hcr_maple.prompt.unfolding import masked, opened, settled, shown, written_out
from hcr_maple.support.digits import reported
from hcr_maple.support.errors import InputError, NoAnswerError

PARAMETERS = {"b": b, "t": t}
MOVES = {"T": "t", "L": "B", "B": "b"}  # the paper's other parameters, and what moves with each
# While sympy works, these stand for a b and a t of the domain, and for y ≥ 1 and its inverse.
POSITIVE = {symbol: Dummy(symbol.name, positive=True) for symbol in (b, t, y, ss)}
PLAIN = {dummy: symbol for symbol, dummy in POSITIVE.items()}

_TINY, _SMALL, _WRITABLE = 30, 80, 600  # nodes of a line written out; Cp has millions
_EDGES = {"b": (0,), "B": (0,), "L": (0,), "t": (0, 1)}


class Line(Printed):
    """There is a subclass for each line of a graph. Its arguments fill the places `inputs`."""

    graph: ClassVar[Graph]
    inputs: ClassVar[tuple[str, ...]]
    is_commutative = True
    is_Atom = True  # `expand`, `factor` and their like have nothing to tidy among the arguments
    _diff_wrt = True  # it may be the variable of a derivative, a sum or an integral

    @classmethod
    def eval(cls, *args: Expr) -> Expr | None:
        plain = {n: _plain(cls.graph, n, value) for n, value in zip(cls.inputs, args, strict=False)}
        # At an edge the value may be 0, infinite or nan, which sympy has to see: t*T is not 0*T.
        others = [(name, value) for name, value in plain.items() if not isinstance(value, Line)]
        if any(value.has(S.NaN, S.ComplexInfinity) for _, value in others):
            return S.NaN
        if any(_is_edge(*pair) for pair in others):
            if _size(cls.graph, cls.line, ()) > _WRITABLE:
                raise TooLargeError(cls.line, "at an edge of the domain")
            return cls(*args, evaluate=False).formula()
        return cls._rebuilt(plain, args)

    @classmethod
    def _rebuilt(cls, plain: dict[str, Expr], args: tuple[Expr, ...]) -> Expr | None:
        return None if tuple(plain.values()) == args else cls(*plain.values())

    def at(self, *by: str, **values: Expr) -> Expr:
        """This line, or its derivative `by` some of them, at other values of what it rests on."""
        return call(self.graph, self.line, values, by)

    @cached_property
    def values(self) -> dict[str, Expr]:  # type: ignore[override]
        """The fewest values that make this of the line: b, t, and lines that have been set."""
        for held in () if self.by else ((), ("B",)):  # T may have moved at a fixed B
            if self.at(**(values := _values(self, held))) == self:
                return values
        return dict(zip(self.inputs, self.args, strict=False))

    @cached_property
    def within(self) -> frozenset["Line"]:
        return frozenset([self]).union(*(f.within for part in self.args for f in shown(part)))

    @cached_property
    def is_number(self) -> bool:
        return all(value.is_number for value in self.values.values())

    @property
    def free_symbols(self) -> set[Symbol]:
        return set().union(*(value.free_symbols for value in self.values.values()))

    @property
    def size(self) -> int:
        return _size(self.graph, self.line, tuple(self.values))

    @property
    def is_writable(self) -> bool:
        return self.size <= _WRITABLE

    def formula(self) -> Expr:
        """One step towards b and t."""
        rule = dict(zip(map(Symbol, self.inputs), self.args, strict=True))
        return _formula(self.graph, self.line).xreplace(rule)

    def doit(self, **hints: Any) -> Expr:
        """Its value, where that says more than its name: T at t = 1/10, or L at B = 3."""
        if self.is_bare or self.by:
            return self
        if self.is_product and (self.line == "T" or set(self.values) & {*self.inputs} - {"b", "t"}):
            return settled(self.formula())
        is_tiny = self.size <= _TINY and all(value.is_Rational for value in self.values.values())
        return value if is_tiny and (value := written_out(self)).is_Rational else self

    def _eval_derivative(self, symbol: Symbol) -> Expr:
        if self.size <= _SMALL:
            return self.formula().diff(symbol)
        slopes = {name: value.diff(symbol) for name, value in self.values.items()}
        return Add(*(self.at(*self.by, n, **self.values) * s for n, s in slopes.items() if s))

    def _has_matcher(self) -> Callable[[Basic], bool]:
        """T moves t, so to `has` and `Poly` nothing with t in it is a constant of T."""
        moved, part = {self}, self
        while getattr(part, "line", "") in MOVES and not self.graph[part.line].replaced:
            moved.add(part := part.args[0])
        return lambda other: other in moved and not other.is_number

    def has_xfree(self, s: set[Basic]) -> bool:
        return self.has(*s)

    def _opened(self, size: int, basic: bool = True, **hints: Any) -> Expr:
        """`.simplify()` tries two expansions, each by itself, and keeps the shortest result."""
        return self if basic else opened(self, lambda f: f.size <= size, keep="B")

    def _eval_simplify(self, **options: Any) -> Expr:
        return self  # or sympy would simplify each line inside it, again and again

    def _eval_evalf(self, prec: int) -> Expr | None:
        value = _value(self, max(prec_to_dps(prec) + 3, 30)) if self.is_number else None
        return None if value is None else sympy.Float(value, precision=prec)

    def _eval_is_positive(self) -> bool | None:
        if self.is_number or self.size > 2 * _TINY:
            return None
        formula = written_out(self, chosen=lambda f: f.size <= 2 * _TINY)
        below_one = {POSITIVE[t]: 1 / (1 + Dummy(positive=True))}
        factored = {s: sympy.factor(s.xreplace(below_one)) for s in formula.atoms(Add)}
        return formula.xreplace(factored).is_positive or None

    def _eval_is_real(self) -> bool | None:
        """A line has no value where its formula is not real."""
        is_plain = not any(value.has(S.ImaginaryUnit) for value in self.values.values())
        return (self._eval_evalf(2) is not None if self.is_number else is_plain) or None

    def _of_kind(self, question: str, symbols: set[Expr]) -> bool | None:
        if self in symbols or not self.has(*symbols):
            return True
        is_inverse = question == "is_polynomial" and "T" in map(str, symbols)  # t would pass
        is_unknown = is_inverse or not self.is_writable
        return None if is_unknown else getattr(self.formula(), question)(*symbols)

    def _eval_rewrite_as_tractable(self, *args: Expr, limitvar: Any = None, **hints: Any) -> Expr:
        return self._in(limitvar) if self.is_writable else self

    def _eval_as_leading_term(self, x: Symbol, logx: Expr | None, cdir: int) -> Expr:
        if self.is_writable and self.has(x):
            return self._in(x).as_leading_term(x, logx=logx, cdir=cdir)
        values = {name: value.limit(x, 0) for name, value in self.values.items()}
        if any(_is_edge(*pair) for pair in values.items()):  # where it need not be smooth
            raise TooLargeError(self.line, "at an edge of the domain")
        return self.at(*self.by, **values)

    def _eval_nseries(self, x: Symbol, n: int, logx: Expr | None, cdir: int = 0) -> Expr:
        if not self.has(x):
            return self
        if self.is_writable:
            return self._in(x)._eval_nseries(x, n, logx, cdir)
        terms = (self.diff(x, k).subs(x, 0) * x**k / sympy.factorial(k) for k in range(1, n))
        return Add(self._eval_as_leading_term(x, logx, cdir), *terms, sympy.Order(x**n, x))

    def _in(self, x: Symbol | None) -> Expr:
        """Its formula in x. Where t is a constant it becomes 1/T, whose sign sympy knows."""
        expr = written_out(self, chosen=lambda line: x is None or line.has(x))
        return masked(expr, {t: 1 / call(self.graph, "T")}) if x and x != t else expr

    def __reduce_ex__(self, protocol: object) -> tuple[Callable[..., Expr], tuple[Any, ...]]:
        return call, (self.graph, self.line, self.values, self.by)

    _eval_is_polynomial = partialmethod(_of_kind, "is_polynomial")
    _eval_is_rational_function = partialmethod(_of_kind, "is_rational_function")
    _eval_is_algebraic_expr = partialmethod(_of_kind, "is_algebraic_expr")
    _eval_expand_multinomial = partialmethod(_opened, 0)
    _eval_expand_power_exp = partialmethod(_opened, _TINY)


class Slope(Line):
    """A derivative of a large line, which written out would take sympy half a minute.

    Its arguments are its `values`, and then the line, so that sympy sees inside that too.
    """

    @classmethod
    def _rebuilt(cls, plain: dict[str, Expr], args: tuple[Expr, ...]) -> Expr | None:
        line = _plain(cls.graph, cls.line, args[-1])
        values = _values(line, plain) if _is_line(line, cls.line) else {cls.line: line}
        for name in values.keys() - plain.keys():
            if set(cls.graph.ancestry([name], plain)) & set(cls.by):
                slope = call(cls.graph, cls.line, plain, cls.by)
                raise InputError("line", name, f"must be given its value before {slope} is taken")
        is_plain = values == plain and (*plain.values(), line) == args
        return None if is_plain else call(cls.graph, cls.line, plain | values, cls.by)

    def formula(self) -> Expr:
        slots = {name: Dummy(name) for name in self.inputs}
        slope = self.at(**slots).formula().diff(*(slots[name] for name in self.by))
        return slope.xreplace({slots[name]: value for name, value in self.values.items()})


def call(graph: Graph, line: str, values: Mapping[str, Expr] = {}, by: Any = ()) -> Expr:
    """A line that is a number, with `values` for b, t or any other lines that it rests on."""
    values = {**PARAMETERS, **values}
    nested = _nested(graph, line, frozenset(values.items()))
    if not by:
        return nested
    given = tuple(graph.sources(line, values))
    return _function(graph, line, given, tuple(sorted(by)))(*map(values.get, given), nested)


def masks_for(expr: Basic, variables: Collection[Expr] = ()) -> dict[Line, Basic]:
    """For the lines that are constants in `expr`, which sympy would walk through at every step."""
    varies = expr.has(ExprWithLimits, sympy.Limit, sympy.Derivative, sympy.Subs)
    lines = [f for f in shown(expr) if not (varies or f.has(*variables))]
    signs = {f: f.xreplace(POSITIVE).is_positive or None for f in lines}
    return {f: Function(f.line, positive=sign)(Dummy()) for f, sign in signs.items()}


@lru_cache(maxsize=4096)
def _nested(graph: Graph, line: str, values: frozenset[tuple[str, Expr]]) -> Expr:
    if line in (given := dict(values)):
        return given[line]
    function = _function(graph, line)
    return function(*(_nested(graph, name, values) for name in function.inputs))


@cache
def _function(graph: Graph, line: str, given: tuple[str, ...] = (), by: Any = ()) -> Any:
    inputs = given or tuple(graph.sources(line, _numbers(graph) - {line}))
    facts = {"graph": graph, "line": line, "name": line, "inputs": inputs, "by": by}
    facts["is_product"] = inputs and not (by or _formula(graph, line).has(Add, Min, Function))
    return type("_".join(["line", line, *given, *by]), (Slope if by else Line,), facts)


_numbers = cache(lambda graph: {name for name in graph if not graph.is_template(name)})
_formula = cache(Graph.formula)


@cache
def _size(graph: Graph, line: str, given: tuple[str, ...]) -> int:
    """Of the formula written out. A user's own may be t^10^100, and is never called tiny."""
    named = set(_function(graph, line).inputs) - {*given, *PARAMETERS}
    sizes = {Symbol(name): _size(graph, name, given) for name in named}
    parts = sympy.preorder_traversal(_formula(graph, line))
    return sum(sizes.get(part, 1) for part in parts) + _SMALL * graph[line].replaced


def _values(line: Line, held: Collection[str]) -> dict[str, Expr]:
    """What stands in those places within `line` that the listing's own lines do not fill."""
    found, inner = {}, [line]
    for part in inner:
        for name, value in zip(part.inputs, part.args, strict=True):
            if name in held or not _is_line(value, name):
                found[name] = value
            elif value not in inner:
                inner.append(value)
    return {name: found[name] for name in line.graph if name in found}


def _plain(graph: Graph, name: str, value: Expr) -> Expr:
    """The same value for the place `name`, but exact and without a detour, as t is for 1/T."""
    if _is_line(value, name):
        return value
    is_tied = name in (*PARAMETERS, *MOVES) and any(f.line in MOVES for f in shown(value))
    is_detour = is_tied and not opened(value - call(graph, name)).xreplace(POSITIVE)
    is_own = is_detour or value == Symbol(name)
    return call(graph, name) if is_own else settled(exact_floats(value))


def _is_edge(name: str, value: Expr) -> bool:
    return value in _EDGES.get(name, ()) or value.has(S.Infinity, -S.Infinity, S.ComplexInfinity)


def _is_line(value: Expr, name: str) -> bool:
    return isinstance(value, Line) and value.line == name and not value.by


@lru_cache(maxsize=256)
def _value(line: Line, digits: int) -> Any:
    try:
        return reported(Evaluator(line.graph).to_digits(line, digits, "arb", {}), digits)
    except UnknownFunctionError:  # such as a root that `solve` gave
        near = {name: value.evalf(2 * digits) for name, value in line.values.items()}
        is_real = all(value.is_Number for value in near.values())
        return _value(line.at(*line.by, **near), digits) if is_real else None
    except NoAnswerError:
        return None
