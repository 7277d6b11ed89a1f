"""Putting values in: exactly, under one symbol for each name, and through the graph."""

from collections.abc import Callable, Iterable, Iterator, Mapping
from typing import Any

import sympy
from sympy import Basic, Dummy, Expr, Symbol
from sympy.concrete.expr_with_limits import ExprWithLimits

from hcr_maple.graph.lines import Graph
from hcr_maple.graph.nodes import tanh_iterate, tanh_iterate_diff
from hcr_maple.prompt.lines import PARAMETERS, LineFunction, call, has_lines
from hcr_maple.support.errors import InputError

_INVERSES: dict[str, tuple[str, Callable[[Expr], Expr]]] = {
    "T": ("t", lambda T: 1 / T),
    "L": ("B", lambda L: sympy.sqrt(2) * L / 3),
}
_MOVING = ("B", *_INVERSES)
_STAND_INS: dict[LineFunction, Dummy] = {}
_TIED = (("t", "T"), ("b", "B", "L"))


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
    item = mapped(lambda expr: _unbound(expr, line), item)
    found = {use for expr in expressions(item) for use in _uses(expr, line.line)}
    if line.is_bare and found and line not in found:  # b or t has a value already
        if len(found) > 1:
            choices = " and ".join(sorted(map(str, found)))
            raise InputError("line", line, f"is ambiguous here, where there are {choices}")
        [line] = found
    if line.by or value == line or (line.is_writable and value == line.formula()):
        return replaced(item, {line: value})

    if line.line not in _MOVING or graph[line.line].replaced:
        return _given(item, line, value)
    stand_in = Dummy()  # the value may have b or t in it, which must stay
    return replaced(_moved(item, line, stand_in), {stand_in: value})


def _given(item: Any, line: LineFunction, value: Expr) -> Any:
    def change(expr: Basic) -> Basic:
        rule = {line: value}
        for f in expr.atoms(LineFunction) - {line}:
            if _use(f, line.line) == line:
                if f.by:
                    raise InputError("line", line, f"must be given its value before {f} is taken")
                rule[f] = call(f.graph, f.line, {**mapped(change, f.values), line.line: value})
        return expr.xreplace(rule)

    return mapped(change, item)


def _moved(item: Any, line: LineFunction, value: Dummy) -> Any:
    """B, L and T stand for a parameter, which moves with them wherever it shows."""
    if line.line == "B":
        item, b = _given(item, line, value), line.values["b"]
        return replaced(item, {b: b / line.formula() * value}) if b.is_Symbol else item
    name, inverse = _INVERSES[line.line]
    origin, item = call(line.graph, name, line.values), replaced(item, {line: value})
    if isinstance(origin, LineFunction):
        return with_line(item, origin, inverse(value))
    if origin.is_Symbol:
        return replaced(item, {origin: inverse(value)})
    if any(expr.has(LineFunction) for expr in expressions(item)):
        raise InputError("line", line, f"cannot be set once {name} is {origin}")
    return item


def in_order(lines: Iterable[LineFunction]) -> list[LineFunction]:
    """Each before those that it rests on. T is last, since B and L bring in t."""
    return sorted(lines, key=lambda f: (f.line == "T", -list(f.graph).index(f.line)))


def check_independent(names: Iterable[str]) -> None:
    given = set(names)
    for group in _TIED:
        if len(tied := [name for name in group if name in given]) > 1:
            raise InputError("variable", tied[1], f"is tied to {tied[0]}; give one of them")


def held_with(variables: list[Any], item: Any) -> list[LineFunction]:
    """The paper's parameters are b and t for u, and B and T for y. So T varies at a fixed B."""
    names = set(map(str, variables))
    if "T" not in names or names & {"b", "B", "L"}:
        return []
    held = list({use for expr in expressions(item) for use in _uses(expr, "B")})
    masked = replaced(item, {f: Dummy() for e in expressions(item) for f in e.atoms(LineFunction)})
    if held and any(expr.has(PARAMETERS["b"]) for expr in expressions(masked)):
        raise InputError("variable", "T", "varies at a fixed B, but b shows here too; use t")
    return held


def freed(item: Any, variables: list[Any]) -> tuple[Any, dict[Dummy, LineFunction]]:
    """`item` with a symbol for each line among the variables, and the rule that undoes it."""
    lines = in_order({v for v in variables if isinstance(v, LineFunction)})
    if lines:
        check_independent(map(str, variables))
    symbols = {Dummy(line.line): line for line in lines}
    for symbol, line in symbols.items():
        item = with_line(replaced(item, {_stand_in(line): symbol}), line, symbol)
    return item, symbols


def restored(item: Any, symbols: dict[Dummy, LineFunction]) -> Any:
    """Undoes `freed`. O(…) takes only a symbol, so a series in T has _T until its O is removed."""

    def restore(expr: Basic) -> Basic:
        if not expr.has(sympy.Order):
            return expr.xreplace(symbols)
        return expr.xreplace({symbol: _stand_in(line) for symbol, line in symbols.items()})

    return mapped(restore, item) if symbols else item


def without_stand_ins(expr: Basic) -> Basic:
    return replaced(expr, {symbol: line for line, symbol in _STAND_INS.items()})


def _stand_in(line: LineFunction) -> Dummy:
    return _STAND_INS.setdefault(line, Dummy(line.line))


def _unbound(expr: Basic, line: LineFunction) -> Basic:
    """A line can have no value while a derivative or an integral varies the b or t within it."""

    def varies(node: Basic) -> bool:
        is_binding = isinstance(node, sympy.Derivative | ExprWithLimits | sympy.Subs)
        varied = {line, *line.free_symbols}
        return is_binding and has_lines(node) and not varied.isdisjoint(node.variables)

    expr = expr.replace(varies, lambda node: node.doit(integrals=False))
    if expr.find(varies):
        raise InputError(
            "line", line, "cannot be set under an integral or derivative that varies it"
        )
    return expr


def _uses(expr: Basic, name: str) -> Iterator[Expr]:
    return filter(None, (_use(f, name) for f in expr.atoms(LineFunction)))


def _use(function: LineFunction, name: str) -> LineFunction | None:
    """The line `name` as this function sees it, if it does."""
    graph, given = function.graph, function.given
    if name in given or name not in graph.sources(function.line, {*given, name}):
        return None
    use = call(graph, name, function.values)
    return use if isinstance(use, LineFunction) else None
