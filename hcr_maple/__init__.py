"""Steady heat conduction with radiation: u'' = b²(u⁴ − t⁴), u(0) = 1, u(1) = t.

The names exported here are the public interface; the modules below are not. Each name is
imported on first use, so that `solve` does not pay for sympy.
"""

from importlib import import_module
from typing import TYPE_CHECKING, Any

if TYPE_CHECKING:
    from hcr_maple.errors import InputError as InputError
    from hcr_maple.errors import NoAnswerError as NoAnswerError

_HOMES = {
    "InputError": "errors",
    "NoAnswerError": "errors",
    "Worksheet": "worksheet",
    "solve": "exact.proved",
    "solve_double": "exact.double",
    "run": "envelopes.survey",
    "verify": "envelopes.verify",
    "bounds": "sharp.envelopes",
    "Verdict": "verdicts",
    "figures": "paper.build",
    "audit": "claims.ledger",
    "rod": "rods.model",
    "sweep": "sweeps.cases",
}

__all__ = list(_HOMES)


def __getattr__(name: str) -> Any:
    if name not in _HOMES:
        raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
    return getattr(import_module(f"{__name__}.{_HOMES[name]}"), name)


def __dir__() -> list[str]:
    return __all__
