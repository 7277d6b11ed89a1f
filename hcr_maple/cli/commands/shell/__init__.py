"""`hcr-maple shell`: a sympy prompt that knows the listing."""

import click

from hcr_maple.cli import options


@click.command("shell")
@click.option("--b", metavar="B", help="The b that N, plot, lambdify and nsolve fill in.")
@click.option("--t", metavar="T", help="The t that they fill in.")
@options.changes
def command(b: str | None, t: str | None, changes: dict[str, str]) -> None:
    """Open a sympy prompt on the listing.

    Every line and variable goes by its MAPLE name. This is a Python prompt: it runs what you type
    or pipe into it.
    """
    from hcr_maple.cli.commands.shell.front_ends import start
    from hcr_maple.prompt.session import Session

    raise click.exceptions.Exit(start(Session(b, t, changes)))
