"""Table 5, written out from the graph."""

from hcr_maple.reproduction.outputs import Table
from hcr_maple.worksheet import Worksheet


def table_5() -> Table:
    sheet = Worksheet()
    rows = [
        (line.name, str(line.expr).replace("**", "^"), line.place, line.meaning)
        for line in map(sheet.line, sheet)
    ]
    note = (
        f"We restate the listing as {len(rows)} assignments. Decimals appear as fractions, and "
        "`tanh_iterate(LL, 30)` applies c ↦ tanh(Λc) thirty times to 1."
    )
    header = ("name", "formula", "place", "meaning")
    return Table(header, rows, [note], code_columns=(0, 1), in_report=False)
