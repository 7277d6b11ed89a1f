"""`hcr-maple run`, as a user meets it."""

import csv
import pickle
import subprocess
import sys

import mpmath
import pytest

from benchmarks.plain_listing import listing as plain_listing
from hcr_maple import run, solve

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
        (["--help"], ["sympy", "matplotlib", "mpmath", "flint"]),
        (list(map(str, RUN)), ["matplotlib", "scipy", "numpy"]),
    ],
)
def test_what_is_not_imported(arguments, spared):
    command = [sys.executable, "-X", "importtime", "-m", "hcr_maple", *arguments]
    log = subprocess.run(command, capture_output=True, text=True, check=True).stderr
    imported = {line.split("|")[-1].strip() for line in log.splitlines()}
    assert "click" in imported
    assert not imported & set(spared)


def test_the_answer_comes_first_and_exact_numbers_are_short(cli):
    lines = cli(*RUN, "--digits", 200).stdout.splitlines()
    assert "typ, tym, yp, ym proved" in lines[1]
    assert any("0.311867729652350" in line for line in lines[:10])
    assert "  emm  0.73" in lines
    assert not any(line.strip() == "note" for line in lines)


@pytest.mark.parametrize(
    ("b", "warning"),
    [("25", None), ("25." + "0" * 40 + "1", None), ("24." + "9" * 40, "B = 0.999")],
)
def test_b_is_below_1_only_if_it_is(b, warning):
    assert [text[:9] for text in run(b, "0.2").warnings] == [warning] * bool(warning)


@pytest.mark.parametrize(("digits", "x"), [(60, "1e-42"), (15, "1e-42"), (15, "1e-250")])
def test_a_false_bound_is_listed_however_near_the_hot_end(digits, x):
    assert run(30, "0.9", digits, [x]).points[0].false_bounds == ("ym",)


def test_the_range_is_placed_next_to_the_hot_end():
    result = run(500, "0.1", x=["3.163e-63", "3.164e-63"], changes={"sss": "t*(1+1e-60)"})
    assert float(result.partial_end) == pytest.approx(1e-60 / 316.1550252645, rel=1e-9, abs=0)
    assert [point.in_partial_range for point in result.points] == [True, False]


def test_a_point_within_a_hair_of_the_ranges_end():
    with mpmath.workdps(100):
        end = solve(500, "0.1", 100).x(mpmath.sqrt("0.1"))
        xs = [end - mpmath.mpf("1e-80"), end + mpmath.mpf("1e-80")]
    assert [point.in_partial_range for point in run(500, "0.1", x=xs).points] == [True, False]


def test_a_false_bound_outside_the_papers_range_is_called_that():
    [warning] = run(700, "0.2").warnings
    assert warning.startswith("x = 0.01 is outside the range that the paper claims for ym")


@pytest.mark.parametrize("command", ["run", "solve"])
def test_a_plot_marks_a_refuted_envelope(cli, tmp_path, command):
    for t, is_marked in (("0.9", True), ("0.5", False)):
        cli(command, "--b", 30, "--t", t, "--plot", tmp_path / "plot.svg")
        assert ("ym refuted" in (tmp_path / "plot.svg").read_text()) == is_marked


def test_a_backend_that_is_not_installed_costs_no_plot(tmp_path, monkeypatch):
    monkeypatch.setenv("MPLBACKEND", "absent")
    command = ["-m", "hcr_maple", "solve", "--b", "10", "--t", "0.3", "--plot", tmp_path / "p.png"]
    subprocess.run([sys.executable, *command], capture_output=True, check=True)
    assert (tmp_path / "p.png").exists()


def test_a_bound_on_the_cold_plateau_is_decided_or_said_to_be_open():
    middle, cold_end = run("1e6", "0.5", x=["0.3", "1"]).points
    assert (middle.false_bounds, middle.undecided_bounds) == (("ym",), ())
    assert cold_end.undecided_bounds == ("yp",)  # it is within exp(−1e6) of t


@pytest.mark.parametrize(("formula", "cell"), [("B^2 - 50", "no digits"), ("sqrt(-B)", "not real")])
def test_a_value_without_digits_is_told_from_one_that_is_not_real(cli, formula, cell):
    result = run(500, "0.1", x=["0.5"], changes={"Lmm": formula, "typ": formula})
    assert ("Lmm" in result.unresolved) == (cell == "no digits")
    assert ("typ" in result.points[0].unresolved) == (cell == "no digits")
    assert f"Lmm  {cell}" in cli(*RUN, "--set", f"Lmm={formula}").stdout


def test_run_at_t_0_encloses_the_solution():
    result = run(10, 0, 20, ["0.5"])
    [point] = result.points
    bounds, u = point.bounds, solve(10, 0, 20).u("0.5")
    assert bounds["w_lower"] < u < bounds["w_upper"] < bounds["w"] < bounds["global_upper"]
    assert pickle.loads(pickle.dumps(result)) == result
    assert repr(result) == "ZeroSurvey(b=10, t=0, digits=20, r=-2.136804)"
    assert "w_lower" in result._repr_html_()
