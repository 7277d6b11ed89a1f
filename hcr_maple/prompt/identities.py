"""`simplify` and `equals`, which look inside the lines and know that b and t are positive."""

from collections.abc import Iterator
from contextlib import suppress
from fractions import Fraction
from typing import Any

import sympy
from sympy import Basic, Dummy, Expr, S

from hcr_maple.graph.evaluate import Evaluator
from hcr_maple.graph.lines import Graph
from hcr_maple.prompt.lines import PLAIN, POSITIVE, LineFunction
from hcr_maple.prompt.patience import NotFoundError, patience
from hcr_maple.support.errors import InputError, NoAnswerError

_LARGEST_TIDIED, _LARGEST_TRIED, _LAST_RESORT, _LARGEST_TANH = 60, 400, 4000, 40  # nodes
_BITS = 400
# Points of the domain. Other variables lie in (0, 1), and these three above 1.
_SAMPLES = (("13", "0.3"), ("47", "0.6"), ("3100", "0.02"), ("0.7", "0.4"))
_ABOVE_ONE = ("y", "zz", "LL")


def simplify(expr: Basic, **options: Any) -> Basic:
    """The shortest form found. Lines keep their names, unless unfolding them shortens it."""
    if expr.is_Relational and expr.has(LineFunction):
        if is_zero(expr.lhs - expr.rhs):
            return expr.func(0, 0)
        return expr.func(*(simplify(side, **options) for side in expr.args))
    if not isinstance(expr, Expr) or not expr.has(LineFunction):
        return sympy.simplify(expr, **options)
    with patience("simplify"):
        return _shortest(expr, options)


def _shortest(expr: Expr, options: dict[str, Any]) -> Expr:
    if is_zero(expr):
        return S.Zero
    first, *others = _unfoldings(expr)
    small = [form for form in others if _size(form) <= _LARGEST_TIDIED and not form.has(sympy.tanh)]
    forms = [_tidied(form, options) for form in (first, *small[-1:])]
    return min((*forms, *others), key=_size)


def _tidied(expr: Expr, options: dict[str, Any]) -> Expr:
    """An envelope's tanh or exp is a symbol meanwhile, or its derivatives would take minutes."""
    waves = sorted(expr.atoms(sympy.tanh, sympy.exp, sympy.cosh, sympy.sinh), key=_size)
    # A second derivative has the same tanh with its argument rearranged, or negated.
    signs = {wave: sympy.expand_mul(wave) / sympy.expand_mul(waves[0]) for wave in waves}
    is_one = bool(waves) and waves[0].has(LineFunction) and set(signs.values()) <= {1, -1}
    mask = Dummy()
    masks = {wave: sign * mask for wave, sign in signs.items() if is_one}
    tidy = sympy.simplify(expr.xreplace(masks | POSITIVE), **options).xreplace(PLAIN)
    return tidy.xreplace({mask: waves[0]}) if is_one else tidy


def is_zero(expr: Expr) -> bool | None:
    """True by algebra, False by a point of the domain at which a ball excludes 0, or None."""
    expr = expr.doit() if expr.has(sympy.Derivative, sympy.Subs) else expr
    if _has_witness(expr):
        return False
    with suppress(NotFoundError), patience("simplify"):
        return _cancels(expr) or None
    return None


def _cancels(expr: Expr) -> bool:
    # sympy evaluates every line again for each number that it builds from them.
    forms = list(_unfoldings(expr, _LARGEST_TRIED if expr.is_number else _LAST_RESORT))
    if S.Zero in forms:
        return True
    small = [form for form in forms if _size(form) <= _LARGEST_TRIED]
    large = [form for form in forms if form not in small]
    tried = (_masked(form, expr.atoms(sympy.tanh)) for form in (*small, *large[:2]))
    return any(sympy.simplify(form) == 0 for form in tried)


def is_constant(expr: Expr, *variables: Expr, **flags: Any) -> bool | None:
    verdicts = [is_zero(expr.diff(variable)) for variable in variables or expr.free_symbols]
    return False if False in verdicts else all(verdicts) or None


def _has_witness(expr: Expr) -> bool:
    graph = next((f.graph for f in expr.atoms(LineFunction)), Graph([]))
    symbols = sorted(expr.free_symbols, key=str)
    names = {symbol: sympy.Symbol(f"variable {index}") for index, symbol in enumerate(symbols)}
    for turn, (b, t) in enumerate(_SAMPLES if symbols else _SAMPLES[:1]):
        point = {
            s: Fraction({"b": b, "t": t}.get(s.name, 0))
            or Fraction(7 + turn, 11 + index) + (s.name in _ABOVE_ONE)
            for index, s in enumerate(symbols)
        }
        if not all(sympy.check_assumptions(sympy.Rational(v), s) for s, v in point.items()):
            return False
        at = {names[symbol].name: value for symbol, value in point.items()}
        try:
            ball = Evaluator(graph).at_precision(expr.xreplace(names), _BITS, "arb", at)
        except (InputError, NoAnswerError):
            continue
        if ball > 0 or ball < 0:
            return True
    return False


def _unfoldings(expr: Expr, largest: int = _LARGEST_TRIED) -> Iterator[Expr]:
    """`expr`, and then with one line after another unfolded, the last in the listing first."""
    yield expr
    done = {f for f in expr.atoms(LineFunction) if f.by and not f.is_writable}  # these only grow
    while lines := expr.atoms(LineFunction) - done:
        top = next(iter(lines)).graph.ancestry(f.line for f in lines)[0]
        rule = {f: f.formula() for f in lines if f.line == top}
        if _size(expr) + sum(expr.count(f) * _size(new) for f, new in rule.items()) > largest:
            return
        # Building a large tanh costs sympy seconds, so one that is large already stays as it is.
        large = {node: node for node in expr.atoms(sympy.tanh) if _size(node) > _LARGEST_TANH}
        before, expr, done = expr, expr.xreplace(rule | large), done | set(rule)
        if expr != before:
            yield expr


def _masked(expr: Expr, kept: set[Expr]) -> Expr:
    """With a symbol for each line, so that sympy does not come back here for its value.

    So too for a tanh that unfolding brought in, on which sympy would try identities for minutes.
    """
    if expr.has(sympy.Integral, sympy.Sum, sympy.Limit):  # a line is no constant in these
        return expr.xreplace(POSITIVE)
    signs = {f: f.xreplace(POSITIVE).is_positive or None for f in expr.atoms(LineFunction)}
    signs |= dict.fromkeys(expr.atoms(sympy.tanh) - kept)
    return expr.xreplace(POSITIVE | {f: Dummy(positive=sign) for f, sign in signs.items()})


def _size(expr: Basic) -> int:
    if isinstance(expr, LineFunction):  # 5*sqrt(2) is plainer than B(500, 1/10)
        return 10 if expr.args and expr.is_number else 1
    return 1 + sum(map(_size, expr.args))
