"""A theorem: what it asserts on which region, and the check that its lemmas cover that region."""

from collections.abc import Iterator
from dataclasses import dataclass
from itertools import pairwise
from typing import TypeAlias

from sympy import Expr

from hcr_maple.checks import Check, Step
from hcr_maple.checks.domain import spell
from hcr_maple.checks.step import Memo
from hcr_maple.support.verdicts import Verdict
from hcr_maple.theorems.lemma import Lemma
from hcr_maple.theorems.region import ABOVE_T_STAR, BELOW_T_STAR, T_STAR, T_STAR_TEXT, Region

Proof: TypeAlias = tuple["Lemma | Cases", ...]  # a point needs them all


class Cases:
    """Proofs of one thing for different t. A point needs only one of them."""

    def __init__(self, first: Proof, *others: Proof) -> None:
        self.proofs = (first, *others)


@dataclass(frozen=True)
class Part(Check):
    """One sentence of a theorem. As a check, it asks whether the proof reaches all of its region.

    `lines` is the lemma that ties the proof to the listing.
    """

    region: Region
    assertion: str
    lines: Lemma
    proof: Proof

    @property
    def statement(self) -> str:
        return f"For all {self.region}, {self.assertion}."

    @property
    def lemmas(self) -> tuple[Lemma, ...]:
        return (self.lines, *_lemmas(self.proof))

    def run(self, memo: Memo | None = None) -> Step:
        what, B = f"The lemmas cover {self.region}", self.region.least_B
        for t_star in (BELOW_T_STAR, ABOVE_T_STAR):
            for t in self._telling_points(t_star):
                if missing := _missing((self.lines, *self.proof), B, t, t_star):
                    limits = "; ".join(f"{each.label} needs {each.region}" for each in missing)
                    return Step(what, Verdict.UNDECIDED, f"not at t = {spell(t)}, where {limits}")
        return Step(what, Verdict.PROVED, "by comparing the ends of their ranges")

    def _telling_points(self, t_star: Expr) -> list[Expr]:
        """Each end of a range, and a t between each two. No lemma starts or stops elsewhere."""
        regions = (self.region, *(lemma.region for lemma in self.lemmas))
        ends = sorted({end for region in regions for end in region.ends(t_star)})
        points = [*((low + high) / 2 for low, high in pairwise(ends)), *ends]
        return [t for t in points if self.region.holds(self.region.least_B, t, t_star)]


class Theorem:
    """Nothing is checked until one of its `checks` is run."""

    def __init__(self, *parts: Part) -> None:
        self.parts = parts

    @property
    def region(self) -> Region:
        """That of its main sentence, which is the first."""
        return self.parts[0].region

    @property
    def statement(self) -> str:
        text = " ".join(part.statement for part in self.parts)
        return text + f" Here {T_STAR_TEXT}." * (T_STAR.name in text)

    @property
    def lemmas(self) -> tuple[Lemma, ...]:
        """Each once, the shared ones first."""
        found = dict.fromkeys(lemma for part in self.parts for lemma in part.lemmas)
        return tuple(sorted(found, key=lambda lemma: (lemma.label[0] != "A", lemma.label)))

    @property
    def checks(self) -> tuple[Check, ...]:
        return (*self.parts, *self.lemmas)

    @property
    def is_proved(self) -> bool:
        return all(check.run().verdict == Verdict.PROVED for check in self.checks)


def _lemmas(proof: Proof) -> Iterator[Lemma]:
    for step in proof:
        if isinstance(step, Lemma):
            yield step
        else:
            yield from (lemma for case in step.proofs for lemma in _lemmas(case))


def _missing(proof: Proof, B: Expr, t: Expr, t_star: Expr) -> list[Lemma]:
    """The lemmas for want of which the proof does not reach this point."""
    for step in proof:
        if isinstance(step, Cases):
            gaps = [_missing(case, B, t, t_star) for case in step.proofs]
            if all(gaps):
                return [lemma for gap in gaps for lemma in gap]
        elif not step.region.holds(B, t, t_star):
            return [step]
    return []
