"""What a kind of table tells the sweep, which knows only how to spread work and keep order."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from typing import Any, Protocol

from hcr_maple.support.errors import InputError, NoAnswerError
from hcr_maple.sweeps.row import BaseRow


class Case(Protocol):
    @property
    def cells(self) -> Mapping[str, str]: ...

    def failed(self, error: InputError | NoAnswerError) -> BaseRow: ...


@dataclass(frozen=True)
class Plan:
    """`solve` and the cases go to the workers, so they must pickle."""

    columns: list[str]  # the table's own
    results: list[str]  # those that it gains; the last is the error
    cases: Iterator[Case]
    solve: Callable[[Sequence[Any]], list[Any]]
    digits: int | None  # those asked for
    is_slow: bool
    is_rods: bool = False
