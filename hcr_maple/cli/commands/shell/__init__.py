"""`hcr-maple shell`: a sympy prompt that knows the listing."""

import click


@click.command("shell")
@click.option("--b", metavar="B", help="The b at which N evaluates.")
@click.option("--t", metavar="T", help="The t at which N evaluates.")
def command(b: str | None, t: str | None) -> None:
    """Open a sympy prompt on the listing.

    Every line and variable goes by its MAPLE name. This is a Python prompt: it runs what you type
    or pipe into it.
    """
    from hcr_maple.cli.commands.shell.names import Shell
    from hcr_maple.cli.commands.shell.prompt import start

    raise click.exceptions.Exit(start(Shell(b, t)))
