"""`lambdify` and `nsolve` through the graph. Plain doubles would overflow and cancel."""

import numbers
from collections.abc import Sequence
from contextlib import suppress
from typing import Any

import mpmath
import sympy
from sympy import Expr, Float, Symbol
from sympy.utilities.iterables import iterable

from hcr_maple.prompt.names import adopted, expressions, is_ours, mapped, symbols_in
from hcr_maple.prompt.sheet import filled
from hcr_maple.prompt.substitution import freed
from hcr_maple.prompt.values import Values, curve
from hcr_maple.support.errors import InputError, NoAnswerError
from hcr_maple.support.precision import takes_turns

_DOUBLE_DIGITS, _GUARD_DIGITS = 17, 15
_NO_VALUE = (InputError, NoAnswerError, TypeError)  # the last for a complex one


def evaluated(values: Values, expr: Expr, variables: Sequence[Symbol], modules: Any = None) -> Expr:
    """A function with `expr`'s right digits, that sympy's `lambdify` and plots can call.

    A formula without lines is left to sympy wherever it is not real.
    """
    import numpy as np

    if expr.is_Symbol or (isinstance(expr, Expr) and not variables):
        return expr.evalf(_DOUBLE_DIGITS) if expr.is_number else expr
    plain = None if is_ours(expr) else sympy.lambdify(variables, expr, modules)
    is_real = isinstance(expr, Expr) and not expr.has(sympy.I) and expr.free_symbols <= {*variables}
    if plain and not (is_real and "sympy" not in str(modules)):
        return expr
    values.filling(expr, {variable.name: 0 for variable in variables})
    f, is_precise = curve(expr, variables), "mpmath" in str(modules)

    def value(*point: Any) -> Any:
        real = [x.real if isinstance(x, complex) and not x.imag else x for x in point]
        is_number = all(isinstance(x, numbers.Number) for x in point)
        with suppress(*_NO_VALUE if plain or (is_number and not is_precise) else ()):
            return +f(*real) if is_precise else float(f(*real, digits=_DOUBLE_DIGITS))
        return plain(*np.array(point)) if plain else np.nan

    def each(*point: Any) -> Any:
        return np.array(np.asarray(np.frompyfunc(value, len(point), 1)(*point)).tolist())[()]

    facts: dict[str, Any] = {"_imp_": staticmethod(value if is_precise else each)}
    facts |= dict.fromkeys(("_latex", "_sympystr"), lambda _, printer: printer._print(expr))
    return type(f"curve_{id(f)}", (sympy.Function,), facts)(*variables, evaluate=False)


@takes_turns
def lambdify(values: Values, args: Any, expr: Any, modules: Any = None, **options: Any) -> Any:
    """A function of numbers or arrays. It returns doubles, or with "mpmath" its numbers."""
    args, expr = adopted((args, expr), values.graph)
    args, expr = freed((args, expr), expressions(args))
    expr = filled(expr, values.sheet, variables := expressions(args))
    if all(variable.is_Symbol for variable in variables):
        expr = mapped(lambda part: evaluated(values, part, variables, modules), expr)
    return sympy.lambdify(args, expr, modules, **options)


@takes_turns
def nsolve(values: Values, *args: Any, prec: int = 15, dict: bool = False, **options: Any) -> Any:
    """`nsolve(f, x, start)`. In one variable, f changes sign within the digits given."""
    f, *named, start = adopted(args, values.graph)
    sides = [e.lhs - e.rhs if isinstance(e, sympy.Eq) else e for e in expressions(f)]
    # b and t count as the unknown only where there is no other.
    unknowns = [*(expressions(named) or symbols_in(filled(sides, values.sheet)) or symbols_in(f))]
    if not named and len(unknowns) != 1:
        raise InputError("expression", sides[0], "needs its variable named: nsolve(f, x, start)")
    sides, symbols = freed((sides, unknowns), unknowns)
    sides = filled(sides, values.sheet, symbols)
    values.filling(sympy.Tuple(*sides), {symbol.name: 0 for symbol in symbols})
    starts = list(start) if iterable(start) else [start]
    if sympy.Tuple(*sides, *starts).has(sympy.I):  # a complex root is left to sympy
        f = filled(f, values.sheet, symbols)
        return sympy.nsolve(f, *named, start, prec=prec, dict=dict, **options)
    curves = [curve(side, symbols) for side in sides]
    with mpmath.workdps(prec + _GUARD_DIGITS):
        guess = [mpmath.mpf(values.N(x, prec)) for x in starts]
        root = [Float(x, prec) for x in _root(curves, guess, prec, options | {"verify": False})]
    if dict:
        return [{unknown: x for unknown, x in zip(unknowns, root, strict=True)}]
    return root[0] if isinstance(f, Expr | sympy.Eq) else sympy.Matrix(root)


def _root(curves: list[Any], guess: list[Any], digits: int, options: Any) -> list[Any]:
    """mpmath takes a small residual for a root, and these functions can be exp(−1000) anywhere."""
    hair = mpmath.mpf(10) ** (-digits - 1)
    if len(curves) == len(guess) == 1 and guess[0] and "solver" not in options:
        guess = [guess[0], guess[0] * 0.999]  # mpmath's own second point is 1/4 away

    def f(*x: Any) -> list[Any]:
        return [side(*x) for side in curves]

    with suppress(NoAnswerError, InputError, ZeroDivisionError):
        if len(curves) > 1:
            root = list(mpmath.findroot(f, guess, **options))
            step = mpmath.lu_solve(mpmath.jacobian(f, root), f(*root))
            is_root = all(abs(dx) <= hair * abs(x) for x, dx in zip(root, step, strict=True))
        else:
            if f(guess[0])[0] * f(guess[-1])[0] < 0:  # the root is bracketed
                options = {"solver": "bisect", "maxsteps": 4 * mpmath.mp.prec} | options
            root = [x := mpmath.findroot(lambda x: f(x)[0], tuple(guess), **options)]
            left, right, beyond = (f(x + k * abs(x) * hair)[0] for k in (-1, 1, 10))
            is_root = left * right < 0 and abs(right) < abs(beyond)  # a pole would grow
        if is_root or (0 in (root := mpmath.chop(root, hair)) and not any(f(*root))):
            return root
    raise NoAnswerError("no change of sign was found; try another start, or an interval")
