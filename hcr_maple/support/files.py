"""Writing files: whole or not at all, and with no cell that a spreadsheet would run."""

import csv
import io
import os
import re
from collections.abc import Iterable
from pathlib import Path

_PLAIN_NUMBER = re.compile(r"[+-]?([0-9]+[.,]?[0-9]*|[.,][0-9]+)([eE][+-]?[0-9]+)?")
_FORMULA_STARTS = tuple("=+-@＝＋－＠")


def write_whole(path: Path, content: bytes) -> None:
    """Replace `path` in one step, so that an interruption leaves the earlier file as it was."""
    draft = path.with_name(f".{path.name}.{os.getpid()}.part")
    try:
        draft.write_bytes(content)
        draft.replace(path)
    finally:
        draft.unlink(missing_ok=True)


def inert(cell: str) -> str:
    """`cell`, behind an apostrophe if a spreadsheet would take it for a formula.

    >>> inert("=1+1"), inert("-1.5e-3")
    ("'=1+1", '-1.5e-3')
    """
    risky = cell.startswith(("\t", "\r")) or cell.lstrip().startswith(_FORMULA_STARTS)
    return f"'{cell}" if risky and not _PLAIN_NUMBER.fullmatch(cell.strip()) else cell


def csv_text(rows: Iterable[Iterable[object]]) -> str:
    """Rows as CSV with inert cells. None is an empty cell."""
    text = io.StringIO()
    writer = csv.writer(text, lineterminator="\n")
    writer.writerows(["" if cell is None else inert(str(cell)) for cell in row] for row in rows)
    return text.getvalue()
