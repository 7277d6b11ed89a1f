"""`hcr-maple verify`: a proof or a refutation of each envelope."""

import click

from hcr_maple.cli import options, output


@click.command("verify")
@options.b
@options.t
@options.changes
@options.output_format
def command(b: str, t: str, changes: dict[str, str], output_format: str) -> None:
    """Prove or refute the paper's four envelopes.

    typ and tym are judged on all of [0, 1], and yp and ym where y runs from 1/sss to T. The proof
    is in ball arithmetic and covers the whole range. The worksheet needs t > 0.
    """
    from hcr_maple.cli.commands.verify.report import report
    from hcr_maple.envelopes.verify import verify

    with output.progress_bar("Proving"):
        result = verify(b, t, changes)
    report(result, output_format)
