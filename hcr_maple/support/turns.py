"""Threads take turns, since mpmath's and python-flint's precisions are global to the process.

Never wait for another thread, and never yield, during a turn.
"""

import os
import threading
from collections.abc import Callable
from functools import wraps
from typing import ParamSpec, TypeVar

P = ParamSpec("P")
T = TypeVar("T")

TURN = threading.RLock()

if hasattr(os, "register_at_fork"):  # a child must not inherit a turn that nobody will end
    os.register_at_fork(
        before=TURN.acquire, after_in_parent=TURN.release, after_in_child=TURN.release
    )


def takes_turns(function: Callable[P, T]) -> Callable[P, T]:
    """For every public call that calculates. sympy too sets mpmath's precision as it goes."""

    @wraps(function)
    def in_turn(*args: P.args, **kwargs: P.kwargs) -> T:
        with TURN:
            return function(*args, **kwargs)

    return in_turn
