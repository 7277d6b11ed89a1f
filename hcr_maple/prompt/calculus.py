"""sympy's functions of a variable, for which the prompt frees that variable and opens the lines.

By itself sympy wants a symbol as the variable, and finds no roots or poles inside a function.
"""

from collections.abc import Callable
from functools import wraps
from inspect import signature
from typing import Any

import sympy
from sympy import Basic, Expr, Symbol
from sympy.logic.boolalg import BooleanAtom

from hcr_maple.graph.floats import exact_floats
from hcr_maple.prompt.identities import is_zero
from hcr_maple.prompt.lines import POSITIVE, Line, masks_for
from hcr_maple.prompt.names import NESTED_TANH, expressions, is_ours, mapped, replaced, symbols_in
from hcr_maple.prompt.patience import NotFoundError, patience
from hcr_maple.prompt.solving import envelopes, solution_set, solved
from hcr_maple.prompt.substitution import freed, restored
from hcr_maple.prompt.unfolding import opened, shown, visible, written_out
from hcr_maple.support.errors import InputError

_PACKAGES = ("calculus", "concrete", "integrals", "polys", "series", "solvers")
_ONE_VARIABLE = ("limit", "series", "residue", "fps", "solveset")  # then come points or domains
# These look for values of their variable. As in `subs`, b stays fixed while T moves.
_SOLVERS = ("solve", "roots", "inequalities")
# These would take a function that they do not know to have no poles.
_SURVEYS = ("sympy.calculus.util", "sympy.calculus.singularities")


def has_a_variable(function: Any) -> bool:
    package = function.__module__.split(".")[1] if hasattr(function, "__code__") else ""
    return package in _PACKAGES or function in (sympy.diff, sympy.collect)


def through_the_lines(function: Callable[..., Any]) -> Callable[..., Any]:
    """`function(expr, variable, ...)`, where the variable may be a line too, such as B or T."""
    name = function.__name__
    is_solver = name != "dsolve" and any(word in name for word in _SOLVERS)
    is_search = is_solver or function.__module__ in _SURVEYS

    @wraps(function, updated=())
    def wrapped(*args: Any, **options: Any) -> Any:
        if not is_ours((args, options)):
            return function(*args, **options)
        bound = signature(function).bind(*args, **options)  # the variable may be a keyword
        args, options = bound.args, bound.kwargs
        if is_solver and isinstance(args[0], BooleanAtom):  # as Eq(C0mm, 2) is
            raise InputError("equation", args[0], "was decided by the listing's values; use a − b")
        if name == "diff" and _is_large(args):  # tidying a second derivative would take seconds
            options.setdefault("simplify", False)
        args = freed(args, _variables(function, args), hold=not is_solver)
        if name in ("diff", "collect"):
            return restored(function(*args, **options))
        is_implicit = is_search or name in ("series", "integrate", "fps", "degree")
        variables = _variables(function, args) or (symbols_in(args[0]) if is_implicit else ())
        with patience(name):
            # Where it saves a name, products are opened: sympy must not divide by T*t − 1.
            forms = [args, mapped(lambda e: opened(e, keep="B") if variables else e, args)]
            args = min(forms, key=lambda form: len(visible(sympy.Tuple(*expressions(form)))))
            inside = mapped(lambda expr: _opened(expr, variables, is_search and name), args)
            if name == "solve":
                return restored(solved(inside, options, variables, inside != forms[0]))
            return restored(_applied(function, variables, args, inside, options))

    return wrapped


def _applied(function: Any, variables: Any, args: Any, inside: Any, options: Any) -> Any:
    name, expr = function.__name__, inside[0] if isinstance(inside[0], Basic) else sympy.S.One
    found = [variable for variable in variables if envelopes(expr, variable)]
    if found and name == "solveset":
        return solution_set(expr, found[0], *args[2:], **options)
    is_algebra = function.__module__.startswith("sympy.polys")  # to which signs mean nothing
    constants = {s: d for s, d in POSITIVE.items() if s not in variables and not is_algebra}
    if variables and _is_large(expr) and not _stays_closed(expr, variables):
        constants |= masks_for(expr, variables)
    inside, options = replaced((inside, options), constants)
    if name == "integrate" and (found or _defeats_sympy(replaced(expr, constants), variables)):
        return CLASSES["Integral"](*args)
    result = replaced(function(*inside, **options), {d: old for old, d in constants.items()})
    if name == "limit" and any(is_zero(sign.args[0]) for sign in result.atoms(sympy.sign)):
        raise NotFoundError("limit meets a 0/0 that sympy does not see")
    return result


def _defeats_sympy(f: Expr, variables: Any) -> bool:
    """A closed line costs it minutes, and of some quotients with a parameter it loses terms."""
    errors = (f.integrate(v).diff(v) - f for v in variables if f.is_rational_function(v))
    return _stays_closed(f, variables) or any(is_zero(error) is False for error in errors)


def _is_large(item: Any) -> bool:
    return not all(f.is_writable for expr in expressions(item) for f in shown(expr))


def _variables(function: Any, args: tuple[Any, ...]) -> list[Any]:
    if "ode" in (name := function.__name__) or name == "dsolve":
        slopes = (d for expr in expressions(args[0]) for d in expr.atoms(sympy.Derivative))
        return list({variable for slope in slopes for variable in slope.variables})
    has_one = name.lower() in _ONE_VARIABLE or name.endswith("transform")
    has_two_formulas = {"g", "G", "rhs"} & {*signature(function).parameters}  # as `gcd` has
    places = args[1:2] if has_one else args[2 if has_two_formulas else 1 :]
    if "solve" not in name and "linear" not in name:  # of a range, the ends are no variables
        places = tuple([*p][:1] if isinstance(p, tuple | list | sympy.Tuple) else p for p in places)
    return [v for v in expressions(places) if isinstance(v, Symbol | Line)]


def _opened(expr: Basic, variables: Any, search: Any = False) -> Basic:
    """`expr` with the lines that depend on the variables written out. A search needs them all."""

    def chosen(line: Line) -> bool:
        return bool(line.has(*variables) and (line.is_writable or search))

    if any(map(chosen, shown(expr))):  # a float would round the fractions inside
        expr = written_out(exact_floats(expr), f"in {search}", chosen)
    if search and _stays_closed(expr, variables):
        raise NotFoundError(f"{search} finds no closed form through the nested tanh of c0")
    return expr


def _stays_closed(expr: Basic, variables: Any) -> bool:
    return any(part.has(*variables) for part in shown(expr) | expr.atoms(*NESTED_TANH))


class _AsSympys(type):
    """To `isinstance`, `has` and `atoms`, such a class is sympy's own of its name."""

    def __instancecheck__(cls, instance: Any) -> bool:
        return isinstance(instance, getattr(sympy, cls.__name__, ()))


class _Binding(metaclass=_AsSympys):
    """Over a line, it has a symbol in the line's place. Over none of ours, it is sympy's own."""

    def __new__(cls, *args: Any, **options: Any) -> Any:
        plain = getattr(sympy, cls.__name__)
        if plain is sympy.Poly or not is_ours(args):
            return through_the_lines(plain)(*args, **options)
        return super().__new__(cls, *freed(args, _variables(plain, args), hold=True), **options)

    def doit(self: Any, **hints: Any) -> Expr:
        plain = getattr(sympy, type(self).__name__)
        if plain is sympy.Limit:
            return through_the_lines(sympy.limit)(*self.args)
        inside = _opened(self, self.variables)
        if plain is sympy.Integral and (not hints.get("integrals", True) or _is_hard(self, inside)):
            return self
        with patience(plain.__name__):
            value = plain(*inside.args).doit(**hints)
        return self if value.func is plain else restored(value)


def _is_hard(integral: sympy.Integral, inside: sympy.Integral) -> bool:
    """Whether lines bring in more than quotients of powers. Most would give elliptic integrals."""
    roots = {p.base for p in inside.atoms(sympy.Pow) if not (p.exp.is_Integer or p.base.is_Atom)}
    hard = sympy.Tuple(*(r for r in roots if not integral.has(r) or r.has(sympy.tanh, sympy.exp)))
    return hard.has(*integral.variables) or _defeats_sympy(inside.function, integral.variables)


_KINDS = (sympy.Sum, sympy.Product, sympy.Integral, sympy.Limit, sympy.Poly)
CLASSES = {k.__name__: _AsSympys(k.__name__, (_Binding, k), {"__doc__": k.__doc__}) for k in _KINDS}
globals().update(CLASSES)  # where pickle looks for them
