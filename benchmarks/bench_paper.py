"""The whole of `audit` and of `figures` on two cores, against an earlier commit of the project."""

import os
import resource
import statistics
import subprocess
import sys
import tempfile
import time
from pathlib import Path

from benchmarks.baseline import PROJECT, unpack_baseline
from benchmarks.timing import at_most

ROUNDS = 3  # a machine's speed drifts from one minute to the next


def cost(project: Path, *arguments: str) -> tuple[float, float]:
    """The seconds on the clock, and those of the processor with all workers counted."""

    def now() -> tuple[float, float]:
        usage = resource.getrusage(resource.RUSAGE_CHILDREN)
        return time.perf_counter(), usage.ru_utime + usage.ru_stime

    command, start = [sys.executable, "-m", "hcr_maple", *arguments], now()
    environment = {**os.environ, "PYTHONPATH": str(project)}
    subprocess.run(command, cwd=project, env=environment, stdout=subprocess.DEVNULL, check=True)
    end = now()
    return end[0] - start[0], end[1] - start[1]


def compare(baseline: Path, *arguments: str) -> None:
    rounds = [[cost(place, *arguments) for place in (baseline, PROJECT)] for _ in range(ROUNDS)]
    for index, (kind, target) in enumerate([("time", 0.5), ("processor time", 0.75)]):
        pairs = [(new[index], old[index]) for old, new in rounds]
        at_most(f"{arguments[0]}: {kind}", statistics.median(n / o for n, o in pairs), target)
        print("    " + ", ".join(f"{new:.1f} s over {old:.1f} s" for new, old in pairs))


def main() -> None:
    allowed = os.sched_getaffinity(0) if sys.platform == "linux" else set()
    with tempfile.TemporaryDirectory() as name:
        if not unpack_baseline(folder := Path(name)):
            return
        try:
            if allowed:
                os.sched_setaffinity(0, sorted(allowed)[:2])
            compare(folder, "audit")
            compare(folder, "figures", "--out", str(folder / "figures"))
        finally:
            if allowed:
                os.sched_setaffinity(0, allowed)
