"""A spoiled guess costs the answer, and never gives a wrong one."""

import pytest
from flint import arb, arb_poly, fmpq

from benchmarks.textbook_rods import RODS
from hcr_maple import NoAnswerError, rod
from hcr_maple.rods.numbers import UnsettledError
from hcr_maple.rods.uniform import guess, roots, solver

FINS = [name for name in RODS if name != "radiating bar"]


@pytest.fixture(autouse=True)
def give_up_soon(monkeypatch):
    monkeypatch.setattr(solver, "_MOST_BITS", 128)


@pytest.mark.parametrize("name", RODS)
@pytest.mark.parametrize("error", [1e-10, -1e-3])
def test_a_spoiled_root_is_refused(monkeypatch, name, error):
    secant = guess.secant

    def spoiled(*arguments):
        x, radius = secant(*arguments)
        return (x * (1 + error)).mid(), radius

    monkeypatch.setattr(guess, "secant", spoiled)
    with pytest.raises(NoAnswerError):
        rod(**RODS[name].options)


@pytest.mark.parametrize("name", FINS)
def test_a_spoiled_series_is_refused(monkeypatch, name):
    series = guess.rsqrt_series
    spoiler = arb_poly([1, 0, 0, 1e-10])
    monkeypatch.setattr(guess, "rsqrt_series", lambda *arguments: series(*arguments) * spoiler)
    with pytest.raises(NoAnswerError):
        rod(**RODS[name].options)


@pytest.mark.parametrize("name", FINS)
@pytest.mark.parametrize("factor", [0.7, 1.3, 10])
def test_panels_of_the_wrong_width_give_no_wrong_digit(monkeypatch, name, factor):
    options = RODS[name].options | {"length": RODS[name].options["length"] + "e1"}
    expected, radius = rod(**options, digits=20).heat_out_watts, guess.radius
    monkeypatch.setattr(guess, "radius", lambda Q: radius(Q) * factor)
    try:
        heat = rod(**options).heat_out_watts
    except NoAnswerError:
        assert factor > 1
    else:
        assert abs(heat - expected) <= 1e-15 * abs(expected)


def test_a_wrong_fraction_is_not_taken_for_a_walls_flux(monkeypatch):
    monkeypatch.setattr(guess, "simple_fraction", lambda ball: fmpq(50_000_001, 10**6))
    wall = {"length": 1, "area": 1, "side": "insulated", "conductivity": 1, "emissivity": 0}
    assert rod(**wall, convection=1, air=300, near=400, far="free").heat_in_watts == pytest.approx(
        50, rel=1e-15
    )


def test_a_root_needs_a_change_of_sign():
    assert roots.enclose(lambda x: x * x - 2, arb(1.4), arb(1e-3)).contains(arb(2).sqrt())
    with pytest.raises(UnsettledError):
        roots.enclose(lambda x: -((x - 1) * (x - 1)) - 1e-30, arb(1), arb(1e-9))
