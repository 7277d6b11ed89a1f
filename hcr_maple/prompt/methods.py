"""The six methods of sympy's expressions in which a line cannot speak for itself.

No part of an expression can keep a float from rounding the 1 − x beside it, or move the t beside it
when T is given a value. An expression that is none of ours goes straight to sympy's own method.
"""

from collections.abc import Iterator, Mapping
from functools import wraps
from typing import Any

import sympy
from sympy import Atom, Basic, Dummy, Expr, Symbol

from hcr_maple.graph.floats import as_meant, exact_floats, within_floats
from hcr_maple.prompt.calculus import through_the_lines
from hcr_maple.prompt.identities import is_zero, simplify
from hcr_maple.prompt.lines import PLAIN, POSITIVE, Line
from hcr_maple.prompt.names import adopted, graph_in, is_ours, replaced
from hcr_maple.prompt.substitution import (
    SeriesInLine,
    check_formula,
    freed,
    restored,
    with_lines,
)
from hcr_maple.prompt.unfolding import masked, settled, shown, written_out
from hcr_maple.prompt.values import number_or_itself

_subs, _xreplace = Basic.subs, Basic.xreplace
_evalf, _equals, _coeff = Expr.evalf, Expr.equals, Expr.coeff


def install() -> None:
    Basic.subs, Basic.xreplace, Atom.xreplace = subs, xreplace, xreplace  # Atom has its own
    Expr.evalf, Expr.n, Expr.equals, Expr.coeff = evalf, evalf, equals, coeff
    Line.simplify, Line.is_constant = simplify, through_the_lines(Expr.is_constant)
    SeriesInLine.diff = through_the_lines(Expr.diff)
    for name in ("limit", "series", "integrate"):
        setattr(Line, name, through_the_lines(getattr(Expr, name)))


@wraps(_subs)
def subs(self: Basic, *args: Any, **options: Any) -> Basic:
    args = tuple(list(a) if isinstance(a, Iterator) else a for a in args)  # zip(…) is read once
    if len(args) not in (1, 2) or not is_ours((self, args)):
        return _subs(self, *args, **options)
    rule: Any = args[0] if len(args) == 1 else [args]
    is_dict = isinstance(rule, Mapping | sympy.Dict)
    pairs = [_pair(*pair) for pair in (rule.items() if is_dict else rule)]
    self, pairs = adopted((self, pairs), graph_in((self, pairs)))
    for old, _ in pairs:
        check_formula(self, old)
    kind = dict if is_dict or isinstance(rule, set) else list
    # Each line goes before those that it rests on. T is last, since B and L bring in t.
    rank = {f: -len(f.within) * (f.line != "T") - 1 for f, _ in pairs if isinstance(f, Line)}
    if self.has(sympy.Order):  # whose variable must stay a symbol
        self, pairs = freed((self, pairs), [p for pair in pairs for p in pair], hold=True)
        return restored(_subs(self, kind(pairs), **options))
    if not rank:
        self = _subs(self, kind(pairs), **options)
    elif options.get("simultaneous"):
        self = with_lines(restored(self), dict(pairs))
    else:
        for old, new in sorted(pairs, key=lambda pair: rank.get(pair[0], 0) * (kind is dict)):
            self, hold = restored(self), new.is_Dummy  # sympy's own `series` puts in a Dummy
            self = with_lines(self, {old: new}, hold) if old in rank else _subs(self, old, new)
    if self.is_Pow and self.base.is_Pow and self.base.base in POSITIVE:  # as `typ` is at x = 1
        return replaced(replaced(self, POSITIVE), PLAIN)
    return settled(self) if isinstance(self, Basic) else self


def _pair(old: Any, new: Any) -> tuple[Any, Any]:
    """A float stands for the decimal that it prints as, here as everywhere."""
    new = sympy.sympify(new, rational=isinstance(new, str))
    old = Symbol(old) if isinstance(old, str) else sympy.sympify(old)
    return old, exact_floats(new) if isinstance(new, Expr) else new


@wraps(_xreplace)
def xreplace(self: Basic, rule: Any, *_: Any, **__: Any) -> Basic:
    """sympy makes T a variable by putting a Dummy in its place, and that holds B fixed."""
    if not (isinstance(rule, dict) and is_ours([k for k in rule if not isinstance(k, Symbol)])):
        return _xreplace(self, rule)
    if all(new == Symbol(getattr(old, "line", "")) for old, new in rule.items()):
        return _xreplace(self, rule)  # a symbol with a line's name is that line, so nothing moves
    rule = {old: sympy.sympify(new) for old, new in rule.items()}
    for old in (old for old in rule if not isinstance(rule[old], Dummy)):
        check_formula(self, old)
    return with_lines(self, rule, hold=all(new.is_Dummy for new in rule.values()))


@wraps(_evalf)
def evalf(self: Expr, n: int | None = 15, subs: Any = None, *args: Any, **options: Any) -> Expr:
    if not is_ours((self, subs)):
        return _evalf(self, n, subs, *args, **options)
    expr = restored(self.subs(subs) if subs else self)
    if subs and expr.free_symbols and shown(expr):  # rounded now, it could cancel later
        return expr
    if expr.free_symbols or not is_ours(expr):
        return _evalf(expr, n, None, *args, **options)
    return within_floats(expr, int(n or 15), number_or_itself)


@wraps(_equals)
def equals(self: Expr, other: Any, *args: Any, **options: Any) -> bool | None:
    if not is_ours((self, other)) or not isinstance(other := sympy.sympify(other), Expr):
        return _equals(self, other, *args, **options)
    left, right = adopted(restored((self, other)), graph_in((self, other)))
    return is_zero(as_meant(left) - as_meant(right))


@wraps(_coeff)
def coeff(self: Expr, x: Any, *args: Any, **options: Any) -> Expr:
    """`qmin` has a term in t³, and `L` one in B, though they show none."""
    if not is_ours((self, x)):
        return _coeff(self, x, *args, **options)
    variable = (x := sympy.sympify(x)).as_base_exp()[0]
    expr, x, symbol = freed((self, x, variable), [variable], hold=True)
    if symbol.is_Symbol:
        expr = written_out(expr, "in coeff", lambda line: line.has(symbol))
    is_as_typed = expr == masked(self, {variable: symbol})
    return restored(_coeff(expr if is_as_typed else sympy.expand(expr), x, *args, **options))
