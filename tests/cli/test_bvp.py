import csv
import subprocess
import sys

import mpmath

TROESCH = ("bvp", "u'' = L*sinh(L*u)", "u(0) = 0", "u(1) = 1")
HANGING = ("bvp", "-u'' + u = 0", "u(-1) = cosh(1)", "-u(1) = -cosh(1)")


def test_json_has_the_points_in_order_and_bounds_that_cover_the_printed_digits(cli_json):
    answer = cli_json(
        *HANGING, "--digits", 8, "--x", "1/3", "--x", "-0,5", "--x", "0", "--x", "pi/4"
    )
    assert (answer["digits"], answer["unique"]) == (8, True)
    assert 0 < float(answer["error"]) < 1e-9
    assert [point["x"] for point in answer["points"]] == [
        "0.333333333333333",
        "-0.5",
        "0",
        "0.785398163397448",
    ]
    assert (answer["points"][1]["u"], answer["points"][2]["du"]) == ("1.1276260", "0")
    with mpmath.workdps(40):
        for point, x in zip(
            answer["points"], (mpmath.mpf(1) / 3, -0.5, 0, mpmath.pi / 4), strict=True
        ):
            for key, true in (("u", mpmath.cosh(x)), ("du", mpmath.sinh(x))):
                assert (
                    abs(mpmath.mpf(point[key]) - true) <= mpmath.mpf(point[f"{key}_error"]) < 1e-7
                )


def test_the_table_shows_a_zero_with_its_bound(cli):
    table = cli(*HANGING).stdout
    assert "0 ± " in table
    assert "1.54308063481524" in table
    assert "It is unique." in table


def test_csv_has_the_ends_and_the_quarters(cli):
    text = cli(*TROESCH, "--set", "L=10", "--digits", 19, "--format", "csv").stdout
    rows = list(csv.DictReader(text.splitlines()))
    assert [row["x"] for row in rows] == ["0", "0.25", "0.5", "0.75", "1"]
    assert (rows[0]["du"], rows[0]["unique"]) == ("0.0003583377846308136904", "true")


def test_bad_input_is_named_as_it_was_typed(refusal):
    assert "the equation \"u'' = L*sinh(L*u)\": unknown name L" in refusal(*TROESCH)
    assert "--set 'M': is not used" in refusal(*TROESCH, "--set", "L=1", "--set", "M=1")
    assert "--x '2': must lie between" in refusal(*TROESCH, "--set", "L=1", "--x", 2)
    assert "--guess 'y'" in refusal(*TROESCH, "--set", "L=1", "--guess", "y")
    assert "the condition 'u(0) = 2'" in refusal("bvp", "u'' = u", "u(0) = 1", "u(0) = 2")


def test_no_solution_is_no_answer(cli):
    result = cli("bvp", "u'' + 4*exp(u) = 0", "u(0) = 0", "u(1) = 0")
    assert (result.exit_code, result.stdout) == (1, "")
    assert "there may be no solution" in result.stderr


def test_a_plot_is_written(cli, tmp_path):
    assert cli(*HANGING, "--plot", tmp_path / "u.svg").exit_code == 0
    assert "<svg" in (tmp_path / "u.svg").read_text()


def test_text_needs_no_sympy():
    code = "import sys, hcr_maple; hcr_maple.bvp(*sys.argv[1:]); assert 'sympy' not in sys.modules"
    subprocess.run([sys.executable, "-c", code, *HANGING[1:]], check=True)
