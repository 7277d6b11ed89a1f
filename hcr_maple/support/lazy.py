"""Exports of a package that are imported on first use."""

from collections.abc import Callable
from importlib import import_module
from typing import Any

from hcr_maple.support.turns import TURN


def exports(
    package: str, **homes: str
) -> tuple[list[str], Callable[[str], Any], Callable[[], list[str]]]:
    """The `__all__`, `__getattr__` and `__dir__` of a package, from each name's module in it."""

    def find(name: str) -> Any:
        if name not in homes:
            raise AttributeError(f"module {package!r} has no attribute {name!r}")
        with TURN:  # importing builds sympy expressions, which may set mpmath's precision
            return getattr(import_module(f"{package}.{homes[name]}"), name)

    return list(homes), find, lambda: list(homes)
