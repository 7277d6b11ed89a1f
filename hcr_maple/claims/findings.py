"""What the results come to. Every count and every list here is derived from them."""

from collections import Counter
from collections.abc import Iterator, Mapping
from typing import TypeAlias, TypeVar

from hcr_maple.checks.step import Basis
from hcr_maple.claims.erratum import Fault
from hcr_maple.claims.result import Result, Role
from hcr_maple.support.display import html_table
from hcr_maple.support.verdicts import Verdict

# A main result, and what a reader of the paper should know of it: nothing, if it simply stands.
Finding: TypeAlias = tuple[Result, str]
Key = TypeVar("Key")

STAND, TRIED = "These stand", "These held in every case tried"
CONDITIONAL, FAIL, OPEN = "These need a condition", "These fail", "These are undecided"

_MOST_IN_FULL = 3
_FAULTS = {fault: f"{fault}(s)" for fault in Fault}
_BASES = {
    Basis.MACHINE: "wholly by machine",
    Basis.CLASSICAL: "by a classical theorem",
    Basis.DEDUCTION: "by a deduction in prose from checked hypotheses",
}
_UNCOUNTED = {
    Role.CONSEQUENCE: "consequence(s) of an error already counted",
    Role.NOTE: "note(s)",
    Role.DIFFERENCE: "difference(s) between the listing and the text",
    Role.LEMMA: "lemma(s) of ours",
}


class Audit(tuple[Result, ...]):
    """The results of `audit`: a tuple, which can also sum itself up."""

    __slots__ = ()

    @property
    def errors(self) -> tuple[Result, ...]:
        """What the paper asserts and is false, each cause once."""
        return tuple(result for result in self if result.is_error)

    @property
    def summary(self) -> str:
        """The counts, in a few sentences."""
        proved = Counter(r.basis for r in self._asserted() if r.verdict == Verdict.PROVED)
        details = {
            "Proved": _listed(proved, _BASES),
            "The errors": _listed(Counter(r.fault for r in self.errors if r.fault), _FAULTS),
            "Outside that count": _listed(Counter(r.role for r in self), _UNCOUNTED),
        }
        rest = (f"{heading}: {text}." for heading, text in details.items() if text)
        return " ".join([f"{self._verdicts()}.", *rest])

    def main_results(self) -> dict[str, list[Finding]]:
        """Those that stand, those that need a condition and those that fail, under headings."""
        groups: dict[str, list[Finding]] = {h: [] for h in (STAND, TRIED, CONDITIONAL, FAIL, OPEN)}
        for result in self:
            if result.title or (result.is_error and result.fault in (Fault.FALSE_RESULT, None)):
                heading, remark = _standing(result)
                groups[heading].append((result, remark))
        return {heading: group for heading, group in groups.items() if group}

    def _asserted(self) -> Iterator[Result]:
        return (result for result in self if result.role == Role.CLAIM)

    def _verdicts(self) -> str:
        verdicts = Counter(result.verdict for result in self._asserted())
        counts = _listed(verdicts, {verdict: verdict for verdict in Verdict})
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


def _standing(result: Result) -> tuple[str, str]:
    if result.verdict != Verdict.REFUTED:
        return {Verdict.PROVED: STAND, Verdict.SAMPLED: TRIED}.get(result.verdict, OPEN), ""
    fixed = result.correction
    if not fixed or fixed.verdict not in (Verdict.PROVED, Verdict.SAMPLED):
        return FAIL, f"It is false {result.witness}."
    if result.fault == Fault.MISPRINT:
        return STAND if fixed.verdict == Verdict.PROVED else TRIED, "It has a misprint."
    backing = "Proved" if fixed.verdict == Verdict.PROVED else "Checked in some cases"
    return CONDITIONAL if result.conditional else FAIL, f"{fixed.statement} ({backing}.)"


def _listed(counts: Mapping[Key, int], names: Mapping[Key, str]) -> str:
    return ", ".join(_counted(counts[key], name) for key, name in names.items() if counts[key])


def _counted(count: int, name: str) -> str:
    return f"{count} {name.replace('(s)', 's' * (count != 1))}"
