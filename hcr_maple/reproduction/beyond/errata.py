"""The errata page: the audit's results, and the printed values that differ, as Markdown."""

import re
from collections.abc import Callable, Iterator, Mapping, Sequence
from typing import Any

from hcr_maple.checks.step import Basis
from hcr_maple.claims.erratum import Fault
from hcr_maple.claims.findings import STAND, TRIED, Audit
from hcr_maple.claims.ledger import audit
from hcr_maple.claims.result import Result
from hcr_maple.reproduction.cells import RULE, Cell
from hcr_maple.reproduction.markup import markdown_table, paragraphs
from hcr_maple.reproduction.outputs import Page, Table
from hcr_maple.reproduction.tables import early, envelopes, shooting, zero
from hcr_maple.support.verdicts import Verdict

# The tables in which a cell differs. A test fails if one is missing.
_TABLES: dict[str, Callable[[], Table]] = {
    "Table 1": shooting.table_1,
    "Table 2": early.table_2,
    "Example 6.3": zero.example_6_3,
    "Table 6": envelopes.table_6,
    "Table 7": envelopes.table_7,
}
_ERRORS = {
    Fault.FALSE_RESULT: ("False results", "No change of a symbol or two repairs these."),
    Fault.FALSE_STEP: ("False steps", "Steps of an argument, whose conclusion may still stand."),
    Fault.MISPRINT: ("Misprints", "What was meant is plain."),
    None: ("Other refuted claims", ""),
}
_NO_ERRORS = {
    Fault.NOTE: (
        "Notes",
        "These are not counted as errors. Each tests a remark, an aside, a reading that the paper "
        "does not insist on, or a case outside its interest.",
    ),
    Fault.DEPARTURE: (
        "Where the listing departs from the text",
        "These are differences, and not errors. `hcr-maple run` follows the listing.",
    ),
}
_KEY = (
    "Statements are in our words, and a loose one says how it was read. A witness gives the left "
    "side against the right side, both in ball arithmetic. It uses the listing's names (`zz` is ζ, "
    "`LL` is Λ, `CC` is C, `ee` is ε) and, unless it says otherwise, the listing's x, whose hot "
    "end is 1. `hcr-maple audit ID` shows every step. Each verdict has a basis:"
)


def errata() -> Page:
    results = audit()
    cells = {place: table().cells for place, table in _TABLES.items()}
    return Page(errata_page(results, cells), f"[The errata](errata.md). {results.summary}")


def errata_page(
    results: Sequence[Result], cells: Mapping[str, Sequence[Cell]] | None = None
) -> str:
    """The main results, the errors, the cells, what is no error, and a table of the rest."""
    results = Audit(results)
    differing = [
        (place, c.case, c.quantity, str(c.printed), c.computed, c.why)
        for place, table in (cells or {}).items()
        for c in table
        if c.agrees is False
    ]
    places = ", ".join(dict.fromkeys(row[0] for row in differing))
    others = [
        (r.id, r.where, r.statement, r.label, r.basis)
        for r in results
        if r.verdict != Verdict.REFUTED
    ]
    return paragraphs(
        "# Errata",
        "For Mihai Halic, *A study of the One-Dimensional Heat-Conduction Equation with "
        "Radiation*, Sections 2 to 7.",
        *_opening(results),
        f"**{len(differing)} printed values [differ from ours](#printed-values-that-differ):** "
        f"in {places}." * bool(differing),
        results.summary,
        "## How to read an entry",
        _KEY,
        "\n".join(f"- **{basis}:** {basis.meaning}." for basis in Basis),
        *_refuted(results, _ERRORS),
        *_table(
            "Printed values that differ",
            f"{RULE} [The report](README.md) has every cell, and what was tried on these.",
            ("place", "case", "quantity", "printed", "computed", "why"),
            differing,
        ),
        *_refuted(results, _NO_ERRORS),
        *_table(
            "Claims that were not refuted",
            "",
            ("id", "where", "claim", "verdict", "basis"),
            others,
        ),
    )


def _opening(results: Audit) -> Iterator[str]:
    for heading, findings in results.main_results().items():
        if heading in (STAND, TRIED):
            names = (f"{r.where} ({r.title}{'; see its misprint' * bool(m)})" for r, m in findings)
            yield f"**{heading}:** {_escaped(', '.join(names))}."
        else:
            yield f"**{heading}:**"
            yield "\n".join(
                f"- {_escaped(f'{r.headline}. {remark}')} See `{r.id}`." for r, remark in findings
            )


def _table(
    heading: str, remark: str, header: Sequence[str], rows: Sequence[Sequence[str]]
) -> Iterator[str]:
    if rows:
        yield from (f"## {heading}", remark, markdown_table(header, rows, [0] * ("id" in header)))


def _refuted(results: Audit, groups: Mapping[Any, tuple[str, str]]) -> Iterator[str]:
    for fault, (heading, remark) in groups.items():
        group = [r for r in results if r.verdict == Verdict.REFUTED and r.fault == fault]
        if group:
            yield from (f"## {heading}", remark)
        for result in group:
            yield f"### {result.where} (`{result.id}`)"
            yield f"One cause with `{result.cause}`, and counted there." * bool(result.cause)
            yield "\n".join(f"- **{label}:** {_escaped(text)}" for label, text in _entry(result))


def _entry(result: Result) -> Iterator[tuple[str, str]]:
    is_asserted = result.fault not in _NO_ERRORS
    yield "Claim" if is_asserted else "Tested", result.statement
    yield f"{'Refuted' if is_asserted else 'Not so'} ({result.basis})", result.evidence
    if result.witness and result.witness not in result.evidence:
        yield "Witness", f"{result.witness}."
    if fixed := result.correction:
        label = "Correction" if is_asserted else "What holds"
        basis = f", {fixed.basis}" * (fixed.verdict != Verdict.SAMPLED)
        yield f"{label} ({fixed.verdict}{basis})", fixed.statement
    if result.impact:
        yield "Impact" if is_asserted else "Remark", result.impact


def _escaped(text: str) -> str:
    return re.sub(r"([*_])", r"\\\1", text)
