"""`hcr-maple bounds`: envelopes sharper than the paper's, and always valid."""

from pathlib import Path

import click

from hcr_maple.cli import options, output
from hcr_maple.support.errors import InputError


@click.command("bounds")
@options.b
@options.t
@click.option("--tol", metavar="E", help="Cover all of [0, 1] with a gap of at most E >= 1e-9.")
@options.x
@options.digits(None, "Significant digits of the bounds at --x.  [default: enough for the gap]")
@click.option(
    "--as",
    "language",
    type=click.Choice(["latex", "maple", "python", "c"]),
    help="Write the formulas as source code, in place of the table.",
)
@options.plot("Draw the envelopes and their distance from u.")
@options.output_format
def command(
    b: str,
    t: str,
    tol: str | None,
    x: tuple[str, ...],
    digits: str | None,
    language: str | None,
    plot: Path | None,
    output_format: str,
) -> None:
    """Give sharp closed-form bounds on u, proved.

    Finds one formula that lies below the solution u and one that lies above it, and proves both.
    Without --tol, they cover the boundary layer, where u falls from 1 to sqrt(t). With it, they
    come in pieces that cover the whole rod. Bounds at points are rounded outwards.

    \b
        hcr-maple bounds --b 500 --t 0.1
        hcr-maple bounds --b 30 --t 0.9 --tol 1e-6 --as c
    """
    if language and output_format == "csv":
        raise InputError("--as", language, "goes with --format table or json")

    from hcr_maple.cli.commands.bounds.report import report
    from hcr_maple.envelopes.sharp.bounds import MAX_DIGITS, bounds
    from hcr_maple.support.inputs import read_digits, read_points

    xs = read_points(x)
    shown = None if digits is None else read_digits(digits, MAX_DIGITS)
    with output.progress_bar("Fitting and proving") as progress:
        envelopes = bounds(b, t, tol, progress=progress)
    report(envelopes, xs, shown, language, output_format)
    if plot:
        envelopes.plot(plot)
