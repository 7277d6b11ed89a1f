"""`hcr-maple show`: the listing's formulas."""

import click


@click.command("show")
@click.argument("name", required=False)
@click.option(
    "--as",
    "style",
    type=click.Choice(["pretty", "latex", "maple", "python"]),
    default="pretty",
    show_default=True,
    help="The language to write in.",
)
def command(name: str | None, style: str) -> None:
    """Show a line of the listing, or all of them.

    A line comes with its formula, its place in the paper and the lines that it uses.

    With --as, "pretty" is text for a terminal, and "python" is code for doubles. "latex" is a
    paragraph for each line, which TeX can input without any package.

    "maple" is a list of assignments; set b and t first, as floats. The name denom is MAPLE's own,
    and becomes denom_. We test this in Giac's Maple mode, and have not run MAPLE.
    """
    from hcr_maple.cli.commands.show.report import print_line, print_listing
    from hcr_maple.worksheet import Worksheet

    if name is None:
        print_listing(Worksheet(), style)
    else:
        print_line(Worksheet(), name, style)
