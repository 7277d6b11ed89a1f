"""`hcr-maple run`, as a user meets it."""

import csv
import subprocess
import sys

import mpmath
import pytest

from benchmarks.plain_listing import listing as plain_listing

RUN = ("run", "--b", 500, "--t", 0.1)
TABLE_8 = {
    "0.01": ("0.314022890404343", "0.311867729652350"),
    "0.0001": ("0.969598013211494", "0.969224267767387"),
    "1e-6": ("0.999684111921659", "0.999680075693138"),
    "1e-8": ("0.999996839882428", "0.999996799488355"),
    "1e-10": ("0.999999968398700", "0.999999967994756"),
}


@pytest.mark.parametrize("engine", ["mpmath", "arb"])
def test_table_8_in_all_15_digits(cli_json, engine):
    points = cli_json(*RUN, "--digits", 200, "--engine", engine)["points"]
    # The paper cuts its digits off, where we round.
    assert {p["x"]: (p["partial_upper"][:17], p["partial_lower"][:17]) for p in points} == TABLE_8
    assert len(points[0]["partial_upper"]) == 202


def test_points_keep_their_order_and_are_marked(cli_json):
    # u(0.01) = 0.3130 is just below √t = 0.3162, where the partial range ends.
    points = cli_json(*RUN, "--x", "1/100", "--x", 0, "--x", "0,009")["points"]
    assert [(p["x"], p["in_partial_range"]) for p in points] == [
        ("0.01", False),
        ("0", True),
        ("0.009", True),
    ]
    assert points[1]["global_lower"] == "1.00000000000000"


def test_a_peak_next_to_the_hot_end_is_found(cli_json):
    gaps = cli_json("run", "--b", "1e6", "--t", "2e-4")["gaps"]
    assert (gaps["global"]["y"], gaps["partial"]["y"]) == ("53.9793", "0.00290379")
    assert float(gaps["global"]["x"]) == pytest.approx(1.5e-6, rel=0.05)


def test_the_gaps_where_c0_converges_slowly(cli_json):
    """L is near 1 here, and a loose error bound would grow with each of c0's steps."""
    gaps = cli_json("run", "--b", "13.68", "--t", "0.21")["gaps"]
    with mpmath.workdps(30):
        y = plain_listing("13.68", "0.21")[1]
        x = 1 - mpmath.mpf(gaps["partial"]["x"])
        assert float(gaps["partial"]["y"]) == pytest.approx(y["yp"](x) - y["ym"](x), rel=1e-3)


@pytest.mark.parametrize("digits", [15, 200])
def test_the_table_fits_80_columns_and_loses_no_digit(cli, cli_json, digits):
    result = cli(*RUN, "--digits", digits)
    assert max(map(len, result.stdout.splitlines())) <= 80
    assert cli_json(*RUN, "--digits", digits)["values"]["Cp"] in "".join(result.stdout.split())
    assert "Boundary layer: yes" in result.stdout
    assert result.stderr == ""


def test_csv(cli):
    rows = list(csv.DictReader(cli(*RUN, "--format", "csv").stdout.splitlines()))
    assert [row["x"] for row in rows] == list(TABLE_8)
    assert rows[0]["partial_lower"] == TABLE_8["0.01"][1]


def test_a_complex_line_is_named_and_the_rest_is_given(cli):
    result = cli("run", "--b", 1.31, "--t", 0.9, "--x", 1)
    assert result.exit_code == 0
    assert "B >= 1" in result.stderr
    assert "yp is complex" in result.stderr
    assert result.stdout.count("not real") == 1


def test_a_false_bound_is_warned_of(cli):
    result = cli("run", "--b", 30, "--t", 0.9, "--x", 0.01)
    assert "ym is not a bound" in result.stderr
    assert "0.961634" in result.stdout
    assert "ym false" in result.stdout


@pytest.mark.parametrize(
    "arguments",
    [RUN, ("run", "--b", 1.31, "--t", 0.9), (*RUN, "--set", "emm=sqrt(-t)"), ("bounds", *RUN[1:])],
)
def test_plot(cli, tmp_path, arguments):
    assert cli(*arguments, "--plot", tmp_path / "plot.png").exit_code == 0
    assert (tmp_path / "plot.png").read_bytes().startswith(b"\x89PNG")


@pytest.mark.parametrize(
    ("option", "value"),
    [
        ("--b", "abc"),
        ("--b", "nan"),
        ("--b", "0"),
        ("--b", "-1"),
        ("--b", "1e999999999"),
        ("--b", "1,000"),
        ("--t", "1"),
        ("--t", "1.5"),
        ("--t", "-0.1"),
        ("--x", "2"),
        ("--digits", "0"),
        ("--digits", "100001"),
        ("--digits", "1.5"),
        ("--engine", "float"),
        ("--plot", "no/such/folder/plot.png"),
        ("--plot", "plot.txt"),
    ],
)
def test_bad_input_gets_one_message_that_names_it(refusal, option, value):
    message = refusal(*RUN, option, value)
    assert option in message
    assert value in message


def test_the_worksheet_itself_refuses_t_0(refusal):
    assert "0 < t < 1" in refusal("verify", "--b", 10, "--t", 0)
    assert "t > 0" in refusal("run", "--b", 10, "--t", 0, "--set", "emm=0.75")


@pytest.mark.parametrize(
    ("arguments", "spared"),
    [
        (["--help"], ["sympy", "matplotlib"]),
        (list(map(str, RUN)), ["matplotlib", "scipy", "numpy"]),
    ],
)
def test_what_is_not_imported(arguments, spared):
    command = [sys.executable, "-X", "importtime", "-m", "hcr_maple", *arguments]
    log = subprocess.run(command, capture_output=True, text=True, check=True).stderr
    imported = {line.split("|")[-1].strip() for line in log.splitlines()}
    assert "click" in imported
    assert not imported & set(spared)
