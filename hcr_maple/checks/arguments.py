"""Checks made of other checks. They settle what a part's verdict means for the whole."""

from dataclasses import dataclass, replace
from typing import Protocol

from sympy import Basic

from hcr_maple.checks.step import Basis, Check, Memo, Step, basis_of, weakest
from hcr_maple.support.verdicts import Verdict


class _Compound(Check):
    def __init__(self, what: str, *parts: Check) -> None:
        self.what, self.parts = what, parts

    def __repr__(self) -> str:
        return f"{type(self).__name__}({self.what!r}, {len(self.parts)} parts)"

    @property
    def expressions(self) -> tuple[Basic, ...]:
        return tuple(expr for part in self.parts for expr in part.expressions)

    def _steps(self, memo: Memo | None) -> tuple[Step, ...]:
        return tuple(part.run(memo) for part in self.parts)


class Argument(_Compound):
    """A deduction, in words, from hypotheses that are all checked.

    A false hypothesis spoils the deduction and refutes nothing.
    """

    basis = Basis.DEDUCTION

    def run(self, memo: Memo | None = None) -> Step:
        steps = self._steps(memo)
        verdict = Verdict.PROVED if weakest(steps) == Verdict.PROVED else Verdict.UNDECIDED
        basis = max(self.basis, basis_of(steps), key=list(Basis).index)
        return Step(self.what, verdict, _tally(steps, "hypotheses"), parts=steps, basis=basis)


class Classical(Argument):
    """A textbook theorem, applied. It is taken on trust, and its hypotheses are checked."""

    basis = Basis.CLASSICAL


class Disproof(_Compound):
    """A deduction of the claim's opposite, for a claim that no single number can refute."""

    def __init__(self, what: str, *parts: Check, witness: str) -> None:
        super().__init__(what, *parts)
        self.witness = witness

    def run(self, memo: Memo | None = None) -> Step:
        opposite = Argument(self.what, *self.parts).run(memo)
        if opposite.verdict != Verdict.PROVED:
            return opposite
        return replace(opposite, verdict=Verdict.REFUTED, how=self.witness, witness=self.witness)


class Sample(_Compound):
    """Instances of a general statement. One can refute it, and no number of them proves it."""

    def run(self, memo: Memo | None = None) -> Step:
        steps = self._steps(memo)
        verdict = Verdict.SAMPLED if weakest(steps) == Verdict.PROVED else weakest(steps)
        witness = next((step.witness for step in steps if step.witness), None)
        how = witness or _tally(steps, "cases tried")
        basis = basis_of(steps) if verdict == Verdict.REFUTED else Basis.INSTANCES
        return Step(self.what, verdict, how, witness=witness, parts=steps, basis=basis)


class _Citable(Protocol):
    @property
    def id(self) -> str: ...

    def steps(self, memo: Memo | None = None) -> tuple[Step, ...]: ...


@dataclass(frozen=True)
class Cite(Check):
    """Another claim, as a hypothesis. It is checked in the same run."""

    claim: _Citable

    def run(self, memo: Memo | None = None) -> Step:
        steps = self.claim.steps(memo)
        verdict = Verdict.PROVED if weakest(steps) == Verdict.PROVED else Verdict.UNDECIDED
        return Step(
            f"Claim {self.claim.id}",
            verdict,
            "it is checked in the same run",
            basis=basis_of(steps),
        )


def _tally(steps: tuple[Step, ...], noun: str) -> str:
    proved = sum(step.verdict == Verdict.PROVED for step in steps)
    return f"{noun}: {proved} of {len(steps)} proved"
