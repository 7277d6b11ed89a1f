"""The paper's formulas outside the listing, exactly as printed. Corrections stand at the end.

They are written in the listing's names, so a `Worksheet` evaluates them: `zz` is ζ, `LL` is Λ and
`cc` is c. Those of Section 3 use the listing's x (1 is the hot end), and those of Section 6.1 the
original one (0 is the hot end).
"""

from sympy import Expr, Rational, Symbol, atanh, cosh, exp, log, sinh, sqrt, tanh

from hcr_maple.graph.nodes import subs
from hcr_maple.listing import LL, B, T, b, cc, r, t, tBp, typ, x, y, zz

R = Rational
rho, delta, w = Symbol("rho"), Symbol("delta"), Symbol("w")

# Section 2.1. Equation (2.1) says c_equation_left = c_equation_right, or ζ = rhs.
c_equation_left = (zz - cc) / (zz + cc)
c_equation_right = (1 - cc) / (1 + cc) * exp(2 * LL * cc)
rhs = cc * (1 - cc * tanh(LL * cc)) / (cc - tanh(LL * cc))

# (2.6), for Λ ≥ 5 and ζ ≤ exp(Λ)
c_minus_large = tanh(LL * tanh(LL) + atanh(tanh(LL) / zz))
c_plus_large = tanh(
    (atanh(1 / zz) + LL * (sinh(2 * LL) - 2 * LL) / (2 * cosh(LL) ** 2)) / (1 - LL / cosh(LL) ** 2)
)

# (2.8), for Λ < 1.5. The paper has c_rho(0.35) < c < c_rho(0.05).
RHO_LOW_C, RHO_HIGH_C = R("0.35"), R("0.05")
biquadratic = (zz - cc**2) * (1 - rho * LL**2 * cc**2) - (zz - 1) / LL
_c_rho_denominator = (1 + rho * zz * LL**2) + sqrt(
    (1 - rho * zz * LL**2) ** 2 + 4 * rho * LL * (zz - 1)
)
c_rho = sqrt(2 * (1 - zz * (LL - 1)) / LL / _c_rho_denominator)


def c_minus_from(c: Expr) -> Expr:
    """c₋ for Λ < 1.5, after (2.8), from c = c_rho(0.35)."""
    return tanh(LL * c + atanh(c / zz))


def c_plus_from(c: Expr) -> Expr:
    """c₊ for Λ < 1.5, after (2.8), from c = c_rho(0.05)."""
    return tanh(_c_plus_numerator(c) / (1 - LL * c / cosh(LL * c) ** 2))


def _c_plus_numerator(c: Expr) -> Expr:
    return atanh(c / zz) + LL * (sinh(2 * LL * c) - 2 * LL * c) / (2 * cosh(LL * c) ** 2)


# (3.3): y' for a given δ
slope = sqrt(2) * B * sqrt(y**5 - 5 * y + 4 + delta)

# (3.9), first line: δ ≤ Dta ≤ Dta_bound
_growth = exp(3 * B) - 1
Dta_bound = 15 / B**2 / _growth**2 * (1 + 1 / _growth) ** 2
Dta_rough_bound = 100 / B**2 * exp(-6 * B)  # after Proposition 3.2, for B ≥ 1/3

# (3.9), second line: 0 ≤ y'(1) − hot_slope_floor ≤ hot_slope_excess ≤ hot_slope_excess_bound
_hot_root = sqrt(T**5 - 5 * T + 4)
hot_slope_floor = sqrt(2) * B * _hot_root
hot_slope_excess = sqrt(2) * B * delta / (2 * _hot_root)
hot_slope_excess_bound = 11 * (1 + 1 / _growth) ** 2 / (B * _growth**2 * _hot_root)

# Section 3.4: the δ of y_RK. That of y_RK+ is 0, and that of y_RK− is Dta.
d = ((subs(typ, x=R("0.25")) - subs(typ, x=0)) / (R("0.25") * sqrt(2) * B)) ** 2

# (3.11): steepness > KAPPA
steepness, KAPPA = B * T ** R(3, 2), 35

# Definition 3.4: layer_in_B ≥ LAYER_IN_B_LIMIT, or layer_in_b > LAYER_IN_b_LIMIT
layer_in_B, LAYER_IN_B_LIMIT = B * T ** R(5, 4), 50
layer_in_b, LAYER_IN_b_LIMIT = b * t ** R(1, 4), 110

# Section 3.6: the residue of typ, as a function of y and of x
residue_in_y = tBp**2 * (5 * y**4 - 4 * y - y**-2) - B**2 * (5 * y**4 - 5)
residue = subs(residue_in_y, y=typ)

# Section 6.1, t = 0
zero_base = 1 + R(3, 2) * sqrt(2) / sqrt(5) * b
zero_envelope = (1 + R(3, 2) * sqrt(2) / sqrt(5) * b * x) ** R(-2, 3)  # Proposition 6.1
zero_max_error = zero_base ** R(-2, 3)  # Proposition 6.1
GAMMA_EXPONENT = R(-10, 3)
Gamma = zero_base**GAMMA_EXPONENT  # (6.1)
Gamma_r = zero_base**r  # Procedure 6.2
zero_rate = sqrt(2) * b / sqrt(5)
zero_slope = -zero_rate * sqrt(w**5 + Gamma_r)  # (6.2): w'
r_rule = GAMMA_EXPONENT + rho / log(b)  # (6.3)
RHO, RHO_LOWER, RHO_UPPER = R("2.8"), R("2.84"), R("2.8")  # (6.3), and Table 4's ρ₋ and ρ₊


# ---- Corrected forms, which the paper does not print ----

# The root of `biquadratic` has 1 + ζ(Λ − 1) where (2.8) prints 1 − ζ(Λ − 1).
c_rho_corrected = sqrt(2 * (1 + zz * (LL - 1)) / LL / _c_rho_denominator)
c_minus_small_corrected = c_minus_from(c_rho_corrected.subs(rho, RHO_LOW_C))


def c_plus_corrected_from(c: Expr) -> Expr:
    """`c_plus_from` without the factor c after Λ in its denominator, with which it is no bound."""
    return tanh(_c_plus_numerator(c) / (1 - LL / cosh(LL * c) ** 2))


c_plus_small_corrected = c_plus_corrected_from(c_rho_corrected.subs(rho, RHO_HIGH_C))
