"""The whole of `audit` and of `figures`, against their limits of one and two minutes."""

import subprocess
import sys
import tempfile

from benchmarks.timing import at_most, command_cost, seconds


def main() -> None:
    unit = seconds(lambda: subprocess.check_call([sys.executable, "-c", "import sympy"]))
    with tempfile.TemporaryDirectory() as folder:
        for command, limit in ((["audit"], 60), (["figures", "--out", folder], 120)):
            time, _ = command_cost(*command)
            at_most(f"{command[0]}, s ({time / unit:.0f} times import sympy)", time, limit)
