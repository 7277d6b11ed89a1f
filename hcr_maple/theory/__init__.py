"""The paper's mathematics outside the listing. docs/theory.md gives the methods.

The names exported here are public; the modules below are not. Each name is imported on first
use, so that `has_boundary_layer` does not pay for sympy.
"""

from importlib import import_module
from typing import Any

_HOMES = {
    "c0": "roots",
    "c_root": "roots",
    "c_bounds": "roots",
    "derivative_bounds": "estimates",
    "residue": "estimates",
    "residue_norm": "estimates",
    "has_boundary_layer": "layer",
    "RungeKutta": "shooting",
    "ZeroLimit": "zero",
}

__all__ = list(_HOMES)


def __getattr__(name: str) -> Any:
    if name not in _HOMES:
        raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
    return getattr(import_module(f"{__name__}.{_HOMES[name]}"), name)


def __dir__() -> list[str]:
    return __all__
