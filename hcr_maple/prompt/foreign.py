"""Values of what the graph cannot evaluate: integrals, special functions and complex numbers.

These digits are those on which two precisions agree.
"""

from functools import cache

import mpmath
import sympy
from flint import arb, ctx
from sympy import Expr, Float, S
from sympy.core.evalf import EvalfMixin, PrecisionExhausted

from hcr_maple.graph.evaluate import Evaluator
from hcr_maple.graph.lines import Graph
from hcr_maple.prompt.substitution import is_ours
from hcr_maple.support.balls import bits_for, to_ball, to_mpf
from hcr_maple.support.digits import reported
from hcr_maple.support.errors import NoAnswerError
from hcr_maple.support.inputs import binary_value
from hcr_maple.support.precision import (
    Effort,
    NoDigitsError,
    enclosed,
    settled,
    working_digits,
    workprec,
)

_PROBES = [(mpmath.mpf(k) / 4, 1) for k in range(-3, 4)]  # nodes in (−1, 1), to find the scale
_DEGREE = 9  # of mpmath's quadrature, which resolves a layer of 1e-12 at an end


def by_sympy(expr: Expr, digits: int, graph: Graph) -> Expr:
    """`expr` has no free symbol."""
    steps = expr.atoms(sympy.sign, sympy.Heaviside, sympy.floor, sympy.ceiling)
    if any(step.is_number and is_ours(step) for step in steps):  # sympy could not decide it
        raise NoAnswerError("the expression is too close to a jump to have a value")

    @cache
    def parts(count: int) -> tuple[Expr, Expr]:
        ours = filter(_is_on_the_graph, expr.atoms(sympy.Integral))
        plain = expr.xreplace({integral: _integral(integral, count, graph) for integral in ours})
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


def _is_on_the_graph(integral: sympy.Integral) -> bool:
    [(_, *ends), *others] = integral.limits
    return len(ends) == 2 and not others and integral.is_number and is_ours(integral)


def _integral(integral: sympy.Integral, digits: int, graph: Graph) -> Expr:
    [(variable, *ends)] = integral.limits
    integrand = integral.function.xreplace({variable: sympy.Symbol("abscissa")})

    evaluator, bits = Evaluator(graph), bits_for(digits)
    effort = Effort(bits // 2, 16 * bits)  # more than the first only where the integrand cancels

    def f(x: mpmath.mpf) -> mpmath.mpf:
        def ball() -> arb:
            return evaluator.at_precision(integrand, ctx.prec, "arb", {"abscissa": binary_value(x)})

        try:
            return to_mpf(enclosed(ball, digits // 2, "the integrand", effort))
        except NoDigitsError as error:  # at a zero of the integrand, which adds nothing
            return to_mpf(error.ball)

    def place(end: Expr) -> mpmath.mpf:
        if end.is_infinite:
            return mpmath.mpf(float(end))
        return reported(evaluator.to_digits(end, digits, "arb", {}), digits)

    with mpmath.workdps(digits):
        interval = [place(end) for end in ends]
        points = mpmath.calculus.quadrature.TanhSinh(mpmath.mp).transform_nodes(_PROBES, *interval)
        scale = max(abs(f(x)) for x, _ in points) or 1
        value, error = mpmath.quad(lambda x: f(x) / scale, interval, error=True, maxdegree=_DEGREE)
        if not error < abs(value) * mpmath.mpf(10) ** (-digits // 2):
            raise NoAnswerError("the integral does not settle; it may be 0, or diverge")
        return Float(value * scale, digits)
