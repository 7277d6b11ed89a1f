"""A checked claim."""

from collections.abc import Iterator
from dataclasses import dataclass
from enum import StrEnum

from hcr_maple.checks.step import Basis, Step
from hcr_maple.checks.wording import sentence
from hcr_maple.claims.erratum import Fault
from hcr_maple.support.display import html_table
from hcr_maple.support.verdicts import Verdict


class Role(StrEnum):
    """How an entry counts. Only a refuted `CLAIM` is an error of the paper."""

    #: The paper asserts it.
    CLAIM = "claim"
    #: It fails for the same cause as another, which is counted.
    CONSEQUENCE = "consequence"
    #: A remark, an aside, or a case outside the paper's interest.
    NOTE = "note"
    #: Between the listing and the text.
    DIFFERENCE = "difference"
    #: Ours, and not the paper's.
    LEMMA = "lemma"


class Kind(StrEnum):
    """What a refuted entry is listed and counted as. The first four are errors of the paper."""

    FAILS = "fails"
    CONDITIONAL = "needs a condition"
    STEP = "false step"
    MISPRINT = "misprint"
    CONSEQUENCE = "consequence"
    NOTE = "note"
    DIFFERENCE = "difference"


@dataclass(frozen=True, repr=False)
class Result:
    """The verdict on one claim. The fields that describe a refutation are None without one."""

    id: str
    #: The place in the paper.
    where: str
    #: The claim in our words, with how it was read if the paper is loose there.
    statement: str
    #: "proved", "refuted", "sampled" or "undecided".
    verdict: Verdict
    #: The steps that decided the verdict, in words.
    evidence: str
    #: Every step of the check, each with its own verdict.
    steps: tuple[Step, ...]
    #: Where the claim fails, and what its two sides are there.
    witness: str | None = None
    #: "false result", "false step", "misprint", "departure" of the listing, or "note".
    fault: Fault | None = None
    #: Whether a published theorem, table or conclusion changes.
    affects_results: bool | None = None
    #: What follows from the error for the rest of the paper, in words.
    impact: str | None = None
    #: What holds in its place, checked as a claim of its own.
    correction: "Result | None" = None
    #: What the verdict rests on: "machine", "classical", "deduction" or "instances".
    basis: Basis = Basis.MACHINE
    #: How it is counted. Only a "claim" can be an error of the paper.
    role: Role = Role.CLAIM
    #: Whether the correction is the same statement under a condition.
    conditional: bool | None = None
    #: The id of the error under which a consequence is counted.
    cause: str | None = None
    #: What it asserts, in a few words. Only the paper's main results have a title.
    title: str | None = None
    #: Of a misprint, what the paper prints.
    printed: str | None = None
    #: Of a misprint, what it should read.
    should_read: str | None = None
    #: The condition under which a main result holds.
    condition: str | None = None
    #: What to use where a main result does not hold.
    instead: str | None = None

    @property
    def is_error(self) -> bool:
        """Whether the paper asserts it, it is false, and no other error has the same cause."""
        return self.verdict == Verdict.REFUTED and self.role == Role.CLAIM

    @property
    def kind(self) -> Kind | None:
        """The one list of the errata that it belongs to. None unless it is refuted."""
        if self.verdict != Verdict.REFUTED:
            return None
        if self.role not in (Role.CLAIM, Role.LEMMA):
            return Kind(self.role)
        if self.fault in (Fault.FALSE_STEP, Fault.MISPRINT):
            return Kind(self.fault)
        is_saved = self.correction and self.correction.verdict == Verdict.PROVED
        return Kind.CONDITIONAL if self.conditional and is_saved else Kind.FAILS

    @property
    def witnesses(self) -> list[str]:
        """A sentence for each step that refutes it."""
        return list(dict.fromkeys(sentence(step.witness) for step in self.steps if step.witness))

    @property
    def label(self) -> str:
        """The verdict, with the kind of a refutation or the role of a lemma of ours."""
        remark = self.role if self.role != Role.CLAIM else self.kind
        return self.verdict + f" ({remark})" * bool(remark)

    @property
    def headline(self) -> str:
        """Its place, and its title or else its statement."""
        return f"{self.where}: {self.title or self.statement.rstrip('.')}"

    def details(self) -> Iterator[tuple[str, str]]:
        """What a reader is told before the steps, with a heading for each."""
        yield "Claim" if self.role in (Role.CLAIM, Role.CONSEQUENCE) else "Tested", self.statement
        texts = {
            "Witness": " ".join(self.witnesses),
            "Printed": self.printed,
            "Should read": self.should_read,
            "Condition": self.condition,
            "Use instead": self.instead,
            "Impact": self.impact,
            "Counted": self._count() if self.fault else None,
            "Basis": f"{self.basis}: {self.basis.meaning}",
        }
        yield from ((heading, text) for heading, text in texts.items() if text)

    def _count(self) -> str:
        if self.cause:
            return f"with {self.cause}, which has the same cause"
        if not self.is_error:
            return "not as an error of the paper"
        return f"as an error that affects {'a' if self.affects_results else 'no'} published result"

    def __repr__(self) -> str:
        detail = f": {self.witness}" if self.witness else ""
        return f"<{self.id}, {self.where}: {self.label}{detail}>"

    def _repr_html_(self) -> str:
        details = list(self.details())
        if fixed := self.correction:
            details.append((f"Correction ({fixed.verdict})", fixed.statement))
        steps = [(step.what, step.verdict, step.how) for step in self.steps]
        summary = html_table(f"{self.id}, {self.where}: {self.label}", (), details)
        return summary + html_table("Steps", ("step", "verdict", "how"), steps)
