"""sympy's calculus and solvers, shown how the lines depend on their variables."""

from collections.abc import Callable
from functools import wraps
from typing import Any

import sympy
from sympy import Basic, Symbol

from hcr_maple.graph.nodes import exact_floats, tanh_iterate, tanh_iterate_diff
from hcr_maple.prompt.lines import PLAIN, POSITIVE, LineFunction, written_out
from hcr_maple.prompt.patience import NotFoundError, patience
from hcr_maple.prompt.solving import envelopes, solution_set, solved
from hcr_maple.prompt.substitution import (
    expressions,
    freed,
    held_with,
    is_ours,
    mapped,
    replaced,
    restored,
)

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
        if not is_ours(args):
            return function(*args, **options)
        variables = _variables(name, args)
        if name in (*LOCAL, "integrate"):
            variables += held_with(variables, args[0])
        args, lines = freed(args, variables)
        if name == "diff":
            return restored(function(*args, **options), lines)
        with patience(name):
            return restored(_searched(function, args, options), lines)

    return wrapped


def _searched(function: Callable[..., Any], args: tuple[Any, ...], options: dict[str, Any]) -> Any:
    name = function.__name__
    variables = _variables(name, args) or _symbols(args[0])
    opened = mapped(lambda expr: _opened(expr, variables, name), args[0])
    if name == "solve":
        return solved((opened, *args[1:]), options, variables, opened != args[0])
    if isinstance(opened, Basic) and (found := [v for v in variables if envelopes(opened, v)]):
        if name == "solveset":
            return solution_set(opened, found[0], *args[2:], **options)
        if name == "integrate" and not isinstance(found[0], sympy.Dummy):
            return sympy.Integral(*args)  # where sympy ends too, but minutes later
    constants = {s: dummy for s, dummy in POSITIVE.items() if s not in variables}
    args, options = replaced(((opened, *args[1:]), options), constants)
    return replaced(function(*args, **options), PLAIN)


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

    if any(map(chosen, expr.atoms(LineFunction))):  # a float would round the fractions inside
        expr = written_out(exact_floats(expr), f"in {name}", chosen)
    nested = expr.atoms(tanh_iterate, tanh_iterate_diff)
    if name not in LOCAL and any(node.has(*variables) for node in nested):
        raise NotFoundError(f"{name} finds no closed form through the nested tanh of c0")
    return expr
