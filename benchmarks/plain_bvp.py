"""What a user would write in place of `bvp`: scipy's collocation, and shooting with mpmath."""

import re
from collections.abc import Callable
from typing import Any, NamedTuple

import mpmath
import numpy as np
import sympy
from scipy.integrate import solve_bvp

from benchmarks.standard_set import Case

x, u, p, q, eps = sympy.symbols("x u p q eps")


class Plain(NamedTuple):
    """u'' = f(x, u, p), with u = values[i] at ends[i]."""

    f: sympy.Expr
    ends: list[sympy.Expr]
    values: list[sympy.Expr]


def formula(text: str, at: str) -> sympy.Expr:
    """Only for the project's own text, since sympify runs it."""
    text = text.replace("u''", "q").replace("u'", "p")
    return sympy.sympify(text, rational=True).subs(eps, sympy.Rational(at))


def plain(case: Case) -> Plain:
    left, right = (formula(side, case.at) for side in case.equation.split("="))
    f = -(left - right).subs(q, 0) / (left - right).diff(q)
    conditions = [re.split(r"\) = ", text[2:]) for text in (case.left, case.right)]
    ends, values = ([formula(c[i], case.at) for c in conditions] for i in (0, 1))
    return Plain(f, ends, values)


def collocation(problem: Plain) -> Callable[[], Any]:
    """tol = 1e-8, from a straight line on 11 nodes. The function is compiled beforehand."""
    f = sympy.lambdify((x, u, p), problem.f)
    (a, b), (first, last) = map(float, problem.ends), map(float, problem.values)
    nodes = np.linspace(a, b, 11)
    line = np.array([np.linspace(first, last, 11), np.full(11, (last - first) / (b - a))])

    def solve() -> Any:
        with np.errstate(all="ignore"):
            return solve_bvp(
                lambda x, y: np.array([y[1], f(x, y[0], y[1])]),
                lambda left, right: np.array([left[0] - first, right[0] - last]),
                nodes,
                line,
                tol=1e-8,
                max_nodes=100_000,
            )

    return solve


def shooting(
    problem: Plain, digits: int, check_time: Callable[[], None]
) -> Callable[[str], mpmath.mpf]:
    """From a u' at the left end that is nearly right to the true one, by `odefun` and secants.

    `findroot` would take more shots than it needs. The function is compiled beforehand.
    """
    f = sympy.lambdify((x, u, p), problem.f, "mpmath")
    linear = not any(problem.f.diff(v).has(u, p) for v in (u, p))
    with mpmath.workdps(digits + 5):
        a, b, first, last = (mpmath.mpf(v.evalf(digits + 5)) for v in problem.ends + problem.values)

    def field(x: mpmath.mpf, y: list[mpmath.mpf]) -> list[mpmath.mpf]:
        check_time()
        if max(map(abs, y)) > 1e100:
            raise OverflowError
        return [y[1], f(x, *y)]

    def miss(slope: mpmath.mpf) -> mpmath.mpf:
        return mpmath.odefun(field, a, [first, slope])(b)[0] - last

    @mpmath.workdps(digits + 5)
    def solve(start: str) -> mpmath.mpf:
        slope = mpmath.mpf(start)
        size, before = abs(slope) or 1, miss(slope)
        step = size * (1 if linear else 1e-9)
        for _ in range(12):
            now = miss(slope := slope + step)
            step, before = step * now / (before - now), now
            if linear or abs(step) < size * 10 ** (-2 * digits / 3):  # the next is below the digits
                return slope + step
        raise ArithmeticError

    return solve
