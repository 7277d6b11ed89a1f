"""Printed values beside ours, as Markdown tables of three columns, which fit a phone."""

from collections.abc import Iterable, Iterator, Sequence
from itertools import groupby

from hcr_maple.checks.wording import listed
from hcr_maple.reproduction.cells import Cell
from hcr_maple.reproduction.markup import markdown, markdown_grid

_HEADER = ("Quantity", "Printed", "Computed")


def of_one_table(cells: Sequence[Cell]) -> str:
    rows = []
    for case, group in groupby(cells, key=lambda cell: cell.case):
        own = list(group)
        if len(own) == 1:
            rows.append(_row(own[0], f"{case}: "))
        else:
            rows += [(markdown(f"**For {case}**"), "", ""), *map(_row, own)]
    return markdown_grid(_HEADER, rows)


def differing(tables: Iterable[tuple[str, Sequence[Cell]]]) -> Iterator[str]:
    """A table of the cells that differ, and a list of their causes. Each place is Markdown."""
    rows, causes = [], []
    for place, cells in tables:
        for case, group in groupby((c for c in cells if c.agrees is False), lambda c: c.case):
            own, heading = list(group), f"{place}, {markdown(case)}"
            rows += [(heading, "", ""), *(_row(cell, is_marked=False) for cell in own)]
            for why, alike in groupby(own, lambda cell: cell.why):
                printed = listed([str(cell.printed) for cell in alike])
                causes.append(f"- {heading}, {markdown(f'printed {printed}: {why}.')}")
    if rows:
        yield from (markdown_grid(_HEADER, rows), "What we know of the causes:", "\n".join(causes))


def _row(cell: Cell, before: str = "", is_marked: bool = True) -> tuple[str, str, str]:
    mark = " **differs**" * (is_marked and cell.agrees is False)
    texts = before + cell.quantity, cell.printed or "", cell.computed
    return markdown(texts[0]), markdown(texts[1]), markdown(texts[2]) + mark
