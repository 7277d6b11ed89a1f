"""A table in an .xlsx workbook, read through openpyxl a row at a time."""

from collections.abc import Iterator
from contextlib import ExitStack
from itertools import chain, islice
from typing import IO, Any

import openpyxl

from hcr_maple.support.errors import InputError
from hcr_maple.sweeps.tables.headings import has_numbers, input_places, is_plain_header
from hcr_maple.sweeps.tables.sheet import Formulas, sheet_records
from hcr_maple.sweeps.tables.table import MOST_TITLE_LINES, NO_HEADER, Record, Refusal, Table, Warn

_ROWS_THAT_SET_THE_WIDTH = 1000  # a column of notes often has no heading
_NO_WORKBOOK = "is a zip archive, but no .xlsx workbook that can be read; save the sheet as CSV"


def read_workbook(file: IO[bytes], sheet: str | None, refusal: Refusal, warn: Warn) -> Table:
    """The table of `sheet`, or else of the first visible sheet that has one. Closes `file`."""
    with ExitStack() as stack:
        stack.enter_context(file)
        try:
            book = openpyxl.load_workbook(file, read_only=True, data_only=True, keep_links=False)
        except Exception:  # a damaged archive fails in zipfile, in the XML parser or in openpyxl
            raise refusal(_NO_WORKBOOK) from None
        sheets = _chosen(book.worksheets, sheet)
        sizes = {page.title: page.max_row for page in sheets}
        found = {
            page.title: table
            for page in sheets
            if (table := _table(_guarded(sheet_records(page, Formulas(file, page.title)), refusal)))
        }
        if not found:
            raise refusal(f"{NO_HEADER}, in {_listed(sizes)}")
        title, *others = found
        if others:
            also = f"There is a table in {_listed(others)} too; choose with --sheet."
            warn(UserWarning(f"only the sheet {title!r} is read. {also}"))
        headings, rows = found[title]
        first = list(islice(rows, _ROWS_THAT_SET_THE_WIDTH))
        span = _span([headings, *(row.cells for row in first)])
        records = _fitted(chain(first, rows), span, stack.pop_all())
        next(records)
        return Table(_within(headings, span), records, refusal, last_line=lambda: sizes[title])


def _chosen(sheets: list[Any], name: str | None) -> list[Any]:
    if name is None:
        return [sheet for sheet in sheets if sheet.sheet_state == "visible"] or sheets
    if named := [sheet for sheet in sheets if sheet.title.casefold() == str(name).casefold()]:
        return named
    raise InputError("sheet", name, f"must be one of {_listed(sheet.title for sheet in sheets)}")


def _listed(titles: Any) -> str:
    return ", ".join(map(repr, titles))


def _guarded(records: Iterator[Record], refusal: Refusal) -> Iterator[Record]:
    line = 0
    try:
        for record in records:
            line = record.line
            yield record
    except Exception:
        raise refusal(f"is damaged after row {line}") from None


def _table(records: Iterator[Record]) -> tuple[list[str], Iterator[Record]] | None:
    """The header is found as in a text file."""
    seen: list[Record] = []
    likely, has_rows = None, False
    for record in islice(records, MOST_TITLE_LINES):
        if is_plain_header(record.cells):
            return record.cells, records
        if likely and not has_rows:
            has_rows = has_numbers(record.cells, input_places(likely.cells))
        if not has_rows and input_places(record.cells):
            likely, seen = record, []
        else:
            seen.append(record)
    return likely and (likely.cells, chain(seen, records))


def _span(rows: list[list[str]]) -> range:
    """The columns that are in use. A table need not start in the first."""
    places = {place for cells in rows for place, cell in enumerate(cells) if cell}
    return range(min(places), max(places) + 1)


def _within(cells: list[str], span: range) -> list[str]:
    return [cells[place] if place < len(cells) else "" for place in span]


def _fitted(records: Iterator[Record], span: range, open_file: ExitStack) -> Iterator[Record]:
    """It starts with a blank, so that once started it closes the file even if it is dropped."""
    with open_file:
        yield Record(0, [])
        for line, cells, _, values in records:
            spare = " ".join(cells[: span.start] + cells[span.stop :]).strip()
            problem = f"has {spare[:60]!r} in a column with no heading" if spare else None
            if "".join(cells).strip():
                shifted = {place - span.start: values[place] for place in span if place in values}
                yield Record(line, _within(cells, span), problem, shifted)
