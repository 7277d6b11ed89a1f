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
@click.option(
    "--conductivity",
    required=True,
    metavar="K",
    help='Such as "15 W/(m K)", or a table: "14@300K; 17.5@500K".',
)
@click.option("--emissivity", metavar="E", help="From 0 to 1.")
@click.option("--ambient", metavar="T", help="The surroundings, such as 20degC.")
@click.option("--near", metavar="END", help="A temperature, insulated, or free.")
@click.option("--hot", metavar="T", help="Another name for --near.")
@click.option("--far", metavar="END", help="Likewise.  [default: held at the ambient]")
@click.option("--near-flux", metavar="F", help="Absorbed by an end that is not held, in W/m^2.")
@click.option("--far-flux", metavar="F", help="Likewise.")
@click.option(
    "--side", metavar="SIDE", help="exposed, or insulated for a wall.  [default: exposed]"
)
@click.option("--convection", metavar="H", help="The coefficient h, in W/(m^2 K).  [default: 0]")
@click.option("--air", metavar="T", help="The air's temperature.  [default: the ambient]")
@click.option("--source", metavar="Q", help="Heat generated, in W/m^3.  [default: 0]")
@click.option("--at", multiple=True, metavar="L", help="A distance from the near end. Repeatable.")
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
    """Heat flows and temperatures of a rod, fin, wire or wall.

    The side radiates and convects. Each end is held at a temperature, insulated, or free, which
    means that its face exchanges heat as the side does. Every digit is proved. A bare number is
    SI, so a bare temperature is in kelvins.

    \b
        hcr-maple rod --length 50cm --diameter 2mm --emissivity 0.8 \\
            --conductivity "15 W/(m K)" --near 1200degC --far free \\
            --ambient 300K --convection 10
    """
    from hcr_maple.cli.commands.rod.report import report
    from hcr_maple.rods.landmarks import landmarks
    from hcr_maple.rods.model import read_distance, rod

    if digits is None:
        digits = _TABLE_DIGITS if output_format == "table" else _DATA_DIGITS
    result = rod(digits=digits, **quantities)
    distances = [read_distance(result, text) for text in at]
    report(result, distances or landmarks(result), output_format)
    for warning in result.warnings:
        output.warn(warning)
    if plot:
        result.plot(plot)
