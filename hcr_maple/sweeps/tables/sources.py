"""Telling the sources of a table apart."""

import os
from collections.abc import Iterable
from typing import Any, TypeAlias

from hcr_maple.support.errors import InputError
from hcr_maple.sweeps.tables.delimited import read_delimited
from hcr_maple.sweeps.tables.objects import table_of
from hcr_maple.sweeps.tables.table import Table, Warn
from hcr_maple.sweeps.tables.text import File, Lines

Cases: TypeAlias = File | Iterable[Any]


def open_table(cases: Any, encoding: str | None, sheet: str | None, warn: Warn) -> Table:
    lines = None
    if isinstance(cases, str | os.PathLike) or callable(getattr(cases, "read", None)):
        lines = Lines(cases, encoding, warn)
        if archive := lines.archive():
            from hcr_maple.sweeps.tables.workbook import read_workbook

            return read_workbook(archive, sheet, lines.refusal, warn)
    if sheet is not None:
        raise InputError("sheet", sheet, "is only for an .xlsx workbook")
    if lines:
        return read_delimited(lines)
    if not isinstance(cases, Iterable):
        raise InputError("cases", cases, "must be a file or an iterable of cases")
    return table_of(cases)
