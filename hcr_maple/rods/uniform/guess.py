"""Proposals: roots, fractions, the widths of panels, their polynomials, and bits to spare.

Nothing here has to be trusted. A poor proposal costs an answer, and never gives a wrong one. The
constants are empirical.
"""

import math
from collections.abc import Callable

from flint import arb, arb_poly, arb_series, ctx, fmpq

from hcr_maple.rods.numbers import UnsettledError, Value, exact
from hcr_maple.rods.uniform.problem import Problem
from hcr_maple.support.balls import to_fraction
from hcr_maple.support.patience import check_time

REACH = 0.4  # a panel's radius, over the distance from its centre to the nearest singularity

_MOST_STEPS = 500
_PROBE_TERMS = 12
_SLACK_BITS = 6


def secant(
    F: Callable[[arb], arb], at_zero: arb, start: arb, power: arb | None = None
) -> tuple[arb, arb]:
    """A positive root of F and its likely error, by secants of log(F − at_zero) against log x.

    Our functions are close to powers of x, and a root may be as small as exp(−1e100).
    """
    size, ulp = (-at_zero).mid(), arb((1, 3 - ctx.prec))
    x, power = start.mid() if start > 0 else arb(1), power or arb(1)
    low = high = last = None
    misses, leash = [arb.pos_inf()] * 3, arb(1)
    for _ in range(_MOST_STEPS):
        check_time()
        value = F(x) / size
        if not value.is_finite():
            break
        noise, value = value.rad() + ulp, value.mid()
        if not abs(value) > noise:
            return x, 4 * x * (noise / power + ulp)
        low, high = (low, x) if value > 0 else (x, high)
        new, leash = None, 2 * leash
        if value + 1 > 4 * noise:  # below that, x is too small to show in F
            y, noise = value.log1p().mid(), noise / (value + 1) + ulp
            if last is not None and abs(y - last[1]) > 64 * noise:
                slope = ((y - last[1]) / (x / last[0]).log()).mid()
                power = slope if slope > 0 else power
            step = (abs(y) / power).min(2 * abs(y) + leash)  # F may be nearly level for a while
            new, last = (x * (-y.sgn() * step).exp()).mid(), (x, y)
            misses.append(abs(y))
            if misses[-1] * (misses[-2] / power.min(1)).min(1) < noise < ulp.sqrt():
                return new, 4 * new * (noise / power + ulp)
        if low is not None and high is not None:
            if new is None or not (low < new < high and 2 * misses[-1] < misses[-3]):
                new = (low * high).sqrt().mid()
            if not low < new < high:
                return new, 4 * new * ulp
        elif new is None:
            new = (x * (4 * leash).exp()).mid()
        x = new
    raise UnsettledError


def simple_fraction(ball: arb) -> fmpq:
    """The fraction that a narrow ball stands for, if its denominator is small enough to tell."""
    longest = (ball.rad() + abs(ball) * arb((1, -ctx.prec))).rsqrt() / 2
    return exact(to_fraction(ball).limit_denominator(int(to_fraction(longest)) + 1))


def radius(Q: arb_poly) -> arb:
    """About the distance from 0 to the nearest zero of Q, from the series of Q^(−1/2)."""
    if Q.degree() < 1:
        return arb.pos_inf()
    terms = _series(Q, _PROBE_TERMS)
    first = _PROBE_TERMS // 2
    rates = [abs(c / terms[0]).mid().root(n) for n, c in enumerate(terms[first:], first) if c != 0]
    if not rates:
        raise UnsettledError
    return (1 / max(rate.mid() for rate in rates)).mid()


def rsqrt_series(Q: arb_poly, distance: arb) -> arb_poly:
    """A polynomial close to Q^(−1/2) on [−1, 1], given Q's `radius`, which is at least 2."""
    gain = float((0.85 * distance).log().min(ctx.prec)) if distance.is_finite() else ctx.prec
    return arb_poly(_series(Q, 2 + int((ctx.prec - _SLACK_BITS) * math.log(2) / gain)))


def first_span(length: Value, settled: arb, at_ends: arb) -> tuple[arb, arb]:
    """Z and d log X/d log Z, from dz/dx at the equilibrium and its greater value at the ends.

    Far above the equilibrium T falls as a power of x, and z grows as (5/3)·log x.
    """
    plateau, layer = length * settled, length * (at_ends - settled).max(0) * 0.6
    Z = plateau + layer.log1p() / 0.6
    return Z.mid(), (Z / (plateau + layer / (1 + layer) / 0.6)).mid()


def spare_bits(problem: Problem, equilibrium: Value) -> int:
    """What a fin is likely to lose: to exp(−Z) if it is long, and to cosh Z − 1 if it is short."""
    held = [end.held for end in (problem.near, problem.far) if end.held is not None]
    settled, *others = (stiffness(problem, arb(T).max(0)) for T in (equilibrium, *held))
    if settled > 1:
        return int(float(settled.log_base(2)))
    most = max(Z.mid() for Z in (settled, *others))
    return int(-2 * float(most.log_base(2))) if 0 < most < 1 else 0


def stiffness(problem: Problem, T: Value) -> arb:
    """The length in units of √(k/f'), the distance over which a disturbance at T dies away."""
    slope = problem.exposure * (4 * problem.epsilon_sigma * T * T * T + problem.convection)
    return problem.length * arb(slope / problem.k(T)).nonnegative_part().sqrt()


def _series(Q: arb_poly, terms: int) -> list[arb]:
    coefficients = [c.mid() for c in Q.coeffs()]
    if not (coefficients and coefficients[0] > 0 and all(c.is_finite() for c in coefficients)):
        raise UnsettledError
    earlier, ctx.cap = ctx.cap, terms
    try:
        return [c.mid() for c in arb_series(coefficients, prec=terms).rsqrt().coeffs()]
    finally:
        ctx.cap = earlier
