"""The verdicts on the envelopes, written as a table, as JSON or as CSV."""

from collections.abc import Mapping
from typing import Any

from hcr_maple.cli import output
from hcr_maple.envelopes.findings import Finding, Verification, Witness, range_end
from hcr_maple.envelopes.printed import ENVELOPES
from hcr_maple.support.decimals import case_text, to_decimal, to_short_decimal

_WITNESS_KEYS = ("x", "bound", "exact")


def report(result: Verification, output_format: str) -> None:
    if output_format == "json":
        output.print_json({"envelopes": document(result.envelopes)})
    elif output_format == "csv":
        rows = [
            [name, e["verdict"], e["x_end"], *map((e["witness"] or {}).get, _WITNESS_KEYS)]
            for name, e in document(result.envelopes).items()
        ]
        output.print_csv(["envelope", "verdict", "x_end", *_WITNESS_KEYS], rows)
    else:
        _print_table(result)


def document(findings: Mapping[str, Finding]) -> dict[str, dict[str, Any]]:
    return {
        name: {
            "verdict": finding.verdict,
            "x_end": finding.x_end and range_end(finding.x_end),
            "witness": finding.witness and _witness(finding.witness),
            "reason": finding.reason or None,
        }
        for name, finding in findings.items()
    }


def _witness(witness: Witness) -> dict[str, str]:
    values = (to_decimal(value, witness.digits) for value in (witness.bound, witness.exact))
    return dict(zip(_WITNESS_KEYS, (to_short_decimal(witness.x), *values), strict=True))


def _print_table(result: Verification) -> None:
    given = case_text(result.b, result.t)
    output.print_heading(f"Do the envelopes bound u at {given}?", first=True)
    rows = []
    for e in ENVELOPES:
        finding = result.envelopes[e.name]
        span = f"0 to {range_end(finding.x_end)}" if finding.x_end else ""
        rows.append([e.name, e.title, span, finding.verdict])
    output.print_table(["line", "bound", "x (0 is the hot end)", "verdict"], rows)
    for name, finding in result.envelopes.items():
        if finding.witness or finding.reason:
            output.print_heading(f"{name}: {finding.verdict}")
            text = str(finding.witness or finding.reason)
            output.print_text(f"Because {text}.")
