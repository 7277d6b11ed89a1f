"""Which row is the header, and which inputs its headings name."""

import re
import unicodedata
from collections.abc import Iterable, Mapping, Sequence
from typing import NamedTuple

from hcr_maple.sweeps.tables.table import Refusal

INPUTS = ("b", "t", "x")
# The longer of two names that start alike comes first.
ROD_INPUTS = (
    *("length", "diameter", "area", "perimeter", "thickness", "width", "inner_radius"),
    *("conductivity", "emissivity", "ambient", "hot", "side", "convection", "air"),
    *("near_flux", "near_ambient", "near_convection", "near"),
    *("far_flux", "far_ambient", "far_convection", "far"),
    *("source", "current", "resistivity", "at", "digits"),
)

_FEWEST_ROD_INPUTS = 3
_BRACKETS = re.compile(r"\[(.*)\]|\((.*)\)", re.DOTALL)
_WITH_UNIT = re.compile(r"([btx])[\s_/]*([\[(].*[\])]|/\s*[-1%])", re.IGNORECASE | re.DOTALL)
_ROD_HEADING = re.compile(
    r"[-\s]*(?:(?:thermal|heat)[-_ ](?!resistivity|current)|electric(?:al)?[-_ ](?!conductivity))?"
    rf"({'|'.join(ROD_INPUTS).replace('_', '[-_ ]?')})"
    r"(?:[-_ ](?:end|temperature|temp\.?|coefficient))*(?![^\W_])(.*)",
    re.IGNORECASE | re.DOTALL,
)
_NUMBER_START = re.compile(r"\s*[-+−]?[.,]?\d")


class Heading(NamedTuple):
    """`rest` follows the input's name: nothing, a unit, or words that make it another column."""

    name: str
    rest: str
    is_exact: bool = False  # spelled b, t or x, with nothing around it

    @property
    def is_certain(self) -> bool:
        return not self.rest or bool(_BRACKETS.fullmatch(self.rest))


def bare(cell: str) -> str:
    """numpy's savetxt puts a # before the header."""
    return cell.strip().lstrip("#").strip(' "\u200b')


def unbracketed(unit: str) -> str:
    match = _BRACKETS.fullmatch(unit := unit.strip())
    return (match[1] or match[2] or "").strip() if match else unit


def paper_heading(cell: str) -> Heading | None:
    """The name keeps its letter case.

    >>> paper_heading("B [-]")[:2], paper_heading("bar")
    (('B', '[-]'), None)
    """
    text = bare(unicodedata.normalize("NFKC", cell))
    if text.casefold() in INPUTS:
        return Heading(text, "", cell.strip() in INPUTS)
    match = _WITH_UNIT.fullmatch(text)
    return Heading(match[1], match[2].lstrip("/ ")) if match else None


def rod_heading(cell: str) -> Heading | None:
    """
    >>> rod_heading("Near flux, kW/m2")[:2], rod_heading("attempt")
    (('near_flux', 'kW/m2'), None)
    """
    if not (match := _ROD_HEADING.fullmatch(bare(cell))):
        return None
    name = re.sub("^(near|far|inner)[-_ ]?(?=.)", r"\1_", match[1].lower())
    return Heading(name, match[2].strip().lstrip("_,/:-").strip())


def is_plain_header(cells: Iterable[str]) -> bool:
    """A row with b and t as they stand. It is the header, whatever it or another row holds."""
    return {"b", "t"} <= {bare(unicodedata.normalize("NFKC", cell)).casefold() for cell in cells}


def names_a_rod(cells: Iterable[str]) -> bool:
    names = {heading.name for heading in map(rod_heading, cells) if heading}
    return len(names) >= _FEWEST_ROD_INPUTS


def is_rod_header(cells: Sequence[str]) -> bool:
    return names_a_rod(cells) and not is_plain_header(cells)


def input_places(cells: Sequence[str]) -> list[int]:
    """Where the inputs stand. Empty unless the row could be a header."""
    if is_rod_header(cells):
        return [place for place, cell in enumerate(cells) if rod_heading(cell)]
    headings = {i: found for i, found in enumerate(map(paper_heading, cells)) if found}
    b, t, x = (closest(name, headings) for name in INPUTS)
    return sorted(b + t + x) if b and t else []


def closest(name: str, headings: Mapping[int, Heading]) -> list[int]:
    """The paper has both t and T, so the closest match leaves the others to the user."""
    named = {place: found for place, found in headings.items() if found.name.lower() == name}
    ranks = {i: (bool(it.rest), it.name != name, not it.is_exact) for i, it in named.items()}
    best = min(ranks.values(), default=None)
    return [place for place, rank in ranks.items() if rank == best]


def has_numbers(cells: Sequence[str], places: Iterable[int]) -> bool:
    """Whether this is a row of the table whose inputs stand at `places`."""
    return sum(bool(_NUMBER_START.match(cells[i])) for i in places if i < len(cells)) >= 2


def only_place(name: str, places: Sequence[int], refusal: Refusal) -> int:
    if len(places) > 1:
        raise refusal(
            f"columns {places[0] + 1} and {places[1] + 1} could both be {name}; rename one"
        )
    return places[0]
