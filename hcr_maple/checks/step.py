"""What every check is, and what it answers."""

from abc import ABC, abstractmethod
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from enum import StrEnum
from typing import TypeAlias

from sympy import Basic

from hcr_maple.support.verdicts import Verdict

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
            Basis.MACHINE: "the computer checks every step, by algebra or in ball arithmetic",
            Basis.CLASSICAL: "we apply a textbook theorem, and the computer checks its hypotheses",
            Basis.DEDUCTION: "we argue in words, from hypotheses that the computer checks",
            Basis.INSTANCES: "the computer checks some cases, and the others are open",
        }[self]


@dataclass(frozen=True)
class Step:
    """One check's outcome: what it asked, its verdict, and how that was reached."""

    #: What the step is to show.
    what: str
    verdict: Verdict
    #: How the verdict was reached, in the paper's symbols.
    how: str
    #: The relation and its domain as sympy prints them, in the listing's names.
    formula: str = ""
    #: Where a refuted step fails, and what its two sides are there.
    witness: str | None = None
    #: The hypotheses of an argument, or the cases tried.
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
