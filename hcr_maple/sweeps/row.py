"""What the rows of every kind of table share."""

import re
from collections.abc import Mapping
from dataclasses import dataclass
from enum import Enum
from fractions import Fraction
from typing import Any, ClassVar

from mpmath import mpf

from hcr_maple.support.display import brief, html_table

# 007 is a label, and so is a number too long for any integer column.
_WHOLE = re.compile(r"-?(0|[1-9][0-9]{0,17})")
_DECIMAL = re.compile(r"-?(0|[1-9][0-9]*)(\.[0-9]+|(?=[eE]))([eE][-+]?[0-9]+)?")


@dataclass(frozen=True, repr=False)
class BaseRow:
    #: The row's line in the file, its row number in a sheet, or its count from 1.
    line: int
    #: Your own columns, as text.
    cells: Mapping[str, str]

    _HEADLINE: ClassVar[tuple[str, ...]]  # the results in the repr

    def as_dict(self, *, exact: bool = False) -> dict[str, Any]:
        """The row's columns, flat, as `pandas.DataFrame(row.as_dict() for row in rows)` needs.

        Results are floats, cells that hold a plain number are numbers, and what is empty is None.
        With `exact`, cells stay text and proved results stay mpmath numbers.
        """
        results = {name: _flat(value, exact) for name, value in self._results().items()}
        return {
            name: text if exact else _typed(text) for name, text in self.cells.items()
        } | results

    def _results(self) -> dict[str, Any]:
        raise NotImplementedError

    def _filled(self) -> list[tuple[str, Any]]:
        return [
            (name, value)
            for name, value in self._results().items()
            if _flat(value, True) is not None
        ]

    def __repr__(self) -> str:
        shown = (
            f"{name}={str(value)!r}" if name == "error" else f"{name}={brief(value)}"
            for name, value in self._filled()
            if name in self._HEADLINE
        )
        return f"<{type(self).__name__} of line {self.line}: {', '.join(shown)}>"

    def _repr_html_(self) -> str:
        results = [(name, _flat(value, exact=True)) for name, value in self._filled()]
        return html_table(f"Line {self.line}", (), [*self.cells.items(), *results])


def _flat(value: Any, exact: bool) -> Any:
    if isinstance(value, mpf | Fraction):
        return value if exact else float(value)
    if isinstance(value, tuple):
        return " ".join(value) or None
    return str(value) if isinstance(value, Exception | Enum) else value


def _typed(text: str) -> int | float | str | None:
    if _WHOLE.fullmatch(text):
        return int(text)
    return float(text) if _DECIMAL.fullmatch(text) else text or None
