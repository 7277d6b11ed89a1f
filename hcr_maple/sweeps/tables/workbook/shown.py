"""A sheet's cells as their user sees them, which is not always as they are stored."""

import math
import re
from collections.abc import Iterable, Iterator
from typing import Any, NamedTuple, TypeAlias

from hcr_maple.sweeps.tables.table import Unreadable
from hcr_maple.sweeps.tables.workbook.book import Book
from hcr_maple.sweeps.tables.workbook.formats import DATE, Shown, show_number, show_text
from hcr_maple.sweeps.tables.workbook.markup import is_true, unescaped
from hcr_maple.sweeps.tables.workbook.stored import WHOLE_ROW, Area, Entry, Sheet

RECALCULATE = "open the workbook in a spreadsheet, recalculate it in automatic mode, and save it"
NOT_COMPUTED = Unreadable(f"is a formula whose value was not saved; {RECALCULATE}")
ERROR = Unreadable("is a spreadsheet's error value")

_TRUTH = Unreadable("is a truth value, and not a number")
_STRUCK = Unreadable("is partly struck through; delete that part")
_DAMAGED = Unreadable("is damaged in the file; retype it")
_NUMBER = re.compile(r"[-+]?(?:[0-9]+\.?[0-9]*|\.[0-9]+)(?:[eE][-+]?[0-9]+)?")


class Cell(NamedTuple):
    text: str
    value: Any = None  # as in `Shown`
    may_be_stale: bool = False
    merge: Area | None = None  # the range in whose first cell it is stored, if not here


Row: TypeAlias = tuple[int, dict[int, Cell]]

_EMPTY = Cell("")


class _Cover:
    """The areas that reach a line, for lines that are asked for from the top down."""

    def __init__(self, areas: Iterable[Area]) -> None:
        self._waiting = sorted(areas, key=lambda area: -area.top)
        self._open: list[Area] = []

    def at(self, line: int) -> list[Area]:
        while self._waiting and self._waiting[-1].top <= line:
            self._open.append(self._waiting.pop())
        self._open = [area for area in self._open if line <= area.bottom]
        return self._open


def shown_rows(sheet: Sheet) -> Iterator[Row]:
    """The rows that show anything of their own, each with its cells that are not empty."""
    merged, arrays, conditional = map(_Cover, (sheet.merged, sheet.arrays, sheet.conditional))
    width = sheet.size()[1] + 1
    spills: dict[range, str] = {}
    sources: dict[Area, Cell] = {}  # what each merged range shows
    for line, entries in sheet.rows():
        formulas = arrays.at(line)
        cells = _own_cells(sheet, entries, formulas, conditional.at(line))

        # A spill that was not computed has no size yet, so it may reach any empty cell below.
        for place, cell in cells.items():
            if cell.value is NOT_COMPUTED and (spill := sheet.spills.get((line, place))):
                stop = next((i for i in cells if i >= spill.places.stop), width)
                spills[range(place, stop)] = spill.note
        for places, formula in (*((it.places, it.note) for it in formulas), *spills.items()):
            for place in range(places.start, min(places.stop, width)):
                cells.setdefault(place, Cell(formula, NOT_COMPUTED))

        sources = {area: sources.get(area, _EMPTY) for area in merged.at(line)}
        for area in sources:
            places = range(area.places.start, min(area.places.stop, width))
            if area.top == line:
                sources[area], places = cells.get(places.start, _EMPTY), places[1:]
            cells |= dict.fromkeys(places, sources[area]._replace(merge=area))

        if any(cell.text.strip() and not cell.merge for cell in cells.values()):
            yield line, {place: cell for place, cell in cells.items() if cell.text}


def _own_cells(
    sheet: Sheet, entries: Iterable[Entry], arrays: list[Area], conditional: list[Area]
) -> dict[int, Cell]:
    cells: dict[int, Cell] = {}
    book, row_style = sheet.book, None
    for entry in entries:
        place, formula = entry.place, entry.formula
        if place == WHOLE_ROW:
            row_style = entry.style
            continue
        if arrays and not formula:
            formula = next((area.note for area in arrays if place in area.places), None)
        if formula and not _is_computed(entry, sheet):
            cell = Cell(formula, NOT_COMPUTED)
        else:
            codes = book.formats(entry.style or 0)
            # Some spreadsheets show a cell that has no style in that of its row or its column.
            if entry.style is None and (style := row_style or sheet.column_styles.get(place)):
                codes += book.formats(style)
            if conditional:
                codes += tuple(area.note for area in conditional if place in area.places)
            cell = Cell(*_agreed(entry, codes, book), bool(formula) and sheet.asks_to_calculate)
        if cells.setdefault(place, cell) != cell:  # it is stored twice
            cells[place] = Cell(cell.text or "?", _DAMAGED)
    return cells


def _is_computed(entry: Entry, sheet: Sheet) -> bool:
    """A program that writes a formula leaves no value, or leaves 0 and asks for a calculation."""
    content = entry.content
    if content is None or sheet.book.is_uncalculated or (not content and entry.kind != "str"):
        return False
    is_placeholder = not content or (_NUMBER.fullmatch(content) and not float(content))
    return not (is_placeholder and sheet.asks_to_calculate and entry.kind != "s")


def _agreed(entry: Entry, codes: tuple[str, ...], book: Book) -> Shown:
    """What the cell shows, if that is the same in every format that may be in force."""
    own = _shown(entry, codes[0], book)
    for code in codes[1:]:
        if code != codes[0] and not isinstance(own.value, Unreadable):
            other = _shown(entry, code, book)
            if other.value != own.value or (own.value is None and other.text != own.text):
                problem = (
                    f"may also be shown in the format {code}, which comes from its row, its column,"
                    " its style or a conditional format; give the cell one format"
                )
                return Shown(own.text, Unreadable(problem))
    return own


def _shown(entry: Entry, code: str, book: Book) -> Shown:
    content = entry.content or ""
    match entry.kind:
        case "n" if _NUMBER.fullmatch(digits := content.strip()) and math.isfinite(float(digits)):
            is_whole = digits.lstrip("+-").isdigit() and len(digits) < 300
            return show_number(int(digits) if is_whole else float(digits), code, book.epoch)
        case "s" if content.strip().isdecimal() and float(content) < len(book.strings):
            text, is_partly_struck = book.strings[int(float(content))]
            return Shown(text, _STRUCK) if is_partly_struck else show_text(text, code)
        case "text":
            return show_text(content, code)
        case "str" | "inlineStr":
            return show_text(unescaped(content), code)
        case "struck":
            return Shown(content, _STRUCK)
        case "b":
            return Shown(str(is_true(content)), _TRUTH)
        case "e":
            return Shown(content, ERROR)
        case "d":
            return Shown(content.replace("T", " ").removesuffix(" 00:00:00"), DATE)
    return Shown(content, _DAMAGED)
