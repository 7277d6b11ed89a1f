"""How to read a refutation. All of this is commentary, and has no say in a verdict."""

from dataclasses import dataclass
from enum import StrEnum


class Fault(StrEnum):
    """What kind of thing a refuted statement is."""

    #: A main result fails, or holds only under a condition.
    FALSE_RESULT = "false result"
    #: A step of an argument, whose conclusion may still stand.
    FALSE_STEP = "false step"
    #: What was meant is plain, and true.
    MISPRINT = "misprint"
    #: The listing computes something other than the text describes.
    DEPARTURE = "departure"
    #: The paper does not assert it, or not where it fails.
    NOTE = "note"


@dataclass(frozen=True)
class Erratum:
    fault: Fault
    impact: str
    affects_results: bool = False  # whether a published theorem, table or conclusion changes
    conditional: bool = False  # whether the correction is the same statement under a condition
    cause: str | None = None  # the id of an error with the same cause, which counts for both
    printed: str | None = None  # of a misprint, in the paper's symbols
    should_read: str | None = None
    condition: str | None = None  # under which a main result holds
    instead: str | None = None  # what to use where a main result does not hold


def false_result(impact: str, *, instead: str | None = None) -> Erratum:
    return Erratum(Fault.FALSE_RESULT, impact, affects_results=True, instead=instead)


def needs_condition(
    impact: str,
    *,
    condition: str | None = None,
    instead: str | None = None,
    affects_results: bool = True,
) -> Erratum:
    fault = Fault.FALSE_RESULT
    return Erratum(fault, impact, affects_results, True, condition=condition, instead=instead)


def false_step(impact: str, *, cause: str | None = None) -> Erratum:
    return Erratum(Fault.FALSE_STEP, impact, cause=cause)


def misprint(
    impact: str,
    *,
    printed: str | None = None,
    should_read: str | None = None,
    cause: str | None = None,
) -> Erratum:
    return Erratum(Fault.MISPRINT, impact, cause=cause, printed=printed, should_read=should_read)


def departure(impact: str) -> Erratum:
    return Erratum(Fault.DEPARTURE, impact)


def note(impact: str, *, conditional: bool = False) -> Erratum:
    return Erratum(Fault.NOTE, impact, conditional=conditional)
