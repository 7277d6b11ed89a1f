"""Solving a batch of cases. This is what runs on the workers."""

import math
import threading
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from fractions import Fraction
from typing import TYPE_CHECKING, Any, NamedTuple, TypeAlias

from hcr_maple.support.errors import InputError, NoAnswerError
from hcr_maple.support.inputs import NEAR_ONE, read_number
from hcr_maple.support.verdicts import Verdict

if TYPE_CHECKING:
    from mpmath import mpf

Value: TypeAlias = "float | mpf | None"

DOUBLE_DIGITS = 15

# mpmath's and flint's precision belong to the process, and an executor may use threads.
PRECISION_LOCK = threading.Lock()
_UNDERFLOW = 1e-295  # a smaller slope has lost digits, and is given as 0


@dataclass(frozen=True)
class Row:
    """One case and its results: floats, or with `digits` mpmath numbers. None where there is none.

    `bounds` and `verdicts` are keyed by global_upper, global_lower, partial_upper, partial_lower.
    """

    line: int
    cells: Mapping[str, str]
    slope_hot: Value = None
    slope_cold: Value = None
    u: Value = None
    du: Value = None
    bounds: "Mapping[str, mpf | None] | None" = None
    verdicts: Mapping[str, Verdict] | None = None
    in_partial_range: bool | None = None
    error: InputError | NoAnswerError | None = None


class Case(NamedTuple):
    """A row that was read. Unless it has an `error`, b, t and x are in the domain, or x is ""."""

    line: int
    cells: dict[str, str]
    b: str = ""
    t: str = ""
    x: str = ""
    error: InputError | None = None

    def failed(self, error: InputError | NoAnswerError | None) -> Row:
        return Row(self.line, self.cells, error=error)


def solve_batch(cases: Sequence[Case], digits: int | None, envelopes: bool) -> list[Row]:
    """A row for each case. A case that fails costs no other."""
    good = [case for case in cases if not case.error]
    solved = _double(good) if digits is None else [_proved(case, digits) for case in good]
    if envelopes:
        solved = [_with_bounds(row, case, digits) for row, case in zip(solved, good, strict=True)]
    rows = iter(solved)
    return [case.failed(case.error) if case.error else next(rows) for case in cases]


def _double(cases: Sequence[Case]) -> list[Row]:
    import numpy as np

    from hcr_maple.exact.double import solve_checked

    if not cases:
        return []
    numbers = [(_floats(case.b)[0], *_floats(case.t), *_floats(case.x or "0")) for case in cases]
    try:
        solution = solve_checked(*np.array(numbers).T.copy())
    except NoAnswerError as error:
        if not (half := len(cases) // 2):
            return [cases[0].failed(error)]
        return _double(cases[:half]) + _double(cases[half:])
    cold, du = (np.where(v > -_UNDERFLOW, 0, v) for v in (solution.slope_cold, solution.du))
    values = np.array([solution.slope_hot, cold, solution.u, du])
    return [
        Row(case.line, case.cells, *(results if case.x else results[:2]))
        for case, results in zip(cases, values.T.tolist(), strict=True)
    ]


def _floats(text: str) -> tuple[float, float]:
    """The number, and 1 minus the number."""
    try:
        number = float(text)
    except ValueError:  # a fraction
        number = math.nan
    if number < NEAR_ONE or number > 1:
        return number, 1 - number
    exact = _exact(text)
    return float(exact), float(1 - exact)


def _exact(text: str) -> Fraction:
    return read_number(text, "number")


def _proved(case: Case, digits: int) -> Row:
    from hcr_maple.exact.proved import solve

    try:
        with PRECISION_LOCK:
            solution = solve(case.b, case.t, digits)
            point = (solution.u(case.x), solution.du(case.x)) if case.x else ()
            return Row(case.line, case.cells, solution.slope_hot, solution.slope_cold, *point)
    except NoAnswerError as error:
        return case.failed(error)


def _with_bounds(row: Row, case: Case, digits: int | None) -> Row:
    from hcr_maple.sweeps.bounds import judged

    if row.error or not _exact(case.t):  # the worksheet needs t > 0
        return row
    with PRECISION_LOCK:
        x = _exact(case.x) if case.x else None
        found: dict[str, Any] = judged(case.b, case.t, x, digits or DOUBLE_DIGITS)
    return replace(row, **found)
