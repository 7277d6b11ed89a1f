"""A table in a text file: where its header is, and what separates its cells."""

import re
from collections import Counter
from collections.abc import Iterator
from itertools import islice, pairwise
from typing import NamedTuple

from hcr_maple.sweeps.tables.headings import (
    has_numbers,
    input_places,
    is_plain_header,
    is_rod_header,
)
from hcr_maple.sweeps.tables.splitting import (
    SPACES,
    TOO_LONG,
    UNCLOSED,
    Dialect,
    cells_of,
    dialects,
    words_of,
)
from hcr_maple.sweeps.tables.table import MOST_TITLE_LINES, NO_HEADER, Record, Table
from hcr_maple.sweeps.tables.text import MAX_LINE, Line, Lines

_VOTERS = 100  # lines
_FENCE = "```"  # closes a table that was copied from Markdown
_CUT_NUMBER = re.compile(r"\s*[0-9]+,[0-9]+([eE][-+]?[0-9]+)?\s*")
_CUT_QUANTITY = re.compile(r"\s*-?[0-9]+,[0-9]+([^\d.,/].*)?")


class _Header(NamedTuple):
    cells: list[str]
    dialect: Dialect
    last_line: int
    is_comment: bool  # as numpy's savetxt writes it, with no regard to the data's delimiter
    above: list[str]


def read_delimited(lines: Lines) -> Table:
    header = _find_header(lines)
    if header.is_comment:
        header = header._replace(dialect=_dialect_below(header, lines))
    records, delimiter = _records(lines, header), header.dialect.delimiter
    return Table(
        header.cells,
        records,
        lines.refusal,
        delimiter,
        lines.are_waiting,
        lines.count,
        header.above,
    )


def _find_header(lines: Lines) -> _Header:
    """The first row with a plain b and t. Failing that, the last likely row above the numbers."""
    seen: list[Line] = []
    likely, has_rows = None, False
    for line in islice(lines, MOST_TITLE_LINES):
        readings = list(_readings(line, seen[-1][1] if seen else "", lines))
        for header in readings[:-1]:  # any title may have b and t among its words
            if is_plain_header(header.cells):
                for _ in range(header.last_line - line[0]):
                    next(lines)
                return header
        seen.append(line)
        if not has_rows and not (likely and line[0] <= likely.last_line):
            has_rows = bool(likely and _fitting_dialect(likely, line))
            if not has_rows:
                likely = next((row for row in readings if input_places(row.cells)), likely)
        if has_rows and lines.would_wait():
            break
    if likely:
        below = [line for line in seen if line[0] > likely.last_line]
        is_all_inputs = len(input_places(likely.cells)) == len(likely.cells)
        if has_rows or is_all_inputs or likely.dialect != SPACES or not _filled(below):
            lines.put_back(below)
            return likely
    raise lines.refusal(_why_no_header(_filled(seen), lines))


def _why_no_header(seen: list[Line], rest: Lines) -> str:
    if next(rest, None):
        problem = f"{NO_HEADER}, in its first {MOST_TITLE_LINES} lines, where a header must be"
    elif seen:
        problem = NO_HEADER
    else:
        return "is empty; it needs a header with the columns b and t, or a rod's"
    if too_long := [number for number, text in seen if len(text) > MAX_LINE]:
        return f"{problem}; line {too_long[0]} {TOO_LONG}, which is the limit"
    if not seen:
        return problem
    number, text = max(seen[:20], key=lambda line: len(re.findall("[,;\t|]", line[1])))
    return f"{problem}; line {number} reads {text[:60]!r}"


def _readings(line: Line, above: str, lines: Lines) -> Iterator[_Header]:
    """The row that starts on `line` under each delimiter, and last as words."""
    number, text = line
    is_comment = text.startswith("#")
    for dialect in dialects(text):
        cells, _, borrowed = cells_of(line, lines, dialect, None)
        lines.put_back(borrowed)
        yield _Header(cells, dialect, number + len(borrowed), is_comment, dialect.split(above))
    yield _Header(words_of(text), SPACES, number, is_comment, [])


def _fitting_dialect(header: _Header, line: Line) -> Dialect | None:
    """The dialect in which `line` is a row of numbers under `header`."""
    may_differ = header.dialect == SPACES or header.dialect.delimiter not in line[1]
    others = [*dialects(line[1]), SPACES] if header.is_comment and may_differ else []
    for dialect in (header.dialect, *others):
        cells = dialect.split(line[1])
        fits = len(cells) == len(header.cells) or dialect == header.dialect != SPACES
        if fits and has_numbers(cells, input_places(header.cells)):
            return dialect
    return None


def _dialect_below(header: _Header, lines: Lines) -> Dialect:
    """That of most rows, so that one bad row does not decide it."""
    seen, votes = [], Counter({header.dialect: 0})
    for line in islice(lines, _VOTERS):
        seen.append(line)
        if dialect := _fitting_dialect(header, line):
            votes[dialect] += 1
        if votes.total() and lines.would_wait():
            break
    lines.put_back(seen)
    return votes.most_common(1)[0][0]


def _filled(lines: list[Line]) -> list[Line]:
    return [line for line in lines if line[1].strip()]


def _records(lines: Lines, header: _Header) -> Iterator[Record]:
    width, dialect, places = len(header.cells), header.dialect, input_places(header.cells)
    cut = _CUT_QUANTITY if is_rod_header(header.cells) else _CUT_NUMBER
    has_comments = dialect == SPACES or header.is_comment
    for line in lines:
        if line[1] == _FENCE or (has_comments and _is_comment(line[1], dialect)):
            continue
        cells, problem, _ = cells_of(line, lines, dialect, width)
        if not problem and not "".join(cells).strip(" \t\xa0\x1a"):  # ^Z ends old DOS files
            continue
        if problem == UNCLOSED and (last := _skip_rest_of_cell(lines, dialect, places)):
            problem += f"; the text down to line {last} is taken as part of that cell"
        if len(cells) != width:
            problem = problem or _miscount(cells, width, places, dialect, cut)
            cells = (cells + [""] * width)[:width]
        yield Record(line[0], cells, problem)


def _skip_rest_of_cell(lines: Lines, dialect: Dialect, places: list[int]) -> int | None:
    """Pass over the lines of an unclosed cell that are no rows, and give the number of the last."""
    closing = re.compile(rf'(?:[^"]|"")*+"(?:{re.escape(dialect.delimiter)}|$)')
    last = None
    for number, text in lines:
        if last and text.count('"') % 2 and closing.match(text):
            return number
        if has_numbers(dialect.split(text), places):
            lines.put_back([(number, text)])
            break
        last = number if text.strip() else last
    return last


def _is_comment(text: str, dialect: Dialect) -> bool:
    starts = text.split(maxsplit=1)[:1] == ["#"]
    return starts and (dialect == SPACES or dialect.delimiter not in text)


def _miscount(
    cells: list[str], width: int, places: list[int], dialect: Dialect, cut: re.Pattern[str]
) -> str | None:
    """Missing cells are empty, and spare empty ones do no harm, unless a number was cut in two."""
    problem, delimiter = f"has {len(cells)} cells, and the header has {width}", dialect.delimiter
    if dialect == SPACES:  # nothing shows which cell is missing
        return f"{problem}; put quotes around a cell that is empty or holds a space"
    if len(cells) < width:
        return None
    pairs = list(map(delimiter.join, pairwise(cells)))
    for place in places:
        if cut.fullmatch(pairs[place]):
            return f"{problem}; if {pairs[place][:40]!r} is one number, put it in quotes"
    spare = delimiter.join(cells[width:])
    return f"{problem}; {spare[:60]!r} is left over" if spare.strip(f" {delimiter}") else None
