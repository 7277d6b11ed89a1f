"""Every output of `hcr-maple figures`, in the order of the report. A new one is one more line."""

from collections.abc import Callable, Iterator, Sequence

from hcr_maple.claims.plan import whole_task
from hcr_maple.reproduction import published, tables
from hcr_maple.reproduction.beyond import sharp, validity
from hcr_maple.reproduction.beyond.errata import errata
from hcr_maple.reproduction.beyond.overview import overview
from hcr_maple.reproduction.cells import case_of
from hcr_maple.reproduction.outputs import BEYOND, Item, Picture
from hcr_maple.reproduction.pictures import envelopes as envelope_pictures
from hcr_maple.reproduction.pictures import shooting as shooting_pictures
from hcr_maple.reproduction.pictures import text
from hcr_maple.reproduction.pictures import zero as zero_pictures
from hcr_maple.reproduction.tables import early, envelopes, listing, shooting, zero
from hcr_maple.support.tasks import Task


def _for_each_row(
    number: int,
    rows: Sequence[Sequence[str]],
    data: Callable[[str, str], object],
    *columns: tuple[str, str, Callable[..., Picture]],
) -> Iterator[Item]:
    """The pictures of a table whose rows begin with b and t. Those of a row share its `data`."""
    for row, (b, t, *_) in zip("abc", rows, strict=True):
        for name, title, draw in columns:
            id, place = f"table-{number}{row}-{name}", f"Table {number}"
            needs = (b, t, Task(place, data, (b, t)))
            yield Item(id, place, f"{title} for {case_of(b, t)}", draw, needs)


_PAPER = (
    Item("shooting", "Section 1", "shooting that diverges", text.shooting),
    Item("c0", "(2.2)", "values of c₀", early.c0_values),
    Item("table-1", "Table 1", "errors of the Runge-Kutta solutions", shooting.table_1),
    *_for_each_row(
        1,
        published.TABLE_1,
        shooting_pictures.integrated,
        ("solutions", "the solutions", shooting_pictures.solutions),
        ("error", "the error", shooting_pictures.error),
    ),
    Item("angles", "Section 3.5", "the angles a and s", text.angles),
    Item("low-b", "Section 3.5", "low values of B", text.low_B),
    Item("steep", "Section 3.5", "steep, but without a layer", text.steep_without_layer),
    Item("table-2", "Table 2", "the numbers beside it", early.table_2),
    Item("table-2-envelope", "Table 2", "the global upper envelope", shooting_pictures.envelope),
    Item("table-2-residue", "Table 2", "its residue", shooting_pictures.envelope_residue),
    Item("text-numbers", "Sections 3 and 6", "numbers in the text", early.text_numbers),
    Item("table-3", "Table 3", "approximations at t = 0", zero.table_3),
    Item("table-3-curves", "Table 3", "w and the envelope", zero_pictures.table_3_curves),
    Item("example-6-3", "Example 6.3", "exponents that enclose the solution", zero.example_6_3),
    Item("table-4", "Table 4", "exponents from (6.3)", zero.table_4),
    Item("table-5", "Table 5", "the listing", listing.table_5),
    Item("table-6", "Table 6", "the numbers beside it", envelopes.table_6),
    *_for_each_row(
        6,
        published.TABLE_6,
        envelope_pictures.envelopes,
        ("gaps", "the gaps", envelope_pictures.gaps),
        ("gains", "partial against global", envelope_pictures.gains),
        ("envelopes", "the global envelopes", envelope_pictures.global_envelopes),
    ),
    Item("table-7", "Table 7", "largest gaps between the envelopes", envelopes.table_7),
    Item("table-8", "Table 8", "bounds for u, and the exact solution", envelopes.table_8),
)
# The paper's tables are told from its pictures by where they are made.
_TABLES = tuple(
    (item.place, item.task) for item in _PAPER if item.make.__module__.startswith(tables.__name__)
)

ITEMS: tuple[Item, ...] = (
    *_PAPER,
    Item("overview", BEYOND, "the solution between its envelopes", overview),
    Item("errata", BEYOND, "errata", errata, (whole_task(), _TABLES)),
    Item("validity", BEYOND, "where each envelope holds", validity.validity_map, validity.NEEDS),
    Item("sharp-gaps", BEYOND, "sharper envelopes", sharp.gaps),
    Item("sharp-pieces", BEYOND, "envelopes for any tolerance", sharp.pieces),
)
