import math
from fractions import Fraction

import flint
import mpmath
import numpy as np
import pytest
from scipy.constants import sigma
from scipy.integrate import fixed_quad, solve_bvp

from hcr_maple import InputError, rod

WIRE = {
    "length": 0.5,
    "diameter": 0.002,
    "conductivity": 15,
    "emissivity": 0.8,
    "hot": 1473.15,
    "ambient": 300,
}
A, P = math.pi * 0.001**2, math.pi * 0.002


def wire(**changes):
    return rod(**WIRE | changes)


def close(expected, rel):
    return pytest.approx(expected, rel=rel, abs=0)


def test_b_and_t():
    result = wire()
    assert float(result.b) ** 2 == close(0.8 * sigma * P * 0.25 * 1473.15**3 / (15 * A), 1e-14)
    assert result.t == Fraction(30000, 147315)


def test_against_collocation_in_watts_and_kelvins():
    s = np.linspace(0, 0.05, 200)
    reference = solve_bvp(
        lambda s, y: [-y[1] / (15 * A), -0.8 * sigma * P * (y[0] ** 4 - 300**4)],
        lambda hot, cold: [hot[0] - 1473.15, cold[0] - 300],
        s,
        [np.linspace(1473, 300, 200), np.ones(200)],
        tol=1e-8,
        max_nodes=50_000,
    ).sol
    result = wire(length=0.05)
    assert float(result.heat_in_watts) == close(reference(0)[1], 1e-8)
    assert float(result.heat_out_watts) == close(reference(0.05)[1], 1e-8)
    assert float(result.temperature(0.01)) == close(reference(0.01)[0], 1e-8)
    assert reference(float(result.half_drop_metres))[0] == close((1473.15 + 300) / 2, 1e-8)


@pytest.mark.parametrize(("length", "ambient"), [(0.5, 300), (0.01, 1400), (0.1, 0), (1e-8, 300)])
def test_the_radiation_along_the_profile_balances_the_heat(length, ambient):
    result = wire(length=length, ambient=ambient)

    def per_metre(distances):
        T = np.array([float(result.temperature(s)) for s in distances])
        return 0.8 * sigma * P * (T**4 - ambient**4)

    cuts = length * np.append(0, np.geomspace(1 / 256, 1, 9))
    radiated = sum(fixed_quad(per_metre, *cuts[i : i + 2], n=12)[0] for i in range(9))
    assert float(result.heat_radiated_watts) == close(radiated, 1e-11)
    assert float(result.heat_in_watts) == close(radiated + float(result.heat_out_watts), 1e-11)


@pytest.mark.parametrize("emissivity", [1e-15, 1e-60, 0])
def test_the_limit_of_pure_conduction(emissivity):
    result = wire(emissivity=emissivity)
    assert float(result.heat_in_watts) == close(15 * A * 1173.15 / 0.5, 1e-10)
    assert float(result.heat_out_watts) == close(15 * A * 1173.15 / 0.5, 1e-10)
    assert float(result.half_drop_metres) == close(0.25, 1e-10)
    # Heat in − heat out cancels. This is the radiation of the straight profile.
    mean = (1473.15**5 - 300**5) / (5 * 1173.15) - 300**4
    assert float(result.heat_radiated_watts) == close(emissivity * sigma * P * 0.5 * mean, 1e-10)


@pytest.mark.parametrize("ambient", [0, 300])
@pytest.mark.parametrize("length", [1e9, 1e25])
def test_the_limit_of_the_infinite_rod(length, ambient):
    result, hot = wire(length=length, ambient=ambient), 1473.15
    quintic = hot**5 - 5 * ambient**4 * hot + 4 * ambient**5
    watts = math.sqrt(0.4 * 15 * A * 0.8 * sigma * P * quintic)
    assert float(result.heat_in_watts) == close(watts, 1e-13)
    assert float(result.heat_radiated_watts) == close(watts, 1e-13)
    if not ambient:  # u = (1 + 3kx/2)^(−2/3)
        k = math.sqrt(0.4 * 0.8 * sigma * P * hot**3 / (15 * A))
        assert float(result.half_drop_metres) == close((2**1.5 - 1) / (1.5 * k), 1e-13)


def test_every_digit_of_a_tiny_heat_on_a_nearly_linear_rod():
    """A drop of 1e-60 K makes this the textbook fin, whose heat out is kAmΔT/sinh(mL)."""
    result = wire(length=1e9, hot=300 + Fraction(1, 10**60), digits=30)
    with mpmath.workdps(80):
        k, h, c = mpmath.mpf("1.380649e-23"), mpmath.mpf("6.62607015e-34"), 299792458
        exact_sigma = 2 * mpmath.pi**5 * k**4 / (15 * h**3 * c**2)
        m = mpmath.sqrt(4 * exact_sigma * 300**3 * 2000 * 8 / 150)
        expected = 15 * mpmath.pi / 10**6 * m / 10**60 / mpmath.sinh(m * 10**9)
        assert abs(result.heat_out_watts / expected - 1) < 1e-30


def test_a_temperature_near_the_zero_of_its_scale_has_its_digits():
    coarse, fine = (wire(hot="100degC", ambient="-100degC", digits=n) for n in (10, 60))
    with mpmath.workdps(90):
        at = mpmath.nstr(fine.solution.x(Fraction(27315, 37315)) / 2, 40)
        celsius = fine.temperature(at) - mpmath.mpf("273.15")
        assert 0 < abs(celsius) < 1e-35
        assert abs(coarse.temperature(at, "degC") / celsius - 1) < 1e-10
    assert wire(hot="0degC", ambient=3).temperature(0, "degC") == 0
    assert wire(ambient="32degF").temperature("50cm", "degC") == 0


def test_area_and_perimeter_stand_for_a_diameter():
    same = wire(diameter=None, area=A, perimeter=P)
    assert float(same.heat_in_watts) == close(float(wire().heat_in_watts), 1e-14)
    assert same.warnings == ()
    assert "perimeter below" in wire(diameter=None, area=A, perimeter=P / 2).warnings[0]


def test_a_thick_rod_is_warned_of():
    h = 0.8 * sigma * (1473.15**4 - 300**4) / 1173.15
    limit = 0.1 * 15 * 4 / h
    assert wire(diameter=0.99 * limit).warnings == ()
    assert "too thick for one dimension" in wire(diameter=1.01 * limit).warnings[0]


def test_the_callers_precision_is_neither_used_nor_changed():
    expected = wire()
    with mpmath.workprec(10), flint.ctx.workprec(10):
        result = wire()
        temperature = result.temperature(0.1)
        assert (mpmath.mp.prec, flint.ctx.prec) == (10, 10)
    assert (result, temperature) == (expected, expected.temperature(0.1))


@pytest.mark.parametrize(
    ("changes", "name", "cause"),
    [
        ({"emissivity": 1.2}, "emissivity", "between 0 and 1"),
        ({"ambient": -5}, "ambient", "absolute zero"),
        ({"length": 0}, "length", "greater than zero"),
        ({"length": None}, "length", "finite number"),
        ({"conductivity": 1e40}, "conductivity", "1e30"),
        ({"diameter": None}, "diameter", "is missing"),
        ({"diameter": None, "area": 1}, "perimeter", "is missing"),
        ({"area": 1}, "diameter", "not both"),
        ({"digits": 101}, "digits", "1 to 100"),
    ],
)
def test_refusals(changes, name, cause):
    with pytest.raises(InputError, match=cause) as caught:
        wire(**changes)
    assert caught.value.name == name
