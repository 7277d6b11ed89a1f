"""The prompt's `sheet`."""

from collections.abc import Collection
from dataclasses import replace
from typing import Any

import sympy
from sympy import Expr, Rational, Symbol

from hcr_maple.graph.lines import Graph, Line
from hcr_maple.prompt.lines import PARAMETERS, call
from hcr_maple.prompt.names import adopted, mapped, replaced
from hcr_maple.prompt.unfolding import masked, settled, shown
from hcr_maple.worksheet import Worksheet, graph_of, with_parameters


class Sheet(Worksheet):
    """A `Worksheet` whose formulas are in the prompt's names, and so combine with them."""

    def __getitem__(self, name: str) -> Expr:
        formula = super().__getitem__(name)
        expr = adopted(formula, self._general)
        # Where b or t shows as a number, the lines beside it must have that value too.
        return expr if formula == self._graph.formula(str(name)) else filled(expr, self)

    def line(self, name: str) -> Line:
        line = super().line(name)
        return replace(line, expr=_named(line.expr, self._general))

    def steps(self, expr: str | Expr) -> list[sympy.Eq]:
        named = (_named(step.args, self._general) for step in super().steps(self._bare(expr)))
        return [sympy.Eq(*sides, evaluate=False) for sides in named]

    def unfold(self, expr: str | Expr) -> Expr:
        if isinstance(expr, str):
            return adopted(super().unfold(expr), self._general)
        if isinstance(expr, list | tuple | dict | sympy.MatrixBase):
            return mapped(self.unfold, expr)
        expr = adopted(sympy.sympify(expr, strict=True), self._general)
        super().unfold(self._bare(expr))  # refuses what would be too large to read
        expr = settled(masked(expr, {line: line.formula() for line in shown(expr)}))
        return filled(expr, self) if self._read(expr).has(*PARAMETERS.values()) else expr

    @property
    def _general(self) -> Graph:
        return graph_of(with_parameters(self, None, None))

    def _bare(self, expr: str | Expr) -> str | Expr:
        return mapped(lambda e: masked(e, {f: Symbol(f.line) for f in shown(e)}), expr)


def _named(item: Any, graph: Graph) -> Any:
    """Only the lines that are numbers change, so that `subs(...)` stays as it is written."""
    return replaced(item, {Symbol(n): call(graph, n) for n in graph if not graph.is_template(n)})


def filled(item: Any, sheet: Worksheet, variables: Collection[Any] = ()) -> Any:
    """`item` with the sheet's b and t, unless they are among the variables."""
    given = {symbol: getattr(sheet, name) for name, symbol in PARAMETERS.items()}
    rule = {s: Rational(v) for s, v in given.items() if v and s not in variables}
    return mapped(settled, replaced(item, rule))
