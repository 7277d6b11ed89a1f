"""What can be said of a statement after checking it."""

from enum import StrEnum


class Verdict(StrEnum):
    PROVED = "proved"  # symbolically, or in ball arithmetic over the whole stated domain
    REFUTED = "refuted"  # with a witness that is itself proved
    SAMPLED = "sampled"  # held at the stated sample points, with no proof
    UNDECIDED = "undecided"
