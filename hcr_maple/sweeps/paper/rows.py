"""Solving a batch of cases. This is what runs on the workers."""

import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from fractions import Fraction
from typing import TYPE_CHECKING, Any, NamedTuple, TypeAlias

from hcr_maple.support.errors import InputError, NoAnswerError
from hcr_maple.support.inputs import NEAR_ONE, read_number
from hcr_maple.support.precision import takes_turns
from hcr_maple.support.verdicts import Verdict
from hcr_maple.sweeps.row import BaseRow

if TYPE_CHECKING:
    from mpmath import mpf

Value: TypeAlias = "float | mpf | None"

DOUBLE_DIGITS = 15
ROLES = ("global_upper", "global_lower", "partial_upper", "partial_lower")

_UNDERFLOW = 1e-295  # a smaller slope has lost digits, and is given as 0


@dataclass(frozen=True, repr=False)
class Row(BaseRow):
    """One case and its results: floats, or with `digits` mpmath numbers. None where there is none.

    `bounds` and `verdicts` are keyed by global_upper, global_lower, partial_upper, partial_lower.
    """

    slope_hot: Value = None
    slope_cold: Value = None
    u: Value = None
    du: Value = None
    bounds: "Mapping[str, mpf | None] | None" = None
    verdicts: Mapping[str, Verdict] | None = None
    in_partial_range: bool | None = None
    error: InputError | NoAnswerError | None = None

    _HEADLINE = ("slope_hot", "slope_cold", "u", "du", "error")

    def _results(self) -> dict[str, Any]:
        names = result_names("x" in self.cells, self.verdicts is not None)
        verdicts = {f"{role}_verdict": word for role, word in (self.verdicts or {}).items()}
        found = {**vars(self), **(self.bounds or {}), **verdicts}
        return {name: found.get(name) for name in names}


def result_names(has_x: bool, envelopes: bool) -> list[str]:
    names = ["slope_hot", "slope_cold", *(["u", "du"] if has_x else [])]
    if envelopes:
        names += [*ROLES, "in_partial_range"] if has_x else []
        names += [f"{role}_verdict" for role in ROLES]
    return [*names, "error"]


class Case(NamedTuple):
    """A row that was read. Unless it has an `error`, b, t and x are in the domain, or x is ""."""

    line: int
    cells: dict[str, str]
    b: str | Fraction = ""
    t: str | Fraction = ""
    x: str | Fraction = ""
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
        Row(case.line, case.cells, *(results if case.x != "" else results[:2]))
        for case, results in zip(cases, values.T.tolist(), strict=True)
    ]


def _floats(text: str | Fraction) -> tuple[float, float]:
    """The number, and 1 minus the number."""
    try:
        number = float(text)
    except ValueError:  # a fraction
        number = math.nan
    if number < NEAR_ONE or number > 1:
        return number, 1 - number
    exact = _exact(text)
    return float(exact), float(1 - exact)


def _exact(text: str | Fraction) -> Fraction:
    return read_number(text, "number")


@takes_turns
def _proved(case: Case, digits: int) -> Row:
    from hcr_maple.exact.proved import solve

    try:
        solution = solve(case.b, case.t, digits)
        point = (solution.u(case.x), solution.du(case.x)) if case.x != "" else ()
        return Row(case.line, case.cells, solution.slope_hot, solution.slope_cold, *point)
    except NoAnswerError as error:
        return case.failed(error.with_traceback(None))


@takes_turns
def _with_bounds(row: Row, case: Case, digits: int | None) -> Row:
    from hcr_maple.sweeps.paper.bounds import judged

    if row.error or not (t := _exact(case.t)):  # the worksheet needs t > 0
        return row
    x = _exact(case.x) if case.x != "" else None
    return replace(row, **judged(_exact(case.b), t, x, digits or DOUBLE_DIGITS))
