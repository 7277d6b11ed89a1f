"""The methods of sympy's expressions in which a function cannot speak for itself.

sympy has no hook by which one part of an expression could keep a float from rounding 1 − x, or
tell `equals` that T·t is 1. So these methods are wrapped, once the prompt's names are asked for.
An expression without the prompt's lines goes straight to sympy's own method.
"""

from collections.abc import Callable, Iterator, Mapping
from contextlib import suppress
from functools import cache, lru_cache, wraps
from typing import Any

import sympy
from sympy import Basic, Expr, Float, S

from hcr_maple.graph.evaluate import Evaluator, UnresolvedError
from hcr_maple.graph.lines import Graph
from hcr_maple.graph.nodes import exact_floats, tanh_iterate, tanh_iterate_diff
from hcr_maple.listing import VARIABLES
from hcr_maple.prompt import identities
from hcr_maple.prompt.calculus import through_the_lines
from hcr_maple.prompt.foreign import by_sympy
from hcr_maple.prompt.lines import PARAMETERS, LineFunction, written_out
from hcr_maple.prompt.solving import envelopes
from hcr_maple.prompt.substitution import (
    adopted,
    expressions,
    in_order,
    is_ours,
    with_line,
    without_stand_ins,
)
from hcr_maple.support.digits import reported
from hcr_maple.support.errors import InputError, NoAnswerError

_subs, _evalf, _limit = Basic.subs, Expr.evalf, sympy.Limit.doit
_coeff, _remove_order = Expr.coeff, sympy.Add.removeO
_sign, _integral = Expr._eval_is_extended_positive_negative, sympy.Integral.doit
_derivative = sympy.Derivative.__new__

_WORDS = {sympy.Symbol(name): rf"\operatorname{{{name}}}" for name in VARIABLES if len(name) > 1}


@cache
def install() -> None:
    for name in ("diff", "limit", "series", "integrate"):
        _wrap(name, through_the_lines(getattr(Expr, name)))
    _wrap("simplify", identities.simplify)
    _wrap("is_constant", identities.is_constant)
    _wrap("equals", lambda self, other, *_, **__: identities.is_zero(self - other))
    _wrap("coeff", _coefficient)
    sympy.Add.removeO = wraps(_remove_order)(lambda self: without_stand_ins(_remove_order(self)))
    Expr._eval_is_extended_positive_negative, sympy.Integral.doit = _has_sign, _integral_doit
    Basic.subs, Expr.evalf, Expr.n = subs, evalf, evalf
    sympy.Derivative.__new__ = staticmethod(_new_derivative)
    sympy.Limit.doit, Basic._repr_latex_ = _limit_doit, _in_a_notebook


def _wrap(name: str, ours: Callable[..., Any]) -> None:
    plain = getattr(Expr, name)

    @wraps(plain)
    def method(*args: Any, **options: Any) -> Any:
        if (graph := _graph_in(args)) is None:
            return plain(*args, **options)
        return ours(*adopted(args, graph), **options)

    setattr(Expr, name, method)


def _graph_in(item: Any) -> Graph | None:
    return next((f.graph for e in expressions(item) for f in e.atoms(LineFunction)), None)


@wraps(_subs)
def subs(self: Basic, *args: Any, **options: Any) -> Basic:
    if len(args) == 1 and isinstance(args[0], Iterator):  # such as zip(...), which is read once
        args = (list(args[0]),)
    if len(args) not in (1, 2) or not is_ours((self, args)):
        return _subs(self, *args, **options)
    rule = args[0] if len(args) == 1 else [args]
    pairs = [_pair(*pair) for pair in (rule.items() if isinstance(rule, Mapping) else rule)]
    if graph := _graph_in((self, pairs)):
        self, pairs = adopted((self, pairs), graph)
    if not any(isinstance(old, LineFunction) for old, _ in pairs):
        return _subs(self, dict(pairs) if isinstance(rule, Mapping | set) else pairs, **options)
    if isinstance(rule, Mapping | set) or options.get("simultaneous"):  # no order is given
        first = in_order(old for old, _ in pairs if isinstance(old, LineFunction))
        pairs.sort(key=lambda pair: first.index(pair[0]) if pair[0] in first else len(first))
    if options.pop("simultaneous", False):
        held = [sympy.Dummy() for _ in pairs]
        olds, news = zip(*pairs, strict=True)
        pairs = [*zip(olds, held, strict=True), *zip(held, news, strict=True)]
    for old, new in pairs:
        is_line = isinstance(old, LineFunction)
        self = with_line(self, old, new) if is_line else _subs(self, old, new, **options)
    return self


def _pair(old: Any, new: Any) -> tuple[Any, Any]:
    """A float stands for the decimal that it prints as, here as everywhere."""
    new = sympy.sympify(new, rational=True) if isinstance(new, str) else sympy.sympify(new)
    old = sympy.Symbol(old) if isinstance(old, str) else old
    return old, exact_floats(new) if isinstance(new, Expr) else new


@wraps(_evalf)
def evalf(self: Expr, n: int | None = 15, subs: Any = None, *args: Any, **options: Any) -> Expr:
    if not is_ours((self, subs)):
        return _evalf(self, n, subs, *args, **options)
    expr, digits = self.subs(subs) if subs else self, int(n or 15)
    if expr.free_symbols or not is_ours(expr):
        return _evalf(expr, digits, None, *args, **options)
    return _number(expr, digits)


@lru_cache(maxsize=256)  # sympy asks again and again, and a search that fails takes a second
def _number(expr: Expr, digits: int) -> Expr:
    """The value, or `expr` itself where no digits can be trusted."""
    graph = _graph_in(expr) or Graph([])
    try:
        value = reported(Evaluator(graph).to_digits(expr, digits, "arb", {}), digits)
    except UnresolvedError:
        return S.Zero if identities.is_zero(expr) else expr
    except (InputError, NoAnswerError):  # complex, or with a function that only sympy knows
        with suppress(InputError, NoAnswerError):
            return by_sympy(exact_floats(expr), digits, graph)
        return expr
    return Float(value, digits) if value else S.Zero


def _coefficient(self: Expr, x: Any, *args: Any, **options: Any) -> Expr:
    """`qmin` has a term in t³, though it shows none."""
    if (base := sympy.sympify(x).as_base_exp()[0]) in PARAMETERS.values():
        opened = written_out(self, chosen=lambda line: line.has(base) and line.is_writable)
        self = self if opened == self else sympy.expand_mul(opened)
    return _coeff(self, x, *args, **options)


def _has_sign(self: Expr, positive: bool) -> bool | None:
    """sympy takes a number that `evalf` leaves open for neither positive nor negative: for 0."""
    if not (self.is_number and is_ours(self)):
        return _sign(self, positive)
    value = self.evalf(2)
    return None if is_ours(value) else _sign(value, positive)


@wraps(_integral)
def _integral_doit(self: sympy.Integral, **hints: Any) -> Expr:
    if not is_ours(self) or not hints.get("integrals", True):
        return _integral(self, **hints)
    if _names_a_line(self.limits):
        return through_the_lines(sympy.integrate)(self.function, *self.limits)

    def is_simple(line: LineFunction) -> bool:
        """A sum of powers, such as T or qmin. Most others would give elliptic integrals."""
        if not (line.has(*self.variables) and line.is_writable):
            return False
        return all(p.base.is_Atom for p in written_out(line).atoms(sympy.Pow))

    opened = written_out(self, chosen=is_simple)
    hard = opened.atoms(LineFunction, tanh_iterate, tanh_iterate_diff)
    if any(envelopes(self, v) or any(part.has(v) for part in hard) for v in self.variables):
        return self
    return _integral(opened, **hints)


def _new_derivative(cls: type, expr: Any, *variables: Any, **options: Any) -> Expr:
    """Derivatives of matrices and `doit` come this way. sympy would hold the other lines fixed."""
    if options.get("evaluate") and _names_a_line(variables):
        return through_the_lines(sympy.diff)(expr, *variables)
    return _derivative(cls, expr, *variables, **options)


def _names_a_line(variables: Any) -> bool:
    heads = (v[0] if isinstance(v, tuple | sympy.Tuple) and v else v for v in variables)
    return any(isinstance(head, LineFunction) for head in heads)


@wraps(_limit)
def _limit_doit(self: sympy.Limit, **hints: Any) -> Expr:
    if isinstance(self.args[1], LineFunction):
        return through_the_lines(sympy.limit)(*self.args)
    return _limit(self, **hints)


def _in_a_notebook(self: Basic) -> str:
    """As sympy's own, but LL·cc does not read as LLcc."""
    return rf"$\displaystyle {sympy.latex(self, symbol_names=_WORDS)}$"
