from fractions import Fraction as F

import pint
import pytest
from hypothesis import given
from hypothesis import strategies as st

from hcr_maple import InputError
from hcr_maple.rods import units
from hcr_maple.rods.units import AREA, CONDUCTIVITY, LENGTH, RATIO, TEMPERATURE, read_quantity


def si(value, kind):
    return read_quantity(value, "name", kind)[0]


@pytest.mark.parametrize(
    ("kind", "expected", "spellings"),
    [
        (LENGTH, F(1, 2), ["50cm", " 50 cm ", "0,5 m", "0.5", 0.5, "1/2", "5e2mm", "500000 µm"]),
        (LENGTH, F("0.0127"), ["1/2 in", "0.5inch", "500 thou", "1,27\xa0cm"]),
        (AREA, F("3e-6"), ["3mm^2", "3 mm**2", "3 mm²", "3mm2", "3 sq mm", "3 mm*mm", "3 ㎟"]),
        (TEMPERATURE, F("1473.15"), ["1200degC", "1200 °C", "1200℃", "1200 deg C", "1200 ºC"]),
        (TEMPERATURE, F("233.15"), ["-40degF", "−40 °C", "233.15", "233150 mK", "419.67 degR"]),
        (units.HEAT_FLUX, -20000, ["-2 W/cm2", "-20 kW/m²", "-2e4"]),
        (units.CONVECTION, 25, ["25 W/(m^2 K)", "25 W/m²·°C", "2.5 mW/cm2/K"]),
        (units.SOURCE, 2 * 10**6, ["2 MW/m3", "2 W/cm³"]),
        (RATIO, F(4, 5), ["0.8", "0,8", "80%", "80 percent", F(4, 5)]),
        (
            CONDUCTIVITY,
            15,
            [
                *("15 W/(m K)", "15W/m/K", "15 W/(m*K)", "15 W/(m·°C)", "15 W/m·K", "15 W/m-K"),
                *("15 W/m K", "15 W/m°C", "15 W m⁻¹ K⁻¹", "15 W m-1 K-1", "15 W (m K)^-1"),
                *("0.15 W/(cm K)", "15 watt per meter per kelvin", "15 kg m s^(-3) / K"),
            ],
        ),
        (CONDUCTIVITY, F("1055.056") / 3600 / F("0.3048") * F(9, 5), ["1 BTU/(hr ft degF)"]),
    ],
)
def test_spellings_are_read_exactly(kind, expected, spellings):
    assert {text: si(text, kind) for text in spellings} == dict.fromkeys(spellings, expected)


def test_quantities_of_the_callers_registry():
    Q = pint.UnitRegistry().Quantity
    assert si(Q(0.1, "cm"), LENGTH) == F(1, 1000)
    assert si(Q(1200, "degC"), TEMPERATURE) == F("1473.15")
    assert si(Q(15, "W/(m degC)"), CONDUCTIVITY) == 15
    assert si(Q(0.8), RATIO) == F(4, 5)
    for wrong in (Q(3, "s"), Q(3), Q([1, 2], "m"), Q(float("nan"), "m"), Q(1, "m^0.5")):
        with pytest.raises(InputError):
            si(wrong, LENGTH)


@pytest.mark.parametrize(
    ("text", "kind", "cause"),
    [
        ("15 W/mK", CONDUCTIVITY, "millikelvin"),
        ("15 W/(m^2 K)", CONDUCTIVITY, "must be a thermal conductivity"),
        ("1200 C", TEMPERATURE, "coulomb"),
        ("1200 delta_degC", TEMPERATURE, "must be a temperature"),
        ("1,200 K", TEMPERATURE, "thousands separator"),
        ("5 kg", LENGTH, "kg measures something else"),
        ("5 cubitz", LENGTH, "cubitz is no known unit"),
        ("5 ft 3 in", LENGTH, "one number and one unit"),
        ("1½ in", LENGTH, "ordinary digits"),
        ("10³ mm", LENGTH, "no arithmetic"),
        ("1 deg", RATIO, "plain number"),
        ("cm", LENGTH, "must be a length"),
        ("9**9**9 m", LENGTH, "no arithmetic"),
        ("10^10^10", LENGTH, "no arithmetic"),
        ("1 m^9^9^9", LENGTH, "no arithmetic"),
        ("1 square cubic m cubed^9", LENGTH, "must be a length"),
        ("1 m*" + "(" * 30 + "km/m" + ")^9" * 30, LENGTH, "must be a length"),
        ("1e999999999 m", LENGTH, "1e300"),
        ("1 " + "m/m*" * 1000 + "m", LENGTH, "at most 200 characters"),
        ("1 __import__('os')", LENGTH, "no arithmetic"),
    ],
    ids=lambda value: value[:20] if isinstance(value, str) else "",
)
def test_refusals_name_the_cause(text, kind, cause):
    with pytest.raises(InputError, match=cause):
        si(text, kind)


@given(st.lists(st.sampled_from([*"mK()*/^-9 °%²,.", "km", "degC", "nan", "dB"]), max_size=8))
def test_any_text_gives_a_fraction_or_a_refusal(parts):
    try:
        assert isinstance(si("1" + "".join(parts), LENGTH), F)
    except InputError as error:
        assert error.name == "name"
