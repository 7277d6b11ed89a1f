"""A verdict on each of the worksheet's envelopes, for one b and t."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from fractions import Fraction
from functools import cache

from flint import arb, ctx
from mpmath import mpf
from sympy import Symbol

from hcr_maple import listing
from hcr_maple.envelopes.checker import doubts, working_bits
from hcr_maple.envelopes.printed import ENVELOPES, Envelope, PrintedCurve
from hcr_maple.envelopes.sampling import layer_points
from hcr_maple.exact.proved import Solution, solve
from hcr_maple.support.balls import has_digits, to_ball, to_fraction, to_mpf
from hcr_maple.support.decimals import rounded, to_decimal, to_short_decimal
from hcr_maple.support.errors import NoAnswerError
from hcr_maple.support.inputs import Number
from hcr_maple.support.precision import workprec
from hcr_maple.support.verdicts import Verdict
from hcr_maple.worksheet import Worksheet

# The digits of the exact solution, tried in turn: margins shrink like t³ and (1 − t)².
EFFORTS = (30, 120, 480, 1400)

_SAMPLES = 24
_WITNESS_DIGITS, _MOST_WITNESS_DIGITS = 15, 1000


@dataclass(frozen=True)
class Witness:
    """A point at which the bound on u is proved false, by at least `margin`.

    `bound` and `exact` have `digits` good digits: enough to tell them apart, if 1000 can.
    """

    x: Fraction
    bound: mpf
    exact: mpf
    margin: mpf
    digits: int

    def __str__(self) -> str:
        bound, exact = (to_decimal(value, self.digits) for value in (self.bound, self.exact))
        margin = to_decimal(self.margin, 2, "down")
        return (
            f"at x = {to_short_decimal(self.x)} it gives {bound}, and the solution is {exact},"
            f" on the other side by at least {margin}"
        )


@dataclass(frozen=True)
class Finding:
    """Whether one envelope bounds u on 0 ≤ x ≤ x_end, where x = 0 is the hot end."""

    verdict: Verdict
    x_end: mpf | None
    witness: Witness | None = None
    reason: str = ""


@dataclass(frozen=True)
class Verification:
    b: Fraction
    t: Fraction
    envelopes: Mapping[str, Finding]


def verify(b: Number, t: Number, changes: Mapping[str, Number] | None = None) -> Verification:
    """Prove or refute that `typ`, `tym`, `yp` and `ym` bound the exact solution.

    The global pair is judged on all of [0, 1], and the partial pair wherever the exact y lies
    between 1/sss and T. `changes` replaces lines, as for `Worksheet`.

    >>> findings = verify(30, "0.9").envelopes
    >>> [str(findings[name].verdict) for name in ("typ", "ym")]
    ['proved', 'refuted']
    """
    judge = Judge(Worksheet(b, t, changes))
    return Verification(judge.b, judge.t, {e.name: judge.finding(e) for e in ENVELOPES})


class Judge:
    """Compares one worksheet with the exact solution."""

    def __init__(self, sheet: Worksheet, efforts: Sequence[int] = EFFORTS) -> None:
        assert sheet.b is not None and sheet.t is not None
        self.sheet, self.b, self.t, self.efforts = sheet, sheet.b, sheet.t, efforts
        self.solution = cache(lambda digits: solve(self.b, self.t, digits))

    def finding(self, envelope: Envelope) -> Finding:
        try:
            for constant in (envelope.C, envelope.e, envelope.L):
                self.sheet.enclose(constant, working_bits(self.solution(self.efforts[0])))
            for digits in self.efforts:
                if finding := self._attempt(envelope, self.solution(digits)):
                    return finding
            reason = f"too close to call at {self.efforts[-1]} digits"
        except NoAnswerError as error:
            reason = str(error)
        return Finding(Verdict.UNDECIDED, None, reason=reason)

    def partial_end(self, digits: int = EFFORTS[0]) -> arb:
        """The x at which the exact y has fallen to 1/sss, or 1 if it never does."""
        solution = self.solution(digits)
        with workprec(working_bits(solution)):
            level = self.sheet.enclose(listing.t / listing.sss - listing.t, ctx.prec)
            if not level < to_ball(1 - self.t):
                raise NoAnswerError("the range of y from 1/sss to T is empty")
            return arb(1) if level <= 0 else solution.balls.x_at_excess(level)

    def witness(
        self, envelope: Envelope, xs: Iterable[Fraction], digits: int = EFFORTS[0]
    ) -> Witness | None:
        """The one of `xs` at which the envelope is furthest on the wrong side, if any is."""
        solution, curve = self.solution(digits), PrintedCurve(self.sheet, envelope)
        with workprec(working_bits(solution)):
            errors = {x: envelope.side * (solution.balls.excess(x) - curve.excess(x)) for x in xs}
            wrong = [x for x, error in errors.items() if error > 0]
            if not wrong:
                return None
            x = max(wrong, key=lambda x: errors[x].mid())
            margin = errors[x].lower()
            needed = int(float((solution.balls.u(x) / margin + 1).log_base(10))) + 3
        shown = needed if _WITNESS_DIGITS < needed <= _MOST_WITNESS_DIGITS else _WITNESS_DIGITS
        bound = self.sheet.evalf(listing.t * Symbol(envelope.name), shown, engine="arb", x=1 - x)
        return Witness(x, bound, self.solution(max(shown, digits)).u(x), to_mpf(margin), shown)

    def _attempt(self, envelope: Envelope, solution: Solution) -> Finding | None:
        end = self.partial_end(solution.digits) if envelope.is_partial else arb(1)
        if not has_digits(end, _WITNESS_DIGITS):
            return None
        # A proof must cover the whole ball around the range's end, and a witness lie before it.
        with workprec(working_bits(solution)):
            inner, outer = (min(to_fraction(x), Fraction(1)) for x in (end.lower(), end.upper()))
        suspects = [outer]
        if envelope.has_its_form(self.sheet):
            curve = PrintedCurve(self.sheet, envelope)
            suspects = doubts(curve, envelope.side, solution, Fraction(0), outer)
            if not suspects:
                return Finding(Verdict.PROVED, to_mpf(end))

        suspects = [min(x, inner) for x in suspects]
        samples = [x * inner for x in layer_points(self.b * inner, _SAMPLES)]
        short = {rounded(x, 3, "down") for x in (Fraction(0), *suspects, *samples)}
        exact = (rounded(x, solution.digits, "down") for x in suspects)
        for xs in (sorted(short), exact):
            if witness := self.witness(envelope, xs, solution.digits):
                return Finding(Verdict.REFUTED, to_mpf(end), witness)
        for x in (*short, *suspects):  # raises, with the reason, where the envelope is not real
            self.sheet.enclose(envelope.name, working_bits(solution), x=1 - x)
        if envelope.has_its_form(self.sheet):
            return None
        reason = f"its formula was replaced, so it was only tried at {len(short)} points"
        return Finding(Verdict.SAMPLED, to_mpf(end), reason=reason)
