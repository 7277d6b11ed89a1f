"""A sweep written as it runs: rows to standard output, and their failures to standard error."""

import sys
from collections import Counter
from collections.abc import Iterable

import click

from hcr_maple.cli import output
from hcr_maple.cli.commands.sweep import formats
from hcr_maple.cli.commands.sweep.interrupts import Interrupts
from hcr_maple.cli.main import BAD_INPUT, NO_ANSWER
from hcr_maple.support.decimals import to_decimal
from hcr_maple.support.errors import InputError, NoAnswerError
from hcr_maple.sweeps.cases import ROLES, Sweep
from hcr_maple.sweeps.rows import DOUBLE_DIGITS, Row

_TABLE_DIGITS = 10  # of a double-precision result
_NUMBERS = ("slope_hot", "slope_cold", "u", "du", *ROLES)
_AROUND_THE_DIGITS = len("-0.000")
_LEAST_WIDTH = 6  # of a user's column, when only the first row is known


def report(job: Sweep, batches: Iterable[list[Row]], output_format: str) -> int:
    """Write the rows, each whole, and give the exit status."""
    digits = job.digits or (_TABLE_DIGITS if output_format == "table" else DOUBLE_DIGITS)
    form, tally, is_complete = _format(job, output_format, digits), Counter[str](), False
    encoding = sys.stdout.encoding if output_format == "table" else "utf-8"
    with Interrupts() as interrupts:
        try:
            for rows in batches:
                with interrupts.held():
                    _write(form.rows([_cells(row, job.results, digits) for row in rows]), encoding)
                    _count(rows, tally)
            is_complete = True
        except KeyboardInterrupt:
            kept = f"the rows up to line {tally['line']}" if tally["rows"] else "no rows"
            raise NoAnswerError(f"interrupted; {kept} were written") from None
        finally:
            with interrupts.held(for_good=True):
                _write(form.end(is_complete), encoding)
    return _summarise(tally)


def _format(job: Sweep, output_format: str, digits: int) -> formats.Format:
    names = [*job.columns, *job.results]
    if output_format != "table":
        return (formats.Json if output_format == "json" else formats.Csv)(names)
    widths = [digits + _AROUND_THE_DIGITS if name in _NUMBERS else 0 for name in job.results]
    return formats.Table(names, [_LEAST_WIDTH] * len(job.columns) + widths)


def _cells(row: Row, results: list[str], digits: int) -> formats.Cells:
    values = vars(row) | {"error": row.error and _message(row)}
    if row.verdicts:
        values |= {f"{role}_verdict": verdict for role, verdict in row.verdicts.items()}
        values |= row.bounds or {}
    cells: formats.Cells = list(row.cells.values())
    for value in map(values.get, results):
        if isinstance(value, float):
            cells.append(f"{value:.{digits}g}")
        elif value is None or isinstance(value, str | bool):
            cells.append(value)
        else:
            cells.append(to_decimal(value, digits))
    return cells


def _message(row: Row) -> str:
    return f"line {row.line}: {row.error}"


def _write(text: str, encoding: str) -> None:
    data = memoryview(text.encode(encoding, "backslashreplace"))
    while data:  # a signal cuts an unbuffered write short
        data = data[sys.stdout.buffer.write(data) :]
    sys.stdout.buffer.flush()


def _count(rows: list[Row], tally: Counter[str]) -> None:
    for row in rows:
        if row.error:
            click.echo(f"Error: {_message(row)}", file=sys.stderr)
            tally["bad" if isinstance(row.error, InputError) else "unsolved"] += 1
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
