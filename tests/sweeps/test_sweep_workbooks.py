import datetime
import tracemalloc
import zipfile

import pytest
from openpyxl.cell.rich_text import CellRichText, TextBlock
from openpyxl.cell.text import InlineFont
from openpyxl.styles import Font
from sweeps.workbooks import heats, read, workbook

from hcr_maple import InputError, rod, sweep

pytestmark = pytest.mark.filterwarnings("error::UserWarning")

NAMES = ["length", "diameter", "conductivity", "emissivity", "near", "ambient", "far", "convection"]
UNITS = ["mm", "mm", "W/mK", None, "°C", "°C", None, "W/m2K"]
FIN = [50, 4, 15, 0.8, 600, 20, "free", 10]
IN_SI = [0.05, 0.004, 15, 0.8, 873.15, 293.15, "free", 10]
HEAT = rod(**dict(zip(NAMES, IN_SI, strict=True)), digits=6).heat_in_watts
CASES = [["b", "t", "x"], [5, 0.1, 0.5], [7, 0.2, 0.25]]
READ = {2: {"b": "5", "t": "0.1", "x": "0.5"}, 3: {"b": "7", "t": "0.2", "x": "0.25"}}
ROD = ["length", "diameter [mm]", "conductivity", "emissivity [%]", "hot", "ambient", "convection"]


def test_a_table_among_titles_blanks_and_notes():
    rows = [["Runs for b and t"], [], ["id", "b [-]", "t", "on"]]
    rows += [[7, 1.234, 0.1, datetime.date(2024, 3, 1)], [], [8, "1 500", "0,25", True, "a note"]]
    file = workbook(
        {"A4": "000", "C4": "0%"},
        ["A1:D1"],
        {'dimension ref="A1:E6"': 'dimension ref="A1"'},
        s=rows,
    )
    assert read(file, decimal="comma") == {
        4: {"id": "007", "b": "1.234", "t": "0.1", "on": "2024-03-01", "column_5": ""},
        6: {"id": "8", "b": "1500", "t": "0.25", "on": "True", "column_5": "a note"},
    }


def test_a_table_need_not_start_in_the_first_column():
    assert read(workbook(s=[[None, "b", "t"], [None, 5, 0.1]])) == {2: {"b": "5", "t": "0.1"}}


def test_several_sheets():
    sheets = {"notes": [["none"]], "hidden": [["b", "t"], [1, 0]]}
    sheets |= {"Cold": [["b", "t"], [2, 0]], "Warm": [["b", "t"], [3, 0]]}
    with pytest.warns(UserWarning, match="only the sheet 'Cold'.*in 'Warm' too"):
        assert read(workbook(**sheets))[2]["b"] == "2"
    assert read(workbook(**sheets), sheet="warm")[2]["b"] == "3"
    with pytest.raises(InputError, match="must be one of 'notes', 'hidden', 'Cold', 'Warm'"):
        sweep(workbook(**sheets), sheet="hot")
    with pytest.raises(InputError, match=r"has no header.*in 'notes'"):
        sweep(workbook(**sheets), sheet="notes")
    with pytest.raises(InputError, match=r"only for an \.xlsx"):
        sweep([(5, 0.1)], sheet="Cold")


def test_a_damaged_workbook_is_refused():
    with pytest.raises(InputError, match="is damaged after row 2"):
        sweep(workbook(edits={"<v>7</v>": "<v>7</w>"}, s=[["b", "t"], [5, 0], [7, 0]]))


def test_a_rod_is_what_its_cells_show():
    table = [ROD, [0.5, 2, 15, 80, 1000, 300, 25], [50, "2", 15, 0.8, 726.85, 300, None]]
    formats = {"A3": '0.0 "cm"', "D3": "0.0%", "E3": "0.00\\ \\°\\C_)"}
    rows = list(sweep(workbook(formats, ["G2:G3"], s=table), jobs=1))
    given = {"length": 0.5, "diameter": 0.002, "conductivity": 15, "emissivity": 0.8}
    expected = rod(**given, hot=1000, ambient=300, convection=25).heat_in_watts
    assert [row.error or row.heat_in_watts for row in rows] == [expected, expected]
    assert list(rows[1].cells.values()) == ["50 cm", "2", "15", "80%", "726.85 °C", "300", "25"]


def test_the_command_reads_a_workbook_from_a_path_or_a_pipe(cli_json, tmp_path):
    content = workbook(s=[["b", "t"], [500, 0.1]]).getvalue()
    (path := tmp_path / "cases.xlsx").write_bytes(content)
    expected = cli_json("sweep", "-", input="b,t\n500,0.1")
    assert cli_json("sweep", path, "--sheet", "s") == expected
    assert cli_json("sweep", "-", input=content) == expected


# Merged cells


def test_a_unit_that_is_merged_across_columns_is_that_of_each():
    assert heats(workbook(merges=["A2:B2", "E2:F2"], s=[NAMES, UNITS, FIN])) == [HEAT]


@pytest.mark.parametrize("columns", ["D", "DG", "CDGH"])
def test_a_heading_may_be_merged_down_into_the_row_of_units(columns):
    merges = [f"{column}1:{column}2" for column in columns]
    assert heats(workbook(merges=merges, s=[NAMES, UNITS, FIN])) == [HEAT]


def test_a_heading_over_a_group_of_columns_gives_them_its_unit():
    groups = ["Sizes [mm]", None, *NAMES[2:4], "Temperatures in °C", None, *NAMES[6:]]
    merges = ["A1:B1", "E1:F1", *(f"{column}1:{column}2" for column in "CDGH")]
    with pytest.warns(UserWarning, match="length in mm, diameter in mm, near in °C, ambient in °C"):
        assert heats(workbook(merges=merges, s=[groups, NAMES, FIN])) == [HEAT]


def test_a_heading_that_is_merged_across_columns_takes_one_cell():
    table = [["b", "t", "x", None], [5, 0.1, 0.5], [5, 0.1, 0.5], [5, 0.1, None, 0.5]]
    merged, single, beside = read(workbook(merges=["C1:D1", "C2:D2"], s=table)).values()
    assert (merged["x"], single["x"]) == ("0.5", "0.5")
    assert "has '0.5' in a second column under 'x'" in beside


@pytest.mark.parametrize("value", ["see the note", ".5", "=1/2"])
def test_a_merged_cell_leaves_no_input_empty(value):
    table = [["b", "t", "note", "x"], [5, 0.1, value], [5, 0.1]]
    rows = list(sweep(workbook(merges=["C2:D3"], s=table)))
    assert len(rows) == 2
    assert all(row.u if value == ".5" else f"x '{value}'" in str(row.error) for row in rows)


def test_what_a_merged_range_hides_is_not_read():
    edits = {"</sheetData>": '</sheetData><mergeCells><mergeCell ref="C2:C3"/></mergeCells>'}
    assert read(workbook(edits=edits, s=CASES))[3]["x"] == "0.5"


def test_a_case_that_is_merged_over_two_rows_is_one_case():
    merges = [f"{column}{top}:{column}{top + 1}" for column in "ABC" for top in (1, 3)]
    assert read(workbook(merges=merges, s=[CASES[0], [], CASES[1]])) == {3: READ[2]}


# Formulas

AUTOMATIC, ON_LOAD = "", 'fullCalcOnLoad="true"'
MANUAL, NEVER = 'calcMode="manual"', 'calcMode="manual" calcOnSave="0"'
SAVED = "is a formula whose value was not saved"


def xs(first, second="", settings=AUTOMATIC, edits=()):
    """What is read of two cells of x, which are given as XML."""
    edits = {'fullCalcOnLoad="1"': settings, **dict(edits)}
    edits['<c r="C2" t="n"><v>0.5</v></c>'] = f'<c r="C2" {first}</c>'
    edits['<c r="C3" t="n"><v>0.25</v></c>'] = second and f'<c r="C3" {second}</c>'
    rows = read(workbook(edits=edits, s=CASES)).values()
    return [row["x"] if isinstance(row, dict) else SAVED if SAVED in row else row for row in rows]


@pytest.mark.parametrize(
    ("first", "second"),
    [
        ("><f>1/2</f>{}", "><f>1/2</f>{}"),
        ('><f t="shared" ref="C2:C3" si="0">A2/10</f>{}', '><f t="shared" si="0"/>{}'),
        ('><f t="array" ref="C2:C3">A2:A3/10</f>{}', ">{}"),
        ('><f t="dataTable" ref="C2:C3" r1="A2"/>{}', ">{}"),
        ('cm="1"><f t="array" ref="C2:C3">A2:A3/10</f>{}', ">{}"),
    ],
)
@pytest.mark.parametrize(
    ("stored", "settings", "x"),
    [
        ("<v>0.5</v>", AUTOMATIC, "0.5"),
        ("<v>0</v>", AUTOMATIC, "0"),
        ("", AUTOMATIC, SAVED),
        ("<v/>", AUTOMATIC, SAVED),
        ("<v>0.0</v>", ON_LOAD, SAVED),
        ("<v>0</v>", MANUAL, SAVED),
        ("<v>0.5</v>", NEVER, SAVED),
        ("<v>0.5</v>", 'calcCompleted="0"', SAVED),
    ],
)
def test_a_formula_of_any_sort_needs_a_value_that_was_computed(first, second, stored, settings, x):
    assert xs(first.format(stored), second.format(stored), settings) == [x, x]


def test_a_spill_that_was_never_computed_may_reach_any_empty_cell_below():
    spill = 'cm="1"><f t="array" ref="C2">A2:A3/10</f><v>0</v>'
    assert xs(spill, settings=ON_LOAD) == [SAVED, SAVED]
    assert xs(spill) == ["0", ""]
    assert xs(spill, "><v>0</v>", ON_LOAD) == [SAVED, "0"]


def test_a_formula_gives_an_empty_cell_only_if_it_was_computed():
    assert xs('t="str"><f>""</f><v></v>', 't="str"><f>""</f>') == ["", SAVED]
    assert xs('t="str"><f>1/2</f><v></v>', settings=ON_LOAD) == [SAVED, ""]


def test_a_sheet_may_ask_for_its_own_calculation():
    edits = {"</sheetData>": '</sheetData><sheetCalcPr fullCalcOnLoad="1"/>'}
    assert xs("><f>1/2</f><v>0</v>", edits=edits) == [SAVED, ""]


@pytest.mark.parametrize("settings", [ON_LOAD, MANUAL])
def test_a_saved_value_that_may_be_out_of_date_is_read_with_a_warning(settings):
    with pytest.warns(UserWarning, match="does not vouch.*line 3 is the first"):
        assert xs("><v>1</v>", "><f>1/2</f><v>0.5</v>", settings) == ["1", "0.5"]


@pytest.mark.parametrize(
    ("table", "cause"),
    [
        ([[*NAMES[:-1], '="convection"'], IN_SI], "in row 1 is a formula"),
        ([[*NAMES[:-1], "#REF!"], IN_SI], "in row 1 is a spreadsheet's error"),
        ([NAMES, ['="mm"'], FIN], "line 2 may hold units, but .* is a formula"),
    ],
)
def test_a_heading_or_a_unit_that_is_not_known_makes_the_file_bad(table, cause):
    with pytest.raises(InputError, match=cause):
        sweep(workbook(s=table))


# Other cells


@pytest.mark.parametrize(
    ("cell", "expected"),
    [
        ('s=""><v>0.5</v>', "0.5"),
        ("><v> 5E-1 </v>", "0.5"),
        ('t="inlineStr"><is><r><t>0.</t></r><r><t>5</t></r><rPh><t>1</t></rPh></is>', "0.5"),
        ('t="inlineStr"><is><t>_x0030_.5_x000D_</t></is>', "0.5"),
        ('t="b"><v>1</v>', "x 'True': is a truth value"),
        ('t="e"><v>#DIV/0!</v>', "x '#DIV/0!': is a spreadsheet's error"),
        ('t="d"><v>2024-01-02T00:00:00</v>', "x '2024-01-02': is a date"),
        ('s="99"><v>0.5</v>', "x '0.5': has the number format [not in the file]"),
        ("><v>NaN</v>", "x 'NaN': is damaged"),
        ("><v>1e999</v>", "x '1e999': is damaged"),
        ('t="s"><v>0</v>', "x '0': is damaged"),
        ('t="new"><v>0.5</v>', "x '0.5': is damaged"),
        ('><v>0.5</v></c><c r="C2"><v>0.6</v>', "x '0.6': is damaged"),
    ],
)
def test_a_cell_is_understood_or_its_row_is_bad(cell, expected):
    assert xs(cell)[0].startswith(expected)


def test_shared_strings():
    link = "http://schemas.openxmlformats.org/officeDocument/2006/relationships/sharedStrings"
    edits = {
        "</Relationships>": f'<Relationship Id="s" Type="{link}" Target="/S.xml"/></Relationships>'
    }
    edits['t="inlineStr"><is><t>x</t></is>'] = 't="s"><v>1</v>'
    file = workbook(edits=edits, s=CASES)
    with zipfile.ZipFile(file, "a") as archive:
        archive.writestr("s.xml", "<sst><si><t/></si><si><t>x_x000D_\n[-]</t></si></sst>")
    file.seek(0)
    assert read(file) == READ


def test_text_in_several_fonts_is_read_as_it_shows():
    raised, greek, struck = (
        InlineFont(**font)
        for font in ({"vertAlign": "superscript"}, {"rFont": "Symbol"}, {"strike": True})
    )
    lengths = [
        CellRichText("5×10", TextBlock(raised, "1"), " mm"),
        CellRichText("50000 ", TextBlock(greek, "m"), "m"),
        CellRichText(TextBlock(struck, "4"), "50 mm"),
    ]
    found = heats(workbook(s=[NAMES, *([length, *IN_SI[1:]] for length in lengths)]))
    assert found == [HEAT, HEAT, "length '450 mm': is partly struck through; delete that part"]


# Files


def test_strict_open_xml():
    old, new = "http://schemas.openxmlformats.org/", "http://purl.oclc.org/ooxml/"
    edits = {f"{old}spreadsheetml/2006/": f"{new}spreadsheetml/"}
    edits[f"{old}officeDocument/2006/"] = f"{new}officeDocument/"
    assert read(workbook(edits=edits, s=CASES)) == READ


@pytest.mark.parametrize(
    "rows",
    [
        '<row r="3">{A3}{B3}{C3}</row><row r="2">{A2}{B2}{C2}</row><row r="1">{A1}{B1}{C1}</row>',
        '<row r="1">{C1}{A1}{B1}</row><row r="2">{C2}{B2}{A2}</row><row r="3">{B3}{C3}{A3}</row>',
        '<row r="1">{A1}{B1}{C1}</row><row r="2">{A2}{C3}</row><row r="3">{A3}{B3}</row>'
        '<row r="2">{B2}{C2}</row>',
        "<row>{A1}{B1}{C1}</row><row><c><v>5</v></c>{B2}<c><v>0.5</v></c></row><row>{A3}{B3}{C3}</row>",
    ],
)
def test_rows_and_cells_may_be_stored_in_any_order(rows):
    cells = {
        f"{column}{line}": f'<c r="{column}{line}" t="str"><v>{value}</v></c>'
        for line, row in enumerate(CASES, 1)
        for column, value in zip("ABC", row, strict=True)
    }
    edits = {"<sheetData></sheetData>": f"<sheetData>{rows.format(**cells)}</sheetData>"}
    assert read(workbook(edits=edits, s=[])) == READ


def test_blanks_and_ranges_cost_nothing_for_their_size():
    def style_the_last_column(sheet):
        for line in range(1, 202):
            sheet.cell(line, 16384).font = Font(bold=True)

    edits = {
        "</sheetData>": '</sheetData><mergeCells><mergeCell ref="D1:XFD1048576"/></mergeCells>'
    }
    file = workbook(edits=edits, change=style_the_last_column, s=[CASES[0], *[CASES[1]] * 200])
    read(workbook(s=CASES))  # the imports are not to be counted
    tracemalloc.start()
    rows, peak = read(file), tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    assert list(rows.values()) == [READ[2]] * 200
    assert peak < 3e6  # one pointer for each cell would be 26 MB


def test_a_header_past_the_limit_is_refused_by_that_name():
    with pytest.raises(InputError, match="must lie in the first 1000 rows"):
        sweep(workbook(s=[*[["title"]] * 1000, *CASES]))
