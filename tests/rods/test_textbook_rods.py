"""Six rods from textbooks and benchmarks. `benchmarks/textbook_rods.py` credits each."""

from fractions import Fraction

import mpmath
import pytest

from benchmarks.textbook_rods import RODS
from hcr_maple import rod


@pytest.mark.parametrize("name", RODS)
def test_against_independent_solvers(name):
    options, answer, _ = RODS[name]
    result = rod(**options, digits=25)
    middle = result.temperature(Fraction(options["length"]) / 2)
    ours = (result.near_kelvins, middle, result.far_kelvins)
    ours += (result.heat_in_watts, result.heat_out_watts)
    tolerance = 2e-7 if name == "pin fin" else 1e-23
    with mpmath.workdps(40):
        for value, expected in zip(ours, map(mpmath.mpf, answer), strict=True):
            assert abs(value - expected) <= tolerance * abs(expected)


@pytest.mark.parametrize(
    ("name", "field", "published", "tolerance"),
    [
        ("held rod", "heat_in_watts", 41.7434, 1e-3),  # Chapra's −T'(0), from ode45
        ("radiating bar", "far_kelvins", 927.0, 0.05),  # NAFEMS
        ("radiating bar", "far_kelvins", 926.97, 0.005),  # COMSOL and FEATool
        ("radiator fin", "heat_in_watts", 50, 0.05),
        ("radiator fin", "far_kelvins", 0.798 * 300, 0.0005 * 300),
        ("radiator fin", "efficiency", 0.565, 0.0005),
        ("pin fin", "far_kelvins", 446.06, 0.2),  # CalculiX, in three dimensions
        ("pin fin", "heat_in_watts", 2.2478, 0.002),
    ],
)
def test_against_the_published_figures(name, field, published, tolerance):
    value = getattr(rod(**RODS[name].options), field)
    assert float(value) == pytest.approx(published, abs=tolerance)
