"""Users' tables, from a file or from Python: the header, and the cells of each row."""

import csv
import re
import unicodedata
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from itertools import chain, islice, pairwise
from typing import Any, NamedTuple

from hcr_maple.support.errors import InputError
from hcr_maple.sweeps.text import MAX_LINE, Line, Lines

INPUTS = ("b", "t", "x")

_DELIMITERS = ",;\t|"
_MOST_TITLE_LINES = 1000
_MOST_LINES_IN_A_ROW = 200


class Record(NamedTuple):
    """A row as it was written, with a cell for each column. A `problem` makes it a bad row."""

    line: int
    cells: list[str]
    problem: str | None = None


@dataclass(frozen=True)
class Table:
    """In `header`, the columns that hold the inputs are spelled b, t and x, and no others are."""

    header: list[str]
    records: Iterator[Record]
    delimiter: str = ","
    is_ready: Callable[[], bool] = lambda: True  # whether the next record can be had at once


def read_table(lines: Lines) -> Table:
    """The header is the first row with both b and t, and it shows what separates the cells."""
    seen = []
    for line in islice(lines, _MOST_TITLE_LINES):
        for delimiter in _DELIMITERS:
            dialect = {"delimiter": delimiter, "skipinitialspace": f"{delimiter} " in line[1]}
            cells, _, borrowed = _cells(line, lines, dialect, None)
            if {"b", "t"} <= set(map(_folded, cells)):
                header = _header(cells, lines.refusal)
                return Table(header, _records(lines, header, dialect), delimiter, lines.are_waiting)
            lines.put_back(borrowed)
        if line[1].strip():
            seen.append(line)
    if not seen:
        raise lines.refusal("is empty; it needs a header with the columns b and t")
    number, text = max(seen[:20], key=lambda line: sum(map(line[1].count, _DELIMITERS)))
    raise lines.refusal(
        "has no header with the columns b and t, separated by commas, semicolons or tabs;"
        f" line {number} reads {text[:60]!r}"
    )


def table_of(cases: Iterable[Any]) -> Table:
    """Cases from Python, each a mapping or a tuple (b, t) or (b, t, x), numbered from 1."""
    mappings = map(_mapping, cases)
    first = list(islice(mappings, 1))
    keys = list(first[0] or ()) if first else ["b", "t"]

    def refusal(problem: str) -> InputError:
        return InputError("cases", ", ".join(map(str, keys)), problem)

    def record(number: int, case: Mapping[Any, Any] | None) -> Record:
        cells = ["" if (cell := (case or {}).get(key)) is None else str(cell) for key in keys]
        is_alike = case is not None and case.keys() <= set(keys)
        return Record(number, cells, None if is_alike else "has other columns than the first case")

    if not {"b", "t"} <= {_folded(str(key)) for key in keys}:
        raise refusal("must be a file, or mappings with the keys b and t, or tuples (b, t)")
    records = (record(*numbered) for numbered in enumerate(chain(first, mappings), 1))
    return Table(_header(list(map(str, keys)), refusal), records)


def distinct_names(header: Sequence[str], results: Iterable[str]) -> list[str]:
    """A name for each column that neither another column nor a result has.

    >>> distinct_names(["b", "t", "note", "note", "", "u"], ["u"])
    ['b', 't', 'note', 'note_2', 'column_5', 'u_2']
    """
    taken, own, names = set(results), set(header), []
    counts: dict[str, int] = {}
    for place, given in enumerate(header, 1):
        stem = name = given or f"column_{place}"
        while name in taken or (name != given and name in own):
            counts[stem] = counts.get(stem, 1) + 1
            name = f"{stem}_{counts[stem]}"
        taken.add(name)
        names.append(name)
    return names


def _mapping(case: Any) -> Mapping[Any, Any] | None:
    if hasattr(case, "_asdict"):
        return case._asdict()
    if isinstance(case, Mapping):
        return case
    if isinstance(case, str | bytes) or not isinstance(case, Iterable):
        return None
    values = list(islice(case, len(INPUTS) + 1))
    return dict(zip(INPUTS, values, strict=False)) if len(values) <= len(INPUTS) else None


def _folded(name: str) -> str:
    """numpy's savetxt puts a # before the header."""
    return unicodedata.normalize("NFKC", name).strip().lstrip("#").strip(' "\u200b').casefold()


def _header(cells: list[str], refusal: Callable[[str], InputError]) -> list[str]:
    names = [cell.strip() for cell in cells]
    for name in INPUTS:
        # The paper has both t and T, so an exact match leaves the other to the user.
        places = [place for place, cell in enumerate(names) if cell == name]
        places = places or [place for place, cell in enumerate(names) if _folded(cell) == name]
        if len(places) > 1:
            which = " and ".join(str(place + 1) for place in places[:2])
            raise refusal(f"columns {which} could both be {name}; rename one")
        for place in places:
            names[place] = name
    return names


def _records(lines: Lines, header: list[str], dialect: dict[str, Any]) -> Iterator[Record]:
    width = len(header)
    for line in lines:
        cells, problem, _ = _cells(line, lines, dialect, width)
        if not problem and not "".join(cells).strip(" \t\xa0\x1a"):  # ^Z ends old DOS files
            continue
        if len(cells) != width:
            problem = problem or _surplus(cells, header, dialect["delimiter"])
            cells = (cells + [""] * width)[:width]
        yield Record(line[0], cells, problem)


def _surplus(cells: list[str], header: list[str], delimiter: str) -> str | None:
    """Missing cells are empty, and spare empty ones do no harm, unless a number was cut in two."""
    if len(cells) < len(header):
        return None
    problem = f"has {len(cells)} cells, and the header has {len(header)}"
    for name, pair in zip(header, map(delimiter.join, pairwise(cells)), strict=False):
        if name in INPUTS and re.fullmatch(r"\s*[0-9]+,[0-9]+([eE][-+]?[0-9]+)?\s*", pair):
            return f"{problem}; if {pair[:40]!r} is one number, put it in quotes"
    spare = delimiter.join(cells[len(header) :])
    return f"{problem}; {spare[:60]!r} is left over" if spare.strip(f" {delimiter}") else None


def _cells(
    line: Line, lines: Lines, dialect: dict[str, Any], width: int | None
) -> tuple[list[str], str | None, list[Line]]:
    """The row that starts on `line`, what is wrong with it, and the further lines that it took.

    A quoted cell may run over several lines. A stray quote must not swallow the rows below, so
    those lines are kept only if they make a well-formed row.
    """
    text, borrowed = line[1], []
    if len(text) > MAX_LINE:
        return [], f"is longer than {MAX_LINE} characters", []
    cells = next(csv.reader([text + "\n"], **dialect))
    if not cells or not cells[-1].endswith("\n"):
        return cells, None, []

    def texts() -> Iterator[str]:
        yield text + "\n"
        for further in islice(lines, _MOST_LINES_IN_A_ROW - 1):
            borrowed.append(further)
            yield further[1] + "\n"

    try:
        whole = next(csv.reader(texts(), strict=True, **dialect))
        if width is None or not "".join(whole[width:]).strip():
            return whole, None, borrowed
    except csv.Error:
        pass
    lines.put_back(borrowed)
    return [*cells[:-1], cells[-1][:-1]], "has a quotation mark that is not closed", []
