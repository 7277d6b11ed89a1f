"""What the results come to. Every count and every list here is derived from them."""

from collections import Counter
from collections.abc import Iterator, Mapping
from typing import Any, TypeAlias

from hcr_maple.checks.step import Basis
from hcr_maple.checks.wording import listed
from hcr_maple.claims.result import Kind, Result, Role
from hcr_maple.support.display import html_table
from hcr_maple.support.verdicts import Verdict

# A main result, and what a reader of the paper should know of it: nothing, if it simply stands.
Finding: TypeAlias = tuple[Result, str]

STAND, TRIED = "These stand", "These held in every case tried"
CONDITIONAL, FAIL, OPEN = "These need a condition", "These fail", "These are undecided"

_MOST_IN_FULL = 3
_KINDS = {
    Kind.FAILS: "main result(s) that fail[s]",
    Kind.CONDITIONAL: "main result(s) that need[s] a condition",
    Kind.STEP: "false step(s) in proofs",
    Kind.MISPRINT: "misprint(s)",
    Kind.CONSEQUENCE: "consequence(s) of these errors",
    Kind.NOTE: "note(s)",
    Kind.DIFFERENCE: "difference(s) between the listing and the text",
}
_VERDICTS = {
    Verdict.PROVED: "proved",
    Verdict.SAMPLED: "true in every case tried",
    Verdict.REFUTED: "in error",
    Verdict.UNDECIDED: "undecided",
}
_BASES = {
    Basis.MACHINE: "checked wholly by the computer",
    Basis.CLASSICAL: "by a textbook theorem",
    Basis.DEDUCTION: "by an argument in words from checked hypotheses",
}


class Audit(tuple[Result, ...]):
    """The results of `audit`: a tuple, which can also sum itself up."""

    __slots__ = ()

    @property
    def errors(self) -> tuple[Result, ...]:
        """What the paper asserts and is false, each cause once."""
        return tuple(result for result in self if result.is_error)

    def of_kind(self, kind: Kind | str) -> tuple[Result, ...]:
        """One list of the errata, such as "misprint" or "needs a condition"."""
        return tuple(result for result in self if result.kind == Kind(kind))

    @property
    def summary(self) -> str:
        """The counts, in a few sentences. Each is the length of a list."""
        claims = list(self._asserted())
        verdicts = _listed(Counter(r.verdict for r in claims), _VERDICTS)
        others = _listed(Counter(r.kind for r in self if r.role != Role.CLAIM), _KINDS)
        ours = sum(result.role == Role.LEMMA for result in self)
        parts = {
            f"We checked {_counted(len(claims), 'claim(s)')} of the paper, and found": verdicts,
            "The errors are": _listed(Counter(r.kind for r in self.errors), _KINDS),
            "Among the proofs are": _listed(
                Counter(r.basis for r in claims if r.verdict == Verdict.PROVED), _BASES
            ),
            "Apart from these counts stand": others,
            "The audit also checks": ours and _counted(ours, "result(s) of our own"),
        }
        return " ".join(f"{opening} {text}." for opening, text in parts.items() if text)

    def main_results(self) -> dict[str, list[Finding]]:
        """Those that stand, those that need a condition and those that fail, under headings."""
        groups: dict[str, list[Finding]] = {h: [] for h in (STAND, TRIED, CONDITIONAL, FAIL, OPEN)}
        for result in self:
            if result.title or result.kind in (Kind.FAILS, Kind.CONDITIONAL):
                groups[_standing(result)].append((result, self._remark(result)))
        return {heading: group for heading, group in groups.items() if group}

    def misprints_in(self, result: Result) -> list[Result]:
        """The misprints at the place of this result."""
        return [other for other in self.of_kind(Kind.MISPRINT) if other.where == result.where]

    def _remark(self, result: Result) -> str:
        remarks = {
            f"It holds {result.condition}.": result.kind == Kind.CONDITIONAL and result.condition,
            f"In its place: {result.instead}.": result.instead,
            "It has a misprint.": self.misprints_in(result),
        }
        return " ".join(remark for remark, applies in remarks.items() if applies)

    def _asserted(self) -> Iterator[Result]:
        return (result for result in self if result.role == Role.CLAIM)

    def _verdicts(self) -> str:
        verdicts = Counter(result.verdict for result in self._asserted())
        counts = ", ".join(f"{verdicts[v]} {v}" for v in Verdict if verdicts[v])
        return f"{_counted(verdicts.total(), 'claim(s)')} of the paper" + f": {counts}" * bool(
            counts
        )

    def __repr__(self) -> str:
        if len(self) <= _MOST_IN_FULL:
            return super().__repr__()
        others = sum(result.role != Role.CLAIM for result in self)
        return (
            f"<Audit of {self._verdicts()}" + f"; {others} more, not counted" * bool(others) + ">"
        )

    def _repr_html_(self) -> str:
        rows = ((r.id, r.where, r.label, r.basis, r.statement) for r in self)
        return html_table(self.summary, ("id", "where", "verdict", "basis", "statement"), rows)


def _standing(result: Result) -> str:
    """One standard for all: only a misprint is not held against a result."""
    if result.kind == Kind.MISPRINT and result.correction:
        result = result.correction
    if result.kind:
        return CONDITIONAL if result.kind == Kind.CONDITIONAL else FAIL
    return {Verdict.PROVED: STAND, Verdict.SAMPLED: TRIED}.get(result.verdict, OPEN)


def _listed(counts: Mapping[Any, int], names: Mapping[Any, str]) -> str:
    return listed([_counted(counts[key], name) for key, name in names.items() if counts[key]])


def _counted(count: int, name: str) -> str:
    """A noun's ending is marked (s), and a verb's [s]."""
    many = count != 1
    return f"{count} {name.replace('(s)', 's' * many).replace('[s]', 's' * (not many))}"
