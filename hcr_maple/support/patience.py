"""A limit on the processor time of one call, which the long loops of a solver look at."""

import time
from collections.abc import Iterator
from contextlib import contextmanager
from contextvars import ContextVar

from hcr_maple.support.errors import NoAnswerError

_LIMIT: ContextVar[tuple[float, float] | None] = ContextVar("limit", default=None)


class OutOfTimeError(NoAnswerError):
    pass


@contextmanager
def limited(seconds: float) -> Iterator[None]:
    """Inside another limit, the outer one holds."""
    token = _LIMIT.set(_LIMIT.get() or (time.thread_time() + seconds, seconds))
    try:
        yield
    finally:
        _LIMIT.reset(token)


def check_time() -> None:
    if (limit := _LIMIT.get()) and time.thread_time() > limit[0]:
        raise OutOfTimeError(f"no proof was reached within {limit[1]:g} s")
