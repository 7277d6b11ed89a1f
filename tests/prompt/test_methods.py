"""The prompt wraps six of sympy's methods, needs each, and leaves other expressions alone."""

import json
import subprocess
import sys

import pytest
import sympy

# Dta is 2.11415e-451 at these b and t. It is 8/B² times the square of this.
TINY = "(typ.subs({b: 1000, t: 0.5, x: 0.25}) - 1)"
# For each method, a true statement that needs it wrapped.
NEEDS = {
    "subs": "typ.subs(T, 3) == typ.subs(t, Rational(1, 3))",
    "xreplace": "(t*B).diff(T) == -B/T**2",
    "evalf": f"abs({TINY}.evalf()**2*8/25000/Float('2.11415e-451') - 1) < 1e-5",
    "n": f"abs({TINY}.n()**2*8/25000/Float('2.11415e-451') - 1) < 1e-5",
    "equals": "(T**(2/3)).equals(t**Rational(-2, 3))",
    "coeff": "(2*qmin).coeff(t, 3) == Rational(-6, 5)",
}

SURVEY = """
import json, pickle, sys
import sympy
from sympy import *

def attributes():
    kinds, found = [Basic], {}
    for kind in kinds:
        kinds += [k for k in type.__subclasses__(kind) if k not in kinds]
    modules = [m for name, m in sys.modules.items() if name.split(".")[0] == "sympy"]
    for owner in (*{base for kind in kinds for base in kind.__mro__}, *modules):
        own = vars(owner).items()
        found |= {(owner, n): v for n, v in own if callable(v) or hasattr(v, "__get__")}
    return found

def behaviour():
    x, B = symbols("x B")
    e = sqrt(2)*x*B**2 + Symbol("ee")/3
    init_printing(use_latex=False)
    plain = e._repr_latex_()
    init_printing(use_latex=True, mul_symbol="dot")
    results = [e.subs(x, 0.1), e.evalf(20, subs={x: 0.1}), e.n(), e.xreplace({B: 0.3}), e.coeff(x)]
    return [plain, latex(e), *map(srepr, results), e.equals(e**(2/3)), pickle.dumps(e).hex()]

first, before = behaviour(), attributes()
import hcr_maple.repl
known = {owner for owner, _ in before}
changed = [n for (o, n), v in attributes().items() if o in known and before.get((o, n)) is not v]
print(json.dumps({"changed": sorted({*changed}), "same": behaviour() == first}))
"""


def test_six_public_methods_are_wrapped_and_other_expressions_are_as_they_were():
    found = json.loads(subprocess.check_output([sys.executable, "-c", SURVEY]))
    assert found == {"changed": sorted(NEEDS), "same": True}
    assert len(NEEDS) == 6


@pytest.mark.parametrize("name", NEEDS)
def test_each_is_needed(typed, monkeypatch, name):
    assert typed(NEEDS[name])
    owner = next(kind for kind in sympy.Expr.__mro__ if name in vars(kind))
    monkeypatch.setattr(owner, name, getattr(owner, name).__wrapped__)
    sympy.core.cache.clear_cache()
    try:
        assert not typed(NEEDS[name])
    finally:
        sympy.core.cache.clear_cache()
