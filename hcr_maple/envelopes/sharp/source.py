"""Sharp envelopes as LaTeX, Maple, Python and C, with the constants that were proved.

Only tanh, sin and cos appear, so nothing overflows in doubles.
"""

from collections.abc import Callable, Sequence
from fractions import Fraction
from typing import Any, TypeAlias

import sympy
from flint import fmpq
from sympy import Add, Expr, Mul, Pow

from hcr_maple.envelopes.sharp.arcs import Formula, Piece
from hcr_maple.support.decimals import is_short, to_decimal, to_short_decimal
from hcr_maple.support.inputs import MAX_LENGTH, read_choice

# Each piece's right end and formula.
_Cases: TypeAlias = Sequence[tuple[str, Expr]]


class _Decimal(sympy.Symbol):
    """A constant that prints as it is spelled. A sympy Float would be rounded."""

    def _latex(self, printer: Any) -> str:
        return _latex_number(self.name)

    def _ccode(self, printer: Any) -> str:
        return f"{self.name}.0" if self.name.isdigit() else self.name  # an integer may overflow


def expression(f: Formula) -> Expr:
    """u as an unevaluated expression in x, to be printed with `order="none"`."""
    with sympy.evaluate(False):
        angle = _linear((f.k, _linear((Fraction(1), sympy.Symbol("x")), (-f.x0, None))))
        if f.function == "tan":
            even, odd = sympy.cos(angle), sympy.sin(angle)
        else:
            even, odd = None, sympy.tanh(angle)
        w = _linear((f.a, even), (f.c, odd))
        if f.c or f.d or even is not None:
            w = Mul(w, Pow(_linear((Fraction(1), even), (f.d, odd)), -1))
        if f.clipped:
            w = sympy.Max(0, w)
        return w if f.power == 1 else Pow(w, sympy.Rational(1 / f.power))


def as_text(f: Formula) -> str:
    return str(sympy.sstr(expression(f), order="none")).replace("**", "^")


def source(b: Fraction, t: Fraction, pieces: Sequence[Piece], language: str) -> str:
    comment, preamble, function = _LANGUAGES[read_choice(language, "language", _LANGUAGES)]
    end, gap = to_short_decimal(pieces[-1].x_to), to_short_decimal(max(p.gap for p in pieces))
    remarks = [
        f"u'' = b^2 (u^4 - t^4), u(0) = 1, u(1) = t, with b = {_exact(b)} and t = {_exact(t)}.",
        f"Proved for 0 <= x <= {end}: lower <= u <= upper, and upper - lower <= {gap}.",
        "The proof is for exact arithmetic; evaluating in floating point adds its rounding errors.",
    ]
    parts = ["\n".join(f"{comment} {remark}" for remark in remarks) + preamble]
    for side in ("lower", "upper"):
        cases = [(to_short_decimal(p.x_to), expression(getattr(p, side))) for p in pieces]
        parts.append(function(side, cases))
    return "\n\n".join(parts) + "\n"


def _python(side: str, cases: _Cases) -> str:
    lines = [f"def {side}(x):"]
    for end, u in cases:
        lines += [f"    if 0 <= x <= {end}:", f"        return {sympy.pycode(u, order='none')}"]
    return "\n".join([*lines, f'    raise ValueError("x must lie in [0, {cases[-1][0]}]")'])


def _c(side: str, cases: _Cases) -> str:
    lines = [f"double {side}(double x)", "{"]
    for end, u in cases:
        lines += [
            f"    if (0 <= x && x <= {end})",
            f"        return {sympy.ccode(u, order='none')};",
        ]
    return "\n".join([*lines, "    return NAN;", "}"])


def _maple(side: str, cases: _Cases) -> str:
    rows = [f"  x <= {end}, {sympy.maple_code(u, order='none')}," for end, u in cases]
    return "\n".join([f"{side} := x -> piecewise(", "  x < 0, undefined,", *rows, "  undefined):"])


def _latex(side: str, cases: _Cases) -> str:
    starts = [r"0 \le", *(f"{_latex_number(end)} <" for end, _ in cases)]
    rows = [
        rf"  {sympy.latex(u, order='none')} \\"
        rf" \qquad \text{{for }} {start} x \le {_latex_number(end)}"
        for start, (end, u) in zip(starts, cases, strict=False)
    ]
    head = rf"\[ u_{{\mathrm{{{side}}}}}(x) = \begin{{cases}}"
    return "\n".join([head, " \\\\[1ex]\n".join(rows), r"\end{cases} \]"])


_LANGUAGES: dict[str, tuple[str, str, Callable[[str, _Cases], str]]] = {
    "latex": ("%", "", _latex),
    "maple": ("#", "\n# Set Digits above the length of the constants.", _maple),
    "python": ("#", "\nimport math", _python),
    "c": ("//", "\n#include <math.h>", _c),
}


def _linear(*terms: tuple[Fraction, Expr | None]) -> Expr:
    """The sum of constant times factor, where None is the factor 1."""
    products = []
    for constant, factor in terms:
        size = [] if abs(constant) == 1 and factor is not None else [_constant(abs(constant))]
        sign = [sympy.S.NegativeOne] if constant < 0 else []
        if constant:
            products.append(Mul(*sign, *size, *([] if factor is None else [factor])))
    return Add(*products)


def _constant(value: Fraction) -> Expr:
    return _Decimal(to_short_decimal(value))


def _exact(value: Fraction) -> str:
    """A decimal or a fraction that equals the value, unless both are too long to read."""
    if is_short(value, MAX_LENGTH):
        return to_short_decimal(value)
    text = f"{fmpq(value.numerator, value.denominator)}"
    return text if len(text) <= MAX_LENGTH else f"{to_decimal(value, 30)} (rounded here only)"


def _latex_number(text: str) -> str:
    mantissa, _, exponent = text.partition("e")
    return rf"{mantissa} \cdot 10^{{{int(exponent)}}}" if exponent else text
