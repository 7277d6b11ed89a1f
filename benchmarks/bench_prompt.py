"""The shell's start, and its slowest everyday statements, against `python -c "import sympy"`.

Each statement is timed in a shell of its own, with nothing cached, and the start is taken off.
"""

import subprocess
import sys

from benchmarks.timing import at_most, seconds

STATEMENTS = [
    "N(diff(yp, b), x=0.99)",
    "series(tqp, t, 0, 6)",
    "limit(t*typ.subs(x, 1 - x), t, 0)",
    "solve(Eq(tqp, Rational(99, 100)), t)",
    "simplify(typ.subs(x, 1) - T)",
    "plot(typ - tym, yp - ym, (x, 0, 1))",
    "nsolve(c0 - 0.9, LL, 1.6)",
]


def shell(statement: str) -> float:
    command = [sys.executable, "-m", "hcr_maple", "shell", "--b", "500", "--t", "0.1"]
    return seconds(
        lambda: subprocess.run(command, input=statement.encode(), capture_output=True, check=True)
    )


def main() -> None:
    unit = seconds(lambda: subprocess.check_call([sys.executable, "-c", "import sympy"]), 7)
    start = shell("")
    print(f"the start {start:.2f} s, import sympy {unit:.2f} s")
    at_most("the start / import sympy", start / unit, 3)
    for statement in STATEMENTS:
        at_most(f"{statement} / the start", (shell(statement) - start) / start, 4)
