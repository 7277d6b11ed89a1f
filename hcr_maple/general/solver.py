"""Finds a solution, proves it, and raises the accuracy until a value has its digits."""

import math
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from fractions import Fraction
from typing import NamedTuple

import numpy as np
from flint import arb

from hcr_maple.general.evaluation import constant_ball
from hcr_maple.general.expressions import Expr, U
from hcr_maple.general.guess import witnesses
from hcr_maple.general.guess.depth import Depths
from hcr_maple.general.guess.draft import Draft
from hcr_maple.general.guess.precise import Precise
from hcr_maple.general.guess.propose import Witnessing, proposal, refined, working_bits
from hcr_maple.general.guess.search import Search
from hcr_maple.general.problem import Problem
from hcr_maple.general.proof.enclosure import Enclosure
from hcr_maple.general.proof.panels import UnprovedError
from hcr_maple.general.proof.polynomials import around
from hcr_maple.general.proof.signs import keeps_its_sign
from hcr_maple.general.proof.uniqueness import is_unique
from hcr_maple.support import patience
from hcr_maple.support.balls import bits_for, has_digits, to_fraction
from hcr_maple.support.errors import NoAnswerError
from hcr_maple.support.precision import workprec

#: Digits of accuracy beyond those asked for, at each level of effort.
LEVELS = (6, 16, 32, 56, 88, 128)

SECONDS = 30  # of processor time, for each call

_RESONANT = (
    "this linear problem may have no solution or many, or else it is too sensitive to its data, "
    "or has a singular point, where the proof cannot follow it"
)
_UNSTABLE = (
    "a likely solution was found, but it is unstable or too sensitive to its data for the proof"
)


class NoSolutionError(NoAnswerError):
    """`reached` is the least and the greatest u of the last curve that was found, if any was."""

    def __init__(self, reason: str, last: Draft | None = None) -> None:
        super().__init__(reason)
        self.reached = last and (float(last.values[U].min()), float(last.values[U].max()))


class _Proof(NamedTuple):
    enclosure: Enclosure
    depths: Depths


class Solver:
    """`guess` insists on a starting curve and `start` suggests one. Both are formulas in x.

    A stable solution is one with a maximum principle. Without a guess it is preferred.
    """

    def __init__(
        self,
        problem: Problem,
        digits: int,
        guess: Expr | None = None,
        start: Expr | None = None,
        *,
        stable: bool = True,
    ) -> None:
        self.problem, self.digits = problem, digits
        self._proofs: dict[int, _Proof | NoAnswerError] = {}
        self._latest: tuple[int, Precise] | None = None
        with _working():
            search = Search(problem, guess, start)
            self._newton = search.newton
            self._draft, self._witnessing, self._lost = _chosen(search, stable)
            self._base = self._first_level()
            found = self._level(self._base)
        if isinstance(found, NoAnswerError):
            raise NoSolutionError(f"a likely solution was found, but {found}", self._draft)
        #: The proof at the lowest accuracy. All later ones are about a solution within it.
        self.enclosure = found.enclosure
        self.stable = self._witnessing is witnesses.barrier

    def unique(self, *, positive: bool = False) -> bool:
        with _working():
            return is_unique(self.enclosure, positive=positive)

    def nonnegative(self, bases: list[Expr]) -> bool:
        with _working():
            return all(keeps_its_sign(self.enclosure, base) for base in bases)

    def value(self, expr: Expr, x: Fraction | Expr) -> arb:
        """The formula at x, with its digits, or else as a ball that holds 0."""

        def depth(depths: Depths, ball: arb) -> float:
            near = x if isinstance(x, Fraction) else to_fraction(constant_ball(x))
            noise = max(float(abs(ball).upper()), 1e-300)
            return depths.below(expr, near, noise)

        return self.settle(lambda enclosure: enclosure.at(expr, x), depth)

    def settle(
        self,
        quantity: Callable[[Enclosure], arb],
        depth: Callable[[Depths, arb], float] | None = None,
    ) -> arb:
        """The quantity with its digits, or else as a ball that holds 0.

        For a ball that holds 0, `depth` says how far below it the value may be sought. Without it,
        one more level is tried.
        """
        ball, wanted = arb.nan(), 0.0
        with _working():
            for level in range(self._base, len(LEVELS)):
                if LEVELS[level] < wanted and level < len(LEVELS) - 1:
                    continue
                if level not in self._proofs and self._has_proof_above(level):
                    continue
                if isinstance(found := self._level(level), NoAnswerError):
                    if isinstance(found, UnprovedError) and not ball.contains(0):
                        continue  # a narrower tube may close
                    break
                with workprec(found.enclosure.bits):
                    ball = quantity(found.enclosure)
                if has_digits(ball, self.digits):
                    return ball
                if not ball.is_finite():
                    missing = 1.0
                elif not ball.contains(0):
                    missing = (bits_for(self.digits) - ball.rel_accuracy_bits()) * math.log10(2)
                elif depth:
                    missing = depth(found.depths, ball) + self.digits + 3
                else:
                    missing = 1 if level == self._base else math.inf
                if (wanted := LEVELS[level] + missing) > LEVELS[-1]:
                    return ball if ball.contains(0) else around(ball)
        if ball.is_finite() and ball.contains(0):
            return ball
        raise NoAnswerError(f"{self.digits} digits of {ball.str(5, more=True)} could not be proved")

    def _has_proof_above(self, level: int) -> bool:
        return any(k > level and isinstance(found, _Proof) for k, found in self._proofs.items())

    def _first_level(self) -> int:
        """A problem that is sensitive to its data needs more accuracy than its digits do."""
        wanted, first = arb(self._draft.size) / 10 ** (self.digits + 1), 0
        for level in range(3):
            if not isinstance(found := self._level(level), NoAnswerError):
                first = level
                if found.enclosure.error < wanted:
                    break
            elif not isinstance(found, UnprovedError):
                break
        return first

    def _level(self, level: int) -> _Proof | NoAnswerError:
        if level not in self._proofs:
            try:
                self._proofs[level] = self._proved(level)
            except NoAnswerError as error:
                self._proofs[level] = error.with_traceback(None)
        return self._proofs[level]

    def _proved(self, level: int) -> _Proof:
        accuracy = self.digits * 17 // 16 + self._lost + LEVELS[level]
        with workprec(working_bits(self._newton, self._draft, accuracy)):
            earlier = self._latest if self._latest and self._latest[0] < accuracy else None
            curve = refined(self._newton, self._draft, accuracy, earlier)
            self._latest = accuracy, Precise(curve.mesh, curve.coefficients)  # without its values
            if (proposed := self._witnessing(self._newton, curve.draft)) is None:
                raise NoAnswerError("it is too sensitive to its data")
            enclosure = Enclosure(self.problem, proposal(curve, proposed, accuracy))
        for other, found in self._proofs.items():
            if not isinstance(found, NoAnswerError):
                coarse, fine = (
                    (found.enclosure, enclosure) if other < level else (enclosure, found.enclosure)
                )
                if not coarse.holds(fine):
                    raise NoAnswerError("two proofs may be about different solutions")
        return _Proof(enclosure, Depths(self._newton, curve.draft, enclosure))


def _chosen(search: Search, stable: bool) -> tuple[Draft, Witnessing, int]:
    """The first stable solution that the search finds, or else the first of any, with its kind
    of witness and the digits that its proof is likely to lose."""
    others = []
    for draft in search.drafts():
        with workprec(128):
            if proposed := witnesses.barrier(search.newton, draft):
                return draft, witnesses.barrier, proposed.lost_digits
        others.append(draft)
        if search.guess or search.problem.linear:
            break
    with workprec(128):
        if others and not stable and (proposed := witnesses.pair(search.newton, others[0])):
            return others[0], witnesses.pair, proposed.lost_digits
    reason = _UNSTABLE if others else search.reason
    if search.problem.linear and not stable and (search.started or not search.guess):
        reason = _RESONANT
    raise NoSolutionError(reason, search.last)


@contextmanager
def _working() -> Iterator[None]:
    """A guess may overflow, which it notices by itself."""
    with workprec(128), patience.limited(SECONDS), np.errstate(all="ignore"):
        yield
