"""Symbols and definitions that several sections share. The others are the listing's."""

from functools import cache

from sympy import Expr, Rational, Symbol, atanh, sqrt, symbols, sympify

from hcr_maple import listing
from hcr_maple.checks import Argument, Below, Equal, Root
from hcr_maple.checks.domain import Exact, Over
from hcr_maple.graph.lines import Graph, Line
from hcr_maple.graph.nodes import Substitution
from hcr_maple.listing import CC, LL, B, T, cc, ee, q, y, zz

R = Rational
s, z, Y, u, theta = symbols("s z Y u theta")
Bt, Lt = symbols("Bt Lt")  # the paper's B with a tilde, and any L other than the listing's
exponent = Symbol("p")  # the r of Sections 3.1 and 6.1, since the listing's r is a level of R
THREE_HALVES = R(3, 2)
RATE = THREE_HALVES * sqrt(2)  # L = RATE·B
Z = T**THREE_HALVES

P = y**5 - 5 * y + 4
force = 5 * B**2 * (y**4 - 1)  # (3.3): y''
# (4.3): y'/√2
deformed = 2 * Bt / (1 + ee) * (y ** R(5, 2) + (1 - ee) * CC * y - ee * CC**2 / sqrt(y))

# (2.1) solved for Λ. It rises with c, so c' < c exactly when Lambda(c') < Λ.
Lambda = (atanh(cc) - atanh(cc / zz)) / cc
exact_c = Root(Lambda - LL, cc, R(1, 10**9), 1 - R(1, 10**9))


_LISTING = Graph(listing.LINES)


@cache
def _written_out(expr: Expr) -> Expr:
    if expr.has(Substitution):
        return Graph([*listing.LINES, Line("it", expr, "", "")]).formula("it")
    templates = filter(_LISTING.is_template, _LISTING.lines_in(expr))
    return expr.xreplace({Symbol(name): _LISTING.formula(name) for name in templates})


def written(expr: Expr, *numbers: Symbol) -> Expr:
    """`expr` with the listing's templates written out, and then the lines named, in order."""
    expr = _written_out(expr)
    for name in numbers:
        expr = expr.xreplace({name: _LISTING.formula(name.name)})
    return expr


def residue(at_y: Exact = y, at_q: Exact = q, at_C: Exact = CC, at_e: Exact = ee) -> Expr:
    """R(y, q, C, ε) of Section 4.1, which is the listing's RR."""
    values = map(sympify, (at_y, at_q, at_C, at_e))
    return written(listing.RR).xreplace(dict(zip((y, q, CC, ee), values, strict=True)))


def second_derivative(speed: Expr) -> Expr:
    """y'' for a solution of y'/√2 = speed(y), by the chain rule."""
    return 2 * speed * speed.diff(y)


def tanh_of_sum(first: Expr, second: Expr) -> Expr:
    """tanh(a + b), given tanh a and tanh b."""
    return (first + second) / (1 + first * second)


def rises_from_zero(what: str, expr: Expr, variable: Symbol, over: Over | None = None) -> Argument:
    """`expr` > 0 to the right of `variable` = 0."""
    return Argument(
        f"{what}, by the mean value theorem",
        Equal("It starts at 0", expr.subs(variable, 0), 0),
        Below("Its derivative is positive", 0, expr.diff(variable), over or {}),
    )
