import datetime
import io
import zipfile

import openpyxl
import pytest

from hcr_maple import InputError, rod, sweep

ROD = ["length", "diameter [mm]", "conductivity", "emissivity [%]", "hot", "ambient", "convection"]


def workbook(formats=(), merges=(), edits=(), **sheets):
    """`edits` change the file's XML, to say what openpyxl does not write."""
    book, saved, edited = openpyxl.Workbook(), io.BytesIO(), io.BytesIO()
    book.remove(book.active)
    for title, rows in sheets.items():
        sheet = book.create_sheet(title)
        sheet.sheet_state = "hidden" if title == "hidden" else "visible"
        for row in rows:
            sheet.append(row)
    for cell, number_format in dict(formats).items():
        sheet[cell].number_format = number_format
    for cells in merges:
        sheet.merge_cells(cells)
    book.save(saved)
    with zipfile.ZipFile(saved) as source, zipfile.ZipFile(edited, "w") as target:
        parts = {name: source.read(name).decode() for name in source.namelist()}
        parts = {name: text.replace("<v />", "<v></v>") for name, text in parts.items()}
        for old, new in dict(edits).items():
            assert any(old in text for text in parts.values()), old
            parts = {name: text.replace(old, new) for name, text in parts.items()}
        for name, text in parts.items():
            target.writestr(name, text)
    return io.BytesIO(edited.getvalue())


def read(file, **options):
    return {row.line: str(row.error or "") or row.cells for row in sweep(file, jobs=1, **options)}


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


def test_cells_that_hold_no_number_make_their_row_bad():
    xs = [datetime.date(2024, 1, 2), "#DIV/0!", "=1/4", "=1/5", "=1/8", '=""', 0]
    saved = {"1/4</f><v></v>": "1/4</f><v>0.25</v>", "1/8</f><v></v>": "1/8</f><v>0</v>"}
    saved['<c r="C7">'] = '<c r="C7" t="str">'
    table = [["b", "t", "x"], *([5, 0.1, x] for x in xs)]
    date, error, computed, unsaved, stale, blank, zero = read(
        workbook(edits=saved, s=table)
    ).values()
    assert "x '2024-01-02': is a date" in date
    assert "x '#DIV/0!'" in error
    assert "x '=1/5': is a formula whose value was not saved" in unsaved
    assert "x '=1/8': is a formula whose value was not saved" in stale
    assert (computed["x"], blank["x"], zero["x"]) == ("0.25", "", "0")
    recalculated = workbook(edits=saved | {' fullCalcOnLoad="1"': ""}, s=table)
    assert read(recalculated)[6]["x"] == "0"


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
