"""Values of what the graph cannot evaluate: integrals, special functions and complex numbers.

These digits are those on which two precisions agree.
"""

from collections.abc import Callable
from functools import cache
from typing import Any

import mpmath
import sympy
from flint import arb
from sympy import Expr, Float, S
from sympy.core.evalf import EvalfMixin, PrecisionExhausted
from sympy.core.function import AppliedUndef

from hcr_maple.prompt.names import is_ours
from hcr_maple.support.balls import bits_for, to_ball
from hcr_maple.support.digits import reported
from hcr_maple.support.errors import InputError, NoAnswerError
from hcr_maple.support.precision import settled, working_digits, workprec

_PROBES = [(mpmath.mpf(k) / 4, 1) for k in range(-3, 4)]  # nodes in (−1, 1), to find the scale
_DEGREE = 9  # of mpmath's quadrature, which resolves a layer of 1e-12 at an end


def by_sympy(expr: Expr, digits: int, curve: Callable[..., Any]) -> Expr:
    """`expr` has no free symbol. `curve` makes a function of numbers from an integrand."""
    steps = expr.atoms(sympy.sign, sympy.Heaviside, sympy.floor, sympy.ceiling)
    if any(step.is_number and is_ours(step) for step in steps):  # sympy could not decide it
        raise NoAnswerError("the expression is too close to a jump to have a value")
    for unknown in (f for f in expr.atoms(AppliedUndef) if not hasattr(f, "_imp_")):
        raise InputError("expression", unknown, "is a function without a formula")
    single = (i for i in expr.atoms(sympy.Integral) if [*map(len, i.limits)] == [3])
    ours = [integral for integral in single if integral.is_number and is_ours(integral)]

    @cache
    def parts(count: int) -> tuple[Expr, Expr]:
        plain = expr.xreplace({integral: _integral(integral, count, curve) for integral in ours})
        try:
            value = EvalfMixin.evalf(plain, count, strict=True)
        except PrecisionExhausted:
            raise NoAnswerError(f"sympy finds no {digits} digits of the expression") from None
        # Asked for the real part of a line without a value, sympy would come back here.
        found = (S.NaN, S.NaN) if is_ours(value) else value.as_real_imag()
        if not all(part.is_Number and part.is_finite for part in found):
            raise NoAnswerError("the expression has no finite value that sympy can find")
        return found

    def part(index: int) -> Expr:
        def estimate() -> arb:
            return to_ball(Float(parts(working_digits())[index], working_digits()))

        with workprec(bits_for(digits) + 24):
            found = parts(working_digits())
        # acos(cmin) comes out as 0 until the precision can tell cmin from 1.
        if not found[index] and (index or found[1] or not is_ours(expr)):
            return S.Zero
        return Float(reported(settled(estimate, digits, "the value"), digits), digits)

    return part(0) + part(1) * sympy.I


def _integral(integral: sympy.Integral, digits: int, curve: Callable[..., Any]) -> Expr:
    [(variable, *ends)] = integral.limits
    f = curve(integral.function, [variable])
    with mpmath.workdps(digits):
        interval = [mpmath.mpf(float(e)) if e.is_infinite else +curve(e, [])() for e in ends]
        points = mpmath.calculus.quadrature.TanhSinh(mpmath.mp).transform_nodes(_PROBES, *interval)
        scale = max(abs(f(x)) for x, _ in points) or 1
        value, error = mpmath.quad(lambda x: f(x) / scale, interval, error=True, maxdegree=_DEGREE)
        if not error < abs(value) * mpmath.mpf(10) ** (-digits // 2):
            raise NoAnswerError("the integral does not settle; it may be 0, or diverge")
        return Float(value * scale, digits)
