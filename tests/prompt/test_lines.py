"""Every line of the listing knows b and t. The second opinion is the plain mpmath script."""

import copy
import pickle
import random
from fractions import Fraction

import mpmath
import pytest
import sympy

from benchmarks.plain_listing import listing as plain_listing
from hcr_maple import Worksheet, listing
from hcr_maple.listing import b, t

# Values for the variables of the lines that have some.
AT = dict(
    zip(
        listing.VARIABLES,
        map(
            Fraction,
            [
                "9",
                "0.4",
                "1.1",
                "1.7",
                "3",
                "0.9",
                "0.8",
                "0.95",
                "1.05",
                "2.5",
                "0.1",
                "0.3",
                "0.97",
            ],
        ),
        strict=True,
    )
)
LINES = [name for name in Worksheet() if name != "N"]  # at the prompt, N evaluates


def seeded(seed):
    draw = random.Random(seed)
    cold = Fraction(draw.randint(5, 70), 100)
    return Fraction(round(draw.uniform(1, 4) * 5**0.5 / float(cold) ** 1.5)), cold


@pytest.mark.parametrize("seed", range(2))
def test_subs_agrees_with_a_new_worksheet(names, seed):
    sheet = Worksheet(*(values := seeded(seed)))
    for name in LINES:
        there = names[name].subs({b: values[0], t: float(values[1])})
        assert not there.free_symbols & {b, t}
        assert str(names["N"](there, 25, **AT)) == str(sympy.Float(sheet.evalf(name, 25, **AT))), (
            name
        )


@pytest.mark.parametrize("index", [0, 1], ids=["b", "t"])
@pytest.mark.parametrize("seed", range(2))
def test_diff_agrees_with_a_difference_quotient(names, seed, index):
    values, h = seeded(seed), Fraction(1, 10**15)
    left, right = (
        Worksheet(*(v + step * (i == index) for i, v in enumerate(values))) for step in (-h, h)
    )
    for name in LINES:
        slope = names["N"](names[name].diff((b, t)[index]), 25, b=values[0], t=values[1], **AT)
        with mpmath.workdps(80):
            rise = right.evalf(name, 80, **AT) - left.evalf(name, 80, **AT)
            quotient = rise * h.denominator / 2
            assert abs(mpmath.mpf(slope) - quotient) <= 1e-22 * abs(quotient), name


@pytest.mark.parametrize("orders", [(2, 0), (1, 1), (0, 3)])
def test_higher_derivatives_agree_with_the_plain_script(names, orders):
    with mpmath.workdps(40):
        expected = mpmath.diff(
            lambda *at: plain_listing(*at)[0]["Cp"], (70, mpmath.mpf("0.1")), orders
        )
    found = names["N"](names["Cp"].diff(b, orders[0], t, orders[1]), b=70)
    assert float(found) == pytest.approx(float(expected), rel=1e-13)


def test_the_nested_tanh_has_derivatives(typed):
    def c0(L):
        c = 1
        for _ in range(30):
            c = mpmath.tanh(L * c)
        return c

    with mpmath.workdps(40):
        expected = float(mpmath.diff(c0, mpmath.mpf("1.2"), 3))
    for text in ("N(diff(c0, LL, 3), LL=1.2)", "diff(c0, LL, 3).subs(LL, S('1.2')).n()"):
        assert float(typed(text)) == pytest.approx(expected, rel=1e-13)


def test_formulas_are_as_short_as_the_worksheets(names):
    general = Worksheet()
    for name in LINES:
        plain = general[name] if general.variables(name) else sympy.Symbol(name)
        assert sorted(str(names[name])) == sorted(str(plain)), name


def test_expressions_are_pickled_and_copied(typed):
    expr = typed("diff(yp, b) + Cmm.subs(emm, 0.75)")
    assert pickle.loads(pickle.dumps(expr)) == copy.deepcopy(expr) == expr
