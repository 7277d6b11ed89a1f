import csv
import io
import json

import pytest

from hcr_maple import NoAnswerError
from hcr_maple.exact import double
from hcr_maple.rods.model import NUMBERS

MIXED = "name,b,t,x\nwire,500,0.1,0.01\nbad,abc,0.1,\nplain,10,0,\n"


def test_json_rows_are_those_of_solve(cli_json):
    document = cli_json("sweep", "-", "--digits", 25, input="id,b,t,x\n007,500,1/10,0.01\n")
    solved = cli_json("solve", "--b", 500, "--t", 0.1, "--x", 0.01, "--digits", 25)
    expected = {key: solved[key] for key in ("b", "t", "slope_hot", "slope_cold")}
    assert document["rows"] == [{"id": "007", **expected, **solved["points"][0], "error": None}]
    assert document["complete"] is True


def test_a_bad_row_is_reported_and_keeps_its_place(cli):
    result = cli("sweep", "-", "--format", "csv", input=MIXED)
    wire, bad, plain = csv.DictReader(io.StringIO(result.stdout))
    assert result.exit_code == 2
    assert result.stderr.startswith("Error: line 3: b 'abc': ")
    assert (bad["name"], bad["slope_hot"], bad["error"][:7]) == ("bad", "", "line 3:")
    assert float(wire["slope_hot"]) == pytest.approx(-500 * (0.4 * (1 - 5e-4 + 4e-5)) ** 0.5)
    assert (plain["u"], plain["error"]) == ("", "")


def test_a_row_with_no_answer_gives_status_1(cli, monkeypatch):
    def failing(*arrays):
        raise NoAnswerError("did not converge")

    monkeypatch.setattr(double, "solve_checked", failing)
    result = cli("sweep", "-", input="b,t\n5,0.1\n")
    assert result.exit_code == 1
    assert "line 2: did not converge" in result.stderr


def test_the_table_is_the_default_and_has_a_line_for_each_row(cli):
    header, _, wire, bad, _ = cli("sweep", "-", input=MIXED).stdout.splitlines()
    assert header.split() == ["name", "b", "t", "x", "slope_hot", "slope_cold", "u", "du"]
    assert wire.index("0.3129818103") == header.index(" u ") + 1
    assert "(line 3: b 'abc'" in bad


def test_a_header_alone_gives_valid_empty_output(cli, cli_json):
    assert cli_json("sweep", "-", input="b,t\n")["rows"] == []
    text = cli("sweep", "-", "--format", "csv", input="b,t\n").stdout
    assert text == "b,t,slope_hot,slope_cold,error\n"


def test_many_batches_make_one_document(cli_json):
    rows = cli_json("sweep", "-", input="b,t\n" + "".join(f"{b},0\n" for b in range(1, 2501)))
    assert [int(row["b"]) for row in rows["rows"]] == list(range(1, 2501))


def test_no_cell_is_a_formula(cli):
    text = 'b,t,=head()\n5,0,@SUM(A1)\n=1+1,0,-2+3\n5,0,"a\r=1"\n5,0,-1.5\n'
    rows = list(csv.reader(io.StringIO(cli("sweep", "-", "--format", "csv", input=text).stdout)))
    assert [row[2] for row in rows] == ["'=head()", "'@SUM(A1)", "'-2+3", "a\n=1", "-1.5"]
    assert rows[2][0] == "'=1+1"


def test_control_characters_do_not_reach_the_terminal(cli):
    result = cli("sweep", "-", input="b,t,\x1b[2J\n5,0,\x1b]0;title\x07\u202e\n\x9b1,0,\n")
    assert r"\x1b]0;title\x07\u202e" in result.stdout
    assert (result.stdout + result.stderr).replace("\n", "").isprintable()


def test_underflow_is_not_silent(cli):
    result = cli("sweep", "-", "--format", "json", input="b,t\n5000,0.5\n")
    assert (result.exit_code, json.loads(result.stdout)["rows"][0]["slope_cold"]) == (0, "0")
    assert "too small for double precision" in " ".join(result.stderr.split())


def test_envelopes_are_those_of_run(cli_json):
    [row] = cli_json("sweep", "-", "--envelopes", input="b,t,x\n30,0.9,0.01")["rows"]
    run = cli_json("run", "--b", 30, "--t", 0.9, "--x", 0.01)
    assert run["points"][0].items() <= row.items()
    assert (row["global_upper_verdict"], row["partial_lower_verdict"]) == ("proved", "refuted")


def test_refusals(refusal, tmp_path):
    assert "cannot be read" in refusal("sweep", tmp_path / "missing.csv")
    assert "cannot be read" in refusal("sweep", tmp_path)
    assert "no header" in refusal("sweep", "-", "--format", "json", input="500,0.1\n")
    assert "--encoding 'klingon'" in refusal("sweep", "-", "--encoding", "klingon", input=MIXED)
    assert "--jobs '0'" in refusal("sweep", "-", "--jobs", "0", input=MIXED)


RODS = (
    "name,length [cm],diameter,conductivity,emissivity,hot,ambient\nwire,50,2mm,15,0.8,1200C,300K\n"
)


def test_a_row_of_rods_has_the_numbers_of_rod(cli_json):
    [row] = cli_json("sweep", "-", "--digits", 30, input=RODS)["rows"]
    options = "--length 50cm --diameter 2mm --conductivity 15 --emissivity 0.8 --hot 1200C"
    solved = cli_json("rod", *options.split(), "--ambient", "300K", "--digits", 30)
    assert (row["name"], row["length [cm]"], row["error"]) == ("wire", "50", None)
    assert {name: row[name] for name in NUMBERS} == {name: solved[name] for name in NUMBERS}


def test_the_warnings_and_errors_of_rods_name_their_lines(cli, refusal):
    text = RODS + "log,50,50cm,1,0.8,1200C,300K\nodd,50,2mm,15,8,1200C,300K\n"
    result = cli("sweep", "-", "--format", "csv", "--jobs", 1, input=text)
    wire, log, odd = csv.DictReader(io.StringIO(result.stdout))
    assert (result.exit_code, wire["warnings"], odd["heat_in_watts"]) == (2, "", "")
    assert "Biot" in log["warnings"]
    assert "Warning: line 3: " in result.stderr
    assert "Error: line 4: emissivity '8'" in result.stderr
    assert "--envelopes" in refusal("sweep", "-", "--envelopes", input=RODS)
    assert "from 1 to 100" in refusal("sweep", "-", "--digits", 101, input=RODS)


def test_a_table_of_slow_rows_is_as_wide_as_its_later_names(cli):
    text = RODS + "a much longer name,50,2mm,15,0.8,1200C,300K\n"
    header, _, *rows = cli("sweep", "-", "--jobs", 1, input=text).stdout.splitlines()
    assert [row.index("6.08331") for row in rows] == 2 * [header.index("heat_in_watts")]


def test_a_column_B_warns_on_standard_error(cli):
    result = cli("sweep", "-", input="B,t\n7.07,0.1\n")
    assert (result.exit_code, "-4.49" in result.stdout) == (0, True)
    assert "b = sqrt(5)*B/t^(3/2)" in " ".join(result.stderr.split())
