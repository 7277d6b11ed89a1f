"""Ctrl-C and SIGTERM as one exception, which waits while something must not be cut in two."""

import signal
import threading
from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any, Self


class Interrupts:
    """Inside the `with` block either signal raises `KeyboardInterrupt`."""

    def __enter__(self) -> Self:
        self._is_held, self._count = False, 0
        self._earlier: dict[int, Any] = {}
        if threading.current_thread() is threading.main_thread():
            for number in (signal.SIGINT, signal.SIGTERM):
                if signal.getsignal(number) not in (signal.SIG_IGN, None):
                    self._earlier[number] = signal.signal(number, self._receive)
        return self

    def __exit__(self, *exception: object) -> None:
        for number, handler in self._earlier.items():
            signal.signal(number, handler)

    @contextmanager
    def held(self, *, for_good: bool = False) -> Iterator[None]:
        """Put a signal off until the block ends, or drop it if the work is over anyway."""
        self._is_held, self._count = True, 0
        yield
        self._is_held = for_good
        if self._count and not for_good:
            raise KeyboardInterrupt

    def _receive(self, number: int, frame: object) -> None:
        self._count += 1
        # `timeout` sends its signal twice, so it takes a third to break a write that is stuck.
        if not self._is_held or self._count > 2:
            self._is_held = True
            raise KeyboardInterrupt
