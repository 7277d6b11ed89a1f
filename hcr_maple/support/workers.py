"""An executor whose processes never run the caller's script, and stop when they are told to.

`ProcessPoolExecutor` either forks, which is unsafe beside threads, or imports `__main__` again,
which needs a guard in every script. Nor can it stop a task that has started.
"""

import gc
import os
import pickle
import subprocess
import sys
import threading
from collections.abc import Callable
from concurrent.futures import BrokenExecutor, Future, ThreadPoolExecutor
from contextlib import suppress
from pathlib import Path
from typing import Any

# Where the package was found, which `sys.path` no longer says after a change of directory.
_HOME = Path(__file__).resolve().parents[2]


def cores() -> int:
    if hasattr(os, "sched_getaffinity"):
        return len(os.sched_getaffinity(0))
    return os.cpu_count() or 1


class Workers(ThreadPoolExecutor):
    """Each thread hands its tasks to a Python process of its own, started on first need."""

    def __init__(self, count: int) -> None:
        super().__init__(count)
        self._processes: dict[int, subprocess.Popen[bytes]] = {}
        self._starting, self._is_stopped = threading.Lock(), False

    def submit(self, fn: Callable[..., Any], /, *args: Any, **kwargs: Any) -> Future[Any]:
        return super().submit(self._call, (fn, args, kwargs))

    def stop(self) -> None:
        """End every process at once, whatever it is doing."""
        with self._starting:
            self._is_stopped = True
            for process in list(self._processes.values()):
                process.kill()
        self.shutdown(cancel_futures=True)
        for process in self._processes.values():
            _bury(process)

    def _call(self, task: object) -> Any:
        process = self._own_process()
        assert process.stdin and process.stdout
        try:
            pickle.dump(task, process.stdin)
            process.stdin.flush()
            result, error = pickle.load(process.stdout)
        except (EOFError, OSError, pickle.UnpicklingError):
            _bury(self._processes.pop(threading.get_ident()))  # the next task gets a new one
            raise BrokenExecutor(f"its worker ended with status {process.returncode}") from None
        if error:
            raise error
        return result

    def _own_process(self) -> subprocess.Popen[bytes]:
        with self._starting:
            if self._is_stopped:
                raise BrokenExecutor("the workers were stopped")
            if (thread := threading.get_ident()) not in self._processes:
                self._processes[thread] = _start()
            return self._processes[thread]


def _start() -> subprocess.Popen[bytes]:
    """In a group of its own, so that Ctrl-C reaches only the parent, even during start-up."""
    return subprocess.Popen(
        [sys.executable or "", "-P", "-m", __name__],
        stdin=subprocess.PIPE,
        stdout=subprocess.PIPE,
        env={
            "OMP_NUM_THREADS": "1",  # the other cores belong to the other workers
            "SYMPY_CACHE_SIZE": "20000",  # with less, the audit builds many expressions twice
            **os.environ,
            "PYTHONPATH": os.pathsep.join(map(str, [*sys.path, _HOME])),
        },
        start_new_session=True,
        creationflags=getattr(subprocess, "CREATE_NEW_PROCESS_GROUP", 0),
    )


def _bury(process: subprocess.Popen[bytes]) -> None:
    with suppress(OSError), process:  # closes the pipes, which may hold what was never read
        process.kill()
    process.wait()


def _serve() -> None:
    """Answer tasks until the parent closes its end, or dies."""
    tasks, answers, sys.stdout = sys.stdin.buffer, sys.stdout.buffer, sys.stderr
    gc.set_threshold(50_000)  # sympy and matplotlib keep many objects, and make little garbage
    with suppress(EOFError, BrokenPipeError):
        while True:
            fn, args, kwargs = pickle.load(tasks)
            try:
                answer: tuple[Any, Exception | None] = fn(*args, **kwargs), None
            except Exception as error:
                answer = None, error
            pickle.dump(answer, answers)
            answers.flush()
    os._exit(0)  # without another attempt to flush into a broken pipe


if __name__ == "__main__":
    _serve()
