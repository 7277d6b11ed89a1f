"""The paper's formulas typed afresh in plain mpmath, and its initial value problems by quadrature.

Nothing here uses the package. Call these inside `mp.workdps`.
"""

from mpmath import asinh, atanh, cosh, exp, findroot, linspace, log, mpf, quad, sinh, sqrt, tanh

from benchmarks.plain_listing import listing


def constants(b, t):
    """B, T and the B of the global upper envelope."""
    B = b * t**1.5 / sqrt(5)
    return B, 1 / t, B / sqrt((1 - t**3) * (5 + t**3) / (5 * (1 - t**4)))


def upper_envelope(b, t, x):
    return tanh(atanh(t**1.5) + 1.5 * sqrt(2) * constants(b, t)[2] * (1 - x)) ** (mpf(-2) / 3)


def secant(b, t, start=1):
    """Δ, or d if `start` is the envelope at 0."""
    return ((upper_envelope(b, t, 0.25) - start) / (0.25 * sqrt(2) * constants(b, t)[0])) ** 2


def excess(b, t, delta, x, guess):
    """y(x) − 1 for y' = √2 B √(y⁵ − 5y + 4 + δ), y(1) = T, in a variable that removes the peak."""
    B, T, _ = constants(b, t)
    size = sqrt(delta / 10)
    v = (lambda s: size * sinh(s)) if delta else exp
    inverse = (lambda v: asinh(v / size)) if delta else log

    def density(s):
        e = v(s)
        return sqrt((e**2 + size**2) / (e**2 * (10 + 10 * e + 5 * e**2 + e**3) + delta))

    def miss(s):
        pieces = linspace(s, inverse(T - 1), 2 + int((inverse(T - 1) - s) / 4))
        return quad(density, pieces, method="gauss-legendre") - sqrt(2) * B * (1 - x)

    return v(findroot(miss, inverse(guess), solver="newton", df=lambda s: -density(s)))


def runge_kutta_error(b, t):
    upper = excess(b, t, 0, 0, upper_envelope(b, t, 0) - 1)
    return upper - excess(b, t, secant(b, t), 0, -upper)


def w(b, r, x, guess=0):
    """The solution of (6.2) with the exponent r."""
    k = sqrt(mpf(2) / 5) * b
    Gamma = (1 + 1.5 * k) ** r
    size = Gamma ** (mpf(1) / 5)

    def density(s):
        return size * cosh(s) / sqrt((size * sinh(s)) ** 5 + Gamma)

    def miss(s):
        return quad(density, linspace(s, asinh(1 / size), 24), method="gauss-legendre") - k * x

    start = asinh(guess / size)
    return size * sinh(findroot(miss, start, solver="newton", df=lambda s: -density(s)))


def residue(b, t, x):
    (B, _, improved), y = constants(b, t), upper_envelope(b, t, x)
    return improved**2 * (5 * y**4 - 4 * y - y**-2) - B**2 * (5 * y**4 - 5)


def residue_norm(b, t):
    cuts = [*(1 - mpf(2) ** -k for k in range(12)), 1]
    return sqrt(quad(lambda x: residue(b, t, x) ** 2, cuts))


def envelopes(b, t):
    """The listing's typ, tym, yp and ym as functions of x."""
    return tuple(listing(b, t)[1].values())


def largest_gap(upper, lower):
    """By nested scans over the logarithm of the distance from the hot end."""

    def gap(s):
        return upper(1 - exp(s)) - lower(1 - exp(s))

    best, reach = mpf(-12), 12
    for _ in range(7):
        best, reach = max(linspace(best - reach, best + reach, 21), key=gap), reach / 10
    return gap(best)
