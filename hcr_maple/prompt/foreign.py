"""Values of what the graph cannot evaluate: integrals, special functions and complex numbers.

These digits are those on which two precisions agree.
"""

from functools import cache

import mpmath
import sympy
from flint import arb
from sympy import Expr, Float, S
from sympy.core.evalf import EvalfMixin, PrecisionExhausted

from hcr_maple.envelopes.printed import sharp_ball
from hcr_maple.prompt.substitution import is_ours
from hcr_maple.support.balls import bits_for, to_ball, to_mpf
from hcr_maple.support.digits import reported
from hcr_maple.support.errors import NoAnswerError
from hcr_maple.support.inputs import binary_value
from hcr_maple.support.precision import settled, working_digits, workprec
from hcr_maple.worksheet import Worksheet

_DEGREE = 9  # of mpmath's quadrature, which resolves a layer of 1e-12 at an end


def by_sympy(expr: Expr, digits: int, sheet: Worksheet) -> Expr:
    """`expr` has no free symbol."""

    @cache
    def parts(count: int) -> tuple[Expr, Expr]:
        ours = filter(_is_on_the_graph, expr.atoms(sympy.Integral))
        plain = expr.xreplace({integral: _integral(integral, count, sheet) for integral in ours})
        try:
            found = EvalfMixin.evalf(plain, count, strict=True).as_real_imag()
        except PrecisionExhausted:
            raise NoAnswerError(f"sympy finds no {digits} digits of the expression") from None
        if not all(part.is_Number and part.is_finite for part in found):
            raise NoAnswerError("the expression has no finite value that sympy can find")
        return found

    def part(index: int) -> Expr:
        def estimate() -> arb:
            return to_ball(Float(parts(working_digits())[index], working_digits()))

        with workprec(bits_for(digits) + 24):
            if not parts(working_digits())[index]:
                return S.Zero
        return Float(reported(settled(estimate, digits, "the value"), digits), digits)

    return part(0) + part(1) * sympy.I


def _is_on_the_graph(integral: sympy.Integral) -> bool:
    [(_, *ends), *others] = integral.limits
    is_plain = len(ends) == 2 and not others and all(end.is_finite is not False for end in ends)
    return is_plain and integral.is_number and is_ours(integral)


def _integral(integral: sympy.Integral, digits: int, sheet: Worksheet) -> Expr:
    [(variable, *ends)] = integral.limits
    integrand = integral.function.xreplace({variable: sympy.Symbol("abscissa")})

    def f(x: mpmath.mpf) -> mpmath.mpf:
        return to_mpf(sharp_ball(sheet, integrand, abscissa=binary_value(x)))

    with mpmath.workdps(digits):
        interval = [sheet.evalf(end, digits + 5) for end in ends]
        scale = max(abs(f(x)) for x in mpmath.linspace(*interval, 9)[1:-1]) or 1
        value, error = mpmath.quad(lambda x: f(x) / scale, interval, error=True, maxdegree=_DEGREE)
        if not error < abs(value) * mpmath.mpf(10) ** (-digits // 2):
            raise NoAnswerError("the integral does not settle; it may be 0, or diverge")
        return Float(value * scale, digits)
