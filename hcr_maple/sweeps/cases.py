"""Many cases, streamed: read a batch, solve it here or on workers, hand on its rows in order."""

import os
import warnings
from collections import deque
from collections.abc import Callable, Generator, Iterable, Iterator
from concurrent.futures import BrokenExecutor, Executor, Future
from contextlib import closing
from functools import partial
from itertools import chain, islice
from typing import Any, TypeAlias

from hcr_maple.exact.proved import MAX_DIGITS
from hcr_maple.support.errors import InputError, NoAnswerError
from hcr_maple.support.inputs import read_digits
from hcr_maple.support.progress import Progress, silent
from hcr_maple.support.workers import Workers, cores
from hcr_maple.sweeps.marks import Marks
from hcr_maple.sweeps.reading import read_cases
from hcr_maple.sweeps.rows import DOUBLE_DIGITS, Case, Row, solve_batch
from hcr_maple.sweeps.table import distinct_names, read_table, table_of
from hcr_maple.sweeps.text import File, Lines, count_lines

Cases: TypeAlias = File | Iterable[Any]

ROLES = ("global_upper", "global_lower", "partial_upper", "partial_lower")
MAX_JOBS = 10_000

_FAST_BATCH = 1024  # rows; a slow row is a batch by itself
_EXECUTOR_JOBS = 64  # an Executor does not tell its size
_AHEAD = 4  # batches in hand for each job, so that one slow row leaves no worker idle


def sweep(
    cases: Cases,
    digits: int | str | None = None,
    *,
    envelopes: bool = False,
    executor: Executor | None = None,
    jobs: int | str | None = None,
    encoding: str | None = None,
    decimal: str | None = None,
    progress: Progress = silent,
) -> Generator[Row, None, None]:
    """Solve each case, and yield its `Row`, in order. A bad case gives a row with an `error`.

    `cases` is a CSV file, by path or open, or an iterable of mappings or of tuples (b, t[, x]).
    The solver works in double precision, or to `digits` proved digits. `envelopes` adds the
    worksheet's four envelopes and their verdicts. Those slow rows run in `jobs` processes, by
    default one for each core; or all rows run on `executor`, which is left open.

    >>> good, bad = sweep([{"b": 500, "t": 0.1, "x": 0.01}, {"b": 500, "t": 2}])
    >>> round(good.u, 10), str(bad.error)
    (0.3129818103, "t '2': must satisfy 0 <= t < 1")
    """
    job = Sweep(cases, digits, envelopes, jobs, encoding, decimal, _warn)
    return _rows(job.batches(executor, progress))


class Sweep:
    """A table whose header has been read. `columns` are its own, and `results` those it gains."""

    def __init__(
        self,
        cases: Cases,
        digits: int | str | None,
        envelopes: bool,
        jobs: int | str | None,
        encoding: str | None,
        decimal: str | None,
        warn: Callable[[str], None],
    ) -> None:
        self.digits = None if digits is None else read_digits(digits, MAX_DIGITS)
        self._jobs = None if jobs is None else _read_jobs(jobs)
        self._source, self._is_slow = cases, envelopes or digits is not None
        self._solve = partial(solve_batch, digits=self.digits, envelopes=envelopes)
        if isinstance(cases, str | os.PathLike) or hasattr(cases, "read"):
            table = read_table(Lines(cases, encoding, warn))  # type: ignore[arg-type]
        elif isinstance(cases, Iterable):
            table = table_of(cases)
        else:
            raise InputError("cases", cases, "must be a file or an iterable of cases")
        self.results = _result_names("x" in table.header, envelopes)
        self.columns = distinct_names(table.header, self.results)
        marks, shown = Marks(decimal, table.delimiter), max(self.digits or 0, DOUBLE_DIGITS)
        self._cases = read_cases(table.records, self.columns, marks, shown)
        self._is_ready = table.is_ready

    def batches(
        self, executor: Executor | None = None, progress: Progress = silent
    ) -> Generator[list[Row], None, None]:
        """The rows, as soon as they and all before them are solved. Closing it ends the work."""
        total = None if progress is silent else count_lines(self._source)
        with closing(self._solved(executor)) as solved:
            for rows in solved:
                yield rows
                progress(rows[-1].line, total)

    def _solved(self, executor: Executor | None) -> Generator[list[Row], None, None]:
        batches, jobs = self._unsolved(), self._jobs or (_EXECUTOR_JOBS if executor else cores())
        if executor:
            yield from self._in_order(batches, executor, jobs)
        elif jobs == 1 or not self._is_slow:
            yield from map(self._solve, batches)
        else:
            yield from self._on_workers(batches, jobs)

    def _unsolved(self) -> Iterator[list[Case]]:
        """A batch ends early where the input pauses, so that no row waits for a later one."""
        size, batch = 1 if self._is_slow else _FAST_BATCH, []
        for case in self._cases:
            batch.append(case)
            if len(batch) == size or not self._is_ready():
                yield batch
                batch = []
        if batch:
            yield batch

    def _on_workers(self, batches: Iterator[list[Case]], jobs: int) -> Iterator[list[Row]]:
        first = list(islice(batches, 1))
        if not self._is_ready():  # a lone row is not worth a process
            yield from map(self._solve, first)
            first = []
        workers = Workers(jobs)
        try:
            yield from self._in_order(chain(first, batches), workers, jobs)
        finally:
            workers.stop()

    def _in_order(
        self, batches: Iterator[list[Case]], executor: Executor, jobs: int
    ) -> Iterator[list[Row]]:
        """`Executor.map` would read the whole table before it gave a row."""
        pending: deque[tuple[list[Case], Future[list[Row]]]] = deque()

        def oldest() -> list[Row]:
            try:
                rows = pending[0][1].result()
            except BrokenExecutor as error:
                rows = [case.failed(NoAnswerError(str(error))) for case in pending[0][0]]
            pending.popleft()
            return rows

        try:
            for batch in batches:
                pending.append((batch, executor.submit(self._solve, batch)))
                is_full = len(pending) >= _AHEAD * jobs
                while pending and (is_full or not self._is_ready() or pending[0][1].done()):
                    is_full = False
                    yield oldest()
            while pending:
                yield oldest()
        finally:
            for _, future in pending:
                future.cancel()


def _rows(batches: Generator[list[Row], None, None]) -> Generator[Row, None, None]:
    with closing(batches):
        for rows in batches:
            yield from rows


def _result_names(has_x: bool, envelopes: bool) -> list[str]:
    names = ["slope_hot", "slope_cold", *(["u", "du"] if has_x else [])]
    if envelopes:
        names += [*ROLES, "in_partial_range"] if has_x else []
        names += [f"{role}_verdict" for role in ROLES]
    return [*names, "error"]


def _read_jobs(jobs: int | str) -> int:
    try:
        return read_digits(jobs, MAX_JOBS)
    except InputError as error:
        raise InputError("jobs", jobs, error.problem) from None


def _warn(message: str) -> None:
    warnings.warn(message, UnicodeWarning, stacklevel=2)
