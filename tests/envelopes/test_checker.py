"""The checker refuses what is false, and the equations that it assumes are true."""

from dataclasses import replace
from fractions import Fraction

import mpmath
import pytest
import sympy
from flint import arb, arb_poly, ctx

from hcr_maple import Worksheet, bounds, listing, solve
from hcr_maple.envelopes.checker import Side, doubts
from hcr_maple.envelopes.printed import ENVELOPES, PrintedCurve
from hcr_maple.envelopes.roots import root_windows
from hcr_maple.envelopes.sharp.arcs import Arc, Formula
from hcr_maple.support.balls import to_ball, to_fraction, to_mpf

ZERO, ONE = Fraction(0), Fraction(1)


def test_the_family_solves_the_riccati_equation_and_starts_at_T():
    C, e, L = sympy.symbols("C e L")
    z = listing.family(C, e, L).base
    assert sympy.simplify(z.diff(listing.x) - 2 * L * (z - e * C) * (z + C) / (1 + e)) == 0
    assert sympy.simplify(z.subs(listing.x, 1)) == listing.T ** sympy.Rational(3, 2)


@pytest.mark.parametrize("envelope", ENVELOPES[1:], ids=lambda e: e.name)
def test_each_line_is_the_family_with_the_constants_that_the_checker_takes(envelope):
    line = Worksheet()[envelope.name]
    assert line == listing.family(envelope.C, envelope.e, envelope.L)
    sheet = Worksheet()
    links = {sympy.Symbol(name): sheet[name] for name in envelope.links}
    difference = line.base - envelope.from_its_limit(sheet).base
    assert sympy.cancel(difference.xreplace(links).xreplace(links)) == 0


@pytest.mark.parametrize("name", ["C", "Cmm", "Cp", "C3p", "ep", "Cm", "CC1m", "em", "e3p", "c3p"])
def test_the_checker_follows_a_replaced_line(name):
    sheet = Worksheet(70, "0.1", {name: "0.98"})
    for envelope in ENVELOPES:
        seen, line = (
            sheet.ball(y, 30, x=0) for y in (envelope.from_its_limit(sheet), envelope.name)
        )
        assert seen.overlaps(line)


def test_typ_is_the_family_with_C_and_epsilon_1():
    s = sympy.Symbol("s", positive=True)
    at = {listing.t: s**2, listing.T: s**-2}
    coth = (1 / Worksheet()["typ"].base).subs(at).rewrite(sympy.exp).rewrite(sympy.log)
    checked = ENVELOPES[0].from_its_limit(Worksheet()).base
    assert sympy.simplify(sympy.expand(coth) - checked.subs(at)) == 0


@pytest.mark.parametrize(("function", "sign"), [(sympy.tanh, 1), (sympy.tan, -1)])
def test_sharp_formulas_solve_their_riccati_equation(function, sign):
    a, c, d, k, x = sympy.symbols("a c d k x")
    w = (a + c * function(k * x)) / (1 + d * function(k * x))
    rate = k * (sign * (w - a) ** 2 - (c - d * w) ** 2) / (c - a * d)
    assert sympy.simplify(w.diff(x) + rate) == 0


T = Fraction(1, 10)
CURVES = [PrintedCurve(Worksheet(500, T), envelope) for envelope in ENVELOPES] + [
    Arc(Formula(power, ZERO, ONE, Fraction(1, 7), Fraction(3), Fraction(2), function), T)
    for power in (ONE, Fraction(3, 2))
    for function in ("tanh", "tan")
]


@pytest.mark.parametrize("curve", CURVES)
def test_each_curves_rate_is_the_slope_of_its_values(curve):
    x, step, p = Fraction(1, 100), Fraction(1, 10**25), to_ball(curve.power)
    with ctx.workprec(300):
        w = [(curve.excess(x + k * step) + to_ball(T)) ** p - to_ball(T) ** p for k in (-1, 0, 1)]
        assert abs((w[0] - w[2]) / to_ball(2 * step) - curve.rate(T)(w[1])) < 1e-35


@pytest.mark.parametrize("side", list(Side))
def test_an_envelope_moved_by_1e_20_past_the_solution(side):
    """Shift w until the curve touches the solution inside its range, and then 1e-20 either way."""
    solution, [piece] = solve(500, T, 60), bounds(500, T).pieces
    f = piece.upper if side is Side.UPPER else piece.lower
    x_from, x_to = (
        (Fraction("0.001"), Fraction("0.005"))
        if side > 0
        else (Fraction("0.005"), Fraction("0.009"))
    )

    def clearance(x):
        x = to_fraction(to_ball(x))
        return side * (Arc(f, T).u(x) ** 1.5 - solution.balls.u(x) ** 1.5)

    with ctx.workprec(250), mpmath.workdps(60):
        h = mpmath.mpf("1e-15")
        touch = mpmath.findroot(
            lambda x: to_mpf(clearance(x + h) - clearance(x - h)) / h,
            (mpmath.mpf(float(x_from)) * 1.2, mpmath.mpf(float(x_to)) * 0.95),
            solver="anderson",
            tol=1e-40,
        )
        least = to_fraction(clearance(touch))
    for spare, holds in ((Fraction(1, 10**20), True), (Fraction(-1, 10**20), False)):
        shift = side * (spare - least)
        moved = Arc(replace(f, a=f.a + shift, c=f.c + shift * f.d), T)
        assert (not doubts(moved, side, solution, x_from, x_to)) is holds


@pytest.mark.parametrize("envelope", ENVELOPES, ids=lambda e: e.name)
def test_a_flipped_side_is_refused(envelope):
    curve, solution = PrintedCurve(Worksheet(500, T), envelope), solve(500, T, 30)
    assert not doubts(curve, envelope.side, solution, ZERO, Fraction(1, 200))
    assert doubts(curve, Side(-envelope.side), solution, ZERO, Fraction(1, 200))


def test_a_curve_with_a_pole_is_refused():
    """Above 1 at both ends, but it passes through infinity to get there."""
    formula = Formula(ONE, ZERO, Fraction(2), Fraction(-9), Fraction(-2), Fraction(5))
    assert all(Arc(formula, T).u(x) > 1 for x in (ZERO, ONE))
    assert doubts(Arc(formula, T), Side.UPPER, solve(500, T, 30), ZERO, ONE)


def test_windows_cover_double_close_and_tiny_zeros():
    with ctx.workprec(400):
        zeros = [arb(-(10**9)).exp(), arb(1) / 3, arb(1) / 3, arb(0.5), arb(0.5) + arb(2) ** -40]
        windows = root_windows(arb_poly.from_roots(zeros), arb(0), arb(1), 60)
        assert len(windows) == 4
        assert all(any(left <= zero <= right for left, right in windows) for zero in zeros)
        assert all(right - left < right * arb(2) ** -55 for left, right in windows)
        assert root_windows(arb_poly([arb(0, 1), 1]), arb(0), arb(1), 60) is None
