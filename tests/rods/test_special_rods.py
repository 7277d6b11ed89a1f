"""Exact zeros, numbers without a meaning, refusals, and the result as an object."""

import copy
import pickle
from concurrent.futures import ThreadPoolExecutor
from fractions import Fraction

import mpmath
import pytest

from hcr_maple import InputError, rod
from hcr_maple.rods.model import NUMBERS

WIRE = {"length": 0.5, "diameter": 0.002, "conductivity": 15, "emissivity": 0.8, "ambient": 300}
FIN = WIRE | {"emissivity": 0, "convection": 10}
WALL = {"length": 1, "area": 1, "side": "insulated", "conductivity": 1}
FED = {"near": "insulated", "far": "insulated", "near_flux": 500, "far_flux": -500}


@pytest.mark.parametrize(
    ("options", "zeros"),
    [
        (WIRE | {"near": 900, "far": "insulated"}, "out convected generated"),
        (WIRE | {"near": 300, "far": "free", "convection": 5}, "in out radiated convected"),
        (WIRE | {"near": 0, "ambient": 0}, "in out radiated"),
        (WIRE | {"near": "insulated", "far": "insulated", "source": 1e5}, "in out"),
        (WIRE | {"near": 300, "air": 290, "convection": 5, "source": 1e5}, "in out radiated"),
        (WIRE | {"near": "free", "near_flux": 50, "far": "insulated", "source": 1e5}, "in out"),
        (WIRE | FED, "radiated"),
        (FIN | {"near": 350, "far": 250}, "radiated convected"),
        (FIN | FED | {"near": "free", "far": "free"}, "convected"),
        (FIN | FED | {"near": "free", "far": "free", "conductivity": "9@0; 15@200"}, "convected"),
        # ∫k(T − 300) dT from 280 K to 310 K is 0.
        (FIN | {"near": 310, "far": 280, "conductivity": "1@300; 5.5@310"}, "convected"),
        (WALL | {"near": 400, "far": 400}, "in out"),
        (WALL | {"near": 400, "far": 300, "source": 200}, "in"),
        (WALL | {"near": 100, "far": "free", "emissivity": 1, "ambient": 0, "source": -200}, "out"),
    ],
)
def test_an_exact_zero_is_zero(options, zeros):
    result = rod(**options)
    assert {getattr(result, f"heat_{name}_watts") for name in zeros.split()} == {0}


def test_a_heat_that_nearly_cancels_is_not_zero():
    tiny = Fraction(1, 10**60)
    nearly, roughly = (rod(**FIN, near=350 + rise, far=250) for rise in (tiny, 1))
    ratio = nearly.heat_convected_watts / roughly.heat_convected_watts
    assert float(ratio) == pytest.approx(1e-60, rel=1e-14, abs=0)
    assert rod(**WIRE, near=900, far=900 + tiny).hottest_metres == 0.5


def test_the_zero_of_a_scale():
    assert (
        rod(**FIN | {"ambient": "0degC"}, near="10degC", far="-10degC").temperature(0.25, "degC")
        == 0
    )
    wall = rod(**WALL, near="1degC", far="free", emissivity=0, convection=1, air="-2degC")
    assert wall.temperature("2/3", "degC") == 0
    assert rod(**WALL, near=100, far=100, source=-800).coldest_kelvins == 0


def test_a_point_next_to_a_far_end_at_0_kelvins():
    result, gap = rod(**WIRE | {"ambient": 0}, near=900), Fraction(1, 10**200)
    slope = result.heat_out_watts / (15 * 3.141592653589793e-6)
    assert float(result.temperature(Fraction(1, 2) - gap) / slope) == pytest.approx(
        1e-200, rel=1e-14, abs=0
    )


@pytest.mark.parametrize(
    ("options", "meaningless"),
    [
        (WIRE | {"near": 900}, "efficiency"),
        (WIRE | {"near": 77}, "efficiency"),
        (WIRE | {"near": 900, "far": "free"}, "b t"),
        (WIRE | {"near": 900, "far": "free", "length": 0.001}, "b t half_drop_metres"),
        (WIRE | {"near": 300}, "half_drop_metres hottest_metres coldest_metres efficiency"),
        (WALL | {"near": 400, "far": 300}, "b t half_drop_metres biot efficiency"),
    ],
)
def test_what_has_no_meaning_is_none(options, meaningless):
    result = rod(**options)
    assert [name for name in NUMBERS if getattr(result, name) is None] == meaningless.split()


@pytest.mark.parametrize(
    ("options", "name", "cause"),
    [
        (WALL | FED, "near", "no unique steady state"),
        (WIRE | {"emissivity": 0, "hot": "free", "far": "free"}, "hot", "no unique steady state"),
        (WALL | FED | {"source": 1}, "source", "no steady state.*gains heat"),
        (WALL | FED | {"near_flux": 1}, "far_flux", "no steady state.*loses heat"),
        (WALL | {"near": 100, "far": 100, "source": "-800.000001"}, "source", "below 0 K"),
        (WIRE | {"near": 0, "ambient": 0, "source": -1}, "source", "below 0 K"),
        (WIRE | {"near": "free", "far": "free", "source": -1e6}, "source", "below 0 K"),
        (WIRE | {"near": 400, "far": "free", "far_flux": "-1 MW/m^2"}, "far_flux", "MW.*below 0 K"),
        (WIRE | {"near": 400, "near_flux": 5}, "near_flux", "held at a temperature"),
        (WIRE | {"near": 400, "hot": 400}, "hot", "only one"),
        (WIRE, "near", "is missing"),
        (WIRE | {"near": "adiabatic"}, "near", "insulated, or free"),
        (WIRE | {"near": 400, "side": "open"}, "side", "exposed, insulated"),
        (WIRE | {"near": 400, "convection": -1}, "convection", "negative"),
        (WIRE | {"near": 400, "emissivity": None}, "emissivity", "is missing"),
        (WIRE | {"near": 400, "far": "free", "ambient": None}, "ambient", "is missing"),
        (WIRE | {"near": 400, "conductivity": "1@300; 2@300"}, "conductivity", "only once"),
        (WIRE | {"near": 400, "conductivity": "1@300, 2@400"}, "conductivity", "is written as"),
        (WIRE | {"near": 400, "conductivity": "1@300; 0@400"}, "conductivity", "greater than zero"),
        (WIRE | {"near": 400, "conductivity": [(300, 1)]}, "conductivity", "dict"),
    ],
)
def test_refusals(options, name, cause):
    with pytest.raises(InputError, match=cause) as caught:
        rod(**options)
    assert caught.value.name == name


def test_a_table_warns_only_where_the_rod_leaves_it():
    table = WIRE | {"length": 1e6, "conductivity": {700: 20, 300: 14}, "far": "free"}
    assert rod(**table, near=700).warnings == ()
    [warning] = rod(**table, near=701).warnings
    assert "20 W/(m K) is held above 700 K" in warning


def test_the_model_is_stated():
    model = rod(**WIRE, near="free", near_flux=9, far=400, convection=5, air=290, source=7).model
    for part in ("air at 290 K", "7 W/m^3", "near end is free", "absorbs 9 W/m^2", "held at 400 K"):
        assert part in model
    assert "no convection" not in model


def test_a_result_is_copied_and_shown():
    result = rod(**WIRE, near=900, far="free", digits=20)
    for twin in (pickle.loads(pickle.dumps(result)), copy.deepcopy(result)):
        assert (twin, twin.temperature(0.1)) == (result, result.temperature(0.1))
    assert len(repr(result)) < 120
    assert "<td" in result._repr_html_()
    assert len(str(result.heat_in_watts)) > 18


def test_threads_do_not_disturb_each_other():
    def heat(digits):
        return rod(**WIRE, near=900, far="free", digits=digits).temperature(0.1)

    digits = [5, 40, 10, 30] * 2
    with ThreadPoolExecutor(4) as pool:
        assert list(pool.map(heat, digits)) == list(map(heat, digits))


def test_every_point_of_a_rod_that_is_nearly_at_0_kelvins():
    """There φ² is nearly straight in T, as it is next to a turning point, but it has no zero."""
    result = rod(
        length=4, area=4, perimeter=1, conductivity=1, emissivity=1, ambient=301, near=301, far=2
    )
    profile = [result.temperature(Fraction(n, 10)) for n in range(30, 41)]
    assert profile == sorted(profile, reverse=True)


def test_the_biot_number_just_past_a_corner_of_the_table():
    """The rod is uniform at T = (q/σ)^(1/4), and k leaps from 1 to 5 just below that."""
    with mpmath.workdps(80):
        sigma = 2 * mpmath.pi**5 * mpmath.mpf("1.380649e-23") ** 4
        sigma /= 15 * mpmath.mpf("6.62607015e-34") ** 3 * 299792458**2
        T = mpmath.root(1000 / sigma, 4)
        below, step = Fraction(mpmath.nstr(T, 70)), Fraction(1, 10**50)
    table = {100: 1, below - 2 * step: 1, below - step: 5, 500: 5}
    options = {"length": 1, "area": 1, "perimeter": 1, "emissivity": 1, "ambient": 0}
    result = rod(**options, conductivity=table, near="insulated", far="insulated", source=1000)
    assert float(result.biot) == pytest.approx(float(1000 / T / 5), rel=1e-14)


def test_an_option_without_effect_is_pointed_out():
    [warning] = rod(**WIRE, near=400, air=280).warnings
    assert "air's temperature has no effect" in warning
    [warning] = rod(**WALL, near=400, ambient=300, convection=10).warnings
    assert "convection has no effect" in warning
    assert not rod(**WALL, near=400, far="free", air=300, convection=10, emissivity=0).warnings
