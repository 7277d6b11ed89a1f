"""Every printed number, cell by cell, and the committed copies of the tables."""

import json
from decimal import Decimal
from functools import cache
from importlib.metadata import version
from pathlib import Path

import mpmath
import paper_in_mpmath as plain
import pytest
from flint import arb
from mpmath import mpf

from hcr_maple import NoAnswerError, Worksheet
from hcr_maple.reproduction import build, published, report
from hcr_maple.reproduction.cells import compare, within_one_unit
from hcr_maple.reproduction.markup import markdown
from hcr_maple.reproduction.outputs import BEYOND
from hcr_maple.reproduction.registry import ITEMS
from hcr_maple.support.tasks import crew

FIGURES = Path(__file__).parents[2] / "figures"
MANIFEST = json.loads((FIGURES / "manifest.json").read_text(encoding="utf-8"))
NOT_PICTURES = [o["id"] for o in MANIFEST["outputs"] if not o["files"][0].endswith(".png")]


def columns(rows, first):
    return [number for row in rows for number in row[first:]]


PRINTED = {
    "c0": columns(published.C0, 1),
    "text-numbers": [published.R0, published.TAN_89, published.SMALLEST_DROP, published.ZERO_RATE],
    "table-1": columns(published.TABLE_1, 2),
    "table-2": published.TABLE_2[2:],
    "table-3": columns(published.TABLE_3, 1),
    "example-6-3": [*columns(published.EXAMPLE_6_3, 1), published.RHO_AT_10, published.RHO],
    "table-4": columns(published.TABLE_4, 1),
    "table-6": columns(published.TABLE_6, 2),
    "table-7": columns(published.TABLE_7, 2),
    "table-8": columns(published.TABLE_8, 1),
}


@cache
def error(b, t):
    return plain.runge_kutta_error(mpf(b), mpf(t))


def rate(b, t):
    return mpmath.log(error(b, t)) / plain.constants(mpf(b), mpf(t))[0]


def gap(b, t, first):
    return plain.largest_gap(*plain.envelopes(mpf(b), mpf(t))[first : first + 2])


# The cells that differ, by their table and their index in it, and an independent value of each.
DIFFERING = {
    ("table-1", 1): lambda: error("10", "0.3"),
    ("table-1", 2): lambda: rate("10", "0.3"),
    ("table-1", 4): lambda: error("55", "0.1"),
    ("table-1", 5): lambda: rate("55", "0.1"),
    ("table-1", 7): lambda: error("30", "0.7"),
    ("table-2", 1): lambda: plain.residue_norm(13 * mpmath.sqrt(135), mpf(1) / 3),
    ("example-6-3", 7): lambda: plain.w(10**6, mpf("-3.129033"), 1),
    ("example-6-3", 8): lambda: plain.w(10**6, mpf("-3.129034"), 1),
    ("table-6", 7): lambda: 1e6 * 2e-4**0.25,
    ("table-7", 23): lambda: gap("1e4", "0.005", 2) * 0.005,
    ("table-7", 26): lambda: gap("1e6", "2e-4", 0),
    ("table-7", 27): lambda: gap("1e6", "2e-4", 0) * 2e-4,
    ("table-7", 28): lambda: gap("1e6", "2e-4", 2),
    ("table-7", 29): lambda: gap("1e6", "2e-4", 2) * 2e-4,
}
CELLS = [(id, index) for id, numbers in PRINTED.items() for index in range(len(numbers))]


@cache
def rendered(id):
    [item] = (item for item in ITEMS if item.id == id)
    if not item.needs:
        return item.render()
    with crew() as workers:
        return build.rendered([item], workers)[id]


def printed_cell(id, index):
    cells = [cell for cell in rendered(id).cells if cell.printed is not None]
    assert [cell.printed for cell in cells] == list(PRINTED[id])
    return cells[index]


def units_apart(printed, computed):
    return abs(Decimal(printed) - Decimal(computed)).scaleb(-Decimal(printed).as_tuple().exponent)


@pytest.mark.parametrize(("id", "index"), [cell for cell in CELLS if cell not in DIFFERING])
def test_a_printed_value_is_reproduced(id, index):
    cell = printed_cell(id, index)
    assert cell.verdict == "agrees"
    if cell.quantity in ("boundary layer", "exact decimals", "r₋", "r₊"):
        assert cell.computed == cell.printed
    else:
        assert units_apart(cell.printed, cell.computed) <= 1


@pytest.mark.parametrize(("id", "index"), DIFFERING)
def test_a_differing_value_is_right_and_is_reported(id, index):
    cell = printed_cell(id, index)
    with mpmath.workdps(40):
        assert units_apart(cell.computed, float(DIFFERING[id, index]())) <= 1
    assert units_apart(cell.printed, cell.computed) > 1
    assert cell.verdict == "differs"
    opening = (FIGURES / "README.md").read_text(encoding="utf-8").split("\n## ")[0]
    for page in (opening, (FIGURES / "errata.md").read_text(encoding="utf-8")):
        assert f"| {markdown(cell.printed)} | {markdown(cell.computed)} |" in page
        assert markdown(cell.why) in page


def test_the_errata_count_the_printed_values_as_the_report_does():
    report, errata = ((FIGURES / n).read_text(encoding="utf-8") for n in ("README.md", "errata.md"))
    agreeing = report.split("**")[1]
    assert f"{agreeing} with ours, and [{len(DIFFERING)} differ]" in errata


def test_both_readings_of_the_norm_give_the_printed_digits():
    *_, round_b, tilde = rendered("table-2").cells
    with mpmath.workdps(20):
        t = mpf(1) / 3
        q = mpmath.sqrt((1 - t**3) * (5 + t**3) / (5 * (1 - t**4)))
        for cell, b in ((round_b, mpf(150)), (tilde, 13 * q * mpmath.sqrt(135))):
            assert units_apart(cell.computed, float(plain.residue_norm(b, t))) <= 0.5
            assert units_apart("36.7", cell.computed) < 1


def test_table_8_is_truncated_and_holds_the_exact_solution():
    cells = rendered("table-8").cells
    for upper, exact, lower in zip(cells[::4], cells[1::4], cells[2::4], strict=True):
        assert upper.computed.startswith(upper.printed)
        assert lower.computed.startswith(lower.printed)
        assert Decimal(lower.computed) < Decimal(exact.computed) < Decimal(upper.computed)


def test_table_5_has_every_line():
    rows = rendered("table-5").files["tables/table-5.csv"].decode().splitlines()[1:]
    assert [row.partition(",")[0] for row in rows] == list(Worksheet())


@pytest.mark.parametrize(
    ("printed", "value", "agrees"),
    [("7.0e-4", 7.09e-4, True), ("7.0e-4", 7.11e-4, False), ("281", 280, True), ("3", -3, False)],
)
def test_the_rule(printed, value, agrees):
    assert compare("", "", printed, value).agrees is agrees


def test_a_ball_across_the_rule_decides_nothing():
    assert within_one_unit("0.16", arb("0.155 +/- 0.004"))
    for ball in ("0.15 +/- 0.004", "0.16 +/- 1"):
        with pytest.raises(NoAnswerError, match="too few digits"):
            within_one_unit("0.16", arb(ball))


@pytest.mark.parametrize("id", NOT_PICTURES)
def test_the_committed_tables_are_fresh(id):
    """Run `make figures` if this fails."""
    fresh = rendered(id)
    assert fresh.section in (FIGURES / "README.md").read_text(encoding="utf-8")
    if id == "table-5" and MANIFEST["versions"]["sympy"] != version("sympy"):
        pytest.skip("another sympy may order the terms of a formula differently")
    for name, content in fresh.files.items():
        if not name.endswith((".png", ".pdf")):
            assert (FIGURES / name).read_text(encoding="utf-8") == content.decode(), name


def test_the_committed_folder_is_complete_and_small():
    assert [output["id"] for output in MANIFEST["outputs"]] == [item.id for item in ITEMS]
    files = [FIGURES / name for output in MANIFEST["outputs"] for name in output["files"]]
    assert sum(path.stat().st_size for path in files) < 5_000_000
    own = [output for output in MANIFEST["outputs"] if output["place"] != BEYOND]
    assert sum(output["id"] not in NOT_PICTURES for output in own) == 22


def test_the_report_opens_with_the_count():
    items = [item for item in ITEMS if item.id in PRINTED]
    text = report.report(items, {item.id: rendered(item.id) for item in items})
    assert (
        f"**{len(CELLS) - len(DIFFERING)} of the {len(CELLS)} printed values agree**" in text[:200]
    )
