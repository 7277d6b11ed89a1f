"""What the benchmarks share: the cases, the clock and the line that says met or missed."""

import statistics
import subprocess
import sys
import time
from collections.abc import Callable

TABLE_7 = [("500", "0.1"), ("700", "0.2"), ("5000", "0.01"), ("10000", "0.005"), ("1e6", "2e-4")]

# A child's peak memory starts from its parent's, so a small process has to launch the command.
LAUNCHER = """
import resource, subprocess, sys, time
start = time.perf_counter()
subprocess.run(sys.argv[1:], check=True, stdout=subprocess.DEVNULL)
print(time.perf_counter() - start, resource.getrusage(resource.RUSAGE_CHILDREN).ru_maxrss)
"""
MAXRSS_PER_MEGABYTE = 2**20 if sys.platform == "darwin" else 2**10


def seconds(work: Callable[[], object], repeats: int = 3) -> float:
    """The median wall time of `work`."""
    times = []
    for _ in range(repeats):
        start = time.perf_counter()
        work()
        times.append(time.perf_counter() - start)
    return statistics.median(times)


def in_turns(
    first: Callable[[], object], second: Callable[[], object], rounds: int = 5
) -> list[float]:
    """The ratio of their times in each round. A machine's speed drifts, but little within one."""
    return [seconds(first, 1) / seconds(second, 1) for _ in range(rounds)]


def command_cost(*arguments: str) -> tuple[float, float]:
    """The seconds and the peak megabytes of one `hcr-maple` command."""
    command = [sys.executable, "-c", LAUNCHER, sys.executable, "-m", "hcr_maple", *arguments]
    elapsed, peak = map(float, subprocess.check_output(command).split())
    return elapsed, peak / MAXRSS_PER_MEGABYTE


def at_least(label: str, measured: float, target: float) -> None:
    _report(label, measured, f">= {target:g}", measured >= target)


def at_most(label: str, measured: float, target: float) -> None:
    _report(label, measured, f"<= {target:g}", measured <= target)


def _report(label: str, measured: float, target: str, met: bool) -> None:
    print(f"{label:<54}{measured:>8.3g}  {target:<8}{'met' if met else 'MISSED'}", flush=True)
