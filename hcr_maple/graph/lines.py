"""A worksheet as a graph: each line is a formula in the names of other lines.

A name that no line defines is a *variable*. A line in which variables stay free is a *template*,
which other lines use through `subs`; any other line is a *number*. Formulas have their templates
written out and keep numbers as names, so they stay small however deep the graph is.
"""

import graphlib
from collections.abc import Collection, Iterable, Iterator, Mapping
from dataclasses import dataclass, replace
from functools import lru_cache

from sympy import CRootOf, Expr, Symbol

from hcr_maple.graph.nodes import Substitution


@dataclass(frozen=True)
class Line:
    """One assignment: `name := expr`. A line whose `expr` is its own name awaits a value."""

    name: str
    expr: Expr
    place: str
    meaning: str
    replaced: bool = False

    @property
    def is_open(self) -> bool:
        return bool(self.expr.is_Symbol and self.expr.name == self.name and not self.replaced)


@lru_cache(maxsize=1024)  # every worksheet asks again about the same formulas
def _names_in(expr: Expr) -> frozenset[str]:
    return frozenset(symbol.name for symbol in expr.free_symbols)


class Graph(Mapping[str, Line]):
    """Lines by name, in their given order. Raises `graphlib.CycleError` for a cycle."""

    def __init__(self, lines: Iterable[Line]) -> None:
        self._lines = {line.name: line for line in lines}
        self._inputs = {
            name: [] if line.is_open else self.lines_in(line.expr) for name, line in self.items()
        }
        self._order = list(graphlib.TopologicalSorter(self._inputs).static_order())
        self._hash = hash(tuple(self.values()))
        self._variables: dict[Expr, frozenset[str]] = {}

    def __getitem__(self, name: str) -> Line:
        return self._lines[name]

    def __iter__(self) -> Iterator[str]:
        return iter(self._lines)

    def __len__(self) -> int:
        return len(self._lines)

    def __hash__(self) -> int:
        return self._hash

    def __reduce__(self) -> tuple[type, tuple[object, ...]]:
        return Graph, (list(self.values()),)

    def replacing(self, formulas: Mapping[str, Expr]) -> "Graph":
        return Graph(
            replace(line, expr=formulas[name], replaced=True) if name in formulas else line
            for name, line in self.items()
        )

    def lines_in(self, expr: Expr) -> list[str]:
        """The lines that `expr` names."""
        named = _names_in(expr)
        return [name for name in self._lines if name in named]

    def inputs(self, name: str) -> list[str]:
        """The lines that this line names."""
        return list(self._inputs[name])

    def ancestry(self, names: Iterable[str], given: Collection[str] = ()) -> list[str]:
        """These lines and all that they rest on, each before the lines that it uses.

        It does not look inside the lines `given`.
        """
        found = set(names)
        for name in reversed(self._order):
            if name in found and name not in given:
                found.update(self._inputs[name])
        return [name for name in reversed(self._order) if name in found]

    def dependents(self, name: str) -> list[str]:
        """Every line that changes with this one."""
        return [other for other in self if other != name and name in self.ancestry([other])]

    def variables(self, expr: Expr) -> frozenset[str]:
        """The variables that stay free in `expr`, those of the templates that it names included."""
        if (found := self._variables.get(expr)) is None:
            found = self._variables[expr] = self._find_variables(expr)
        return found

    def is_template(self, name: str) -> bool:
        return bool(self.variables(Symbol(name)))

    def formula(self, name: str) -> Expr:
        """The line with its templates written out and its substitutions made."""
        return self.written_out(self[name].expr)

    def written_out(self, expr: Expr) -> Expr:
        """`expr` with the templates that it names written out, and its substitutions made."""
        if expr.is_Symbol and expr.name in self and self.is_template(expr.name):
            return self.formula(expr.name)
        if isinstance(expr, Substitution):
            result = self.written_out(expr.body)
            for variable, value in expr.pairs:
                result = result.xreplace({variable: self.written_out(value)})
            return result
        parts = tuple(map(self.written_out, expr.args))
        return expr if parts == expr.args else expr.func(*parts)

    def unfold(self, expr: Expr) -> Expr:
        """`expr` with the name of each line replaced by that line's formula."""
        return expr.xreplace({Symbol(name): self.formula(name) for name in self.lines_in(expr)})

    def sources(self, name: str, given: Collection[str]) -> list[str]:
        """Those of the lines `given` that this line reaches, without looking inside any of them."""
        found = set(self.ancestry([name], given))
        return [used for used in self if used in found and used in given]

    def _find_variables(self, expr: Expr) -> frozenset[str]:
        if expr.is_Symbol:
            if expr.name not in self:
                return frozenset([expr.name])
            return frozenset() if self[expr.name].is_open else self.variables(self[expr.name].expr)
        if isinstance(expr, CRootOf):  # its polynomial's variable is its own
            return frozenset()
        if not isinstance(expr, Substitution):
            return frozenset().union(*map(self.variables, expr.args))
        free = self.variables(expr.body)
        for variable, value in expr.pairs:
            if variable.name in free:
                free = free - {variable.name} | self.variables(value)
        return free
