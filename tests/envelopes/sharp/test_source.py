"""What `--as` writes is what was proved, and it runs."""

import math
import re
import shutil
import subprocess
from fractions import Fraction
from functools import cache

import pytest
import sympy

from hcr_maple import bounds, solve_double
from hcr_maple.envelopes.sharp.arcs import Formula
from hcr_maple.envelopes.sharp.source import as_text, expression

# tanh and tan, both powers, a clipped formula, a constant, and a rate that would overflow exp.
CASES = [
    ("500", "0.1", None),
    ("10", "0", None),
    ("10", "0.3", "1e-4"),
    ("1e12", "0.5", "1e-6"),
    ("1", "0.99", "0.1"),
]
found = cache(bounds)


def points(envelopes):
    shares = (0, 0.3, 0.999)
    xs = [
        float(p.x_from + (p.x_to - p.x_from) * Fraction(s))
        for p in envelopes.pieces
        for s in shares
    ]
    return [*xs, float(envelopes.valid_x[1])]


def assert_matches(envelopes, values):
    for x, (lower, upper) in zip(points(envelopes), values, strict=True):
        assert (lower, upper) == pytest.approx(envelopes.at(x), abs=1e-12)
        assert lower - 1e-12 <= solve_double(envelopes.b, envelopes.t, x).u <= upper + 1e-12


@pytest.mark.parametrize("case", CASES, ids=str)
def test_the_python_runs(case):
    envelopes, names = found(*case), {}
    exec(envelopes.source("python"), names)
    assert_matches(envelopes, [(names["lower"](x), names["upper"](x)) for x in points(envelopes)])
    with pytest.raises(ValueError, match="must lie in"):
        names["upper"](1.5)


@pytest.mark.parametrize("case", CASES, ids=str)
def test_the_c_compiles_and_runs(case, tmp_path):
    compiler = shutil.which("cc") or pytest.skip("no C compiler")
    envelopes = found(*case)
    calls = "".join(
        f'printf("%.17g %.17g\\n", lower({x}), upper({x}));' for x in [*points(envelopes), 2]
    )
    program = f"{envelopes.source('c')}#include <stdio.h>\nint main(void) {{ {calls} }}\n"
    (tmp_path / "a.c").write_text(program)
    subprocess.run(
        [compiler, "-std=c99", "-Wall", "-Werror", "a.c", "-lm"], cwd=tmp_path, check=True
    )
    lines = subprocess.check_output(tmp_path / "a.out", text=True).splitlines()
    *values, outside = [tuple(map(float, line.split())) for line in lines]
    assert_matches(envelopes, values)
    assert all(map(math.isnan, outside))


@pytest.mark.parametrize("case", CASES, ids=str)
def test_the_maple_formulas_have_the_proved_values(case):
    envelopes = found(*case)
    formulas = re.findall(r"x <= [^,\s]+, (.*),", envelopes.source("maple"))
    middles = [(p.x_from + p.x_to) / 2 for p in envelopes.pieces]
    expected = [envelopes.at(x, 30)[side] for side in (0, 1) for x in middles]
    for text, x, value in zip(formulas, 2 * middles, expected, strict=True):
        u = sympy.sympify(text.replace("max", "Max"), rational=True).evalf(40, subs={"x": x})
        assert abs(u - value) < 1e-29


def test_the_latex_and_the_json_show_the_proved_constants(cli_json):
    result = cli_json("bounds", "--b", 500, "--t", 0.1, "--as", "latex")
    for side in ("lower", "upper"):
        shown, proved = (
            result["pieces"][0][side],
            getattr(found("500", "0.1", None).pieces[0], side),
        )
        for name in "cdk":
            assert Fraction(shown[name]) == getattr(proved, name)
            assert shown[name] in shown["formula"]
            assert shown[name] in result["source"]


def test_constants_that_are_zero_or_whole():
    constant = Formula(Fraction(1), Fraction(0), Fraction(2), k=Fraction(1), function="tan")
    assert as_text(constant) == "(2*cos(x))/cos(x)"
    assert sympy.ccode(expression(constant), order="none") == "(2.0*cos(x))/cos(x)"
