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


class _TimeIsUp(BaseException):
    """No `except Exception` in sympy may take this for a failed attempt, and try another."""


@contextmanager
def patience(task: str) -> Iterator[None]:
    """Raises NotFoundError where sympy gives up, or does not. The outermost use keeps the time."""
    try:
        with _alarm(task):
            yield
    except NotFoundError:
        raise
    except NotImplementedError as error:
        reason = " ".join(str(error).split())
        detail = f" ({reason})" if reason.startswith("Result depends") else ""
        raise NotFoundError(f"{task} finds no closed form{detail}") from None


@contextmanager
def _alarm(task: str) -> Iterator[None]:
    """Only the main thread gets signals, and Windows has no such timer."""
    is_main = threading.current_thread() is threading.main_thread()
    has_timer = is_main and hasattr(signal, "setitimer")
    if not has_timer or any(signal.getitimer(signal.ITIMER_VIRTUAL)):
        yield
        return

    def ring(*_: object) -> None:
        raise _TimeIsUp

    previous = signal.signal(signal.SIGVTALRM, ring)
    try:
        signal.setitimer(signal.ITIMER_VIRTUAL, SECONDS, 1)
        yield
    except _TimeIsUp:
        raise NotFoundError(f"{task} finds no answer in {SECONDS:g} seconds") from None
    finally:
        signal.setitimer(signal.ITIMER_VIRTUAL, 0)
        signal.signal(signal.SIGVTALRM, previous or signal.SIG_DFL)
