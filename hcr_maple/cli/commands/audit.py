"""`hcr-maple audit`: a verdict on each claim of the paper."""

import textwrap
from collections.abc import Sequence
from dataclasses import asdict
from typing import TYPE_CHECKING, Any

import click

from hcr_maple.cli import options, output

if TYPE_CHECKING:
    from hcr_maple.checks import Step
    from hcr_maple.claims.findings import Audit
    from hcr_maple.claims.result import Result

_CSV_FIELDS = (
    *("id", "where", "statement", "verdict", "evidence", "witness", "fault", "affects_results"),
    *("impact", "correction", "correction_verdict", "basis", "role", "is_error", "cause"),
    *("conditional", "correction_basis", "kind", "printed", "should_read", "condition", "instead"),
)
_LONGEST_FORMULA = 300
_LEAST_ROOM = 36  # columns for a statement


@click.command("audit")
@click.argument("ids", nargs=-1, metavar="[ID]...")
@options.output_format
def command(ids: tuple[str, ...], output_format: str) -> None:
    """Prove or refute the paper's claims.

    Without an ID, check them all, and say which main results stand, need a condition or fail. With
    IDs, show the witness, the steps and the correction of each.

    \b
        hcr-maple audit
        hcr-maple audit 4.4 L4.2 C3.3
    """
    from hcr_maple.claims.ledger import audit

    with output.progress_bar("Checking claims") as progress:
        results = audit(ids, progress=progress)
    if output_format == "json":
        output.print_json({"claims": [_document(result) for result in results]})
    elif output_format == "csv":
        output.print_csv(_CSV_FIELDS, map(_csv_row, results))
    elif ids:
        for index, result in enumerate(results):
            _print_claim(result, first=not index)
    else:
        _print_summary(results)


def _document(result: "Result") -> dict[str, Any]:
    return asdict(result) | {"is_error": result.is_error, "kind": result.kind}


def _csv_row(result: "Result") -> list[str]:
    cells = _document(result)
    fixed = cells["correction"] or {}
    cells["correction"] = fixed.get("statement")
    cells |= {f"correction_{key}": fixed.get(key) for key in ("verdict", "basis")}
    words = {True: "true", False: "false", None: ""}
    return [str(words.get(cells[field], cells[field])) for field in _CSV_FIELDS]


def _print_summary(results: "Audit") -> None:
    output.print_heading("The paper's claims", first=True)
    _print_list(results)
    for heading, findings in results.main_results().items():
        output.print_heading(f"{heading} ({len(findings)})")
        output.print_pairs([(r.id, f"{r.headline}. {remark}") for r, remark in findings])
    if misprints := results.of_kind("misprint"):
        output.print_heading(f"Misprints ({len(misprints)})")
        output.print_pairs(
            [(r.id, f"{r.where}: {r.printed} should read {r.should_read}.") for r in misprints]
        )
    output.print_heading("In all")
    output.print_text(results.summary)
    click.echo()
    output.print_text(
        "`hcr-maple audit ID` shows a claim's witness, its steps and its correction. "
        "`hcr-maple figures` compares the cells of the paper's tables."
    )


def _print_list(results: "Audit") -> None:
    """Each statement in full: beside its verdict where there is room, and otherwise below it."""
    header = ["id", "verdict", "basis", "statement"]
    rows = [[r.id, r.verdict, r.basis, _marked(r)] for r in results]
    widths = [max(len(row[column]) for row in (header, *rows)) for column in range(3)]
    margin = len(output.INDENT) + sum(size + len(output.GUTTER) for size in widths)
    is_beside = output.width() - margin >= _LEAST_ROOM
    rule = ["-" * size for size in (*widths, len(header[-1]))]
    for row in (header, rule, *rows):
        lead = (output.INDENT + output.GUTTER.join(map(str.ljust, row, widths))).ljust(margin)
        if is_beside:
            click.echo(output.wrap(row[-1], lead, " " * margin))
            continue
        click.echo(lead.rstrip())
        if row not in (header, rule):
            click.echo(output.wrap(row[-1], 2 * output.INDENT, 2 * output.INDENT))


def _marked(result: "Result") -> str:
    mark = f"{result.role} of {result.cause}" if result.cause else result.kind or result.role
    return f"[{mark}] " * (mark != "claim") + result.statement


def _print_claim(result: "Result", *, first: bool) -> None:
    output.print_heading(f"{result.id}, {result.where}: {result.label}", first=first)
    output.print_pairs(list(result.details()))
    output.print_heading("Steps")
    _print_steps(result.steps, "  ")
    if result.correction:
        output.print_heading(f"Correction: {result.correction.verdict}")
        output.print_text(result.correction.statement)
        output.print_text(f"Basis: {result.correction.basis}.")
        click.echo()
        _print_steps(result.correction.steps, "  ")


def _print_steps(steps: Sequence["Step"], indent: str) -> None:
    from hcr_maple.checks.wording import in_symbols

    for step in steps:
        mark = f"[{step.verdict}]"
        how = "" if step.parts else f": {step.how}"  # the parts follow, and speak for themselves
        output.print_pairs([(mark, f"{step.what.rstrip('.')}{how}.")], indent)
        if step.formula:
            formula = textwrap.shorten(in_symbols(step.formula), _LONGEST_FORMULA, placeholder=" …")
            output.print_pairs([(" " * len(mark), formula)], indent)
        _print_steps(step.parts, indent + "    ")
