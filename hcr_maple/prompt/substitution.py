"""Giving a line a value, or making it a variable, so that t moves with T and b with B."""

import warnings
from collections.abc import Iterable, Mapping
from typing import Any

import sympy
from sympy import Basic, Expr, Symbol
from sympy.concrete.expr_with_limits import ExprWithLimits

from hcr_maple.listing import b, t
from hcr_maple.prompt.lines import MOVES, Line
from hcr_maple.prompt.names import StandIn, adopted, expressions, mapped, replaced
from hcr_maple.prompt.unfolding import settled, shown, visible
from hcr_maple.support.errors import InputError

_STAND_INS: dict[Line, StandIn] = {}
_BINDING = (sympy.Derivative, ExprWithLimits, sympy.Subs)


def with_lines(expr: Basic, rule: Mapping[Basic, Basic], hold: bool = False) -> Basic:
    """`xreplace`, in which b and t move with B and T. With `hold`, T moves at a fixed B."""
    for line in (old for old in rule if isinstance(old, Line)):
        expr = _unbound(expr, line, rule[line])
    rule = {_use(expr, old): new for old, new in rule.items()}
    names = {old.name for old in rule if isinstance(old, Line | Symbol)}
    if hold and names & {"T", "B", "L", "b"} == {"T"} and (held := _uses(expr, "B")):
        if b in visible(expr):
            raise InputError("variable", "T", "varies at a fixed B, but b shows here too; use t")
        if any(f.line == "T" for line in held for f in line.within):
            raise InputError("variable", "T", "has moved B already; use series(…), or t")
        rule |= {line: line for line in held}
    for name in MOVES:
        for line in [old for old in rule if isinstance(old, Line) and old.line == name]:
            _move(line, rule, expr)
    # A derivative by b or t needs B in its place, and follows it through b.
    but_B = {old: new for old, new in rule.items() if getattr(old, "line", "") != "B"}
    slopes = {f: replaced(f, but_B) for f in shown(expr) - {*rule} if f.by and "b" in f.values}
    return settled(replaced(expr, slopes | rule))


def _move(line: Line, rule: dict[Basic, Basic], expr: Basic) -> None:
    """Adds the value that follows for the first argument of T(t), L(B) or B(b, t)."""
    if line.graph[line.line].replaced or line.by:
        return
    origin, *others = line.args
    if isinstance(origin, Symbol | Line):
        unit = line.func(1, *replaced(others, rule), evaluate=False).formula()
        moved = 1 / rule[line] if line.line == "T" else rule[line] / unit
        if rule.setdefault(origin, moved) == moved and line.line != "B":
            del rule[line]
    elif line.line != "B" and shown(expr) - {line}:
        raise InputError("line", line, f"cannot be set once {line.inputs[0]} is {origin}")


def _uses(expr: Basic, name: str) -> set[Line]:
    return {f for line in shown(expr) for f in line.within if f.line == name and not f.by}


def _use(expr: Basic, line: Basic) -> Basic:
    """The line as `expr` has it, where b or t has a value already."""
    found = _uses(expr, line.line) if isinstance(line, Line) and line.is_bare else set()
    if len(found) > 1 and line not in found:
        choices = " and ".join(sorted(map(str, found)))
        raise InputError("line", line, f"is ambiguous here, where there are {choices}")
    return found.pop() if len(found) == 1 else line


def _unbound(expr: Basic, line: Line, value: Basic) -> Basic:
    """A line can have no value while a derivative or an integral varies the b or t within it."""
    varied = line.free_symbols | (set() if value.is_Symbol else {line})

    def varies(node: Basic) -> bool:
        return isinstance(node, _BINDING) and node.has(Line) and bool(varied & {*node.variables})

    if expr.has(*_BINDING):
        expr = expr.replace(varies, lambda node: node.doit(integrals=False))
        if expr.find(varies):
            raise InputError("line", line, "cannot be set under an integral or derivative in it")
    return expr


def check_formula(expr: Basic, old: Basic) -> None:
    """`Cp` rests on `c0`, but at other values of LL, so that there is no `c0` in it to replace."""
    lines = shown(expr) if old.args and old.free_symbols - {b, t} else ()
    users = {name: f for f in lines for name in f.graph.ancestry([f.line], f.values)}
    for name, line in users.items():
        if line.graph.is_template(name) and old == adopted(Symbol(name), line.graph):
            problem = f"stays as it is inside {line.line}; --set {name}=… replaces it there"
            if not expr.has(old):
                raise InputError("line", name, problem)
            warnings.warn(f"{name} {problem}", stacklevel=3)


def check_independent(names: Iterable[str]) -> None:
    given = set(names)
    for group in (("t", "T"), ("b", "B", "L")):
        if len(tied := [name for name in group if name in given]) > 1:
            raise InputError("variable", tied[1], f"is tied to {tied[0]}; give one of them")


def freed(item: Any, variables: list[Any], hold: bool = False) -> Any:
    """`item` with a symbol for each line among the variables."""
    if not (lines := [v for v in variables if isinstance(v, Line)]):
        return item
    check_independent(str(v) for v in variables if v.is_Atom)
    whole = sympy.Tuple(*(e for e in expressions(item) if e not in lines))
    rule = {f: _STAND_INS.setdefault(_use(whole, f), StandIn(f.line)) for f in lines}
    return mapped(lambda e: rule.get(e) or with_lines(e, rule, hold and b not in variables), item)


def restored(item: Any) -> Any:
    """Undoes `freed`, wherever sympy can do without a symbol."""

    def restore(expr: Basic) -> Basic:
        rule = {s: line for line, s in _STAND_INS.items() if s in expr.free_symbols}
        if rule and isinstance(expr, sympy.Poly):
            return expr.new(expr.rep, *replaced(expr.gens, rule))
        if rule and expr.has(sympy.Order):
            return SeriesInLine(*expr.args) if expr.is_Add else expr
        return replaced(expr, rule)

    return mapped(restore, item)


class SeriesInLine(sympy.Add):
    """A series in T has _T until its O is removed."""

    def removeO(self) -> Expr:
        return restored(sympy.Add(*self.args).removeO())
