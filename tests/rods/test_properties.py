"""How properties, shapes, watts and currents are read, what is refused, and what is warned of."""

import io
import math

import pytest

from hcr_maple import InputError, NoAnswerError, rod, sweep
from hcr_maple.rods.uniform import solver
from hcr_maple.rods.uniform.solver import UniformSolver

PIN = {"length": 0.06, "diameter": 0.006, "conductivity": 20, "emissivity": 0.8, "ambient": 300}
PIN |= {"near": 600, "far": "insulated", "digits": 12}
A, CONE, NO_SECTION = math.pi * 0.003**2, "6mm@0; 0@60mm", {"diameter": None}


def pin(**changes):
    return rod(**PIN | changes)


def same(first, second):
    return float(first.heat_in_watts) == pytest.approx(float(second.heat_in_watts), rel=1e-11)


@pytest.mark.parametrize(
    ("changes", "by_hand"),
    [
        ({"far_flux": "-2 W"}, {"far_flux": -2 / A}),
        ({"source": "500 mW"}, {"source": 0.5 / A / 0.06}),
        (
            {"current": "20 A", "resistivity": "110 µΩ·cm", "source": 7},
            {"source": 7 + 440e-6 / A**2},
        ),
        (
            NO_SECTION | {"thickness": "2mm", "width": "1cm"},
            NO_SECTION | {"area": 2e-5, "perimeter": 0.024},
        ),
        (NO_SECTION | {"area": "pi*0.003^2", "perimeter": "0.006pi"}, {}),
        ({"emissivity": "8 x 10^-1", "convection": "5@300; 5@700"}, {"convection": 5}),
    ],
)
def test_what_is_uniform_keeps_the_uniform_solver(changes, by_hand):
    result = pin(**changes)
    assert isinstance(result.solver, UniformSolver)
    assert same(result, pin(**by_hand))


@pytest.mark.parametrize(
    "text",
    [
        "1e-6 ohm m",
        "1e-6 Ω·m",
        "1e-6 Ωm",
        "100 uohm-cm",
        "1000 nΩm",
        "1000 nOhm m",
        "100 µΩ cm",
        "1 ohm mm2/m",
        "1e-4 Ohm-cm",
        "1 μΩm",
    ],
)
def test_a_resistivity_as_it_is_typed(text):
    assert pin(current="2000 mA", resistivity=text) == pin(current=2, resistivity=1e-6)


@pytest.mark.parametrize(
    ("name", "spellings"),
    [
        ("conductivity", ["14@300K; 21@1000K", "11 + T/100", "11 + 0,01T", {300: 14, 1000: 21}]),
        ("emissivity", ["30%@300; 70%@426.85C", "T/1000"]),
        ("source", ["0@0; 6e5@0.06", "0.6 MW/m3@6cm; 0@0mm", "1e7*x", "10⁷x"]),
        ("source", ["3e5@300K; 7e5@700K", "1000*T"]),
    ],
)
def test_a_table_and_a_formula_agree(name, spellings):
    first, *others = (pin(**{name: spelling}) for spelling in spellings)
    assert all(same(first, other) for other in others)
    assert not same(first, pin())


@pytest.mark.parametrize(
    ("changes", "name", "cause"),
    [
        ({"conductivity": "20 - 0.05*T"}, "conductivity", "greater than zero.*at 600 K"),
        ({"conductivity": "20 - T/20", "near": 300, "source": 1e7}, "conductivity", "above 400 K"),
        ({"conductivity": "(T - 450)^2", "far": 300}, "conductivity", "450 K"),
        ({"emissivity": "T/700", "source": 1e8}, "emissivity", "0 and 1.*above 700 K"),
        ({"convection": "T - 550"}, "convection", "negative.*below 550 K"),
        ({"convection": "(T - 300)^0.25", "near": 200}, "convection", "no real, finite value"),
        ({"convection": "(T - 550)^0.25"}, "convection", "no real, finite value just below 550"),
        ({"far": "free", "far_convection": "T - 550"}, "far_convection", "negative"),
        ({"current": 1, "resistivity": "1e-9*(T - 550)"}, "resistivity", "below 550 K"),
        ({"source": "1/(x - 0.01)"}, "source", "no real, finite value at 0.01 m"),
        ({"source": "x*sqrt(T - 550)"}, "source", "no real, finite value"),
        ({"diameter": "0.006 - x"}, "diameter", "negative"),
        ({"diameter": "(x - 0.0123)^2"}, "diameter", "at 0.0123 m"),
        ({"diameter": "6mm@0; 0@50mm"}, "diameter", "at 0.05 m"),
        ({"diameter": "0@0; 0@1"}, "diameter", "greater than zero"),
        ({"diameter": "exp(-50x) - exp(-3)"}, "diameter", "cannot be told from 0"),
        ({"convection": "4.2*(T - 300)^1/4"}, "convection", "needs brackets"),
        ({"conductivity": "300*T**-1/2"}, "conductivity", "needs brackets"),
        ({"source": "5.10^6"}, "source", "power of ten"),
        ({"conductivity": "2.10³/T"}, "conductivity", "power of ten"),
        ({"conductivity": "20 + abs(T - 500)/50"}, "conductivity", "only as a table"),
        ({"current": "1500 MA", "resistivity": 1e-6}, "current", "write mA"),
        ({"diameter": "T/1e5"}, "diameter", "not on the temperature"),
        ({"diameter": "1mm@300K; 2mm@400K"}, "diameter", "not on the temperature"),
        ({"diameter": "2 pins"}, "diameter", "must be a length"),
        ({"conductivity": "1@0mm; 2@5cm"}, "conductivity", "not on the distance"),
        ({"conductivity": "10^log(T)"}, "conductivity", "log10 or ln"),
        ({"conductivity": "20 + t"}, "conductivity", "unknown name t"),
        ({"conductivity": "10-20"}, "conductivity", "one number"),
        ({"source": "3 x 10^6*sin(x)"}, "source", r"write \* for a product"),
        ({"source": "1W@0; 2W@1cm"}, "source", "not in watts"),
        ({"source": "1@1cm; 2@300K"}, "source", "must be a temperature"),
        ({"diameter": CONE, "far": 300}, "far", "sharp tip"),
        ({"diameter": CONE, "far_flux": "1W"}, "far_flux", "sharp tip"),
        ({"diameter": CONE, "current": 1, "resistivity": 1}, "current", "sharp tip"),
        ({"current": 1}, "resistivity", "is missing"),
        ({"resistivity": 1}, "current", "is missing"),
        ({"thickness": 1, "width": 1}, "diameter", "not both"),
        (NO_SECTION | {"thickness": 1}, "width", "is missing"),
        (NO_SECTION | {"thickness": 1, "width": 1, "inner_radius": 1}, "width", "not both"),
        (NO_SECTION | {"side": "insulated", "source": "1W"}, "source", "needs the cross-section"),
        ({"far_ambient": 300}, "far_ambient", "make it free"),
        ({"near_convection": 5}, "near_convection", "make it free"),
        ({"diameter": "6mm@0; 3mm@6cm", "far_flux": "-50W"}, "far_flux", "below 0 K"),
        ({"diameter": CONE, "emissivity": 0, "near": "free", "source": 1}, "near", "steady state"),
        ({"diameter": CONE, "ambient": 3, "near": "free", "near_flux": -9}, "near_flux", "0 K"),
        # The larger sink is to blame, unless the rod could feed that one.
        ({"near": "free", "near_flux": -1e6, "source": -1}, "near_flux", "below 0 K"),
        ({"length": 1e3, "source": -1e5, "far_flux": -1e6}, "far_flux", "below 0 K"),
        ({"emissivity": 0, "near": "free", "near_flux": 1e5, "source": 1}, "near_flux", "gains"),
    ],
)
def test_refusals(changes, name, cause):
    with pytest.raises(InputError, match=cause) as caught:
        pin(**changes)
    assert caught.value.name == name


def test_a_cusp_has_no_answer_but_advice():
    with pytest.raises(NoAnswerError, match="a little shorter"):
        pin(diameter="(0.06 - x)^2")


@pytest.mark.parametrize("digits", [1, 3])
def test_a_warning_needs_no_more_digits_than_the_answer(digits):
    options = {"length": 0.3, "diameter": "2mm", "conductivity": "14@400;20@700", "ambient": 0}
    result = pin(**options, near="free", near_flux=400, digits=digits)
    assert float(result.coldest_kelvins) == pytest.approx(60.5, rel=10.0**-digits)
    assert "outside the table" in result.warnings[0]


def test_the_edge_of_the_allowed_sizes_ends_soon(monkeypatch):
    options = {"length": 1e3, "diameter": 1e-28, "conductivity": 1e7, "emissivity": 1}
    options |= {"ambient": 1e-26, "near": "insulated", "near_flux": -1e26, "digits": 6}
    with pytest.raises(InputError, match="below 0 K"):
        pin(**options, far="free", far_flux=1e-21)
    monkeypatch.setattr(solver, "_SECONDS", 0)
    with pytest.raises(NoAnswerError, match="within 0 s"):
        pin(**options, far=1)


@pytest.mark.parametrize(
    ("changes", "warning"),
    [
        ({"near": 100, "ambient": "25C"}, "100 of near is read as kelvins, which is -173.15 °C"),
        ({"near": "900F", "ambient": 70}, "70 of ambient is read as kelvins"),
        ({"near": "100C", "ambient": "25C", "conductivity": "9@20; 8@900"}, "20 of conductivity"),
        ({"length": "60mm", "diameter": "6mm@0; 3mm@60"}, "60 in the table of diameter"),
        ({"far": None, "convection": 10}, "the far end is held at the ambient"),
        ({"far": None, "diameter": "6mm@0; 3mm@6cm"}, "the far end is held at the ambient"),
        ({"diameter": "6mm@0; 3mm@5cm"}, "0.003 m is held beyond 0.05 m"),
        ({"emissivity": "0.5@300; 0.6@500"}, "0.6 is held above 500 K"),
        ({"diameter": "1@0; 0@6cm", "near": 100, "convection": 50}, "at the thickest point"),
        ({"near": "100C", "ambient": "300K"}, None),
        ({"far": None, "convection": 10, "length": 1}, None),
        ({"far": 300, "convection": 10}, None),
        ({"far": None, "diameter": CONE}, None),
    ],
)
def test_a_likely_slip_is_warned_of(changes, warning):
    warnings = pin(**changes).warnings
    assert [warning in text for text in warnings] == [True] * bool(warning)


@pytest.mark.parametrize(
    ("changes", "warning"),
    [
        ({"diameter": None, "thickness": "2mm", "width": "60@0; 30mm@60mm"}, "bare value 60"),
        ({"diameter": "6mm@0; 3mm@60"}, "bare distance 60"),
        (
            {"emissivity": 0, "far": "free", "far_ambient": 900},
            "far end's own surroundings have no",
        ),
    ],
)
def test_what_was_likely_left_out_is_warned_of(changes, warning):
    assert any(warning in text for text in pin(**changes).warnings)


def test_a_bare_zero_in_a_table_is_no_slip():
    assert not pin(diameter=CONE).warnings


def test_a_logarithm_as_nist_prints_it():
    spaced = pin(conductivity="10^(0.2 + 0.15(log10 T)^2)")
    assert same(pin(conductivity="10^(0.2 + 0.15(log10T)^2)"), spaced)
    assert same(pin(conductivity="10^(0.2 + 0.15(log₁₀T)²)"), spaced)


def test_a_tip_that_no_proof_reaches_gets_advice():
    with pytest.raises(NoAnswerError, match=r"factor such as \(0.06 - x\)"):
        pin(diameter="0.006*tanh(1 - x/0.06)")


def rows(*lines):
    return list(sweep(io.StringIO("\n".join(lines)), 12, jobs=1))


def test_a_sweep_takes_the_new_columns():
    header = (
        "length,Thickness [mm],width [cm],inner radius [mm],conductivity,emissivity,ambient,near,"
    )
    header += "far,far-ambient [K],Far convection,source [W],current [mA],electrical resistivity"
    common = "20,0.8,300,600"
    found = rows(
        header,
        f"0.06,2@0;0@6cm,1,,{common},,,,2,,",
        f"0.06,2,,5,{common},free,400,10 + T/100,,,",
        f"0.06,2,1,,{common},free,,,,9000,1e-9*T",
        f"0.06,0.002*exp(-x),1,,{common},free,,,,,",
    )
    plate = NO_SECTION | {"thickness": 0.002, "width": 0.01, "far": "free"}
    face = {"far_ambient": 400, "far_convection": "10 + T/100"}
    assert [row.heat_in_watts for row in found[:3]] == [
        pin(**plate | changes).heat_in_watts
        for changes in (
            {"thickness": "2mm@0; 0@6cm", "source": "2W"},
            {"width": None, "inner_radius": 0.005, **face},
            {"current": 9, "resistivity": "1e-9*T"},
        )
    ]
    assert "a formula, which is in SI, but its column is in mm" in str(found[3].error)


def test_columns_that_only_describe_a_rod_are_still_copied():
    header, row = "length,area,perimeter,conductivity,emissivity,ambient,near", "1,1,4,9e3,1,0,600"
    [plain] = rows(header, row)
    with pytest.warns(UserWarning, match="'current' is only copied"):
        [described] = rows(f"{header},thickness,width,current", f"{row},7,7,7")
    assert described.heat_in_watts == plain.heat_in_watts
    assert "the area is used" in described.warnings[0]


def test_a_sweep_of_walls_needs_no_area():
    [row] = rows("length,side,conductivity,near,far", "0.5,insulated,2,400,300")
    assert row.heat_in_watts == 400
    assert "one square metre" in row.warnings[0]
