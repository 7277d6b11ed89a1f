"""From lines of text to cells."""

import csv
import re
from collections.abc import Iterable, Iterator
from itertools import islice
from typing import NamedTuple

from hcr_maple.sweeps.tables.text import MAX_LINE, Line, Lines

MOST_LINES_IN_A_ROW = 200
TOO_LONG = f"is longer than {MAX_LINE} characters"
UNCLOSED = f"has a quotation mark that is not closed within {MOST_LINES_IN_A_ROW} lines"

_DELIMITERS = ",;\t|"
_WORD = re.compile(r'"([^"]{0,200})"|((?:\s*\[[^\]]{0,60}\]|\s*\([^)]{0,60}\)|\S)+)')


class Dialect(NamedTuple):
    delimiter: str
    skips_spaces: bool

    def split(self, text: str) -> list[str]:
        return self.row([text[:MAX_LINE]])

    def row(self, texts: Iterable[str], *, strict: bool = False) -> list[str]:
        if self.delimiter == " ":
            texts = (text.replace("\t", " ").strip(" \n") + "\n" for text in texts)
        delimiter, skips = self
        return next(csv.reader(texts, delimiter=delimiter, skipinitialspace=skips, strict=strict))


SPACES = Dialect(" ", True)


def dialects(text: str) -> list[Dialect]:
    return [Dialect(delimiter, f"{delimiter} " in text) for delimiter in _DELIMITERS]


def words_of(header: str) -> list[str]:
    """Headings that are separated by spaces. A unit in brackets stays with its name.

    >>> words_of('# length [mm]  conductivity [W/(m K)]  "my note"')
    ['length [mm]', 'conductivity [W/(m K)]', 'my note']
    """
    return [quoted or word for quoted, word in _WORD.findall(header[:MAX_LINE].lstrip("#% \t"))]


def cells_of(
    line: Line, lines: Lines, dialect: Dialect, width: int | None
) -> tuple[list[str], str | None, list[Line]]:
    """The row that starts on `line`, what is wrong with it, and the further lines that it took.

    A quoted cell may run over several lines. A stray quote must not swallow the rows below, so
    those lines are kept only if they make a well-formed row.
    """
    text, borrowed = line[1], []
    if len(text) > MAX_LINE:
        return [], TOO_LONG, []
    cells = dialect.row([text + "\n"])
    if not cells or not cells[-1].endswith("\n"):
        return cells, None, []

    def texts() -> Iterator[str]:
        yield text + "\n"
        for further in islice(lines, MOST_LINES_IN_A_ROW - 1):
            borrowed.append(further)
            yield further[1] + "\n"

    try:
        whole = dialect.row(texts(), strict=True)
        if width is None or not "".join(whole[width:]).strip():
            return whole, None, borrowed
    except csv.Error:
        pass
    lines.put_back(borrowed)
    return [*cells[:-1], cells[-1][:-1]], UNCLOSED, []
