"""Formulas as LaTeX that needs no package, and that TeX can break over lines."""

import re

import sympy
from sympy import Expr, Symbol
from sympy.printing.latex import LatexPrinter

_WIDEST = 25  # nodes; a root, a fraction or a pair of brackets cannot be broken


class _Latex(LatexPrinter):
    def __init__(self) -> None:
        super().__init__({"mul_symbol": "dot", "inv_trig_style": "full"})

    def _print_Symbol(self, expr: Symbol, style: str = "plain") -> str:
        """A name is one word. sympy would set it as a product of letters, with subscripts."""
        return expr.name if len(expr.name) == 1 else rf"\mathrm{{{expr.name}}}"

    def _print_Pow(self, expr: sympy.Pow) -> str:
        if _is_wide(expr.base):
            return rf"\Bigl[{self._print(expr.base)}\Bigr]^{{{expr.exp}}}"
        return super()._print_Pow(expr)

    def _print_Mul(self, expr: Expr) -> str:
        top, bottom = sympy.fraction(expr, exact=True)
        if bottom != 1 and _is_wide(top):
            return rf"{self._print(top)} \big/ \allowbreak \left({self._print(bottom)}\right)"
        return super()._print_Mul(expr)


def as_latex(expr: Expr) -> str:
    """For TeX's inline mathematics, which it breaks at the operators."""
    text = re.sub(r"\\operatorname(\{\w+\})", r"\\mathop{\\mathrm\1}", _Latex().doprint(expr))
    if any(map(_is_wide, expr.args)):
        text = text.replace(r"\left(", r"\bigl(").replace(r"\right)", r"\bigr)")
    return text


def _is_wide(expr: Expr) -> bool:
    return sum(1 for _ in sympy.preorder_traversal(expr)) > _WIDEST
