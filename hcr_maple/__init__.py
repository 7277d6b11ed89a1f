"""Steady heat conduction with radiation: u'' = b²(u⁴ − t⁴), u(0) = 1, u(1) = t.

The names exported here and by `hcr_maple.theory` are the public interface; the modules below are
not. Each name is imported on first use, so that `solve` does not pay for sympy.
"""

from typing import TYPE_CHECKING

from hcr_maple.support.lazy import exports

if TYPE_CHECKING:
    from hcr_maple.claims.ledger import audit as audit
    from hcr_maple.envelopes.sharp.bounds import bounds as bounds
    from hcr_maple.envelopes.verify import verify as verify
    from hcr_maple.exact.double import solve_double as solve_double
    from hcr_maple.general.typed.result import bvp as bvp
    from hcr_maple.reproduction.build import figures as figures
    from hcr_maple.rods.model import rod as rod
    from hcr_maple.solution import solve as solve
    from hcr_maple.support.errors import InputError as InputError
    from hcr_maple.support.errors import NoAnswerError as NoAnswerError
    from hcr_maple.support.verdicts import Verdict as Verdict
    from hcr_maple.survey import run as run
    from hcr_maple.sweeps.cases import sweep as sweep
    from hcr_maple.worksheet import Worksheet as Worksheet

__all__, __getattr__, __dir__ = exports(
    __name__,
    InputError="support.errors",
    NoAnswerError="support.errors",
    Verdict="support.verdicts",
    Worksheet="worksheet",
    audit="claims.ledger",
    bvp="general.typed.result",
    bounds="envelopes.sharp.bounds",
    figures="reproduction.build",
    rod="rods.model",
    run="survey",
    solve="solution",
    solve_double="exact.double",
    sweep="sweeps.cases",
    verify="envelopes.verify",
)
