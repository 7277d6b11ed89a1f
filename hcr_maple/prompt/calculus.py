"""sympy's calculus and solvers, shown how the lines depend on their variables."""

from collections.abc import Callable
from functools import wraps
from typing import Any

import sympy
from sympy import Basic, Dummy, Expr, Symbol
from sympy.polys.polyerrors import BasePolynomialError
from sympy.solvers.solvers import unrad

from hcr_maple.graph.nodes import exact_floats, tanh_iterate, tanh_iterate_diff
from hcr_maple.listing import t
from hcr_maple.prompt.identities import PLAIN, POSITIVE
from hcr_maple.prompt.lines import PARAMETERS, LineFunction, has_lines, written_out
from hcr_maple.prompt.substitution import expressions, freed, mapped, replaced
from hcr_maple.support.errors import NoAnswerError

# These ask a line for its derivative or its series, which even the largest has.
LOCAL = ("diff", "limit", "series", "residue")
# These would take a line for a constant or for a function without poles or roots.
GLOBAL = (
    *("integrate", "summation", "fps", "solve", "solveset", "linsolve", "nonlinsolve", "roots"),
    *("real_roots", "nroots", "degree", "reduce_inequalities", "solve_univariate_inequality"),
    *("singularities", "stationary_points", "maximum", "minimum", "periodicity", "is_convex"),
    *("is_increasing", "is_strictly_increasing", "is_decreasing", "is_strictly_decreasing"),
    "is_monotonic",
)
_MANY_VARIABLES = ("diff", "integrate", "summation", "solve", "linsolve", "nonlinsolve")


def through_the_lines(function: Callable[..., Any]) -> Callable[..., Any]:
    """`function(expr, variable, ...)`, where the variable may be a line too, such as B or T."""
    name = function.__name__

    @wraps(function)
    def wrapped(*args: Any, **options: Any) -> Any:
        if not any(e.has(LineFunction, tanh_iterate, tanh_iterate_diff) for e in expressions(args)):
            return function(*args, **options)
        args, lines = freed(args, _variables(name, args))
        if name == "diff":
            return replaced(function(*args, **options), lines)
        variables = _variables(name, args) or _symbols(args[0])
        opened = mapped(lambda expr: _opened(expr, variables, name), args[0])
        if name == "solve":
            return replaced(_solved((opened, *args[1:]), options, opened != args[0]), lines)
        args, options = replaced(((opened, *args[1:]), options), POSITIVE)
        return replaced(replaced(function(*args, **options), PLAIN), lines)

    return wrapped


def _variables(name: str, args: tuple[Any, ...]) -> list[Any]:
    if name.startswith("is_") and name != "is_convex":  # (expression, interval, symbol)
        return expressions(args[2:3])
    places = args[1:] if name in _MANY_VARIABLES else args[1:2]
    if "solve" not in name:  # of a range, the ends are no variables
        places = tuple(p[0] if isinstance(p, tuple | list | sympy.Tuple) else p for p in places)
    return [v for v in expressions(places) if isinstance(v, Symbol | LineFunction)]


def _symbols(item: Any) -> set[Symbol]:
    return {symbol for expr in expressions(item) for symbol in expr.free_symbols}


def _opened(expr: Basic, variables: Any, name: str) -> Basic:
    """`expr` with the lines that depend on the variables written out."""

    def chosen(line: LineFunction) -> bool:
        return line.has(*variables) and (line.is_writable or name not in LOCAL)

    expr = written_out(expr, f"in {name}", chosen) if has_lines(expr) else expr
    nested = expr.atoms(tanh_iterate, tanh_iterate_diff)
    if name not in LOCAL and any(node.has(*variables) for node in nested):
        raise NoAnswerError(
            f"{name} finds no closed form through the nested tanh of c0;"
            " N, diff, nsolve and plot can take it"
        )
    return expr


def _solved(args: tuple[Any, ...], options: dict[str, Any], in_domain: bool) -> Any:
    """Once a line is written out, negative or complex b and t mean nothing."""
    if not in_domain:
        return sympy.solve(*args, **options)
    unknowns, sides = _variables("solve", args) or _symbols(args[0]), expressions(args[0])
    if len(unknowns) == len(sides) == 1 and not options.get("set"):
        [unknown], [side] = unknowns, sides
        if (roots := _algebraic_roots(side, unknown)) is not None:
            return [{unknown: root} for root in roots] if options.get("dict") else roots
    signed = {symbol: Dummy(name, nonnegative=True) for name, symbol in PARAMETERS.items()}
    roots = sympy.solve(*replaced(args, signed), **options)
    return replaced(roots, {dummy: symbol for symbol, dummy in signed.items()})


def _algebraic_roots(equation: Basic, unknown: Symbol) -> list[Expr] | None:
    """sympy would find these too, and then take minutes to rule out the false ones by algebra."""
    expr = equation.lhs - equation.rhs if isinstance(equation, sympy.Eq) else equation
    if (
        not isinstance(expr, Expr)
        or expr.free_symbols != {unknown}
        or unknown.name not in PARAMETERS
    ):
        return None
    expr = written_out(exact_floats(expr))
    try:
        plain, change = unrad(expr, unknown) or (expr, None)
        polynomial = sympy.Poly(sympy.numer(sympy.together(plain)), unknown, domain="QQ")
    except (NotImplementedError, BasePolynomialError):
        return None
    if change or polynomial.is_zero:
        return None

    def is_root(root: Expr) -> bool:
        """Squaring and clearing fractions add roots, at which the equation is far from true."""
        residual = expr.subs(unknown, root if root.is_Rational else root.evalf(60)).evalf(15)
        return bool(residual.is_finite and abs(residual) < 1e-40)

    roots = dict.fromkeys(polynomial.real_roots())
    return [r for r in roots if r >= 0 and (unknown != t or r <= 1) and is_root(r)]
