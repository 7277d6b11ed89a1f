"""The kinds of check. Each is built without any work, and decides when it is `run`."""

from hcr_maple.checks.arguments import Argument, Cite, Classical, Disproof, Sample
from hcr_maple.checks.case import Case, Envelope
from hcr_maple.checks.enclosure import Root
from hcr_maple.checks.limits import Limit
from hcr_maple.checks.relations import AtMost, Below, Digits, Equal, Rounded
from hcr_maple.checks.step import Check, Step

__all__ = [
    "Argument",
    "AtMost",
    "Below",
    "Case",
    "Check",
    "Cite",
    "Classical",
    "Digits",
    "Disproof",
    "Envelope",
    "Equal",
    "Limit",
    "Root",
    "Rounded",
    "Sample",
    "Step",
]
