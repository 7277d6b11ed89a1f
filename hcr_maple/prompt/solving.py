"""`solve`, for the equations on which sympy's own would take minutes."""

import math
from typing import Any

import sympy
from sympy import Dummy, Expr, Symbol
from sympy.polys.polyerrors import BasePolynomialError
from sympy.solvers.solvers import unrad

from hcr_maple.graph.nodes import exact_floats
from hcr_maple.listing import t, x
from hcr_maple.prompt.lines import PARAMETERS, written_out
from hcr_maple.prompt.substitution import expressions, replaced


def solved(args: tuple[Any, ...], options: dict[str, Any], unknowns: Any, in_domain: bool) -> Any:
    """Once a line is written out, negative or complex b and t mean nothing."""
    sides = expressions(args[0])
    if (
        len(unknowns) == len(sides) == 1
        and isinstance(args[0], sympy.Basic)
        and not options.get("set")
    ):
        [unknown], [side] = unknowns, sides
        side = side.lhs - side.rhs if isinstance(side, sympy.Eq) else side
        find = _algebraic_roots if in_domain else _inverse
        if isinstance(side, Expr) and (roots := find(side, unknown)) is not None:
            return [{unknown: root} for root in roots] if options.get("dict") else roots
    if not in_domain:
        return sympy.solve(*args, **options)
    signed = {symbol: Dummy(name, nonnegative=True) for name, symbol in PARAMETERS.items()}
    roots = sympy.solve(*replaced(args, signed), **options)
    return replaced(roots, {dummy: symbol for symbol, dummy in signed.items()})


def _inverse(expr: Expr, unknown: Symbol) -> list[Expr] | None:
    """The real x at which an envelope has a value. sympy looks for complex ones without end."""
    waves = [wave for wave in expr.atoms(sympy.tanh, sympy.exp) if wave.has(unknown)]
    if unknown != x or len(waves) != 1 or expr.xreplace({waves[0]: (w := Dummy())}).has(x):
        return None
    [wave], (level, envelope) = waves, expr.as_independent(x, as_Add=True)
    scale, envelope = envelope.as_independent(x, as_Add=False)
    base, power = envelope.as_base_exp()
    if abs(power) != sympy.Rational(2, 3):
        return None
    if (level / scale).is_nonnegative:  # an envelope is positive
        return []
    undo = sympy.atanh if isinstance(wave, sympy.tanh) else sympy.log
    equation = sympy.numer(
        sympy.together(base.xreplace({wave: w}) - (-level / scale) ** (1 / power))
    )
    value = _linear_root(equation, w)
    root = None if value is None else _linear_root(wave.args[0] - undo(value), x)
    return None if root is None else [root]


def _linear_root(expr: Expr, unknown: Symbol) -> Expr | None:
    slope = expr.diff(unknown)
    return (
        None
        if slope == 0 or slope.has(unknown)
        else -expr.xreplace({unknown: sympy.S.Zero}) / slope
    )


def _algebraic_roots(expr: Expr, unknown: Symbol) -> list[Expr] | None:
    """sympy would find these too, and then take minutes to rule out the false ones by algebra."""
    if expr.free_symbols != {unknown} or unknown.name not in PARAMETERS:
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
        """Squaring and clearing fractions add roots, at which the equation is far from true."""
        residual = expr.subs(s, root if root.is_Rational else root.evalf(60)).evalf(15)
        return bool(residual.is_finite and abs(residual) < 1e-40)

    roots = dict.fromkeys(polynomial.real_roots())
    return [r**order for r in roots if r >= 0 and (unknown != t or r <= 1) and is_root(r)]
