"""The verdict on a statement."""

from enum import StrEnum


class Verdict(StrEnum):
    """What can be said of a statement after checking it. Each equals its name in lower case."""

    #: It was shown symbolically, or in ball arithmetic over the whole stated domain.
    PROVED = "proved"
    #: It fails at a witness, and that failure is itself proved.
    REFUTED = "refuted"
    #: It held at the stated sample points, and there is no proof.
    SAMPLED = "sampled"
    #: No precision that was tried could settle it.
    UNDECIDED = "undecided"
