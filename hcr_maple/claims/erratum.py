"""How to read a refutation. All of this is commentary, and has no say in a verdict."""

from dataclasses import dataclass
from enum import StrEnum


class Fault(StrEnum):
    """What kind of thing a refuted statement is."""

    FALSE_RESULT = "false result"  # no change of a symbol or two repairs it
    FALSE_STEP = "false step"  # a step of an argument, whose conclusion may still stand
    MISPRINT = "misprint"  # what was meant is plain, and true
    DEPARTURE = "departure"  # the listing computes something other than the text describes
    NOTE = "note"  # the paper does not assert it, or not where it fails


@dataclass(frozen=True)
class Erratum:
    fault: Fault
    impact: str
    affects_results: bool = False  # whether a published theorem, table or conclusion changes
    conditional: bool = False  # whether the correction is the same statement under a condition
    cause: str | None = None  # the id of an error with the same cause, which counts for both


def false_result(impact: str) -> Erratum:
    return Erratum(Fault.FALSE_RESULT, impact, affects_results=True)


def needs_condition(impact: str, *, affects_results: bool = True) -> Erratum:
    return Erratum(Fault.FALSE_RESULT, impact, affects_results, conditional=True)


def false_step(impact: str, *, cause: str | None = None) -> Erratum:
    return Erratum(Fault.FALSE_STEP, impact, cause=cause)


def misprint(impact: str, *, cause: str | None = None) -> Erratum:
    return Erratum(Fault.MISPRINT, impact, cause=cause)


def departure(impact: str) -> Erratum:
    return Erratum(Fault.DEPARTURE, impact)


def note(impact: str, *, conditional: bool = False) -> Erratum:
    return Erratum(Fault.NOTE, impact, conditional=conditional)
