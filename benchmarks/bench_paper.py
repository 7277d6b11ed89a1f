"""The whole of `audit` and of `figures` on two cores, against an earlier commit of the project.

That commit is unpacked from git, and runs with the same Python and libraries on the same cores.
"""

import compileall
import os
import resource
import shutil
import subprocess
import sys
import tempfile
import time
from pathlib import Path

from benchmarks.timing import at_most

BASELINE = "9d1a0a9"  # its audit ran in one process, and its figures in one for each core
PROJECT = Path(__file__).resolve().parents[1]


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


def unpack_baseline(folder: Path) -> bool:
    archive = folder / "baseline.tar"
    command = ["git", "archive", "--output", str(archive), BASELINE, "hcr_maple"]
    if not shutil.which("git") or subprocess.run(command, cwd=PROJECT).returncode:
        return False
    shutil.unpack_archive(archive, folder)
    return all(compileall.compile_dir(place / "hcr_maple", quiet=1) for place in (folder, PROJECT))


def compare(baseline: Path, *arguments: str) -> None:
    (old, old_work), (new, new_work) = (cost(place, *arguments) for place in (baseline, PROJECT))
    name = arguments[0]
    at_most(f"{name}: time, {new:.1f} s over {old:.1f} s", new / old, 0.5)
    at_most(
        f"{name}: processor time, {new_work:.1f} s over {old_work:.1f} s", new_work / old_work, 0.75
    )


def main() -> None:
    allowed = os.sched_getaffinity(0) if sys.platform == "linux" else set()
    with tempfile.TemporaryDirectory() as name:
        if not unpack_baseline(folder := Path(name)):
            print(f"NOT MEASURED: the baseline needs git, and a clone that has {BASELINE}")
            return
        try:
            if allowed:
                os.sched_setaffinity(0, sorted(allowed)[:2])
            compare(folder, "audit")
            compare(folder, "figures", "--out", str(folder / "figures"))
        finally:
            if allowed:
                os.sched_setaffinity(0, allowed)
