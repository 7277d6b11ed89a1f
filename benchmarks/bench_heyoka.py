"""`solve` against shooting with heyoka's Taylor integrator, on Table 7's five cases at 50 digits.

heyoka is optional: `pip install --only-binary :all: heyoka`. It shoots from the cold end, in the
excess u − t, until an event marks u = 1, and secants bring that to x = 0. It has ten guard digits
and a starting slope that is right to eight digits, and its compilation is not timed. It proves
nothing. Each side finds both end slopes, and its answers are checked against ours.
"""

from collections.abc import Callable
from functools import partial
from typing import Any

import mpmath

from benchmarks.timing import TABLE_7, at_least, seconds
from hcr_maple import solve

DIGITS = 50
BITS = 200


def shooter(heyoka: Any) -> Callable[[str, str, str], list[Any]]:
    """A compiled solver, from b, t and a guess at −u'(1) to −u'(0) and −u'(1)."""
    real, (v, slope) = partial(heyoka.real, prec=BITS), heyoka.make_vars("v", "slope")
    b2, t, unit = (heyoka.par[n] for n in range(3))
    u = t + unit * v  # its tolerance is absolute below 1, so v is in units of the guess
    integrator = heyoka.taylor_adaptive(
        [(v, slope), (slope, b2 * v * (u + t) * (u * u + t * t))],
        [real(0), real(0)],
        t_events=[heyoka.t_event(u - real(1), fp_type=heyoka.real)],
        fp_type=heyoka.real,
    )

    def miss(cold: Any) -> Any:
        integrator.time, integrator.state[:] = real(0), [real(0), cold]
        integrator.reset_cooldowns()
        integrator.propagate_until(real(2))
        return integrator.time - real(1)

    def slopes(b: str, t: str, guess: str) -> list[Any]:
        size = real(guess)
        integrator.pars[:] = [real(b) * real(b), real(t), size]
        before, cold = real("1.00000001"), real(1)
        missed = miss(before)
        while abs(misses := miss(cold)) > real(f"1e-{DIGITS + 6}"):
            before, cold, missed = cold, cold - misses * (cold - before) / (misses - missed), misses
        return [size * integrator.state[1], size * cold]

    return slopes


def proved(b: str, t: str, digits: int = DIGITS) -> list[mpmath.mpf]:
    solution = solve(b, t, digits)
    return [solution.slope_hot, solution.slope_cold]


def main() -> None:
    try:
        import heyoka
    except ImportError:
        print("Skipped, since heyoka is not installed.")
        return
    slopes = shooter(heyoka)
    for b, t in TABLE_7:
        theirs = partial(slopes, b, t, mpmath.nstr(-proved(b, t, 8)[1], 8))
        slow, fast = seconds(theirs), seconds(partial(proved, b, t), 9)
        with mpmath.workdps(DIGITS + 10):
            pairs = zip(theirs(), proved(b, t), strict=True)
            error = float(max(abs(mpmath.mpf(str(p)) / q + 1) for p, q in pairs))
        at_least(f"b = {b}, t = {t}, {DIGITS} digits: heyoka / proved", slow / fast, 1)
        print(f"    {1e3 * slow:.3g} ms against {1e3 * fast:.3g} ms; they differ by {error:.1e}")
