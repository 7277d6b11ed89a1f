"""`solve` and `solveset`, where sympy's own would take minutes, miss a root or add a false one."""

import math
from typing import Any

import sympy
from sympy import Basic, Dummy, Expr, S, Symbol
from sympy.polys.polyerrors import BasePolynomialError
from sympy.solvers.solvers import unrad

from hcr_maple.graph.floats import exact_floats
from hcr_maple.prompt.identities import is_zero
from hcr_maple.prompt.lines import PARAMETERS, PLAIN, POSITIVE
from hcr_maple.prompt.names import expressions, replaced
from hcr_maple.prompt.patience import NotFoundError
from hcr_maple.prompt.unfolding import shown, written_out
from hcr_maple.support.errors import InputError

_POSITIVE = (0, S.Infinity)
_STEP = sympy.Rational(1, 10**10)
_DOMAINS = {"b": _POSITIVE, "B": _POSITIVE, "L": _POSITIVE, "t": (0, 1), "T": (1, S.Infinity)}


def solved(args: tuple[Any, ...], options: dict[str, Any], unknowns: Any, in_domain: bool) -> Any:
    """Once a line is written out, negative or complex b and t mean nothing."""
    side = _side(args[0])
    if side is not None and shown(side) and is_zero(side):
        return []  # as sympy answers an identity; it would find the roots of one factor
    if len(unknowns) == 1 and side is not None and not options.get("set"):
        [unknown] = unknowns
        roots = _inverse(side, unknown)
        roots = _algebraic_roots(side, unknown) if roots is None and in_domain else roots
        if roots is not None:
            return [{unknown: root} for root in roots] if options.get("dict") else roots
    sides = expressions(args[0])
    if any(envelopes(side, unknown) for side in sides for unknown in unknowns):
        raise NotFoundError("solve finds no closed form through an envelope")
    # sympy would put in the value of a line such as emm at some places, and not at others.
    masks = {f: Dummy() for e in sides for f in shown(e) if not f.args}
    if in_domain:
        masks |= {symbol: Dummy(name, nonnegative=True) for name, symbol in PARAMETERS.items()}
    roots = sympy.solve(*replaced(args, masks), **{"incomplete": False, **options})
    is_plain = all(e is None or e.is_rational_function(*unknowns) for e in map(_side, sides))
    if roots == [] and not is_plain:
        raise NotFoundError("solve finds no root, though there may be one")
    return replaced(roots, {mask: original for original, mask in masks.items()})


def solution_set(equation: Any, unknown: Symbol, domain: sympy.Set = S.Complexes) -> sympy.Set:
    """`solveset` for an equation in an envelope."""
    if not domain.is_subset(S.Reals):
        raise InputError("domain", domain, "must be real for an envelope, such as Interval(0, 1)")
    if (side := _side(equation)) is None or (roots := _inverse(side, unknown)) is None:
        raise NotFoundError("solveset finds no closed form through an envelope")
    return sympy.FiniteSet(*roots) & domain


def envelopes(expr: Basic, variable: Symbol) -> list[sympy.Pow]:
    """The fractional powers of formulas in a tanh or an exp of the variable."""
    powers = (p for p in expr.atoms(sympy.Pow) if p.exp.is_Rational and not p.exp.is_Integer)
    return [power for power in powers if _waves(power, variable)]


def _waves(expr: Basic, variable: Symbol) -> list[Expr]:
    return [wave for wave in expr.atoms(sympy.tanh, sympy.exp) if wave.has(variable)]


def _side(equation: Any) -> Expr | None:
    side = equation.lhs - equation.rhs if isinstance(equation, sympy.Eq) else equation
    return side if isinstance(side, Expr) else None


def _inverse(expr: Expr, unknown: Symbol) -> list[Expr] | None:
    """Solves for the envelope, that for its one tanh or exp, and that for the unknown.

    sympy would look for complex roots without end.
    """
    if len(_waves(expr, unknown)) != 1:
        return None
    expr, w = exact_floats(expr), Dummy()
    powers, [wave] = envelopes(expr, unknown), _waves(expr, unknown)
    if powers:
        base, step = powers[0].base, sympy.gcd_list([power.exp for power in powers])
        height = Dummy(positive=True)
        outer = expr.xreplace({p: height ** (p.exp / step) for p in powers if p.base == base})
    else:
        base, step, height, outer = wave, S.One, w, expr.xreplace({wave: w})
    if outer.has(unknown) or (inner := base.xreplace({wave: w})).has(unknown):
        return None
    heights = sympy.solve(outer.xreplace(POSITIVE), height, incomplete=False, simplify=False)
    if powers and len(heights) > 1 and not all(value.is_positive for value in heights):
        return None
    undo = sympy.atanh if isinstance(wave, sympy.tanh) else sympy.log
    roots = []
    for value in heights:
        level = _linear_root(sympy.numer(sympy.together(inner - value ** (1 / step))), w)
        if level is None or (root := _linear_root(wave.args[0] - undo(level), unknown)) is None:
            return None
        if not undo(level).is_infinite:
            roots.append(root.xreplace(PLAIN))
    return roots


def _linear_root(expr: Expr, unknown: Symbol) -> Expr | None:
    slope = expr.diff(unknown)
    return None if slope == 0 or slope.has(unknown) else -expr.xreplace({unknown: S.Zero}) / slope


def _algebraic_roots(expr: Expr, unknown: Symbol) -> list[Expr] | None:
    """sympy would find these too, and then take minutes to rule out the false ones by algebra."""
    if expr.free_symbols != {unknown} or unknown.name not in _DOMAINS:
        return None
    expr = written_out(exact_floats(expr))
    powers = [p.exp for p in expr.atoms(sympy.Pow) if p.base == unknown and p.exp.is_Rational]
    order, s = math.lcm(*(power.q for power in powers)), Dummy("s", positive=True)
    expr = expr.xreplace({unknown: s**order})
    try:
        plain, change = unrad(expr, s) or (expr, None)
        polynomial = sympy.Poly(sympy.numer(sympy.together(plain)), s, domain="QQ")
    except (NotImplementedError, BasePolynomialError):
        return None
    if change or polynomial.is_zero:
        return None

    def is_root(root: Expr) -> bool:
        """Squaring and clearing fractions add roots, where the residual is as large as nearby."""
        near = root if root.is_Rational else root.evalf(60)
        here, beside = (abs(expr.subs(s, at).evalf(15)) for at in (near, near + _STEP))
        return bool(here.is_zero or (here.is_finite and here < beside * _STEP))

    roots, (low, high) = dict.fromkeys(polynomial.real_roots()), _DOMAINS[unknown.name]
    return [r**order for r in roots if r >= low and r <= high and is_root(r)]
