"""Walks through a sympy expression that visit each repeated part once, and simplify nothing.

sympy's own walks visit every copy, and ask for the sign of each sum that they rebuild. On the
expressions of the theorems that takes longer than the proof.
"""

from collections.abc import Mapping
from typing import Any

from sympy import Basic, Expr


def parts_of(*exprs: Basic) -> set[Any]:
    """The expressions, their arguments, and so on."""
    found, pending = set(), list(exprs)
    while pending:
        if (node := pending.pop()) not in found:
            found.add(node)
            pending += node.args
    return found


def _is_arithmetic(node: Any) -> bool:
    """A sum, a product or a whole power."""
    return bool(node.is_Add or node.is_Mul or (node.is_Pow and node.exp.is_Integer))


def substituted(expr: Expr, values: Mapping[Expr, Expr]) -> Expr:
    """`expr.xreplace(values)`, with the arithmetic outside roots and functions left as it is."""
    known = dict(values)

    def new(node: Expr) -> Expr:
        if node not in known:
            if not _is_arithmetic(node):
                known[node] = node.xreplace(values)
            elif (args := tuple(map(new, node.args))) != node.args:
                known[node] = node.func(*args, evaluate=False)
        return known.setdefault(node, node)

    return new(expr) if values else expr
