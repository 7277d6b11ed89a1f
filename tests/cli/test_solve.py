import csv

import pytest
from exact.reference import CASES

ROD = ("solve", "--b", "500", "--t", "0.1")


def test_json_has_the_digits_asked_for_and_the_points_in_order(cli_json):
    _, _, hot, cold, points = CASES[0]
    answer = cli_json(*ROD, "--digits", 40, "--x", "1/2", "--x", "1e-10", "--x", "0")
    assert (answer["slope_hot"], answer["slope_cold"]) == (hot, cold)
    assert [point["x"] for point in answer["points"]] == ["0.5", "1e-10", "0"]
    assert answer["points"][1]["u"] == points["1e-10"]
    assert answer["points"][2]["du"] == hot
    assert float(answer["gamma"]) == pytest.approx(float(cold) ** 2 / 1e5, rel=1e-12, abs=0)
    assert float(answer["delta"]) == pytest.approx(float(cold) ** 2, rel=1e-12, abs=0)


def test_default_points_run_from_the_layer_to_the_cold_end(cli):
    rows = list(csv.DictReader(cli(*ROD, "--format", "csv").stdout.splitlines()))
    assert [row["x"] for row in rows] == ["0", "0.001", "0.01", "0.1", "0.25", "0.5", "0.75", "1"]
    assert (rows[2]["u"], rows[2]["slope_hot"]) == ("0.312981810320253", "-316.155025264505")


def test_the_table_fits_the_terminal(cli):
    result = cli(*ROD, "--digits", 100, "--x", "0.01")
    assert "0.31298181032025323746" in result.stdout
    assert max(map(len, result.stdout.splitlines())) <= 80


def test_there_is_no_delta_at_t_0(cli, cli_json):
    assert cli_json("solve", "--b", 10, "--t", 0)["delta"] is None
    assert "none at t = 0" in cli("solve", "--b", 10, "--t", 0).stdout


@pytest.mark.parametrize(
    ("option", "value"),
    [("--b", "0"), ("--t", "1"), ("--x", "2"), ("--digits", "3001"), ("--plot", "u.txt")],
)
def test_bad_input_is_refused_by_name(refusal, option, value):
    assert f"{option} '{value}'" in refusal(*ROD, option, value)


def test_ctrl_c_ends_the_run_with_one_line(cli, monkeypatch):
    def interrupt(*arguments):
        raise KeyboardInterrupt

    monkeypatch.setattr("hcr_maple.exact.layout.rsqrt_series", interrupt)
    result = cli(*ROD)
    assert (result.exit_code, result.stdout, result.stderr) == (1, "", "Error: interrupted\n")


def test_plot_writes_a_picture_beside_the_answer(cli, tmp_path):
    result = cli(*ROD, "--plot", tmp_path / "u.png")
    assert (result.exit_code, result.stdout) == (0, cli(*ROD).stdout)
    assert (tmp_path / "u.png").read_bytes().startswith(b"\x89PNG")
