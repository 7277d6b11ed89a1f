"""A sweep's rows as a table, as JSON or as CSV, in pieces that can be written as they come."""

import json
import sys
from collections.abc import Sequence
from typing import TypeAlias

from hcr_maple.cli import output
from hcr_maple.cli.output import GUTTER, INDENT
from hcr_maple.support.files import csv_text

Cells: TypeAlias = list[str | bool | None]

WIDEST_COLUMN = 40  # a longer text pushes its own row out of line, and no other


class Format:
    """The last of the `names` is the error."""

    def __init__(self, names: Sequence[str]) -> None:
        self.names, self.is_started = names, False

    def rows(self, rows: Sequence[Cells]) -> str:
        text = self._body(rows) if self.is_started else self._head(rows) + self._body(rows)
        self.is_started = True
        return text

    def end(self, is_complete: bool) -> str:
        return self.rows([])

    def _head(self, rows: Sequence[Cells]) -> str:
        raise NotImplementedError

    def _body(self, rows: Sequence[Cells]) -> str:
        raise NotImplementedError


class Csv(Format):
    def _head(self, rows: Sequence[Cells]) -> str:
        return self._body([list(self.names)])

    def _body(self, rows: Sequence[Cells]) -> str:
        text = csv_text(rows)
        return "\n".join(map(_printable, text.split("\n"))) if sys.stdout.isatty() else text


class Json(Format):
    def end(self, is_complete: bool) -> str:
        return f'{self.rows([])}\n], "complete": {json.dumps(is_complete)}}}\n'

    def _head(self, rows: Sequence[Cells]) -> str:
        return '{"rows": ['

    def _body(self, rows: Sequence[Cells]) -> str:
        objects = (json.dumps(dict(zip(self.names, row, strict=True))) for row in rows)
        text = "".join(f",\n{INDENT}{line}" for line in objects)
        return text if self.is_started else text[1:]


class Table(Format):
    """Columns as wide as the first rows need. Where a terminal is too narrow, a block for each."""

    def __init__(self, names: Sequence[str], least_widths: Sequence[int]) -> None:
        super().__init__([_printable(name) for name in names])
        self._widths, self._fits = list(least_widths), True

    def _head(self, rows: Sequence[Cells]) -> str:
        columns = list(zip(self.names, *map(_texts, rows), strict=True))[:-1]
        self._widths = [
            max(least, min(max(map(len, column)), WIDEST_COLUMN))
            for least, column in zip(self._widths, columns, strict=False)
        ]
        needed = sum(self._widths) + len(GUTTER) * len(self._widths)
        self._fits = needed <= output.width() or not sys.stdout.isatty()
        rules = ["-" * width for width in self._widths]
        return self._line(self.names) + self._line(rules) if self._fits else ""

    def _body(self, rows: Sequence[Cells]) -> str:
        return "".join(map(self._row if self._fits else self._block, map(_texts, rows)))

    def _row(self, texts: Sequence[str]) -> str:
        line = self._line(texts)
        return f"{line[:-1]}{GUTTER}({texts[-1]})\n" if texts[-1] else line

    def _line(self, texts: Sequence[str]) -> str:
        return INDENT + GUTTER.join(map(str.ljust, texts, self._widths)).rstrip() + "\n"

    def _block(self, texts: Sequence[str]) -> str:
        widest = min(max(map(len, self.names)), WIDEST_COLUMN // 2 + 2)
        leads = [f"{INDENT}{name:{widest}}{GUTTER}" for name in self.names]
        pairs = [(lead, text) for lead, text in zip(leads, texts, strict=True) if text]
        hanging = " " * (widest + len(INDENT + GUTTER))
        return "".join(output.wrap(text, lead, hanging) + "\n" for lead, text in pairs) + "\n"


def _texts(row: Cells) -> list[str]:
    words = {None: "", True: "yes", False: "no"}
    return [_printable(cell) if isinstance(cell, str) else words[cell] for cell in row]


def _printable(text: str) -> str:
    """`text` with control characters spelled out, so that a terminal does not obey them."""
    if text.isprintable():
        return text
    return "".join(c if c.isprintable() or c == "\xa0" else ascii(c)[1:-1] for c in text)
