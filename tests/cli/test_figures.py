import csv
import json
import os
import signal
import subprocess
import sys
import time
from pathlib import Path

import mpmath
import paper_in_mpmath as plain
import pytest

from hcr_maple import figures
from hcr_maple.reproduction import registry


def contents(folder):
    return {
        p.relative_to(folder).as_posix(): p.read_bytes() for p in folder.rglob("*") if p.is_file()
    }


@pytest.fixture
def small_paper(monkeypatch):
    items = [item for item in registry.ITEMS if item.id in ("c0", "table-6")]
    monkeypatch.setattr(registry, "ITEMS", items)


def test_a_whole_run_and_then_one_output(cli, tmp_path, small_paper):
    out = tmp_path / "new" / "folder"
    result = cli("figures", "--out", out)
    assert result.exit_code == 0
    assert result.stdout.startswith("14 of 15 printed values agree")
    before = contents(out)
    manifest = json.loads(before["manifest.json"])
    listed = {name for output in manifest["outputs"] for name in output["files"]}
    assert listed == set(before) - {"README.md", "manifest.json"}
    assert manifest["versions"]["mpmath"] == mpmath.__version__
    assert "`hcr-maple figures --only table-6`" in before["README.md"].decode()

    (out / "tables" / "c0.csv").unlink()
    assert cli("figures", "--out", out, "--only", "c0").exit_code == 0
    assert contents(out) == before


def test_a_script_without_a_main_guard_gets_the_same_bytes(tmp_path):
    only = ["angles", "table-8"]
    script = tmp_path / "script.py"
    script.write_text(f"import hcr_maple\nprint('once')\nhcr_maple.figures('there', {only})\n")
    run = subprocess.run([sys.executable, script], cwd=tmp_path, capture_output=True, text=True)
    assert (run.returncode, run.stdout) == (0, "once\n"), run.stderr
    for id in only:
        made = figures(tmp_path / "here", id)
    assert repr(made) == "<Figures: 3 files; 15 of 15 printed values agree>"
    assert "0.314022890404343" in made._repr_html_()
    assert len(contents(tmp_path / "here")) == 6
    assert contents(tmp_path / "here") == contents(tmp_path / "there")


def test_a_pictures_data_reach_the_peak(tmp_path):
    png, pdf, data = figures(tmp_path, "table-6c-gaps").files
    assert png.read_bytes().startswith(b"\x89PNG")
    assert pdf.read_bytes().startswith(b"%PDF")
    rows = list(csv.DictReader(data.read_text().splitlines()))
    with mpmath.workdps(30):
        peak = plain.largest_gap(*plain.envelopes(mpmath.mpf(10**6), mpmath.mpf("2e-4"))[:2])
    assert max(float(row["vertical"]) for row in rows) == pytest.approx(float(peak), rel=0.005)


def test_an_interruption_leaves_the_earlier_files(tmp_path, small_paper):
    def interrupt(done, total):
        if done:
            raise KeyboardInterrupt

    (tmp_path / "tables").mkdir()
    (tmp_path / "tables" / "c0.csv").write_bytes(b"earlier")
    with pytest.raises(KeyboardInterrupt):
        figures(tmp_path, progress=interrupt)
    assert contents(tmp_path) == {"tables/c0.csv": b"earlier"}


@pytest.mark.skipif(
    sys.platform != "linux" or len(os.sched_getaffinity(0)) < 2, reason="finds workers in /proc"
)
def test_ctrl_c_ends_the_workers_without_a_traceback(tmp_path):
    def children():
        lists = Path(f"/proc/{run.pid}/task").glob("*/children")
        return [Path(f"/proc/{pid}") for path in lists for pid in path.read_text().split()]

    code = (  # a shell starts background jobs with Ctrl-C ignored
        "import signal; signal.signal(signal.SIGINT, signal.default_int_handler); "
        "from hcr_maple.cli.main import main; main()"
    )
    command = [sys.executable, "-c", code, "figures", "--out", tmp_path]
    with subprocess.Popen(command, stderr=subprocess.PIPE, text=True) as run:
        while len(started := children()) < 2:
            assert run.poll() is None
            time.sleep(0.1)
        time.sleep(0.5)
        run.send_signal(signal.SIGINT)
        assert run.communicate(timeout=60)[1] == "Error: interrupted\n"
    assert not any(worker.exists() for worker in started)
    assert contents(tmp_path) == {}


def test_an_unknown_id_is_refused_with_the_known_ones(refusal, tmp_path):
    message = refusal("figures", "--out", tmp_path / "out", "--only", "table-9")
    assert "--only 'table-9'" in message
    assert "table-7" in message
    assert not (tmp_path / "out").exists()


def test_someone_elses_files_are_safe(refusal, tmp_path):
    (tmp_path / "README.md").write_bytes(b"mine")
    assert "did not write" in refusal("figures", "--out", tmp_path)
    assert "cannot be written" in refusal("figures", "--out", tmp_path / "README.md")
    assert "must name a folder" in refusal("figures", "--out", "")
    assert contents(tmp_path) == {"README.md": b"mine"}
