"""What every check is, and what it answers."""

from abc import ABC, abstractmethod
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from enum import StrEnum
from typing import TypeAlias

from flint import arb
from sympy import Basic

from hcr_maple.support.decimals import to_decimal
from hcr_maple.support.precision import workprec
from hcr_maple.support.verdicts import Verdict

_SHOWN_DIGITS, _MOST_SHOWN_DIGITS = 6, 30
_EXACT_BITS = 256  # beyond the precision of any check
_WORST_FIRST = (Verdict.REFUTED, Verdict.UNDECIDED, Verdict.SAMPLED, Verdict.PROVED)


class Basis(StrEnum):
    """What a verdict rests on, from the firmest to the least firm."""

    MACHINE = "machine"
    CLASSICAL = "classical"
    DEDUCTION = "deduction"
    INSTANCES = "instances"

    @property
    def meaning(self) -> str:
        return {
            Basis.MACHINE: "every step is checked, symbolically or in ball arithmetic",
            Basis.CLASSICAL: "a textbook theorem, of which only the hypotheses are checked",
            Basis.DEDUCTION: "our deduction in prose, from hypotheses that are checked",
            Basis.INSTANCES: "some cases are checked, and the rest is open",
        }[self]


@dataclass(frozen=True)
class Step:
    """One check's outcome: what it asked, its verdict, and how that was reached."""

    what: str
    verdict: Verdict
    how: str
    formula: str = ""
    witness: str | None = None
    parts: tuple["Step", ...] = ()
    basis: Basis = Basis.MACHINE


# The steps of the claims that one run has checked so far, so that a cited claim is checked once.
Memo: TypeAlias = dict[object, tuple[Step, ...]]


class Check(ABC):
    @abstractmethod
    def run(self, memo: Memo | None = None) -> Step: ...

    @property
    def expressions(self) -> tuple[Basic, ...]:
        """What is checked, as sympy relations."""
        return ()


def weakest(steps: Iterable[Step]) -> Verdict:
    """The verdict on a statement made of these parts. Without parts nothing is known."""
    verdicts = (step.verdict for step in steps)
    return min(verdicts, key=_WORST_FIRST.index, default=Verdict.UNDECIDED)


def basis_of(steps: Sequence[Step]) -> Basis:
    """A refutation rests on its first witness alone, and any other verdict on all the steps."""
    refuting = [step for step in steps if step.verdict == Verdict.REFUTED]
    bases = (step.basis for step in refuting[:1] or steps)
    return max(bases, key=list(Basis).index, default=Basis.MACHINE)


def contrast(left: arb, right: arb) -> str:
    """Two numbers, to as many digits as tell them apart."""
    digits = _SHOWN_DIGITS
    while digits < _MOST_SHOWN_DIGITS and _spell(left, digits) == _spell(right, digits):
        if left.overlaps(right):
            break
        digits += 2
    return f"{_spell(left, digits)} against {_spell(right, digits)}"


def _spell(ball: arb, digits: int) -> str:
    """Correctly rounded, to as many of `digits` digits as the ball fixes; with none, its ends."""
    with workprec(_EXACT_BITS):
        ends = ball.lower(), ball.upper()
        for shown in range(digits, 0, -1):
            low, high = (to_decimal(end, shown) for end in ends)
            if low == high:
                return _without_zeros(low) if ball.overlaps(arb(low)) else low
    return f"between {to_decimal(ball, 2, 'down')} and {to_decimal(ball, 2, 'up')}"


def _without_zeros(number: str) -> str:
    mantissa, mark, exponent = number.partition("e")
    return (mantissa.rstrip("0").rstrip(".") if "." in mantissa else mantissa) + mark + exponent
