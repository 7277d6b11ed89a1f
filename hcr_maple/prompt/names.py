"""Finding the prompt's names in what a user hands over, which may be a list, dict or matrix."""

from collections.abc import Callable, Mapping
from typing import Any

import sympy
from sympy import Basic, Expr, Symbol
from sympy.core.function import AppliedUndef

from hcr_maple.graph.lines import Graph
from hcr_maple.graph.nodes import tanh_iterate, tanh_iterate_diff
from hcr_maple.prompt.lines import PARAMETERS, Line, call
from hcr_maple.prompt.unfolding import shown
from hcr_maple.support.errors import InputError

NESTED_TANH = (tanh_iterate, tanh_iterate_diff)
_xreplace = Basic.xreplace  # sympy's own, which moves no t with T


class StandIn(sympy.Dummy):
    """The symbol for a line where sympy takes nothing else, as in O(…) and under an integral."""


def mapped(change: Callable[[Basic], Any], item: Any) -> Any:
    """`change` applied to each sympy expression in `item`."""
    if isinstance(item, sympy.MatrixBase):
        return item.applyfunc(change)
    if isinstance(item, dict):
        return {mapped(change, key): mapped(change, value) for key, value in item.items()}
    if type(item) in (list, tuple, set):
        return type(item)(mapped(change, part) for part in item)
    return change(item) if isinstance(item, Basic) else item


def expressions(item: Any) -> list[Basic]:
    found: list[Basic] = []
    mapped(lambda expr: found.append(expr) or expr, item)  # type: ignore[func-returns-value]
    return found


def is_ours(item: Any) -> bool:
    return any(expr.has(Line, StandIn, *NESTED_TANH) for expr in expressions(item))


def graph_in(item: Any) -> Graph:
    return next((line.graph for expr in expressions(item) for line in shown(expr)), Graph([]))


def symbols_in(item: Any) -> set[Symbol]:
    return {symbol for expr in expressions(item) for symbol in expr.free_symbols}


def replaced(item: Any, rule: Mapping[Basic, Basic]) -> Any:
    return mapped(lambda expr: _xreplace(expr, rule), item) if rule else item


def adopted(item: Any, graph: Graph) -> Any:
    """`item` in the prompt's names.

    A symbol with a line's name is that line, and Cp(70, t) is what prints so. A symbol that has
    assumptions, such as a positive t, is the plain one of its name wherever the two meet.
    """
    atoms = {atom for expr in expressions(item) for atom in _named(expr)}
    symbols = {s for s in atoms if type(s) is Symbol}
    lines = {s for s in atoms if s.name in graph and s.name not in PARAMETERS and not s.is_Dummy}
    known = symbols | set(PARAMETERS.values()) if lines else symbols
    rule = {s: Symbol(s.name) for s in symbols if s != Symbol(s.name) in known or s in lines}
    rule |= {f: _read(f, graph) for f in lines - symbols if not graph.is_template(f.name)}

    def adopt(expr: Basic) -> Basic:
        if expr.is_Relational:  # it is a statement to look at, and must not turn into True
            return expr.func(*map(adopt, expr.args), evaluate=False)
        expr = replaced(expr, rule)
        formulas = {Symbol(name): graph.written_out(Symbol(name)) for name in graph.lines_in(expr)}
        expr = replaced(expr, {name: f for name, f in formulas.items() if f != name})
        return replaced(expr, {Symbol(name): call(graph, name) for name in graph.lines_in(expr)})

    return mapped(adopt, item) if rule else item


def _named(expr: Basic) -> set[Expr]:
    own = {expr} if isinstance(expr, Symbol | AppliedUndef) else set()
    return own.union(*map(_named, expr.values.values() if isinstance(expr, Line) else expr.args))


def _read(f: AppliedUndef, graph: Graph) -> Expr:
    given = {str(part.lhs): part.rhs for part in f.args if part.is_Equality}
    places = [name for name in graph.sources(f.name, {*given, *PARAMETERS}) if name not in given]
    if len(places) + len(given) != len(f.args):
        raise InputError("line", f, f"takes its values as {f.name}({', '.join(places)})")
    given |= zip(places, (part for part in f.args if not part.is_Equality), strict=True)
    return call(graph, f.name, adopted(given, graph))
