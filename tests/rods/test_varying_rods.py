"""Rods that are not uniform, against closed forms, published values and the uniform solver."""

import pickle
import random
from fractions import Fraction

import mpmath
import numpy as np
import pytest
from flint import arb
from mpmath import besseli, besselk, mpf
from scipy.constants import sigma
from scipy.integrate import fixed_quad, quad, solve_ivp

from benchmarks.textbook_fins import FINS
from hcr_maple import NoAnswerError, rod
from hcr_maple.general.expressions import U
from hcr_maple.rods.model import NUMBERS
from hcr_maple.rods.uniform.solver import UniformSolver
from hcr_maple.rods.varying.places import _crosses_upwards

PIN = {"length": 0.06, "diameter": 0.006, "conductivity": 20, "emissivity": 0.8, "ambient": 300}
WALL = {"length": 1, "side": "insulated", "conductivity": 1}
COOLED = {"conductivity": 200, "emissivity": 0, "convection": 100, "ambient": 300, "near": 400}


@pytest.fixture(autouse=True)
def many_digits():
    with mpmath.workdps(120):
        yield


def agree(value, expected, digits=15):
    return abs(value - expected) <= mpf(10) ** (1 - digits) * abs(expected)


@pytest.mark.parametrize("name", FINS)
def test_the_four_problems(name):
    options, answer = FINS[name]
    result = rod(**options, digits=21)
    middle = result.temperature(Fraction(options["length"]) / 2)
    found = (result.heat_in_watts, middle, result.far_kelvins)
    assert all(agree(value, mpf(text), 21) for value, text in zip(found, answer, strict=True))


@pytest.mark.parametrize("name", FINS)
def test_a_fin_a_thousand_times_as_long_has_its_extremes(name):
    options = FINS[name].lengthened(3)
    result, length = rod(**options, digits=8), float(options["length"])
    places = (length / 2, 0) if name == "filament" else (0, length)
    assert (float(result.hottest_metres), float(result.coldest_metres)) == pytest.approx(places)


def test_the_annular_fin_in_bessel_functions():
    result = rod(
        **COOLED, length="2cm", thickness="1mm", inner_radius="1cm", far="insulated", digits=50
    )
    m = mpmath.sqrt(1000)
    a, b = m / 100, 3 * m / 100
    top = besselk(1, a) * besseli(1, b) - besseli(1, a) * besselk(1, b)
    bottom = besseli(0, a) * besselk(1, b) + besselk(0, a) * besseli(1, b)
    assert agree(result.heat_in_watts, 400 * mpmath.pi * m * top / bottom / 1000, 50)
    assert agree(result.efficiency, 2 * a / (b * b - a * a) * top / bottom, 50)


def test_the_triangular_fin_in_bessel_functions():
    """T − 300 is a multiple of I₀(2m√(Ls)), where s is the distance from the tip."""
    result = rod(**COOLED, length="0.1", area="0.004@0; 0@0.1", perimeter=2, digits=100)
    z = 2 * mpmath.sqrt(250) / 10
    assert agree(result.efficiency, 2 * besseli(1, z) / (z * besseli(0, z)), 100)
    assert agree(result.far_kelvins, 300 + 100 / besseli(0, z), 100)
    there = z * mpmath.sqrt(1 - 10 * result.half_drop_metres)
    assert agree(besseli(0, there), besseli(0, z) / 2, 99)
    assert (result.heat_out_watts, result.heat_radiated_watts, result.zero_bounds) == (0, 0, {})


def test_the_cone_in_bessel_functions():
    z = 2 * mpmath.sqrt(500) / 10
    for diameter in ("4mm@0; 0@10cm", "0.04*(0.1 - x)"):
        result = rod(**COOLED, length=0.1, diameter=diameter, far="free")
        assert agree(result.efficiency, 4 * besseli(2, z) / (z * besseli(1, z)))


def test_a_wall_between_two_rooms():
    rooms = {
        "near_ambient": "800C",
        "near_convection": 100,
        "far_ambient": "25C",
        "far_convection": 10,
    }
    options = WALL | {"length": 0.5, "conductivity": 0.1, "near": "free", "far": "free"}
    result = rod(**options, **rooms, emissivity=0.8, digits=30)
    k, h, c = mpf("1.380649e-23"), mpf("6.62607015e-34"), 299792458
    grey = 2 * mpmath.pi**5 * k**4 / (15 * h**3 * c**2) * 8 / 10
    hot, cold = mpf("1073.15"), mpf("298.15")

    def misses(a, b):
        gained = grey * (hot**4 - a**4) + 100 * (hot - a)
        return gained - (a - b) / 5, grey * (b**4 - cold**4) + 10 * (b - cold) - (a - b) / 5

    a, b = mpmath.findroot(misses, (1000, 300))
    assert agree(result.near_kelvins, a, 30)
    assert agree(result.far_kelvins, b, 30)
    assert agree(result.heat_out_watts, (a - b) / 5, 30)
    assert (result.heat_unit, result.unique) == ("W/m^2", True)


def test_a_cryogenic_fit_as_published():
    """NIST's fit for 304 stainless steel. A strut with an insulated side passes ∫k dT·A/L."""
    fit = [
        "-1.4087",
        "1.3982",
        "0.2543",
        "-0.6260",
        "0.2334",
        "0.4256",
        "-0.4658",
        "0.1650",
        "-0.0199",
    ]
    k = "10^(" + " + ".join(f"{c}(log10 T)^{n}" for n, c in enumerate(fit)) + ")"
    result = rod(**WALL | {"conductivity": k}, near=300, far=4, digits=12)
    with mpmath.workdps(25):
        powers = [mpf(c) for c in reversed(fit)]
        watts = mpmath.quad(lambda T: 10 ** mpmath.polyval(powers, mpmath.log10(T)), [4, 30, 300])
    assert agree(result.heat_in_watts, watts, 12)


def test_a_copper_lead_whose_proof_closes_only_at_a_higher_accuracy():
    top = "2.2154 - 0.88068T^0.5 + 0.29505T - 0.048310T^1.5 + 0.003207T^2"
    bottom = "1 - 0.47461T^0.5 + 0.13871T - 0.02043T^1.5 + 0.001281T^2"
    lead = WALL | {"diameter": 0.002, "conductivity": f"10^(({top})/({bottom}))"}
    result = rod(**lead, near=300, far=4, current=10, resistivity="1.6e-10 + 5.6e-11*T", digits=6)

    def k_rho(T):
        above = np.polyval([0.003207, -0.048310, 0.29505, -0.88068, 2.2154], T**0.5)
        below = np.polyval([0.001281, -0.02043, 0.13871, -0.47461, 1], T**0.5)
        return 10 ** (above / below) * (1.6e-10 + 5.6e-11 * T)

    squares = float(result.heat_out_watts**2 - result.heat_in_watts**2)
    assert squares == pytest.approx(2 * 10**2 * quad(k_rho, 4, 300)[0], rel=1e-4)


def test_a_pipe_whose_conductivity_is_a_table():
    """∫k dT = 550 W/m, which a cylinder passes on as 2π·550/ln(r₁/r₀) for each metre."""
    options = WALL | {"thickness": 1, "inner_radius": 1, "conductivity": "1@300; 3@400; 4@500"}
    result = rod(**options, near=500, far=300)
    assert agree(result.heat_in_watts, 2 * mpmath.pi * 550 / mpmath.log(2))


def test_a_stepped_rod():
    """Resistances add up, and that of a ramp from d₀ to d₁ is 4·length/(πk·d₀d₁)."""
    result = rod(**WALL, diameter="3@0; 3@0.5; 1@0.500001; 1@1", near=400, far=300)
    resistance = mpf("0.5") / 9 + mpf("1e-6") / 3 + mpf("0.499999")
    assert agree(result.heat_in_watts, 25 * mpmath.pi / resistance)


def test_a_source_in_x_and_a_source_in_watts():
    result = rod(**WALL, source="100*sin(pi*x)", near=300, far=300)
    assert agree(result.hottest_kelvins, 300 + 100 / mpmath.pi**2)
    assert agree(result.hottest_metres, 0.5)
    for diameter in ("0.01*exp(-x)", "10mm@0; 5mm@0.3; 7mm@1"):
        result = rod(**WALL, diameter=diameter, source="2 mW", near=300, far="insulated")
        assert agree(result.heat_in_watts, mpf("-0.002"))


def test_the_endless_fin_in_free_convection():
    """With v = T − T_air, the heat in is √(2kAP∫h·v dv), and none is left at the far end."""
    options = PIN | {"length": 20, "emissivity": 0, "convection": "5 + 2*(T - 300)^(1/3)"}
    result = rod(**options, near=1300, far="free", digits=10)
    integral = 5 * mpf(1000) ** 2 / 2 + 2 * mpf(10) ** 7 * 3 / 7
    assert agree(
        result.heat_in_watts, mpmath.pi * mpmath.sqrt(10 * mpf("0.006") ** 3 * integral), 10
    )
    assert result.heat_out_watts == 0
    assert 0 < result.zero_bounds["heat_out_watts"] < 1e-10
    assert "heat_out_watts is below" in result.warnings[-1]


def test_of_two_steady_states_the_stable_one_is_found_and_named():
    """Bratu's problem, whose middle is at 2·ln cosh z for either root of cosh z = 2z."""
    result = rod(**WALL, source="2*exp(T - 300)", near=300, far=300)
    z = mpmath.findroot(lambda z: mpmath.cosh(z) - 2 * z, 0.5)
    assert agree(result.hottest_kelvins, 300 + 2 * mpmath.log(mpmath.cosh(z)))
    assert result.unique is None
    assert "This one is stable, and its hottest point is at about 300.3 K" in result.warnings[0]


def test_a_runaway_has_no_answer():
    with pytest.raises(NoAnswerError, match="no stable steady state was found"):
        rod(**WALL, source="4*exp(T - 300)", near=300, far=300)


def test_a_place_on_a_plateau_is_not_made_up():
    result = rod(**PIN | {"length": 50, "diameter": "6mm@0; 3mm@50m"}, near=600, far=500, digits=6)
    assert (result.coldest_metres, round(result.coldest_kelvins, 4)) == (None, 300)
    assert "the place of the coldest point is not given" in result.warnings[0]


def test_a_rod_at_its_surroundings_temperature_passes_exactly_no_heat():
    options = PIN | {"conductivity": "14@300; 20@700", "convection": "(T - 300)^(1/4)"}
    result = rod(**options, near=300, far="free", digits=40)
    assert (result.heat_in_watts, result.far_kelvins, result.warnings) == (0, 300, ())
    assert float(result.biot) == pytest.approx(4 * 0.8 * sigma * 300**3 * 0.0015 / 14)


def test_a_closed_end_does_not_make_every_rod_monotone():
    """The source changes sign, and so does T' = (1 − x)(1 − 3x)/2."""
    result = rod(**WALL, source="2 - 3x", near=300, far="insulated")
    assert agree(result.hottest_metres, mpf(1) / 3)
    assert _crosses_upwards(U * (1 - U), arb(-1), arb(0.5))
    assert not _crosses_upwards(U * (1 - U), arb(-1), arb(2))


@pytest.mark.parametrize(
    "law",
    [{"emissivity": "0@4; 0.5@100"}, {"emissivity": 0, "convection": "(T - 4)/20"}],
)
def test_an_end_held_where_a_coefficient_is_0_does_not_make_a_rod_monotone(law):
    result = rod(**PIN | {"length": 0.3, "near": 20, "far": 4, "digits": 8} | law)
    assert result.hottest_kelvins >= max(result.temperature(n / 100) for n in range(31)) > 30
    assert agree(result.hottest_kelvins, result.temperature(float(result.hottest_metres)), 8)


@pytest.mark.parametrize(
    ("formula", "shape"),
    [
        ("cos(pi*x/0.2)", lambda x: np.cos(5 * np.pi * x)),
        ("-sin(5pi x + 3pi/2)", lambda x: np.cos(5 * np.pi * x)),
        ("cos(50pi x^2)", lambda x: np.cos(50 * np.pi * x * x)),
    ],
)
def test_a_tip_that_is_written_with_a_sine_or_a_cosine(formula, shape):
    def slopes(x, y):  # the excess temperature and the heat, from the tip to the root
        d = 0.01 * shape(x)
        return [-y[1] / (200 * np.pi * d * d / 4), -100 * np.pi * d * y[0]]

    excess, heat = solve_ivp(slopes, (0.1 - 1e-8, 0), [1, 0], rtol=1e-11, atol=1e-22).y[:, -1]
    result = rod(**COOLED, length=0.1, diameter=f"0.01*({formula})")
    assert float(result.heat_in_watts) == pytest.approx(100 * heat / excess, rel=1e-8)


def test_a_spindle_with_two_tips_sheds_its_source():
    spindle = PIN | {"diameter": "0.006*sin(pi*x/0.06)", "source": "1 W"}
    result = rod(**spindle)
    assert agree(result.heat_radiated_watts, 1)
    assert agree(result.hottest_metres, mpf("0.03"))


@pytest.mark.parametrize(
    ("area", "volume"),
    [("1 + abs(x - 1/3)", Fraction(23, 18)), ("sqrt(1 - x)", Fraction(2, 3))],
)
def test_watts_are_spread_over_a_shape_with_a_corner_or_a_round_tip(area, volume):
    shape = WALL | {"area": area, "near": 300, "far": "insulated", "digits": 10}
    result, by_hand = rod(**shape, source="5 W"), rod(**shape, source=5 / volume)
    assert agree(result.far_kelvins, by_hand.far_kelvins, 10)
    assert result.hottest_metres == 1


def test_a_heated_sphere_is_hottest_exactly_at_its_centre():
    ball = rod(**WALL, area="4pi x^2", source=600, far=300)
    assert agree(ball.hottest_kelvins, 400)
    assert (ball.hottest_metres, ball.warnings) == (0, ())


def test_a_state_at_which_the_heating_falls_may_still_have_rivals():
    closed = {"near": "insulated", "far": "insulated"}
    result = rod(**WALL, **closed, source="-(T - 310)(T - 350)(T - 400)")
    assert any(agree(result.hottest_kelvins, stable) for stable in (310, 400))
    assert any("other steady states" in text for text in result.warnings)


def test_a_fin_that_boils():
    kelvins, h = (373, 395, 450, 500), (1000, 50000, 2000, 250)
    fin = COOLED | {"conductivity": 390, "convection": dict(zip(kelvins, h, strict=True))}
    fin |= {"length": 0.1, "diameter": 0.006, "ambient": 373, "near": 520, "far": "insulated"}
    result = rod(**fin, digits=10)
    tip = float(result.far_kelvins)
    loss = quad(lambda T: np.interp(T, kelvins, h) * (T - 373), tip, 520, points=kelvins[1:])[0]
    kAP = 390 * np.pi**2 * 0.006**3 / 4
    assert float(result.heat_in_watts) == pytest.approx(np.sqrt(2 * kAP * loss), rel=1e-8)
    assert any("other steady states" in text for text in result.warnings)
    # The Biot number is 0.001 at the root, and 0.19 where h has its peak.
    assert any("worst temperature is 0.1" in text for text in result.warnings)


def test_held_ends_that_nearly_tie():
    options = PIN | {"diameter": "6mm@0; 3mm@6cm", "near": 600, "far": 600 + Fraction(1, 10**60)}
    assert float(rod(**options).hottest_metres) == 0.06


def test_a_result_is_copied():
    result = rod(**PIN | {"diameter": "0.006*exp(-x)"}, source="1W", near=600, far="free", digits=8)
    twin = pickle.loads(pickle.dumps(result))
    assert (twin, twin.temperature(0.01)) == (result, result.temperature(0.01))


def random_ends(chance):
    options = {}
    for end in ("near", "far"):
        options[end] = chance.choice([chance.randint(100, 900), "free", "insulated"])
        if isinstance(options[end], str) and chance.random() < 0.6:
            options[f"{end}_flux"] = chance.randint(100, 9000)
    return options


@pytest.mark.parametrize("seed", range(25))
def test_both_solvers_agree_on_a_uniform_rod(seed):
    chance = random.Random(seed)
    options = PIN | random_ends(chance) | {"length": chance.choice([0.01, 0.06, 0.3])}
    options["conductivity"] = chance.choice([20, 200, "14@300; 30@500; 20@700"])
    options |= {"convection": chance.choice([0, 25]), "air": chance.choice([300, 350])}
    options["source"] = chance.choice([0, 1e5])
    uniform = rod(**options)
    # A table that changes only beyond the far end leaves the rod as it is.
    general = rod(**options | {"diameter": "6mm@0; 6mm@1; 7mm@2"})
    assert isinstance(uniform.solver, UniformSolver)
    assert not isinstance(general.solver, UniformSolver)
    for name in set(NUMBERS) - {"b", "t", "biot" * (uniform.hottest_metres is None)}:
        ours, theirs = getattr(general, name), getattr(uniform, name)
        assert ours is theirs or agree(ours, theirs), (name, options)


@pytest.mark.parametrize("seed", range(10))
def test_the_balance_and_the_mirror_image_of_a_shape(seed):
    chance = random.Random(seed)
    xs, sizes = [0, chance.randint(10, 50), 60], [chance.randint(1, 9) for _ in range(3)]
    ends, shared = (
        random_ends(chance),
        PIN | {"convection": "5 + T/100", "source": 2e5, "digits": 12},
    )
    if ends["far"] == "insulated" and "far_flux" not in ends:
        sizes[2] = 0
    swapped = {
        n.replace("near", "far") if "near" in n else n.replace("far", "near"): v
        for n, v in ends.items()
    }
    result, mirror = (
        rod(
            **shared
            | options
            | {"diameter": {f"{x}mm": f"{d}mm" for x, d in zip(places, sizes, strict=True)}}
        )
        for options, places in ((ends, xs), (swapped, [60 - x for x in xs]))
    )
    assert agree(result.heat_in_watts, -mirror.heat_out_watts, 12)
    assert agree(result.heat_radiated_watts, mirror.heat_radiated_watts, 12)
    assert agree(result.temperature(0.02), mirror.temperature(0.04), 12)
    assert float(result.hottest_metres + mirror.hottest_metres) == pytest.approx(0.06, rel=1e-10)

    def per_metre(millimetres):
        T = np.array([float(result.temperature(x / 1000)) for x in millimetres])
        d = np.interp(millimetres, xs, sizes) / 1000
        losses = (0.8 * sigma * (T**4 - 300**4), (5 + T / 100) * (T - 300), 2e5 * d / 4)
        return np.pi * d * np.array(losses)

    watts = sum(fixed_quad(per_metre, *xs[n : n + 2], n=30)[0] for n in (0, 1)) / 1000
    ours = (result.heat_radiated_watts, result.heat_convected_watts, result.heat_generated_watts)
    assert list(map(float, ours)) == pytest.approx(watts, rel=1e-7)
    kept = float(result.heat_in_watts - result.heat_out_watts)
    assert kept + watts[2] == pytest.approx(watts[0] + watts[1], rel=1e-7)
