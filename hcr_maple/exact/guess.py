"""Guesses at γ and at v(x), by iteration on midpoints. Nothing here has to be trusted."""

from bisect import bisect_right

from flint import arb, ctx

from hcr_maple.exact.layout import knee
from hcr_maple.exact.problem import Problem
from hcr_maple.exact.quadrature import Integral
from hcr_maple.support.precision import workprec
from hcr_maple.support.progress import Progress

_MOST_STEPS = 60
_FIRST_BITS = 12
_NOISE_BITS = 16
_USUAL_COST = 3.3  # of a search, in integrals at full precision


def guess_gamma(problem: Problem, progress: Progress) -> Integral:
    """The integral for a γ that meets F(1 − t) = k about as well as the working precision can.

    The secant method runs on log F against log γ, which is nearly a straight line. Each step
    uses only the precision that its result deserves.
    """
    full = ctx.prec
    log_gamma, slope = _first_guess(problem)
    noise = _NOISE_BITS + _bits_below_one(slope)  # what log γ loses against F
    bits, before, spent = _FIRST_BITS, None, 0.0
    for _ in range(_MOST_STEPS):
        precision = min(bits + noise, full)
        cost = (precision / full) ** 2.5
        with workprec(precision):
            integral = Integral(problem, log_gamma.exp().mid(), _share(progress, spent, cost))
            miss = (integral.whole / problem.k).log()
        spent += cost
        if before and (secant := (miss - before[1]) / (log_gamma - before[0])).is_finite():
            slope = secant.mid() if secant.rel_accuracy_bits() > 4 else slope
        step = (miss / slope).mid()
        correct = min(_bits_below_one(step), precision)
        settled = correct >= full - noise or miss.rel_accuracy_bits() < 2
        if not miss.is_finite() or (precision == full and settled):
            break
        before, log_gamma = (log_gamma, miss), (log_gamma - step).mid()
        # The next point has 1.6 times the correct bits, and serves two steps.
        bits = max(bits, int(3.3 * correct))
    progress(_USUAL_COST, _USUAL_COST)
    return integral


def guess_excess(F: Integral, target: arb) -> arb:
    """An exact v in [0, 1 − t] with F(v) close to `target`.

    Newton's method runs in z, where v = a sinh z, since F is nearly linear in z near the cold end.
    """
    problem, a = F.problem, knee(F.problem, F.gamma)
    v, top = _first_excess(F, target), problem.span.lower()
    enough = arb((1, -ctx.prec // 2 - 2))
    for _ in range(_MOST_STEPS):
        miss, z = F(v) - target, (v / a).asinh()
        step = miss * ((problem.P(v) + F.gamma) / (a * a + v * v)).sqrt()
        v = _clip(a * (z - step).sinh(), top)
        if miss.contains(0) or abs(step) < enough * z.min(1):
            break
    return v


def _first_guess(problem: Problem) -> tuple[arb, arb]:
    """log γ and d log F / d log γ, roughly.

    Linearised about u = t, the solution is a multiple of sinh(m (1 − x)). The multiple saturates
    when the rod is long enough for the hot end to be forgotten.
    """
    k, t = problem.k, problem.t
    m = (k * problem.P[2].sqrt()).max(1e-9)
    amplitude = 1 / (1 / problem.span + 1 / (1.5 * t + 2 / (k * k).root(3)))
    return (2 * (amplitude * m / (k * m.sinh())).log()).mid(), (-0.5 / (1 + m)).mid()


def _first_excess(F: Integral, target: arb) -> arb:
    problem, last = F.problem, len(F.edges) - 2
    index = bisect_right(F.at_edges, target, 1, last + 1) - 1
    if not (F.has_tail and index == last):
        return F.edges[index]
    u = (1 + 1.5 * (problem.k - target)).root(3) ** -2  # from u'² = k²u⁵
    return _clip(u - problem.t, problem.span.lower())


def _clip(v: arb, top: arb) -> arb:
    return min(max(v.mid(), arb(0)), top)


def _bits_below_one(value: arb) -> int:
    mantissa, exponent = value.mid().man_exp() if value.is_finite() else (1, 0)
    return max(0, -int(exponent + mantissa.bit_length())) if mantissa else ctx.prec


def _share(progress: Progress, spent: float, cost: float) -> Progress:
    """Report one integral as part of the search, which may run longer than is usual."""
    return lambda done, total: progress(
        min(spent + cost * done / (total or 1), 0.99 * _USUAL_COST), _USUAL_COST
    )
