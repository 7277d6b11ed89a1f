"""Text that fits a terminal. `--help` imports this, so it loads no library for numbers."""

import shutil
import textwrap
from collections.abc import Iterator, Sequence

INDENT = GUTTER = "  "


def width() -> int:
    return max(shutil.get_terminal_size().columns, 40)


def wrap(text: str, first: str = "", rest: str = "") -> str:
    return textwrap.fill(
        text, width(), initial_indent=first, subsequent_indent=rest, break_on_hyphens=False
    )


def paired(pairs: Sequence[tuple[str, str]], indent: str = INDENT) -> Iterator[str]:
    """Labels and values in two columns."""
    widest = max((len(label) for label, _ in pairs), default=0)
    for label, value in pairs:
        lead = f"{indent}{label:{widest}}{GUTTER}"
        yield wrap(value, lead, " " * len(lead)) or lead.rstrip()
