"""`simplify` and `equals`, which look inside the lines and know that b and t are positive."""

from collections.abc import Iterator
from fractions import Fraction
from typing import Any

import sympy
from sympy import Basic, Dummy, Expr, S

from hcr_maple.graph.evaluate import Evaluator
from hcr_maple.graph.lines import Graph
from hcr_maple.prompt.lines import PARAMETERS, LineFunction, unfolded
from hcr_maple.support.errors import InputError, NoAnswerError

POSITIVE = {symbol: Dummy(name, positive=True) for name, symbol in PARAMETERS.items()}
PLAIN = {dummy: symbol for symbol, dummy in POSITIVE.items()}

_LARGEST_TRIED, _LARGEST_TIDIED = 400, 60  # nodes
_BITS = 400
# Points of the domain. Other variables lie in (0, 1), and these three above 1.
_SAMPLES = (("13", "0.3"), ("47", "0.6"), ("3100", "0.02"))
_ABOVE_ONE = ("y", "zz", "LL")


def simplify(expr: Basic, **options: Any) -> Basic:
    """The shortest form found. Lines keep their names, unless unfolding them shortens it."""
    if not isinstance(expr, Expr) or not expr.has(LineFunction):
        return sympy.simplify(expr, **options)
    if is_zero(expr):
        return S.Zero
    first, *others = _unfoldings(expr.xreplace(POSITIVE))
    small = [form for form in others if _size(form) <= _LARGEST_TIDIED]
    forms = [sympy.simplify(form, **options) for form in (first, *small[-1:])]
    return min((form.xreplace(PLAIN) for form in (*forms, *others)), key=_size)


def is_zero(expr: Expr) -> bool | None:
    """True by algebra, False by a point of the domain at which a ball excludes 0, or None."""
    expr = expr.doit() if expr.has(sympy.Derivative, sympy.Subs) else expr
    if _has_witness(expr):
        return False
    forms = list(_unfoldings(expr.xreplace(POSITIVE)))
    return S.Zero in forms or any(sympy.simplify(form) == 0 for form in forms) or None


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


def _unfoldings(expr: Expr) -> Iterator[Expr]:
    """`expr`, and then with one line after another unfolded, the last in the listing first."""
    yield expr
    while lines := expr.atoms(LineFunction):
        graph = next(iter(lines)).graph
        top = graph.ancestry(f.line for f in lines)[0]
        expr = unfolded(expr, lambda f: f.line == top)  # noqa: B023 (it is used at once)
        if _size(expr) > _LARGEST_TRIED:
            return
        yield expr


def _size(expr: Basic) -> int:
    if isinstance(expr, LineFunction):  # 5*sqrt(2) is plainer than B(500, 1/10)
        return 10 if expr.args and expr.is_number else 1
    return 1 + sum(map(_size, expr.args))
