import io

import pytest

from hcr_maple import InputError, rod, sweep

pytestmark = pytest.mark.filterwarnings("error::UserWarning")

HEADER = "length,diameter,conductivity,emissivity,hot,ambient"
IN_SI, UNITS, IN_UNITS = "0.5,0.002,15,0.8,1473.15,300", "cm,mm,,,C", "50,2,15,0.8,1200,300"
HEAT = rod(**dict(zip(HEADER.split(","), IN_SI.split(","), strict=True)), digits=6).heat_in_watts


def heats(*lines):
    rows = sweep(io.StringIO("\n".join(lines)), 6, jobs=1)
    return [str(row.error or "") or row.heat_in_watts for row in rows]


def test_units_may_follow_a_row_of_descriptions():
    bad, heat = heats(HEADER, "Länge,Durchmesser", UNITS, IN_UNITS)
    assert (type(bad), heat) == (str, HEAT)


def test_units_may_stand_above_the_header():
    with pytest.warns(UserWarning, match="giving length in cm, diameter in mm, hot in C"):
        assert heats(UNITS, HEADER, IN_UNITS) == [HEAT]


@pytest.mark.parametrize("title", ["Wires (2024)", "Source,the lab book", "Air"])
def test_a_title_gives_no_unit(title):
    assert heats(title, HEADER, IN_SI) == [HEAT]


def test_a_row_that_may_be_one_of_unknown_units_is_not_passed_in_silence():
    with pytest.warns(UserWarning, match="line 2 has no number and no known unit"):
        assert heats(HEADER, "Zoll", IN_SI)[1] == HEAT


@pytest.mark.parametrize(
    ("lines", "cause"),
    [
        ([HEADER, ",,,,°,°", IN_UNITS], "'hot' has the unit '°'"),
        ([HEADER, "cm,10^-3 m,,,C", IN_UNITS], "'diameter' has the unit '10"),
        ([HEADER, "[Zoll]", IN_UNITS], "'length' has the unit 'Zoll'"),
        ([f"{HEADER},", f"{UNITS},,convection", f"{IN_UNITS},9"], "'convection' stands below"),
        ([",,,,,,convection", f"{HEADER},W/m2K", f"{IN_SI},9"], "'convection' stands above"),
        ([f"{HEADER},unit", f"{IN_SI},°C"], "the unit '°C' in the column after ambient"),
        ([f"{HEADER},", f"{IN_SI},F"], "the unit 'F' in the column after ambient"),
    ],
)
def test_a_unit_or_a_heading_that_would_be_lost_makes_the_file_bad(lines, cause):
    with pytest.raises(InputError, match=cause):
        heats(*lines)


def test_rows_below_other_units_are_bad():
    found = heats(HEADER, UNITS, IN_UNITS, HEADER, UNITS, IN_UNITS, "in,in", IN_UNITS)
    assert (found[0], found[3]) == (HEAT, HEAT)
    assert "is below the new units of line 7" in found[5]
