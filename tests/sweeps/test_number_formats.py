"""What a format makes of a cell. Each expected text is what a spreadsheet shows, unrounded."""

import decimal
from datetime import datetime

import pytest
from hypothesis import given
from hypothesis import strategies as st
from openpyxl.formatting.rule import Rule
from openpyxl.styles.differential import DifferentialStyle
from openpyxl.styles.numbers import BUILTIN_FORMATS, NumberFormat
from sweeps.workbooks import heats, read, workbook

from hcr_maple import rod
from hcr_maple.sweeps.tables.table import Unreadable
from hcr_maple.sweeps.tables.workbook.formats import BUILT_IN, DATE, show_number, show_text

EPOCH = datetime(1899, 12, 30)
WIRE = {"length": 0.05, "diameter": 0.004, "conductivity": 15, "emissivity": 0.8, "hot": 873.15}
WIRE |= {"ambient": 300}
HEAT = rod(**WIRE, digits=6).heat_in_watts
ACCOUNTING = '_(* #,##0.00_);_(* \\(#,##0.00\\);_(* "-"??_);_(@_)'


@pytest.mark.parametrize(
    ("code", "number", "text"),
    [
        ("0", 1.25, "1.25"),
        ("@", 1.25, "1.25"),
        ("", 1.25, "1.25"),
        ('GENERAL" mm"', 1.25, "1.25 mm"),
        ('0." °C"', 600, "600 °C"),
        ("0.0°C", 600, "600 °C"),
        ("#,##0.00\\ [$°C-407]", 600, "600 °C"),
        ("[$°C-407]\\ 0", 600, "600 °C"),
        ("[$-409][DBNum1][Color 5]0\\ \\K", 600, "600 K"),
        ('#\\ ##0" K"', 1200, "1200 K"),
        ('* 0.0_ "mm"_)', 50, "50 mm"),
        ('0* "mm"', 50, "50 mm"),
        ('"Ø"0.0" mm"', 4, "4 mm"),
        ('"L = "0" mm"', 4, "4 mm"),
        ('"AWG "0', 18, "18 AWG"),
        ('0" W/(m K)"', 15, "15 W/(m K)"),
        ('0" a;0%"', 15, "15 a;0%"),
        ('# ??/16\\"', 1.9685, '1.9685 "'),
        ('#\\-?/?" in"', 1.5, "1.5 in"),
        ('?/100" in"', 1.5, "1.5 in"),
        ('##0.0E+0" m"', 0.05, "0.05 m"),
        ("0.0%", 0.07, "7%"),
        ("%0", 0.8, "80%"),
        ('0"%"', 80, "80%"),
        ("0\\%", 80, "80%"),
        ("0_%", 80, "80"),
        ('0.000," m"', 50, "0.05 m"),
        ('#,##0.0,," MW/m3"', 2.5e6, "2.5 MW/m3"),
        ("0,", 5e22, "50000000000000000000"),
        ('0" °C"', -5, "-5 °C"),
        ('0" °C";\\-0" °F"', -5, "-5 °F"),
        ('0" °C";[Red]0" °C"', -5, "-5 °C"),
        ('0" °C";(0" °C")', -5, "-5 °C"),
        ('0" °C";(0)" °C"', -5, "-5 °C"),
        ("0;0-", -5, "-5"),
        ('+0" K";-0" K";0" °C"', 0, "0 °C"),
        ('+0" K";-0" K";0" °C"', 5, "5 K"),
        (ACCOUNTING, -5, "-5"),
        (ACCOUNTING, 0, "0"),
        ('[>=1000]0.0," m";0" mm"', 1500, "1.5 m"),
        ('[>=1000]0.0," m";0" mm"', 50, "50 mm"),
        ('[>=1000]0.0," m";0" mm"', -50, "-50 mm"),
        ('[<1]0.0" in";[<10]0" cm";0" mm"', 5, "5 cm"),
        ('[<1]0.0" in";[<10]0" cm";0" mm"', 10, "10 mm"),
    ],
)
def test_a_number_is_read_as_it_shows(code, number, text):
    with decimal.localcontext(prec=1):
        shown = show_number(number, code, EPOCH)
    assert shown.text == text
    assert str(shown.value).replace(" %", "%") == text


@pytest.mark.parametrize(
    ("code", "number"),
    [
        *((code, 50) for code in (";;;", '"fifty"', '0"000"', '0"e3"', '"1"0', "0*0", '0"."0')),
        *((code, 50) for code in ("00-00", "0\\/0", "0\\'?/12", "-0", "(0)", '"$"0', '"M"0')),
        *((code, 50) for code in ("0 mm", '0" mm', "[new]0", "0;0;0;@;0", '@" mm"', "0%%")),
        *((code, 50) for code in ("0,.0", "0E+0%", "[<1]0", "0;[<0]0", "[<1]0;0;0", "0 ,")),
        ('0.0,"K"', 1200),
        ("0;0", -5),
        ("0;", -5),
        ("+0", -5),
        ('0" °C";-0" °C";"-"', 0),
        ('0" °C";-0" °C";0', 0),
        ('0" °C";-0', -5),
        ('[=0]"-";0" °C"', 0),
        (";;;", 0),
        ('"mm = "0', 50),
        ('0;-0;"none"', 0),
    ],
)
def test_a_format_that_leaves_a_doubt_is_refused(code, number):
    assert f"has the number format {code}," in show_number(number, code, EPOCH).value.problem


@pytest.mark.parametrize(
    ("code", "number", "text"),
    [
        ("d-mmm", 45293, "2024-01-02"),
        ("d-mmm", 1, "1900-01-01"),
        ('yyyy"年"m"月"', 45293.5, "2024-01-02 12:00:00"),
        ("[$-F800]dddd\\,\\ mmmm\\ dd", 45293, "2024-01-02"),
        ("h:mm AM/PM;@", 0.75, "18:00:00"),
        ("mm:ss.00", 0.5, "12:00:00"),
        ("[h]", 1.5, "1 day, 12:00:00"),
        ("yyyy", 1e300, "1e+300"),
    ],
)
def test_dates_and_times(code, number, text):
    assert show_number(number, code, EPOCH) == (text, DATE)


def test_dates_that_count_from_1904():
    file = workbook(
        {"C2": "d-mmm"},
        edits={"<workbookPr ": '<workbookPr date1904="1" '},
        s=[[*"btc"], [5, 0, 1]],
    )
    assert read(file)[2]["c"] == "1904-01-02"


@pytest.mark.parametrize("number", [12.5, -12.5])
def test_built_in_formats_mean_what_their_codes_do(number):
    def meaning(code):
        value = show_number(number, code, EPOCH).value
        return "bad" if isinstance(value, Unreadable) else value

    for index, code in BUILTIN_FORMATS.items():
        assert meaning(BUILT_IN[index]) == meaning(code), code


@pytest.mark.parametrize(
    ("code", "text", "shown"),
    [
        ('@" mm"', "50", "50 mm"),
        ('0;0;0;"AWG "@', "18", "AWG 18"),
        (ACCOUNTING, "free", "free"),
        ('0" °C"', "free", "free"),
        ('0" °C"', "300 K", "300 K"),
        ('0" °C"', "300", None),
        (";;;", "free", None),
        ("@@", "5", None),
    ],
)
def test_text_is_read_as_it_shows_or_refused(code, text, shown):
    found = show_text(text, code)
    assert (None if found.value else found.text) == shown


@given(st.text('0#?.,%/Ee+-;"\\_*[]$<=1@ (m°', max_size=14), st.floats(-1e9, 1e9))
def test_no_format_changes_a_numbers_digits_or_sign(code, number):
    show_text("5", code)
    value = show_number(number, code, EPOCH).value
    if not isinstance(value, Unreadable):
        found, stored = (
            decimal.Decimal(str(it)).normalize()
            for it in (getattr(value, "magnitude", value), number)
        )
        assert found.as_tuple()[:2] == stored.as_tuple()[:2]


@pytest.mark.parametrize(
    ("name", "number", "code"),
    [
        ("length", 50, '0.000," m"'),
        ("length", 50, "0.000,"),
        ("length", "50", '@" mm"'),
        ("diameter", 4, '"Ø"# ?/?" mm"'),
        ("hot", 600, "#,##0.00\\ [$°C-407]"),
        ("emissivity", 80, "0\\%"),
    ],
)
def test_a_rod_has_the_quantity_that_is_shown(name, number, code):
    given = {name: None, **WIRE} | {name: number}
    assert heats(workbook({"A2": code}, s=[list(given), list(given.values())])) == [HEAT]


def test_b_t_and_x_take_a_scale_but_no_unit():
    file = workbook(
        {"A2": "0,", "B2": '0"%"', "B3": '0.0" K"'}, s=[["b", "t"], [5000, 10], [5, 0.1]]
    )
    assert read(file) == {
        2: {"b": "5", "t": "0.1"},
        3: "t '0.1 K': must be a plain number, and its format shows a unit",
    }


def in_its_column(sheet, code):
    sheet.column_dimensions["A"].number_format = code


def in_its_row(sheet, code):
    sheet.row_dimensions[2].number_format = code


def on_a_condition(sheet, code):
    style = DifferentialStyle(numFmt=NumberFormat(200, code))
    sheet.conditional_formatting.add("C5 A2:A9", Rule("expression", formula=["$Z$1"], dxf=style))


@pytest.mark.parametrize("lay", [in_its_column, in_its_row, on_a_condition])
def test_a_format_from_elsewhere_must_agree_with_the_cells_own(lay):
    table = [list(WIRE), list(WIRE.values())]
    assert heats(workbook(change=lambda sheet: lay(sheet, "0.0"), s=table)) == [HEAT]
    [error] = heats(workbook(change=lambda sheet: lay(sheet, '0" mm"'), s=table))
    assert "length '0.05': may also be shown in the format 0\" mm\"" in error


def test_a_cells_own_style_comes_before_its_columns():
    table = [list(WIRE), list(WIRE.values())]
    file = workbook({"A2": "0.00"}, change=lambda sheet: in_its_column(sheet, '0" mm"'), s=table)
    assert heats(file) == [HEAT]


@pytest.mark.parametrize(
    "edits",
    [
        {'<xf numFmtId="2"': '<xf numFmtId="9" applyNumberFormat="0"'},
        {
            "</worksheet>": "<extLst><ext><conditionalFormattings><conditionalFormatting><cfRule>"
            '<dxf><numFmt formatCode="0,"/></dxf></cfRule><sqref>A:A</sqref>'
            "</conditionalFormatting></conditionalFormattings></ext></extLst></worksheet>"
        },
    ],
)
def test_a_named_style_or_a_newer_rule_may_disagree_too(edits):
    assert (
        "may also be shown"
        in read(workbook({"A2": "0.00"}, edits=edits, s=[["b", "t"], [5, 0]]))[2]
    )
