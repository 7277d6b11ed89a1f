"""`lambdify` and `nsolve` through the graph. Plain doubles would overflow and cancel."""

import math
from collections.abc import Callable, Sequence
from fractions import Fraction
from typing import Any

import mpmath
import sympy
from flint import arb, ctx
from sympy import Expr, Float, Symbol
from sympy.utilities.iterables import iterable

from hcr_maple.graph.evaluate import UnresolvedError
from hcr_maple.graph.walk import UnknownFunctionError
from hcr_maple.prompt.sheet import filled
from hcr_maple.prompt.substitution import adopted, expressions, freed, is_ours
from hcr_maple.prompt.values import Values
from hcr_maple.support.balls import has_digits
from hcr_maple.support.digits import reported
from hcr_maple.support.errors import InputError, NoAnswerError
from hcr_maple.support.inputs import read_number
from hcr_maple.support.precision import Effort, search, takes_turns

_DOUBLE_DIGITS, _GUARD_DIGITS = 17, 15
_TO_UNDERFLOW = Effort(128, 2048)  # enough to tell a double from 0
_UNDERFLOW = arb((1, -1080))


class Curve:
    """One expression as a function of numbers."""

    def __init__(self, values: Values, expr: Expr, variables: Sequence[Expr]) -> None:
        if not isinstance(expr, Expr):
            raise InputError("expression", expr, "must be a number, not a statement")
        (expr, variables), _ = freed((expr.doit(integrals=False), list(variables)), list(variables))
        # Under new names, b and t are variables like any other.
        self._names = [f"argument {index}" for index in range(len(variables))]
        self._values = values
        self._expr = expr.xreplace(dict(zip(variables, map(Symbol, self._names), strict=True)))
        values.filling(expr, dict.fromkeys((variable.name for variable in variables), 0))

    def double(self, *point: Any) -> float:
        """Right to the last bit, and nan where there is no real value."""
        if any(isinstance(x, float) and not math.isfinite(x) for x in point):
            return math.nan
        at = self._at(point)

        def attempt() -> float | None:
            ball = self._values.sheet.enclose(self._expr, ctx.prec, **at)
            if has_digits(ball, _DOUBLE_DIGITS):
                return float(ball)
            return 0.0 if abs(ball) < _UNDERFLOW else None

        try:
            try:
                value = search(attempt, _DOUBLE_DIGITS, _TO_UNDERFLOW)
            except UnknownFunctionError:
                value = float(self._values.N(self._expr, _DOUBLE_DIGITS, subs=at))
        except (NoAnswerError, TypeError):  # `float` raises the second for a complex number
            return math.nan
        return math.nan if value is None else value

    def precise(self, *point: Any) -> mpmath.mpf:
        """At mpmath's working precision."""
        at, digits = self._at(point), mpmath.mp.dps + 2
        try:
            return +self._values.sheet.evalf(self._expr, digits, engine="arb", **at)
        except UnresolvedError as error:
            if abs(error.ball) < _UNDERFLOW:
                return mpmath.mpf(0)
            raise
        except UnknownFunctionError:
            return mpmath.mpmathify(self._values.N(self._expr, digits, subs=at))

    def _at(self, point: Sequence[Any]) -> dict[str, Fraction]:
        if len(point) != len(self._names):
            raise TypeError(f"the function takes {len(self._names)} arguments, not {len(point)}")
        return {name: read_number(x, name) for name, x in zip(self._names, point, strict=True)}


class Numerics:
    def __init__(self, values: Values) -> None:
        self._values = values

    @takes_turns
    def lambdify(self, args: Any, expr: Any, modules: Any = None, **options: Any) -> Any:
        """A function of numbers or arrays. It returns doubles, or with "mpmath" its numbers."""
        args, expr = adopted((args, expr), self._values.graph)
        variables = expressions(args)
        if not is_ours((args, expr)):
            return sympy.lambdify(
                args, filled(expr, self._values.sheet, variables), modules, **options
            )
        import numpy as np

        is_precise = "mpmath" in str(modules)
        curves = {part: Curve(self._values, part, variables) for part in expressions(expr)}

        def evaluate(part: Any, point: list[Any]) -> Any:
            if isinstance(part, sympy.MatrixBase):
                return np.array(evaluate(part.tolist(), point))
            if isinstance(part, list | tuple):
                return type(part)(evaluate(item, point) for item in part)
            if isinstance(part, dict):
                return {key: evaluate(item, point) for key, item in part.items()}
            if not isinstance(part, sympy.Basic):
                return part
            if is_precise:
                return curves[part].precise(*point)
            return np.vectorize(curves[part].double, otypes=[float])(*point)[()]

        def function(*given: Any) -> Any:
            return evaluate(expr, _flat(args if iterable(args) else [args], given))

        return function

    @takes_turns
    def nsolve(self, *args: Any, prec: int = 15, dict: bool = False, **options: Any) -> Any:
        """`nsolve(f, x, start)`. In one variable, f changes sign within the digits given."""
        *args, start = adopted(args, self._values.graph)
        sides = [e.lhs - e.rhs if isinstance(e, sympy.Eq) else e for e in expressions(args[0])]
        variables = expressions(args[1]) if args[1:] else self._unknown(sides)
        if not is_ours((sides, variables)):
            f = filled(args[0], self._values.sheet, variables)
            return sympy.nsolve(f, *args[1:], start, prec=prec, dict=dict, **options)
        curves = [Curve(self._values, side, variables).precise for side in sides]
        starts = list(start) if iterable(start) else [start]
        with mpmath.workdps(prec + _GUARD_DIGITS):
            guess = [mpmath.mpf(self._values.N(x, prec)) for x in starts]
            root = [Float(reported(x, prec), prec) for x in _root(curves, guess, prec, options)]
        if dict:
            return [{variable: x for variable, x in zip(variables, root, strict=True)}]
        return root[0] if isinstance(args[0], Expr | sympy.Eq) else sympy.Matrix(root)

    def _unknown(self, sides: list[Expr]) -> list[Symbol]:
        """The one free symbol. b and t count only where there is no other."""
        for item in (filled(sides, self._values.sheet, []), sides):
            if len(free := set().union(*(side.free_symbols for side in item))) == 1:
                return list(free)
        raise InputError("expression", sides[0], "needs its variable named: nsolve(f, x, start)")


def _flat(shape: Any, given: Any) -> list[Any]:
    """The arguments of a call, which are nested as the variables are."""
    if isinstance(shape, Expr) and not shape.is_Matrix:
        return [given]
    if len(shape) != len(given):
        raise TypeError(f"the function takes {len(shape)} arguments, not {len(given)}")
    return [x for part, item in zip(shape, given, strict=True) for x in _flat(part, item)]


def _root(
    curves: list[Callable[..., mpmath.mpf]], guess: list[mpmath.mpf], digits: int, options: Any
) -> list[mpmath.mpf]:
    """mpmath takes a small residual for a root, and these functions can be exp(−1000) anywhere."""
    options = {**options, "verify": False}
    hair = mpmath.mpf(10) ** (-digits - 1)
    try:
        if len(curves) > 1:
            root = list(mpmath.findroot(curves, guess, **options))
            step = mpmath.lu_solve(
                mpmath.jacobian(lambda *x: [f(*x) for f in curves], root),
                [f(*root) for f in curves],
            )
            is_root = all(abs(dx) <= hair * abs(x) for x, dx in zip(root, step, strict=True))
        else:
            [f], first = curves, guess[0]
            if len(guess) == 1 and "solver" not in options:  # its own second point is 1/4 away
                guess = [first, first * (1 - mpmath.mpf("1e-3")) or hair]
            root = [mpmath.findroot(f, tuple(guess), **options)]
            is_root = _crosses(f, root[0], abs(root[0]) * hair or hair)
    except (NoAnswerError, InputError, ZeroDivisionError) as error:
        raise NoAnswerError(
            f"no root was found ({error or 'no slope'}); try another start"
        ) from None
    if not is_root:
        raise NoAnswerError("no change of sign was found; try another start, or an interval")
    return root


def _crosses(f: Callable[[mpmath.mpf], mpmath.mpf], x: mpmath.mpf, hair: mpmath.mpf) -> bool:
    """A pole changes sign too, but there f grows as x comes nearer."""
    left, right = f(x - hair), f(x + hair)
    return bool(left * right < 0 and abs(right) < abs(f(x + 10 * hair)))
