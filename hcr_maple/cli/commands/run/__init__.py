"""`hcr-maple run`: the worksheet for one b and t."""

from pathlib import Path

import click

from hcr_maple.cli import options, output


@click.command("run")
@options.b
@options.t
@options.digits(help="Significant digits, up to 100000 (2000 at t = 0).")
@options.x
@click.option(
    "--engine",
    type=click.Choice(["mpmath", "arb"]),
    default="mpmath",
    show_default=True,
    help="mpmath checks the digits; arb proves them, and is faster.",
)
@options.changes
@options.plot("Draw the gaps and the partial envelopes, or at t = 0 the bounds.")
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

    Evaluates the listing of Table 5, whose four envelopes should enclose the solution u. It gives
    their values at the points of Table 8, or at each --x, the largest gaps between them, and a
    verdict on each. It warns when B < 1, when a bound is false or unproved, and when a line has no
    real value. At t = 0, where the worksheet does not apply, it reports the paper's Section 6.1.

    \b
        hcr-maple run --b 500 --t 0.1 --digits 20
        hcr-maple run --b 500 --t 0.1 --set emm=0.75 --plot gaps.png
    """
    from hcr_maple.cli.commands.run import report, zero
    from hcr_maple.survey import Survey, run

    with output.progress_bar("Evaluating") as progress:
        survey = run(b, t, digits, x or None, engine=engine, changes=changes, progress=progress)
    if isinstance(survey, Survey):
        report.report(survey, output_format)
    else:
        zero.report(survey, output_format)
    if plot:
        survey.plot(plot)
