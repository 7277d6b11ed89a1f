"""A claim of the paper, and the result of checking it."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass, replace
from enum import StrEnum
from typing import TypeAlias

from sympy import Basic

from hcr_maple.claims.checks.step import Check, Memo, Step, weakest
from hcr_maple.support.verdicts import Verdict

Checks: TypeAlias = Iterator[Check]
Builder: TypeAlias = Callable[[], Checks]


class Fault(StrEnum):
    """What kind of error a refuted claim is."""

    FALSE_RESULT = "false result"  # no change of a symbol or two repairs it
    FALSE_STEP = "false step"  # a step of an argument, whose conclusion may still stand
    MISPRINT = "misprint"  # what was meant is plain, and true
    DEPARTURE = "departure"  # the listing computes something other than the text describes


@dataclass(frozen=True)
class Erratum:
    """How to read a refutation. It is commentary, and has no say in the verdict."""

    fault: Fault
    impact: str
    affects_results: bool = False  # whether a published theorem, table or conclusion changes


@dataclass(frozen=True, repr=False)
class Result:
    """A checked claim. The fields from `witness` on are None unless it is refuted."""

    id: str
    where: str
    statement: str
    verdict: Verdict
    evidence: str
    steps: tuple[Step, ...]
    witness: str | None = None
    fault: Fault | None = None
    affects_results: bool | None = None
    impact: str | None = None
    correction: "Result | None" = None

    def __repr__(self) -> str:
        detail = f" {self.witness}" if self.witness else ""
        return f"<{self.id}, {self.where}: {self.verdict}{detail}>"


@dataclass(frozen=True, repr=False)
class Claim:
    """A statement of the paper, in our words. Nothing is computed until it is asked for."""

    id: str
    where: str
    statement: str
    build: Builder
    erratum: Erratum | None = None
    correction: "Claim | None" = None

    def __repr__(self) -> str:
        return f"<Claim {self.id}, {self.where}: {self.statement}>"

    @property
    def checks(self) -> tuple[Check, ...]:
        return tuple(self.build())

    @property
    def expressions(self) -> tuple[Basic, ...]:
        """Everything that the checks decide, as unevaluated sympy relations."""
        return tuple(expr for check in self.checks for expr in check.expressions)

    def steps(self, memo: Memo | None = None) -> tuple[Step, ...]:
        memo = {} if memo is None else memo
        if self.build not in memo:
            memo[self.build] = tuple(check.run(memo) for check in self.checks)
        return memo[self.build]

    def check(self, memo: Memo | None = None) -> Result:
        memo = {} if memo is None else memo
        steps = self.steps(memo)
        verdict = weakest(steps)
        deciding = [step for step in steps if step.verdict == verdict]
        evidence = " ".join(f"{step.what.rstrip('.')} ({step.how})." for step in deciding)
        result = Result(self.id, self.where, self.statement, verdict, evidence, steps)
        if verdict != Verdict.REFUTED:
            return result
        correction = self.correction.check(memo) if self.correction else None
        commentary = vars(self.erratum) if self.erratum else {}
        return replace(result, witness=deciding[0].witness, correction=correction, **commentary)


class Section:
    """Collects a module's claims. Each is a decorated function that yields its checks."""

    def __init__(self) -> None:
        self.claims: list[Claim] = []

    def claim(
        self, id: str, where: str, statement: str, erratum: Erratum | None = None
    ) -> Callable[[Builder], Claim]:
        def add(build: Builder) -> Claim:
            self.claims.append(Claim(id, where, statement, build, erratum))
            return self.claims[-1]

        return add

    def correction(self, statement: str) -> Callable[[Builder], Claim]:
        """The corrected form of the claim just above."""

        def add(build: Builder) -> Claim:
            printed = self.claims[-1]
            corrected = Claim(f"{printed.id} (corrected)", printed.where, statement, build)
            self.claims[-1] = replace(printed, correction=corrected)
            return corrected

        return add
