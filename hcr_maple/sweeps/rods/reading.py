"""From a table's records to the keywords of `rod`."""

import re
from collections.abc import Iterator, Mapping, Sequence
from contextlib import suppress
from functools import partial
from typing import Any

from hcr_maple.rods.model import MAX_DIGITS
from hcr_maple.rods.reading.properties import KEYWORDS, is_formula
from hcr_maple.support.errors import InputError
from hcr_maple.support.inputs import read_digits, read_number
from hcr_maple.support.precision import takes_turns
from hcr_maple.sweeps.marks import Marks
from hcr_maple.sweeps.plan import Plan
from hcr_maple.sweeps.rods.columns import Column, find_options
from hcr_maple.sweeps.rods.rows import RodCase, result_names, solve_rods
from hcr_maple.sweeps.rods.unit_rows import find_units
from hcr_maple.sweeps.tables.table import Record, Table, Unreadable, Warn, distinct_names
from hcr_maple.units.numbers import plain, split_number
from hcr_maple.units.quantities import Measure, measure_of, read_unit

_LONGEST_PLAIN = 100
_BEFORE_A_PLACE = re.compile(r"[^;@]+(?=@)")


def plan_rods(table: Table, marks: Marks, digits: int | str | None, warn: Warn) -> Plan:
    digits = None if digits is None else read_digits(digits, MAX_DIGITS)
    options, records = find_units(table, find_options(table, result_names(has_at=True), warn), warn)
    results = result_names("at" in options)
    columns = distinct_names([heading.strip() for heading in table.headings], results)
    cases = _read_cases(records, columns, options, marks)
    solve = partial(solve_rods, digits=digits)
    return Plan(columns, results, cases, solve, digits, is_slow=True, is_rods=True)


def _read_cases(
    records: Iterator[Record], names: Sequence[str], options: Mapping[str, Column], marks: Marks
) -> Iterator[RodCase]:
    has_at = "at" in options
    for record in records:
        cells = dict(zip(names, record.cells, strict=True))
        try:
            case = RodCase(record.line, cells, has_at, _keywords(record, options, marks))
        except InputError as error:
            case = RodCase(record.line, cells, has_at, {}, error.with_traceback(None))
        yield case


def _keywords(record: Record, options: Mapping[str, Column], marks: Marks) -> dict[str, Any]:
    """An empty cell is an option that is not given."""
    if record.problem:
        raise InputError("row", ",".join(record.cells).rstrip(","), record.problem)
    texts, keywords = {}, {}
    for name, (place, unit) in options.items():
        text = record.cells[place].strip()
        if place in record.values:
            keywords[name] = _from_value(name, record.values[place], text, unit)
        elif text:
            texts[name] = text
    for name, text in marks.quantities(texts).items():
        keywords[name] = _from_text(name, text, options[name].unit)
    return keywords


def _from_text(name: str, text: str, unit: str) -> str:
    """The column's unit goes to each bare number, and in a table to each bare value.

    >>> texts = ("1 1/2", "15 W/mK", "1@300K; 2@500K")
    >>> [_from_text("conductivity", text, "W/cmK") for text in texts]
    ['1 1/2 W/cmK', '15 W/mK', '1 W/cmK@300K; 2 W/cmK@500K']
    """
    if not unit:
        return text
    if "@" in text:
        return _BEFORE_A_PLACE.sub(lambda value: _from_text(name, value[0], unit), text)
    with suppress(ValueError):  # `rod` says what is wrong
        if (parts := split_number(plain(text))) and not parts[1]:
            return f"{text} {unit}"
    if is_formula(name, text) and not _is_si(name, unit):
        problem = f"is a formula, which is in SI, but its column is in {unit}"
        raise InputError(name, text, f"{problem}; move that unit from the heading into the cells")
    return text


@takes_turns
def _is_si(name: str, unit: str) -> bool:
    if unit.upper() == "AWG":
        return False
    read = read_unit(unit, name, KEYWORDS[name].kind)
    return read.scale == 1 and not read.is_total


@takes_turns
def _from_value(name: str, value: Any, text: str, unit: str) -> Any:
    """Exact, and in a form that reaches any worker."""
    if isinstance(value, Unreadable):
        raise InputError(name, text, value.problem)
    if isinstance(value, Mapping):  # a table
        return {
            _from_value(name, place, str(place), ""): _from_value(name, entry, str(entry), unit)
            for place, entry in value.items()
        }
    measure = measure_of(value)
    if measure and is_formula(name, text):  # a cell's format may show anything beside its number
        raise InputError(name, text, "must be one number and one unit, or else a formula as text")
    is_short = (
        isinstance(value, int | float | list | tuple | Measure) and len(text) < _LONGEST_PLAIN
    )
    is_plain = is_short or isinstance(value, str)
    if is_plain or (unit.upper() == "AWG" and not measure):
        return _from_text(name, text.removesuffix(".0"), unit)  # pandas makes 18.0 of a gauge
    number = read_number(measure.magnitude if measure else value, name)
    unit = measure.unit if measure else unit
    return Measure(number, unit) if unit else number
