"""What only a real process shows: signals, pipes, imports, and scripts with no main guard."""

import csv
import json
import os
import signal
import subprocess
import sys
from contextlib import contextmanager

import pytest

pytestmark = pytest.mark.skipif(os.name != "posix", reason="sends POSIX signals")


@contextmanager
def running(*arguments):
    with subprocess.Popen(
        [sys.executable, "-m", "hcr_maple", "sweep", *map(str, arguments)],
        stdin=subprocess.PIPE,
        stdout=subprocess.PIPE,
        stderr=subprocess.PIPE,
        bufsize=0,
        start_new_session=True,
    ) as process:
        try:
            yield process
        finally:
            process.kill()


@pytest.fixture
def many(tmp_path):
    (path := tmp_path / "many.csv").write_text("b,t\n" + "500,0.1\n" * 100_000)
    return path


@pytest.mark.parametrize(
    ("number", "options"), [(signal.SIGINT, ["--digits", 50, "--jobs", 2]), (signal.SIGTERM, [])]
)
def test_an_interrupted_run_leaves_valid_json_and_no_worker(many, number, options):
    with running(many, "--format", "json", *options) as process:
        start = process.stdout.readline()
        os.killpg(process.pid, number)
        # Workers hold standard error too, so this returns only once they have all ended.
        rest, errors = process.communicate(timeout=30)
    document = json.loads(start + rest)
    assert (process.returncode, document["complete"]) == (1, False)
    last = len(document["rows"]) + 1
    assert errors.decode() == f"Error: interrupted; the rows up to line {last} were written\n"


def test_rows_from_a_pipe_do_not_wait_for_its_end():
    with running("-", "--format", "csv") as process:
        process.stdin.write(b"b,t\n500,0.1\n")
        [row] = csv.DictReader(process.stdout.readline().decode() for _ in range(2))
        process.send_signal(signal.SIGINT)
        assert process.wait(30) == 1
    assert row["slope_hot"].startswith("-316.155")


def test_a_reader_that_has_had_enough_ends_the_run_quietly(many):
    with running(many, "--digits", 20, "--jobs", 2) as process:
        process.stdout.readline()
        process.stdout.close()
        assert process.stderr.read() == b""


def test_a_script_needs_no_main_guard_and_loads_no_sympy(tmp_path):
    (script := tmp_path / "script.py").write_text(
        "import sys, hcr_maple, hcr_maple.cli.commands.sweep.report\n"
        "print('started')\n"
        "for digits in (None, 20):\n"
        "    print(sum(not row.error for row in hcr_maple.sweep([(5, 0.1)] * 4, digits, jobs=2)))\n"
        "print({'sympy', 'matplotlib'} & set(sys.modules))\n"
        "unfinished = hcr_maple.sweep([(5, 0.1)] * 1000, 20, jobs=2)\n"
        "next(unfinished)\n"
    )
    run = subprocess.run([sys.executable, script], capture_output=True, text=True, timeout=60)
    assert (run.stdout.split(), run.stderr) == (["started", "4", "4", "set()"], "")
