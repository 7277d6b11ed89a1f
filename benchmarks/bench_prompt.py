"""The shell's start against an earlier commit's, and everyday statements against the start.

Each statement is timed by itself inside a new shell, where nothing is cached yet.
"""

import os
import statistics
import subprocess
import sys
import tempfile
from pathlib import Path

from benchmarks.baseline import PROJECT, unpack_baseline
from benchmarks.timing import at_most, in_turns, seconds

STATEMENTS = [
    "N(diff(yp, b), x=0.99)",
    "series(tqp, t, 0, 6)",
    "limit(t*typ.subs(x, 1 - x), t, 0)",
    "solve(Eq(tqp, Rational(99, 100)), t)",
    "simplify(typ.subs(x, 1) - T)",
    "plot(typ - tym, yp - ym, (x, 0, 1))",
    "nsolve(c0 - 0.9, LL, 1.6)",
    "simplify(diff(yp, x)*qp*(1 + ep)/B - sqrt(8)*(yp**2.5 + (1 - ep)*Cp*yp - ep*Cp**2/sqrt(yp)))",
]
TIMED = """
from time import perf_counter
began = perf_counter()
result = {}
print(perf_counter() - began)
"""
ROUNDS = 7


def shell(text: str, project: Path = PROJECT) -> bytes:
    command = [sys.executable, "-m", "hcr_maple", "shell", "--b", "500", "--t", "0.1"]
    place = {"cwd": project, "env": {**os.environ, "PYTHONPATH": str(project)}}
    return subprocess.check_output(command, input=text.encode(), stderr=subprocess.DEVNULL, **place)


def main() -> None:
    with tempfile.TemporaryDirectory() as name:
        if unpack_baseline(folder := Path(name)):
            ratios = in_turns(lambda: shell(""), lambda: shell("", folder), ROUNDS)
            at_most("the start / the baseline's start", statistics.median(ratios), 1.5)
    start = seconds(lambda: shell(""), ROUNDS)
    for statement in STATEMENTS:
        taken = statistics.median(float(shell(TIMED.format(statement))) for _ in range(3))
        at_most(f"{statement[:25]}…: {taken:.2f} s / {start:.2f} s", taken / start, 4)
