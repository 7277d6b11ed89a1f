"""Telling the sources of a table apart."""

import os
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace
from typing import Any, TypeAlias

from hcr_maple.support.errors import InputError
from hcr_maple.sweeps.tables.delimited import read_delimited
from hcr_maple.sweeps.tables.headings import bare, has_numbers, input_places
from hcr_maple.sweeps.tables.objects import table_of
from hcr_maple.sweeps.tables.table import Record, Table, Warn
from hcr_maple.sweeps.tables.text import File, Lines

Cases: TypeAlias = File | Iterable[Any]


def open_table(cases: Any, encoding: str | None, sheet: str | None, warn: Warn) -> Table:
    lines = None
    if isinstance(cases, str | os.PathLike) or callable(getattr(cases, "read", None)):
        lines = Lines(cases, encoding, warn)
        if archive := lines.archive():
            from hcr_maple.sweeps.tables.workbook.reading import read_workbook

            return _first_of(read_workbook(archive, sheet, lines.refusal, warn))
    if sheet is not None:
        raise InputError("sheet", sheet, "is only for an .xlsx workbook")
    if lines:
        return _first_of(read_delimited(lines))
    if not isinstance(cases, Iterable):
        raise InputError("cases", cases, "must be a file or an iterable of cases")
    return table_of(cases)


def _first_of(table: Table) -> Table:
    """A file may go on with a second table. Unless its inputs are the same, its rows are bad."""

    def records() -> Iterator[Record]:
        own, problem = _inputs(table.headings), None
        for record in table.records:
            yield record._replace(problem=problem) if problem else record
            if not has_numbers(record.cells, own) and (inputs := _inputs(record.cells)):
                other = f"is below the new header of line {record.line}; give it a file of its own"
                problem = None if inputs == own else other

    return replace(table, records=records())


def _inputs(headings: Sequence[str]) -> dict[int, str]:
    return {place: bare(headings[place]) for place in input_places(headings)}
