"""The two kinds of expression that a MAPLE worksheet needs and sympy lacks."""

from typing import Any

import mpmath
import sympy
from sympy import Expr, Symbol

from hcr_maple.support.inputs import read_number


class tanh_iterate(sympy.Function):
    """`tanh_iterate(L, n)` is c ↦ tanh(L·c), applied n times to 1.

    It stays one node because substituting into nested tanh takes sympy exponential time.
    """

    nargs = 2

    @classmethod
    def eval(cls, slope: Expr, count: Expr) -> Expr | None:
        return sympy.S.One if count == 0 else None

    def fdiff(self, argindex: int = 1) -> Expr:
        if argindex != 1:
            raise sympy.core.function.ArgumentIndexError(self, argindex)
        slope, count = self.args
        derivative = sympy.S.Zero
        for step in range(count):
            inner, outer = tanh_iterate(slope, step), tanh_iterate(slope, step + 1)
            derivative = (1 - outer**2) * (inner + slope * derivative)
        return derivative

    def _eval_evalf(self, prec: int) -> Expr | None:
        slope = self.args[0]._eval_evalf(prec + 20) if self.is_number else None
        if slope is None or not slope.is_Number:
            return None
        with mpmath.workprec(prec + 20):
            c = mpmath.mpf(1)
            for _ in range(self.args[1]):
                c = mpmath.tanh(mpmath.mpf(slope) * c)
        return sympy.Float(c, precision=prec)

    def _pretty(self, printer: Any) -> Any:
        """Without this, sympy would set "iterate" as a subscript."""
        return printer._print_Function(self, func_name="tanh-iterate")

    def _latex(self, printer: Any, exp: str | None = None) -> str:
        slope, count = map(printer._print, self.args)
        text = rf"\left(c \mapsto \tanh\left({slope}\,c\right)\right)^{{\circ {count}}}(1)"
        return text if exp is None else rf"\left({text}\right)^{{{exp}}}"


class Substitution(Expr):
    """MAPLE's `subs(a = p, b = q, body)`, which replaces from left to right.

    It is carried out late, so that it sees a body that the user has replaced.
    """

    is_commutative = True

    @property
    def body(self) -> Expr:
        return self.args[0]

    @property
    def pairs(self) -> list[tuple[Symbol, Expr]]:
        return list(zip(self.args[1::2], self.args[2::2], strict=True))

    def _sympystr(self, printer: Any) -> str:
        pairs = [f"{name} = {printer._print(value)}" for name, value in self.pairs]
        return f"subs({', '.join(pairs)}, {printer._print(self.body)})"

    def _pretty(self, printer: Any) -> Any:
        return printer._print(self._as_call())

    def _latex(self, printer: Any) -> str:
        return printer._print(self._as_call())

    def _as_call(self) -> Expr:
        pairs = [sympy.Eq(name, value, evaluate=False) for name, value in self.pairs]
        return sympy.Function("subs")(*pairs, self.body)


def subs(body: Expr, **values: Expr | int) -> Substitution:
    """`subs(body, a=p, b=q)` stands for MAPLE's `subs(a = p, b = q, body)`."""
    pairs = [(Symbol(name), sympy.sympify(value, strict=True)) for name, value in values.items()]
    return Substitution(body, *(item for pair in pairs for item in pair))


def exact_floats(expr: Expr) -> Expr:
    """`expr` with each float replaced by the fraction that it stands for."""
    floats = expr.atoms(sympy.Float)
    return expr.xreplace({value: sympy.Rational(read_number(value, "number")) for value in floats})
