"""An end to sympy's searches, which can go on for hours once a line is written out."""

import signal
import threading
from collections.abc import Iterator
from contextlib import contextmanager

from hcr_maple.support.errors import NoAnswerError

SECONDS = 20.0  # of processor time


class NotFoundError(NoAnswerError, NotImplementedError):
    """sympy has no way to an answer. Its own code knows this by the second class."""

    def __str__(self) -> str:
        return f"{self.args[0]}; N, diff, nsolve and plot can take it"


class TooLargeError(NoAnswerError, ZeroDivisionError):
    """By the second class `is_constant`, which tries t = 0, knows to go on."""

    def __str__(self) -> str:
        return str(NotFoundError("{} is too large a formula to work with {}".format(*self.args)))


class _TimeIsUp(BaseException):
    """No `except Exception` in sympy may take this for a failed attempt, and try another."""


@contextmanager
def patience(task: str, share: float = 1) -> Iterator[None]:
    """Raises NotFoundError where sympy gives up, or does not. The outermost use keeps the time."""
    # Only the main thread gets signals, and Windows has no such timer.
    has_timer = threading.current_thread() is threading.main_thread() and hasattr(signal, "SIGPROF")
    if is_outermost := has_timer and not any(signal.getitimer(signal.ITIMER_VIRTUAL)):
        previous = signal.signal(signal.SIGVTALRM, _ring)
        signal.setitimer(signal.ITIMER_VIRTUAL, SECONDS * share, 1)
    try:
        yield
    except _TimeIsUp:
        if not is_outermost:
            raise
        raise NotFoundError(f"{task} finds no answer in {SECONDS:g} seconds") from None
    except (NotImplementedError, TypeError) as error:  # the second where it cannot order a Min
        is_misuse = isinstance(error, TypeError) and "cannot determine" not in str(error)
        if is_misuse or isinstance(error, NotFoundError):
            raise
        detail = f" ({error})" if str(error).startswith("Result depends") else ""
        raise NotFoundError(f"{task} finds no closed form{detail}") from None
    finally:
        if is_outermost:
            signal.setitimer(signal.ITIMER_VIRTUAL, 0)
            signal.signal(signal.SIGVTALRM, previous or signal.SIG_DFL)


def _ring(*_: object) -> None:
    raise _TimeIsUp
