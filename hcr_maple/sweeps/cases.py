"""Many cases, streamed: read a batch, solve it here or on workers, hand on its rows in order."""

import sys
import warnings
from collections import deque
from collections.abc import Generator, Iterator, Mapping
from concurrent.futures import BrokenExecutor, Executor, Future
from contextlib import closing
from itertools import chain, islice
from pathlib import Path
from typing import Any

from hcr_maple.support.errors import InputError, NoAnswerError
from hcr_maple.support.inputs import read_digits
from hcr_maple.support.progress import Progress, silent
from hcr_maple.support.workers import Workers, cores
from hcr_maple.sweeps.marks import Marks
from hcr_maple.sweeps.paper.reading import plan_cases
from hcr_maple.sweeps.plan import Case, Plan
from hcr_maple.sweeps.row import BaseRow
from hcr_maple.sweeps.tables.headings import is_rod_header
from hcr_maple.sweeps.tables.sources import Cases, open_table
from hcr_maple.sweeps.tables.table import Table, Warn

MAX_JOBS = 10_000

_FAST_BATCH = 1024  # rows; a slow row is a batch by itself
_PREVIEW = 200  # rows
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
    sheet: str | None = None,
    progress: Progress = silent,
) -> Generator[Any, None, None]:
    """Solve each case, and yield its row, in order. A bad case gives a row with an `error`.

    `cases` is a text file or an .xlsx workbook, by path or open; a data frame; or an iterable of
    mappings or of tuples (b, t[, x]). The columns b and t give a `Row`: in double precision, or to
    `digits` proved digits, and with `envelopes` the worksheet's four envelopes and their verdicts.
    The keywords of `rod` give a `RodRow`, always proved. Slow rows run in `jobs` processes, by
    default one for each core; or all rows run on `executor`, which is left open.

    >>> good, bad = sweep([{"b": 500, "t": 0.1, "x": 0.01}, {"b": 500, "t": 2}])
    >>> round(good.u, 10), str(bad.error)
    (0.3129818103, "t '2': must satisfy 0 <= t < 1")
    """
    job = Sweep(cases, digits, envelopes, jobs, encoding, decimal, sheet, _warn)
    return _rows(job.batches(executor, progress))


class Sweep:
    """A table whose header has been read."""

    def __init__(
        self,
        cases: Cases,
        digits: int | str | None,
        envelopes: bool,
        jobs: int | str | None,
        encoding: str | None,
        decimal: str | None,
        sheet: str | None,
        warn: Warn,
    ) -> None:
        self._jobs = None if jobs is None else _read_jobs(jobs)
        self._table = table = open_table(cases, encoding, sheet, warn)
        self.plan = _plan(table, Marks(decimal, table.delimiter), digits, envelopes, warn)
        self._solve, self._ahead = self.plan.solve, deque[Case]()

    def preview(self) -> list[Mapping[str, str]]:
        """The cells of the first rows that can be had at once, before any is solved."""
        while len(self._ahead) < _PREVIEW and self._table.is_ready():
            if (case := next(self.plan.cases, None)) is None:
                break
            self._ahead.append(case)
        return [case.cells for case in self._ahead]

    def batches(
        self, executor: Executor | None = None, progress: Progress = silent
    ) -> Generator[list[BaseRow], None, None]:
        """The rows, as soon as they and all before them are solved. Closing it ends the work."""
        total = None if progress is silent else self._table.last_line()
        with closing(self._solved(executor)) as solved:
            for rows in solved:
                yield rows
                progress(rows[-1].line, total)

    def _solved(self, executor: Executor | None) -> Generator[list[BaseRow], None, None]:
        batches, jobs = self._unsolved(), self._jobs or (_EXECUTOR_JOBS if executor else cores())
        if executor:
            yield from self._in_order(batches, executor, jobs)
        elif jobs == 1 or not self.plan.is_slow:
            yield from map(self._solve, batches)
        else:
            yield from self._on_workers(batches, jobs)

    def _is_ready(self) -> bool:
        return bool(self._ahead) or self._table.is_ready()

    def _cases(self) -> Iterator[Case]:
        while self._ahead:
            yield self._ahead.popleft()
        yield from self.plan.cases

    def _unsolved(self) -> Iterator[list[Case]]:
        """A batch ends early where the input pauses, so that no row waits for a later one."""
        size, batch = 1 if self.plan.is_slow else _FAST_BATCH, []
        for case in self._cases():
            batch.append(case)
            if len(batch) == size or not self._is_ready():
                yield batch
                batch = []
        if batch:
            yield batch

    def _on_workers(self, batches: Iterator[list[Case]], jobs: int) -> Iterator[list[BaseRow]]:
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
    ) -> Iterator[list[BaseRow]]:
        """`Executor.map` would read the whole table before it gave a row."""
        pending: deque[tuple[list[Case], Future[list[BaseRow]]]] = deque()

        def oldest() -> list[BaseRow]:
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


def _rows(batches: Generator[list[BaseRow], None, None]) -> Generator[BaseRow, None, None]:
    with closing(batches):
        for rows in batches:
            yield from rows


def _plan(
    table: Table, marks: Marks, digits: int | str | None, envelopes: bool, warn: Warn
) -> Plan:
    if not is_rod_header(table.headings):
        return plan_cases(table, marks, digits, envelopes, warn)
    if envelopes:
        raise InputError("envelopes", envelopes, "is for a table of b and t, and this has rods")
    from hcr_maple.sweeps.rods.reading import plan_rods

    return plan_rods(table, marks, digits, warn)


def _read_jobs(jobs: int | str) -> int:
    try:
        return read_digits(jobs, MAX_JOBS)
    except InputError as error:
        raise InputError("jobs", jobs, error.problem) from None


def _warn(warning: Warning) -> None:
    """Under the caller's line, so that each call that deserves it is warned."""
    frame, level = sys._getframe(), 1
    while frame.f_back and Path(frame.f_code.co_filename).is_relative_to(Path(__file__).parent):
        frame, level = frame.f_back, level + 1
    warnings.warn(warning, stacklevel=level)
