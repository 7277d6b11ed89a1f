"""The worksheet at b = 500, t = 0.1: every number, and the four bounds at Table 8's points.

At 20000 digits the baseline is `plain_listing`, and `run` also finds the gaps and proves the
envelopes. The whole command is timed against `python -c "import sympy"`.
"""

import resource
import subprocess
import sys

import mpmath

from benchmarks.plain_listing import listing
from benchmarks.timing import at_least, at_most, seconds
from hcr_maple import run

DIGITS = 20_000
COMMAND = ["-m", "hcr_maple", "run", "--b", "500", "--t", "0.1", "--digits"]


def plain() -> None:
    with mpmath.workdps(DIGITS):
        _, envelopes = listing(500, "0.1")
        for y in envelopes.values():
            for k in (2, 4, 6, 8, 10):
                y(1 - mpmath.mpf(10) ** -k)


def python(*arguments: str) -> None:
    subprocess.run([sys.executable, *arguments], check=True, capture_output=True)


def peak_megabytes(*arguments: str) -> float:
    """Of the largest child so far, which is this one: no other benchmark's child outlives it."""
    python(*arguments)
    return resource.getrusage(resource.RUSAGE_CHILDREN).ru_maxrss / 1024


def main() -> None:
    baseline = seconds(plain)
    arb, checked = (
        seconds(lambda e=e: run(500, "0.1", DIGITS, engine=e)) for e in ("arb", "mpmath")
    )
    print(f"{DIGITS} digits: plain {baseline:.2f} s, arb {arb:.2f} s, mpmath {checked:.2f} s")
    at_least("plain script / arb", baseline / arb, 3)
    at_most("mpmath, digits checked / plain script", checked / baseline, 1.5)
    at_most("memory of the command, MB", peak_megabytes(*COMMAND, str(DIGITS)), 300)

    sympy = seconds(lambda: python("-c", "import sympy"), repeats=7)
    command = seconds(lambda: python(*COMMAND, "200"), repeats=7)
    print(f"200 digits: the command {command:.2f} s, import sympy {sympy:.2f} s")
    at_most("the whole command / import sympy", command / sympy, 3)
