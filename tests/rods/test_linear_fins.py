"""The closed form of a fin that does not radiate, and the coincidences that it settles."""

import random
from fractions import Fraction

import mpmath
import pytest
from flint import arb

from hcr_maple import InputError, rod
from hcr_maple.rods.reading.keywords import read_given
from hcr_maple.rods.uniform.fin import Fin, solve_fin
from hcr_maple.rods.uniform.linear import LinearFin
from hcr_maple.rods.uniform.measures import measures
from hcr_maple.rods.uniform.potential import Potential
from hcr_maple.rods.uniform.problem import uniform_problem
from hcr_maple.support.balls import has_digits
from hcr_maple.support.precision import workprec

# m = 1, and the air is at 0 °C.
FIN = {"area": 1, "perimeter": 1, "emissivity": 0, "convection": 1, "ambient": "0degC"}
LEVEL = [1, "7@50; 1@100; 1@500; 3@600"]


def problem_of(**options):
    return uniform_problem(read_given(options)[0])


def close(value, expected):
    return abs(value - expected) <= 1e-14 * abs(expected)


@pytest.mark.parametrize("k", LEVEL)
@pytest.mark.parametrize("L", [40, 10**4, 10**20])
def test_a_flux_that_nearly_mirrors_the_held_end(k, L):
    """v = 10·cosh(L − x)/cosh L + F·sinh x/cosh L, for F = ±10."""
    options = FIN | {"length": L, "conductivity": k, "near": "10degC", "far": "insulated"}
    warmed, cooled = rod(**options, far_flux=10), rod(**options, far_flux=-10)
    assert float(warmed.hottest_metres) == L
    with mpmath.workdps(60):
        E = mpmath.exp(-L)
        assert close(cooled.heat_convected_watts, 20 * E)
        assert close(cooled.temperature(L // 2, "degC"), 20 * E * mpmath.sqrt(E))


def test_a_flux_that_nearly_draws_an_end_down_to_0_kelvins():
    """The far end is at (near − 300)/cosh L + 300·(1 − tanh L)."""
    options = FIN | {"length": 10**4, "conductivity": 1, "ambient": 300, "far": "insulated"}
    assert close(rod(**options, near=301, far_flux=-300).far_kelvins, 2 * mpmath.exp(-10000))
    assert close(rod(**options, near=300, far_flux=-300).far_kelvins, 600 * mpmath.exp(-20000))
    with pytest.raises(InputError, match="below 0 K"):
        rod(**options, near=299, far_flux=-300)


def test_a_tip_that_draws_off_nearly_all_that_is_generated():
    """m = √2 is irrational, and the side convects qL/cosh mL."""
    options = FIN | {"length": 10**4, "conductivity": "0.5", "ambient": 300, "source": "1/3000"}
    result = rod(**options, near=300 + Fraction(1, 3000), far="insulated", far_flux="-10/3")
    with mpmath.workdps(30):
        assert close(result.heat_convected_watts, 10 / (3 * mpmath.cosh(10**4 * mpmath.sqrt(2))))


def test_a_free_tip_that_acts_as_an_endless_rod():
    """With h = km, v is exactly 10·exp(−x), so the near end is exactly at the table's edge."""
    table = {"0degC": 1, "10degC": 1}
    result = rod(**FIN, length=1, conductivity=table, near="insulated", near_flux=10, far="free")
    assert result.temperature(0, "degC") == 10
    assert not any("table" in warning for warning in result.warnings)


@pytest.mark.parametrize("near", [99, 501])
def test_a_rod_that_meets_a_slope_of_its_table_is_not_linear(near):
    with workprec(64):
        problem = problem_of(**FIN, length=1, conductivity=LEVEL[1], near=near)
        assert isinstance(solve_fin(problem), Fin)


def test_the_closed_form_agrees_with_the_general_method():
    chance = random.Random(0)
    for _ in range(100):
        options = FIN | {"length": chance.choice([0.01, 1, 3, 40]), "source": chance.randint(-9, 9)}
        options |= {"conductivity": chance.choice([1, 2, 9]), "convection": chance.randint(1, 4)}
        options["ambient"] = 10**4
        for end in ("near", "far"):
            options[end] = chance.choice([10**4 + chance.uniform(-30, 30), "free", "insulated"])
            if isinstance(options[end], str):
                options[f"{end}_flux"] = chance.uniform(-20, 20)
        problem = problem_of(**options)
        with workprec(200):
            closed, general = (
                measures(profile) | {n: profile.at(problem.length * n / 8).T for n in (1, 4, 7)}
                for profile in (LinearFin(problem), Fin(Potential(problem)))
            )
            for name, value in closed.items():
                if value is None or general[name] is None:
                    assert value is general[name], (name, options)
                else:
                    assert has_digits(arb(value).union(general[name]), 30), (name, options)
