"""What every check is, and what it answers."""

from abc import ABC, abstractmethod
from collections.abc import Iterable
from dataclasses import dataclass
from typing import TypeAlias

from flint import arb
from sympy import Basic

from hcr_maple.support.decimals import to_decimal
from hcr_maple.support.verdicts import Verdict

_SHOWN_DIGITS, _MOST_SHOWN_DIGITS = 6, 30
_WORST_FIRST = (Verdict.REFUTED, Verdict.UNDECIDED, Verdict.SAMPLED, Verdict.PROVED)


@dataclass(frozen=True)
class Step:
    """One check's outcome: what it asked, its verdict, and how that was reached."""

    what: str
    verdict: Verdict
    how: str
    formula: str = ""
    witness: str | None = None
    parts: tuple["Step", ...] = ()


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


def contrast(left: arb, right: arb) -> str:
    """Two numbers, to as many digits as tell them apart."""
    digits = _SHOWN_DIGITS
    while digits < _MOST_SHOWN_DIGITS and to_decimal(left, digits) == to_decimal(right, digits):
        if left.overlaps(right):
            break
        digits += 2
    return f"{_trimmed(left, digits)} against {_trimmed(right, digits)}"


def _trimmed(ball: arb, digits: int) -> str:
    if ball.contains(0):
        return "0"
    mantissa, mark, exponent = to_decimal(ball, digits).partition("e")
    return (mantissa.rstrip("0").rstrip(".") if "." in mantissa else mantissa) + mark + exponent
