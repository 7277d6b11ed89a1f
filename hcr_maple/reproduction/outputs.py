"""What the registry lists, and the kinds of thing that an entry can make."""

from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass
from typing import Self

from hcr_maple.reproduction import comparisons, markup
from hcr_maple.reproduction.cells import Cell
from hcr_maple.support.files import csv_text
from hcr_maple.support.tasks import Task


@dataclass(frozen=True)
class Rendered:
    """Files by their path in the folder, a section of the report, and the cells that it counts."""

    files: dict[str, bytes]
    section: str
    cells: tuple[Cell, ...] = ()


@dataclass(frozen=True)
class Table:
    """Rows of plain text. `notes` are paragraphs or smaller tables, which follow them."""

    header: Sequence[str]
    rows: Sequence[Sequence[str]]
    notes: Sequence["str | Table"] = ()
    cells: tuple[Cell, ...] = ()
    code_columns: Sequence[int] = ()
    in_report: bool = True  # a long table is only linked to

    @classmethod
    def comparing(cls, cells: Iterable[Cell], *notes: "str | Table") -> Self:
        """Each computed value beside the printed one."""
        cells = tuple(cells)
        rows = [(c.case, c.quantity, c.printed or "", c.computed, c.verdict) for c in cells]
        return cls(("case", "quantity", "printed", "computed", "verdict"), rows, notes, cells)

    @property
    def grid(self) -> str:
        return markup.markdown_table(self.header, self.rows, self.code_columns)

    def render(self, item: "Item") -> Rendered:
        notes = [n.grid if isinstance(n, Table) else markup.markdown(n) for n in self.notes]
        texts = {
            "md": markup.paragraphs(f"# {item.heading}", self.grid, *notes),
            "csv": csv_text([self.header, *self.rows]),
            "tex": markup.latex_table(item.heading, self.header, self.rows, self.code_columns),
        }
        files = {f"tables/{item.id}.{kind}": text.encode() for kind, text in texts.items()}
        shown = comparisons.of_one_table(self.cells) if self.cells else self.grid * self.in_report
        return Rendered(files, markup.paragraphs(shown, *notes), self.cells)


@dataclass(frozen=True)
class Picture:
    """A drawn picture, a caption, and the data as rows of which the first is a header."""

    png: bytes
    pdf: bytes
    caption: str
    data: Sequence[Sequence[object]]

    def render(self, item: "Item") -> Rendered:
        stem = f"pictures/{item.id}"
        files = {
            f"{stem}.png": self.png,
            f"{stem}.pdf": self.pdf,
            f"{stem}.csv": csv_text(self.data).encode(),
        }
        image = f"![{item.title}]({stem}.png)"
        return Rendered(files, markup.paragraphs(image, markup.markdown(self.caption)))


@dataclass(frozen=True)
class Illustrated:
    """A table and a picture that come from one computation."""

    table: Table
    picture: Picture

    def render(self, item: "Item") -> Rendered:
        table, picture = self.table.render(item), self.picture.render(item)
        section = markup.paragraphs(table.section, picture.section)
        return Rendered(table.files | picture.files, section, table.cells)


@dataclass(frozen=True)
class Page:
    """A Markdown file of its own, and what the report says of it."""

    text: str
    summary: str

    def render(self, item: "Item") -> Rendered:
        return Rendered({f"{item.id}.md": self.text.encode()}, markup.paragraphs(self.summary))


@dataclass(frozen=True)
class Item:
    """One output. `place` is where the paper has it, or `BEYOND`.

    `make` is called with `needs`. Tasks among them, which outputs may share, give their results.
    """

    id: str
    place: str
    title: str
    make: Callable[..., Table | Picture | Illustrated | Page]
    needs: tuple[object, ...] = ()

    @property
    def heading(self) -> str:
        return f"{self.place}: {self.title}"

    @property
    def task(self) -> Task:
        return Task(self.id, self.render, self.needs)

    def render(self, *needed: object) -> Rendered:
        return self.make(*needed).render(self)


BEYOND = "Beyond the paper"
