"""`hcr-maple rod`: a real rod, in its user's units."""

from pathlib import Path

import click

from hcr_maple.cli import options, output

_TABLE_DIGITS, _DATA_DIGITS = "6", "15"


@click.command("rod")
@click.option("--length", required=True, metavar="L", help="From the near end to the far one.")
@click.option("--diameter", metavar="D(x)", help="Of a round rod, such as 2mm or 18AWG.")
@click.option("--thickness", metavar="D(x)", help="Of a plate or a disc.")
@click.option("--width", metavar="W(x)", help="Of a plate.")
@click.option("--inner-radius", metavar="R", help="Of a disc, which reaches out by --length.")
@click.option("--area", metavar="A(x)", help="Of any other cross-section, such as 4mm^2.")
@click.option("--perimeter", metavar="P(x)", help="The exposed part of that cross-section's edge.")
@click.option("--conductivity", required=True, metavar="K(T)", help='Such as "15 W/(m K)".')
@click.option("--emissivity", metavar="E(T)", help="From 0 to 1. Needed if a surface is exposed.")
@click.option("--ambient", metavar="T", help="The surroundings, such as 20degC.")
@click.option("--convection", metavar="H(T)", help="The coefficient h, in W/(m^2 K).  [default: 0]")
@click.option("--air", metavar="T", help="The air's temperature.  [default: the ambient]")
@click.option(
    "--side", metavar="SIDE", help="exposed, or insulated for a wall.  [default: exposed]"
)
@click.option("--near", metavar="END", help="A temperature, insulated, or free.")
@click.option("--hot", metavar="T", help="Another name for --near.")
@click.option("--far", metavar="END", help="As for --near.  [default: held at the ambient]")
@click.option(
    "--near-flux", metavar="F", help="Absorbed by a near end that is not held, in W/m^2 or in W."
)
@click.option("--far-flux", metavar="F", help="The same for the far end.")
@click.option(
    "--near-ambient", metavar="T", help="A free near end's own surroundings, and its own air."
)
@click.option("--far-ambient", metavar="T", help="The same for the far end.")
@click.option("--near-convection", metavar="H(T)", help="A free near end's own coefficient h.")
@click.option("--far-convection", metavar="H(T)", help="The same for the far end.")
@click.option(
    "--source", metavar="Q(x,T)", help="Heat generated, in W/m^3, or in W in all.  [default: 0]"
)
@click.option("--current", metavar="I", help="An electric current along the rod, such as 1.5A.")
@click.option("--resistivity", metavar="RHO(T)", help='For the current, such as "5.6e-8 ohm m".')
@click.option("--at", multiple=True, metavar="L", help="A distance from the near end. Repeatable.")
@options.digits(None, "Significant digits, at most 100.  [default: 6 in a table, otherwise 15]")
@options.plot("Draw the temperature and the shape")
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

    An option marked (x) may depend on the distance from the near end, and one marked (T) on the
    temperature. It is then a table, such as "6mm@0; 0mm@60mm" or "14@300K; 17.5@500K", or a
    formula in SI, such as "14 + T/100".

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
