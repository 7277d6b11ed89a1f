"""The paper's formulas typed afresh in plain mpmath, and its initial value problems by quadrature.

Nothing here uses the package. Call these inside `mp.workdps`.
"""

from mpmath import asinh, atanh, cosh, exp, findroot, linspace, log, mpf, quad, sinh, sqrt, tanh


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
    """The listing's typ, tym, yp and ym as functions of x, with ε found by a root search."""
    (B, T, _), Delta = constants(b, t), secant(b, t)
    L = 1.5 * sqrt(2) * B

    def c0(L, c=1):
        for _ in range(30):
            c = tanh(L * c)
        return c

    def C(e, c):
        return 2 * c / (1 + e - (1 - e) * c)

    def zeta(e, c):
        return (T**1.5 + (1 - e) / 2 * C(e, c)) / (1 + (1 - e) / 2 * C(e, c))

    def C_minus(e, L, c):
        return C(e, tanh(L * c0(L) + atanh(c0(L) / zeta(e, c))))

    def C_plus(e, L):
        return C(e, tanh(L * c0(L) + atanh(1 / zeta(e, 1)) / (1 - L / cosh(L * c0(L)) ** 2)))

    def slope_q(s, e, C, delta):
        top = 2 * (1 + (1 - e) * C * s**1.5 - e * C**2 * s**3)
        return top / ((1 + e) * sqrt(1 - 5 * s**4 + (4 + delta) * s**5))

    def R(q, C, e):
        p = q**2 * (1 + e) ** 2 / 4
        middle = 7 * C * (1 - e) * T**2.5 - 2 * C**2 * (4 * e - 1 - e**2) * T
        return (
            5 * (1 - p) * T**4 + middle - C**3 * e * (1 - e) / sqrt(T) - (C**2 * e / T) ** 2 + 5 * p
        )

    def member(C, e, L):
        def y(x):
            ratio = (T**1.5 - e * C) / (T**1.5 + C) * exp(-2 * L * C * (1 - x))  # (4.1)
            return (C * (e + ratio) / (1 - ratio)) ** (mpf(2) / 3)

        return y

    c, e = c0(mpf("0.99") * L), mpf("0.73")
    q = min(mpf("1.1"), slope_q(t, e, 1 / e, Delta))
    tym = member(C_minus(e, L / q, c), e, L / q)

    e_min, e_max = 1 - 4 * t**3 / 5 + 3 * t**4 / 5, 1 - 4 * t**3 / 5 + (8 - 3 * t) * t**4 / 5
    e, q = findroot(lambda e: R(1 - 3 * t**3 / 5, c, e) / T**4, 1), slope_q(t, e_min, c, 0)
    for _ in range(2):
        q += R(q, C_plus(e, L / q / e), e) * t**4 / 15
    yp = member(C_plus(e, L / q / e), e, L / q)

    bound = 1 / e_min
    for _ in range(2):
        q = slope_q(sqrt(t), e_max, bound, Delta)
        bound = C_minus(e_max, L / q, c0(L / 1.25))
    return lambda x: upper_envelope(b, t, x), tym, yp, member(bound, e_max, L / q)


def largest_gap(upper, lower):
    """By nested scans over the logarithm of the distance from the hot end."""

    def gap(s):
        return upper(1 - exp(s)) - lower(1 - exp(s))

    best, reach = mpf(-12), 12
    for _ in range(7):
        best, reach = max(linspace(best - reach, best + reach, 21), key=gap), reach / 10
    return gap(best)
