"""`hcr-maple run`: the worksheet for one b and t."""

from pathlib import Path

import click

from hcr_maple.cli import options, output
from hcr_maple.support.errors import InputError


@click.command("run")
@options.b
@options.t
@options.digits(help="Significant digits, up to 100000.")
@options.x
@click.option(
    "--engine",
    type=click.Choice(["mpmath", "arb"]),
    default="mpmath",
    show_default=True,
    help="mpmath checks the digits; arb proves them, and is faster.",
)
@options.changes
@options.plot("Draw the gaps and the partial envelopes.")
@options.output_format
def command(
    b: str,
    t: str,
    digits: str,
    x: tuple[str, ...],
    engine: str,
    changes: dict[str, str],
    plot: Path | None,
    output_format: str,
) -> None:
    """Run the paper's MAPLE worksheet.

    Bounds u at the points of Table 8, or at --x, and warns of any bound that is false. At t = 0,
    where the worksheet does not apply, it reports the paper's Section 6.1.
    """
    from hcr_maple.support.inputs import read_t

    if read_t(t) == 0:
        if changes:
            raise InputError("--set", ", ".join(changes), "needs the worksheet, and so t > 0")
        from hcr_maple.cli.commands.run import zero

        zero.report(b, x, digits, output_format, plot)
        return

    from hcr_maple.cli.commands.run.report import report
    from hcr_maple.survey import TABLE_8_POINTS, run

    with output.progress_bar("Evaluating") as progress:
        points = x or TABLE_8_POINTS
        survey = run(b, t, digits, points, engine=engine, changes=changes, progress=progress)
    report(survey, output_format)
    for warning in survey.warnings:
        output.warn(warning)
    if plot:
        from hcr_maple.plots.listing import plot_listing

        plot_listing(survey.sheet, survey.envelopes, survey.partial_end, plot)
