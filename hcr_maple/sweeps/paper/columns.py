"""Which columns hold b, t and x."""

import re
from collections.abc import Iterator, Mapping
from itertools import chain, islice

from hcr_maple.sweeps.tables.headings import (
    INPUTS,
    Heading,
    closest,
    has_numbers,
    names_a_rod,
    only_place,
    paper_heading,
    unbracketed,
)
from hcr_maple.sweeps.tables.table import Record, Table, Warn

_NO_UNIT = re.compile(r"[-–—−1]?|--|none|(dimension|unit)less|non-?dim\w*\.?|(\w+)/\2|x/l", re.I)
_REAL_UNIT = re.compile(r"[kcmµμun]?m|in(ch)?|ft|(°|deg ?)?[KCF]")
_MEANINGS = {
    "b": "b has no dimension",
    "t": "t is the cold end's temperature over the hot end's, both in kelvins",
    "x": "x is the distance from the hot end over the length",
}
_IN_THE_PAPER = {
    "B": "The paper's B is another quantity: if you mean that, give b = sqrt(5)*B/t^(3/2).",
    "T": "The paper's T is another quantity: if you mean that, give t = 1/T.",
}


def find_inputs(table: Table, warn: Warn) -> tuple[dict[str, int], set[str]]:
    """The place of each input, and the inputs that are in per cent."""
    headings = {i: found for i, cell in enumerate(table.headings) if (found := paper_heading(cell))}
    usable = {place: found for place, found in headings.items() if _is_plain_number(found)}
    places, in_percent = {}, set()
    for name in INPUTS:
        if best := closest(name, usable):
            places[name] = only_place(name, best, table.refusal)
            heading = usable[places[name]]
            in_percent |= {name} if unbracketed(heading.rest) == "%" else set()
            if note := _IN_THE_PAPER.get(heading.name):
                warn(UserWarning(f"the column {heading.name} is read as {name}. {note}"))
        elif others := closest(name, headings):
            column = f"the column {table.headings[others[0]].strip()!r}"
            if name != "x":
                raise table.refusal(f"{column} must be a plain number; {_MEANINGS[name]}")
            warn(UserWarning(f"{column} is only copied, since {_MEANINGS[name]}."))
    if names_a_rod(table.headings):
        advice = "To solve its rows as rods, rename b or t."
        warn(UserWarning(f"the table is solved for b and t, and not for its rod's sizes. {advice}"))
    return places, in_percent


def below_units(table: Table, places: Mapping[str, int], in_percent: set[str]) -> Iterator[Record]:
    """The records without a leading row of units, whose per cent signs go to `in_percent`."""
    for first in islice(table.records, 1):
        units = {name: Heading(name, first.cells[place].strip()) for name, place in places.items()}
        for name, unit in units.items():
            if _REAL_UNIT.fullmatch(unbracketed(unit.rest)) and not has_numbers(
                first.cells, places.values()
            ):
                problem = f"line {first.line} gives {name} the unit {unit.rest!r}"
                raise table.refusal(f"{problem}, but {_MEANINGS[name]}")
        stated = {unit.rest for unit in units.values()} - {"", "1"}
        if stated and all(map(_is_plain_number, units.values())) and units["b"].rest != "1":
            in_percent |= {name for name, unit in units.items() if unbracketed(unit.rest) == "%"}
        else:
            return chain([first], table.records)
    return table.records


def _is_plain_number(heading: Heading) -> bool:
    return (unit := unbracketed(heading.rest)) == "%" or bool(_NO_UNIT.fullmatch(unit))
