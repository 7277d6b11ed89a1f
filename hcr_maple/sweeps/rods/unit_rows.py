"""Units that stand apart from their headings: in a row below, above, or in the next column.

A unit that was overlooked would leave its numbers in SI, so each is either used or refused.
"""

import re
from collections.abc import Iterator, Mapping
from itertools import chain, islice

from hcr_maple.sweeps.rods.columns import NO_UNIT, Column, unit_of, wrong_unit
from hcr_maple.sweeps.tables.headings import Heading, rod_heading, unbracketed
from hcr_maple.sweeps.tables.table import Record, Table, Unreadable, Warn

_MOST_LEADING_ROWS = 10  # of units and descriptions, between the header and the numbers
_LIKE_A_UNIT = re.compile(r"^[\[(]|°|^deg", re.IGNORECASE)
_NUMBER_START = re.compile(r"[-+−]?[.,]?\d")
_LAST_WORDS = re.compile(r"(\[[^\[]*\]|\((?:[^()]|\([^()]*\))*\)|(?<=, )[^,]+|(?<= in )\S+)$")


def find_units(
    table: Table, columns: dict[str, Column], warn: Warn
) -> tuple[dict[str, Column], Iterator[Record]]:
    """The columns with all their units, and the records other than a leading row of units."""
    kept = []
    for record in islice(table.records, _MOST_LEADING_ROWS):
        if (words := _words(record, columns)) is None:
            _refuse_units_beside(table, columns, record)
            kept.append(record)
            break
        _refuse_lost_headings(table, columns, record)
        if _are_units(words) or any(map(_LIKE_A_UNIT.search, words.values())):
            columns = _with_units_below(table, columns, words)
        else:
            kept.append(record)
    columns = _with_units_above(table, columns, warn)
    for record in kept:
        _doubt(table, columns, record, warn)
    return columns, _in_the_same_units(chain(kept, table.records), columns)


def _words(record: Record, columns: Mapping[str, Column]) -> dict[str, str] | None:
    """What the row has under the options, or None if it is a row of numbers."""
    cells = {name: record.cells[column.place].strip() for name, column in columns.items()}
    cells = {name: cell for name, cell in cells.items() if cell not in ("", *NO_UNIT[:-1])}
    numbers = sum(
        bool(_NUMBER_START.match(cell))
        for name, cell in cells.items()
        if cell != "1" or name == "length"
    )
    # A unit such as 10^-3 m must not hide the others in its row.
    return cells if not numbers or (2 * numbers <= len(cells) and _are_units(cells)) else None


def _are_units(words: Mapping[str, str]) -> bool:
    return any(unit_of(Heading(name, word)) for name, word in words.items())


def _doubt(table: Table, columns: Mapping[str, Column], record: Record, warn: Warn) -> None:
    """A row of words may be a bad row, or a row of units of which none is known."""
    words = {n: word for n, word in (_words(record, columns) or {}).items() if not columns[n].unit}
    for name, word in words.items():
        value = record.values.get(columns[name].place)
        if word.startswith("=") and isinstance(value, Unreadable):
            raise table.refusal(f"line {record.line} may hold units, but {word!r} {value.problem}")
    if any(map(str.isalpha, "".join(words.values()))):
        doubt = f"line {record.line} has no number and no known unit"
        warn(UserWarning(f"{doubt}, so a number whose heading has no unit is read as SI."))


def _with_units_below(
    table: Table, columns: Mapping[str, Column], words: Mapping[str, str]
) -> dict[str, Column]:
    columns = dict(columns)
    for name, word in words.items():
        (place, earlier), unit = columns[name], unit_of(Heading(name, word))
        heading = table.headings[place].strip()
        if unit is None:
            raise table.refusal(wrong_unit(heading, name, unbracketed(word)))
        if earlier not in ("", unit):
            raise table.refusal(f"the column {heading!r} has the unit {unit!r} below it")
        columns[name] = Column(place, unit)
    return columns


def _with_units_above(table: Table, columns: Mapping[str, Column], warn: Warn) -> dict[str, Column]:
    """A heading such as `Sizes [mm]` may stand over a group of columns, but so may a title."""
    columns, taken = dict(columns), []
    names = {column.place: name for name, column in columns.items()}
    for place, (cell, below) in enumerate(zip(table.above, table.headings, strict=False)):
        if (name := names.get(place)) and not columns[name].unit:
            last = _LAST_WORDS.search(cell.strip()[-100:])
            if unit := unit_of(Heading(name, last[1] if last else cell.strip())):
                columns[name] = Column(place, unit)
                taken.append(f"{name} in {unit}")
        elif (lost := _other_option(cell, columns)) and unit_of(Heading(lost, below)) is not None:
            raise table.refusal(_two_rows(cell, "above"))
    if taken:
        warn(UserWarning(f"the row above the header is read as giving {', '.join(taken)}."))
    return columns


def _refuse_lost_headings(table: Table, columns: Mapping[str, Column], record: Record) -> None:
    places = {column.place for column in columns.values()}
    for place, cell in enumerate(record.cells):
        if place not in places and _other_option(cell, columns):
            raise table.refusal(_two_rows(cell, "below"))


def _other_option(cell: str, columns: Mapping[str, Column]) -> str | None:
    heading = rod_heading(cell)
    return heading.name if heading and heading.is_certain and heading.name not in columns else None


def _two_rows(cell: str, side: str) -> str:
    return f"the heading {cell.strip()!r} stands {side} the header; put all headings in one row"


def _refuse_units_beside(table: Table, columns: Mapping[str, Column], first: Record) -> None:
    for name, (place, stated) in columns.items():
        heading, cell = ("".join(it[place + 1 : place + 2]) for it in (table.headings, first.cells))
        is_for_units = not heading.strip() or re.search(r"(?<![a-z])units?\b", heading.lower())
        is_bare = first.cells[place].strip()[-1:].isdigit()
        if is_for_units and is_bare and (unit := unit_of(Heading(name, cell))) and unit != stated:
            raise table.refusal(
                f"line {first.line} has the unit {unit!r} in the column after {name};"
                " put it in the number's cell or in the heading"
            )


def _in_the_same_units(
    records: Iterator[Record], columns: Mapping[str, Column]
) -> Iterator[Record]:
    """The rows below a later row of other units are bad."""
    problem = None
    for record in records:
        yield record._replace(problem=problem) if problem else record
        words = _words(record, columns) or {}
        units = {name: unit_of(Heading(name, word)) for name, word in words.items()}
        if any(unit and unit != columns[name].unit for name, unit in units.items()):
            problem = f"is below the new units of line {record.line}; give it a table of its own"
