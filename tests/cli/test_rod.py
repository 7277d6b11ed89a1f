import csv
import io
import shlex

import pytest

WIRE = shlex.split(
    'rod --length 50cm --diameter 2mm --conductivity "15 W/(m K)" --emissivity 0.8'
    " --hot 1200degC --ambient 300K"
)
IN_SI = shlex.split(
    "rod --length 0.5 --diameter 0.002 --conductivity 15 --emissivity 0.8 --hot 1473.15"
    " --ambient 300"
)


def test_json_is_in_si_whatever_the_units(cli_json):
    document = cli_json(*WIRE, "--at", "50cm", "--at", "0")
    assert document == cli_json(*IN_SI, "--at", "0.5", "--at", "0")
    assert document["t"] == f"{300 / 1473.15:.15f}"
    assert document["points"] == [
        {"distance_metres": "0.5", "temperature_kelvins": "300.000000000000"},
        {"distance_metres": "0", "temperature_kelvins": "1473.15000000000"},
    ]
    enters, radiated, leaves = (
        float(document[f"heat_{h}_watts"]) for h in ("in", "radiated", "out")
    )
    assert enters == pytest.approx(radiated + leaves, rel=1e-14)


def test_csv_has_the_same_numbers(cli, cli_json):
    document = cli_json(*WIRE, "--at", "1cm")
    [row] = csv.DictReader(io.StringIO(cli(*WIRE, "--at", "1cm", "--format", "csv").stdout))
    numbers = document | document["points"][0]
    assert row == {key: numbers[key] or "" for key in row}
    assert set(document) - set(row) == {
        "points",
        "heat_unit",
        "unique",
        "zero_bounds",
        "model",
        "warnings",
    }


def test_the_table_is_in_the_users_units_and_states_the_model(cli):
    result = cli(*WIRE)
    text = " ".join(result.stdout.split())
    assert "distance (cm) temperature (°C)" in text
    assert " 0 1200.00 " in text
    assert " 50 26.8500 " in text
    assert "far end is held at the ambient temperature, and there is no convection" in text
    assert result.stderr == ""


def test_a_warning_goes_to_standard_error(cli):
    result = cli(*WIRE, "--diameter", "20cm")
    assert result.exit_code == 0
    assert "too thick" in result.stderr


@pytest.mark.parametrize(
    ("option", "value"),
    [("--length", "5kg"), ("--emissivity", "1.2"), ("--hot", "-300degC"), ("--at", "51cm")],
)
def test_a_refusal_names_the_option_and_its_value(refusal, option, value):
    assert refusal(*WIRE, option, value).startswith(f"Error: {option} '{value}': ")


def test_the_plot_is_in_the_users_units(cli, tmp_path):
    assert cli(*WIRE, "--plot", tmp_path / "rod.svg").exit_code == 0
    picture = (tmp_path / "rod.svg").read_text(encoding="utf-8")
    assert "temperature (°C)" in picture
    assert "distance from the hot end (cm)" in picture


HEATED = shlex.split(
    'rod --length 5m --diameter 0.5mm --conductivity "14@300K; 20@700K" --emissivity 0.7'
    " --near 20degC --far free --far-flux 1kW/m^2 --ambient 20degC --convection 10 --air 25degC"
    " --source 200MW/m^3"
)
WALL = shlex.split("rod --length 0.1 --area 1 --side insulated --conductivity 2 --source 1e5")


def test_the_json_of_a_general_rod(cli_json):
    document = cli_json(*HEATED)
    names = ("in", "generated", "radiated", "convected", "out")
    heats = [float(document[f"heat_{name}_watts"]) for name in names]
    assert sum(heats[:2]) == pytest.approx(sum(heats[2:]), rel=1e-13)
    assert [document[key] for key in ("b", "t", "efficiency")] == [None] * 3
    assert document["points"][-1]["temperature_kelvins"] == document["far_kelvins"]
    assert len(document["warnings"]) == 2


def test_the_table_of_a_wall(cli):
    """T rises by qL²/8k = 62.5 K."""
    text = " ".join(cli(*WALL, "--near", "0degC", "--far", "0degC").stdout.split())
    assert "enters at the near end -5000.00 W is generated 10000.0 W" in text
    assert "hottest 62.5000 °C, at 0.0500000 m coldest 0 °C, at 0 m" in text
    assert "The side is insulated." in text


def test_a_rod_without_a_steady_state_is_refused(refusal):
    message = refusal(*WALL, "--near", "insulated", "--far", "insulated")
    assert message.startswith("Error: --source '1e5': there is no steady state")


def test_the_plot_shows_a_layer_at_the_far_end(cli, tmp_path):
    arguments = (*HEATED, "--far", "100degC", "--far-flux", "0", "--plot", tmp_path / "rod.svg")
    assert cli(*arguments).exit_code == 0
    picture = (tmp_path / "rod.svg").read_text(encoding="utf-8")
    assert "distance from the far end (m)" in picture
    assert "hottest, at 2.5 m" in picture


def test_a_wall_without_an_area_reports_fluxes(cli, cli_json):
    wall = shlex.split("rod --length 0.5 --side insulated --conductivity 2 --near 400 --far 300")
    assert "enters at the near end  400.000 W/m^2" in cli(*wall).stdout
    assert cli_json(*wall)["heat_unit"] == "W/m^2"


@pytest.mark.parametrize("ambient", ["0degC", "0K"])
def test_a_vanishing_temperature_is_rounded_in_the_table_alone(cli, cli_json, ambient):
    fin = (*WIRE, "--length", "9", "--emissivity", "0", "--convection", "20", "--far", "free")
    fin += ("--ambient", ambient, "--hot", f"10{ambient}", "--at", "8")
    assert " 8 0.000000 " in " ".join(cli(*fin).stdout.split())
    assert float(cli_json(*fin)["far_kelvins"]) > 0


def test_the_plot_shows_a_shape_that_varies(cli, tmp_path):
    arguments = (*WIRE, "--diameter", "2mm@0; 0@50cm", "--plot", tmp_path / "rod.svg")
    assert "sharp tip" in " ".join(cli(*arguments).stdout.split())
    assert "radius" in (tmp_path / "rod.svg").read_text(encoding="utf-8")
