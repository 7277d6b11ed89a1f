"""A claim of the paper, and how it is checked."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass, replace
from typing import TypeAlias

from sympy import Basic

from hcr_maple.checks.step import Check, Memo, Step, basis_of, weakest
from hcr_maple.claims.erratum import Erratum
from hcr_maple.claims.erratum import Fault as Fault
from hcr_maple.claims.result import Result as Result
from hcr_maple.claims.result import Role
from hcr_maple.support.precision import takes_turns
from hcr_maple.support.verdicts import Verdict

Checks: TypeAlias = Iterator[Check]
Builder: TypeAlias = Callable[[], Checks]

_UNCOUNTED = {Fault.NOTE: Role.NOTE, Fault.DEPARTURE: Role.DIFFERENCE}


@dataclass(frozen=True, repr=False)
class Claim:
    """A statement of the paper, in our words. Nothing is computed until it is asked for."""

    id: str
    where: str
    statement: str
    build: Builder
    erratum: Erratum | None = None
    correction: "Claim | None" = None
    title: str | None = None  # what a main result of the paper asserts, in a few words
    ours: bool = False

    def __repr__(self) -> str:
        return f"<Claim {self.id}, {self.where}: {self.statement}>"

    @property
    def role(self) -> Role:
        if self.ours:
            return Role.LEMMA
        if self.erratum and self.erratum.cause:
            return Role.CONSEQUENCE
        return _UNCOUNTED.get(self.erratum.fault, Role.CLAIM) if self.erratum else Role.CLAIM

    @property
    @takes_turns
    def checks(self) -> tuple[Check, ...]:
        return tuple(self.build())

    @property
    def expressions(self) -> tuple[Basic, ...]:
        """Everything that the checks decide, as unevaluated sympy relations."""
        return tuple(expr for check in self.checks for expr in check.expressions)

    @takes_turns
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
        evidence = " ".join(f"{step.what.rstrip('.')}: {step.how}." for step in deciding)
        result = Result(self.id, self.where, self.statement, verdict, evidence, steps)
        result = replace(result, basis=basis_of(steps), role=self.role, title=self.title)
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
        self,
        id: str,
        where: str,
        statement: str,
        erratum: Erratum | None = None,
        *,
        title: str | None = None,
        ours: bool = False,
    ) -> Callable[[Builder], Claim]:
        def add(build: Builder) -> Claim:
            self.claims.append(Claim(id, where, statement, build, erratum, title=title, ours=ours))
            return self.claims[-1]

        return add

    def correction(self, statement: str) -> Callable[[Builder], Claim]:
        """The corrected form of the claim just above."""

        def add(build: Builder) -> Claim:
            printed = self.claims[-1]
            id = f"{printed.id} (corrected)"
            corrected = Claim(id, printed.where, statement, build, ours=True)
            self.claims[-1] = replace(printed, correction=corrected)
            return corrected

        return add
