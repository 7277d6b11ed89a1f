"""Solving a batch of rods. This is what runs on the workers."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import Any, NamedTuple

from hcr_maple.rods.model import NUMBERS, rod
from hcr_maple.support.errors import InputError, NoAnswerError
from hcr_maple.sweeps.row import BaseRow

USUAL_DIGITS = 15
AT = "temperature_kelvins"

_SIZES = ("thickness", "width", "inner_radius")  # a table may show them beside the area they give


@dataclass(frozen=True, repr=False)
class RodRow(BaseRow):
    """One rod and its results. Each of `numbers` is also an attribute, under its name in `Rod`.

    They are None in a bad row, or where they have no meaning. `digits` is set only where the row
    asks for digits of its own.
    """

    numbers: Mapping[str, Any]
    digits: int | None = None
    warnings: tuple[str, ...] = ()
    error: InputError | NoAnswerError | None = None

    _HEADLINE = ("heat_in_watts", "heat_out_watts", "near_kelvins", "far_kelvins", "error")

    def __getattr__(self, name: str) -> Any:
        if name not in (*NUMBERS, AT):
            raise AttributeError(f"a row of rods has no {name!r}")
        return self.numbers.get(name)

    def __dir__(self) -> list[str]:
        return [*super().__dir__(), *self.numbers]

    def _results(self) -> dict[str, Any]:
        return {**self.numbers, "warnings": self.warnings, "error": self.error}


class RodCase(NamedTuple):
    """`keywords` are those of `rod`, and `at`. They are checked only when it is solved."""

    line: int
    cells: dict[str, str]
    has_at: bool  # whether its table has that column
    keywords: dict[str, Any]
    error: InputError | None = None

    def failed(self, error: InputError | NoAnswerError) -> RodRow:
        numbers = dict.fromkeys(_number_names(self.has_at))
        return RodRow(self.line, self.cells, numbers, error=error)


def result_names(has_at: bool) -> list[str]:
    return [*_number_names(has_at), "warnings", "error"]


def solve_rods(cases: Sequence[RodCase], digits: int | None) -> list[RodRow]:
    """A row for each case. A case that fails costs no other."""
    return [case.failed(case.error) if case.error else _solved(case, digits) for case in cases]


def _number_names(has_at: bool) -> list[str]:
    return [*NUMBERS, *[AT] * has_at]


def _solved(case: RodCase, digits: int | None) -> RodRow:
    keywords = {"digits": digits or USUAL_DIGITS, **case.keywords}
    at = keywords.pop("at", None)
    notes = []
    if "area" in keywords and (beside := [name for name in _SIZES if keywords.pop(name, None)]):
        notes.append(f"the area is used, and so the {' and the '.join(beside)} are only copied.")
    try:
        for name in ("length", "conductivity"):
            if name not in keywords:
                raise InputError(name, "", "must not be empty")
        result = rod(**keywords)
        numbers = {name: getattr(result, name) for name in NUMBERS}
        if case.has_at:
            numbers[AT] = None if at is None else result.temperature(at)
    except (InputError, NoAnswerError) as error:
        error.__context__ = None  # a row that is kept must not keep the solver's frames
        return case.failed(error.with_traceback(None))
    if result.heat_unit != "W":
        notes.append("no area is given, so each heat is for one square metre.")
    own_digits = result.digits if "digits" in case.keywords else None
    return RodRow(case.line, case.cells, numbers, own_digits, (*notes, *result.warnings))
