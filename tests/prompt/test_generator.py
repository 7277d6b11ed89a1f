"""A quick seed of the generator. `python -m tests.prompt.generator 0 5000` is a long run."""

import signal
from collections import Counter

import pytest
import sympy

from tests.prompt.generator import Case, draw, verdict

pytestmark = pytest.mark.skipif(not hasattr(signal, "setitimer"), reason="needs a timer")


@pytest.mark.parametrize("first", [0, 60])
def test_no_operation_gives_a_different_value(first):
    verdicts = {case: verdict(case) for case in map(draw, range(first, first + 60))}
    assert [(case, why) for case, (kind, why) in verdicts.items() if kind == "differs"] == []
    assert Counter(kind for kind, _ in verdicts.values())["agrees"] >= 36


@pytest.mark.parametrize(
    ("name", "case"),
    [
        ("subs", Case("typ", "T", "e.subs(v, p)", 30, "0.3", plain=False)),
        ("coeff", Case("qmin + t", "t", "expand(e).coeff(v, 0)", 30, "0.3", plain=False)),
    ],
)
def test_it_finds_a_planted_fault(monkeypatch, name, case):
    assert verdict(case)[0] == "agrees"
    owner = sympy.Basic if name == "subs" else sympy.Expr
    monkeypatch.setattr(owner, name, getattr(owner, name).__wrapped__)
    assert verdict(case)[0] == "differs"


@pytest.mark.xfail(strict=True, reason="sympy looks for the variable among the free symbols")
def test_is_constant_in_a_line(typed):
    assert not typed("(2*L).is_constant(B)")
