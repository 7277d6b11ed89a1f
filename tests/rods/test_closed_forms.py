"""Rods that have a formula, or that `solve` solves by another method."""

from fractions import Fraction

import mpmath
import pytest
from mpmath import cosh, log, mpf, sinh, sqrt, tanh

from hcr_maple import rod, solve

# m = √(hP/kA) = √50, and kAm = √50/10
FIN = {"area": "0.01", "perimeter": "0.5", "conductivity": 10, "emissivity": 0, "convection": 10}
FIN |= {"ambient": 300, "digits": 60}
WALL = {"length": 2, "area": 3, "side": "insulated", "digits": 60}


@pytest.fixture(autouse=True)
def many_digits():
    with mpmath.workdps(160):
        yield


def same(value, expected, digits=60):
    return abs(value - expected) <= abs(expected) * mpf(10) ** -digits


def sigma():
    k, h, c = mpf("1.380649e-23"), mpf("6.62607015e-34"), 299792458
    return 2 * mpmath.pi**5 * k**4 / (15 * h**3 * c**2)


@pytest.mark.parametrize("length", ["1e-9", "0.3", "1e6"])
@pytest.mark.parametrize("rise", [80, -300])
@pytest.mark.parametrize("tip", ["insulated", "free"])
def test_the_convecting_fin(length, rise, tip):
    result = rod(**FIN, length=length, near=300 + rise, far=tip)
    m, L = sqrt(50), mpf(length)
    ratio = (tip == "free") / m  # h/mk
    below = cosh(m * L) + ratio * sinh(m * L)
    heat = rise * m / 10 * (sinh(m * L) + ratio * cosh(m * L)) / below
    assert same(result.heat_in_watts, heat)
    assert same(result.heat_out_watts, rise * m / 10 * ratio / below)
    assert same(result.heat_convected_watts, heat - result.heat_out_watts, 50)
    assert same(result.efficiency, heat / (10 * rise * (L / 2 + mpf(tip == "free") / 100)))
    there = 300 + rise * (cosh(m * L / 4) + ratio * sinh(m * L / 4)) / below
    assert same(result.temperature(Fraction(length) * 3 / 4), there)


def test_the_tip_that_loses_what_an_endless_fin_would():
    """With h = mk the profile is one exponential, and the first integral's constant is 0."""
    result = rod(**FIN | {"perimeter": "0.01"}, length=1e6, near=301, far="free")
    assert same(result.heat_out_watts, mpmath.exp(-(10**6)) / 10)


@pytest.mark.parametrize("length", [1, 10**6])
def test_the_hottest_point_of_a_heated_wire_on_its_plateau(length):
    """The equilibrium is 500 K, and the ends lie 200 K and 100 K below it."""
    result = rod(**FIN, length=length, near=300, far=400, source=100_000)
    m, decay = sqrt(50), mpmath.exp(-sqrt(50) * length)
    shift = log((200 - 100 * decay) / (100 - 200 * decay)) / (2 * m)
    assert same(result.hottest_metres, mpf(length) / 2 + shift)
    assert same(result.heat_in_watts, -m / 10 * (200 / tanh(m * length) - 100 / sinh(m * length)))
    assert (result.coldest_kelvins, result.coldest_metres) == (300, 0)


def test_pure_conduction_across_a_table():
    """θ rises by 3150 from 300 K to 500 K and by 3750 to 700 K, and k is 20 above that."""
    result = rod(**WALL, conductivity="14@300K; 17.5@500K; 20@700K", near=800, far=250)
    assert result.heat_in_watts == result.heat_out_watts == 3 * (700 + 3150 + 3750 + 2000) / 2
    rise = mpf(4800 - 700 - 3150)  # at the middle, from 500 K
    assert same(result.temperature(1), 500 + (sqrt(17.5**2 + rise / 40) - 17.5) * 80)
    assert [warning.split()[3] for warning in result.warnings] == ["250.000", "800.000"]


def test_a_heated_wall_that_radiates_from_one_face():
    result = rod(
        **WALL, conductivity=5, emissivity=1, ambient=0, source=100, near="insulated", far="free"
    )
    face = mpmath.root(200 / sigma(), 4)
    assert same(result.far_kelvins, face)
    assert same(result.hottest_kelvins, face + 40)
    assert (result.heat_in_watts, result.heat_out_watts) == (0, 600)


@pytest.mark.parametrize("length", ["0.5", "1e12"])
def test_the_radiator_in_empty_space(length):
    """With an insulated tip and a 0 K sky, the length is an incomplete beta function."""
    section = {"area": 1, "perimeter": 1000, "conductivity": 100, "emissivity": 1}
    result = rod(**section, length=length, ambient=0, near=400, far="insulated", digits=60)
    tip, scale = result.far_kelvins, sqrt(4 * sigma())
    beta = mpmath.betainc(mpf(3) / 10, 0.5, (tip / 400) ** 5, 1)
    assert same(beta / (5 * scale * tip**1.5), mpf(length), 58)
    assert same(result.heat_in_watts, 100 * scale * sqrt(400**5 - tip**5), 58)


@pytest.mark.parametrize("length", ["3", "1e6"])
@pytest.mark.parametrize("flux", [0, 50])
def test_the_radiator_with_a_free_tip(length, flux):
    """The first integral, by quadrature. Both legs start where the flux would vanish."""
    section = {"area": 1, "perimeter": 10, "conductivity": 10, "emissivity": 1, "ambient": 0}
    result = rod(**section, length=length, near=400, far="free", far_flux=flux, digits=60)
    with mpmath.workdps(70):
        tip, c = result.far_kelvins, 40 * sigma()
        leaving = sigma() * tip**4 - flux
        m = mpmath.root(tip**5 - leaving**2 / c, 5)

        def leg(T):  # with T = m·exp(y²)
            def dx(y):
                return 20 * y * mpmath.exp(y * y) / sqrt(c * m**3 * mpmath.expm1(5 * y * y))

            return mpmath.quad(dx, [0, sqrt(log(T / m))], method="gauss-legendre")

        assert same(leg(400) - mpmath.sign(leaving) * leg(tip), mpf(length), 45)


@pytest.mark.parametrize(
    ("length", "ambient"), [("1e-5", 300), ("2", 0), ("30", 100), ("30", 999), ("1e9", 20)]
)
def test_the_papers_problem_as_solve_has_it(length, ambient):
    section = {"area": 1, "perimeter": 4, "conductivity": 1, "emissivity": 1}
    result = rod(**section, length=length, hot=1000, ambient=ambient, digits=100)
    L = mpf(length)
    exact = solve(L * sqrt(4 * sigma() * 1000**3), Fraction(ambient, 1000), 105)
    assert same(result.heat_in_watts, -1000 * exact.slope_hot / L, 100)
    assert same(result.heat_out_watts, -1000 * exact.slope_cold / L, 100)
    assert same(result.temperature(Fraction(length) / 8), 1000 * exact.u("1/8"), 100)
    assert same(result.half_drop_metres, L * exact.x((1 + exact.t) / 2), 100)
