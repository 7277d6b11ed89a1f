"""`simplify` and `equals`, which look inside the lines and know that b and t are positive."""

from contextlib import suppress
from fractions import Fraction
from functools import partial
from typing import Any

import sympy
from sympy import Basic, Dummy, Expr, S, Symbol

from hcr_maple.graph.evaluate import Evaluator
from hcr_maple.graph.floats import as_meant
from hcr_maple.prompt.lines import MOVES, PARAMETERS, PLAIN, POSITIVE, Line, masks_for
from hcr_maple.prompt.names import graph_in, is_ours, replaced
from hcr_maple.prompt.patience import NotFoundError, patience
from hcr_maple.prompt.unfolding import masked, opened, shown
from hcr_maple.support.errors import InputError, NoAnswerError

_BITS, _MOST_NODES = 400, 80
# Points of the domain. Other variables lie in (0, 1), and these three above 1.
_SAMPLES = [("13", "0.3"), ("47", "0.6"), ("3100", "0.02"), ("0.7", "0.4")]
_ABOVE_ONE = ("y", "zz", "LL")


def simplify(expr: Basic, **options: Any) -> Basic:
    """The shortest form found. Lines keep their names, unless unfolding them shortens it."""
    if not (is_ours(expr) and (expr.is_Relational or isinstance(expr, Expr))):
        signs = {s: POSITIVE[s] for s in PARAMETERS.values() if isinstance(expr, Expr)}
        return replaced(sympy.simplify(replaced(expr, signs), **options), PLAIN)
    if expr.is_Relational:
        if is_zero(as_meant(expr.lhs) - as_meant(expr.rhs)):
            return expr.func(0, 0)
        return expr.func(*(simplify(side, **options) for side in expr.args))
    with patience("simplify"):
        expr = _carried_out(as_meant(expr, quietly=True))
        if not _has_witness(expr):
            return S.Zero if _cancels(expr) else _shortest(expr, options)
    with suppress(NotFoundError), patience("simplify", share=0.25):  # it is not 0 in any case
        return _shortest(expr, options)
    return expr


def checkodesol(ode: Any, solution: Any, *args: Any, **options: Any) -> Any:
    """As sympy's: whether `solution` solves `ode`, and what it leaves."""
    unknowns = sympy.Tuple(ode).atoms(sympy.core.function.AppliedUndef) if is_ours(solution) else ()
    if len(unknowns) == 1 and isinstance(solution, Expr):
        solution = sympy.Eq(*unknowns, solution, evaluate=False)
    if len(unknowns) != 1 or getattr(solution, "lhs", None) not in unknowns:
        return sympy.checkodesol(ode, solution, *args, **options)
    side = as_meant(ode.lhs) - as_meant(ode.rhs) if ode.is_Relational else as_meant(ode)
    residue = _carried_out(side.subs(solution.lhs, as_meant(solution.rhs)))
    if (verdict := is_zero(residue)) is None:
        raise NotFoundError("checkodesol can neither cancel the residue nor tell it from 0")
    return verdict, S.Zero if verdict else residue


def is_zero(expr: Expr) -> bool | None:
    """True by algebra, False by a point of the domain at which a ball excludes 0, or None."""
    if _has_witness(expr := _carried_out(expr)):
        return False
    with suppress(NotFoundError), patience("simplify"):
        return _cancels(expr) or _shortest(expr, {}) == 0 or None
    return None


def _carried_out(expr: Expr) -> Expr:
    return expr.doit(integrals=False) if expr.has(sympy.Derivative, sympy.Subs) else expr


def _cancels(expr: Expr) -> bool:
    """With more and more lines unfolded, the last in the listing first."""
    from hcr_maple.checks.radicals import vanishes

    def inside(count: int, f: Expr) -> Expr | None:
        is_open = isinstance(f, Line) and f.line in names[:count] and (f.is_writable or not f.by)
        return replaced(opened(f.formula()), POSITIVE) if is_open else None

    expr = replaced(opened(expr), POSITIVE)
    names = graph_in(expr).ancestry(line.line for line in shown(expr))
    with suppress(OverflowError):
        return any(vanishes(expr, partial(inside, count)) for count in range(len(names) + 1))
    return False


def _shortest(expr: Expr, options: dict[str, Any]) -> Expr:
    forms = [expr]
    while lines := [f for f in shown(forms[-1]) if not f.by]:
        top = max(lines, key=lambda f: (len(f.within), f.line))
        formula = top.formula()
        if formula.has(sympy.tanh) or _size(forms[-1]) + _size(formula) > _MOST_NODES:
            break
        forms.append(masked(forms[-1], {top: formula}))
    tidied = [_tidied(form, options) for form in dict.fromkeys((expr, forms[-1]))]
    return min(*tidied, *forms, key=_size)


def _tidied(expr: Expr, options: dict[str, Any]) -> Expr:
    """Lines are symbols meanwhile. So is an envelope's tanh or exp, or it would take minutes."""
    masks = masks_for(expr)
    expr, back = masked(expr, masks), {mask: line for line, mask in masks.items()}
    waves = sorted(expr.atoms(sympy.tanh, sympy.exp, sympy.cosh, sympy.sinh), key=_size)
    # A second derivative has the same tanh with its argument rearranged, or negated.
    signs = {wave: sympy.expand_mul(wave) / sympy.expand_mul(waves[0]) for wave in waves}
    if waves and waves[0].has(*back) and set(signs.values()) <= {1, -1}:
        back[mask := Dummy()] = replaced(waves[0], back)
        expr = replaced(expr, {wave: sign * mask for wave, sign in signs.items()})
    return replaced(sympy.simplify(replaced(expr, POSITIVE), **options), back | PLAIN)


def _has_witness(expr: Expr) -> bool:
    symbols = sorted(expr.free_symbols, key=str)
    renamed = replaced(expr, {s: Symbol(f"variable {k}") for k, s in enumerate(symbols)})
    for turn, sample in enumerate(_SAMPLES if symbols else _SAMPLES[:1]):
        given = dict(zip(PARAMETERS, map(Fraction, sample), strict=True))
        point = [Fraction(7 + turn, 11 + k) + (s.name in _ABOVE_ONE) for k, s in enumerate(symbols)]
        point = [given.get(s.name, v) for s, v in zip(symbols, point, strict=True)]
        if not all(map(sympy.check_assumptions, map(sympy.Rational, point), symbols)):
            return False
        with suppress(InputError, NoAnswerError):
            at = {f"variable {k}": value for k, value in enumerate(point)}
            if abs(Evaluator(graph_in(expr)).at_precision(renamed, _BITS, "arb", at)) > 0:
                return True
    return False


def _size(expr: Basic) -> int:
    if isinstance(expr, Line):  # 5*sqrt(2) is plainer than B(500, 1/10)
        return 10 if expr.args and expr.is_number else 2 + (expr.line in MOVES)
    return 1 + sum(map(_size, expr.args))
