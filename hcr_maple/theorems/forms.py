"""The notation of docs/mathematics/theorems.md, which `Reads` checks against the listing."""

from collections.abc import Mapping

from sympy import Expr, Rational, Symbol, atanh, cosh, factorial, sqrt, symbols, sympify, tanh

from hcr_maple import listing
from hcr_maple.checks.domain import Exact
from hcr_maple.graph.lines import Graph
from hcr_maple.graph.nodes import tanh_iterate
from hcr_maple.listing import CC, ee, q, t, y
from hcr_maple.worksheet import Worksheet

R = Rational
LISTING = Graph(listing.LINES)

s, z, delta = symbols("s z delta")
Lt = Symbol("Lt")  # an envelope's own L, which is L/q
RATE = 3 * sqrt(2) / 2  # L = RATE·B
LEAST_L = R("2.12")  # L exceeds it for B ≥ 1
w = t ** R(3, 2)


def changed(changes: Mapping[str, str]) -> Graph:
    sheet = Worksheet(changes=changes)
    return Graph(map(sheet.line, sheet))


def in_t(name: Symbol) -> Expr:
    """A line that depends on t alone."""
    return LISTING.formula(name.name)


def N(s: Expr, e: Exact, C: Exact) -> Expr:
    """An envelope's slope at y = 1/s, in units of √2·B·y^2.5/q."""
    return 2 * (1 + (1 - e) * C * s ** R(3, 2) - e * C**2 * s**3) / (1 + e)


def M2(s: Expr, delta: Exact = 0) -> Expr:
    """M², where M is the solution's slope at y = 1/s in units of √2·B·y^2.5."""
    return 1 - 5 * s**4 + (4 + delta) * s**5


def residue(s: Expr, at_q: Exact, e: Exact, C: Exact) -> Expr:
    """s⁴·R at y = 1/s."""
    values = {y: 1 / s, q: at_q, ee: e, CC: C}
    return s**4 * LISTING.formula("RR").xreplace({v: sympify(at) for v, at in values.items()})


def C_of(e: Exact, c: Exact) -> Expr:
    return sympify(2 * c / (1 + e - (1 - e) * c))


def zeta(e: Exact, c: Exact, Z: Expr = 1 / w) -> Expr:
    shift = (1 - e) * C_of(e, c) / 2
    return (Z + shift) / (1 + shift)


def E(c: Expr) -> Expr:
    """exp(−2·atanh c). It is its own inverse, and turns sums of angles into products."""
    return (1 - c) / (1 + c)


def c0(Lambda: Exact) -> Expr:
    return tanh_iterate(Lambda, 30)


def theta(Lambda: Exact) -> Expr:
    return Lambda * c0(Lambda)


def c_minus(Lambda: Expr, zeta: Expr) -> Expr:
    return tanh(theta(Lambda) + atanh(c0(Lambda) / zeta))


def c_plus(Lambda: Expr, zeta: Expr) -> Expr:
    return tanh(theta(Lambda) + atanh(1 / zeta) / (1 - Lambda / cosh(theta(Lambda)) ** 2))


def below_exp(power: Expr, degree: int) -> Expr:
    """A Taylor polynomial, which is below exp(power) for power > 0."""
    return sum((power**n / factorial(n) for n in range(1, degree + 1)), R(1))
