"""The kinds of expression that a MAPLE worksheet needs and sympy lacks."""

from functools import reduce
from typing import Any, ClassVar

import mpmath
import sympy
from sympy import Expr, Symbol
from sympy.polys.ring_series import rs_tanh

from hcr_maple.support.errors import InputError, NoAnswerError

_STEEPEST = 10_000


class tanh_iterate(sympy.Function):
    """`tanh_iterate(L, n)` is c ↦ tanh(L·c), applied n times to 1.

    It stays one node because substituting into nested tanh takes sympy exponential time.
    """

    nargs = 2

    @classmethod
    def eval(cls, slope: Expr, count: Expr) -> Expr | None:
        if count == 0 or slope is sympy.oo:
            return sympy.S.One
        return slope if slope == 0 else None

    def fdiff(self, argindex: int = 1) -> Expr:
        return _differentiated(self, argindex, 1)

    def _eval_is_real(self) -> bool | None:
        return self.args[0].is_real or None

    def _eval_evalf(self, prec: int) -> Expr | None:
        return _iterated(prec, *self.args)

    def _eval_as_leading_term(self, x: Symbol, logx: Expr | None, cdir: int) -> Expr:
        slope, count = self.args
        if (limit := slope.limit(x, 0)) == 0:
            return slope.as_leading_term(x, logx=logx, cdir=cdir) ** count
        return tanh_iterate(limit, count)

    def _pretty(self, printer: Any) -> Any:
        """Without this, sympy would set "iterate" as a subscript."""
        return printer._print_Function(self, func_name="tanh-iterate")

    def _latex(self, printer: Any, exp: str | None = None) -> str:
        slope, count = map(printer._print, self.args)
        text = rf"\left(c \mapsto \tanh\left({slope}\,c\right)\right)^{{\circ {count}}}(1)"
        return text if exp is None else rf"\left({text}\right)^{{{exp}}}"


class tanh_iterate_diff(sympy.Function):
    """`tanh_iterate_diff(L, n, k)` is the k-th derivative of `tanh_iterate(L, n)` by L."""

    nargs = 3

    @classmethod
    def eval(cls, slope: Expr, count: Expr, order: Expr) -> Expr | None:
        if slope != 0 or not (count.is_Integer and order.is_Integer):
            return None
        if order < count:  # it starts with L^n
            return sympy.S.Zero
        polynomials, L = sympy.ring("L", sympy.QQ)
        c = reduce(lambda c, _: rs_tanh(L * c, L, int(order) + 1), range(count), polynomials.one)
        return sympy.QQ.to_sympy(c.coeff(L ** int(order))) * sympy.factorial(order)

    def fdiff(self, argindex: int = 1) -> Expr:
        return _differentiated(self, argindex, self.args[2] + 1)

    def _eval_evalf(self, prec: int) -> Expr | None:
        return _iterated(prec, *self.args)

    def _eval_as_leading_term(self, x: Symbol, logx: Expr | None, cdir: int) -> Expr:
        slope, count, order = self.args
        if (limit := slope.limit(x, 0)).is_infinite or (limit == 0 and order > count):
            raise NoAnswerError(f"{self} has no expansion there")
        if limit == 0:
            lead = slope.as_leading_term(x, logx=logx, cdir=cdir)
            return sympy.ff(count, order) * lead ** (count - order)
        return self.func(limit, count, order)

    def _pretty(self, printer: Any) -> Any:
        return printer._print_Function(self, func_name="tanh-iterate-diff")


def _as_python(node: Expr, printer: Any) -> str:
    """sympy's own `lambdify`, `nsolve` and plots would end in a NameError."""
    name = type(node).__name__
    if own := getattr(printer, f"_print_{name}", None):  # sympy asks the node before the printer
        return own(node)
    is_lambdify = printer._settings.get("allow_unknown_functions")
    if is_lambdify and name not in printer.known_functions:  # the caller may supply it
        problem = "needs the prompt's own lambdify, nsolve or plot; sympy's cannot evaluate it"
        raise InputError("line", node, problem)
    return (
        printer._print(node.face) if isinstance(node, LineCall) else printer._print_Function(node)
    )


def _differentiated(node: Expr, argindex: int, order: int) -> Expr:
    if argindex != 1:
        raise sympy.core.function.ArgumentIndexError(node, argindex)
    return tanh_iterate_diff(*node.args[:2], order)


def _iterated(prec: int, slope: Expr, count: Expr, order: int = 0) -> Expr | None:
    """For sympy's own `evalf`. Near c = 1 a derivative is about exp(−2L), and costs those bits."""
    rough = slope.evalf(5) if slope.is_number else slope
    if not rough.is_Float or (order and abs(rough) > _STEEPEST):
        return None
    bits = prec + 60 + (3 * int(abs(rough)) if order else 0)

    def iterate(L: mpmath.mpf) -> mpmath.mpf:
        return reduce(lambda c, _: mpmath.tanh(L * c), range(count), mpmath.mpf(1))

    with mpmath.workprec(bits):
        value = mpmath.diff(iterate, mpmath.mpf(slope._eval_evalf(bits)), int(order))
    return sympy.Float(value, precision=prec)


class LineCall(sympy.Function):
    """A line that is a number, with `values` in place of some lines that it rests on.

    With `by`, it is the derivative by those of them. The prompt has a subclass for each line.
    """

    line: ClassVar[str]
    by: ClassVar[tuple[str, ...]]
    values: dict[str, Expr]

    @property
    def is_bare(self) -> bool:
        """Whether it is just the line, as its name alone would be."""
        return not self.by and all(value == Symbol(name) for name, value in self.values.items())


for _kind in (tanh_iterate, tanh_iterate_diff, LineCall):
    _kind._pythoncode = _kind._numpycode = _kind._mpmathcode = _kind._lambdacode = _as_python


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
