"""The paper's mathematics outside the listing. docs/mathematics/theory.md gives the methods.

The names exported here are public; the modules below are not. Each name is imported on first
use, so that `has_boundary_layer` does not pay for sympy.
"""

from hcr_maple.support.lazy import exports

__all__, __getattr__, __dir__ = exports(
    __name__,
    c0="roots",
    c_root="roots",
    c_bounds="roots",
    derivative_bounds="estimates",
    residue="estimates",
    residue_norm="estimates",
    has_boundary_layer="layer",
    RungeKutta="shooting",
    ZeroLimit="zero",
)
