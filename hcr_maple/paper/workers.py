"""Rendering items in other processes, since the working precision is global to each.

The workers are fresh interpreters that run this module. `multiprocessing` would run the caller's
script again in each of them, or else fork a process that has threads.
"""

import os
import pickle
import subprocess
import sys
from collections.abc import Generator, Sequence
from concurrent.futures import ThreadPoolExecutor, as_completed
from contextlib import ExitStack, suppress
from queue import SimpleQueue

from hcr_maple.errors import NoAnswerError
from hcr_maple.paper.outputs import Item, Rendered

_MOST_WORKERS = 4  # each pays for importing sympy and matplotlib


def render_all(items: Sequence[Item]) -> Generator[tuple[str, Rendered], None, None]:
    """Each item's id and result, as they are finished. Closing the iterator ends the workers."""
    count = min(len(items), _cores(), _MOST_WORKERS)
    if count < 2 or not sys.executable:
        yield from ((item.id, item.render()) for item in items)
        return
    idle: SimpleQueue[_Worker] = SimpleQueue()

    def render(item: Item) -> tuple[str, Rendered]:
        worker = idle.get()
        try:
            return item.id, worker.render(item)
        finally:
            idle.put(worker)

    with ExitStack() as stack:
        threads = ThreadPoolExecutor(count)
        stack.callback(threads.shutdown, cancel_futures=True)
        for _ in range(count):
            idle.put(worker := _Worker())
            stack.callback(worker.end)
        for future in as_completed([threads.submit(render, item) for item in items]):
            yield future.result()


class _Worker:
    def __init__(self) -> None:
        # In a session of its own Ctrl-C passes it by, and the parent alone decides what follows.
        self._process = subprocess.Popen(
            [sys.executable, "-P", "-m", __name__],
            stdin=subprocess.PIPE,
            stdout=subprocess.PIPE,
            env={**os.environ, "PYTHONPATH": os.pathsep.join(map(str, sys.path))},
            start_new_session=True,
        )

    def render(self, item: Item) -> Rendered:
        assert self._process.stdin and self._process.stdout
        try:
            pickle.dump(item.id, self._process.stdin)
            self._process.stdin.flush()
            result = pickle.load(self._process.stdout)
        except (EOFError, OSError, ValueError, pickle.UnpicklingError):
            raise NoAnswerError(f"the process that was making {item.id} ended early") from None
        if isinstance(result, Exception):
            raise result
        return result

    def end(self) -> None:
        with suppress(BrokenPipeError), self._process:
            self._process.kill()


def _cores() -> int:
    return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1


def _serve() -> None:
    """Answer ids with results, until the parent has gone."""
    answers, sys.stdout = os.fdopen(os.dup(1), "wb"), sys.stderr
    from hcr_maple.paper.registry import ITEMS

    items = {item.id: item for item in ITEMS}
    with suppress(EOFError, BrokenPipeError), answers:
        while True:
            item = items[pickle.load(sys.stdin.buffer)]
            try:
                result: Rendered | Exception = item.render()
            except NoAnswerError as error:
                result = NoAnswerError(f"{item.id}: {error}")
            pickle.dump(result, answers)
            answers.flush()


if __name__ == "__main__":
    _serve()
