"""A sweep written as it runs: rows to standard output, and their failures to standard error."""

import sys
from collections import Counter
from collections.abc import Iterable
from typing import Any

import click

from hcr_maple.cli import output
from hcr_maple.cli.commands.sweep import formats
from hcr_maple.cli.commands.sweep.interrupts import Interrupts
from hcr_maple.cli.main import BAD_INPUT, NO_ANSWER
from hcr_maple.support.decimals import to_decimal
from hcr_maple.support.errors import InputError, NoAnswerError
from hcr_maple.sweeps.cases import Sweep
from hcr_maple.sweeps.paper.rows import DOUBLE_DIGITS, ROLES, Row
from hcr_maple.sweeps.plan import Plan

_TABLE_DIGITS, _ROD_TABLE_DIGITS = 10, 6  # unless digits are asked for
_ROD_TABLE = (
    *("heat_in_watts", "heat_out_watts", "near_kelvins", "far_kelvins", "hottest_kelvins"),
    *("efficiency", "temperature_kelvins", "error"),
)
_NUMBERS = ("slope_hot", "slope_cold", "u", "du", *ROLES, *_ROD_TABLE)
_AROUND_THE_DIGITS = len("-0.000")
_LEAST_WIDTH = 6  # of a user's column


def report(job: Sweep, batches: Iterable[list[Any]], output_format: str) -> int:
    """Write the rows, each whole, and give the exit status."""
    results, digits = _shown(job.plan, output_format)
    form = _format(job, results, output_format, digits)
    tally, is_complete = Counter[str](), False
    encoding = sys.stdout.encoding if output_format == "table" else "utf-8"
    with Interrupts() as interrupts:
        try:
            for rows in batches:
                with interrupts.held():
                    _write(form.rows([_cells(row, results, digits) for row in rows]), encoding)
                    _count(rows, tally)
            is_complete = True
        except KeyboardInterrupt:
            kept = f"the rows up to line {tally['line']}" if tally["rows"] else "no rows"
            raise NoAnswerError(f"interrupted; {kept} were written") from None
        finally:
            with interrupts.held(for_good=True):
                _write(form.end(is_complete), encoding)
    return _summarise(tally)


def _shown(plan: Plan, output_format: str) -> tuple[list[str], int]:
    """The results to write, and their digits. A table has no room for all of a rod's."""
    if output_format != "table":
        return plan.results, plan.digits or DOUBLE_DIGITS
    if not plan.is_rods:
        return plan.results, plan.digits or _TABLE_DIGITS
    return [name for name in _ROD_TABLE if name in plan.results], plan.digits or _ROD_TABLE_DIGITS


def _format(job: Sweep, results: list[str], output_format: str, digits: int) -> formats.Format:
    names = [*job.plan.columns, *results]
    if output_format != "table":
        return (formats.Json if output_format == "json" else formats.Csv)(names)
    widths = [digits + _AROUND_THE_DIGITS if name in _NUMBERS else 0 for name in results]
    rows = job.preview()  # slow rows come one at a time, and the first would set every width
    own = [max([_LEAST_WIDTH, *(len(row[name]) for row in rows)]) for name in job.plan.columns]
    return formats.Table(names, [min(width, formats.WIDEST_COLUMN) for width in own] + widths)


def _cells(row: Any, results: list[str], digits: int) -> formats.Cells:
    values = vars(row) | {"error": row.error and _message(row)}
    if not isinstance(row, Row):
        values |= row.numbers
        digits = row.digits or digits
    elif row.verdicts:
        values |= {f"{role}_verdict": verdict for role, verdict in row.verdicts.items()}
        values |= row.bounds or {}
    cells: formats.Cells = list(row.cells.values())
    for value in map(values.get, results):
        if isinstance(value, float):
            cells.append(f"{value:.{digits}g}")
        elif value is None or isinstance(value, str | bool):
            cells.append(value)
        elif isinstance(value, tuple):
            cells.append(" ".join(value) or None)
        else:
            cells.append(to_decimal(value, digits))
    return cells


def _message(row: Any) -> str:
    return f"line {row.line}: {row.error}"


def _write(text: str, encoding: str) -> None:
    data = memoryview(text.encode(encoding, "backslashreplace"))
    while data:  # a signal cuts an unbuffered write short
        data = data[sys.stdout.buffer.write(data) :]
    sys.stdout.buffer.flush()


def _count(rows: list[Any], tally: Counter[str]) -> None:
    for row in rows:
        if row.error:
            click.echo(f"Error: {_message(row)}", file=sys.stderr)
            tally["bad" if isinstance(row.error, InputError) else "unsolved"] += 1
        elif not isinstance(row, Row):
            for warning in row.warnings:
                output.warn(f"line {row.line}: {warning}")
        elif isinstance(row.slope_cold, float) and not row.slope_cold:
            tally["underflowed"] += 1
    tally["rows"] += len(rows)
    tally["line"] = rows[-1].line


def _summarise(tally: Counter[str]) -> int:
    if tally["underflowed"]:
        output.warn(
            f"in {tally['underflowed']} of {tally['rows']} rows the cold slope is too small for"
            " double precision, and is written as 0. --digits gives its value."
        )
    if failed := tally["bad"] + tally["unsolved"]:
        click.echo(f"Error: no result for {failed} of {tally['rows']} rows", file=sys.stderr)
    return BAD_INPUT if tally["bad"] else NO_ANSWER if tally["unsolved"] else 0
