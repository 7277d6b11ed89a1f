"""Which columns hold a rod's options, and in which units."""

import re
from collections.abc import Collection
from difflib import get_close_matches
from itertools import chain
from typing import NamedTuple

from hcr_maple.rods.reading.properties import KEYWORDS
from hcr_maple.support.errors import InputError
from hcr_maple.support.precision import takes_turns
from hcr_maple.sweeps.tables.headings import (
    ROD_INPUTS,
    Heading,
    only_place,
    rod_heading,
    unbracketed,
)
from hcr_maple.sweeps.tables.table import Table, Warn
from hcr_maple.units import quantities as units

_KINDS = {name: keyword.kind for name, keyword in KEYWORDS.items()}
_KINDS |= {"at": units.LENGTH, "side": units.RATIO, "digits": units.RATIO}
_NEEDED = (("length",), ("conductivity",), ("diameter", "area", "thickness", "side"))
# Options that mean nothing without one of these others.
_PARTNERS = {
    "thickness": ("width", "inner_radius"),
    "width": ("thickness",),
    "inner_radius": ("thickness",),
    "current": ("resistivity",),
    "resistivity": ("current",),
}
# pint knows these as lengths, but in a heading they name the thing that is measured.
_NO_LENGTHS = re.compile(r"(?:rod|link|chain|pole|point|hand|perch|furlong)s?", re.IGNORECASE)
NO_UNIT = ("-", "–", "—", "1")
# What else people call the options that a rod can do without, where an oversight would not show.
_OTHER_NAMES = {
    "convection": ("h", "htc", "film", "convective"),
    "source": ("q", "generation", "heating", "power"),
    "far": ("tip", "cold"),
    "air": ("fluid", "tair"),
    "emissivity": ("eps", "epsilon", "ε", "emittance"),
    "near_flux": ("flux",),
    "current": ("amps", "amperage"),
}


class Column(NamedTuple):
    place: int
    unit: str  # of a bare number; "" for SI


def find_options(table: Table, results: Collection[str], warn: Warn) -> dict[str, Column]:
    """The column of each option, with the unit that its heading gives."""
    found: dict[str, list[Column]] = {}
    for place, cell in enumerate(table.headings):
        heading = None if cell.strip() in results else rod_heading(cell)
        if heading and (unit := unit_of(heading)) is not None:
            found.setdefault(heading.name, []).append(Column(place, unit))
        elif heading and heading.is_certain:
            raise table.refusal(wrong_unit(cell, heading.name, unbracketed(heading.rest)))
    for name, candidates in found.items():
        only_place(name, [column.place for column in candidates], table.refusal)
    columns = {name: candidates[0] for name, candidates in found.items()}
    alone = [n for n in columns if n in _PARTNERS and not columns.keys() & _PARTNERS[n]]
    for either in _NEEDED:
        if not columns.keys() & either:
            raise table.refusal(f"is a table of rods, but has no column {' or '.join(either[:3])}")
    _warn_of_likenesses(table, columns, results, warn)
    if columns.keys() & {"diameter", "area"}:
        for name in alone:
            cell, missing = table.headings[columns.pop(name).place].strip(), _PARTNERS[name]
            reason = f"as no column gives {' or '.join(missing)}"
            warn(UserWarning(f"the column {cell!r} is only copied, {reason}."))
    return columns


def unit_of(heading: Heading) -> str | None:
    """The unit in `length [mm]`, `length in mm` or `conductivity_W_mK`, if it suits."""
    rest = unbracketed(heading.rest)
    spellings = (rest, re.sub(r"^in[\s_]+", "", rest), rest.replace("_", "/", 1))
    for unit in chain(spellings, (spelling.replace("_", " ") for spelling in spellings)):
        if _KINDS[heading.name] is units.RATIO and unit in NO_UNIT:
            return ""
        if not _fault(heading.name, unit):
            return unit
    return None


@takes_turns
def _fault(name: str, unit: str) -> str | None:
    if _NO_LENGTHS.fullmatch(unit):
        return f"is not taken in {unit}, which may be part of its name"
    try:
        if not (name == "diameter" and unit.upper() == "AWG"):
            units.read_unit(unit, name, _KINDS[name])
    except InputError as error:
        return error.problem
    return None


def wrong_unit(cell: str, name: str, unit: str) -> str:
    return f"the column {cell.strip()!r} has the unit {unit!r}, but {name} {_fault(name, unit)}"


def _warn_of_likenesses(
    table: Table, columns: dict[str, Column], results: Collection[str], warn: Warn
) -> None:
    """A misspelt option would silently keep its default."""
    used = {column.place for column in columns.values()}
    absent = [name for name in ROD_INPUTS if name not in columns and name != "at"]
    likenesses = {word: name for name in absent for word in (name, *_OTHER_NAMES.get(name, ()))}
    for place, cell in enumerate(table.headings):
        if place in used or (cell.strip() in results and cell.strip().startswith("heat_")):
            continue
        stem = re.split(r"[\[(]", cell.casefold())[0].strip()
        words = [stem, *re.findall(r"[^\W\d_]+", stem)]
        close = (get_close_matches(word, likenesses, 1, cutoff=0.82) for word in words)
        like = next(filter(None, close), None)
        if name := _of_an_end(words, absent) or (like and likenesses[like[0]]):
            advice = f"If it is meant as {name}, call it so, with any unit in brackets."
            warn(UserWarning(f"the column {cell.strip()!r} is only copied. {advice}"))


def _of_an_end(words: list[str], absent: list[str]) -> str | None:
    """An end's own option under other words, such as `ambient far` or `tip h`."""

    def is_named(part: str) -> bool:
        return not {part, *_OTHER_NAMES.get(part, ())}.isdisjoint(words)

    return next((n for n in absent if "_" in n and all(map(is_named, n.split("_")))), None)
