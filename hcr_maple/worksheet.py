"""The listing for given parameters: its formulas, and their values to any number of digits."""

import graphlib
from collections.abc import Iterator, Mapping
from dataclasses import replace
from fractions import Fraction
from functools import lru_cache
from textwrap import shorten

import mpmath
import sympy
from flint import arb
from sympy import Expr, Symbol

from hcr_maple import listing
from hcr_maple.graph.arithmetic import ENGINES
from hcr_maple.graph.evaluate import Evaluator
from hcr_maple.graph.floats import exact_floats
from hcr_maple.graph.lines import Graph, Line
from hcr_maple.graph.nodes import LineCall
from hcr_maple.graph.parser import FormulaError, did_you_mean, parse
from hcr_maple.support.digits import reported
from hcr_maple.support.display import brief, html_table
from hcr_maple.support.errors import InputError, quoted
from hcr_maple.support.inputs import Number, read_b, read_choice, read_digits, read_number, read_t
from hcr_maple.support.precision import takes_turns

MAX_DIGITS = 100_000

_SET_ELSEWHERE = {"b": "b", "t": "t", "N": "digits", "Digits": "digits"}
_LARGEST_UNFOLDING = 5000  # nodes; Cp written out in b and t has millions


class Worksheet:
    """Table 5 of the paper as a graph of sympy lines. Without b and t it stays symbolic.

    `changes` replaces lines, each by a formula given as text. The listing's x is 1 at the hot
    end: its envelopes bound y(x) = u(1 − x)/t.

    >>> sheet = Worksheet(b=500, t="0.1")
    >>> sheet["B"], sheet["tBp"]
    (5*sqrt(2), B/tqp)
    >>> mpmath.nstr(sheet.evalf("t*yp", 18, x="0.99"), 18)
    '0.314022890404343692'
    >>> print(Worksheet(changes={"emm": "0.8"}).evalf("C0mm"))
    1.25
    """

    @takes_turns
    def __init__(
        self,
        b: Number | None = None,
        t: Number | None = None,
        changes: Mapping[str, Number] | None = None,
    ) -> None:
        self.b = None if b is None else read_b(b)
        self.t = None if t is None else read_t(t)
        if self.t == 0:
            raise InputError("t", t, "the worksheet needs 0 < t < 1")
        given = {"b": self.b, "t": self.t}
        self._exact = {name: sympy.Rational(v) for name, v in given.items() if v is not None}
        self._graph = Graph(
            replace(line, expr=self._exact[line.name]) if line.name in self._exact else line
            for line in listing.LINES
        )
        self._changes = dict(changes or {})
        if self._changes:
            self._graph = _changed(self._graph, self._changes)
        self._evaluator = Evaluator(self._graph)

    def __repr__(self) -> str:
        given = {name: brief(value) or None for name, value in (("b", self.b), ("t", self.t))}
        changed = f", changing {', '.join(self._changes)}" if self._changes else ""
        return f"Worksheet(b={given['b']}, t={given['t']}{changed})"

    @takes_turns
    def _repr_html_(self) -> str:
        def text(expr: Expr) -> str:
            return brief(Fraction(expr.p, expr.q)) if expr.is_Rational else shorten(str(expr), 70)

        rows = [(n, text(line.expr), line.meaning, line.place) for n, line in self._graph.items()]
        return html_table(repr(self), ("line", "formula", "meaning", "place"), rows)

    def __reduce__(self) -> tuple[type, tuple[object, ...]]:
        """What has been evaluated stays behind."""
        return type(self), (self.b, self.t, self._changes)

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Worksheet) and self._graph == other._graph

    def __hash__(self) -> int:
        return hash((self.b, self.t))

    def __iter__(self) -> Iterator[str]:
        """The names of the lines, in the listing's order."""
        return iter(self._graph)

    def __len__(self) -> int:
        return len(self._graph)

    def __contains__(self, name: object) -> bool:
        return name in self._graph

    @takes_turns
    def __getitem__(self, name: str) -> Expr:
        """The line's formula, with b and t put in. Lines that are numbers appear by name."""
        values = {Symbol(parameter): value for parameter, value in self._exact.items()}
        changed = any(
            self._graph[used].replaced for used in self._graph.ancestry([self._own(name)])
        )
        with sympy.evaluate(not changed):  # a user's t^10^100 must not be written out
            return self._graph.formula(self._own(name)).xreplace(values)

    def line(self, name: str) -> Line:
        """The assignment as the listing writes it, with its `place` and its `meaning`."""
        return self._graph[self._own(name)]

    def inputs(self, name: str) -> list[str]:
        """The lines that this line names."""
        return self._graph.inputs(self._own(name))

    def variables(self, name: str) -> list[str]:
        """The variables that are free in this line: none if it is a number."""
        free = self._graph.variables(Symbol(self._own(name)))
        return [variable for variable in listing.VARIABLES if variable in free]

    def dependents(self, name: str) -> list[str]:
        """Every line that changes with this one."""
        return self._graph.dependents(self._own(name))

    @takes_turns
    def steps(self, expr: str | Expr) -> list[sympy.Eq]:
        """The formulas that lead from `expr` down to b and t, one line at a time."""
        named = self._graph.lines_in(self._read(expr))
        return [
            sympy.Eq(Symbol(name), self._graph.formula(name), evaluate=False)
            for name in self._graph.ancestry(named)
            if (name in named or not self._graph.is_template(name)) and not self.line(name).is_open
        ]

    @takes_turns
    def unfold(self, expr: str | Expr) -> Expr:
        """`expr` with each line's name replaced by its formula. Repeat it to reach b and t."""
        expr = self._read(expr)
        sizes = {Symbol(name): _size(self[name], {}) for name in self._graph.lines_in(expr)}
        if _size(expr, sizes) > _LARGEST_UNFOLDING:
            problem = "would be too large to read; `steps` lists the lines down to b and t"
            raise InputError("unfold", ", ".join(map(str, sizes)), problem)
        return self._graph.unfold(expr)

    def evalf(
        self, expr: str | Expr, digits: int = 15, *, engine: str = "mpmath", **at: Number
    ) -> mpmath.mpf:
        """A line or an expression in the lines' names, good to `digits` significant digits.

        Keywords give the variables, as in `x="0.99"`. Raises `NoAnswerError`, with the name of
        the line at fault, where the value is not a real number.
        """
        ball = self._to_digits(expr, digits, read_choice(engine, "engine", ENGINES), at)
        return reported(ball, read_digits(digits, MAX_DIGITS))

    def ball(self, expr: str | Expr, digits: int = 15, **at: Number) -> arb:
        """What `evalf` gives, as a ball that is proved to hold the value."""
        return self._to_digits(expr, digits, "arb", at)

    @takes_turns
    def enclose(self, expr: str | Expr, bits: int, **at: Number) -> arb:
        """A proved ball from one working precision, however few digits that leaves."""
        return self._evaluator.at_precision(self._read(expr), bits, "arb", self._variables(at))

    @takes_turns
    def _to_digits(self, expr: str | Expr, digits: int, engine: str, at: dict[str, Number]) -> arb:
        digits = read_digits(digits, MAX_DIGITS)
        return self._evaluator.to_digits(self._read(expr), digits, engine, self._variables(at))

    def _variables(self, at: dict[str, Number]) -> dict[str, Fraction]:
        for name, value in at.items():
            if name in self._graph:
                raise InputError(name, value, "is a line, and is set when the Worksheet is made")
        # Fractions pass unchecked, since 1 − x may be smaller than any number that a user can type.
        return {
            name: value if isinstance(value, Fraction) else read_number(value, name)
            for name, value in at.items()
        }

    def _own(self, name: str) -> str:
        if (name := str(name)) not in self._graph:
            problem = f"is no line of the listing{did_you_mean(name, self._graph)}"
            raise InputError("name", name, problem)
        return name

    def _read(self, expr: str | Expr) -> Expr:
        if hasattr(expr, "_mpf_") and not isinstance(expr, Expr):  # sympify would round it
            return sympy.Rational(read_number(expr, "expression"))
        if not isinstance(expr, str):
            expr = sympy.sympify(expr, strict=True)
            return expr.xreplace(_bare_calls(expr))
        try:
            return parse(expr, self._graph, listing.VARIABLES)
        except FormulaError as problem:
            raise InputError("expression", expr, str(problem)) from None


@lru_cache(maxsize=256)  # a curve asks at each of its points
def _bare_calls(expr: Expr) -> dict[Expr, Symbol]:
    """The prompt's names, which are a sheet's lines too."""
    return {call: Symbol(call.line) for call in expr.atoms(LineCall) if call.is_bare}


def with_parameters(sheet: Worksheet, b: Fraction | None, t: Fraction | None) -> Worksheet:
    """A sheet with the same changes, for this b and t."""
    return sheet if (b, t) == (sheet.b, sheet.t) else _sibling(sheet, b, t)


@lru_cache(maxsize=8)
def _sibling(sheet: Worksheet, b: Fraction | None, t: Fraction | None) -> Worksheet:
    return Worksheet(b, t, sheet._changes)


def graph_of(sheet: Worksheet) -> Graph:
    return sheet._graph


def rational_value(sheet: Worksheet, expr: Expr) -> Fraction | None:
    """The value of a line that is a number, if it is known to be a fraction."""
    formula = sheet[expr.name] if expr.is_Symbol else expr
    return (
        Fraction(formula.p, formula.q) if formula.is_Rational else sheet._evaluator.rational(expr)
    )


def _changed(printed: Graph, changes: Mapping[str, Number]) -> Graph:
    def refusal(name: str, problem: str) -> InputError:
        return InputError("changes", f"{name}={quoted(changes[name])}", problem)

    formulas = {}
    for name, text in changes.items():
        if name not in printed:
            raise refusal(name, f"names no line of the listing{did_you_mean(name, printed)}")
        if name in _SET_ELSEWHERE:
            raise refusal(name, f"{name} is not replaced but given, as {_SET_ELSEWHERE[name]}")
        try:
            formulas[name] = _formula(text, printed)
        except FormulaError as problem:
            raise refusal(name, str(problem)) from None
        except InputError as error:
            raise refusal(name, error.problem) from None
    try:
        graph = printed.replacing(formulas)
    except graphlib.CycleError as error:
        cycle = error.args[1][::-1]
        culprit = next(name for name in cycle if name in formulas)
        raise refusal(culprit, f"makes a cycle: {' needs '.join(cycle)}") from None
    for name in formulas:
        if extra := graph.variables(Symbol(name)) - printed.variables(Symbol(name)):
            raise refusal(name, f"leaves {', '.join(sorted(extra))} without a value")
    return graph


def _formula(value: Number | Expr, graph: Graph) -> Expr:
    """Numbers are taken whole, since `str` would round them."""
    if isinstance(value, Expr) and not value.is_Number:
        value = str(exact_floats(value))
    if isinstance(value, str):
        return parse(value, graph, listing.VARIABLES)
    return sympy.Rational(read_number(value, "changes"))


def _size(expr: Expr, sizes: Mapping[Symbol, int]) -> int:
    return sum(sizes.get(node, 1) for node in sympy.preorder_traversal(expr))
