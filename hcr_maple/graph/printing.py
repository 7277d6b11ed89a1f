"""Formulas in other languages, through sympy's printers."""

import sympy
from sympy import Expr
from sympy.printing.maple import MapleCodePrinter
from sympy.printing.pycode import PythonCodePrinter

from hcr_maple.graph.nodes import Substitution, tanh_iterate

_PROTECTED = {"denom"}  # the listing's only name that MAPLE has for a function of its own


class _Maple(MapleCodePrinter):
    def _print_Symbol(self, expr: sympy.Symbol) -> str:
        return expr.name + "_" * (expr.name in _PROTECTED)

    def _print_Substitution(self, expr: Substitution) -> str:
        return expr._sympystr(self)

    def _print_tanh_iterate(self, expr: tanh_iterate) -> str:
        step = self._print(sympy.tanh(expr.args[0] * sympy.Symbol("c")))
        return f"((c -> {step})@@{expr.args[1]})(1)"


class _Python(PythonCodePrinter):
    def _print_tanh_iterate(self, expr: tanh_iterate) -> str:
        step = self._print(sympy.tanh(expr.args[0] * sympy.Symbol("c")))
        return f"functools.reduce(lambda c, _: {step}, range({expr.args[1]}), 1)"


def as_maple(expr: Expr) -> str:
    return str(_Maple().doprint(expr))


def as_python(expr: Expr) -> str:
    """Code for doubles, which needs `math` and `functools`. Substitutions must have been made."""
    return str(_Python().doprint(expr))
