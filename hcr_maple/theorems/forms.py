"""The notation of the theorems page. `reading` holds the listing's lines to these forms."""

from sympy import (
    Add,
    Expr,
    Rational,
    Symbol,
    atanh,
    cosh,
    exp,
    factorial,
    sqrt,
    symbols,
    sympify,
    tanh,
)

from hcr_maple import listing
from hcr_maple.checks.domain import Exact
from hcr_maple.graph.lines import Graph
from hcr_maple.graph.nodes import tanh_iterate
from hcr_maple.listing import CC, T, b, ee, q, t, x, y

R = Rational
LISTING = Graph(listing.LINES)

s, z, delta = symbols("s z delta")
Lt = Symbol("Lt")  # an envelope's own L, which is L/q
POWER = R(3, 2)  # z is y to this power
w, Z = t**POWER, T**POWER
B_OF_b = b * w / sqrt(5)
RATE = POWER * sqrt(2)  # L = RATE·B
SQUARE_ROOT = R(1, 2)  # the listing's sss is t to this power
SECANT = R(1, 4)  # the x from which Δ is taken
SHARE = R("0.99")  # cmin is c0 at this share of L
BOTTOM, TOP = R(0), R(1)  # of a tanh, such as c


def ends(low: Exact = BOTTOM, high: Exact = TOP) -> tuple[Exact, Exact]:
    """The range of a variable. A check names only the ends that another check establishes."""
    return low, high


def in_t(name: Symbol) -> Expr:
    """A line that depends on t alone. The checks take it as it stands in the listing."""
    return LISTING.formula(name.name)


def N(s: Expr, e: Exact, C: Exact) -> Expr:
    """An envelope's slope at y = 1/s, in units of √2·B·y^2.5/q."""
    return 2 * (1 + (1 - e) * C * s**POWER - e * C**2 * s**3) / (1 + e)


def M(s: Expr, delta: Exact = 0) -> Expr:
    """The solution's slope at y = 1/s, in units of √2·B·y^2.5."""
    return sqrt(1 - 5 * s**4 + (4 + delta) * s**5)


def residue(s: Expr, at_q: Exact, e: Exact, C: Exact) -> Expr:
    """s⁴·R at y = 1/s."""
    values = {y: 1 / s, q: at_q, ee: e, CC: C}
    return s**4 * LISTING.formula("RR").xreplace({v: sympify(at) for v, at in values.items()})


def from_hot_end(Lambda: Expr) -> Expr:
    return Lambda * (1 - x)


def typ(Lambda: Expr) -> Expr:
    return tanh(atanh(w) + from_hot_end(Lambda)) ** (-1 / POWER)


def secant_bound(height: Expr, B: Expr) -> Expr:
    """Δ, if the solution is at most `height` at x = SECANT."""
    return ((height - 1) / (sqrt(2) * B * SECANT)) ** 2


def C_of(e: Exact, c: Exact) -> Expr:
    return sympify(2 * c / (1 + e - (1 - e) * c))


def most_C(e: Exact) -> Expr:
    return 1 / sympify(e)


def zeta(e: Exact, c: Exact, Z: Expr = 1 / w) -> Expr:
    shift = (1 - e) * C_of(e, c) / 2
    return (Z + shift) / (1 + shift)


def over_zeta(e: Exact, c: Exact) -> Expr:
    return 1 / zeta(e, c)


def odds(z: Exact, e: Exact, C: Expr) -> Expr:
    """Along an envelope, with z = y^1.5, this is an exponential function of x."""
    return (z - e * C) / (z + C)


def odds_at_ends(e: Exact, C: Expr) -> tuple[Expr, Expr]:
    """At y = 1 and at y = T."""
    return odds(1, e, C), odds(1 / w, e, C)


def E(c: Expr) -> Expr:
    """exp(−2·atanh c). It is its own inverse, and turns sums of angles into products."""
    return (1 - c) / (1 + c)


def E_of(angle: Expr, degree: int | None = None) -> Expr:
    """E(tanh angle). With a `degree`, a rational function that lies above it for angle > 0."""
    power = 2 * angle
    if degree is None:
        return exp(-power)
    return 1 / Add(*(power**n / factorial(n) for n in range(degree + 1)))


def sech2(angle: Expr) -> Expr:
    return 1 / cosh(angle) ** 2


def above_sech2(angle: Expr, degree: int | None = None) -> Expr:
    """More than 1/cosh² of the angle."""
    return 4 * E_of(angle, degree)


def c0(Lambda: Exact) -> Expr:
    return tanh_iterate(Lambda, 30)


def theta(Lambda: Exact) -> Expr:
    return Lambda * c0(Lambda)


def c_minus(Lambda: Expr, zeta: Expr) -> Expr:
    return tanh(theta(Lambda) + atanh(c0(Lambda) / zeta))


def divisor(Lambda: Expr, sech2_of_theta: Expr) -> Expr:
    """The D of c₊."""
    return 1 - Lambda * sech2_of_theta


def c_plus(Lambda: Expr, zeta: Expr) -> Expr:
    return tanh(theta(Lambda) + atanh(1 / zeta) / divisor(Lambda, sech2(theta(Lambda))))
