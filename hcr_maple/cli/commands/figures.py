"""`hcr-maple figures`."""

import click

from hcr_maple.cli import output


@click.command("figures")
@click.option(
    "--out", default="figures", show_default=True, metavar="DIR", help="The folder to write into."
)
@click.option(
    "--only",
    multiple=True,
    metavar="ID",
    help="Remake one output, such as table-7, and leave the report as it is. Repeatable.",
)
def command(out: str, only: tuple[str, ...]) -> None:
    """Remake the paper's tables and pictures, and say what agrees."""
    with output.progress_bar("Tables and pictures") as progress:
        from hcr_maple.reproduction.build import figures

        result = figures(out, only, progress=progress)
    printed = [
        (id, c) for id, cells in result.cells.items() for c in cells if c.printed is not None
    ]
    differing = [
        (id, f"{cell.case}: {cell.quantity} is {cell.computed}, printed {cell.printed}")
        for id, cell in printed
        if not cell.agrees
    ]
    if printed:
        agreeing = len(printed) - len(differing)
        heading = f"{agreeing} of {len(printed)} printed values agree"
        output.print_heading(heading + ". These differ:" * bool(differing), first=True)
        output.print_pairs(differing)
    output.print_heading(f"Wrote {len(result.files)} files", first=not printed)
    for path in [result.report] if result.report else result.files:
        click.echo(f"  {click.format_filename(path)}")
