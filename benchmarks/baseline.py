"""An earlier commit of the project, unpacked from git, to run with the same libraries."""

import compileall
import shutil
import subprocess
from pathlib import Path

BASELINE = "9d1a0a9"  # its audit ran in one process, and its lines were functions of b and t alone
PROJECT = Path(__file__).resolve().parents[1]


def unpack_baseline(folder: Path) -> bool:
    archive = folder / "baseline.tar"
    command = ["git", "archive", "--output", str(archive), BASELINE, "hcr_maple"]
    if not shutil.which("git") or subprocess.run(command, cwd=PROJECT).returncode:
        print(f"NOT MEASURED: the baseline needs git, and a clone that has {BASELINE}")
        return False
    shutil.unpack_archive(archive, folder)
    return all(compileall.compile_dir(place / "hcr_maple", quiet=1) for place in (folder, PROJECT))
