"""Results on standard output; warnings and progress on standard error.

Text is printed as it is, never as markup. A number that is too long for the terminal is folded,
and never cut.
"""

import json
import sys
from collections.abc import Iterable, Iterator, Sequence
from contextlib import contextmanager
from itertools import chain

import click

from hcr_maple.support.files import csv_text
from hcr_maple.support.progress import Progress, silent
from hcr_maple.support.terminal import GUTTER as GUTTER
from hcr_maple.support.terminal import INDENT as INDENT
from hcr_maple.support.terminal import paired
from hcr_maple.support.terminal import width as width
from hcr_maple.support.terminal import wrap as wrap


def print_json(document: object) -> None:
    click.echo(json.dumps(document, indent=2))


def print_csv(header: Sequence[str], rows: Iterable[Sequence[object]]) -> None:
    click.echo(csv_text(chain([header], rows)), nl=False)


def print_heading(text: str, *, first: bool = False) -> None:
    if not first:
        click.echo()
    click.secho(wrap(text), bold=True)


def print_text(text: str) -> None:
    """A paragraph under a heading."""
    click.echo(wrap(text, INDENT, INDENT))


def print_pairs(pairs: Sequence[tuple[str, str]], indent: str = INDENT) -> None:
    """Labels and values in two columns."""
    for line in paired(pairs, indent):
        click.echo(line)


def print_table(header: Sequence[str], rows: Sequence[Sequence[str]]) -> None:
    """Columns where they fit the terminal, and otherwise a block of pairs for each row."""
    widths = [max(map(len, column)) for column in zip(header, *rows, strict=True)]
    if len(INDENT) + sum(widths) + len(GUTTER) * (len(widths) - 1) <= width():
        for row in (header, ["-" * size for size in widths], *rows):
            click.echo(INDENT + GUTTER.join(map(str.ljust, row, widths)).rstrip())
        return
    for row in rows:
        print_text(f"{header[0]} = {row[0]}")
        pairs = zip(header[1:], row[1:], strict=True)
        print_pairs([pair for pair in pairs if pair[1]], indent=2 * INDENT)


def warn(message: str) -> None:
    click.echo(wrap(message, "Warning: ", INDENT), err=True)


@contextmanager
def progress_bar(description: str) -> Iterator[Progress]:
    """A listener that draws a bar on a terminal and does nothing elsewhere."""
    if not sys.stderr.isatty():
        yield silent
        return
    from rich import progress
    from rich.console import Console

    with progress.Progress(
        progress.TextColumn("{task.description}", markup=False),
        progress.BarColumn(),
        progress.TaskProgressColumn(),
        progress.TimeElapsedColumn(),
        console=Console(stderr=True),
        transient=True,
        redirect_stdout=False,
    ) as bar:
        task = bar.add_task(description, total=None)
        yield lambda done, total: bar.update(task, completed=done, total=total)
