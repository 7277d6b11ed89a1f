from fractions import Fraction as F

import mpmath
import pint
import pytest
from hypothesis import given
from hypothesis import strategies as st

from hcr_maple import InputError
from hcr_maple.units import quantities as units
from hcr_maple.units.quantities import AREA, CONDUCTIVITY, LENGTH, RATIO, TEMPERATURE, read_quantity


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


BTU_PER_HOUR, FOOT, INCH = F("1055.056") / 3600, F("0.3048"), F("0.0254")


@pytest.mark.parametrize(
    ("kind", "expected", "spellings"),
    [
        (
            CONDUCTIVITY,
            15,
            "15 W/mK|15W/mk|15 w/mk|15 W/MK|15 W/(mK)|15 W/mC|15 W/m-C|15 W/m.C|15 W/m˚C|15 W/Km"
            "|15 Wm-1K-1|15 Wm⁻¹K⁻¹|15 W/m deg C|15 W/m-deg-K|15 W/m degree Kelvin|15 W/m oC"
            "|0.15 W/cmK|0.015 W/mmK|15000 mW/mK|0.015 KW/mK|15 J/smK|15 J/(s·m·C)|15 [W/mK]"
            "|15 W/[m K]|15 W/(m)(K)|15 W/m•K|15 W/m – K|15 W/(m×K)|15 Watts per Meter Kelvin",
        ),
        (
            CONDUCTIVITY,
            BTU_PER_HOUR / FOOT * F(9, 5),
            "1 BTU/hr-ft-R|1 Btu/h·ft·°F|1 btu/hr ft f|1 BTU/HR-FT-F|1 Btu/hrftF|1 Btu/hr/ft/F"
            "|12 Btu in/(h ft2 F)|12 BTU-in/hr-ft²-°F|12 Btu·in./h·ft²·°F|12 Btu/(h ft2 F/in)"
            "|1 Btu/(h)(ft2)(°F/ft)|1 Btuh/ft-F|12000 Btu mil/(h ft2 F)|1 Btu/hr.ft.deg.F",
        ),
        (CONDUCTIVITY, F("418.4"), "1 cal/cm s C|1 cal/(s·cm·°C)|1 cal/scmK|360 kcal/mh°C"),
        (
            units.CONVECTION,
            25,
            "25 W/m2K|25 W/m²K|25 W/m^2K|25 W/m^2.K|25 W/m2-C|25 W/m2°C|25 W/m2/K|25 Wm-2K-1"
            "|25 W/sq m K|25 W/(m^{2} K)|25 W/M2K|0.025 kW/m2K|25 W/m**2/K|25 W/Km2",
        ),
        (
            units.CONVECTION,
            BTU_PER_HOUR / FOOT**2 * F(9, 5),
            "1 BTU/hr-ft2-F|1 Btu/hr/ft2 F|1 Btu/(hr sq.ft. °F)|1 Btu/hr-sq ft-F|1 Btu/hft²R",
        ),
        (units.HEAT_FLUX, 10**4, "10 kW/m2|10 KW/m2|1 W/cm2|10 kWm-2|10 mW/mm2|10⁴ W/m²|1 w/sq cm"),
        (
            units.SOURCE,
            2 * 10**6,
            "2 MW/m3|2 Mw/m3|2 W/cc|2×10⁶ W/m³|2 x 10^6 W/m3|2*10**6|2,000,000 W/m3|2 000 000"
            "|2.000.000 W/cubic metre|2 000,0 kW/cu m|2,000.0 kW/m3|2'000 kW/m3",
        ),
        (
            TEMPERATURE,
            F("1473.15"),
            "1200 C|1200C|1200 c|1200 ˚C|1200 oC|1200⁰C|1200 C°|1200° C|1200 deg. C|1200 degc"
            "|1200 degrees Celsius|1200 centigrade|2192 F|2192 ℉|2192 deg f|2651.67 R|1473.15 k"
            "|1473.15 °K|1473.15 Kelvin|1 200 °C|1,473.15 K",
        ),
        (
            LENGTH,
            INCH * F(3, 2),
            "1 1/2 in|1-1/2 in.|1½ in|1 ½″|1¹⁄₂ in|1.5\"|1.5”|1.5''|3/2\"|1500 mil|1500 mils"
            "|⅛ ft|1/8'|0' 1 1/2\"|38.1 MM|1.5 IN|1.5 Inches|3 / 2 in|3.81·10⁻² m",
        ),
        (LENGTH, INCH * F("63.5"), "5 ft 3.5 in|5'3.5\"|5'-3 1/2\"|5′ 3½″|5 feet 3-1/2 inches"),
        (LENGTH, -INCH * F(3, 2), "-1 1/2 in|−1½ in"),
        (AREA, INCH**2, "1 sq in|1 sq. in.|1 sqin|1 in2|1 in.2|1 square inch|1 inches squared"),
        (units.DIAMETER, INCH * F("0.46"), "0000 AWG|4/0 AWG|AWG 4/0|#4/0 awg|0.46 in"),
        (units.DIAMETER, INCH / 200, "36 AWG|36AWG|AWG36|AWG-36|No. 36 AWG|5 mil"),
    ],
    ids=lambda value: value[:20] if isinstance(value, str) else "",
)
def test_engineers_spellings_are_read_exactly(kind, expected, spellings):
    texts = spellings.split("|")
    assert {text: si(text, kind) for text in texts} == dict.fromkeys(texts, expected)


def test_a_unit_that_suits_as_it_stands_is_not_read_anew():
    assert si("300 mK", TEMPERATURE) == F(3, 10)
    assert si("1 W/(m mK)", CONDUCTIVITY) == 1000
    assert si("1 Mm", LENGTH) == 10**6
    assert si("1.200 m", LENGTH) == si("12/10", LENGTH) == F(6, 5)


def test_irrational_sizes_have_far_more_digits_than_a_rod():
    with mpmath.workdps(1100):
        for text, n in (("18 AWG", 18), ("00 AWG", -1), ("1/0 AWG", 0), ("56 AWG", 56)):
            inches = mpmath.mpf(92) ** (mpmath.mpf(36 - n) / 39) / 200
            assert (
                abs(mpmath.mpmathify(si(text, units.DIAMETER) / INCH) / inches - 1) * 10**1000 < 1
            )
        for text in ("250 kcmil", "250 MCM", "250000 circular mils"):
            square_inches = mpmath.mpmathify(si(text, AREA) / INCH**2)
            assert abs(16 * square_inches / mpmath.pi - 1) * 10**1000 < 1
    assert round(si("18 AWG", units.DIAMETER) * 1000, 3) == F("1.024")  # as wire tables print it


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
        ("15 W/mK", units.CONVECTION, "W/mK measures something else"),
        ("15 W/mmK", units.CONVECTION, "measures something else"),
        ("15 KW/m2K", units.HEAT_FLUX, "measures something else"),
        ("15 k W/m2K", units.HEAT_FLUX, "must be a heat flux"),
        ("15 W/cm", CONDUCTIVITY, "measures something else"),
        ("15 W/mm", units.HEAT_FLUX, "measures something else"),
        ("1 Btu mil/(h ft2 degF)", units.CONVECTION, "measures something else"),
        ("15 W/(m deg)", CONDUCTIVITY, "°C or °F"),
        ("5 mw/cm2", units.HEAT_FLUX, "may be mW/cm.2 or MW/cm.2"),
        ("5 MW/M3", units.SOURCE, "may be mW/m.3 or MW/m.3"),
        ("5 MBtu/(h ft2)", units.HEAT_FLUX, "a thousand or a million"),
        ("18 AWG", LENGTH, "diameter and nothing else"),
        ("18 AWG", AREA, "diameter and nothing else"),
        ("18 gauge", units.DIAMETER, "depends on its standard"),
        ("#18", units.DIAMETER, "depends on its standard"),
        ("5/0 AWG", units.DIAMETER, "whole gauge"),
        ("-1 AWG", units.DIAMETER, "whole gauge"),
        ("AWG", units.DIAMETER, "whole gauge"),
        ("1 3/2 in", LENGTH, "less than 1"),
        ("1.5 1/2 in", LENGTH, "one number and one unit"),
        ("1,200 x 10^3 m", LENGTH, "thousands separator"),
        ("10-20 mm", LENGTH, "one number and one unit"),
        ("1 20 mm", LENGTH, "one number and one unit"),
        ("15 W/(m^2 K)", CONDUCTIVITY, "must be a thermal conductivity"),
        ("1200°", TEMPERATURE, "°C or °F"),
        ("1200 degrees", TEMPERATURE, "°C or °F"),
        ("1200 delta_degC", TEMPERATURE, "must be a temperature"),
        ("1,200 K", TEMPERATURE, "thousands separator"),
        ("5 kg", LENGTH, "kg measures something else"),
        ("5 cubitz", LENGTH, "cubitz is no known unit"),
        ("5 ft 13 in", LENGTH, "below 12"),
        ("1 m 50 cm", LENGTH, "one number and one unit"),
        ("1② in", LENGTH, "ordinary digits"),
        ("2³ mm", LENGTH, "no arithmetic"),
        ("1 deg", RATIO, "plain number"),
        ("cm", LENGTH, "must be a length"),
        ("9**9**9 m", LENGTH, "no arithmetic"),
        ("10^10^10", LENGTH, "no arithmetic"),
        ("1 m^9^9^9", LENGTH, "no arithmetic"),
        ("1 square cubic m cubed^9", LENGTH, "must be a length"),
        ("1 m*" + "(" * 30 + "km/m" + ")^9" * 30, LENGTH, "must be a length"),
        ("1e999999999 m", LENGTH, "1e300"),
        ("1 " + "m/m*" * 1000 + "m", LENGTH, "at most 200 characters"),
        ("1 __import__('os')", LENGTH, "no known unit"),
    ],
    ids=lambda value: value[:20] if isinstance(value, str) else "",
)
def test_refusals_name_the_cause(text, kind, cause):
    with pytest.raises(InputError, match=cause):
        si(text, kind)


@given(
    st.lists(
        st.sampled_from([*"mK()*/^-9 °%²,.", "km", "degC", "nan", "dB", *"'\"½C{[", "AWG"]),
        max_size=8,
    )
)
def test_any_text_gives_a_fraction_or_a_refusal(parts):
    try:
        assert isinstance(si("1" + "".join(parts), LENGTH), F)
    except InputError as error:
        assert error.name == "name"
