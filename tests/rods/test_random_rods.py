"""Seeded random rods of every kind."""

import random
from fractions import Fraction

import mpmath
import numpy as np
import pytest
from scipy.constants import sigma
from scipy.integrate import simpson

from benchmarks.plain_rod import collocation
from hcr_maple import InputError, rod
from hcr_maple.rods.model import NUMBERS

MIRRORED = {"near": "far", "far": "near", "near_flux": "far_flux", "far_flux": "near_flux"}


def random_options(chance, spread):
    """Sizes range over `spread` more decades each way than an engineer's would."""

    def size(low, high):
        return f"{10 ** chance.uniform(low - spread, high + spread):.2g}"

    def temperature():
        return chance.choice(
            [0, 3, 300, 300, 500, chance.randint(1, 1500), chance.randint(1, 1500)]
        )

    options = {"length": size(-2, 0), "area": size(-5, -3), "perimeter": size(-2, -1)}
    options |= {"emissivity": chance.choice([0, 0.1, 0.8, 1]), "ambient": temperature()}
    knots = {temperature() for _ in range(4)}
    table = ";".join(f"{size(1, 2)}@{T}" for T in sorted(knots))
    options["conductivity"] = chance.choice([size(0, 2.5), table])
    extras = {"convection": size(0, 2), "air": temperature(), "side": "insulated"}
    extras["source"] = chance.choice(["", "", "-"]) + size(2, 6)
    odds = {"convection": 0.5, "air": 0.3, "side": 0.2, "source": 0.4}
    options |= {name: value for name, value in extras.items() if chance.random() < odds[name]}
    for end in ("near", "far"):
        options[end] = chance.choice([temperature(), temperature(), "free", "insulated"])
        if isinstance(options[end], str) and chance.random() < 0.5:
            options[f"{end}_flux"] = chance.choice(["", "", "-"]) + size(1, 4)
    return options


def solved_rods(seed, count, spread):
    chance = random.Random(seed)
    while count:
        options = random_options(chance, spread)
        try:
            result = rod(**options)
        except InputError as refusal:
            assert "steady state" in refusal.problem
            continue
        count -= 1
        yield options, result


def agree(a, b, scale=0):
    return a is b or abs(a - b) <= 1e-15 * max(abs(b), scale)


@pytest.mark.parametrize("spread", [0, 3, 8])
def test_the_balance_twice_the_digits_and_the_mirror_image(spread):
    for options, result in solved_rods(spread, 40, spread):
        finer = rod(**options, digits=30)
        mirror = rod(**{MIRRORED.get(name, name): value for name, value in options.items()})
        length = Fraction(options["length"])
        with mpmath.workdps(50):
            heats = [result.heat_in_watts, result.heat_generated_watts, -result.heat_out_watts]
            heats += [-result.heat_radiated_watts, -result.heat_convected_watts]
            assert agree(sum(heats), 0, max(map(abs, heats))), options
            pairs = [
                (getattr(result, name), getattr(finer, name)) for name in NUMBERS if name != "t"
            ]
            pairs += [
                (result.heat_in_watts, -mirror.heat_out_watts),
                (result.heat_out_watts, -mirror.heat_in_watts),
                (result.heat_radiated_watts, mirror.heat_radiated_watts),
                (result.near_kelvins, mirror.far_kelvins),
                (result.hottest_kelvins, mirror.hottest_kelvins),
                (result.coldest_kelvins, mirror.coldest_kelvins),
                (result.temperature(length / 2), mirror.temperature(length / 2)),
            ]
            assert all(agree(*pair) for pair in pairs), options


def test_against_collocation_and_the_losses_along_its_profile():
    x, compared = np.linspace(0, 1, 4001), 0
    for options, result in solved_rods(1, 50, 0):
        # Near 0 K a radiating rod is too slack for `solve_bvp` to place.
        if result.hottest_kelvins < 100 or (reference := collocation(options, 1e-7)) is None:
            continue
        compared += 1
        (T, heat), length = reference(x).T, float(options["length"])
        side = float(options["perimeter"]) * length * ("side" not in options)
        radiated = options["emissivity"] * sigma * (T**4 - options["ambient"] ** 4)
        convected = float(options.get("convection", 0)) * (
            T - options.get("air", options["ambient"])
        )
        heats = [heat[0], heat[-1], *(side * simpson(loss, x=x) for loss in (radiated, convected))]
        names = ("in", "out", "radiated", "convected")
        ours = [float(getattr(result, f"heat_{name}_watts")) for name in names]
        assert ours == pytest.approx(heats, abs=1e-4 * max(map(abs, heats)) + 1e-6), options
        points = [(0.7 * length, result.temperature(0.7 * length))]
        if result.hottest_metres is not None:
            points += [(result.hottest_metres, T.max()), (result.coldest_metres, T.min())]
        if result.half_drop_metres is not None:
            points.append((result.half_drop_metres, (options["near"] + options["ambient"]) / 2))
        for metres, kelvins in points:
            there = reference(float(metres) / length)[0]
            assert there == pytest.approx(float(kelvins), abs=0.01), options
    assert compared >= 35
