"""How a long computation says where it is, without knowing who listens."""

from collections.abc import Callable
from typing import TypeAlias

# Called with the work done and the work in all, which is None while it is unknown.
Progress: TypeAlias = Callable[[float, float | None], None]


def silent(done: float, total: float | None) -> None:
    """The listener of a caller who gave none."""
