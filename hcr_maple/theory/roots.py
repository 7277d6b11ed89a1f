"""Section 2: the roots of c = tanh(Λc) and of (2.1), and the paper's bounds on the second."""

from dataclasses import dataclass
from fractions import Fraction

from flint import arb
from mpmath import mpf
from sympy import Expr, log

from hcr_maple import listing
from hcr_maple.support.balls import bits_for, to_ball, to_fraction
from hcr_maple.support.decimals import rounded
from hcr_maple.support.digits import reported
from hcr_maple.support.errors import InputError
from hcr_maple.support.inputs import Number, read_digits, read_number
from hcr_maple.support.precision import enclosed, takes_turns, workprec
from hcr_maple.theory import formulas
from hcr_maple.theory.newton import root_near
from hcr_maple.worksheet import MAX_DIGITS, Worksheet

_GUARD_DIGITS = 5


@dataclass(frozen=True)
class CBounds:
    """lower ≤ c ≤ upper, rounded outwards, and the equations that they come from."""

    lower: mpf
    upper: mpf
    source: str


def c0(Lambda: Number, digits: int = 15) -> mpf:
    """The largest root of c = tanh(Λc). The listing's `c0` is 30 steps towards it.

    >>> print(c0(1), round(float(c0(2)), 6))
    0.0 0.957504
    """
    L, digits = _read_Lambda(Lambda), read_digits(digits, MAX_DIGITS)
    return reported(_c0(L, digits), digits)


def c_root(zeta: Number, Lambda: Number, digits: int = 15) -> mpf:
    """The root c of (2.1) in (0, 1). Lemma 2.1 says for which ζ and Λ there is one."""
    z, L = _read_pair(zeta, Lambda)
    digits = read_digits(digits, MAX_DIGITS)
    return reported(_root(1 / z, L, digits), digits)


@takes_turns
def c_bounds(zeta: Number, Lambda: Number, digits: int = 15) -> CBounds:
    """Bounds on `c_root`, by the paper's formulas for the range in which Λ lies.

    c₋ is the lower bound and c₊ the upper, the reverse of Remark 2.2. For Λ < 1.5 the printed
    formulas are no bounds, and the corrected ones of `formulas` stand in for them.

    >>> bounds = c_bounds(3, 2)
    >>> bounds.lower < c_root(3, 2) < bounds.upper, bounds.source
    (True, '(2.4) and (2.5)')
    """
    z, L = _read_pair(zeta, Lambda)
    shown = read_digits(digits, MAX_DIGITS - _GUARD_DIGITS)
    digits = shown + _GUARD_DIGITS
    sheet, at = Worksheet(), {"zz": z, "LL": L}
    if L < 1.5:
        pair = formulas.c_minus_small_corrected, formulas.c_plus_small_corrected
        source = "(2.8), corrected"
    elif L >= 5 and sheet.ball(listing.LL - log(listing.zz), 1, **at) > 0:
        pair, source = (formulas.c_minus_large, formulas.c_plus_large), "(2.6)"
    else:
        pair, source = (_with_cc(sheet, "ccm"), _with_cc(sheet, "ccp")), "(2.4) and (2.5)"
        at["cc"] = to_fraction(_c0(L, digits + _GUARD_DIGITS))
    lower, upper = (sheet.ball(bound, digits, **at) for bound in pair)
    with workprec(bits_for(digits)):
        margin = 1 + arb(10) ** -digits * arb(0, 1)  # also covers the rounding of c0
        # Decimals of the length that is printed, so that they are bounds in print too.
        ends = rounded(lower * margin, shown, "down"), min(rounded(upper * margin, shown, "up"), 1)
    return CBounds(reported(ends[0], shown), reported(ends[1], shown), source)


def _with_cc(sheet: Worksheet, name: str) -> Expr:
    """A line of the listing, with the variable cc in place of its 30 iterations."""
    return sheet.line(name).expr.xreplace({listing.c0: listing.cc})


def _c0(L: Fraction, digits: int) -> arb:
    return _root(Fraction(0), L, digits) if L > 1 else arb(0)


def _root(inverse_zeta: Fraction, Lambda: Fraction, digits: int) -> arb:
    """(2.1) is c = tanh(Λc + artanh(c/ζ)), and 1/ζ = 0 makes it the equation of c0."""

    def enclose() -> arb:
        a, L = to_ball(inverse_zeta), to_ball(Lambda)

        def image(c: arb) -> arb:
            tau = (L * c).tanh()
            return (tau + a * c) / (1 + tau * a * c)

        def slope(c: arb) -> arb:
            tau, flat = (L * c).tanh(), (L * c).sech() ** 2
            return (L * flat * (1 - (a * c) ** 2) + a * flat) / (1 + tau * a * c) ** 2 - 1

        c = root_near(lambda c: image(c) - c, slope, arb(1))
        return c if c > 0 else arb.nan()  # 0 is a root as well

    return enclosed(enclose, digits, "c")


def _read_Lambda(value: Number) -> Fraction:
    if (Lambda := read_number(value, "Lambda")) <= 0:
        raise InputError("Lambda", value, "must be positive")
    return Lambda


def _read_pair(zeta: Number, Lambda: Number) -> tuple[Fraction, Fraction]:
    z, L = read_number(zeta, "zeta"), _read_Lambda(Lambda)
    if z <= 1 or z * (1 - L) >= 1:
        raise InputError("zeta", zeta, "must exceed 1, and be below 1/(1 - Lambda) if Lambda < 1")
    return z, L
