"""The worksheet at b = 500, t = 0.1: every number, and the four bounds at Table 8's points.

At 20000 digits the baseline is `plain_listing`, and `run` also finds the gaps and proves the
envelopes. The whole command is timed against `python -c "import sympy"`.
"""

import statistics
import subprocess
import sys

import mpmath

from benchmarks.plain_listing import listing
from benchmarks.timing import at_least, at_most, command_cost, seconds
from hcr_maple import run

DIGITS = 20_000
COMMAND = ["run", "--b", "500", "--t", "0.1", "--digits"]


def plain() -> None:
    with mpmath.workdps(DIGITS):
        _, envelopes = listing(500, "0.1")
        for y in envelopes.values():
            for k in (2, 4, 6, 8, 10):
                y(1 - mpmath.mpf(10) ** -k)


def main() -> None:
    baseline = seconds(plain)
    arb, checked = (
        seconds(lambda e=e: run(500, "0.1", DIGITS, engine=e)) for e in ("arb", "mpmath")
    )
    print(f"{DIGITS} digits: plain {baseline:.2f} s, arb {arb:.2f} s, mpmath {checked:.2f} s")
    at_least("plain script / arb", baseline / arb, 3)
    at_most("mpmath, digits checked / plain script", checked / baseline, 1.5)
    at_most("memory of the command, MB", command_cost(*COMMAND, str(DIGITS))[1], 300)

    sympy = seconds(
        lambda: subprocess.check_call([sys.executable, "-c", "import sympy"]), repeats=7
    )
    command = statistics.median(command_cost(*COMMAND, "200")[0] for _ in range(7))
    print(f"200 digits: the command {command:.2f} s, import sympy {sympy:.2f} s")
    at_most("the whole command / import sympy", command / sympy, 3)
