"""`hcr-maple rod`: a real rod, in its user's units."""

from pathlib import Path

import click

from hcr_maple.cli import options, output

_TABLE_DIGITS, _DATA_DIGITS = "6", "15"


@click.command("rod")
@click.option("--length", required=True, metavar="L", help="Such as 50cm.")
@click.option("--diameter", metavar="D", help="Of a round rod, such as 2mm.")
@click.option("--area", metavar="A", help="Of any other cross-section, such as 4mm^2.")
@click.option("--perimeter", metavar="P", help="Of that cross-section, such as 8mm.")
@click.option("--conductivity", required=True, metavar="K", help='Such as "15 W/(m K)".')
@click.option("--emissivity", required=True, metavar="E", help="Above 0, and at most 1.")
@click.option("--hot", required=True, metavar="T", help="The hot end, such as 1200degC.")
@click.option("--ambient", required=True, metavar="T", help="The surroundings and the far end.")
@click.option("--at", multiple=True, metavar="L", help="A distance from the hot end. Repeatable.")
@options.digits(None, "Significant digits, at most 100.  [default: 6 in a table, otherwise 15]")
@options.plot("Draw the temperature along the rod")
@options.output_format
def command(
    at: tuple[str, ...],
    digits: str | None,
    plot: Path | None,
    output_format: str,
    **quantities: str,
) -> None:
    """Heat flows and temperatures of a real rod.

    The rod radiates from its side, its far end is held at the ambient temperature, and there is
    no convection. A bare number is SI, so a bare temperature is in kelvins.

    \b
        hcr-maple rod --length 50cm --diameter 2mm --emissivity 0.8 \\
            --conductivity "15 W/(m K)" --hot 1200degC --ambient 300K
    """
    from hcr_maple.cli.commands.rod.report import report
    from hcr_maple.exact.proved import landmarks
    from hcr_maple.rods.model import read_distance, rod

    if digits is None:
        digits = _TABLE_DIGITS if output_format == "table" else _DATA_DIGITS
    result = rod(digits=digits, **quantities)
    xs = [read_distance(result, text) / result.given.length for text in at]
    report(result, xs or landmarks(result.solution.b), output_format)
    for warning in result.warnings:
        output.warn(warning)
    if plot:
        from hcr_maple.plots.rod import plot_rod

        plot_rod(result, plot)
