"""Options that several commands share.

Numbers reach the library as text, which reads and checks them. An option's Python name is the
library argument's name, so that an `InputError` can be reported under the option's spelling.
"""

import os
import tempfile
from collections.abc import Callable
from pathlib import Path
from typing import Any

import click

from hcr_maple.support.errors import InputError

_PICTURE_KINDS = (".png", ".pdf", ".svg")

b = click.option("--b", required=True, metavar="B", help="Radiation parameter, 1e-6 to 1e12.")
t = click.option("--t", required=True, metavar="T", help="Cold end's temperature, 0 <= t < 1.")
x = click.option(
    "--x", multiple=True, metavar="X", help="A point of [0, 1], with 0 the hot end. Repeatable."
)
output_format = click.option(
    "--format",
    "output_format",
    type=click.Choice(["table", "json", "csv"]),
    default="table",
    show_default=True,
    help="How to write the results.",
)


def digits(default: int | None = 15, help: str = "Significant digits.") -> Callable[..., Any]:
    text = None if default is None else str(default)
    return click.option("--digits", default=text, show_default=True, metavar="N", help=help)


def plot(help: str) -> Callable[..., Any]:
    return click.option(
        "--plot", metavar="FILE", callback=_picture_path, help=f"{help} (.png, .pdf or .svg)"
    )


def _assignments(
    ctx: click.Context, option: click.Parameter, texts: tuple[str, ...]
) -> dict[str, str]:
    formulas = {}
    for text in texts:
        name, equals, formula = (part.strip() for part in text.replace(":=", "=").partition("="))
        if not equals:
            raise InputError("--set", text, "must be NAME=EXPR, such as emm=0.75")
        if name in formulas:
            raise InputError("--set", text, "sets a name that is set already")
        formulas[name] = formula
    return formulas


def assignments(argument: str, help: str) -> Callable[..., Any]:
    return click.option(
        "--set", argument, multiple=True, metavar="NAME=EXPR", callback=_assignments, help=help
    )


changes = assignments("changes", "Replace a line of the listing, as in sss=t^(3/4). Repeatable.")


def _picture_path(ctx: click.Context, option: click.Parameter, text: str | None) -> Path | None:
    """Refuse a path that cannot be written before any work is done."""
    if text is None:
        return None
    path = Path(text)
    if path.suffix.lower() not in _PICTURE_KINDS:
        raise InputError("--plot", text, "must end in .png, .pdf or .svg")
    try:
        tempfile.TemporaryFile(dir=path.parent).close()
        taken = path.exists() and not (path.is_file() and os.access(path, os.W_OK))
    except OSError as error:
        raise InputError("--plot", text, f"cannot be written: {error.strerror}") from None
    if taken:
        raise InputError("--plot", text, "cannot be written: it is a folder or is read-only")
    return path
