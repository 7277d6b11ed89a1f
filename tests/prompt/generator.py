"""Applies sympy's functions to random lines in random variables, and checks what comes back.

The second opinion never touches the prompt. It is the same operation on the formula written out,
or the values of a changed `Worksheet`. A refusal passes, and a different value fails.

    python -m tests.prompt.generator SEED COUNT
"""

import copy
import pickle
import random
import signal
import sys
import warnings
from collections import Counter
from contextlib import contextmanager
from dataclasses import dataclass
from fractions import Fraction
from functools import cache

import mpmath
import sympy
from sympy import Rational, Symbol

from hcr_maple import Worksheet, listing
from hcr_maple.prompt.session import Session
from hcr_maple.worksheet import graph_of
from tests.prompt.operations import OURS_ONLY, PLAIN, SETTING, VARYING

GRAPH = graph_of(Worksheet())
NUMBERS = [n for n in GRAPH if not GRAPH.is_template(n) and n not in ("N", "Digits", "b", "t")]
SHORT = ["B", "T", "L", "sss", "tqp", "tBp", "qmin", "emin", "emax", "minder", "CCmax", "C0mm"]
FORMULAS = ["typ", "tym", "yp", "ym", "RR", "tL", "ZZ", "qqp", "C", "mxder", "c0"]
SHAPES = ["{f}", "{f}", "{f}*{v}", "{f} + {v}", "{f}*{g}", "{f}/{g} - 2*{v}", "{f}**2 - {g}"]
AT = {"x": "0.9", "y": "2.5", "q": "0.95", "qq": "1.05", "CC": "0.9", "cc": "0.8", "ee": "0.85"}
AT |= {"ss": "0.4", "LL": "1.7"}
DIGITS, SECONDS, MOST_NODES = 40, 2, 300
b, t, B, T = sympy.symbols("b t B T")


@dataclass(frozen=True)
class Case:
    expression: str
    variable: str
    operation: str
    b: int
    t: str
    plain: bool  # sympy's own functions, as after `from sympy import *`

    @property
    def holds_B(self):
        has_b_alone = "b" in self.expression.replace("*", " ").replace("/", " ").split()
        return self.variable == "T" and self.operation in VARYING and not has_b_alone


def draw(seed):
    choose = random.Random(seed).choice
    f, g = choose(choose([[*SHORT, "b", "t"], SHORT, NUMBERS, FORMULAS])), choose(SHORT)
    inside = [n for n in GRAPH.ancestry([f]) if not GRAPH.is_template(n)]
    inside += sorted(GRAPH.variables(Symbol(f)))
    v = choose(choose([["b", "t"], ["B", "T"], ["B", "T", "L"], inside]))
    operation = choose(list(choose([SETTING, VARYING, VARYING, VARYING, PLAIN])))
    expression = choose(SHAPES).format(f=f, g=g, v=v)
    where = choose([30, 45, 70]), choose(["0.25", "0.3", "0.4"])
    plain = choose([True, False, False]) and not any(name in operation for name in OURS_ONLY)
    return Case(expression, v, operation, *where, plain)


class Opinion:
    """What a case should give, from the listing and `Worksheet` alone."""

    def __init__(self, case):
        self.case, self.v = case, Symbol(case.variable)
        self.e = sympy.sympify(case.expression, {name: Symbol(name) for name in [*GRAPH, *AT]})
        self.sheet = Worksheet(case.b, case.t)
        self.here = mpmath.mpf(self.sheet.evalf(self.v, DIGITS, **AT))
        near = Rational(mpmath.nstr(self.here, 2))
        self.numbers = {"p": near * Rational(97, 100), "p2": near * Rational(99, 100)}
        self.numbers["n"] = sympy.ceiling(near) + 1

    def value(self, v):
        """The expression's value where the variable is `v`, and b or t has moved with it."""
        name, b, t = self.case.variable, mpmath.mpf(self.case.b), mpmath.mpf(self.case.t)
        if name in ("B", "L"):
            b *= v / self.here
        elif name == "T":
            b, t = b * (v * t) ** 1.5 if self.case.holds_B else b, 1 / v
        at = {"b": str(b), "t": str(t), **AT}
        changes = {} if name in (*at, "B", "L", "T") else {name: str(v)}
        at |= {name: str(v)} if name in at else {}
        return Worksheet(at.pop("b"), at.pop("t"), changes).evalf(self.e, DIGITS + 20, **at)

    def by_values(self, text):
        names = {name: getattr(mpmath, name) for name in ("exp", "floor", "pi", "sign")}
        names |= {name: mpmath.mpf(number.p) / number.q for name, number in self.numbers.items()}
        names["D"] = lambda f, v, order=1: mpmath.diff(f, v, order, h=v * mpmath.mpf(10) ** -12)
        names["quad"] = gauss
        return mpmath.mpf(eval(text, {**names, "F": self.value, "v": self.here}))

    def written_out(self):
        """The expression in the variable and in numbers alone."""
        name, e = self.case.variable, self.e
        while lines := [n for n in GRAPH.lines_in(e) if n not in ("b", "t", name)]:
            e = e.xreplace({Symbol(n): GRAPH.formula(n) for n in lines})
            if sympy.count_ops(e) > MOST_NODES or e.has(sympy.Min) or "tanh_iterate" in str(e):
                return None
        v, at = sympy.Dummy(positive=True), {b: self.case.b, t: Rational(self.case.t)}
        if name in ("B", "L"):
            unit = GRAPH.unfold(GRAPH.unfold(self.v)).subs({b: 1, t: at[t]})
            at[b] = v / unit
        elif name == "T":
            at = {
                b: at[b] * (v * at[t]) ** Rational(3, 2) if self.case.holds_B else at[b],
                t: 1 / v,
            }
        at = {Symbol(name): Rational(value) for name, value in AT.items()} | at | {self.v: v}
        return e.xreplace(at).xreplace({v: self.v})

    def by_formula(self):
        if (e := self.written_out()) is None:
            return None
        found = eval(self.case.operation, {**vars(sympy), **tools(self, e, self.v)})
        if not isinstance(found, sympy.Expr):
            return found
        if found.has(sympy.LaplaceTransform):  # left undone
            return None
        return found.evalf(DIGITS, subs={self.v: sympy.Float(self.here, DIGITS)})


def gauss(f, low, high):
    nodes, weights = mpmath.gauss_quadrature(8)
    half = (high - low) / 2
    return half * sum(w * f(low + half * (1 + x)) for x, w in zip(nodes, weights, strict=True))


def tools(opinion, e, v):
    names = {"w": Symbol("w"), "k": Symbol("k"), "f": sympy.Function("f"), "e": e, "v": v}
    names |= {name: sympy.Wild(name, exclude=[v]) for name in "ac"}
    names["others"] = {
        Symbol(name): Rational(value) for name, value in AT.items() if name != str(v)
    }
    return names | opinion.numbers | {"copy": copy, "pickle": pickle}


class OutOfTime(BaseException):
    pass


@contextmanager
def hurried():
    def ring(*_):
        raise OutOfTime

    previous = signal.signal(signal.SIGPROF, ring)
    signal.setitimer(signal.ITIMER_PROF, SECONDS, 0.2)
    try:
        with warnings.catch_warnings(action="ignore"):
            yield
    finally:
        signal.setitimer(signal.ITIMER_PROF, 0)
        signal.signal(signal.SIGPROF, previous)


@cache
def prompt(b, t):
    return Session(b, t).namespace()


def answer(case, opinion):
    names = prompt(case.b, case.t)
    e, v = eval(case.expression, dict(names)), names[case.variable]
    own = {
        n: f for n, f in vars(sympy).items() if case.plain and n not in (*GRAPH, *listing.VARIABLES)
    }
    found = eval(case.operation, {**names, **own, **tools(opinion, e, v)})
    if isinstance(found, float) and found != found:
        return None
    if not isinstance(found, sympy.Expr) or found.is_infinite:
        return found
    at = {name: Fraction(value) for name, value in AT.items()}
    return names["N"](found, 20, b=case.b, t=case.t, **at)


def agree(found, expected):
    if expected is None:
        raise LookupError("the formula is too large, or sympy cannot tell")
    if isinstance(expected, bool) or isinstance(found, bool):
        return found == expected
    found, expected = sympy.sympify(found), sympy.sympify(expected)
    return found == expected or bool(abs(found - expected) <= 1e-11 * abs(expected) + 1e-20)


def verdict(case):
    """ "agrees", "differs", "refused", "slow" or "no opinion", and the two sides or the reason."""
    with mpmath.workdps(DIGITS + 20):
        opinion, text = Opinion(case), (SETTING | VARYING | PLAIN)[case.operation]
    try:
        with hurried():
            found = answer(case, opinion)
    except Exception as error:
        return "refused", f"{type(error).__name__}: {error}"
    except OutOfTime:
        return "slow", ""
    if found is None:
        return "refused", "None"
    try:
        with hurried(), mpmath.workdps(DIGITS + 20):
            expected = opinion.by_values(text) if text else opinion.by_formula()
            return "agrees" if agree(found, expected) else "differs", f"{found} against {expected}"
    except (Exception, OutOfTime) as error:
        return "no opinion", f"{found}; {type(error).__name__}: {error}"


if __name__ == "__main__":
    first, count = map(int, sys.argv[1:])
    tally = Counter()
    for seed in range(first, first + count):
        kind, detail = verdict(case := draw(seed))
        tally[kind] += 1
        print(kind, seed, case, " ".join(detail.split())[:200], sep=" | ", flush=True)
    print(dict(tally))
    sys.exit(tally["differs"] > 0)
