import io
from itertools import islice

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from hcr_maple import InputError, Worksheet, sweep

PLAIN = "name,b,t\nCafé,1500,0.1\nwire,12.5,0.25\n"
CELLS = [{"name": "Café", "b": "1500", "t": "0.1"}, {"name": "wire", "b": "12.5", "t": "0.25"}]


def rows(content, **options):
    return list(
        sweep(io.BytesIO(content.encode() if isinstance(content, str) else content), **options)
    )


def cells(content, **options):
    return [row.error or row.cells for row in rows(content, **options)]


class Trickle(io.BytesIO):
    def read1(self, size):
        return self.read(1)


@pytest.mark.parametrize(
    "encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32"]
)
@pytest.mark.parametrize("ending", ["\n", "\r\n", "\r"])
def test_encodings_and_line_endings_in_pieces_of_any_size(encoding, ending):
    content = PLAIN.replace("\n", ending).encode(encoding)
    assert cells(content) == CELLS
    assert [(row.line, row.cells) for row in sweep(Trickle(content))] == list(enumerate(CELLS, 2))


@pytest.mark.parametrize(
    "text",
    [
        PLAIN.rstrip(),
        PLAIN.replace(",", "\t"),
        PLAIN.replace(",", ", "),
        PLAIN.replace(",", ";").replace(".", ","),
        PLAIN.replace("name,b,t", " name , b ,t\xa0"),
        PLAIN.replace("1500", "１５００"),
        PLAIN.replace("\nwire", "\n\n,,\n  \nwire") + "\n\x1a",
        'Runs for b and t; the "hot, set\n\nDate:,today\n' + PLAIN,
        'sep=;\n"name";"b";"t"\n"Café";"1 500";"0,1"\nwire;25/2;1/4;;\n',
    ],
)
def test_files_as_people_save_them(text):
    assert cells(text) == CELLS


@pytest.mark.parametrize(
    "text",
    [
        PLAIN.replace(",", "  "),
        PLAIN.replace(",", " ", 2).replace(",", " \t").replace("\n", " \n  "),
        "# Runs for b and t\n# " + PLAIN.replace(",", " ") + "# the end\n",
        'name b [-] t (-)\n"Café" 1500 0,1\nwire 12.5 1/4',
        PLAIN.replace("b,t", "b [-],t [1]"),
        PLAIN.replace("b,t", 'b(dimensionless),"t\n[K/K]"'),
        "```csv\nname,b,t\n,[-],%\nCafé,1500,10\nwire,12.5,25\n```\n",
        "Both b and t\nname;b/-;t [%]\nCafé;1500;10\nwire;12,5;25",
    ],
)
def test_spaces_and_units(text):
    assert cells(text) == CELLS


@pytest.mark.parametrize("delimiter", [" ", ",", "\t"])
@pytest.mark.parametrize("header", ["b t x", "b,t,x", "b, t, x", "b and t\nb [-]\tt [-]\tx [-]"])
def test_what_savetxt_writes(header, delimiter):
    table, file = [[500, 0.1, 0.25], [7, 1 / 3, 1]], io.BytesIO()
    np.savetxt(file, table, delimiter=delimiter, header=header, footer="the end")
    assert [[float(row[name]) for name in "btx"] for row in cells(file.getvalue())] == table


def test_one_bad_row_does_not_decide_the_delimiter():
    assert [bool(row.error) for row in rows("# b;t\n5,0\n5;0,1\n6;0,1")] == [True, False, False]


def test_between_spaces_a_missing_cell_is_not_guessed():
    short, long, good = cells('name b t x\n5 0.1 0.2\nmy wire 5 0.1 0.2\n"my wire" 5 0.1 ""')
    assert "has 3 cells" in str(short)
    assert "has 5 cells" in str(long)
    assert good == {"name": "my wire", "b": "5", "t": "0.1", "x": ""}


@pytest.mark.parametrize(
    ("header", "warning"),
    [
        ("B,t", r"B is read as b.*b = sqrt\(5\)\*B/t\^\(3/2\)"),
        ("B [-],t", "B is read as b"),
        ("b,T", "T is read as t.*t = 1/T"),
        ("b,t,x [mm]", "'x .mm.' is only copied"),
        ("b,t,length,diameter,conductivity", "solved for b and t"),
    ],
)
def test_a_doubtful_heading_is_read_with_a_warning(header, warning):
    with pytest.warns(UserWarning, match=warning) as caught:
        [row] = rows(header + "\n7.07,0.1")
    assert (row.slope_hot, row.u) == (rows("b,t\n7.07,0.1")[0].slope_hot, None)
    assert [warned.filename for warned in caught] == [__file__]


def test_the_formulas_of_the_warnings_undo_the_listings():
    sheet = Worksheet(500, "0.1")
    B, T = (float(sheet.evalf(name, 15)) for name in "BT")
    assert pytest.approx((500, 0.1)) == (5**0.5 * B / 0.1**1.5, 1 / T)


@pytest.mark.filterwarnings("error")
@pytest.mark.parametrize(
    "text",
    [
        "b,t,length\n5,0.1,2",
        "B,T,b,t,t [s]\n1,0,5,0.1,2,",
        "length,diameter,conductivity\n1,2,3\n\nb,t\n5,0.1",
        "#t,b,t\n0.7,5,0.1",
        "b t\n1 0\nb,t\n5,0.1",
    ],
)
def test_a_plain_b_and_t_come_first(text):
    [row] = cells(text)
    assert (row["b"], row["t"]) == ("5", "0.1")


def test_paths_and_text_streams(tmp_path):
    (path := tmp_path / "cases.csv").write_text(PLAIN, encoding="utf-8-sig")
    for source in (path, str(path), io.StringIO("\ufeff" + PLAIN)):
        assert [row.cells for row in sweep(source)] == CELLS


def test_a_code_page_is_never_guessed_silently():
    with pytest.warns(UnicodeWarning, match="line 2 is not UTF-8.*'Café'.*--encoding"):
        assert cells(PLAIN.encode("cp1252")) == CELLS
    with pytest.warns(UnicodeWarning, match="line 2"):
        assert cells(b"b,t,name\n1,0,\xe9 \xc3\xa9")[0]["name"] == "é é"
    russian = PLAIN.replace("Café", "медь").encode("cp1251")
    assert cells(russian, encoding="cp1251")[0]["name"] == "медь"
    with pytest.warns(UnicodeWarning, match="line 2 has characters that could not be decoded"):
        rows(russian, encoding="utf-8")


@pytest.mark.parametrize(
    ("body", "decimal", "b"),
    [
        ("1,234;0,1", None, "1.234"),
        ("1.234;0.1", None, "1.234"),
        ("5;0,1\n1,234;0", None, "1.234"),
        ("1.234,5;0,1", None, "1234.5"),
        ("1,234,567;0", None, "1234567"),
        ("1'234.5;0", None, "1234.5"),
        ("1.234;0,1", "comma", "1234"),
        ("1,234;0", "comma", "1.234"),
        ("1,234;0", "point", "1234"),
    ],
)
def test_decimal_marks(body, decimal, b):
    assert cells("b;t\n" + body, decimal=decimal)[-1]["b"] == b


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("b;t\n1.234;0,1", "may be 1.234 or 1234; say which with --decimal"),
        ("b;t\n1.234;0", "may be 1.234 or 1234"),
        ('b,t\n"1,234",0.1', "may be 1.234 or 1234"),
        ("b;t\n1,234/2;0,1", "thousands separator"),
        ("b,t\n500,0,1", "if '500,0' is one number"),
        ("b,t,note\n500.0,0,1,", "if '0,1' is one number"),
        ("b,t\n500,0.1,stray", "'stray' is left over"),
        ("b,t\n500", "t '': must not be empty"),
        ("b,t\nnan,0.1", "finite number"),
        ("b,t\n1_000,0.1", "finite number"),
        ("b,t\n1000000000000.00000000001,0.1", "b <= 1e12"),
        ("b,t\n5,1e-999", "1e-300"),
        ("b,t,x\n5,0.1,1.00000000000000000001", "x <= 1"),
        ('b,t,note\n5,0.1,"open', "quotation mark"),
        ("b,t,note\n5,0.1," + "x" * 300_000, "longer than"),
    ],
    ids=lambda text: text[:30],
)
def test_a_bad_row_names_its_cause_and_costs_no_other(text, cause):
    good = "\n7;0" if ";" in text else "\n7,0"
    bad, *others = rows(text + good + good)
    assert (bad.line, bad.slope_hot) == (2, None)
    assert cause in str(bad.error)
    assert [(row.line, row.cells["b"], row.error) for row in others] == [
        (3, "7", None),
        (4, "7", None),
    ]


def test_a_stated_decimal_mark_is_held_to():
    assert "decimal mark" in str(cells("b;t\n5;0.1", decimal="comma")[0])


def test_a_quoted_cell_may_span_lines_but_a_stray_quote_may_not():
    found = rows('b,t,note\n1,0,"two\nlines"\n2,0,"stray\n3,0,plain\n4,0,"a ""b"""\n')
    assert [(row.line, row.cells["note"], bool(row.error)) for row in found] == [
        (2, "two\nlines", False),
        (4, "stray", True),
        (5, "plain", False),
        (6, 'a "b"', False),
    ]


@pytest.mark.parametrize("end", ["the end", 'the end",0.3,0.4'])
def test_a_long_unclosed_cell_is_one_bad_row(end):
    bad, good = rows('id,note,b,t\n1,"' + "some, more, text\n" * 2000 + f"{end}\n2,,5,0.1")
    assert "not closed within 200 lines; the text down to line 2002 is" in str(bad.error)
    assert (good.line, good.error) == (2003, None)


def test_rows_below_another_header_are_bad():
    found = cells("b,t,x\n5,0.1,0.2\n\nb,x,t\n5,0.2,0.1\nb,t,x\n5,0.1,0.2")
    assert "is below the new header of line 4" in str(found[2])
    assert found[0] == found[4] == {"b": "5", "t": "0.1", "x": "0.2"}


def test_every_column_is_kept_under_a_name_of_its_own():
    [row] = cells("T,t,b,note,note,note_2,,slope_hot,error\n10,0.1,5,p,q,r,s,v,w")
    names = ["T", "t", "b", "note", "note_3", "note_2", "column_7", "slope_hot_2", "error_2"]
    assert row == dict(zip(names, ["10", "0.1", "5", *"pqrsvw"], strict=True))


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        (b"", "is empty"),
        (b"Title\nb,temperature\n1,2", "no header.*line 2 reads 'b,temperature'"),
        (b"Runs for b and t\n500 0.1", "no header"),
        (b"b [-],t [K]\n500,300", "'t .K.' must be a plain number; t is the cold end"),
        (b"b,t,x\n-,-,[mm]\n5,0.1,0.5", "line 2 gives x the unit '.mm.', but x is the distance"),
        (b"b,t,b\n1,0,2", "columns 1 and 3 could both be b"),
        (b"PK\x03\x04 and so on", "save the sheet as CSV"),
        (bytes(100), "is not text"),
        (b"Title\n" * 1000 + b"b,t\n5,0", "no header.*in its first 1000 lines"),
        (b"\n" * 1000 + b"b,t\n5,0", "no header.*in its first 1000 lines"),
        (b"note," * 30_000 + b"b,t\n5,0", "line 1 is longer than 100000 characters"),
    ],
    ids=lambda text: text[:30],
)
def test_a_file_that_cannot_be_used_is_refused_at_once(content, cause):
    with pytest.raises(InputError, match=cause):
        sweep(io.BytesIO(content))


def test_rows_come_before_the_input_ends():
    class Endless(io.BytesIO):
        def read1(self, size):
            return self.read() or b"5,0.1\n"

    assert [row.line for row in islice(sweep(Endless(b"b,t\n")), 3)] == [2, 3, 4]


@given(st.lists(st.text('015.,;"e-/ \t\0é', max_size=12), max_size=5))
def test_any_body_gives_rows_in_order(lines):
    found = rows("\n".join(["b,t,note", *lines, "7,0,last"]))
    assert [row.line for row in found] == sorted({row.line for row in found})
    assert all((row.error is None) == (row.slope_hot is not None) for row in found)
    assert (found[-1].line, found[-1].error) == (len(lines) + 2, None)
