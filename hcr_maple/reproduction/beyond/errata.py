"""The errata page: the audit's results as Markdown."""

import re
from collections import Counter
from collections.abc import Iterator, Sequence

from hcr_maple.claims.claim import Fault, Result
from hcr_maple.claims.ledger import audit
from hcr_maple.reproduction.markup import markdown_table, paragraphs
from hcr_maple.reproduction.outputs import Page
from hcr_maple.support.verdicts import Verdict

_GROUPS = {
    Fault.FALSE_RESULT: ("False results", "No change of a symbol or two repairs these."),
    Fault.FALSE_STEP: ("False steps", "Steps of an argument, whose conclusion may still stand."),
    Fault.MISPRINT: ("Misprints", "What was meant is plain."),
    Fault.DEPARTURE: (
        "Where the listing departs from the text",
        "`hcr-maple run` follows the listing.",
    ),
    None: ("Other refuted claims", ""),
}


def errata() -> Page:
    results = audit()
    return Page(errata_page(results), f"[The errata](errata.md). {errata_summary(results)}")


def errata_page(results: Sequence[Result]) -> str:
    """Every refuted claim with its witness and correction, and then a table of the others."""
    others = [result for result in results if result.verdict != Verdict.REFUTED]
    rows = [(r.id, r.where, r.statement, r.verdict) for r in others]
    return paragraphs(
        "# Errata",
        "For Mihai Halic, *A study of the One-Dimensional Heat-Conduction Equation with "
        "Radiation*, Sections 2 to 7. Statements are in our words, and a loose one says how it "
        "was read. A witness gives the left side against the right side, both in ball arithmetic. "
        "It uses the listing's names (`zz` is ζ, `LL` is Λ, `CC` is C, `ee` is ε) and, unless it "
        "says otherwise, the listing's x, whose hot end is 1. "
        "`hcr-maple audit ID` shows every step.",
        errata_summary(results),
        *_refuted(results),
        "## Claims that were not refuted" * bool(rows),
        markdown_table(("id", "where", "claim", "verdict"), rows, [0]) * bool(rows),
    )


def errata_summary(results: Sequence[Result]) -> str:
    """The counts, in a sentence or two."""
    verdicts = Counter(result.verdict for result in results)
    counts = ", ".join(f"{verdicts[verdict]} {verdict}" for verdict in Verdict)
    serious = ", ".join(f"`{result.id}`" for result in results if result.affects_results)
    reach = f" Those that change a published result: {serious}." * bool(serious)
    return f"Claims checked: {len(results)} ({counts}).{reach}"


def _refuted(results: Sequence[Result]) -> Iterator[str]:
    for fault, (heading, remark) in _GROUPS.items():
        group = [r for r in results if r.verdict == Verdict.REFUTED and r.fault == fault]
        if group:
            yield from (f"## {heading}", remark)
        for result in group:
            yield f"### {result.where} (`{result.id}`)"
            yield "\n".join(f"- **{label}:** {_escaped(text)}" for label, text in _entry(result))


def _entry(result: Result) -> Iterator[tuple[str, str]]:
    yield "Claim", result.statement
    yield "Refuted", result.evidence
    if result.witness and result.witness not in result.evidence:
        yield "Witness", f"{result.witness}."
    if result.correction:
        yield f"Correction ({result.correction.verdict})", result.correction.statement
    if result.impact:
        yield "Impact", result.impact


def _escaped(text: str) -> str:
    return re.sub(r"([*_])", r"\\\1", text)
