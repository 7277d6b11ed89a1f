"""Calls that may wait for each other's results, spread over the cores."""

import gc
from collections.abc import Callable, Iterator
from concurrent.futures import FIRST_COMPLETED, BrokenExecutor, Future, wait
from contextlib import contextmanager
from dataclasses import dataclass
from importlib import import_module
from typing import Any

from hcr_maple.support.errors import NoAnswerError
from hcr_maple.support.progress import Progress, silent
from hcr_maple.support.workers import Workers, cores

_MOST_WORKERS = 4  # each pays for importing sympy


@dataclass(frozen=True)
class Task:
    """A call for another process. Equal tasks are made once in a run.

    A task among the `arguments`, or in a tuple there, stands for its result.
    """

    name: str  # for an error's message
    function: Callable[..., Any]
    arguments: tuple[Any, ...] = ()


@contextmanager
def crew(*modules: str) -> Iterator[Workers]:
    """A worker for each core. They import `modules` at once, while the caller gets ready.

    The processes are new and end with the block, so nothing is remembered from an earlier run.
    """
    workers = Workers(_size())
    try:
        for _ in range(_size() if modules else 0):
            workers.submit(_load, modules)
        yield workers
    finally:
        workers.stop()


def _size() -> int:
    return min(cores(), _MOST_WORKERS)


def results_of(tasks: tuple[Any, ...], workers: Workers, progress: Progress = silent) -> Any:
    """`tasks` with a result in the place of each task. Put the long ones first."""
    waiting = {task: set(_tasks_in(task.arguments)) for task in _tasks_in(tasks)}
    results: dict[Task, Any] = {}
    running: dict[Future[Any], Task] = {}
    progress(0, total := len(waiting))
    while waiting or running:
        ready = [task for task, needs in waiting.items() if not needs]
        for task in ready[: _size() - len(running)]:  # no queue, which a later task could not jump
            running[workers.submit(task.function, *_filled(task.arguments, results))] = task
            del waiting[task]
        for future in wait(running, return_when=FIRST_COMPLETED).done:
            task = running.pop(future)
            try:
                results[task] = future.result()
            except (BrokenExecutor, NoAnswerError) as error:
                raise NoAnswerError(f"{task.name}: {error}") from None
            for needs in waiting.values():
                needs.discard(task)
            progress(len(results), total)
    return _filled(tasks, results)


def _load(modules: tuple[str, ...]) -> None:
    gc.set_threshold(1_000_000)  # costs up to 100 MB, and saves a second or two of a long run
    for name in modules:
        import_module(name)


def _tasks_in(value: object) -> Iterator[Task]:
    """Each after those that it needs."""
    if isinstance(value, Task):
        yield from _tasks_in(value.arguments)
        yield value
    elif type(value) is tuple:
        for part in value:
            yield from _tasks_in(part)


def _filled(value: Any, results: dict[Task, Any]) -> Any:
    if type(value) is tuple:
        return tuple(_filled(part, results) for part in value)
    return results[value] if isinstance(value, Task) else value
