"""sympy's equations, written out as the text that a user would type."""

from collections.abc import Sequence
from typing import Any

import sympy
from sympy.core.function import AppliedUndef

from hcr_maple.general.formulas import FUNCTIONS, words
from hcr_maple.support.errors import InputError
from hcr_maple.support.inputs import read_number


class Transcriber:
    """The one undefined function of `parts` becomes u, and its variable x."""

    def __init__(self, parts: Sequence[object]) -> None:
        calls = {
            c for part in parts if isinstance(part, sympy.Basic) for c in part.atoms(AppliedUndef)
        }
        self._functions = {call.func for call in calls}
        equation = parts[0] if parts else None
        own = equation.atoms(AppliedUndef) if isinstance(equation, sympy.Basic) else ()
        self._variables = {c.args[0] for c in own if len(c.args) == 1 and c.args[0].is_Symbol}

    def equation(self, given: Any, argument: str) -> str:
        """An expression stands for the equation that says it is 0."""
        if isinstance(given, sympy.Equality):
            return " = ".join(self.formula(side, argument) for side in given.args)
        if not isinstance(given, sympy.Expr):
            raise InputError(argument, given, "must be text or a sympy equation, made with Eq")
        return f"{self.formula(given, argument)} = 0"

    def formula(self, given: Any, argument: str) -> str:
        try:
            if len(self._functions) > 1 or len(self._variables) > 1:
                raise ValueError("the problem must have one unknown function of one variable")
            return self._text(given)
        except InputError as error:
            raise InputError(argument, given, f"a number {error.problem}") from None
        except ValueError as error:
            raise InputError(argument, given, str(error)) from None

    def _text(self, expr: Any) -> str:
        if expr.is_Rational or expr.is_Float:
            number = read_number(expr, "number")
            return str(number) if number >= 0 and number.denominator == 1 else f"({number})"
        if expr is sympy.pi or expr is sympy.E:
            return "pi" if expr is sympy.pi else "exp(1)"
        if expr.is_Symbol:
            return self._name(expr)
        if isinstance(expr, sympy.Subs) and len(expr.variables) == 1:
            return self._taken_at(expr.expr, *expr.variables, *expr.point)
        if isinstance(expr, sympy.Derivative) and set(expr.variables) <= self._variables:
            return "(({}){})".format(self._text(expr.expr), "'" * len(expr.variables))
        if not (expr.is_Add or expr.is_Mul or expr.is_Pow or expr.is_Function):
            raise ValueError(f"{type(expr).__name__} is not among the elementary functions")
        if isinstance(expr, AppliedUndef) and len(expr.args) == 1:
            return "u" if expr.args[0] in self._variables else f"u({self._text(expr.args[0])})"
        if expr.is_Function:
            name = type(expr).__name__
            if getattr(sympy, name, None) is not type(expr) or name.lower() not in FUNCTIONS:
                raise ValueError(f"{name} is not among the elementary functions")
            return f"{name.lower()}({','.join(map(self._text, expr.args))})"
        sign = "+" if expr.is_Add else "*" if expr.is_Mul else "^"
        return f"({sign.join(map(self._text, expr.args))})"

    def _taken_at(self, inner: Any, variable: Any, place: Any) -> str:
        """What `u(x).diff(x).subs(x, 1)` gives."""
        call = inner.expr if isinstance(inner, sympy.Derivative) else None
        if isinstance(call, AppliedUndef) and {*call.args, *inner.variables} == {variable}:
            return "u" + "'" * len(inner.variables) + f"({self._text(place)})"
        raise ValueError("call doit() on it first, to carry out its Subs")

    def _name(self, symbol: Any) -> str:
        if symbol in self._variables or (symbol.name == "x" and not self._variables):
            return "x"
        if words(symbol.name) != [symbol.name] or symbol.name in ("x", "u", "pi", *FUNCTIONS):
            raise ValueError(
                f"the symbol {symbol.name} is not the variable, and needs another name"
            )
        return str(symbol.name)
