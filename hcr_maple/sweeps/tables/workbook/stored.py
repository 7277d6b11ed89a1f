"""A sheet as it is stored: its cells in order, and the ranges that bear on what they show."""

import re
import sqlite3
from collections.abc import Iterable, Iterator
from functools import lru_cache
from itertools import groupby, islice
from operator import itemgetter
from typing import NamedTuple
from xml.etree.ElementTree import Element

from hcr_maple.sweeps.tables.workbook.book import Book
from hcr_maple.sweeps.tables.workbook.markup import is_true, local, streamed, text_of

_LAST_LINE, _LAST_PLACE = 2**20, 2**14 - 1
WHOLE_ROW = -1  # the place of the entry that holds a row's own style

_REFERENCE = re.compile(r"\$?([A-Za-z]{0,3})\$?([0-9]{0,7})")


class Entry(NamedTuple):
    line: int
    place: int
    style: int | None
    kind: str  # the cell's type, as the file names it
    content: str | None
    formula: str | None


class Area(NamedTuple):
    """`note` is the formula or the number format that covers it."""

    top: int
    bottom: int
    places: range
    note: str = ""


class Sheet:
    """The merged ranges come after the cells, and the cells may come in any order.

    So the cells wait in a temporary database, which sorts them on disk. With `most_rows` the sheet
    is only glanced at.
    """

    def __init__(self, book: Book, part: str, most_rows: int | None = None) -> None:
        self.book, self.asks_to_calculate = book, book.asks_to_calculate
        self.merged: list[Area] = []
        self.arrays: list[Area] = []  # only the first cell of each holds its formula
        self.spills: dict[tuple[int, int], Area] = {}  # arrays of no set size, by their first cell
        self.conditional: list[Area] = []
        self.column_styles: dict[int, int] = {}
        self.line = 0  # how far it has been read
        self._part, self._most_rows = part, most_rows
        self._database = sqlite3.connect("", check_same_thread=False)

    def load(self) -> None:
        self._database.execute(f"CREATE TABLE entries ({', '.join(Entry._fields)})")
        with self.book.open(self._part) as part:
            entries = self._entries(islice(streamed(part, "row", "mergeCell"), self._most_rows))
            self._database.executemany("INSERT INTO entries VALUES (?, ?, ?, ?, ?, ?)", entries)

    def close(self) -> None:
        self._database.close()

    def size(self) -> tuple[int, int]:
        """The last line and the last place that hold anything."""
        query = "SELECT ifnull(max(line), 0), ifnull(max(place), 0) FROM entries WHERE place >= 0"
        return self._database.execute(query).fetchone()

    def rows(self) -> Iterator[tuple[int, Iterator[Entry]]]:
        entries = self._database.execute("SELECT * FROM entries ORDER BY line, place")
        return groupby(map(Entry._make, entries), itemgetter(0))

    def _entries(self, elements: Iterable[Element]) -> Iterator[Entry]:
        for element in elements:
            match local(element.tag):
                case "row":
                    yield from self._row(element)
                case "cols":
                    for column in element:
                        self._note_style(column)
                case "mergeCell":
                    self.merged.append(_area(element.attrib["ref"]))
                case "sheetCalcPr":
                    self.asks_to_calculate |= is_true(element.get("fullCalcOnLoad"))
                case "conditionalFormatting":
                    self._note_rules(element)
                case "extLst":
                    for rules in element.iterfind(".//{*}conditionalFormatting"):
                        self._note_rules(rules)

    def _row(self, row: Element) -> Iterator[Entry]:
        """A row or a cell with no address follows the one before. Blank cells are left out."""
        line = int(row.get("r") or self.line + 1)
        if is_true(row.get("customFormat")):
            yield Entry(line, WHOLE_ROW, int(row.get("s") or 0), "", None, None)
        place = -1
        for cell in row:
            if local(cell.tag) != "c":
                continue
            line, place = _address(cell.get("r") or "", line, place + 1)
            kind, content, formula = cell.get("t") or "n", None, None
            for child in cell:
                if (tag := local(child.tag)) == "v" and kind != "text":
                    content = child.text or ""
                elif tag == "is":
                    content, is_partly_struck = text_of(child)
                    kind = "struck" if is_partly_struck else "text"
                elif tag == "f":
                    formula = self._formula(child, is_dynamic=bool(cell.get("cm")))
            if content or formula:
                style = int(index) if (index := cell.get("s")) else None
                yield Entry(line, place, style, kind, content, formula)
        self.line = line

    def _formula(self, element: Element, is_dynamic: bool) -> str:
        """A shared formula has its text only in its first cell, and a data table has none."""
        formula = "=" + (element.text or "…").removeprefix("=")
        if element.get("t") in ("array", "dataTable") and (reference := element.get("ref")):
            self.arrays.append(area := _area(reference, formula))
            if is_dynamic:
                self.spills[area.top, area.places.start] = area
        return formula

    def _note_style(self, column: Element) -> None:
        if style := int(column.get("style") or 0):
            first, last = int(column.attrib["min"]), int(column.attrib["max"])
            places = range(max(first - 1, 0), min(last, _LAST_PLACE + 1))
            self.column_styles |= dict.fromkeys(places, style)

    def _note_rules(self, rules: Element) -> None:
        references = rules.get("sqref") or rules.findtext("{*}sqref", "")
        for code in filter(None, map(self.book.conditional_format, rules.iterfind("{*}cfRule"))):
            self.conditional += [_area(reference, code) for reference in references.split()]


def _address(reference: str, line: int, place: int) -> tuple[int, int]:
    """The line and the place of a reference such as B7. The others stand in for what it omits."""
    if not (match := _REFERENCE.fullmatch(reference)):
        raise ValueError(f"{reference} is no address")
    return int(match[2] or line), _place(match[1]) if match[1] else place


@lru_cache(maxsize=1024)
def _place(letters: str) -> int:
    return sum((int(letter, 36) - 9) * 26**i for i, letter in enumerate(reversed(letters))) - 1


def _area(reference: str, note: str = "") -> Area:
    first, _, last = reference.partition(":")
    corners = _address(first, 1, 0), _address(last or first, _LAST_LINE, _LAST_PLACE)
    (top, bottom), (left, right) = map(sorted, zip(*corners, strict=True))
    return Area(top, bottom, range(left, right + 1), note)
