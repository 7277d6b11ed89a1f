"""Fractional powers whose base may reach 0, as u^(5/4) does at an end where u = 0.

Curves on both sides of the solution must have a value, so such a power is continued by 0. The
caller then has to show that the solution keeps each base at 0 or above.
"""

from fractions import Fraction
from math import prod

from hcr_maple.general.algebra import ratio
from hcr_maple.general.expressions import ONE, Expr, constant, pieces, ramp, rebuilt


def clipped(expr: Expr) -> Expr:
    """Each z^r as max(z, 0)^r. In z·z^(1/4) the two are joined, so that the slope is finite."""

    def clip(part: Expr) -> Expr | None:
        if not any(map(_is_root, factors := _factors(part))):
            return None
        roots = [f for f in factors if _is_root(f)]
        others = [f.rewritten(clip) for f in factors if not _is_root(f)]
        joined = [_joined(rebuilt(r, (r.parts[0].rewritten(clip),)), others) for r in roots]
        return prod([*joined, *others], start=ONE)

    return expr.rewritten(clip) if any(map(_is_root, expr.walk())) else expr


def clipped_bases(expr: Expr) -> list[Expr]:
    """What must not be negative for `clipped(expr)` to equal `expr`."""
    bases = dict.fromkeys(part.parts[0] for part in expr.walk() if _is_root(part))
    squares = {base for base in bases if base.op == "power" and base.data % 2 == 0}
    return [clipped(base) for base in bases if base not in squares and _inside_abs(base) is None]


def _is_root(part: Expr) -> bool:
    fractional = part.op == "power" and part.data.denominator > 1
    return bool(fractional and part.data > 0 and part.variables)


def _factors(part: Expr) -> list[Expr]:
    return [f for inner in part.parts for f in _factors(inner)] if part.op == "*" else [part]


def _inside_abs(base: Expr) -> Expr | None:
    """z, if the base is a positive multiple of |z|, scaled so that the base is |z|."""
    if base.op == "*" and (c := base.parts[0].rational or 0) > 0:
        return c * z if (z := _inside_abs(base.parts[1])) else None
    if base.op == "pieces" and base.data == (0,) and base.parts[1:] == (-(z := base.parts[0]), z):
        return z
    return None


def _joined(root: Expr, others: list[Expr]) -> Expr:
    """The root times those of `others` that are multiples of its base, which leave the list."""
    inside = _inside_abs(root.parts[0])
    z, scale, count = inside or root.parts[0], Fraction(1), 0
    for factor in list(others):
        if factor.variables == z.variables and (c := ratio(factor, z)):
            others.remove(factor)
            scale, count = scale * c, count + 1
    above = ramp(z, root.data + count)
    if inside is None or root.op != "power":
        return constant(scale) * above
    return scale * pieces(z, [Fraction(0)], [(-1) ** count * ramp(-z, root.data + count), above])
