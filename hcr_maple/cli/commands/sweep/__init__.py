"""`hcr-maple sweep`: a row of results for each row of a table."""

import sys
from contextlib import closing, nullcontext

import click

from hcr_maple.cli import options, output
from hcr_maple.support.progress import silent


@click.command("sweep")
@click.argument("file")
@options.digits(
    None,
    "Prove this many digits: up to 3000, or 100 for rods."
    "  [default: double precision for b and t, 15 for rods]",
)
@click.option(
    "--envelopes",
    is_flag=True,
    help="Add the four envelopes at x, and whether they hold. Not for rods.",
)
@click.option(
    "--jobs",
    metavar="N",
    help="How many processes solve rods, proved rows and envelopes.  [default: one for each core]",
)
@click.option(
    "--encoding",
    metavar="NAME",
    help="The file's code page, such as cp1250. A byte-order mark overrides it.",
)
@click.option(
    "--decimal",
    type=click.Choice(["point", "comma"]),
    help="The file's decimal mark, where a number such as 1,234 leaves it open.",
)
@click.option(
    "--sheet",
    metavar="NAME",
    help="The sheet of a workbook to read.  [default: the first visible one with a table]",
)
@options.output_format
def command(
    file: str,
    digits: str | None,
    envelopes: bool,
    jobs: str | None,
    encoding: str | None,
    decimal: str | None,
    sheet: str | None,
    output_format: str,
) -> None:
    """Solve every case in a table.

    FILE is CSV, text in columns, or an .xlsx workbook; with - it is standard input. It has the
    columns b and t, and optionally x; or else the options of `rod`, as in "length [mm]". Its other
    columns are kept. A bad row is reported and costs no other, and the exit status is then 2.

    \b
        hcr-maple sweep cases.csv --format csv > results.csv
    """
    from hcr_maple.cli.commands.sweep.report import report
    from hcr_maple.sweeps.cases import Sweep

    source = sys.stdin.buffer if file == "-" and sys.stdin else file
    job = Sweep(source, digits, envelopes, jobs, encoding, decimal, sheet, _warn)
    # On a terminal the rows themselves show the progress, and a bar would run into them.
    bar = nullcontext(silent) if sys.stdout.isatty() else output.progress_bar("Solving")
    with bar as progress, closing(job.batches(progress=progress)) as batches:
        status = report(job, batches, output_format)
    raise click.exceptions.Exit(status)


def _warn(warning: Warning) -> None:
    output.warn(str(warning))
