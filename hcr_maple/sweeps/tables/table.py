"""What every source of a table gives."""

from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from types import MappingProxyType
from typing import Any, NamedTuple, TypeAlias

from hcr_maple.support.errors import InputError

Refusal: TypeAlias = Callable[[str], InputError]
Warn: TypeAlias = Callable[[Warning], None]

MOST_TITLE_LINES = 1000
NO_HEADER = "has no header with the columns b and t, or with those of a rod, such as length"


class Unreadable(NamedTuple):
    """The value of a cell that makes its row bad, if it is an input."""

    problem: str


class Record(NamedTuple):
    """A row as it was written, with a cell for each column. A `problem` makes it a bad row.

    `values` has, by place, the cells that did not come as text. Their text is only for show.
    """

    line: int
    cells: list[str]
    problem: str | None = None
    values: Mapping[int, Any] = MappingProxyType({})


@dataclass(frozen=True)
class Table:
    headings: list[str]
    records: Iterator[Record]
    refusal: Refusal
    delimiter: str = ","
    is_ready: Callable[[], bool] = lambda: True  # whether the next record can be had at once
    last_line: Callable[[], int | None] = lambda: None  # roughly, for a progress bar
    above: Sequence[str] = ()  # the cells of the row just above the header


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
