"""From a workbook to its table: which sheet it is in, where its header is, and how wide it is."""

import sqlite3
from collections.abc import Iterable, Iterator, Sequence
from contextlib import ExitStack, closing, suppress
from itertools import chain, islice
from typing import IO

from hcr_maple.support.errors import InputError
from hcr_maple.sweeps.tables.headings import has_numbers, input_places, is_plain_header
from hcr_maple.sweeps.tables.table import MOST_TITLE_LINES, NO_HEADER, Record, Refusal, Table, Warn
from hcr_maple.sweeps.tables.workbook.book import Book, Tab
from hcr_maple.sweeps.tables.workbook.shown import (
    ERROR,
    NOT_COMPUTED,
    RECALCULATE,
    Cell,
    Row,
    shown_rows,
)
from hcr_maple.sweeps.tables.workbook.stored import Sheet

_ROWS_THAT_SET_THE_WIDTH = 1000  # a column of notes often has no heading
_NO_WORKBOOK = "is a zip archive, but no .xlsx workbook that can be read; save the sheet as CSV"


def read_workbook(file: IO[bytes], title: str | None, refusal: Refusal, warn: Warn) -> Table:
    """The table of the sheet `title`, or else of the first visible one with one. Closes `file`."""
    with ExitStack() as stack:
        stack.enter_context(file)
        try:
            book = Book(file)
        except Exception:  # a damaged archive fails in zipfile, in zlib or in the XML parser
            raise refusal(_NO_WORKBOOK) from None
        if not (tabs := _chosen(book.tabs, title)):
            raise refusal("is a workbook with no sheet of cells")
        is_long = False
        for count, tab in enumerate(tabs, 1):
            sheet = stack.enter_context(closing(Sheet(book, tab.part)))
            try:
                sheet.load()
            except sqlite3.Error as error:
                raise refusal(f"cannot be sorted in a temporary file: {error}") from None
            except Exception:
                raise refusal(f"is damaged after row {sheet.line} of {tab.title!r}") from None
            rows = shown_rows(sheet)
            top = list(islice(rows, MOST_TITLE_LINES))
            if (at := _header_among(top)) is not None:
                if others := [other for other in tabs[count:] if _has_table(book, other)]:
                    also = f"There is a table in {_listed(others)} too; choose with --sheet."
                    warn(UserWarning(f"only the sheet {tab.title!r} is read. {also}"))
                return _table(
                    sheet, top[: at + 1], chain(top[at + 1 :], rows), stack, refusal, warn
                )
            is_long |= any(rows)
        limit = f"; it must lie in the first {MOST_TITLE_LINES} rows" * is_long
        raise refusal(f"{NO_HEADER}, in {_listed(tabs)}{limit}")


def _chosen(tabs: list[Tab], title: str | None) -> list[Tab]:
    if title is None:
        return [tab for tab in tabs if tab.is_visible] or tabs
    if named := [tab for tab in tabs if tab.title.casefold() == str(title).casefold()]:
        return named
    raise InputError("sheet", title, f"must be one of {_listed(tabs)}")


def _listed(tabs: Iterable[Tab]) -> str:
    return ", ".join(repr(tab.title) for tab in tabs)


def _has_table(book: Book, tab: Tab) -> bool:
    """This is only for a warning, so damage here does not cost the table that is read."""
    with suppress(Exception), closing(Sheet(book, tab.part, MOST_TITLE_LINES)) as sheet:
        sheet.load()
        return _header_among(list(shown_rows(sheet))) is not None
    return False


def _header_among(rows: Sequence[Row]) -> int | None:
    """It is found as in a text file. A row that only continues merged headings is not one."""
    likely, inputs, has_rows = None, list[int](), False
    for at, (_, cells) in enumerate(rows):
        headings = _headings(cells)
        if is_plain_header(headings):
            return at
        has_rows = has_rows or has_numbers(headings, inputs)
        if not has_rows and any(not cells[i].merge for i in input_places(headings)):
            likely, inputs = at, input_places(headings)
    return likely


def _headings(cells: dict[int, Cell]) -> list[str]:
    """A heading that is merged across several columns names the first of them."""
    named = {i: cell for i, cell in cells.items() if not cell.merge or cell.merge.places[0] == i}
    return _texts(named, range(max(named, default=-1) + 1))


def _texts(cells: dict[int, Cell], span: range) -> list[str]:
    return [cells[place].text if place in cells else "" for place in span]


def _table(
    sheet: Sheet,
    top: list[Row],
    rows: Iterator[Row],
    stack: ExitStack,
    refusal: Refusal,
    warn: Warn,
) -> Table:
    """`top` ends with the header, and `rows` are those below it."""
    line, header = top[-1]
    for cell in header.values():
        if cell.value in (NOT_COMPUTED, ERROR):  # it may be meant to name an input
            raise refusal(f"the heading {cell.text!r} in row {line} {cell.value.problem}")
    first = list(islice(rows, _ROWS_THAT_SET_THE_WIDTH))
    used = {i for _, cells in first for i, cell in cells.items() if not cell.merge}
    used |= {place for place, heading in enumerate(_headings(header)) if heading}
    span, last_line = range(min(used), max(used) + 1), sheet.size()[0]
    headings = (_headings(header) + [""] * span.stop)[span.start : span.stop]
    above = _texts(dict(top).get(line - 1, {}), span)
    records = _records(top[-1], chain(first, rows), span, stack.pop_all(), warn)
    next(records)
    return Table(headings, records, refusal, last_line=lambda: last_line, above=above)


def _records(
    header: Row, rows: Iterator[Row], span: range, open_files: ExitStack, warn: Warn
) -> Iterator[Record]:
    """It starts with a blank, so that once started it closes the files even if it is dropped."""
    inputs, has_warned = input_places(_headings(header[1])), False
    shared = {  # the further columns under an input's heading
        place: cell.text
        for place, cell in header[1].items()
        if cell.merge and place not in inputs and cell.merge.places[0] in inputs
    }
    with open_files:
        yield Record(0, [])
        for line, cells in rows:
            # A heading that is merged downwards is not a cell of the rows below it.
            cells = {i: it for i, it in cells.items() if not it.merge or it.merge.top > header[0]}
            if not has_warned and any(cells[i].may_be_stale for i in inputs if i in cells):
                has_warned = True
                doubt = "the workbook does not vouch for the values saved with its formulas"
                advice = f"If they may be out of date, {RECALCULATE}."
                warn(UserWarning(f"{doubt}, and line {line} is the first to use one. {advice}"))
            values = {
                place - span.start: cell.value
                for place, cell in cells.items()
                if cell.value is not None and place in span
            }
            yield Record(line, _texts(cells, span), _misplaced(cells, span, shared), values)


def _misplaced(cells: dict[int, Cell], span: range, shared: dict[int, str]) -> str | None:
    for place, cell in cells.items():
        if (place in shared or place not in span) and cell.text.strip() and not cell.merge:
            heading = f"a second column under {shared[place]!r}" if place in shared else None
            return f"has {cell.text[:60]!r} in {heading or 'a column with no heading'}"
    return None
