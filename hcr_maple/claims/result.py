"""A checked claim."""

from collections.abc import Iterator
from dataclasses import dataclass
from enum import StrEnum

from hcr_maple.checks.step import Basis, Step
from hcr_maple.claims.erratum import Fault
from hcr_maple.support.display import html_table
from hcr_maple.support.verdicts import Verdict


class Role(StrEnum):
    """How an entry counts. Only a refuted `CLAIM` is an error of the paper."""

    CLAIM = "claim"  # the paper asserts it
    CONSEQUENCE = "consequence"  # it fails for the same cause as another, which is counted
    NOTE = "note"  # a remark, an aside, or a case outside the paper's interest
    DIFFERENCE = "difference"  # between the listing and the text
    LEMMA = "lemma"  # ours, and not the paper's


@dataclass(frozen=True, repr=False)
class Result:
    """`witness` to `correction`, `conditional` and `cause` are None unless it is refuted."""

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
    basis: Basis = Basis.MACHINE
    role: Role = Role.CLAIM
    conditional: bool | None = None
    cause: str | None = None
    title: str | None = None  # only the paper's main results have one

    @property
    def is_error(self) -> bool:
        return self.verdict == Verdict.REFUTED and self.role == Role.CLAIM

    @property
    def label(self) -> str:
        """The verdict, and the role where that keeps it out of the count."""
        return self.verdict + f" ({self.role})" * (self.role != Role.CLAIM)

    @property
    def headline(self) -> str:
        """Its place and title. One that falls is reported as a claim, so as not to read as true."""
        if not self.title:
            return f"{self.where}: {self.statement.rstrip('.')}"
        falls = self.verdict == Verdict.REFUTED and self.fault != Fault.MISPRINT
        return f"{self.where}{', that' if falls else ':'} {self.title}"

    def details(self) -> Iterator[tuple[str, str]]:
        """What a reader is told before the steps, with a heading for each."""
        yield "Claim" if self.role in (Role.CLAIM, Role.CONSEQUENCE) else "Tested", self.statement
        yield "Basis", f"{self.basis}: {self.basis.meaning}"
        if self.witness:
            yield "Witness", self.witness
        if self.fault:
            yield "Kind", f"{self.fault}; {self._reach()}"
        if self.impact:
            yield "Impact", self.impact

    def _reach(self) -> str:
        if self.cause:
            return f"one cause with {self.cause}, and counted there"
        if not self.is_error:
            return "not counted as an error"
        return "affects a published result" if self.affects_results else "affects no result"

    def __repr__(self) -> str:
        detail = f" {self.witness}" if self.witness else ""
        return f"<{self.id}, {self.where}: {self.label}{detail}>"

    def _repr_html_(self) -> str:
        details = list(self.details())
        if fixed := self.correction:
            details.append((f"Correction ({fixed.verdict})", fixed.statement))
        steps = [(step.what, step.verdict, step.how) for step in self.steps]
        summary = html_table(f"{self.id}, {self.where}: {self.label}", (), details)
        return summary + html_table("Steps", ("step", "verdict", "how"), steps)
