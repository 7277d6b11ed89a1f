"""Candidate formulas for one stretch of the rod. Nothing here is trusted."""

import math
from dataclasses import dataclass
from fractions import Fraction

import numpy as np
from flint import arb

from hcr_maple.envelopes.checker import working_bits
from hcr_maple.envelopes.sharp.arcs import THREE_HALVES, Formula
from hcr_maple.envelopes.sharp.fit import Pair, Samples, Shape, best_pair, raised, stretched
from hcr_maple.exact.double import solve_double
from hcr_maple.exact.gauss import Floats
from hcr_maple.exact.proved import Solution
from hcr_maple.support.balls import to_ball
from hcr_maple.support.decimals import rounded
from hcr_maple.support.precision import workprec

_NODES = 128
_NOISE = 1e-12  # the samples are doubles
_LEAST_KAPPA = 1e-60  # the formula divides by √κ
_SEARCH_STEPS = 14
_PLACE_DIGITS = 4


@dataclass(frozen=True)
class Draft:
    """A fitted pair, and the units that turn it into formulas: w = t^power + floor + drop·ρ."""

    solution: Solution
    power: Fraction
    x_from: Fraction
    x_to: Fraction
    length: float
    floor: float
    drop: float
    samples: Samples
    pair: Pair
    margin: float

    @property
    def gap(self) -> float:
        return self.pair.gap * self.drop * (1 + self.margin)

    def formulas(self) -> tuple[Formula, Formula]:
        """The lower and the upper one, with room for rounding their constants."""
        samples, (gap, lower, upper) = self.samples, self.pair
        reach = samples.weight * (samples.s * samples.fall if samples.pinned else 1)
        room = self.margin / 2 * max(gap / reach.max(), _NOISE)
        if samples.pinned:
            shapes = stretched(lower, 1 + room), stretched(upper, 1 / (1 + room))
        else:
            shapes = raised(lower, -room), raised(upper, room)
        digits = 2 - math.floor(math.log10(min(room, 0.01)))
        with workprec(working_bits(self.solution)):
            return self._formula(shapes[0], digits), self._formula(shapes[1], digits)

    def _formula(self, shape: Shape, digits: int) -> Formula:
        t, root = self.solution.t, math.sqrt(max(abs(shape.kappa), _LEAST_KAPPA))
        base = (to_ball(t) if self.power == 1 else to_ball(t**3).sqrt()) + self.floor
        drop = 1 - base if self.samples.pinned else arb(self.drop)
        # a and c hold the temperature itself, and so need more digits where it hardly changes.
        more = digits + round(float((1 + base / drop).log_base(10)))
        d = rounded(shape.m / root, digits)
        return Formula(
            self.power,
            self.x_from,
            a=Fraction(1) if self.samples.pinned else rounded(base + drop * shape.rho0, more),
            c=rounded(base * to_ball(d) + drop * shape.n / root, more),
            d=d,
            k=rounded(root / self.length, digits),
            function="tan" if shape.kappa < 0 else "tanh",
        )


def layer_draft(solution: Solution, x_to: Fraction, margin: float) -> Draft | None:
    """The best pair of the paper's family on [0, x_to]."""
    length = min(_decay_length(solution, Fraction(0)), float(x_to))
    # Nearer to the hot end than this, the drop is lost in the rounding of the samples.
    steps = _graded(length, float(x_to))
    steps = steps[steps > 1e-3 * length]
    return _draft(solution, THREE_HALVES, Fraction(0), x_to, steps, length, margin)


def longest_draft(solution: Solution, x_from: Fraction, gap: float, margin: float) -> Draft | None:
    """The pair that reaches furthest from `x_from` within `gap`.

    Power 3/2 suits the radiating stretch, and power 1 a straight or an exponential one.
    """
    best = _longest(solution, THREE_HALVES, x_from, gap, margin)
    drafts = best, _longest(solution, Fraction(1), x_from, gap, margin, best)
    return max(filter(None, drafts), key=lambda draft: (draft.x_to, -draft.gap), default=None)


def _longest(
    solution: Solution,
    power: Fraction,
    x_from: Fraction,
    gap: float,
    margin: float,
    rival: Draft | None = None,
) -> Draft | None:
    """With a `rival`, the search starts where that ends, and is given up if it loses there."""
    decay = _decay_length(solution, x_from)
    flat = float(solution.balls.x_at_excess(solution.balls.excess(x_from).min(arb(gap)) / 1000))

    def attempt(x_to: Fraction) -> Draft | None:
        whole = float(x_to - x_from)
        active = min(whole, flat - float(x_from))
        length = min(decay, active)
        steps = np.union1d(_graded(length, active), np.geomspace(active, whole, 8))
        # w^(2/3) is not smooth at 0, so power 3/2 must stay clear of it.
        room = math.inf if power == 1 else float(solution.u(x_to)) / 4
        draft = _draft(solution, power, x_from, x_to, steps, length, margin) if room else None
        return draft if draft and draft.gap < room else None

    if flat <= x_from or (rival and rival.x_to == 1):
        return draft if (draft := attempt(Fraction(1))) and draft.gap <= gap else None
    # Search on a scale that is linear for a short piece and logarithmic for a long one.
    best, short, long = None, 0.0, (whole := math.log1p((flat - x_from) / decay))
    reach = math.log1p((rival.x_to - x_from) / decay) if rival else min(long / 2, 1)
    for _ in range(_SEARCH_STEPS):
        step = decay * math.expm1(reach)
        digits = _PLACE_DIGITS + int(math.log10(1 + x_from / step))
        x_to = min(rounded(x_from + Fraction(step), digits), Fraction(1))
        draft = attempt(Fraction(1) if reach >= whole else x_to)
        if draft and draft.gap <= gap:
            best, short = draft, reach
        elif rival and not best:
            break
        else:
            long, whole = reach, math.inf
        if best and (best.x_to == 1 or best.gap > 0.95 * gap or long < 1.01 * short):
            break
        # Four constants leave an error of the fourth order in the length.
        aim = reach * (0.98 * gap / draft.gap) ** (1 / 4) if draft else 0
        reach = min(aim, whole) if short < aim < long or aim >= whole else (short + long) / 2
    return best


def _decay_length(solution: Solution, x: Fraction) -> float:
    return float(solution.balls.excess(x) / -solution.balls.du(x))


def _graded(length: float, whole: float) -> Floats:
    """Chebyshev points of [0, whole], on a scale that turns logarithmic beyond `length`."""
    chebyshev = np.sin(np.linspace(0, np.pi / 2, _NODES)) ** 2
    return np.minimum(length * np.expm1(chebyshev * np.log1p(whole / length)), whole)


def _draft(
    solution: Solution,
    power: Fraction,
    x_from: Fraction,
    x_to: Fraction,
    steps: Floats,
    length: float,
    margin: float,
) -> Draft | None:
    """Fit the solution at x_from + steps. The curves are pinned if the steps leave out 0."""
    pinned, t, p = bool(steps[0] > 0), float(solution.t), float(power)
    xs = np.minimum(float(x_from) + np.append(0, steps), float(x_to))
    exact = solve_double(solution.b, solution.t, xs)
    u, v = exact.u, exact.excess
    with np.errstate(invalid="ignore"):  # 0/0 at the cold end of t = 0
        w = v if power == 1 else np.nan_to_num(v * ((u + np.sqrt(u * t) + t) / (u**0.5 + t**0.5)))
    drop = float(w[0] - w[-1])
    weight = 1 / (p * np.maximum(u, np.interp(xs[-1] / 2, xs, u) / 100 * pinned) ** (p - 1))
    fall = -p * u ** (p - 1) * (exact.du / drop) * length
    samples = Samples(steps / length, ((w - w[-1]) / drop)[1:], fall[1:], weight[1:], pinned)
    pair = best_pair(samples, min(margin, 0.5))
    return pair and Draft(
        solution, power, x_from, x_to, length, float(w[-1]), drop, samples, pair, margin
    )
