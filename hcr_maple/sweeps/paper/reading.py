"""From a table's records to cases that are known to lie in the domain."""

import re
from collections.abc import Callable, Collection, Iterator, Mapping, Sequence
from decimal import Decimal
from fractions import Fraction
from functools import partial
from numbers import Integral
from typing import Any

from hcr_maple.exact.proved import MAX_DIGITS
from hcr_maple.support.decimals import to_short_decimal
from hcr_maple.support.errors import InputError
from hcr_maple.support.inputs import (
    B_RANGE,
    SMALLEST,
    read_b,
    read_digits,
    read_number,
    read_t,
    read_x,
)
from hcr_maple.support.precision import takes_turns
from hcr_maple.sweeps.marks import Marks
from hcr_maple.sweeps.paper.columns import below_units, find_inputs
from hcr_maple.sweeps.paper.rows import DOUBLE_DIGITS, Case, result_names, solve_batch
from hcr_maple.sweeps.plan import Plan
from hcr_maple.sweeps.tables.headings import INPUTS
from hcr_maple.sweeps.tables.table import Record, Table, Unreadable, Warn, distinct_names
from hcr_maple.units.quantities import Measure

_DECIMAL = re.compile(r"[0-9]{1,40}(\.[0-9]{1,40})?([eE][-+]?[0-9]{1,3})?")
# Rounding keeps order, so a float strictly between these shows that its decimal is in the domain.
_DOMAINS: dict[str, tuple[Callable[[Any], Fraction], float, float]] = {
    "b": (read_b, float(B_RANGE[0]), float(B_RANGE[1])),
    "t": (read_t, float(SMALLEST), 1.0),
    "x": (read_x, float(SMALLEST), 1.0),
}


def plan_cases(
    table: Table, marks: Marks, digits: int | str | None, envelopes: bool, warn: Warn
) -> Plan:
    digits = None if digits is None else read_digits(digits, MAX_DIGITS)
    places, in_percent = find_inputs(table, warn)
    names = [heading.strip() for heading in table.headings]
    for name, place in places.items():
        names[place] = name
    results = result_names("x" in places, envelopes)
    columns, shown = distinct_names(names, results), max(digits or 0, DOUBLE_DIGITS)
    records = below_units(table, places, in_percent)
    cases = _read_cases(records, columns, in_percent, marks, shown)
    solve = partial(solve_batch, digits=digits, envelopes=envelopes)
    return Plan(columns, results, cases, solve, digits, is_slow=envelopes or digits is not None)


def _read_cases(
    records: Iterator[Record],
    names: Sequence[str],
    in_percent: Collection[str],
    marks: Marks,
    digits: int,
) -> Iterator[Case]:
    """A good case's cells have b, t and x as decimals, of `digits` digits if they do not end."""
    for line, texts, problem, values in records:
        cells = dict(zip(names, texts, strict=True))
        try:
            if problem:
                raise InputError("row", ",".join(texts).rstrip(","), problem)
            given = {names[i]: value for i, value in values.items()}
            inputs, decimals = [], {}
            for name, value in zip(INPUTS, _inputs(cells, given, marks), strict=True):
                if name != "x" or not isinstance(value, str) or value:
                    is_percent = name in in_percent
                    value, decimals[name] = _checked(name, value, cells[name], is_percent, digits)
                inputs.append(value)
        except InputError as error:
            yield Case(line, cells, error=error.with_traceback(None))
        else:
            yield Case(line, cells | decimals, *inputs)


def _inputs(cells: Mapping[str, str], given: Mapping[str, Any], marks: Marks) -> Sequence[Any]:
    """Only text has a decimal mark to be made out."""
    if not given:
        return marks.plain(cells["b"].strip(), cells["t"].strip(), cells.get("x", "").strip())
    texts = marks.plain(*("" if name in given else cells.get(name, "").strip() for name in INPUTS))
    return [given.get(name, text) for name, text in zip(INPUTS, texts, strict=True)]


def _checked(name: str, value: Any, typed: str, is_percent: bool, digits: int) -> tuple[Any, str]:
    """The number for the solver, and for its cell."""
    read, low, high = _DOMAINS[name]
    text = typed if isinstance(value, float | Integral | Decimal) else value
    is_decimal = isinstance(text, str) and not is_percent and _DECIMAL.fullmatch(text)
    if is_decimal and low < float(text) < high:  # many times faster than reading it exactly
        return text, text
    try:
        number = read(_exact(value, is_percent))
    except InputError as error:
        problem = error.problem if typed.strip() else "must not be empty"
        raise InputError(name, typed, problem) from None
    return number, text if is_decimal else to_short_decimal(number, digits)


@takes_turns
def _exact(value: Any, is_percent: bool) -> Fraction:
    if isinstance(value, Unreadable):
        raise InputError("cell", "", value.problem)
    if isinstance(value, Measure):  # a workbook's number, in a format that adds to it
        if value.unit != "%":
            raise InputError("cell", "", "must be a plain number, and its format shows a unit")
        value, is_percent = value.magnitude, True
    return read_number(value, "cell") / (100 if is_percent else 1)
