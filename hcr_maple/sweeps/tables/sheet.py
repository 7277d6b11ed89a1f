"""A sheet's cells as their user sees them, which is not always as they are stored."""

import datetime
import re
from collections.abc import Iterator
from decimal import Decimal
from functools import cached_property, lru_cache
from typing import IO, Any
from zipfile import ZipFile

import openpyxl
from openpyxl.cell.read_only import EMPTY_CELL
from openpyxl.utils import range_boundaries

from hcr_maple.sweeps.tables.table import Record, Unreadable
from hcr_maple.units.quantities import Measure

_DATE = Unreadable(
    "is a date or a time, which a spreadsheet makes of entries such as 1/2; retype it as a decimal"
)
_NOT_COMPUTED = Unreadable(
    "is a formula whose value was not saved; open the workbook in a spreadsheet, recalculate"
    " and save it"
)
_MERGED = re.compile(rb"mergeCell ref=\"([A-Z0-9:]{5,21})\"")
_SUFFIX = re.compile(r'[0#?]((?:\s|"[^"]*"|\\.|[%°µ])+)$')


class Formulas:
    """The formulas behind a sheet's values. They take a second reading, begun only on need."""

    def __init__(self, file: IO[bytes], title: str) -> None:
        self._file, self._title = file, title
        self._line, self._row = 0, ()

    def uncomputed(self, cell: Any) -> str | None:
        """A program that writes a formula leaves its value empty, or 0 and marked as stale."""
        if cell is EMPTY_CELL or cell.value or cell.data_type != "n":
            return None
        if cell.value is not None and not self._is_stale:
            return None
        while self._line < cell.row:
            self._line, self._row = self._line + 1, next(self._rows)
        formula: Any = self._row[cell.column - 1]
        is_formula = formula.data_type == "f"
        return str(getattr(formula.value, "text", formula.value)) if is_formula else None

    @cached_property
    def _rows(self) -> Iterator[Any]:
        return _rows(openpyxl.load_workbook(self._file, read_only=True)[self._title])

    @cached_property
    def _is_stale(self) -> bool:
        with ZipFile(self._file) as archive:
            parts = [name for name in archive.namelist() if name.endswith("/workbook.xml")]
            return any(b'fullCalcOnLoad="1"' in archive.read(name) for name in parts)


def sheet_records(sheet: Any, formulas: Formulas) -> Iterator[Record]:
    """Cells that are merged downwards each get the value that they show."""
    merged = _merged(sheet)
    carried: dict[int, tuple[int, tuple[str, Any]]] = {}
    for line, row in enumerate(_rows(sheet), 1):
        read = {place: _read(cell, formulas) for place, cell in enumerate(row)}
        carried = {place: kept for place, kept in carried.items() if kept[0] >= line}
        has_own = any(text for text, _ in read.values())
        for first, last, end in merged.get(line, ()):
            text, _ = shown = read.get(first, ("", None))
            is_heading = not re.match(r"\s*-?\d|(insulated|free)\s*$", text, re.IGNORECASE)
            spread = [first] if is_heading else range(first, last + 1)
            carried |= dict.fromkeys(spread, (end, shown))
        if has_own:
            read |= {place: shown for place, (_, shown) in carried.items()}
        width = max((place + 1 for place, (text, _) in read.items() if text), default=0)
        cells = [read[place][0] if place in read else "" for place in range(width)]
        values = {place: value for place, (_, value) in read.items() if value is not None}
        yield Record(line, cells, None, values)


def _rows(sheet: Any) -> Iterator[Any]:
    sheet.reset_dimensions()  # some programs understate them, which would lose rows
    rows = sheet.iter_rows()
    for line, row in enumerate(rows, 1):
        yield row
        # openpyxl keeps each row's height and style, 400 bytes, where no interface reaches them.
        if not line % 1000 and (frame := getattr(rows, "gi_frame", None)):
            getattr(frame.f_locals.get("parser"), "row_dimensions", {}).clear()


def _read(cell: Any, formulas: Formulas) -> tuple[str, Any]:
    """The cell's text, and its value unless that is the text."""
    value = cell.value
    if formula := formulas.uncomputed(cell):
        return formula, _NOT_COMPUTED
    if isinstance(value, datetime.date | datetime.time | datetime.timedelta):
        return str(value).removesuffix(" 00:00:00"), _DATE
    if value is None or isinstance(value, str | bool):
        return "" if value is None else str(value), None
    if isinstance(value, int) and re.fullmatch("00+", cell.number_format):
        return str(value).zfill(len(cell.number_format)), value
    unit = _shown_unit(cell.number_format)
    if unit is None:
        return f"{Decimal(str(value)).scaleb(2):f}%", Measure(Decimal(str(value)).scaleb(2), "%")
    return (f"{value} {unit}", Measure(value, unit)) if unit else (str(value), value)


@lru_cache(maxsize=256)
def _shown_unit(number_format: str) -> str | None:
    """What a format such as 0.0 "mm" writes after the number, or None if it makes a percentage."""
    first = number_format.split(";")[0]
    if "%" in re.sub(r'"[^"]*"|[\\_*].', "", first):
        return None
    match = _SUFFIX.search(re.sub(r"_.$", "", first).replace("General", "0"))
    return re.sub(r'"([^"]*)"|\\(.)', r"\1\2", match[1]).strip() if match else ""


def _merged(sheet: Any) -> dict[int, list[tuple[int, int, int]]]:
    """By first line: the first and last places, and the last line. A streamed sheet omits them."""
    references, tail = set(), b""
    with sheet._get_source() as source:
        while piece := source.read(1 << 16):
            references.update(_MERGED.findall(tail + piece))
            tail = piece[-40:]
    merged: dict[int, list[tuple[int, int, int]]] = {}
    for reference in references:
        left, top, right, bottom = (bound or 1 for bound in range_boundaries(reference.decode()))
        merged.setdefault(top, []).append((left - 1, right - 1, bottom))
    return merged
