"""Putting values in: exactly, under one symbol for each name, and through the graph."""

from collections.abc import Callable, Iterator, Mapping
from typing import Any

import sympy
from sympy import Basic, Dummy, Expr, Symbol

from hcr_maple.graph.lines import Graph
from hcr_maple.graph.nodes import tanh_iterate, tanh_iterate_diff
from hcr_maple.prompt.lines import PARAMETERS, LineFunction, call
from hcr_maple.support.errors import InputError

# These two lines are only other names for a parameter, which moves with them.
_INVERSES: dict[str, tuple[str, Callable[[Expr], Expr]]] = {
    "T": ("t", lambda T: 1 / T),
    "L": ("B", lambda L: sympy.sqrt(2) * L / 3),
}


def mapped(change: Callable[[Basic], Any], item: Any) -> Any:
    """`change` applied to each sympy expression in nested lists, tuples, dicts and matrices."""
    if isinstance(item, sympy.MatrixBase):
        return item.applyfunc(change)
    if isinstance(item, Basic):
        return change(item)
    if isinstance(item, dict):
        return {mapped(change, key): mapped(change, value) for key, value in item.items()}
    if type(item) in (list, tuple, set):
        return type(item)(mapped(change, part) for part in item)
    return item


def expressions(item: Any) -> list[Basic]:
    """What `mapped` would visit."""
    found: list[Basic] = []
    mapped(lambda expr: found.append(expr) or expr, item)  # type: ignore[func-returns-value]
    return found


def is_ours(item: Any) -> bool:
    """Whether it has a line or the nested tanh, of which sympy knows too little."""
    return any(e.has(LineFunction, tanh_iterate, tanh_iterate_diff) for e in expressions(item))


def replaced(item: Any, rule: Mapping[Basic, Basic]) -> Any:
    return mapped(lambda expr: expr.xreplace(rule), item) if rule else item


def adopted(item: Any, graph: Graph) -> Any:
    """`item` in the prompt's names.

    A symbol with a line's name is that line. One that has assumptions, such as a positive t, is the
    plain symbol of its name wherever the two meet.
    """
    symbols = {s for expr in expressions(item) for s in expr.atoms(Symbol) if type(s) is Symbol}
    lines = {s for s in symbols if s.name in graph and s.name not in PARAMETERS}
    known = symbols | set(PARAMETERS.values()) if lines else symbols
    twins = {s: Symbol(s.name) for s in symbols if s != Symbol(s.name) in known or s in lines}

    def adopt(expr: Basic) -> Basic:
        if expr.is_Relational:  # it is a statement to look at, and must not turn into True
            return expr.func(*map(adopt, expr.args), evaluate=False)
        expr = graph.written_out(expr.xreplace(twins))
        return expr.xreplace({Symbol(name): call(graph, name) for name in graph.lines_in(expr)})

    return mapped(adopt, item) if twins else item


def with_line(item: Any, line: LineFunction, value: Expr) -> Any:
    """`item` with a value for a line, there and in all the lines that rest on it, as by --set."""
    graph = line.graph
    found = {use for expr in expressions(item) for use in _uses(expr, line.line)}
    if line.is_bare and found and line not in found:  # b or t has a value already
        if len(found) > 1:
            choices = " and ".join(sorted(map(str, found)))
            raise InputError("line", line, f"is ambiguous here, where there are {choices}")
        [line] = found
    if line.by or value == line or (line.is_writable and value == line.formula()):
        return replaced(item, {line: value})

    def change(expr: Basic) -> Basic:
        rule = {line: value}
        for f in expr.atoms(LineFunction) - {line}:
            if _use(f, line.line) == line and not is_inverted:
                if f.by:
                    raise InputError("line", line, f"must be given its value before {f} is taken")
                rule[f] = call(graph, f.line, {**mapped(change, f.values), line.line: value})
        return expr.xreplace(rule)

    is_inverted = line.line in _INVERSES and not graph[line.line].replaced
    if not is_inverted:
        return mapped(change, item)
    name, inverse = _INVERSES[line.line]
    origin, stand_in = call(graph, name, line.values), Dummy()
    item = replaced(item, {line: stand_in})
    if isinstance(origin, LineFunction):
        item = with_line(item, origin, inverse(stand_in))
    elif origin.is_Symbol:
        item = replaced(item, {origin: inverse(stand_in)})
    elif any(expr.has(LineFunction) for expr in expressions(item)):
        raise InputError("line", line, f"cannot be set once {name} is {origin}")
    return replaced(item, {stand_in: value})


def freed(item: Any, variables: list[Any]) -> tuple[Any, dict[Dummy, LineFunction]]:
    """`item` with a symbol for each line among the variables, and the rule that undoes it."""
    lines = dict.fromkeys(v for v in variables if isinstance(v, LineFunction))
    symbols = {Dummy(line.line): line for line in lines}
    for symbol, line in symbols.items():
        item = with_line(item, line, symbol)
    return item, symbols


def _uses(expr: Basic, name: str) -> Iterator[Expr]:
    return filter(None, (_use(f, name) for f in expr.atoms(LineFunction)))


def _use(function: LineFunction, name: str) -> LineFunction | None:
    """The line `name` as this function sees it, if it does."""
    graph, given = function.graph, function.given
    if name in given or name not in graph.sources(function.line, {*given, name}):
        return None
    use = call(graph, name, function.values)
    return use if isinstance(use, LineFunction) else None
