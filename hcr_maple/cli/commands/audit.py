"""`hcr-maple audit`: a verdict on each claim of the paper."""

import textwrap
from collections import Counter
from collections.abc import Sequence
from dataclasses import asdict
from typing import TYPE_CHECKING

import click

from hcr_maple.cli import options, output
from hcr_maple.support.verdicts import Verdict

if TYPE_CHECKING:
    from hcr_maple.claims.checks import Step
    from hcr_maple.claims.claim import Result

_CSV_FIELDS = ("id", "where", "statement", "verdict", "evidence", "witness", "fault")
_LONGEST_FORMULA = 300


@click.command("audit")
@click.argument("ids", nargs=-1, metavar="[ID]...")
@options.output_format
def command(ids: tuple[str, ...], output_format: str) -> None:
    """Prove or refute the paper's claims.

    Without an ID, check them all and print a summary. With IDs, show the steps of each.

    \b
        hcr-maple audit
        hcr-maple audit 4.4 L4.2 C3.3
    """
    from hcr_maple.claims.ledger import audit

    with output.progress_bar("Checking claims") as progress:
        results = audit(ids, progress=progress)
    if output_format == "json":
        output.print_json({"claims": [asdict(result) for result in results]})
    elif output_format == "csv":
        header = [*_CSV_FIELDS, "affects_results", "impact", "correction", "correction_verdict"]
        output.print_csv(header, map(_csv_row, results))
    elif ids:
        for index, result in enumerate(results):
            _print_claim(result, first=not index)
    else:
        _print_summary(results)


def _csv_row(result: "Result") -> list[str]:
    fixed = result.correction
    cells = [
        *(getattr(result, field) for field in _CSV_FIELDS),
        {True: "true", False: "false", None: None}[result.affects_results],
        result.impact,
        *((fixed.statement, fixed.verdict) if fixed else (None, None)),
    ]
    return [str(cell or "") for cell in cells]


def _print_summary(results: Sequence["Result"]) -> None:
    from hcr_maple.claims.claim import Fault

    room = output.width() - max(len(result.id) for result in results) - len("  undecided    ")
    output.print_heading("The paper's claims", first=True)
    output.print_table(
        ["id", "verdict", "statement"],
        [[r.id, r.verdict, textwrap.shorten(r.statement, room, placeholder=" …")] for r in results],
    )
    output.print_heading("False results")
    false = [result for result in results if result.fault == Fault.FALSE_RESULT]
    output.print_pairs([(r.id, f"{r.statement} Refuted {r.witness}.") for r in false])

    verdicts = Counter(result.verdict for result in results)
    faults = Counter(result.fault for result in results)
    output.print_heading(
        f"{len(results)} claims: " + ", ".join(f"{verdicts[v]} {v}" for v in Verdict)
    )
    output.print_text("Of the refuted: " + ", ".join(f"{faults[f]} {f}s" for f in Fault) + ".")
    output.print_text("`hcr-maple audit ID` shows a claim's steps, and its correction.")


def _print_claim(result: "Result", *, first: bool) -> None:
    output.print_heading(f"{result.id}, {result.where}: {result.verdict}", first=first)
    pairs = [("Claim", result.statement)]
    if result.witness:
        pairs.append(("Witness", result.witness))
    if result.fault and result.impact:
        reach = "affects a published result" if result.affects_results else "affects no result"
        pairs += [("Kind", f"{result.fault}; {reach}"), ("Impact", result.impact)]
    output.print_pairs(pairs)
    output.print_heading("Steps")
    _print_steps(result.steps, "  ")
    if result.correction:
        output.print_heading(f"Correction: {result.correction.verdict}")
        output.print_text(result.correction.statement)
        click.echo()
        _print_steps(result.correction.steps, "  ")


def _print_steps(steps: Sequence["Step"], indent: str) -> None:
    for step in steps:
        mark = f"[{step.verdict}]"
        how = "" if step.parts else f" ({step.how})"  # the parts follow, and speak for themselves
        output.print_pairs([(mark, step.what + how)], indent)
        if step.formula:
            formula = textwrap.shorten(step.formula, _LONGEST_FORMULA, placeholder=" …")
            output.print_pairs([(" " * len(mark), formula)], indent)
        _print_steps(step.parts, indent + "    ")
