"""A limit on the processor time of one call, which every long loop of the solver looks at."""

import time
from collections.abc import Iterator
from contextlib import contextmanager
from contextvars import ContextVar

from hcr_maple.support.errors import NoAnswerError

SECONDS = 40

_DEADLINE: ContextVar[float | None] = ContextVar("deadline", default=None)


class OutOfTimeError(NoAnswerError):
    def __init__(self) -> None:
        super().__init__(f"no proof was reached within {SECONDS} s; fewer digits may have one")


@contextmanager
def limited() -> Iterator[None]:
    token = _DEADLINE.set(_DEADLINE.get() or time.thread_time() + SECONDS)
    try:
        yield
    finally:
        _DEADLINE.reset(token)


def check_time() -> None:
    if (deadline := _DEADLINE.get()) and time.thread_time() > deadline:
        raise OutOfTimeError
