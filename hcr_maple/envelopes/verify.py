"""A verdict on each of the worksheet's envelopes, for one b and t."""

from collections.abc import Iterable, Mapping
from fractions import Fraction
from functools import cache

from flint import arb
from sympy import Expr, Symbol

from hcr_maple import listing
from hcr_maple.envelopes.checker import doubts, working_bits
from hcr_maple.envelopes.findings import Finding, Verification, Witness
from hcr_maple.envelopes.printed import ENVELOPES, Envelope, PrintedCurve, sharp_ball
from hcr_maple.envelopes.sampling import layer_points
from hcr_maple.exact.proved import MAX_DIGITS, Solution, solve
from hcr_maple.support.balls import bits_for, has_digits, to_ball, to_fraction
from hcr_maple.support.decimals import rounded, to_short_decimal
from hcr_maple.support.digits import reported
from hcr_maple.support.errors import NoAnswerError
from hcr_maple.support.inputs import Number
from hcr_maple.support.precision import Effort, search, sign, takes_turns, working_digits, workprec
from hcr_maple.support.verdicts import Verdict
from hcr_maple.worksheet import Worksheet

# From 30 digits of the exact solution to 120, or to 1400: margins shrink like t³ and (1 − t)².
QUICK, THOROUGH = Effort(96, 384), Effort(96, 4500)

_SAMPLES = 24
_DIGITS, _MOST_WITNESS_DIGITS = 15, 1000
_LOWEST_U = listing.t / listing.sss  # of the partial range


@takes_turns
def verify(b: Number, t: Number, changes: Mapping[str, Number] | None = None) -> Verification:
    """Prove or refute that `typ`, `tym`, `yp` and `ym` bound the exact solution.

    These are the four envelopes of the paper's listing (Table 5). The global pair, `typ` above and
    `tym` below, is judged on all of [0, 1]. The partial pair, `yp` and `ym`, is judged on the range
    that the paper claims for it, where the exact y = u/t lies between 1/`sss` and T = 1/t.

    :param b: The radiation parameter, from 1e-6 to 1e12.
    :param t: The temperature of the cold end, with 0 < t < 1.
    :param changes: Lines of the listing to replace, as for `run`.
    :raises InputError: An argument is out of its range, or a formula cannot be read.

    >>> verify(30, "0.9")
    Verification(b=30, t=0.9: typ, tym, yp proved; ym refuted)
    """
    judge = Judge(Worksheet(b, t, changes))
    return Verification(judge.b, judge.t, judge.findings())


class Judge:
    """Compares one worksheet with the exact solution."""

    def __init__(self, sheet: Worksheet, effort: Effort = THOROUGH) -> None:
        assert sheet.b is not None and sheet.t is not None
        self.sheet, self.b, self.t, self._effort = sheet, sheet.b, sheet.t, effort
        self._solved = cache(lambda digits: solve(self.b, self.t, min(digits, MAX_DIGITS)))

    def findings(self) -> dict[str, Finding]:
        return {envelope.name: self.finding(envelope) for envelope in ENVELOPES}

    def finding(self, envelope: Envelope) -> Finding:
        try:
            if finding := search(lambda: self._attempt(envelope), 1, self._effort):
                return finding
            reason = "it is too close to the solution to call"
        except NoAnswerError as error:
            reason = str(error)
        return Finding(Verdict.UNDECIDED, None, reason=reason)

    def partial_end(self) -> arb:
        """The x at which the exact y has fallen to 1/sss, or 1 if it never does."""
        if (end := search(lambda: self._partial_end(self._solution()), 1, THOROUGH)) is None:
            raise NoAnswerError("the end of the range of y from 1/sss to T could not be placed")
        return end

    def rough_partial_end(self) -> Fraction | None:
        """The middle of `partial_end`, for tables and pictures. None if there is no such range."""
        try:
            return min(to_fraction(self.partial_end()), Fraction(1))
        except NoAnswerError:
            return None

    def in_partial_range(self, x: Fraction) -> bool | None:
        """None if there is no such range, or if x is too close to its end to tell."""
        try:
            end = self.partial_end()
        except NoAnswerError:
            return None
        if x <= to_fraction(end.lower()) or x > to_fraction(end.upper()):
            return x <= to_fraction(end)
        side = sign(lambda: self._excess(x) - self._ball(_LOWEST_U - listing.t), THOROUGH)
        return None if side is None else side >= 0

    def is_false_at(self, envelope: Envelope, x: Fraction, digits: int) -> bool | None:
        """None if `digits` digits, and 1400 more, cannot tell the bound from the solution."""
        curve = PrintedCurve(self.sheet, envelope)
        if x == 0 and envelope.has_its_form(self.sheet):
            return False
        effort = Effort(THOROUGH.first, THOROUGH.most + bits_for(min(digits, MAX_DIGITS)))

        def error() -> arb:
            if not has_digits(excess := curve.excess(x), 1):
                raise NoAnswerError("more digits of the solution would not help")
            return excess - self._excess(x)

        try:
            side = sign(error, effort)
        except NoAnswerError:
            return None
        return None if side is None else side == -envelope.side

    def _solution(self) -> Solution:
        return self._solved(working_digits())

    def _excess(self, x: Fraction) -> arb:
        return to_ball((1 - x) * (1 - self.t)) if x in (0, 1) else self._solution().balls.excess(x)

    def _ball(self, expr: Expr) -> arb:
        return sharp_ball(self.sheet, expr)

    def _partial_end(self, solution: Solution) -> arb | None:
        with workprec(working_bits(solution)):
            excess, drop = self._ball(_LOWEST_U - listing.t), self._ball(1 - _LOWEST_U)
            if drop <= 0:
                raise NoAnswerError("the range of y from 1/sss to T is empty")
            if not drop > 0 or not (excess > 0 or excess <= 0):
                raise NoAnswerError("sss is too close to t or to 1 to tell where the range ends")
            end = arb(1) if excess <= 0 else solution.balls.x_at_level(excess, drop)
        return end if has_digits(end, _DIGITS) else None

    def _attempt(self, envelope: Envelope) -> Finding | None:
        solution, curve = self._solution(), PrintedCurve(self.sheet, envelope)
        with workprec(working_bits(solution)):
            for constant in (envelope.C, envelope.e, envelope.L):  # raises if one is not real
                self.sheet.enclose(constant, working_bits(solution))
            if (end := self._partial_end(solution) if envelope.is_partial else arb(1)) is None:
                return None
            # A proof must cover the whole ball around the range's end, and a witness lie before it.
            inner, outer = (min(to_fraction(x), Fraction(1)) for x in (end.lower(), end.upper()))
            x_end, has_its_form = reported(end, _DIGITS), envelope.has_its_form(self.sheet)
            suspects = [outer]
            if has_its_form:
                suspects = doubts(curve, envelope.side, solution, Fraction(0), outer)
                if not suspects:
                    return Finding(Verdict.PROVED, x_end)

            suspects = [min(x, inner) for x in suspects]
            samples = [x * inner for x in layer_points(self.b * inner, _SAMPLES)]
            short = {rounded(x, 3, "down") for x in (*suspects, *samples)}
            if not has_its_form:
                short.add(Fraction(0))
            exact = (rounded(x, solution.digits, "down") for x in suspects)
            deep = (rounded(inner / 10**k, 1) for k in (6, 9, 12, 18))  # before a pole, say
            for xs in (sorted(short), exact, deep):
                if witness := self._witness(curve, solution, xs):
                    return Finding(Verdict.REFUTED, x_end, witness)
            for x in (*short, *suspects):  # raises, with the reason, where the envelope is not real
                self.sheet.enclose(envelope.name, working_bits(solution), x=1 - x)
            if not has_its_form:
                reason = f"its formula was replaced, so it was only tried at {len(short)} points"
                return Finding(Verdict.SAMPLED, x_end, reason=reason)
            for x in suspects:  # more digits of the solution would not help here
                if not has_digits(curve.excess(x), 1):
                    place = to_short_decimal(rounded(x, 6))
                    raise NoAnswerError(f"at x = {place} it is too close to t to call")
        return None

    def _witness(
        self, curve: PrintedCurve, solution: Solution, xs: Iterable[Fraction]
    ) -> Witness | None:
        """The one of `xs` at which the curve is furthest on the wrong side, if any is."""
        envelope = curve.envelope
        errors = {x: envelope.side * (solution.balls.excess(x) - curve.excess(x)) for x in xs}
        wrong = [x for x, error in errors.items() if error > 0]
        if not wrong:
            return None
        x = max(wrong, key=lambda x: errors[x].mid())
        margin = errors[x].lower()
        needed = int(float((solution.balls.u(x) / margin + 1).log_base(10))) + 3
        shown = needed if _DIGITS < needed <= _MOST_WITNESS_DIGITS else _DIGITS
        bound = self.sheet.evalf(listing.t * Symbol(envelope.name), shown, engine="arb", x=1 - x)
        exact = self._solved(max(shown, solution.digits)).balls.u(x)
        return Witness(x, bound, reported(exact, shown), reported(margin, _DIGITS), shown)
